//! Output streams, which know their column.

use std::fs::File;
use std::io::{self, IsTerminal, Seek, SeekFrom, Write};

use unicode_width::UnicodeWidthStr;

use super::Coding;
use crate::encoding::Encoding;

const BUFFER_BYTES: usize = 16 * 1024;

enum Sink {
    Standard,
    Errors,
    File(File),
    /// The buffer is never emptied.
    Memory,
}

pub(crate) struct Output {
    sink: Sink,
    buffer: Vec<u8>,
    pub(crate) coding: Coding,
    /// Whether each write is sent on at once.
    pub(crate) unbuffered: bool,
    /// Bytes written, counted from the start of the file.
    pub(crate) offset: u64,
    pub(crate) line: usize,
    /// The display width of the unfinished line.
    pub(crate) column: usize,
}

impl Output {
    fn new(sink: Sink, unbuffered: bool) -> Output {
        Output {
            sink,
            buffer: Vec::new(),
            coding: Coding::Unnamed,
            unbuffered,
            offset: 0,
            line: 1,
            column: 0,
        }
    }

    pub(super) fn standard() -> Output {
        Output::new(Sink::Standard, io::stdout().is_terminal())
    }

    pub(super) fn errors() -> Output {
        Output::new(Sink::Errors, true)
    }

    pub(crate) fn memory() -> Output {
        Output::new(Sink::Memory, false)
    }

    pub(crate) fn of_file(file: File, coding: Coding) -> Output {
        let offset = file.metadata().map_or(0, |metadata| metadata.len());
        let mut output = Output::new(Sink::File(file), false);
        (output.offset, output.coding) = (offset, coding);
        output
    }

    pub(crate) fn write(&mut self, text: &str) -> io::Result<()> {
        let before = self.buffer.len();
        self.encode(text)?;
        self.offset += (self.buffer.len() - before) as u64;
        self.line += text.bytes().filter(|&byte| byte == b'\n').count();
        self.column = column_after(self.column, text);
        if self.unbuffered || self.buffer.len() >= BUFFER_BYTES { self.flush() } else { Ok(()) }
    }

    fn encode(&mut self, text: &str) -> io::Result<()> {
        let unfit =
            |name: &str| io::Error::new(io::ErrorKind::InvalidData, format!("the text does not fit {name}"));
        match self.coding {
            Coding::Unnamed | Coding::Named(Encoding::Utf8) => self.buffer.extend_from_slice(text.as_bytes()),
            Coding::Octets if text.chars().any(|c| c > '\u{ff}') => return Err(unfit("ISO-8859-1")),
            Coding::Octets => self.buffer.extend(text.chars().map(|c| c as u8)),
            Coding::Named(Encoding::Utf16Be) => {
                self.buffer.extend(text.encode_utf16().flat_map(u16::to_be_bytes))
            }
            Coding::Named(Encoding::Utf16 | Encoding::Utf16Le) => {
                self.buffer.extend(text.encode_utf16().flat_map(u16::to_le_bytes));
            }
            Coding::Named(encoding) => match encoding.codec().encode(text) {
                (bytes, _, false) => self.buffer.extend_from_slice(&bytes),
                _ => return Err(unfit(&encoding.to_string())),
            },
        }
        Ok(())
    }

    pub(crate) fn flush(&mut self) -> io::Result<()> {
        let sink: &mut dyn Write = match &mut self.sink {
            _ if self.buffer.is_empty() => return Ok(()),
            Sink::Memory => return Ok(()),
            Sink::Standard => &mut io::stdout().lock(),
            Sink::Errors => &mut io::stderr().lock(),
            Sink::File(file) => file,
        };
        while !self.buffer.is_empty() {
            match sink.write(&self.buffer) {
                Ok(0) => return Err(io::ErrorKind::WriteZero.into()),
                Ok(sent) => drop(self.buffer.drain(..sent)),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        self.buffer.shrink_to(2 * BUFFER_BYTES);
        sink.flush()
    }

    pub(crate) fn seek(&mut self, offset: u64) -> io::Result<()> {
        self.flush()?;
        let Sink::File(file) = &mut self.sink else { return Err(io::ErrorKind::NotSeekable.into()) };
        self.offset = file.seek(SeekFrom::Start(offset))?;
        Ok(())
    }

    pub(super) fn take_text(&mut self) -> String {
        if !matches!(self.sink, Sink::Memory) {
            return String::new();
        }
        self.column = 0;
        String::from_utf8(std::mem::take(&mut self.buffer))
            .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned())
    }

    pub(super) fn bytes(&self) -> usize {
        self.buffer.capacity()
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        let _ = self.flush();
    }
}

/// The column reached by writing `text` at `column`. Kanji and kana take two, and tabs stop every eight.
pub(crate) fn column_after(column: usize, text: &str) -> usize {
    let (column, line) = match text.bytes().rposition(|byte| matches!(byte, b'\n' | b'\r')) {
        Some(end) => (0, &text[end + 1..]),
        None => (column, text),
    };
    if line.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
        return column + line.len();
    }
    line.split_inclusive('\t').fold(column, |column, part| match part.strip_suffix('\t') {
        Some(part) => ((column + part.width()) | 7) + 1,
        None => column + part.width(),
    })
}
