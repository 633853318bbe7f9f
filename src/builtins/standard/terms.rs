//! Taking terms apart, building them and copying them.

use super::arguments::{self, natural, partial_list, reserve, unify_list};
use crate::machine::{Builtin, Machine};
use crate::term::{Atom, Cell, Exception, Functor, Result, Tag, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new("functor", "?Term, ?Name, ?Arity", "Term has this name and this many arguments.", functor)
        .core()
        .inline(),
    Builtin::new("arg", "+N, +Term, ?Argument", "Argument is the Nth of Term, counting from 1.", arg).core().inline(),
    Builtin::new("=..", "?Term, ?List", "List is the name of Term followed by its arguments.", univ).core().inline(),
    Builtin::new("copy_term", "?Term, ?Copy", "Copy is Term with new variables.", |m, args| {
        let copy = if m.heap.is_ground(args[0]) { args[0] } else { m.heap.copy(args[0]) };
        Ok(m.unify(args[1], copy))
    })
    .core()
    .inline(),
    Builtin::new("duplicate_term", "?Term, ?Copy", "Like copy_term/2, copying ground terms too, for setarg/3.", |m, args| {
        let copy = m.heap.copy(args[0]);
        Ok(m.unify(args[1], copy))
    })
    .inline(),
    Builtin::new("term_variables", "?Term, ?Variables", "The variables of Term, in order of first appearance.", |m, args| {
        partial_list(m, args[1])?;
        unify_list(m, args[1], &m.heap.variables(args[0]))
    })
    .core()
    .inline(),
    Builtin::new("term_variables", "?Term, ?Variables, ?Tail", "Like term_variables/2, ending in Tail.", |m, args| {
        let list = m.heap.list_with_tail(m.heap.variables(args[0]), args[2]);
        Ok(m.unify(args[1], list))
    })
    .inline(),
    Builtin::new(
        "numbervars",
        "?Term, +Start, ?End",
        "Binds the variables of Term to '$VAR'(Start), '$VAR'(Start+1) and so on, up to but not including End.",
        numbervars,
    )
    .inline(),
    Builtin::new("term_hash", "?Term, ?Hash", "A 24-bit hash of a ground term, the same in every run; unbound otherwise.", term_hash)
        .inline(),
    Builtin::new("strip_module", "?Term, ?Module, ?Plain", "Term is Plain in Module.", |m, args| {
        let (module, plain) = m.strip_module(m.context, args[0]);
        Ok(m.unify(args[1], module.into()) && m.unify(args[2], plain))
    }),
];

fn functor(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let &[term, name, arity] = args else { return Ok(false) };
    if !term.is_var() {
        let found = m.heap.functor(term).map_or((term, 0), |found| (found.name().into(), found.arity()));
        return Ok(m.unify(name, found.0) && m.unify(arity, Cell::size(found.1)));
    }
    if name.is_var() || arity.is_var() {
        return Err(Exception::instantiation());
    }
    if name.is_compound() {
        return Err(Exception::type_error("atomic", name));
    }
    let built = match natural(m, arity)? {
        0 => name,
        arity => m.heap.skeleton(room_for(m, arguments::atom(name)?, arity)?),
    };
    Ok(m.unify(term, built))
}

/// The functor of a compound that is about to be built.
fn room_for(m: &Machine, name: Atom, arity: usize) -> Result<Functor> {
    if arity > Functor::MAX_ARITY {
        return Err(Exception::representation("max_arity"));
    }
    reserve(m, arity)?;
    Ok(Functor::new(name, arity))
}

/// Where the Nth argument of a compound lies, if it has one.
#[inline]
pub(super) fn argument_address(m: &Machine, n: Cell, term: Cell) -> Result<Option<usize>> {
    let n = natural(m, n)?;
    if !term.is_compound() {
        return Err(Exception::expected("compound", term));
    }
    Ok(m.heap.argument_address(term, n))
}

fn arg(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    Ok(argument_address(m, args[0], args[1])?.is_some_and(|at| m.unify(args[2], m.heap.cells[at])))
}

fn univ(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let &[term, list] = args else { return Ok(false) };
    if !term.is_var() {
        partial_list(m, list)?;
        let name = m.heap.functor(term).map_or(term, |functor| functor.name().into());
        let range = if term.is_compound() { m.heap.arg_range(term) } else { 0..0 };
        reserve(m, 2 * range.len())?;
        let parts = Cell::pointer(Tag::List, m.heap.top());
        m.heap.cells.push(name);
        for at in range {
            let next = Cell::pointer(Tag::List, m.heap.top() + 1);
            m.heap.cells.extend([next, m.heap.cells[at]]);
        }
        m.heap.cells.push(Cell::NIL);
        return Ok(m.unify(list, parts));
    }
    let built = match &m.heap.list(list)?[..] {
        [] => return Err(Exception::domain("non_empty_list", list)),
        &[name] if name.is_var() || name.is_compound() => return Err(Exception::expected("atomic", name)),
        &[name] => name,
        [name, args @ ..] => m.heap.compound(room_for(m, arguments::atom(*name)?, args.len())?.name(), args),
    };
    Ok(m.unify(term, built))
}

fn numbervars(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let mut number = arguments::integer(m, args[1])?;
    if !(Cell::MIN_INT / 2..Cell::MAX_INT / 2).contains(&number) {
        return Err(Exception::representation("max_integer"));
    }
    for var in m.heap.variables(args[0]) {
        let name = m.heap.compound(atom::VAR_FUNCTOR, &[Cell::int(number)]);
        m.unify(var, name);
        number += 1;
    }
    Ok(m.unify(args[2], Cell::int(number)))
}

/// FNV-1a over the term's first nodes. Stopping there ends the walk on a cyclic term.
fn term_hash(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    const MAX_NODES: usize = 1 << 16;
    if !m.heap.is_ground(args[0]) {
        return Ok(true);
    }
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
    let (mut hash, mut nodes, mut visited) = (0xCBF2_9CE4_8422_2325, vec![args[0]], 0);
    while let Some(&node) = nodes.get(visited) {
        let node = m.heap.resolve(node);
        let parts = &m.heap.cells[m.heap.arg_range(node)];
        let name = m.heap.functor(node).map_or("", |functor| m.atoms.text(functor.name()));
        let number = node.as_int().unwrap_or(parts.len() as i64);
        hash = name.bytes().chain(number.to_le_bytes()).fold(hash, mix);
        nodes.extend(parts.iter().take(MAX_NODES - nodes.len()));
        visited += 1;
    }
    Ok(m.unify(args[1], Cell::size(((hash ^ hash >> 32) & 0xFF_FFFF) as usize)))
}
