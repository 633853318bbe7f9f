//! What the search works on, and how rounds of it give one part's explanations in order of cost.

use std::collections::BTreeMap;

use hashbrown::{HashMap, HashSet};

use super::bounds::{Landmarks, Least, least_sum, private_classes};
use super::consistency::Constraints;
use super::forest::{Forest, Vertex};
use super::search::Search;
use super::{Explanation, Settings, tolerance};
use crate::chart::Cost;
use crate::chart::graph::{BitSet, Components};
use crate::chart::prover::{Derivation, How, NONE, Prover, Root};
use crate::chart::terms::{Frozen, Term};
use crate::term::{Exception, Result};

/// How many steps a search takes before landmarks are worth finding, for each arc of the forest.
const STEPS_PER_ARC: u64 = 4;
/// Around a cycle, a weighted cost outside this range is taken to rise or fall for ever.
const WEIGHT_RANGE: std::ops::Range<f64> = 1e-15..1e15;

/// A forest with its bounds.
pub(super) struct Space {
    pub(super) settings: Settings,
    pub(super) forest: Forest,
    pub(super) components: Components,
    /// The vertex of each root, whose arcs lead to its answers.
    pub(super) goals: Vec<(Vertex, Frozen, Cost)>,
    pub(super) private: Vec<bool>,
    /// The least sum of clause costs and private hypotheses.
    pub(super) least: Least,
    is_float: Vec<bool>,
    /// Whether a hypothesis lies below each vertex.
    pub(super) assumes: Vec<bool>,
    pub(super) has_cycles: bool,
    pub(super) constraints: Option<Constraints>,
}

impl Space {
    pub(super) fn new(prover: &mut Prover, roots: &[Root], settings: Settings) -> Result<Space> {
        let mut forest = Forest::new(prover)?;
        let goals = roots.iter().map(|&root| {
            let goal = forest.add_vertex();
            for edge in prover.answer_edges(root) {
                let answer = forest.include(edge);
                forest.add_arc(goal, NONE, Cost::default(), &[answer]);
            }
            (goal, root.goal, Cost::ONE)
        });
        let goals: Vec<_> = goals.collect();
        let components = forest.expand(prover);
        prover.check_limits(forest.bytes())?;
        let mut assumes = vec![false; forest.len()];
        for group in components.groups() {
            let any = forest.is_class(group[0])
                || group.iter().flat_map(|&vertex| forest.below(vertex)).any(|tail| assumes[tail as usize]);
            group.iter().for_each(|&vertex| assumes[vertex as usize] = any);
        }
        let private =
            private_classes(&forest, &components, &goals.iter().map(|goal| goal.0).collect::<Vec<_>>());
        let (least, constraints) =
            (Least { value: Vec::new(), arc: Vec::new() }, Constraints::new(prover, settings.module)?);
        let has_cycles = components.cyclic.iter().zip(&assumes).any(|(&cyclic, &assumes)| cyclic && assumes);
        let mut space = Space {
            settings,
            forest,
            components,
            goals,
            private,
            least,
            is_float: Vec::new(),
            assumes,
            has_cycles,
            constraints,
        };
        if settings.weighted {
            space.weigh_floors(prover);
        }
        space.find_least();
        Ok(space)
    }

    fn find_least(&mut self) {
        let Space { forest, components, private, .. } = self;
        if !forest.classes.is_empty() {
            let unmerged = least_sum(forest, components, |class| forest.classes[class].floor).value;
            forest.sort_arcs(|cost, tails| {
                tails.iter().fold(cost.value, |sum, &tail| sum + unmerged[tail as usize])
            });
        }
        self.least =
            least_sum(
                forest,
                components,
                |class| if private[class] { forest.classes[class].floor } else { 0.0 },
            );
        self.is_float = vec![false; forest.len()];
        for group in components.groups() {
            let has_float = |&vertex: &Vertex| {
                self.least.arc[vertex as usize].is_some_and(|arc| {
                    arc.cost.is_float || forest.tails(&arc).iter().any(|&tail| self.is_float[tail as usize])
                })
            };
            let any = group.iter().any(has_float);
            group.iter().for_each(|&vertex| self.is_float[vertex as usize] = any);
        }
    }

