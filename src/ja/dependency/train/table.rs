//! The weights of sparse features in training, fitted by AdaGrad.

use hashbrown::HashMap;

use super::layer::{add_scaled, dot};
use crate::ja::dependency::rows::{ROW_SCALE, Rows};

#[derive(Clone, Debug)]
pub(super) struct Row<const N: usize> {
    pub weights: [f32; N],
    /// The sum of the mean squares of its gradients so far.
    squares: f32,
}

/// `N` weights for each feature that passed the cut-off.
#[derive(Clone, Debug)]
pub(super) struct Table<const N: usize> {
    index: HashMap<u32, u32>,
    pub rows: Vec<Row<N>>,
    /// How often each row's feature occurs in training.
    pub counts: Vec<f32>,
}

impl<const N: usize> Table<N> {
    /// `features` are keys with their counts. A greater `damping` shortens the first steps of each row.
    pub fn new(features: Vec<(u32, f32)>, damping: f32, mut initial: impl FnMut() -> f32) -> Self {
        let row = |_| Row { weights: std::array::from_fn(|_| initial()), squares: damping };
        Table {
            index: features.iter().map(|feature| feature.0).zip(0..).collect(),
            rows: features.iter().map(row).collect(),
            counts: features.iter().map(|feature| feature.1).collect(),
        }
    }

    /// The rows of those keys that have one.
    pub fn find(&self, keys: &[u32]) -> impl Iterator<Item = u32> {
        keys.iter().filter_map(|key| self.index.get(key).copied())
    }

    pub fn sum(&self, rows: &[u32]) -> [f32; N] {
        let mut sum = [0.0; N];
        rows.iter().for_each(|&row| add_scaled(&mut sum, 1.0, &self.rows[row as usize].weights));
        sum
    }

    /// Moves each of `rows` against the gradient of their sum.
    pub fn update(&mut self, rows: &[u32], gradient: &[f32; N], rate: f32) {
        let square = dot(gradient, gradient) / N as f32;
        for &row in rows {
            let row = &mut self.rows[row as usize];
            row.squares += square;
            add_scaled(&mut row.weights, -rate / row.squares.sqrt(), gradient);
        }
    }

    /// Rounds the weights, leaving out rows with none as large as `least`.
    pub fn quantised(&self, least: f32) -> Rows<N> {
        let rows = self.index.iter().map(|(&key, &row)| (key, self.rows[row as usize].weights));
        let kept = rows.filter(|(_, weights)| weights.iter().any(|weight| weight.abs() >= least));
        let rounded =
            kept.map(|(key, weights)| (key, weights.map(|weight| (weight * ROW_SCALE).round() as i8)));
        Rows::new(&rounded.collect::<Vec<_>>())
    }
}
