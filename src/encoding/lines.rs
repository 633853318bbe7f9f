//! Reads a stream line by line, in an encoding that is named or recognised on the way.

use std::fmt;
use std::io::{self, Read};

use super::{DecodeError, Decoder, Encoding, count_lines, is_plain};

const BLOCK_BYTES: usize = 64 * 1024;

/// Why a line could not be read.
#[derive(Debug)]
#[non_exhaustive]
pub enum ReadError {
    /// The stream failed.
    Io(io::Error),
    /// The bytes are not text.
    Decode(DecodeError),
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => error.fmt(f),
            Self::Decode(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for ReadError {}

/// The lines of a stream, without their ends (LF, CRLF, or CR in a file that has no LF).
///
/// It never waits for more input than the line it returns. Plain ASCII passes through, and the
/// encoding is settled by the first block that holds anything else.
pub struct LineReader<R> {
    source: R,
    named: Option<Encoding>,
    decoder: Option<Decoder>,
    /// Bytes read and not yet decoded.
    bytes: Vec<u8>,
    /// The plain ASCII that passed through before there was a decoder.
    plain_bytes: u64,
    text: String,
    /// Where the next line starts in `text`, and how far `text` is known to hold no line end.
    start: usize,
    searched: usize,
    line_end: Option<char>,
    line: u64,
    ended: bool,
    /// Reported once the lines before it have been returned.
    fault: Option<DecodeError>,
}

impl<R: Read> LineReader<R> {
    /// Reads `source` in the given encoding, or in the one it is recognised to be in.
    pub fn new(source: R, encoding: Option<Encoding>) -> Self {
        Self {
            source,
            named: encoding,
            decoder: None,
            bytes: Vec::new(),
            plain_bytes: 0,
            text: String::new(),
            start: 0,
            searched: 0,
            line_end: None,
            line: 0,
            ended: false,
            fault: None,
        }
    }

    /// The number of the line last returned, from 1.
    pub fn line_number(&self) -> u64 {
        self.line
    }

    /// Whether the next call to [`next_line`](Self::next_line) has to read from the stream.
    pub fn would_read(&mut self) -> bool {
        !self.ended && self.find_line_end().is_none()
    }

    /// The next line, or `None` at the end.
    pub fn next_line(&mut self) -> Result<Option<&str>, ReadError> {
        let (end, next) = loop {
            if let Some(end) = self.find_line_end() {
                break (end, end + 1);
            } else if let Some(fault) = &self.fault {
                return Err(ReadError::Decode(fault.clone()));
            } else if !self.ended {
                self.fill().map_err(ReadError::Io)?;
            } else if self.start < self.text.len() {
                break (self.text.len(), self.text.len());
            } else {
                return Ok(None);
            }
        };
        let line = &self.text[self.start..end];
        (self.start, self.searched) = (next, next);
        self.line += 1;
        Ok(Some(line.strip_suffix('\r').unwrap_or(line)))
    }

    fn find_line_end(&mut self) -> Option<usize> {
        let rest = &self.text[self.searched..];
        if self.line_end.is_none() {
            // Only a whole file, or a good stretch of one, shows that no LF will come.
            if rest.contains('\n') {
                self.line_end = Some('\n');
            } else if self.ended || rest.len() >= BLOCK_BYTES {
                let unfinished = rest.strip_suffix('\r').unwrap_or(rest);
                self.line_end = Some(if unfinished.contains('\r') { '\r' } else { '\n' });
            }
        }
        let found = rest.find(self.line_end?).map(|at| self.searched + at);
        self.searched = found.unwrap_or(self.text.len());
        found
    }

    fn fill(&mut self) -> io::Result<()> {
        self.text.drain(..self.start);
        self.searched -= std::mem::take(&mut self.start);

        let held = self.bytes.len();
        self.bytes.resize(held + BLOCK_BYTES, 0);
        let result = self.source.read(&mut self.bytes[held..]);
        self.bytes.truncate(held + result.as_ref().map_or(0, |&count| count));
        match result {
            Ok(count) => self.ended = count == 0,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => return Ok(()),
            Err(error) => return Err(error),
        }
        if let Err((offset, encoding)) = self.decode() {
            let line = self.line + count_lines(self.text.as_bytes()) + 1;
            self.fault = Some(DecodeError { line, offset: self.plain_bytes + offset, encoding });
            self.ended = true;
        }
        Ok(())
    }

    fn decode(&mut self) -> Result<(), (u64, Option<Encoding>)> {
        if self.decoder.is_none() && !self.has_sample() {
            return Ok(());
        }
        let decoder = match &mut self.decoder {
            Some(decoder) => decoder,
            None if self.named.is_none() && self.bytes.iter().all(|&byte| is_plain(byte)) => {
                self.plain_bytes += self.bytes.len() as u64;
                self.text.extend(self.bytes.drain(..).map(char::from));
                return Ok(());
            }
            None => match Decoder::choose(&self.bytes, self.ended, self.named) {
                Ok(decoder) => self.decoder.insert(decoder),
                Err(offset) => {
                    self.text.push_str(&String::from_utf8_lossy(&self.bytes[..offset]));
                    return Err((offset as u64, None));
                }
            },
        };
        let result = decoder.push(&self.bytes, self.ended, &mut self.text);
        self.bytes.clear();
        result.map_err(|offset| (offset, Some(decoder.encoding)))
    }

    /// Whether the bytes held are fit to judge by: a line cut after its first odd byte is not.
    fn has_sample(&self) -> bool {
        let odd = self.bytes.iter().position(|&byte| !is_plain(byte)).unwrap_or(0);
        self.ended || self.bytes[odd..].contains(&b'\n') || self.bytes.len() - odd >= BLOCK_BYTES
    }
}

#[cfg(test)]
mod tests {
    use std::io::{self, Read};

    use super::super::tests::{ALL, encode};
    use super::{LineReader, ReadError};

    /// Yields a few bytes at a time, as a slow pipe does.
    struct Trickle<'a>(&'a [u8], usize);

    impl Read for Trickle<'_> {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            self.0.read(&mut buffer[..self.1])
        }
    }

    fn lines(source: impl Read) -> (Vec<String>, Option<ReadError>) {
        let (mut reader, mut lines) = (LineReader::new(source, None), Vec::new());
        loop {
            match reader.next_line() {
                Ok(Some(line)) => lines.push(line.to_owned()),
                end => return (lines, end.err()),
            }
        }
    }

    #[test]
    fn lines_do_not_depend_on_encoding_line_ends_or_block_size() {
        let expected = ["title", "窓を開ける。", "", "雨が降る。"];
        for encoding in ALL {
            for end in ["\n", "\r\n", "\r"] {
                let bytes = encode(&expected.join(end), encoding);
                for size in [1, 2, 3, 7, 1000] {
                    assert_eq!(lines(Trickle(&bytes, size)).0, expected, "{encoding} {end:?} {size}");
                }
            }
        }
    }

    #[test]
    fn the_lines_before_a_fault_are_returned() {
        let bytes = ["ascii\n".repeat(20_000).as_bytes(), "雨が降る。\n風が".as_bytes(), b"\xff\n"].concat();
        let (lines, Some(ReadError::Decode(error))) = lines(&bytes[..]) else { panic!("no error") };
        assert_eq!((lines.len(), error.line, error.offset), (20_001, 20_002, 120_022));
    }
}
