//! The tokens of Util. The `logos` crate generates the lexer from the patterns below.

use logos::{Lexer, Logos};

/// A kind of token. Its text stays in the source, and `Word` pairs the kind with a span.
///
/// The patterns here have only the letters of ASCII. `letters` adds the others.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[\p{White_Space}\u{feff}--\n]+")]
#[logos(subpattern tail = r"[a-zA-Z0-9_']")]
#[rustfmt::skip]
pub enum Token {
    #[regex(r"[a-z](?&tail)*")] Name,
    #[regex(r"[A-Z](?&tail)*")] Constructor,
    #[regex(r"[0-9]+|0[xX][0-9a-fA-F]+|0[oO][0-7]+")] Integer,
    #[regex(r"[0-9]+(\.[0-9]+([eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)")] Float,
    #[token("'", character)] Character,
    #[token("\"", string)] String,
    #[token("True")] True,
    #[token("False")] False,

    #[token("if")] If,
    #[token("then")] Then,
    #[token("else")] Else,
    #[token("while")] While,
    #[token("do")] Do,
    #[token("begin")] Begin,
    #[token("end")] End,
    #[token("let")] #[token("letrec")] Let,
    #[token("val")] Val,
    #[token("in")] In,
    #[token("try")] Try,
    #[token("catch")] Catch,
    #[token("amb")] Amb,
    #[token("or")] Or,
    #[token("par")] Par,
    #[token("and")] And,
    #[token("break")] Break,
    #[token("continue")] Continue,
    #[token("goto")] Goto,
    #[token("ref")] Ref,
    #[token("elet")] Elet,
    #[token("evar")] Evar,

    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token("=")] Equals,
    #[token("\\")] #[token("¥")] Backslash,
    #[token("->")] Arrow,
    #[token("_")] Underscore,
    #[token("|")] Bar,
    #[token("..")] DotDot,
    #[token("::")] DoubleColon,
    #[token("=>")] DoubleArrow,

    #[token(".")] Dot,
    #[token("!!")] BangBang,
    #[token("**")] StarStar,
    #[token("^")] Caret,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("//")] SlashSlash,
    #[token("%")] Percent,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token(":")] Colon,
    #[token("++")] PlusPlus,
    #[token("==")] Equal,
    #[token("/=")] #[token("!=")] Unequal,
    #[token("<")] Less,
    #[token("<=")] AtMost,
    #[token(">")] Greater,
    #[token(">=")] AtLeast,
    #[token("===")] Unify,
    #[token("&&")] AndAlso,
    #[token("||")] OrElse,
    #[token("$")] Dollar,

    // A name in backticks is an operator. As in Haskell, four of them have a precedence of their own.
    #[token("`", backticked)] Infix,
    #[token("`div`")] #[token("`mod`")] InfixDivision,
    #[token("`elem`")] #[token("`notElem`")] InfixElem,

    // `scan` consumes these, so the parser never sees them.
    #[token("\n")] Newline,
    #[token("--", line_comment)] LineComment,
    #[token("{-", block_comment)] BlockComment,

    // `layout` makes these, where the parser would need to look too far ahead.
    /// The name in `name :` at the start of a statement.
    Label,
    /// The name that a top-level definition starts with.
    Defined,
    /// The end of a `case`, or of an `if` without `else`.
    Close,
    /// The name `monad`, where it starts the declaration of one.
    Monad,

    // Soft keywords. `layout` makes these from names, unless the program binds the name.
    Case,
    Of,
    Data,
    For,
    Deriving,
    With,

    // No grammar rule accepts these. They exist so that the diagnostic can be precise.
    #[regex(r"_(?&tail)+")] Reserved,
    /// Text that is not a token of Util, such as `@` or an unclosed string.
    Invalid,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    None,
}

impl Token {
    pub fn ends_expression(self) -> bool {
        use Token::*;
        self.is_literal()
            || matches!(
                self,
                Name | Constructor | CloseParen | CloseBracket | End | Break | Continue
            )
    }

    pub fn is_literal(self) -> bool {
        use Token::*;
        matches!(self, Integer | Float | Character | String | True | False)
    }

    pub fn is_comparison(self) -> bool {
        use Token::*;
        matches!(
            self,
            Equal | Unequal | Less | AtMost | Greater | AtLeast | Unify | InfixElem
        )
    }

    pub fn is_operator(self) -> bool {
        self.fixity().is_some()
    }

    /// The precedence and associativity of an operator, as the grammar has them.
    pub fn fixity(self) -> Option<(u8, Associativity)> {
        use Associativity::{Left, None as Neither, Right};
        use Token::*;
        Some(match self {
            Dot => (10, Right),
            BangBang | Infix => (9, Left),
            Caret | StarStar => (8, Right),
            Star | Slash | SlashSlash | Percent | InfixDivision => (7, Left),
            Plus | Minus => (6, Left),
            Colon | PlusPlus => (5, Right),
            _ if self.is_comparison() => (4, Neither),
            AndAlso => (3, Right),
            OrElse => (2, Right),
            Dollar => (0, Right),
            _ => return None,
        })
    }

    pub fn has_backticks(self) -> bool {
        matches!(self, Token::Infix | Token::InfixDivision | Token::InfixElem)
    }

