//! The untyped mode: a pass that adds dynamic type checks to the output of `comp`.
//!
//! Every value of an untyped program has the one Haskell type `Value`. So a value is wrapped in a
//! tag where it is made, and is checked and unwrapped where its kind matters:
//!
//! ```text
//! 1                       Int 1
//! return (\x -> m)        return (function (\x -> m))
//! \_b -> if _b ...        \_b -> asBool _b >>= \_b -> if _b ...
//! return (not _x)         asBool _x >>= \_x -> return (Bool (not _x))
//! readInt                 readInt >>= \_v -> return (Int _v)
//! return (_x + _y)        plus _x _y
//! ```
//!
//! A function is checked before its argument runs. The operands of a builtin are checked after all
//! of them have run, from left to right.
//!
//! Constructors and patterns stay as they are: `haskell::lower` writes them as forms of `Value`.

mod builtins;

use builtins::{is, stand_in, tag_of};

use crate::core::{Checked, DefinitionId, DefinitionKind, Literal, Node, Program, TypeId};
use crate::layers::builtin::{Builtin, Operation, Shape};
use crate::monadic::{Constant, Operands, Tag, Target, Term, TermId, Variable, VariableId};

/// Rewrites the translation of the definition `id`, if the program is untyped.
pub fn add_checks(checked: &Checked, id: DefinitionId, target: &mut Target) {
    if !checked.is_untyped() {
        return;
    }
    for variable in target.variables.values_mut() {
        // Only a typed value is sure to match the pattern `()`.
        if variable.name == "()" {
            variable.name = "_";
        }
    }
    let program = &checked.program;
    let root = target.root;
    let mut pass = Pass {
        program,
        target,
        unvisited: Vec::new(),
    };
    match program.definitions[id].kind {
        DefinitionKind::Constant | DefinitionKind::Reference => pass.value(root),
        DefinitionKind::Function { .. } | DefinitionKind::Computation => pass.visit(root),
    }
    while let Some(id) = pass.unvisited.pop() {
        pass.visit(id);
    }
}

struct Pass<'a, 's> {
    program: &'a Program,
    target: &'a mut Target<'s>,
    /// The work list. It only holds terms that `comp` made, so nothing is rewritten twice.
    unvisited: Vec<TermId>,
}

/// A call of an operation. Each operand that is a Util value is a variable.
#[derive(Clone, Copy)]
struct Call {
    operation: &'static Operation,
    /// The `Term::Operation` that is called.
    head: TermId,
    operands: Operands,
}

/// A check of a tag: `asBool outside >>= \inside -> ...`.
struct Check {
    tag: Tag,
    outside: TermId,
    inside: VariableId,
}

