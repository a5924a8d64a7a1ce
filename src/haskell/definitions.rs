//! Takes each top-level definition from `Expr` to text. They are independent, so many are done
//! side by side.

use cranelift_entity::EntityRef;

use std::ops::Range;

use super::Style;
use super::assemble::Printed;
use super::glue::Glue;
use super::lower::{self, Setting};
use super::monad::Monad;
use super::names::{Globals, Locals};
use super::print;
use super::tree::{Declaration, Pattern};
use crate::annotate::annotate;
use crate::comp::comp;
use crate::core::{Checked, CommentLine, DefinitionId};
use crate::haskell::link::Linkage;
use crate::monadic::{Target, TermId};
use crate::simplify::{Evaluation, simplify};

/// Fewer definitions than this are not worth a thread.
const DEFINITIONS_PER_THREAD: usize = 200;

#[derive(Clone, Copy)]
pub struct Definitions<'a> {
    pub(super) glue: Glue<'a>,
    pub(super) monad: &'a Monad,
    pub(super) globals: &'a Globals<'a>,
    pub style: &'a Style,
}

/// The `Target` of the definition at `index`, simplified if the style asks for that.
pub fn translate<'s>(checked: &'s Checked, index: DefinitionId, style: &Style) -> Target<'s> {
    let mut target = comp(checked, index);
    if style.is_simplified {
        let evaluation = if style.linkage == Linkage::Tuned { Evaluation::Strict } else { Evaluation::Lazy };
        simplify(checked, &mut target, style.notation, evaluation, &mut ());
    }
    target
}

impl<'d> Definitions<'d> {
    pub fn in_style(self, style: &'d Style) -> Self {
        Self { style, ..self }
    }

    /// One definition, without its comments.
    pub fn text(&self, index: DefinitionId, target: &Target) -> String {
        let mut printed = Printed::default();
        self.print(index, target.clone(), &mut printed);
        for start in printed.starts {
            let start = Declaration::Binding { pattern: Pattern::Variable(start.name), value: start.content };
            printed.text += &print::declarations(&[start]);
        }
        printed.text.trim_end().to_owned()
    }

    /// A part of the definition at `index`, on one line and without type annotations.
    pub fn excerpt(&self, index: DefinitionId, target: &Target, part: TermId) -> String {
        let locals = Locals::new(self.glue.checked, self.globals, target);
        print::excerpt(&lower::excerpt(self.setting(), index, target, &locals, part))
    }

    pub(super) fn print_all(&self) -> Printed {
        let count = self.glue.checked.program.definitions.len();
        if count < 2 * DEFINITIONS_PER_THREAD {
            return self.print_range(0..count);
        }
        let threads = std::thread::available_parallelism().map_or(1, usize::from);
        let share = count.div_ceil(threads).max(DEFINITIONS_PER_THREAD);
        std::thread::scope(|scope| {
            let ranges = (share..count).step_by(share).map(|start| start..count.min(start + share));
            let spawn = |range: Range<usize>| {
                let own = range.clone();
                std::thread::Builder::new()
                    .spawn_scoped(scope, move || self.print_range(own))
                    .map_err(|_| range)
            };
            let others: Vec<_> = ranges.map(spawn).collect();
            let mut all = self.print_range(0..share);
            for other in others {
                all.append(match other {
                    Ok(thread) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
                    Err(range) => self.print_range(range),
                });
            }
            all
        })
    }

    fn print_range(&self, range: Range<usize>) -> Printed {
        let mut printed = Printed::default();
        for index in range.map(DefinitionId::new) {
            for line in &self.glue.checked.program.definitions[index].comments {
                write_comment(line, &mut printed.text);
            }
            self.print(index, translate(self.glue.checked, index, self.style), &mut printed);
        }
        printed
    }

    /// Appends one definition, and a blank line.
    fn print(&self, index: DefinitionId, mut target: Target, out: &mut Printed) {
        let checked = self.glue.checked;
        let binder = checked.program.definitions[index].function.name;
        annotate(checked, index, &mut target);
        let target = &target;
        let locals = Locals::new(checked, self.globals, target);
        let lowered = lower::definition(self.setting(), index, target, &locals);
        if let Some(start) = lowered.start {
            out.text += &print::declarations(&self.glue.position(self.globals.definition(index), binder));
            out.text += "\n\n";
            out.starts.push(start);
        }
        if !lowered.declarations.is_empty() {
            out.text += &print::declarations(&lowered.declarations);
            out.text += "\n\n";
        }
        out.needs_scoped_variables |= lowered.needs_scoped_variables;
        out.needs_flat_do |= lowered.needs_flat_do;
        out.borrow(&locals.borrowed);
    }

    fn setting(&self) -> Setting<'d> {
        let Style { notation, is_simplified, linkage, .. } = *self.style;
        let evaluation = if linkage == Linkage::Tuned { Evaluation::Strict } else { Evaluation::Lazy };
        Setting {
            checked: self.glue.checked,
            monad: self.monad,
            globals: self.globals,
            notation,
            evaluation,
            is_simplified,
        }
    }
}

impl Printed {
    fn append(&mut self, other: Self) {
        self.text += &other.text;
        self.starts.extend(other.starts);
        self.borrow(&other.borrowed);
        self.needs_scoped_variables |= other.needs_scoped_variables;
        self.needs_flat_do |= other.needs_flat_do;
    }

    fn borrow(&mut self, names: &[&'static str]) {
        for name in names {
            if !self.borrowed.contains(name) {
                self.borrowed.push(name);
            }
        }
    }
}

fn write_comment(line: &CommentLine, out: &mut String) {
    if let CommentLine::Text(line) = line {
        out.push_str(&print::declarations(&[Declaration::Comment(line.to_string())]));
    }
    out.push('\n');
}
