//! What an engine remembers of the files that it has loaded and is loading.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::SystemTime;

use hashbrown::{HashMap, HashSet};

use super::Diagnostic;
use super::check::Checking;
use super::diagnostic::Site;
use crate::machine::{Machine, State};
use crate::store::{Place, PredId};
use crate::syntax::{DoubleQuotes, Syntax};
use crate::term::{Atom, AtomMarks, Functor, Stored};

/// Where a program's text came from.
#[derive(Clone)]
pub(super) struct Origin {
    /// As messages show it.
    pub(super) name: Arc<str>,
    /// The canonical path of a file, or the name of a text.
    pub(super) path: PathBuf,
    /// When a file had last changed.
    pub(super) modified: Option<SystemTime>,
}

#[derive(Clone)]
pub(super) struct LoadedFile {
    /// The file itself, and then those that it includes.
    pub(super) origins: Vec<Origin>,
    /// The module that loaded it, and the one that it declares.
    pub(super) loaded_by: Atom,
    pub(super) module: Option<Atom>,
    /// The predicates that it has clauses for.
    pub(super) predicates: Vec<PredId>,
}

/// Shared with clones until one of them loads something.
#[derive(Clone, Default)]
pub(crate) struct Program {
    pub(super) files: Vec<LoadedFile>,
    pub(super) exports: HashMap<Atom, Vec<Functor>>,
    /// The links that an import made, as against those made at a first call.
    pub(super) imported: HashSet<PredId>,
    pub(crate) multifile: HashSet<PredId>,
    pub(crate) discontiguous: HashSet<PredId>,
}

/// A file that is being read.
pub(crate) struct Frame {
    pub(crate) path: PathBuf,
    pub(crate) module: Atom,
    /// The term whose directive or expansion is running.
    pub(super) site: Site,
    pub(super) place: Place,
    pub(super) initializations: Vec<Initialization>,
}

pub(super) struct Initialization {
    pub(super) goal: Stored,
    pub(super) site: Site,
    /// The goal is the whole program, which halts after it.
    pub(super) is_main: bool,
}

/// The warnings that `style_check/1` has turned off.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tolerated {
    pub(crate) singletons: bool,
    pub(crate) discontiguous: bool,
}

#[derive(Default)]
pub(crate) struct Loader {
    pub(crate) program: Arc<Program>,
    pub(crate) frames: Vec<Frame>,
    pub(crate) tolerated: Tolerated,
    /// Present while a program is loaded only to be checked.
    pub(super) checking: Option<Checking>,
    /// How quotes are read at the start of a file that no other file loads: as last set by a query.
    pub(super) quotes: (DoubleQuotes, bool),
    pub(super) collected: Option<Vec<Diagnostic>>,
    pub(super) errors: usize,
}

impl State for Loader {
    fn fork(&self) -> Loader {
        Loader {
            program: self.program.clone(),
            tolerated: self.tolerated,
            quotes: self.quotes,
            ..Loader::default()
        }
    }

    fn mark_atoms(&self, marks: &mut AtomMarks) {
        for initialization in self.frames.iter().flat_map(|frame| &frame.initializations) {
            marks.cells(initialization.goal.cells());
        }
    }
}

impl Loader {
    pub(crate) fn program_mut(&mut self) -> &mut Program {
        Arc::make_mut(&mut self.program)
    }

    /// Hears that a flag about quotes has changed.
    pub(crate) fn notice_quotes(&mut self, syntax: &Syntax) {
        if self.frames.is_empty() {
            self.quotes = (syntax.double_quotes, syntax.plain_backslash);
        }
    }

    /// Has a goal run when the file being loaded has been read. False if none is being loaded.
    pub(crate) fn defer(&mut self, goal: Stored, is_main: bool) -> bool {
        let Some(frame) = self.frames.last_mut() else { return false };
        frame.initializations.push(Initialization { goal, site: frame.site.clone(), is_main });
        true
    }

    /// Has a goal run when the outermost of the files being loaded has been read.
    pub(crate) fn defer_to_outermost(&mut self, goal: Stored) {
        if let Some(frame) = self.frames.first_mut() {
            frame.initializations.push(Initialization { goal, site: frame.site.clone(), is_main: false });
        }
    }

    pub(crate) fn loaded_paths(&self) -> impl Iterator<Item = &PathBuf> {
        self.program.files.iter().map(|file| &file.origins[0].path)
    }

    pub(crate) fn modules(&self) -> impl Iterator<Item = Atom> {
        self.program.exports.keys().copied()
    }
}

/// Where the running directive stands. Outside a load, that is nowhere.
pub(crate) fn current_place(m: &mut Machine) -> Place {
    m.state::<Loader>().frames.last().map_or_else(Place::default, |frame| frame.place)
}
