//! A fully connected layer in 16-bit fixed point, which gives the same result on every processor.

use super::codec::Decode;

/// An activation is stored as `1 << ACTIVATION_BITS` times its value, and a weight likewise.
pub(super) const ACTIVATION_BITS: u32 = 8;
pub(super) const WEIGHT_BITS: u32 = 11;

/// Outputs are computed this many at a time, which keeps their sums in registers.
const LANES: usize = 32;

/// The weights from two inputs to [`LANES`] outputs, interleaved for a multiply-add of pairs.
#[derive(Clone, Debug)]
#[repr(C, align(32))]
struct Block([[i16; 2]; LANES]);

/// A layer from `I` inputs (even) to `O` outputs (a multiple of [`LANES`]).
#[derive(Clone, Debug)]
pub(super) struct Dense<const I: usize, const O: usize> {
    /// For each group of outputs, a block for each two inputs.
    blocks: Vec<Block>,
    /// In the units of activations.
    bias: [i16; O],
}

impl<const I: usize, const O: usize> Dense<I, O> {
    pub fn new(weight: impl Fn(usize, usize) -> i16, bias: [i16; O]) -> Self {
        const { assert!(I % 2 == 0 && O % LANES == 0) };
        let block = |index: usize| {
            let (input, output) = (index % (I / 2) * 2, index / (I / 2) * LANES);
            Block(std::array::from_fn(|lane| {
                [weight(input, output + lane), weight(input + 1, output + lane)]
            }))
        };
        Dense { blocks: (0..I / 2 * O / LANES).map(block).collect(), bias }
    }

    pub fn apply(&self, input: &[i16; I]) -> [i16; O] {
        let mut output = self.bias;
        for (group, blocks) in output.as_chunks_mut().0.iter_mut().zip(self.blocks.chunks_exact(I / 2)) {
            add_products(blocks, input.as_chunks().0, group);
        }
        output
    }
}

fn add_products(blocks: &[Block], inputs: &[[i16; 2]], outputs: &mut [i16; LANES]) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has AVX2.
        return unsafe { add_products_avx2(blocks, inputs, outputs) };
    }
    add_products_portably(blocks, inputs, outputs);
}

const ROUNDING: i32 = 1 << (WEIGHT_BITS - 1);

fn add_products_portably(blocks: &[Block], inputs: &[[i16; 2]], outputs: &mut [i16; LANES]) {
    let mut sums = [ROUNDING; LANES];
    for (block, input) in blocks.iter().zip(inputs) {
        for (sum, weights) in sums.iter_mut().zip(&block.0) {
            let product = |side: usize| i32::from(weights[side]) * i32::from(input[side]);
            *sum = sum.wrapping_add(product(0)).wrapping_add(product(1));
        }
    }
    for (output, sum) in outputs.iter_mut().zip(sums) {
        *output = output.saturating_add((sum >> WEIGHT_BITS).clamp(i16::MIN.into(), i16::MAX.into()) as i16);
    }
}

/// The compiler does not find `vpmaddwd` by itself, and most of the network's time is spent here.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn add_products_avx2(blocks: &[Block], inputs: &[[i16; 2]], outputs: &mut [i16; LANES]) {
    use std::arch::x86_64::{
        __m256i, _mm256_add_epi32, _mm256_adds_epi16, _mm256_madd_epi16, _mm256_packs_epi32,
        _mm256_permute4x64_epi64, _mm256_set1_epi32, _mm256_srai_epi32,
    };
    use std::mem::transmute;
    // SAFETY, for each `transmute`: both types are plain integers of one size, with no invalid values.
    let mut sums = [_mm256_set1_epi32(ROUNDING); 4];
    for (block, &input) in blocks.iter().zip(inputs) {
        let input = _mm256_set1_epi32(unsafe { transmute::<[i16; 2], i32>(input) });
        let weights = unsafe { transmute::<[[i16; 2]; LANES], [__m256i; 4]>(block.0) };
        for (sum, weights) in sums.iter_mut().zip(weights) {
            *sum = _mm256_add_epi32(*sum, _mm256_madd_epi16(weights, input));
        }
    }
    let mut halves = unsafe { transmute::<[i16; LANES], [__m256i; 2]>(*outputs) };
    for (half, &[low, high]) in halves.iter_mut().zip(sums.as_chunks().0) {
        const SHIFT: i32 = WEIGHT_BITS as i32;
        let packed = _mm256_packs_epi32(_mm256_srai_epi32::<SHIFT>(low), _mm256_srai_epi32::<SHIFT>(high));
        *half = _mm256_adds_epi16(*half, _mm256_permute4x64_epi64::<0b11_01_10_00>(packed));
    }
    *outputs = unsafe { transmute::<[__m256i; 2], [i16; LANES]>(halves) };
}

/// Saved as the weights, input by input, and then the bias.
impl<const I: usize, const O: usize> Decode for Dense<I, O> {
    fn decode(bytes: &mut &[u8]) -> Option<Self> {
        let weights = Vec::<i16>::decode(bytes).filter(|weights| weights.len() == I * O)?;
        Some(Dense::new(|input, output| weights[input * O + output], Decode::decode(bytes)?))
    }
}

#[cfg(feature = "train")]
impl<const I: usize, const O: usize> super::codec::Encode for Dense<I, O> {
    fn encode(&self, bytes: &mut Vec<u8>) {
        let weight = |i: usize, o: usize| self.blocks[o / LANES * (I / 2) + i / 2].0[o % LANES][i % 2];
        (0..I * O).map(|index| weight(index / O, index % O)).collect::<Vec<_>>().encode(bytes);
        self.bias.encode(bytes);
    }
}

#[cfg(test)]
mod tests {
    use super::{Dense, LANES, WEIGHT_BITS, add_products_portably};
    use crate::ja::dependency::profile::mix;

    #[test]
    fn both_kernels_give_the_exact_product_and_saturate() {
        for shrink in [2, 4, 8] {
            let number = |a: usize, b: usize| mix(a as u32 + 1, b as u32) as i16 >> shrink;
            let layer = Dense::<24, 64>::new(number, std::array::from_fn(|o| number(99, o)));
            let input: [i16; 24] = std::array::from_fn(|i| number(i, 99));
            let expected: [i16; 64] = std::array::from_fn(|o| {
                let sum: f64 = (0..24).map(|i| f64::from(number(i, o)) * f64::from(input[i])).sum();
                ((sum / f64::from(1 << WEIGHT_BITS) + 0.5).floor() as i16).saturating_add(number(99, o))
            });
            assert_eq!(layer.apply(&input), expected);
            let mut first = *layer.bias.first_chunk().unwrap();
            add_products_portably(&layer.blocks[..12], input.as_chunks().0, &mut first);
            assert_eq!(first, expected[..LANES]);
        }
    }
}
