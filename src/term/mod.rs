//! Terms: atoms, tagged cells, numbers, the standard order, and copies kept off the heap.
//!
//! Nothing here recurses over a term, and every walk ends on a cyclic one.

pub(crate) mod atom;
mod atom_table;
mod cell;
mod cells;
mod digits;
mod exception;
mod heap;
mod number;
mod order;
mod stored;

pub(crate) use atom::Atom;
pub(crate) use atom_table::{AtomMarks, Atoms};
pub(crate) use cell::{Cell, Functor, Tag};
pub(crate) use cells::{Cells, View};
pub(crate) use exception::{Exception, Fault, Result, Stop};
pub(crate) use heap::Heap;
pub(crate) use number::Number;
pub(crate) use stored::Stored;
