//! Characters, codes, bytes and lines.

use std::io;

use super::{
    Content, Direction, optional_stream, put, stream, stream_for, stream_number, stream_term, text_output,
};
use crate::machine::{Builtin, Machine};
use crate::stream::{EofAction, Input, Streams, io_error};
use crate::term::{Cell, Exception, Result};

use Unit::{Byte, Char, Code};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new("get_char", "?Char", "Reads a character, or end_of_file.", |m, args| {
        get(m, args, Char, true)
    })
    .core()
    .inline()
    .effects(),
    Builtin::new("get_char", "+Stream, ?Char", "Reads a character, or end_of_file.", |m, args| {
        get(m, args, Char, true)
    })
    .core()
    .inline()
    .effects(),
    Builtin::new("get_code", "?Code", "Reads a character's code, or -1.", |m, args| get(m, args, Code, true))
        .core()
        .inline()
        .effects(),
    Builtin::new("get_code", "+Stream, ?Code", "Reads a character's code, or -1.", |m, args| {
        get(m, args, Code, true)
    })
    .core()
    .inline()
    .effects(),
    Builtin::new("get_byte", "?Byte", "Reads a byte, or -1.", |m, args| get(m, args, Byte, true))
        .core()
        .inline()
        .effects(),
    Builtin::new("get_byte", "+Stream, ?Byte", "Reads a byte, or -1.", |m, args| get(m, args, Byte, true))
        .core()
        .inline()
        .effects(),
    Builtin::new("peek_char", "?Char", "The next character, left unread.", |m, args| {
        get(m, args, Char, false)
    })
    .core()
    .inline()
    .effects(),
    Builtin::new("peek_char", "+Stream, ?Char", "The next character, left unread.", |m, args| {
        get(m, args, Char, false)
    })
    .core()
    .inline()
    .effects(),
    Builtin::new("peek_code", "?Code", "The next code, left unread.", |m, args| get(m, args, Code, false))
        .core()
        .inline()
        .effects(),
    Builtin::new("peek_code", "+Stream, ?Code", "The next code, left unread.", |m, args| {
        get(m, args, Code, false)
    })
    .core()
    .inline()
    .effects(),
    Builtin::new("peek_byte", "?Byte", "The next byte, left unread.", |m, args| get(m, args, Byte, false))
        .core()
        .inline()
        .effects(),
    Builtin::new("peek_byte", "+Stream, ?Byte", "The next byte, left unread.", |m, args| {
        get(m, args, Byte, false)
    })
    .core()
    .inline()
    .effects(),
    Builtin::new("put_char", "+Char", "Writes a character.", |m, args| put_unit(m, args, Char))
        .core()
        .inline()
        .effects(),
    Builtin::new("put_char", "+Stream, +Char", "Writes a character.", |m, args| put_unit(m, args, Char))
        .core()
        .inline()
        .effects(),
    Builtin::new("put_code", "+Code", "Writes the character of a code.", |m, args| put_unit(m, args, Code))
        .core()
        .inline()
        .effects(),
    Builtin::new("put_code", "+Stream, +Code", "Writes the character of a code.", |m, args| {
        put_unit(m, args, Code)
    })
    .core()
    .inline()
    .effects(),
    Builtin::new("put_byte", "+Byte", "Writes a byte.", |m, args| put_unit(m, args, Byte))
        .core()
        .inline()
        .effects(),
    Builtin::new("put_byte", "+Stream, +Byte", "Writes a byte.", |m, args| put_unit(m, args, Byte))
        .core()
        .inline()
        .effects(),
    Builtin::new("nl", "", "Ends the line.", nl).core().inline().effects(),
    Builtin::new("nl", "+Stream", "Ends the line.", nl).core().inline().effects(),
    Builtin::new(
        "read_line_to_codes",
        "+Stream, -Codes",
        "Reads a line without its end, or -1.",
        read_line_to_codes,
    )
    .effects(),
    Builtin::new(
        "read_line_to_string",
        "+Stream, -Line",
        "Reads a line without its end as characters, or end_of_file.",
        read_line_to_string,
    )
    .effects(),
    Builtin::new("read_stream_to_codes", "+Stream, -Codes", "Reads all that is left.", read_stream_to_codes)
        .effects(),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unit {
    Char,
    Code,
    Byte,
}

impl Unit {
    fn content(self) -> Content {
        if self == Byte { Content::Bytes } else { Content::Text }
    }
}

/// Reads from a stream, unless its end has been read before and that is an error.
pub(super) fn with_input<T>(
    m: &mut Machine,
    term: Option<Cell>,
    content: Content,
    read: impl FnOnce(&mut Input) -> io::Result<T>,
) -> Result<T> {
    let id = stream_for(m, term, Direction::Input, content)?;
    match m.state::<Streams>().input(id) {
        Some(input) if !input.past || input.eof_action != EofAction::Error => {
            if input.past && input.eof_action == EofAction::Reset {
                input.reset();
            }
            read(input).map_err(|error| io_error("read", &error))
        }
        _ => Err(Exception::permission(
            "input",
            "past_end_of_stream",
            term.unwrap_or_else(|| stream_term(m, id)),
        )),
    }
}

