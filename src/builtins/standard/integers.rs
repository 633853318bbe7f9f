//! Relations over integers.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::generate;
use crate::machine::{Builtin, Machine, Next};
use crate::term::{Cell, Exception, Result};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "between",
        "+Low, +High, ?N",
        "N is an integer from Low to High, which may be inf.",
        between,
    ),
    Builtin::new("succ", "?N, ?Next", "Next is N + 1, and neither is negative.", succ).inline(),
    Builtin::new("plus", "?X, ?Y, ?Sum", "Sum is X + Y. Any one of them may be unbound.", plus).inline(),
];

fn big(m: &Machine, cell: Cell) -> Result<BigInt> {
    m.heap.number(cell).and_then(|number| number.to_big()).ok_or_else(|| Exception::expected("integer", cell))
}

fn unify_big(m: &mut Machine, target: Cell, value: BigInt) -> bool {
    let value = m.heap.put_number(&value.into());
    m.unify(target, value)
}

fn between(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let endless = args[1].as_atom().is_some_and(|name| matches!(m.atoms.text(name), "inf" | "infinite"));
    match (args[0].as_int(), if endless { Some(i64::MAX) } else { args[1].as_int() }, args[2].as_int()) {
        (Some(low), Some(high), Some(n)) => return Ok((low..=high).contains(&n)),
        (Some(mut next), Some(high), None) if args[2].is_var() => {
            if next >= high {
                return Ok(next == high && m.unify(args[2], args[0]));
            }
            return generate(m, move |m, args| {
                let n = m.heap.integer(next);
                next += 1;
                Ok(Next::after(m.unify(args[2], n), next <= high))
            });
        }
        _ => {}
    }
    let (mut next, high) = (big(m, args[0])?, if endless { None } else { Some(big(m, args[1])?) });
    let within = move |n: &BigInt| high.as_ref().is_none_or(|high| n <= high);
    if !args[2].is_var() {
        return big(m, args[2]).map(|n| next <= n && within(&n));
    }
    generate(m, move |m, args| {
        let unified = within(&next) && unify_big(m, args[2], next.clone());
        next += 1;
        Ok(Next::after(unified, within(&next)))
    })
}

fn succ(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    match (args[0].as_int(), args[1].as_int()) {
        (Some(n @ 0..Cell::MAX_INT), None) if args[1].is_var() => {
            return Ok(m.unify(args[1], Cell::int(n + 1)));
        }
        (None, Some(next @ 1..)) if args[0].is_var() => return Ok(m.unify(args[0], Cell::int(next - 1))),
        _ => {}
    }
    let natural = |cell: Cell| match big(m, cell) {
        _ if cell.is_var() => Ok(None),
        Ok(n) if n.is_negative() => Err(Exception::domain("not_less_than_zero", cell)),
        n => n.map(Some),
    };
    match (natural(args[0])?, natural(args[1])?) {
        (Some(n), _) => Ok(unify_big(m, args[1], n + 1)),
        (None, Some(next)) => Ok(!next.is_zero() && unify_big(m, args[0], next - 1)),
        (None, None) => Err(Exception::instantiation()),
    }
}

fn plus(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    if let Some(&odd) = args.iter().find(|&&arg| !arg.is_var() && m.heap.number(arg).is_none()) {
        return Err(Exception::type_error("integer", odd));
    }
    let (unknown, operator, operands) = match *args {
        [x, y, sum] if x.is_var() => (x, "-", [sum, y]),
        [x, y, sum] if y.is_var() => (y, "-", [sum, x]),
        _ => (args[2], "+", [args[0], args[1]]),
    };
    let expression = m.compound(operator, &operands);
    let value = m.evaluate_to_cell(expression)?;
    Ok(m.unify(unknown, value))
}
