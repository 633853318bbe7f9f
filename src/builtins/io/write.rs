//! Writing terms and messages.

use super::format::render;
use super::{capture, is_text_sink, optional_stream, options, put, text_output, unify_text_sink, word};
use crate::load::{Severity, describe_ball, report_here};
use crate::machine::{Builtin, Machine};
use crate::stream::Streams;
use crate::syntax::{WriteOptions, final_stop, name_variables, write_term};
use crate::term::{Cell, Exception, Functor, Result, Tag, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new("write", "@Term", "Writes a term with no quotes.", write).core().inline().effects(),
    Builtin::new("write", "+Stream, @Term", "Writes a term with no quotes.", write).core().inline().effects(),
    Builtin::new("writeln", "@Term", "Writes a term and ends the line.", writeln).inline().effects(),
    Builtin::new("writeln", "+Stream, @Term", "Writes a term and ends the line.", writeln).inline().effects(),
    Builtin::new("writeq", "@Term", "Writes a term so that it reads back.", writeq).core().inline().effects(),
    Builtin::new("writeq", "+Stream, @Term", "Writes a term so that it reads back.", writeq)
        .core()
        .inline()
        .effects(),
    Builtin::new("write_canonical", "@Term", "Writes a term quoted, with no operators.", write_canonical)
        .core()
        .effects(),
    Builtin::new(
        "write_canonical",
        "+Stream, @Term",
        "Writes a term quoted, with no operators.",
        write_canonical,
    )
    .core()
    .effects(),
    Builtin::new("write_term", "@Term, +Options", WRITE_HELP, write_with_options).core().effects(),
    Builtin::new("write_term", "+Stream, @Term, +Options", WRITE_HELP, write_with_options).core().effects(),
    Builtin::new("print", "@Term", "As writeq/1, but lets the user's portray/1 write any part.", print)
        .effects(),
    Builtin::new(
        "print",
        "+Stream, @Term",
        "As writeq/2, but lets the user's portray/1 write any part.",
        print,
    )
    .effects(),
    Builtin::new(
        "with_output_to",
        "+Sink, :Goal",
        "Proves Goal once, with its output in atom(A), codes(Cs) or chars(Cs).",
        with_output_to,
    )
    .effects(),
    Builtin::new(
        "print_message",
        "+Kind, +Message",
        "Reports an error term or format(Format, Args) on standard error.",
        print_message,
    )
    .effects(),
];

const SHORT_TEXT_BYTES: usize = 1 << 14;
const WRITE_HELP: &str = "Writes a term. Options: quoted, ignore_ops, numbervars, variable_names, max_depth, priority, spacing, portray, fullstop and nl.";

/// The text of a term, within the memory that is left.
pub(super) fn text_with(m: &Machine, term: Cell, mut options: WriteOptions) -> Result<String> {
    let mut text = String::with_capacity(64);
    let mut write = |max_bytes| {
        options.max_bytes = max_bytes;
        write_term(&mut text, &m.heap, &m.atoms, &m.syntax.operators, term, &options)
    };
    // Most terms are short, and asking how much memory is left takes longer than writing them.
    write(SHORT_TEXT_BYTES).or_else(|_| write(text_room(m)))?;
    Ok(text)
}

pub(super) fn text_room(m: &Machine) -> usize {
    m.memory_left() / 4
}

pub(super) fn write_as(m: &mut Machine, args: &[Cell], options: WriteOptions, ending: &str) -> Result<bool> {
    let (stream, [term]) = optional_stream(args);
    let id = text_output(m, stream)?;
    let text = text_with(m, term, options)? + ending;
    put(m, id, &text)
}

fn write(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    write_as(m, args, WriteOptions::write(), "")
}

fn writeln(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    write_as(m, args, WriteOptions::write(), "\n")
}

fn writeq(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    write_as(m, args, WriteOptions::writeq(), "")
}

fn write_canonical(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let variable_names = name_variables(&m.heap, args[args.len() - 1]);
    write_as(m, args, WriteOptions { variable_names, ..WriteOptions::canonical() }, "")
}

fn print(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (stream, [term]) = optional_stream(args);
    let id = text_output(m, stream)?;
    let text = portrayed(m, term, WriteOptions::writeq())?;
    put(m, id, &text)
}

