//! Calling grammars, and expanding terms.

use crate::load::{dcg, term_expansion};
use crate::machine::{Builtin, Machine};
use crate::term::{Cell, Exception, Result, Tag, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new("phrase", ":Body, ?List", "The grammar body spans all of List.", |m, args| {
        phrase(m, &[args[0], args[1], Cell::NIL])
    }),
    Builtin::new("phrase", ":Body, ?List, ?Rest", "The grammar body spans List up to its tail Rest.", phrase),
    Builtin::new(
        "expand_term",
        "+Term, -Expanded",
        "Applies term_expansion/2, and then translates grammar rules.",
        expand_term,
    )
    .effects(),
    Builtin::new("dcg_translate_rule", "+Rule, -Clause", "The clause for a grammar rule.", |m, args| {
        let clause = dcg::translate_rule(&mut m.heap, args[0])?;
        Ok(m.unify(args[1], clause))
    })
    .inline(),
    Builtin::new("C", "?List, ?Head, ?Tail", "List is [Head|Tail], as old grammars say it.", |m, args| {
        let list = m.heap.compound(atom::DOT, &args[1..]);
        Ok(m.unify(args[0], list))
    })
    .inline(),
];

fn phrase(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (module, body) = m.strip_module(m.context, args[0]);
    if m.heap.callable(body).is_none() {
        return Err(Exception::expected("callable", body));
    }
    // Only the first cell is looked at: walking the list would make nested calls quadratic.
    if let Some(&other) =
        args[1..].iter().find(|list| !list.is_var() && list.tag() != Tag::List && **list != Cell::NIL)
    {
        return Err(Exception::type_error("list", other));
    }
    let goal = dcg::translate_body(&mut m.heap, body, args[1], args[2])?;
    let goal = m.heap.compound(atom::COLON, &[module.into(), goal]);
    m.then_call(goal)
}

fn expand_term(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let expanded = if args[0].is_var() { args[0] } else { term_expansion(m, m.context, args[0])? };
    let items = m.heap.list(expanded).ok();
    let mut translate = |term| match m.heap.matches::<2>(term, atom::DCG_ARROW) {
        Some(_) => dcg::translate_rule(&mut m.heap, term),
        None => Ok(term),
    };
    let result = match items {
        Some(items) => {
            items.into_iter().map(translate).collect::<Result<Vec<_>>>().map(|items| m.heap.list_of(items))
        }
        None => translate(expanded),
    }?;
    Ok(m.unify(args[1], result))
}
