//! A small lexer for Haskell. It skips comments.

#[derive(Clone, Copy)]
pub struct Token<'a> {
    pub text: &'a str,
    pub kind: Kind,
    /// The token's byte offset in the module.
    pub start: usize,
    pub column: usize,
    pub starts_line: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// A variable or an operator, which may be qualified.
    Variable,
    /// A type, a class, a constructor or a module.
    Capitalised,
    /// A keyword, a bracket, a literal, or a sign such as `=`.
    Other,
}

const RESERVED: &str = "case class data default deriving do else if import in infix infixl infixr \
    instance let module newtype of pattern then type where _ .. : :: = \\ | <- -> @ ~ =>";

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    /// The change in bracket depth: 1 for an opening bracket, -1 for a closing one, else 0.
    pub fn nesting(&self) -> i32 {
        match self.text {
            "(" | "[" | "{" => 1,
            ")" | "]" | "}" => -1,
            _ => 0,
        }
    }
}

pub fn tokens(module: &str) -> Result<Vec<Token<'_>>, String> {
    let mut found: Vec<Token> = Vec::new();
    let mut start = 0;
    while start < module.len() {
        let rest = &module[start..];
        let skipped = blank(rest)?;
        if skipped > 0 {
            start += skipped;
            continue;
        }
        let (length, kind) = token(rest)?;
        let text = &rest[..length];
        let is_reserved = RESERVED.split(' ').any(|word| word == text);
        let line_start = module[..start].rfind('\n').map_or(0, |end| end + 1);
        found.push(Token {
            text,
            kind: if is_reserved { Kind::Other } else { kind },
            start,
            column: start - line_start,
            starts_line: found.last().is_none_or(|last| last.start < line_start),
        });
        start += length;
    }
    Ok(found)
}

/// The length of the space or the comment that `text` starts with.
fn blank(text: &str) -> Result<usize, String> {
    if text.starts_with("{-") && !text.starts_with("{-#") {
        return block_comment(text);
    }
    let sign = &text[..run(text, is_symbol)];
    if sign.len() >= 2 && sign.chars().all(|character| character == '-') {
        return Ok(run(text, |character| character != '\n'));
    }
    Ok(run(text, char::is_whitespace))
}

fn block_comment(text: &str) -> Result<usize, String> {
    let mut depth = 0;
    for (offset, pair) in text.as_bytes().windows(2).enumerate() {
        match pair {
            b"{-" => depth += 1,
            b"-}" if depth == 1 => return Ok(offset + 2),
            b"-}" => depth -= 1,
            _ => {}
        }
    }
    Err("a comment does not end".to_owned())
}

/// The length and the kind of the token that `text` starts with.
fn token(text: &str) -> Result<(usize, Kind), String> {
    if text.starts_with("{-#") || text.starts_with("#-}") {
        return Ok((3, Kind::Other));
    }
    let first = text.chars().next().unwrap_or_default();
    let word = run(text, |character| {
        character.is_alphanumeric() || "_'#".contains(character)
    });
    Ok(match first {
        '"' | '\'' => (literal(text, first)?, Kind::Other),
        '0'..='9' => (word, Kind::Other),
        _ if first.is_uppercase() => match text[word..].strip_prefix('.') {
            Some(name)
                if name.starts_with(|next: char| next.is_alphabetic() || is_symbol(next)) =>
            {
                let (length, kind) = token(name)?;
                (word + 1 + length, kind)
            }
            _ => (word, Kind::Capitalised),
        },
        _ if first.is_alphabetic() || first == '_' => (word, Kind::Variable),
        _ if is_symbol(first) => (run(text, is_symbol), Kind::Variable),
        _ => (first.len_utf8(), Kind::Other),
    })
}

fn literal(text: &str, quote: char) -> Result<usize, String> {
    let mut characters = text.char_indices().skip(1);
    while let Some((offset, character)) = characters.next() {
        match character {
            '\\' => _ = characters.next(),
            '\n' => break,
            _ if character == quote => return Ok(offset + 1),
            _ => {}
        }
    }
    Err(format!(
        "the literal {} does not end",
        text.lines().next().unwrap_or_default()
    ))
}

fn run(text: &str, goes_on: impl Fn(char) -> bool) -> usize {
    text.find(|character| !goes_on(character))
        .unwrap_or(text.len())
}

fn is_symbol(character: char) -> bool {
    "!#$%&*+./<=>?@\\^|-~:".contains(character)
}
