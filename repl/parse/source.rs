//! The input files, as batches of passages.

use std::fs::File;
use std::io::{self, BufRead, BufReader, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use flate2::bufread::MultiGzDecoder;
use indicatif::{ProgressBar, ProgressStyle};
use kakari::ja::{Encoding, Input, Passage, Passages};

use super::{Args, Stop};

/// Large enough to make handing it over cheap, and small enough to keep every thread busy.
const BATCH_BYTES: usize = 36 << 10;
const BATCH_PASSAGES: usize = 1024;
/// Less input than this is parsed before a bar could be read.
const PROGRESS_BYTES: u64 = 2 << 20;

/// Passages of one file, and then any error that ended the input.
pub struct Batch {
    pub file: Arc<str>,
    pub passages: Vec<Passage>,
    pub stop: Option<Stop>,
}

type Stream = Passages<Box<dyn Read + Send>>;

pub struct Source {
    paths: std::vec::IntoIter<PathBuf>,
    input: Input,
    encoding: Option<Encoding>,
    open: Option<(Arc<str>, Stream)>,
    /// Passages are numbered through all the files.
    count: u64,
    progress: ProgressBar,
}

fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

impl Source {
    /// Checks that the files exist, so that a slip in the last is not found an hour later.
    pub fn new(args: &Args) -> Result<Self, Stop> {
        let paths = if args.files.is_empty() { vec![PathBuf::from("-")] } else { args.files.clone() };
        let mut bytes = 0;
        for path in paths.iter().filter(|path| !is_stdin(path)) {
            let metadata = path.metadata().map_err(|error| Stop::of_file(path, error))?;
            if metadata.is_dir() {
                return Err(Stop::of_file(path, "it is a folder; name the files in it"));
            }
            bytes += metadata.len();
        }
        let mut progress = ProgressBar::hidden();
        if bytes >= PROGRESS_BYTES && !io::stdout().is_terminal() {
            let style = ProgressStyle::with_template("{wide_bar} {bytes}/{total_bytes}, {eta} left");
            progress =
                ProgressBar::new(bytes).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        }
        Ok(Self {
            paths: paths.into_iter(),
            input: args.input(),
            encoding: args.encoding,
            open: None,
            count: 0,
            progress,
        })
    }

    pub fn progress(&self) -> ProgressBar {
        self.progress.clone()
    }

    fn open(&self, path: &Path) -> io::Result<Stream> {
        let bytes: Box<dyn Read + Send> = if is_stdin(path) {
            Box::new(io::stdin())
        } else {
            Box::new(self.progress.wrap_read(File::open(path)?))
        };
        let mut bytes = BufReader::with_capacity(1 << 16, bytes);
        let bytes: Box<dyn Read + Send> = match bytes.fill_buf()? {
            // A terminal reports its end only once.
            [] => Box::new(io::empty()),
            [0x1f, 0x8b, 8, ..] => Box::new(MultiGzDecoder::new(bytes)),
            _ => Box::new(bytes),
        };
        Ok(Passages::new(bytes, self.input, self.encoding))
    }
}

impl Iterator for Source {
    type Item = Batch;

    /// A batch holds only what could be had without waiting, so a typed line is answered at once.
    fn next(&mut self) -> Option<Batch> {
        loop {
            let Some((file, stream)) = &mut self.open else {
                let path = self.paths.next()?;
                let file = Arc::from(if is_stdin(&path) { "<stdin>".into() } else { path.to_string_lossy() });
                match self.open(&path) {
                    Ok(stream) => self.open = Some((file, stream)),
                    Err(error) => {
                        return Some(Batch {
                            file,
                            passages: Vec::new(),
                            stop: Some(Stop::of_file(&path, error)),
                        });
                    }
                }
                continue;
            };
            let Some(first) = stream.next() else {
                self.open = None;
                continue;
            };
            let mut batch = Batch { file: file.clone(), passages: Vec::new(), stop: None };
            let (mut next, mut bytes) = (Some(first), 0);
            while let Some(passage) = next {
                match passage {
                    Ok(mut passage) => {
                        self.count += 1;
                        passage.number = self.count;
                        bytes += passage.text().len().max(BATCH_BYTES / BATCH_PASSAGES);
                        batch.passages.push(passage);
                    }
                    Err(error) => batch.stop = Some(Stop::of_input(&file, &error)),
                }
                next = if bytes < BATCH_BYTES { stream.next_ready() } else { None };
            }
            return Some(batch);
        }
    }
}
