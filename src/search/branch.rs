//! Best-bound branch and bound (Hirakawa 2002, figure 5), continued to give the next best trees.
//!
//! The paper branches on a conflicting pair by removing one arc or the other, and trees with neither
//! belong to both children. Here one child removes an arc and the other forces it, so the children share
//! no tree and each tree comes once. Once a tree is given out, the rest of its subproblem is split in the
//! same way on each of its arcs (Lawler's method).
//!
//! Best-bound order needs no incumbent to be exact, so the paper's greedy solution is only worked out when
//! the search reaches its limit. A child is bounded when it reaches the front of the queue, not before.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use super::bound::{Bound, Relaxation};
use super::feasible::feasible_tree;
use super::graph::{ArcId, Graph, Tree};
use super::subproblem::{Decision, Subproblem};

/// At the limit, this many of the most promising subproblems are completed greedily.
const COMPLETIONS: usize = 16;
const BACKJUMPS_PER_COMPLETION: usize = 10_000;

/// How to search.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Options {
    pub bound: Bound,
    /// Allows arcs to cross, at this cost (not negative) for each pair.
    pub crossing: Option<f64>,
    /// How many subproblems may be bounded in looking for each tree.
    pub max_subproblems: usize,
}

impl Default for Options {
    fn default() -> Options {
        Options { bound: Bound::default(), crossing: None, max_subproblems: 100_000 }
    }
}

/// What a step of the search came to.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Outcome {
    /// The next tree. One that is not proved optimal is the last.
    Found(Tree),
    /// There are no more trees.
    Exhausted,
    /// The limit was reached with no tree found, and no proof that there is none.
    GaveUp,
}

/// A subproblem's last decision, as an index into [`Search::decisions`]; `None` is the whole graph.
type Path = Option<usize>;

#[derive(Debug)]
enum State {
    /// It has only its parent's bound.
    Unbounded,
    Conflict(ArcId),
    Solved(Vec<ArcId>),
}

#[derive(Debug)]
struct Active {
    bound: f64,
    path: Path,
    state: State,
}

impl Ord for Active {
    /// Among equal bounds a solved subproblem comes first, and then the newest, so ties go depth-first.
    fn cmp(&self, other: &Active) -> Ordering {
        let tie = |active: &Active| (matches!(active.state, State::Solved(_)), active.path);
        self.bound.total_cmp(&other.bound).then_with(|| tie(self).cmp(&tie(other)))
    }
}

impl PartialOrd for Active {
    fn partial_cmp(&self, other: &Active) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Active {
    fn eq(&self, other: &Active) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Active {}

/// The well-formed trees of a graph, heaviest first.
#[derive(Debug)]
pub(crate) struct Search {
    graph: Graph,
    options: Options,
    /// The branching tree. A subproblem shares all but its last decision with its parent.
    decisions: Vec<(Path, Decision)>,
    active: BinaryHeap<Active>,
    /// How many of the active subproblems hold a tree.
    solved: usize,
    /// The subproblem whose tree was given out last. It is split only if another is asked for.
    given: Option<Active>,
    problem: Subproblem,
    relaxation: Relaxation,
    subproblems: usize,
    subproblems_at_last_tree: usize,
}

impl Search {
    pub(crate) fn new(graph: Graph, options: Options) -> Search {
        Search {
            decisions: Vec::new(),
            active: BinaryHeap::from([Active { bound: f64::INFINITY, path: None, state: State::Unbounded }]),
            solved: 0,
            given: None,
            problem: Subproblem::new(&graph, options.crossing),
            relaxation: Relaxation::new(&graph, options.bound, options.crossing.is_some()),
            subproblems: 0,
            subproblems_at_last_tree: 0,
            graph,
            options,
        }
    }

    /// How many subproblems have been bounded so far.
    pub(crate) fn subproblems(&self) -> usize {
        self.subproblems
    }

    /// About how much memory the search holds, besides its table.
    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.graph.arcs[..])
            + size_of_val(&self.decisions[..])
            + self.active.len() * size_of::<Active>()
            + self.solved * self.graph.root() * size_of::<ArcId>()
    }

