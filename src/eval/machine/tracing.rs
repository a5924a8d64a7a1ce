//! How a traced run reports its effects.
//!
//! Every write to a reference is reported. So if a reference differs from its last report, some
//! layer has undone a write. The layers therefore need to know nothing about tracing.

use std::rc::Rc;
use std::slice;

use smol_str::{SmolStr, format_smolstr};

use super::Machine;
use crate::eval::code::{Op, Operands, Place};
use crate::eval::host::Host;
use crate::eval::interruption::Interruption;
use crate::eval::show::{BRIEF_PARTS, Shower};
use crate::eval::trace::{Choice, Event, Happening, Point, Reference, Shown};
use crate::eval::value::Value;
use crate::layers::Layer;
use crate::layers::builtin::Builtin;

#[derive(Default)]
pub struct Tracer {
    references: Vec<Reported>,
    /// The cells in the order of their numbers, where a write to one may be undone.
    cells: Vec<Reported>,
    /// The heap at the latest report. While it is the same, nothing in it has been undone.
    heap: Value,
    /// The cell that the next event is about.
    touched: Option<Reference>,
    choice: Choice,
    choices_tried: usize,
}

/// A reference, with the value that was last reported for it.
struct Reported {
    reference: Value,
    value: Value,
    shown: Reference,
}

impl Machine {
    /// Turns tracing on. Call this before the first step.
    pub fn start_tracing(&mut self) {
        self.rules.is_traced = true;
    }

    pub(super) fn trace(&mut self, point: Point, left: Place, right: Place, host: &mut dyn Host) {
        let happening = match point {
            Point::Start => {
                self.tracer.references = self.references_in_use();
                Happening::Start
            }
            Point::Result => Happening::Result {
                value: self.shown(self.get(left)),
            },
            Point::Branching => return self.set(left, Value::Int(self.tracer.choice as i64)),
            Point::Try => Happening::Try,
            Point::Catch => {
                // With `nondeterminism` outside `errors`, an error ends the choices in the `try`.
                let dialect = &self.checked.dialect;
                if dialect.wraps(dialect.choosing_layer(), Layer::Errors) {
                    self.tracer.choice = self.noted_choice(left);
                }
                Happening::Catch
            }
            Point::Choose(side) | Point::ChooseItem(side) => {
                let has_item = matches!(point, Point::ChooseItem(_));
                self.report_undoings(host);
                self.tracer.choices_tried += 1;
                self.tracer.choice = self.tracer.choices_tried;
                Happening::Choose {
                    side,
                    parent: self.noted_choice(left),
                    item: has_item.then(|| self.shown(self.get(right))),
                }
            }
            Point::Break => Happening::Break,
            Point::Continue => Happening::Continue,
            Point::Goto => Happening::Goto,
            Point::Capture => Happening::Capture,
            Point::Reset => Happening::Reset,
            Point::Shift => Happening::Shift,
            Point::Invoke if !self.compiler.is_continuation(self.get(left)) => return,
            Point::Invoke => Happening::Invoke {
                value: self.shown(self.get(right)),
            },
            Point::Operation => {
                let name = self.get(left).characters().into_iter().flatten();
                let mut call: String = name.filter_map(char::from_u32).collect();
                for argument in self.get(right).items() {
                    call += " ";
                    call += &Shower::for_output(&self.checked).brief_argument(argument);
                }
                Happening::Operation { call: call.into() }
            }
            Point::Thread(side) => Happening::Thread { side },
            Point::Pause => Happening::Pause,
            Point::Resume => Happening::Resume,
            Point::Elet => Happening::Elet,
            Point::Evar => Happening::Evar,
        };
        self.report_undoings(host);
        self.report(happening, host);
        // Only its own `bind` knows which choice a declared monad goes on with.
        if let Layer::Own(_) = self.checked.dialect.choosing_layer() {
            self.tracer.choice = 0;
        }
    }