    /// In the weighted model a hypothesis costs what the path to it makes it. Finds the least for each class.
    fn weigh_floors(&mut self, prover: &Prover) {
        let mut costs = vec![f64::INFINITY; self.forest.len()];
        self.goals.iter().for_each(|&(goal, _, cost)| costs[goal as usize] = cost.value);
        for group in self.components.groups().collect::<Vec<_>>().into_iter().rev() {
            let cyclic = self.components.cyclic[group[0] as usize];
            for round in 0..=if cyclic { group.len() + 1 } else { 0 } {
                let mut lowered = false;
                for arc in group.iter().flat_map(|&vertex| self.forest.arcs_of(vertex)) {
                    // What still falls after a round for each vertex falls for ever.
                    let own = Cost {
                        value: if round > group.len() { 0.0 } else { costs[arc.head as usize] },
                        is_float: true,
                    };
                    let mut lower = |tail: Vertex, cost: Cost| {
                        lowered |= cost.value < costs[tail as usize];
                        costs[tail as usize] = costs[tail as usize].min(cost.value);
                    };
                    if arc.derivation == NONE {
                        lower(self.forest.tails(arc)[0], own);
                        continue;
                    }
                    let derivation = prover.chart.derivation(arc.derivation);
                    (derivation.from != NONE).then(|| lower(self.forest.vertex(derivation.from), own));
                    (derivation.child != NONE).then(|| {
                        lower(self.forest.vertex(derivation.child), self.goal_cost(prover, derivation, own))
                    });
                    for leaf in prover
                        .chart
                        .leaves(arc.derivation)
                        .filter(|&leaf| self.forest.class_of_leaf[leaf as usize] != NONE)
                    {
                        lower(
                            self.forest.class_of_leaf[leaf as usize],
                            self.leaf_cost(prover.chart.leaf(leaf).how, own),
                        );
                    }
                }
                if !lowered {
                    break;
                }
            }
        }
        for (class, cost) in self.forest.classes.iter_mut().zip(costs) {
            (class.floor, class.uniform) = (if cost.is_finite() { cost } else { 0.0 }, false);
        }
    }

    /// What a hypothesis costs, in a clause whose head costs `head`.
    pub(super) fn leaf_cost(&self, how: How, head: Cost) -> Cost {
        match how {
            How::AssumedHere(weight) if self.settings.weighted => head.times(weight),
            How::AssumedHere(cost) | How::Assumed(cost) | How::Paid(cost) => cost,
            How::Solved => Cost::default(),
        }
    }

    /// In the weighted model, the cost of the goal that a derivation proves by its child.
    pub(super) fn goal_cost(&self, prover: &Prover, derivation: Derivation, head: Cost) -> Cost {
        if !self.settings.weighted {
            return head;
        }
        if let Some(&weight) = prover.chart.weights.get(&derivation.from) {
            return head.times(weight);
        }
        prover.chart.declared_costs.get(&derivation.from).copied().unwrap_or(head)
    }

    pub(super) fn least_cost(&self, vertex: Vertex) -> Cost {
        Cost { value: self.least.value[vertex as usize], is_float: self.is_float[vertex as usize] }
    }

    /// Whether a vertex is a finished edge that may be derived from itself.
    #[inline]
    pub(super) fn is_on_cycle(&self, prover: &Prover, vertex: Vertex) -> bool {
        self.components.cyclic[vertex as usize]
            && prover.chart.edge(self.forest.edges[vertex as usize]).step().is_none()
    }
}

