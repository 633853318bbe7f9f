//! Reading terms from streams and from text.

use super::characters::with_input;
use super::write::text_with;
use super::{Content, options, unify_text_sink, word};
use crate::load::text_of;
use crate::machine::{Builtin, Machine};
use crate::stream::Streams;
use crate::syntax::{DoubleQuotes, ReadTerm, Reader, SyntaxError, WriteOptions, read_term_text};
use crate::term::{Cell, Exception, Result, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new("read", "?Term", "Reads a term, or end_of_file.", |m, args| {
        read_term(m, None, args[0], Cell::NIL)
    })
    .core()
    .effects(),
    Builtin::new("read", "+Stream, ?Term", "Reads a term, or end_of_file.", |m, args| {
        read_term(m, Some(args[0]), args[1], Cell::NIL)
    })
    .core()
    .effects(),
    Builtin::new("read_term", "?Term, +Options", READ_HELP, |m, args| read_term(m, None, args[0], args[1]))
        .core()
        .effects(),
    Builtin::new("read_term", "+Stream, ?Term, +Options", READ_HELP, |m, args| {
        read_term(m, Some(args[0]), args[1], args[2])
    })
    .core()
    .effects(),
    Builtin::new(
        "term_to_atom",
        "?Term, ?Atom",
        "Reads a term from its text, or writes it quoted.",
        term_to_atom,
    )
    .inline(),
    Builtin::new(
        "term_string",
        "?Term, ?Text",
        "As term_to_atom/2, writing a list of characters.",
        term_string,
    )
    .inline(),
    Builtin::new(
        "atom_to_term",
        "+Text, ?Term, -Bindings",
        "Reads a term from text, with its Name=Variable pairs.",
        atom_to_term,
    )
    .inline(),
    Builtin::new(
        "read_term_from_atom",
        "+Text, ?Term, +Options",
        "Reads a term from text, as read_term/2 does.",
        read_term_from_atom,
    )
    .inline(),
];

const READ_HELP: &str =
    "Reads a term. Options: variables, variable_names, singletons, syntax_errors and double_quotes.";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    Variables,
    Names,
    Singletons,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum OnError {
    Raise,
    Fail,
    FailQuietly,
    ReadOn,
}

struct ReadOptions {
    wanted: Vec<(Wanted, Cell)>,
    on_error: OnError,
    double_quotes: DoubleQuotes,
}

impl ReadOptions {
    fn parse(m: &Machine, list: Cell) -> Result<ReadOptions> {
        let mut parsed = ReadOptions {
            wanted: Vec::new(),
            on_error: OnError::Raise,
            double_quotes: m.syntax.double_quotes,
        };
        for (name, value, option) in options(m, list, "read_option")? {
            let unknown = || Exception::domain("read_option", option);
            match name.as_str() {
                "variables" => parsed.wanted.push((Wanted::Variables, value)),
                "variable_names" => parsed.wanted.push((Wanted::Names, value)),
                "singletons" => parsed.wanted.push((Wanted::Singletons, value)),
                "double_quotes" => {
                    parsed.double_quotes = DoubleQuotes::from_name(word(m, value)?).ok_or_else(unknown)?
                }
                "syntax_errors" => {
                    parsed.on_error = match word(m, value)? {
                        "error" => OnError::Raise,
                        "fail" => OnError::Fail,
                        "quiet" => OnError::FailQuietly,
                        "dec10" => OnError::ReadOn,
                        _ => return Err(unknown()),
                    }
                }
                // All modules share one syntax.
                "module" => {}
                _ => return Err(unknown()),
            }
        }
        Ok(parsed)
    }

    /// Raises or reports an error, and says whether to read on.
    fn recover(&self, m: &mut Machine, error: SyntaxError) -> Result<bool> {
        match self.on_error {
            OnError::Raise => return Err(syntax_error(&error)),
            OnError::FailQuietly => {}
            OnError::Fail | OnError::ReadOn => m.state::<Streams>().write_error(&format!("{error}\n")),
        }
        Ok(self.on_error == OnError::ReadOn)
    }

    fn answer(&self, m: &mut Machine, target: Cell, read: Option<ReadTerm>) -> bool {
        let (term, named) =
            read.map_or_else(|| (m.atom("end_of_file"), Vec::new()), |read| (read.term, read.variables));
        let lists: Vec<Cell> =
            self.wanted.iter().map(|&(wanted, _)| variable_list(m, term, &named, wanted)).collect();
        m.unify(target, term) && self.wanted.iter().zip(lists).all(|(&(_, value), list)| m.unify(value, list))
    }
}

