//! A rough parser that splits a Haskell module into its top-level items. By the layout rule, an
//! item starts at each token in column 0.
//!
//! The module must follow three rules. It lists its exports. Each import lists its names or is
//! qualified. Each value has its type signature directly above it.

use super::mentions::{Mention, Role, mentions};
use super::tokens::{Kind, Token, tokens};

#[derive(Default)]
pub struct Module<'a> {
    pub name: &'a str,
    pub pragmas: Vec<&'a str>,
    /// The lines of the comment above the header.
    pub description: Vec<&'a str>,
    pub exports: Vec<Name<'a>>,
    pub imports: Vec<Import<'a>>,
    pub declarations: Vec<Declaration<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Name<'a> {
    pub text: &'a str,
    pub role: Role,
}

pub struct Import<'a> {
    pub module: &'a str,
    /// The name that follows `as`, or the module's own, if the import is qualified.
    pub qualifier: Option<&'a str>,
    pub names: Vec<Listed<'a>>,
}

/// A name in a list of imports or exports.
pub struct Listed<'a> {
    pub name: Name<'a>,
    /// For `Just` in `Maybe (Just)`, the type `Maybe`. For a method, its class.
    pub parent: Option<&'a str>,
}

/// A type, a class, an instance or a fixity; or a signature with its pragmas and equations.
pub struct Declaration<'a> {
    /// The byte offset where the declaration starts, including the comment above it.
    pub start: usize,
    pub end: usize,
    pub defines: Vec<Name<'a>>,
    /// For an instance or a fixity, the names that it is about.
    pub subjects: Vec<Name<'a>>,
    pub mentions: Vec<Mention<'a>>,
}

impl<'a> Module<'a> {
    /// Parses a module. The lines of `text` must end in LF.
    pub fn read(text: &'a str) -> Result<Self, String> {
        let mut module = Self::default();
        let mut exports = Vec::new();
        let mut previous_end = 0;
        for item in tokens(text)?.chunk_by(|_, next| next.column > 0) {
            let start = text.len() - text[previous_end..].trim_start().len();
            let end = line_end(text, item[item.len() - 1].end());
            let at_line =
                |reason| format!("line {}: {reason}", text[..=item[0].start].lines().count());
            match item[0].text {
                "{-#" if module.name.is_empty() => module.pragmas.push(&text[item[0].start..end]),
                "module" => {
                    module.name = item.get(1).map_or("", |name| name.text);
                    module.description = description(&text[start..item[0].start]);
                    exports =
                        list(item).ok_or_else(|| at_line("the module must list its exports"))?;
                }
                _ if module.name.is_empty() => {
                    return Err(at_line("the header of the module is missing"));
                }
                "import" => module.imports.push(import(item).map_err(at_line)?),
                _ => module.declare(item, start, end).map_err(at_line)?,
            }
            previous_end = end;
        }
        for export in exports {
            module.export(&export)?;
        }
        Ok(module)
    }

    fn declare(
        &mut self,
        item: &[Token<'a>],
        start: usize,
        end: usize,
    ) -> Result<(), &'static str> {
        let mentions = mentions(item);
        let names_within = |tokens: &[Token]| -> Vec<Name> {
            let is_within = |mention: &&Mention| {
                tokens
                    .iter()
                    .any(|token| token.start == mention.token.start)
            };
            mentions.iter().filter(is_within).map(name_of).collect()
        };
        let head = head(item);
        let named = names_within(
            head.rsplit(|token| token.text == "=>")
                .next()
                .unwrap_or(head),
        );
        let is_signature = item.get(head.len()).is_some_and(|token| token.text == "::");
        let mut defines = Vec::new();
        let mut subjects = Vec::new();
        match item[0].text {
            "instance" | "default" | "infix" | "infixl" | "infixr" => subjects = named,
            "type" => defines = named,
            "data" | "newtype" => {
                defines = named;
                defines.extend(
                    mentions
                        .iter()
                        .map(name_of)
                        .filter(|name| name.role == Role::Value),
                );
            }
            "class" => {
                defines = named;
                for pair in item.windows(2).filter(|pair| pair[1].text == "::") {
                    defines.extend(names_within(&pair[..1]));
                }
            }
            _ if is_signature => defines = named,
            _ => {
                let is_its_signature =
                    |last: &&mut Declaration| last.defines.iter().any(|own| named.contains(own));
                let last = self.declarations.last_mut().filter(is_its_signature);
                let signature = last.ok_or("a value must have its signature right above it")?;
                signature.end = end;
                signature.mentions.extend(mentions);
                return Ok(());
            }
        }
        if defines.is_empty() && subjects.is_empty() {
            return Err("this declaration names nothing");
        }
        self.declarations.push(Declaration {
            start,
            end,
            defines,
            subjects,
            mentions,
        });
        Ok(())
    }

