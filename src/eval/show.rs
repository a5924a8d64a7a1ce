//! Values as Haskell's `show` writes them.

use std::fmt::Write;

use super::decimal::double;
use super::rules::Mode;
use super::value::Value;
use crate::core::{Checked, Program};
use crate::syntax::escapes::{Unicode, quoted};

/// The precedence of a constructor's argument, where a negative number needs parentheses.
pub const ARGUMENT: u8 = 11;

/// About how many characters of a value a message shows.
const BRIEF: usize = 60;

/// [`Shower::briefly`] looks at no more parts of a value than this.
pub const BRIEF_PARTS: usize = 8 * BRIEF;

/// Writes values as text.
#[derive(Clone, Copy)]
pub struct Shower<'a> {
    /// In untyped mode an empty string is written `[]`, since no type says that it is a string.
    mode: Mode,
    program: &'a Program,
    pub unicode: Unicode,
    /// How many items of a list are looked at, to tell whether it is a string and how it ends.
    lookahead: usize,
}

/// A piece that is still to be written. A work list of these replaces recursion on deep data.
enum Task<'v> {
    Text(&'static str),
    Value {
        value: &'v Value,
        precedence: u8,
    },
    /// The items of a list after its first.
    Rest {
        list: &'v Value,
        separator: &'static str,
    },
    /// Restores the mode after a logic term, whose inside is written in untyped mode.
    Resume(Mode),
}

impl<'v> Task<'v> {
    fn whole(value: &'v Value) -> Self {
        Self::Value {
            value,
            precedence: 0,
        }
    }
}

impl<'a> Shower<'a> {
    /// A shower for error messages. It ignores `--unescaped`.
    pub fn of(checked: &'a Checked) -> Self {
        Self {
            mode: Mode::of(checked),
            program: &checked.program,
            unicode: Unicode::Escape,
            lookahead: usize::MAX,
        }
    }

    /// A shower for `write`, the answer and the trace. It follows `--unescaped`.
    pub fn for_output(checked: &'a Checked) -> Self {
        let mut shower = Self::of(checked);
        if checked.is_unescaped {
            shower.unicode = Unicode::KeepPrintable;
        }
        shower
    }

    /// The result of Util's `show`, which always escapes characters outside ASCII.
    pub fn show(mut self, value: &Value) -> String {
        self.unicode = Unicode::Escape;
        let mut text = String::new();
        self.write(value, 0, &mut text);
        text
    }

    /// Shows values for a message, cut short with `...`. Several look like arguments: `1 (-2)`.
    pub fn briefly(self, values: &[Value]) -> String {
        self.cut_short(values, if values.len() == 1 { 0 } else { ARGUMENT })
    }

    /// As `briefly`, for one value that is the argument of a call.
    pub fn brief_argument(self, value: &Value) -> String {
        self.cut_short(std::slice::from_ref(value), ARGUMENT)
    }

    fn cut_short(mut self, values: &[Value], precedence: u8) -> String {
        self.lookahead = BRIEF;
        let mut text = String::new();
        for value in values {
            text.push_str(if text.is_empty() { "" } else { " " });
            self.write_up_to(BRIEF * char::MAX.len_utf8(), value, precedence, &mut text);
        }
        if let Some((end, _)) = text.char_indices().nth(BRIEF) {
            text.replace_range(end.., "...");
        }
        text
    }

    /// Whether a thrown value is a string, and so is its own message. Any other value is shown.
    pub fn is_own_message(self, value: &Value) -> bool {
        value.characters().is_some() && (self.mode == Mode::Untyped || !matches!(value, Value::Nil))
    }

    /// The message that throwing `value` gives, as a string.
    pub fn message_of(self, value: &Value) -> Value {
        match self.is_own_message(value) {
            true => value.clone(),
            false => Value::string(self.show(value).chars().map(u32::from)),
        }
    }

    /// That message, in quotes.
    pub fn message(self, value: &Value, out: &mut String) {
        let message = self.message_of(value);
        quoted(
            message.characters().into_iter().flatten(),
            '"',
            self.unicode,
            out,
        );
    }

    pub fn write(self, value: &Value, precedence: u8, out: &mut String) {
        self.write_up_to(usize::MAX, value, precedence, out);
    }

