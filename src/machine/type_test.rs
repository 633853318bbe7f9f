//! The standard's type tests, which compile to one instruction.

use crate::store::code::TypeTest;
use crate::term::{Atom, Cell, Cells, Tag, atom};

impl TypeTest {
    pub(crate) fn named(name: Atom) -> Option<TypeTest> {
        Some(match name {
            atom::VAR => TypeTest::Var,
            atom::NONVAR => TypeTest::NonVar,
            atom::ATOM => TypeTest::Atom,
            atom::ATOMIC => TypeTest::Atomic,
            atom::NUMBER => TypeTest::Number,
            atom::INTEGER => TypeTest::Integer,
            atom::FLOAT => TypeTest::Float,
            atom::COMPOUND => TypeTest::Compound,
            atom::CALLABLE => TypeTest::Callable,
            _ => return None,
        })
    }

    /// Tests a resolved cell.
    #[inline]
    pub(crate) fn holds(self, cells: &Cells, cell: Cell) -> bool {
        match self {
            TypeTest::Var => cell.is_var(),
            TypeTest::NonVar => !cell.is_var(),
            TypeTest::Atom => cell.tag() == Tag::Atom,
            TypeTest::Atomic => !cell.is_var() && !cell.is_compound(),
            TypeTest::Number => matches!(cell.tag(), Tag::Int | Tag::Boxed),
            TypeTest::Integer => cells.is_integer(cell),
            TypeTest::Float => cells.as_float(cell).is_some(),
            TypeTest::Compound => cell.is_compound(),
            TypeTest::Callable => cell.is_compound() || cell.tag() == Tag::Atom,
        }
    }
}
