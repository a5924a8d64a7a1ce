//! Takes each top-level definition from `Expr` to text. They are independent, so many are done
//! side by side.

use cranelift_entity::EntityRef;

use std::ops::Range;

use pretty::{Arena, DocAllocator};

use super::Style;
use super::glue::Glue;
use super::names::{Globals, Locals};
use super::pretty::{Doc, Printer, WIDTH};
use super::types::{Over, TypeWriter};
use crate::annotate::annotate;
use crate::comp::comp;
use crate::core::{Checked, CommentLine, DefinitionId, DefinitionKind};
use crate::monadic::{Target, TermId};
use crate::runtime::Linkage;
use crate::simplify::{Evaluation, simplify};

/// Fewer definitions than this are not worth a thread.
const DEFINITIONS_PER_THREAD: usize = 200;

/// Some definitions as text, and what they ask of the module around them.
#[derive(Default)]
pub struct Printed {
    pub text: String,
    /// For each declared reference, the equation of its field in `initialState`.
    pub starts: Vec<String>,
    /// The names that they take from Prelude and the runtime.
    pub borrowed: Vec<&'static str>,
    pub needs_scoped_variables: bool,
    pub needs_flat_do: bool,
}

#[derive(Clone, Copy)]
pub struct Definitions<'a> {
    pub(super) glue: Glue<'a>,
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
        printed.starts.iter().fold(printed.text, |text, start| text + start).trim_end().to_owned()
    }

    /// A part of the definition at `index`, on one line and without type annotations.
    pub fn excerpt(&self, index: DefinitionId, target: &Target, part: TermId) -> String {
        let (arena, locals) = (Arena::new(), Locals::new(self.glue.checked, self.globals, target));
        let mut text = String::new();
        render(self.printer(&arena, index, target, &locals).body(part, false).group(), &mut text);
        text.lines().map(str::trim).collect::<Vec<_>>().join(" ")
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
        let (definition, name) = (&checked.program.definitions[index], self.globals.definition(index));
        let (binder, parameters) = (definition.function.name, definition.function.written);
        annotate(checked, index, &mut target);
        let target = &target;
        let (arena, locals) = (Arena::new(), Locals::new(checked, self.globals, target));
        let mut printer = self.printer(&arena, index, target, &locals);
        let mut declare = |name: &str, text: &mut String| {
            let [signature, equation] = printer.function(name, binder, target.root, parameters);
            render(signature.append(arena.hardline()).append(equation), text);
            text.push_str("\n\n");
        };
        if definition.kind != DefinitionKind::Reference {
            declare(name, &mut out.text);
        } else if let Some(start) = self.globals.start(index) {
            out.text += &self.glue.position(name, binder);
            declare(start, &mut out.text);
            out.starts.push(format!("_{name} = {start}"));
        } else {
            out.text += &self.glue.position(name, binder);
            let mut start = String::new();
            render(printer.equation(format!("_{name}"), target.root, 0, false), &mut start);
            out.starts.push(start);
        }
        out.needs_scoped_variables |= printer.types.needs_scoped_variables;
        out.needs_flat_do |= printer.needs_flat_do;
        out.borrow(&locals.borrowed);
    }

    fn printer<'a>(
        &'a self,
        arena: &'a Arena<'a>,
        index: DefinitionId,
        target: &'a Target<'a>,
        locals: &'a Locals,
    ) -> Printer<'a> {
        let Glue { checked, monad, .. } = self.glue;
        let types = TypeWriter::new(checked, monad, Over::Typed(checked.typing.states[index]));
        let Style { notation, is_simplified, linkage, .. } = *self.style;
        let globals = self.globals;
        Printer {
            arena,
            checked,
            target,
            globals,
            locals,
            types,
            notation,
            is_simplified,
            is_strict: linkage == Linkage::Tuned,
            indent: 0,
            needs_flat_do: false,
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

fn render(doc: Doc, out: &mut String) {
    // Writing to a string cannot fail.
    _ = doc.render_fmt(WIDTH, out);
}

/// Every comment becomes a line comment, which nothing inside it can end or turn into a pragma.
fn write_comment(line: &CommentLine, out: &mut String) {
    if let CommentLine::Text(line) = line {
        // Dashes with a symbol right after them would be an operator.
        let is_apart = matches!(line.trim_start_matches('-').chars().next(), None | Some(' '));
        out.push_str(if is_apart { "--" } else { "-- " });
        // GHC warns of the characters that change the direction of text.
        let is_unsafe =
            |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        out.extend(line.chars().map(|character| if is_unsafe(character) { ' ' } else { character }));
    }
    out.push('\n');
}
