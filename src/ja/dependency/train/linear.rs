//! Fits the weights of the arc and label templates.
//!
//! The paper runs iterative scaling to convergence. A few passes of AdaGrad are far quicker, and stopping
//! there keeps the weights of rare features small, as a prior would.

use super::example::{Instance, label_gradient};
use super::table::Table;
use super::{Corpus, Schedule};
use crate::ja::dependency::labels::LABEL_SLOTS;
use crate::ja::dependency::lists::Lists;
use crate::ja::dependency::rows::Rows;
use crate::ja::dependency::spec::Use;
use crate::ja::dependency::template::Keys;

pub(super) const EPOCHS: usize = 4;
const ARC_RATE: f32 = 0.06;
const LABEL_RATE: f32 = 0.06;
/// Features with only smaller weights for an arc, or a label, are dropped: they are most of them, and change
/// little. More can go where the templates only second a network.
const LEAST_WEIGHTS: (f32, f32) = (0.04, 0.1);
const LEAST_WEIGHTS_WITH_NETWORK: (f32, f32) = (0.06, 0.15);

pub(super) fn train(corpus: &Corpus<'_>, has_network: bool) -> (Rows<1>, Rows<LABEL_SLOTS>) {
    let features = corpus.features;
    let mut arcs = Table::<1>::new(corpus.frequent(Use::Arc), 0.3, || 0.0);
    let mut labels = Table::<LABEL_SLOTS>::new(corpus.frequent(Use::Label), 0.02, || 0.0);
    let (mut instance, mut space, mut rows) = (Instance::default(), Keys::default(), Lists::default());
    let mut scores = Vec::new();
    corpus.run(EPOCHS, |example, Schedule { tagging, remaining, .. }| {
        let pace = (2.0 * remaining).min(1.0);
        instance.fill(features, example, tagging);
        rows.clear();
        scores.clear();
        for pair in &instance.pairs.all {
            let keys = features.of(Use::Arc).keys(&instance.profiles, pair, &mut space);
            scores.extend(arcs.sum(rows.push(arcs.find(keys))));
        }
        instance.arc_gradient(features.objective, &mut scores);
        for (pair, &gradient) in scores.iter().enumerate().filter(|(_, gradient)| **gradient != 0.0) {
            arcs.update(rows.get(pair), &[gradient], ARC_RATE * pace);
        }
        for &(pair, label) in &instance.gold {
            let Some(label) = label else { continue };
            let keys =
                features.of(Use::Label).keys(&instance.profiles, &instance.pairs.all[pair], &mut space);
            let rows = rows.push(labels.find(keys));
            let mut scores = labels.sum(rows);
            label_gradient(&mut scores, label);
            labels.update(rows, &scores, LABEL_RATE * pace);
        }
    });
    let least = if has_network { LEAST_WEIGHTS_WITH_NETWORK } else { LEAST_WEIGHTS };
    (arcs.quantised(least.0), labels.quantised(least.1))
}
