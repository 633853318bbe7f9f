//! A finished chart as terms: all its edges, or how far its attempts at a goal got.

use hashbrown::{HashMap, HashSet};

use super::World;
use super::program::{Op, StepId};
use super::prover::{BucketId, EdgeId, Owner, Prover, Root};
use super::terms::{Bound, Exporter, Frozen, Term};
use crate::term::{Cell, Result};

/// How many failed goals `attempts` describes at most.
const MAX_FAILURES: usize = 2000;

impl Prover<'_> {
    /// The goals that a rule still wants from a step on, as written.
    fn wanted_from(&self, mut at: StepId) -> Vec<Bound> {
        let mut goals = Vec::new();
        loop {
            let step = self.world.program.step(at);
            let (goal, next) = step.construct.unwrap_or((step.goal, step.next));
            match step.op {
                Op::Finish => return goals,
                Op::Jump => {}
                _ => goals.push(goal.at(0)),
            }
            at = next;
        }
    }

    /// An active edge's head, followed by the goals that it still wants.
    pub(super) fn active_terms(&mut self, edge: EdgeId) -> Vec<Bound> {
        let (step, _) = self.load(edge);
        [self.world.program.rule_at(step).head.at(0)].into_iter().chain(self.wanted_from(step)).collect()
    }

    /// The same for a goal that wants nothing more.
    pub(super) fn goal_terms(&mut self, goal: Frozen) -> Vec<Bound> {
        self.world.unifier.reset(goal.vars);
        vec![goal.term.at(0)]
    }

    pub(super) fn export_together(&mut self, exporter: &mut Exporter, terms: &[Bound]) -> Vec<Cell> {
        let (heap, World { bank, unifier, .. }) = (&mut self.m.heap, &mut *self.world);
        let terms = unifier.freeze_all(bank, terms.iter().copied());
        let first_var = heap.vars(unifier.end_freezing() as usize);
        terms.into_iter().map(|term| exporter.export(bank, heap, term, first_var)).collect()
    }

    fn is_users(&self, owner: Owner) -> bool {
        match owner {
            Owner::Bucket(bucket) => self.world.program.node(self.chart.bucket(bucket).node).pred.is_some(),
            Owner::Position(_) => true,
        }
    }
}

/// The list of `edge(Head, GoalsStillWanted)`, each once.
pub(crate) fn edges(prover: &mut Prover, _: Root) -> Result<Cell> {
    let (mut seen, mut list, mut exporter) = (HashSet::<Vec<Term>>::new(), Vec::new(), Exporter::default());
    let mut add = |prover: &mut Prover, terms: Vec<Bound>| {
        let World { bank, unifier, .. } = &mut *prover.world;
        let key = unifier.freeze_all(bank, terms.iter().copied());
        unifier.end_freezing();
        if seen.insert(key) {
            let cells = prover.export_together(&mut exporter, &terms);
            let wanted = prover.m.heap.list_of(cells[1..].iter().copied());
            list.push(prover.m.compound("edge", &[cells[0], wanted]));
        }
        prover.count_work().and_then(|()| prover.m.check_memory(0))
    };
    for id in 0..prover.chart.edges.len() as EdgeId {
        let edge = *prover.chart.edge(id);
        if prover.is_users(edge.owner()) {
            let terms =
                if edge.step().is_some() { prover.active_terms(id) } else { prover.goal_terms(edge.goal()) };
            add(prover, terms)?;
        }
    }
    // Stored facts are finished edges too, though the chart makes none for them.
    for at in 0..prover.chart.all_leaves().len() {
        let leaf = prover.chart.all_leaves()[at];
        if matches!(prover.world.program.step(leaf.step).op, Op::Call(_)) {
            let terms = prover.goal_terms(leaf.goal);
            add(prover, terms)?;
        }
    }
    Ok(prover.m.heap.list_of(list))
}

