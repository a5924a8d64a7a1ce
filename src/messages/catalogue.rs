//! Looks phrases up in the Fluent catalogue of a language.

use std::sync::OnceLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};

use super::phrase::{Argument, Phrase, phrase};

/// Who reads the messages.
#[derive(Clone, Copy, Debug, Default)]
pub struct Audience {
    pub language: Language,
    pub interface: Interface,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    #[default]
    English,
    Japanese,
}

/// How the reader uses `utilc`, which decides how help is worded. Entries see it as `$interface`.
#[derive(Clone, Copy, Debug, Default)]
pub enum Interface {
    #[default]
    CommandLine,
    Prompt,
    #[cfg(feature = "web")]
    Page,
}

type Bundle = FluentBundle<FluentResource>;

pub(super) struct Catalogue {
    /// The language's tag, which decides its plurals.
    tag: &'static str,
    pub text: &'static str,
    /// The entries above the first heading, which every start of the command line needs.
    opening: OnceLock<Bundle>,
    /// All the entries. They are parsed only when an entry outside `opening` is needed.
    whole: OnceLock<Bundle>,
}

static ENGLISH: Catalogue = Catalogue::new("en", include_str!("../../locales/en.ftl"));
static JAPANESE: Catalogue = Catalogue::new("ja", include_str!("../../locales/ja.ftl"));

impl Language {
    pub const ALL: [Self; 2] = [Self::English, Self::Japanese];

    /// The language of a locale such as `ja_JP.UTF-8` or `ja-JP`. English stands in for all others.
    pub fn of_locale(locale: &str) -> Self {
        let tag = locale
            .split(['_', '-', '.', '@'])
            .next()
            .unwrap_or_default();
        Self::ALL
            .into_iter()
            .find(|language| language.tag().eq_ignore_ascii_case(tag))
            .unwrap_or_default()
    }

    pub fn tag(self) -> &'static str {
        self.catalogue().tag
    }

    pub(super) fn catalogue(self) -> &'static Catalogue {
        match self {
            Language::English => &ENGLISH,
            Language::Japanese => &JAPANESE,
        }
    }
}

impl Catalogue {
    const fn new(tag: &'static str, text: &'static str) -> Self {
        Self {
            tag,
            text,
            opening: OnceLock::new(),
            whole: OnceLock::new(),
        }
    }

    fn bundle_with(&self, id: &str) -> &Bundle {
        let opening = self.opening.get_or_init(|| {
            let heading = self.text.find("\n## ").unwrap_or(0);
            self.parse(&self.text[..heading])
        });
        if opening.has_message(id) {
            opening
        } else {
            self.whole.get_or_init(|| self.parse(self.text))
        }
    }

    fn parse(&self, text: &str) -> Bundle {
        // A syntax error spoils only its own entry, and the tests find it.
        let parsed = FluentResource::try_new(text.to_owned());
        let resource = parsed.unwrap_or_else(|(sound_entries, _)| sound_entries);
        let mut bundle = Bundle::new_concurrent(vec![self.tag.parse().unwrap_or_default()]);
        // Fluent would put Unicode isolation marks around each argument, and terminals show them.
        bundle.set_use_isolating(false);
        bundle.add_resource_overriding(resource);
        bundle
    }
}

impl Audience {
    pub fn say(self, phrase: &Phrase) -> String {
        self.look_up(phrase, None)
    }

    /// The text of an attribute, such as `.help`, of the phrase's entry.
    pub(super) fn say_attribute(self, phrase: &Phrase, attribute: &str) -> String {
        self.look_up(phrase, Some(attribute))
    }

    fn look_up(self, phrase: &Phrase, attribute: Option<&str>) -> String {
        let bundle = self.language.catalogue().bundle_with(phrase.id);
        let pattern = bundle
            .get_message(phrase.id)
            .and_then(|entry| match attribute {
                Some(name) => Some(entry.get_attribute(name.trim_start_matches('.'))?.value()),
                None => entry.value(),
            });
        let Some(pattern) = pattern else {
            return format!("{}{}", phrase.id, attribute.unwrap_or_default());
        };
        let arguments = self.arguments(phrase);
        let mut slips = Vec::new();
        let words = bundle.format_pattern(pattern, Some(&arguments), &mut slips);
        debug_assert!(slips.is_empty(), "{}: {slips:?}", phrase.id);
        words.into_owned()
    }

    /// Translates the word `number` in a type such as `[number]`, and leaves the rest as it is.
    fn say_type(self, written: &str) -> String {
        let is_mark = |character| " ,()[]".contains(character);
        let mut text = String::new();
        for piece in written.split_inclusive(is_mark) {
            let word = piece.trim_end_matches(is_mark);
            if word == "number" {
                text += &piece.replace(word, &self.say(&phrase("type-number")));
            } else {
                text += piece;
            }
        }
        text
    }

    fn arguments(self, phrase: &Phrase) -> FluentArgs<'_> {
        let mut arguments = FluentArgs::new();
        let interface = match self.interface {
            Interface::CommandLine => "command-line",
            Interface::Prompt => "prompt",
            #[cfg(feature = "web")]
            Interface::Page => "page",
        };
        arguments.set("interface", interface);
        for (name, value) in &phrase.arguments {
            match value {
                Argument::Text(text) => arguments.set(*name, text.as_str()),
                Argument::Type(written) => arguments.set(*name, self.say_type(written)),
                Argument::Number(number) => arguments.set(*name, *number),
                Argument::Phrase(inner) => arguments.set(*name, self.say(inner)),
            }
        }
        arguments
    }
}
