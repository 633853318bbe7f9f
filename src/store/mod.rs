//! The clause store: modules, predicates, their clauses and indexes.
//!
//! A clone shares every clause table until one side changes it.

pub(crate) mod code;
mod index;
mod predicate;
mod table;

use std::sync::Arc;

use hashbrown::HashMap;

pub(crate) use index::{Cursor, first_key, top_key};
pub(crate) use predicate::{Definition, Plan, PredId, Predicate};
pub(crate) use table::{Clause, ClauseTable, End, Place};

use crate::term::{Atom, AtomMarks, Atoms, Functor, Stored, atom};
use code::{Code, Instr};

#[derive(Clone, Default)]
pub(crate) struct Store {
    predicates: Vec<Predicate>,
    by_name: HashMap<(Atom, Functor), PredId>,
    /// The address of each predicate's compiled code, or 0. It stands apart because every call reads it.
    entry_points: Vec<usize>,
    /// The links whose entry points lead past them.
    shortcuts: Vec<PredId>,
    /// The modules of our own libraries, which never see the user's definitions.
    libraries: Vec<Atom>,
    /// Counts changes, for the logical update view.
    generation: u64,
    /// Code that no predicate owns any more, but which may still be running.
    pub(crate) retired: Vec<Arc<Code>>,
    /// The names of source files, by [`Place::file`] less one.
    files: Vec<Arc<str>>,
    bytes: usize,
}

impl std::ops::Index<PredId> for Store {
    type Output = Predicate;

    #[inline(always)]
    fn index(&self, id: PredId) -> &Predicate {
        &self.predicates[id.index()]
    }
}

impl std::ops::IndexMut<PredId> for Store {
    #[inline(always)]
    fn index_mut(&mut self, id: PredId) -> &mut Predicate {
        &mut self.predicates[id.index()]
    }
}

impl Store {
    /// The module's own entry for a name, which may be undefined or a link.
    #[inline]
    pub(crate) fn find(&self, module: Atom, functor: Functor) -> Option<PredId> {
        self.by_name.get(&(module, functor)).copied()
    }

    /// Like [`Store::find`], making an undefined entry if there is none.
    #[inline]
    pub(crate) fn entry(&mut self, atoms: &mut Atoms, module: Atom, functor: Functor) -> PredId {
        self.find(module, functor).unwrap_or_else(|| self.new_entry(atoms, module, functor))
    }

    #[cold]
    fn new_entry(&mut self, atoms: &mut Atoms, module: Atom, functor: Functor) -> PredId {
        let id = PredId(self.predicates.len() as u32);
        self.by_name.insert((atoms.pin(module), functor), id);
        atoms.pin(functor.name());
        self.predicates.push(Predicate::new(module, functor));
        self.entry_points.push(0);
        self.bytes += size_of::<Predicate>() + 48;
        id
    }

    /// The predicate at the end of any links.
    pub(crate) fn target(&self, mut id: PredId) -> PredId {
        while let Definition::Link(next) = self[id].definition {
            id = next;
        }
        id
    }

    /// What a module sees under a name: its own, then the user's, then the system's. Loads no library.
    pub(crate) fn visible(&self, module: Atom, functor: Functor) -> Option<PredId> {
        let second = if self.is_library(module) { atom::SYSTEM } else { atom::USER };
        [module, second, atom::SYSTEM].into_iter().find_map(|from| {
            let found = self.target(self.find(from, functor)?);
            (self[found].definition != Definition::Undefined).then_some(found)
        })
    }

    /// Whether this is a predicate of the ISO core, which nobody may redefine.
    pub(crate) fn is_core(&self, functor: Functor) -> bool {
        self.find(atom::SYSTEM, functor).is_some_and(|id| self[id].core)
    }

    pub(crate) fn is_library(&self, module: Atom) -> bool {
        module != atom::USER && (module == atom::SYSTEM || self.libraries.contains(&module))
    }

