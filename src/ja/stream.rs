//! Cuts a stream of bytes into passages, each of which becomes one sentence.

use std::fmt;
use std::io::Read;
use std::ops::Range;

use super::sentence::MAX_BYTES;
use super::split::{Splitter, first_piece};
use crate::encoding::{Encoding, LineReader, ReadError};

/// What a stream holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Input {
    /// Raw text, each line of which is split into sentences.
    #[default]
    Text,
    /// Raw text, each line of which is one sentence, even if it is empty.
    Lines,
    /// The output of CaboCha, or of MeCab.
    Cabocha,
    /// The output of KNP, or of JUMAN.
    Knp,
}

/// Input that cannot be read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct InputError {
    /// The line, from 1.
    pub line: u64,
    /// What is wrong with it.
    pub cause: String,
    /// Whether naming the right encoding may cure it.
    pub is_undecodable: bool,
}

impl InputError {
    pub(super) fn new(line: u64, cause: impl ToString) -> Self {
        Self { line, cause: cause.to_string(), is_undecodable: false }
    }
}

impl From<crate::encoding::DecodeError> for InputError {
    fn from(error: crate::encoding::DecodeError) -> Self {
        Self { line: error.line, cause: error.cause(), is_undecodable: true }
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.cause)
    }
}

impl std::error::Error for InputError {}

/// The input for one sentence, which [`Parser::read`](super::Parser::read) analyses on any thread.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Passage {
    pub(super) text: String,
    pub(super) input: Input,
    /// The characters before it in its line.
    pub(super) offset: usize,
    /// The line where it starts, from 1.
    pub line: u64,
    /// Its number in the stream, from 1, which names it in the formats that name sentences.
    pub number: u64,
    /// Whether it is the first in the stream or follows an empty line.
    pub starts_paragraph: bool,
    /// Whether it starts a sentence that is longer than [`MAX_SENTENCE_CHARS`](super::MAX_SENTENCE_CHARS).
    pub is_overlong: bool,
}

impl Passage {
    /// The raw text, or the lines of an analysed sentence.
    pub fn text(&self) -> &str {
        &self.text
    }
}

/// The passages of a stream, up to its first error.
pub struct Passages<R> {
    lines: LineReader<R>,
    input: Input,
    /// The line being split, the rest of its sentence in hand, and a byte offset with its count of characters.
    line: String,
    splitter: Splitter,
    rest: Range<usize>,
    counted: (usize, usize),
    /// The lines of an analysed sentence that has not reached its `EOS`.
    pending: Passage,
    number: u64,
    after_blank: bool,
    failed: bool,
}

impl<R: Read> Passages<R> {
    /// Reads `source` in the given encoding, or in the one it is recognised to be in.
    pub fn new(source: R, input: Input, encoding: Option<Encoding>) -> Self {
        let (line, splitter, rest, counted, pending) = Default::default();
        let lines = LineReader::new(source, encoding);
        Self {
            lines,
            input,
            line,
            splitter,
            rest,
            counted,
            pending,
            number: 0,
            after_blank: true,
            failed: false,
        }
    }

    /// The next passage if it can be had without reading from the source, which might wait.
    pub fn next_ready(&mut self) -> Option<Result<Passage, InputError>> {
        self.advance(false)
    }

    fn advance(&mut self, may_read: bool) -> Option<Result<Passage, InputError>> {
        let found = if self.failed { None } else { self.find(may_read).transpose() };
        self.failed |= matches!(found, Some(Err(_)));
        Some(found?.map(|passage| {
            self.number += 1;
            let starts_paragraph = std::mem::replace(&mut self.after_blank, passage.text.trim().is_empty());
            Passage { input: self.input, number: self.number, starts_paragraph, ..passage }
        }))
    }

    fn find(&mut self, may_read: bool) -> Result<Option<Passage>, InputError> {
        loop {
            if let Some(piece) = self.next_piece() {
                return Ok(Some(piece));
            } else if !may_read && self.lines.would_read() {
                return Ok(None);
            }
            let number = self.lines.line_number() + 1;
            let line = self.lines.next_line().map_err(|error| match error {
                ReadError::Io(error) => InputError::new(number, error),
                ReadError::Decode(error) => error.into(),
            })?;
            // A sentence with no `EOS` is passed on too, for its reader to refuse.
            let Some(line) = line else {
                return Ok(Some(std::mem::take(&mut self.pending)).filter(|rest| !rest.text.is_empty()));
            };
            let is_blank = line.trim_start().is_empty();
            if self.input != Input::Text && self.pending.text.len() + line.len() > MAX_BYTES {
                let limit = MAX_BYTES >> 20;
                return Err(InputError::new(number, format!("the sentence is longer than {limit} MiB")));
            }
            match self.input {
                Input::Text => {
                    self.after_blank |= is_blank;
                    line.clone_into(&mut self.line);
                    (self.splitter, self.counted) = (Splitter::new(line), (0, 0));
                }
                Input::Lines => {
                    let is_overlong = first_piece(line) < line.len();
                    return Ok(Some(Passage {
                        text: line.to_owned(),
                        line: number,
                        is_overlong,
                        ..Passage::default()
                    }));
                }
                Input::Cabocha | Input::Knp if is_blank && self.pending.text.is_empty() => {
                    self.after_blank = true
                }
                Input::Cabocha | Input::Knp => {
                    if self.pending.text.is_empty() {
                        self.pending.line = number;
                    }
                    self.pending.text.extend([line, "\n"]);
                    if super::read::ends_sentence(line) {
                        return Ok(Some(std::mem::take(&mut self.pending)));
                    }
                }
            }
        }
    }

    fn next_piece(&mut self) -> Option<Passage> {
        let starts_sentence = self.rest.is_empty();
        if starts_sentence {
            self.rest = self.splitter.next(&self.line)?;
        }
        let start = self.rest.start;
        self.rest.start += first_piece(&self.line[self.rest.clone()]);
        self.counted = (start, self.counted.1 + self.line[self.counted.0..start].chars().count());
        Some(Passage {
            text: self.line[start..self.rest.start].to_owned(),
            offset: self.counted.1,
            line: self.lines.line_number(),
            is_overlong: starts_sentence && !self.rest.is_empty(),
            ..Passage::default()
        })
    }
}

impl<R: Read> Iterator for Passages<R> {
    type Item = Result<Passage, InputError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.advance(true)
    }
}
