//! Turns a `RawError`, which holds node and type ids, into a `TypeError` about the source.

mod slips;

use super::errors::{
    Ability, Demand, Described, SignatureFault, Slip, Sort, Thing, TypeError, Typed,
};
use super::raw_errors::{Clash, InferredScheme, RawError, Reason};
use super::spine::{Callee, Spine, bare_builtin};
use super::unify::Conflict;
use crate::check::monads::MonadError;
use crate::core::display::{self, TypeSpeller};
use crate::core::{
    BinderId, DefinitionId, Head, Literal, Monad, Node, NodeId, Program, TypeId, Typing,
};
use crate::layers::builtin::{Builtin, Cell, Classes};
use crate::syntax::source::{Sources, Span};

pub struct Explainer<'a> {
    pub sources: &'a Sources,
    pub program: &'a Program,
    pub typing: &'a Typing,
}

impl Explainer<'_> {
    pub fn explain(&self, fault: RawError) -> TypeError {
        match fault {
            RawError::Clash(clash) => {
                if let Reason::Argument { call, index } = clash.reason
                    && let Some(error) = self.missing_semicolon(call, index)
                {
                    return error;
                }
                match clash.conflict {
                    Conflict::Class { culprit, class, .. } if class != Classes::NUMBER => {
                        self.not_in_class(clash, culprit, class)
                    }
                    Conflict::Infinite => self.infinite(clash),
                    _ => self.mismatch(clash),
                }
            }
            RawError::NotFunction {
                call,
                index,
                ty,
                callee,
            } => self
                .missing_semicolon(call, index)
                .unwrap_or_else(|| self.not_function(call, index, ty, callee)),
            RawError::Pattern {
                span,
                found,
                expected,
                conflict,
            } => self.pattern(span, found, expected, conflict),
            RawError::Signature {
                name,
                inferred,
                fault,
            } => self.signature(name, &inferred, fault),
            RawError::RunUnderLayer { run, layer } => TypeError::Monad(MonadError::RunUnderLayer {
                run: self.name_span(run),
                inferred: display::signature(self.program, self.typing, run),
                layer,
            }),
            RawError::RunOfProgram { run, value } => TypeError::Monad(MonadError::RunOfProgram {
                run: self.name_span(run),
                inferred: display::signature(self.program, self.typing, run),
                value: self.speller().show(value),
            }),
            RawError::TooLarge(span) => TypeError::TooLarge { span },
            RawError::DroppedFunction(id) => {
                let ty = self.typing.nodes[id];
                let found = self.typed(self.program.span(id), ty);
                TypeError::DroppedFunction {
                    found,
                    slip: self.missing_argument(id, ty),
                }
            }
        }
    }

    fn name_span(&self, id: DefinitionId) -> Span {
        self.program[self.program.definitions[id].function.name].span
    }

    fn ty(&self, id: TypeId) -> Head {
        self.typing.types.head(id)
    }

    fn is_number(&self, id: TypeId) -> bool {
        matches!(self.ty(id).defaulted(), Head::Integer | Head::Double)
    }

    fn text(&self, span: Span) -> String {
        self.sources.text(span).to_owned()
    }

    fn speller(&self) -> TypeSpeller<'_> {
        TypeSpeller::for_message(self.program, &self.typing.types)
    }

    /// Describes `ty` for a message. Types that share a `speller` share their variables' names.
    fn describe(&self, speller: &mut TypeSpeller, ty: TypeId) -> Described {
        let written = speller.show(ty);
        let sort = match self.ty(ty) {
            Head::Variable(classes) if classes.contains(Classes::NUMBER) => Sort::Number,
            Head::Function => Sort::Function,
            Head::Reference => Sort::Reference,
            Head::List if !self.typing.types.is_string(ty) => Sort::List,
            Head::Tuple if self.typing.types.arguments(ty).len() == 2 => Sort::Pair,
            Head::Tuple => Sort::Tuple,
            Head::Unit | Head::Variable(_) => Sort::Symbol,
            _ => Sort::Named,
        };
        Described { sort, written }
    }

    fn typed(&self, span: Span, ty: TypeId) -> Typed {
        Typed {
            span,
            ty: self.describe(&mut self.speller(), ty),
        }
    }

    fn mismatch(&self, clash: Clash) -> TypeError {
        let span = self.program.span(clash.at);
        let mut speller = self.speller();
        let found = Typed {
            span,
            ty: self.describe(&mut speller, clash.found),
        };
        let wanted = self.describe(&mut speller, clash.expected);
        let origins = match clash.conflict {
            // These errors point at the first branch or item, so they need no origins.
            _ if matches!(
                clash.reason,
                Reason::Branch { .. }
                    | Reason::Item { .. }
                    | Reason::Clause { .. }
                    | Reason::OneArmed
            ) =>
            {
                Vec::new()
            }
            Conflict::Mismatch { found, expected } => self.origins(span, &[expected, found]),
            Conflict::Class {
                culprit, variable, ..
            } => self.origins(span, &[variable, culprit]),
            _ => Vec::new(),
        };
        let demand = self.demand(clash.reason);
        TypeError::Mismatch {
            found,
            wanted,
            demand,
            origins,
            slip: self.slip(clash),
        }
    }

    fn pattern(
        &self,
        span: Span,
        found: TypeId,
        expected: TypeId,
        conflict: Conflict,
    ) -> TypeError {
        let mut speller = self.speller();
        let is_list = self.ty(found) == Head::List
            && self.sources.text(span).starts_with('[')
            && self.sources.text(span).contains(':');
        let found = Typed {
            span,
            ty: self.describe(&mut speller, found),
        };
        let wanted = self.describe(&mut speller, expected);
        let origins = match conflict {
            Conflict::Mismatch { expected, .. } => self.origins(span, &[expected]),
            Conflict::Class {
                culprit, variable, ..
            } => self.origins(span, &[variable, culprit]),
            _ => Vec::new(),
        };
        let slip = is_list
            .then_some(Slip::ListAsPattern)
            .or_else(|| self.namesakes(conflict));
        TypeError::Mismatch {
            found,
            wanted,
            demand: Demand::Pattern,
            origins,
            slip,
        }
    }

    fn demand(&self, reason: Reason) -> Demand {
        let name = |binder: BinderId| self.program[binder].name.to_string();
        match reason {
            Reason::Condition {
                keyword: operator @ ("&&" | "||"),
            } => Demand::LogicalOperand { operator },
            Reason::Condition { keyword } => Demand::Condition { keyword },
            Reason::Operand {
                operator: Builtin::Negative,
                ..
            } => Demand::Negation,
            Reason::Operand { operator, .. } => Demand::Operand {
                operator: operator.row().names[0],
            },
            Reason::Argument { call, index } => {
                let spine = Spine::of(self.program, call);
                let function = self.text(spine.span);
                Demand::Argument {
                    function,
                    position: index + 1,
                    count: spine.arguments.len(),
                }
            }
            Reason::Branch { keyword, first } => Demand::Branch {
                keyword,
                first: self.program.span(first),
            },
            Reason::Item { first } => Demand::Item {
                first: self.program.span(first),
            },
            Reason::Result { function } => Demand::Result {
                function: name(function),
            },
            Reason::Start { reference } => Demand::Start {
                reference: name(reference),
            },
            Reason::State(Cell::X) => Demand::State { reference: "xP" },
            Reason::State(Cell::Y) => Demand::State { reference: "yP" },
            Reason::Dynamic(id) => Demand::Dynamic {
                name: self.program.dynamics[id].to_string(),
            },
            Reason::Delimited { keyword } => Demand::Delimited { keyword },
            Reason::Clause { first } => Demand::Clause {
                first: self.program.span(first),
            },
            Reason::OneArmed => Demand::OneArmed,
            Reason::Loop => Demand::Loop,
            Reason::Main => Demand::Answer,
        }
    }

    /// The places where the conflicting types came from, for labels such as "a number comes from
    /// here". Leaves out places in the library, and those that overlap `fault` or each other.
    fn origins(&self, fault: Span, sides: &[TypeId]) -> Vec<Typed> {
        let mut origins: Vec<Typed> = Vec::new();
        for &side in sides {
            let origin = self.typing.types.origin(side);
            let is_apart = |span: Span| span.end <= origin.start || origin.end <= span.start;
            let is_new = is_apart(fault) && origins.iter().all(|earlier| is_apart(earlier.span));
            if !self.sources.is_in_library(origin) && is_new {
                origins.push(self.typed(origin, side));
            }
        }
        origins
    }

    fn not_in_class(&self, clash: Clash, culprit: TypeId, class: Classes) -> TypeError {
        let thing = match self.ty(culprit) {
            Head::Function => Thing::Function,
            Head::Reference => Thing::Reference,
            Head::Tuple => Thing::LongTuple,
            Head::Data(_) if class == Classes::ZERO => Thing::DataWithoutZero,
            Head::Data(_) if class == Classes::LOGICAL => Thing::Data,
            Head::Data(_) => Thing::DataWithFunction,
            _ => Thing::Term,
        };
        let ability = match class {
            Classes::EQUALITY | Classes::ORDER => Ability::Compare,
            Classes::SHOW => Ability::Show,
            Classes::LOGICAL => Ability::MakeTerm,
            Classes::STORABLE | Classes::ZERO => Ability::Store,
            _ => Ability::Answer,
        };
        let found = self.typed(self.program.span(clash.at), clash.found);
        let origins = self.origins(found.span, &[culprit]);
        TypeError::Unable {
            found,
            thing,
            ability,
            origins,
            slip: self.slip(clash),
        }
    }

    fn signature(
        &self,
        name: BinderId,
        inferred: &InferredScheme,
        fault: SignatureFault,
    ) -> TypeError {
        let Self {
            program, typing, ..
        } = self;
        let types = &typing.types;
        let has_state = !program.signatures[&name].state.is_empty();
        let state = has_state.then_some(inferred.state);
        let definition = program.definition_of(name);
        TypeError::Signature {
            name: definition.map_or("", |id| program.name_of(id)).to_owned(),
            span: program.signatures[&name].span,
            definition: program[name].span,
            inferred: display::scheme(program, types, &inferred.quantified, inferred.ty, state),
            fault,
        }
    }

    fn infinite(&self, clash: Clash) -> TypeError {
        let mut speller = self.speller();
        let one = speller.show(clash.found);
        let other = speller.show(clash.expected);
        TypeError::Infinite {
            span: self.program.span(clash.at),
            one,
            other,
        }
    }

    /// The monad that `callee` is an operation of, if it is one.
    fn monad_of(&self, callee: Callee) -> Option<&Monad> {
        let Callee::Node(mention) = callee else {
            return None;
        };
        let (monad, _) = self.program.reflected(self.program.mentioned(mention)?)?;
        Some(&self.program.monads[monad])
    }

    fn not_function(&self, call: NodeId, index: usize, ty: TypeId, callee: TypeId) -> TypeError {
        let spine = Spine::of(self.program, call);
        let argument = spine.arguments[index];
        let extra = self.program.span(argument);
        let looks_like_statement = match bare_builtin(self.program, argument) {
            Some(builtin) => builtin.operation().is_monadic,
            None => matches!(
                self.program[argument],
                Node::Sequence { .. } | Node::Labelled { .. } | Node::Jump { .. }
            ),
        };
        let monad = self.monad_of(spine.callee);
        let is_unit = matches!(self.program[argument], Node::Literal(Literal::Unit));
        let slip = match self.ty(ty) {
            _ if looks_like_statement => Slip::NewStatement,
            _ if monad.is_some() && index == 0 && is_unit => Slip::UnitForOperation,
            _ if monad.is_some_and(|own| own.state.is_some()) => Slip::ForgottenState,
            _ if index == 0 && self.is_before_dot(spine.span) => Slip::Method,
            _ if index == 0 && self.is_unnamed_parameter(argument) => Slip::ComposedValue,
            Head::Variable(classes)
                if classes.contains(Classes::STORABLE) && !self.is_number(ty) =>
            {
                Slip::StoredFunction
            }
            Head::Reference => Slip::CalledReference,
            _ if index == 0 => Slip::MissingOperator,
            _ => Slip::ExtraArgument,
        };
        let function = self.text(spine.span);
        if index == 0 {
            let callee = self.typed(spine.span, ty);
            return TypeError::NotFunction {
                function,
                callee,
                argument: extra,
                slip,
            };
        }
        let callee = self.typed(spine.span, callee);
        let given = spine.arguments.len();
        TypeError::TooManyArguments {
            function,
            callee,
            takes: index,
            given,
            extra,
            slip,
        }
    }
}