    /// Does a builtin that has an effect, and reports it.
    pub(super) fn watch(
        &mut self,
        builtin: Builtin,
        operands: Operands,
        host: &mut dyn Host,
    ) -> Result<(), Interruption> {
        self.report_undoings(host);
        let operand = self.get(operands.left).clone();
        if let Some(happening) = self.intent(builtin, &operand, self.get(operands.right)) {
            self.report(happening, host);
        }
        let result = self.builtin(builtin, operands, host)?;
        if let Some(happening) = self.outcome(builtin, &operand, &result) {
            self.report(happening, host);
        }
        self.set(operands.to, result);
        Ok(())
    }

    /// What is reported before a builtin runs: a write, so that the report comes before the output,
    /// or a unification, because afterwards its two sides look the same.
    fn intent(&self, builtin: Builtin, left: &Value, right: &Value) -> Option<Happening> {
        Some(match builtin {
            Builtin::WriteStr if left.characters().is_none() => return None,
            Builtin::Write | Builtin::WriteStr => Happening::Write {
                value: self.shown(left),
            },
            Builtin::Unify => {
                let mut reifier = self.bindings.reifier(BRIEF_PARTS);
                Happening::Unify {
                    left: self.as_it_is(&reifier.reify(left)),
                    right: self.as_it_is(&reifier.reify(right)),
                }
            }
            _ => return None,
        })
    }

    /// What is reported after a builtin.
    fn outcome(&mut self, builtin: Builtin, operand: &Value, result: &Value) -> Option<Happening> {
        Some(match builtin {
            Builtin::NewRef => {
                let Reference { name, value } = self.note(result)?;
                Happening::Ref { name, value }
            }
            Builtin::Get => {
                let Reference { name, value } = self.note(operand)?;
                Happening::Get { name, value }
            }
            Builtin::Set => {
                let Reference { name, value } = self.note(operand)?;
                Happening::Set { name, value }
            }
            Builtin::ReadChar | Builtin::ReadLine | Builtin::ReadInt | Builtin::ReadRest => {
                Happening::Read {
                    value: self.shown(result),
                }
            }
            Builtin::Eof => Happening::Eof {
                value: self.shown(result),
            },
            Builtin::Tell => Happening::Tell {
                value: self.shown(operand),
            },
            _ => return None,
        })
    }

    pub(super) fn trace_interruption(&mut self, interruption: &Interruption, host: &mut dyn Host) {
        let happening = match interruption {
            Interruption::Thrown(value) => Happening::Throw {
                value: self.shown(value),
            },
            // `Fork` queues both branches and then fails, so that the front of the queue runs.
            // That is no `fail` of the program's.
            Interruption::Failure if matches!(self.compiler.code.ops[self.pc], Op::Fork { .. }) => {
                return;
            }
            Interruption::Failure => Happening::Fail,
            _ => return,
        };
        self.report_undoings(host);
        self.report(happening, host);
    }

    fn report(&mut self, happening: Happening, host: &mut dyn Host) {
        let touched = self.tracer.touched.take();
        let references = self.tracer.references.iter().map(|own| own.shown.clone());
        host.trace(Event {
            span: self.span(),
            happening,
            choice: self.tracer.choice,
            references: references.chain(touched).collect(),
        });
    }

    fn report_undoings(&mut self, host: &mut dyn Host) {
        let mut undone = self.changed(&self.tracer.references);
        if !self.tracer.cells.is_empty() && !is_identical(&self.tracer.heap, self.heap()) {
            // A cell that a failed branch has made is gone, and its number is free again.
            self.tracer.cells.truncate(self.cells_made());
            self.tracer.heap = self.heap().clone();
            undone.extend(self.changed(&self.tracer.cells));
        }
        for (reference, lost) in undone {
            if let Some(Reference { name, value }) = self.note(&reference) {
                self.report(Happening::Undo { name, lost, value }, host);
            }
        }
    }

    /// The references that no longer hold what was reported, each with that report.
    fn changed(&self, all: &[Reported]) -> Vec<(Value, Shown)> {
        let has_changed = |own: &&Reported| {
            let now = self.read(&own.reference);
            now.is_ok_and(|now| !is_identical(&own.value, &now))
        };
        let lost = |own: &Reported| (own.reference.clone(), own.shown.value.clone());
        all.iter().filter(has_changed).map(lost).collect()
    }

