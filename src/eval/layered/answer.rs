//! Prints the answer that the layers have wrapped in their lists, pairs and `Either`s.

use super::constructors::Constructors;
use crate::core::{Checked, Head};
use crate::eval::answer::is_quiet;
use crate::eval::error::RunError;
use crate::eval::host::Host;
use crate::eval::machine::Machine;
use crate::eval::show::{ARGUMENT, Shower};
use crate::eval::value::Value;
use crate::layers::Layer;
use crate::syntax::escapes::quoted;

pub fn print(
    answer: &Value,
    constructors: &Constructors,
    program: &mut Machine,
    host: &mut dyn Host,
) -> Result<(), RunError> {
    let checked = &program.checked;
    let has_streams = checked.dialect.has_streams();
    let mut printer = AnswerPrinter {
        checked,
        constructors,
        shower: Shower::for_output(checked),
        lists_are_text: lists_are_text(checked),
        text: String::new(),
        is_quiet: true,
    };
    printer.write(answer, 0)?;
    if has_streams && printer.is_quiet {
        return Ok(());
    }
    let before = if program.output.is_mid_line() {
        "\n"
    } else {
        ""
    };
    program
        .output
        .write_shown(host, |out| out.extend([before, &printer.text, "\n"]));
    Ok(())
}

/// Whether each answer is a bare character, so that a list of answers is a string.
fn lists_are_text(checked: &Checked) -> bool {
    let item = checked.value_in(Layer::Nondeterminism);
    item.is_some_and(|item| checked.typing.types.head(item) == Head::Char)
}

/// The value that `leaves` would print as, for a declared monad to take.
pub fn flatten(
    leaves: &Value,
    constructors: &Constructors,
    checked: &Checked,
) -> Result<Value, RunError> {
    let flat = |inside| flatten(inside, constructors, checked);
    Ok(match (leaves, constructors.split(leaves)) {
        (Value::Pair(node), _) => Value::pair(flat(&node.parts[0])?, flat(&node.parts[1])?),
        (Value::Cons(_) | Value::Nil, _) => {
            let items: Vec<Value> = leaves.items().map(flat).collect::<Result<_, _>>()?;
            Value::list(items.into_iter(), Value::nil(lists_are_text(checked)))
        }
        (_, ("Value" | "Written", [value])) => value.clone(),
        (_, ("Message", [thrown])) => Shower::of(checked).message_of(thrown),
        // `Left` and `Right` are the library's, so they are the same in both programs.
        (_, (_, [inside])) => Value::construct(leaves.tag(), &mut [flat(inside)?]),
        _ => return Err(RunError::EndedInPause),
    })
}

struct AnswerPrinter<'a> {
    checked: &'a Checked,
    constructors: &'a Constructors,
    shower: Shower<'a>,
    lists_are_text: bool,
    text: String,
    /// Whether the answer so far is only a success with `()`, such as `Right ()`. A dialect with
    /// input and output does not print such an answer.
    is_quiet: bool,
}

impl AnswerPrinter<'_> {
    fn write(&mut self, answer: &Value, precedence: u8) -> Result<(), RunError> {
        match answer {
            Value::Pair(node) => self.several(['(', ')'], node.parts.iter()),
            Value::Cons(_) | Value::Nil => self.list(answer),
            _ => self.constructed(answer, precedence),
        }
    }

    fn constructed(&mut self, answer: &Value, precedence: u8) -> Result<(), RunError> {
        match self.constructors.split(answer) {
            ("Value", [value]) => {
                self.is_quiet &= is_quiet(self.checked, value);
                self.shower.write(value, precedence, &mut self.text);
            }
            ("Message", [thrown]) => {
                self.is_quiet = false;
                self.shower.message(thrown, &mut self.text);
            }
            ("Written", [log]) => {
                self.is_quiet &= log.items().next().is_none();
                self.string(log.items());
            }
            (side, [inside]) => {
                let [open, close] = if precedence == ARGUMENT {
                    ["(", ")"]
                } else {
                    ["", ""]
                };
                self.text.extend([open, side, " "]);
                self.write(inside, ARGUMENT)?;
                self.text.push_str(close);
            }
            _ => return Err(RunError::EndedInPause),
        }
        Ok(())
    }

    fn list(&mut self, answers: &Value) -> Result<(), RunError> {
        self.is_quiet &= !self.lists_are_text && answers.items().next().is_some();
        if !self.lists_are_text {
            return self.several(['[', ']'], answers.items());
        }
        let constructors = self.constructors;
        self.string(answers.items().flat_map(|leaf| constructors.split(leaf).1));
        Ok(())
    }

    fn string<'v>(&mut self, characters: impl Iterator<Item = &'v Value>) {
        let codes = characters.filter_map(|character| character.as_char().ok());
        quoted(codes, '"', self.shower.unicode, &mut self.text);
    }

    fn several<'v>(
        &mut self,
        [open, close]: [char; 2],
        parts: impl Iterator<Item = &'v Value>,
    ) -> Result<(), RunError> {
        self.text.push(open);
        for (index, part) in parts.enumerate() {
            self.text.push_str(if index == 0 { "" } else { "," });
            self.write(part, 0)?;
        }
        self.text.push(close);
        Ok(())
    }
}
