//! The expressions of the core.

use smallvec::{SmallVec, smallvec};

use super::data::{CommentLine, ConstructorId};
use super::pattern::{BinderId, Patterns};
use crate::layers::MonadId;
use crate::layers::builtin::Builtin;
use crate::support::ids::id;
pub use crate::syntax::literal::Literal;
use crate::syntax::source::Span;

id!(NodeId);
id!(DefinitionId);
id! {
    /// The target of a jump: a loop, or a block with labels.
    ExitId
}
id! {
    /// A dynamically scoped variable, which `elet` binds and `evar` uses.
    DynamicId
}

pub type Nodes = SmallVec<[NodeId; 4]>;

pub enum Node {
    Literal(Literal),
    /// A local variable, such as a parameter or the `x` of `val x = 1 in x`.
    Variable(BinderId),
    /// A top-level constant or reference: `n` after `n = 1`, or `total` after `ref total = 0`.
    Global(BinderId),
    /// A named function as a value: the `f` of `map f xs`, after `f x = x + 1`.
    Function(BinderId),
    /// A use of a named computation: after `m = write 1`, each `m` writes again.
    Run(BinderId),
    Tuple {
        parts: Nodes,
    },
    List {
        items: Nodes,
    },
    Lambda {
        parameter: BinderId,
        body: NodeId,
    },
    /// A builtin with all its arguments: `write x` or `a + b`. `word` spans the `write` or the `+`.
    Builtin {
        builtin: Builtin,
        arguments: Nodes,
        word: Span,
        position: Position,
    },
    /// A constructor with all its fields: `Just 1`. `word` is the span of `Just`.
    Construct {
        constructor: ConstructorId,
        fields: Nodes,
        word: Span,
    },
    Case(Box<Case>),
    /// `for item in list do body`. If `list` is a range such as `[1 .. n]`, no list need be built.
    For {
        item: BinderId,
        list: NodeId,
        body: NodeId,
        exit: ExitId,
    },
    /// A known call with all its arguments: `f 1 2`, after `f x y = x + y`. `mention` is the
    /// `Function` node for the `f` in the call.
    Call {
        callee: BinderId,
        mention: NodeId,
        arguments: Nodes,
    },
    /// Any other call, such as `g 1 2` where `g` is a parameter. It passes one argument at a time.
    Apply {
        function: NodeId,
        arguments: Nodes,
    },
    /// `if a then b else c`, and also the desugared `a && b` and `a || b`.
    If {
        condition: NodeId,
        yes: NodeId,
        no: NodeId,
        written: Conditional,
    },
    /// `begin write 1; val x = 2 in x end` has a `Do` step, a `Val` step and the result `x`.
    Sequence {
        steps: Box<[Step]>,
        result: NodeId,
    },
    While {
        condition: NodeId,
        body: NodeId,
        exit: ExitId,
    },
    /// A block that a `goto` targets, cut at its labels: `begin a; again: b; goto again end`.
    Labelled {
        segments: Box<[Segment]>,
        exit: ExitId,
    },
    /// `break`, `continue` or `goto again`.
    Jump {
        kind: JumpKind,
        exit: ExitId,
    },
    /// `try a catch b`, `amb a or b` or `par a and b`.
    Branch {
        kind: BranchKind,
        first: NodeId,
        second: NodeId,
    },
    /// `elet x = value in body` binds `x` with dynamic scope, and does not run `value`.
    Elet {
        name: DynamicId,
        value: NodeId,
        body: NodeId,
    },
    /// `evar x` runs the computation that `x` is bound to now.
    Evar {
        name: DynamicId,
    },
    /// Monadic reflection: makes an effect of the computation that an export of `monad` gives for
    /// `arguments`. `mention` names the export. This is the whole body of a derived definition.
    Reflect {
        monad: MonadId,
        mention: NodeId,
        arguments: Nodes,
    },
    /// A thunk: a computation as a value, not yet run. Call by name makes one of `a` in `f a`.
    Delay {
        body: NodeId,
    },
    /// Runs the thunk in a variable. Under call by name, each `x` in the body of `f x = x + x`.
    Force(BinderId),
    /// Binds the current continuation, for `callcc f` or `shift f` under call by name. The
    /// continuation is not a Util function, and only `Resume` can use it.
    Capture {
        /// `callcc` or `shift`.
        builtin: Builtin,
        continuation: BinderId,
        body: NodeId,
    },
    /// Passes `value` to a continuation that `Capture` has bound.
    Resume {
        continuation: BinderId,
        value: NodeId,
    },
}

/// Whether a builtin is written as in `div a b` or as in `a // b`. The translation in the lecture
/// notes has a separate rule for operators.
#[derive(Clone, Copy, PartialEq)]
pub enum Position {
    Prefix,
    Infix,
}

/// The source construct that an `If` was desugared from.
#[derive(Clone, Copy, PartialEq)]
pub enum Conditional {
    If,
    /// An `if` without `else`.
    OneArmed,
    And,
    Or,
}

#[derive(Clone, Copy, PartialEq)]
pub enum BranchKind {
    Try,
    Amb,
    Par,
}

