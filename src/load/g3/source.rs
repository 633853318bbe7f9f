//! What one `.g3` file declares.

use std::ops::Range;

use crate::store::Place;
use crate::term::{Atom, Functor, Stored};

/// A mistake that shows only when declarations are put together.
pub(super) struct Problem {
    pub(super) place: Place,
    pub(super) message: String,
}

/// Its atoms are pinned, but for those in closures.
#[derive(Clone, Default)]
pub(super) struct Source {
    pub(super) file: u32,
    /// In the order in which they open, so that a set's inner sets follow it.
    pub(super) sets: Vec<Set>,
    pub(super) rules: Vec<Rule>,
    pub(super) set_methods: Vec<SetMethod>,
    pub(super) orders: Vec<[Mention; 2]>,
    /// Each class with one of its superclasses.
    pub(super) subclasses: Vec<(Mention, Atom)>,
    pub(super) class_methods: Vec<ClassMethod>,
}

impl Source {
    pub(super) fn new(file: u32) -> Source {
        Source { file, ..Source::default() }
    }
}

/// A name, and where it was written.
#[derive(Clone, Copy)]
pub(super) struct Mention {
    pub(super) name: Atom,
    pub(super) place: Place,
}

#[derive(Clone)]
pub(super) struct Set {
    /// None for a run of rules outside any set.
    pub(super) name: Option<Atom>,
    pub(super) parent: Option<usize>,
    /// Its own rules and those of its inner sets.
    pub(super) rules: Range<usize>,
}

#[derive(Clone)]
pub(super) struct Rule {
    pub(super) class: Atom,
    pub(super) elements: Vec<Element<Atom>>,
    /// Takes the candidate, its features and its parts.
    pub(super) guard: Option<Callee>,
    pub(super) has_features: bool,
    pub(super) set: usize,
    pub(super) place: Place,
}

#[derive(Clone, Copy)]
pub(crate) struct Element<Class> {
    pub(crate) class: Class,
    /// Written in square brackets.
    pub(crate) invalidates: bool,
    /// Written after `...`.
    pub(crate) remote: bool,
}

/// A predicate that the reader made.
#[derive(Clone, Copy)]
pub(crate) struct Callee {
    pub(crate) module: Atom,
    pub(crate) name: Atom,
}

#[derive(Clone)]
pub(crate) struct SetMethod {
    pub(super) set: usize,
    pub(crate) module: Atom,
    /// A goal without its last two arguments.
    pub(crate) closure: Stored,
    pub(crate) place: Place,
}

#[derive(Clone, Copy)]
pub(super) struct ClassMethod {
    /// None for a method of every object.
    pub(super) class: Option<Atom>,
    /// The method without its first argument.
    pub(super) message: Functor,
    pub(super) callee: Callee,
}
