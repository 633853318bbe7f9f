//! Input and output: streams, characters, terms, `format/2`, operators and flags.

mod characters;
mod edinburgh;
mod files;
mod flags;
mod format;
mod listing;
mod operators;
mod properties;
mod read;
mod streams;
mod write;

use super::Family;
use crate::machine::Machine;
use crate::stream::{Device, Output, StreamId, Streams};
use crate::term::{Cell, Exception, Result, atom};

pub(super) const FAMILIES: &[Family] = &[
    Family { title: "Streams", builtins: streams::BUILTINS },
    Family { title: "Streams", builtins: properties::BUILTINS },
    Family { title: "Characters and bytes", builtins: characters::BUILTINS },
    Family { title: "Reading and writing terms", builtins: read::BUILTINS },
    Family { title: "Reading and writing terms", builtins: write::BUILTINS },
    Family { title: "Reading and writing terms", builtins: format::BUILTINS },
    Family { title: "Reading and writing terms", builtins: listing::BUILTINS },
    Family { title: "Edinburgh input and output", builtins: edinburgh::BUILTINS },
    Family { title: "Files", builtins: files::BUILTINS },
    Family { title: "Operators and flags", builtins: operators::BUILTINS },
    Family { title: "Operators and flags", builtins: flags::BUILTINS },
];

const STREAM_FUNCTOR: &str = "$stream";

fn stream_term(m: &mut Machine, id: StreamId) -> Cell {
    m.compound(STREAM_FUNCTOR, &[Cell::size(id)])
}

/// The number in a stream term, whether or not that stream is open.
fn stream_number(m: &Machine, term: Cell) -> Option<StreamId> {
    match m.heap.callable(term)? {
        (name, &[number]) if m.atoms.text(name) == STREAM_FUNCTOR => {
            m.heap.resolve(number).as_int()?.try_into().ok()
        }
        _ => None,
    }
}

/// The open stream that a stream term or an alias names.
fn stream(m: &mut Machine, term: Cell) -> Result<StreamId> {
    let found = match (term.as_atom(), stream_number(m, term)) {
        (Some(alias), _) => m.with_state(|m, streams: &mut Streams| streams.aliased(m.atoms.text(alias))),
        (_, Some(id)) => m.state::<Streams>().get(id).map(|_| id),
        _ if term.is_var() => return Err(Exception::instantiation()),
        _ => return Err(Exception::domain("stream_or_alias", term)),
    };
    found.ok_or_else(|| Exception::existence("stream", term))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Input,
    Output,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Content {
    Text,
    Bytes,
    Either,
}

/// The stream named, or else the current one, if it is fit for this use.
fn stream_for(
    m: &mut Machine,
    term: Option<Cell>,
    direction: Direction,
    content: Content,
) -> Result<StreamId> {
    let named = term.map(|term| stream(m, term)).transpose()?;
    let streams = m.state::<Streams>();
    let (action, current) = match direction {
        Direction::Input => ("input", streams.current_input),
        Direction::Output => ("output", streams.current_output),
    };
    let id = named.unwrap_or(current);
    let fits = |device: &Device| matches!(device, Device::Input(_)) == (direction == Direction::Input);
    let unfit = match streams.get(id).filter(|stream| fits(&stream.device)).map(|stream| stream.binary) {
        None => "stream",
        Some(true) if content == Content::Text => "binary_stream",
        Some(false) if content == Content::Bytes => "text_stream",
        Some(_) => return Ok(id),
    };
    Err(Exception::permission(action, unfit, term.unwrap_or_else(|| stream_term(m, id))))
}

fn text_output(m: &mut Machine, term: Option<Cell>) -> Result<StreamId> {
    stream_for(m, term, Direction::Output, Content::Text)
}

/// Splits the arguments of a predicate that may take a stream before its `N` others.
fn optional_stream<const N: usize>(args: &[Cell]) -> (Option<Cell>, [Cell; N]) {
    let first = args.len() - N;
    (args[..first].first().copied(), std::array::from_fn(|index| args[first + index]))
}

fn put(m: &mut Machine, id: StreamId, text: &str) -> Result<bool> {
    m.state::<Streams>().write(id, text).map(|()| true)
}

/// Runs `work` with the current output in memory, and returns what it wrote.
fn capture<T>(m: &mut Machine, work: impl FnOnce(&mut Machine) -> Result<T>) -> Result<(T, String)> {
    let streams = m.state::<Streams>();
    let memory = streams.add(Output::memory().into());
    let outer = std::mem::replace(&mut streams.current_output, memory);
    let outcome = work(m);
    let streams = m.state::<Streams>();
    let text = streams.take_text(memory);
    streams.remove(memory);
    if streams.get(outer).is_some() {
        streams.current_output = outer;
    }
    Ok((outcome?, text))
}

/// Where text is wanted as a term: `atom(A)`, `codes(Cs)`, `chars(Cs, Tail)` and so on.
fn is_text_sink(m: &Machine, sink: Cell) -> bool {
    let shape = m.heap.callable(sink).map(|(name, args)| (m.atoms.text(name), args.len()));
    matches!(shape, Some(("atom" | "string", 1) | ("codes" | "chars", 1 | 2)))
}

fn unify_text_sink(m: &mut Machine, sink: Cell, text: &str) -> Result<bool> {
    let Some((kind, args)) = m.heap.callable(sink) else { return Ok(false) };
    let (target, tail) = (args[0], args.get(1).copied().unwrap_or(Cell::NIL));
    let term = match m.atoms.text(kind) {
        "atom" => m.atom(text),
        kind => {
            let codes = kind == "codes";
            m.check_memory(text.len() * 2 * size_of::<Cell>())?;
            let item = |c| if codes { Cell::size(c as usize) } else { m.atoms.intern_char(c).into() };
            m.heap.list_with_tail(text.chars().map(item), tail)
        }
    };
    Ok(m.unify(target, term))
}

/// The options of a list, each as its name, its one argument and itself.
fn options(m: &Machine, list: Cell, domain: &str) -> Result<Vec<(String, Cell, Cell)>> {
    let items = m.heap.list(list)?;
    if items.iter().any(|item| item.is_var()) {
        return Err(Exception::instantiation());
    }
    let parse = |option| match m.heap.callable(option) {
        Some((name, &[value])) => Ok((m.atoms.text(name).to_owned(), m.heap.resolve(value), option)),
        _ => Err(Exception::domain(domain, option)),
    };
    items.into_iter().map(parse).collect()
}

/// The text of an option's value if it is an atom, and otherwise a text that no option takes.
fn word(m: &Machine, value: Cell) -> Result<&str> {
    if value.is_var() {
        return Err(Exception::instantiation());
    }
    Ok(value.as_atom().map_or("", |name| m.atoms.text(name)))
}

fn boolean(value: bool) -> Cell {
    Cell::atom(if value { atom::TRUE } else { atom::FALSE })
}

/// Ends a built-in whose answers are these rows of arguments.
pub(super) fn answer_rows<const N: usize>(
    m: &mut Machine,
    args: &[Cell],
    rows: Vec<[Cell; N]>,
) -> Result<bool> {
    let (wanted, mut goal) = (m.heap.compound(atom::MINUS, args), None);
    for row in rows.iter().rev() {
        let row = m.heap.compound(atom::MINUS, row);
        if m.can_unify(wanted, row) {
            let first = m.heap.compound(atom::EQUALS, &[wanted, row]);
            goal = Some(goal.map_or(first, |rest| m.heap.compound(atom::SEMICOLON, &[first, rest])));
        }
    }
    goal.map_or(Ok(false), |goal| m.then_call(goal))
}
