//! Lower bounds on the cost of an explanation that allow for merging.
//!
//! A class that no proof uses twice is *private*: it cannot merge, so its cost adds up as a clause's
//! does. For the shared classes we find *landmarks* by the LM-cut method of Helmert and Domshlak
//! (2009): sets of classes, one of which every explanation needs, with shares of their costs.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::forest::{Arc, Forest, Vertex};
use crate::chart::graph::{BitSet, Components, Partition};
use crate::machine::Budget;
use crate::term::Result;

/// How many steps each analysis may take. Stopping early only weakens the bound.
const MAX_WORK: usize = 1 << 25;

/// The least value of each vertex over its derivations, and the arc that gives it.
#[derive(Default)]
pub(super) struct Least {
    pub(super) value: Vec<f64>,
    pub(super) arc: Vec<Option<Arc>>,
}

/// `through` gives an arc's value from its tails', and is at least each of them.
pub(super) fn least(
    forest: &Forest,
    components: &Components,
    class_value: impl Fn(usize) -> f64,
    through: impl Fn(&Arc, &[f64]) -> f64,
) -> Least {
    let mut value = vec![f64::INFINITY; forest.len()];
    (0..forest.classes.len()).for_each(|class| value[class] = class_value(class));
    let mut least = Least { value, arc: vec![None; forest.len()] };
    let relax = |least: &mut Least, arc: &Arc| {
        let (value, head) = (through(arc, &least.value), arc.head as usize);
        let is_better = value < least.value[head];
        if is_better {
            (least.value[head], least.arc[head]) = (value, Some(*arc));
        }
        is_better.then_some(Reverse((value.to_bits(), arc.head)))
    };
    for group in components.groups() {
        let arcs = group.iter().flat_map(|&vertex| forest.arcs_of(vertex));
        if !components.cyclic[group[0] as usize] {
            arcs.for_each(|arc| _ = relax(&mut least, arc));
            continue;
        }
        // Knuth's (1977) generalization of Dijkstra's algorithm. Floats that are not negative sort as their bits.
        let mut uses: Vec<(Vertex, &Arc)> =
            arcs.clone().flat_map(|arc| forest.tails(arc).iter().map(move |&tail| (tail, arc))).collect();
        uses.sort_unstable_by_key(|&(tail, _)| tail);
        let mut queue: BinaryHeap<_> = arcs.filter_map(|arc| relax(&mut least, arc)).collect();
        while let Some(Reverse((bits, vertex))) = queue.pop() {
            if bits == least.value[vertex as usize].to_bits() {
                let own = uses[uses.partition_point(|&(tail, _)| tail < vertex)..]
                    .iter()
                    .take_while(|&&(tail, _)| tail == vertex);
                queue.extend(own.filter_map(|(_, arc)| relax(&mut least, arc)));
            }
        }
    }
    least
}

/// The least sum of clause costs and of these costs for the classes.
pub(super) fn least_sum(
    forest: &Forest,
    components: &Components,
    class_cost: impl Fn(usize) -> f64,
) -> Least {
    let sum = |arc: &Arc, values: &[f64]| {
        forest.tails(arc).iter().fold(arc.cost.value, |sum, &tail| sum + values[tail as usize])
    };
    least(forest, components, class_cost, sum)
}

/// The part of a proof's cost that adds up.
#[derive(Default)]
pub(super) struct Additive {
    pub(super) private: Vec<bool>,
    /// The least sum of clause costs and private hypotheses.
    pub(super) least: Least,
}

impl Additive {
    pub(super) fn new(
        forest: &Forest,
        components: &Components,
        goals: &[Vertex],
        loop_free: bool,
        floor: impl Fn(usize) -> f64,
    ) -> Additive {
        let private = private_classes(forest, components, goals, loop_free);
        let least = least_sum(forest, components, |class| if private[class] { floor(class) } else { 0.0 });
        Additive { private, least }
    }
}