    pub(crate) fn declare_library(&mut self, module: Atom) {
        self.libraries.push(module);
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = PredId> + use<> {
        (0..self.predicates.len() as u32).map(PredId)
    }

    #[inline(always)]
    pub(crate) fn entry_point(&self, id: PredId) -> usize {
        debug_assert!(id.index() < self.entry_points.len());
        // SAFETY: only `entry` makes an id, and it adds an entry point for it. This is on every call's path.
        unsafe { *self.entry_points.get_unchecked(id.index()) }
    }

    /// Has calls to a link go straight to its target's code, if it has any, until some plan is dropped.
    #[inline]
    pub(crate) fn shortcut(&mut self, link: PredId, target: PredId) {
        if self.entry_point(target) != 0 && self.entry_point(link) == 0 {
            self.entry_points[link.index()] = self.entry_point(target);
            self.shortcuts.push(link);
        }
    }

    /// Has calls run one instruction, which nothing returns to, until the predicate's plan is next set.
    pub(crate) fn set_stub(&mut self, id: PredId, instr: Instr) {
        if self.entry_point(id) == 0 {
            self.entry_points[id.index()] = Arc::as_ptr(self[id].stub.insert(Arc::new(instr))) as usize;
            if matches!(self[id].definition, Definition::Link(_)) {
                self.shortcuts.push(id);
            }
        }
    }

    /// Sets how calls to a predicate run. [`Plan::Unprepared`] has the next call decide again.
    pub(crate) fn set_plan(&mut self, id: PredId, plan: Plan) {
        if matches!(plan, Plan::Unprepared) {
            for link in self.shortcuts.drain(..) {
                self.entry_points[link.index()] = 0;
            }
        }
        self.entry_points[id.index()] = match &plan {
            Plan::Compiled(code) if self[id].meta.is_none() => code.entry() as usize,
            _ => 0,
        };
        if matches!(plan, Plan::Indexed) && self[id].meta.is_none() {
            self.set_stub(id, Instr::RunTable { pred: id });
        }
        if let Plan::Compiled(old) = std::mem::replace(&mut self[id].plan, plan) {
            self.retired.push(old);
        }
    }

    #[inline(always)]
    pub(crate) fn generation(&self) -> u64 {
        self.generation
    }

    /// Changes a predicate's clauses, as of a new generation.
    fn update<T>(&mut self, id: PredId, change: impl FnOnce(&mut ClauseTable, u64) -> T) -> T {
        self.generation += 1;
        let table = Arc::make_mut(self.predicates[id.index()].table.get_or_insert_default());
        self.bytes -= table.bytes();
        let result = change(table, self.generation);
        self.bytes += table.bytes();
        if matches!(self[id].plan, Plan::Compiled(_)) {
            self.set_plan(id, Plan::Unprepared);
        }
        result
    }

    pub(crate) fn add(&mut self, id: PredId, term: Stored, place: Place, end: End) {
        self.update(id, |table, generation| table.add(term, place, end, generation));
    }

    pub(crate) fn erase(&mut self, id: PredId, slot: u32) {
        self.update(id, |table, generation| table.erase(slot, generation));
    }

    /// Frees erased clauses, which renumbers the slots: no cursor may be open on the predicate.
    pub(crate) fn compact(&mut self, id: PredId) {
        let retired = self.update(id, |table, _| table.compact());
        self.retired.extend(retired);
    }

    pub(crate) fn set_clause_code(&mut self, id: PredId, slot: u32, code: Arc<Code>) {
        self.update(id, |table, _| table.set_code(slot, code));
    }

    /// The number by which a [`Place`] names this file.
    pub(crate) fn file_number(&mut self, name: &str) -> u32 {
        let known = self.files.iter().rposition(|file| **file == *name);
        1 + known.unwrap_or_else(|| {
            self.files.push(name.into());
            self.files.len() - 1
        }) as u32
    }

    pub(crate) fn file_name(&self, place: Place) -> Option<&str> {
        self.files.get((place.file as usize).checked_sub(1)?).map(|name| &**name)
    }

    /// `FILE:LINE:COLUMN`, for a clause that came from a file.
    pub(crate) fn describe(&self, place: Place) -> Option<String> {
        Some(format!("{}:{}:{}", self.file_name(place)?, place.line, place.column))
    }

    pub(crate) fn bytes(&self) -> usize {
        self.bytes
    }

    pub(crate) fn mark_atoms(&self, marks: &mut AtomMarks) {
        let stored = self.predicates.iter().flat_map(|predicate| predicate.clauses().all_terms());
        for term in stored.chain(self.retired.iter().flat_map(|code| code.sources())) {
            marks.cells(term.cells());
        }
    }
}
