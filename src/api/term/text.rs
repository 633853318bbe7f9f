//! Terms as Prolog text, by way of the engine's own reader and writer.

use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;

use super::{Exporter, Importer, Term};
use crate::api::Error;
use crate::syntax::{Operators, Syntax, WriteOptions, read_term_text, write_term};
use crate::term::{Atoms, Cell, Heap};

/// Constant, and shared only because they are slow to make.
static STANDARD: LazyLock<(Atoms, Syntax)> = LazyLock::new(Default::default);

/// The depths tried, in turn, for a term whose text is too long.
const FALLBACK_DEPTHS: [usize; 2] = [10, 2];

/// How to write a term.
pub(in crate::api) struct Style<'a> {
    pub(in crate::api) operators: &'a Operators,
    pub(in crate::api) priority: u16,
    pub(in crate::api) max_depth: Option<usize>,
}

impl Style<'_> {
    pub(in crate::api) fn text(&self, term: &Term) -> String {
        let (mut heap, mut atoms, mut importer) = (Heap::default(), STANDARD.0.clone(), Importer::default());
        let cell = importer.import(&mut heap, &mut atoms, term);
        let mut options = WriteOptions {
            priority: self.priority,
            spacing: true,
            numbervars: false,
            ..WriteOptions::writeq()
        };
        options.variable_names = heap.variables(cell).into_iter().map(|var| (var, "_".into())).collect();
        options
            .variable_names
            .extend(importer.variables().iter().map(|(name, var)| (*var, name.to_string())));
        let wanted = (self.max_depth.is_some() || term.check_size().is_ok()).then_some(self.max_depth);
        let mut text = String::new();
        for depth in wanted.into_iter().chain(FALLBACK_DEPTHS.map(Some)) {
            options.max_depth = depth;
            if write_term(&mut text, &heap, &atoms, self.operators, cell, &options).is_ok() {
                return text;
            }
        }
        "...".into()
    }
}

/// Reads the one term of a text. The importer knows its named variables.
pub(in crate::api) fn read(
    text: &str,
    heap: &mut Heap,
    atoms: &mut Atoms,
    syntax: &Syntax,
) -> Result<(Cell, Importer), Error> {
    let read = read_term_text(text, heap, atoms, syntax).map_err(|error| Error::syntax(text, &error))?;
    let mut importer = Importer::default();
    for (name, var, _) in read.variables {
        importer.declare(name.into(), var);
    }
    Ok((read.term, importer))
}

impl Term {
    pub(in crate::api) fn parse(text: &str, syntax: &Syntax) -> Result<Term, Error> {
        let (mut heap, mut atoms) = (Heap::default(), STANDARD.0.clone());
        let (cell, importer) = read(text, &mut heap, &mut atoms, syntax)?;
        Ok(Exporter::new(&heap, &atoms, importer.variables()).export(cell))
    }
}

/// Reads a term with the standard operators. [`Engine::prepare`](crate::Engine::prepare) uses a program's.
impl FromStr for Term {
    type Err = Error;

    fn from_str(text: &str) -> Result<Term, Error> {
        Term::parse(text, &STANDARD.1)
    }
}

/// Quoted, with the standard operators. A precision, as in `{:.10}`, shortens what lies deeper, or
/// further along a list, to `...`. A text of more than 256 MB is always shortened.
impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let style = Style { operators: &STANDARD.1.operators, priority: 1200, max_depth: f.precision() };
        if f.precision().is_some() { f.write_str(&style.text(self)) } else { f.pad(&style.text(self)) }
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