    /// Records the current value of a reference as reported, and gives its shown form.
    fn note(&mut self, reference: &Value) -> Option<Reference> {
        if let Value::Cell(cell) = reference {
            return self.note_cell(reference, cell.number);
        }
        let is_it = |own: &Reported| is_identical(&own.reference, reference);
        let index = self.tracer.references.iter().position(is_it)?;
        let name = self.tracer.references[index].shown.name.clone();
        self.tracer.references[index] = self.reported(reference.clone(), name)?;
        Some(self.tracer.references[index].shown.clone())
    }

    fn note_cell(&mut self, cell: &Value, number: usize) -> Option<Reference> {
        let reported = self.reported(cell.clone(), format_smolstr!("ref {number}"))?;
        self.tracer.touched = Some(reported.shown.clone());
        if self.rules.undoes_writes {
            self.tracer.heap = self.heap().clone();
            match self.tracer.cells.get_mut(number - 1) {
                Some(earlier) => *earlier = reported,
                None => self.tracer.cells.push(reported),
            }
        }
        self.tracer.touched.clone()
    }

    fn reported(&self, reference: Value, name: SmolStr) -> Option<Reported> {
        let value = self.read(&reference).ok()?;
        let shown = Reference {
            name,
            value: self.shown(&value),
        };
        Some(Reported {
            reference,
            value,
            shown,
        })
    }

    fn references_in_use(&self) -> Vec<Reported> {
        let program = &self.checked.program;
        let mut names = Vec::new();
        for (slot, name) in ["xP", "yP"].into_iter().enumerate() {
            let mut cells = program.builtins.iter().filter_map(|builtin| builtin.cell());
            if cells.any(|cell| cell as usize == slot) {
                names.push((slot, name));
            }
        }
        for (id, definition) in program.references() {
            let slot = self.compiler.references[&definition.function.name];
            names.push((slot as usize, program.name_of(id)));
        }
        let reported =
            |(slot, name): (usize, &str)| self.reported(Value::Reference(slot), name.into());
        names.into_iter().filter_map(reported).collect()
    }

    fn noted_choice(&self, place: Place) -> Choice {
        match self.get(place) {
            &Value::Int(choice) => choice as Choice,
            _ => unreachable!("`Point::Branching` has put a number there"),
        }
    }

    fn shown(&self, value: &Value) -> Shown {
        self.as_it_is(&self.bindings.reifier(BRIEF_PARTS).reify(value))
    }

    fn as_it_is(&self, value: &Value) -> Shown {
        Shower::for_output(&self.checked)
            .briefly(slice::from_ref(value))
            .into()
    }
}

/// Whether two values are identical. Values on the heap are compared by address, not by content.
fn is_identical(left: &Value, right: &Value) -> bool {
    use Value::*;
    match (left, right) {
        (Unit, Unit) | (False, False) | (True, True) | (Nil, Nil) | (EmptyString, EmptyString) => {
            true
        }
        (Int(a), Int(b)) => a == b,
        (Double(a), Double(b)) => a.get().to_bits() == b.get().to_bits(),
        (Char(a), Char(b)) => a == b,
        (Reference(a), Reference(b)) | (Variable(a), Variable(b)) | (Bare(a), Bare(b)) => a == b,
        (Cell(a), Cell(b)) => Rc::ptr_eq(a, b),
        (Big(a), Big(b)) => Rc::ptr_eq(a, b),
        (Cons(a), Cons(b)) | (Pair(a), Pair(b)) => Rc::ptr_eq(a, b),
        (Data(a), Data(b)) => Rc::ptr_eq(a, b),
        (Term(a), Term(b)) => Rc::ptr_eq(a, b),
        (Closure(a), Closure(b)) => Rc::ptr_eq(a, b),
        (Continuation(a), Continuation(b)) => Rc::ptr_eq(a, b),
        _ => false,
    }
}