    /// Writes `value`, but stops once `out` has more than `limit` bytes.
    fn write_up_to(mut self, limit: usize, value: &Value, precedence: u8, out: &mut String) {
        let mut tasks = Vec::new();
        self.begin(value, precedence, &mut tasks, out);
        while out.len() <= limit
            && let Some(task) = tasks.pop()
        {
            match task {
                Task::Text(text) => out.push_str(text),
                Task::Value { value, precedence } => self.begin(value, precedence, &mut tasks, out),
                Task::Resume(mode) => self.mode = mode,
                Task::Rest {
                    list: Value::Nil | Value::EmptyString,
                    ..
                } => {}
                Task::Rest {
                    list: Value::Cons(node),
                    separator,
                } => {
                    out.push_str(separator);
                    let [head, list] = &*node.parts;
                    tasks.extend([Task::Rest { list, separator }, Task::whole(head)]);
                }
                Task::Rest {
                    list: open_end,
                    separator,
                } => {
                    out.push_str(separator);
                    tasks.push(Task::whole(open_end));
                }
            }
        }
    }

    /// Writes the start of a value, and pushes tasks for the rest, in reverse order.
    fn begin<'v>(
        &mut self,
        value: &'v Value,
        precedence: u8,
        tasks: &mut Vec<Task<'v>>,
        out: &mut String,
    ) {
        let start = out.len();
        match value {
            Value::Unit => out.push_str("()"),
            Value::True => out.push_str("True"),
            Value::False => out.push_str("False"),
            Value::Int(small) => out.push_str(itoa::Buffer::new().format(*small)),
            Value::Big(big) => _ = write!(out, "{big}"),
            Value::Double(number) => double(number.get(), out),
            Value::Char(code) => quoted([*code as u32], '\'', self.unicode, out),
            Value::EmptyString if self.mode == Mode::Typed => out.push_str("\"\""),
            Value::Nil | Value::EmptyString => out.push_str("[]"),
            Value::Cons(_) => self.begin_list(value, tasks, out),
            Value::Pair(_) | Value::Bare(_) | Value::Data(_) => match value.tag().constructor() {
                Some(id) => {
                    let name = &self.program.constructors[id].name;
                    begin_constructor(name, value.parts(), precedence, tasks, out);
                }
                None => begin_tuple(value.parts(), tasks, out),
            },
            Value::Term(value) => {
                tasks.extend([Task::Resume(self.mode), Task::Value { value, precedence }]);
                self.mode = Mode::Untyped;
            }
            Value::Variable(number) => _ = write!(out, "_{number}"),
            Value::Reference(_) | Value::Cell(_) => out.push_str("<reference>"),
            Value::Closure(_) | Value::Continuation(_) => out.push_str("<function>"),
        }
        if precedence == ARGUMENT && out[start..].starts_with('-') {
            out.insert(start, '(');
            out.push(')');
        }
    }

    /// Starts to write a list that is not empty. A logic term may end in a variable: `(1 : _0)`.
    fn begin_list<'v>(&self, list: &'v Value, tasks: &mut Vec<Task<'v>>, out: &mut String) {
        let mut items = list.items();
        let mut is_text = true;
        for item in items.by_ref().take(self.lookahead) {
            is_text &= matches!(item, Value::Char(_));
        }
        let is_open = items.rest.as_list().is_err();
        if is_text && !is_open {
            let start = list.items().take(self.lookahead);
            let characters = start.filter_map(|item| item.as_char().ok());
            return quoted(characters, '"', self.unicode, out);
        }
        let (opening, separator, closing) = if is_open {
            ("(", " : ", ")")
        } else {
            ("[", ",", "]")
        };
        let parts = list.parts();
        out.push_str(opening);
        tasks.push(Task::Text(closing));
        tasks.push(Task::Rest {
            list: &parts[1],
            separator,
        });
        tasks.push(Task::whole(&parts[0]));
    }
}

fn begin_tuple<'v>(parts: &'v [Value], tasks: &mut Vec<Task<'v>>, out: &mut String) {
    out.push('(');
    for (count, part) in parts.iter().rev().enumerate() {
        tasks.push(Task::Text(if count == 0 { ")" } else { "," }));
        tasks.push(Task::whole(part));
    }
}

fn begin_constructor<'v>(
    name: &str,
    fields: &'v [Value],
    precedence: u8,
    tasks: &mut Vec<Task<'v>>,
    out: &mut String,
) {
    if precedence == ARGUMENT && !fields.is_empty() {
        out.push('(');
        tasks.push(Task::Text(")"));
    }
    out.push_str(name);
    for value in fields.iter().rev() {
        tasks.push(Task::Value {
            value,
            precedence: ARGUMENT,
        });
        tasks.push(Task::Text(" "));
    }
}
