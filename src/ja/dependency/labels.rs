//! The labels that an arc can have, numbered as in a model.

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

/// The logarithm of the sum of the scores' exponentials.
pub(super) fn log_normaliser(scores: &[f32]) -> f32 {
    /// A score this far below the best adds less than single precision can show.
    const NEGLIGIBLE: f32 = -16.0;
    let top = scores.iter().copied().fold(f32::NEG_INFINITY, f32::max);
    top + scores
        .iter()
        .map(|score| score - top)
        .filter(|&gap| gap > NEGLIGIBLE)
        .map(f32::exp)
        .sum::<f32>()
        .ln()
}
