//! Sorting lists in the standard order.
//!
//! The merge sort is our own because the standard library's cannot be interrupted, and may panic on
//! cyclic terms, whose order is not total.

use std::cmp::Ordering;

use super::arguments::{self, natural, partial_list, reserve, unify_list};
use super::order::order;
use crate::machine::{Builtin, Machine};
use crate::term::{Cell, Exception, Result, Tag, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new("sort", "+List, ?Sorted", "Sorts in the standard order, and drops duplicates.", |m, args| {
        sort_list(m, args[0], args[1], Way { descending: false, unique: true }, |_, item| Ok(item))
    })
    .core()
    .inline(),
    Builtin::new("msort", "+List, ?Sorted", "Sorts in the standard order, and keeps duplicates.", |m, args| {
        sort_list(m, args[0], args[1], Way::STABLE, |_, item| Ok(item))
    })
    .inline(),
    Builtin::new("keysort", "+Pairs, ?Sorted", "Sorts Key-Value pairs by key. Equal keys keep their order.", keysort)
        .core()
        .inline(),
    Builtin::new(
        "sort",
        "+Key, +Order, +List, ?Sorted",
        "Sorts by argument Key (0 for the whole term, or a path as a list). Order is @< or @>, which drop duplicates, or @=< or @>=.",
        sort_by_argument,
    )
    .inline(),
];

#[derive(Clone, Copy)]
pub(super) struct Way {
    descending: bool,
    /// Keeps only the first of the items with equal keys.
    unique: bool,
}

impl Way {
    pub(super) const STABLE: Way = Way { descending: false, unique: false };
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    /// Where prefixes differ they give the order, with no look at the heap.
    prefix: u64,
    pub(super) key: Cell,
    pub(super) item: Cell,
}

impl Entry {
    pub(super) fn new(key: Cell, item: Cell) -> Entry {
        Entry { prefix: 0, key, item }
    }
}

fn sort_list(
    m: &mut Machine,
    list: Cell,
    sorted: Cell,
    way: Way,
    key: impl Fn(&Machine, Cell) -> Result<Cell>,
) -> Result<bool> {
    let mut items = m.heap.list(list)?;
    partial_list(m, sorted)?;
    if items.iter().all(|&item| item.tag() == Tag::Int)
        && items.first().is_none_or(|&first| key(m, first).is_ok())
    {
        items.sort_unstable_by_key(|item| item.bits() as i64);
        if way.unique {
            items.dedup();
        }
        if way.descending {
            items.reverse();
        }
    } else {
        reserve(m, 6 * items.len())?;
        let mut entries = Vec::with_capacity(items.len());
        for item in items.drain(..) {
            entries.push(Entry::new(key(m, item)?, item));
        }
        items.extend(sort(m, entries, way)?.iter().map(|entry| entry.item));
    }
    unify_list(m, sorted, &items)
}

fn keysort(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let key = |m: &Machine, pair| {
        m.heap.matches(pair, atom::MINUS).map(|[key, _]| key).ok_or_else(|| Exception::expected("pair", pair))
    };
    partial_list(m, args[1])?;
    let mut rest = args[1];
    while let Some((pair, tail)) = m.heap.uncons(rest) {
        if !pair.is_var() {
            key(m, pair)?;
        }
        rest = tail;
    }
    sort_list(m, args[0], args[1], Way::STABLE, key)
}

fn sort_by_argument(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let mut path = if args[0].tag() == Tag::List { m.heap.list(args[0])? } else { vec![args[0]] };
    path.retain(|&step| step != Cell::int(0));
    for &step in &path {
        natural(m, step)?;
    }
    let (descending, unique) = match m.atoms.text(arguments::atom(args[1])?) {
        "@<" | "<" => (false, true),
        "@=<" | "=<" => (false, false),
        "@>" | ">" => (true, true),
        "@>=" | ">=" => (true, false),
        _ => return Err(Exception::domain("order", args[1])),
    };
    sort_list(m, args[2], args[3], Way { descending, unique }, |m, item| {
        path.iter().try_fold(item, |term, &step| match super::terms::argument_address(m, step, term)? {
            Some(at) => Ok(m.heap.resolve(m.heap.cells[at])),
            None => Err(Exception::existence("argument", step).because(format!("in {}", m.quote(term)))),
        })
    })
}