/// For a top-down chart, a list of `failed(Number, Goal, Attempts)`, the root's first; empty if the goal
/// has an answer. An attempt is `attempt(Place, Head, GoalsProved, GoalWanted, Number)`: the furthest that
/// one clause got, where Number is the wanted goal's own entry, or `none`.
pub(crate) fn attempts(prover: &mut Prover, root: Root) -> Result<Cell> {
    if !prover.answer_edges(root).is_empty() {
        return Ok(Cell::NIL);
    }
    let (chart, program) = (&*prover.chart, &prover.world.program);
    let waits_on: HashMap<EdgeId, BucketId> = (0..)
        .zip(&chart.buckets)
        .flat_map(|(id, bucket)| bucket.waiting.iter().map(move |w| (w.edge, id)))
        .collect();
    let went_on: HashSet<EdgeId> =
        (0..chart.edges.len() as EdgeId).flat_map(|edge| chart.parts(edge)).collect();
    // In each bucket, each rule's stuck edge with the most behind it. A later edge has read more input.
    let mut furthest: HashMap<BucketId, HashMap<u32, (StepId, EdgeId)>> = HashMap::new();
    for (id, edge) in (0..).zip(&chart.edges).filter(|(id, _)| !went_on.contains(id)) {
        if let (Some(step), Owner::Bucket(bucket)) = (edge.step(), edge.owner()) {
            let best = furthest.entry(bucket).or_default().entry(program.step(step).rule).or_default();
            *best = (step, id).max(*best);
        }
    }
    let (mut queue, mut seen, mut exporter) =
        (vec![root.bucket], HashSet::<_>::from([root.bucket]), Exporter::default());
    let mut failures = Vec::new();
    while let Some(&bucket) = queue.get(failures.len()) {
        let mut stuck: Vec<(StepId, EdgeId)> =
            furthest.remove(&bucket).unwrap_or_default().into_values().collect();
        stuck.sort_unstable();
        let mut list = Vec::new();
        for (step, edge) in stuck {
            let below = waits_on.get(&edge).filter(|&&below| prover.chart.bucket(below).finished.is_empty());
            let below = below.filter(|&below| seen.contains(below) || queue.len() < MAX_FAILURES);
            queue.extend(below.filter(|&&below| seen.insert(below)));
            list.push(attempt(prover, &mut exporter, step, edge, below.copied())?);
        }
        let (m, call) = (&mut *prover.m, prover.chart.bucket(bucket).call);
        let first_var = m.heap.vars(call.vars as usize);
        let (goal, list) =
            (exporter.export(&prover.world.bank, &mut m.heap, call.term, first_var), m.heap.list_of(list));
        failures.push(m.compound("failed", &[Cell::int(bucket.into()), goal, list]));
    }
    Ok(prover.m.heap.list_of(failures))
}

fn attempt(
    prover: &mut Prover,
    exporter: &mut Exporter,
    step: StepId,
    edge: EdgeId,
    below: Option<BucketId>,
) -> Result<Cell> {
    prover.load(edge);
    let (head, place) = (prover.world.program.rule_at(step).head, prover.world.program.rule_at(step).place);
    let mut proved = Vec::new();
    let mut at = edge;
    while let Some(number) = prover
        .chart
        .derivations(at)
        .next()
        .filter(|&n| prover.chart.derivation(n).from != super::prover::NONE)
    {
        let derivation = prover.chart.derivation(number);
        let leaves = prover.chart.leaves(number).map(|leaf| prover.chart.leaf(leaf).goal);
        proved.extend(
            leaves.chain(prover.chart.edges.get(derivation.child as usize).map(|child| child.goal())),
        );
        at = derivation.from;
    }
    let mut terms = vec![head.at(0), prover.goal(step, 0)?.term];
    terms.extend(proved.into_iter().rev().map(|goal| prover.world.unifier.thaw(goal)));
    let (cells, m) = (prover.export_together(exporter, &terms), &mut *prover.m);
    let place = m.atom(&m.store.describe(place).unwrap_or_default());
    let (proved, below) = (
        m.heap.list_of(cells[2..].iter().copied()),
        below.map_or_else(|| m.atom("none"), |b| Cell::int(b.into())),
    );
    Ok(m.compound("attempt", &[place, cells[0], proved, cells[1], below]))
}
