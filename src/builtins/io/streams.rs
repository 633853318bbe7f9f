//! Opening, choosing and closing streams.

use std::fs::File;

use super::{Content, Direction, options, stream, stream_for, stream_number, stream_term, word};
use crate::encoding::Encoding;
use crate::load::{file_error, text_of};
use crate::machine::{Builtin, Machine};
use crate::stream::{Coding, Device, EofAction, Input, Output, Stream, StreamId, Streams, io_error};
use crate::term::{Cell, Exception, Result};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new("open", "+File, +Mode, -Stream", "Opens a file to read, write or append.", open)
        .core()
        .outside_sandbox(),
    Builtin::new(
        "open",
        "+File, +Mode, -Stream, +Options",
        "Opens a file. Options: type, alias, eof_action, reposition, encoding and bom.",
        open,
    )
    .core()
    .outside_sandbox(),
    Builtin::new("open_string", "+Text, -Stream", "Opens a text for reading.", open_string).effects(),
    Builtin::new("close", "+Stream", "Closes a stream.", close).core().effects(),
    Builtin::new(
        "close",
        "+Stream, +Options",
        "Closes a stream; with force(true), in spite of errors.",
        close,
    )
    .core()
    .effects(),
    Builtin::new("current_input", "?Stream", "The current input stream.", |m, args| {
        current(m, args[0], Direction::Input)
    })
    .core()
    .effects(),
    Builtin::new("current_output", "?Stream", "The current output stream.", |m, args| {
        current(m, args[0], Direction::Output)
    })
    .core()
    .effects(),
    Builtin::new("set_input", "+Stream", "Makes a stream the current input.", |m, args| {
        choose(m, args[0], Direction::Input)
    })
    .core()
    .effects(),
    Builtin::new("set_output", "+Stream", "Makes a stream the current output.", |m, args| {
        choose(m, args[0], Direction::Output)
    })
    .core()
    .effects(),
    Builtin::new("flush_output", "", "Sends on what the current output holds.", flush_output)
        .core()
        .effects(),
    Builtin::new("flush_output", "+Stream", "Sends on what a stream holds.", flush_output).core().effects(),
];

pub(super) struct OpenOptions {
    binary: bool,
    reposition: bool,
    eof_action: EofAction,
    coding: Coding,
    bom: Option<bool>,
    aliases: Vec<String>,
    pub(super) known_by_name: bool,
}

impl OpenOptions {
    pub(super) fn parse(m: &mut Machine, list: Cell) -> Result<OpenOptions> {
        let mut parsed = OpenOptions {
            binary: false,
            reposition: true,
            eof_action: EofAction::EofCode,
            coding: Coding::Unnamed,
            bom: None,
            aliases: Vec::new(),
            known_by_name: false,
        };
        for (name, value, option) in options(m, list, "stream_option")? {
            let unknown = || Exception::domain("stream_option", option);
            match (name.as_str(), word(m, value)?) {
                ("type", kind @ ("text" | "binary")) => parsed.binary = kind == "binary",
                ("reposition", flag @ ("true" | "false")) => parsed.reposition = flag == "true",
                ("bom", flag @ ("true" | "false")) => parsed.bom = Some(flag == "true"),
                ("eof_action", action) => {
                    parsed.eof_action = EofAction::from_name(action).ok_or_else(unknown)?
                }
                ("encoding", name) => parsed.coding = Coding::from_name(name).ok_or_else(unknown)?,
                ("alias", alias) if value.as_atom().is_some() => {
                    let alias = alias.to_owned();
                    if m.state::<Streams>().aliased(&alias).is_some() {
                        return Err(Exception::permission("open", "source_sink", option));
                    }
                    parsed.aliases.push(alias);
                }
                _ => return Err(unknown()),
            }
        }
        Ok(parsed)
    }
}

pub(super) fn file_name(m: &Machine, file: Cell) -> Result<String> {
    match text_of(m, file) {
        _ if file.is_var() => Err(Exception::instantiation()),
        Ok(name) if m.heap.number(file).is_none() => Ok(name),
        _ => Err(Exception::domain("source_sink", file)),
    }
}

