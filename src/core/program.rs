//! A whole program in the core: its definitions, and the tables that their nodes refer to.

use std::ops::Index;

use cranelift_entity::{EntityRef, PrimaryMap};
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use super::data::{
    Applied, AppliedId, CommentLine, Constructor, ConstructorId, DataType, FieldType, Origin,
    Signature,
};
use super::monad::{Export, Monad};
use super::node::{DefinitionId, DynamicId, ExitId, Function, Literal, Node, NodeId, Step};
use super::pattern::{BinderId, Pattern, PatternId, PatternTable};
use super::types::{DataId, Head};
use crate::layers::MonadId;
use crate::layers::builtin::Builtin;
use crate::support::limits::deeper;
use crate::syntax::source::Span;

#[derive(Default)]
pub struct Program {
    /// Those of the monads, then those of the top level in source order, and then the library
    /// functions that they use.
    pub definitions: PrimaryMap<DefinitionId, Definition>,
    /// The strongly connected components of the definitions. Each comes after those that it uses.
    pub order: Vec<Vec<DefinitionId>>,
    pub main: Option<DefinitionId>,
    pub nodes: PrimaryMap<NodeId, Node>,
    pub spans: PrimaryMap<NodeId, Span>,
    /// The nodes that were lowered as a `Case`, so that checking them needs no search.
    pub cases: Vec<NodeId>,
    pub patterns: PatternTable,
    pub pattern_spans: PrimaryMap<PatternId, Span>,
    pub data_types: PrimaryMap<DataId, DataType>,
    pub constructors: PrimaryMap<ConstructorId, Constructor>,
    pub field_types: PrimaryMap<AppliedId, Applied>,
    pub monads: PrimaryMap<MonadId, Monad>,
    /// How many nodes and binders belong to the blocks of the monads. They come first.
    pub in_blocks: Counts,
    /// The signatures that the program gives, by the name of their definition.
    pub signatures: FxHashMap<BinderId, Signature>,
    pub binders: PrimaryMap<BinderId, Binder>,
    /// The `val`s that shadow another variable, so that checking them needs no scopes.
    pub shadowings: Vec<Shadowing>,
    pub exits: PrimaryMap<ExitId, Exit>,
    pub dynamics: PrimaryMap<DynamicId, SmolStr>,
    /// The comments inside definitions, by the statement or the branch that they are about. For a
    /// `val` that is its value, and for a local function its body.
    pub comments: FxHashMap<NodeId, Vec<CommentLine>>,
    /// The parameter of each lambda that was written as a section or with `.`.
    pub unnamed_parameters: FxHashSet<BinderId>,
    /// The builtins that the program uses.
    pub builtins: FxHashSet<Builtin>,
    /// The definitions that mention a function of the library.
    pub library_users: FxHashSet<BinderId>,
    /// Whether any [`Exit`] is jumped to from inside a function.
    pub has_jump_from_function: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Counts {
    pub nodes: usize,
    pub binders: usize,
}

pub struct Definition {
    pub function: Function,
    pub kind: DefinitionKind,
    pub origin: Origin,
    /// The monad whose block it is in. Each block has a copy of the library functions that it uses.
    pub block: Option<MonadId>,
    pub span: Span,
    /// The source comments above the definition.
    pub comments: Vec<CommentLine>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DefinitionKind {
    Function {
        arity: usize,
    },
    /// `n = [1, 2]`: made only of literals, lists, tuples and constructors.
    Constant,
    /// `m = write 1`, which runs each time `m` is used. The main expression is also of this kind.
    Computation,
    Reference,
}

pub struct Binder {
    /// `_` and `()` are parameters that bind nothing, and a closing expression has the empty name.
    pub name: SmolStr,
    pub span: Span,
    pub kind: BinderKind,
    /// Whether the compiler generated the name.
    pub is_generated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinderKind {
    Parameter,
    Val,
    /// The `x` of `let x = a in b`. Call by name delays this `a`, but not the `a` of a `val`.
    Let,
    /// A function of a `let`.
    Function {
        arity: usize,
        /// How many named definitions enclose the function, counting the top-level definition.
        depth: u32,
    },
    Definition {
        id: DefinitionId,
        kind: DefinitionKind,
    },
    Label,
    /// A name that has been reported as missing or broken. It is taken to have any type, so that
    /// the rest can be checked.
    Assumed,
}

/// A `val` that shadows a variable, as the second does in `val n = 1 in val n = 2 in n`.
pub struct Shadowing {
    pub inner: BinderId,
    pub hidden: BinderId,
}

/// Which kinds of jump target a loop, or a block with labels.
#[derive(Clone, Copy, Default)]
pub struct Exit {
    pub is_used: bool,
    pub breaks: bool,
    pub continues: bool,
    pub continues_in_condition: bool,
    /// Whether a jump comes from inside a function, which may be called from anywhere.
    pub from_function: bool,
}

impl Index<NodeId> for Program {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id]
    }
}

impl Index<BinderId> for Program {
    type Output = Binder;

