//! How cheap an explanation might be that an unfinished chart does not hold yet.
//!
//! Any such proof has an edge that is still on the agenda, below a chain of edges that wait for it.

use hashbrown::HashMap;

use super::bounds::{Additive, Landmarks};
use super::forest::{Forest, Vertex};
use crate::chart::Cost;
use crate::chart::program::{Op, StepId};
use crate::chart::prover::{EdgeId, NONE, Owner, Prover, Root};
use crate::chart::terms::{Frozen, Term};
use crate::store::Place;
use crate::term::{Functor, Result};

pub(super) fn bound(prover: &mut Prover, roots: &[Root], weighted: bool) -> Result<f64> {
    let mut forest = Forest::new(prover)?;
    let chart = &*prover.chart;
    let site = |edge: EdgeId| match chart.edge(edge).owner() {
        Owner::Bucket(bucket) => chart.site_of(bucket),
        position => position,
    };
    // A vertex for each place where an answer may yet appear: by an edge, perhaps with an answer elsewhere.
    let mut sites: HashMap<Owner, Vertex> = HashMap::new();
    let mut open =
        |forest: &mut Forest, site: Owner| *sites.entry(site).or_insert_with(|| forest.add_vertex());
    let mut ways: Vec<(Vertex, EdgeId, Option<Vertex>)> =
        chart.agenda().map(|edge| (open(&mut forest, site(edge)), edge, None)).collect();
    for (id, bucket) in (0..).zip(&chart.buckets) {
        let below = open(&mut forest, chart.site_of(id));
        ways.extend(
            bucket
                .waiting
                .iter()
                .map(|waiter| (open(&mut forest, site(waiter.edge)), waiter.edge, Some(below))),
        );
    }
    let goals: Vec<Vertex> = roots.iter().map(|root| open(&mut forest, chart.site_of(root.bucket))).collect();
    ways.sort_unstable();
    let mut ahead: HashMap<StepId, Cost> = HashMap::new();
    for (head, edge, below) in ways {
        let cost = prover
            .chart
            .edge(edge)
            .step()
            .map(|step| *ahead.entry(step).or_insert_with(|| cost_ahead(prover, step)));
        let tails: Vec<Vertex> = [forest.include(edge)].into_iter().chain(below).collect();
        forest.add_arc(head, NONE, cost.unwrap_or_default(), &tails);
    }
    let any = forest.add_vertex();
    goals.iter().for_each(|&goal| forest.add_arc(any, NONE, Cost::default(), &[goal]));
    let components = forest.expand(prover);

    let unseen = cheapest_assumptions(prover);
    let floor = |class: usize| {
        let own = &forest.classes[class];
        [own.functor, None]
            .iter()
            .filter_map(|key| unseen.get(key))
            .fold(if weighted { 0.0 } else { own.floor }, |a, &b| a.min(b))
    };
    let Additive { private, least } = Additive::new(&forest, &components, &[any], false, floor);
    let shared = (0..private.len()).map(|class| if private[class] { 0.0 } else { floor(class) }).collect();
    Ok(least.value[any as usize]
        + Landmarks::find(&forest, &components, &[any], shared, &mut prover.m.budget)?.total())
}

/// The value of a cost that is written out in the clause, or else nothing.
fn written_cost(prover: &mut Prover, term: Term) -> Cost {
    let top = prover.m.heap.top();
    let cell =
        term.is_ground().then(|| prover.world.bank.export(&mut prover.m.heap, Frozen { term, vars: 0 }));
    let cost = cell.and_then(|cell| Cost::read(prover.m, cell, Place::default()).ok());
    prover.m.heap.cells.truncate(top);
    cost.unwrap_or_default()
}

/// What a rule is sure to pay from a step on.
fn cost_ahead(prover: &mut Prover, from: StepId) -> Cost {
    (from..prover.world.program.rule_at(from).steps.end).fold(Cost::default(), |sum, at| {
        let step = *prover.world.program.step(at);
        if step.op != Op::Cost || step.conditional {
            return sum;
        }
        sum.plus(written_cost(prover, prover.world.bank.arg(step.goal, 0)))
    })
}

/// The least that the program may ask for a hypothesis of each predicate; under None, of any.
fn cheapest_assumptions(prover: &mut Prover) -> HashMap<Option<Functor>, f64> {
    let mut costs: Vec<(Option<Functor>, f64)> = Vec::new();
    for at in 0..prover.world.program.steps.len() as StepId {
        let (program, step) = (&prover.world.program, *prover.world.program.step(at));
        if let Some(cost) = step.assume {
            let functor = prover.world.bank.functor(step.goal).filter(|_| step.op != Op::Meta);
            // An observation's own cost is a value in the query, which the chart has met already.
            if program.node(program.rule_at(at).node).pred.is_some() {
                costs.push((functor, written_cost(prover, cost).value));
            }
        }
    }
    for node in &prover.world.program.nodes {
        costs.extend(node.abducibles.iter().map(|(_, cost)| (Some(node.functor), cost.value)));
    }
    costs.sort_by(|a, b| b.1.total_cmp(&a.1));
    costs.into_iter().collect()
}
