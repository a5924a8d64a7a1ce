//! The catalogue's entries for changes to a source: the names of fixes, and why one is refused.

use super::diagnostic::{Diagnostic, Fix, error};
use super::phrase::{Phrase, clip, phrase};

/// Why a name cannot be changed, or a file laid out anew.
pub enum Refusal {
    NoName,
    NotOwn { name: String },
    NotAName { name: String },
    WrongCase { name: String },
    ChangesMeaning { name: String },
    LayoutWouldChange { file: String },
}

impl From<Refusal> for Diagnostic {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::NoName => error("rename-no-name"),
            Refusal::NotOwn { name } => error("rename-not-own").with("name", clip(&name)),
            Refusal::NotAName { name } => error("rename-not-a-name").with("name", clip(&name)),
            Refusal::WrongCase { name } => error("rename-wrong-case").with("name", clip(&name)),
            Refusal::ChangesMeaning { name } => {
                error("rename-changes-meaning").with("name", clip(&name))
            }
            Refusal::LayoutWouldChange { file } => error("layout-would-change")
                .with("file", file)
                .help(".help"),
        }
    }
}

impl Fix {
    /// What a menu calls it.
    pub fn title(&self) -> Phrase {
        let title = if self.span.start == self.span.end {
            phrase("fix-insert")
        } else {
            phrase("fix-replace")
        };
        title.with("text", clip(&self.replacement))
    }
}
