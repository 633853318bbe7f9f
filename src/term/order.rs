//! The standard order of terms: variables, floats, integers, atoms, then compounds.

use std::cmp::Ordering;

use hashbrown::HashSet;
use smallvec::SmallVec;

use super::{Atoms, Cell, Cells, Tag};

impl Cells {
    #[inline]
    pub(crate) fn compare(&self, atoms: &Atoms, a: Cell, b: Cell) -> Ordering {
        let (a, b) = (self.resolve(a), self.resolve(b));
        match (a.as_int(), b.as_int()) {
            (Some(a), Some(b)) => a.cmp(&b),
            _ if a.tag() == Tag::Atom && b.tag() == Tag::Atom => atoms.order(a.name(), b.name()),
            _ if a.is_compound() && b.is_compound() => self.compare_compounds(atoms, a, b),
            _ => self.compare_tops(atoms, a, b),
        }
    }

    fn compare_compounds(&self, atoms: &Atoms, mut a: Cell, mut b: Cell) -> Ordering {
        // Argument pairs still to compare: two addresses and how many.
        let mut pending: SmallVec<[(usize, usize, usize); 8]> = SmallVec::new();
        // A walk longer than there are cells has met sharing or a cycle, and starts to remember.
        let (mut steps, mut seen) = (0, None);
        loop {
            if a != b {
                let order = match (a.as_int(), b.as_int()) {
                    (Some(a), Some(b)) => a.cmp(&b),
                    _ => self.compare_tops(atoms, a, b),
                };
                if order.is_ne() {
                    return order;
                }
                if a.is_compound()
                    && (steps <= self.0.len() || seen.get_or_insert_with(HashSet::new).insert((a, b)))
                {
                    let args = self.arg_range(a);
                    steps += args.len();
                    pending.push((args.start, self.arg_range(b).start, args.len()));
                }
            }
            let Some((left, right, count)) = pending.pop() else { return Ordering::Equal };
            if count > 1 {
                pending.push((left + 1, right + 1, count - 1));
            }
            (a, b) = (self.resolve(self.0[left]), self.resolve(self.0[right]));
        }
    }

    /// Compares two resolved cells, leaving aside the arguments of compounds.
    fn compare_tops(&self, atoms: &Atoms, a: Cell, b: Cell) -> Ordering {
        let rank = |cell: Cell| match cell.tag() {
            Tag::Ref => 0,
            Tag::Boxed if !self.is_integer(cell) => 1,
            Tag::Boxed | Tag::Int => 2,
            Tag::Atom => 3,
            _ => 4,
        };
        rank(a).cmp(&rank(b)).then_with(|| {
            if let (Some(a), Some(b)) = (self.functor(a), self.functor(b)) {
                return a.arity().cmp(&b.arity()).then_with(|| atoms.order(a.name(), b.name()));
            }
            if let (Some(a), Some(b)) = (self.as_float(a), self.as_float(b)) {
                return a.total_cmp(&b);
            }
            match (self.number(a), self.number(b)) {
                (Some(a), Some(b)) => a.compare(&b).unwrap_or(Ordering::Equal),
                _ => a.address().cmp(&b.address()),
            }
        })
    }
}
