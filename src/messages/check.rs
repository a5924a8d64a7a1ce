//! The catalogue's entries for errors about names, labels and effects.

use super::diagnostic::{Diagnostic, error};
use super::phrase::{Phrase, all_of, clip, code, phrase, series};
use crate::check::errors::{CheckError, Clue, Habit, MissingEffect, Reach};
use crate::layers::{DialectError, Layer, Need};
use crate::syntax::source::Span;

impl From<CheckError> for Diagnostic {
    fn from(fault: CheckError) -> Self {
        match fault {
            CheckError::UnknownName { name, span, clue } => unknown_name(&name, span, clue),
            CheckError::DefinedTwice {
                name,
                again,
                first,
                is_function,
            } => error("defined-twice")
                .with("name", clip(&name))
                .label(again, ".again")
                .label(first, ".first")
                .help(if is_function { ".function" } else { ".value" }),
            CheckError::RepeatedParameter { name, again, first } => error("repeated-parameter")
                .with("name", clip(&name))
                .label(again, ".again")
                .label(first, ".first")
                .help(".help"),
            CheckError::OutsideLoop { keyword, span } => error("outside-loop")
                .with("keyword", keyword.as_str())
                .mark(span)
                .help(".help"),
            CheckError::BareReset { span } => error("bare-reset").mark(span).help(".help"),
            CheckError::UnknownLabel {
                name,
                span,
                name_span,
                meant,
            } => error("unknown-label")
                .with("name", clip(&name))
                .mark(span)
                .maybe_help(meant.is_none().then_some(".help"))
                .suggest(name_span, meant),
            CheckError::LabelTwice { name, again, first } => error("label-twice")
                .with("name", clip(&name))
                .label(again, ".again")
                .label(first, ".first")
                .help(".help"),
            CheckError::ConsAsLabel { name, span } => error("cons-as-label")
                .with("name", clip(&name))
                .label(span, ".here")
                .help(".help"),

            CheckError::UnknownConstructor {
                name,
                span,
                meant,
                is_type,
            } => {
                let unknown = error("unknown-constructor").with("name", clip(&name));
                if let Some(habit) = Habit::of(&name).filter(|_| !is_type) {
                    return unknown.mark(span).help(advice(habit));
                }
                let help = if is_type { ".type" } else { ".help" };
                unknown
                    .mark(span)
                    .maybe_help(meant.is_none().then_some(help))
                    .suggest(span, meant)
            }
            CheckError::NotADeclaration { span } => {
                error("not-a-declaration").mark(span).help(".help")
            }
            CheckError::UnknownType { name, span, meant } => error("unknown-type")
                .with("name", clip(&name))
                .mark(span)
                .maybe_help(meant.is_none().then_some(".help"))
                .suggest(span, meant),
            CheckError::LoneSignature { name, span } => error("lone-signature")
                .with("name", clip(&name))
                .mark(span)
                .help(".help"),
            CheckError::SecondSignature { name, again, first } => error("second-signature")
                .with("name", clip(&name))
                .mark(again)
                .label(first, ".first"),
            CheckError::MonadInSignature { span } => {
                error("monad-in-signature").mark(span).help(".help")
            }
            CheckError::BadContext { span } => error("bad-context").mark(span).help(".help"),
            CheckError::BadWith { span } => error("bad-with").mark(span).help(".help"),
            CheckError::UnknownTypeVariable { name, span, data } => error("unknown-type-variable")
                .with("name", clip(&name))
                .with("type", clip(&data))
                .mark(span)
                .help(".help"),
            CheckError::TypeArguments {
                name,
                span,
                takes,
                given,
            } => error("type-arguments")
                .with("name", clip(&name))
                .with("takes", takes)
                .with("given", given)
                .mark(span)
                .help(".help"),
            CheckError::DeclaredTwice { name, again, first } => error("declared-twice")
                .with("name", clip(&name))
                .mark(again)
                .label(first, ".first")
                .help(".help"),
            CheckError::FieldCount {
                name,
                span,
                declared,
                has,
                given,
            } => {
                let wrong = error("field-count")
                    .with("name", clip(&name))
                    .with("has", has)
                    .with("given", given)
                    .mark(span);
                let wrong = declared
                    .into_iter()
                    .fold(wrong, |wrong, declared| wrong.label(declared, ".declared"));
                wrong.help(if given == 0 { ".parentheses" } else { ".help" })
            }
            CheckError::RepeatedInPattern { name, again, first } => error("repeated-in-pattern")
                .with("name", clip(&name))
                .mark(again)
                .label(first, ".first")
                .help(".help"),
            CheckError::ClauseLength { name, span, first } => error("clause-length")
                .with("name", clip(&name))
                .mark(span)
                .label(first, ".first")
                .help(".help"),

            CheckError::EmptyProgram { span } => {
                error("empty-program").mark(span).help(phrase("hint-empty"))
            }
            CheckError::EmptyExpression { span } => error("empty-expression")
                .mark(span)
                .help(phrase("hint-empty")),
            CheckError::TwoMains {
                closing,
                definition,
            } => error("two-mains")
                .label(closing, ".closing")
                .label(definition, ".definition")
                .help(".help"),
            CheckError::MainWithParameters { span } => error("main-with-parameters")
                .label(span, ".here")
                .help(".help"),
            CheckError::ReferenceStart { name, span } => error("reference-start")
                .with("name", clip(&name))
                .mark(span)
                .help(".help"),

            CheckError::Monad(fault) => fault.into(),
            CheckError::BadOption(reason) => reason.into(),
            CheckError::BadPragma { span, reason } => bad_pragma(span, reason),
            CheckError::SecondPragma { second, first } => error("second-pragma")
                .mark(second)
                .label(first, ".first")
                .help(".help"),
            CheckError::RivalEffects { first, second } => error("rival-effects")
                .with("first", first.word)
                .with("second", second.word)
                .mark(second.span)
                .label(first.span, ".first")
                .help(".help"),
            CheckError::MissingEffect(missing) => missing_effect(missing),
        }
    }
}

