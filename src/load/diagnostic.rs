//! Errors and warnings with their places.

use std::fmt;
use std::sync::Arc;

use unicode_width::UnicodeWidthStr;

use super::Loader;
use crate::machine::Machine;
use crate::store::Place;
use crate::stream::Streams;
use crate::syntax::{Position, SyntaxError};

/// How many characters of a long line are shown on each side of the place.
const EXCERPT_CHARS: usize = 100;

/// How serious a [`Diagnostic`] is.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Severity {
    /// A mistake only if the program is used in some ways. Only a check gives these.
    Note,
    /// Probably a mistake, but the text was loaded as it stands.
    Warning,
    /// A clause was not loaded, or a directive raised an exception.
    Error,
}

/// A place in a named text, with the line there.
#[derive(Clone, PartialEq, Eq, Debug, Default)]
pub(super) struct Site {
    file: Arc<str>,
    line: usize,
    column: usize,
    before: String,
    after: String,
}

impl Site {
    pub(super) fn new(file: &Arc<str>, text: &str, at: Position) -> Site {
        let (before, after) = text.split_at_checked(at.byte_offset).unwrap_or_default();
        let mut before: Vec<char> = excerpt(before.chars().rev()).collect();
        before.reverse();
        let (before, after) = (before.into_iter().collect(), excerpt(after.chars()).collect());
        Site { file: file.clone(), line: at.line, column: at.column, before, after }
    }
}

/// The start of a line, with nothing in it that a terminal would obey.
fn excerpt(chars: impl Iterator<Item = char>) -> impl Iterator<Item = char> {
    chars.take_while(|c| !matches!(c, '\n' | '\r')).take(EXCERPT_CHARS + 1).enumerate().map(|(index, c)| {
        match c {
            _ if index == EXCERPT_CHARS => '…',
            '\t' => ' ',
            _ if c.is_control() => '\u{fffd}',
            _ => c,
        }
    })
}

/// An error or a warning about a program's text.
///
/// It is displayed as `FILE:LINE:COLUMN: error: MESSAGE`, followed by the line and a mark under the place.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Diagnostic {
    severity: Severity,
    message: String,
    site: Site,
}

impl Diagnostic {
    pub(super) fn new(severity: Severity, site: Site, message: String) -> Diagnostic {
        Diagnostic { severity, message, site }
    }

    /// A syntax error in `text`, whose name is `file`.
    pub(crate) fn syntax(file: &str, text: &str, error: &SyntaxError) -> Diagnostic {
        let site = Site::new(&file.into(), text, error.position());
        Diagnostic::new(Severity::Error, site, format!("syntax error: {}", error.message))
    }

    /// How serious this is.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// The name of the file or text.
    pub fn file(&self) -> &str {
        &self.site.file
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.site.line
    }

    /// The column in characters, from 1.
    pub fn column(&self) -> usize {
        self.site.column
    }

    /// What is wrong, without the place.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Site { file, line, column, before, after } = &self.site;
        if *line > 0 {
            write!(f, "{file}:{line}:{column}: ")?;
        }
        let severity = match self.severity {
            Severity::Note => "note",
            Severity::Warning => "warning",
            Severity::Error => "error",
        };
        write!(f, "{severity}: {}", self.message)?;
        if !(before.is_empty() && after.is_empty()) {
            let number = format!("{line:5}");
            write!(
                f,
                "\n{number} | {before}{after}\n{} | {}^",
                " ".repeat(number.len()),
                " ".repeat(before.width())
            )?;
        }
        Ok(())
    }
}

/// Prints a diagnostic on standard error, unless it is being collected.
pub(super) fn report(m: &mut Machine, diagnostic: Diagnostic) {
    let loader = m.state::<Loader>();
    loader.errors += usize::from(diagnostic.severity == Severity::Error && diagnostic.line() > 0);
    match &mut loader.collected {
        Some(collected) => collected.push(diagnostic),
        None => m.state::<Streams>().write_error(&format!("{diagnostic}\n")),
    }
}

/// Reports at the running directive, or with no place if there is none.
pub(crate) fn report_here(m: &mut Machine, severity: Severity, message: String) {
    let site = m.state::<Loader>().frames.last().map(|frame| frame.site.clone());
    report(m, Diagnostic::new(severity, site.unwrap_or_default(), message));
}

/// Reports at a stored clause, whose text is no longer at hand.
pub(crate) fn report_at(m: &mut Machine, place: Place, severity: Severity, message: String) {
    let file = m.store.file_name(place).unwrap_or_default().into();
    let site = Site { file, line: place.line as usize, column: place.column as usize, ..Site::default() };
    report(m, Diagnostic::new(severity, site, message));
}

/// Does `work`, and returns its diagnostics instead of printing them.
pub(crate) fn collecting<T>(m: &mut Machine, work: impl FnOnce(&mut Machine) -> T) -> (T, Vec<Diagnostic>) {
    let outer = m.state::<Loader>().collected.replace(Vec::new());
    let outcome = work(m);
    (outcome, std::mem::replace(&mut m.state::<Loader>().collected, outer).unwrap_or_default())
}

/// How many errors this engine has met in loading programs.
pub(crate) fn errors_reported(m: &mut Machine) -> usize {
    m.state::<Loader>().errors
}
