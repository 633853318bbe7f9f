//! Places in a text, and syntax errors.

use std::fmt;

/// A place in a text. Lines and columns count from 1, columns in characters.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Position {
    pub(crate) byte_offset: usize,
    pub(crate) line: usize,
    pub(crate) column: usize,
}

impl Position {
    pub(crate) const START: Position = Position { byte_offset: 0, line: 1, column: 1 };

    /// Moves forward to `byte_offset`. A line ends with LF, CRLF or CR.
    pub(crate) fn advance(&mut self, text: &str, byte_offset: usize) {
        let bytes = text.as_bytes();
        for (at, &byte) in bytes[..byte_offset].iter().enumerate().skip(self.byte_offset) {
            if byte == b'\n' || byte == b'\r' && bytes.get(at + 1) != Some(&b'\n') {
                self.line += 1;
                self.column = 1;
            } else {
                self.column += usize::from(byte & 0xc0 != 0x80);
            }
        }
        self.byte_offset = byte_offset;
    }
}

#[derive(Clone, PartialEq, Eq, Debug)]
pub(crate) struct SyntaxError {
    pub(crate) message: String,
    pub(crate) line: usize,
    pub(crate) column: usize,
    pub(crate) byte_offset: usize,
}

impl SyntaxError {
    pub(crate) fn position(&self) -> Position {
        Position { byte_offset: self.byte_offset, line: self.line, column: self.column }
    }

    /// This error, found in a piece of text that starts at `start` in a longer one.
    pub(crate) fn after(mut self, start: Position) -> SyntaxError {
        if self.line == 1 {
            self.column += start.column - 1;
        }
        self.line += start.line - 1;
        self.byte_offset += start.byte_offset;
        self
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: syntax error: {}", self.line, self.column, self.message)
    }
}

/// A syntax error whose line is not yet known. It is boxed so that results stay small.
#[derive(Debug)]
pub(crate) struct Mistake(Box<(usize, String)>);

pub(super) type Parsed<T> = Result<T, Mistake>;

impl Mistake {
    #[cold]
    pub(super) fn at(byte_offset: usize, message: impl Into<String>) -> Mistake {
        Mistake(Box::new((byte_offset, message.into())))
    }

    pub(super) fn moved_to(mut self, byte_offset: usize) -> Mistake {
        self.0.0 = byte_offset;
        self
    }

    /// Counts lines from `known`, a position that is not after the mistake.
    pub(crate) fn locate(self, text: &str, mut known: Position) -> SyntaxError {
        let (byte_offset, message) = *self.0;
        known.advance(text, byte_offset);
        SyntaxError { message, line: known.line, column: known.column, byte_offset }
    }
}
