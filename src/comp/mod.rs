//! `comp`: translates the core to `Target`, by the tables of the lecture notes, which
//! docs/translation.md repeats. Every expression becomes a computation, and no rule simplifies.
//!
//! [`Comp::rule`] is the table's left column. Each function that it calls shows its right column
//! in its comment, where `a'` is the translation of `a`.

mod builtins;
mod calls;
mod control;
mod for_loops;
mod kst_jumps;
mod matching;
mod monads;
mod stack_jumps;
mod terms;
mod values;

use rustc_hash::FxHashMap;

use crate::core::{
    BinderId, Checked, DefinitionId, DefinitionKind, ExitId, Node, NodeId, Position, TypeId,
};
use crate::layers::Dialect;
use crate::layers::builtin::Builtin;
use crate::monadic::{Target, TermId, VariableId};
use crate::support::limits::deeper;

/// Translates one top-level definition.
pub fn comp(checked: &Checked, id: DefinitionId) -> Target<'_> {
    let definition = &checked.program.definitions[id];
    let body = definition.function.body;
    let mut comp = Comp {
        checked,
        dialect: checked.dialect_of(id),
        continuation: monads::continuation(checked, id),
        target: Target::for_source(&checked.program, definition.span),
        variables: FxHashMap::default(),
        kst_exits: FxHashMap::default(),
        stack_exits: FxHashMap::default(),
    };
    comp.target.root = match definition.kind {
        DefinitionKind::Function { .. } => comp.function(&definition.function),
        DefinitionKind::Computation => comp.expr(body),
        DefinitionKind::Constant | DefinitionKind::Reference => {
            let value = comp.value(body);
            comp.commented(body, value)
        }
    };
    if checked.program.export(id).is_some() {
        comp.keep_parameters(&definition.function);
    }
    comp.target
}

struct Comp<'s> {
    checked: &'s Checked,
    dialect: &'s Dialect,
    /// In the `bind` of a declared monad, its second parameter.
    continuation: Option<monads::Continuation>,
    target: Target<'s>,
    variables: FxHashMap<BinderId, VariableId>,
    kst_exits: FxHashMap<ExitId, kst_jumps::Destination>,
    stack_exits: FxHashMap<ExitId, stack_jumps::Destination>,
}

impl Comp<'_> {
    /// Translates the expression at `id` to a computation, and keeps its comments.
    fn expr(&mut self, id: NodeId) -> TermId {
        let computation = deeper(|| self.rule(id));
        self.commented(id, computation)
    }

    fn rule(&mut self, id: NodeId) -> TermId {
        let program = &self.checked.program;
        let is_kst = self.dialect.exposes_continuations();
        let ty = self.type_of(id);
        match program[id] {
            // monads.rs
            Node::Variable(binder) if self.gives_function(binder) => self.continuation(binder, ty),
            Node::Reflect {
                monad,
                mention,
                ref arguments,
            } => self.reflect(monad, mention, arguments),

            // values.rs
            Node::Literal(_) | Node::Variable(_) | Node::Global(_) => self.return_value(id),
            Node::Lambda { .. } | Node::Delay { .. } => self.return_value(id),
            Node::Run(binder) => self.global(binder, ty),
            Node::Force(binder) => self.variable(self.variables[&binder]),
            Node::Tuple { ref parts } => self.tuple(parts),
            Node::List { ref items } => self.list(id, items),

            // calls.rs and builtins.rs
            Node::Function(binder) => self.function_value(binder, ty),
            Node::Call {
                callee,
                mention,
                ref arguments,
            } => self.call(callee, self.type_of(mention), arguments),
            Node::Apply {
                function,
                ref arguments,
            } => self.applications(function, arguments),
            Node::Builtin {
                builtin,
                ref arguments,
                position,
                ..
            } => match (position, &arguments[..]) {
                (_, &[body]) if builtin == Builtin::Reset => self.reset(body),
                (Position::Infix, &[left, right]) => self.operator(builtin, left, right),
                _ => self.builtin(builtin, arguments, ty),
            },

            // matching.rs
            Node::Construct {
                constructor,
                ref fields,
                ..
            } => self.construct(constructor, fields, ty),
            Node::Case(ref case) => self.case(id, case),

            // for_loops.rs
            Node::For {
                item,
                list,
                body,
                exit,
            } => self.for_loop(exit, item, list, body),

            // control.rs
            Node::If {
                condition, yes, no, ..
            } => self.conditional(condition, yes, no),
            Node::Sequence { ref steps, result } => self.sequence(steps, result),
            Node::While {
                condition,
                body,
                exit,
            } if !program.exits[exit].is_used => self.plain_loop(condition, body),
            Node::Branch {
                kind,
                first,
                second,
            } => self.branches(kind, first, second),
            Node::Elet { name, value, body } => self.elet(name, value, body),
            Node::Evar { name } => self.evar(name),
            Node::Capture {
                builtin,
                continuation,
                body,
            } => self.capture(builtin, continuation, body, ty),
            Node::Resume {
                continuation,
                value,
            } => self.resume(continuation, value),

            // kst_jumps.rs
            Node::While {
                condition,
                body,
                exit,
            } if is_kst => self.kst_loop(exit, condition, body),
            Node::Labelled { ref segments, exit } if is_kst => self.kst_block(exit, segments),
            Node::Jump { kind, exit } if is_kst => self.kst_jump(kind, exit, ty),

            // stack_jumps.rs
            Node::While {
                condition,
                body,
                exit,
            } => self.stack_loop(exit, condition, body),
            Node::Labelled { ref segments, exit } => self.stack_block(exit, segments),
            Node::Jump { kind, exit } => self.stack_jump(kind, exit, ty),
        }
    }

    /// Gives `term` the comments that `node` has in the source.
    fn commented(&mut self, node: NodeId, term: TermId) -> TermId {
        if let Some(lines) = self.checked.program.comments.get(&node) {
            self.target.add_comments(term, lines);
        }
        term
    }

    fn type_of(&self, id: NodeId) -> TypeId {
        self.checked.typing.nodes[id]
    }
}
