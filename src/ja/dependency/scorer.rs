//! The probabilities of heads and labels in one block of a sentence.

use std::ops::Range;

use super::gtree::GTree;
use super::labels::{LABELS, log_normaliser};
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
const ARC_SHARES: (f32, f32) = (0.6, 0.4);
const LABEL_SHARES: (f32, f32) = (0.6, 0.5);
/// The templates are asked about a dependent if the network gives two of its heads this probability.
const CONTENDER: f64 = 0.03;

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
            for pair in 0..self.pairs.all.len() {
                let score = self.template_score(model, pair);
                self.scores.push(score);
            }
        }
        self.marginals.fill(features.objective, &self.pairs, &self.scores);
        if model.weights.network.is_some() && !features.of(Use::Arc).is_empty() && self.settle_contests(model)
        {
            self.marginals.fill(features.objective, &self.pairs, &self.scores);
        }
    }

    fn template_score(&mut self, model: &Model, pair: usize) -> f32 {
        let keys = model.features.of(Use::Arc).keys(&self.profiles, &self.pairs.all[pair], &mut self.keys);
        f32::from(model.weights.arcs.sum(keys)[0]) / ROW_SCALE
    }

    /// Mixes in the templates' scores where the network is in doubt, and says whether it was anywhere.
    /// They are centred, so that the contenders as a whole keep their standing among the other heads.
    fn settle_contests(&mut self, model: &Model) -> bool {
        let mut contested = false;
        for dependent in 0..self.pairs.dependents() {
            let range = self.pairs.of(dependent);
            if self.marginals.probabilities[range.clone()].iter().filter(|&&p| p >= CONTENDER).count() < 2 {
                continue;
            }
            contested = true;
            let (mut mean, mut mass) = (0.0, 0.0);
            for pair in range.clone() {
                self.scores[pair] *= ARC_SHARES.0;
                let probability = self.marginals.probabilities[pair];
                if probability >= CONTENDER {
                    let score = ARC_SHARES.1 * self.template_score(model, pair);
                    self.scores[pair] += score;
                    mean += probability as f32 * score;
                    mass += probability as f32;
                }
            }
            for pair in range.filter(|&pair| self.marginals.probabilities[pair] >= CONTENDER) {
                self.scores[pair] -= mean / mass;
            }
        }
        contested
    }

    /// The probability that a pair is an arc.
    pub fn probability(&self, pair: usize) -> f64 {
        self.marginals.probabilities[pair].clamp(f64::MIN_POSITIVE, 1.0)
    }

    /// The log-probability of each of [`LABELS`], if the pair is an arc.
    pub fn labels(&mut self, model: &Model, pair: usize) -> [f32; LABELS.len()] {
        let templates = model.features.of(Use::Label);
        let keys = templates.keys(&self.profiles, &self.pairs.all[pair], &mut self.keys);
        let mut scores = model.weights.labels.sum(keys).map(|score| f32::from(score) / ROW_SCALE);
        if let Some(network) = &model.weights.network {
            let shares = if templates.is_empty() { (1.0, 0.0) } else { LABEL_SHARES };
            for (score, learnt) in scores.iter_mut().zip(network.score_labels(&self.activations, pair)) {
                *score = shares.0 * learnt + shares.1 * *score;
            }
        }
        let normaliser = log_normaliser(&scores);
        scores.map(|score| score - normaliser)
    }
}
