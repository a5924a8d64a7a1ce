//! A program's input, in UTF-8.
//!
//! A read that runs out of bytes gives `Interruption::NeedsInput`. When the read is repeated with
//! more input, it goes on from where it stopped.

use std::mem;

use dashu_int::IBig;

use super::error::RunError;
use super::interruption::Interruption;

/// How many characters of the input an error shows, when `readInt` finds no number.
const SHOWN_CHARACTERS: usize = 20;

const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

#[derive(Default)]
pub struct Input {
    bytes: Vec<u8>,
    /// How many of the bytes the program has taken.
    used: usize,
    has_begun: bool,
    has_ended: bool,
    /// What an unfinished read has taken so far.
    taken: String,
    /// Whether an unfinished `readInt` has passed white space.
    has_skipped_space: bool,
}

struct Next {
    character: char,
    bytes: usize,
}

impl Input {
    pub fn give(&mut self, bytes: &[u8]) {
        self.bytes.drain(..self.used);
        self.used = 0;
        self.bytes.extend(bytes);
    }

    pub fn end(&mut self) {
        self.has_ended = true;
    }

    pub fn unused_bytes(&self) -> usize {
        self.bytes.len() - self.used
    }

    pub fn is_at_end(&mut self) -> Result<bool, Interruption> {
        Ok(self.peek()?.is_none())
    }

    pub fn read_char(&mut self) -> Result<char, Interruption> {
        self.next_if(|_| true)?.ok_or(RunError::InputEnded.into())
    }

    pub fn read_line(&mut self) -> Result<String, Interruption> {
        while self.take_if(|next| next != '\n')? {}
        let has_line_end = self.next_if(|_| true)?.is_some();
        if !has_line_end && self.taken.is_empty() {
            return Err(RunError::InputEnded.into());
        }
        if has_line_end && self.taken.ends_with('\r') {
            self.taken.pop();
        }
        Ok(mem::take(&mut self.taken))
    }

    pub fn read_rest(&mut self) -> Result<String, Interruption> {
        while self.take_if(|_| true)? {}
        Ok(mem::take(&mut self.taken))
    }

    pub fn read_integer(&mut self) -> Result<IBig, Interruption> {
        if self.taken.is_empty() {
            self.skip_to_word()?;
            self.take_if(|next| matches!(next, '-' | '+'))?;
        }
        while self.take_if(|next| next.is_ascii_digit())? {}
        let Ok(number) = self.taken.parse() else {
            let start = self.used;
            let word = self.finish_word().inspect_err(|_| self.used = start)?;
            return Err(RunError::InputNotANumber { word }.into());
        };
        self.taken.clear();
        self.has_skipped_space = false;
        Ok(number)
    }

    fn skip_to_word(&mut self) -> Result<(), Interruption> {
        while self.next_if(is_space)?.is_some() {
            self.has_skipped_space = true;
        }
        match self.peek()? {
            Some(_) => Ok(()),
            None if self.has_skipped_space => Err(RunError::InputEndedAfterSpace.into()),
            None => Err(RunError::InputEnded.into()),
        }
    }

    /// Reads the word that is not a number, for the error message. Any sign is in `taken` already.
    fn finish_word(&mut self) -> Result<String, Interruption> {
        let mut word = self.taken.clone();
        while let Some(next) = self.next_if(|next| !is_space(next))? {
            if word.chars().count() == SHOWN_CHARACTERS {
                return Ok(word + "...");
            }
            word.push(next);
        }
        Ok(word)
    }

    /// Adds the next character to `taken` if it is wanted, and tells whether it was.
    fn take_if(&mut self, is_wanted: impl FnOnce(char) -> bool) -> Result<bool, Interruption> {
        let next = self.next_if(is_wanted)?;
        self.taken.extend(next);
        Ok(next.is_some())
    }

    fn next_if(
        &mut self,
        is_wanted: impl FnOnce(char) -> bool,
    ) -> Result<Option<char>, Interruption> {
        let Some(next) = self.peek()?.filter(|next| is_wanted(next.character)) else {
            return Ok(None);
        };
        self.used += next.bytes;
        Ok(Some(next.character))
    }

    /// The next character, or `None` at the end. A byte that is not valid UTF-8 reads as U+FFFD.
    fn peek(&mut self) -> Result<Option<Next>, Interruption> {
        if !self.has_begun {
            self.begin()?;
        }
        let ahead = &self.bytes[self.used..self.bytes.len().min(self.used + 4)];
        if let Some(character) = ahead
            .utf8_chunks()
            .next()
            .and_then(|chunk| chunk.valid().chars().next())
        {
            return Ok(Some(Next {
                character,
                bytes: character.len_utf8(),
            }));
        }
        let is_malformed = str::from_utf8(ahead).is_err_and(|error| error.error_len().is_some());
        if !is_malformed && !self.has_ended {
            return Err(Interruption::NeedsInput);
        }
        Ok((!ahead.is_empty()).then_some(Next {
            character: char::REPLACEMENT_CHARACTER,
            bytes: 1,
        }))
    }

    /// Skips a byte-order mark. It asks for more input only if the bytes so far may begin a mark.
    fn begin(&mut self) -> Result<(), Interruption> {
        if self.bytes.starts_with(BYTE_ORDER_MARK) {
            self.used = BYTE_ORDER_MARK.len();
        } else if BYTE_ORDER_MARK.starts_with(&self.bytes) && !self.has_ended {
            return Err(Interruption::NeedsInput);
        }
        self.has_begun = true;
        Ok(())
    }
}

fn is_space(character: char) -> bool {
    // These three are white space to Rust, but not to Haskell.
    character.is_whitespace() && !matches!(character, '\u{85}' | '\u{2028}' | '\u{2029}')
}
