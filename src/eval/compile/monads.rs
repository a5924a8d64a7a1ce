//! The operations of a monad that the program declares.
//!
//! With layers, an operation is an event like any other. Where the monad is outermost, and only
//! `stores` and `streams` are inside it, the machine runs it alone by *monadic reflection*:
//!
//! ```text
//! an operation     shift (\k -> bind computation k)
//! the program      run (reset (return main))
//! ```

use cranelift_entity::EntityRef;

use super::body::{Body, Goal};
use super::tables::{Operand, Origin};
use crate::core::{Method, NodeId};
use crate::eval::code::{Effect, Op, Operands, Place};
use crate::eval::value::Value;
use crate::layers::MonadId;
use crate::layers::builtin::Builtin;

impl Body<'_> {
    pub fn reflect(&mut self, monad: MonadId, export: NodeId, arguments: &[NodeId], goal: Goal) {
        if self.rules.is_layered {
            let at = self.top;
            self.value(
                Value::Int(monad.index() as i64),
                Goal::Into(self.first_free()),
            );
            self.claim();
            self.push_computation(export, arguments);
            return self.emit_effect(Effect::Reflect, at, goal);
        }
        self.shift(goal, |body, continuation, _| {
            let at = body.top;
            body.push_computation(export, arguments);
            body.deliver(Operand::Place(continuation), Goal::Into(body.first_free()));
            body.claim();
            if body.has_state(monad) {
                body.wait_for_state(at + 1);
            }
            body.return_method(monad, Method::Bind, at);
        });
    }

    /// Compiles the main expression of a program whose `monad` the machine runs alone.
    pub fn reify(&mut self, monad: MonadId, main: NodeId) {
        let at = self.top;
        let start = self.label();
        let computation = self.claim();
        self.emit(Op::Detach {
            to: computation,
            at,
            target: start.0,
        });
        if self.has_state(monad) {
            self.value(Value::Unit, Goal::Into(self.first_free()));
            self.claim();
            self.wait_for_state(at);
        } else {
            self.apply(computation, computation, at, Goal::Into(computation));
        }
        self.return_method(monad, Method::Run, at);

        self.top = at;
        self.mark(start);
        self.main(main, Goal::Into(self.first_free()));
        self.claim();
        self.return_method(monad, Method::Return, at);
    }

    /// Emits `Origin::Continue`, whose registers hold `k`, `a` and `s`. The layers take `k (a, s)`.
    pub fn continue_with_state(&mut self) {
        let [continuation, value, state, rest] = [0, 1, 2, 3].map(Place::register);
        if self.rules.is_layered {
            let operands = Operands {
                to: value,
                left: value,
                right: state,
            };
            self.emit(Op::builtin(Builtin::Pair, operands));
            return self.invoke();
        }
        self.apply(continuation, value, 3, Goal::Into(rest));
        self.apply(rest, state, 3, Goal::Return);
    }

    fn has_state(&self, monad: MonadId) -> bool {
        self.checked.program.monads[monad].state.is_some()
    }

    /// Calls the export of an operation. If it takes a state too, that makes a partial application.
    fn push_computation(&mut self, export: NodeId, arguments: &[NodeId]) {
        let callee = self.checked.program[export].named();
        let at = self.top;
        let goal = Goal::Into(self.first_free());
        self.call(callee.expect("it names an export"), export, arguments, goal);
        self.top = at + 1;
    }

    /// Makes a closure of `Origin::Continue` from the registers from `at` on, and leaves it at `at`.
    fn wait_for_state(&mut self, at: u32) {
        let function = self.compiler.declare(Origin::Continue, 3);
        self.emit(Op::Close {
            function,
            at,
            count: self.top - at,
        });
        self.top = at + 1;
    }

    /// Returns a method applied to the registers from `at` on. A missing `run` is the identity.
    fn return_method(&mut self, monad: MonadId, method: Method, at: u32) {
        let result = Operand::Place(Place::register(at));
        let declared = &self.checked.program.monads[monad];
        let Some(id) = declared.method(method) else {
            return self.deliver(result, Goal::Return);
        };
        let function = self.compiler.export(self.checked, id);
        let count = self.top - at;
        if count < self.compiler.code.functions[function as usize].arity {
            self.emit(Op::Close {
                function,
                at,
                count,
            });
            return self.deliver(result, Goal::Return);
        }
        self.emit(Op::TailCall {
            function,
            entry: self.compiler.code.functions[function as usize].entry,
            placed: 0,
            at,
            count,
        });
    }
}
