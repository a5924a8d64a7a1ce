//! The typing rules of Hindley-Milner inference, one for each kind of `Node`.

use super::raw_errors::{Clash, RawError, Reason};
use super::spine::bare_builtin;
use super::unify::{Conflict, Unifier};
use crate::core::{
    BinderId, BinderKind, BranchKind, Conditional, Head, Literal, Node, NodeId, Position, Program,
    State, Step, TypeId, Typing,
};
use crate::layers::Dialect;
use crate::layers::builtin::{Cell, Classes};
use crate::support::limits::{self, deeper};
use crate::syntax::source::Span;

pub struct Inference<'a> {
    pub program: &'a Program,
    pub dialect: &'a Dialect,
    pub unifier: Unifier,
    /// The result so far. `typing.types` is a placeholder until the unifier has finished.
    pub typing: Typing,
    pub faults: Vec<RawError>,
    /// The level for let-generalisation: how many definitions enclose the current expression.
    /// A type variable of level 0 belongs to the whole program, and is never generalised.
    pub level: u32,
    pub state: State,
}

pub type Inferred<T = TypeId> = Result<T, Box<RawError>>;

impl Inference<'_> {
    pub fn variable(&mut self, classes: Classes, origin: Span) -> TypeId {
        self.unifier.variable(classes, self.level, origin)
    }

    pub fn fresh(&mut self, origin: Span) -> TypeId {
        self.variable(Classes::NONE, origin)
    }

    fn plain(&mut self, head: Head, origin: Span) -> TypeId {
        self.unifier.add(head, &[], origin)
    }

    pub fn parameter(&mut self, id: BinderId) -> TypeId {
        let binder = &self.program[id];
        let ty = if binder.name == "()" {
            self.plain(Head::Unit, binder.span)
        } else {
            self.fresh(binder.span)
        };
        self.typing.binders[id] = ty;
        ty
    }

    pub fn expect(
        &mut self,
        at: NodeId,
        found: TypeId,
        expected: TypeId,
        reason: Reason,
    ) -> Inferred<()> {
        self.unifier
            .unify(found, expected)
            .map_err(|conflict| self.clash(at, found, expected, conflict, reason))
    }

    #[cold]
    pub fn clash(
        &self,
        at: NodeId,
        found: TypeId,
        expected: TypeId,
        conflict: Conflict,
        reason: Reason,
    ) -> Box<RawError> {
        Box::new(match conflict {
            Conflict::TooLarge => RawError::TooLarge(self.program.span(at)),
            _ => RawError::Clash(Clash {
                at,
                found,
                expected,
                conflict,
                reason,
            }),
        })
    }

    pub fn check(&mut self, id: NodeId, expected: TypeId, reason: Reason) -> Inferred<()> {
        let found = self.expr(id)?;
        self.expect(id, found, expected, reason)
    }

    pub fn expr(&mut self, id: NodeId) -> Inferred {
        let ty = deeper(|| self.form(id))?;
        self.typing.nodes[id] = ty;
        Ok(ty)
    }

    fn form(&mut self, id: NodeId) -> Inferred {
        let span = self.program.span(id);
        match self.program[id] {
            Node::Literal(ref literal) => Ok(self.literal(literal, span)),
            Node::Variable(binder) if self.program[binder].kind == BinderKind::Assumed => {
                Ok(self.fresh(span))
            }
            Node::Variable(binder) => Ok(self.typing.binders[binder]),
            Node::Global(binder) | Node::Function(binder) | Node::Run(binder) => {
                self.mention(id, binder)
            }
            Node::Builtin {
                builtin,
                ref arguments,
                position: Position::Infix,
                ..
            } => self.saturated(builtin, arguments, span, |index| Reason::Operand {
                operator: builtin,
                index,
            }),
            Node::Builtin {
                builtin,
                ref arguments,
                word,
                position: Position::Prefix,
            } => self.saturated(builtin, arguments, word, |index| Reason::Argument {
                call: id,
                index,
            }),
            Node::Construct { .. } | Node::Call { .. } | Node::Apply { .. } => self.call(id),
            Node::Case(ref case) => self.case(case),
            Node::For {
                item, list, body, ..
            } => {
                self.typing.binders[item] = self.fresh(self.program[item].span);
                let items =
                    self.unifier
                        .add(Head::List, &[self.typing.binders[item]], Span::default());
                self.check(list, items, Reason::Loop)?;
                self.statement(body)?;
                Ok(self.plain(Head::Unit, span))
            }
            Node::If {
                condition,
                yes,
                no,
                written: Conditional::OneArmed,
            } => {
                self.condition(condition, "if")?;
                let unit = self.expr(no)?;
                self.check(yes, unit, Reason::OneArmed)?;
                Ok(unit)
            }
            Node::Tuple { ref parts } => {
                let parts: Vec<TypeId> = parts
                    .iter()
                    .map(|&part| self.expr(part))
                    .collect::<Inferred<_>>()?;
                Ok(self.unifier.add(Head::Tuple, &parts, span))
            }
            Node::List { ref items } => {
                let item = self.items(items, span)?;
                Ok(self.unifier.add(Head::List, &[item], span))
            }
            Node::Lambda { parameter, body } => {
                let parts = [self.parameter(parameter), self.expr(body)?];
                Ok(self.unifier.add(Head::Function, &parts, span))
            }
            Node::If {
                condition,
                yes,
                no,
                written: Conditional::If,
            } => {
                self.condition(condition, "if")?;
                self.same_type("if", yes, no)
            }
            Node::If {
                condition,
                yes,
                no,
                written,
            } => {
                for operand in [condition, yes, no] {
                    self.condition(operand, written.keyword())?;
                }
                Ok(self.plain(Head::Bool, span))
            }
            Node::Sequence { ref steps, result } => {
                for step in steps {
                    self.step(step)?;
                }
                self.expr(result)
            }
            Node::While {
                condition, body, ..
            } => {
                self.condition(condition, "while")?;
                self.statement(body)?;
                Ok(self.plain(Head::Unit, span))
            }
            Node::Labelled { ref segments, .. } => {
                let (before, last) = segments.split_at(segments.len() - 1);
                for segment in before {
                    self.statement(segment.body)?;
                }
                self.expr(last[0].body)
            }
            Node::Jump { .. } => Ok(self.fresh(span)),
            Node::Branch {
                kind,
                first,
                second,
            } => self.branches(id, kind, first, second),
            Node::Elet { name, value, body } => {
                self.check(value, self.typing.dynamics[name], Reason::Dynamic(name))?;
                self.expr(body)
            }
            Node::Evar { name } => Ok(self.typing.dynamics[name]),
            Node::Reflect {
                monad,
                mention,
                ref arguments,
            } => self.reflect(id, monad, mention, arguments),
            Node::Delay { .. } | Node::Force(_) | Node::Capture { .. } | Node::Resume { .. } => {
                unreachable!("call by name adds these after inference")
            }
        }
    }

    pub fn literal(&mut self, literal: &Literal, span: Span) -> TypeId {
        match literal {
            Literal::Integer(_) => self.variable(Classes::NUMBER, span),
            Literal::Double(_) => self.plain(Head::Double, span),
            Literal::Char(_) => self.plain(Head::Char, span),
            Literal::Bool(_) => self.plain(Head::Bool, span),
            Literal::Unit => self.plain(Head::Unit, span),
            Literal::String(_) => {
                let character = self.plain(Head::Char, span);
                self.unifier.add(Head::List, &[character], span)
            }
        }
    }

    fn condition(&mut self, id: NodeId, keyword: &'static str) -> Inferred<()> {
        let boolean = self.plain(Head::Bool, self.program.span(id));
        self.check(id, boolean, Reason::Condition { keyword })
    }

    fn items(&mut self, items: &[NodeId], span: Span) -> Inferred {
        let Some((&first, rest)) = items.split_first() else {
            return Ok(self.fresh(span));
        };
        let ty = self.expr(first)?;
        for &item in rest {
            self.check(item, ty, Reason::Item { first })?;
        }
        Ok(ty)
    }

    fn same_type(&mut self, keyword: &'static str, first: NodeId, second: NodeId) -> Inferred {
        let ty = self.expr(first)?;
        self.check(second, ty, Reason::Branch { keyword, first })?;
        Ok(ty)
    }

    fn branches(
        &mut self,
        id: NodeId,
        kind: BranchKind,
        first: NodeId,
        second: NodeId,
    ) -> Inferred {
        let keyword = kind.keyword();
        let ty = self.same_type(keyword, first, second)?;
        let layer = if kind == BranchKind::Try {
            self.dialect.catching_layer()
        } else {
            self.dialect.choosing_layer()
        };
        if self.dialect.delimits(layer) {
            self.expect(id, ty, self.typing.answer, Reason::Delimited { keyword })?;
        }
        Ok(ty)
    }

    fn step(&mut self, step: &Step) -> Inferred<()> {
        match step {
            Step::Do(statement) => self.statement(*statement)?,
            Step::Val { name, value } => self.typing.binders[*name] = self.expr(*value)?,
            Step::Functions(group) => {
                for set in &group.order {
                    let functions: Vec<_> =
                        set.iter().map(|&index| &group.functions[index]).collect();
                    self.group(&functions)?;
                }
            }
        }
        Ok(())
    }

    /// Infers a statement, whose value is dropped. Warns if it is a call that lacks arguments.
    fn statement(&mut self, id: NodeId) -> Inferred<()> {
        let ty = self.expr(id)?;
        let is_call = match self.program[id] {
            Node::Variable(_) | Node::Function(_) | Node::Run(_) => true,
            Node::Builtin { .. } | Node::Call { .. } | Node::Apply { .. } => true,
            _ => bare_builtin(self.program, id).is_some(),
        };
        // In a monad's block, `traps` has a better warning.
        if is_call && self.unifier.head(ty) == Head::Function && !self.program.is_in_block(id) {
            self.faults.push(RawError::DroppedFunction(id));
        }
        Ok(())
    }

    /// Instantiates the type scheme of a definition for one use. The types that the definition has
    /// for `xP` and `yP` are unified with those of the code that uses it.
    fn mention(&mut self, id: NodeId, binder: BinderId) -> Inferred {
        let ty = self.typing.binders[binder];
        let Some(variables) = self.typing.quantified.get(&binder) else {
            return Ok(ty);
        };
        let span = self.program.span(id);
        let state = self
            .program
            .definition_of(binder)
            .map_or(self.state, |own| self.typing.states[own]);
        let mut types = [ty, state.x, state.y];
        self.unifier
            .instantiate(variables, &mut types, self.level, span);
        let [ty, x, y] = types;
        // Each instantiation copies a type, so the total number of types needs a limit too.
        if self.unifier.count() > 16 * self.program.nodes.len() + 400 * limits::TYPE_SIZE as usize {
            return Err(RawError::TooLarge(span).into());
        }
        self.expect(id, x, self.state.x, Reason::State(Cell::X))?;
        self.expect(id, y, self.state.y, Reason::State(Cell::Y))?;
        Ok(ty)
    }
}