    /// The token that must follow this opening token later on: `)` for `(`, or `then` for `if`.
    pub fn awaits(self) -> Option<Token> {
        use Token::*;
        Some(match self {
            OpenParen => CloseParen,
            OpenBracket => CloseBracket,
            Begin => End,
            Monad => Begin,
            If => Then,
            Case => Of,
            While => Do,
            Let | Val | Elet | For => In,
            Try => Catch,
            Amb => Or,
            Par => And,
            _ => return None,
        })
    }

    /// The token that the form of `opener` awaits after this one: in an `if`, `else` after `then`.
    pub fn goes_on_to(self, opener: Token) -> Option<Token> {
        use Token::*;
        Some(match (opener, self) {
            (If, Then) => Else,
            (For, In) => Do,
            (Monad, Begin) => End,
            (Case, Of | Bar) => Arrow,
            (Case, Arrow) => Bar,
            _ => return None,
        })
    }

    /// Whether the token ends the expression before it, as `)`, `,`, `;` and `then` do.
    pub fn is_boundary(self) -> bool {
        use Token::*;
        let goes_on = self.ends_expression()
            || self.is_operator()
            || self.opens_form()
            || self.starts_pattern();
        matches!(self, CloseParen | CloseBracket | End)
            || !(goes_on
                || matches!(
                    self,
                    Begin
                        | Goto
                        | Evar
                        | Ref
                        | Arrow
                        | DoubleArrow
                        | DoubleColon
                        | Equals
                        | Reserved
                        | Invalid
                ))
    }

    pub fn starts_pattern(self) -> bool {
        use Token::*;
        self.is_literal()
            || matches!(
                self,
                Name | Constructor | Underscore | OpenParen | OpenBracket | Minus
            )
    }

    /// Whether the token starts a form that extends as far right as it can, as `if` and `\` do.
    pub fn opens_form(self) -> bool {
        let is_closed_by_keyword = self
            .awaits()
            .is_some_and(|closer| !closer.ends_expression());
        self == Token::Backslash || is_closed_by_keyword
    }

    /// The spelling of the token, if it is a keyword.
    pub fn keyword(self) -> Option<&'static str> {
        let soft = SOFT_KEYWORDS
            .iter()
            .find(|(_, own)| *own == self)
            .map(|&(word, _)| word);
        soft.or_else(|| {
            KEYWORDS
                .iter()
                .copied()
                .find(|word| Token::lexer(word).next() == Some(Ok(self)))
        })
    }
}

pub const KEYWORDS: &[&str] = &[
    "if", "then", "else", "while", "do", "begin", "end", "let", "letrec", "val", "in", "try",
    "catch", "amb", "or", "par", "and", "break", "continue", "goto", "ref", "elet", "evar",
];

/// The keywords that a program may also bind as ordinary names. See `soft.rs`.
pub const SOFT_KEYWORDS: [(&str, Token); 4] = [
    ("case", Token::Case),
    ("of", Token::Of),
    ("data", Token::Data),
    ("for", Token::For),
];

fn line_comment(lexer: &mut Lexer<Token>) {
    let rest = lexer.remainder();
    lexer.bump(rest.find('\n').unwrap_or(rest.len()));
}

fn block_comment(lexer: &mut Lexer<Token>) -> bool {
    let rest = lexer.remainder().as_bytes();
    let (mut depth, mut at) = (1, 0);
    while depth > 0 && at < rest.len() {
        match rest[at..] {
            [b'{', b'-', ..] => (depth, at) = (depth + 1, at + 2),
            [b'-', b'}', ..] => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    lexer.bump(at);
    depth == 0
}

/// Moves past a word, and the backtick that must follow it.
fn backticked(lexer: &mut Lexer<Token>) -> bool {
    let rest = lexer.remainder();
    let ends_word = |next: char| next.is_ascii() && !next.is_alphanumeric() && !"_'".contains(next);
    let length = rest.find(ends_word).unwrap_or(rest.len());
    let (word, after) = rest.split_at(length);
    let is_infix = is_name(word) && after.starts_with('`');
    if is_infix {
        lexer.bump(length + 1);
    }
    is_infix
}

/// Whether `word` is a name or a constructor, and no keyword. Every keyword is in ASCII.
fn is_name(word: &str) -> bool {
    let token = Token::lexer(word).next();
    let is_plain = matches!(token, Some(Ok(Token::Name | Token::Constructor)));
    word.starts_with(char::is_alphabetic) && (is_plain || !word.is_ascii())
}

fn character(lexer: &mut Lexer<Token>) -> bool {
    quoted(lexer, '\'')
}

fn string(lexer: &mut Lexer<Token>) -> bool {
    quoted(lexer, '"')
}

/// Moves past the closing quote, or to the end of the line if there is none.
fn quoted(lexer: &mut Lexer<Token>, quote: char) -> bool {
    let mut rest = lexer.remainder();
    let is_closed = loop {
        rest = &rest[rest.find([quote, '\\', '\n']).unwrap_or(rest.len())..];
        let Some(escape) = rest.strip_prefix('\\') else {
            break rest.starts_with(quote);
        };
        rest = if escape.starts_with(char::is_whitespace) {
            escape.trim_start().strip_prefix('\\').unwrap_or(escape)
        } else {
            escape
                .strip_prefix("^\\")
                .or(escape.strip_prefix([quote, '\\']))
                .unwrap_or(escape)
        };
    };
    lexer.bump(lexer.remainder().len() - rest.len() + usize::from(is_closed));
    is_closed
}
