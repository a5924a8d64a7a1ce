//! Runs the machine to the answer of a program, and prints it in the form that the dialect gives it.
//! With choice there are many answers: `Answer::find` backtracks after each, to get the next.

use std::rc::Rc;

use super::host::Host;
use super::machine::{Ending, Halt, Machine};
use super::output::Output;
use super::show::{ARGUMENT, Shower};
use super::value::Value;
use crate::core::{Checked, Head, Program};
use crate::layers::Layer;
use crate::support::limits::deeper;
use crate::syntax::escapes::{Unicode, quoted};

pub struct Answer {
    shape: Shape,
    wrapper: Wrapper,
    checked: Rc<Checked>,
    /// Whether each answer is printed as soon as it is found, as in a named dialect such as `list`.
    /// With a stack of layers, the answers are printed together, after any output.
    is_printed_early: bool,
    has_streams: bool,
    wanted: usize,
    found: usize,
    is_all_quiet: bool,
    unprinted: String,
    last_character: Option<u32>,
}

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Single,
    List,
    String,
}

/// How a result is printed: as `1`, as `Just 1` or `Nothing`, or as `Right 1` or `Left "message"`.
#[derive(Clone, Copy, PartialEq)]
enum Wrapper {
    Bare,
    Maybe,
    Either,
}

impl Answer {
    pub fn new(checked: &Rc<Checked>, take: Option<usize>) -> Self {
        let Checked {
            dialect, typing, ..
        } = &**checked;
        let wrapper = if dialect.has_messages() {
            Wrapper::Either
        } else if dialect.has_errors() {
            Wrapper::Maybe
        } else {
            Wrapper::Bare
        };
        let shape = if !dialect.has_choice() {
            Shape::Single
        } else if wrapper == Wrapper::Bare && typing.types.head(typing.answer) == Head::Char {
            Shape::String
        } else {
            Shape::List
        };
        Self {
            shape,
            wrapper,
            checked: checked.clone(),
            is_printed_early: shape != Shape::Single && dialect.named.is_some(),
            has_streams: dialect.has_streams(),
            wanted: if shape == Shape::Single {
                1
            } else {
                take.unwrap_or(usize::MAX)
            },
            found: 0,
            is_all_quiet: true,
            unprinted: String::new(),
            last_character: None,
        }
    }

    /// Runs the machine until enough answers have been written.
    pub fn find(&mut self, machine: &mut Machine, host: &mut dyn Host) -> Result<(), Halt> {
        while self.found < self.wanted {
            let ending = machine.run(host)?;
            self.add(&ending, &mut machine.output, host);
            if !machine.backtrack(host) {
                break;
            }
        }
        self.finish(&mut machine.output, host);
        Ok(())
    }

    fn add(&mut self, ending: &Ending, output: &mut Output, host: &mut dyn Host) {
        if matches!(ending, Ending::Failure) {
            return;
        }
        if self.found == 0 {
            self.unprinted += self.shape.opening();
        } else if self.shape == Shape::List {
            self.unprinted += ",";
        }
        self.write(ending);
        self.found += 1;
        self.is_all_quiet &=
            matches!(ending, Ending::Value(value) if is_quiet(&self.checked, value));
        if self.is_printed_early {
            output.write_shown(host, |out| out.push_str(&self.unprinted));
            self.unprinted.clear();
        }
    }

    fn finish(&self, output: &mut Output, host: &mut dyn Host) {
        if self.has_streams && self.found > 0 && self.is_all_quiet {
            return;
        }
        let before = if self.has_streams && output.is_mid_line() {
            "\n"
        } else {
            ""
        };
        let rest = if self.found == 0 {
            self.shape.opening()
        } else {
            &self.unprinted
        };
        output.write_shown(host, |out| {
            out.extend([before, rest, self.shape.closing(), "\n"])
        });
    }

    fn write(&mut self, ending: &Ending) {
        let shower = Shower::for_output(&self.checked);
        let out = &mut self.unprinted;
        match (ending, self.wrapper) {
            (&Ending::Value(Value::Char(code)), _) if self.shape == Shape::String => {
                write_in_string(self.last_character, code as u32, shower.unicode, out);
                self.last_character = Some(code as u32);
            }
            (Ending::Value(value), Wrapper::Bare) => shower.write(value, 0, out),
            (Ending::Value(value), wrapper) => {
                out.push_str(if wrapper == Wrapper::Either {
                    "Right "
                } else {
                    "Just "
                });
                shower.write(value, ARGUMENT, out);
            }
            (Ending::Error(thrown), Wrapper::Either) => {
                out.push_str("Left ");
                shower.message(thrown, out);
            }
            _ => out.push_str("Nothing"),
        }
    }
}

/// Whether a dialect with input and output leaves out this value of the program: `()`. With a
/// declared monad, `value` is that monad's answer, which may be quiet as `Right ()` is.
pub fn is_quiet(checked: &Checked, value: &Value) -> bool {
    let layers = &checked.dialect.layers;
    let innermost = layers.iter().rposition(|layer| layer.as_own().is_some());
    let wrappers = innermost.map_or(Vec::new(), |last| checked.quiet_wrappers(&layers[..=last]));
    is_wrapped_unit(&checked.program, value, &wrappers)
}

fn is_wrapped_unit(program: &Program, value: &Value, wrappers: &[Layer]) -> bool {
    let Some((wrapper, inner)) = wrappers.split_first() else {
        return matches!(value, Value::Unit);
    };
    let is_quiet = |inside| deeper(|| is_wrapped_unit(program, inside, inner));
    let is_right = |id| program.constructors[id].name == "Right";
    match (wrapper, value.parts()) {
        (Layer::Errors, [inside]) => {
            value.tag().constructor().is_some_and(is_right) && is_quiet(inside)
        }
        (Layer::Monoids, [inside, log]) => log.items().next().is_none() && is_quiet(inside),
        (Layer::Nondeterminism, [_, _]) => value.items().all(is_quiet),
        _ => false,
    }
}

impl Shape {
    fn opening(self) -> &'static str {
        match self {
            Self::Single => "",
            Self::List => "[",
            Self::String => "\"",
        }
    }

    fn closing(self) -> &'static str {
        if self == Self::List {
            "]"
        } else {
            self.opening()
        }
    }
}

/// Writes one character of a string. The previous one matters: `'\1234'` then `'5'` is `\1234\&5`.
fn write_in_string(previous: Option<u32>, code: u32, unicode: Unicode, out: &mut String) {
    let mut without = String::new();
    let mut with = String::new();
    quoted(previous, '"', unicode, &mut without);
    quoted(previous.into_iter().chain([code]), '"', unicode, &mut with);
    out.push_str(&with[without.len() - 1..with.len() - 1]);
}