fn variable_list(m: &mut Machine, term: Cell, named: &[(String, Cell, usize)], wanted: Wanted) -> Cell {
    let mut items = if wanted == Wanted::Variables { m.heap.variables(term) } else { Vec::new() };
    for (name, var, occurrences) in named {
        if wanted == Wanted::Names || wanted == Wanted::Singletons && *occurrences == 1 {
            let name = m.atom(name);
            items.push(m.heap.compound(atom::EQUALS, &[name, *var]));
        }
    }
    m.heap.list_of(items)
}

fn syntax_error(error: &SyntaxError) -> Exception {
    Exception::error("syntax_error", &[&error.message], None)
        .because(format!("line {}, column {}", error.line, error.column))
}

/// The next term of a stream, in the standard's syntax. An error has its place in the stream.
fn next_term(
    m: &mut Machine,
    stream: Option<Cell>,
    quotes: DoubleQuotes,
) -> Result<std::result::Result<Option<ReadTerm>, SyntaxError>> {
    let room = m.memory_left();
    let (text, start) = with_input(m, stream, Content::Text, |input| {
        let text = input.peek_clause(room / 4)?.to_owned();
        let start = input.position();
        input.consume(text.len());
        Ok((text, start))
    })?;
    let outer = std::mem::replace(&mut m.syntax.double_quotes, quotes);
    let read = Reader::new(&text).strict().read(&mut m.heap, &mut m.atoms, &m.syntax);
    m.syntax.double_quotes = outer;
    if matches!(read, Ok(None)) {
        with_input(m, stream, Content::Text, |input| {
            input.past = true;
            Ok(())
        })?;
    }
    Ok(read.map_err(|error| error.after(start)))
}

/// The terms of a stream up to its end.
pub(super) fn all_terms(m: &mut Machine, stream: Cell) -> Result<Vec<Cell>> {
    let mut terms = Vec::new();
    while let Some(read) =
        next_term(m, Some(stream), m.syntax.double_quotes)?.map_err(|error| syntax_error(&error))?
    {
        terms.push(read.term);
        m.count_inference()?;
    }
    Ok(terms)
}

fn read_term(m: &mut Machine, stream: Option<Cell>, target: Cell, list: Cell) -> Result<bool> {
    if stream.is_some_and(Cell::is_var) {
        return Err(Exception::instantiation());
    }
    let options = ReadOptions::parse(m, list)?;
    loop {
        match next_term(m, stream, options.double_quotes)? {
            Ok(read) => return Ok(options.answer(m, target, read)),
            Err(error) if options.recover(m, error.clone())? => m.count_inference()?,
            Err(_) => return Ok(false),
        }
    }
}

fn read_text(m: &mut Machine, text: Cell, target: Cell, options: &ReadOptions) -> Result<bool> {
    let text = if text == Cell::NIL { "[]".to_owned() } else { text_of(m, text)? };
    m.check_memory(text.len() * 2 * size_of::<Cell>())?;
    let outer = std::mem::replace(&mut m.syntax.double_quotes, options.double_quotes);
    let read = read_term_text(&text, &mut m.heap, &mut m.atoms, &m.syntax);
    m.syntax.double_quotes = outer;
    match read {
        Ok(read) => Ok(options.answer(m, target, Some(read))),
        Err(error) => options.recover(m, error).map(|_| false),
    }
}

fn term_to_atom(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    if !args[1].is_var() {
        return read_text(m, args[1], args[0], &ReadOptions::parse(m, Cell::NIL)?);
    }
    let text = text_with(m, args[0], WriteOptions::writeq())?;
    let text = m.atom(&text);
    Ok(m.unify(args[1], text))
}

fn term_string(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    if !args[1].is_var() {
        return term_to_atom(m, args);
    }
    let (text, sink) = (text_with(m, args[0], WriteOptions::writeq())?, m.compound("chars", &args[1..]));
    unify_text_sink(m, sink, &text)
}

fn atom_to_term(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let options = ReadOptions { wanted: vec![(Wanted::Names, args[2])], ..ReadOptions::parse(m, Cell::NIL)? };
    read_text(m, args[0], args[1], &options)
}

fn read_term_from_atom(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    read_text(m, args[0], args[1], &ReadOptions::parse(m, args[2])?)
}