    fn index(&self, id: BinderId) -> &Binder {
        &self.binders[id]
    }
}

impl Program {
    pub fn add(&mut self, node: Node, span: Span) -> NodeId {
        self.spans.push(span);
        self.nodes.push(node)
    }

    pub fn add_pattern(&mut self, pattern: Pattern, span: Span) -> PatternId {
        self.pattern_spans.push(span);
        self.patterns.push(pattern)
    }

    pub fn add_field_type(&mut self, head: Head, arguments: Vec<FieldType>) -> FieldType {
        FieldType::Applied(self.field_types.push(Applied { head, arguments }))
    }

    /// The definitions that the source has.
    pub fn own_definitions(&self) -> impl DoubleEndedIterator<Item = DefinitionId> {
        self.definitions
            .keys()
            .filter(|&id| self.definitions[id].origin == Origin::Program)
    }

    /// The definitions that the main expression can name, and that expression. For a monad, these
    /// are its operations as the program sees them.
    pub fn top_level(&self) -> impl DoubleEndedIterator<Item = DefinitionId> {
        let is_top = |own: &Definition| own.block.is_none() && own.origin != Origin::Library;
        self.definitions
            .keys()
            .filter(move |&id| is_top(&self.definitions[id]))
    }

    /// What a definition is to its monad, if it is an export.
    pub fn export(&self, id: DefinitionId) -> Option<(MonadId, Export)> {
        let monad = self.definitions[id].block?;
        let mut exports = self.monads[monad].exports.iter();
        Some((monad, *exports.find(|export| export.definition == id)?))
    }

    pub fn is_in_block(&self, id: NodeId) -> bool {
        id.index() < self.in_blocks.nodes
    }

    /// The export that `id` calls, if `id` is an operation as the program sees it.
    pub fn reflected(&self, id: DefinitionId) -> Option<(MonadId, DefinitionId)> {
        let definition = &self.definitions[id];
        let mut body =
            (definition.origin == Origin::Derived).then_some(definition.function.body)?;
        // Call by name runs the arguments first.
        while let Node::Sequence { result, .. } = self[body] {
            body = result;
        }
        let Node::Reflect { monad, mention, .. } = self[body] else {
            return None;
        };
        Some((monad, self.mentioned(mention)?))
    }

    /// The definition in the source that `id` is derived from, or else `id` itself.
    pub fn source_of(&self, id: DefinitionId) -> DefinitionId {
        let place = |id: DefinitionId| self[self.definitions[id].function.name].span;
        match self.definitions[id].origin {
            Origin::Derived => self.own_definitions().find(|&own| place(own) == place(id)),
            Origin::Program | Origin::Library => None,
        }
        .unwrap_or(id)
    }

    /// The top-level definition that the node `id` names, if it is such a name.
    pub fn mentioned(&self, id: NodeId) -> Option<DefinitionId> {
        self.definition_of(self[id].named()?)
    }

    /// Uncurrying: treats `f x = \y -> e` as `f x y = e`. Gives all the parameters, and `e`.
    pub fn uncurried(&self, parameters: &[BinderId], mut body: NodeId) -> (Vec<BinderId>, NodeId) {
        let mut parameters = parameters.to_vec();
        while let Node::Lambda {
            parameter,
            body: inner,
        } = self[body]
        {
            parameters.push(parameter);
            body = inner;
        }
        (parameters, body)
    }

