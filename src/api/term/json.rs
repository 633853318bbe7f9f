//! Terms as compact JSON (RFC 8259).

use std::fmt::Write;

use super::{Repr, Term};
use crate::api::Error;
use crate::syntax::write_float;

enum Task<'a> {
    Term(&'a Term),
    Text(&'static str),
}

impl Term {
    /// Compact JSON: an atom is a string, a list an array, any other compound
    /// `{"functor":…,"args":[…]}`, a variable `{"var":…}`, and a float that JSON lacks `{"float":"inf"}`.
    ///
    /// # Errors
    /// If the term's shared parts would make a text of more than about 256 MB.
    pub fn to_json(&self) -> Result<String, Error> {
        let mut out = String::new();
        write_term(&mut out, self)?;
        Ok(out)
    }
}

pub(in crate::api) fn object<'a>(
    members: impl Iterator<Item = (&'a str, &'a Term)>,
) -> Result<String, Error> {
    let mut out = String::from("{");
    for (name, value) in members {
        if out.len() > 1 {
            out.push(',');
        }
        write_string(&mut out, name);
        out.push(':');
        write_term(&mut out, value)?;
    }
    Ok(out + "}")
}

fn write_term(out: &mut String, root: &Term) -> Result<(), Error> {
    root.check_size()?;
    let mut tasks = vec![Task::Term(root)];
    while let Some(task) = tasks.pop() {
        let term = match task {
            Task::Term(term) => term,
            Task::Text(text) => {
                out.push_str(text);
                continue;
            }
        };
        if let Some(items) = term.as_list() {
            out.push('[');
            schedule(&mut tasks, items.into_iter(), "]");
            continue;
        }
        match &term.0 {
            Repr::Atom(name) => write_string(out, name),
            Repr::Int(value) => _ = write!(out, "{value}"),
            Repr::Big(value) => _ = write!(out, "{value}"),
            Repr::Float(value) if value.is_finite() => write_float(out, *value),
            Repr::Float(value) => _ = write!(out, r#"{{"float":"{}"}}"#, value.to_string().to_lowercase()),
            Repr::Var(name) => {
                out.push_str(r#"{"var":"#);
                write_string(out, name);
                out.push('}');
            }
            Repr::Compound(node) => {
                out.push_str(r#"{"functor":"#);
                write_string(out, &node.name);
                out.push_str(r#","args":["#);
                schedule(&mut tasks, node.args.iter(), "]}");
            }
        }
    }
    Ok(())
}

fn schedule<'a>(
    tasks: &mut Vec<Task<'a>>,
    items: impl DoubleEndedIterator<Item = &'a Term>,
    end: &'static str,
) {
    tasks.push(Task::Text(end));
    tasks.extend(items.rev().flat_map(|item| [Task::Text(","), Task::Term(item)]).skip(1));
}

fn write_string(out: &mut String, text: &str) {
    out.push('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            '\n' => out.push_str("\\n"),
            '\r' => out.push_str("\\r"),
            '\t' => out.push_str("\\t"),
            // Some readers of JSON Lines would take the last three for line ends.
            '\0'..='\x1f' | '\u{85}' | '\u{2028}' | '\u{2029}' => _ = write!(out, "\\u{:04x}", c as u32),
            _ => out.push(c),
        }
    }
    out.push('"');
}
