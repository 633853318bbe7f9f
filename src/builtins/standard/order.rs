//! The standard order, and the kinds of unification and matching beyond `=/2`.

use std::cmp::Ordering;
use std::ops::ControlFlow;

use hashbrown::HashSet;
use smallvec::SmallVec;

use crate::machine::{Builtin, Machine};
use crate::term::{Cell, Exception, Result, atom};

macro_rules! comparison {
    ($name:literal, $holds:ident, $help:literal) => {
        Builtin::new($name, "?X, ?Y", $help, |m, args| Ok(order(m, args[0], args[1]).$holds()))
            .core()
            .inline()
    };
}

pub(super) const BUILTINS: &[Builtin] = &[
    comparison!("==", is_eq, "X and Y are the same term, with the same variables."),
    comparison!("\\==", is_ne, "X and Y are not the same term."),
    comparison!(
        "@<",
        is_lt,
        "X comes before Y in the standard order: variables, floats, integers, atoms, compounds."
    ),
    comparison!("@>", is_gt, "X comes after Y in the standard order."),
    comparison!("@=<", is_le, "X does not come after Y in the standard order."),
    comparison!("@>=", is_ge, "X does not come before Y in the standard order."),
    Builtin::new(
        "compare",
        "?Order, ?X, ?Y",
        "Order is <, = or >, as X stands to Y in the standard order.",
        compare,
    )
    .core()
    .inline(),
    Builtin::new(
        "=@=",
        "?X, ?Y",
        "X and Y are variants: the same but for the names of their variables.",
        |m, args| Ok(are_variants(m, args[0], args[1])),
    )
    .inline(),
    Builtin::new("\\=@=", "?X, ?Y", "X and Y are not variants.", |m, args| {
        Ok(!are_variants(m, args[0], args[1]))
    })
    .inline(),
    Builtin::new("?=", "?X, ?Y", "No further binding can change whether X and Y are the same.", |m, args| {
        Ok(order(m, args[0], args[1]).is_eq() || !m.can_unify(args[0], args[1]))
    })
    .inline(),
    Builtin::new(
        "same_term",
        "?X, ?Y",
        "X and Y are equal constants, or lie at one place in memory.",
        |m, args| Ok(args[0] == args[1] || !args[0].is_compound() && order(m, args[0], args[1]).is_eq()),
    )
    .inline(),
    Builtin::new(
        "subsumes_term",
        "?General, ?Specific",
        "Specific is an instance of General. Binds nothing.",
        subsumes,
    )
    .core()
    .inline(),
    Builtin::new(
        "unify_with_occurs_check",
        "?X, ?Y",
        "Unifies X and Y, unless that would make a cycle.",
        unify_soundly,
    )
    .core()
    .inline(),
];

#[inline]
pub(super) fn order(m: &Machine, a: Cell, b: Cell) -> Ordering {
    m.heap.compare(&m.atoms, a, b)
}

fn compare(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    match args[0].as_atom() {
        Some(atom::LESS | atom::EQUALS | atom::GREATER) => {}
        Some(_) => return Err(Exception::domain("order", args[0])),
        None if args[0].is_var() => {}
        None => return Err(Exception::type_error("atom", args[0])),
    }
    let name = match order(m, args[1], args[2]) {
        Ordering::Less => atom::LESS,
        Ordering::Equal => atom::EQUALS,
        Ordering::Greater => atom::GREATER,
    };
    Ok(m.unify(args[0], name.into()))
}

fn are_variants(m: &mut Machine, a: Cell, b: Cell) -> bool {
    if m.heap.functor(a) != m.heap.functor(b) {
        return false;
    }
    // The copy shares no variable with `b`, so its variables can be renamed to those of `b`.
    m.tentatively(|m| {
        let copy = m.heap.copy(a);
        let (own, wanted) = (m.heap.variables(copy), m.heap.variables(b));
        own.len() == wanted.len()
            && own.into_iter().zip(wanted).all(|(var, name)| m.unify(var, name))
            && order(m, copy, b).is_eq()
    })
}

fn subsumes(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let variables = m.heap.variables(args[1]);
    Ok(m.tentatively(|m| {
        let mut seen = HashSet::new();
        m.unify(args[0], args[1])
            && variables.iter().map(|&var| m.heap.resolve(var)).all(|var| var.is_var() && seen.insert(var))
    }))
}

fn unify_soundly(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let mut pending: SmallVec<[(Cell, Cell); 16]> = SmallVec::from_slice(&[(args[0], args[1])]);
    // A walk longer than the heap has met sharing or a cycle, and starts to remember.
    let (mut steps, mut seen) = (0, HashSet::new());
    while let Some((a, b)) = pending.pop() {
        let (a, b) = (m.heap.resolve(a), m.heap.resolve(b));
        if !(a.is_compound() && b.is_compound()) {
            if occurs_in(m, a, b) || occurs_in(m, b, a) || !m.unify(a, b) {
                return Ok(false);
            }
            m.count_inference()?;
        } else if m.heap.functor(a) != m.heap.functor(b) {
            return Ok(false);
        } else if a != b && (steps <= m.heap.top() || seen.insert((a, b))) {
            let (left, right) = (m.heap.args(a), m.heap.args(b));
            steps += left.len();
            pending.extend(left.iter().copied().zip(right.iter().copied()).rev());
        }
    }
    Ok(true)
}

fn occurs_in(m: &Machine, var: Cell, term: Cell) -> bool {
    let stop_at_it = |met| if met == var { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
    var.is_var() && term.is_compound() && m.heap.each_variable(term, stop_at_it).is_break()
}
