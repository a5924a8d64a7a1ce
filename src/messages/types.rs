//! The catalogue's entries for type errors.

use super::diagnostic::{Diagnostic, error, warning};
use super::phrase::{Argument, Phrase, clip, code, phrase};
use crate::check::types::errors::{
    Ability, Demand, Described, SignatureFault, Slip, Sort, Thing, TypeError, Typed,
};
use crate::support::limits;

impl From<TypeError> for Diagnostic {
    fn from(fault: TypeError) -> Self {
        match fault {
            TypeError::Mismatch {
                found,
                wanted,
                demand,
                origins,
                slip,
            } => mismatch(&found, &wanted, demand)
                .origins(&origins)
                .maybe_help(slip.map(advice)),
            TypeError::Unable {
                found,
                thing,
                ability,
                origins,
                slip,
            } => unable(thing, ability)
                .typed(&found)
                .origins(&origins)
                .maybe_help(slip.map(advice)),
            TypeError::Infinite { span, one, other } => error("infinite-type")
                .with("one", Argument::Type(one))
                .with("other", Argument::Type(other))
                .label(span, ".here")
                .help(".data")
                .help(".help"),
            TypeError::NotFunction {
                function,
                callee,
                argument,
                slip,
            } => error("not-a-function")
                .with("function", clip(&function))
                .typed(&callee)
                .label(argument, ".argument")
                .help(advice(slip)),
            TypeError::TooManyArguments {
                function,
                callee,
                takes,
                given,
                extra,
                slip,
            } => error("too-many-arguments")
                .with("function", clip(&function))
                .with("takes", takes)
                .with("given", given)
                .label(extra, ".extra")
                .typed(&callee)
                .help(advice(slip)),
            TypeError::RunOnStatement {
                function,
                span,
                gap,
                may_be_main,
            } => error("run-on-statement")
                .with("function", clip(&function))
                .label(span, ".here")
                .label(gap, ".gap")
                .help(".help")
                .maybe_help(may_be_main.then_some(".main"))
                .fix(gap, ";"),
            TypeError::Signature {
                name,
                span,
                definition,
                inferred,
                fault,
            } => {
                let title = match fault {
                    SignatureFault::Mismatch => error("signature-mismatch"),
                    SignatureFault::TooGeneral => error("signature-too-general"),
                    SignatureFault::MissingClass => error("signature-lacks-class"),
                };
                let actual = || Argument::Type(inferred.clone());
                title
                    .with("name", clip(&name))
                    .mark(span)
                    .label(definition, phrase("inferred-here").with("type", actual()))
                    .help(
                        phrase("hint-inferred")
                            .with("name", clip(&name))
                            .with("type", actual()),
                    )
                    .fix(span, inferred)
            }
            TypeError::Monad(fault) => fault.into(),
            TypeError::TooLarge { span } => error("type-too-large")
                .with("limit", limits::TYPE_SIZE as usize)
                .mark(span)
                .help(".help"),
            TypeError::DroppedFunction { found, slip } => {
                warning("dropped-function").typed(&found).help(advice(slip))
            }
        }
    }
}

impl Diagnostic {
    /// Adds a label that says what type the code at `place` has.
    fn typed(self, place: &Typed) -> Self {
        self.label(place.span, this_is(&place.ty))
    }

    fn origins(mut self, origins: &[Typed]) -> Self {
        for origin in origins {
            self = self.label(
                origin.span,
                phrase("comes-from-here").with("found", noun(&origin.ty)),
            );
        }
        self
    }
}

fn mismatch(found: &Typed, wanted: &Described, demand: Demand) -> Diagnostic {
    let title = match &demand {
        Demand::LogicalOperand { operator } => {
            error("logical-operand-type").with("operator", *operator)
        }
        Demand::Condition { keyword } => error("condition-type").with("keyword", *keyword),
        Demand::Negation => error("negated-type"),
        Demand::Operand { operator } => error("operand-type").with("operator", *operator),
        Demand::Argument {
            function,
            position,
            count,
        } => error("argument-type")
            .with("function", clip(function))
            .with("position", *position)
            .with("count", *count),
        Demand::Branch { keyword, .. } => error("branch-types").with("keyword", *keyword),
        Demand::Item { .. } => error("item-types"),
        Demand::Result { function } => error("result-type").with("name", clip(function)),
        Demand::Start { reference } => error("reference-type").with("name", clip(reference)),
        Demand::Dynamic { name } => error("dynamic-type").with("name", clip(name)),
        Demand::Delimited { keyword } => error("delimited-type").with("keyword", *keyword),
        Demand::Pattern => error("pattern-type").label(found.span, ".here"),
        Demand::Clause { .. } => error("clause-types"),
        Demand::OneArmed => error("missing-else"),
        Demand::Loop => error("loop-type"),
        Demand::Answer => error("answer-type"),
        Demand::State { reference } => error("state-type")
            .with("name", *reference)
            .label(found.span, ".here"),
    };
    let title = title.with("wanted", noun(wanted));
    match demand {
        Demand::State { .. } | Demand::Pattern => title.with("found", noun(&found.ty)),
        Demand::Branch { first, .. } | Demand::Item { first } | Demand::Clause { first } => {
            title.typed(found).label(first, this_is(wanted))
        }
        _ => title.typed(found),
    }
}

