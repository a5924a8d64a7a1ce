//! The forms of a `Target`.

use crate::core::{BinderId, ConstructorId, DynamicId, NodeId, TypeId};
use crate::layers::builtin::Operation;
use crate::support::ids::id;

id!(TermId);
id!(MatchId);
id!(ConstructionId);
id!(AnnotationId);
id! {
    /// One place where a variable is bound, so that no substitution can capture one.
    VariableId
}
id! {
    /// The bindings of one recursive `let`.
    GroupId
}

/// A term that carries a `ty` is one whose type GHC may need to be told.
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
    /// A function of a `let`, which may be polymorphic.
    Local {
        variable: VariableId,
        ty: TypeId,
    },
    /// A function of Prelude or the runtime. The type is that of its `B`.
    Operation {
        operation: &'static Operation,
        ty: TypeId,
    },
    /// A name of `elet` and `evar`.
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
    /// The first alternative whose patterns the subjects match.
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
    /// See also [`Variable::needs_signature`].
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
    /// Makes a value of an untyped program.
    Wrap {
        tag: Tag,
        value: TermId,
    },
    /// The computation that checks and opens a value of an untyped program.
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

// A long block has millions of terms, so what would make them larger is kept in tables.
const _: () = assert!(size_of::<Term>() <= 16);

/// A constructor, and the type of what it makes here.
#[derive(Clone, Copy, Debug)]
pub struct Construction {
    pub constructor: ConstructorId,
    pub ty: TypeId,
}

/// A Util type, and which of its counterparts in Haskell is meant.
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
    /// A `()` that only passes control, and is no value of Util.
    Token,
    /// A `True` or `False` that tells whether a loop goes on, and is no value of Util.
    Repeats(bool),
    /// What a divisor is compared with.
    Zero,
    /// What a `for` counts by.
    One,
    DivisionMessage,
    /// What to say when nothing matches in the `Case` at this node of the source.
    NoMatchMessage(NodeId),
}

/// Terms that stand side by side in `Target::operands`.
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
    /// Whether the compiler made it up. It is then written with `_` in front.
    pub is_generated: bool,
    /// Whether it stands for a computation of `ty`, as a parameter does under call by name.
    pub is_computation: bool,
    /// Whether the `let` that binds it must be given its type, or GHC might choose another.
    pub needs_signature: bool,
    /// Whether to write `>>= \_ ->` for it and not `>>`, which would hold on to all that follows.
    pub keeps_lambda: bool,
    /// The kind of value that it must hold, because it is called or tested.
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
    /// For a function, its parameters are the lambdas at the top.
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
    /// `KST name = value`.
    InsideKst,
}

/// The kinds of value in an untyped program.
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
    /// Only for `Wrap`: three parts or more, as a list.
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

    /// The runtime's functions for `Wrap` and `Unwrap`.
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
