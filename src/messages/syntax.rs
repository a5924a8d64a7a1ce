//! The catalogue's entries for syntax errors.

use super::diagnostic::{Diagnostic, error, warning};
use super::phrase::{Phrase, any_of, clip, code, phrase};
use crate::support::limits;
use crate::syntax::errors::{Hint, Kind, LookAlike, Opener, SyntaxError, Wanted};
use crate::syntax::full_width::{Mended, narrowed};
use crate::syntax::source::Span;

impl From<SyntaxError> for Diagnostic {
    fn from(SyntaxError { span, kind, hint }: SyntaxError) -> Self {
        let diagnostic = describe(kind, span);
        let diagnostic = match &hint {
            Some(Hint::CapitalisedName { lower_case }) => diagnostic.fix(span, lower_case),
            Some(Hint::LineComment) => diagnostic.fix(span, "--"),
            _ => diagnostic,
        };
        diagnostic.maybe_help(hint.map(advice))
    }
}

fn describe(kind: Kind, span: Span) -> Diagnostic {
    match kind {
        Kind::ReservedName => error("reserved-name").mark(span).help(".help"),
        Kind::CapitalLetter => error("capital-letter").mark(span),
        Kind::UnclosedString => error("unclosed-string").mark(span).help(".help"),
        Kind::UnclosedCharacter => error("unclosed-character").mark(span).help(".help"),
        Kind::UnclosedComment => error("unclosed-comment").mark(span).help(".help"),
        Kind::Backtick => error("backtick").mark(span).help(".help"),
        Kind::NulByte => error("nul-byte").mark(span).help(".help"),
        Kind::LookAlike {
            character,
            sort,
            ascii,
            line,
        } => error("look-alike")
            .with("character", character.to_string())
            .with("number", code_point(character))
            .with("sort", look_alike(sort))
            .with("ascii", ascii.as_str())
            .mark(span)
            .help(".help")
            .mend(span, line.unwrap_or(Mended { span, ascii })),
        Kind::FullWidthWord { word, line } => error("full-width-word")
            .with("word", clip(&word))
            .with("ascii", clip(&narrowed(&word)))
            .mark(span)
            .help(".help")
            .mend(span, line),
        Kind::StrayCharacter { character } if is_visible(character) => error("stray-character")
            .with("character", character.to_string())
            .with("number", code_point(character))
            .mark(span),
        Kind::StrayCharacter { character } => error("unprintable-character")
            .with("number", code_point(character))
            .mark(span),
        Kind::BadEscape { escape } => error("bad-escape")
            .with("escape", clip(&escape))
            .mark(span)
            .help(".help"),
        Kind::NotOneCharacter => error("not-one-character").mark(span).help(".help"),

        Kind::Expected {
            wanted,
            found,
            opener,
        } => expected(span, wanted, found, opener),
        Kind::Unopened { closer, openers } => error("unopened")
            .with("closer", closer)
            .with("opener", any_of(openers.iter().map(code)))
            .mark(span),
        Kind::MissingIn { keyword } => error("missing-in").with("keyword", keyword).mark(span),
        Kind::MissingSeparator { word, gap } => error("missing-separator")
            .with("word", word)
            .label(span, ".statement")
            .label(gap, ".gap")
            .fix(gap, ";"),
        Kind::BareArgument { word } => error("bare-argument")
            .with("word", word)
            .mark(span)
            .help(".help"),
        Kind::ChainedComparison => error("chained-comparison")
            .label(span, ".here")
            .help(".help"),
        Kind::BareRef => error("bare-ref").mark(span).help(".help"),
        Kind::LocalReference { name } => error("local-reference")
            .with("name", clip(&name))
            .mark(span)
            .help(".help"),
        Kind::LooseSection => error("loose-section").mark(span).help(".help"),
        Kind::LongTuple => error("long-tuple")
            .with("limit", limits::TUPLE_SIZE)
            .mark(span)
            .help(".help"),
        Kind::FloatPattern => error("float-pattern").mark(span).help(".help"),
        Kind::BadData => error("bad-data").mark(span).help(".form").help(".fields"),
        Kind::BadMonad => error("bad-monad").mark(span).help(".form").help(".block"),
        Kind::BindOperator => error("bind-operator").mark(span).help(".help"),
        Kind::SignatureInMonad => error("signature-in-monad").mark(span).help(".help"),
        Kind::BadSignature => error("bad-signature").mark(span).help(".help"),
        Kind::MonadInSignature => error("monad-in-signature").mark(span).help(".help"),
        Kind::LocalSignature => error("local-signature")
            .mark(span)
            .help(".help")
            .help(".cons"),
        Kind::Misaligned { first } => error("misaligned-alternative")
            .mark(span)
            .label(first, ".first")
            .help(".help"),
        Kind::AlternativeAfterSemicolon => error("alternative-after-semicolon")
            .mark(span)
            .help(".help")
            .help(phrase("hint-several-statements")),
        Kind::TakenKeyword { word, binder } => error("taken-keyword")
            .with("word", word)
            .mark(span)
            .label(binder, ".binder")
            .help(".help"),
        Kind::StrayEquals => error("stray-equals")
            .mark(span)
            .help(".help")
            .fix(span, "=="),
        Kind::TooDeep => error("nesting-too-deep")
            .with("limit", limits::NESTING)
            .label(span, ".here")
            .help(".help"),
        Kind::SecondMain { main } => error("second-main")
            .mark(span)
            .label(main, ".main")
            .help(".help"),
        Kind::DefinitionAfterMain { main } => error("definition-after-main")
            .mark(span)
            .label(main, ".main")
            .help(".help"),

        Kind::Import { keyword } => error("no-import")
            .with("keyword", keyword)
            .mark(span)
            .help(".help"),
        Kind::SlashComment => error("slash-comment")
            .mark(span)
            .help(phrase("hint-slashes"))
            .fix(span, "--"),
        Kind::Comprehension => error("no-comprehension").mark(span).help(".help"),
        Kind::Pattern => error("not-a-definition").label(span, ".here").help(".help"),
        Kind::HandlerPattern => error("handler-pattern").mark(span).help(".help"),
        Kind::Where => error("no-where").mark(span).help(phrase("hint-where")),
        Kind::Arrow { name } => error("no-arrow")
            .with("name", clip(&name))
            .mark(span)
            .help(".val")
            .help(".set"),
        Kind::TypeSynonym => error("no-type-synonym").mark(span).help(".help"),
        Kind::CountingFor => error("counting-for").mark(span).help(".help"),
        Kind::AssignmentToReference { name } => error("assignment-to-reference")
            .with("name", clip(&name))
            .mark(span)
            .help(".help"),
        Kind::AssignmentToName { name } => error("assignment-to-name")
            .with("name", clip(&name))
            .mark(span)
            .help(".val")
            .help(".ref"),

        Kind::IndentedMain => warning("indented-main").label(span, ".here").help(".help"),
        Kind::MalformedPragma { example } => warning("malformed-pragma")
            .with("example", example)
            .mark(span)
            .help(".help"),
    }
}

