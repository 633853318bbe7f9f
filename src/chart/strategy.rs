//! How the chart will prove each predicate, for the checker to report.

use hashbrown::HashSet;

use super::World;
use super::calls::Calls;
use super::program::{Kind, NodeId};
use super::world::with_program;
use crate::machine::Machine;
use crate::store::{Place, PredId};
use crate::term::Result;

/// Head-driven, or else what keys its goals on the whole call.
pub(crate) enum Strategy {
    HeadDriven {
        /// Counted from 0.
        argument: usize,
        demands: Vec<Demand>,
    },
    Table,
    Effects,
    Cut,
    /// The machine runs its clauses.
    DeepCut,
    NoArguments,
    ManyArguments,
    /// It recurses through the machine.
    Conditional,
}

/// An argument that a position may not forget.
pub(crate) struct Demand {
    pub(crate) argument: usize,
    /// A clause that tests it. With none, a cycle builds on it.
    pub(crate) clause: Option<Place>,
}

/// The user's predicates that the chart proves from their rules, when it is asked these.
pub(crate) fn strategies(m: &mut Machine, roots: &[PredId]) -> Result<Vec<(PredId, Strategy)>> {
    let (mut found, mut seen) = (Vec::new(), HashSet::new());
    for &root in roots {
        with_program(m, root, |world, node| {
            let mut pending = vec![node];
            while let Some(id) = pending.pop() {
                let node = world.program.node(id);
                if let Some(pred) = node.pred.filter(|&pred| node.kind == Kind::Rules && seen.insert(pred)) {
                    found.push((pred, strategy(world, id)));
                    pending
                        .extend(node.callees.iter().filter(|(_, by_machine)| !by_machine).map(|&(id, _)| id));
                }
            }
        })?;
    }
    found.retain(|&(pred, _)| !m.store.is_library(m.store[pred].module));
    for (pred, strategy) in &mut found {
        if !matches!(strategy, Strategy::HeadDriven { .. }) && Calls::of(m, *pred).deep_cuts {
            *strategy = Strategy::DeepCut;
        }
    }
    Ok(found)
}

fn strategy(World { bank, program, .. }: &World, id: NodeId) -> Strategy {
    let node = program.node(id);
    match node.head_argument {
        Some(argument) => {
            let must_forget = program.must_forget(bank, id);
            let demand = |argument: usize| {
                let mut rules = node.rules.iter().map(|&rule| program.rule(rule));
                let rule = rules.find(|rule| program.follow(bank, rule, must_forget).0 >> argument & 1 == 1);
                Demand { argument, clause: rule.map(|rule| rule.place) }
            };
            let demanded = (0..node.functor.arity()).filter(|at| node.demanded >> at & 1 == 1);
            Strategy::HeadDriven { argument, demands: demanded.map(demand).collect() }
        }
        None if node.table.is_some() => Strategy::Table,
        None if node.traits.effects => Strategy::Effects,
        None if node.traits.cuts => Strategy::Cut,
        None if node.functor.arity() == 0 => Strategy::NoArguments,
        None if node.functor.arity() > 64 => Strategy::ManyArguments,
        None => Strategy::Conditional,
    }
}
