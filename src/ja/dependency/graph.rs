//! A sentence's semantic dependency graph, and its trees.

use std::convert::Infallible;

use super::labels::fills;
use crate::ja::{Label, Link, Tree};
use crate::search::{self, Graph, Options, Search, beam_tree};

/// The subproblems allowed for each tree. Real sentences need a few; this bounds the time of the rest.
const MAX_SUBPROBLEMS: usize = 1000;
/// The weight of an arc that is put back because a user's rules left no tree.
const LAST_RESORT: f64 = -1000.0;

/// How to find the best tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Strategy {
    /// Branch and bound.
    #[default]
    Exact,
    /// The backward beam, with a width of at least 1.
    Beam(usize),
}

/// A labelled arc between two bunsetsu.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Arc {
    pub dependent: usize,
    pub head: usize,
    pub label: Label,
    /// What search maximises: the log-probability, and whatever a user adds. It is finite.
    pub weight: f64,
    /// The model's log-probability of the head and the label.
    pub log_prob: f64,
}

impl Arc {
    /// The `mod` arc to `head` from the bunsetsu before it, as [`trees`] puts it back.
    pub(crate) fn last_resort(head: usize) -> Arc {
        Arc { dependent: head - 1, head, label: Label::Mod, weight: LAST_RESORT, log_prob: f64::NEG_INFINITY }
    }

    pub(super) fn link(&self) -> Link {
        Link { head: Some(self.head), label: self.label, prob: self.log_prob.exp() }
    }

    pub(super) fn for_search(&self) -> search::Arc {
        search::Arc {
            dependent: self.dependent,
            head: self.head,
            fills: fills(self.label),
            weight: self.weight,
        }
    }
}

/// The trees of a graph over `length` bunsetsu, best first; a beam gives only one.
///
/// There is always a first. If `arcs` allow none, it has as few as it can of the `mod` arcs to the next
/// bunsetsu that are missing from them, and is the only one.
pub(crate) fn trees(
    length: usize,
    mut arcs: Vec<Arc>,
    strategy: Strategy,
) -> impl Iterator<Item = Tree> + Send {
    let spans_sentence = arcs.iter().map(|arc| arc.head + 1).max().unwrap_or(1) >= length;
    let (mut first, mut rest) = if spans_sentence { search(&arcs, strategy) } else { (None, None) };
    if first.is_none() {
        let count = arcs.len();
        arcs.extend((1..length).map(Arc::last_resort));
        // An arc to the next bunsetsu that fills no case conflicts with nothing, so the chain is a tree.
        let chain = || search::Tree { arcs: (count..arcs.len()).collect(), score: 0.0, optimal: false };
        (first, rest) = (Some(search(&arcs, strategy).0.unwrap_or_else(chain)), None);
    }
    first.into_iter().chain(rest.into_iter().flatten()).map(move |tree| Tree {
        links: tree
            .arcs
            .iter()
            .map(|&index| arcs[index].link())
            .chain((length > 0).then_some(Link::ROOT))
            .collect(),
        score: tree.arcs.iter().fold(0.0, |score, &index| score + arcs[index].weight),
        optimal: tree.optimal,
    })
}

/// The best tree, and the search for more.
pub(super) fn search(arcs: &[Arc], strategy: Strategy) -> (Option<search::Tree>, Option<Search>) {
    let Some(graph) = Graph::new(&arcs.iter().map(Arc::for_search).collect::<Vec<_>>(), &[]) else {
        return (None, None);
    };
    match strategy {
        Strategy::Exact => {
            let mut search =
                Search::new(graph, Options { max_subproblems: MAX_SUBPROBLEMS, ..Options::default() });
            (search.next(), Some(search))
        }
        Strategy::Beam(width) => {
            let Ok(tree) = beam_tree(&graph, width.max(1), |_| Ok::<(), Infallible>(()));
            (tree, None)
        }
    }
}
