//! The two records that a program can need: its state, if it declares references, and its
//! environment, if it has `exp-environments`.
//!
//! A field's name starts with `_`, which no name of the source does.

use cranelift_entity::EntityRef;

use super::{Glue, atom, declaration};
use crate::core::{BinderId, DynamicId, Head};
use crate::dialect::Layer;
use crate::haskell::names::Globals;
use crate::haskell::types::{Over, Place, TypeWriter};
use crate::haskell::wrapped;
use crate::show::{Unicode, quoted};

impl Glue<'_> {
    /// The position that a declared reference is.
    pub fn position(&self, name: &str, binder: BinderId) -> String {
        let state = self.monad.state("x", "y");
        let ty = format!("Pos {state} {}", self.content(binder, Place::Argument));
        position(name, &ty, &format!("_{name}"))
    }

    fn content(&self, reference: BinderId, place: Place) -> String {
        let state = self.monad.state("x", "y");
        let mut types = TypeWriter::new(self.checked, self.monad, Over::Text(&state));
        types.value(types.content(self.checked.typing.binders[reference]), place)
    }

    /// `xP` and `yP` as positions in the record.
    pub fn cells(&self) -> String {
        let state = self.monad.state("x", "y");
        let cell = |name, ty, field| position(name, &format!("Pos {state} {ty}"), field);
        self.monad.record.as_ref().map_or(String::new(), |_| cell("xP", "x", "_X") + &cell("yP", "y", "_Y"))
    }

    /// The record and `initialState`, given an equation for the field of each declared reference.
    pub fn state_record(&self, globals: &Globals, starts: &[String]) -> String {
        let Some(record) = &self.monad.record else { return String::new() };
        let (program, typing) = (&self.checked.program, &self.checked.typing);
        let declared = program.references().map(|(index, reference)| {
            format!(
                "_{} :: !{}",
                globals.definition(index),
                self.content(reference.function.name, Place::Argument)
            )
        });
        let fields = ["_X :: !x".to_owned(), "_Y :: !y".to_owned()]
            .into_iter()
            .chain(declared.map(|field| wrapped(&field)));
        let zeros = ["_X", "_Y"]
            .iter()
            .zip(typing.start.cells())
            .map(|(field, ty)| wrapped(&format!("{field} = {}", self.zero(ty))));
        let is_shown = program.references().all(|(_, reference)| self.is_showable(reference.function.name));
        let ty = TypeWriter::new(self.checked, self.monad, Over::Typed(typing.start)).state();
        format!(
            "data {record} x y = State{}{}\n\n{}\ninitialState = State{}\n\n",
            braces(fields),
            if is_shown { " deriving (Show)" } else { "" },
            wrapped(&format!("initialState :: {}", &ty[1..ty.len() - 1])),
            braces(zeros.chain(starts.iter().cloned())),
        )
    }

    fn is_showable(&self, reference: BinderId) -> bool {
        let typing = &self.checked.typing;
        let content = typing.types.content(typing.binders[reference]);
        !typing.types.contains(content, Head::Function) && !typing.types.contains(content, Head::Reference)
    }

    /// The record, and a position for each name of `elet`.
    pub fn environment_record(&self, globals: &Globals) -> String {
        if !self.checked.dialect.has(Layer::Expressions) {
            return String::new();
        }
        let mut types = TypeWriter::new(self.checked, self.monad, Over::Text("s"));
        let (record, mut fields, mut positions) = (self.environment(), Vec::new(), String::new());
        for (index, name) in globals.dynamics.iter().enumerate() {
            let ty = types.computation(self.checked.typing.dynamics[DynamicId::new(index)], Place::Top);
            fields.push(wrapped(&format!("_E{name} :: {ty}")));
            positions +=
                &position(name, &format!("Pos {} {}", atom(&record), atom(&ty)), &format!("_E{name}"));
        }
        format!("data {record} = Env{}\n\n{positions}", braces(fields.into_iter()))
    }

    /// The environment in which nothing is bound.
    pub(super) fn empty_environment(&self) -> String {
        let unbound = self.checked.program.dynamics.values().map(|name| {
            let mut text = " (unbound ".to_owned();
            quoted(name.chars().map(u32::from), '"', Unicode::Escape, &mut text);
            text + ")"
        });
        declaration("emptyEnv", &self.environment(), &format!("= Env{}", unbound.collect::<String>()))
    }

    pub(super) fn environment(&self) -> String {
        self.monad.applied("r", "s").replacen('M', "Env", 1)
    }
}

fn position(name: &str, ty: &str, field: &str) -> String {
    declaration(name, ty, &format!("s = ({field} s, \\v -> s {{{field} = v}})"))
}

/// One item to a line.
fn braces(items: impl Iterator<Item = String>) -> String {
    let lines: Vec<String> = items.map(|item| item.replace('\n', "\n    ")).collect();
    if lines.is_empty() { String::new() } else { format!("\n  {{ {}\n  }}", lines.join("\n  , ")) }
}
