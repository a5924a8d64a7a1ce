//! The kinds of term in a `Target`, and its variables, constants and bindings.

use super::library::Counterpart;
use crate::core::{BinderId, ConstructorId, DynamicId, NodeId, TypeId};
use crate::layers::builtin::Operation;
use crate::support::ids::id;

id!(TermId);
id!(MatchId);
id!(PatternId);
id!(ConstructionId);
id!(AnnotationId);
id! {
    /// A variable. Each binding has its own id, whatever its name, so substitution cannot capture.
    VariableId
}
id! {
    /// The bindings of one recursive `let`.
    GroupId
}

/// A Haskell expression. A `ty` field holds a Util type, in case GHC needs an annotation there.
#[derive(Clone, Copy, Debug)]
pub enum Term {
    Constant {
        constant: Constant,
        ty: TypeId,
    },
    Variable {
        variable: VariableId,
    },
    /// A top-level definition.
    Global {
        binder: BinderId,
        ty: TypeId,
    },
    /// The Haskell function that the simplifier has put in the place of one of the library's.
    Library {
        counterpart: Counterpart,
        binder: BinderId,
        ty: TypeId,
    },
    /// A use of a function that a `let` defines. It may be polymorphic, so `ty` is its type here.
    Local {
        variable: VariableId,
        ty: TypeId,
    },
    /// A function of Prelude or the runtime. `ty` is the type of its result where the operands may
    /// not decide that, as for `mzero`, and else `TypeId::NONE`.
    Operation {
        operation: &'static Operation,
        ty: TypeId,
    },
    /// A dynamically scoped name: the `x` of `elet x` and `evar x`.
    Dynamic {
        name: DynamicId,
    },
    Tuple {
        parts: Operands,
    },
    List {
        items: Operands,
        ty: TypeId,
    },
    /// A constructor with all its fields.
    Construct {
        construction: ConstructionId,
        fields: Operands,
    },
    /// `case subjects of ...`, which takes the first alternative that matches.
    Case {
        subjects: Operands,
        choices: MatchId,
    },
    Apply {
        function: TermId,
        operands: Operands,
    },
    Lambda {
        parameter: VariableId,
        body: TermId,
        ty: TypeId,
    },
    If {
        condition: TermId,
        yes: TermId,
        no: TermId,
    },
    /// `let variable = value in body`, not recursive. See also [`Variable::needs_signature`].
    Let {
        variable: VariableId,
        value: TermId,
        body: TermId,
    },
    LetRec {
        bindings: GroupId,
        body: TermId,
    },
    Return {
        value: TermId,
    },
    /// `first >>= next`
    Bind {
        first: TermId,
        next: TermId,
    },
    /// Tags a value in an untyped program: `Int 1`.
    Wrap {
        tag: Tag,
        value: TermId,
    },
    /// The computation that checks the tag of an untyped value and removes it: `asInteger v`.
    Unwrap {
        tag: Tag,
        value: TermId,
    },
    /// `term :: ty`. A number may be written `1.0` instead, and an empty string `""`.
    Annotated {
        term: TermId,
        ty: AnnotationId,
    },
}

// A long block has millions of terms, so a term stays small: larger data is kept in side tables.
const _: () = assert!(size_of::<Term>() <= 16);

/// A constructor, and the type of the value that it makes at this use.
#[derive(Clone, Copy, Debug)]
pub struct Construction {
    pub constructor: ConstructorId,
    pub ty: TypeId,
}

