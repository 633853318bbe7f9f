//! Online learning of a linear model: passive-aggressive updates (Crammer et al. 2006), averaged.

/// Weights, and their running average over all steps so far.
pub(super) struct Learner {
    pub weights: Vec<f32>,
    /// The sum of each update times the step at which it came, which gives the average lazily.
    delayed: Vec<f64>,
    steps: u64,
}

impl Learner {
    pub fn new(size: usize) -> Self {
        Self { weights: vec![0.0; size], delayed: vec![0.0; size], steps: 0 }
    }

    /// Ends a step: moves along `direction` just enough to make up `shortfall`, but at most `cap` times.
    pub fn step(&mut self, direction: &mut Vec<(u32, f32)>, shortfall: f32, cap: f32) {
        if shortfall > 0.0 {
            direction.sort_unstable_by_key(|&(index, _)| index);
            direction.dedup_by(|later, earlier| {
                earlier.1 += if later.0 == earlier.0 { later.1 } else { 0.0 };
                later.0 == earlier.0
            });
            let rate = cap.min(shortfall / direction.iter().map(|(_, amount)| amount * amount).sum::<f32>());
            for &(index, amount) in direction.iter() {
                self.weights[index as usize] += rate * amount;
                self.delayed[index as usize] += f64::from(rate * amount) * self.steps as f64;
            }
        }
        direction.clear();
        self.steps += 1;
    }

    pub fn average(self) -> Vec<f32> {
        let steps = self.steps.max(1) as f64;
        self.weights
            .iter()
            .zip(self.delayed)
            .map(|(&weight, delayed)| weight - (delayed / steps) as f32)
            .collect()
    }
}

/// Shuffles in an order that depends only on `seed`, so that training is repeatable.
pub(super) fn shuffle<T>(items: &mut [T], seed: usize) {
    let mut state = seed as u64;
    for last in (1..items.len()).rev() {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        items.swap(last, (state >> 33) as usize % (last + 1));
    }
}

/// Rounds weights to the rows of a table, saturating at its bounds.
pub(super) fn to_rows<const N: usize>(weights: &[f32], scale: f32) -> Vec<[i8; N]> {
    weights
        .as_chunks()
        .0
        .iter()
        .map(|row: &[f32; N]| row.map(|weight| (weight * scale).round() as i8))
        .collect()
}
