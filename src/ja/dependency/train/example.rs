//! Training sentences, and the gradient of their log-likelihood.

use hashbrown::HashMap;

use super::random::Random;
use crate::ja::dependency::gtree::GTree;
use crate::ja::dependency::labels::{LABELS, log_softmax};
use crate::ja::dependency::marginals::Marginals;
use crate::ja::dependency::pair::{Pair, Pairs};
use crate::ja::dependency::profile::{Profile, mark_places};
use crate::ja::dependency::spec::{Objective, Use};
use crate::ja::dependency::template::{Features, Keys};
use crate::ja::{Label, Sentence, Tree};

/// Wrong heads less likely than this are left out of the gradient, which saves most of the updates.
const NEGLIGIBLE: f64 = 0.003;

/// A head-final tree over one or more taggings of a sentence.
#[derive(Debug)]
pub(super) struct Example {
    taggings: Vec<Vec<Profile>>,
    /// Each dependent's head, and the index of its label if that is known.
    arcs: Vec<(usize, Option<usize>)>,
}

impl Example {
    pub fn new(taggings: &[&Sentence], tree: &Tree, has_labels: bool) -> Example {
        let profiles = |sentence: &&Sentence| {
            let mut profiles: Vec<_> =
                (0..tree.links.len()).map(|chunk| Profile::new(sentence, chunk)).collect();
            mark_places(&mut profiles);
            profiles
        };
        let label = |label| LABELS.iter().position(|&other| other == label).filter(|_| has_labels);
        Example {
            taggings: taggings.iter().map(profiles).collect(),
            arcs: tree.links.iter().filter_map(|link| Some((link.head?, label(link.label)))).collect(),
        }
    }

    /// The same tree in one tagging, less some whole phrases: a new sentence, and nearly always a good one.
    /// Conjuncts stay, since what modifies them both would lose its reason.
    pub fn thinned(&self, tagging: usize, rate: f32, random: &mut Random) -> Example {
        let profiles = &self.taggings[tagging % self.taggings.len()];
        let mut kept = vec![true; profiles.len()];
        for (dependent, &(head, label)) in self.arcs.iter().enumerate().rev() {
            let is_conjunct = label.is_some_and(|label| LABELS[label] == Label::Coord);
            kept[dependent] = kept[head] && (is_conjunct || random.fraction() >= rate);
        }
        let is_kept = |index: &usize| kept[*index];
        let mut profiles: Vec<_> =
            (0..kept.len()).filter(is_kept).map(|index| profiles[index].clone()).collect();
        mark_places(&mut profiles);
        let renumbered = |(head, label): (usize, _)| ((0..head).filter(is_kept).count(), label);
        let arcs = (0..self.arcs.len()).filter(is_kept).map(|index| renumbered(self.arcs[index])).collect();
        Example { taggings: vec![profiles], arcs }
    }
}

/// One tagging of an example, with its candidate pairs.
#[derive(Debug, Default)]
pub(super) struct Instance {
    pub profiles: Vec<Profile>,
    pub pairs: Pairs,
    /// Each dependent's right pair, and its label if known.
    pub gold: Vec<(usize, Option<usize>)>,
    crosses: bool,
    gtree: GTree,
    marginals: Marginals,
}

impl Instance {
    /// The right head is a candidate even where the G-tree rules it out.
    pub fn fill(&mut self, features: &Features, example: &Example, tagging: usize) {
        let Instance { profiles, pairs, gold, gtree, .. } = self;
        let arcs = &example.arcs;
        profiles.clone_from(&example.taggings[tagging % example.taggings.len()]);
        gtree.fill(&features.rules, profiles);
        pairs.fill(profiles, |dependent, head| gtree.allows(dependent, head) || arcs[dependent].0 == head);
        let is_right = |index: &usize| arcs[pairs.all[*index].dependent].0 == pairs.all[*index].head;
        gold.clear();
        gold.extend((0..pairs.all.len()).filter(is_right).zip(arcs.iter().map(|arc| arc.1)));
        self.crosses =
            (1..).zip(arcs).any(|(next, &(head, _))| arcs[next..head].iter().any(|arc| arc.0 > head));
    }

    /// Replaces the pairs' scores by the gradient of the negative log-likelihood of the right heads.
    pub fn arc_gradient(&mut self, objective: Objective, scores: &mut [f32]) {
        if objective == Objective::Tree && self.crosses {
            // The trees that compete do not include this one, so its likelihood would have no maximum.
            self.marginals.fill_locally(&self.pairs, scores);
        } else {
            self.marginals.fill(objective, &self.pairs, scores);
        }
        let probabilities = &self.marginals.probabilities;
        for (score, &probability) in scores.iter_mut().zip(probabilities) {
            *score = if probability < NEGLIGIBLE { 0.0 } else { probability as f32 };
        }
        for (dependent, &(right, _)) in self.gold.iter().enumerate() {
            scores[right] = 0.0;
            scores[right] = match objective {
                Objective::Binary => probabilities[right] as f32 - 1.0,
                // A dependent's gradients must still add up to zero, or all its scores drift upwards.
                Objective::Tree => -scores[self.pairs.of(dependent)].iter().sum::<f32>(),
            };
        }
    }
}

/// Replaces the labels' scores by the gradient of the negative log-likelihood of the right one.
/// Scores past those of the labels get none.
pub(super) fn label_gradient<const N: usize>(scores: &mut [f32; N], right: usize) {
    let log_probabilities = log_softmax(std::array::from_fn(|label| scores[label]));
    *scores = std::array::from_fn(|label| {
        if label < LABELS.len() { log_probabilities[label].max(-20.0).exp() } else { 0.0 }
    });
    scores[right] -= 1.0;
}

/// The keys that occur at least `cutoff` times, commonest first, with their counts. A count is the mean
/// over a sentence's taggings.
pub(super) fn frequent(
    features: &Features,
    feeds: Use,
    cutoff: u32,
    examples: &[Example],
) -> Vec<(u32, f32)> {
    let (mut instance, mut space) = (Instance::default(), Keys::default());
    let mut counts: HashMap<u32, f32> = HashMap::new();
    for example in examples {
        for tagging in 0..example.taggings.len() {
            instance.fill(features, example, tagging);
            let Instance { profiles, pairs, gold, .. } = &instance;
            let count = |pair: Pair| {
                for &key in features.of(feeds).keys(profiles, &pair, &mut space) {
                    *counts.entry(key).or_default() += (example.taggings.len() as f32).recip();
                }
            };
            match feeds {
                Use::Arc | Use::Pair => pairs.all.iter().copied().for_each(count),
                Use::Label => gold.iter().map(|&(pair, _)| pairs.all[pair]).for_each(count),
                Use::Bunsetsu => (0..profiles.len()).map(Pair::alone).for_each(count),
            }
        }
    }
    let mut kept: Vec<_> = counts.into_iter().filter(|&(_, count)| count >= cutoff as f32).collect();
    kept.sort_unstable_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
    kept
}
