//! The events of a trace, in words and as JSON.

use serde_json::{Value as Json, json};

use super::catalogue::Audience;
use super::phrase::{Argument, Phrase, phrase};
use crate::eval::trace::{Event, Happening, Side};
use crate::syntax::source::Sources;

impl Event {
    /// What has happened, in a few words.
    pub fn message(&self, audience: Audience) -> String {
        audience.say(&self.phrase())
    }

    /// The kind of event, such as `set`. It is the second word of the entry's id, never translated.
    pub fn kind(&self) -> &'static str {
        self.phrase().id.split('-').nth(1).unwrap_or_default()
    }

    /// The event as a JSON object. Each argument of its phrase becomes a field.
    pub fn to_json(&self, sources: &Sources, audience: Audience) -> Json {
        let phrase = self.phrase();
        let start = sources.locate(self.span.start);
        let end = sources.locate(self.span.end);
        let references = self
            .references
            .iter()
            .map(|own| (own.name.as_str(), own.value.as_str()));
        let mut object = json!({
            "event": self.kind(),
            "message": audience.say(&phrase),
            "file": start.name,
            "line": start.line,
            "column": start.column,
            "end_line": end.line,
            "end_column": end.column,
            "choice": self.choice,
            "references": Json::from_iter(references),
        });
        for (name, argument) in phrase.arguments {
            object[name] = match argument {
                Argument::Text(text) | Argument::Type(text) => text.into(),
                Argument::Number(number) => number.into(),
                Argument::Phrase(inner) => audience.say(&inner).into(),
            };
        }
        object
    }

    fn phrase(&self) -> Phrase {
        match &self.happening {
            Happening::Start => phrase("trace-start"),
            Happening::Result { value } => phrase("trace-result").with("value", value.as_str()),
            Happening::Ref { name, value } => phrase("trace-ref")
                .with("name", name.as_str())
                .with("value", value.as_str()),
            Happening::Get { name, value } => phrase("trace-get")
                .with("name", name.as_str())
                .with("value", value.as_str()),
            Happening::Set { name, value } => phrase("trace-set")
                .with("name", name.as_str())
                .with("value", value.as_str()),
            Happening::Undo { name, lost, value } => phrase("trace-undo")
                .with("name", name.as_str())
                .with("lost", lost.as_str())
                .with("value", value.as_str()),
            Happening::Write { value } => phrase("trace-write").with("value", value.as_str()),
            Happening::Read { value } => phrase("trace-read").with("value", value.as_str()),
            Happening::Eof { value } => phrase("trace-eof").with("value", value.as_str()),
            Happening::Tell { value } => phrase("trace-tell").with("value", value.as_str()),
            Happening::Operation { call } => phrase("trace-operation").with("call", call.as_str()),
            Happening::Try => phrase("trace-try"),
            Happening::Throw { value } => phrase("trace-throw").with("value", value.as_str()),
            Happening::Catch => phrase("trace-catch"),
            Happening::Choose { side, parent, item } => {
                let choice = match item {
                    Some(item) => phrase("trace-choose-item").with("value", item.as_str()),
                    None => phrase("trace-choose"),
                };
                choice
                    .with("choice", self.choice)
                    .with("side", *side)
                    .with("parent", *parent)
            }
            Happening::Fail => phrase("trace-fail").with("choice", self.choice),
            Happening::Unify { left, right } => phrase("trace-unify")
                .with("left", left.as_str())
                .with("right", right.as_str()),
            Happening::Break => phrase("trace-break"),
            Happening::Continue => phrase("trace-continue"),
            Happening::Goto => phrase("trace-goto"),
            Happening::Capture => phrase("trace-capture"),
            Happening::Reset => phrase("trace-reset"),
            Happening::Shift => phrase("trace-shift"),
            Happening::Invoke { value } => phrase("trace-invoke").with("value", value.as_str()),
            Happening::Thread { side } => phrase("trace-thread").with("side", *side),
            Happening::Pause => phrase("trace-pause"),
            Happening::Resume => phrase("trace-resume"),
            Happening::Elet => phrase("trace-elet"),
            Happening::Evar => phrase("trace-evar"),
        }
    }
}

impl From<Side> for Argument {
    fn from(side: Side) -> Self {
        match side {
            Side::First => "first".into(),
            Side::Second => "second".into(),
        }
    }
}
