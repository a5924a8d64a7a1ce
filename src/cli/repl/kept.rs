//! The definitions that the prompt has been given, kept as their text.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use crate::check::monads::declared;
use crate::core::Method;
use crate::layers::Declared;
use crate::syntax::ast::{Expr, ExprId, ItemKind, Pattern, PatternId, Pragma};
use crate::syntax::literal::Literal;
use crate::syntax::parse;
use crate::syntax::source::{Role, Sources};

#[derive(Clone, Default)]
pub struct Kept {
    inputs: Vec<Entry>,
    pub names: BTreeSet<String>,
}

/// A text from the prompt or from a file.
#[derive(Clone)]
pub struct Entry {
    pub origin: String,
    text: String,
    /// The names that the text defines, even by definitions with errors.
    names: Vec<String>,
    /// The functions in `names` that have a pattern for a parameter, as `f 0 = 1` has.
    matching: Vec<String>,
    /// The first two words and the text of each `data` or `monad` declaration.
    declarations: Vec<(String, String)>,
    pub has_expression: bool,
    /// Whether the text has a `MONAD` pragma.
    pub names_dialect: bool,
    pub has_pragma: bool,
}

impl Entry {
    fn add_to(&self, sources: &mut Sources, role: Role) {
        for name in &self.names {
            sources.withdraw(name);
        }
        sources.add(&self.origin, &self.text, role);
    }
}

impl Kept {
    /// Parses `text` after the earlier inputs, which may have defined a soft keyword such as `for`.
    pub fn input(&self, origin: &str, text: &str) -> Entry {
        let mut sources = self.sources();
        let start = sources.add(origin, text, Role::Subject).start;
        let tree = parse(&sources).tree;
        let items = || tree.items.iter().filter(|item| item.span.start >= start);
        let owned = |span| sources.text(span).to_owned();
        let declarations = items().filter_map(|item| match &item.kind {
            ItemKind::Data(data) => Some((format!("data {}", owned(data.name)), owned(item.span))),
            ItemKind::Monad(own) => Some((format!("monad {}", owned(own.name)), owned(item.span))),
            _ => None,
        });
        let mut names = Vec::new();
        for item in items() {
            match &item.kind {
                ItemKind::Monad(monad) => {
                    let defined = monad.definitions.iter().map(|own| owned(own.name));
                    names.extend(defined.filter(|name| Method::named(name).is_none()));
                }
                _ => names.extend(item.name().map(owned)),
            }
        }
        let is_plain = |&pattern: &PatternId| {
            matches!(
                tree[pattern],
                Pattern::Name | Pattern::Wildcard | Pattern::Literal(Literal::Unit)
            )
        };
        let matching = items().filter_map(|item| match &item.kind {
            ItemKind::Definition(clause) if !clause.parameters.iter().all(is_plain) => {
                Some(owned(clause.name))
            }
            _ => None,
        });
        Entry {
            origin: origin.to_owned(),
            text: text.to_owned(),
            names,
            matching: matching.collect(),
            declarations: declarations.collect(),
            has_expression: items().any(|item| matches!(item.kind, ItemKind::Expression(_))),
            names_dialect: tree
                .pragmas
                .iter()
                .any(|pragma| matches!(pragma, Pragma::Monad { .. })),
            has_pragma: !tree.pragmas.is_empty(),
        }
    }

    /// The function that `input` replaces but seems to extend, as `f n = 2` after `f 0 = 1` does.
    pub fn replaced_by_clause<'i>(&self, input: &'i Entry) -> Option<&'i str> {
        let [name] = &input.names[..] else {
            return None;
        };
        let earlier = self.inputs.iter().rfind(|own| own.names.contains(name))?;
        let has_pattern = earlier.matching.contains(name) || input.matching.contains(name);
        has_pattern.then_some(name)
    }

    /// The latest declaration of each type and each monad.
    pub fn declarations(&self) -> Vec<String> {
        let latest: BTreeMap<_, _> = self
            .inputs
            .iter()
            .flat_map(|input| input.declarations.clone())
            .collect();
        latest.into_values().collect()
    }

    pub fn monads(&self) -> Vec<Declared> {
        let sources = self.sources();
        declared(&sources, &parse(&sources).tree)
    }

    /// All the earlier inputs.
    pub fn sources(&self) -> Sources {
        let mut sources = Sources::default();
        for earlier in &self.inputs {
            earlier.add_to(&mut sources, Role::Kept);
        }
        sources
    }

    pub fn keep(&mut self, input: &Entry) {
        if !input.names.is_empty() || !input.declarations.is_empty() {
            self.names.extend(input.names.iter().cloned());
            self.inputs.push(input.clone());
        }
    }

    /// A copy without the inputs that came from `origin`.
    pub fn without(&self, origin: &str) -> Self {
        let mut rest = Self::default();
        for input in self.inputs.iter().filter(|input| input.origin != origin) {
            rest.keep(input);
        }
        rest
    }

    /// The sources for `input`. Definitions that it cannot reach are withdrawn, so that they do not
    /// affect the choice of its dialect.
    pub fn program(&self, input: &Entry, role: Role) -> Sources {
        let mut sources = self.sources();
        input.add_to(&mut sources, role);
        for name in unreached(&sources) {
            sources.withdraw(&name);
        }
        sources
    }
}

/// The names of the earlier definitions that are not reachable from the newest input.
fn unreached(sources: &Sources) -> Vec<String> {
    let tree = parse(sources).tree;
    let mut left: FxHashMap<&str, Vec<ExprId>> = FxHashMap::default();
    let mut pending = Vec::new();
    for item in &tree.items {
        if sources.part_at(item.span.start).role != Role::Kept {
            pending.extend(item.body());
        } else if let Some((name, body)) = item.name().zip(item.body())
            && !sources.is_withdrawn(name)
        {
            left.entry(sources.text(name)).or_default().push(body);
        }
    }
    while let Some(id) = pending.pop() {
        let name = match tree[id] {
            Expr::Name => sources.text(tree.span(id)),
            Expr::Binary { operator, .. } | Expr::Section { operator, .. } => {
                sources.text(operator.span).trim_matches('`')
            }
            _ => "",
        };
        pending.extend(left.remove(name).unwrap_or_default());
        pending.extend(tree[id].children());
    }
    left.into_keys().map(str::to_owned).collect()
}
