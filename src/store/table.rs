//! The clauses of one predicate, each with the generations in which it lives.

use std::sync::{Arc, OnceLock};

use super::code::Code;
use super::index::{Chain, Indexes, NONE};
use crate::term::{Cell, Functor, Stored, Tag, atom};

/// Where a clause was read. The default is nowhere: it was asserted.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub(crate) struct Place {
    pub(crate) file: u32,
    pub(crate) line: u32,
    pub(crate) column: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum End {
    Front,
    Back,
}

#[derive(Clone)]
pub(crate) struct Clause {
    /// `Head :- Body`, or just the head of a fact. Variable goals are wrapped in `call/1`.
    pub(crate) term: Stored,
    /// A rule's own code, once it has been called through the table.
    pub(crate) code: Option<Arc<Code>>,
    /// The generation that added it, negated if at the front, so that clauses sort by it.
    pub(super) rank: i64,
    erased: u64,
    pub(crate) place: Place,
    /// The next slot in clause order.
    pub(super) next: u32,
}

impl Clause {
    #[inline]
    pub(crate) fn is_rule(&self) -> bool {
        let root = self.term.root();
        root.tag() == Tag::Struct && self.term.0[root.address()] == Functor::CLAUSE.cell()
    }

    /// The head, as a cell of [`Clause::term`].
    #[inline]
    pub(crate) fn head(&self) -> Cell {
        let root = self.term.root();
        if self.is_rule() { self.term.0[root.address() + 1] } else { root }
    }

    pub(crate) fn body(&self) -> Cell {
        self.term.matches(self.term.root(), atom::NECK).map_or(Cell::TRUE, |[_, body]| body)
    }

    #[inline(always)]
    pub(crate) fn head_args(&self) -> &[Cell] {
        &self.term.0[self.term.arg_range(self.head())]
    }

    #[inline]
    pub(crate) fn is_erased(&self) -> bool {
        self.erased != u64::MAX
    }

    #[inline]
    pub(super) fn lives_in(&self, generation: u64) -> bool {
        self.rank.unsigned_abs() <= generation && generation < self.erased
    }

    fn bytes(&self) -> usize {
        // Code and indexes come later, on demand: allow for them now.
        size_of::<Clause>() + 24 + self.term.bytes() * if self.is_rule() { 3 } else { 1 }
    }
}

/// Clauses keep their slots until [`ClauseTable::compact`].
#[derive(Clone)]
pub(crate) struct ClauseTable {
    pub(super) slots: Vec<Clause>,
    pub(super) all: Chain,
    pub(super) indexes: OnceLock<Indexes>,
    rules: u32,
    /// How many live clauses have variables.
    open: u32,
    bytes: usize,
}

impl Default for ClauseTable {
    fn default() -> Self {
        ClauseTable::new()
    }
}

impl std::ops::Index<u32> for ClauseTable {
    type Output = Clause;

    #[inline(always)]
    fn index(&self, slot: u32) -> &Clause {
        &self.slots[slot as usize]
    }
}

fn has_variables(term: &Stored) -> bool {
    term.cells().iter().any(|cell| cell.is_var())
}

impl ClauseTable {
    pub(super) const fn new() -> ClauseTable {
        ClauseTable {
            slots: Vec::new(),
            all: Chain::EMPTY,
            indexes: OnceLock::new(),
            rules: 0,
            open: 0,
            bytes: 0,
        }
    }

    /// The number of live clauses.
    pub(crate) fn len(&self) -> usize {
        self.all.live as usize
    }

    pub(crate) fn erased(&self) -> usize {
        self.slots.len() - self.len()
    }

    pub(crate) fn has_rules(&self) -> bool {
        self.rules > 0
    }

    pub(crate) fn has_only_ground_facts(&self) -> bool {
        self.rules == 0 && self.open == 0
    }

    /// The live clauses in order, with their slots.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (u32, &Clause)> {
        let live = |slot: u32| (slot != NONE).then_some(slot);
        std::iter::successors(live(self.all.first), move |&slot| live(self[slot].next))
            .map(|slot| (slot, &self[slot]))
            .filter(|(_, clause)| !clause.is_erased())
    }

    /// The live rules in order. A table of facts is not walked.
    pub(crate) fn rules(&self) -> impl Iterator<Item = &Clause> {
        self.iter()
            .take_while(|_| self.has_rules())
            .map(|(_, clause)| clause)
            .filter(|clause| clause.is_rule())
    }

    pub(super) fn all_terms(&self) -> impl Iterator<Item = &Stored> {
        self.slots.iter().map(|clause| &clause.term)
    }

    pub(super) fn bytes(&self) -> usize {
        self.bytes
    }

    pub(super) fn add(&mut self, term: Stored, place: Place, end: End, generation: u64) {
        let rank = if end == End::Front { -(generation as i64) } else { generation as i64 };
        self.link(Clause { term, code: None, rank, erased: u64::MAX, place, next: NONE }, end);
    }

    fn link(&mut self, clause: Clause, end: End) {
        let slot = self.slots.len() as u32;
        self.rules += u32::from(clause.is_rule());
        self.open += u32::from(has_variables(&clause.term));
        self.bytes += clause.bytes();
        if let Some(indexes) = self.indexes.get_mut() {
            indexes.add(slot, &clause, end);
        }
        self.slots.push(clause);
        self.all.link(slot, end, |from, to| self.slots[from as usize].next = to);
    }

    pub(super) fn erase(&mut self, slot: u32, generation: u64) {
        let clause = &mut self.slots[slot as usize];
        if clause.is_erased() {
            return;
        }
        clause.erased = generation;
        self.rules -= u32::from(clause.is_rule());
        self.open -= u32::from(has_variables(&clause.term));
        self.all.forget_one(&self.slots, |slot| self.slots[slot as usize].next);
        if let Some(indexes) = self.indexes.get_mut() {
            indexes.erase(slot, &self.slots);
        }
    }

    pub(super) fn set_code(&mut self, slot: u32, code: Arc<Code>) {
        self.slots[slot as usize].code = Some(code);
    }

    /// Drops the erased clauses, and returns their code.
    pub(super) fn compact(&mut self) -> Vec<Arc<Code>> {
        let mut old = std::mem::take(self).slots;
        let retired =
            old.extract_if(.., |clause| clause.is_erased()).filter_map(|clause| clause.code).collect();
        old.sort_unstable_by_key(|clause| clause.rank);
        for clause in old {
            self.link(Clause { next: NONE, ..clause }, End::Back);
        }
        retired
    }
}
