//! An entry of the catalogue with its arguments, in no language yet.

#[derive(Clone, Debug, PartialEq)]
pub struct Phrase {
    pub id: &'static str,
    pub arguments: Vec<(&'static str, Argument)>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    /// Code or a name, which is the same in every language.
    Text(String),
    /// A type, such as `[number]`. Only the word `number` in it is translated.
    Type(String),
    Number(usize),
    /// A noun phrase, such as "a number".
    Phrase(Phrase),
}

pub fn phrase(id: &'static str) -> Phrase {
    Phrase {
        id,
        arguments: Vec::new(),
    }
}

impl Phrase {
    pub fn with(mut self, name: &'static str, value: impl Into<Argument>) -> Self {
        self.arguments.push((name, value.into()));
        self
    }
}

/// A piece of the user's text, cut short if it is long.
pub fn clip(text: &str) -> String {
    const LONGEST: usize = 60;
    let first_line = text.chars().take_while(|&character| character != '\n');
    let mut shown: String = first_line.take(LONGEST).collect();
    if shown.len() < text.len() {
        shown.push_str("...");
    }
    shown
}

/// A piece of code as an item of a list.
pub fn code(text: impl ToString) -> Phrase {
    phrase("code").with("code", text.to_string())
}

/// `a`, `a or b`, `a, b or c`
pub fn any_of(items: impl IntoIterator<Item = Phrase>) -> Argument {
    list(items, phrase("list-or"))
}

/// `a`, `a and b`, `a, b and c`
pub fn all_of(items: impl IntoIterator<Item = Phrase>) -> Argument {
    list(items, phrase("list-and"))
}

/// `a`, `a, b`, `a, b, c`
pub fn series(items: impl IntoIterator<Item = Phrase>) -> Argument {
    list(items, phrase("list-comma"))
}

fn list(items: impl IntoIterator<Item = Phrase>, last_joint: Phrase) -> Argument {
    let mut items: Vec<Phrase> = items.into_iter().collect();
    match items.pop() {
        None => Argument::Text(String::new()),
        Some(only) if items.is_empty() => only.into(),
        Some(last) => last_joint
            .with("before", series(items))
            .with("last", last)
            .into(),
    }
}

impl From<String> for Argument {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<&str> for Argument {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<usize> for Argument {
    fn from(number: usize) -> Self {
        Self::Number(number)
    }
}

impl From<Phrase> for Argument {
    fn from(phrase: Phrase) -> Self {
        Self::Phrase(phrase)
    }
}
