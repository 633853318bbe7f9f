//! Rounds of the search, which give one part's explanations in order of cost.

use hashbrown::HashSet;

use super::Explanation;
use super::best::Best;
use super::bounds::Landmarks;
use super::forest::Vertex;
use super::search::Search;
use super::space::Space;
use super::stores::{Stores, fill};
use super::summaries::Summariser;
use crate::chart::Cost;
use crate::chart::graph::BitSet;
use crate::chart::prover::Prover;
use crate::chart::terms::{Frozen, Term};
use crate::term::Result;

/// How many steps a search takes before landmarks are worth finding, for each arc of the forest.
const STEPS_PER_ARC: u64 = 4;

/// Some goals that share no hypothesis with any others, and their explanations so far.
pub(super) struct Part {
    /// Their numbers among the roots.
    pub(super) roots: Vec<usize>,
    pub(super) found: Vec<Explanation>,
    pub(super) given: HashSet<Term>,
    landmarks: Option<Landmarks>,
    /// No explanation still to come costs less than this, and the cheapest met costs that.
    pub(super) lower: f64,
    pub(super) upper: f64,
    stores_cycles: bool,
    is_exhausted: bool,
}

impl Part {
    pub(super) fn new(space: &Space, roots: Vec<usize>, given: HashSet<Term>) -> Part {
        let lower = roots.iter().map(|&root| space.least(space.goals[root].0)).sum();
        Part {
            roots,
            found: Vec::new(),
            given,
            landmarks: None,
            lower,
            upper: f64::INFINITY,
            stores_cycles: false,
            is_exhausted: false,
        }
    }

    /// Whether there is an explanation of this rank that costs at most `most`, which is the same in every call.
    pub(super) fn has(
        &mut self,
        prover: &mut Prover,
        space: &mut Space,
        rank: usize,
        most: f64,
    ) -> Result<bool> {
        if rank < self.found.len() || self.is_exhausted {
            return Ok(rank < self.found.len());
        }
        let goals: Vec<_> = self.roots.iter().map(|&root| space.goals[root]).collect();
        let stores = self.needs_stores(prover, space, &goals);
        if std::mem::replace(&mut self.stores_cycles, stores) != stores {
            // They share out the costs of other classes.
            self.landmarks = None;
        }
        while rank >= self.found.len() && !self.is_exhausted {
            let wanted = (3 * self.given.len()).max(1);
            // Stores hold everything under the limit, so it rises by degrees.
            let limit = if stores { most.min(1.25 * self.lower) } else { most };
            let mut best = Best::new(wanted, limit, std::mem::take(&mut self.given));
            let outcome = match stores {
                true => self.round(prover, space, &goals, &mut best),
                false => space.without_loops(|space| self.round(prover, space, &goals, &mut best)),
            };
            let found = best.take_sorted();
            self.upper = found.first().map_or(f64::INFINITY, |first| first.cost.value);
            outcome?;
            self.is_exhausted = found.len() < wanted && (best.beyond > most || best.beyond.is_infinite());
            self.lower =
                found.last().filter(|_| found.len() == wanted).map_or(best.beyond, |last| last.cost.value);
            self.given = best.given;
            self.given.extend(found.iter().map(|explanation| explanation.key));
            self.found.extend(found);
        }
        Ok(rank < self.found.len())
    }

    /// Going round a cycle only adds hypotheses, so the very cheapest explanation never does; unless that
    /// could bind a variable, lower a cost, or undo a contradiction.
    fn needs_stores(&self, prover: &Prover, space: &Space, goals: &[(Vertex, Frozen, Cost)]) -> bool {
        let forest = &space.forest;
        let on_cycle = |vertex: Vertex| space.varies[vertex as usize] && space.is_on_cycle(prover, vertex);
        if !space.has_cycles {
            return false;
        }
        let below = BitSet::closure(goals.iter().map(|goal| goal.0), |vertex| forest.below(vertex));
        let is_plain = |vertex: Vertex| match forest.classes.get(vertex as usize) {
            Some(class) => class.uniform,
            None => !on_cycle(vertex) || prover.chart.edge(forest.edges[vertex as usize]).goal().vars == 0,
        };
        let is_simple = self.given.is_empty()
            && space.constraints.as_ref().is_none_or(|constraints| constraints.monotonic);
        below.iter().any(on_cycle) && !(is_simple && below.iter().all(is_plain))
    }

    /// Searches with ever more steps, and between tries works on what may shorten the next: first the
    /// landmarks, and then summaries.
    fn round(
        &mut self,
        prover: &mut Prover,
        space: &mut Space,
        goals: &[(Vertex, Frozen, Cost)],
        best: &mut Best,
    ) -> Result<()> {
        let (mut stores, none, mut summariser) =
            (Stores::new(self.stores_cycles), Landmarks::default(), None);
        let vertices: Vec<Vertex> = goals.iter().map(|goal| goal.0).collect();
        let mut steps =
            space.settings.patience.unwrap_or(STEPS_PER_ARC * space.forest.arcs.len() as u64 + 1024).max(1);
        loop {
            let search =
                Search::new(prover, space, self.landmarks.as_ref().unwrap_or(&none), &mut stores, best);
            if search.run(goals, &mut { steps })? {
                if !fill(prover, space, &mut stores, best)? {
                    return Ok(());
                }
                continue;
            }
            steps = steps.saturating_mul(4);
            if self.landmarks.is_none() {
                self.find_landmarks(prover, space, &vertices)?;
            } else {
                let summariser = summariser.get_or_insert_with(|| Summariser::new(space, &vertices));
                if summariser.run(prover, space, &mut stores, best.enough, steps / 4)? {
                    steps = u64::MAX;
                }
            }
        }
    }

    fn find_landmarks(&mut self, prover: &mut Prover, space: &Space, goals: &[Vertex]) -> Result<()> {
        let Space { forest, components, additive, .. } = space;
        let classes = forest.classes.iter().zip(&additive.private);
        let shared = classes.map(|(class, &private)| if private { 0.0 } else { class.floor });
        let landmarks = Landmarks::find(forest, components, goals, shared.collect(), &mut prover.m.budget)?;
        let least: f64 = goals.iter().map(|&goal| space.least(goal)).sum();
        self.lower = self.lower.max(landmarks.total() + least);
        self.landmarks = Some(landmarks);
        Ok(())
    }
}
