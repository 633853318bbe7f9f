//! Adding, reading and removing clauses.

use hashbrown::HashSet;

use super::arguments::{self, natural};
use crate::load::each_indicator;
use crate::machine::{Builtin, Machine, State};
use crate::store::{Definition, End, Place, PredId};
use crate::term::{Atom, Cell, Exception, Functor, Result, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new("asserta", "+Clause", "Adds Clause before its predicate's others.", |m, args| {
        add(m, args[0], End::Front)
    })
    .core()
    .effects(),
    Builtin::new("assertz", "+Clause", "Adds Clause after its predicate's others.", |m, args| {
        add(m, args[0], End::Back)
    })
    .core()
    .effects(),
    Builtin::new("assert", "+Clause", "The old name of assertz/1.", |m, args| add(m, args[0], End::Back))
        .effects(),
    Builtin::new(
        "clause",
        "+Head, ?Body",
        "Head :- Body is a clause of a dynamic or public predicate.",
        clause,
    )
    .core()
    .effects(),
    Builtin::new(
        "retract",
        "+Clause",
        "Removes a clause that unifies with Clause, and the next on backtracking.",
        retract,
    )
    .core()
    .effects(),
    Builtin::new(
        "retractall",
        "+Head",
        "Removes each clause whose head unifies with Head. An unknown predicate becomes dynamic.",
        retract_all,
    )
    .core()
    .effects(),
    Builtin::new(
        "abolish",
        "+Indicator",
        "Removes the dynamic predicate Name/Arity altogether.",
        |m, args| {
            let (module, indicator) = m.strip_module(m.context, args[0]);
            let [name, arity] = m
                .heap
                .matches(indicator, atom::SLASH)
                .ok_or_else(|| Exception::expected("predicate_indicator", indicator))?;
            abolish(m, module, name, arity, false)
        },
    )
    .core()
    .effects(),
    Builtin::new(
        "abolish",
        "+Name, +Arity",
        "Removes a predicate of the user's, even a static one.",
        |m, args| abolish(m, m.context, args[0], args[1], true),
    )
    .effects(),
    Builtin::new("public", "+Indicators", "Lets clause/2 read these static predicates.", declare_public)
        .effects(),
];

/// The static predicates that `clause/2` may read.
#[derive(Default, Clone)]
pub(super) struct Public(pub(super) HashSet<PredId>);

impl State for Public {
    fn fork(&self) -> Self {
        self.clone()
    }
}

/// A head's module, the head without it, and its functor.
pub(super) fn head_of(m: &Machine, module: Atom, head: Cell) -> Result<(Atom, Cell, Functor)> {
    let (module, head) = m.strip_module(module, head);
    let functor = m.heap.functor(head).ok_or_else(|| Exception::expected("callable", head))?;
    Ok((module, head, functor))
}

fn named(m: &Machine, name: Cell, arity: Cell) -> Result<Functor> {
    if name.is_var() || arity.is_var() {
        return Err(Exception::instantiation());
    }
    match (arguments::atom(name)?, natural(m, arity)?) {
        (name, arity @ ..=Functor::MAX_ARITY) => Ok(Functor::new(name, arity)),
        _ => Err(Exception::representation("max_arity")),
    }
}

fn static_procedure(m: &mut Machine, pred: PredId) -> Exception {
    let error = Exception::permission("modify", "static_procedure", m.indicator(pred));
    if m.store.is_library(m.store[pred].module) { error } else { error.because("declare it dynamic") }
}

/// Makes a predicate from [`Machine::definable`] dynamic, unless it has a static definition to lose.
#[inline]
fn open_for_change(m: &mut Machine, pred: PredId) -> Result<()> {
    if m.store[pred].dynamic && m.store[pred].definition == Definition::Clauses {
        return Ok(());
    }
    let target = &m.store[m.store.target(pred)];
    let free = match (m.store[pred].definition, target.definition) {
        (Definition::Link(_), _) if m.store.is_library(target.module) || target.module == atom::USER => true,
        (_, Definition::Clauses) => target.clauses().len() == 0,
        (_, definition) => definition == Definition::Undefined,
    };
    if !free || m.store.is_library(m.store[pred].module) {
        return Err(static_procedure(m, pred));
    }
    m.make_dynamic(pred);
    Ok(())
}

