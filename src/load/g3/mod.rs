//! G3 grammars (Takahashi and Miyazaki, 日本語構文解析のための柔軟な制御機構を持つ文法記述手法).
//!
//! A *rule* makes an object from adjacent or, across `...`, remote objects. *Rule sets* nest, `order`
//! puts them in stages, and a set's *method* narrows the *candidates*, the places where its rules could
//! apply. A class's *methods* answer `Object::Message`.
//!
//! The reader turns guards and class methods into ordinary clauses, and keeps the rest as a [`Source`].
//! All the sources of an engine are linked into one [`Grammar`], which `builtins::g3` runs.

mod classes;
mod clauses;
mod grammar;
mod graph;
mod reader;
mod rule;
mod scanner;
mod source;
mod stages;

use std::sync::Arc;

pub(crate) use classes::ClassId;
pub(crate) use grammar::{Grammar, Group};
pub(crate) use reader::Reader;
use source::{Problem, Source};

use crate::machine::{Machine, State};
use crate::term::{AtomMarks, Exception, Result};

/// The `.g3` files that an engine has loaded.
#[derive(Default, Clone)]
struct Loaded {
    sources: Vec<Arc<Source>>,
    /// Made on demand, and dropped when a source changes.
    linked: Option<Arc<Grammar>>,
    /// Counts changes, so that a parse can tell that its grammar has gone.
    version: usize,
}

impl State for Loaded {
    fn fork(&self) -> Loaded {
        self.clone()
    }

    fn mark_atoms(&self, marks: &mut AtomMarks) {
        for method in self.sources.iter().flat_map(|source| &source.set_methods) {
            marks.cells(method.closure.cells());
        }
    }
}

/// Whether a file of this name is in G3's notation.
pub(super) fn is_grammar(name: &str) -> bool {
    name.ends_with(".g3") || name.ends_with(".G3")
}

/// A file's declarations, to be changed.
fn source_mut(m: &mut Machine, file: u32) -> &mut Source {
    let loaded = m.state::<Loaded>();
    (loaded.linked, loaded.version) = (None, loaded.version + 1);
    let at = loaded.sources.iter().rposition(|source| source.file == file).unwrap_or_else(|| {
        loaded.sources.push(Arc::new(Source::new(file)));
        loaded.sources.len() - 1
    });
    Arc::make_mut(&mut loaded.sources[at])
}

fn link(m: &mut Machine) -> std::result::Result<Arc<Grammar>, Vec<Problem>> {
    m.with_state(|m, loaded: &mut Loaded| {
        let grammar = Grammar::link(&mut m.atoms, &loaded.sources, loaded.version)?;
        Ok(loaded.linked.insert(Arc::new(grammar)).clone())
    })
}

/// The grammar of all the files loaded, unless its order or its classes make no sense.
#[inline]
pub(crate) fn grammar(m: &mut Machine) -> Result<Arc<Grammar>> {
    if let Some(grammar) = &m.state::<Loaded>().linked {
        return Ok(grammar.clone());
    }
    link(m).map_err(|problems| {
        let Problem { place, message } = &problems[0];
        let place = m.store.describe(*place).unwrap_or_default();
        Exception::permission("use", "grammar", m.atom(&place)).because(message)
    })
}
