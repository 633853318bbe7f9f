//! Maximum-entropy models (Uchimoto, Sekine and Isahara 1999, section 2.1).
//!
//! A *feature* is something observed of an *event*, and has a weight for each *outcome*. An outcome's
//! probability is proportional to the exponential of the sum of its weights. The paper fits the weights by
//! iterative scaling; we reach the same optimum by L-BFGS, and can add a Gaussian prior.

mod classifier;
mod lbfgs;
mod train;

pub(crate) use classifier::Classifier;
pub(crate) use train::Events;

/// Turns scores into probabilities, and returns the logarithm of their normaliser.
fn softmax(scores: &mut [f64]) -> f64 {
    let top = scores.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    scores.iter_mut().for_each(|score| *score = (*score - top).exp());
    let total: f64 = scores.iter().sum();
    scores.iter_mut().for_each(|score| *score /= total);
    top + total.ln()
}
