//! Reads the headings of a program's monads, so that a dialect can name them.

use cranelift_entity::EntityRef;

use super::errors::{MonadError, Named};
use crate::core::{Method, Program};
use crate::layers::{Declared, Dialect, Form, Layer, Misplaced, MonadId, Own};
use crate::support::limits::{self, deeper};
use crate::syntax::ast::{Item, ItemKind, Monad, Tree, Type, TypeId};
use crate::syntax::errors::{Kind, SyntaxError};
use crate::syntax::source::Sources;
use crate::syntax::{Parsed, is_constructor, written};

/// The monads of a program, by `MonadId`. At the prompt, a later input replaces one of its name.
pub fn declarations<'t>(sources: &Sources, tree: &'t Tree) -> Vec<(&'t Item, &'t Monad)> {
    let mut found: Vec<(&Item, &Monad)> = Vec::new();
    for item in &tree.items {
        // One more than the limit is enough for its error.
        if let ItemKind::Monad(monad) = &item.kind
            && found.len() <= limits::MONADS
        {
            let input = sources.part_at(item.span.start).span;
            found.retain(|(earlier, other)| {
                input.contains(earlier.span.start)
                    || sources.text(other.name) != sources.text(monad.name)
            });
            found.push((item, monad));
        }
    }
    found
}

pub fn declared(sources: &Sources, tree: &Tree) -> Vec<Declared> {
    let mut all = Vec::new();
    for (index, (_, monad)) in declarations(sources, tree).into_iter().enumerate() {
        let defines = |method: Method| {
            let mut definitions = monad.definitions.iter();
            definitions.any(|own| sources.text(own.name) == method.name())
        };
        let ty = as_written(sources, tree, monad.ty);
        let own = Own {
            id: MonadId::new(index),
            form: form(&ty),
            has_choice: defines(Method::Mplus),
            has_run: defines(Method::Run),
        };
        let name = sources.text(monad.name).into();
        all.push(Declared { name, own, ty });
    }
    all
}

fn as_written(sources: &Sources, tree: &Tree, ty: TypeId) -> written::Type {
    let part = |&part: &TypeId| deeper(|| as_written(sources, tree, part));
    match &tree[ty] {
        Type::Variable { name } => written::Type::variable(sources.text(*name)),
        Type::Named { name, arguments } => {
            written::Type::named(sources.text(*name), arguments.iter().map(part))
        }
        Type::List { item } => written::Type::list(part(item)),
        Type::Tuple { parts } if parts.len() == 1 => part(&parts[0]),
        Type::Tuple { parts } => written::Type::tuple(parts.iter().map(part)),
        Type::Function { parameter, result } => part(parameter).to(part(result)),
    }
}

fn form(ty: &written::Type) -> Form {
    match ty {
        written::Type::Function { parameter, .. } if is_plain_state(parameter) => Form::Function,
        written::Type::Function { .. } => Form::Passing,
        _ => Form::Value,
    }
}

/// Whether a type has no function and no variable in it.
fn is_plain_state(ty: &written::Type) -> bool {
    use written::Type::{List, Named, Tuple};
    deeper(|| match ty {
        Named {
            arguments: parts, ..
        }
        | Tuple(parts) => parts.iter().all(is_plain_state),
        List(item) => is_plain_state(item),
        _ => false,
    })
}

/// Whether a monad has a syntax error. Its name and its operations are then unknown, so any other
/// error may be only a consequence.
pub fn has_broken(sources: &Sources, Parsed { tree, errors, .. }: &Parsed) -> bool {
    let is_broken_monad = |item: &Item| {
        let rest = sources.text(item.span).strip_prefix("monad ");
        matches!(item.kind, ItemKind::Broken { .. })
            && rest.is_some_and(|rest| is_constructor(rest.trim_start()))
    };
    let is_bad_heading = |error: &SyntaxError| matches!(error.kind, Kind::BadMonad);
    tree.items.iter().any(is_broken_monad) || errors.iter().any(is_bad_heading)
}

/// The error for a monad that cannot stand where `dialect` has it.
pub fn misplaced(program: &Program, dialect: &Dialect) -> Option<MonadError> {
    let named = |own: Own| Named {
        name: program.monads[own.id].name.clone(),
        span: program.monads[own.id].span,
    };
    let name_of = |layer: Layer| dialect.name_of(layer).into();
    Some(match dialect.misplaced()? {
        Misplaced::SecondChoice { own, other } => MonadError::SecondChoice {
            monad: named(own),
            other: name_of(other),
        },
        Misplaced::OverJumps { own, other } => MonadError::OverJumps {
            monad: named(own),
            layer: name_of(other),
        },
        Misplaced::OverDelimiter { own } => MonadError::OverDelimiter { monad: named(own) },
    })
}