#[derive(Clone, Copy, PartialEq)]
pub enum JumpKind {
    Break,
    Continue,
    Goto { segment: usize },
}

/// A pattern match. It evaluates its subjects, then takes the first alternative that matches them.
pub struct Case {
    /// The values to match. Only the clauses of a function have several, which are its parameters.
    pub subjects: Nodes,
    pub alternatives: Vec<Alternative>,
    pub written: Matching,
    /// The span for a diagnostic about a missing case: the keyword, function name or pattern.
    pub word: Span,
    pub coverage: Coverage,
    /// For the run-time error if nothing matches: `FILE:LINE:COLUMN`, or a library function's name.
    pub place: String,
}

pub struct Alternative {
    /// One pattern for each subject.
    pub patterns: Patterns,
    pub body: NodeId,
    /// Where the patterns are.
    pub span: Span,
    /// The source comments above the patterns.
    pub comments: Vec<CommentLine>,
}

/// The source construct that a `Case` was desugared from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Matching {
    Case,
    /// A function's clauses, such as `f 0 = 1` and `f n = n`. The `Case` is the whole body, and
    /// the parameters that it matches are used nowhere else.
    Clauses,
    /// The single pattern of a `val`, a lambda or a `for`, as in `val (q, r) = e in q`.
    Binding,
}

/// The result of the exhaustiveness check, which also removes redundant alternatives.
#[derive(Clone, Copy, PartialEq)]
pub enum Coverage {
    /// The match is exhaustive, and no alternative is redundant.
    Complete,
    /// Some value matches no alternative, but no alternative is redundant.
    Partial,
    /// The match has not been checked, because it is too large.
    Unchecked,
}

pub enum Step {
    /// Runs a statement, and drops its value.
    Do(NodeId),
    Val {
        name: BinderId,
        value: NodeId,
    },
    Functions(Box<Group>),
}

/// The functions that stand together in a `let`, and may call each other.
pub struct Group {
    pub functions: Vec<Function>,
    /// Indices into `functions`, as strongly connected components of the call graph, callees first.
    pub order: Vec<Vec<usize>>,
}

/// `name parameters = body`
#[derive(Clone)]
pub struct Function {
    pub name: BinderId,
    /// Includes those of a lambda: for `f = \x -> e` the parameter is `x`, and the body is `e`.
    pub parameters: Box<[BinderId]>,
    /// How many parameters were written left of the `=`.
    pub written: usize,
    pub body: NodeId,
}

/// The statements from one label to the next. Only the first segment may lack a label.
#[derive(Clone, Copy)]
pub struct Segment {
    pub label: Option<BinderId>,
    pub body: NodeId,
}

impl Conditional {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::If | Self::OneArmed => "if",
            Self::And => "&&",
            Self::Or => "||",
        }
    }
}

impl BranchKind {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Try => "try",
            Self::Amb => "amb",
            Self::Par => "par",
        }
    }
}

impl Node {
    /// The definition or local function that the node names, if it is such a name.
    pub fn named(&self) -> Option<BinderId> {
        match *self {
            Node::Function(binder) | Node::Run(binder) | Node::Global(binder) => Some(binder),
            _ => None,
        }
    }

    /// The nodes right inside this one, from left to right.
    pub fn children(&self) -> Nodes {
        match self {
            Node::Literal(_) | Node::Variable(_) | Node::Global(_) | Node::Function(_) => {
                Nodes::new()
            }
            Node::Run(_) | Node::Jump { .. } | Node::Evar { .. } | Node::Force(_) => Nodes::new(),
            Node::Tuple { parts } | Node::Construct { fields: parts, .. } => parts.clone(),
            Node::For { list, body, .. } => smallvec![*list, *body],
            Node::Case(case) => {
                let bodies = case.alternatives.iter().map(|alternative| alternative.body);
                case.subjects.iter().copied().chain(bodies).collect()
            }
            Node::List { items } => items.clone(),
            Node::Builtin { arguments, .. }
            | Node::Call { arguments, .. }
            | Node::Reflect { arguments, .. } => arguments.clone(),
            Node::Apply {
                function,
                arguments,
            } => [function].into_iter().chain(arguments).copied().collect(),
            Node::Lambda { body, .. } | Node::Delay { body } | Node::Capture { body, .. } => {
                smallvec![*body]
            }
            Node::Resume { value, .. } => smallvec![*value],
            Node::If {
                condition, yes, no, ..
            } => smallvec![*condition, *yes, *no],
            Node::While {
                condition, body, ..
            } => smallvec![*condition, *body],
            Node::Branch { first, second, .. } => smallvec![*first, *second],
            Node::Elet { value, body, .. } => smallvec![*value, *body],
            Node::Labelled { segments, .. } => {
                segments.iter().map(|segment| segment.body).collect()
            }
            Node::Sequence { steps, result } => steps
                .iter()
                .flat_map(Step::children)
                .chain([*result])
                .collect(),
        }
    }
}

impl Step {
    pub fn children(&self) -> Nodes {
        match self {
            Step::Do(value) | Step::Val { value, .. } => smallvec![*value],
            Step::Functions(group) => group
                .functions
                .iter()
                .map(|function| function.body)
                .collect(),
        }
    }
}
