//! Writing clauses as source text.

use super::write::text_room;
use super::{optional_stream, put, text_output};
use crate::machine::{Builtin, Machine};
use crate::store::{Definition, PredId};
use crate::syntax::write_clause;
use crate::term::{Cell, Exception, Functor, Result, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new("portray_clause", "@Clause", "Writes a clause as source text.", portray_clause).effects(),
    Builtin::new("portray_clause", "+Stream, @Clause", "Writes a clause as source text.", portray_clause)
        .effects(),
    Builtin::new("listing", "", "Writes all the clauses of this module.", |m, _| {
        let anything = m.heap.var();
        listing(m, &[anything])
    })
    .effects(),
    Builtin::new(
        "listing",
        ":Predicates",
        "Writes the clauses of Name, Name/Arity, Name//Arity or a list of those.",
        listing,
    )
    .effects(),
];

fn clause_text(m: &Machine, clause: Cell) -> Result<String> {
    let mut text = String::new();
    write_clause(&mut text, &m.heap, &m.atoms, &m.syntax.operators, clause, text_room(m))?;
    Ok(text)
}

fn portray_clause(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (stream, [clause]) = optional_stream(args);
    let id = text_output(m, stream)?;
    let text = clause_text(m, clause)?;
    put(m, id, &text)
}

fn listing(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    for spec in m.heap.list(args[0]).unwrap_or_else(|_| vec![args[0]]) {
        for pred in matching(m, spec)? {
            list_predicate(m, pred)?;
        }
    }
    Ok(true)
}

fn matching(m: &mut Machine, spec: Cell) -> Result<Vec<PredId>> {
    let (module, spec) = m.strip_module(m.context, spec);
    let (name, arity) = match m.heap.callable(spec) {
        Some((slash @ (atom::SLASH | atom::INT_DIVIDE), &[name, arity])) => {
            let extra = if slash == atom::SLASH { 0 } else { 2 };
            (m.heap.resolve(name), m.heap.resolve(arity).as_int().map(|arity| arity + extra))
        }
        _ => (spec, None),
    };
    if !name.is_var() && name.as_atom().is_none() {
        return Err(Exception::type_error("predicate_indicator", spec));
    }
    let fits = |functor: Functor| {
        (name.is_var() || name == functor.name().into())
            && arity.is_none_or(|arity| arity == functor.arity() as i64)
    };
    let named = m.store.ids().filter(|&id| m.store[id].module == module && fits(m.store[id].functor));
    let targets = named.map(|id| if name.is_var() { id } else { m.store.target(id) });
    Ok(targets.filter(|&id| m.store[id].definition == Definition::Clauses).collect())
}

fn list_predicate(m: &mut Machine, pred: PredId) -> Result<()> {
    let id = text_output(m, None)?;
    if m.store[pred].dynamic {
        let indicator = m.indicator(pred);
        let declaration = m.compound("dynamic", &[indicator]);
        let directive = m.heap.compound(atom::NECK, &[declaration]);
        let text = clause_text(m, directive)? + "\n";
        put(m, id, &text)?;
    }
    let clauses: Vec<_> = m.store[pred].clauses().iter().map(|(_, clause)| clause.term.clone()).collect();
    for clause in clauses {
        m.count_inference()?;
        let top = m.heap.top();
        let clause = m.heap.load(&clause);
        let text = clause_text(m, clause)?;
        m.heap.cells.truncate(top);
        put(m, id, &text)?;
    }
    put(m, id, "\n").map(drop)
}
