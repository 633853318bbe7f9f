//! What the search works on: a forest with its bounds, and the cost model.

use super::Settings;
use super::bounds::{Least, least_sum, private_classes};
use super::consistency::Constraints;
use super::forest::{Forest, Vertex};
use crate::chart::Cost;
use crate::chart::graph::Components;
use crate::chart::prover::{Derivation, How, NONE, Prover, Root};
use crate::chart::terms::Frozen;
use crate::term::Result;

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
        let assumes = forest.assuming(&components);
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
