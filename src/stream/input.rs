//! Input streams: a window of decoded text over a file, standard input or a string.

use std::fs::File;
use std::io::{self, BufRead, Read, Seek};

use crate::encoding::{DecodeError, Decoder, Encoding, is_plain};
use crate::syntax::{Position, clause_end};

const BLOCK_BYTES: usize = 64 * 1024;

/// How characters are held in bytes.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Coding {
    /// Recognised on input, and UTF-8 on output.
    Unnamed,
    Named(Encoding),
    /// Each byte is the character of that code: ISO-8859-1, and all binary streams.
    Octets,
}

impl Coding {
    pub(crate) fn from_name(name: &str) -> Option<Coding> {
        match name {
            "text" | "default" => Some(Coding::Unnamed),
            "octet" | "iso_latin_1" => Some(Coding::Octets),
            "unicode_le" => Some(Coding::Named(Encoding::Utf16Le)),
            "unicode_be" => Some(Coding::Named(Encoding::Utf16Be)),
            _ => name.parse().ok().map(Coding::Named),
        }
    }

    pub(crate) fn name(self) -> String {
        match self {
            Coding::Unnamed | Coding::Named(Encoding::Utf8) => "utf8".into(),
            Coding::Named(encoding) => encoding.to_string().to_lowercase().replace('-', "_"),
            Coding::Octets => "octet".into(),
        }
    }
}

/// What reading past the end does.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum EofAction {
    Error,
    EofCode,
    Reset,
}

impl EofAction {
    pub(crate) fn from_name(name: &str) -> Option<EofAction> {
        [EofAction::Error, EofAction::EofCode, EofAction::Reset]
            .into_iter()
            .find(|action| action.name() == name)
    }

    pub(crate) fn name(self) -> &'static str {
        ["error", "eof_code", "reset"][self as usize]
    }
}

enum Source {
    Standard,
    File(File),
    Nothing,
}

pub(crate) struct Input {
    source: Source,
    pub(crate) coding: Coding,
    decoder: Option<Decoder>,
    /// Bytes read from the source: in all, and before there was a decoder.
    bytes_read: u64,
    decoder_start: u64,
    /// The source has no more, or the rest cannot be decoded for this reason.
    ended: bool,
    fault: Option<String>,
    window: String,
    /// How much text came before the window.
    window_offset: usize,
    /// The next character, and the end of the last whole line, in the window.
    next: usize,
    lines_end: usize,
    /// A position in the window, not after the next character.
    counted: Position,
    pub(crate) eof_action: EofAction,
    /// The end has been read.
    pub(crate) past: bool,
}

impl Input {
    fn new(source: Source, coding: Coding, window: String) -> Input {
        Input {
            ended: matches!(source, Source::Nothing),
            source,
            coding,
            decoder: None,
            bytes_read: 0,
            decoder_start: 0,
            fault: None,
            window,
            window_offset: 0,
            next: 0,
            lines_end: 0,
            counted: Position::START,
            eof_action: EofAction::EofCode,
            past: false,
        }
    }

    pub(super) fn standard() -> Input {
        Input::new(Source::Standard, Coding::Unnamed, String::new())
    }

    pub(crate) fn of_file(file: File, coding: Coding) -> Input {
        Input::new(Source::File(file), coding, String::new())
    }

    pub(crate) fn of_text(text: String) -> Input {
        Input::new(Source::Nothing, Coding::Unnamed, text)
    }

    /// The text that has been decoded and not yet read.
    pub(crate) fn pending(&self) -> &str {
        &self.window[self.next..]
    }

    pub(crate) fn consume(&mut self, bytes: usize) {
        self.next += bytes;
    }

    /// Whether there is no more, as far as can be told without waiting for somebody to type.
    pub(crate) fn is_known_to_end(&mut self) -> bool {
        if matches!(self.source, Source::File(_)) && !self.ended && self.pending().is_empty() {
            let _ = self.fill();
        }
        self.ended && self.fault.is_none() && self.pending().is_empty()
    }

    /// Lets a terminal be read again after an end of file.
    pub(crate) fn reset(&mut self) {
        self.past = false;
        self.ended &= matches!(self.source, Source::Nothing) || self.decoder.is_some();
    }

    /// The next character and its length. In text, CRLF is one newline.
    pub(crate) fn peek(&mut self, binary: bool) -> io::Result<Option<(char, usize)>> {
        while (self.next == self.window.len() || !binary && self.pending() == "\r") && self.fill()? {}
        if !binary && self.pending().starts_with("\r\n") {
            return Ok(Some(('\n', 2)));
        }
        Ok(self.pending().chars().next().map(|c| (c, c.len_utf8())))
    }

    /// The text of the next clause, or all that is left if no clause ends. It is not consumed.
    pub(crate) fn peek_clause(&mut self, max_bytes: usize) -> io::Result<&str> {
        // A stop can be told only in a whole line, and there can be a new one only after a new dot.
        let mut searched = 0;
        loop {
            let end = if self.ended && self.fault.is_none() { self.window.len() } else { self.lines_end };
            let lines = &self.window[self.next..end.max(self.next)];
            if lines[searched..].contains(['.', '。', '．', '｡'])
                && let Some(length) = clause_end(lines)
            {
                return Ok(&self.pending()[..length]);
            }
            searched = lines.len();
            if end == self.window.len() && self.ended && self.fault.is_none() {
                return Ok(self.pending());
            }
            self.fill_within(max_bytes)?;
        }
    }