/// The text of a term. Each part that `portray/1` takes becomes a variable, named by what that wrote.
pub(super) fn portrayed(m: &mut Machine, term: Cell, mut options: WriteOptions) -> Result<String> {
    let hook =
        m.atoms.get("portray").filter(|&name| m.store.visible(atom::USER, Functor::new(name, 1)).is_some());
    let Some(hook) = hook.filter(|_| m.heap.is_acyclic(term)) else { return text_with(m, term, options) };
    let root = m.heap.top();
    m.heap.cells.push(term);
    let mut places = vec![(root, true)];
    while let Some((at, offered)) = places.pop() {
        let part = m.heap.resolve(m.heap.cells[at]);
        if offered && !part.is_var() {
            let goal = m.heap.compound(hook, &[part]);
            if let (true, text) = capture(m, |m| holds(m, goal))? {
                m.heap.cells[at] = m.heap.var();
                options.variable_names.insert(m.heap.cells[at], text);
                continue;
            }
        }
        if let Some(functor) = m.heap.functor(part).filter(|_| part.is_compound()) {
            let (args, copy) = (m.heap.arg_range(part), m.heap.open(functor));
            m.heap.cells.extend_from_within(args);
            m.heap.cells[at] = copy;
            let is_tail = |place| copy.tag() == Tag::List && place != copy.address();
            places.extend(m.heap.arg_range(copy).rev().map(|place| (place, !is_tail(place))));
        }
    }
    text_with(m, m.heap.cells[root], options)
}

/// Proves a goal once, and undoes its bindings.
pub(super) fn holds(m: &mut Machine, goal: Cell) -> Result<bool> {
    let refuted = m.heap.compound(atom::NOT, &[goal]);
    m.once(refuted).map(|refuted| !refuted)
}

pub(super) fn text_with_options(m: &mut Machine, term: Cell, list: Cell) -> Result<String> {
    let mut parsed = WriteOptions { numbervars: false, ..WriteOptions::write() };
    let (mut portray, mut full_stop, mut newline) = (false, false, false);
    for (name, value, option) in options(m, list, "write_option")? {
        let unknown = || Exception::domain("write_option", option);
        match (name.as_str(), word(m, value)?, value.as_int()) {
            ("quoted", flag @ ("true" | "false"), _) => parsed.quoted = flag == "true",
            ("ignore_ops", flag @ ("true" | "false"), _) => parsed.ignore_ops = flag == "true",
            ("numbervars", flag @ ("true" | "false"), _) => parsed.numbervars = flag == "true",
            ("portray" | "portrayed", flag @ ("true" | "false"), _) => portray = flag == "true",
            ("fullstop", flag @ ("true" | "false"), _) => full_stop = flag == "true",
            ("nl", flag @ ("true" | "false"), _) => newline = flag == "true",
            ("spacing", style @ ("standard" | "next_argument"), _) => parsed.spacing = style != "standard",
            ("max_depth", _, Some(depth @ 0..)) => parsed.max_depth = (depth > 0).then_some(depth as usize),
            ("priority", _, Some(priority @ 0..=1200)) => parsed.priority = priority as u16,
            ("variable_names", ..) => {
                let is_open = m.heap.skip_list(value).1.is_var();
                for pair in m.heap.list(value).map_err(|error| if is_open { error } else { unknown() })? {
                    let [name, var] = m.heap.matches(pair, atom::EQUALS).unwrap_or([pair, Cell::NIL]);
                    let text = word(m, name)?.to_owned();
                    if name == pair || name.as_atom().is_none() {
                        return Err(unknown());
                    }
                    parsed.variable_names.entry(var).or_insert(text);
                }
            }
            _ => return Err(unknown()),
        }
    }
    let mut text = if portray { portrayed(m, term, parsed)? } else { text_with(m, term, parsed)? };
    if full_stop {
        text += final_stop(&text);
    }
    text.extend(if newline { Some('\n') } else { full_stop.then_some(' ') });
    Ok(text)
}

fn write_with_options(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (stream, [term, list]) = optional_stream(args);
    let id = text_output(m, stream)?;
    let text = text_with_options(m, term, list)?;
    put(m, id, &text)
}

fn with_output_to(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    if !is_text_sink(m, args[0]) {
        return Err(if args[0].is_var() {
            Exception::instantiation()
        } else {
            Exception::domain("output_sink", args[0])
        });
    }
    let goal = m.qualified(m.context, args[1]);
    let (proved, text) = capture(m, |m| m.once(goal))?;
    Ok(proved && unify_text_sink(m, args[0], &text)?)
}

fn message_text(m: &mut Machine, message: Cell) -> Result<String> {
    match m.atoms.get("format").and_then(|name| m.heap.matches(message, name)) {
        Some([format, args]) => render(m, format, args, 0),
        None if m.heap.matches::<2>(message, atom::ERROR).is_some() => Ok(describe_ball(m, message)),
        None => Ok(m.quote(message)),
    }
}

fn print_message(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let text = message_text(m, args[1])?;
    match word(m, args[0])? {
        "silent" => {}
        "error" => report_here(m, Severity::Error, text),
        "warning" => report_here(m, Severity::Warning, text),
        _ => m.state::<Streams>().write_error(&format!("% {text}\n")),
    }
    Ok(true)
}
