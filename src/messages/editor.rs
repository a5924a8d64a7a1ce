//! The catalogue's entries for an editor: the titles of quick fixes, and why an edit is refused.

use super::diagnostic::{Diagnostic, Fix, error};
use super::phrase::{Phrase, clip, phrase};

/// Why a name cannot be renamed, or a file cannot be formatted.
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
    /// The title of this quick fix in an editor's menu.
    pub fn title(&self) -> Phrase {
        let title = if self.span.start == self.span.end {
            phrase("fix-insert")
        } else {
            phrase("fix-replace")
        };
        title.with("text", clip(&self.replacement))
    }
}
