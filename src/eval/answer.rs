//! Runs a program to its end, and prints its answer in the form that the dialect gives it.

use super::Fault;
use super::machine::{Ending, Machine};
use super::show::{ARGUMENT, Shower};
use super::value::Value;
use crate::core::{Checked, Head};
use crate::dialect::Layer;
use crate::show::{Unicode, quoted};

pub fn print(checked: &Checked, machine: &mut Machine, take: Option<usize>) -> Result<(), Fault> {
    let Checked { dialect, typing, .. } = checked;
    let is_list = dialect.has(Layer::Nondeterminism);
    let is_string = is_list && !dialect.has(Layer::Errors) && typing.types.head(typing.answer) == Head::Char;
    let [opening, separator, closing] = match (is_list, is_string) {
        (false, _) => [""; 3],
        (true, false) => ["[", ",", "]"],
        (true, true) => ["\"", "", "\""],
    };
    let wanted = if is_list { take.unwrap_or(usize::MAX) } else { 1 };
    let (mut text, mut found, mut is_quiet) = (String::new(), 0, dialect.has(Layer::Streams));
    let (mut has_more, mut previous) = (true, None);
    while has_more && found < wanted {
        let ending = machine.run()?;
        if !matches!(ending, Ending::Failure) {
            is_quiet &= matches!(ending, Ending::Value(Value::Unit));
            text += if found == 0 { opening } else { separator };
            match ending {
                Ending::Value(Value::Char(code)) if is_string => {
                    write_in_string(previous.replace(code as u32), code as u32, &mut text)
                }
                _ => write(checked, &ending, &mut text),
            }
            found += 1;
        }
        // A stack's answer is printed whole, after any output.
        if is_list && dialect.named.is_some() && !text.is_empty() {
            machine.console.write_with(|out| out.push_str(&text))?;
            text.clear();
        }
        has_more = machine.backtrack();
        machine.attend()?;
    }
    if is_quiet && found > 0 {
        return Ok(());
    }
    let before = if dialect.has(Layer::Streams) && machine.console.is_mid_line() { "\n" } else { "" };
    machine
        .console
        .write_with(|out| out.extend([before, if found == 0 { opening } else { &text }, closing, "\n"]))
}

/// How a character is written in a string depends on the one before it.
fn write_in_string(previous: Option<u32>, code: u32, out: &mut String) {
    let [mut without, mut with] = Default::default();
    quoted(previous, '"', Unicode::Escape, &mut without);
    quoted(previous.into_iter().chain([code]), '"', Unicode::Escape, &mut with);
    out.push_str(&with[without.len() - 1..with.len() - 1]);
}

fn write(checked: &Checked, ending: &Ending, out: &mut String) {
    let (dialect, shower) = (&checked.dialect, Shower { is_untyped: checked.is_untyped() });
    match ending {
        Ending::Value(value) if dialect.has(Layer::Errors) => {
            out.push_str(if dialect.has_messages() { "Right " } else { "Just " });
            shower.write(value, ARGUMENT, out);
        }
        Ending::Value(value) => shower.write(value, 0, out),
        Ending::Error(thrown) if dialect.has_messages() => {
            out.push_str("Left ");
            shower.message(thrown, out);
        }
        Ending::Error(_) | Ending::Failure => out.push_str("Nothing"),
    }
}