    /// Works on one subproblem, so that the caller can attend to interrupts. `None` means "call again".
    pub(crate) fn step(&mut self) -> Option<Outcome> {
        if let Some(Active { bound, path, state: State::Solved(tree) }) = self.given.take() {
            self.split_solved(bound, path, &tree);
        }
        let Some(next) = self.active.pop() else { return Some(Outcome::Exhausted) };
        match &next.state {
            State::Solved(tree) => {
                let tree = self.graph.tree(tree, self.options.crossing, true);
                self.given = Some(next);
                self.solved -= 1;
                self.subproblems_at_last_tree = self.subproblems;
                return Some(Outcome::Found(tree));
            }
            _ if self.subproblems - self.subproblems_at_last_tree >= self.options.max_subproblems => {
                self.active.push(next);
                return Some(self.best_so_far().map_or(Outcome::GaveUp, Outcome::Found));
            }
            &State::Conflict(arc) => {
                self.add_child(next.bound, next.path, Decision::Remove(arc));
                self.add_child(next.bound, next.path, Decision::Force(arc));
            }
            State::Unbounded => self.bound(next.bound, next.path),
        }
        None
    }

    fn decide(&mut self, parent: Path, decision: Decision) -> Path {
        self.decisions.push((parent, decision));
        Some(self.decisions.len() - 1)
    }

    fn add_child(&mut self, bound: f64, parent: Path, decision: Decision) {
        let path = self.decide(parent, decision);
        self.active.push(Active { bound, path, state: State::Unbounded });
    }

    fn enter(&mut self, path: Path) {
        let steps = std::iter::successors(path, |&step| self.decisions[step].0);
        self.problem.set(&self.graph, steps.map(|step| self.decisions[step].1));
    }

    fn bound(&mut self, parent_bound: f64, path: Path) {
        self.subproblems += 1;
        self.enter(path);
        if let Some(relaxed) = self.relaxation.solve(&self.graph, &self.problem) {
            self.solved += usize::from(relaxed.conflict.is_none());
            let solved = || State::Solved(self.relaxation.tree.clone());
            let state = relaxed.conflict.map_or_else(solved, State::Conflict);
            self.active.push(Active { bound: relaxed.bound.min(parent_bound), path, state });
        }
    }

    fn split_solved(&mut self, bound: f64, mut path: Path, tree: &[ArcId]) {
        self.enter(path);
        for (dependent, &arc) in tree.iter().enumerate() {
            if self.problem.forced[dependent].is_none() && self.graph.arcs_from(dependent).len() > 1 {
                self.add_child(bound, path, Decision::Remove(arc));
                path = self.decide(path, Decision::Force(arc));
            }
        }
    }

    /// Ends the search with the best tree that is solved, or is a greedy completion.
    fn best_so_far(&mut self) -> Option<Tree> {
        let mut best: Option<Tree> = None;
        let mut completions = 0;
        while let Some(next) = self.active.pop() {
            let chosen = match next.state {
                State::Solved(tree) => Some(tree),
                _ if completions < COMPLETIONS => {
                    completions += 1;
                    self.enter(next.path);
                    feasible_tree(&self.graph, &self.problem, BACKJUMPS_PER_COMPLETION)
                }
                _ => None,
            };
            let tree = chosen.map(|chosen| self.graph.tree(&chosen, self.options.crossing, false));
            if tree.as_ref().is_some_and(|new| best.as_ref().is_none_or(|old| new.score > old.score)) {
                best = tree;
            }
        }
        best
    }
}

impl Iterator for Search {
    type Item = Tree;

    fn next(&mut self) -> Option<Tree> {
        loop {
            match self.step() {
                Some(Outcome::Found(tree)) => return Some(tree),
                Some(Outcome::Exhausted | Outcome::GaveUp) => return None,
                None => {}
            }
        }
    }
}
