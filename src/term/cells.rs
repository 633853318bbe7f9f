//! Reading terms, wherever their cells lie: on the heap or in a stored copy.

use std::ops::{ControlFlow, Range};

use hashbrown::{HashMap, HashSet};
use smallvec::SmallVec;

use super::{Atom, Cell, Exception, Functor, Number, Result, Tag, atom};

/// A run of cells whose pointers count from its start.
#[repr(transparent)]
pub(crate) struct Cells(pub(crate) [Cell]);

/// The top of a dereferenced term. A list cell is the compound `'.'/2`.
#[derive(Debug)]
pub(crate) enum View<'a> {
    Var(Cell),
    Atom(Atom),
    Number(Number),
    Compound(Atom, &'a [Cell]),
}

impl Cells {
    #[inline(always)]
    pub(crate) fn new(cells: &[Cell]) -> &Cells {
        // SAFETY: `Cells` is a transparent wrapper of the slice.
        unsafe { &*(std::ptr::from_ref(cells) as *const Cells) }
    }

    #[inline(always)]
    pub(crate) fn resolve(&self, mut cell: Cell) -> Cell {
        while cell.is_var() {
            let next = self.0[cell.address()];
            if next == cell {
                break;
            }
            cell = next;
        }
        cell
    }

    pub(crate) fn view(&self, cell: Cell) -> View<'_> {
        let cell = self.resolve(cell);
        match (self.callable(cell), self.number(cell)) {
            (Some((name, _)), _) if cell.tag() == Tag::Atom => View::Atom(name),
            (Some((name, args)), _) => View::Compound(name, args),
            (_, Some(number)) => View::Number(number),
            _ => View::Var(cell),
        }
    }

    /// Where the arguments of a resolved cell lie. A boxed number's digits count as arguments.
    #[inline(always)]
    pub(crate) fn arg_range(&self, cell: Cell) -> Range<usize> {
        let at = cell.address();
        match cell.tag() {
            Tag::List => at..at + 2,
            Tag::Struct | Tag::Boxed => at + 1..at + 1 + self.0[at].functor().arity(),
            _ => 0..0,
        }
    }

    /// Where the Nth argument of a resolved cell lies, if it is a compound that has one.
    #[inline(always)]
    pub(crate) fn argument_address(&self, cell: Cell, n: usize) -> Option<usize> {
        let range = self.arg_range(cell);
        (cell.is_compound() && (1..=range.len()).contains(&n)).then(|| range.start + n - 1)
    }

    /// The name and arguments of an atom or a compound. The arguments are not resolved.
    #[inline]
    pub(crate) fn callable(&self, cell: Cell) -> Option<(Atom, &[Cell])> {
        let cell = self.resolve(cell);
        let name = match cell.tag() {
            Tag::Atom => cell.name(),
            Tag::List => atom::DOT,
            Tag::Struct => self.0[cell.address()].name(),
            _ => return None,
        };
        Some((name, &self.0[self.arg_range(cell)]))
    }

    #[inline]
    pub(crate) fn functor(&self, cell: Cell) -> Option<Functor> {
        self.callable(cell).map(|(name, args)| Functor::new(name, args.len()))
    }

    /// The arguments of a compound, not resolved; none for any other term.
    #[inline]
    pub(crate) fn args(&self, cell: Cell) -> &[Cell] {
        self.callable(cell).map_or(&[], |(_, args)| args)
    }

    /// The resolved arguments of `cell`, if it is `name/N`.
    #[inline]
    pub(crate) fn matches<const N: usize>(&self, cell: Cell, name: Atom) -> Option<[Cell; N]> {
        let (found, args) = self.callable(cell)?;
        let mut args: [Cell; N] = args.try_into().ok().filter(|_| found == name)?;
        for arg in &mut args {
            *arg = self.resolve(*arg);
        }
        Some(args)
    }

    /// The resolved head and tail of a resolved list cell.
    #[inline]
    pub(crate) fn uncons(&self, list: Cell) -> Option<(Cell, Cell)> {
        let part = |offset| self.resolve(self.0[list.address() + offset]);
        (list.tag() == Tag::List).then(|| (part(0), part(1)))
    }

    /// Walks a list to its end: the number of elements and the resolved tail. The tail of a cyclic
    /// list is a list cell.
    pub(crate) fn skip_list(&self, list: Cell) -> (usize, Cell) {
        let (mut length, mut rest) = (0usize, self.resolve(list));
        let mut landmark = rest;
        while rest.tag() == Tag::List {
            rest = self.resolve(self.0[rest.address() + 1]);
            length += 1;
            if rest == landmark {
                break;
            }
            // Brent's cycle detection.
            if length.is_power_of_two() {
                landmark = rest;
            }
        }
        (length, rest)
    }

    /// The resolved elements of a proper list, or the standard's error.
    pub(crate) fn list(&self, list: Cell) -> Result<Vec<Cell>> {
        let (length, tail) = self.skip_list(list);
        if tail != Cell::NIL {
            return Err(if tail.is_var() {
                Exception::instantiation()
            } else {
                Exception::type_error("list", list)
            });
        }
        let mut rest = list;
        let items = (0..length).map(|_| {
            let at = self.resolve(rest).address();
            rest = self.0[at + 1];
            self.resolve(self.0[at])
        });
        Ok(items.collect())
    }

    /// Visits the variables of a term from left to right, some perhaps more than once.
    pub(crate) fn each_variable(
        &self,
        term: Cell,
        mut visit: impl FnMut(Cell) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut pending: SmallVec<[Cell; 16]> = SmallVec::new();
        pending.push(term);
        // A walk longer than there are cells has met sharing or a cycle, and starts to remember.
        let (mut steps, mut seen) = (0, HashSet::new());
        while let Some(cell) = pending.pop() {
            let cell = self.resolve(cell);
            steps += 1;
            if cell.is_var() {
                visit(cell)?;
            } else if cell.is_compound() && (steps <= self.0.len() || seen.insert(cell)) {
                let args = &self.0[self.arg_range(cell)];
                steps += args.len() - 1;
                pending.extend(args.iter().rev().copied().filter(|arg| arg.is_pointer()));
            }
        }
        ControlFlow::Continue(())
    }

    /// The distinct variables of a term, in order of first appearance.
    pub(crate) fn variables(&self, term: Cell) -> Vec<Cell> {
        const SCANNED: usize = 16;
        let (mut found, mut seen) = (Vec::new(), HashSet::new());
        let _ = self.each_variable(term, |var| {
            // The first few are quicker to scan than to hash.
            if !found.iter().take(SCANNED).any(|&old| old == var)
                && (found.len() < SCANNED || seen.insert(var))
            {
                found.push(var);
            }
            ControlFlow::Continue(())
        });
        found
    }

    pub(crate) fn is_ground(&self, term: Cell) -> bool {
        self.each_variable(term, |_| ControlFlow::Break(())).is_continue()
    }

    pub(crate) fn is_acyclic(&self, term: Cell) -> bool {
        // Most terms are trees, which a plain walk proves by ending in time.
        let mut pending: SmallVec<[Cell; 16]> = SmallVec::new();
        pending.push(term);
        let mut steps = 0;
        while let Some(cell) = pending.pop() {
            let args = self.args(cell);
            steps += args.len();
            if steps > self.0.len() {
                return self.has_no_back_edge(term);
            }
            pending.extend(args.iter().copied().filter(|arg| arg.is_pointer()));
        }
        true
    }

    fn has_no_back_edge(&self, term: Cell) -> bool {
        let mut on_path: HashMap<Cell, bool> = HashMap::new();
        let mut pending = vec![(self.resolve(term), false)];
        while let Some((cell, leaving)) = pending.pop() {
            match on_path.get(&cell) {
                _ if leaving => drop(on_path.insert(cell, false)),
                Some(true) => return false,
                Some(false) => {}
                None => {
                    on_path.insert(cell, true);
                    pending.push((cell, true));
                    let args = self.args(cell).iter().map(|&arg| self.resolve(arg));
                    pending.extend(args.filter(|arg| arg.is_compound()).map(|arg| (arg, false)));
                }
            }
        }
        true
    }
}
