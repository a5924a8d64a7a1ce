//! The linker. It picks the runtime's declarations that a program needs, finds the imports, and
//! renames what clashes with the program's names. It parses no Haskell, and reads only the index.

mod gather;
mod imports;
mod index;
mod modules;
mod prelude;
mod spellings;
#[cfg(test)]
mod tests;

use gather::{Gathered, gather, mentions_in_tree};
use index::Module;
pub use modules::{Linkage, files, find, is_imported, load};
use spellings::Home;
pub use spellings::Spellings;

use super::tree::{Declaration, Import, Symbol};

pub struct Linked {
    pub pragmas: Vec<&'static str>,
    pub imports: Vec<Import>,
    pub entry: Vec<Declaration>,
    /// The paragraphs of the glue that are needed.
    pub glue: Vec<Vec<Declaration>>,
    pub runtime: Vec<Inlined>,
}

/// The part of one runtime module that is copied into the output.
pub struct Inlined {
    /// The lines of the module's opening comment.
    pub description: &'static [&'static str],
    pub declarations: Vec<String>,
}

/// Keeps all of `entry`, and whatever `entry` and `uses` reach in the glue and the runtime. `uses`
/// are the names that the program mentions there. `glue` must be the one given to `Spellings::new`.
pub fn link(
    spellings: &Spellings,
    glue: &[Vec<Declaration>],
    mut entry: Vec<Declaration>,
    mut uses: Vec<Symbol>,
) -> Linked {
    for declaration in &mut entry {
        uses.extend(mentions_in_tree(declaration));
        spellings.respell_glue(declaration);
    }
    let gathered = gather(spellings, glue, uses);
    let imports = imports::imports(spellings, &gathered);
    let mut linked = Linked {
        pragmas: Vec::new(),
        imports,
        entry,
        glue: Vec::new(),
        runtime: Vec::new(),
    };
    for (paragraph, declarations) in glue.iter().enumerate() {
        if gathered.kept.contains(&Home::Glue { paragraph }) {
            let mut declarations = declarations.clone();
            for declaration in &mut declarations {
                spellings.respell_glue(declaration);
            }
            linked.glue.push(declarations);
        }
    }
    for (index, module) in spellings.modules.iter().enumerate() {
        let declarations = kept_of(spellings, &gathered, index);
        if !declarations.is_empty() {
            linked.pragmas.extend(module.pragmas);
            linked.runtime.push(Inlined {
                description: module.description,
                declarations,
            });
        }
    }
    linked
}

fn kept_of(spellings: &Spellings, gathered: &Gathered, index: usize) -> Vec<String> {
    let module = spellings.modules[index];
    let mut texts = Vec::new();
    for (number, declaration) in module.declarations.iter().enumerate() {
        if gathered.kept.contains(&Home::Runtime {
            module: index,
            declaration: number,
        }) {
            texts.push(respelt(spellings, module, declaration));
        }
    }
    texts
}

/// The text of a declaration, with each name as `spellings` has it.
fn respelt(spellings: &Spellings, module: &Module, declaration: &index::Declaration) -> String {
    let mut text = String::new();
    let mut copied = declaration.range.start;
    for mention in declaration.mentions {
        if let Some(spelling) = spellings.spelling(&module.symbol(mention), mention.role) {
            text += &module.text[copied..mention.range().start];
            text += &spelling;
            copied = mention.range().end;
        }
    }
    text + &module.text[copied..declaration.range.end]
}
