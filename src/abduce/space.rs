//! What the search works on: a forest with its bounds, and the cost model.

use super::Settings;
use super::bounds::{Additive, least_sum};
use super::consistency::Constraints;
use super::forest::{Forest, Vertex};
use crate::chart::Cost;
use crate::chart::graph::Components;
use crate::chart::prover::{Derivation, Edge, How, NONE, Owner, Prover, Root};
use crate::chart::terms::Frozen;
use crate::term::Result;

pub(super) struct Space {
    pub(super) settings: Settings,
    pub(super) forest: Forest,
    pub(super) components: Components,
    /// The vertex of each root, whose arcs lead to its answers.
    pub(super) goals: Vec<(Vertex, Frozen, Cost)>,
    pub(super) additive: Additive,
    loop_free: Option<Additive>,
    /// For a class, its place from the left of the forest, or 0 if it is constrained. For any other
    /// vertex, the highest below it.
    pub(super) rank: Vec<u32>,
    is_float: Vec<bool>,
    /// Whether a vertex's derivation matters beyond its cost: a hypothesis or a dropped output lies below it.
    pub(super) varies: Vec<bool>,
    pub(super) has_cycles: bool,
    /// Some edges lack arguments that their derivations fill in, so that one edge stands for many answers.
    pub(super) has_outputs: bool,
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
        let has_output = |vertex: Vertex| {
            let edge = prover
                .chart
                .edges
                .get(forest.edges[vertex as usize] as usize)
                .filter(|edge| edge.step().is_none());
            matches!(edge.map(Edge::owner), Some(Owner::Bucket(own)) if prover.chart.dropped_outputs(prover.chart.bucket(own).node) != 0)
        };
        let has_outputs = (0..forest.len() as Vertex).any(has_output);
        let varies = forest.above(&components, |vertex| forest.is_class(vertex) || has_output(vertex));
        let has_cycles = components.cyclic.iter().zip(&varies).any(|(&cyclic, &varies)| cyclic && varies);
        let constraints = Constraints::new(prover, settings.module)?;
        let (additive, loop_free, is_float, rank) = Default::default();
        let mut space = Space {
            settings,
            forest,
            components,
            goals,
            additive,
            loop_free,
            is_float,
            rank,
            varies,
            has_cycles,
            has_outputs,
            constraints,
        };
        if settings.weighted {
            space.weigh_floors(prover);
        }
        space.prepare();
        Ok(space)
    }

    fn prepare(&mut self) {
        let Space { forest, components, .. } = self;
        if !forest.classes.is_empty() {
            let unmerged = least_sum(forest, components, |class| forest.classes[class].floor).value;
            forest.sort_arcs(|cost, tails| {
                tails.iter().fold(cost.value, |sum, &tail| sum + unmerged[tail as usize])
            });
            self.rank_classes();
        }
        let (forest, goals) = (&self.forest, self.goals.iter().map(|goal| goal.0).collect::<Vec<_>>());
        let additive = |loop_free| {
            Additive::new(forest, &self.components, &goals, loop_free, |class| forest.classes[class].floor)
        };
        self.additive = additive(false);
        self.loop_free = (self.has_cycles && !forest.has_variables).then(|| additive(true));
        self.is_float = vec![false; forest.len()];
        for group in self.components.groups() {
            let has_float = |&vertex: &Vertex| {
                self.additive.least.arc[vertex as usize].is_some_and(|arc| {
                    arc.cost.is_float || forest.tails(&arc).iter().any(|&tail| self.is_float[tail as usize])
                })
            };
            let any = group.iter().any(has_float);
            group.iter().for_each(|&vertex| self.is_float[vertex as usize] = any);
        }
    }

    /// The search goes from right to left, so what it has left to do soon has no class of a high rank.
    fn rank_classes(&mut self) {
        let forest = &self.forest;
        let from_the_left =
            |vertex| forest.arcs_of(vertex).iter().flat_map(|arc| forest.tails(arc).iter().rev().copied());
        let walk = Components::from_roots(forest.len(), self.goals.iter().map(|goal| goal.0), from_the_left);
        self.rank = vec![0; forest.len()];
        for (group, number) in walk.groups().zip(1..) {
            let rank = match forest.is_class(group[0]) {
                true if self.is_constrained(group[0]) => 0,
                true => number,
                false => group
                    .iter()
                    .flat_map(|&vertex| forest.below(vertex))
                    .fold(0, |most, tail| self.rank[tail as usize].max(most)),
            };
            group.iter().for_each(|&vertex| self.rank[vertex as usize] = rank);
        }
    }

    fn is_constrained(&self, class: Vertex) -> bool {
        self.constraints
            .as_ref()
            .is_some_and(|constraints| constraints.concern(self.forest.classes[class as usize].functor))
    }

    /// Whether a hypothesis of a class may matter to the rest of a proof, beyond its cost.
    pub(super) fn is_lively(&self, class: Vertex) -> bool {
        !self.additive.private[class as usize]
            || self.forest.classes[class as usize].is_open
            || self.is_constrained(class)
    }

    /// Lends out the space with the tighter bounds that hold for proofs which go round no cycle.
    pub(super) fn without_loops<T>(&mut self, work: impl FnOnce(&mut Space) -> T) -> T {
        let Some(loop_free) = self.loop_free.take() else { return work(self) };
        let general = std::mem::replace(&mut self.additive, loop_free);
        let outcome = work(self);
        self.loop_free = Some(std::mem::replace(&mut self.additive, general));
        outcome
    }

    #[inline]
    pub(super) fn least(&self, vertex: Vertex) -> f64 {
        self.additive.least.value[vertex as usize]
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
        Cost { value: self.least(vertex), is_float: self.is_float[vertex as usize] }
    }

    /// Whether a vertex is a finished edge that may be derived from itself.
    #[inline]
    pub(super) fn is_on_cycle(&self, prover: &Prover, vertex: Vertex) -> bool {
        self.components.cyclic[vertex as usize]
            && prover.chart.edge(self.forest.edges[vertex as usize]).step().is_none()
    }
}
