//! How a module writes its monad and its state.

use super::names::Globals;
use super::tree::{Name, Type};
use crate::core::Checked;
use crate::layers::MonadId;
use crate::layers::builtin::Builtin;

#[derive(Clone)]
pub struct Monad {
    /// The monad's type constructor, with any fixed arguments, as in `Either String`.
    pub constructor: Type,
    /// The type variable for the answer type of continuations, if the monad takes one.
    pub answer: Option<&'static str>,
    pub has_state: bool,
    pub shape: StateShape,
    /// The declared monad that is written as a plain monad, and not as a transformer.
    pub plain: Option<MonadId>,
    /// Whether that monad is the whole stack, so that there is no need for `M` and `runM`.
    pub is_declared: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum StateShape {
    /// `(x, y)`
    Pair,
    /// `State x y`, where references are declared or made.
    Record,
    /// `State r x y`, where a reference holds a function and the monad takes an answer type `r`.
    RecordWithAnswer,
}

impl Monad {
    pub fn new(checked: &Checked, globals: &Globals, plain: Option<MonadId>) -> Self {
        let Checked {
            program,
            dialect,
            typing,
            ..
        } = checked;
        let monad = dialect.monad();
        let alone = plain.filter(|_| dialect.layers.len() == 1);
        let constructor = match alone {
            Some(id) => Type::named(globals.monad(id).wrapper(), []),
            None => Type::named(monad.name, monad.message.map(|ty| Type::named(ty, []))),
        };
        let answer = monad.answer;
        let mut shape = match program.uses(Builtin::NewRef) {
            true => StateShape::Record,
            false => StateShape::Pair,
        };
        for (_, reference) in program.references() {
            if answer.is_some() && checked.has_function(typing.binders[reference.function.name]) {
                shape = StateShape::RecordWithAnswer;
                break;
            }
            shape = StateShape::Record;
        }
        Self {
            constructor,
            answer,
            has_state: dialect.has_references(),
            shape,
            plain,
            is_declared: alone.is_some(),
        }
    }

    /// The monad's type parameters: the answer type and then the state, where it has them.
    pub fn parameters(&self) -> Vec<Name> {
        let state = self.has_state.then_some("s");
        let variables = self.answer.into_iter().chain(state);
        variables.map(Name::from).collect()
    }

    /// The type of the state in which `xP` holds an `x` and `yP` holds a `y`.
    pub fn state(&self, x: Type, y: Type) -> Type {
        match (self.shape, self.answer) {
            (StateShape::Pair, _) => Type::tuple([x, y]),
            (StateShape::RecordWithAnswer, Some(answer)) => {
                Type::named("State", [Type::variable(answer), x, y])
            }
            _ => Type::named("State", [x, y]),
        }
    }

    /// Applies the monad's constructor to `answer` and `state`, where it takes them.
    pub fn applied(&self, answer: Type, state: Type) -> Type {
        let mut monad = self.constructor.clone();
        if self.answer.is_some() {
            monad = monad.of(answer);
        }
        if self.has_state {
            monad = monad.of(state);
        }
        monad
    }
}