fn unable(thing: Thing, ability: Ability) -> Diagnostic {
    let title = match ability {
        Ability::Compare => error("not-comparable"),
        Ability::Show => error("not-showable"),
        Ability::MakeTerm => error("not-a-term"),
        Ability::Store => error("not-storable"),
        Ability::Answer => error("not-an-answer"),
    };
    let thing = match thing {
        Thing::Function => phrase("a-function-of-any-type"),
        Thing::Reference => phrase("a-reference-of-any-type"),
        Thing::LongTuple => phrase("a-long-tuple"),
        Thing::Data => phrase("a-declared-value"),
        Thing::DataWithFunction => phrase("a-value-with-a-function"),
        Thing::DataWithoutZero => phrase("a-type-without-zero"),
        Thing::Term => phrase("a-logic-term"),
    };
    title.with("thing", thing)
}

fn this_is(ty: &Described) -> Phrase {
    phrase("this-is").with("found", noun(ty))
}

fn noun(ty: &Described) -> Phrase {
    let sort = match ty.sort {
        Sort::Number => phrase("a-number"),
        Sort::Function => phrase("a-function"),
        Sort::Reference => phrase("a-reference"),
        Sort::List => phrase("a-list"),
        Sort::Pair => phrase("a-pair"),
        Sort::Tuple => phrase("a-tuple"),
        Sort::Named => phrase("a-named-type"),
        Sort::Symbol => return code(&ty.written),
    };
    sort.with("type", Argument::Type(ty.written.clone()))
}

fn advice(slip: Slip) -> Phrase {
    match slip {
        Slip::MissingArguments { call } => {
            phrase("slip-missing-arguments").with("call", clip(&call))
        }
        Slip::MissingUnit { call } => phrase("slip-missing-unit").with("call", clip(&call)),
        Slip::MissingArgument { call } => phrase("slip-missing-argument").with("call", clip(&call)),
        Slip::MissingGet { reference } => {
            phrase("slip-missing-get").with("reference", clip(&reference))
        }
        Slip::BareCall { function } => phrase("slip-bare-call").with("function", clip(&function)),
        Slip::HiddenReference { name } => phrase("slip-hidden-reference").with("name", clip(&name)),
        Slip::BesideTerm { value } => phrase("slip-beside-term").with("value", clip(&value)),
        Slip::LibraryType { own, library } => phrase("slip-library-type")
            .with("own", clip(&own))
            .with("library", library),
        Slip::ArgumentsInPair => phrase("slip-arguments-in-pair"),
        Slip::HandlerFunction => phrase("slip-handler-function"),
        Slip::Unstorable => phrase("slip-unstorable"),
        Slip::UnstorableData => phrase("slip-unstorable-data"),
        Slip::MissingElse => phrase("slip-missing-else"),
        Slip::ListAsPattern => phrase("slip-list-as-pattern"),
        Slip::FstOfTuple => phrase("slip-fst-of-tuple"),
        Slip::SharedState => phrase("slip-shared-state"),
        Slip::Delimited => phrase("slip-delimited"),
        Slip::Reset => phrase("slip-reset"),
        Slip::NegativeArgument => phrase("slip-negative-argument"),
        Slip::NotReference => phrase("slip-not-reference"),
        Slip::TermAsValue => phrase("slip-term-as-value"),
        Slip::ValueAsTerm => phrase("slip-value-as-term"),
        Slip::CallInOperand => phrase("slip-call-in-operand"),
        Slip::BranchValue => phrase("slip-branch-value"),
        Slip::NumberAsTruth => phrase("slip-number-as-truth"),
        Slip::AddedLists => phrase("slip-added-lists"),
        Slip::CharacterAsString => phrase("slip-character-as-string"),
        Slip::StringAsCharacter => phrase("slip-string-as-character"),
        Slip::StringAsList => phrase("slip-string-as-list"),
        Slip::WrittenValue => phrase("slip-written-value"),
        Slip::MissingShow => phrase("slip-missing-show"),
        Slip::Method => phrase("slip-method"),
        Slip::ComposedValue => phrase("slip-composed-value"),
        Slip::RangeOfCharacters => phrase("slip-range-of-characters"),
        Slip::Powers => phrase("slip-powers"),
        Slip::MixedNumbers => phrase("slip-mixed-numbers"),
        Slip::NewStatement => phrase("slip-new-statement"),
        Slip::StoredFunction => phrase("slip-stored-function"),
        Slip::CalledReference => phrase("slip-called-reference"),
        Slip::MissingOperator => phrase("slip-missing-operator"),
        Slip::ForgottenState => phrase("slip-forgotten-state"),
        Slip::UnitForOperation => phrase("slip-unit-for-operation"),
        Slip::ExtraArgument => phrase("slip-extra-argument"),
    }
}
