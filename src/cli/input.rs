//! Standard input for a running program. Input in UTF-16 is converted to UTF-8.

use std::collections::VecDeque;
use std::io::{self, Read};

use encoding_rs::{Decoder, UTF_8};

use super::args::Messages;
use super::errors::CliError;
use super::memory::BUFFER_BYTES;
use super::session::Session;

pub struct ProgramInput {
    /// Decodes as UTF-8, unless the input starts with the byte-order mark of UTF-16.
    decoder: Decoder,
    /// The bytes that have been read, and do not yet make a character.
    held: Vec<u8>,
    ready: VecDeque<u8>,
    has_ended: bool,
    /// How to print the warning about malformed bytes. `None` after it is printed, which is once.
    warning_options: Option<Messages>,
}

impl ProgramInput {
    pub fn new(session: &Session) -> Self {
        Self {
            decoder: UTF_8.new_decoder(),
            held: Vec::new(),
            ready: VecDeque::new(),
            has_ended: false,
            warning_options: Some(session.messages),
        }
    }

    /// Reads once, so that a line from a terminal is passed on without waiting for the next.
    fn refill(&mut self) -> io::Result<()> {
        let mut buffer = [0; BUFFER_BYTES];
        let count = io::stdin().read(&mut buffer)?;
        self.has_ended = count == 0;
        let bytes = &buffer[..count];
        let room = self.decoder.max_utf8_buffer_length(count);
        let mut text = String::with_capacity(room.expect("the buffer is small"));
        let (_, _, is_malformed) = self
            .decoder
            .decode_to_string(bytes, &mut text, self.has_ended);
        if is_malformed && let Some(options) = self.warning_options.take() {
            Session::new(options).report(&[CliError::MalformedInput.into()]);
        }
        if self.decoder.encoding() != UTF_8 {
            self.ready.extend(text.as_bytes());
            return Ok(());
        }
        // UTF-8 is passed on undecoded. A program must read one U+FFFD for each bad byte, and the
        // decoder may give only one for several.
        self.held.extend(bytes);
        if !text.is_empty() || self.has_ended {
            self.ready.extend(self.held.drain(..));
        }
        Ok(())
    }
}

impl Read for ProgramInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.ready.is_empty() && !self.has_ended {
            self.refill()?;
        }
        self.ready.read(buffer)
    }
}
