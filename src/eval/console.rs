//! A program's input and output, in UTF-8.

use std::io::{ErrorKind, Read, Write};

use dashu_int::IBig;

use super::Fault;

const BUFFER_BYTES: usize = 1 << 15;

pub struct Console<'io> {
    input: &'io mut dyn Read,
    output: &'io mut dyn Write,
    /// What has been read, and how much of that has been used.
    read: Vec<u8>,
    used: usize,
    has_ended: bool,
    unwritten: String,
    /// Whether what has been written out ends in the middle of a line.
    was_mid_line: bool,
}

impl<'io> Console<'io> {
    pub fn new(input: &'io mut dyn Read, output: &'io mut dyn Write) -> Self {
        Self {
            input,
            output,
            read: Vec::new(),
            used: 0,
            has_ended: false,
            unwritten: String::new(),
            was_mid_line: false,
        }
    }

    pub(super) fn write_with(&mut self, write: impl FnOnce(&mut String)) -> Result<(), Fault> {
        write(&mut self.unwritten);
        if self.unwritten.len() < BUFFER_BYTES { Ok(()) } else { self.flush() }
    }

    pub(super) fn write_characters(&mut self, mut codes: impl Iterator<Item = u32>) -> Result<(), Fault> {
        let surrogate =
            |code| Fault::Error(format!("the character '\\{code}' is a surrogate, which UTF-8 cannot hold"));
        codes.try_for_each(|code| {
            char::from_u32(code).map(|letter| self.unwritten.push(letter)).ok_or_else(|| surrogate(code))
        })?;
        self.write_with(|_| ())
    }

    /// How much of the input has been fetched, but not taken by the program.
    pub fn unused_bytes(&self) -> usize {
        self.read.len() - self.used
    }

    pub fn is_mid_line(&self) -> bool {
        if self.unwritten.is_empty() { self.was_mid_line } else { !self.unwritten.ends_with('\n') }
    }

    pub(super) fn flush(&mut self) -> Result<(), Fault> {
        self.was_mid_line = self.is_mid_line();
        let result = self.output.write_all(self.unwritten.as_bytes()).and_then(|()| self.output.flush());
        self.unwritten.clear();
        result.map_err(Fault::Unwritable)
    }

    /// The next character and its length in bytes. Each byte that is not UTF-8 is a U+FFFD.
    pub(super) fn peek(&mut self) -> Result<Option<(char, usize)>, Fault> {
        loop {
            let next = &self.read[self.used..self.read.len().min(self.used + 4)];
            if let Some(first) = next.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next()) {
                return Ok(Some((first, first.len_utf8())));
            }
            if self.has_ended || str::from_utf8(next).is_err_and(|error| error.error_len().is_some()) {
                return Ok((!next.is_empty()).then_some((char::REPLACEMENT_CHARACTER, 1)));
            }
            self.fill()?;
        }
    }

    fn fill(&mut self) -> Result<(), Fault> {
        self.flush()?;
        self.read.drain(..std::mem::take(&mut self.used));
        let mut buffer = [0; BUFFER_BYTES];
        let count = self.input.read(&mut buffer).map_err(|error| match error.kind() {
            ErrorKind::Interrupted => Fault::Interrupted,
            kind => Fault::Error(format!("cannot read the input: {kind}")),
        })?;
        self.read.extend(&buffer[..count]);
        self.has_ended = count == 0;
        Ok(())
    }

    fn next_if(&mut self, is_wanted: impl FnOnce(char) -> bool) -> Result<Option<char>, Fault> {
        let Some((next, length)) = self.peek()?.filter(|&(next, _)| is_wanted(next)) else { return Ok(None) };
        self.used += length;
        Ok(Some(next))
    }

    fn expect_more(&mut self) -> Result<(), Fault> {
        self.peek()?.map(drop).ok_or_else(|| Fault::Error("the input has ended".to_owned()))
    }

    pub(super) fn read_char(&mut self) -> Result<char, Fault> {
        self.expect_more()?;
        self.next_if(|_| true).map(Option::unwrap_or_default)
    }

    pub(super) fn read_line(&mut self) -> Result<String, Fault> {
        self.expect_more()?;
        let mut line = self.take_while(|next| next != '\n')?;
        if self.next_if(|_| true)?.is_some() {
            line.truncate(line.strip_suffix('\r').unwrap_or(&line).len());
        }
        Ok(line)
    }

    pub(super) fn read_integer(&mut self) -> Result<IBig, Fault> {
        // These three are white space to Rust, but not to Haskell.
        self.expect_more()?;
        self.take_while(|next| next.is_whitespace() && !matches!(next, '\u{85}' | '\u{2028}' | '\u{2029}'))?;
        if self.peek()?.is_none() {
            return Err(Fault::Error(
                "the input has ended after some white space, which `eof` does not skip".to_owned(),
            ));
        }
        let is_negative = self.next_if(|next| next == '-')?.is_some();
        let size: Result<IBig, _> = self.take_while(|next| next.is_ascii_digit())?.parse();
        let size = size.map_err(|_| Fault::Error("the input is not a number".to_owned()))?;
        Ok(if is_negative { -size } else { size })
    }

    fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> Result<String, Fault> {
        std::iter::from_fn(|| self.next_if(&is_wanted).transpose()).collect()
    }
}
