//! One answer to a query.

use std::fmt;
use std::sync::Arc;

use super::term::{Exporter, Style, json_object};
use super::{Error, FromTerm, Term, TermKind};
use crate::machine::Machine;
use crate::syntax::Operators;
use crate::term::Cell;

/// The highest priority of an operand of `=`.
const VALUE_PRIORITY: u16 = 699;

/// The values of a query's variables, in order of appearance. Those whose names start with `_` are left out.
///
/// A value that is still unbound is a variable. Where a value contains itself, a variable stands for
/// it, and the answer holds that variable's value: `X = f(X)`.
#[derive(Clone)]
pub struct Answer {
    bindings: Vec<(Arc<str>, Term)>,
    operators: Operators,
}

impl Answer {
    /// The answer, and the values of some other cells, whose variables are named as its own are.
    pub(super) fn read(
        m: &Machine,
        variables: &[(Arc<str>, Cell)],
        others: &[Cell],
    ) -> Result<(Answer, Vec<Term>), Error> {
        let mut exporter = Exporter::new(&m.heap, &m.atoms, variables).within(m.budget.memory_bytes);
        let shown = variables.iter().filter(|(name, _)| !name.starts_with('_'));
        let mut bindings: Vec<_> = shown.map(|(name, var)| (name.clone(), exporter.export(*var))).collect();
        let others = others.iter().map(|&cell| exporter.export(cell)).collect();
        bindings.extend(exporter.cycles().into_iter().filter(|(name, _)| name.starts_with('_')));
        if exporter.is_cut_short() {
            return Err(Error::too_large(
                "the answer does not fit the memory limit (a variable named with `_` first is left out)",
            ));
        }
        Ok((Answer { bindings, operators: m.syntax.operators.clone() }, others))
    }

    /// A variable's value, as any type that it converts to.
    pub fn get<T: FromTerm>(&self, variable: &str) -> Result<T, Error> {
        let Some(term) = self.term(variable) else {
            let names: Vec<&str> = self.iter().map(|(name, _)| name).collect();
            let known = if names.is_empty() { "none".into() } else { names.join(", ") };
            return Err(Error::usage(format!("the answer has no variable {variable} (it has {known})")));
        };
        term.get().map_err(|error| error.about(variable))
    }

    /// A variable's value.
    pub fn term(&self, variable: &str) -> Option<&Term> {
        self.iter().find(|&(name, _)| name == variable).map(|(_, term)| term)
    }

    /// Each variable's name and value.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&str, &Term)> {
        self.bindings.iter().map(|(name, term)| (&**name, term))
    }

    /// One compact JSON object, keyed by variable, with values as in [`Term::to_json`].
    pub fn to_json(&self) -> Result<String, Error> {
        json_object(self.iter())
    }
}

/// `X = 1, Y = f(Z)` with the program's operators, or `true` if nothing is bound. `{:#}` puts each
/// variable on a line of its own, and a precision shortens the values as it does a [`Term`].
impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let style = Style { operators: &self.operators, priority: VALUE_PRIORITY, max_depth: f.precision() };
        let mut bound = self.iter().filter(|&(name, term)| term.kind() != TermKind::Var(name)).peekable();
        if bound.peek().is_none() {
            return f.write_str("true");
        }
        while let Some((name, term)) = bound.next() {
            write!(f, "{name} = {}", style.text(term))?;
            if bound.peek().is_some() {
                f.write_str(if f.alternate() { ",\n" } else { ", " })?;
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter()).finish()
    }
}

impl PartialEq for Answer {
    fn eq(&self, other: &Answer) -> bool {
        self.bindings == other.bindings
    }
}

impl Eq for Answer {}
