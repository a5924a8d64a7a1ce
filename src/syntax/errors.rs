//! Syntax errors and warnings, as data. `messages/syntax.rs` turns them into diagnostics.

use super::full_width::Mended;
use crate::syntax::source::Span;

/// An error or a warning.
#[derive(Clone, Debug)]
pub struct SyntaxError {
    pub span: Span,
    pub kind: Kind,
    pub hint: Option<Hint>,
}

impl SyntaxError {
    pub fn is_error(&self) -> bool {
        !matches!(self.kind, Kind::IndentedMain | Kind::MalformedPragma { .. })
    }
}

#[derive(Clone, Debug)]
pub enum Kind {
    // Tokens and literals.
    ReservedName,
    CapitalLetter,
    UnclosedString,
    UnclosedCharacter,
    UnclosedComment,
    Backtick,
    NulByte,
    LookAlike {
        character: char,
        sort: LookAlike,
        ascii: String,
        /// The whole line in ASCII, if the character is one that an input method types.
        line: Option<Mended>,
    },
    FullWidthWord {
        word: String,
        line: Mended,
    },
    StrayCharacter {
        character: char,
    },
    BadEscape {
        escape: String,
    },
    NotOneCharacter,

    // The grammar.
    Expected {
        wanted: Vec<Wanted>,
        found: Option<String>,
        opener: Option<Opener>,
    },
    Unopened {
        closer: String,
        openers: &'static [&'static str],
    },
    MissingIn {
        keyword: String,
    },
    MissingSeparator {
        word: String,
        gap: Span,
    },
    /// An argument that needs parentheses, as in `f if a then b else c`.
    BareArgument {
        word: String,
    },
    /// A `ref` with no operand or with several, or as an argument.
    BareRef,
    /// `ref n = 0` inside an expression.
    LocalReference {
        name: String,
    },
    ChainedComparison,
    /// The operand of a section has a looser operator, as in `(* 2 + 1)`.
    LooseSection,
    LongTuple,
    FloatPattern,
    BadData,
    BadMonad,
    /// Haskell's `>>=` in the block of a monad.
    BindOperator,
    SignatureInMonad,
    BadSignature,
    /// A type variable with an argument, as in `m a`.
    MonadInSignature,
    /// A `::` in a `let`, an expression or a pattern.
    LocalSignature,
    /// A `case` alternative that is not in the column of the first alternative, at `first`.
    Misaligned {
        first: Span,
    },
    AlternativeAfterSemicolon,
    /// A soft keyword such as `for` is used as a keyword, but the program binds it at `binder`.
    TakenKeyword {
        word: String,
        binder: Span,
    },
    StrayEquals,
    TooDeep,
    SecondMain {
        main: Span,
    },
    DefinitionAfterMain {
        main: Span,
    },

    // Constructs of other languages, which Util lacks.
    Import {
        keyword: String,
    },
    SlashComment,
    Comprehension,
    /// A top-level definition of a pattern, as in `(a, b) = e`.
    Pattern,
    /// `try a catch (Left e) -> b`
    HandlerPattern,
    Where,
    /// `name <- ...`
    Arrow {
        name: String,
    },
    TypeSynonym,
    CountingFor,
    AssignmentToReference {
        name: String,
    },
    AssignmentToName {
        name: String,
    },

    // Warnings.
    IndentedMain,
    MalformedPragma {
        example: &'static str,
    },
}

/// What could have come where the parser stopped.
#[derive(Clone, Debug)]
pub enum Wanted {
    Symbol(&'static str),
    Name,
    Pattern,
    Expression { after: Option<String> },
    Operator,
    EndOfExpression,
    More,
}

/// The token that opened a form which is never closed, such as `(` or `begin`.
#[derive(Clone, Debug)]
pub struct Opener {
    pub span: Span,
    pub word: String,
}

/// A sort of character that is easily taken for an ASCII one.
#[derive(Clone, Copy, Debug)]
pub enum LookAlike {
    FullWidth,
    FullWidthQuote,
    CurlyQuote,
    Minus,
    Dash,
    Times,
    Division,
    Arrow,
    Mathematical,
}

/// What the author probably meant, or needs to know.
#[derive(Clone, Debug)]
pub enum Hint {
    // Names.
    CapitalisedKeyword {
        keyword: String,
    },
    CapitalisedName {
        lower_case: String,
    },
    KeywordAsName {
        keyword: String,
    },
    UnderscoreAsValue,

    // Characters and operators of other languages.
    Braces,
    Negation,
    Ampersand,
    Bar,
    WordAnd,
    WordOr,
    /// Haskell's functions `and` and `or`, on lists.
    AndOfList,
    LineComment,
    BlockComment,
    AsPattern,
    Range,
    OpenRange,
    FullStop,
    Fraction,
    Invisible,
    Inequality,
    Increment,

    // Forms with a part too few or too many.
    BareLabel,
    TrailingComma,
    EmptyBranch,
    SeveralStatements,
    SeveralBeforeElse,
    SeveralNames,
    TopLevelKeyword,
    LocalDefinition {
        keyword: String,
    },
    LastDefinition,
    OneOrEach,
    BlockForm,
    ElseBranch,
    InForm,
    Alternatives,
    WholeForm {
        form: &'static str,
    },
}

impl Kind {
    pub fn at(self, span: Span) -> SyntaxError {
        SyntaxError {
            span,
            kind: self,
            hint: None,
        }
    }
}

impl SyntaxError {
    pub fn hint(self, hint: impl Into<Option<Hint>>) -> Self {
        Self {
            hint: hint.into(),
            ..self
        }
    }
}
