//! Fits the network by back-propagation, to heads and labels at once.
//!
//! The treebanks are small for it, so most of the care goes into noise: features and units are dropped at
//! random, rare features more often, and sentences lose phrases.

use super::example::{Instance, label_gradient};
use super::layer::{Layer, add_scaled, dot, fixed_point};
use super::lstm::Lstm;
use super::random::Random;
use super::table::Table;
use super::{Corpus, Schedule};
use crate::ja::dependency::dense::WEIGHT_BITS;
use crate::ja::dependency::lists::Lists;
use crate::ja::dependency::network::{CONTEXT, EMBEDDING, HIDDEN, LABEL_OUTPUTS, Network};
use crate::ja::dependency::pair::Pair;
use crate::ja::dependency::spec::Use;
use crate::ja::dependency::template::{Features, Keys};

pub(super) const EPOCHS: usize = 36;
const SEED: u64 = 1;
const SPARSE_RATE: f32 = 0.2;
const DENSE_RATE: f32 = 0.003;
const WEIGHT_DECAY: f32 = 0.1;
const NOISE: Noise = Noise { features: 0.25, rare: 10.0, units: 0.2 };
/// The chance that a phrase is left out of a sentence.
const THINNING: f32 = 0.1;
/// Sentences between steps of the dense layers, and before their rate is at its full value.
const BATCH: usize = 16;
const WARM_UP: f32 = 2000.0;
/// The weight of the labels' likelihood beside the heads'.
const LABEL_WEIGHT: f32 = 0.5;

/// How much is dropped.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Noise {
    features: f32,
    /// A feature seen this many times is dropped half the time, besides.
    rare: f32,
    units: f32,
}

#[derive(Clone, Debug)]
pub(super) struct Parameters {
    bunsetsu: Table<EMBEDDING>,
    pair: Table<HIDDEN>,
    lstms: [Lstm; 2],
    as_dependent: Layer<CONTEXT, HIDDEN>,
    as_head: Layer<CONTEXT, HIDDEN>,
    /// Its only input is 1, so the sum of its two rows is the vector that scores a hidden layer.
    arc: Layer<1, HIDDEN>,
    label: Layer<HIDDEN, LABEL_OUTPUTS>,
}

/// What the forward pass leaves for the backward pass.
#[derive(Debug, Default)]
pub(super) struct Pass {
    space: Keys,
    bunsetsu_rows: Lists,
    pair_rows: Lists,
    contexts: Vec<[f32; CONTEXT]>,
    context_masks: Vec<[f32; CONTEXT]>,
    hidden: Vec<[f32; HIDDEN]>,
    hidden_mask: Vec<f32>,
    scores: Vec<f32>,
}

pub(super) fn train(corpus: &Corpus<'_>) -> Network {
    let mut random = Random(SEED);
    let mut parameters = Parameters::new(corpus, &mut random);
    let (mut instance, mut pass) = (Instance::default(), Pass::default());
    corpus.run(EPOCHS, |example, Schedule { tagging, done, remaining }| {
        let pace = remaining * (done as f32 / WARM_UP).min(1.0);
        instance.fill(corpus.features, &example.thinned(tagging, THINNING, &mut random), 0);
        parameters.forward(corpus.features, &instance, NOISE, &mut random, &mut pass);
        instance.arc_gradient(corpus.features.objective, &mut pass.scores);
        parameters.backward(&instance, &pass, SPARSE_RATE * (2.0 * pace).min(1.0));
        if done % BATCH == 0 {
            parameters.step(DENSE_RATE * pace, WEIGHT_DECAY);
        }
    });
    parameters.quantised()
}

impl Parameters {
    fn new(corpus: &Corpus<'_>, random: &mut Random) -> Parameters {
        let mut arc = Layer::new(random);
        arc.weights[0] = arc.weights[0].map(|weight: f32| weight / 8.0);
        Parameters {
            bunsetsu: Table::new(corpus.frequent(Use::Bunsetsu), 0.01, || random.within(0.05)),
            pair: Table::new(corpus.frequent(Use::Pair), 0.01, || random.within(0.05)),
            lstms: [Lstm::new(false, random), Lstm::new(true, random)],
            as_dependent: Layer::new(random),
            as_head: Layer::new(random),
            arc,
            label: Layer::new(random),
        }
    }

