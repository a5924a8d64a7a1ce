//! The wording of errors about names, labels and effects.

use super::lower::Effect;
use crate::core::{Binder, BinderKind};
use crate::diagnostic::{Diagnostic, listing, nearest, quote};
use crate::dialect::{Dialect, Named, Need, Needs};
use crate::source::{Part, Role, Span};

/// What there is to know about a name that is not defined.
pub enum Clue<'a> {
    None,
    Label,
    /// It is used in its own value.
    Recursive(Span),
    /// The same definition binds it, but elsewhere.
    OutOfReach(&'a Binder),
    /// A definition starts with this word, and then the name.
    AfterWord(&'a Binder),
    AfterSlashes,
}

pub fn unknown_name(name: &str, span: Span, meant: Option<&str>, clue: Clue) -> Diagnostic {
    let error = Diagnostic::error(format!("{} is not defined", quote(name))).at(span, "");
    match clue {
        Clue::Recursive(own) => {
            return error
                .at(own, "this is known only after its `in`")
                .help("only a function can refer to itself, and only in a `let`: `let f x = ... in`");
        }
        Clue::OutOfReach(binder) => {
            let rule = match binder.kind {
                BinderKind::Parameter => "a parameter is known only in the body of its function",
                BinderKind::Function { .. } if span.start < binder.span.start => {
                    "only functions that stand together in a `let` know each other"
                }
                _ => {
                    "a `val` or `let` reaches past a `;` only if it starts a statement, and never past a label or `end`"
                }
            };
            return error.at(binder.span, "this one does not reach that far").help(rule);
        }
        Clue::AfterWord(word) => {
            let help = match word.name.as_str() {
                "where" => "local definitions go first: `let ... in ...`",
                _ => "a definition starts with its name: `name x = ...`",
            };
            return error.at(word.span, format!("this defines a function named `{}`", word.name)).help(help);
        }
        Clue::None | Clue::Label | Clue::AfterSlashes => {}
    }
    let help = match name {
        _ if matches!(clue, Clue::AfterSlashes) => {
            let near = meant.map(|meant| format!("did you mean `{meant}`?"));
            return error.help(crate::syntax::errors::SLASHES).maybe_help(near);
        }
        "read" | "readLn" | "getLine" | "getChar" | "input" | "scanf" => {
            Some("read the input with `readInt ()`, `readLine ()` or `readChar ()`".into())
        }
        "import" | "module" => Some("a program is one file, and every builtin is always there".into()),
        _ if matches!(clue, Clue::Label) => Some(format!("it is a label; jump to it with `goto {name}`")),
        "print" | "putStr" | "putStrLn" | "printf" => {
            Some("write a value with `write`, and text with `writeStr`".into())
        }
        "return" => Some("Util has no `return`: a block has the value of its last statement".into()),
        "map" | "filter" | "foldr" | "foldl" | "sum" | "zip" | "concat" | "elem" | "take" | "drop" => {
            Some("it is not built in; define it with `null`, `head` and `tail`".into())
        }
        "for" => Some("Util's only loop is `while ... do ...`".into()),
        "elif" | "elsif" => Some("write `else if`".into()),
        "where" => Some("local definitions go first: `let ... in ...`".into()),
        _ => meant.map(|meant| format!("did you mean `{meant}`?")),
    };
    error.maybe_help(help)
}

pub fn defined_twice(again: &Binder, first: Span, is_function: bool) -> Diagnostic {
    let name = &again.name;
    let help = if is_function {
        "rename one; a function has a single equation, which tells its cases apart with `if`".to_owned()
    } else {
        format!("`=` does not assign; declare `ref {name} = ...` once, and change it with `set {name} (...)`")
    };
    Diagnostic::error(format!("{} is defined twice", quote(name)))
        .at(again.span, "defined again here")
        .at(first, "first defined here")
        .help(help)
}

pub fn outside_loop(keyword: &str, span: Span) -> Diagnostic {
    Diagnostic::error(format!("`{keyword}` is not inside a `while` loop"))
        .at(span, "")
        .help("to leave a block or a function early, use `goto` or `callcc`")
}

pub fn unknown_label<'a>(label: &str, span: Span, known: impl Iterator<Item = &'a str>) -> Diagnostic {
    let help = nearest(label, known).map_or_else(
        || "`goto` reaches a `name:` in its own block or in a block around it".to_owned(),
        |meant| format!("did you mean `{meant}`?"),
    );
    Diagnostic::error(format!("there is no label {} here", quote(label))).at(span, "").help(help)
}

