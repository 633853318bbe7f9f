//! Scores a parser against a treebank.

mod accuracy;
mod search;

pub use accuracy::Accuracy;
pub(crate) use search::{SearchReport, gtree_coverage};

/// How many were right, of how many.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    pub right: usize,
    pub total: usize,
}

impl Tally {
    pub fn add(&mut self, is_right: bool) {
        self.right += usize::from(is_right);
        self.total += 1;
    }

    /// 0 if there were none.
    pub fn percent(self) -> f64 {
        100.0 * self.right as f64 / self.total.max(1) as f64
    }
}
