//! Learns the lattice's costs, as a structured model with a margin.
//!
//! Each step compares the path that most violates the margin with the cheapest of the paths
//! nearest to the treebank's, so a sentence whose own path the lattice lacks still teaches.

use super::EPOCHS;
use super::example::{Example, Node};
use super::learner::{Learner, shuffle, to_rows};
use super::tables::Tables;
use crate::ja::analyser::grammar::EDGE_CLASS;
use crate::ja::analyser::lexicon::HIDDEN;
use crate::ja::analyser::window::{self, REACH, feature, slot};
use crate::ja::analyser::{Analyser, unknown};
use crate::ja::tag::{Pos, Tag};

/// A margin of 1 is this many units of cost.
const SCALE: f32 = 32.0;
const MAX_RATE: f32 = 0.02;
const SHARED_WEIGHTS: usize = 1 << 16;

/// Where each kind of weight starts in one vector.
pub(super) struct Layout {
    shared: usize,
    guesses: usize,
    boundaries: usize,
    connections: usize,
    classes: usize,
    pub size: usize,
}

impl Layout {
    /// The hashed tables grow with the number of morphemes to learn from.
    pub fn new(analyser: &Analyser, morphemes: usize) -> Self {
        let shared = analyser.lexicon.entries.len();
        let guesses = shared + SHARED_WEIGHTS;
        let boundaries = guesses + (morphemes / 24).clamp(256, 1 << 16) * unknown::LANES;
        let connections = boundaries + (morphemes / 6).clamp(256, 1 << 18) * window::LANES;
        let classes = analyser.grammar.classes;
        let size = connections + 4 * classes * classes + Pos::ALL.len().pow(2);
        Self { shared, guesses, boundaries, connections, classes, size }
    }

    fn shared(&self, hash: u32) -> u32 {
        (self.shared + slot(hash, SHARED_WEIGHTS)) as u32
    }

    pub fn entry(&self, entry: usize, tables: &Tables, fold: Option<usize>) -> [u32; 6] {
        let [a, b, c, d, e] = tables.facts[entry].features(fold).map(|hash| self.shared(hash));
        [entry as u32, a, b, c, d, e]
    }

    pub fn form(&self, tag: Tag) -> u32 {
        self.shared(feature(99, [tag.pos as u32, tag.ctype.id().into(), tag.cform.id().into()]))
    }

    pub fn guess(&self, hash: u32) -> u32 {
        (self.guesses + slot(hash, (self.boundaries - self.guesses) / unknown::LANES) * unknown::LANES) as u32
    }

    pub fn boundary(&self, hash: u32) -> u32 {
        (self.boundaries + slot(hash, (self.connections - self.boundaries) / window::LANES) * window::LANES)
            as u32
    }

    /// A connection is weighed between the two classes, and between coarser views of them.
    #[inline]
    fn connection(&self, tables: &Tables, left: u16, right: u16) -> [usize; 5] {
        let (left, right) = (usize::from(left), usize::from(right));
        let [left_group, right_group] = [left, right].map(|class| usize::from(tables.groups[class]));
        let [left_pos, right_pos] = [left, right].map(|class| tables.parts_of_speech[class] as usize);
        let row =
            |plane: usize, right: usize| self.connections + (plane * self.classes + right) * self.classes;
        [
            row(0, right) + left,
            row(1, right) + left_group,
            row(2, right_group) + left,
            row(3, right_group) + left_group,
            row(4, 0) + right_pos * Pos::ALL.len() + left_pos,
        ]
    }

    /// Gives the analyser these weights, and the lexicon as it is without a fold.
    pub fn install(&self, weights: &[f32], tables: &Tables, fold: Option<usize>, analyser: &mut Analyser) {
        let cost = |features: &[u32]| {
            let sum: f32 = features.iter().map(|&index| weights[index as usize]).sum();
            ((sum * SCALE).round() as i16).min(HIDDEN - 1)
        };
        for (id, entry) in analyser.lexicon.entries.iter_mut().enumerate() {
            entry.cost =
                if tables.facts[id].is_hidden(fold) { HIDDEN } else { cost(&self.entry(id, tables, fold)) };
        }
        for form in &mut analyser.grammar.forms {
            form.cost = cost(&[self.form(form.tag)]);
        }
        let classes = 0..self.classes as u16;
        let pairs = classes.clone().flat_map(|right| classes.clone().map(move |left| (left, right)));
        let connection =
            |(left, right)| cost(&self.connection(tables, left, right).map(|index| index as u32));
        analyser.grammar.connections = pairs.map(|pair| connection(pair).clamp(-128, 127) as i8).collect();
        analyser.guesser.rows = to_rows(&weights[self.guesses..self.boundaries], SCALE);
        analyser.boundaries.rows = to_rows(&weights[self.boundaries..self.connections], SCALE);
    }
}

