//! The scorer.

use super::lbfgs::add_scaled;
use super::softmax;

/// A trained model over numbered features and outcomes.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Classifier {
    outcomes: usize,
    /// A row for each feature, with a weight for each outcome.
    weights: Vec<f64>,
}

impl Classifier {
    /// `weights` holds whole rows of `outcomes` (at least 1) weights.
    pub(crate) fn new(outcomes: usize, weights: Vec<f64>) -> Classifier {
        debug_assert!(weights.len().is_multiple_of(outcomes));
        Classifier { outcomes, weights }
    }

    /// Each feature's weights, by outcome.
    pub(crate) fn rows(&self) -> impl Iterator<Item = &[f64]> {
        self.weights.chunks_exact(self.outcomes)
    }

    /// The probability of each outcome, given distinct features.
    pub(crate) fn probabilities(&self, features: &[usize]) -> Vec<f64> {
        let mut scores = vec![0.0; self.outcomes];
        distribution(&self.weights, features, &mut scores);
        scores
    }
}

/// Writes each outcome's probability, and returns the logarithm of the normaliser.
pub(super) fn distribution(weights: &[f64], features: &[usize], probabilities: &mut [f64]) -> f64 {
    probabilities.fill(0.0);
    for feature in features {
        add_scaled(probabilities, 1.0, &weights[feature * probabilities.len()..]);
    }
    softmax(probabilities)
}
