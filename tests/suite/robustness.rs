//! Whatever the text, the compiler neither panics nor points outside it. What it accepts, the
//! evaluator runs without a panic.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

use crate::samples::samples;
use crate::support::batch::is_within_steps;
use crate::support::{Run, utilc};

#[rustfmt::skip]
const TOKENS: &[&str] = &[
    "if", "then", "else", "while", "do", "begin", "end", "let", "letrec", "val", "in", "try", "catch", "amb", "or",
    "par", "and", "break", "continue", "goto", "ref", "elet", "evar", "x", "f", "main", "値", "_", "()", "(", ")", "[",
    "]", ",", ";", ":", "=", "\\", "¥", "->", "+", "-", "//", "^", "++", "==", "===", "<", "&&", "1", "0.5", "'a'",
    "\"s\"", "\"", "'", "True", "xP", "get", "set", "write", "callcc", "throw", "fresh", "\n", "\n  ", "\r", "--",
    "{-", "-}", "{-# MONAD st #-}", "{-# UNTYPED #-}", "{-# MONAD", "#-}", "#!", "（", "\u{feff}", "\u{2028}", "\t",
    "data", "case", "of", "for", "deriving", "|", "..", "!!", "T", "Just", "Nothing", "Integer", "map", "(x, _, 1)",
    "data T =", "case x of", "for x in", "f (Just x) =",
];

/// How many of the first tokens are keywords.
const KEYWORDS: usize = 23;

fn config(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

fn survives(source: &str) {
    let Err(error) = utilc::compile(source, &utilc::Options::default()) else {
        // It may end in any way but by a panic or a signal, which fail the test in here.
        is_within_steps(source, "7 words\n", 20_000);
        return;
    };
    let text = source.replace("\r\n", "\n");
    let lines: Vec<&str> = text.split(['\n', '\r']).collect();
    assert!(!error.messages().is_empty());
    for message in error.messages() {
        let (line, column) = message.place.expect("a fault in the source has a place");
        assert!(
            line <= lines.len() && column <= lines[line - 1].chars().count() + 1,
            "{error}"
        );
    }
}

proptest! {
    #![proptest_config(config(3000))]

    #[test]
    fn random_text(source in prop::collection::vec(any::<char>(), 0..40)) {
        survives(&String::from_iter(source));
    }

    #[test]
    fn random_tokens(tokens in prop::collection::vec(select(TOKENS), 0..14), gap in select(&["", " ", " "][..])) {
        survives(&tokens.join(gap));
    }

    #[test]
    fn damaged_samples(
        source in select(samples().into_iter().map(|sample| sample.source).collect::<Vec<_>>()),
        edits in prop::collection::vec((any::<Index>(), 0..6_usize, select(TOKENS), any::<bool>()), 1..4),
    ) {
        let mut letters: Vec<char> = source.chars().collect();
        for (place, length, token, inserts) in edits {
            let start = place.index(letters.len());
            letters.splice(start..letters.len().min(start + length), token.chars().filter(|_| inserts));
        }
        survives(&String::from_iter(letters));
    }
}

proptest! {
    #![proptest_config(config(300))]

    /// Without types, most programs with a word in the wrong place are accepted.
    #[test]
    fn untyped_samples_with_words_exchanged(
        source in select(samples().into_iter().map(|sample| sample.source).collect::<Vec<_>>()),
        exchanges in prop::collection::vec((any::<Index>(), any::<Index>()), 1..4),
    ) {
        let mut pieces: Vec<&str> = source.split(' ').collect();
        let is_operand = |&place: &usize| {
            pieces[place].chars().all(char::is_alphanumeric) && !TOKENS[..KEYWORDS].contains(&pieces[place])
        };
        let operands: Vec<usize> = (0..pieces.len()).filter(is_operand).collect();
        for (one, other) in exchanges {
            pieces.swap(*one.get(&operands), *other.get(&operands));
        }
        survives(&format!("{{-# UNTYPED #-}}\n{}", pieces.join(" ")));
    }

    #[test]
    fn random_bytes(bytes in prop::collection::vec(any::<u8>(), 0..60)) {
        let ran = utilc(&["-"]).given(bytes);
        prop_assert!(ran.status == Some(0) || (ran.status == Some(1) && ran.stderr.contains("<stdin>")), "{ran:?}");
    }
}
