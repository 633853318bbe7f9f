//! Evaluation and comparison, for calls that were not compiled to instructions.

use crate::machine::arith::orderings;
use crate::machine::{Builtin, Machine};
use crate::term::{Atom, Cell, Result, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new("is", "?Value, +Expression", "Unifies Value with the value of Expression.", is)
        .core()
        .inline(),
    comparison("<", "The value of X is less than that of Y.", |m, args| compare(m, atom::LESS, args)),
    comparison(">", "The value of X is greater than that of Y.", |m, args| compare(m, atom::GREATER, args)),
    comparison("=<", "The value of X is at most that of Y.", |m, args| compare(m, atom::LESS_EQUAL, args)),
    comparison(">=", "The value of X is at least that of Y.", |m, args| {
        compare(m, atom::GREATER_EQUAL, args)
    }),
    comparison("=:=", "X and Y have equal values.", |m, args| compare(m, atom::ARITH_EQUAL, args)),
    comparison("=\\=", "X and Y have different values.", |m, args| compare(m, atom::ARITH_UNEQUAL, args)),
];

const fn comparison(
    name: &'static str,
    help: &'static str,
    run: fn(&mut Machine, &[Cell]) -> Result<bool>,
) -> Builtin {
    Builtin::new(name, "+X, +Y", help, run).core().inline()
}

fn is(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let value = m.evaluate_to_cell(args[1])?;
    Ok(m.unify(args[0], value))
}

fn compare(m: &mut Machine, name: Atom, args: &[Cell]) -> Result<bool> {
    m.compare_values(orderings(name).unwrap_or(0), args[0], args[1])
}
