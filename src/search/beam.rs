//! Beam search from the end of the sentence (Uchimoto, Sekine and Isahara 1999, section 3).
//!
//! Each step extends the partial trees by an arc of the node before them and keeps the heaviest. Unlike
//! the paper's, it also refuses to fill a case twice. That can leave every partial tree at a dead end, in
//! which case a backtracking search finds a tree instead.

use super::feasible::feasible_tree;
use super::graph::{ArcId, Graph, Tree};
use super::subproblem::Subproblem;

const MAX_BACKJUMPS: usize = 100_000;

/// A partial tree: an arc, and the partial tree of the next node that it extends.
#[derive(Clone, Copy, Debug)]
struct Partial {
    score: f64,
    arc: ArcId,
    extends: usize,
}

/// The best tree that a beam of `width` (at least 1) finds. `proceed` is called for every partial tree
/// that is extended, with the bytes in use, and stops the search by returning an error.
pub(crate) fn beam_tree<E>(
    graph: &Graph,
    width: usize,
    mut proceed: impl FnMut(usize) -> Result<(), E>,
) -> Result<Option<Tree>, E> {
    // Every step's survivors, heaviest first, after the empty tree.
    let mut partials = vec![Partial { score: 0.0, arc: 0, extends: 0 }];
    let mut beam = 0..1;
    let (mut extended, mut ahead) = (Vec::new(), Vec::new());
    let prune = |extended: &mut Vec<Partial>| {
        extended.sort_by(|a, b| b.score.total_cmp(&a.score));
        extended.truncate(width);
    };
    for dependent in (0..graph.root()).rev() {
        let mut threshold = f64::NEG_INFINITY;
        for extends in beam {
            proceed((partials.len() + extended.len()) * size_of::<Partial>())?;
            ahead.clear();
            ahead.extend(arcs_of(&partials, extends).take(graph.farthest_head(dependent) - dependent));
            for id in graph.arcs_from(dependent) {
                let arc = &graph.arcs[id];
                let score = partials[extends].score + arc.weight;
                let mut under = ahead.iter().take(arc.head - dependent).map(|&other| &graph.arcs[other]);
                if score > threshold && !under.any(|other| arc.crosses(other) || arc.shares_slot(other)) {
                    extended.push(Partial { score, arc: id, extends });
                }
            }
            if extended.len() / 2 >= width {
                prune(&mut extended);
                threshold = extended[width - 1].score;
            }
        }
        if extended.is_empty() {
            let tree = feasible_tree(graph, &Subproblem::new(graph, None), MAX_BACKJUMPS);
            return Ok(tree.map(|chosen| graph.tree(&chosen, None, false)));
        }
        prune(&mut extended);
        beam = partials.len()..partials.len() + extended.len();
        partials.append(&mut extended);
    }
    let chosen: Vec<ArcId> = arcs_of(&partials, beam.start).collect();
    Ok(Some(graph.tree(&chosen, None, false)))
}

/// The arcs of a partial tree, from left to right.
fn arcs_of(partials: &[Partial], first: usize) -> impl Iterator<Item = ArcId> {
    let indices = std::iter::successors(Some(first), |&index| Some(partials[index].extends));
    indices.take_while(|&index| index != 0).map(|index| partials[index].arc)
}
