//! The labels that an arc can have, numbered as in a model.

use super::vectorised::vectorised;
use crate::ja::{Case, Label};
use crate::search::Fills;

pub(super) const LABELS: [Label; 23] = {
    let mut labels = [Label::Mod; 23];
    (labels[1], labels[2]) = (Label::Coord, Label::Appos);
    let mut case = 0;
    while case < Case::ALL.len() {
        labels[3 + case] = Label::Case(Case::ALL[case]);
        labels[3 + Case::ALL.len() + case] = Label::Gap(Case::ALL[case]);
        case += 1;
    }
    labels
};

pub(super) fn fills(label: Label) -> Fills {
    match label {
        Label::Case(case) => Fills::Head(case as u32),
        Label::Gap(case) => Fills::Dependent(case as u32),
        Label::Coord | Label::Appos | Label::Mod | Label::Root => Fills::Nothing,
    }
}

/// Scores for the labels, padded to suit vector instructions.
pub(super) const LABEL_SLOTS: usize = 24;

/// Turns the labels' scores into log-probabilities.
pub(super) fn log_softmax(mut scores: [f32; LABEL_SLOTS]) -> [f32; LABEL_SLOTS] {
    scores[LABELS.len()..].fill(f32::MIN);
    let normaliser = log_normaliser(&scores);
    scores.map(|score| score - normaliser)
}

vectorised! {
    fn log_normaliser(scores: &[f32; LABEL_SLOTS]) -> f32 {
        let larger = |a: f32, b: f32| if a > b { a } else { b };
        let mut lanes = [0.0; 8];
        for k in 0..8 {
            lanes[k] = larger(larger(scores[k], scores[8 + k]), scores[16 + k]);
        }
        let top = lanes.into_iter().fold(f32::MIN, larger);
        let mut shares = [0.0; LABEL_SLOTS];
        for k in 0..LABEL_SLOTS {
            shares[k] = exp(larger(scores[k] - top, -80.0));
        }
        for k in 0..8 {
            lanes[k] = shares[k] + shares[8 + k] + shares[16 + k];
        }
        top + lanes.iter().sum::<f32>().ln()
    }
}

/// The exponential of `x` in `-80..=0`, to six digits. Unlike the library's, it vectorises.
#[inline(always)]
fn exp(x: f32) -> f32 {
    /// Adding this rounds to an integer, and leaves that integer in the low bits.
    const ROUNDER: f32 = (3 << 22) as f32;
    let rounded = x * std::f32::consts::LOG2_E + ROUNDER;
    let r = x - (rounded - ROUNDER) * std::f32::consts::LN_2;
    let series =
        1.0 + r * (1.0 + r * (0.5 + r * (1.0 / 6.0 + r * (1.0 / 24.0 + r * (1.0 / 120.0 + r / 720.0)))));
    f32::from_bits(series.to_bits().wrapping_add(rounded.to_bits() << 23))
}

#[cfg(test)]
mod tests {
    use super::{LABELS, log_softmax};

    #[test]
    fn label_probabilities_match_the_plain_formula() {
        for spread in [0.0, 0.1, 1.0, 7.0, 100.0] {
            let scores = std::array::from_fn(|label| spread * (label as f32).sin());
            let total: f64 = scores[..LABELS.len()].iter().map(|&score| f64::from(score).exp()).sum();
            for (found, score) in log_softmax(scores).into_iter().zip(&scores[..LABELS.len()]) {
                assert!((f64::from(found) - f64::from(*score) + total.ln()).abs() < 3e-5);
            }
        }
    }
}
