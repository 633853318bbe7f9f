//! Unification, and the trail that undoes it.

use hashbrown::HashSet;

use super::Machine;
use crate::term::{Atom, Cell, Tag};

/// A trail entry that stands for the newest [`Undo`].
pub(super) const UNDO: usize = usize::MAX;

/// An assignment to take back.
pub(super) enum Undo {
    Cell { address: usize, old: Cell },
    Global { key: Atom, old: Option<Cell> },
}

impl Machine {
    #[inline(always)]
    pub(super) fn cell_at(&self, address: usize) -> Cell {
        debug_assert!(address < self.heap.top());
        // SAFETY: a live term points only below the heap's top. This is the machine's commonest step.
        unsafe { *self.heap.cells.get_unchecked(address) }
    }

    #[inline(always)]
    pub(super) fn set_cell(&mut self, address: usize, value: Cell) {
        debug_assert!(address < self.heap.top());
        // SAFETY: as for `cell_at`.
        unsafe { *self.heap.cells.get_unchecked_mut(address) = value };
    }

    /// Follows bindings to a value or an unbound variable.
    #[inline(always)]
    pub(super) fn resolve(&self, mut cell: Cell) -> Cell {
        while cell.is_var() {
            let next = self.cell_at(cell.address());
            if next == cell {
                break;
            }
            cell = next;
        }
        cell
    }

    #[inline(always)]
    pub(super) fn bind(&mut self, var: Cell, value: Cell) {
        self.set_cell(var.address(), value);
        if var.address() < self.heap_barrier {
            self.trail.push(var.address());
        }
    }

    /// Unifies two terms. A failure may leave bindings, which the backtracking after it undoes.
    #[inline(always)]
    pub(crate) fn unify(&mut self, a: Cell, b: Cell) -> bool {
        let (a, b) = (self.resolve(a), self.resolve(b));
        self.unify_tops(a, b).unwrap_or_else(|| self.unify_compounds(a, b))
    }

    #[inline(always)]
    pub(super) fn match_constant(&mut self, term: Cell, constant: Cell) -> bool {
        let term = self.resolve(term);
        if term.is_var() {
            self.bind(term, constant);
        }
        term.is_var() || term == constant
    }

    /// None if the arguments decide.
    #[inline(always)]
    fn unify_tops(&mut self, a: Cell, b: Cell) -> Option<bool> {
        if a == b {
            return Some(true);
        }
        // The younger variable is bound, which needs no trail more often.
        if a.is_var() && !(b.is_var() && a.bits() < b.bits()) {
            self.bind(a, b);
        } else if b.is_var() {
            self.bind(b, a);
        } else {
            return (!a.is_pointer() || a.tag() != b.tag()).then_some(false);
        }
        Some(true)
    }

    fn unify_compounds(&mut self, mut a: Cell, mut b: Cell) -> bool {
        self.unify_stack.clear();
        // A walk longer than the heap has met sharing or a cycle, and starts to remember.
        let (mut steps, mut seen) = (0, None);
        let (mut left, mut right, mut count) = (0, 0, 0);
        loop {
            if steps <= self.heap.top() || seen.get_or_insert_with(HashSet::new).insert((a, b)) {
                if count > 0 {
                    self.unify_stack.push((left, right, count));
                }
                (left, right, count) = (a.address(), b.address(), 2);
                if a.tag() != Tag::List {
                    let functor = self.cell_at(left);
                    if functor != self.cell_at(right) {
                        return false;
                    }
                    (left, right, count) = (left + 1, right + 1, functor.functor().arity());
                }
                steps += count;
            }
            loop {
                if count == 0 {
                    let Some(next) = self.unify_stack.pop() else { return true };
                    (left, right, count) = next;
                }
                (a, b) = (self.resolve(self.cell_at(left)), self.resolve(self.cell_at(right)));
                (left, right, count) = (left + 1, right + 1, count - 1);
                match self.unify_tops(a, b) {
                    Some(true) => {}
                    Some(false) => return false,
                    None => break,
                }
            }
        }
    }

