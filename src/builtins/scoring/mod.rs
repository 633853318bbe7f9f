//! Tree search and maximum entropy.

mod arcs;
mod maxent;
mod maxent_file;
mod trees;

use super::Family;
use crate::machine::Machine;
use crate::term::{Cell, Exception, Result};

pub(super) const FAMILIES: &[Family] = &[
    Family { title: "Tree search", builtins: trees::BUILTINS },
    Family { title: "Maximum entropy", builtins: maxent::BUILTINS },
];

/// The name and the resolved argument of an option such as `l2(0.5)`.
fn option<'a>(m: &'a Machine, option: Cell, domain: &str) -> Result<(&'a str, Cell)> {
    match m.heap.callable(option) {
        Some((name, &[value])) => Ok((m.atoms.text(name), m.heap.resolve(value))),
        _ if option.is_var() => Err(Exception::instantiation()),
        _ => Err(Exception::domain(domain, option)),
    }
}

/// An integer of at least `least`. One too large for a cell is as good as no limit.
fn count(m: &Machine, cell: Cell, least: u8) -> Result<usize> {
    let number = m.heap.number(cell).filter(|_| m.heap.is_integer(cell));
    let value = number.ok_or_else(|| Exception::expected("integer", cell))?.to_f64();
    let domain = if least == 0 { "not_less_than_zero" } else { "positive_integer" };
    if value < f64::from(least) { Err(Exception::domain(domain, cell)) } else { Ok(value as usize) }
}

/// A number that is finite, with room to add up many like it.
fn finite(m: &Machine, cell: Cell) -> Result<f64> {
    let value = m.heap.number(cell).ok_or_else(|| Exception::expected("number", cell))?.to_f64();
    if value.abs() <= 1e290 { Ok(value) } else { Err(Exception::domain("finite_number", cell)) }
}

fn non_negative(m: &Machine, cell: Cell) -> Result<f64> {
    let value = finite(m, cell)?;
    if value < 0.0 { Err(Exception::domain("not_less_than_zero", cell)) } else { Ok(value) }
}
