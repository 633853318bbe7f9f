//! From `order` declarations to the stages of a parse in which each rule set is open.
//!
//! A set opens as early as it may, and closes when a set that must follow it opens. A set that
//! nothing must follow stays open to the end.

use std::ops::Range;

use hashbrown::HashMap;

use super::graph;
use super::source::{Mention, Problem, Set};
use crate::term::{Atom, Atoms};

/// Each set has two nodes in the graph, and so has each name, which several sets may share.
fn opens(item: usize) -> usize {
    2 * item
}

fn closes(item: usize) -> usize {
    2 * item + 1
}

/// The stages of each set.
pub(super) fn stages(
    atoms: &Atoms,
    sets: &[Set],
    orders: &[[Mention; 2]],
) -> Result<Vec<Range<usize>>, Vec<Problem>> {
    let mut names: HashMap<Atom, usize> = HashMap::new();
    let mut successors = vec![Vec::new(); 4 * sets.len()];
    for (at, set) in sets.iter().enumerate() {
        successors[opens(at)].push(closes(at));
        let name = set.name.map(|name| *names.entry(name).or_insert(sets.len() + at));
        for outer in set.parent.into_iter().chain(name) {
            successors[opens(outer)].push(opens(at));
            successors[closes(at)].push(closes(outer));
        }
    }
    check_names(atoms, &names, orders)?;
    let mut declared = HashMap::new();
    for (number, [before, after]) in orders.iter().enumerate() {
        let edge = (closes(names[&before.name]), opens(names[&after.name]));
        successors[edge.0].push(edge.1);
        declared.insert(edge, number);
    }
    let sorted = graph::sort(&successors).map_err(|cycle| {
        let steps: Vec<usize> =
            graph::edges(&cycle).filter_map(|edge| declared.get(&edge).copied()).collect();
        vec![cyclic(atoms, orders, &steps)]
    })?;

    let mut stage = vec![0; successors.len()];
    for &node in &sorted {
        for &next in &successors[node] {
            stage[next] = stage[next].max(stage[node] + usize::from(declared.contains_key(&(node, next))));
        }
    }
    // The earliest stage at which a set opens, at each node or after it.
    let mut first = vec![usize::MAX; successors.len()];
    for &node in sorted.iter().rev() {
        let is_set_opening = node < opens(sets.len()) && node.is_multiple_of(2);
        let onward = successors[node].iter().map(|&next| first[next]).min().unwrap_or(usize::MAX);
        first[node] = if is_set_opening { stage[node] } else { onward };
    }
    Ok((0..sets.len()).map(|set| stage[opens(set)]..first[closes(set)]).collect())
}

fn check_names(
    atoms: &Atoms,
    names: &HashMap<Atom, usize>,
    orders: &[[Mention; 2]],
) -> Result<(), Vec<Problem>> {
    let mut unknown: Vec<&Mention> =
        orders.iter().flatten().filter(|set| !names.contains_key(&set.name)).collect();
    unknown.dedup_by_key(|set| set.place);
    let problem = |set: &&Mention| Problem {
        place: set.place,
        message: format!("unknown rule set {} in order", atoms.text(set.name)),
    };
    if unknown.is_empty() { Ok(()) } else { Err(unknown.iter().map(problem).collect()) }
}

fn cyclic(atoms: &Atoms, orders: &[[Mention; 2]], steps: &[usize]) -> Problem {
    let describe = |&step: &usize| orders[step].map(|set| atoms.text(set.name)).join(" before ");
    let mut message = format!("cyclic order: {}", graph::list(steps.iter().map(describe)));
    if graph::edges(steps).any(|(step, next)| orders[step][1].name != orders[next][0].name) {
        message += " (a rule set includes its inner sets)";
    }
    Problem { place: orders[steps.iter().copied().max().unwrap_or_default()][0].place, message }
}
