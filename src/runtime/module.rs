//! Takes a runtime module apart.
//!
//! This relies on how the modules are laid out: a blank line follows the header, the imports and
//! each declaration; every top-level value has a signature; and imports list their names.

use super::words::words;

#[derive(Default)]
pub struct Module<'a> {
    /// As in `Util.Layer.Stores`.
    pub name: &'a str,
    pub pragmas: Vec<&'a str>,
    /// The comment above the header.
    pub description: Vec<&'a str>,
    pub exports: Vec<&'a str>,
    pub imports: Vec<Import<'a>>,
    pub paragraphs: Vec<Paragraph<'a>>,
}

pub struct Import<'a> {
    pub module: &'a str,
    /// The name that follows `as`, or the module's own, if the import is qualified.
    pub qualifier: Option<&'a str>,
    /// Such as `lift`, `(<|>)` and `StateT (StateT)`.
    pub items: Vec<&'a str>,
}

/// One declaration, with its comment and its signature.
pub struct Paragraph<'a> {
    pub text: &'a str,
    pub defines: Vec<&'a str>,
    /// For an instance or a fixity, the names that it is about.
    pub subjects: Vec<&'a str>,
}

impl<'a> Module<'a> {
    pub fn parse(text: &'a str) -> Self {
        let mut module = Self::default();
        for block in text.split("\n\n").map(str::trim).filter(|block| !block.is_empty()) {
            if block.starts_with("{-") && module.name.is_empty() {
                module.pragmas.extend(block.lines().filter(|line| line.starts_with("{-#")));
            } else if let Some(start) = block.find("\nmodule ") {
                let mut names = words(&block[start..]).map(|(_, word)| word).skip(1);
                module.name = names.next().unwrap_or_default();
                module.exports = names.filter(|word| !matches!(*word, "where" | "..")).collect();
                module.description =
                    block[..start].lines().map(|line| line.trim_start_matches(['-', ' ', '|'])).collect();
            } else if let Some(imports) = block.strip_prefix("import ") {
                module.imports = imports.split("\nimport ").map(Import::parse).collect();
            } else {
                module.paragraphs.push(Paragraph::parse(block));
            }
        }
        module
    }
}

impl<'a> Import<'a> {
    fn parse(text: &'a str) -> Self {
        let (head, list) = text.split_once('(').unwrap_or((text, ")"));
        let head: Vec<&str> = head.split_whitespace().collect();
        let is_qualified = head[0] == "qualified";
        let mut depth = 0;
        let items = list.trim_end().strip_suffix(')').unwrap_or(list).split(|character| {
            depth += i32::from(character == '(') - i32::from(character == ')');
            character == ',' && depth == 0
        });
        Self {
            module: head[usize::from(is_qualified)],
            qualifier: head.last().copied().filter(|_| is_qualified),
            items: items.map(str::trim).filter(|item| !item.is_empty()).collect(),
        }
    }
}

impl<'a> Paragraph<'a> {
    fn parse(text: &'a str) -> Self {
        let all: Vec<&str> = words(text).map(|(_, word)| word).collect();
        let head = all.split(|word| matches!(*word, "where" | "=")).next().unwrap_or_default();
        let after_context = head.iter().position(|word| *word == "=>").map_or(1, |arrow| arrow + 1);
        let named = head.get(after_context..).unwrap_or_default();
        let signatures = || all.windows(2).filter(|pair| pair[1] == "::").map(|pair| pair[0]);
        let (defines, subjects) = match head.first().copied().unwrap_or_default() {
            "instance" | "infix" | "infixl" | "infixr" | "default" => (Vec::new(), named.to_vec()),
            "data" | "newtype" | "type" | "class" => {
                (named.iter().copied().take(1).chain(signatures()).collect(), Vec::new())
            }
            _ => (signatures().take(1).collect(), Vec::new()),
        };
        Self { text, defines, subjects }
    }
}