pub fn label_twice(again: &Binder, first: Span) -> Diagnostic {
    Diagnostic::error(format!("this block has two labels named {}", quote(&again.name)))
        .at(again.span, "used again here")
        .at(first, "first used here")
        .help("rename one")
}

pub fn cons_as_label(label: &Binder) -> Diagnostic {
    Diagnostic::error(format!("{} is read as a label, but no `goto` names it", quote(&label.name)))
        .at(label.span, "a name and `:` at the start of a statement make a label")
        .help(format!("to build a list, use parentheses: `({} : ...)`", label.name))
}

pub fn bad_pragma(span: Span, reason: String) -> Diagnostic {
    Diagnostic::error("the pragma does not name a dialect").at(span, "").help(reason)
}

/// `dialect` lacks `effect`, in a program that has all of `needs`.
pub fn missing_effect(effect: &Effect, dialect: &Dialect, needs: Needs) -> Diagnostic {
    let wanted = match effect.need {
        Need::Logic => "logic variables",
        Need::Raising | Need::Failure => "errors or nondeterminism",
        need => need.layer().map_or("", |layer| layer.name().trim_end_matches('2')),
    };
    let has = match dialect.named {
        Some(Named::I) => "no effects".to_owned(),
        Some(Named::Logic) => "only nondeterminism and logic variables".to_owned(),
        Some(_) => {
            format!("only {}", listing(dialect.layers.iter().map(|l| l.name().trim_end_matches('2')), "and"))
        }
        None => "no such layer".to_owned(),
    };
    let fitting = Dialect::for_needs(needs);
    let remedy = match effect.need.layer() {
        _ if !fitting.offers(effect.need) => {
            "logic variables cannot be combined with other effects".to_owned()
        }
        Some(layer) if dialect.named.is_none() => format!("compile with `--monad {}`", dialect.with(layer)),
        _ => format!("compile with `--monad {fitting}`"),
    };
    let others: Vec<String> =
        effect.need.dialects().filter(|_| effect.word != "par").map(|other| format!("`{other}`")).collect();
    let is_news = !others.is_empty()
        && !others.iter().all(|other| *other == format!("`{fitting}`") && dialect.named.is_some());
    Diagnostic::error(format!("`{}` needs a dialect with {wanted}", effect.word))
        .at(effect.span, format!("`{dialect}` has {has}"))
        .help(remedy)
        .maybe_help(is_news.then(|| format!("the named dialects with {wanted}: {}", others.join(", "))))
}

pub fn repeated_parameter(name: &str, again: Span, first: Span) -> Diagnostic {
    Diagnostic::error(format!("two parameters are named {}", quote(name)))
        .at(again, "named again here")
        .at(first, "first named here")
        .help("rename one, or write `_` for one that is not used")
}

pub fn empty(part: &Part) -> Diagnostic {
    let what = if part.role == Role::Main { "expression" } else { "program" };
    Diagnostic::error(format!("the {what} is empty"))
        .at(Span::new(part.span.start, part.span.start), "")
        .help("write an expression, such as `1 + 2`")
}

pub fn two_mains(closing: Span, definition: Span) -> Diagnostic {
    Diagnostic::error("the program has both a `main` and a closing expression")
        .at(closing, "the closing expression")
        .at(definition, "`main` is defined here")
        .help("keep one of them: `main` runs without being mentioned")
}

pub fn main_with_parameters(name: Span) -> Diagnostic {
    Diagnostic::error("`main` is a function, so there is nothing to run")
        .at(name, "its argument is missing")
        .help("define it without parameters: `main = ...`")
}

pub fn reference_start(name: &str, value: Span) -> Diagnostic {
    Diagnostic::error("a reference must start at a constant or a lambda")
        .at(value, "")
        .help(format!("write `ref {0} = 0` or the like, and `set {0} (...)` when the program starts", name))
}

pub fn second_pragma(second: Span, first: Span) -> Diagnostic {
    Diagnostic::error("two pragmas name different dialects")
        .at(second, "")
        .at(first, "the first is here")
        .help("keep one; the layers of a stack go in one pragma, with commas between them")
}
