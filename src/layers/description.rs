//! The description of a layer (a monad transformer), from which the compiler derives all the rest.
//!
//! A stack is written outermost first: `stores,errors` is `StateT s (ExceptT String Identity)`.
//! `T` is the monad inside a layer. To add a layer, start from a copy of `each/stores.rs`.

use super::needs::Needs;
use super::terms::{Code, Type};

pub struct Description {
    /// The names that `--monad` accepts: `["errors", "exceptions"]`. Messages use the first.
    pub names: &'static [&'static str],
    /// A few words for the list that `utilc monads` prints: "references" for `stores`.
    pub summary: &'static str,
    /// Where the layer may stand in a stack. Most layers, like `stores`, have `Rank::Free`.
    pub rank: Rank,
    /// The layers that cannot share a stack with this one: `shifts` lists `resumptions`.
    /// Only one of the two layers has to list the other.
    pub rivals: &'static [&'static str],
    /// The layer's place when the compiler chooses the stack itself: `errors` (30) goes outside
    /// `stores` (70). A layer with `None` is used only if the user names it.
    pub automatic_place: Option<u8>,
    /// The effects that the layer provides: `stores` meets `Needs::STORES`, which `get` needs.
    pub meets: Needs,
    /// The type of a computation: `Sto -> T (a, Sto)` for `stores`.
    pub computation: Type,
    /// The layer's definition in Util, such as the text of `each/stores.util`.
    /// `layers/monads.util` explains how to write one.
    pub meaning: &'static str,
    /// The function in `meaning` that the evaluator runs, such as `"stores"`.
    /// `streams` has none, because the machine does input and output itself.
    pub function: Option<&'static str>,
    /// A simpler definition for `utilc monads` to show: `monoids` shows the textbook writer monad.
    /// With `None`, as for `stores`, it shows `function` with the type `computation`.
    pub shown: Option<Shown>,
    /// The definition to show when no layer is inside this one: `[a]` for `nondeterminism`.
    pub innermost: Option<Shown>,
    /// The layer in the generated Haskell: the transformer `StateT` for `stores`.
    pub haskell: Haskell,
    /// The operations that the layer adds: `get` and `set` for `stores`.
    pub operations: &'static [LayerOperation],
}

/// Layers of a lower rank stand further out. Layers of equal rank may come in any order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    Environment,
    Resumption,
    Free,
    Last,
}

/// A layer as a textbook defines it, for `tools::unfold`. The examples are from `nondeterminism`.
#[derive(Clone, Copy)]
pub struct Shown {
    /// The name of the Util function that defines this form: `"choices"`.
    pub function: &'static str,
    pub computation: Type,
    /// The data type that `computation` mentions, if the output must declare one: `Step`.
    pub own_type: Option<OwnType>,
}

