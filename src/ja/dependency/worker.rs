//! From a sentence to its graph, or straight to its best tree.

use std::ops::Range;

use super::graph::{Arc, Strategy, search};
use super::labels::{LABEL_SLOTS, LABELS};
use super::model::Model;
use super::pair::Pair;
use super::scorer::Scorer;
use crate::ja::tag::Pos;
use crate::ja::{Label, Link, Sentence, Tree};

/// A sentence of more bunsetsu is parsed in blocks, so that time grows in proportion to length.
pub(super) const MAX_BLOCK: usize = 80;
/// The graph leaves out labels other than `mod` that are less likely than this (1 in 100,000), in nats.
const MIN_LABEL: f32 = -11.5;
/// Search first tries the arcs within this many nats of each dependent's best.
const FIRST_MARGIN: f64 = 2.5;

/// One thread's scratch space.
#[derive(Debug, Default)]
pub(crate) struct Worker {
    scorer: Scorer,
    /// Whether the block's first bunsetsu is also the last of the block before.
    continues: bool,
    /// The best tree of the block.
    chosen: Vec<Arc>,
    candidates: Vec<Arc>,
    filled: Vec<u32>,
}

impl Worker {
    /// Every labelled arc that the G-tree allows, in order of dependent and head.
    pub fn graph(&mut self, model: &Model, sentence: &Sentence) -> Vec<Arc> {
        let mut graph = Vec::new();
        for block in blocks(sentence) {
            self.score(model, sentence, block.clone());
            self.candidates.clear();
            for pair in 0..self.scorer.pairs.all.len() {
                self.push_candidates(model, pair, f64::NEG_INFINITY);
            }
            graph.extend(self.candidates.iter().map(|arc| shifted(arc, block.start)));
        }
        graph
    }

    /// Overwrites `tree` with the best tree of [`Worker::graph`], labelling only the arcs that could be in it.
    pub fn best(&mut self, model: &Model, sentence: &Sentence, strategy: Strategy, tree: &mut Tree) {
        tree.links.clear();
        (tree.score, tree.optimal) = (0.0, strategy == Strategy::Exact);
        for block in blocks(sentence) {
            self.score(model, sentence, block.clone());
            self.choose_heaviest(model);
            // If each dependent's best arc fits with the others, every search ends with them.
            if !self.is_well_formed() {
                tree.optimal &= self.resolve_conflicts(model, strategy);
            }
            tree.score = self.chosen.iter().fold(tree.score, |score, arc| score + arc.weight);
            tree.links.extend(self.chosen.iter().map(|arc| shifted(arc, block.start).link()));
        }
        tree.links.extend(sentence.chunks.last().map(|_| Link::ROOT));
    }

    fn score(&mut self, model: &Model, sentence: &Sentence, block: Range<usize>) {
        self.continues = block.start > 0;
        self.scorer.score(model, sentence, block);
    }

    /// The log-probability of each label of a pair; minus infinity for those that the graph leaves out.
    fn labels(&mut self, model: &Model, pair: usize) -> [f32; LABEL_SLOTS] {
        let mut labels = self.scorer.labels(model, pair);
        // The first is `mod`, which always stays.
        labels[1..]
            .iter_mut()
            .for_each(|label| *label = if *label < MIN_LABEL { f32::NEG_INFINITY } else { *label });
        // The block before may have filled any case of the bunsetsu that it shares with this one.
        if self.continues && self.scorer.pairs.all[pair].dependent == 0 {
            let gaps = labels.iter_mut().zip(LABELS).filter(|(_, label)| matches!(label, Label::Gap(_)));
            gaps.for_each(|(log_prob, _)| *log_prob = f32::NEG_INFINITY);
        }
        labels
    }

    fn arc(&self, pair: usize, label: Label, log_prob: f64) -> Arc {
        let Pair { dependent, head, .. } = self.scorer.pairs.all[pair];
        Arc { dependent, head, label, weight: log_prob, log_prob }
    }

    /// Adds the labelled arcs of a pair that weigh more than `floor`.
    fn push_candidates(&mut self, model: &Model, pair: usize, floor: f64) {
        let of_head = self.scorer.probability(pair).ln();
        for (label, of_label) in LABELS.into_iter().zip(self.labels(model, pair)) {
            if of_head + f64::from(of_label) > floor {
                self.candidates.push(self.arc(pair, label, of_head + f64::from(of_label)));
            }
        }
    }