/// The cheapest explanations met so far, and what that lets the search prune.
pub(super) struct Best {
    wanted: usize,
    /// Nothing dearer is looked for.
    limit: f64,
    /// The bound that a state must stay under.
    bar: f64,
    /// The least bound that was over the limit.
    beyond: f64,
    found: HashMap<(Term, u64), (u64, Explanation)>,
    /// The keys of `found` by cost, and then by the number of their offer.
    by_cost: BTreeMap<(u64, u64), (Term, u64)>,
    offers: u64,
    given: HashSet<Term>,
    /// Keeps apart explanations whose hypotheses differ in cost, since merging may yet lower any of them.
    by_costs: bool,
    bytes: usize,
}

impl Best {
    fn new(wanted: usize, limit: f64, given: HashSet<Term>, by_costs: bool) -> Best {
        let (found, by_cost) = Default::default();
        let bar = (limit + tolerance(limit)).next_up();
        Best {
            wanted,
            limit,
            bar,
            beyond: f64::INFINITY,
            found,
            by_cost,
            offers: 0,
            given,
            by_costs,
            bytes: 0,
        }
    }

    #[inline]
    pub(super) fn admits(&mut self, bound: f64) -> bool {
        if bound >= self.bar && bound > self.limit {
            self.beyond = self.beyond.min(bound);
        }
        bound < self.bar
    }

    pub(super) fn has_given(&self, key: Term) -> bool {
        self.given.contains(&key)
    }

    pub(super) fn offer(&mut self, explanation: Explanation) {
        let costs = explanation.hypotheses.iter().filter(|_| self.by_costs);
        let key = (
            explanation.key,
            costs.fold(0, |hash, &(class, cost)| Term::var(class).mix(hash ^ cost.value.to_bits())),
        );
        if let Some((number, old)) = self.found.get(&key) {
            if old.cost.value <= explanation.cost.value + tolerance(explanation.cost.value) {
                return;
            }
            self.remove(old.cost.value.to_bits(), *number);
        }
        self.offers += 1;
        self.bytes += explanation.bytes();
        self.by_cost.insert((explanation.cost.value.to_bits(), self.offers), key);
        self.found.insert(key, (self.offers, explanation));
        if let Some(&(cost, number)) =
            self.by_cost.keys().next_back().filter(|_| self.found.len() > self.wanted)
        {
            self.remove(cost, number);
        }
        if let Some(&(cost, _)) = self.by_cost.keys().next_back().filter(|_| self.found.len() == self.wanted)
        {
            self.bar = f64::from_bits(cost) - tolerance(f64::from_bits(cost));
        }
    }

    fn remove(&mut self, cost: u64, number: u64) {
        let removed = self.by_cost.remove(&(cost, number)).and_then(|key| self.found.remove(&key));
        self.bytes -= removed.map_or(0, |(_, explanation)| explanation.bytes());
    }

    fn take_sorted(&mut self) -> Vec<Explanation> {
        std::mem::take(&mut self.by_cost).values().filter_map(|key| Some(self.found.remove(key)?.1)).collect()
    }

    pub(super) fn bytes(&self) -> usize {
        self.bytes
    }
}

impl Explanation {
    pub(super) fn bytes(&self) -> usize {
        256 + size_of_val(&self.hypotheses[..])
            + self.proofs.iter().map(|proof| size_of_val(&proof[..])).sum::<usize>()
    }
}

/// The explanations of edges on cycles, which are found from the bottom up until no new one appears.
#[derive(Default)]
pub(super) struct Cycles {
    /// Without stores, the search just never goes round a cycle.
    pub(super) stores: bool,
    places: HashMap<(Vertex, u64), usize>,
    stored: Vec<(Vertex, Cost, Vec<Explanation>)>,
    pub(super) bytes: usize,
}

impl Cycles {
    /// What is stored so far for an edge whose goal has this cost.
    pub(super) fn explanations(&mut self, vertex: Vertex, mut cost: Cost) -> Result<&[Explanation]> {
        if cost.value > 0.0 && cost.value < WEIGHT_RANGE.start {
            let reason = "the weights round a cycle multiply to less than 1, so no explanation is the cheapest; give a depth";
            return Err(Exception::evaluation("underflow").because(reason));
        }
        cost.value = cost.value.min(WEIGHT_RANGE.end);
        let place = *self.places.entry((vertex, cost.value.to_bits())).or_insert_with(|| {
            self.stored.push((vertex, cost, Vec::new()));
            self.stored.len() - 1
        });
        Ok(&self.stored[place].2)
    }
}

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
    is_exhausted: bool,
}

