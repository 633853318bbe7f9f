//! A fully connected layer in training, fitted by Adam with weight decay.

use super::random::Random;
use crate::ja::dependency::dense::{ACTIVATION_BITS, Dense, WEIGHT_BITS};
use crate::ja::dependency::vectorised::vectorised;

vectorised! {
    fn add_product<const O: usize>(output: &mut [f32; O], input: &[f32], weights: &[[f32; O]]) {
        let mut sum = *output;
        input.iter().zip(weights).for_each(|(&x, row)| add_scaled(&mut sum, x, row));
        *output = sum;
    }
}

vectorised! {
    fn add_outer_product<const O: usize>(gradient: &mut [[f32; O]], input: &[f32], error: [f32; O]) {
        gradient.iter_mut().zip(input).for_each(|(row, &x)| add_scaled(row, x, &error));
    }
}

vectorised! {
    fn add_dot_products<const O: usize>(sums: &mut [f32], weights: &[[f32; O]], error: [f32; O]) {
        sums.iter_mut().zip(weights).for_each(|(sum, row)| *sum += dot(row, &error));
    }
}

#[inline(always)]
pub(super) fn add_scaled<const N: usize>(target: &mut [f32; N], scale: f32, source: &[f32; N]) {
    for k in 0..N {
        target[k] += scale * source[k];
    }
}

/// Summed in lanes, which the compiler may not do by itself.
#[inline(always)]
pub(super) fn dot<const N: usize>(a: &[f32; N], b: &[f32; N]) -> f32 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut lanes = [0.0; 8];
    for (a, b) in a.iter().zip(b) {
        for k in 0..8 {
            lanes[k] += a[k] * b[k];
        }
    }
    lanes.iter().sum::<f32>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f32>()
}

/// A layer from `I` inputs to `O` outputs. Every matrix has a row for each input, and a last for the bias.
#[derive(Clone, Debug)]
pub(super) struct Layer<const I: usize, const O: usize> {
    pub weights: Vec<[f32; O]>,
    gradient: Vec<[f32; O]>,
    /// Running means of the gradient and of its square.
    moments: [Vec<[f32; O]>; 2],
}

impl<const I: usize, const O: usize> Layer<I, O> {
    pub fn new(random: &mut Random) -> Self {
        let zeros = vec![[0.0; O]; I + 1];
        let mut weights = zeros.clone();
        weights[..I].as_flattened_mut().fill_with(|| random.within((2.5 / I as f32).sqrt()));
        Layer { weights, gradient: zeros.clone(), moments: [zeros.clone(), zeros] }
    }

    pub fn forward(&self, input: &[f32; I]) -> [f32; O] {
        let mut output = self.weights[I];
        add_product(&mut output, input, &self.weights);
        output
    }

    /// Adds to the gradient of the weights, and to that of the input, given that of the output.
    pub fn backward(&mut self, input: &[f32; I], error: &[f32; O], input_error: &mut [f32; I]) {
        add_outer_product(&mut self.gradient, input, *error);
        add_scaled(&mut self.gradient[I], 1.0, error);
        add_dot_products(input_error, &self.weights, *error);
    }

    /// Moves the weights against the gradient, and clears it.
    pub fn step(&mut self, rate: f32, decay: f32) {
        /// Keeps the means of unused weights from becoming subnormal numbers, which are slow.
        const TINY: f32 = 1e-20;
        let [means, squares] = &mut self.moments;
        let moments = means.as_flattened_mut().iter_mut().zip(squares.as_flattened_mut());
        let parameters = self.weights.as_flattened_mut().iter_mut().zip(self.gradient.as_flattened_mut());
        for ((weight, gradient), (mean, square)) in parameters.zip(moments) {
            let gradient = std::mem::take(gradient);
            *mean = 0.9 * *mean + 0.1 * gradient + TINY;
            *square = 0.99 * *square + 0.01 * gradient * gradient + TINY;
            *weight -= rate * (*mean / (square.sqrt() + 1e-4) + decay * *weight);
        }
    }

    /// The weights and their gradient.
    #[cfg(test)]
    pub fn parts(&mut self) -> (&mut [f32], &[f32]) {
        (self.weights.as_flattened_mut(), self.gradient.as_flattened())
    }

    pub fn quantised(&self) -> Dense<I, O> {
        let bias = self.weights[I].map(|bias| fixed_point(bias, ACTIVATION_BITS));
        Dense::new(|input, output| fixed_point(self.weights[input][output], WEIGHT_BITS), bias)
    }
}

pub(super) fn fixed_point(value: f32, bits: u32) -> i16 {
    (value * (1 << bits) as f32).round() as i16
}
