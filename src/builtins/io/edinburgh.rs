//! The input and output of DEC-10 Prolog and C-Prolog.

use super::characters::{Unit, code_or_end, get, next_char, put_unit};
use super::streams::{OpenOptions, choose, close_stream, file_name, flush, open_file};
use super::write::write_as;
use super::{
    Content, Direction, optional_stream, put, stream, stream_for, stream_number, stream_term, text_output,
};
use crate::machine::{Builtin, Machine};
use crate::stream::{Device, Streams, USER_INPUT, USER_OUTPUT};
use crate::syntax::WriteOptions;
use crate::term::{Cell, Exception, Number, Result, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "see",
        "+File",
        "Reads on from a file, opening it if need be; or from user or a stream.",
        |m, args| switch(m, args[0], "read"),
    )
    .effects(),
    Builtin::new(
        "tell",
        "+File",
        "Writes on to a file, opening it if need be; or to user or a stream.",
        |m, args| switch(m, args[0], "write"),
    )
    .effects(),
    Builtin::new("append", "+File", "As tell/1, keeping what the file holds.", |m, args| {
        switch(m, args[0], "append")
    })
    .effects(),
    Builtin::new("seeing", "?Stream", "The current input: user, or a stream.", |m, args| {
        current(m, args[0], Direction::Input)
    })
    .effects(),
    Builtin::new("telling", "?Stream", "The current output: user, or a stream.", |m, args| {
        current(m, args[0], Direction::Output)
    })
    .effects(),
    Builtin::new("seen", "", "Closes the current input.", |m, _| finish(m, Direction::Input)).effects(),
    Builtin::new("told", "", "Closes the current output.", |m, _| finish(m, Direction::Output)).effects(),
    Builtin::new("get0", "?Code", "As get_code/1.", |m, args| get(m, args, Unit::Code, true)).effects(),
    Builtin::new("get0", "+Stream, ?Code", "As get_code/2.", |m, args| get(m, args, Unit::Code, true))
        .effects(),
    Builtin::new("get", "?Code", "Reads the next code that is not white space.", get_visible).effects(),
    Builtin::new("get", "+Stream, ?Code", "Reads the next code that is not white space.", get_visible)
        .effects(),
    Builtin::new("skip", "+Code", "Reads past the next such character.", skip).effects(),
    Builtin::new("skip", "+Stream, +Code", "Reads past the next such character.", skip).effects(),
    Builtin::new("put", "+Code", "Writes a character, given as itself or as an expression.", put_character)
        .effects(),
    Builtin::new(
        "put",
        "+Stream, +Code",
        "Writes a character, given as itself or as an expression.",
        put_character,
    )
    .effects(),
    Builtin::new("tab", "+Count", "Writes spaces.", tab).effects(),
    Builtin::new("tab", "+Stream, +Count", "Writes spaces.", tab).effects(),
    Builtin::new("display", "@Term", "Writes a term with no operators.", display).effects(),
    Builtin::new("display", "+Stream, @Term", "Writes a term with no operators.", display).effects(),
    Builtin::new("ttynl", "", "Ends the line on standard output.", |m, _| put(m, USER_OUTPUT, "\n"))
        .effects(),
    Builtin::new("ttyflush", "", "Sends on what standard output holds.", |m, _| flush(m, USER_OUTPUT))
        .effects(),
    Builtin::new("ttyput", "+Code", "As put/1, on standard output.", |m, args| {
        let output = stream_term(m, USER_OUTPUT);
        put_character(m, &[output, args[0]])
    })
    .effects(),
    Builtin::new(
        "prompt",
        "-Old, +New",
        "Accepted for old programs. Reading never prompts, so Old is ''.",
        |m, args| {
            let none = m.atom("");
            Ok(m.unify(args[0], none))
        },
    )
    .effects(),
];

fn switch(m: &mut Machine, file: Cell, mode: &'static str) -> Result<bool> {
    let (direction, standard) =
        if mode == "read" { (Direction::Input, USER_INPUT) } else { (Direction::Output, USER_OUTPUT) };
    if stream_number(m, file).is_some() || stream(m, file).is_ok() {
        return choose(m, file, direction);
    }
    let name = file_name(m, file)?;
    let streams = m.state::<Streams>();
    let mut ids = streams.ids().collect::<Vec<_>>().into_iter();
    let open = ids.rfind(|&id| {
        streams.get(id).is_some_and(|stream| {
            stream.known_by_name
                && stream.file_name.as_ref() == Some(&name)
                && matches!(stream.device, Device::Input(_)) == (mode == "read")
        })
    });
    let id = match open {
        _ if file == atom::USER.into() => streams.standard(standard),
        Some(id) => id,
        None if m.settings.sandbox => {
            return Err(Exception::permission("open", "source_sink", file).because("the engine is a sandbox"));
        }
        None => {
            let mut options = OpenOptions::parse(m, Cell::NIL)?;
            options.known_by_name = true;
            open_file(m, file, mode, options)?
        }
    };
    let term = stream_term(m, id);
    choose(m, term, direction)
}

fn current(m: &mut Machine, wanted: Cell, direction: Direction) -> Result<bool> {
    let found = match stream_for(m, None, direction, Content::Either)? {
        USER_INPUT | USER_OUTPUT => atom::USER.into(),
        id => stream_term(m, id),
    };
    Ok(m.unify(wanted, found))
}

fn finish(m: &mut Machine, direction: Direction) -> Result<bool> {
    let id = stream_for(m, None, direction, Content::Either)?;
    switch(m, atom::USER.into(), if direction == Direction::Input { "read" } else { "write" })?;
    close_stream(m, id)
}

/// The code in `a`, `"a"` or an expression.
fn code(m: &mut Machine, term: Cell) -> Result<Cell> {
    let term =
        m.heap.matches(term, atom::DOT).filter(|[_, tail]| *tail == Cell::NIL).map_or(term, |[only, _]| only);
    match term.as_atom().and_then(|name| m.atoms.as_char(name)) {
        Some(c) => Ok(Cell::size(c as usize)),
        None => m.evaluate_to_cell(term),
    }
}

fn get_visible(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (stream, [wanted]) = optional_stream(args);
    loop {
        match next_char(m, stream, Unit::Code, true)? {
            Some(c) if c.is_whitespace() || c.is_control() => m.count_inference()?,
            found => return Ok(m.unify(wanted, code_or_end(found))),
        }
    }
}

fn skip(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (stream, [wanted]) = optional_stream(args);
    let wanted = code(m, wanted)?;
    while next_char(m, stream, Unit::Code, true)?.is_some_and(|c| Cell::size(c as usize) != wanted) {
        m.count_inference()?;
    }
    Ok(true)
}

fn put_character(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (stream, [item]) = optional_stream(args);
    let args: Vec<Cell> = stream.into_iter().chain([code(m, item)?]).collect();
    put_unit(m, &args, Unit::Code)
}

fn tab(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (stream, [count]) = optional_stream(args);
    let id = text_output(m, stream)?;
    let count = match m.evaluate(count)? {
        Number::Int(count) => count.max(0) as usize,
        Number::Big(_) => return Err(Exception::resource("memory")),
        float @ Number::Float(_) => return Err(Exception::type_error("integer", m.heap.put_number(&float))),
    };
    m.check_memory(count.saturating_mul(2))?;
    put(m, id, &" ".repeat(count))
}

fn display(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    write_as(m, args, WriteOptions { quoted: false, ..WriteOptions::canonical() }, "")
}