    fn heaviest_arc(&mut self, model: &Model, pair: usize) -> Arc {
        let labels = self.labels(model, pair);
        let top = labels.iter().fold(labels[0], |top, &label| if label > top { label } else { top });
        let label = labels.iter().position(|&label| label == top).map_or(Label::Mod, |index| LABELS[index]);
        self.arc(pair, label, self.scorer.probability(pair).ln() + f64::from(top))
    }

    fn choose_heaviest(&mut self, model: &Model) {
        self.chosen.clear();
        for dependent in 0..self.scorer.pairs.dependents() {
            let pairs = self.scorer.pairs.of(dependent);
            let likelier = |a, b| if self.scorer.probability(b) > self.scorer.probability(a) { b } else { a };
            let likeliest = pairs.clone().fold(pairs.start, likelier);
            let mut best = self.heaviest_arc(model, likeliest);
            // A labelled arc is no likelier than its head.
            let to_beat = best.weight.exp();
            for pair in pairs {
                if self.scorer.probability(pair) > to_beat && pair != likeliest {
                    let rival = self.heaviest_arc(model, pair);
                    best = if rival.weight > best.weight { rival } else { best };
                }
            }
            self.chosen.push(best);
        }
    }

    fn is_well_formed(&mut self) -> bool {
        self.filled.clear();
        self.filled.resize(self.chosen.len() + 1, 0);
        self.chosen.iter().all(|arc| {
            let (predicate, case) = match arc.label {
                Label::Case(case) => (arc.head, 1 << case as u32),
                Label::Gap(case) => (arc.dependent, 1 << case as u32),
                _ => (arc.head, 0),
            };
            self.filled[predicate] ^= case;
            self.filled[predicate] & case == case
                && self.chosen[arc.dependent + 1..arc.head].iter().all(|inner| inner.head <= arc.head)
        })
    }

    /// Replaces the heaviest arcs by the best tree, and says whether that is proved.
    ///
    /// A tree with an arc more than `margin` below its dependent's best is itself that far below the sum
    /// of the best. So a tree that is within `margin` of that sum, and best among the other arcs, is optimal.
    fn resolve_conflicts(&mut self, model: &Model, strategy: Strategy) -> bool {
        let ceiling: f64 = self.chosen.iter().map(|arc| arc.weight).sum();
        let mut margin = if strategy == Strategy::Exact { FIRST_MARGIN } else { f64::INFINITY };
        loop {
            self.candidates.clear();
            for dependent in 0..self.chosen.len() {
                let floor = self.chosen[dependent].weight - margin;
                let least = floor.exp();
                for pair in self.scorer.pairs.of(dependent) {
                    if self.scorer.probability(pair) >= least {
                        self.push_candidates(model, pair, floor);
                    }
                }
            }
            match search(&self.candidates, strategy).0 {
                Some(tree) if ceiling - tree.score <= margin || !tree.optimal => {
                    self.chosen.clear();
                    self.chosen.extend(tree.arcs.iter().map(|&index| self.candidates[index]));
                    return tree.optimal;
                }
                // A little over, so that rounding cannot lose an arc of this tree.
                Some(tree) => margin = ceiling - tree.score + 1e-6,
                // Once every arc is in, the `mod` arcs to each next bunsetsu are, and a tree is found.
                None => margin *= 4.0,
            }
        }
    }
}

fn shifted(arc: &Arc, start: usize) -> Arc {
    Arc { dependent: arc.dependent + start, head: arc.head + start, ..*arc }
}

/// Runs of 2 to [`MAX_BLOCK`] bunsetsu, each starting with the last of the one before. They end at a full
/// stop, or else a comma, if their second half has one.
fn blocks(sentence: &Sentence) -> impl Iterator<Item = Range<usize>> {
    let (length, mut start) = (sentence.chunks.len(), 0);
    std::iter::from_fn(move || {
        let strength = |&chunk: &usize| {
            let mark = sentence.chunk_tokens(chunk).last().map(|token| token.tag.pos);
            (mark == Some(Pos::FullStop), mark == Some(Pos::Comma))
        };
        let last = match length.checked_sub(start + 2)? + 2 {
            ..=MAX_BLOCK => length - 1,
            _ => (start + MAX_BLOCK / 2..start + MAX_BLOCK).max_by_key(strength)?,
        };
        Some(std::mem::replace(&mut start, last)..last + 1)
    })
}