pub(super) fn fit(
    mut examples: Vec<&Example>,
    layout: &Layout,
    tables: &Tables,
    epoch_done: &dyn Fn(),
) -> Vec<f32> {
    let mut learner = Learner::new(layout.size);
    let mut search = Search { layout, tables, ends: Vec::new(), steps: Vec::new() };
    let mut direction = Vec::new();
    for epoch in 0..EPOCHS {
        shuffle(&mut examples, epoch);
        for example in &examples {
            let [rival, oracle] = search.run(example, &learner.weights);
            let mut shortfall = 0.0;
            if rival != oracle {
                for (path, sign) in [(rival, 1.0), (oracle, -1.0)] {
                    shortfall +=
                        sign * path.iter().map(|&(node, lane)| example.nodes[node].loss(lane)).sum::<f32>();
                    search.features(example, &path, |index| direction.push((index as u32, sign)));
                }
                shortfall -=
                    direction.iter().map(|&(i, sign)| sign * learner.weights[i as usize]).sum::<f32>();
            }
            learner.step(&mut direction, shortfall, MAX_RATE);
        }
        epoch_done();
    }
    learner.average()
}

/// What a unit of loss adds to a path's cost in the two searches: the rival's, and the oracle's.
const LOSS_COSTS: [f32; 2] = [-1.0, 100.0];

/// The best way to a node in one search.
#[derive(Clone, Copy)]
struct Step {
    cost: f32,
    previous: Option<usize>,
    lane: u8,
}

struct Search<'a> {
    layout: &'a Layout,
    tables: &'a Tables,
    /// The nodes that lead to each position.
    ends: Vec<Vec<usize>>,
    steps: Vec<[Step; 2]>,
}

impl Search<'_> {
    /// The rival's path and the oracle's, as nodes and their lanes, last first.
    fn run(&mut self, example: &Example, weights: &[f32]) -> [Vec<(usize, u8)>; 2] {
        self.ends.iter_mut().for_each(Vec::clear);
        self.ends.resize(self.ends.len().max(example.windows.len()), Vec::new());
        self.steps.clear();
        for nodes in example.nodes.chunk_by(|a, b| a.start == b.start) {
            let start = usize::from(nodes[0].start);
            let boundary: f32 = boundary_features(example, start).map(|index| weights[index]).sum();
            for node in nodes {
                let mut steps = self.arrive(example, weights, start, node.class);
                let mut costs = [f32::INFINITY; 2];
                for lane in 0..node.lanes {
                    let cost = boundary + word_features(node, lane).map(|index| weights[index]).sum::<f32>();
                    for search in 0..2 {
                        let cost = cost + LOSS_COSTS[search] * node.loss(lane);
                        if cost < costs[search] {
                            (costs[search], steps[search].lane) = (cost, lane);
                        }
                    }
                }
                (0..2).for_each(|search| steps[search].cost += costs[search]);
                self.ends[usize::from(node.next)].push(self.steps.len());
                self.steps.push(steps);
            }
        }
        let last = self.arrive(example, weights, example.windows.len() - 1, EDGE_CLASS);
        [0, 1].map(|search| {
            let nodes =
                std::iter::successors(last[search].previous, |&node| self.steps[node][search].previous);
            nodes.map(|node| (node, self.steps[node][search].lane)).collect()
        })
    }

    /// The best ways to reach a word of this class at a position.
    fn arrive(&self, example: &Example, weights: &[f32], position: usize, class: u16) -> [Step; 2] {
        let connection = |left| {
            self.layout.connection(self.tables, left, class).iter().map(|&index| weights[index]).sum::<f32>()
        };
        let cost = if self.ends[position].is_empty() { connection(EDGE_CLASS) } else { f32::INFINITY };
        let mut best = [Step { cost, previous: None, lane: 0 }; 2];
        for &node in &self.ends[position] {
            let connection = connection(example.nodes[node].class);
            for (best, step) in best.iter_mut().zip(self.steps[node]) {
                if step.cost + connection < best.cost {
                    (best.cost, best.previous) = (step.cost + connection, Some(node));
                }
            }
        }
        best
    }

    fn features(&self, example: &Example, path: &[(usize, u8)], mut visit: impl FnMut(usize)) {
        let mut right = EDGE_CLASS;
        for &(node, lane) in path {
            let node = &example.nodes[node];
            let connection = self.layout.connection(self.tables, node.class, right);
            let boundary = boundary_features(example, node.start.into());
            word_features(node, lane).chain(boundary).chain(connection).for_each(&mut visit);
            right = node.class;
        }
        self.layout.connection(self.tables, EDGE_CLASS, right).into_iter().for_each(visit);
    }
}

fn word_features(node: &Node, lane: u8) -> impl Iterator<Item = usize> {
    node.features.into_iter().map(move |first| first as usize + usize::from(lane))
}

fn boundary_features(example: &Example, position: usize) -> impl Iterator<Item = usize> {
    lanes_at(&example.windows, position)
}

/// The weights of a [`Window`](window::Window) that score the boundary before an item, given each item's rows.
pub(super) fn lanes_at<const N: usize>(items: &[[u32; N]], position: usize) -> impl Iterator<Item = usize> {
    (0..window::LANES).flat_map(move |lane| {
        let rows = (position + REACH).checked_sub(lane).and_then(|item| items.get(item));
        rows.into_iter().flatten().map(move |&first| first as usize + lane)
    })
}
