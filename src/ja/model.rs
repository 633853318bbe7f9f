//! The model file: a section for each stage of the pipeline, under one version and one checksum.
//!
//! ```text
//! "kakari-ja-model\n"   version: u32   length of the rest: u64   CRC-32 of the rest: u32
//! for the analyser and then the dependency parser:   length: u64   bytes
//! ```
//!
//! Numbers are little-endian. Nothing is compressed, since inflating would take longer than all the rest
//! of starting up.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::analyser::Analyser;
use super::dependency;

const MAGIC: &[u8] = b"kakari-ja-model\n";
const VERSION: u32 = 1;
const HEADER_BYTES: u64 = MAGIC.len() as u64 + 16;

/// A lexicon with the trained weights of every stage. It is immutable, so threads can share one.
pub struct Model {
    pub(crate) analyser: Analyser,
    pub(crate) dependency: dependency::Model,
}

/// A model file that cannot be read or written. It displays as the file's name and the cause.
#[derive(Debug)]
pub struct ModelError {
    path: PathBuf,
    cause: String,
}

impl Model {
    /// The default model, which is part of the library. Each call decodes it anew, in some milliseconds.
    pub fn embedded() -> Model {
        Model::from_bytes(include_bytes!("../../models/ja.model")).expect("the embedded model is sound")
    }

    /// Reads a file that `kakari train` wrote.
    ///
    /// # Errors
    ///
    /// If the file is unreadable, is no model, is cut short or damaged, or comes from a newer kakari.
    pub fn open(path: impl AsRef<Path>) -> Result<Model, ModelError> {
        let path = path.as_ref();
        let read = || {
            // The header comes first, so that a huge or endless file of something else is refused at once.
            let (mut file, mut bytes) = (File::open(path)?, Vec::new());
            file.by_ref().take(HEADER_BYTES).read_to_end(&mut bytes)?;
            let length = Header::read(&mut &bytes[..]).map_or(0, |header| header.length);
            file.take(length.saturating_add(1)).read_to_end(&mut bytes)?;
            Ok::<_, std::io::Error>(bytes)
        };
        let model = read().map_err(|error| error.to_string()).and_then(|bytes| Model::from_bytes(&bytes));
        model.map_err(|cause| ModelError { path: path.to_owned(), cause })
    }

    fn from_bytes(mut bytes: &[u8]) -> Result<Model, String> {
        let Header { length, checksum } = Header::read(&mut bytes)?;
        if (bytes.len() as u64) < length {
            let (found, whole) = (HEADER_BYTES + bytes.len() as u64, HEADER_BYTES.saturating_add(length));
            return Err(format!("the model is truncated: it has {found} of its {whole} bytes"));
        }
        if crc32fast::hash(bytes) != checksum {
            return Err("the model is damaged: its checksum does not match".into());
        }
        let mut section = || {
            let length = take(&mut bytes).map(u64::from_le_bytes).and_then(|length| length.try_into().ok());
            length.and_then(|length| bytes.split_off(..length)).ok_or("the model lacks a section")
        };
        let analyser = Analyser::from_bytes(section()?)?;
        Ok(Model { analyser, dependency: dependency::Model::from_bytes(section()?)? })
    }
}

#[cfg(feature = "train")]
impl Model {
    /// Writes the model to a file, which is replaced whole or not at all.
    ///
    /// # Errors
    ///
    /// If the file cannot be written.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), ModelError> {
        let path = path.as_ref();
        let written = crate::atomic::write(path, &self.to_bytes());
        written.map_err(|error| ModelError { path: path.to_owned(), cause: error.to_string() })
    }

    fn to_bytes(&self) -> Vec<u8> {
        let mut body = Vec::new();
        for section in [self.analyser.to_bytes(), self.dependency.to_bytes()] {
            body.extend((section.len() as u64).to_le_bytes());
            body.extend(section);
        }
        let (length, checksum) = (body.len() as u64, crc32fast::hash(&body));
        [MAGIC, &VERSION.to_le_bytes(), &length.to_le_bytes(), &checksum.to_le_bytes(), &body].concat()
    }
}

struct Header {
    length: u64,
    checksum: u32,
}

impl Header {
    fn read(bytes: &mut &[u8]) -> Result<Header, String> {
        const TRUNCATED: &str = "the model is truncated: it ends within its header";
        *bytes = match bytes.strip_prefix(MAGIC) {
            Some(rest) => rest,
            None if bytes.is_empty() => return Err("not a kakari model: the file is empty".into()),
            None if MAGIC.starts_with(bytes) => return Err(TRUNCATED.into()),
            None if bytes.starts_with(&[0x1f, 0x8b]) => {
                return Err("not a kakari model: it is gzipped".into());
            }
            None => return Err("not a kakari model; `kakari train` makes one".into()),
        };
        let version = u32::from_le_bytes(take(bytes).ok_or(TRUNCATED)?);
        if version != VERSION {
            let advice = if version > VERSION { "it needs a newer kakari" } else { "it is damaged" };
            return Err(format!("the model has format version {version}, not {VERSION}: {advice}"));
        }
        let length = u64::from_le_bytes(take(bytes).ok_or(TRUNCATED)?);
        Ok(Header { length, checksum: u32::from_le_bytes(take(bytes).ok_or(TRUNCATED)?) })
    }
}

fn take<const N: usize>(bytes: &mut &[u8]) -> Option<[u8; N]> {
    bytes.split_off(..N)?.try_into().ok()
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Model").finish_non_exhaustive()
    }
}

impl fmt::Display for ModelError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.path.display(), self.cause)
    }
}

impl std::error::Error for ModelError {}
