//! A finished chart by position, with its pointers, for drawing.

use hashbrown::{HashMap, HashSet};

use super::program::Op;
use super::prover::{BucketId, EdgeId, Owner, Prover, Root};
use super::terms::{Exporter, Frozen};
use crate::term::{Cell, Result};

/// `Root-Places`, where a place is `Name-Edges` and an edge is `edge(Number, Head, Wanted, Pointer)`. A name
/// is `at(Value)`, `call(Goal)` or `facts`. Root and the pointers count the places from 1.
pub(crate) fn positions(prover: &mut Prover, root: Root) -> Result<Cell> {
    let mut exporter = Exporter::default();
    let mut export = |prover: &mut Prover, goal: Frozen, active: Option<EdgeId>| {
        let terms = match active {
            Some(edge) => prover.active_terms(edge),
            None => prover.goal_terms(goal),
        };
        let cells = prover.export_together(&mut exporter, &terms);
        [cells[0], prover.m.heap.list_of(cells[1..].iter().copied())]
    };

    // The buckets at one position are one place.
    let (mut places, mut numbers, mut waits_on) = (Vec::new(), HashMap::new(), HashMap::new());
    for id in 0..prover.chart.buckets.len() as BucketId {
        let bucket = prover.chart.bucket(id);
        let (position, call) = (bucket.position, bucket.call);
        let number = *numbers.entry(prover.chart.site_of(id)).or_insert(places.len());
        numbers.insert(Owner::Bucket(id), number);
        waits_on.extend(bucket.waiting.iter().map(|waiter| (waiter.edge, number)));
        if number == places.len() {
            let [value, _] = export(prover, call, None);
            places.push((
                prover.m.compound(if position.is_some() { "at" } else { "call" }, &[value]),
                Vec::new(),
            ));
        }
    }
    let none = prover.m.atom("none");
    for id in 0..prover.chart.edges.len() as EdgeId {
        let edge = *prover.chart.edge(id);
        let [head, wanted] = export(prover, edge.goal(), edge.step().map(|_| id));
        let pointer = waits_on.get(&id).map_or(none, |&place| Cell::size(place + 1));
        let term = prover.m.compound("edge", &[Cell::size(id as usize + 1), head, wanted, pointer]);
        numbers.get(&edge.owner()).inspect(|&&place| places[place].1.push(term));
        prover.m.check_memory(0)?;
    }

    // The chart makes no edges for the facts that it looks up in the store.
    let (mut facts, mut seen) = (Vec::new(), HashSet::new());
    for leaf in prover.chart.all_leaves().to_vec() {
        if matches!(prover.world.program.step(leaf.step).op, Op::Call(_)) && seen.insert(leaf.goal.term) {
            let [head, wanted] = export(prover, leaf.goal, None);
            facts.push(prover.m.compound("edge", &[none, head, wanted, none]));
        }
    }
    let m = &mut *prover.m;
    places.extend((!facts.is_empty()).then(|| (m.atom("facts"), facts)));
    let place = |(name, edges): (Cell, Vec<Cell>)| {
        let edges = m.heap.list_of(edges);
        m.compound("-", &[name, edges])
    };
    let places: Vec<Cell> = places.into_iter().map(place).collect();
    let places = m.heap.list_of(places);
    Ok(m.compound("-", &[Cell::size(numbers[&Owner::Bucket(root.bucket)] + 1), places]))
}