    /// The text up to and with the next `stop`, or else all that is left. It is not consumed.
    pub(crate) fn peek_until(&mut self, stop: Option<char>, max_bytes: usize) -> io::Result<&str> {
        let mut searched = 0;
        loop {
            if let Some(stop) = stop
                && let Some(at) = self.pending()[searched..].find(stop)
            {
                return Ok(&self.pending()[..searched + at + stop.len_utf8()]);
            }
            searched = self.pending().len();
            if !self.fill_within(max_bytes)? {
                return Ok(self.pending());
            }
        }
    }

    /// Where the next character is. The offset counts decoded text from the start of the stream.
    pub(crate) fn position(&mut self) -> Position {
        self.counted.advance(&self.window, self.next);
        Position { byte_offset: self.window_offset + self.next, ..self.counted }
    }

    pub(crate) fn seek(&mut self, to: Position) -> io::Result<()> {
        if to.byte_offset < self.window_offset {
            let Source::File(file) = &mut self.source else { return Err(io::ErrorKind::NotSeekable.into()) };
            file.rewind()?;
            let source = std::mem::replace(&mut self.source, Source::Nothing);
            *self = Input { eof_action: self.eof_action, ..Input::new(source, self.coding, String::new()) };
        }
        while to.byte_offset > self.window_offset + self.window.len() {
            self.next = self.window.len();
            if !self.fill()? {
                break;
            }
        }
        let next = to.byte_offset - self.window_offset;
        if !self.window.is_char_boundary(next) {
            return Err(io::Error::new(io::ErrorKind::InvalidInput, "the stream has no such position"));
        }
        (self.next, self.counted, self.past) = (next, Position { byte_offset: next, ..to }, false);
        Ok(())
    }

    fn fill_within(&mut self, max_bytes: usize) -> io::Result<bool> {
        if self.pending().len() > max_bytes / 4 {
            return Err(io::Error::new(io::ErrorKind::OutOfMemory, "the text to be read is too long"));
        }
        self.fill()
    }

    /// Reads on, unless the source had ended. Bad bytes are reported once, and end the stream.
    fn fill(&mut self) -> io::Result<bool> {
        if let Some(fault) = self.fault.take() {
            self.next = self.window.len();
            let message = format!("line {}: {fault}", self.position().line);
            self.source = Source::Nothing;
            return Err(io::Error::new(io::ErrorKind::InvalidData, message));
        }
        if self.ended {
            return Ok(false);
        }
        let position = self.position();
        self.window.drain(..self.next);
        self.lines_end = self.lines_end.saturating_sub(self.next);
        (self.window_offset, self.next) = (position.byte_offset, 0);
        self.counted.byte_offset = 0;

        let (mut bytes, old) = (Vec::new(), self.window.len());
        // Blocks grow with an unfinished clause, so that looking for its end takes linear time.
        let wanted = BLOCK_BYTES.max(old);
        self.ended = match &mut self.source {
            // By lines, to leave the rest for whoever else reads the process's input.
            Source::Standard => io::stdin().lock().take(wanted as u64).read_until(b'\n', &mut bytes)? == 0,
            Source::File(file) => {
                let mut read =
                    |bytes: &mut Vec<u8>| file.take(wanted as u64).read_to_end(bytes).map(|n| n < wanted);
                // A block whose first odd byte comes at its very end is too little to recognise.
                read(&mut bytes)? || self.decoder.is_none() && !is_ascii_text(&bytes) && read(&mut bytes)?
            }
            Source::Nothing => true,
        };
        if let Err(error) = self.decode(&bytes) {
            (self.fault, self.ended) = (Some(error.cause()), true);
        }
        self.bytes_read += bytes.len() as u64;
        if let Some(at) = self.window[old..].rfind(['\n', '\r']) {
            self.lines_end = old + at + 1;
        }
        Ok(true)
    }

    fn decode(&mut self, bytes: &[u8]) -> Result<(), DecodeError> {
        let fault = |offset: u64, encoding| DecodeError { line: 0, offset, encoding };
        let named = if let Coding::Named(encoding) = self.coding { Some(encoding) } else { None };
        let plain = self.decoder.is_none() && named.is_none() && is_ascii_text(bytes);
        if plain || self.coding == Coding::Octets {
            self.window.extend(bytes.iter().copied().map(char::from));
            return Ok(());
        }
        let decoder = match &mut self.decoder {
            Some(decoder) => decoder,
            none => {
                self.decoder_start = self.bytes_read;
                let decoder = Decoder::choose(bytes, self.ended, named).map_err(|offset| {
                    self.window.push_str(&String::from_utf8_lossy(&bytes[..offset]));
                    fault(self.bytes_read + offset as u64, None)
                })?;
                none.insert(decoder)
            }
        };
        decoder
            .push(bytes, self.ended, &mut self.window)
            .map_err(|offset| fault(self.decoder_start + offset, Some(decoder.encoding)))
    }

    pub(super) fn bytes(&self) -> usize {
        self.window.capacity() + size_of::<Input>()
    }
}

fn is_ascii_text(bytes: &[u8]) -> bool {
    bytes.iter().copied().all(is_plain)
}
