//! The learnt weights of sparse features, in a perfect hash table.
//!
//! Whether a key is present is a coin toss to the processor, so a table that probes spends its time on
//! mispredicted branches. Here a key can be in only one slot, which its bucket's *pilot* was chosen to make
//! its own (hash and displace). The table is saved as it is, so loading builds nothing.

use super::codec::Decode;
use crate::ja::prefetch::prefetch;

/// A stored weight is this many times its value.
pub(super) const ROW_SCALE: f32 = 64.0;

/// A free slot has weights of zero, so its key does not matter.
#[derive(Clone, Copy, Debug)]
struct Slot<const N: usize> {
    key: [u8; 4],
    weights: [i8; N],
}

/// `N` weights for each feature key. Neither list is empty.
#[derive(Clone, Debug)]
pub(super) struct Rows<const N: usize> {
    pilots: Vec<u16>,
    slots: Vec<Slot<N>>,
}

/// Scales a hash to `0..length`.
fn reduce(hash: u32, length: usize) -> usize {
    ((u64::from(hash) * u64::from(length as u32)) >> 32) as usize
}

fn slot_of(key: u32, pilot: u16, slots: usize) -> usize {
    reduce((key ^ u32::from(pilot).wrapping_mul(0x85eb_ca6b)).wrapping_mul(0x9e37_79b1), slots)
}

impl<const N: usize> Rows<N> {
    /// The sum of the rows of those keys that have one, in units of `1 / ROW_SCALE`.
    pub fn sum(&self, keys: &[u32]) -> [i16; N] {
        #[cfg(target_arch = "x86_64")]
        if N >= 16 && is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2.
            return unsafe { self.sum_avx2(keys) };
        }
        self.sum_portably(keys)
    }

    /// Starts to load the rows of keys that will be summed soon.
    pub fn prefetch(&self, keys: &[u32]) {
        for &key in keys {
            let slot = self.slot(key);
            prefetch(&self.slots, slot);
            if N > 1 {
                // A wide row mostly ends in the cache line where the next starts.
                prefetch(&self.slots, slot + 1);
            }
        }
    }

    #[inline(always)]
    fn slot(&self, key: u32) -> usize {
        slot_of(key, self.pilots[reduce(key, self.pilots.len())], self.slots.len())
    }

    /// The only row that can be the key's, and a mask that keeps it if it is.
    #[inline(always)]
    fn row(&self, key: u32) -> (&[i8; N], i16) {
        let slot = &self.slots[self.slot(key)];
        (&slot.weights, -i16::from(slot.key == key.to_le_bytes()))
    }

    fn sum_portably(&self, keys: &[u32]) -> [i16; N] {
        let mut sum = [0_i16; N];
        for (row, mask) in keys.iter().map(|&key| self.row(key)) {
            for k in 0..N {
                sum[k] = sum[k].wrapping_add(i16::from(row[k]) & mask);
            }
        }
        sum
    }

    /// The compiler adds these up one lane at a time, which is five times slower.
    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    fn sum_avx2(&self, keys: &[u32]) -> [i16; N] {
        use std::arch::x86_64::{
            __m128i, __m256i, _mm256_add_epi16, _mm256_and_si256, _mm256_cvtepi8_epi16, _mm256_set1_epi16,
        };
        use std::mem::transmute;
        const { assert!(N <= 64) };
        // The last group of lanes overlaps the one before, if they do not come out even.
        let lanes = |group: usize| (16 * group).min(N - 16)..(16 * group + 16).min(N);
        // SAFETY, for each `transmute`: both types are plain integers of one size, with no invalid values.
        let mut sums = [_mm256_set1_epi16(0); 4];
        for &key in keys {
            let (row, mask) = self.row(key);
            for (group, sum) in sums[..N.div_ceil(16)].iter_mut().enumerate() {
                let mut weights = [0; 16];
                weights.copy_from_slice(&row[lanes(group)]);
                let weights = _mm256_cvtepi8_epi16(unsafe { transmute::<[i8; 16], __m128i>(weights) });
                *sum = _mm256_add_epi16(*sum, _mm256_and_si256(weights, _mm256_set1_epi16(mask)));
            }
        }
        let mut total = [0; N];
        for (group, &sum) in sums[..N.div_ceil(16)].iter().enumerate() {
            total[lanes(group)].copy_from_slice(&unsafe { transmute::<__m256i, [i16; 16]>(sum) });
        }
        total
    }
}

