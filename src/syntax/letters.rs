//! Lexing of names with letters outside ASCII, such as `合計`.
//!
//! With Unicode classes in the patterns of `Token`, the lexer would take longer to compile than the
//! rest of the program. So that lexer reads only ASCII names, and this module reads the rest.

use logos::Lexer;

use super::token::Token;

// The classes `SMALL`, `CAPITAL` and `TAIL`, as sorted ranges. The build script defines them.
include!(concat!(env!("OUT_DIR"), "/letters.rs"));

#[inline(always)] // It runs for every token.
pub fn next_token(lexer: &mut Lexer<Token>) -> Option<Token> {
    // For speed: the generated lexer would skip spaces too, but would restart after them.
    let spaces = lexer.remainder().bytes().take_while(|&byte| byte == b' ');
    lexer.bump(spaces.count());
    let token = lexer.next()?.unwrap_or(Token::Invalid);
    let is_before_ascii = lexer
        .remainder()
        .as_bytes()
        .first()
        .is_none_or(u8::is_ascii);
    if is_before_ascii && token != Token::Invalid {
        Some(token)
    } else {
        Some(finish_word(lexer, token))
    }
}

/// If `token` is only the start of a name, as `if` is in `ifé`, reads the rest of the name.
#[cold]
fn finish_word(lexer: &mut Lexer<Token>, token: Token) -> Token {
    let word = match lexer.slice().chars().next() {
        Some('_') => Token::Reserved,
        Some(first) if is_in(SMALL, first) => Token::Name,
        Some(first) if is_in(CAPITAL, first) => Token::Constructor,
        _ => return token,
    };
    let rest = lexer.remainder();
    let length = rest.find(|next| !is_in(TAIL, next)).unwrap_or(rest.len());
    lexer.bump(length);
    if length == 0 && token != Token::Invalid {
        token
    } else {
        word
    }
}

/// Whether a word, which is a name or a constructor, is a constructor.
pub fn is_constructor(word: &str) -> bool {
    word.starts_with(|first| is_in(CAPITAL, first))
}

fn is_in(class: &[(char, char)], letter: char) -> bool {
    let index = class.partition_point(|&(_, last)| last < letter);
    class.get(index).is_some_and(|&(first, _)| first <= letter)
}

#[cfg(test)]
mod tests {
    use logos::Logos;

    use super::*;

    #[test]
    fn a_word_goes_on_through_letters_of_any_script() {
        let mut lexer =
            Token::lexer("ifé if\u{3000}値x1 x¥ Trueé Éa _あ _→ e\u{301}' \u{301} a\u{10fb0}");
        let mut words = Vec::new();
        while let Some(token) = next_token(&mut lexer) {
            words.push(format!("{token:?}:{}", lexer.slice()));
        }
        assert_eq!(
            words.join(" "),
            "Name:ifé If:if Name:値x1 Name:x Backslash:¥ Constructor:Trueé Constructor:Éa Reserved:_あ \
             Underscore:_ Invalid:→ Name:e\u{301}' Invalid:\u{301} Name:a Invalid:\u{10fb0}"
        );
    }
}