    fn forward(
        &mut self,
        features: &Features,
        instance: &Instance,
        noise: Noise,
        random: &mut Random,
        pass: &mut Pass,
    ) {
        let Pass { space, bunsetsu_rows, pair_rows, contexts, context_masks, hidden, hidden_mask, scores } =
            pass;
        let profiles = &instance.profiles;
        let survivors = (1.0 - noise.features).recip();
        bunsetsu_rows.clear();
        contexts.clear();
        context_masks.clear();
        for index in 0..profiles.len() {
            let keys = features.of(Use::Bunsetsu).keys(profiles, &Pair::alone(index), space);
            let rate = |row| noise.features + noise.rare / (noise.rare + self.bunsetsu.counts[row as usize]);
            let kept = self.bunsetsu.find(keys).filter(|&row| random.fraction() >= rate(row));
            let sum = self.bunsetsu.sum(bunsetsu_rows.push(kept));
            let mask = random.mask(noise.units);
            contexts.push(std::array::from_fn(|k| sum.get(k).map_or(0.0, |x| x * survivors * mask[k])));
            context_masks.push(mask);
        }
        self.lstms.iter_mut().for_each(|lstm| lstm.forward(contexts));
        for (context, mask) in contexts.iter_mut().zip(context_masks) {
            (EMBEDDING..CONTEXT).for_each(|k| context[k] *= mask[k]);
        }
        let dependents: Vec<_> = contexts.iter().map(|context| self.as_dependent.forward(context)).collect();
        let heads: Vec<_> = contexts.iter().map(|context| self.as_head.forward(context)).collect();

        // A sentence's pairs lose the same features and units, so that the noise does not choose among them.
        let mask: [f32; HIDDEN] = random.mask(noise.units);
        let (salt, threshold) = (random.bits() as u32, (noise.features * u32::MAX as f32) as u32);
        let arc = self.arc.forward(&[1.0]);
        *hidden_mask = mask.into();
        pair_rows.clear();
        hidden.clear();
        scores.clear();
        for pair in &instance.pairs.all {
            let keys = features.of(Use::Pair).keys(profiles, pair, space);
            let kept = self.pair.find(keys).filter(|row| (row ^ salt).wrapping_mul(0x9e37_79b1) >= threshold);
            let own = self.pair.sum(pair_rows.push(kept));
            let (dependent, head) = (&dependents[pair.dependent], &heads[pair.head]);
            let units =
                std::array::from_fn(|k| (own[k] * survivors + dependent[k] + head[k]).max(0.0) * mask[k]);
            scores.push(dot(&units, &arc));
            hidden.push(units);
        }
    }

    /// Given the gradients of the pairs' scores in `pass`, adds to those of the dense layers, and updates the
    /// sparse features at `rate`.
    fn backward(&mut self, instance: &Instance, pass: &Pass, rate: f32) {
        let length = instance.profiles.len();
        let (mut dependents, mut heads) = (vec![[0.0; HIDDEN]; length], vec![[0.0; HIDDEN]; length]);
        let (arc, mut arc_error) = (self.arc.forward(&[1.0]), [0.0; HIDDEN]);
        for (index, pair) in instance.pairs.all.iter().enumerate() {
            let (gradient, hidden) = (pass.scores[index], &pass.hidden[index]);
            let (right, label) = instance.gold[pair.dependent];
            if gradient == 0.0 && index != right {
                continue;
            }
            add_scaled(&mut arc_error, gradient, hidden);
            let mut error = arc.map(|weight| gradient * weight);
            if let Some(label) = label.filter(|_| index == right) {
                let mut scores = self.label.forward(hidden);
                label_gradient(&mut scores, label);
                self.label.backward(hidden, &scores.map(|gradient| LABEL_WEIGHT * gradient), &mut error);
            }
            for ((error, &unit), &mask) in error.iter_mut().zip(hidden).zip(&pass.hidden_mask) {
                *error *= if unit > 0.0 { mask } else { 0.0 };
            }
            self.pair.update(pass.pair_rows.get(index), &error, rate);
            add_scaled(&mut dependents[pair.dependent], 1.0, &error);
            add_scaled(&mut heads[pair.head], 1.0, &error);
        }
        self.arc.backward(&[1.0], &arc_error, &mut [0.0]);

        let mut errors = vec![[0.0; CONTEXT]; length];
        for (index, error) in errors.iter_mut().enumerate() {
            self.as_dependent.backward(&pass.contexts[index], &dependents[index], error);
            self.as_head.backward(&pass.contexts[index], &heads[index], error);
            (EMBEDDING..CONTEXT).for_each(|k| error[k] *= pass.context_masks[index][k]);
        }
        self.lstms.iter_mut().for_each(|lstm| lstm.backward(&mut errors));
        for (index, (error, mask)) in errors.iter().zip(&pass.context_masks).enumerate() {
            self.bunsetsu.update(
                pass.bunsetsu_rows.get(index),
                &std::array::from_fn(|k| error[k] * mask[k]),
                rate,
            );
        }
    }

    fn step(&mut self, rate: f32, decay: f32) {
        self.lstms.iter_mut().for_each(|lstm| lstm.layer.step(rate, decay));
        self.as_dependent.step(rate, decay);
        self.as_head.step(rate, decay);
        self.arc.step(rate, decay);
        self.label.step(rate, decay);
    }

    fn quantised(&self) -> Network {
        Network {
            bunsetsu: self.bunsetsu.quantised(0.0),
            pair: self.pair.quantised(0.0),
            rightward: self.lstms[0].layer.quantised(),
            leftward: self.lstms[1].layer.quantised(),
            as_dependent: self.as_dependent.quantised(),
            as_head: self.as_head.quantised(),
            arc: self.arc.forward(&[1.0]).map(|weight| fixed_point(weight, WEIGHT_BITS)),
            label: self.label.quantised(),
        }
    }
}

#[cfg(test)]
mod tests;
