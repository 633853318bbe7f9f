//! Finding a source file, and making text of its bytes.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::diagnostic::{Site, report};
use super::loader::Origin;
use super::{Diagnostic, Loader, Severity, library, text_of};
use crate::encoding::{DecodeError, decode};
use crate::machine::Machine;
use crate::stream::Coding;
use crate::syntax::{Position, is_only_in_comments};
use crate::term::{Cell, Exception, Result, atom};

const EXTENSIONS: [&str; 4] = [".pl", "", ".g3", ".prolog"];

/// The standard's error for a file that the system refused.
pub(crate) fn file_error(action: &str, file: Cell, error: &io::Error) -> Exception {
    match error.kind() {
        io::ErrorKind::NotFound | io::ErrorKind::NotADirectory => Exception::existence("source_sink", file),
        _ => Exception::permission(action, "source_sink", file).because(error.to_string()),
    }
}

/// The text of `name`, `'dir/name'` or `dir/name`.
pub(super) fn spelled_path(m: &Machine, spec: Cell) -> Result<String> {
    if !m.heap.is_acyclic(spec) {
        return Err(Exception::representation("acyclic_term"));
    }
    let (mut parts, mut rest) = (Vec::new(), spec);
    while let Some([directory, last]) = m.heap.matches(rest, atom::SLASH) {
        parts.push(last);
        rest = directory;
    }
    let part = |part: Cell| match text_of(m, part) {
        Err(_) if !part.is_var() => Err(Exception::domain("source_sink", spec)),
        text => text,
    };
    Ok([rest].into_iter().chain(parts.into_iter().rev()).map(part).collect::<Result<Vec<_>>>()?.join("/"))
}

/// The file that a directive names: beside the loading file, or else in the working directory.
pub(super) fn find(m: &mut Machine, spec: Cell) -> Result<PathBuf> {
    if m.settings.sandbox {
        return Err(Exception::permission("open", "source_sink", spec).because("the engine is a sandbox"));
    }
    let name = spelled_path(m, spec)?;
    let beside = m.state::<Loader>().frames.last().and_then(|frame| frame.path.parent()).map(Path::to_owned);
    let found = beside
        .into_iter()
        .chain([PathBuf::new()])
        .find_map(|directory| with_extension(&directory.join(&name)));
    let found = found.ok_or_else(|| Exception::existence("source_sink", spec))?;
    let relative = std::env::current_dir().ok().and_then(|here| found.strip_prefix(here).ok());
    Ok(relative.unwrap_or(&found).to_owned())
}

pub(super) fn with_extension(path: &Path) -> Option<PathBuf> {
    let mut candidates = EXTENSIONS.into_iter().map(|extension| {
        let mut name = path.as_os_str().to_owned();
        name.push(extension);
        PathBuf::from(name)
    });
    candidates
        .find(|candidate| candidate.exists() && !candidate.is_dir() || library::grammar(candidate).is_some())
}

impl Origin {
    pub(super) fn of_file(path: &Path) -> Origin {
        Origin {
            name: path.to_string_lossy().into(),
            path: path.canonicalize().unwrap_or_else(|_| path.to_owned()),
            modified: path.metadata().and_then(|metadata| metadata.modified()).ok(),
        }
    }

    pub(super) fn of_text(name: &str) -> Origin {
        Origin { name: name.into(), path: name.into(), modified: None }
    }

    pub(super) fn has_changed(&self) -> bool {
        self.modified.is_some()
            && Origin::of_file(&self.path).modified.is_some_and(|now| Some(now) != self.modified)
    }

    /// The file's text. If it has none, that is reported.
    pub(super) fn read(&self, m: &mut Machine) -> Result<Option<String>> {
        if let Some(text) = library::grammar(&self.path) {
            return Ok(Some(text.to_owned()));
        }
        let mut bytes = Vec::new();
        File::open(&self.path)
            .and_then(|file| {
                let room = m.memory_left() as u64;
                bytes.reserve_exact(file.metadata()?.len().min(room) as usize);
                file.take(room).read_to_end(&mut bytes)
            })
            .map_err(|error| file_error("open", m.atom(&self.name), &error))?;
        m.check_memory(bytes.len())?;
        // UTF-16 and ISO-2022-JP can pass for UTF-8, but for these bytes.
        if !bytes.contains(&0) && !bytes.contains(&0x1b) {
            match String::from_utf8(bytes) {
                Ok(mut text) if text.starts_with('\u{feff}') => {
                    return Ok(Some(text.split_off('\u{feff}'.len_utf8())));
                }
                Ok(text) => return Ok(Some(text)),
                Err(error) => bytes = error.into_bytes(),
            }
        }
        let decoded = match declared_coding(&bytes) {
            Some(Coding::Octets) => Ok(bytes.iter().copied().map(char::from).collect()),
            Some(Coding::Named(encoding)) => decode(&bytes, Some(encoding)).or_else(|_| decode(&bytes, None)),
            _ => decode(&bytes, None),
        };
        Ok(decoded.map_or_else(|error| self.salvage(m, &bytes, &error), Some))
    }

    /// Old programs often have an accented name in a comment, in some code page of the day.
    fn salvage(&self, m: &mut Machine, bytes: &[u8], error: &DecodeError) -> Option<String> {
        let text = String::from_utf8_lossy(bytes).into_owned();
        let harmless = is_only_in_comments(&text, '\u{fffd}') && !bytes.contains(&0);
        let mut at = Position::START;
        at.advance(
            &text,
            String::from_utf8_lossy(bytes.get(..error.offset as usize).unwrap_or_default())
                .len()
                .min(text.len()),
        );
        let (severity, advice) = if harmless {
            (Severity::Warning, "they are only in comments")
        } else {
            (Severity::Error, "save the file as UTF-8, or start it with :- encoding(iso_latin_1).")
        };
        report(
            m,
            Diagnostic::new(
                severity,
                Site::new(&self.name, &text, at),
                format!("{}: {advice}", error.cause()),
            ),
        );
        harmless.then_some(text)
    }
}

/// The encoding that a line `:- encoding(Name).` near the top names.
fn declared_coding(bytes: &[u8]) -> Option<Coding> {
    String::from_utf8_lossy(&bytes[..bytes.len().min(8192)]).split(['\n', '\r']).find_map(|line| {
        let (name, _) = line.strip_prefix(":-")?.trim_start().strip_prefix("encoding(")?.split_once(')')?;
        Coding::from_name(name.trim_matches([' ', '\'']))
    })
}
