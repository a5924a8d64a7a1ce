//! Finds the names in the runtime's Haskell. It knows only as much syntax as the runtime uses.

/// Each name and operator outside comments and literals, with its offset.
pub fn words(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let bytes = text.as_bytes();
    let run = move |from: usize, goes_on: fn(u8) -> bool| {
        from + bytes[from..].iter().take_while(|&&byte| goes_on(byte)).count()
    };
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let start = at;
            at = match bytes[start..] {
                [] => return None,
                [b'-', b'-', ..] => run(start, |byte| byte != b'\n'),
                [quote @ (b'"' | b'\''), ..] => past_literal(bytes, start + 1, quote),
                [first, ..] if is_in_name(first) => {
                    // A qualified name is one word.
                    let is_module = first.is_ascii_uppercase();
                    at = run(
                        start,
                        if is_module { |byte| is_in_name(byte) || byte == b'.' } else { is_in_name },
                    );
                    return Some((start, &text[start..at]));
                }
                [first, ..] if is_in_operator(first) => {
                    at = run(start, is_in_operator);
                    return Some((start, &text[start..at]));
                }
                _ => start + 1,
            };
        }
    })
}

fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\'' | 0x80..)
}

fn is_in_operator(byte: u8) -> bool {
    b"!$%&*+./<=>?@^|-~:".contains(&byte)
}

fn past_literal(bytes: &[u8], mut at: usize, quote: u8) -> usize {
    while bytes.get(at).is_some_and(|&byte| byte != quote) {
        at += 1 + usize::from(bytes[at] == b'\\');
    }
    bytes.len().min(at + 1)
}

#[cfg(test)]
mod tests {
    #[test]
    fn comments_and_literals_hold_no_words() {
        let found: Vec<&str> =
            super::words(r#"f' '"' = IntMap.empty <|> "a \" b" -- c"#).map(|word| word.1).collect();
        assert_eq!(found, ["f'", "=", "IntMap.empty", "<|>"]);
    }
}