/// A stable sort of entries whose keys are resolved.
pub(super) fn sort(m: &Machine, mut entries: Vec<Entry>, way: Way) -> Result<Vec<Entry>> {
    set_prefixes(m, &mut entries);
    let (mut looks, mut stopped) = (0u32, Ok(()));
    let mut compare = |a: &Entry, b: &Entry| {
        let ordering = a.prefix.cmp(&b.prefix).then_with(|| {
            // Once a limit has passed, the rest is quick and its result is dropped.
            if a.key == b.key || stopped.is_err() {
                return Ordering::Equal;
            }
            looks = looks.wrapping_add(1);
            if looks.is_multiple_of(64) {
                stopped = m.budget.check();
            }
            order(m, a.key, b.key)
        });
        if way.descending { ordering.reverse() } else { ordering }
    };
    merge_sort(&mut entries, &mut Vec::new(), &mut |a, b| compare(a, b).is_lt());
    if way.unique {
        entries.dedup_by(|a, b| compare(a, b).is_eq());
    }
    stopped.map(|()| entries)
}

/// Takes prefixes from the keys or, while all are compounds of one functor, from their first arguments.
fn set_prefixes(m: &Machine, entries: &mut [Entry]) {
    const MAX_DEPTH: usize = 3;
    let lead = |key: Cell, depth| (0..depth).fold(key, |term, _| m.heap.resolve(m.heap.args(term)[0]));
    let alike = |&depth: &usize| {
        let mut functors = entries.iter().map(|entry| m.heap.functor(lead(entry.key, depth)));
        let first = functors.next().flatten().filter(|functor| functor.arity() > 0);
        first.is_some() && functors.all(|functor| functor == first)
    };
    let depth = (0..MAX_DEPTH).take_while(alike).count();
    for entry in entries {
        entry.prefix = prefix(m, lead(entry.key, depth));
    }
}

/// The kind of a term in three bits, then as much of its value as fits, in the standard order.
fn prefix(m: &Machine, term: Cell) -> u64 {
    const SIGN: u64 = 1 << 63;
    let first_bytes = |name| {
        let mut bytes = m.atoms.text(name).bytes();
        u64::from_be_bytes(std::array::from_fn(|_| bytes.next().unwrap_or(0)))
    };
    let (kind, value) = match (term.tag(), m.heap.as_float(term)) {
        (Tag::Ref, _) => (0, 0),
        (_, Some(float)) if float.is_sign_negative() => (1, !float.to_bits()),
        (_, Some(float)) => (1, float.to_bits() | SIGN),
        (Tag::Int | Tag::Boxed, _) => (2, (arguments::integer(m, term).unwrap_or(0) << 3) as u64 ^ SIGN),
        (Tag::Atom, _) => (3, first_bytes(term.name())),
        _ => match m.heap.functor(term) {
            Some(functor) if functor.arity() < 0xFF => {
                (4, (functor.arity() as u64) << 56 | first_bytes(functor.name()) >> 8)
            }
            _ => (4, u64::MAX),
        },
    };
    kind << 61 | value >> 3
}

/// Its depth is the logarithm of the length.
fn merge_sort(entries: &mut [Entry], left: &mut Vec<Entry>, less: &mut impl FnMut(&Entry, &Entry) -> bool) {
    if entries.len() <= 6 {
        for end in 1..entries.len() {
            let mut at = end;
            while at > 0 && less(&entries[at], &entries[at - 1]) {
                entries.swap(at, at - 1);
                at -= 1;
            }
        }
        return;
    }
    let middle = entries.len() / 2;
    merge_sort(&mut entries[..middle], left, less);
    merge_sort(&mut entries[middle..], left, less);
    if !less(&entries[middle], &entries[middle - 1]) {
        return;
    }
    left.clear();
    left.extend_from_slice(&entries[..middle]);
    let (mut from_left, mut from_right) = (0, middle);
    while from_left < middle && from_right < entries.len() {
        let right_first = less(&entries[from_right], &left[from_left]);
        entries[from_left + from_right - middle] =
            *if right_first { &entries[from_right] } else { &left[from_left] };
        from_right += usize::from(right_first);
        from_left += usize::from(!right_first);
    }
    entries[from_left + from_right - middle..from_right].copy_from_slice(&left[from_left..]);
}
