//! Upper bounds on a subproblem's best tree: the paper's g(P).

use super::conflict::Conflicts;
use super::graph::{ArcId, Graph};
use super::projective::Table;
use super::subproblem::Subproblem;

/// How a subproblem is relaxed to bound it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Bound {
    /// The heaviest arc of every node (section 3.2).
    MaxTree,
    /// The same, less the least that resolving its conflicts must cost (section 5.1).
    Penalty,
    /// The heaviest tree without crossings. Where crossings are allowed, or the graph is too large for
    /// the table, `Penalty` takes its place.
    #[default]
    Projective,
}

/// What relaxing a subproblem showed.
#[derive(Clone, Copy, Debug)]
pub(super) struct Relaxed {
    pub bound: f64,
    /// An arc of the relaxed tree to branch on; `None` if that tree is well-formed and meets the bound.
    pub conflict: Option<ArcId>,
}

/// Solves relaxed subproblems of one graph.
#[derive(Debug)]
pub(super) struct Relaxation {
    /// The best tree of the latest relaxed subproblem.
    pub tree: Vec<ArcId>,
    charges_conflicts: bool,
    table: Option<Table>,
    /// The heaviest arc left of each link.
    best: Vec<Option<(ArcId, f64)>>,
    /// Rows of the table that do not reflect `best`.
    stale_rows: usize,
    conflicts: Conflicts,
}

impl Relaxation {
    pub fn new(graph: &Graph, bound: Bound, allows_crossing: bool) -> Relaxation {
        let table = (bound == Bound::Projective && !allows_crossing).then(|| Table::new(graph)).flatten();
        Relaxation {
            tree: vec![0; graph.root()],
            charges_conflicts: bound != Bound::MaxTree && table.is_none(),
            table,
            best: vec![None; graph.link_count()],
            stale_rows: graph.root() + 1,
            conflicts: Conflicts::default(),
        }
    }

    /// Returns `None` if the subproblem is seen to have no well-formed tree.
    pub fn solve(&mut self, graph: &Graph, problem: &Subproblem) -> Option<Relaxed> {
        let mut bound = self.best_tree(graph, problem)?;
        // The dearest conflict is the one whose branches lower the bound most.
        let mut dearest: Option<(ArcId, f64)> = None;
        for &(a, b) in self.conflicts.find(graph, &self.tree, &problem.forced) {
            let (loss_a, loss_b) = (loss(graph, problem, a), loss(graph, problem, b));
            let mut cost = loss_a.min(loss_b);
            if let Some(penalty) = problem.crossing.filter(|_| !graph.clash(a, b)) {
                cost = cost.min(penalty);
            }
            if self.charges_conflicts {
                bound -= cost;
            }
            if dearest.is_none_or(|(_, most)| cost > most) {
                dearest = Some((if loss_a >= loss_b { a } else { b }, cost));
            }
        }
        (bound > f64::NEG_INFINITY).then_some(Relaxed { bound, conflict: dearest.map(|(arc, _)| arc) })
    }

    fn best_tree(&mut self, graph: &Graph, problem: &Subproblem) -> Option<f64> {
        let mut total = 0.0;
        for dependent in 0..graph.root() {
            let mut heaviest: Option<(ArcId, f64)> = None;
            for link in graph.links_from(dependent) {
                let best = problem.best_of(graph, link);
                if std::mem::replace(&mut self.best[link], best) != best {
                    self.stale_rows = self.stale_rows.max(dependent + 1);
                }
                if best.is_some_and(|new| heaviest.is_none_or(|old| new.1 > old.1)) {
                    heaviest = best;
                }
            }
            let (arc, weight) = heaviest?;
            self.tree[dependent] = arc;
            total += weight;
        }
        let Some(table) = &mut self.table else { return Some(total) };
        table.update(graph, &self.best, std::mem::take(&mut self.stale_rows));
        table.read(graph, &mut self.tree)
    }
}

/// What the dependent of `arc` loses by taking its best other arc; infinite if it has none.
fn loss(graph: &Graph, problem: &Subproblem, arc: ArcId) -> f64 {
    let weight = |id| problem.weight(graph, id).unwrap_or(f64::NEG_INFINITY);
    let others = graph.arcs_from(graph.arcs[arc].dependent).filter(|&id| id != arc);
    weight(arc) - others.map(weight).fold(f64::NEG_INFINITY, f64::max)
}