fn add(m: &mut Machine, clause: Cell, end: End) -> Result<bool> {
    let (pred, clause) = m.prepare_clause(m.context, clause)?;
    open_for_change(m, pred)?;
    arguments::reserve(m, clause.cells().len())?;
    m.add_clause(pred, clause, Place::default(), end);
    Ok(true)
}

fn clause(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (module, head, functor) = head_of(m, m.context, args[0])?;
    if !args[1].is_var() && m.heap.functor(args[1]).is_none() {
        return Err(Exception::type_error("callable", args[1]));
    }
    let Some(pred) = m.lookup(module, functor)? else { return Ok(false) };
    if m.store[pred].dynamic || m.state::<Public>().0.contains(&pred) {
        return m.then_inspect(pred, head, args[1]);
    }
    let error = Exception::permission("access", "private_procedure", m.indicator(pred));
    Err(if m.store.is_library(m.store[pred].module) {
        error
    } else {
        error.because("declare it dynamic or public")
    })
}

/// The predicate that a removal is about. One of ours that the user may override counts as unknown.
fn removable(m: &mut Machine, module: Atom, functor: Functor, even_static: bool) -> Result<Option<PredId>> {
    match m.store.visible(module, functor) {
        Some(pred) if m.store[pred].dynamic => Ok(Some(pred)),
        Some(pred) if !m.store.is_library(m.store[pred].module) => {
            if even_static {
                Ok(Some(pred))
            } else {
                Err(static_procedure(m, pred))
            }
        }
        _ if m.store.is_core(functor) => {
            Err(Exception::permission("modify", "static_procedure", m.heap.indicator(functor)))
        }
        _ => Ok(None),
    }
}

fn retract(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (module, clause) = m.strip_module(m.context, args[0]);
    let [head, body] = m.heap.matches(clause, atom::NECK).unwrap_or([clause, Cell::TRUE]);
    let (module, head, functor) = head_of(m, module, head)?;
    match removable(m, module, functor, false)? {
        Some(pred) => m.then_retract(pred, head, body),
        None => Ok(false),
    }
}

fn retract_all(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (module, head, functor) = head_of(m, m.context, args[0])?;
    let Some(pred) = removable(m, module, functor, false)? else {
        let pred = m.definable(module, functor)?;
        return open_for_change(m, pred).map(|()| true);
    };
    let (generation, arg_range) = (m.store.generation(), m.heap.arg_range(head));
    let mut cursor = m.store[pred].clauses().select(&m.heap, &m.heap.cells[arg_range.clone()]);
    while let Some(slot) =
        m.store[pred].clauses().advance(&mut cursor, generation, &m.heap, &m.heap.cells[arg_range.clone()])
    {
        let matches = m.tentatively(|m| {
            let (clause, start) = (&m.store[pred].clauses()[slot], m.heap.top());
            m.heap.load(&clause.term);
            m.unify(head, clause.head().shifted(start))
        });
        if matches {
            m.erase(pred, slot);
        }
    }
    m.reclaim(pred);
    Ok(true)
}

fn abolish(m: &mut Machine, module: Atom, name: Cell, arity: Cell, even_static: bool) -> Result<bool> {
    let (module, name) = m.strip_module(module, name);
    let functor = named(m, name, arity)?;
    if let Some(pred) = removable(m, module, functor, even_static)? {
        m.store[pred].dynamic = false;
        m.redefine(pred, Definition::Undefined);
    }
    Ok(true)
}

fn declare_public(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    each_indicator(m, args[0], |m, module, functor| {
        let pred = m.definable(module, functor)?;
        if !m.store.is_library(module) {
            m.state::<Public>().0.insert(pred);
        }
        Ok(())
    })?;
    Ok(true)
}
