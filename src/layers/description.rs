//! All that there is to say about a layer.

use super::needs::Needs;
use super::terms::{Code, Type};

pub struct Description {
    /// The first is the one that messages use.
    pub names: &'static [&'static str],
    pub summary: &'static str,
    pub rank: Rank,
    /// The layers that it cannot be stacked with. It is enough that one of two names the other.
    pub rivals: &'static [&'static str],
    /// Its place in the automatic order, lowest outermost, if it is ever chosen automatically.
    pub automatic_place: Option<u8>,
    pub meets: Needs,
    /// What a computation is, over the monad inside.
    pub computation: Type,
    /// The layer in Util: the text of its file in `each`. `layers/monads.util` explains the form.
    pub meaning: &'static str,
    /// The function of that text which the evaluator runs, unless the layer needs none.
    pub function: Option<&'static str>,
    /// What `utilc monads` shows, if that is not `function` with the type `computation`.
    pub shown: Option<Shown>,
    /// What it shows where no layer is inside, if that is simpler still.
    pub innermost: Option<Shown>,
    pub haskell: Haskell,
    pub operations: &'static [LayerOperation],
}

/// Layers of a lower rank come first. Those of equal rank go in any order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    Environment,
    Resumption,
    Free,
    Last,
}

/// A layer as a textbook gives it, for `tools::unfold`.
#[derive(Clone, Copy)]
pub struct Shown {
    /// Its name in the layers' Util files.
    pub function: &'static str,
    pub computation: Type,
    pub own_type: Option<OwnType>,
}

/// The type that a recursive layer needs, since Haskell has no `fix` for types.
#[derive(Clone, Copy)]
pub struct OwnType {
    pub name: &'static str,
    /// In their fields, `Whole` is a computation of this layer.
    pub constructors: &'static [(&'static str, &'static [Type])],
    /// The name of such a computation, where the layer is not the outermost.
    pub monad: &'static str,
    /// The operations whose clauses call themselves. Each has two operands.
    pub recursive: &'static [&'static str],
}

impl Shown {
    pub const fn plain(function: &'static str, computation: Type) -> Self {
        Self {
            function,
            computation,
            own_type: None,
        }
    }
}

/// What a layer is in Haskell.
pub enum Haskell {
    /// Nothing: it only changes how the program is translated.
    Absent,
    Transformer(&'static Transformer),
    /// The innermost monad, in place of `Identity`.
    Base {
        module: &'static str,
        monad: &'static str,
        /// Runs `m` as `main`. `isQuiet` tells whether an answer says nothing.
        main: Code,
    },
}

pub struct Transformer {
    /// Its module in `hs-runtime/Util`.
    pub module: &'static str,
    /// A faster one in `hs-runtime/Tuned`, which cannot pass on `try` and `callcc`.
    pub module_without_control: Option<&'static str>,
    pub monad: Type,
    pub answer: Answer,
    /// How it is run at the end.
    pub run: Runner,
    /// Delimited continuations must hold the shape that the layers outside them have while the
    /// program runs. This is the run that keeps that shape, if `run` does not.
    pub settle: Option<Runner>,
    /// Turns what a settled run gives into what `run` would have, given that for the value.
    pub finish: Option<Code>,
    /// Makes a test of the value into a test of what `run` gives: does the answer say nothing?
    pub quiet: Option<Code>,
    /// How it passes on the `amb`, `try` and `callcc` of a layer inside, if one can have them.
    /// It passes on any other operation by `lift`.
    pub amb: Option<Code>,
    pub catch: Option<Code>,
    pub callcc: Option<Code>,
    /// The same for `reset` and `shift`. A layer without these cannot stand outside `shifts`.
    pub reset: Option<Code>,
    pub shift: Option<Code>,
}

/// Whether the type of a layer has a place for the answer of the whole program.
#[derive(Clone, Copy, PartialEq)]
pub enum Answer {
    Absent,
    /// It may be any type.
    Free,
    /// An inner `amb` or `try` runs its branches to their answers, which fixes that type.
    Delimited,
    /// It is either that answer, or what a `reset` gives.
    Sum,
}

/// Takes a layer off the computation `m`, given the state `s` and the number of answers `wanted`.
#[derive(Clone, Copy)]
pub struct Runner {
    pub code: Code,
    /// What the monad inside then gives.
    pub gives: Type,
}

/// An operation of a layer. Its row serves both the Haskell of a stack and `utilc monads`.
#[derive(Clone, Copy)]
pub struct LayerOperation {
    pub name: &'static str,
    pub parameters: &'static [&'static str],
    pub ty: Type,
    /// Its Haskell, before the layers outside have passed it on. That of `write` comes from the
    /// table of builtins instead. It may mention the `amb` of an inner layer.
    pub body: Option<Code>,
    pub passing: Passing,
    /// What it asks of the layers' Util: an `Operation` of `layers/monads.util`, such as `Get p`.
    /// Without one it cannot be unfolded.
    pub request: Option<&'static str>,
    /// Its type once unfolded, if that is plainer than `ty`.
    pub unfolded_ty: Option<Type>,
    /// The variable of `ty` that must be in `Show`, if there is one.
    pub showable: Option<&'static str>,
}

/// How an operation gets through the layers outside its own.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Passing {
    Lift,
    Catch,
    Amb,
    Callcc,
    Reset,
    Shift,
    /// It is made of the stack's finished operations.
    Finished,
}

impl LayerOperation {
    pub const fn new(name: &'static str, parameters: &'static [&'static str], ty: Type) -> Self {
        Self {
            name,
            parameters,
            ty,
            body: None,
            passing: Passing::Lift,
            request: None,
            unfolded_ty: None,
            showable: None,
        }
    }

    pub const fn lifted(self, body: Code) -> Self {
        self.passed(body, Passing::Lift)
    }

    pub const fn passed(mut self, body: Code, passing: Passing) -> Self {
        self.body = Some(body);
        self.passing = passing;
        self
    }

    pub const fn asks(mut self, request: &'static str) -> Self {
        self.request = Some(request);
        self
    }

    pub const fn unfolded_at(mut self, ty: Type) -> Self {
        self.unfolded_ty = Some(ty);
        self
    }

    pub const fn showing(mut self, variable: &'static str) -> Self {
        self.showable = Some(variable);
        self
    }
}
