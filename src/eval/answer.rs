//! Runs a program to its end, and prints its answer in the form that the dialect gives it.

use super::Fault;
use super::machine::{Ending, Machine};
use super::show::{ARGUMENT, Shower};
use super::value::Value;
use crate::checked::Checked;
use crate::dialect::Layer;

pub fn print(checked: &Checked, machine: &mut Machine, take: Option<usize>) -> Result<(), Fault> {
    let dialect = &checked.dialect;
    let is_list = dialect.has(Layer::Nondeterminism);
    let wanted = if is_list { take.unwrap_or(usize::MAX) } else { 1 };
    let (mut text, mut found, mut is_quiet) = (String::new(), 0, dialect.has(Layer::Streams));
    let mut has_more = true;
    while has_more && found < wanted {
        let ending = machine.run()?;
        if !matches!(ending, Ending::Failure) {
            is_quiet &= matches!(ending, Ending::Value(Value::Unit));
            text.extend(is_list.then_some(if found == 0 { '[' } else { ',' }));
            write(checked, &ending, &mut text);
            found += 1;
        }
        // A stack's answer is printed whole, after any output.
        if is_list && dialect.named.is_some() && !text.is_empty() {
            machine.console.write_with(|out| out.extend(text.drain(..)))?;
        }
        has_more = machine.backtrack();
        machine.attend()?;
    }
    if is_quiet && found > 0 {
        return Ok(());
    }
    let before = if dialect.has(Layer::Streams) && machine.console.is_mid_line() { "\n" } else { "" };
    let end = match found {
        _ if !is_list => "\n",
        0 => "[]\n",
        _ => "]\n",
    };
    machine.console.write_with(|out| out.extend([before, &text, end]))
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
