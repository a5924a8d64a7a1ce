//! Jumps in a stack of layers. Its monad has no constructor like `KST` to give the continuation,
//! so `callcc` captures it. A loop captures only the continuations that its jumps use.
//!
//! ```text
//! while c do e           callcc (\_break ->
//!                          let _while = c' >>= \_b ->
//!                                if _b then callcc (\_continue -> e' >>= \_ -> return ()) >>= \_ -> _while
//!                                else return ()
//!                          in _while)
//! break                  abort (_break ())
//! continue               abort (_continue ())
//!
//! begin l: a; m: b end   block (\_goto -> let l = a' >>= \_ -> m; m = b' in l)
//! goto l                 abort (_goto l)
//! ```
//!
//! A `for` has its two `callcc` in the same places as a `while`.

use super::Comp;
use super::control::Test;
use super::for_loops::ForLoop;
use crate::core::{ExitId, JumpKind, NodeId, Segment, TypeId};
use crate::layers::builtin::Builtin;
use crate::monadic::operations::{ABORT, BLOCK};
use crate::monadic::{Binding, BindingKind, Constant, TermId, VariableId};

/// The variables that the jumps to a loop or a block use.
pub enum Destination {
    /// `break` calls the continuation `leave`. `continue` calls `skip`, with `signal` as argument.
    Loop {
        leave: VariableId,
        skip: VariableId,
        signal: Constant,
    },
    Block {
        goto: VariableId,
        labels: Vec<VariableId>,
    },
}

impl Comp<'_> {
    pub(super) fn stack_loop(&mut self, exit: ExitId, condition: NodeId, body: NodeId) -> TermId {
        let jumps = self.checked.program.exits[exit];
        let callcc = Builtin::Callcc.operation();
        let name = self.control("while");
        let leave = self.control("break");
        let skip = self.control("continue");
        let signal = if jumps.continues_in_condition {
            Constant::Repeats(true)
        } else {
            Constant::Token
        };
        self.stack_exits.insert(
            exit,
            Destination::Loop {
                leave,
                skip,
                signal,
            },
        );

        let test = self.test(condition);
        let mut statement = self.expr(body);
        let again = self.variable(name);
        let round = if jumps.continues_in_condition {
            self.round_inside_capture(skip, test, statement, again)
        } else {
            if jumps.continues {
                statement = self.then_return(statement, signal);
                statement = self.capturing(callcc, skip, statement);
            }
            self.round(test, statement, self.type_of(body), again)
        };

        let whole = self.looping(name, round);
        if jumps.breaks {
            self.capturing(callcc, leave, whole)
        } else {
            whole
        }
    }

    pub(super) fn stack_for(&mut self, this: ForLoop) -> TermId {
        let jumps = self.checked.program.exits[this.exit];
        let callcc = Builtin::Callcc.operation();
        let leave = self.control("break");
        let skip = self.control("continue");
        let signal = Constant::Token;
        self.stack_exits.insert(
            this.exit,
            Destination::Loop {
                leave,
                skip,
                signal,
            },
        );

        let (binding, start) = self.rounds(this, |comp, body| {
            let statement = comp.expr(body);
            if !jumps.continues {
                return statement;
            }
            let statement = comp.then_return(statement, signal);
            comp.capturing(callcc, skip, statement)
        });
        let whole = self.let_rec(&[binding], start);
        if jumps.breaks {
            self.capturing(callcc, leave, whole)
        } else {
            whole
        }
    }

    /// One round of a loop that has a `continue` in its condition. The `callcc` must then cover the
    /// condition too, so the round returns whether the loop goes on:
    ///
    /// ```text
    /// callcc (\_continue -> c' >>= \_b -> if _b then e' >>= \_ -> return True else return False)
    ///   >>= \_b -> if _b then _while else return ()
    /// ```
    fn round_inside_capture(
        &mut self,
        skip: VariableId,
        test: Test,
        body: TermId,
        again: TermId,
    ) -> TermId {
        let go_on = self.then_return(body, Constant::Repeats(true));
        let stop = self.constant(Constant::Repeats(false));
        let stop = self.returning(stop);
        let round = self.if_then_else(test, go_on, stop);
        let repeats = Test {
            computation: self.capturing(Builtin::Callcc.operation(), skip, round),
            truth: self.temporary("b", TypeId::NONE),
        };
        let done = self.return_unit();
        self.if_then_else(repeats, again, done)
    }

    pub(super) fn stack_block(&mut self, exit: ExitId, segments: &[Segment]) -> TermId {
        let goto = self.control("goto");
        let labels = self.labels(segments);
        self.stack_exits.insert(
            exit,
            Destination::Block {
                goto,
                labels: labels.clone(),
            },
        );

        let mut bindings = Vec::new();
        let mut opening = None;
        for (index, segment) in segments.iter().enumerate() {
            let mut value = self.expr(segment.body);
            if let Some(&next) = labels.get(index + 1) {
                let fall_through = self.variable(next);
                value = self.then(value, fall_through);
            }
            if segment.label.is_some() {
                bindings.push(Binding {
                    name: labels[index],
                    value,
                    kind: BindingKind::Plain,
                });
            } else {
                opening = Some(value);
            }
        }

        let start = opening.unwrap_or_else(|| self.variable(labels[0]));
        let whole = self.let_rec(&bindings, start);
        self.capturing(&BLOCK, goto, whole)
    }

    pub(super) fn stack_jump(&mut self, kind: JumpKind, exit: ExitId, ty: TypeId) -> TermId {
        let (continuation, argument) = match (kind, &self.stack_exits[&exit]) {
            (JumpKind::Break, &Destination::Loop { leave, .. }) => {
                (leave, self.constant(Constant::Unit))
            }
            (JumpKind::Continue, &Destination::Loop { skip, signal, .. }) => {
                (skip, self.constant(signal))
            }
            (JumpKind::Goto { segment }, &Destination::Block { goto, ref labels }) => {
                (goto, self.variable(labels[segment]))
            }
            _ => unreachable!("checking ties `goto` to a block, and the other jumps to a loop"),
        };
        let rest = self.enter(continuation, argument);
        self.operate_at(&ABORT, ty, &[rest])
    }

    /// `first >>= \_ -> return constant`
    fn then_return(&mut self, first: TermId, constant: Constant) -> TermId {
        let value = self.constant(constant);
        let rest = self.returning(value);
        self.then(first, rest)
    }
}
