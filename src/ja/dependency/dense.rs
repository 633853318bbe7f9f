//! A fully connected layer that multiplies bytes, and gives the same result on every processor.

use super::codec::Decode;
use super::kernels::{Block, Kernel, LANES, MAX_WEIGHT};

/// An activation is stored as `1 << ACTIVATION_BITS` times its value, and a weight likewise.
pub(super) const ACTIVATION_BITS: u32 = 8;
pub(super) const WEIGHT_BITS: u32 = 11;
/// An input drops this many bits to fit a byte, and has [`ZERO`] added to make it unsigned.
const DROPPED_BITS: u32 = 3;
const ZERO: i16 = 128;

/// A layer from `I` inputs (a multiple of 16) to `O` outputs (a multiple of [`LANES`]).
#[derive(Clone, Debug)]
pub(super) struct Dense<const I: usize, const O: usize> {
    /// For each group of outputs, a block for each four inputs.
    blocks: Vec<Block>,
    /// For each output, the weight that a byte of 1 stands for, and the sum when every input is zero.
    steps: [i16; O],
    zeros: [i32; O],
    /// In the units of activations.
    bias: [i16; O],
}

impl<const I: usize, const O: usize> Dense<I, O> {
    /// Rounds each output's weights to the finest steps that a byte allows.
    #[cfg(feature = "train")]
    pub fn new(weight: impl Fn(usize, usize) -> i16, bias: [i16; O]) -> Self {
        let largest = |output| (0..I).map(|input| weight(input, output).unsigned_abs()).fold(1, u16::max);
        let steps = std::array::from_fn(|output| largest(output).div_ceil(MAX_WEIGHT as u16) as i16);
        let byte = |input, output: usize| {
            (f32::from(weight(input, output)) / f32::from(steps[output])).round() as i8
        };
        Self::from_bytes(byte, steps, bias)
    }

    fn from_bytes(byte: impl Fn(usize, usize) -> i8, steps: [i16; O], bias: [i16; O]) -> Self {
        const { assert!(I.is_multiple_of(16) && O.is_multiple_of(LANES)) };
        let block = |index: usize| {
            let (input, output) = (index % (I / 4) * 4, index / (I / 4) * LANES);
            Block(std::array::from_fn(|lane| std::array::from_fn(|k| byte(input + k, output + lane))))
        };
        let zero = |output| (0..I).map(|input| i32::from(ZERO) * i32::from(byte(input, output))).sum();
        Dense {
            blocks: (0..I / 4 * O / LANES).map(block).collect(),
            steps,
            zeros: std::array::from_fn(zero),
            bias,
        }
    }

    pub fn apply(&self, input: &[i16; I]) -> [i16; O] {
        #[cfg(target_arch = "x86_64")]
        if super::kernels::has_vnni() {
            // SAFETY: the processor has the features.
            return unsafe { self.apply_vnni(input) };
        } else if is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2.
            return unsafe { self.apply_avx2(input) };
        }
        self.apply_by(input, super::kernels::portable)
    }

    #[inline(always)]
    fn apply_by(&self, input: &[i16; I], kernel: impl Kernel) -> [i16; O] {
        const SHIFT: u32 = WEIGHT_BITS - DROPPED_BITS;
        let (mut bytes, mut output) = ([0; I], [0; O]);
        for k in 0..I {
            let rounded = input[k].saturating_add(1 << (DROPPED_BITS - 1)) >> DROPPED_BITS;
            bytes[k] = (rounded + ZERO).clamp(0, 255) as u8;
        }
        for group in 0..O / LANES {
            let sums = kernel(&self.blocks[group * (I / 4)..][..I / 4], bytes.as_chunks().0);
            for (lane, sum) in sums.into_iter().enumerate() {
                let k = group * LANES + lane;
                let product =
                    (sum - self.zeros[k]).wrapping_mul(self.steps[k].into()).wrapping_add(1 << (SHIFT - 1));
                output[k] = ((product >> SHIFT) + i32::from(self.bias[k]))
                    .clamp(i16::MIN.into(), i16::MAX.into()) as i16;
            }
        }
        output
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    fn apply_avx2(&self, input: &[i16; I]) -> [i16; O] {
        self.apply_by(input, |blocks: &[Block], inputs: &[[u8; 4]]| super::kernels::avx2(blocks, inputs))
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx512f,avx512bw,avx512vnni")]
    fn apply_vnni(&self, input: &[i16; I]) -> [i16; O] {
        self.apply_by(input, |blocks: &[Block], inputs: &[[u8; 4]]| super::kernels::vnni(blocks, inputs))
    }
}

/// Saved as the bytes, input by input, and then the steps and the bias.
impl<const I: usize, const O: usize> Decode for Dense<I, O> {
    fn decode(bytes: &mut &[u8]) -> Option<Self> {
        let is_sound = |weights: &Vec<i8>| {
            weights.len() == I * O && weights.iter().all(|weight| (-MAX_WEIGHT..=MAX_WEIGHT).contains(weight))
        };
        let weights = Vec::decode(bytes).filter(is_sound)?;
        Some(Dense::from_bytes(
            |input, output| weights[input * O + output],
            Decode::decode(bytes)?,
            Decode::decode(bytes)?,
        ))
    }
}

#[cfg(feature = "train")]
impl<const I: usize, const O: usize> super::codec::Encode for Dense<I, O> {
    fn encode(&self, bytes: &mut Vec<u8>) {
        let weight = |i: usize, o: usize| self.blocks[o / LANES * (I / 4) + i / 4].0[o % LANES][i % 4];
        (0..I * O).map(|index| weight(index / O, index % O)).collect::<Vec<_>>().encode(bytes);
        self.steps.encode(bytes);
        self.bias.encode(bytes);
    }
}

#[cfg(all(test, feature = "train"))]
mod tests {
    use super::{DROPPED_BITS, Dense, MAX_WEIGHT, WEIGHT_BITS};
    use crate::ja::dependency::kernels::portable;
    use crate::ja::dependency::profile::mix;

    #[test]
    fn every_kernel_gives_the_exact_product_of_numbers_that_fit_bytes() {
        for step in [1, 20, 500] {
            let number = |a: usize, b: usize| mix(a as u32 + 1, b as u32) as i16;
            let weight =
                |i, o| step * if i < 2 { MAX_WEIGHT.into() } else { number(i, o) % i16::from(MAX_WEIGHT) };
            let layer = Dense::<32, 64>::new(weight, std::array::from_fn(|o| number(99, o)));
            let input: [i16; 32] =
                std::array::from_fn(|i| (if i < 2 { 127 } else { number(i, 99) >> 8 }) << DROPPED_BITS);
            let expected: [i16; 64] = std::array::from_fn(|o| {
                let sum: f64 = (0..32).map(|i| f64::from(weight(i, o)) * f64::from(input[i])).sum();
                (sum / f64::from(1 << WEIGHT_BITS) + 0.5 + f64::from(number(99, o))).floor() as i16
            });
            assert_eq!([layer.apply(&input), layer.apply_by(&input, portable)], [expected; 2]);
            #[cfg(target_arch = "x86_64")]
            if is_x86_feature_detected!("avx2") {
                // SAFETY: the processor has AVX2.
                assert_eq!(unsafe { layer.apply_avx2(&input) }, expected);
            }
        }
    }
}