impl<'s> Pass<'_, 's> {
    fn visit(&mut self, id: TermId) {
        let term = self.target[id];
        if let Some(call) = self.pure_call(id) {
            let checks = self.operation(id, call);
            return self.check_before(id, checks);
        }
        if let Some(call) = self.call(id)
            && call.operation.is_monadic
        {
            self.unvisited.extend(self.target.operands(call.operands));
            let checks = self.operation(id, call);
            return self.check_before(id, checks);
        }
        if let Term::Return { value } = term {
            return self.value(value);
        }
        if let Term::If { condition, no, .. } = term
            && let Some(divisor) = self.target.tested_divisor(condition)
            && let Some(call) = self.pure_call(no)
        {
            return self.division(id, divisor, no, call);
        }
        self.unvisited.extend(self.target.children(term));
        if let Term::Lambda {
            parameter, body, ..
        } = term
        {
            self.check_parameter(id, parameter, body);
        } else if let Term::Tuple { parts: items } = term
            && items.len > 2
        {
            self.target[id] = Term::List {
                items,
                ty: TypeId::NONE,
            };
            self.wrap(id, Tag::Tuple);
        } else if let Some(tag) = self.tag_of_data(term) {
            self.wrap(id, tag);
        }
    }

    /// Visits a term that is used as a Util value. Only here is a function or a reference wrapped:
    /// the `f` of `return f` is, but not the `f` of `f _x`.
    fn value(&mut self, id: TermId) {
        let inside = match self.target[id] {
            Term::Lambda { .. } | Term::Local { .. } => self.wrap(id, Tag::Function),
            Term::Global { binder, .. } => match self.program.definition_kind(binder) {
                Some(DefinitionKind::Function { .. }) => self.wrap(id, Tag::Function),
                Some(DefinitionKind::Reference) => self.wrap(id, Tag::Reference),
                _ => id,
            },
            _ => id,
        };
        self.unvisited.push(inside);
    }

    fn tag_of_data(&self, term: Term) -> Option<Tag> {
        match term {
            Term::Tuple { .. } => Some(Tag::Pair),
            Term::List { .. } => Some(Tag::List),
            Term::Constant { constant, .. } => match constant {
                Constant::Unit => Some(Tag::Unit),
                Constant::One => Some(Tag::Integer),
                Constant::Bool(_) => Some(Tag::Bool),
                Constant::Literal(node) => match self.program[node] {
                    Node::Literal(Literal::Integer(_)) => Some(Tag::Integer),
                    Node::Literal(Literal::Double(_)) => Some(Tag::Double),
                    Node::Literal(Literal::Char(_)) => Some(Tag::Char),
                    _ => Some(Tag::String),
                },
                Constant::Token
                | Constant::Repeats(_)
                | Constant::Zero
                | Constant::NoMatchMessage(_)
                | Constant::DivisionMessage => None,
            },
            _ => None,
        }
    }

    /// Checks a parameter that will be called or tested, at the start of its lambda.
    fn check_parameter(&mut self, lambda: TermId, inside: VariableId, body: TermId) {
        let Variable {
            name,
            used_as: Some(tag),
            ..
        } = self.target[inside]
        else {
            return;
        };
        let parameter = self.temporary(name);
        let outside = self.target.mention(parameter);
        let checked = self.checking(
            Check {
                tag,
                outside,
                inside,
            },
            body,
        );
        let body = self.target.add(checked);
        self.target[lambda] = Term::Lambda {
            parameter,
            body,
            ty: TypeId::NONE,
        };
    }

    fn call(&self, id: TermId) -> Option<Call> {
        let (head, operands) = match self.target[id] {
            Term::Apply { function, operands } => (function, operands),
            _ => (id, Operands::EMPTY),
        };
        let operation = self.target.operation(head)?;
        Some(Call {
            operation,
            head,
            operands,
        })
    }

    /// The call at `id`, if it is a pure operation under a `return`, as in `return (not _x)`.
    fn pure_call(&self, id: TermId) -> Option<Call> {
        let Term::Return { value } = self.target[id] else {
            return None;
        };
        self.call(value).filter(|call| !call.operation.is_monadic)
    }

    /// Rewrites the computation at `id`, which makes `call`. Gives the checks that must come first.
    fn operation(&mut self, id: TermId, mut call: Call) -> Vec<Check> {
        if let Some(stand_in) = stand_in(call.operation) {
            call.operation = stand_in;
            self.target[call.head] = Term::Operation {
                operation: stand_in,
                ty: TypeId::NONE,
            };
            if let Term::Return { value } = self.target[id]
                && stand_in.is_monadic
            {
                self.target[id] = self.target[value];
            }
        }
        let checks = self.open_operands(call);
        let captures = is(call.operation, Builtin::Callcc) || is(call.operation, Builtin::Shift);
        if captures && !checks.is_empty() {
            self.dress_continuation(call);
        }
        if let Some(tag) = tag_of(&call.operation.result) {
            self.wrap_result(id, tag);
        }
        checks
    }

    fn open_operands(&mut self, call: Call) -> Vec<Check> {
        let shapes = call
            .operation
            .parameters
            .iter()
            .filter(|shape| **shape != Shape::Unit);
        let mut checks = Vec::new();
        for (index, shape) in call.operands.indices().zip(shapes) {
            let outside = self.target.operands[index];
            let tag = if is(call.operation, Builtin::Throw) {
                Some(Tag::Message)
            } else {
                tag_of(shape)
            };
            if let Some(tag) = tag
                && let Term::Variable { variable } = self.target[outside]
            {
                let inside = self.temporary(self.target[variable].name);
                self.target.operands[index] = self.target.mention(inside);
                checks.push(Check {
                    tag,
                    outside,
                    inside,
                });
            }
        }
        checks
    }

    /// `callcc f` is `callcc (\_k -> f (function _k))`, since the runtime gives a bare function.
    /// `shift` is alike.
    fn dress_continuation(&mut self, call: Call) {
        let index = call.operands.indices().start;
        let continuation = self.temporary("k");
        let argument = self.target.mention(continuation);
        self.wrap(argument, Tag::Function);
        let body = self.target.apply(self.target.operands[index], &[argument]);
        let body = self.target.add(body);
        self.target.operands[index] = self.target.lambda(continuation, body);
    }

    fn wrap_result(&mut self, id: TermId, tag: Tag) {
        if let Term::Return { value } = self.target[id] {
            self.wrap(value, tag);
            return;
        }
        let result = self.temporary(match tag {
            Tag::Unit => "",
            Tag::Bool => "b",
            _ => "v",
        });
        let value = match tag {
            Tag::Unit => self.target.add(Term::Constant {
                constant: Constant::Unit,
                ty: TypeId::NONE,
            }),
            _ => self.target.mention(result),
        };
        self.wrap(value, tag);
        let rest = self.target.add(Term::Return { value });
        let next = self.target.lambda(result, rest);
        let first = self.target.relocate(id);
        self.target[id] = Term::Bind { first, next };
    }

    /// Rewrites a division. Both operands are checked first, and the test for zero then uses the
    /// unwrapped divisor.
    fn division(&mut self, id: TermId, divisor: TermId, quotient: TermId, call: Call) {
        let checks = self.operation(quotient, call);
        if let Term::Variable { variable: outside } = self.target[divisor]
            && let Some(&Check { inside, .. }) = checks.last()
        {
            self.target[outside].uses -= 1;
            self.target[inside].uses += 1;
            self.target[divisor] = Term::Variable { variable: inside };
        }
        self.check_before(id, checks);
    }

    fn check_before(&mut self, id: TermId, checks: Vec<Check>) {
        for check in checks.into_iter().rev() {
            let rest = self.target.relocate(id);
            self.target[id] = self.checking(check, rest);
        }
    }

    fn checking(&mut self, check: Check, rest: TermId) -> Term {
        let first = self.target.add(Term::Unwrap {
            tag: check.tag,
            value: check.outside,
        });
        let next = self.target.lambda(check.inside, rest);
        Term::Bind { first, next }
    }

    /// Wraps the term at `id` in `tag`, and gives the new id of the term inside.
    fn wrap(&mut self, id: TermId, tag: Tag) -> TermId {
        let value = self.target.relocate(id);
        self.target[id] = Term::Wrap { tag, value };
        value
    }

    fn temporary(&mut self, name: &'s str) -> VariableId {
        self.target.temporary(name, TypeId::NONE)
    }
}
