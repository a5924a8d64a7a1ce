//! `utilc explain`: each definition's source, its raw translation, the simplifier's steps and the result.

mod steps;

use anstyle::{AnsiColor, Style as Paint};
use steps::{Recorder, Step};

use crate::comp::comp;
use crate::core::{Checked, DefinitionId};
use crate::haskell::{self, Style, WIDTH};
use crate::simplify::{Evaluation, Notation, simplify};
use crate::source::Sources;

const HEADING: Paint = Paint::new().bold();
const LAW: Paint = AnsiColor::Cyan.on_default().bold();
const SIDES: [(char, Paint); 2] = [('-', AnsiColor::Red.on_default()), ('+', AnsiColor::Green.on_default())];

#[derive(Clone, Copy)]
pub struct Options {
    pub shows_all: bool,
    pub has_colour: bool,
    pub notation: Notation,
}

/// Explains the definitions with these indices.
pub fn explain(
    sources: &Sources,
    checked: &Checked,
    definitions: &[DefinitionId],
    options: Options,
) -> String {
    let style = Style { notation: options.notation, ..Style::default() };
    let raw = Style { is_simplified: false, ..Style::default() };
    let mut page = Page { text: format!("The dialect is {}.\n", checked.dialect), options };
    haskell::with_definitions(checked, &style, |printer| {
        let mut recorder = Recorder::new(printer.in_style(&raw), options.shows_all);
        for &index in definitions {
            let (program, mut target) = (&checked.program, comp(checked, index));
            page.text += &format!(
                "\n{}\n",
                page.paint(HEADING, &format!("{:=<WIDTH$}", format!("== {} ", program.name_of(index))))
            );
            page.listing("Source", sources.text(program.definitions[index].span));
            page.listing("Translation", &printer.in_style(&raw).text(index, &target));
            recorder.start(index);
            simplify(checked, &mut target, options.notation, Evaluation::Lazy, &mut recorder);
            page.steps(&recorder.finish(&target));
            page.listing("Result", &printer.text(index, &target));
        }
    });
    page.text
}

struct Page {
    text: String,
    options: Options,
}

impl Page {
    fn paint(&self, paint: Paint, text: &str) -> String {
        if self.options.has_colour { format!("{paint}{text}{paint:#}") } else { text.to_owned() }
    }

    fn heading(&mut self, title: &str) {
        self.text += &format!("\n{}\n", self.paint(HEADING, title));
    }

    fn listing(&mut self, title: &str, code: &str) {
        self.heading(title);
        // A control character in the source must not reach the terminal.
        let is_unsafe = |character: char| character.is_control() && character != '\t';
        self.text.extend(
            code.lines().map(|line| {
                format!("    {}", line.replace(is_unsafe, "\u{fffd}")).trim_end().to_owned() + "\n"
            }),
        );
    }

    fn steps(&mut self, steps: &[Step]) {
        self.heading(if steps.is_empty() { "No law applies." } else { "Simplification" });
        let mut first = 1;
        for step in steps {
            let next = first + step.laws.iter().map(|(_, count)| count).sum::<usize>();
            let numbers = if next == first + 1 { first.to_string() } else { format!("{first}-{}", next - 1) };
            let laws = step.laws.iter().map(|&(law, count)| {
                let (name, equation) = law.statement();
                match count {
                    _ if step.is_introduction => format!("{}:  {equation}", self.paint(LAW, name)),
                    1 => self.paint(LAW, name),
                    _ => format!("{} ({count} times)", self.paint(LAW, name)),
                }
            });
            self.text += &format!("  {numbers}. {}\n", laws.collect::<Vec<_>>().join(", "));
            match &step.change {
                Some(sides) => self.change(sides),
                None => {
                    self.text += "      There is too much to show. Try `--only`, or a smaller definition.\n"
                }
            }
            first = next;
        }
    }

    /// The words that differ, with a few of those around them.
    fn change(&mut self, sides: &[String; 2]) {
        const CONTEXT: usize = 4;
        let [old, new] = sides.each_ref().map(|side| side.split(' ').collect::<Vec<_>>());
        let before = old.iter().zip(&new).take_while(|(a, b)| a == b).count();
        let after =
            old[before..].iter().rev().zip(new[before..].iter().rev()).take_while(|(a, b)| a == b).count();
        for (words, (sign, paint)) in [old, new].iter().zip(SIDES) {
            let changed = before..words.len() - after;
            let shown = changed.start.saturating_sub(CONTEXT)..words.len().min(changed.end + CONTEXT);
            let pieces = shown.clone().map(|index| (words[index], changed.contains(&index).then_some(paint)));
            let [opening, closing] =
                [shown.start > 0, shown.end < words.len()].map(|is_cut| is_cut.then_some(("...", None)));
            self.filled(
                &self.paint(paint, &sign.to_string()),
                opening.into_iter().chain(pieces).chain(closing),
            );
        }
    }

    /// Fills words into lines, and cuts them short if they would take many.
    fn filled<'w>(&mut self, sign: &str, words: impl Iterator<Item = (&'w str, Option<Paint>)>) {
        const INDENT: usize = 7;
        let (mut column, mut lines_left) = (INDENT, if self.options.shows_all { 20 } else { 2 });
        self.text += &format!("{:1$}{sign}", "", INDENT - 1);
        for (word, paint) in words {
            let width = 1 + word.chars().count();
            if column + width > WIDTH - " ...".len() && column > INDENT {
                lines_left -= 1;
                if lines_left == 0 {
                    self.text += " ...";
                    break;
                }
                self.text += &format!("\n{:INDENT$}", "");
                column = INDENT;
            }
            self.text += &format!(" {}", paint.map_or(word.to_owned(), |paint| self.paint(paint, word)));
            column += width;
        }
        self.text.push('\n');
    }
}