pub(super) fn next_char(
    m: &mut Machine,
    term: Option<Cell>,
    unit: Unit,
    consume: bool,
) -> Result<Option<char>> {
    let read = |input: &mut Input| {
        let next = input.peek(unit == Byte)?;
        match next {
            Some((_, length)) if consume => input.consume(length),
            None if consume => input.past = true,
            _ => {}
        }
        Ok(next.map(|(c, _)| c))
    };
    let named = term.map(|term| stream_number(m, term).map_or_else(|| stream(m, term), Ok)).transpose()?;
    let streams = m.state::<Streams>();
    match streams.ready_input(named.unwrap_or(streams.current_input), unit == Byte) {
        Some(input) => read(input).map_err(|error| io_error("read", &error)),
        None => with_input(m, term, unit.content(), read),
    }
}

pub(super) fn code_or_end(c: Option<char>) -> Cell {
    Cell::int(c.map_or(-1, |c| c as i64))
}

fn code_char(code: Cell) -> Option<char> {
    char::from_u32(code.as_int()?.try_into().ok()?)
}

pub(super) fn get(m: &mut Machine, args: &[Cell], unit: Unit, consume: bool) -> Result<bool> {
    let (term, [item]) = optional_stream(args);
    if term.is_some_and(Cell::is_var) {
        return Err(Exception::instantiation());
    }
    let is_char = |name| m.atoms.as_char(name).is_some() || m.atoms.text(name) == "end_of_file";
    match unit {
        _ if item.is_var() => {}
        Char if !item.as_atom().is_some_and(is_char) => {
            return Err(Exception::type_error("in_character", item));
        }
        Code if !m.heap.is_integer(item) => return Err(Exception::type_error("integer", item)),
        Code if item != Cell::int(-1) && code_char(item).is_none() => {
            return Err(Exception::representation("in_character_code"));
        }
        Byte if !matches!(item.as_int(), Some(-1..=255)) => {
            return Err(Exception::type_error("in_byte", item));
        }
        _ => {}
    }
    let found = match (next_char(m, term, unit, consume)?, unit) {
        (Some(c), Char) => m.atoms.intern_char(c).into(),
        (None, Char) => m.atom("end_of_file"),
        (c, _) => code_or_end(c),
    };
    Ok(m.unify(item, found))
}

pub(super) fn put_unit(m: &mut Machine, args: &[Cell], unit: Unit) -> Result<bool> {
    let (term, [item]) = optional_stream(args);
    if item.is_var() {
        return Err(Exception::instantiation());
    }
    let id = stream_for(m, term, Direction::Output, unit.content())?;
    let c = match unit {
        Char => item
            .as_atom()
            .and_then(|name| m.atoms.as_char(name))
            .ok_or_else(|| Exception::type_error("character", item)),
        Code if !m.heap.is_integer(item) => Err(Exception::type_error("integer", item)),
        Code => code_char(item).ok_or_else(|| Exception::representation("character_code")),
        Byte => code_char(item).filter(|&c| c <= '\u{ff}').ok_or_else(|| Exception::type_error("byte", item)),
    };
    put(m, id, c?.encode_utf8(&mut [0; 4]))
}

fn nl(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let id = text_output(m, args.first().copied())?;
    put(m, id, "\n")
}

/// Reads up to and with `stop`, or else to the end. What is returned would fit on the heap as a list.
pub(super) fn read_until(m: &mut Machine, term: Cell, stop: Option<char>) -> Result<String> {
    let room = m.memory_left() / 4;
    with_input(m, Some(term), Content::Text, |input| {
        let text = input.peek_until(stop, room)?.to_owned();
        input.consume(text.len());
        input.past = text.is_empty();
        Ok(if text.contains('\r') { text.replace("\r\n", "\n") } else { text })
    })
}

fn read_line(m: &mut Machine, term: Cell) -> Result<Option<String>> {
    let mut line = read_until(m, term, Some('\n'))?;
    let found = !line.is_empty();
    line.truncate(line.trim_end_matches('\n').len());
    Ok(found.then_some(line))
}

fn read_line_to_codes(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let line = read_line(m, args[0])?.map_or(Cell::int(-1), |line| m.heap.codes(&line));
    Ok(m.unify(args[1], line))
}

fn read_line_to_string(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let line = match read_line(m, args[0])? {
        Some(line) => m.heap.chars(&mut m.atoms, &line),
        None => m.atom("end_of_file"),
    };
    Ok(m.unify(args[1], line))
}

fn read_stream_to_codes(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let text = read_until(m, args[0], None)?;
    let codes = m.heap.codes(&text);
    Ok(m.unify(args[1], codes))
}
