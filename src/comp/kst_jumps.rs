//! Jumps in `kst`, as in the notes. The constructor `KST` gives a loop or a block its own
//! continuation, and `abort` drops the current continuation.
//!
//! ```text
//! while c do e           KST (\_break ->
//!                          let KST _while = c' >>= \_b ->
//!                                if _b then e' >>= \_ -> KST _while else return ()
//!                          in _while _break)
//! break                  abort (_break ())
//! continue               abort (_while _break)
//!
//! for x in xs do e       xs' >>= \_xs -> KST (\_break -> let _for ... in unKST (_for _xs) _break)
//! continue               abort (unKST (_for _rest) _break)
//!
//! begin l: a; m: b end   KST (\_end ->
//!                          let l = \_ -> unKST a' m
//!                              m = \_ -> unKST b' _end
//!                          in l ())
//! goto l                 abort (l ())
//! ```
//!
//! If `a` gives something other than `()`, its continuation is `\_ -> m ()`.

use super::Comp;
use super::for_loops::ForLoop;
use crate::core::{Checked, ExitId, Head, JumpKind, Node, NodeId, Segment, TypeId};
use crate::monadic::operations::{ABORT_KST, KST, UN_KST};
use crate::monadic::{Binding, BindingKind, Constant, TermId, VariableId};

/// The variables that the jumps to a loop or a block use.
pub enum Destination {
    Loop { name: VariableId, leave: VariableId },
    For { this: ForLoop, leave: VariableId },
    Block { labels: Vec<VariableId> },
}

impl Comp<'_> {
    pub(super) fn kst_loop(&mut self, exit: ExitId, condition: NodeId, body: NodeId) -> TermId {
        let name = self.control("while");
        let leave = self.control("break");
        self.kst_exits
            .insert(exit, Destination::Loop { name, leave });

        let test = self.test(condition);
        let statement = self.expr(body);
        let inside = self.variable(name);
        let again = self.operate(&KST, &[inside]);
        let round = self.round(test, statement, self.type_of(body), again);

        let binding = Binding {
            name,
            value: round,
            kind: BindingKind::InsideKst,
        };
        let start = self.start_round(name, leave);
        let whole = self.let_rec(&[binding], start);
        self.capturing(&KST, leave, whole)
    }

    pub(super) fn kst_for(&mut self, this: ForLoop) -> TermId {
        let leave = self.control("break");
        self.kst_exits
            .insert(this.exit, Destination::For { this, leave });

        let (binding, first) = self.rounds(this, Self::expr);
        let start = self.leaving_after(first, leave);
        let whole = self.let_rec(&[binding], start);
        self.capturing(&KST, leave, whole)
    }

    pub(super) fn kst_block(&mut self, exit: ExitId, segments: &[Segment]) -> TermId {
        let end = self.control("end");
        let labels = self.labels(segments);
        self.kst_exits.insert(
            exit,
            Destination::Block {
                labels: labels.clone(),
            },
        );

        let mut bindings = Vec::new();
        let mut opening = None;
        for (index, segment) in segments.iter().enumerate() {
            let body = self.expr(segment.body);
            let continuation = match labels.get(index + 1) {
                Some(&next) if self.gives_unit(segment.body) => self.variable(next),
                Some(&next) => {
                    let fall_through = self.go_to(next);
                    self.ignoring(fall_through)
                }
                None => self.variable(end),
            };
            let run = self.operate(&UN_KST, &[body, continuation]);
            self.target.move_comments(body, run);
            if segment.label.is_some() {
                let value = self.ignoring(run);
                bindings.push(Binding {
                    name: labels[index],
                    value,
                    kind: BindingKind::Plain,
                });
            } else {
                opening = Some(run);
            }
        }

        let start = opening.unwrap_or_else(|| self.go_to(labels[0]));
        let whole = self.let_rec(&bindings, start);
        self.capturing(&KST, end, whole)
    }

    /// Whether a statement gives `()`. The next label takes `()`, so it can then be the statement's
    /// continuation with no lambda around it.
    fn gives_unit(&self, mut statement: NodeId) -> bool {
        let Checked {
            program, typing, ..
        } = self.checked;
        if self.checked.is_untyped() {
            return false;
        }
        while let Node::Sequence { result, .. } = program[statement] {
            statement = result;
        }
        // A jump never gives a value, so it fits any type.
        matches!(program[statement], Node::Jump { .. })
            || typing.types.head(self.type_of(statement)) == Head::Unit
    }

    pub(super) fn kst_jump(&mut self, kind: JumpKind, exit: ExitId, ty: TypeId) -> TermId {
        let rest = match (kind, &self.kst_exits[&exit]) {
            (
                JumpKind::Break,
                &(Destination::Loop { leave, .. } | Destination::For { leave, .. }),
            ) => {
                let unit = self.constant(Constant::Unit);
                self.enter(leave, unit)
            }
            (JumpKind::Continue, &Destination::Loop { name, leave }) => {
                self.start_round(name, leave)
            }
            (JumpKind::Continue, &Destination::For { this, leave }) => {
                let next = self.next_round(this);
                self.leaving_after(next, leave)
            }
            (JumpKind::Goto { segment }, Destination::Block { labels }) => {
                self.go_to(labels[segment])
            }
            _ => unreachable!("checking ties `goto` to a block, and the other jumps to a loop"),
        };
        self.operate_at(&ABORT_KST, ty, &[rest])
    }

    /// `_while _break`
    fn start_round(&mut self, name: VariableId, leave: VariableId) -> TermId {
        let after = self.variable(leave);
        self.enter(name, after)
    }

    /// `unKST rounds _break`
    fn leaving_after(&mut self, rounds: TermId, leave: VariableId) -> TermId {
        let after = self.variable(leave);
        self.operate(&UN_KST, &[rounds, after])
    }

    /// `label ()`
    fn go_to(&mut self, label: VariableId) -> TermId {
        let token = self.constant(Constant::Token);
        self.enter(label, token)
    }
}
