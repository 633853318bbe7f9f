//! Declaring chart predicates, and asking the chart.

use std::sync::Arc;

use crate::chart::proof::Proofs;
use crate::chart::prover::{Keep, Options};
use crate::chart::{self, Answers, Finished, Mode, Prover};
use crate::load::{current_place, dcg, each_indicator, each_item};
use crate::machine::{Builtin, Machine};
use crate::term::{Atom, Cell, Exception, Functor, Result, atom};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin::new(
        "chart",
        ":Goal",
        "Each distinct answer of Goal once, proved by the chart. Given Name/Arity or Name//Arity items \
         instead, declares that the chart proves those predicates, head-driven.",
        chart,
    ),
    Builtin::new(
        "head_argument",
        "+Predicate, +Number",
        "Declares a chart predicate whose positions are the values of this argument.",
        head_argument,
    )
    .effects(),
    Builtin::new(
        "table",
        "+Predicates",
        "Declares predicates that the chart proves keyed on the whole call. A head such as best(_,min) gives \
         modes: min, max, first, last, sum, lattice(PI) and po(PI).",
        table,
    )
    .effects(),
    Builtin::new("abolish_all_tables", "", "Discards every finished table.", |m, _| {
        chart::abolish_tables(m);
        Ok(true)
    })
    .effects(),
    Builtin::new(
        "chart_count",
        ":Goal, -Count",
        "The number of proofs of all Goal's answers; inf on a cycle.",
        |m, _| finish(m, Keep::Counts, false, chart::count),
    ),
    Builtin::new(
        "chart_proof",
        ":Goal, -Proof",
        "Each proof of Goal in turn, as proof(Goal, Subproofs).",
        |m, _| {
            let proofs = Proofs::new(m);
            m.generate(proofs)
        },
    ),
    Builtin::new(
        "chart_edges",
        ":Goal, -Edges",
        "The finished chart, as edge(Head, GoalsStillWanted).",
        |m, _| finish(m, Keep::Edges, false, chart::edges),
    ),
    Builtin::new("$attempts", ":Goal, -Failures", "", |m, _| finish(m, Keep::Edges, true, chart::attempts)),
    Builtin::new("$delegate", "+Goal", "", |m, _| {
        let answers = Answers::new(m, atom::USER);
        m.generate(answers)
    }),
    Builtin::new("$by_machine", "+Goal", "", |m, args| m.then_call(args[0])),
    Builtin::new("$by_clauses", "+Module, +Head", "", by_clauses),
    Builtin::new("$grammar_body", "+Body, ?List, ?Rest, -Goal", "", grammar_body).inline(),
    Builtin::new("$is_nonterminal", "+Goal", "", is_nonterminal),
];

fn finish(m: &mut Machine, keep: Keep, top_down: bool, conclude: chart::Conclude) -> Result<bool> {
    let finished = Finished::new(
        m,
        Options { keep, top_down, drop_outputs: keep == Keep::Counts, ..Options::default() },
        conclude,
    );
    m.generate(finished)
}

fn chart(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (_, mut first) = m.strip_module(m.context, args[0]);
    if let Some((atom::COMMA | atom::DOT, &[item, _])) = m.heap.callable(first) {
        (_, first) = m.strip_module(m.context, item);
    }
    if !matches!(m.heap.callable(first), Some((atom::SLASH | atom::INT_DIVIDE, [_, _]))) {
        let answers = Answers::new(m, m.context);
        return m.generate(answers);
    }
    each_indicator(m, args[0], |m, module, functor| {
        declare(m, module, functor, |declared| declared.prover = Prover::Chart)
    })?;
    Ok(true)
}

fn declare(
    m: &mut Machine,
    module: Atom,
    functor: Functor,
    change: impl FnOnce(&mut chart::Declared),
) -> Result<()> {
    let (pred, file) = (m.definable(module, functor)?, current_place(m).file);
    chart::declare(m, pred, |declared| {
        declared.file = file;
        change(declared);
    });
    Ok(())
}

fn head_argument(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let number = args[1].as_int().ok_or_else(|| Exception::expected("integer", args[1]))?;
    each_indicator(m, args[0], |m, module, functor| {
        if !(1..=functor.arity() as i64).contains(&number) {
            let reason = format!("the predicate has {} arguments, counted from 1", functor.arity());
            return Err(Exception::domain("argument_number", args[1]).because(reason));
        }
        declare(m, module, functor, |declared| {
            declared.head_argument = Some(number as usize - 1);
            if declared.prover == Prover::Undeclared {
                declared.prover = Prover::Chart;
            }
        })
    })?;
    Ok(true)
}