pub(super) fn open_file(
    m: &mut Machine,
    file: Cell,
    mode: &'static str,
    options: OpenOptions,
) -> Result<StreamId> {
    let name = file_name(m, file)?;
    let mut how = File::options();
    how.read(mode == "read").write(mode == "write").truncate(mode == "write").append(mode == "append");
    let opened = how.create(mode != "read").open(&name).map_err(|error| file_error("open", file, &error))?;
    let kind = opened.metadata().map_err(|error| file_error("open", file, &error))?.file_type();
    if kind.is_dir() {
        return Err(Exception::permission("open", "source_sink", file).because("it is a directory"));
    }
    let coding = if options.binary { Coding::Octets } else { options.coding };
    let device = if mode == "read" {
        let mut input = Input::of_file(opened, coding);
        input.eof_action = options.eof_action;
        Device::Input(Box::new(input))
    } else {
        let mut output = Output::of_file(opened, coding);
        let is_utf16 =
            matches!(coding, Coding::Named(Encoding::Utf16 | Encoding::Utf16Le | Encoding::Utf16Be));
        if output.offset == 0 && options.bom.unwrap_or(is_utf16) {
            output.write("\u{feff}").map_err(|error| io_error("write", &error))?;
        }
        Device::Output(output)
    };
    let reposition = options.reposition && kind.is_file() && mode != "append";
    let streams = m.state::<Streams>();
    let id = streams.add(Stream {
        device,
        mode,
        binary: options.binary,
        reposition,
        file_name: Some(name),
        known_by_name: options.known_by_name,
    });
    for alias in &options.aliases {
        streams.set_alias(alias, id);
    }
    Ok(id)
}

fn open(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    if args[0].is_var() {
        return Err(Exception::instantiation());
    }
    let mode = args[1].as_atom().ok_or_else(|| Exception::expected("atom", args[1]))?;
    let options = OpenOptions::parse(m, args.get(3).copied().unwrap_or(Cell::NIL))?;
    if !args[2].is_var() {
        return Err(Exception::error("uninstantiation_error", &[], Some(args[2])));
    }
    let mode = ["read", "write", "append"].into_iter().find(|&known| known == m.atoms.text(mode));
    let id = open_file(m, args[0], mode.ok_or_else(|| Exception::domain("io_mode", args[1]))?, options)?;
    let term = stream_term(m, id);
    Ok(m.unify(args[2], term))
}

fn open_string(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let input = Input::of_text(text_of(m, args[0])?);
    let id = m.state::<Streams>().add(Stream { reposition: true, ..input.into() });
    let term = stream_term(m, id);
    Ok(m.unify(args[1], term))
}

fn close(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    if args[0].is_var() {
        return Err(Exception::instantiation());
    }
    let mut force = false;
    for (name, value, option) in options(m, args.get(1).copied().unwrap_or(Cell::NIL), "close_option")? {
        match (name.as_str(), word(m, value)?) {
            ("force", flag @ ("true" | "false")) => force = flag == "true",
            _ => return Err(Exception::domain("close_option", option)),
        }
    }
    let id = stream(m, args[0])?;
    close_stream(m, id).or_else(|error| if force { Ok(true) } else { Err(error) })
}

pub(super) fn close_stream(m: &mut Machine, id: StreamId) -> Result<bool> {
    let flushed = flush(m, id);
    m.state::<Streams>().remove(id);
    flushed
}

pub(super) fn flush(m: &mut Machine, id: StreamId) -> Result<bool> {
    let flushed = m.state::<Streams>().output(id).map_or(Ok(()), Output::flush);
    flushed.map(|()| true).map_err(|error| io_error("write", &error))
}

fn flush_output(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let id = stream_for(m, args.first().copied(), Direction::Output, Content::Either)?;
    flush(m, id)
}

fn current(m: &mut Machine, term: Cell, direction: Direction) -> Result<bool> {
    let id = stream_for(m, None, direction, Content::Either)?;
    if term.is_var() {
        let found = stream_term(m, id);
        return Ok(m.unify(term, found));
    }
    let named = stream_number(m, term).or_else(|| stream(m, term).ok());
    named.map(|named| named == id).ok_or_else(|| Exception::domain("stream", term))
}

pub(super) fn choose(m: &mut Machine, term: Cell, direction: Direction) -> Result<bool> {
    let id = stream_for(m, Some(term), direction, Content::Either)?;
    let streams = m.state::<Streams>();
    match direction {
        Direction::Input => streams.current_input = id,
        Direction::Output => streams.current_output = id,
    }
    Ok(true)
}