impl Part {
    pub(super) fn new(space: &Space, roots: Vec<usize>, given: HashSet<Term>) -> Part {
        let lower = roots.iter().map(|&root| space.least.value[space.goals[root].0 as usize]).sum();
        Part {
            roots,
            found: Vec::new(),
            given,
            landmarks: None,
            lower,
            upper: f64::INFINITY,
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
        while rank >= self.found.len() && !self.is_exhausted {
            let wanted = (3 * self.given.len()).max(1);
            // Stores hold everything under the limit, so it rises by degrees.
            let limit = if stores { most.min(1.25 * self.lower) } else { most };
            let mut best = Best::new(wanted, limit, std::mem::take(&mut self.given), false);
            let outcome = self.round(prover, space, &goals, stores, &mut best);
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
        let on_cycle = |vertex: Vertex| space.assumes[vertex as usize] && space.is_on_cycle(prover, vertex);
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

    fn round(
        &mut self,
        prover: &mut Prover,
        space: &mut Space,
        goals: &[(Vertex, Frozen, Cost)],
        stores: bool,
        best: &mut Best,
    ) -> Result<()> {
        let (mut cycles, none) = (Cycles { stores, ..Cycles::default() }, Landmarks::default());
        loop {
            let steps = if self.landmarks.is_some() {
                u64::MAX
            } else {
                STEPS_PER_ARC * space.forest.arcs.len() as u64 + 1024
            };
            if !Search::new(prover, space, self.landmarks.as_ref().unwrap_or(&none), &mut cycles, best)
                .run(goals, steps)?
            {
                let Space { forest, components, private, .. } = &*space;
                let shared = forest
                    .classes
                    .iter()
                    .zip(private)
                    .map(|(class, &private)| if private { 0.0 } else { class.floor });
                let vertices: Vec<Vertex> = goals.iter().map(|goal| goal.0).collect();
                let landmarks =
                    Landmarks::find(forest, components, &vertices, shared.collect(), &prover.m.budget)?;
                self.lower = self.lower.max(
                    landmarks.total()
                        + vertices.iter().map(|&goal| space.least.value[goal as usize]).sum::<f64>(),
                );
                self.landmarks = Some(landmarks);
            } else if !fill(prover, space, &mut cycles, best)? {
                return Ok(());
            }
        }
    }
}

/// Brings the stores to their fixpoint under the limit. Says whether any changed.
fn fill(prover: &mut Prover, space: &mut Space, cycles: &mut Cycles, whole: &mut Best) -> Result<bool> {
    let (none, mut ever_changed) = (Landmarks::default(), false);
    loop {
        let (known, mut changed) = (cycles.stored.len(), false);
        // The newest were asked for by the older, so they go first.
        for place in (0..known).rev() {
            let (vertex, cost, _) = cycles.stored[place];
            let mut best = Best::new(usize::MAX, whole.limit, HashSet::new(), true);
            cycles.stored[place].2.iter().for_each(|old| best.offer(old.clone()));
            let (offers, bytes, goal) =
                (best.offers, best.bytes, prover.chart.edge(space.forest.edges[vertex as usize]).goal());
            Search::new(prover, space, &none, cycles, &mut best).run(&[(vertex, goal, cost)], u64::MAX)?;
            changed |= best.offers > offers;
            whole.beyond = whole.beyond.min(best.beyond);
            cycles.bytes = cycles.bytes + best.bytes - bytes;
            cycles.stored[place].2 = best.take_sorted();
            prover.check_limits(cycles.bytes)?;
        }
        ever_changed |= changed;
        if !changed && known == cycles.stored.len() {
            return Ok(ever_changed);
        }
    }
}
