//! The product of a vector and a matrix of bytes, for each kind of processor.
//!
//! Most of the network's time is spent here, and the compiler does not find these instructions by itself.
//! Every `transmute` is between plain integers of one size, which have no invalid values.

#[cfg(target_arch = "x86_64")]
use std::{
    arch::x86_64::{
        __m256i, __m512i, _mm256_add_epi32, _mm256_madd_epi16, _mm256_maddubs_epi16, _mm256_set1_epi16,
        _mm256_set1_epi32, _mm512_add_epi32, _mm512_dpbusd_epi32, _mm512_set1_epi32,
    },
    mem::transmute,
};

/// Outputs are computed this many at a time, which keeps their sums in registers.
pub(super) const LANES: usize = 32;
/// With no larger weight, two products fit the 16 bits that AVX2 adds them in.
pub(super) const MAX_WEIGHT: i8 = 63;

/// The weights from four inputs to [`LANES`] outputs.
#[derive(Clone, Debug)]
#[repr(C, align(64))]
pub(super) struct Block(pub [[i8; 4]; LANES]);

/// Sums the products of each block with its four inputs. The number of blocks is a multiple of 4.
pub(super) trait Kernel: Fn(&[Block], &[[u8; 4]]) -> [i32; LANES] {}
impl<F: Fn(&[Block], &[[u8; 4]]) -> [i32; LANES]> Kernel for F {}

pub(super) fn portable(blocks: &[Block], inputs: &[[u8; 4]]) -> [i32; LANES] {
    let mut sums = [0; LANES];
    for (block, input) in blocks.iter().zip(inputs) {
        for (sum, weights) in sums.iter_mut().zip(&block.0) {
            *sum += (0..4).map(|k| i32::from(weights[k]) * i32::from(input[k])).sum::<i32>();
        }
    }
    sums
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
#[inline]
pub(super) fn avx2(blocks: &[Block], inputs: &[[u8; 4]]) -> [i32; LANES] {
    let mut sums = [_mm256_set1_epi32(0); 4];
    for (block, &input) in blocks.iter().zip(inputs) {
        let input = _mm256_set1_epi32(i32::from_le_bytes(input));
        // SAFETY: see above.
        let weights = unsafe { transmute::<[[i8; 4]; LANES], [__m256i; 4]>(block.0) };
        for k in 0..4 {
            let pairs = _mm256_maddubs_epi16(input, weights[k]);
            sums[k] = _mm256_add_epi32(sums[k], _mm256_madd_epi16(pairs, _mm256_set1_epi16(1)));
        }
    }
    // SAFETY: see above.
    unsafe { transmute::<[__m256i; 4], [i32; LANES]>(sums) }
}

#[cfg(target_arch = "x86_64")]
pub(super) fn has_vnni() -> bool {
    is_x86_feature_detected!("avx512f")
        && is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512vnni")
}

/// Four blocks are summed apart, so that none waits for the one before.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f,avx512bw,avx512vnni")]
#[inline]
pub(super) fn vnni(blocks: &[Block], inputs: &[[u8; 4]]) -> [i32; LANES] {
    let mut sums = [[_mm512_set1_epi32(0); 4]; 2];
    for (blocks, inputs) in blocks.as_chunks::<4>().0.iter().zip(inputs.as_chunks::<4>().0) {
        for k in 0..4 {
            let input = _mm512_set1_epi32(i32::from_le_bytes(inputs[k]));
            // SAFETY: see above.
            let [low, high] = unsafe { transmute::<[[i8; 4]; LANES], [__m512i; 2]>(blocks[k].0) };
            sums[0][k] = _mm512_dpbusd_epi32(sums[0][k], input, low);
            sums[1][k] = _mm512_dpbusd_epi32(sums[1][k], input, high);
        }
    }
    let total = |[a, b, c, d]: [__m512i; 4]| _mm512_add_epi32(_mm512_add_epi32(a, b), _mm512_add_epi32(c, d));
    // SAFETY: see above.
    unsafe { transmute::<[__m512i; 2], [i32; LANES]>([total(sums[0]), total(sums[1])]) }
}
