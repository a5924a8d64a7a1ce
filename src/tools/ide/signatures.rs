//! The type of each kind of symbol, as a line of text.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::Document;
use super::symbol::Symbol;
use crate::check::lower::NameKind;
use crate::core::display::{self, TypeSpeller};
use crate::core::{BinderId, Checked, DefinitionId, Head, TypeId, Types};
use crate::pipeline;
use crate::support::limits;
use crate::support::schedule::InTurn;
use crate::syntax;
use crate::syntax::ast::Item;
use crate::syntax::source::{Sources, Span};

impl Document {
    /// The symbol's type. `None` if it has none, as for a label, or if an error left it unknown.
    pub(super) fn type_of(&self, symbol: &Symbol) -> Option<String> {
        if let NameKind::Builtin(builtin) = symbol.kind {
            return Some(display::builtin_signature(builtin));
        }
        let span = symbol.span?;
        let checked = self.analysis.checked.as_ref()?;
        let Checked {
            program, typing, ..
        } = checked;
        match symbol.kind {
            NameKind::Label | NameKind::Type | NameKind::TypeVariable | NameKind::Monad => None,
            NameKind::Constructor => {
                let mut constructors = program.constructors.iter();
                let (id, _) = constructors.find(|(_, own)| own.span == span)?;
                Some(display::constructor_signature(program, typing, id))
            }
            NameKind::Dynamic => {
                let mut dynamics = program.dynamics.iter();
                let (id, _) = dynamics.find(|(_, name)| **name == symbol.name)?;
                local_type(checked, typing.dynamics[id], span)
            }
            _ if self.sources.is_in_library(span) => library_type(&symbol.name),
            _ => {
                let binder = self.binder_at(span)?;
                match program.definition_of(binder) {
                    Some(id) => definition_type(checked, id),
                    None => local_type(checked, typing.binders[binder], span),
                }
            }
        }
    }

    /// The core's binder for the name that is defined at `span`.
    pub(super) fn binder_at(&self, span: Span) -> Option<BinderId> {
        let program = &self.analysis.checked.as_ref()?.program;
        let binders = self.binders.get_or_init(|| {
            let written = program.binders.iter().filter(|(_, own)| !own.is_generated);
            written.map(|(id, own)| (own.span, id)).collect()
        });
        binders.get(&span).copied()
    }
}

fn definition_type(checked: &Checked, id: DefinitionId) -> Option<String> {
    is_inferred(checked, id).then(|| display::signature(&checked.program, &checked.typing, id))
}

/// Whether the definition has a type worth showing. After a type error it has only a placeholder:
/// a quantified type variable with no origin in the source.
fn is_inferred(checked: &Checked, id: DefinitionId) -> bool {
    let typing = &checked.typing;
    let name = checked.program.definitions[id].function.name;
    let ty = typing.binders[name];
    let is_excused = typing.quantified(name).contains(&ty)
        && matches!(typing.types.head(ty), Head::Variable(_))
        && typing.types.origin(ty) == Span::default();
    let state = typing.states[id];
    !is_excused && fit_on_a_page(&typing.types, &[ty, state.x, state.y])
}

/// The type of something that is bound at `span`, inside a definition.
fn local_type(checked: &Checked, ty: TypeId, span: Span) -> Option<String> {
    let Checked {
        program, typing, ..
    } = checked;
    let was_reached = ty != TypeId::NONE || checked.is_untyped();
    if !was_reached || !fit_on_a_page(&typing.types, &[ty]) {
        return None;
    }
    let mut definitions = program.definitions.iter();
    let (id, _) = definitions.find(|(_, own)| own.span.contains(span.start))?;
    Some(if is_inferred(checked, id) {
        display::local_signature(program, typing, id, ty)
    } else {
        TypeSpeller::for_message(program, &typing.types).show(ty)
    })
}

/// Whether the types are small enough to print. With sharing, a type can be exponentially large.
fn fit_on_a_page(types: &Types, wholes: &[TypeId]) -> bool {
    let mut pending = wholes.to_vec();
    for _ in 0..limits::TYPE_SIZE {
        match pending.pop() {
            Some(ty) => pending.extend(types.arguments(ty)),
            None => return true,
        }
    }
    false
}

/// The type of a library function. A checked program holds only the functions that it uses, so this
/// checks a program that mentions them all, and caches the types.
fn library_type(name: &str) -> Option<String> {
    static TYPES: OnceLock<FxHashMap<String, String>> = OnceLock::new();
    let types = TYPES.get_or_init(|| {
        let sources = Sources::default();
        let items = syntax::library().items.iter();
        let functions = items
            .filter(|item| item.body().is_some())
            .filter_map(Item::name);
        let names: Vec<&str> = functions.map(|name| sources.text(name)).collect();
        let text = format!("begin {} end", names.join("; "));
        let sources = Sources::of_file("<library>", &text);
        let analysis = pipeline::analyse(&sources, &Default::default(), &InTurn);
        let mut types = FxHashMap::default();
        if let Some(Checked {
            program, typing, ..
        }) = &analysis.checked
        {
            for id in program.definitions.keys() {
                let signature = display::signature(program, typing, id);
                types.insert(program.name_of(id).to_owned(), signature);
            }
        }
        types
    });
    types.get(name).cloned()
}
