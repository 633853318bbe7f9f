//! A dependency tree over the bunsetsu of a sentence.

use super::Label;

/// The arc from one bunsetsu to its head.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Link {
    /// The index of the head; `None` for the root.
    pub head: Option<usize>,
    /// What the bunsetsu is to its head.
    pub label: Label,
    /// The model's probability of this head and label.
    pub prob: f64,
}

impl Link {
    pub(crate) const ROOT: Self = Self { head: None, label: Label::Root, prob: 1.0 };
}

/// A dependency tree.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Tree {
    /// One link for each bunsetsu, in order. The last is the root's.
    pub links: Vec<Link>,
    /// The sum of the arcs' weights: their log-probabilities, and any preferences.
    pub score: f64,
    /// Whether the search proved that no tree still to come is better.
    pub optimal: bool,
}
