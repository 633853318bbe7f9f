//! Column stops and fill, by display width.

use unicode_width::UnicodeWidthChar;

use crate::stream::column_after;
use crate::term::{Exception, Result};

/// The output of one call, which column stops may still pad.
pub(super) struct Columns {
    pub(super) text: String,
    /// The last stop: where it is in `text`, and its column.
    stop: (usize, usize),
    /// The column that the next `~+` counts from.
    origin: usize,
    /// Where `~t` has stood since the last stop, and with what character.
    fills: Vec<(usize, char)>,
    max_bytes: usize,
}

impl Columns {
    pub(super) fn new(column: usize, max_bytes: usize) -> Columns {
        Columns {
            text: String::with_capacity(128),
            stop: (0, column),
            origin: column,
            fills: Vec::new(),
            max_bytes,
        }
    }

    pub(super) fn column(&self) -> usize {
        column_after(self.stop.1, &self.text[self.stop.0..])
    }

    /// Refuses output that would not fit in memory.
    pub(super) fn reserve(&self, bytes: usize) -> Result<()> {
        if self.text.len().saturating_add(bytes) > self.max_bytes {
            Err(Exception::resource("memory"))
        } else {
            Ok(())
        }
    }

    pub(super) fn repeat(&mut self, c: char, count: usize) -> Result<()> {
        self.reserve(count.saturating_mul(c.len_utf8()))?;
        self.text.extend(std::iter::repeat_n(c, count));
        Ok(())
    }

    pub(super) fn fill_here(&mut self, fill: char) {
        self.fills.push((self.text.len(), fill));
    }

    /// A newline is a stop at column 0.
    fn start_last_line(&mut self) {
        if let Some(at) = self.text[self.stop.0..].rfind('\n') {
            let start = self.stop.0 + at + 1;
            (self.stop, self.origin) = ((start, 0), 0);
            self.fills.retain(|&(at, _)| at >= start);
        }
    }

    pub(super) fn stop_after(&mut self, width: usize) -> Result<()> {
        self.start_last_line();
        self.stop_at(self.origin.saturating_add(width))
    }

    /// Pads to `target` at the fill points, or else on the right. Text past it is left alone.
    pub(super) fn stop_at(&mut self, target: usize) -> Result<()> {
        self.start_last_line();
        let column = self.column();
        let padding = target.saturating_sub(column);
        self.reserve(padding.saturating_mul(3))?;
        if self.fills.is_empty() {
            self.fill_here(' ');
        }
        let (share, extra) = (padding / self.fills.len(), padding % self.fills.len());
        let first_extra = self.fills.len() - extra;
        let start = self.fills[0].0;
        let (cell, mut copied) = (self.text.split_off(start), 0);
        for (index, (at, fill)) in self.fills.drain(..).enumerate() {
            self.text.push_str(&cell[copied..at - start]);
            copied = at - start;
            let (width, fill_width) =
                (share + usize::from(index >= first_extra), fill.width().unwrap_or(1).max(1));
            self.text.extend(std::iter::repeat_n(fill, width / fill_width));
            self.text.extend(std::iter::repeat_n(' ', width % fill_width));
        }
        self.text.push_str(&cell[copied..]);
        self.origin = target.max(column);
        self.stop = (self.text.len(), self.origin);
        Ok(())
    }
}
