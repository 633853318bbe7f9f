//! What can be asked of a stream, and changed about it.

use super::{
    Content, Direction, answer_rows, boolean, optional_stream, stream, stream_for, stream_number,
    stream_term, word,
};
use crate::machine::{Builtin, Machine};
use crate::stream::{Coding, Device, EofAction, Input, Stream, StreamId, Streams, io_error};
use crate::syntax::Position;
use crate::term::{Cell, Exception, Result};

pub(super) const BUILTINS: &[Builtin] =
    &[
        Builtin::new(
            "stream_property",
            "?Stream, ?Property",
            "Each property of each open stream.",
            stream_property,
        )
        .core()
        .effects(),
        Builtin::new(
            "set_stream_position",
            "+Stream, +Position",
            "Goes back to a position that stream_property/2 gave.",
            set_position,
        )
        .core()
        .effects(),
        Builtin::new("at_end_of_stream", "", "The current input has no more.", at_end).core().effects(),
        Builtin::new("at_end_of_stream", "+Stream", "The stream has no more.", at_end).core().effects(),
        Builtin::new(
            "set_stream",
            "+Stream, +Property",
            "Sets a stream's alias, type, encoding, eof_action or buffer.",
            set_stream,
        )
        .effects(),
        Builtin::new("is_stream", "@Term", "Term names an open stream.", |m, args| {
            Ok(stream(m, args[0]).is_ok())
        })
        .effects(),
        Builtin::new("line_count", "+Stream, -Line", "The line that a stream is at, from 1.", |m, args| {
            place(m, args, |at| at.line)
        })
        .effects(),
        Builtin::new(
            "line_position",
            "+Stream, -Column",
            "The column that a stream is at, from 0.",
            |m, args| place(m, args, |at| at.column - 1),
        )
        .effects(),
    ];

const POSITION_FUNCTOR: &str = "$stream_position";
const PROPERTIES: [&str; 9] = [
    "file_name",
    "mode",
    "alias",
    "position",
    "end_of_stream",
    "eof_action",
    "reposition",
    "type",
    "encoding",
];

fn position(stream: &mut Stream) -> Position {
    match &mut stream.device {
        Device::Input(input) => input.position(),
        Device::Output(output) => {
            Position { byte_offset: output.offset as usize, line: output.line, column: output.column + 1 }
        }
    }
}

fn place(m: &mut Machine, args: &[Cell], part: fn(Position) -> usize) -> Result<bool> {
    let id = stream(m, args[0])?;
    let found = m.state::<Streams>().get(id).map(position);
    Ok(found.is_some_and(|found| m.unify(args[1], Cell::size(part(found)))))
}

fn end_of_stream(input: &mut Input) -> &'static str {
    if input.past {
        "past"
    } else if input.is_known_to_end() {
        "at"
    } else {
        "not"
    }
}

fn properties(m: &mut Machine, streams: &mut Streams, id: StreamId) -> Vec<Cell> {
    let aliases: Vec<Cell> = streams.aliases(id).map(|alias| m.atom(alias)).collect();
    let Some(stream) = streams.get(id) else { return Vec::new() };
    let mut values = Vec::from_iter(stream.file_name.as_ref().map(|name| ("file_name", m.atom(name))));
    values.push(("mode", m.atom(stream.mode)));
    values.extend(aliases.into_iter().map(|alias| ("alias", alias)));
    let Position { byte_offset, line, column } = position(stream);
    values.push(("position", m.compound(POSITION_FUNCTOR, &[byte_offset, line, column].map(Cell::size))));
    let (direction, eof_action, coding) = match &mut stream.device {
        Device::Input(input) => {
            values.push(("end_of_stream", m.atom(end_of_stream(input))));
            ("input", input.eof_action, input.coding)
        }
        Device::Output(output) => ("output", EofAction::Reset, output.coding),
    };
    values.push(("eof_action", m.atom(eof_action.name())));
    values.push(("reposition", boolean(stream.reposition)));
    values.push(("type", m.atom(if stream.binary { "binary" } else { "text" })));
    values.push(("encoding", m.atom(&coding.name())));
    let direction = m.atom(direction);
    values.into_iter().map(|(name, value)| m.compound(name, &[value])).chain([direction]).collect()
}

