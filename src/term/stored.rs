//! Copies of terms that outlive backtracking: clauses, collected answers, thrown balls.

use std::ops::Deref;
use std::sync::Arc;

use hashbrown::HashMap;
use smallvec::SmallVec;

use super::{Cell, Cells, Heap, Tag};

/// A term in cells of its own, the root first. Two trees are variants exactly when their copies are equal.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Stored(Arc<[Cell]>);

impl Deref for Stored {
    type Target = Cells;

    #[inline(always)]
    fn deref(&self) -> &Cells {
        Cells::new(&self.0)
    }
}

impl Stored {
    #[inline(always)]
    pub(crate) fn root(&self) -> Cell {
        self.0[0]
    }

    #[inline(always)]
    pub(crate) fn cells(&self) -> &[Cell] {
        &self.0
    }

    /// The memory that the copy takes, with the allocator's share.
    pub(crate) fn bytes(&self) -> usize {
        size_of_val(self.cells()) + 32
    }
}

impl Heap {
    pub(crate) fn store(&mut self, term: Cell) -> Stored {
        let start = self.top();
        self.copy_to_top(term);
        Stored(self.cells.drain(start..).map(|cell| cell.shifted(start.wrapping_neg())).collect())
    }

    /// Puts a stored term on the heap, with fresh variables.
    #[inline]
    pub(crate) fn load(&mut self, stored: &Stored) -> Cell {
        self.load_cells(stored.cells())
    }

    /// Like [`Heap::load`], for cells laid out as a stored term's are.
    #[inline]
    pub(crate) fn load_cells(&mut self, cells: &[Cell]) -> Cell {
        let start = self.top();
        self.cells.extend(cells.iter().map(|cell| cell.shifted(start)));
        self.cells[start]
    }

    /// A copy with fresh variables.
    pub(crate) fn copy(&mut self, term: Cell) -> Cell {
        let start = self.top();
        self.copy_to_top(term);
        self.cells[start]
    }

    /// Appends a copy of `term`, root first, that points nowhere outside itself.
    pub(crate) fn copy_to_top(&mut self, term: Cell) {
        let start = self.top();
        // A copy larger than the heap has met sharing or a cycle, and is made again with both kept.
        if !self.copy_breadth_first(term, None) {
            self.cells.truncate(start);
            self.copy_breadth_first(term, Some(&mut HashMap::new()));
        }
    }

    /// Cheney's algorithm. The original's variables are marked with their copies meanwhile.
    #[inline]
    fn copy_breadth_first(&mut self, term: Cell, mut copied: Option<&mut HashMap<Cell, Cell>>) -> bool {
        let start = self.top();
        let limit = if copied.is_some() { usize::MAX } else { 2 * start + (1 << 16) };
        let mut marked: SmallVec<[usize; 16]> = SmallVec::new();
        self.cells.push(term);
        let mut scan = start;
        while scan < self.top() && self.top() <= limit {
            let cell = self.resolve(self.cells[scan]);
            self.cells[scan] = match cell.tag() {
                Tag::Ref => {
                    self.cells[cell.address()] = Cell::pointer(Tag::Mark, scan);
                    marked.push(cell.address());
                    Cell::pointer(Tag::Ref, scan)
                }
                Tag::Mark => Cell::pointer(Tag::Ref, cell.address()),
                Tag::Struct | Tag::List | Tag::Boxed => {
                    let fresh = Cell::pointer(cell.tag(), self.top());
                    let copy = copied.as_mut().map_or(fresh, |copied| *copied.entry(cell).or_insert(fresh));
                    if copy == fresh {
                        let block = cell.address()..self.arg_range(cell).end;
                        self.cells.extend_from_within(block);
                    }
                    copy
                }
                _ => cell,
            };
            scan += 1;
        }
        for address in marked {
            self.cells[address] = Cell::pointer(Tag::Ref, address);
        }
        scan == self.top()
    }
}