impl Diagnostic {
    /// Adds a quick fix that turns the line's full-width characters into ASCII. If the fix changes
    /// more than `fault`, a line of help shows the result.
    fn mend(self, fault: Span, Mended { span, ascii }: Mended) -> Self {
        let has_others = span.start < fault.start || span.end > fault.end;
        let others = phrase("hint-whole-line").with("ascii", clip(&ascii));
        self.maybe_help(has_others.then_some(others))
            .fix(span, ascii)
    }
}

fn expected(
    span: Span,
    wanted: Vec<Wanted>,
    found: Option<String>,
    opener: Option<Opener>,
) -> Diagnostic {
    let title = match found {
        Some(found) => error("unexpected-word").with("found", clip(&found)),
        None => error("unexpected-end"),
    };
    let diagnostic = title
        .with("wanted", any_of(wanted.into_iter().map(noun)))
        .mark(span);
    match opener {
        Some(Opener { span, word }) => {
            diagnostic.label(span, phrase("opened-here").with("word", word))
        }
        None => diagnostic,
    }
}

fn noun(wanted: Wanted) -> Phrase {
    match wanted {
        Wanted::Symbol(symbol) => code(symbol),
        Wanted::Name => phrase("wanted-name"),
        Wanted::Pattern => phrase("wanted-pattern"),
        Wanted::Expression { after: None } => phrase("wanted-expression"),
        Wanted::Expression { after: Some(word) } => {
            phrase("wanted-expression-after").with("word", clip(&word))
        }
        Wanted::Operator => phrase("wanted-operator"),
        Wanted::EndOfExpression => phrase("wanted-end"),
        Wanted::More => phrase("wanted-more"),
    }
}