    pub fn span(&self, id: NodeId) -> Span {
        self.spans[id]
    }

    /// The run-time error of the generated Haskell when nothing matches in the `Case` at `id`.
    pub fn no_match_message(&self, id: NodeId) -> String {
        let place = match &self[id] {
            Node::Case(case) => case.place.as_str(),
            _ => "",
        };
        format!("{place}: no alternative matches")
    }

    /// The `x` and the `b`, if `id` is the handler of `try a catch x -> b`.
    pub fn named_handler(&self, id: NodeId) -> Option<(BinderId, NodeId)> {
        let Node::Sequence { steps, result } = &self[id] else {
            return None;
        };
        match **steps {
            [Step::Val { name, value }]
                if let Node::Builtin {
                    builtin: Builtin::Caught,
                    ..
                } = self[value] =>
            {
                Some((name, *result))
            }
            _ => None,
        }
    }

    pub fn uses(&self, builtin: Builtin) -> bool {
        self.builtins.contains(&builtin)
    }

    /// Whether a function of this name is called or passed anywhere.
    pub fn mentions_function(&self, name: &str) -> bool {
        let mut nodes = self.nodes.values();
        nodes.any(|node| matches!(*node, Node::Function(binder) if self[binder].name == name))
    }

    pub fn reads_input(&self) -> bool {
        use Builtin::{Eof, ReadChar, ReadInt, ReadLine, ReadRest};
        [ReadChar, ReadLine, ReadInt, ReadRest, Eof]
            .into_iter()
            .any(|builtin| self.uses(builtin))
    }

    /// Whether the program makes no character outside ASCII, by a literal or by `chr`.
    pub fn has_only_ascii_text(&self) -> bool {
        let is_ascii = |code: &u32| *code < 0x80;
        let has_only_ascii = |node: &Node| match node {
            Node::Literal(Literal::Char(code)) => is_ascii(code),
            Node::Literal(Literal::String(codes)) => codes.iter().all(is_ascii),
            // The message for a failed match names the file.
            Node::Case(case) => case.place.is_ascii(),
            _ => true,
        };
        !self.uses(Builtin::Chr) && self.nodes.values().all(has_only_ascii)
    }

    /// Whether `id` is a literal, or a list, a tuple or a constructor of constants.
    pub fn is_constant(&self, id: NodeId) -> bool {
        match &self[id] {
            Node::Literal(_) => true,
            Node::Tuple { parts }
            | Node::List { items: parts }
            | Node::Construct { fields: parts, .. } => {
                deeper(|| parts.iter().all(|&part| self.is_constant(part)))
            }
            _ => false,
        }
    }

    /// The top-level definition that `binder` names, if it names one.
    pub fn definition_of(&self, binder: BinderId) -> Option<DefinitionId> {
        match self[binder].kind {
            BinderKind::Definition { id, .. } => Some(id),
            _ => None,
        }
    }

    pub fn definition_kind(&self, binder: BinderId) -> Option<DefinitionKind> {
        match self[binder].kind {
            BinderKind::Definition { kind, .. } => Some(kind),
            _ => None,
        }
    }

    /// How many parameters `binder` has, if it names a function at the top level or in a `let`.
    pub fn arity(&self, binder: BinderId) -> Option<usize> {
        match self[binder].kind {
            BinderKind::Function { arity, .. } => Some(arity),
            BinderKind::Definition {
                kind: DefinitionKind::Function { arity },
                ..
            } => Some(arity),
            _ => None,
        }
    }

    /// The name of a definition. A closing expression goes by `main`.
    pub fn name_of(&self, id: DefinitionId) -> &str {
        match self[self.definitions[id].function.name].name.as_str() {
            "" => "main",
            name => name,
        }
    }

    /// The declared references.
    pub fn references(&self) -> impl Iterator<Item = (DefinitionId, &Definition)> {
        self.definitions
            .iter()
            .filter(|(_, definition)| definition.kind == DefinitionKind::Reference)
    }
}