    /// Runs `work`, then undoes its bindings and drops what it built. It must leave no choice point.
    #[inline]
    pub(crate) fn tentatively<T>(&mut self, work: impl FnOnce(&mut Machine) -> T) -> T {
        let (heap, trail) = (self.heap.top(), self.trail.len());
        let barrier = std::mem::replace(&mut self.heap_barrier, heap);
        let result = work(self);
        self.undo_to(trail);
        self.heap.cells.truncate(heap);
        self.heap_barrier = barrier;
        result
    }

    #[inline]
    pub(crate) fn can_unify(&mut self, a: Cell, b: Cell) -> bool {
        let (a, b) = (self.resolve(a), self.resolve(b));
        let alike = a.is_pointer() && a.tag() == b.tag();
        a == b || a.is_var() || b.is_var() || alike && self.tentatively(|m| m.unify_compounds(a, b))
    }

    /// Moves a resolved list past its next element that may unify with a resolved term, judging by their
    /// tops and first arguments. Each element takes one of `steps`, which ends the walk on a cyclic list.
    #[inline(always)]
    pub(crate) fn next_alike(&self, term: Cell, list: &mut Cell, steps: &mut usize) -> Option<Cell> {
        let clash =
            |a: Cell, b: Cell| !(a.is_var() || b.is_var() || a == b || a.is_pointer() && a.tag() == b.tag());
        let first = |term: Cell| self.resolve(self.cell_at(term.address() + 1));
        while list.tag() == Tag::List && *steps > 0 {
            *steps -= 1;
            let item = self.resolve(self.cell_at(list.address()));
            *list = first(*list);
            let is_unlike = if term.tag() == Tag::Struct && item.tag() == Tag::Struct {
                self.cell_at(term.address()) != self.cell_at(item.address())
                    || clash(first(term), first(item))
            } else {
                clash(term, item)
            };
            if !is_unlike {
                return Some(item);
            }
        }
        None
    }

    /// Unifies two terms, or leaves them as they were.
    pub(crate) fn unify_or_undo(&mut self, a: Cell, b: Cell) -> bool {
        let trail = self.trail.len();
        let barrier = std::mem::replace(&mut self.heap_barrier, self.heap.top());
        let unified = self.unify(a, b);
        self.heap_barrier = barrier;
        if !unified {
            self.undo_to(trail);
        }
        let mut kept = trail;
        for at in trail..self.trail.len() {
            self.trail[kept] = self.trail[at];
            kept += usize::from(self.trail[at] < barrier);
        }
        self.trail.truncate(kept);
        unified
    }

    /// Overwrites a cell of the heap until backtracking, as `setarg/3` does.
    pub(crate) fn assign(&mut self, address: usize, value: Cell) {
        let old = std::mem::replace(&mut self.heap.cells[address], value);
        if address < self.heap_barrier {
            self.undo.push(Undo::Cell { address, old });
            self.trail.push(UNDO);
        }
    }

    /// Gives a name a value until backtracking, as `b_setval/2` does.
    pub(crate) fn set_backtrackable(&mut self, key: Atom, value: Cell) {
        let old = self.backtrackable.insert(self.atoms.pin(key), value);
        // One record for each choice point restores the value that it saw.
        let since = self.choices.last().map_or(0, |choice| choice.trail);
        let recorded = matches!(self.undo.last(), Some(Undo::Global { key: last, .. }) if *last == key);
        if !(recorded && self.trail[since..].last() == Some(&UNDO)) {
            self.undo.push(Undo::Global { key, old });
            self.trail.push(UNDO);
        }
    }

    pub(crate) fn backtrackable(&self, key: Atom) -> Option<Cell> {
        self.backtrackable.get(&key).copied()
    }

    #[inline(always)]
    pub(super) fn undo_to(&mut self, length: usize) {
        while self.trail.len() > length {
            match self.trail.pop() {
                Some(UNDO) | None => self.undo_assignment(),
                Some(address) => self.set_cell(address, Cell::pointer(Tag::Ref, address)),
            }
        }
    }

    #[cold]
    fn undo_assignment(&mut self) {
        match self.undo.pop() {
            Some(Undo::Cell { address, old }) => self.set_cell(address, old),
            Some(Undo::Global { key, old: Some(old) }) => drop(self.backtrackable.insert(key, old)),
            Some(Undo::Global { key, old: None }) => drop(self.backtrackable.remove(&key)),
            None => {}
        }
    }
}