    /// Adds an export. `T (..)` stands for all that the declaration of `T` defines.
    fn export(&mut self, export: &Listed<'a>) -> Result<(), String> {
        let Some(parent) = export.parent.filter(|_| export.name.text == "..") else {
            self.exports.push(export.name);
            return Ok(());
        };
        let parent = Name {
            text: parent,
            role: Role::Type,
        };
        let Some(declaration) = self
            .declarations
            .iter()
            .find(|own| own.defines.contains(&parent))
        else {
            return Err(format!(
                "`{} (..)` is exported, but not declared here",
                parent.text
            ));
        };
        self.exports.extend(&declaration.defines[1..]);
        Ok(())
    }
}

/// The tokens before an item's first `=`, `|`, `::` or `where` outside brackets.
fn head<'t, 'a>(item: &'t [Token<'a>]) -> &'t [Token<'a>] {
    let mut depth = 0;
    for (index, token) in item.iter().enumerate() {
        depth += token.nesting();
        if depth == 0 && matches!(token.text, "=" | "|" | "::" | "where") {
            return &item[..index];
        }
    }
    item
}

fn name_of<'a>(mention: &Mention<'a>) -> Name<'a> {
    Name {
        text: mention.token.text,
        role: mention.role,
    }
}

fn line_end(text: &str, offset: usize) -> usize {
    text[offset..]
        .find('\n')
        .map_or(text.len(), |length| offset + length)
}

/// The comment that starts with `-- |`, without its markers.
fn description(comments: &str) -> Vec<&str> {
    let lines = comments
        .lines()
        .skip_while(|line| !line.starts_with("-- |"));
    lines
        .filter(|line| line.starts_with("--"))
        .map(|line| line.trim_start_matches(['-', ' ', '|']))
        .collect()
}

fn import<'a>(item: &[Token<'a>]) -> Result<Import<'a>, &'static str> {
    let head = item.split(|token| token.text == "(").next().unwrap_or(item);
    let words: Vec<&str> = head.iter().map(|token| token.text).collect();
    let (module, qualifier, names) = match words[1..] {
        ["qualified", module] => (module, Some(module), Vec::new()),
        ["qualified", module, "as", alias] => (module, Some(alias), Vec::new()),
        ["Prelude", "hiding"] => ("Prelude", None, Vec::new()),
        [module] => (
            module,
            None,
            list(item).ok_or("an import must list its names, or be qualified")?,
        ),
        _ => return Err("an import must list its names, or be qualified"),
    };
    let is_own = matches!(
        module.split_once('.'),
        Some(("Util" | "Tuned" | "Textbook", _))
    );
    if !is_own && names.iter().any(|listed| listed.name.text == "..") {
        return Err("an import from a library must list its constructors and methods");
    }
    Ok(Import {
        module,
        qualifier,
        names,
    })
}

/// The names in the parentheses of a header or an import, if it has any.
fn list<'a>(item: &[Token<'a>]) -> Option<Vec<Listed<'a>>> {
    let open = item.iter().position(|token| token.text == "(")?;
    let mut names = Vec::new();
    let mut parent = None;
    let mut depth = 0;
    for (before, token) in item[open - 1..].iter().zip(&item[open..]) {
        depth += token.nesting();
        if depth == 1 && token.text == "," {
            parent = None;
        } else if depth == 1 && token.kind == Kind::Capitalised && before.text != "pattern" {
            names.push(Listed {
                name: Name {
                    text: token.text,
                    role: Role::Type,
                },
                parent: None,
            });
            parent = Some(token.text);
        } else if token.kind != Kind::Other || token.text == ".." {
            names.push(Listed {
                name: Name {
                    text: token.text,
                    role: Role::Value,
                },
                parent,
            });
        }
    }
    Some(names)
}
