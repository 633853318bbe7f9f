//! Some well-formed tree of a subproblem, found greedily: the paper's l(P), figure 4.
//!
//! It departs from the figure twice. Nodes are taken from the end of the sentence, where the arc to the
//! next node can never cross. And a dead end hands the choices that it blames to the one it jumps back to
//! (conflict-directed backjumping), without which the jump skips solutions.

use std::collections::BTreeSet;

use super::graph::{ArcId, Graph};
use super::subproblem::Subproblem;

/// The choice point of one dependent.
struct Choice {
    /// The heaviest is last.
    untried: Vec<ArcId>,
    /// The later dependents whose arcs ruled out those tried so far.
    blamed: BTreeSet<usize>,
}

impl Choice {
    fn new(graph: &Graph, problem: &Subproblem, dependent: usize) -> Choice {
        let weighed = graph.arcs_from(dependent).filter_map(|id| Some((id, problem.weight(graph, id)?)));
        let mut arcs: Vec<_> = weighed.collect();
        arcs.sort_by(|a, b| a.1.total_cmp(&b.1).then(b.0.cmp(&a.0)));
        Choice { untried: arcs.into_iter().map(|(id, _)| id).collect(), blamed: BTreeSet::new() }
    }
}

/// Returns `None` if there is no tree, or none turns up within `max_backjumps`.
pub(super) fn feasible_tree(graph: &Graph, problem: &Subproblem, max_backjumps: usize) -> Option<Vec<ArcId>> {
    let root = graph.root();
    let mut tree = vec![0; root];
    // Entry `i` is for dependent `root - 1 - i`. The first `settled` have an arc in `tree`.
    let mut choices: Vec<Choice> = Vec::new();
    let (mut settled, mut backjumps) = (0, 0);
    while settled < root {
        let dependent = root - 1 - settled;
        if settled == choices.len() {
            choices.push(Choice::new(graph, problem, dependent));
        }
        let choice = &mut choices[settled];
        if let Some(id) = choice.untried.pop() {
            match culprit(graph, problem, &tree, id) {
                Some(other) => choice.blamed.extend([other]),
                None => {
                    tree[dependent] = id;
                    settled += 1;
                }
            }
        } else {
            let mut blamed = std::mem::take(&mut choice.blamed);
            backjumps += 1;
            settled = root - 1 - blamed.pop_first().filter(|_| backjumps <= max_backjumps)?;
            choices.truncate(settled + 1);
            choices[settled].blamed.append(&mut blamed);
        }
    }
    Some(tree)
}

/// The earliest-settled dependent whose arc conflicts with `id`.
fn culprit(graph: &Graph, problem: &Subproblem, tree: &[ArcId], id: ArcId) -> Option<usize> {
    let arc = &graph.arcs[id];
    let excluded = graph.excluded_by(id).map(|other| (graph.arcs[other].dependent, other));
    let excluded = excluded.filter(|&(node, other)| node > arc.dependent && tree[node] == other);
    let under = (arc.dependent + 1..tree.len().min(arc.head + 1)).rev().find(|&node| {
        let other = &graph.arcs[tree[node]];
        arc.shares_slot(other) || (problem.crossing.is_none() && arc.crosses(other))
    });
    excluded.map(|(node, _)| node).chain(under).max()
}