fn stream_property(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let ids: Vec<StreamId> = match args[0] {
        unbound if unbound.is_var() => m.state::<Streams>().ids().collect(),
        term => vec![
            stream_number(m, term)
                .or_else(|| stream(m, term).ok())
                .ok_or_else(|| Exception::domain("stream", term))?,
        ],
    };
    match m.heap.callable(args[1]).map(|(name, args)| (m.atoms.text(name), args.len())) {
        Some(("input" | "output", 0)) => {}
        Some((name, 1)) if PROPERTIES.contains(&name) => {}
        _ if args[1].is_var() => {}
        _ => return Err(Exception::domain("stream_property", args[1])),
    }
    let mut rows = Vec::new();
    for id in ids {
        let term = if args[0].is_var() { stream_term(m, id) } else { args[0] };
        let found = m.with_state(|m, streams| properties(m, streams, id));
        rows.extend(found.into_iter().map(|property| [term, property]));
    }
    answer_rows(m, args, rows)
}

fn set_position(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    if args[1].is_var() {
        return Err(Exception::instantiation());
    }
    let id = stream(m, args[0])?;
    let parts = m.atoms.get(POSITION_FUNCTOR).and_then(|name| m.heap.matches::<3>(args[1], name));
    let sizes = parts.map(|parts| parts.map(|part| part.as_int().and_then(|n| usize::try_from(n).ok())));
    let Some([Some(byte_offset), Some(line), Some(column @ 1..)]) = sizes else {
        return Err(Exception::domain("stream_position", args[1]));
    };
    let moved = match m
        .state::<Streams>()
        .get(id)
        .filter(|stream| stream.reposition)
        .map(|stream| &mut stream.device)
    {
        None => return Err(Exception::permission("reposition", "stream", args[0])),
        Some(Device::Input(input)) => input.seek(Position { byte_offset, line, column }),
        Some(Device::Output(output)) => {
            (output.line, output.column) = (line, column - 1);
            output.seek(byte_offset as u64)
        }
    };
    moved.map(|()| true).map_err(|error| io_error("reposition", &error))
}

fn at_end(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (term, []) = optional_stream(args);
    let id = stream_for(m, term, Direction::Input, Content::Either)?;
    let next = m.state::<Streams>().input(id).map_or(Ok(None), |input| input.peek(true));
    Ok(next.map_err(|error| io_error("read", &error))?.is_none())
}

fn set_stream(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let id = stream(m, args[0])?;
    let unknown = || {
        if args[1].is_var() {
            Exception::instantiation()
        } else {
            Exception::domain("stream_property", args[1])
        }
    };
    let Some((name, &[value])) = m.heap.callable(args[1]) else { return Err(unknown()) };
    m.with_state(|m, streams: &mut Streams| {
        let (name, value) = (m.atoms.text(name), word(m, m.heap.resolve(value))?);
        let Some(stream) = streams.get(id) else { return Ok(false) };
        match (name, value, &mut stream.device) {
            ("alias", alias, _) if !alias.is_empty() => streams.set_alias(alias, id),
            ("type", "text", _) => stream.set_coding(Coding::Unnamed, false),
            ("type", "binary", _) => stream.set_coding(Coding::Octets, true),
            ("encoding", name, _) => {
                stream.set_coding(Coding::from_name(name).ok_or_else(unknown)?, stream.binary)
            }
            ("eof_action", action, Device::Input(input)) => {
                input.eof_action = EofAction::from_name(action).ok_or_else(unknown)?
            }
            ("buffer", "full" | "line" | "false", Device::Output(output)) => {
                output.unbuffered = value != "full"
            }
            _ => return Err(unknown()),
        }
        Ok(true)
    })
}
