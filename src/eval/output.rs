//! A program's output, on its way to the host.

use super::error::RunError;
use super::host::Host;
use crate::syntax::escapes::has_printable_escape;

#[derive(Default)]
pub struct Output {
    /// The text of the latest write. The buffer is reused, to save an allocation.
    piece: String,
    is_mid_line: bool,
    has_escaped: bool,
}

impl Output {
    pub fn is_mid_line(&self) -> bool {
        self.is_mid_line
    }

    pub fn has_escaped(&self) -> bool {
        self.has_escaped
    }

    /// Writes the text of a value, which `compose` makes, and notes escapes such as `\233` in it.
    pub fn write_shown(&mut self, host: &mut dyn Host, compose: impl FnOnce(&mut String)) {
        self.write(host, compose);
        self.has_escaped = self.has_escaped || has_printable_escape(&self.piece);
    }

    fn write(&mut self, host: &mut dyn Host, compose: impl FnOnce(&mut String)) {
        self.piece.clear();
        compose(&mut self.piece);
        if !self.piece.is_empty() {
            self.is_mid_line = !self.piece.ends_with('\n');
            host.write(&self.piece);
        }
    }

    /// Writes a string. A surrogate, which UTF-8 cannot encode, ends it with an error.
    pub fn write_characters(
        &mut self,
        host: &mut dyn Host,
        codes: impl Iterator<Item = u32>,
    ) -> Result<(), RunError> {
        let mut outcome = Ok(());
        self.write(host, |piece| {
            for code in codes {
                let Some(character) = char::from_u32(code) else {
                    outcome = Err(RunError::Surrogate { code });
                    return;
                };
                piece.push(character);
            }
        });
        outcome
    }
}
