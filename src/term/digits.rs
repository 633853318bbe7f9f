//! The commonest steps on big integers, worked on their digits in the heap. Converting to a `BigInt` and
//! back would take longer than the step itself.

use std::ops::Range;

use super::{Cell, Functor, Heap, Tag, atom};

/// Larger integers are left to the general way, which checks the limits.
const MAX_DIGITS: usize = 1 << 14;

impl Heap {
    /// The product of a big integer and a positive one of a single digit, in either order.
    pub(crate) fn scale_big(&mut self, a: Cell, b: Cell) -> Option<Cell> {
        let (big, factor) = if a.tag() == Tag::Int { (b, a) } else { (a, b) };
        let factor = u64::from(u32::try_from(factor.as_int()?).ok().filter(|&factor| factor > 0)?);
        let (sign, digits) = self.digits(big)?;
        Some(self.carry_through(sign, digits.len(), |cells, at| digit(cells[digits.start + at]) * factor))
    }

    /// The sum of two big integers of one sign.
    pub(crate) fn add_bigs(&mut self, a: Cell, b: Cell) -> Option<Cell> {
        let ((sign, a), (other_sign, b)) = (self.digits(a)?, self.digits(b)?);
        let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let column = |cells: &[Cell], at| {
            digit(cells[long.start + at]) + if at < short.len() { digit(cells[short.start + at]) } else { 0 }
        };
        (sign == other_sign).then(|| self.carry_through(sign, long.len(), column))
    }

    /// The sign of a resolved big integer, and where its digits lie.
    fn digits(&self, cell: Cell) -> Option<(Cell, Range<usize>)> {
        let parts = self.arg_range(cell);
        (cell.tag() == Tag::Boxed && self.is_integer(cell) && parts.len() <= MAX_DIGITS)
            .then(|| (self.cells[parts.start], parts.start + 1..parts.end))
    }

    /// Boxes the number whose columns, from the lowest, have these values.
    #[inline]
    fn carry_through(&mut self, sign: Cell, count: usize, column: impl Fn(&[Cell], usize) -> u64) -> Cell {
        let (start, mut carry) = (self.top(), 0);
        self.cells.resize(start + 2 + count, sign);
        let (old, new) = self.cells.split_at_mut(start + 2);
        for (at, cell) in new.iter_mut().enumerate() {
            let total = column(old, at) + carry;
            (*cell, carry) = (Cell::int((total as u32).into()), total >> 32);
        }
        if carry > 0 {
            self.cells.push(Cell::int(carry as i64));
        }
        self.cells[start] = Functor::new(atom::BIG_BOX, self.top() - start - 1).cell();
        Cell::pointer(Tag::Boxed, start)
    }
}

fn digit(cell: Cell) -> u64 {
    cell.address() as u64
}