fn is_visible(character: char) -> bool {
    character.is_ascii_graphic() || character.is_alphanumeric() || character > '\u{20ff}'
}

fn code_point(character: char) -> String {
    format!("U+{:04X}", u32::from(character))
}

fn look_alike(sort: LookAlike) -> Phrase {
    match sort {
        LookAlike::FullWidth => phrase("sort-full-width"),
        LookAlike::FullWidthQuote => phrase("sort-full-width-quote"),
        LookAlike::CurlyQuote => phrase("sort-curly-quote"),
        LookAlike::Minus => phrase("sort-minus"),
        LookAlike::Dash => phrase("sort-dash"),
        LookAlike::Times => phrase("sort-times"),
        LookAlike::Division => phrase("sort-division"),
        LookAlike::Arrow => phrase("sort-arrow"),
        LookAlike::Mathematical => phrase("sort-mathematical"),
    }
}

fn advice(hint: Hint) -> Phrase {
    match hint {
        Hint::CapitalisedKeyword { keyword } => {
            phrase("hint-capitalised-keyword").with("keyword", keyword)
        }
        Hint::CapitalisedName { lower_case } => {
            phrase("hint-capitalised-name").with("name", clip(&lower_case))
        }
        Hint::KeywordAsName { keyword } => phrase("hint-keyword-as-name").with("keyword", keyword),
        Hint::LocalDefinition { keyword } => {
            phrase("hint-local-definition").with("keyword", keyword)
        }
        Hint::WholeForm { form } => phrase("hint-whole-form").with("form", form),
        Hint::Alternatives => phrase("hint-alternatives"),
        Hint::UnderscoreAsValue => phrase("hint-underscore-as-value"),
        Hint::Braces => phrase("hint-braces"),
        Hint::Negation => phrase("hint-negation"),
        Hint::Ampersand => phrase("hint-ampersand"),
        Hint::Bar => phrase("hint-bar"),
        Hint::WordAnd => phrase("hint-word-and"),
        Hint::AndOfList => phrase("hint-and-of-list"),
        Hint::WordOr => phrase("hint-word-or"),
        Hint::LineComment => phrase("hint-line-comment"),
        Hint::BlockComment => phrase("hint-block-comment"),
        Hint::AsPattern => phrase("hint-as-pattern"),
        Hint::OpenRange => phrase("hint-open-range"),
        Hint::Range => phrase("hint-range"),
        Hint::FullStop => phrase("hint-full-stop"),
        Hint::Fraction => phrase("hint-fraction"),
        Hint::Invisible => phrase("hint-invisible"),
        Hint::Inequality => phrase("hint-inequality"),
        Hint::Increment => phrase("hint-increment"),
        Hint::BareLabel => phrase("hint-bare-label"),
        Hint::TrailingComma => phrase("hint-trailing-comma"),
        Hint::EmptyBranch => phrase("hint-empty-branch"),
        Hint::SeveralStatements => phrase("hint-several-statements"),
        Hint::SeveralBeforeElse => phrase("hint-several-before-else"),
        Hint::SeveralNames => phrase("hint-several-names"),
        Hint::TopLevelKeyword => phrase("hint-top-level-keyword"),
        Hint::LastDefinition => phrase("hint-last-definition"),
        Hint::OneOrEach => phrase("hint-one-or-each"),
        Hint::BlockForm => phrase("hint-block-form"),
        Hint::ElseBranch => phrase("hint-else-branch"),
        Hint::InForm => phrase("hint-in-form"),
    }
}