/// The data type that a recursive layer needs, because a Haskell type synonym cannot be recursive.
/// For `nondeterminism` it is `data Step a = End | Next a (M a)`.
#[derive(Clone, Copy)]
pub struct OwnType {
    pub name: &'static str,
    /// Each constructor with its fields. In a field, `Type::Whole` is a computation of this layer.
    pub constructors: &'static [(&'static str, &'static [Type])],
    /// The name of this layer's monad when it is not outermost, and so is not `M`: `"Choices"`.
    pub monad: &'static str,
    /// The operations whose clauses are recursive, such as `"Bind"`, which may be shown as a
    /// function `bindChoices`. Each must have two operands.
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
    /// The layer adds nothing to the monad: `cbn-environments` only changes the translation.
    Absent,
    Transformer(&'static Transformer),
    /// The layer is the innermost monad, in place of `Identity`. Only `streams` is.
    Base {
        module: &'static str,
        monad: &'static str,
        /// The body of `main`: `interactStreams isQuiet m`. See `Transformer::quiet` for `isQuiet`.
        main: Code,
        /// Replaces `main` in a program that reads nothing.
        without_input: Code,
    },
}

/// A layer's monad transformer. Each piece of `Code` calls functions of the runtime.
/// A `pass_` field may be `None` if no layer further in can have that operation.
pub struct Transformer {
    /// The module in `hs-runtime/Util`, such as `"Layer.Stores"`.
    pub module: &'static str,
    /// A faster module in `hs-runtime/Tuned`, for stacks with no `try` or `callcc` further in:
    /// `"Layer.Search"` for `nondeterminism`.
    pub module_without_control: Option<&'static str>,
    /// The transformer applied to the monad inside: `StateT s T`.
    pub monad: Type,
    /// Only the continuation layers have an answer type. `stores` has `Answer::Absent`.
    pub answer: Answer,
    /// How `runM` takes the layer off: `evalStateT m s`, which gives `a`.
    pub run: Runner,
    /// A runner that drops nothing: `runStateT m s`, which gives `(a, s)`. A layer outside
    /// `continuations` or `shifts` needs it, because a delimited branch must hand its state on.
    /// `errors` has `None`, because its `run` drops nothing.
    pub settle: Option<Runner>,
    /// Converts the result of `settle` into the result of `run`, and maps a function over the
    /// value: `fromStores f (a, s)` is `f a`. For `errors` only the mapping is left: `fmap`.
    pub finish: Option<Code>,
    /// With `streams`, `main` does not print a "quiet" answer such as `()`. This extends the test
    /// to the result of `run`: `quietErrors isUnit` holds for `Right ()`, and not for `Left e`.
    pub quiet: Option<Code>,
    /// Lifts the `amb` of an inner layer through this layer. `lift` cannot, because the operands
    /// are computations: `branchStores op a b` starts both `a` and `b` from the same state.
    pub pass_amb: Option<Code>,
    /// Lifts an inner `try`: in `stores,errors`, `catch = branchStores catchErrors`.
    pub pass_catch: Option<Code>,
    /// Lifts an inner `try` whose handler takes the message: `handleStores`.
    pub pass_handler: Option<Code>,
    /// Lifts an inner `callcc`: with `callccStores`, a jump takes the current state along.
    pub pass_callcc: Option<Code>,
    /// Lifts an inner `reset`: `mapStateT`.
    pub pass_reset: Option<Code>,
    /// Lifts an inner `shift`: `shiftStores`. A layer with `None` cannot stand outside `shifts`.
    pub pass_shift: Option<Code>,
}

/// Whether a layer has an answer type, the `r` of `(a -> T r) -> T r`, and what fixes that type.
#[derive(Clone, Copy, PartialEq)]
pub enum Answer {
    Absent,
    /// `r` stays a type variable, as in `continuations2`.
    Free,
    /// An inner `amb` or `try` runs each branch to its end, which fixes `r`, as in `continuations`.
    Delimited,
    /// `r` is an `Either` of a `reset`'s result and the program's result, as in `shifts`.
    Sum,
}

/// Haskell that takes one layer off a computation, as `runStateT m s` does.
#[derive(Clone, Copy)]
pub struct Runner {
    /// May use the computation `m`, the first state `s` and the number of answers `wanted`.
    pub code: Code,
    /// The type of the value in the monad that is left: `(a, s)` for `runStateT m s`.
    pub gives: Type,
}

/// An operation of a layer, such as `set p v` with the type `Pos s a -> a -> M ()`.
/// Both `haskell::glue` and `utilc monads` read it.
#[derive(Clone, Copy)]
pub struct LayerOperation {
    pub name: &'static str,
    pub parameters: &'static [&'static str],
    pub ty: Type,
    /// The Haskell in the operation's own layer, before lifting: `setStores p v`. It may use the
    /// `amb` of an inner layer, as `par` does. `write` has none, because `builtin.rs` defines it.
    pub body: Option<Code>,
    pub passing: Passing,
    /// The operation as an `Operation` of `layers/monads.util`, such as `"Set p v"`.
    /// Without it, `utilc monads` cannot unfold the operation.
    pub request: Option<&'static str>,
    /// A simpler type for `utilc monads` to show in place of `ty`: `String -> M a` for `throw`.
    pub unfolded_ty: Option<Type>,
    /// The type variable that needs `Show`: `"e"` in `throw :: Show e => e -> M a`.
    pub showable: Option<&'static str>,
}

/// How an operation is lifted ("passed on") through the layers outside its own. `Lift` uses `lift`,
/// as in `throw e = lift (throwErrors e)`. `Catch` to `Shift` use `Transformer::pass_catch` and its like.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Passing {
    Lift,
    Catch,
    Handler,
    Amb,
    Callcc,
    Reset,
    Shift,
    /// No lifting: the body uses operations that are lifted already, as `blockWith callcc` does.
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

    pub const fn unfolds_as(mut self, request: &'static str) -> Self {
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