/// The type in a `Term::Annotated`: a Util type, and how to turn it into a Haskell type.
#[derive(Clone, Copy, Debug)]
pub enum Annotation {
    Value {
        ty: TypeId,
    },
    /// A computation that gives a `ty`.
    Computation {
        ty: TypeId,
    },
    /// A named function, which takes `arity` arguments at once and gives a computation.
    Function {
        ty: TypeId,
        arity: u32,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constant {
    /// The literal at this node of the source.
    Literal(NodeId),
    Bool(bool),
    Unit,
    /// A `()` that the compiler passes to a label or to `_continue`. It is not a Util value, so an
    /// untyped program does not tag it.
    Token,
    /// A `True` or `False` that tells whether a loop goes on. It is not a Util value either.
    Repeats(bool),
    /// The `0` of `_y == 0`, the test before a division.
    Zero,
    /// The `1` of `i + 1`, the step of a `for` over a range.
    One,
    DivisionMessage,
    /// The error message for when no alternative matches in the `Case` at this node of the source.
    NoMatchMessage(NodeId),
}

/// A list of terms, stored as a range of `Target::operands`.
#[derive(Clone, Copy, Debug)]
pub struct Operands {
    pub(super) start: u32,
    pub len: u32,
}

impl Operands {
    pub const EMPTY: Self = Self { start: 0, len: 0 };

    pub fn indices(self) -> std::ops::Range<usize> {
        self.start as usize..(self.start + self.len) as usize
    }

    pub fn without_last(self) -> Self {
        Self {
            len: self.len - 1,
            ..self
        }
    }
}

#[derive(Clone, Copy)]
pub struct Variable<'s> {
    pub name: &'s str,
    /// Whether the compiler generated the variable. Its name is then written with `_` in front.
    pub is_generated: bool,
    /// Whether it stands for a computation of `ty`, as a parameter does under call by name.
    pub is_computation: bool,
    /// Whether its `let` needs a type signature, without which GHC might infer another type.
    pub needs_signature: bool,
    /// Whether its lambda must be written, and not give way to `>>` or to the eta law. In a
    /// counting `for`, `>>` would keep all the later rounds in memory.
    pub keeps_lambda: bool,
    /// Whether it belongs to a loop or to a block with labels, as `_while` and `_break` do. Such a
    /// variable never shadows another.
    pub is_control: bool,
    /// Whether it is the parameter of a section or a composition, which the source does not name.
    pub is_unnamed: bool,
    /// Whether it is the `k` of a declared monad's `bind`, whose result is inside the `newtype`.
    pub is_continuation: bool,
    /// The tag to check for in an untyped program, if the variable is called or is a condition.
    pub used_as: Option<Tag>,
    pub ty: TypeId,
    pub uses: u32,
    /// The term that the simplifier has substituted for it.
    pub replacement: Option<TermId>,
}

impl<'s> Variable<'s> {
    pub fn generated(name: &'s str, ty: TypeId) -> Self {
        Self {
            name,
            is_generated: true,
            is_computation: false,
            needs_signature: false,
            keeps_lambda: false,
            is_control: false,
            is_unnamed: false,
            is_continuation: false,
            used_as: None,
            ty,
            uses: 0,
            replacement: None,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Binding {
    pub name: VariableId,
    /// The right side. A function's parameters are the outermost lambdas of this term.
    pub value: TermId,
    pub kind: BindingKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BindingKind {
    /// A function of the source, with the number of parameters written left of `=`.
    Function { binder: BinderId, written: u32 },
    /// A `while` or a label.
    Plain,
    /// A `for`, which is a function of one parameter.
    Loop,
    /// `let KST name = value`, for a `while` with jumps in `kst`.
    InsideKst,
}

/// The parts of a `for`, so that a law need not dig them out of its recursive function.
#[derive(Clone, Copy)]
pub struct Iteration {
    pub item: PatternId,
    /// The bind of the body and the next round: `e' >>= \_ -> _for _rest`.
    pub round: TermId,
    /// The call that starts the loop: `_for _xs`, or `_for _first` over a range.
    pub start: TermId,
    /// The upper bound, if the loop is over a range.
    pub last: Option<VariableId>,
}

/// The kinds of value in an untyped program. Each value carries its tag at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    Integer,
    Double,
    Bool,
    Char,
    Unit,
    String,
    List,
    Pair,
    /// Only for `Wrap`: a tuple of three or more parts, which are held as a list.
    Tuple,
    Function,
    Reference,
    Term,
    /// Only for `Unwrap`: any value, as the message of an error.
    Message,
}

impl Tag {
    pub const ALL: [Tag; 13] = [
        Tag::Integer,
        Tag::Double,
        Tag::Bool,
        Tag::Char,
        Tag::Unit,
        Tag::String,
        Tag::List,
        Tag::Pair,
        Tag::Tuple,
        Tag::Function,
        Tag::Reference,
        Tag::Term,
        Tag::Message,
    ];

    /// The names of the runtime's functions for `Wrap` and `Unwrap`, or "" where there is none.
    pub fn names(self) -> (&'static str, &'static str) {
        match self {
            Tag::Integer => ("Int", "asInteger"),
            Tag::Double => ("Double", "asDouble"),
            Tag::Bool => ("Bool", "asBool"),
            Tag::Char => ("Char", "asChar"),
            Tag::Unit => ("Unit", ""),
            Tag::String => ("string", "asString"),
            Tag::List => ("List", "asList"),
            Tag::Pair => ("Pair", "asPair"),
            Tag::Tuple => ("Tuple", ""),
            Tag::Function => ("function", "asFunction"),
            Tag::Reference => ("reference", "asReference"),
            Tag::Term => ("fromTerm", "asTerm"),
            Tag::Message => ("", "asMessage"),
        }
    }
}
