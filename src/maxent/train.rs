//! The trainer: maximum likelihood with a Gaussian prior.

use super::classifier::{Classifier, distribution};
use super::lbfgs::{VECTORS, add_scaled, minimise};

/// Training events. Features and outcomes are numbered from 0.
#[derive(Debug, Default)]
pub(crate) struct Events {
    /// Each event's outcome, and where its features end in `observed`.
    events: Vec<(usize, usize)>,
    observed: Vec<usize>,
    outcomes: usize,
    features: usize,
}

impl Events {
    /// Adds an event with distinct features.
    pub(crate) fn push(&mut self, outcome: usize, features: impl IntoIterator<Item = usize>) {
        for feature in features {
            self.features = self.features.max(feature + 1);
            self.observed.push(feature);
        }
        self.outcomes = self.outcomes.max(outcome + 1);
        self.events.push((outcome, self.observed.len()));
    }

    /// Drops the features of fewer than `cutoff` events and renumbers the rest. Returns their old numbers.
    pub(crate) fn cut_off(&mut self, cutoff: usize) -> Vec<usize> {
        let mut counts = vec![0; self.features];
        self.observed.iter().for_each(|&feature| counts[feature] += 1);
        let kept: Vec<usize> = (0..self.features).filter(|&feature| counts[feature] >= cutoff).collect();
        let mut renumbered = Events::default();
        for (outcome, features) in self.iter() {
            renumbered.push(outcome, features.iter().filter_map(|feature| kept.binary_search(feature).ok()));
        }
        *self = renumbered;
        kept
    }

    /// The memory that [`Events::train`] needs.
    pub(crate) fn training_bytes(&self) -> usize {
        self.features.saturating_mul(self.outcomes).saturating_mul(VECTORS * size_of::<f64>())
    }

    /// Fits a model to at least one event, minimising the negative log-likelihood plus `l2 / 2` times the
    /// squared weights. `proceed` is called before each pass, and stops training by returning an error.
    pub(crate) fn train<E>(
        &self,
        l2: f64,
        mut proceed: impl FnMut() -> Result<(), E>,
    ) -> Result<Classifier, E> {
        let weights = minimise(self.features * self.outcomes, |weights, gradient| {
            proceed()?;
            Ok(self.loss(l2, weights, gradient))
        })?;
        Ok(Classifier::new(self.outcomes, weights))
    }

    fn iter(&self) -> impl Iterator<Item = (usize, &[usize])> {
        let mut start = 0;
        self.events
            .iter()
            .map(move |&(outcome, end)| (outcome, &self.observed[std::mem::replace(&mut start, end)..end]))
    }

    /// The objective, whose gradient is each feature's expected count less its observed count.
    fn loss(&self, l2: f64, weights: &[f64], gradient: &mut [f64]) -> f64 {
        gradient.iter_mut().zip(weights).for_each(|(g, w)| *g = l2 * w);
        let mut loss = l2 / 2.0 * weights.iter().map(|w| w * w).sum::<f64>();
        let mut excess = vec![0.0; self.outcomes];
        for (outcome, features) in self.iter() {
            loss += distribution(weights, features, &mut excess);
            excess[outcome] -= 1.0;
            for row in features.iter().map(|feature| feature * self.outcomes) {
                loss -= weights[row + outcome];
                add_scaled(&mut gradient[row..], 1.0, &excess);
            }
        }
        loss
    }
}

#[cfg(test)]
mod tests {
    use super::Events;

    /// Three outcomes over six overlapping features, which do not determine them.
    fn events() -> Events {
        let mut events = Events::default();
        for i in 0..400_usize {
            events.push((i * i / 7 + i / 64) % 3, (0..6).filter(|bit| i >> bit & 1 == 1));
        }
        events
    }

    #[test]
    fn the_gradient_matches_finite_differences() {
        let events = events();
        let weights: Vec<f64> = (0..18).map(|i| f64::from(i).sin()).collect();
        let mut gradient = [0.0; 18];
        events.loss(0.7, &weights, &mut gradient);
        for (i, expected) in gradient.into_iter().enumerate() {
            let at = |offset: f64| {
                let mut moved = weights.clone();
                moved[i] += offset;
                events.loss(0.7, &moved, &mut [0.0; 18])
            };
            assert!(((at(1e-5) - at(-1e-5)) / 2e-5 - expected).abs() < 1e-5);
        }
    }

    #[test]
    fn without_a_prior_expected_counts_equal_observed_counts() {
        let events = events();
        let model = events.train(0.0, || Ok::<(), ()>(())).unwrap();
        let mut excess = [[0.0; 3]; 6];
        for (outcome, features) in events.iter() {
            for (other, probability) in model.probabilities(features).into_iter().enumerate() {
                features.iter().for_each(|&f| excess[f][other] += probability - f64::from(other == outcome));
            }
        }
        assert!(excess.as_flattened().iter().all(|count| count.abs() < 1e-2), "{excess:?}");
    }

    #[test]
    fn separable_events_end_with_finite_weights() {
        let mut events = Events::default();
        events.push(0, [0]);
        events.push(1, [1]);
        let model = events.train(0.0, || Ok::<(), ()>(())).unwrap();
        assert!(model.rows().flatten().all(|weight| weight.is_finite()));
        assert!(model.probabilities(&[0])[0] > 0.999);
    }

    #[test]
    fn the_cut_off_drops_rare_features() {
        let mut events = Events::default();
        events.push(0, [0, 2]);
        events.push(1, [1, 2]);
        assert_eq!(events.cut_off(2), [2]);
        assert_eq!(events.iter().collect::<Vec<_>>(), [(0, &[0][..]), (1, &[0][..])]);
    }
}
