//! The probability of each arc, given the scores of all.
//!
//! A tree without crossings has a probability proportional to the exponential of its arcs' scores, and an
//! arc has that of all the trees that hold it. The sums are the inside and outside passes over the table
//! that `search::projective` maximises over.

use super::pair::Pairs;
use super::spec::Objective;

/// No head is more than this much less likely than a dependent's best, in nats.
const MAX_GAP: f32 = 40.0;

/// The probabilities of one sentence's pairs, and the space to work them out.
#[derive(Debug, Default)]
pub(super) struct Marginals {
    pub probabilities: Vec<f64>,
    potentials: Vec<f64>,
    inside: Vec<f64>,
    outside: Vec<f64>,
}

impl Marginals {
    pub fn fill(&mut self, objective: Objective, pairs: &Pairs, scores: &[f32]) {
        match objective {
            Objective::Binary => {
                let logistic = |score: &f32| 1.0 / (1.0 + f64::from((-score).min(MAX_GAP).exp()));
                self.probabilities.clear();
                self.probabilities.extend(scores.iter().map(logistic));
            }
            Objective::Tree => {
                self.fill_locally(pairs, scores);
                self.sum_over_trees(pairs);
            }
        }
    }

    /// A softmax over each dependent's heads, as if arcs could cross.
    pub fn fill_locally(&mut self, pairs: &Pairs, scores: &[f32]) {
        self.probabilities.clear();
        for dependent in 0..pairs.dependents() {
            let scores = &scores[pairs.of(dependent)];
            let top = scores.iter().copied().fold(f32::NEG_INFINITY, f32::max);
            self.probabilities
                .extend(scores.iter().map(|score| f64::from((score - top).max(-MAX_GAP).exp())));
            let own = &mut self.probabilities[pairs.of(dependent)];
            let share = own.iter().sum::<f64>().recip();
            own.iter_mut().for_each(|probability| *probability *= share);
        }
    }

    /// Leaves the local probabilities if they make every tree too unlikely to represent.
    fn sum_over_trees(&mut self, pairs: &Pairs) {
        let Marginals { probabilities, potentials, inside, outside } = self;
        let size = pairs.dependents() + 1;
        inside.clear();
        inside.resize(size * size, 0.0);
        for first in (0..size).rev() {
            inside[first * size + first] = 1.0;
            let start = if first + 1 < size { pairs.of(first).start } else { pairs.all.len() };
            for (pair, potential) in pairs.all[start..].iter().zip(&probabilities[start..]) {
                let right = inside[(pair.dependent + 1) * size + pair.head];
                inside[first * size + pair.head] += inside[first * size + pair.dependent] * potential * right;
            }
        }
        if inside[size - 1] < 1e-250 {
            return;
        }
        std::mem::swap(probabilities, potentials);
        probabilities.clear();
        probabilities.resize(potentials.len(), 0.0);
        outside.clear();
        outside.resize(size * size, 0.0);
        outside[size - 1] = inside[size - 1].recip();
        for first in 0..size - 1 {
            for index in (pairs.of(first).start..pairs.all.len()).rev() {
                let pair = &pairs.all[index];
                let (left, right) = (first * size + pair.dependent, (pair.dependent + 1) * size + pair.head);
                let around = outside[first * size + pair.head] * potentials[index];
                outside[left] += around * inside[right];
                outside[right] += around * inside[left];
                probabilities[index] += around * inside[left] * inside[right];
            }
        }
    }
}
