//! Prolog's streams (ISO/IEC 13211-1, 7.10): an engine's table of them, and their buffers.

mod input;
mod output;

use std::collections::BTreeMap;
use std::io;

pub(crate) use input::{Coding, EofAction, Input};
pub(crate) use output::{Output, column_after};

use crate::machine::State;
use crate::term::{Exception, Result, Stop};

/// Never used twice, so a closed stream stays closed.
pub(crate) type StreamId = usize;

pub(crate) const USER_INPUT: StreamId = 0;
pub(crate) const USER_OUTPUT: StreamId = 1;
pub(crate) const USER_ERROR: StreamId = 2;
const STANDARD_ALIASES: [&str; 3] = ["user_input", "user_output", "user_error"];

pub(crate) enum Device {
    Input(Box<Input>),
    Output(Output),
}

pub(crate) struct Stream {
    pub(crate) device: Device,
    /// `read`, `write` or `append`.
    pub(crate) mode: &'static str,
    pub(crate) binary: bool,
    pub(crate) reposition: bool,
    pub(crate) file_name: Option<String>,
    /// Opened by `see/1` or `tell/1`, which find it again by its file's name.
    pub(crate) known_by_name: bool,
}

impl Stream {
    /// Changes how bytes are taken, from the first that has not been buffered.
    pub(crate) fn set_coding(&mut self, coding: Coding, binary: bool) {
        self.binary = binary;
        match &mut self.device {
            Device::Input(input) => input.coding = coding,
            Device::Output(output) => output.coding = coding,
        }
    }
}

impl From<Input> for Stream {
    fn from(input: Input) -> Stream {
        let device = Device::Input(Box::new(input));
        Stream {
            device,
            mode: "read",
            binary: false,
            reposition: false,
            file_name: None,
            known_by_name: false,
        }
    }
}

impl From<Output> for Stream {
    fn from(output: Output) -> Stream {
        let device = Device::Output(output);
        Stream {
            device,
            mode: "append",
            binary: false,
            reposition: false,
            file_name: None,
            known_by_name: false,
        }
    }
}

pub(crate) struct Streams {
    /// In order of id.
    open: Vec<(StreamId, Stream)>,
    aliases: BTreeMap<String, StreamId>,
    next_id: StreamId,
    captured: bool,
    pub(crate) current_input: StreamId,
    pub(crate) current_output: StreamId,
}

/// The process's standard streams.
impl Default for Streams {
    fn default() -> Streams {
        Streams::new(false, [Input::standard().into(), Output::standard().into(), Output::errors().into()])
    }
}

impl State for Streams {
    /// A clone has standard streams of the same kind, and no open file.
    fn fork(&self) -> Streams {
        if self.captured { Streams::captured() } else { Streams::default() }
    }

    fn bytes(&self) -> usize {
        let sizes = self.open.iter().map(|(_, stream)| match &stream.device {
            Device::Input(input) => input.bytes(),
            Device::Output(output) => output.bytes(),
        });
        sizes.map(|bytes| bytes + size_of::<Stream>()).sum()
    }
}

impl Streams {
    /// Standard streams that leave the process's alone: the input is empty, and the output is kept.
    pub(crate) fn captured() -> Streams {
        Streams::new(
            true,
            [Input::of_text(String::new()).into(), Output::memory().into(), Output::memory().into()],
        )
    }

    fn new(captured: bool, standard: [Stream; 3]) -> Streams {
        let mut streams = Streams {
            open: standard.into_iter().enumerate().collect(),
            aliases: STANDARD_ALIASES.into_iter().map(String::from).zip(0..).collect(),
            next_id: USER_ERROR + 1,
            captured,
            current_input: USER_INPUT,
            current_output: USER_OUTPUT,
        };
        if let Some(input) = streams.input(USER_INPUT) {
            input.eof_action = EofAction::Reset;
        }
        streams
    }

    pub(crate) fn add(&mut self, stream: Stream) -> StreamId {
        self.open.push((self.next_id, stream));
        self.next_id += 1;
        self.next_id - 1
    }

    /// Takes a stream out of the table, unless it is a standard one.
    pub(crate) fn remove(&mut self, id: StreamId) -> Option<Stream> {
        if id <= USER_ERROR {
            return None;
        }
        self.aliases.retain(|_, stream| *stream != id);
        for (standard, alias) in STANDARD_ALIASES.into_iter().enumerate() {
            if !self.aliases.contains_key(alias) {
                self.set_alias(alias, standard);
            }
        }
        if self.current_input == id {
            self.current_input = self.standard(USER_INPUT);
        }
        if self.current_output == id {
            self.current_output = self.standard(USER_OUTPUT);
        }
        Some(self.open.remove(self.index(id)?).1)
    }

