//! Dead code elimination: finds the glue and runtime declarations that a program can reach.

use rustc_hash::FxHashSet;

use super::modules::Linkage;
use super::spellings::{Home, Spellings};
use crate::haskell::tree::{Declaration, Space, Symbol};

#[derive(Default)]
pub struct Gathered {
    pub kept: FxHashSet<Home>,
    /// Every name that the program or a kept declaration mentions.
    pub mentioned: FxHashSet<Symbol>,
}

/// An instance or a fixity declaration. No name refers to it, so it is kept once its subjects are.
struct Attachment {
    place: Home,
    subjects: Vec<Symbol>,
}

pub fn gather(spellings: &Spellings, glue: &[Vec<Declaration>], uses: Vec<Symbol>) -> Gathered {
    let attachments = attachments(spellings, glue);
    let mut gathered = Gathered::default();
    let mut pending = uses;
    loop {
        let mut places = Vec::new();
        for symbol in pending.drain(..) {
            let place = spellings.home(&symbol);
            if gathered.mentioned.insert(symbol) {
                places.extend(place);
            }
        }
        let is_there = |symbol| {
            spellings
                .home(symbol)
                .is_none_or(|place| gathered.kept.contains(&place))
        };
        for attachment in &attachments {
            if attachment.subjects.iter().all(is_there) {
                places.push(attachment.place);
            }
        }
        for place in places {
            if gathered.kept.insert(place) {
                pending.extend(mentions(spellings, glue, place));
            }
        }
        if pending.is_empty() {
            return gathered;
        }
    }
}

fn mentions(spellings: &Spellings, glue: &[Vec<Declaration>], place: Home) -> Vec<Symbol> {
    match place {
        Home::Glue { paragraph } => glue[paragraph].iter().flat_map(mentions_in_tree).collect(),
        Home::Runtime {
            module,
            declaration,
        } => {
            let module = spellings.modules[module];
            module.declarations[declaration]
                .mentions
                .iter()
                .map(|mention| module.symbol(mention))
                .collect()
        }
    }
}

pub fn mentions_in_tree(declaration: &Declaration) -> Vec<Symbol> {
    let mut symbols = Vec::new();
    declaration
        .clone()
        .visit(&mut |name, space| symbols.push(Symbol::new(name.clone(), space)));
    if let Declaration::Instance { methods, .. } = declaration {
        symbols.extend(methods.iter().flat_map(Declaration::symbols));
    }
    symbols
}

fn attachments(spellings: &Spellings, glue: &[Vec<Declaration>]) -> Vec<Attachment> {
    let mut found = Vec::new();
    for (paragraph, declarations) in glue.iter().enumerate() {
        if let [instance @ Declaration::Instance { .. }] = &declarations[..] {
            let mut subjects = mentions_in_tree(instance);
            subjects.retain(|symbol| symbol.space == Space::Type);
            found.push(Attachment {
                place: Home::Glue { paragraph },
                subjects,
            });
        }
    }
    if spellings.linkage == Linkage::Import {
        return found;
    }
    for (index, module) in spellings.modules.iter().enumerate() {
        for (number, declaration) in module.declarations.iter().enumerate() {
            if !declaration.subjects.is_empty() {
                let place = Home::Runtime {
                    module: index,
                    declaration: number,
                };
                found.push(Attachment {
                    place,
                    subjects: declaration.subjects.to_vec(),
                });
            }
        }
    }
    found
}
