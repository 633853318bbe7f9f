//! The probabilities of heads and labels in one block of a sentence.

use std::ops::Range;

use super::gtree::GTree;
use super::labels::{LABEL_SLOTS, log_softmax};
use super::marginals::Marginals;
use super::model::Model;
use super::network::Activations;
use super::pair::Pairs;
use super::profile::{Profile, mark_places};
use super::rows::ROW_SCALE;
use super::spec::Use;
use super::template::Keys;
use crate::ja::Sentence;

/// The shares of the network and the templates in an arc's score, and in a label's. Chosen on dev.
const ARC_SHARES: (f32, f32) = (0.6, 0.55);
const LABEL_SHARES: (f32, f32) = (0.6, 0.5);
/// The templates are asked about a dependent if the network gives two of its heads this probability.
const CONTENDER: f64 = 0.12;
/// They are asked about a label unless the network gives one this log-probability.
const SURE_LABEL: f32 = -0.4;

/// Scores the arcs of a block of bunsetsu, and their labels on demand.
#[derive(Debug, Default)]
pub(super) struct Scorer {
    pub pairs: Pairs,
    profiles: Vec<Profile>,
    gtree: GTree,
    keys: Keys,
    activations: Activations,
    scores: Vec<f32>,
    marginals: Marginals,
    /// The pairs that the templates are asked about.
    contenders: Vec<usize>,
}

impl Scorer {
    /// Scores a block of at least two bunsetsu, whose indices in `pairs` then start from 0.
    pub fn score(&mut self, model: &Model, sentence: &Sentence, block: Range<usize>) {
        let features = &model.features;
        self.profiles.clear();
        self.profiles.extend(block.map(|chunk| Profile::new(sentence, chunk)));
        mark_places(&mut self.profiles);
        self.gtree.fill(&features.rules, &self.profiles);
        self.pairs.fill(&self.profiles, |dependent, head| self.gtree.allows(dependent, head));

        self.scores.clear();
        if let Some(network) = &model.weights.network {
            let sentence = (&self.profiles[..], &self.pairs.all[..]);
            network.score_arcs(features, sentence, &mut self.keys, &mut self.activations, &mut self.scores);
        } else {
            for pair in &self.pairs.all {
                let keys = features.of(Use::Arc).keys(&self.profiles, pair, &mut self.keys);
                self.scores.push(template_score(model, keys));
            }
        }
        self.marginals.fill(features.objective, &self.pairs, &self.scores);
        if model.weights.network.is_some() && !features.of(Use::Arc).is_empty() && self.find_contenders(model)
        {
            self.settle_contests(model);
            self.marginals.fill(features.objective, &self.pairs, &self.scores);
        }
    }

    /// Finds the heads between which the network is in doubt, and says whether there are any.
    fn find_contenders(&mut self, model: &Model) -> bool {
        self.contenders.clear();
        for dependent in 0..self.pairs.dependents() {
            let start = self.contenders.len();
            let is_likely = |&pair: &usize| self.marginals.probabilities[pair] >= CONTENDER;
            self.contenders.extend(self.pairs.of(dependent).filter(is_likely));
            if self.contenders.len() == start + 1 {
                self.contenders.pop();
            }
        }
        self.keys.lists.clear();
        for &pair in &self.contenders {
            let keys =
                model.features.of(Use::Arc).push_keys(&self.profiles, &self.pairs.all[pair], &mut self.keys);
            model.weights.arcs.prefetch(keys);
        }
        !self.contenders.is_empty()
    }

    /// Mixes in the templates' scores. They are centred, so that a dependent's contenders as a whole keep
    /// their standing among its other heads.
    fn settle_contests(&mut self, model: &Model) {
        let (dependent, mut lists) = (|pair: usize| self.pairs.all[pair].dependent, 0..);
        for contest in self.contenders.chunk_by(|&a, &b| dependent(a) == dependent(b)) {
            self.scores[self.pairs.of(dependent(contest[0]))]
                .iter_mut()
                .for_each(|score| *score *= ARC_SHARES.0);
            let (mut mean, mut mass) = (0.0, 0.0);
            for (&pair, list) in contest.iter().zip(&mut lists) {
                let score = ARC_SHARES.1 * template_score(model, self.keys.lists.get(list));
                let probability = self.marginals.probabilities[pair] as f32;
                self.scores[pair] += score;
                mean += probability * score;
                mass += probability;
            }
            contest.iter().for_each(|&pair| self.scores[pair] -= mean / mass);
        }
    }

    /// The probability that a pair is an arc.
    pub fn probability(&self, pair: usize) -> f64 {
        self.marginals.probabilities[pair].clamp(f64::MIN_POSITIVE, 1.0)
    }

    /// The log-probability of each label, if the pair is an arc.
    pub fn labels(&mut self, model: &Model, pair: usize) -> [f32; LABEL_SLOTS] {
        let templates = model.features.of(Use::Label);
        let network = model.weights.network.as_ref();
        let learnt = network.map(|network| log_softmax(network.score_labels(&self.activations, pair)));
        let is_sure = |scores: &[f32; LABEL_SLOTS]| {
            scores.iter().fold(false, |sure, &score| sure | (score > SURE_LABEL))
        };
        if let Some(scores) = learnt.filter(|scores| templates.is_empty() || is_sure(scores)) {
            return scores;
        }
        let keys = templates.keys(&self.profiles, &self.pairs.all[pair], &mut self.keys);
        let own = model.weights.labels.sum(keys).map(|score| f32::from(score) / ROW_SCALE);
        let mixed = |learnt: [f32; LABEL_SLOTS]| {
            std::array::from_fn(|k| LABEL_SHARES.0 * learnt[k] + LABEL_SHARES.1 * own[k])
        };
        log_softmax(learnt.map_or(own, mixed))
    }
}

fn template_score(model: &Model, keys: &[u32]) -> f32 {
    f32::from(model.weights.arcs.sum(keys)[0]) / ROW_SCALE
}
