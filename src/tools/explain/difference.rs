//! Finds the words in which two lines of code differ.

use std::iter::zip;
use std::ops::Range;

use similar::{Algorithm, DiffTag, capture_diff_slices};

/// How many words are shown on each side of a change.
const CONTEXT: usize = 4;

#[derive(Clone, Copy)]
pub enum Word<'a> {
    Kept(&'a str),
    Changed(&'a str),
}

/// A word diff of `old` and `new`, each cut down to the changes and a little context.
/// At most `most` words of each are compared, which bounds the work.
pub fn difference<'a>(old: &'a str, new: &'a str, most: usize) -> [Vec<Word<'a>>; 2] {
    let old: Vec<&str> = old.split(' ').collect();
    let new: Vec<&str> = new.split(' ').collect();
    let same_start = zip(&old, &new).take_while(|(a, b)| a == b).count();
    let ends = zip(
        old[same_start..].iter().rev(),
        new[same_start..].iter().rev(),
    );
    let same_end = ends.take_while(|(a, b)| a == b).count();
    let middle = |words: &[&str]| same_start..(words.len() - same_end).min(same_start + most);
    let mut removed = Vec::new();
    let mut added = Vec::new();
    let old_middle = &old[middle(&old)];
    let new_middle = &new[middle(&new)];
    for edit in capture_diff_slices(Algorithm::Myers, old_middle, new_middle) {
        let mark = if edit.tag() == DiffTag::Equal {
            Word::Kept
        } else {
            Word::Changed
        };
        removed.extend(old_middle[edit.old_range()].iter().copied().map(mark));
        added.extend(new_middle[edit.new_range()].iter().copied().map(mark));
    }
    [
        in_context(&old, middle(&old), removed),
        in_context(&new, middle(&new), added),
    ]
}

/// Adds the context on both sides of `marked`, which is the range `middle` of `words`.
fn in_context<'a>(words: &[&'a str], middle: Range<usize>, marked: Vec<Word<'a>>) -> Vec<Word<'a>> {
    let start = middle.start.saturating_sub(CONTEXT);
    let end = words.len().min(middle.end + CONTEXT);
    let mut shown = Vec::new();
    if start > 0 {
        shown.push(Word::Kept("..."));
    }
    shown.extend(words[start..middle.start].iter().copied().map(Word::Kept));
    shown.extend(marked);
    shown.extend(words[middle.end..end].iter().copied().map(Word::Kept));
    if end < words.len() {
        shown.push(Word::Kept("..."));
    }
    shown
}
