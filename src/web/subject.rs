//! The program that a question is about, and the JSON form of its spans and diagnostics.

use serde::Deserialize;
use serde_json::{Value as Json, json};

use crate::check::LanguageOptions;
use crate::core::Checked;
use crate::haskell::Style;
use crate::messages::{Audience, Diagnostic, Interface, Language, Severity};
use crate::monadic::simplify::Notation;
use crate::syntax::source::Span;
use crate::tools::ide::Document;

pub const FILE: &str = "program.util";

#[derive(Deserialize)]
pub struct About {
    program: Program,
    language: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Program {
    source: String,
    pub input: String,
    dialect: String,
    pub is_untyped: bool,
    form: Form,
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "camelCase")]
enum Form {
    Binds,
    Do,
    Raw,
}

pub struct Subject {
    pub program: Program,
    pub document: Document,
    /// The error in the chosen stack of layers, if any. The program then chooses its own dialect.
    pub dialect_fault: Option<Diagnostic>,
    pub audience: Audience,
    /// Maps each of the editor's UTF-16 offsets to a byte offset in the document's sources.
    places: Vec<u32>,
}

pub fn audience(language: &str) -> Audience {
    Audience {
        language: Language::of_locale(language),
        interface: Interface::Page,
    }
}

impl Subject {
    pub fn new(About { program, language }: About) -> Self {
        let mut options = LanguageOptions {
            dialect: None,
            is_untyped: program.is_untyped,
            is_unescaped: true,
        };
        let mut dialect_fault = None;
        if !program.dialect.is_empty() {
            match program.dialect.parse() {
                Ok(dialect) => options.dialect = Some(dialect),
                Err(fault) => dialect_fault = Some(Diagnostic::from(fault)),
            }
        }
        let mut document = Document::new(FILE, &program.source, &options);
        if let Some(fault) = document.analysis.bad_option.take() {
            dialect_fault = Some(fault);
            options.dialect = None;
            document = Document::new(FILE, &program.source, &options);
        }
        Self {
            places: places(&program.source, &document),
            program,
            document,
            dialect_fault,
            audience: audience(&language),
        }
    }

    pub fn first_error(&self) -> Option<&Diagnostic> {
        let in_text = self.document.analysis.first_error();
        self.dialect_fault.as_ref().or(in_text)
    }

    /// The program, unless it has errors.
    pub fn checked(&self) -> Option<&Checked> {
        let checked = self.document.analysis.checked.as_ref();
        checked.filter(|_| self.first_error().is_none())
    }

    pub fn style(&self) -> Style {
        Style {
            is_simplified: self.program.form != Form::Raw,
            notation: match self.program.form {
                Form::Do => Notation::Do,
                Form::Binds | Form::Raw => Notation::Bind,
            },
            ..Style::default()
        }
    }

    pub fn place(&self, offset: usize) -> Option<u32> {
        self.places.get(offset).copied()
    }

    /// Adds `span` to `object` as the editor's offsets `from` and `to`, clamped to the text.
    pub fn at(&self, span: Span, mut object: Json) -> Json {
        let offset = |place| {
            let before = self.places.partition_point(|&own| own < place);
            before.min(self.places.len() - 1)
        };
        object["from"] = offset(span.start).into();
        object["to"] = offset(span.end).into();
        object
    }

    pub fn problem(&self, diagnostic: &Diagnostic) -> Json {
        let sources = &self.document.sources;
        let say = |text| diagnostic.say(text, self.audience);
        let mut labels = Vec::new();
        for label in &diagnostic.labels {
            if !sources.is_in_library(label.span) {
                let text = label.text.as_ref().map(say).unwrap_or_default();
                labels.push(self.at(label.span, json!({ "text": text })));
            }
        }
        let fixes = diagnostic.fixes.iter();
        let fixes = fixes.map(|fix| self.at(fix.span, json!({ "replacement": fix.replacement })));
        json!({
            "severity": match diagnostic.severity {
                Severity::Error => "error",
                Severity::Warning => "warning",
                Severity::Note => "note",
            },
            "message": diagnostic.message(self.audience),
            "labels": labels,
            "help": Json::from_iter(diagnostic.help.iter().map(say)),
            "fixes": Json::from_iter(fixes),
            "rendered": diagnostic.render(sources, self.audience, false).trim_end(),
        })
    }
}

/// Builds `Subject::places`. The editor counts UTF-16 code units, with one for each line end and
/// one for a byte-order mark.
fn places(source: &str, document: &Document) -> Vec<u32> {
    let start = document.span.start;
    let mut places = Vec::new();
    if source.starts_with('\u{feff}') {
        places.push(start - 1);
    }
    for (index, character) in document.text().char_indices() {
        let place = start + index as u32;
        places.extend(std::iter::repeat_n(place, character.len_utf16()));
    }
    places.push(document.span.end);
    places
}