/// Which classes no proof of these goals together uses twice; or no proof that is `loop_free`.
fn private_classes(forest: &Forest, components: &Components, goals: &[Vertex], loop_free: bool) -> Vec<bool> {
    if forest.classes.is_empty() {
        return Vec::new();
    }
    // Pieces of the forest that have no class in common can number their classes alike.
    let (assumes, mut pieces) =
        (forest.above(components, |vertex| forest.is_class(vertex)), Partition::new(forest.len()));
    for arc in &forest.arcs {
        forest
            .tails(arc)
            .iter()
            .filter(|&&tail| assumes[tail as usize])
            .for_each(|&tail| pieces.join(arc.head, tail));
    }
    let (mut sizes, mut chunks) = (vec![0; forest.classes.len()], Vec::new());
    for class in 0..forest.classes.len() {
        let size = &mut sizes[pieces.find(class as Vertex) as usize];
        chunks.resize_with(chunks.len().max(*size / 64 + 1), Vec::new);
        chunks[*size / 64].push((class, 1 << (*size % 64)));
        *size += 1;
    }
    // For 64 classes of each piece at a time: which a vertex's proofs may use once, and which twice.
    let together = |a: (u64, u64), b: (u64, u64)| (a.0 | b.0, a.1 | b.1 | a.0 & b.0);
    let mut private = vec![false; forest.classes.len()];
    for chunk in chunks.iter().take(MAX_WORK / forest.arcs.len().max(1)) {
        let (mut uses, mut of_piece) = (vec![(0, 0); forest.len()], vec![(0, 0); forest.classes.len()]);
        chunk.iter().for_each(|&(class, bit)| uses[class].0 = bit);
        for group in components.groups().filter(|group| !forest.is_class(group[0])) {
            let own = |&vertex: &Vertex| {
                let way =
                    |arc| forest.tails(arc).iter().map(|&tail| uses[tail as usize]).fold((0, 0), together);
                forest.arcs_of(vertex).iter().map(way).fold((0, 0), |all, way| (all.0 | way.0, all.1 | way.1))
            };
            let (once, twice) = group.iter().map(own).fold((0, 0), together);
            // Where no arc has two tails on the cycle, a proof without loops has each vertex once at most.
            let branches = |arc| {
                forest
                    .tails(arc)
                    .iter()
                    .filter(|&&tail| components.of[tail as usize] == components.of[group[0] as usize])
                    .count()
                    > 1
            };
            let repeats = components.cyclic[group[0] as usize]
                && (!loop_free || group.iter().flat_map(|&vertex| forest.arcs_of(vertex)).any(branches));
            let twice = if repeats { once } else { twice };
            group.iter().for_each(|&vertex| uses[vertex as usize] = (once, twice));
        }
        for &goal in goals.iter().filter(|&&goal| assumes[goal as usize]) {
            let own = &mut of_piece[pieces.find(goal) as usize];
            *own = together(*own, uses[goal as usize]);
        }
        for &(class, bit) in chunk {
            private[class] = of_piece[pieces.find(class as Vertex) as usize].1 & bit == 0;
        }
    }
    private
}

#[derive(Default)]
pub(super) struct Landmarks {
    pub(super) weights: Vec<f64>,
    /// For each class, the landmarks that it belongs to. Empty if there are none.
    pub(super) of_class: Vec<Vec<u32>>,
}

impl Landmarks {
    /// Landmarks for proving all the goals, sharing out these costs of the classes.
    pub(super) fn find(
        forest: &Forest,
        components: &Components,
        goals: &[Vertex],
        mut costs: Vec<f64>,
        budget: &mut Budget,
    ) -> Result<Landmarks> {
        let mut found = Landmarks { weights: Vec::new(), of_class: vec![Vec::new(); costs.len()] };
        for _ in 0..MAX_WORK / forest.arcs.len().max(1) {
            budget.inferences += forest.arcs.len() as u64 / 16;
            budget.check()?;
            let most = |arc: &Arc, values: &[f64]| {
                forest.tails(arc).iter().fold(0.0, |most, &tail| values[tail as usize].max(most))
            };
            let values = least(forest, components, |class| costs[class], most).value;
            // Of equals, the first is taken: a class, if there is one, which keeps the cut small.
            let dearest = |among: &[Vertex]| {
                among.iter().copied().rev().max_by(|&a, &b| values[a as usize].total_cmp(&values[b as usize]))
            };
            let Some(goal) = dearest(goals)
                .filter(|&goal| values[goal as usize] > 0.0 && values[goal as usize].is_finite())
            else {
                break;
            };
            let zone = BitSet::closure([goal], |vertex| {
                forest.arcs_of(vertex).iter().filter_map(|arc| dearest(forest.tails(arc)))
            });
            let cut: Vec<usize> = zone
                .iter()
                .take_while(|&vertex| forest.is_class(vertex))
                .map(|class| class as usize)
                .collect();
            let weight = cut.iter().map(|&class| costs[class]).fold(f64::INFINITY, f64::min);
            for class in cut {
                costs[class] -= weight;
                found.of_class[class].push(found.weights.len() as u32);
            }
            found.weights.push(weight);
        }
        Ok(found)
    }

    pub(super) fn total(&self) -> f64 {
        self.weights.iter().sum()
    }
}