#[cfg(feature = "train")]
impl<const N: usize> Rows<N> {
    /// The keys are distinct. Their order does not affect the table.
    pub fn new(rows: &[(u32, [i8; N])]) -> Self {
        let mut buckets = vec![Vec::new(); rows.len() / 4 + 1];
        for row in rows {
            buckets[reduce(row.0, rows.len() / 4 + 1)].push(row);
        }
        let mut sizes =
            std::iter::successors(Some(rows.len() + rows.len() / 16 + 1), |size| Some(size + size / 8 + 1));
        sizes.find_map(|size| Rows::place(&buckets, size)).expect("a large enough table has room")
    }

    /// Finds a pilot for each bucket, the fullest first.
    fn place(buckets: &[Vec<&(u32, [i8; N])>], size: usize) -> Option<Self> {
        let mut order: Vec<usize> = (0..buckets.len()).collect();
        order.sort_by_key(|&bucket| std::cmp::Reverse(buckets[bucket].len()));
        let (mut pilots, mut slots) = (vec![0; buckets.len()], vec![None; size]);
        for bucket in order {
            let rows = &buckets[bucket];
            let fits = |&pilot: &u16| {
                let at = |index: usize| slot_of(rows[index].0, pilot, size);
                (0..rows.len())
                    .all(|index| slots[at(index)].is_none() && (0..index).all(|other| at(other) != at(index)))
            };
            pilots[bucket] = (0..=u16::MAX).find(fits)?;
            for &&(key, weights) in rows {
                slots[slot_of(key, pilots[bucket], size)] = Some(Slot { key: key.to_le_bytes(), weights });
            }
        }
        let free = Slot { key: [0; 4], weights: [0; N] };
        Some(Rows { pilots, slots: slots.into_iter().map(|slot| slot.unwrap_or(free)).collect() })
    }
}

impl<const N: usize> Decode for Rows<N> {
    fn decode(bytes: &mut &[u8]) -> Option<Self> {
        let pilots = Vec::decode(bytes).filter(|pilots| !pilots.is_empty())?;
        let count = u32::decode(bytes).filter(|&count| count > 0)? as usize;
        let slots = bytes.split_off(..count.checked_mul(4 + N)?)?.chunks_exact(4 + N).map(|slot| Slot {
            key: std::array::from_fn(|k| slot[k]),
            weights: std::array::from_fn(|k| slot[4 + k].cast_signed()),
        });
        Some(Rows { pilots, slots: slots.collect() })
    }
}

#[cfg(feature = "train")]
impl<const N: usize> super::codec::Encode for Rows<N> {
    fn encode(&self, bytes: &mut Vec<u8>) {
        self.pilots.encode(bytes);
        (self.slots.len() as u32).encode(bytes);
        for slot in &self.slots {
            bytes.extend(slot.key.into_iter().chain(slot.weights.map(i8::cast_unsigned)));
        }
    }
}

#[cfg(all(test, feature = "train"))]
mod tests {
    use super::Rows;
    use crate::ja::dependency::codec::{Decode, Encode};
    use crate::ja::dependency::profile::mix;

    #[test]
    fn both_kernels_add_rows_up() {
        fn check<const N: usize>() {
            let weight = |key: u32, lane: usize| mix(key, lane as u32) as i8;
            let keys: Vec<u32> = (0..40).map(|index| mix(1, index)).collect();
            let rows: Vec<_> =
                keys[..30].iter().map(|&key| (key, std::array::from_fn(|k| weight(key, k)))).collect();
            let expected: [i16; N] =
                std::array::from_fn(|k| keys[..30].iter().map(|&key| i16::from(weight(key, k))).sum());
            let table = Rows::<N>::new(&rows);
            assert_eq!([table.sum(&keys), table.sum_portably(&keys)], [expected; 2]);
        }
        check::<24>();
        check::<64>();
    }

    #[test]
    fn a_saved_table_finds_every_key_and_no_other() {
        for count in [0, 1, 2, 7, 20_000] {
            let rows: Vec<_> = (0..count).map(|index| (mix(0, index), [index as i8, -1])).collect();
            let mut bytes = Vec::new();
            Rows::new(&rows).encode(&mut bytes);
            let table = Rows::<2>::decode(&mut &bytes[..]).unwrap();
            assert!(rows.iter().all(|&(key, weights)| table.sum(&[key]) == weights.map(i16::from)));
            assert!((count..count + 1000).all(|index| table.sum(&[mix(0, index)]) == [0, 0]));
        }
    }
}