    #[inline]
    fn index(&self, id: StreamId) -> Option<usize> {
        self.open.binary_search_by_key(&id, |entry| entry.0).ok()
    }

    #[inline]
    pub(crate) fn get(&mut self, id: StreamId) -> Option<&mut Stream> {
        self.index(id).map(|index| &mut self.open[index].1)
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = StreamId> {
        self.open.iter().map(|entry| entry.0)
    }

    pub(crate) fn input(&mut self, id: StreamId) -> Option<&mut Input> {
        // A prompt must show before its answer is waited for.
        if id == USER_INPUT {
            self.flush();
        }
        match &mut self.get(id)?.device {
            Device::Input(input) => Some(input),
            Device::Output(_) => None,
        }
    }

    /// An input stream whose next character is at hand, so that nothing can wait or go wrong.
    #[inline]
    pub(crate) fn ready_input(&mut self, id: StreamId, binary: bool) -> Option<&mut Input> {
        match &mut self.get(id).filter(|stream| stream.binary == binary)?.device {
            Device::Input(input) if input.pending().len() > 1 => Some(input),
            _ => None,
        }
    }

    pub(crate) fn output(&mut self, id: StreamId) -> Option<&mut Output> {
        // Messages and output keep their order on a shared terminal.
        if id == USER_ERROR {
            self.flush();
        }
        match &mut self.get(id)?.device {
            Device::Output(output) => Some(output),
            Device::Input(_) => None,
        }
    }

    pub(crate) fn aliased(&self, alias: &str) -> Option<StreamId> {
        self.aliases.get(alias).copied()
    }

    /// The stream that now has the alias of a standard stream.
    pub(crate) fn standard(&self, id: StreamId) -> StreamId {
        self.aliased(STANDARD_ALIASES[id]).unwrap_or(id)
    }

    pub(crate) fn aliases(&self, id: StreamId) -> impl Iterator<Item = &str> {
        self.aliases.iter().filter(move |&(_, &stream)| stream == id).map(|(alias, _)| alias.as_str())
    }

    pub(crate) fn set_alias(&mut self, alias: &str, id: StreamId) {
        self.aliases.insert(alias.to_owned(), id);
    }

    pub(crate) fn write(&mut self, id: StreamId, text: &str) -> Result<()> {
        self.output(id).map_or(Ok(()), |output| output.write(text)).map_err(|error| io_error("write", &error))
    }

    pub(crate) fn write_current(&mut self, text: &str) -> Result<()> {
        self.write(self.current_output, text)
    }

    /// Writes a message. If that fails, there is nowhere left to say so.
    pub(crate) fn write_error(&mut self, text: &str) {
        let _ = self.write(self.standard(USER_ERROR), text);
    }

    /// Sends on what standard output holds. What cannot be sent stays, for the next write to report.
    pub(crate) fn flush(&mut self) {
        if let Some(output) = self.output(USER_OUTPUT) {
            let _ = output.flush();
        }
    }

    /// Sends on what every stream holds, before the process ends.
    pub(crate) fn flush_all(&mut self) -> io::Result<()> {
        let flushed = self.open.iter_mut().map(|(_, stream)| match &mut stream.device {
            Device::Output(output) => output.flush(),
            Device::Input(_) => Ok(()),
        });
        flushed.fold(Ok(()), io::Result::and)
    }

    /// Takes what a captured or in-memory stream has been given so far.
    pub(crate) fn take_text(&mut self, id: StreamId) -> String {
        self.output(id).map(Output::take_text).unwrap_or_default()
    }
}

/// The exception for a failed `read` or `write`.
pub(crate) fn io_error(action: &str, error: &io::Error) -> Exception {
    match error.kind() {
        // As when SIGPIPE ends a process: `kakari ... | head` has nobody to write for.
        io::ErrorKind::BrokenPipe => Stop::Halt(141).into(),
        io::ErrorKind::InvalidData => Exception::representation("character").because(error.to_string()),
        io::ErrorKind::OutOfMemory => Exception::resource("memory").because(error.to_string()),
        _ => Exception::error("io_error", &[action], None).because(error.to_string()),
    }
}
