//! `help/0`, `help/1` and `apropos/1`.

use std::fmt::Write;

use super::catalogue::{self, Entry};
use super::suggest::did_you_mean;
use crate::machine::arith::FUNCTIONS;
use crate::machine::{Builtin, Machine};
use crate::store::{Definition, PredId};
use crate::stream::Streams;
use crate::term::{Cell, Exception, Result, atom};

const COLUMNS: usize = 80;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new("help", "", "Prints how to get started.", |m, _| print(m, OVERVIEW)).effects(),
    Builtin::new(
        "help",
        "+Topic",
        "Prints the help for Name, Name/Arity or library(Name), or where a predicate of yours is defined.",
        help,
    )
    .effects(),
    Builtin::new("apropos", "+Word", "Lists the predicates whose name or help holds Word.", apropos)
        .effects(),
];

const OVERVIEW: &str = "\
Type a query and end it with a full stop.

  [family].            load family.pl
  make.                reload the files that have changed
  listing(parent).     show a predicate's clauses
  help(append).        help for a predicate, or for library(lists)
  apropos(sort).       search the help
  trace, Goal.         show each call, exit, redo and failure
  why(Goal).           show a proof
  why_not(Goal).       show how far the attempts got
  draw(proof(Goal), 'proof.html').
                       draw the proofs on a page
  halt.                leave, as Ctrl-D does

After an answer, ; gives the next, a gives all, and . or Enter stops.
Tab completes predicates and 'files'. Ctrl-R searches the history. Ctrl-C stops a query.
";

fn print(m: &mut Machine, text: &str) -> Result<bool> {
    m.state::<Streams>().write_current(text).map(|()| true)
}

fn help(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let mut entries = catalogue::entries();
    if let Some([_]) = m.atoms.get("library").and_then(|library| m.heap.matches(args[0], library)) {
        let section = m.quote(args[0]);
        entries.retain(|entry| entry.section == section);
        if entries.is_empty() {
            return Err(Exception::existence("help_topic", args[0]));
        }
        return print(m, &entries.iter().map(describe).collect::<String>());
    }
    let (name, arity) = topic(m, args[0])?;
    let is_wanted =
        |known: &str, known_arity| known == name && arity.is_none_or(|arity| arity == known_arity);
    let own = catalogue::defined_by_user(m)
        .filter(|&id| is_wanted(m.atoms.text(m.store[id].functor.name()), m.store[id].functor.arity()));
    let mut text: String = own.collect::<Vec<_>>().into_iter().map(|id| describe_own(m, id)).collect();
    // One entry stands for every `call/N`, and one for every arithmetic function.
    let is_function = FUNCTIONS.iter().any(|function| is_wanted(function.name, function.arity()));
    entries.retain(|entry| match entry.name.as_str() {
        "call" => name == "call",
        "is" if is_function => true,
        known => is_wanted(known, entry.arity),
    });
    entries.sort_by_key(|entry| entry.arity);
    text.extend(entries.iter().map(describe));
    if text.is_empty() {
        let hint =
            did_you_mean(m, atom::USER, &name, arity).unwrap_or_else(|| "apropos/1 searches the help".into());
        return Err(Exception::existence("help_topic", args[0]).because(hint));
    }
    print(m, &text)
}

fn topic(m: &Machine, topic: Cell) -> Result<(String, Option<usize>)> {
    let indicator = |slash, hidden| {
        let [name, arity] = m.heap.matches(topic, slash)?;
        Some((name.as_atom()?, Some(usize::try_from(arity.as_int()?).ok()? + hidden)))
    };
    let found = topic.as_atom().map(|name| (name, None));
    let found = found.or_else(|| indicator(atom::SLASH, 0)).or_else(|| indicator(atom::INT_DIVIDE, 2));
    let (name, arity) = found.ok_or_else(|| Exception::expected("predicate_name", topic))?;
    Ok((m.atoms.text(name).to_owned(), arity))
}

fn describe(entry: &Entry) -> String {
    let (mut text, mut column) = (format!("{}  [{}]", entry.signature, entry.section), COLUMNS);
    let note = if entry.outside_sandbox { "A sandbox refuses it." } else { "" };
    for word in entry.help.split(' ').chain(note.split_terminator(' ')) {
        let width = unicode_width::UnicodeWidthStr::width(word) + 1;
        if column + width > COLUMNS {
            text += "\n   ";
            column = 3;
        }
        text.extend([" ", word]);
        column += width;
    }
    text + "\n"
}

fn describe_own(m: &mut Machine, id: PredId) -> String {
    let indicator = m.indicator(id);
    let (pred, mut text) = (&m.store[id], m.quote(indicator) + "\n    ");
    if let Definition::Foreign(_) = pred.definition {
        return text + "Defined in Rust.\n";
    }
    let (count, kind) = (pred.clauses().len(), if pred.dynamic { "Dynamic" } else { "Defined" });
    _ = write!(text, "{kind}, with {count} clause{}", if count == 1 { "" } else { "s" });
    if let Some(place) = pred.clauses().iter().find_map(|(_, clause)| m.store.describe(clause.place)) {
        _ = write!(text, ", at {place}");
    }
    text + ".\n"
}

fn apropos(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let word =
        m.atoms.text(args[0].as_atom().ok_or_else(|| Exception::expected("atom", args[0]))?).to_lowercase();
    let mut entries = catalogue::entries();
    entries.retain(|entry| entry.name.contains(&word) || entry.help.to_lowercase().contains(&word));
    entries.sort_by_cached_key(|entry| (!entry.name.contains(&word), entry.name.clone(), entry.arity));
    let line = |entry: &Entry| {
        let sentence = entry.help.split_inclusive(". ").next().unwrap_or_default().trim_end();
        format!("{:<23} {sentence}\n", format!("{}/{}", entry.name, entry.arity))
    };
    Ok(print(m, &entries.iter().map(line).collect::<String>())? && !entries.is_empty())
}
