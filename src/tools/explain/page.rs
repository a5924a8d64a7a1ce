//! Lays an explanation out for the terminal.

use anstyle::{AnsiColor, Style as Paint};
use textwrap::{WordSeparator, WordSplitter, WrapAlgorithm};

use super::difference::{Word, difference};
use super::steps::{Change, Step, Uses};
use crate::haskell::print::WIDTH;

const HEADING: Paint = Paint::new().bold();
const LAW: Paint = AnsiColor::Cyan.on_default().bold();
const REMOVED: Paint = AnsiColor::Red.on_default();
const ADDED: Paint = AnsiColor::Green.on_default();

pub struct Page {
    pub text: String,
    has_colour: bool,
    /// How many lines each side of a change may take.
    longest_side: usize,
}

impl Page {
    pub fn new(shows_all: bool, has_colour: bool) -> Self {
        Self {
            text: String::new(),
            has_colour,
            longest_side: if shows_all { 20 } else { 2 },
        }
    }

    pub fn line(&mut self, line: &str) {
        self.text += line;
        self.text.push('\n');
    }

    pub fn title(&mut self, name: &str) {
        self.heading(&format!("{:=<WIDTH$}", format!("== {name} ")));
    }

    pub fn listing(&mut self, title: &str, code: &str) {
        self.heading(title);
        // A control character in the source must not reach the terminal.
        let is_unsafe = |character: char| character.is_control() && character != '\t';
        for line in code.lines() {
            self.line(format!("    {}", line.replace(is_unsafe, "\u{fffd}")).trim_end());
        }
    }

    pub fn steps(&mut self, steps: &[Step]) {
        self.heading(if steps.is_empty() {
            "No law applies."
        } else {
            "Simplification"
        });
        let mut first = 1;
        for step in steps {
            let count: usize = step.laws.iter().map(|uses| uses.count).sum();
            let last = first + count - 1;
            let numbers = if count == 1 {
                first.to_string()
            } else {
                format!("{first}-{last}")
            };
            let laws: Vec<String> = step.laws.iter().map(|uses| self.law(step, uses)).collect();
            self.line(&format!("  {numbers}. {}", laws.join(", ")));
            match &step.change {
                Some(change) => self.change(change),
                None => self.line(
                    "      There is too much to show. Try `--only`, or a smaller definition.",
                ),
            }
            first = last + 1;
        }
    }

    fn paint(&self, paint: Paint, text: &str) -> String {
        if self.has_colour {
            format!("{paint}{text}{paint:#}")
        } else {
            text.to_owned()
        }
    }

    fn heading(&mut self, title: &str) {
        self.line("");
        self.line(&self.paint(HEADING, title));
    }

    fn law(&self, step: &Step, uses: &Uses) -> String {
        let (name, equation) = uses.law.statement();
        let name = self.paint(LAW, name);
        match uses.count {
            _ if step.is_introduction => format!("{name}:  {equation}"),
            1 => name,
            count => format!("{name} ({count} times)"),
        }
    }

    fn change(&mut self, change: &Change) {
        // No more words than this fit, since each takes two columns at least.
        let most = self.longest_side * WIDTH / 2;
        let [before, after] = difference(&change.before, &change.after, most);
        self.side("-", REMOVED, &before);
        self.side("+", ADDED, &after);
    }

    /// Fills words into lines, and cuts them short if they would take many.
    fn side(&mut self, sign: &str, paint: Paint, words: &[Word]) {
        let painted = words.iter().map(|word| match word {
            Word::Kept(text) => text.to_string(),
            Word::Changed(text) => self.paint(paint, text),
        });
        let text = painted.collect::<Vec<_>>().join(" ");
        let opening = format!("      {} ", self.paint(paint, sign));
        let layout = textwrap::Options::new(WIDTH - " ...".len())
            .initial_indent(&opening)
            .subsequent_indent("        ")
            .break_words(false)
            .word_separator(WordSeparator::AsciiSpace)
            .word_splitter(WordSplitter::NoHyphenation)
            .wrap_algorithm(WrapAlgorithm::FirstFit);
        let mut lines = textwrap::wrap(&text, layout);
        let rest = if lines.len() > self.longest_side {
            " ..."
        } else {
            ""
        };
        lines.truncate(self.longest_side);
        self.line(&(lines.join("\n") + rest));
    }
}
