//! A subproblem: the graph, less what the decisions on the way to it rule out.

use hashbrown::HashSet;

use super::graph::{ArcId, Graph};

/// One side of a branch.
#[derive(Clone, Copy, Debug)]
pub(super) enum Decision {
    Remove(ArcId),
    Force(ArcId),
}

/// The arcs that a subproblem leaves. One value is reused for every subproblem of a search.
#[derive(Debug)]
pub(super) struct Subproblem {
    /// The cost of a pair of crossing arcs; `None` forbids them.
    pub crossing: Option<f64>,
    /// The arc that each dependent must take, if any.
    pub forced: Vec<Option<ArcId>>,
    /// An arc is removed if its entry equals `generation`, which spares clearing them.
    removed_in: Vec<u64>,
    generation: u64,
    filled: HashSet<(usize, u32)>,
    /// For each node, the ends of the innermost forced arc that passes over it.
    enclosing: Vec<(usize, usize)>,
    open: Vec<(usize, usize)>,
}

impl Subproblem {
    pub fn new(graph: &Graph, crossing: Option<f64>) -> Subproblem {
        Subproblem {
            crossing,
            forced: vec![None; graph.root()],
            removed_in: vec![0; graph.arcs.len()],
            generation: 1,
            filled: HashSet::new(),
            enclosing: vec![(0, graph.root()); graph.root() + 1],
            open: Vec::new(),
        }
    }

    /// Becomes the subproblem that `decisions` lead to.
    pub fn set(&mut self, graph: &Graph, decisions: impl Iterator<Item = Decision>) {
        self.generation += 1;
        self.forced.fill(None);
        self.filled.clear();
        for decision in decisions {
            match decision {
                Decision::Remove(id) => self.removed_in[id] = self.generation,
                Decision::Force(id) => {
                    self.forced[graph.arcs[id].dependent] = Some(id);
                    self.filled.extend(graph.arcs[id].slot());
                    graph.excluded_by(id).for_each(|other| self.removed_in[other] = self.generation);
                }
            }
        }
        if self.crossing.is_none() {
            self.find_enclosing(graph);
        }
    }

    fn find_enclosing(&mut self, graph: &Graph) {
        self.open.clear();
        for (node, forced) in self.forced.iter().enumerate() {
            while self.open.pop_if(|&mut (_, head)| head == node).is_some() {}
            self.enclosing[node] = self.open.last().copied().unwrap_or((0, graph.root()));
            self.open.extend(forced.map(|id| (node, graph.arcs[id].head)));
        }
    }

    /// The weight of an arc less its penalties for crossing forced arcs, or `None` if it is ruled out. A
    /// crossing of two forced arcs is charged to the left one.
    pub fn weight(&self, graph: &Graph, id: ArcId) -> Option<f64> {
        let arc = &graph.arcs[id];
        let forced = self.forced[arc.dependent];
        let ruled_out = match forced {
            Some(only) => only != id,
            None => {
                self.removed_in[id] == self.generation
                    || arc.head > self.enclosing[arc.dependent].1
                    || arc.dependent < self.enclosing[arc.head].0
                    || arc.slot().is_some_and(|slot| self.filled.contains(&slot))
            }
        };
        if ruled_out {
            return None;
        }
        let Some(penalty) = self.crossing else { return Some(arc.weight) };
        let first = if forced.is_some() { arc.dependent } else { 0 };
        let others = self.forced[first..arc.head].iter().flatten();
        Some(arc.weight - penalty * others.filter(|&&other| graph.arcs[other].crosses(arc)).count() as f64)
    }

    /// The heaviest arc left of a link, with its weight.
    pub fn best_of(&self, graph: &Graph, link: usize) -> Option<(ArcId, f64)> {
        graph.arcs_of(link).find_map(|id| Some((id, self.weight(graph, id)?)))
    }
}
