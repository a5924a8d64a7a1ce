//! `utilc fmt` on random programs, with comments scattered in.

use regex::{Captures, Regex};

use super::programs;
use crate::format::formatted;
use crate::support::{Run, utilc};

/// Puts a numbered comment after some of the words at which a line may be broken.
pub fn commented(source: &str, seed: usize) -> (String, usize) {
    let places = Regex::new(r#""(\\.|[^"\\])*"|[^\w']'(\\[^']*|.)'|--.*|\{-.*-\}|(?<word>\b(then|else|do|begin|catch) |[;+*] |;\n)"#).unwrap();
    let mut seen = seed;
    let mut count = 0;
    let text = places.replace_all(source, |found: &Captures| {
        seen += 1;
        if found.name("word").is_none() || !seen.is_multiple_of(3) {
            return found[0].to_owned();
        }
        count += 1;
        let comment = match count % 4 {
            0 => format!("-- note{count}.\n"),
            1 => format!("{{- note{count}. -}}"),
            2 => format!("\n\n-- note{count}.\n"),
            _ => format!("{{- note{count}.\n-}}"),
        };
        format!("{}{comment}{:200}", &found[0], "")
    });
    (text.into_owned(), count)
}

fn tree(source: &str) -> String {
    let dump = utilc(&["-", "--emit", "ast"]).given(source).stdout;
    assert!(!dump.is_empty(), "{source}");
    dump.split_whitespace().collect()
}

#[test]
fn formatting_keeps_the_tree_and_the_comments_and_is_done_at_once() {
    let note = Regex::new(r"note(\d+)\.").unwrap();
    let mut all_comments = 0;
    for (seed, program) in programs(60).iter().enumerate() {
        let (source, count) = commented(&program.source, seed);
        let once = formatted(&source);
        assert_eq!(tree(&once), tree(&source), "{source}");
        let numbers = note
            .captures_iter(&once)
            .map(|found| found[1].parse::<usize>().unwrap());
        assert!(numbers.eq(1..=count), "{once}");
        assert_eq!(formatted(&once), once);
        let said = utilc(&["check", "-", "--message-format", "json"]).given(&once);
        assert!(!said.stderr.contains("\"stray-"), "{once}\n{}", said.stderr);
        all_comments += count;
    }
    assert!(all_comments > 300);
}

#[test]
fn formatting_keeps_the_tree_and_is_done_at_once_wherever_lines_are_broken() {
    let places = Regex::new(r#""(\\.|[^"\\])*"|[^\w']'(\\[^']*|.)'|(?<word> (then|else|do|begin|end|catch|or|in)\b|[;,] )"#).unwrap();
    for (seed, program) in programs(60).iter().enumerate() {
        let mut seen = seed;
        let source = places.replace_all(&program.source, |found: &Captures| {
            seen += 1;
            let new_line = format!("\n{:200}", "");
            match (found.name("word"), seen % 5) {
                (Some(word), 0) => format!("{}{new_line}", word.as_str()),
                (Some(word), 2) if word.as_str().starts_with(' ') => new_line + word.as_str(),
                _ => found[0].to_owned(),
            }
        });
        let once = formatted(&source);
        assert_eq!(tree(&once), tree(&source), "{source}");
        assert_eq!(formatted(&once), once);
    }
}
