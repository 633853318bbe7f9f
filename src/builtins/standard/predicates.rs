//! Which predicates there are, and what kind each is.

use super::database::{Public, head_of};
use super::try_each;
use crate::load::Loader;
use crate::machine::{Builtin, Machine};
use crate::store::{Definition, PredId, Predicate};
use crate::term::{Atom, Cell, Exception, Functor, Result, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "current_predicate",
        "?Indicator",
        "Name/Arity is a predicate of the user's.",
        current_predicate,
    )
    .core()
    .effects(),
    Builtin::new("$properties", "+Head, -Properties", "", properties).effects(),
];

fn is_users(m: &Machine, pred: PredId) -> bool {
    let pred = &m.store[m.store.target(pred)];
    pred.definition != Definition::Undefined && !m.store.is_library(pred.module)
}

/// The module (a variable for any), name and arity of a partly bound indicator.
fn pattern(m: &Machine, context: Atom, indicator: Cell) -> Option<[Cell; 3]> {
    let unqualified = |module: Cell, term: Cell| {
        let (inner, term) = m.strip_module(module.as_atom().unwrap_or(context), term);
        m.heap
            .matches(term, atom::COLON)
            .unwrap_or([if module.is_var() { module } else { inner.into() }, term])
    };
    let [module, indicator] = unqualified(context.into(), indicator);
    let [name, arity] = m.heap.matches(indicator, atom::SLASH)?;
    let [module, name] = unqualified(module, name);
    let is_name = |cell: Cell| cell.is_var() || cell.as_atom().is_some();
    (is_name(module) && is_name(name) && (arity.is_var() || m.heap.is_integer(arity)))
        .then_some([module, name, arity])
}

fn current_predicate(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let context = m.context;
    let (_, inner) = m.strip_module(context, args[0]);
    let open = m.heap.matches(inner, atom::COLON).map_or(inner, |[_, indicator]| indicator);
    if open.is_var() {
        let indicator = m.heap.skeleton(Functor::new(atom::SLASH, 2));
        m.unify(open, indicator);
    }
    let [module, name, arity] =
        pattern(m, context, args[0]).ok_or_else(|| Exception::type_error("predicate_indicator", args[0]))?;
    if arity.as_int().is_some_and(|arity| arity < 0) {
        return Err(Exception::type_error("predicate_indicator", args[0]));
    }
    if let (Some(module), Some(name), Some(arity)) = (module.as_atom(), name.as_atom(), arity.as_int()) {
        let functor = Functor::new(name, (arity as usize).min(Functor::MAX_ARITY));
        return Ok(m.store.visible(module, functor).is_some_and(|pred| is_users(m, pred)));
    }
    let fits = |wanted: Cell, found: Cell| wanted.is_var() || wanted == found;
    let found = m.store.ids().filter(|&pred| is_users(m, pred)).map(|pred| {
        let Predicate { module, functor, .. } = m.store[pred];
        [module.into(), functor.name().into(), Cell::size(functor.arity())]
    });
    let found: Vec<[Cell; 3]> = found
        .filter(|found| fits(module, found[0]) && fits(name, found[1]) && fits(arity, found[2]))
        .collect();
    try_each(m, found, move |m, args, found| {
        let wanted = pattern(m, context, args[0]);
        Ok(wanted.is_some_and(|wanted| wanted.into_iter().zip(found).all(|(a, b)| m.unify(a, b))))
    })
}

/// The list that `predicate_property/2` draws on.
fn properties(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (module, _, functor) = head_of(m, m.context, args[0])?;
    let Some(id) = m.lookup(module, functor)? else { return Ok(false) };
    let pred = m.store[id].clone();
    let (ours, has_clauses) = (m.store.is_library(pred.module), pred.definition == Definition::Clauses);
    let qualities = [
        ("defined", true),
        ("visible", true),
        ("built_in", ours),
        ("system", ours),
        ("iso", ours && m.store.is_core(functor)),
        ("interpreted", has_clauses && !ours),
        ("foreign", !has_clauses),
        ("dynamic", pred.dynamic),
        ("static", !pred.dynamic),
        ("public", m.state::<Public>().0.contains(&id)),
        ("multifile", m.state::<Loader>().program.multifile.contains(&id)),
        ("discontiguous", m.state::<Loader>().program.discontiguous.contains(&id)),
        ("non_terminal", pred.nonterminal),
    ];
    let mut found: Vec<Cell> =
        qualities.iter().filter(|(_, holds)| *holds).map(|(name, _)| m.atom(name)).collect();
    if has_clauses && !ours {
        found.push(m.compound("number_of_clauses", &[Cell::size(pred.clauses().len())]));
        if pred.module != module {
            found.push(m.compound("imported_from", &[pred.module.into()]));
        }
        if let Some((_, first)) = pred.clauses().iter().next()
            && let Some(file) = m.store.file_name(first.place).map(str::to_owned)
        {
            let file = m.atom(&file);
            found.push(m.compound("file", &[file]));
            found.push(m.compound("line_count", &[Cell::int(first.place.line.into())]));
        }
    }
    let list = m.heap.list_of(found);
    Ok(m.unify(args[1], list))
}
