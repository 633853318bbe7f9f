//! What the line editor asks of us.

use std::borrow::Cow;

use kakari::clause_end;
use rustyline::Context;
use rustyline::completion::{Completer, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::{ValidationContext, ValidationResult, Validator};

use super::tokens::{Kind, scan};
use super::{complete, highlight};
use crate::colour::Colour;

pub struct Helper {
    predicates: Vec<(String, usize)>,
    /// The line has been entered, so no bracket is to stay marked.
    is_final: std::cell::Cell<bool>,
}

impl Helper {
    pub fn new(predicates: Vec<(String, usize)>) -> Helper {
        Helper { predicates, is_final: false.into() }
    }
}

impl rustyline::Helper for Helper {}

impl Completer for Helper {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, _: &Context<'_>) -> rustyline::Result<(usize, Vec<Pair>)> {
        Ok(complete::complete(&line[..cursor], &self.predicates))
    }
}

/// Whether nothing but layout and comments follows the last whole query.
fn is_complete(mut input: &str) -> bool {
    while let Some(end) = clause_end(input) {
        input = &input[end..];
    }
    scan(input).all(|(kind, range)| kind == Kind::Comment || input[range].trim().is_empty())
}

impl Validator for Helper {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        Ok(if is_complete(context.input()) {
            ValidationResult::Valid(None)
        } else {
            ValidationResult::Incomplete
        })
    }
}

/// Says why Enter did not run the query.
pub struct Unfinished;

impl Hint for Unfinished {
    fn display(&self) -> &str {
        "   (a query ends with a full stop; Ctrl-C drops it)"
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Helper {
    type Hint = Unfinished;

    fn hint(&self, line: &str, cursor: usize, _: &Context<'_>) -> Option<Unfinished> {
        (cursor == line.len() && line.ends_with('\n') && !is_complete(line)).then_some(Unfinished)
    }
}

impl Highlighter for Helper {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        highlight::paint(line, (!self.is_final.get()).then_some(cursor)).into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        Colour::Faint.paint(hint).into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        self.is_final.set(kind == CmdKind::ForcedRefresh);
        true
    }
}
