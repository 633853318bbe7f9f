//! The list predicates that are quicker in Rust. The plain relations are in `kb/lib/lists.pl`.

use std::cmp::Ordering;

use super::arguments::{integer, optional_natural, reserve};
use super::generate;
use super::order::order;
use crate::machine::{Builtin, Machine, Next};
use crate::term::{Atom, Cell, Exception, Result, Tag};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new("length", "?List, ?Length", "List has this many elements.", length),
    Builtin::new(
        "memberchk",
        "?X, ?List",
        "Unifies X with the first element of List that it can.",
        memberchk,
    )
    .inline(),
    Builtin::new("$skip_list", "?List, -Length, -Tail", "", |m, args| {
        let (length, tail) = m.heap.skip_list(args[0]);
        Ok(m.unify(args[1], Cell::size(length)) && m.unify(args[2], tail))
    })
    .inline(),
    Builtin::new("$find_in_tree", "?Key, +Tree, ?Value", "", find_in_tree).inline(),
    Builtin::new("$drop", "+N, ?List, ?Rest", "", drop_elements).inline(),
];

/// A list of new variables, ending in `tail`.
fn fresh_list(m: &mut Machine, length: usize, tail: Cell) -> Result<Cell> {
    reserve(m, 2 * length)?;
    let start = m.heap.top();
    Ok(m.heap.list_with_tail((0..length).map(|n| Cell::pointer(Tag::Ref, start + 2 * n)), tail))
}

fn length(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (known, tail) = m.heap.skip_list(args[0]);
    let wanted = optional_natural(m, args[1])?;
    if tail == Cell::NIL {
        return Ok(m.unify(args[1], Cell::size(known)));
    }
    if !tail.is_var() {
        return Err(Exception::type_error("list", args[0]));
    }
    if let Some(wanted) = wanted {
        let Some(more) = wanted.checked_sub(known) else { return Ok(false) };
        let rest = fresh_list(m, more, Cell::NIL)?;
        return Ok(m.unify(tail, rest));
    }
    if tail == args[1] {
        return Err(Exception::resource("finite_memory").because("no list ends in its own length"));
    }
    let mut more = 0;
    generate(m, move |m, args| {
        let ((known, tail), rest) = (m.heap.skip_list(args[0]), fresh_list(m, more, Cell::NIL)?);
        let unified = m.unify(tail, rest) && m.unify(args[1], Cell::size(known + more));
        more += 1;
        Ok(Next::after(unified, true))
    })
}

fn memberchk(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (wanted, mut rest) = (args[0], args[1]);
    // A list with more elements than the heap has cells is cyclic.
    let mut steps = m.heap.top();
    while let Some(item) = m.next_alike(wanted, &mut rest, &mut steps) {
        if item == wanted || m.unify_or_undo(wanted, item) {
            return Ok(true);
        }
    }
    if rest.is_var() {
        let tail = m.heap.var();
        let list = m.heap.list_with_tail([wanted], tail);
        return Ok(m.unify(rest, list));
    }
    if rest == Cell::NIL { Ok(false) } else { Err(Exception::type_error("list", rest)) }
}

/// What is left of a list after N elements. A partial list grows to fit.
fn drop_elements(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let Ok(mut left) = usize::try_from(integer(m, args[0])?) else { return Ok(false) };
    let mut rest = args[1];
    while left > 0 {
        if rest.is_var() {
            let list = fresh_list(m, left, args[2])?;
            return Ok(m.unify(rest, list));
        }
        if rest.tag() != Tag::List {
            return Ok(false);
        }
        (rest, left) = (m.heap.resolve(m.heap.cells[rest.address() + 1]), left - 1);
        if left % (1 << 20) == 1 << 19 {
            m.budget.check()?;
        }
    }
    Ok(m.unify(args[2], rest))
}

/// Looks a key up in a tree of `kb/lib/assoc.pl`.
fn find_in_tree(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    const NODE: Atom = Atom::ascii(b't');
    // No balanced tree that fits in memory is deeper, so this bound stops only a cycle.
    const MAX_DEPTH: usize = 100;
    let mut tree = args[1];
    for _ in 0..MAX_DEPTH {
        tree = match m.heap.callable(tree) {
            Some((NODE, [])) => return Ok(false),
            Some((NODE, &[key, value, _, left, right])) => match order(m, args[0], key) {
                Ordering::Less => left,
                Ordering::Equal => return Ok(m.unify(args[2], value)),
                Ordering::Greater => right,
            },
            _ => break,
        };
    }
    Err(Exception::expected("assoc", args[1]))
}
