//! Checking resolved arguments, with the standard's errors.

use crate::machine::Machine;
use crate::term::{Atom, Cell, Exception, Result};

/// Below this many cells, the machine's own next look at the memory limit is soon enough.
const FEW_CELLS: usize = 1 << 12;

pub(super) fn atom(cell: Cell) -> Result<Atom> {
    cell.as_atom().ok_or_else(|| Exception::expected("atom", cell))
}

/// An integer. One too large for a cell gives the nearer bound, which no length or index reaches.
#[inline]
pub(super) fn integer(m: &Machine, cell: Cell) -> Result<i64> {
    match cell.as_int() {
        Some(value) => Ok(value),
        None if !m.heap.is_integer(cell) => Err(Exception::expected("integer", cell)),
        None if m.heap.number(cell).is_some_and(|big| big.to_f64() < 0.0) => Ok(Cell::MIN_INT),
        None => Ok(Cell::MAX_INT),
    }
}

#[inline]
pub(super) fn natural(m: &Machine, cell: Cell) -> Result<usize> {
    usize::try_from(integer(m, cell)?).map_err(|_| Exception::domain("not_less_than_zero", cell))
}

/// None for a variable.
#[inline]
pub(super) fn optional_natural(m: &Machine, cell: Cell) -> Result<Option<usize>> {
    if cell.is_var() { Ok(None) } else { natural(m, cell).map(Some) }
}

/// Checks that an argument which receives a list could be one.
#[inline]
pub(super) fn partial_list(m: &Machine, list: Cell) -> Result<()> {
    let (_, tail) = m.heap.skip_list(list);
    if tail == Cell::NIL || tail.is_var() { Ok(()) } else { Err(Exception::type_error("list", list)) }
}

/// Raises a resource error unless this many more cells fit.
#[inline]
pub(super) fn reserve(m: &Machine, cells: usize) -> Result<()> {
    if cells < FEW_CELLS { Ok(()) } else { m.check_memory(cells.saturating_mul(size_of::<Cell>())) }
}

pub(super) fn unify_list(m: &mut Machine, target: Cell, items: &[Cell]) -> Result<bool> {
    reserve(m, 2 * items.len())?;
    let list = m.heap.list_of(items.iter().copied());
    Ok(m.unify(target, list))
}
