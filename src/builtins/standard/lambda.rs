//! Lambdas in the notation of SWI-Prolog's `yall`: `Free/[X, Y]>>Goal`.

use crate::machine::{Builtin, Machine};
use crate::term::{Cell, Exception, Result, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new(">>", "+Parameters, :Body", "A lambda with no arguments.", call_lambda),
    Builtin::new(
        ">>",
        "+Parameters, :Body, ?A",
        "Calls a copy of Body with the list of Parameters bound to the arguments, and any further ones added. \
         In Free/Parameters, the variables of Free are not copied.",
        call_lambda,
    ),
    Builtin::new(">>", "+Parameters, :Body, ?A, ?B", "A lambda with two arguments.", call_lambda),
    Builtin::new(">>", "+Parameters, :Body, ?A, ?B, ?C", "A lambda with three arguments.", call_lambda),
    Builtin::new(">>", "+Parameters, :Body, ?A, ?B, ?C, ?D", "A lambda with four arguments.", call_lambda),
    Builtin::new(
        ">>",
        "+Parameters, :Body, ?A, ?B, ?C, ?D, ?E",
        "A lambda with five arguments.",
        call_lambda,
    ),
    Builtin::new(
        ">>",
        "+Parameters, :Body, ?A, ?B, ?C, ?D, ?E, ?F",
        "A lambda with six arguments.",
        call_lambda,
    ),
    Builtin::new(
        ">>",
        "+Parameters, :Body, ?A, ?B, ?C, ?D, ?E, ?F, ?G",
        "A lambda with seven arguments.",
        call_lambda,
    ),
];

fn call_lambda(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let lambda = m.heap.compound(atom::SHIFT_RIGHT, &args[..2]);
    let copy = m.heap.copy(lambda);
    let Some([mut parameters, body]) = m.heap.matches(copy, atom::SHIFT_RIGHT) else { return Ok(false) };
    if let Some([free, _]) = m.heap.matches(args[0], atom::SLASH)
        && let Some([copied, list]) = m.heap.matches(parameters, atom::SLASH)
    {
        m.unify(copied, free);
        parameters = list;
    }
    let (count, tail) = m.heap.skip_list(parameters);
    if tail != Cell::NIL {
        return Err(if tail.is_var() {
            Exception::instantiation()
        } else {
            Exception::type_error("list", parameters)
        });
    }
    let (bound, further) =
        args[2..].split_at_checked(count).ok_or_else(|| Exception::domain("lambda_parameters", lambda))?;
    for &argument in bound {
        match m.heap.uncons(parameters) {
            Some((parameter, rest)) if m.unify(parameter, argument) => parameters = rest,
            _ => return Ok(false),
        }
    }
    let goal =
        if further.is_empty() { body } else { m.heap.compound(atom::CALL, &[&[body], further].concat()) };
    m.then_call(goal)
}