fn unknown_name(name: &str, span: Span, clue: Clue) -> Diagnostic {
    let unknown = error("unknown-name").with("name", clip(name)).mark(span);
    match clue {
        Clue::Spelling { meant } => unknown.suggest(span, meant),
        Clue::Label => unknown.help(".label"),
        Clue::Recursive { own } => unknown.label(own, ".recursive").help(".recursive-help"),
        Clue::OutOfReach { binder, reach } => {
            unknown.label(binder, ".out-of-reach").help(match reach {
                Reach::Parameter => ".parameter",
                Reach::LaterFunction => ".later-function",
                Reach::Local => ".local",
            })
        }
        Clue::AfterWord { word, span } => unknown
            .with("word", word.as_str())
            .label(span, ".after-word")
            .help(".after-word-help"),
        Clue::AfterSlashes { meant } => unknown.help(phrase("hint-slashes")).suggest(span, meant),
        Clue::Foreign(habit) => unknown.help(advice(habit)),
        Clue::OutsideBlock { definition, monad } => unknown
            .with("monad", clip(&monad))
            .label(definition, ".top-level")
            .help(".move-in"),
        Clue::NotInStack { definition, monad } => unknown
            .with("monad", clip(&monad))
            .label(definition, ".of-monad")
            .help(".not-in-stack"),
        Clue::Method { definition, monad } => unknown
            .with("monad", clip(&monad))
            .label(definition, ".of-monad")
            .help(".method"),
    }
}

fn advice(habit: Habit) -> Phrase {
    match habit {
        Habit::Input => phrase("habit-input"),
        Habit::Output => phrase("habit-output"),
        Habit::Import => phrase("habit-import"),
        Habit::Return => phrase("habit-return"),
        Habit::Range => phrase("hint-range"),
        Habit::Otherwise => phrase("habit-otherwise"),
        Habit::Haskell { instead } => phrase("habit-haskell").with("instead", instead),
        Habit::Quotient => phrase("habit-quotient"),
        Habit::Elif => phrase("habit-elif"),
        Habit::Where => phrase("hint-where"),
    }
}

fn bad_pragma(span: Span, reason: DialectError) -> Diagnostic {
    let bad = error("bad-pragma").mark(span);
    let bad = match &reason {
        DialectError::UnknownDialect {
            meant: Some(meant), ..
        } => bad.fix(span, meant),
        DialectError::StreamsNotLast { nearest }
        | DialectError::OuterLayerNotFirst { nearest }
        | DialectError::OutsideShifts { nearest, .. }
        | DialectError::JumpsApartFromShifts { nearest } => bad.fix(span, nearest.to_string()),
        _ => bad,
    };
    bad.help(Diagnostic::from(reason).title)
}

fn missing_effect(missing: MissingEffect) -> Diagnostic {
    let MissingEffect {
        word,
        span,
        need,
        dialect,
        remedy,
        others,
    } = missing;
    // Only a named dialect lists its effects, and its layers are all built in.
    let mut effects: Vec<Phrase> = dialect.layers.iter().copied().map(effect_of).collect();
    if dialect.offers(Need::Logic) {
        effects.push(effect_for(Need::Logic));
    }
    let lacking = error("missing-effect")
        .with("word", word)
        .with("effect", effect_for(need))
        .with("dialect", dialect.to_string());
    let lacking = match dialect.named {
        _ if need == Need::Messages && dialect.can_fail() => lacking.label(span, ".no-message"),
        Some(_) if effects.is_empty() => lacking.label(span, ".pure"),
        Some(_) => lacking
            .with("effects", all_of(effects))
            .label(span, ".named"),
        None => lacking.label(span, ".stack"),
    };
    let lacking = match remedy {
        Some(remedy) => lacking.with("remedy", remedy.to_string()).help(".remedy"),
        None => lacking.help(".no-remedy"),
    };
    if others.is_empty() {
        return lacking;
    }
    lacking
        .with("others", series(others.iter().map(code)))
        .help(".others")
}

fn effect_for(need: Need) -> Phrase {
    match need.layer() {
        _ if matches!(need, Need::Raising | Need::Failure) => phrase("effect-failure"),
        _ if need == Need::Messages => phrase("effect-messages"),
        Some(layer) => effect_of(layer),
        None => phrase("effect-logic"),
    }
}

fn effect_of(layer: Layer) -> Phrase {
    phrase("effect-of-layer").with("layer", layer.name())
}
