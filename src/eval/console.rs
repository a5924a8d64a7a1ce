//! A program's input and output, in UTF-8.

use std::io::{ErrorKind, Read, Write};

use dashu_int::IBig;

use super::{Backlog, Fault, RunError};

pub(super) const BUFFER_BYTES: usize = 1 << 15;

/// How many characters of a word that is not a number are shown.
const SHOWN_CHARACTERS: usize = 20;

const UTF8_MARK: &[u8] = "\u{feff}".as_bytes();
const UTF16_MARKS: [&[u8]; 2] = [b"\xff\xfe", b"\xfe\xff"];

pub struct Console<'io> {
    input: &'io mut dyn Read,
    output: &'io mut dyn Write,
    /// What has been read, and how much of that has been used.
    read: Vec<u8>,
    used: usize,
    has_begun: bool,
    has_ended: bool,
    unwritten: String,
    backlog: Option<&'io Backlog>,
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
            has_begun: false,
            has_ended: false,
            unwritten: String::new(),
            backlog: None,
            was_mid_line: false,
        }
    }

    /// From here on, keeps a copy of the buffered output in `backlog`.
    pub fn share_backlog(&mut self, backlog: &'io Backlog) {
        self.backlog = Some(backlog);
    }

    fn update_backlog(&self) {
        if let Some(backlog) = self.backlog {
            backlog.follow(self.unwritten.as_bytes());
        }
    }

    pub(super) fn write_with(&mut self, write: impl FnOnce(&mut String)) -> Result<(), Fault> {
        write(&mut self.unwritten);
        if self.unwritten.len() >= BUFFER_BYTES {
            return self.flush();
        }
        self.update_backlog();
        Ok(())
    }

    pub(super) fn write_characters(&mut self, mut codes: impl Iterator<Item = u32>) -> Result<(), Fault> {
        let surrogate = |code| Fault::Error(RunError::Surrogate { code });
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
        self.update_backlog();
        result.map_err(Fault::Unwritable)
    }

    /// The next character and its length in bytes. Each byte that is not UTF-8 is a U+FFFD.
    pub(super) fn peek(&mut self) -> Result<Option<(char, usize)>, Fault> {
        if !self.has_begun {
            self.begin()?;
        }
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

    /// Deals with a byte-order mark. It waits for more input only while that may complete one.
    fn begin(&mut self) -> Result<(), Fault> {
        let marks = [UTF8_MARK, UTF16_MARKS[0], UTF16_MARKS[1]];
        while !self.has_ended
            && marks.iter().any(|mark| mark.len() > self.read.len() && mark.starts_with(&self.read))
        {
            self.fill()?;
        }
        if UTF16_MARKS.iter().any(|mark| self.read.starts_with(mark)) {
            return Err(Fault::Error(RunError::InputInUtf16));
        }
        if self.read.starts_with(UTF8_MARK) {
            self.used = UTF8_MARK.len();
        }
        self.has_begun = true;
        Ok(())
    }

    fn fill(&mut self) -> Result<(), Fault> {
        self.flush()?;
        self.read.drain(..std::mem::take(&mut self.used));
        let mut buffer = [0; BUFFER_BYTES];
        let count = self.input.read(&mut buffer).map_err(|error| match error.kind() {
            ErrorKind::Interrupted => Fault::Interrupted,
            kind => Fault::Error(RunError::InputUnreadable { reason: kind.to_string() }),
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
        self.peek()?.map(drop).ok_or(Fault::Error(RunError::InputEnded))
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
        self.expect_more()?;
        self.take_while(is_space)?;
        if self.peek()?.is_none() {
            return Err(Fault::Error(RunError::InputEndedAfterSpace));
        }
        let sign = self.next_if(|next| matches!(next, '-' | '+'))?;
        let Ok(size) = self.take_while(|next| next.is_ascii_digit())?.parse::<IBig>() else {
            let word = self.finish_word(sign)?;
            return Err(Fault::Error(RunError::InputNotANumber { word }));
        };
        Ok(if sign == Some('-') { -size } else { size })
    }

    /// As much of a word as a message shows. Its sign has been read already.
    fn finish_word(&mut self, sign: Option<char>) -> Result<String, Fault> {
        let rest = std::iter::from_fn(|| self.next_if(|next| !is_space(next)).transpose());
        let start = sign.map(Ok).into_iter().chain(rest).take(SHOWN_CHARACTERS);
        let word: String = start.collect::<Result<_, _>>()?;
        let is_cut = self.peek()?.is_some_and(|(next, _)| !is_space(next));
        Ok(if is_cut { word + "..." } else { word })
    }

    fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> Result<String, Fault> {
        std::iter::from_fn(|| self.next_if(&is_wanted).transpose()).collect()
    }
}

fn is_space(character: char) -> bool {
    // These three are white space to Rust, but not to Haskell.
    character.is_whitespace() && !matches!(character, '\u{85}' | '\u{2028}' | '\u{2029}')
}
