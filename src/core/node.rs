//! The forms of the core.

use smallvec::{SmallVec, smallvec};

use super::data::{CommentLine, ConstructorId};
use super::pattern::{BinderId, Patterns};
use crate::layers::builtin::Builtin;
use crate::support::ids::id;
pub use crate::syntax::literal::Literal;
use crate::syntax::source::Span;

id!(NodeId);
id! {
    /// A loop or a block with labels, as something to jump to.
    ExitId
}
id! {
    /// A name of `elet` and `evar`.
    DynamicId
}

pub type Nodes = SmallVec<[NodeId; 4]>;

pub enum Node {
    Literal(Literal),
    /// A parameter, or a name that a `val` has bound.
    Variable(BinderId),
    /// A constant or a reference of the top level.
    Global(BinderId),
    /// A named function, as a value.
    Function(BinderId),
    /// Runs a named computation.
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
    /// A builtin with all its arguments. `word` is its name or its sign in the source.
    Builtin {
        builtin: Builtin,
        arguments: Nodes,
        word: Span,
        position: Position,
    },
    /// A constructor with all its fields. `word` is its name in the source.
    Construct {
        constructor: ConstructorId,
        fields: Nodes,
        word: Span,
    },
    Case(Box<Case>),
    /// Runs `body` for each item. If `list` is the builtin `Range`, no list need be built.
    For {
        item: BinderId,
        list: NodeId,
        body: NodeId,
        exit: ExitId,
    },
    /// A named function with all its arguments. `mention` is its name there, as a `Function`.
    Call {
        callee: BinderId,
        mention: NodeId,
        arguments: Nodes,
    },
    /// Any other call, which takes one argument after the other.
    Apply {
        function: NodeId,
        arguments: Nodes,
    },
    If {
        condition: NodeId,
        yes: NodeId,
        no: NodeId,
        written: Conditional,
    },
    /// Statements and local definitions, and then what gives the value.
    Sequence {
        steps: Box<[Step]>,
        result: NodeId,
    },
    While {
        condition: NodeId,
        body: NodeId,
        exit: ExitId,
    },
    /// A block that a `goto` jumps into, cut at its labels.
    Labelled {
        segments: Box<[Segment]>,
        exit: ExitId,
    },
    Jump {
        kind: JumpKind,
        exit: ExitId,
    },
    /// `try`, `amb` or `par`.
    Branch {
        kind: BranchKind,
        first: NodeId,
        second: NodeId,
    },
    Elet {
        name: DynamicId,
        value: NodeId,
        body: NodeId,
    },
    Evar {
        name: DynamicId,
    },
    /// A computation as a value, not yet run. Call by name passes these.
    Delay {
        body: NodeId,
    },
    /// Runs the computation in a variable.
    Force(BinderId),
    /// Names the current continuation. It is not a Util function, and only `Resume` can use it.
    Capture {
        /// `callcc` or `shift`.
        builtin: Builtin,
        continuation: BinderId,
        body: NodeId,
    },
    Resume {
        continuation: BinderId,
        value: NodeId,
    },
}

/// Where a builtin stands in the source. The notes translate an operator by a rule of its own.
#[derive(Clone, Copy, PartialEq)]
pub enum Position {
    Prefix,
    Infix,
}

/// What an `If` was written as. Only messages tell them apart.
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

/// Runs its subjects, and then the first alternative whose patterns they match.
pub struct Case {
    /// There are several only in the clauses of a function, and then each is a parameter.
    pub subjects: Nodes,
    pub alternatives: Vec<Alternative>,
    pub written: Matching,
    /// The keyword, the function's name or the pattern, for a message about a value that is missed.
    pub word: Span,
    pub coverage: Coverage,
    /// If it can fail, where it is: `FILE:LINE:COLUMN`, or the name of a function of the library.
    pub place: String,
}

pub struct Alternative {
    /// One for each subject.
    pub patterns: Patterns,
    pub body: NodeId,
    /// Where the patterns are.
    pub span: Span,
    /// Those above the patterns.
    pub comments: Vec<CommentLine>,
}

/// What a `Case` was written as.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Matching {
    Case,
    /// The whole body of a function. The parameters that it matches are used nowhere else.
    Clauses,
    /// The one pattern of a `val`, a lambda or a `for`.
    Binding,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Coverage {
    /// Every value matches, and every alternative can be taken.
    Complete,
    /// Every alternative can be taken.
    Partial,
    /// It was too large to check.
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
    /// Their indices, in sets that call each other. A set comes after those that it mentions.
    pub order: Vec<Vec<usize>>,
}

/// `name parameters = body`
#[derive(Clone)]
pub struct Function {
    pub name: BinderId,
    /// For `f = \x -> e` this is `x`, and the body is `e`.
    pub parameters: Box<[BinderId]>,
    /// How many of them were written left of the `=`.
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
            Node::Builtin { arguments, .. } | Node::Call { arguments, .. } => arguments.clone(),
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
