//! What the tracer in `kb/lib/trace.pl` needs of the machine, and the switch that turns it on.

use crate::chart;
use crate::load::abbreviate;
use crate::machine::{Builtin, Machine, State};
use crate::store::Definition;
use crate::stream::Streams;
use crate::term::{Atom, Cell, Result, atom};

/// Deeper calls are indented no further.
const MAX_INDENT: usize = 30;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "trace",
        "",
        "Traces each later query as trace/1 does, until notrace/0. At the start of a query, `trace, Goal` traces Goal alone.",
        |m, _| switch(m, true),
    )
    .effects(),
    Builtin::new("notrace", "", "Stops tracing queries.", |m, _| switch(m, false)).effects(),
    Builtin::new("$trace_clauses", "+Module, +Goal, -Home, -Head, -Clauses", "", clauses).effects(),
    Builtin::new("$trace_port", "+Port, +Depth, +Goal", "", port).effects(),
];

#[derive(Clone, Default)]
struct Tracing(bool);

impl State for Tracing {
    fn fork(&self) -> Tracing {
        self.clone()
    }
}

fn switch(m: &mut Machine, on: bool) -> Result<bool> {
    m.state::<Tracing>().0 = on;
    Ok(true)
}

/// The goal to run for a query, which is traced if it starts with `trace` or if tracing is on.
pub(crate) fn query_goal(m: &mut Machine, goal: Cell) -> Cell {
    let is = |m: &Machine, cell: Cell, name| cell.as_atom().is_some_and(|atom| m.atoms.text(atom) == name);
    let traced = match m.heap.matches(goal, atom::COMMA) {
        Some([first, rest]) if is(m, first, "trace") => rest,
        _ if m.state::<Tracing>().0 && !is(m, goal, "notrace") => goal,
        _ => return goal,
    };
    m.compound("$trace", &[traced])
}

/// Copies of the clauses whose heads unify with a goal, if the user wrote them and they run depth-first.
fn clauses(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (Some(module), Some(functor)) = (args[0].as_atom(), m.heap.functor(args[1])) else {
        return Ok(false);
    };
    let Some(pred) = m.lookup(module, functor)? else { return Ok(false) };
    let home = m.store[pred].module;
    if m.store[pred].definition != Definition::Clauses
        || m.store.is_library(home)
        || chart::delegates(m, pred)
    {
        return Ok(false);
    }
    let meta = m.store[pred].meta.clone().unwrap_or_default();
    let mut given = m.heap.args(args[1]).to_vec();
    for (arg, _) in given.iter_mut().zip(meta.iter()).filter(|(_, mode)| mode.is_some()) {
        *arg = qualify(m, module, *arg);
    }
    let head = m.heap.compound(functor.name(), &given);
    let (mut cursor, mut found) = (m.store[pred].clauses().select(&m.heap, &given), Vec::new());
    while let Some(slot) = m.store[pred].clauses().advance(&mut cursor, m.store.generation(), &m.heap, &given)
    {
        let (clause, start) = (&m.store[pred].clauses()[slot], m.heap.top());
        let parts = [clause.head(), clause.body()].map(|part| part.shifted(start));
        m.heap.load(&clause.term);
        if m.can_unify(parts[0], head) {
            found.push(m.heap.compound(atom::NECK, &parts));
        }
    }
    let found = m.heap.list_of(found);
    Ok(m.unify(args[2], home.into()) && m.unify(args[3], head) && m.unify(args[4], found))
}

fn qualify(m: &mut Machine, module: Atom, goal: Cell) -> Cell {
    let (module, goal) = m.strip_module(module, goal);
    m.heap.compound(atom::COLON, &[module.into(), goal])
}

fn port(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let name = args[0].as_atom().map_or("", |name| m.atoms.text(name));
    let depth = args[1].as_int().and_then(|depth| usize::try_from(depth).ok()).unwrap_or(0);
    let goal = abbreviate(m, args[2]);
    let line = format!("{}{name}: ({depth}) {goal}\n", "  ".repeat(depth.min(MAX_INDENT)));
    m.state::<Streams>().write_error(&line);
    Ok(true)
}
