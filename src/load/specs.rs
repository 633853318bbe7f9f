//! The arguments of declarations and of file names.

use crate::machine::Machine;
use crate::syntax::write_float;
use crate::term::{Atom, Cell, Exception, Functor, Number, Result, View, atom};

/// Visits the items of a list or a conjunction, however nested, each with the module that qualifies it.
pub(crate) fn each_item(
    m: &mut Machine,
    items: Cell,
    mut visit: impl FnMut(&mut Machine, Atom, Cell) -> Result<()>,
) -> Result<()> {
    if !m.heap.is_acyclic(items) {
        return Err(Exception::representation("acyclic_term"));
    }
    let mut pending = vec![(m.context, items)];
    while let Some((module, item)) = pending.pop() {
        m.count_inference()?;
        let (module, item) = m.strip_module(module, item);
        match m.heap.callable(item) {
            Some((atom::COMMA | atom::DOT, &[first, rest])) => {
                pending.extend([(module, rest), (module, first)])
            }
            Some((atom::NIL, [])) => {}
            None if item.is_var() => return Err(Exception::instantiation()),
            _ => visit(m, module, item)?,
        }
    }
    Ok(())
}

/// Visits each `Name/Arity` or `Name//Arity` of a declaration. Options after `as` are passed over.
pub(crate) fn each_indicator(
    m: &mut Machine,
    items: Cell,
    mut visit: impl FnMut(&mut Machine, Atom, Functor) -> Result<()>,
) -> Result<()> {
    each_item(m, items, |m, module, item| {
        match m.atoms.get("as").and_then(|name| m.heap.matches(item, name)) {
            Some([inner, _]) => {
                let inner = m.heap.compound(atom::COLON, &[module.into(), inner]);
                each_item(m, inner, |m, module, item| visit(m, module, indicator(m, item)?))
            }
            None => visit(m, module, indicator(m, item)?),
        }
    })
}

pub(super) fn indicator(m: &Machine, term: Cell) -> Result<Functor> {
    let Some((slash @ (atom::SLASH | atom::INT_DIVIDE), &[name, arity])) = m.heap.callable(term) else {
        return Err(Exception::expected("predicate_indicator", m.heap.resolve(term)));
    };
    let (name, arity) = (m.heap.resolve(name), m.heap.resolve(arity));
    let name = name.as_atom().ok_or_else(|| Exception::expected("atom", name))?;
    match arity.as_int() {
        Some(..0) => Err(Exception::domain("not_less_than_zero", arity)),
        Some(count) if count as usize <= Machine::MAX_ARITY => {
            Ok(Functor::new(name, count as usize + if slash == atom::SLASH { 0 } else { 2 }))
        }
        _ if m.heap.is_integer(arity) => Err(Exception::representation("max_arity")),
        _ => Err(Exception::expected("integer", arity)),
    }
}

/// The text of an atom, a number, or a list of characters or codes. `[]` is the empty list.
pub(crate) fn text_of(m: &Machine, term: Cell) -> Result<String> {
    let mut text = String::new();
    match m.heap.view(term) {
        View::Var(_) => return Err(Exception::instantiation()),
        View::Atom(name) if name != atom::NIL => text.push_str(m.atoms.text(name)),
        View::Number(Number::Int(i)) => text = i.to_string(),
        View::Number(Number::Big(b)) => text = b.to_string(),
        View::Number(Number::Float(f)) => write_float(&mut text, f),
        View::Atom(_) | View::Compound(atom::DOT, [_, _]) => {
            let items = m.heap.list(term)?;
            text.reserve(items.len());
            for item in items {
                let code = item.as_int().and_then(|code| char::from_u32(code.try_into().ok()?));
                let c = code.or_else(|| m.atoms.as_char(item.as_atom()?));
                text.push(c.ok_or_else(|| Exception::expected("character", item))?);
            }
        }
        View::Compound(..) => return Err(Exception::type_error("text", term)),
    }
    Ok(text)
}
