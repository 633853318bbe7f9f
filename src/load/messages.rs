//! Error terms in English.

use hashbrown::HashMap;

use super::text_of;
use crate::machine::Machine;
use crate::syntax::{WriteOptions, write_term};
use crate::term::{Cell, atom};

/// How much of a culprit is shown.
const MAX_DEPTH: usize = 12;
const MAX_CHARS: usize = 400;

struct Describer<'a>(&'a Machine);

/// One sentence for an uncaught ball, with no final stop or newline.
pub(crate) fn describe_ball(m: &Machine, ball: Cell) -> String {
    let (describer, cells) = (Describer(m), &m.heap);
    let Some([formal, context]) = cells.matches(ball, atom::ERROR) else {
        return format!("unhandled exception: {}", describer.quoted(ball));
    };
    let mut text = describer.formal(formal).unwrap_or_else(|| describer.quoted(formal));
    let (predicate, message) = match cells.matches(context, atom::CONTEXT) {
        Some([predicate, message]) => (predicate, message),
        None => (context, context),
    };
    let is_indicator = |term| cells.matches::<2>(term, atom::SLASH).is_some();
    let predicate = cells.matches(predicate, atom::COLON).map_or(predicate, |[_, plain]| plain);
    if is_indicator(predicate) && !text.ends_with(&describer.quoted(predicate)) {
        text = format!("{}: {text}", describer.quoted(predicate));
    }
    if !message.is_var() && !is_indicator(message) {
        text = format!("{text} ({})", describer.plain(message));
    }
    text
}

/// A term, cut short if it is long. Its variables are written `_`.
pub(crate) fn abbreviate(m: &Machine, term: Cell) -> String {
    let variable_names: HashMap<Cell, String> =
        m.heap.variables(term).into_iter().map(|var| (var, "_".into())).collect();
    let mut options = WriteOptions { variable_names, max_bytes: 1 << 16, ..WriteOptions::writeq() };
    let mut text = String::new();
    for depth in [MAX_DEPTH, 3, 1] {
        options.max_depth = Some(depth);
        if write_term(&mut text, &m.heap, &m.atoms, &m.syntax.operators, term, &options).is_ok() {
            break;
        }
    }
    match text.char_indices().nth(MAX_CHARS) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None if text.is_empty() => "...".into(),
        None => text,
    }
}

impl Describer<'_> {
    fn quoted(&self, term: Cell) -> String {
        abbreviate(self.0, term)
    }

    fn plain(&self, term: Cell) -> String {
        self.0
            .heap
            .resolve(term)
            .as_atom()
            .map_or_else(|| self.quoted(term), |name| self.0.atoms.text(name).to_owned())
    }

    fn words(&self, term: Cell) -> String {
        self.plain(term).replace('_', " ")
    }

    fn formal(&self, formal: Cell) -> Option<String> {
        let (name, args) = self.0.heap.callable(formal)?;
        let kind = args.first().map(|&arg| self.plain(arg)).unwrap_or_default();
        Some(match (self.0.atoms.text(name), kind.as_str(), args) {
            ("instantiation_error", _, []) => "instantiation error: an argument is still unbound".into(),
            ("uninstantiation_error", _, &[found]) => {
                format!("expected an unbound variable, found {}", self.quoted(found))
            }
            ("type_error", "evaluable", &[_, found]) => {
                format!("type error: {} is not an arithmetic function", self.quoted(found))
            }
            (name @ ("type_error" | "domain_error"), _, &[_, found]) => {
                format!(
                    "{}: expected {}, found {}",
                    name.replace('_', " "),
                    expectation(&kind),
                    self.quoted(found)
                )
            }
            ("existence_error", "procedure", &[_, found]) => {
                format!("unknown procedure {}", self.quoted(found))
            }
            ("existence_error", "source_sink", &[_, found]) => {
                format!("no such file: {}", text_of(self.0, found).unwrap_or_else(|_| self.quoted(found)))
            }
            ("existence_error", _, &[kind, found]) => {
                format!("no such {}: {}", self.words(kind), self.quoted(found))
            }
            ("permission_error", _, &[_, object, found]) => {
                let found = self.quoted(found);
                match (kind.as_str(), self.words(object).as_str()) {
                    ("input", "past end of stream") => format!("cannot read past the end of {found}"),
                    ("input", object) => format!("no permission to read from {object} {found}"),
                    ("output", object) => format!("no permission to write to {object} {found}"),
                    (action, "source sink") => format!("no permission to {action} {found}"),
                    (action, object) => format!("no permission to {action} {object} {found}"),
                }
            }
            ("evaluation_error", "zero_divisor", [_]) => "arithmetic error: division by zero".into(),
            ("evaluation_error", "undefined", [_]) => "arithmetic error: the result is undefined".into(),
            ("evaluation_error", _, &[cause]) => format!("arithmetic error: {}", self.words(cause)),
            ("representation_error", _, &[limit]) => format!("representation error: {}", self.words(limit)),
            ("resource_error", _, &[resource]) => format!("resource error: out of {}", self.words(resource)),
            ("syntax_error", "illegal_number", [_]) => "syntax error: not a number".into(),
            ("syntax_error", _, [_]) => format!("syntax error: {kind}"),
            ("io_error", _, [_, ..]) => format!("cannot {kind}"),
            ("format", _, [_]) => format!("format error: {kind}"),
            _ => return None,
        })
    }
}

fn expectation(kind: &str) -> String {
    match kind {
        "not_less_than_zero" | "nonneg" => "an integer not less than zero".into(),
        "atomic" => "an atom or a number".into(),
        "callable" => "a callable term (an atom or a compound)".into(),
        "source_sink" => "a file name".into(),
        "in_character" => "a character or end_of_file".into(),
        "in_byte" => "a byte or -1".into(),
        _ if kind.ends_with(')') => kind.into(),
        _ if kind.starts_with(['a', 'e', 'i', 'o']) => format!("an {}", kind.replace('_', " ")),
        _ => format!("a {}", kind.replace('_', " ")),
    }
}
