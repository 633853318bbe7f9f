//! Operators and character conversion.

use std::sync::Arc;

use super::answer_rows;
use crate::machine::{Builtin, Machine};
use crate::syntax::{Fixity, Specifier};
use crate::term::{Atom, Cell, Exception, Result, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "op",
        "+Priority, +Type, +Names",
        "Defines operators for all modules. Priority 0 removes them.",
        op,
    )
    .core()
    .effects(),
    Builtin::new("current_op", "?Priority, ?Type, ?Name", "Each operator.", current_op).core().effects(),
    Builtin::new(
        "char_conversion",
        "+From, +To",
        "Reads one character as another outside quotes, while the flag char_conversion is on.",
        char_conversion,
    )
    .core()
    .effects(),
    Builtin::new(
        "current_char_conversion",
        "?From, ?To",
        "The conversions in force.",
        current_char_conversion,
    )
    .core()
    .effects(),
];

fn priority(term: Cell) -> Result<u16> {
    match term.as_int() {
        Some(priority @ 0..=1200) => Ok(priority as u16),
        _ => Err(Exception::domain("operator_priority", term)),
    }
}

fn specifier(m: &Machine, term: Cell) -> Result<Specifier> {
    let known = term.as_atom().and_then(|name| Specifier::from_name(m.atoms.text(name)));
    known.ok_or_else(|| Exception::domain("operator_specifier", term))
}

fn op(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    if args[..2].iter().any(|arg| arg.is_var()) {
        return Err(Exception::instantiation());
    }
    let (_, names) = m.strip_module(m.context, args[2]);
    let names =
        if names.as_atom().is_some() && names != Cell::NIL { vec![names] } else { m.heap.list(names)? };
    let as_atom = |&name: &Cell| {
        let (_, name) = m.strip_module(m.context, name);
        name.as_atom().ok_or_else(|| Exception::expected("atom", name))
    };
    if !m.heap.is_integer(args[0]) {
        return Err(Exception::type_error("integer", args[0]));
    }
    as_atom(&args[1])?;
    let names: Vec<Atom> = names.iter().map(as_atom).collect::<Result<_>>()?;
    let (priority, specifier) = (priority(args[0])?, specifier(m, args[1])?);
    for &name in &names {
        let is = |fixity| priority > 0 && m.syntax.operators.get(&m.atoms, name, fixity).is_some();
        let refused = match (name, specifier.fixity()) {
            (atom::COMMA, _) => return Err(Exception::permission("modify", "operator", name.into())),
            (atom::NIL | atom::CURLY, _) => true,
            (atom::BAR, fixity) => fixity != Fixity::Infix || (1..=1000).contains(&priority),
            (_, Fixity::Infix) => is(Fixity::Postfix),
            (_, Fixity::Postfix) => is(Fixity::Infix),
            (_, Fixity::Prefix) => false,
        };
        if refused {
            return Err(Exception::permission("create", "operator", name.into()));
        }
    }
    for name in names {
        m.syntax.operators.define(priority, specifier, m.atoms.text(name));
    }
    Ok(true)
}

fn current_op(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (_, name) = m.strip_module(m.context, args[2]);
    if !args[0].is_var() {
        priority(args[0])?;
    }
    if !args[1].is_var() {
        specifier(m, args[1])?;
    }
    let operators = m.syntax.operators.clone();
    let found: Vec<_> = match name.as_atom() {
        Some(known) => {
            let roles = [Fixity::Prefix, Fixity::Infix, Fixity::Postfix].into_iter();
            roles.filter_map(|fixity| Some((name, operators.get(&m.atoms, known, fixity)?))).collect()
        }
        None if name.is_var() => operators.all().into_iter().map(|(name, op)| (m.atom(name), op)).collect(),
        None => return Err(Exception::type_error("atom", name)),
    };
    let rows = found
        .into_iter()
        .map(|(name, op)| [Cell::int(op.priority.into()), m.atom(op.specifier.name()), name]);
    let rows = rows.collect();
    answer_rows(m, &[args[0], args[1], name], rows)
}

fn as_char(m: &Machine, term: Cell) -> Option<char> {
    m.atoms.as_char(term.as_atom()?)
}

fn char_conversion(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    if args.iter().any(|arg| arg.is_var()) {
        return Err(Exception::instantiation());
    }
    let (from, to) =
        as_char(m, args[0]).zip(as_char(m, args[1])).ok_or_else(|| Exception::representation("character"))?;
    let conversions = Arc::make_mut(&mut m.syntax.conversions);
    _ = if from == to { conversions.remove(&from) } else { conversions.insert(from, to) };
    Ok(true)
}

fn current_char_conversion(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    if let Some(&other) = args.iter().find(|&&arg| !arg.is_var() && as_char(m, arg).is_none()) {
        return Err(Exception::type_error("character", other));
    }
    let conversions = m.syntax.conversions.clone();
    let given = args.iter().filter_map(|&arg| as_char(m, arg));
    let mut sources: Vec<char> = ('\0'..='\u{ff}').chain(conversions.keys().copied()).chain(given).collect();
    sources.sort_unstable();
    sources.dedup();
    let pairs = sources.into_iter().map(|from| [from, conversions.get(&from).copied().unwrap_or(from)]);
    let rows = pairs.map(|pair| pair.map(|c| m.atoms.intern_char(c).into())).collect();
    answer_rows(m, args, rows)
}
