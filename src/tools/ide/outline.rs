//! The top-level definitions of a file, as a table of contents.

use super::Document;
use crate::check::lower::NameKind;
use crate::syntax::source::Span;

#[derive(Debug)]
pub struct Heading {
    pub name: String,
    pub kind: NameKind,
    pub ty: Option<String>,
    pub name_span: Span,
    /// All of the definition, with every clause.
    pub whole: Span,
    /// The constructors of a type, or the definitions of a monad.
    pub children: Vec<Heading>,
}

impl Document {
    pub fn outline(&self) -> Vec<Heading> {
        let mut headings: Vec<Heading> = Vec::new();
        let mut symbols = Vec::from_iter(self.index.symbols.values());
        symbols.sort_by_key(|symbol| symbol.span);
        for symbol in symbols {
            let (Some(name_span), Some(item)) = (symbol.own_span(&self.sources), symbol.item)
            else {
                continue;
            };
            let is_constructor = symbol.kind == NameKind::Constructor;
            let heading = Heading {
                name: symbol.name.to_string(),
                kind: symbol.kind,
                ty: self.type_of(symbol),
                name_span,
                whole: if is_constructor { name_span } else { item },
                children: Vec::new(),
            };
            match headings.last_mut() {
                Some(outer) if outer.whole.contains(name_span.start) => {
                    outer.children.push(heading)
                }
                _ => headings.push(heading),
            }
        }
        headings
    }
}