fn table(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let with_options = m.atoms.intern("as");
    let mut pending = vec![(args[0], false)];
    while let Some((items, is_dynamic)) = pending.pop() {
        each_item(m, items, |m, module, item| {
            if let Some([inner, options]) = m.heap.matches(item, with_options) {
                pending.push((m.qualified(module, inner), asks_for_dynamic(m, options)?));
                return Ok(());
            }
            let add = |m: &mut Machine, module, functor, modes: Arc<[Mode]>| {
                declare(m, module, functor, |declared| declared.prover = Prover::Table(modes))?;
                m.definable(module, functor).map(|pred| is_dynamic.then(|| m.make_dynamic(pred))).map(drop)
            };
            if matches!(m.heap.callable(item), Some((atom::SLASH | atom::INT_DIVIDE, [_, _]))) {
                let item = m.qualified(module, item);
                return each_indicator(m, item, |m, module, functor| add(m, module, functor, Arc::default()));
            }
            let functor =
                m.heap.functor(item).ok_or_else(|| Exception::type_error("predicate_indicator", item))?;
            let mut modes: Vec<Mode> = (0..functor.arity())
                .map(|at| mode(m, module, m.heap.args(item)[at]))
                .collect::<Result<_>>()?;
            if modes.iter().all(|mode| *mode == Mode::Index) {
                modes.clear();
            }
            add(m, module, functor, modes.into())
        })?;
    }
    Ok(true)
}

/// Checks the options after `as`. All but `dynamic` are always in force, or change no answer.
fn asks_for_dynamic(m: &mut Machine, options: Cell) -> Result<bool> {
    let mut is_dynamic = false;
    each_item(m, options, |m, _, option| {
        match option.as_atom().map(|name| m.atoms.text(name)) {
            Some("dynamic") => is_dynamic = true,
            Some(
                "incremental" | "monotonic" | "opaque" | "private" | "shared" | "subsumptive" | "variant",
            ) => {}
            _ => return Err(Exception::domain("table_option", option)),
        }
        Ok(())
    })?;
    Ok(is_dynamic)
}

fn mode(m: &mut Machine, module: Atom, term: Cell) -> Result<Mode> {
    let term = m.heap.resolve(term);
    let goal = match m.heap.callable(term).map(|(name, args)| (m.atoms.text(name), args)) {
        None if term.is_var() => return Ok(Mode::Index),
        Some(("index" | "+", [])) => return Ok(Mode::Index),
        Some(("first" | "-", [])) => return Ok(Mode::First),
        Some(("last", [])) => return Ok(Mode::Last),
        Some(("min", [])) => return Ok(Mode::Min),
        Some(("max", [])) => return Ok(Mode::Max),
        Some(("sum", [])) => m.atom("$table_sum"),
        Some(("lattice", &[closure])) => closure_of(m, module, closure)?,
        Some(("po", &[closure])) => {
            let order = closure_of(m, module, closure)?;
            m.compound("$table_order", &[order])
        }
        _ => return Err(Exception::domain("table_mode", term)),
    };
    Ok(Mode::Join(m.heap.store(goal)))
}

/// The qualified name in `Name/Arity`, `Name` or `Name(_, _, _)`.
fn closure_of(m: &mut Machine, module: Atom, term: Cell) -> Result<Cell> {
    let (module, term) = m.strip_module(module, term);
    let named = m.heap.matches(term, atom::SLASH).map_or(term, |[name, _]| name);
    let (module, named) = m.strip_module(module, named);
    let functor = m.heap.functor(named).ok_or_else(|| Exception::expected("predicate_indicator", named))?;
    Ok(m.heap.compound(atom::COLON, &[module.into(), functor.name().into()]))
}

fn by_clauses(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let pred = args[0]
        .as_atom()
        .zip(m.heap.functor(args[1]))
        .and_then(|(module, functor)| m.store.find(module, functor));
    pred.map_or(Ok(false), |pred| m.then_resolve(pred, args[1]))
}

fn grammar_body(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (_, body) = m.strip_module(atom::USER, args[0]);
    m.heap.functor(body).ok_or_else(|| Exception::expected("callable", body))?;
    let goal = dcg::translate_body(&mut m.heap, args[0], args[1], args[2])?;
    Ok(m.unify(args[3], goal))
}

fn is_nonterminal(m: &mut Machine, args: &[Cell]) -> Result<bool> {
    let (_, goal) = m.strip_module(atom::USER, args[0]);
    let functor = m.heap.functor(goal);
    // A proof does not say which module each goal was in.
    let is_one = |pred| Some(m.store[pred].functor) == functor && m.store[pred].nonterminal;
    let users = functor.and_then(|functor| m.store.visible(atom::USER, functor));
    Ok(users.map_or_else(|| m.store.ids().any(is_one), is_one))
}
