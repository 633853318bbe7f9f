//! The learnt weights of sparse features, in a perfect hash table.
//!
//! Whether a key is present is a coin toss to the processor, so a table that probes spends its time on
//! mispredicted branches. Here a key can be in only one slot, which its bucket's *pilot* was chosen to make
//! its own (hash and displace). The table is saved as it is, so loading builds nothing.

use super::codec::Decode;
use super::vectorised::vectorised;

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
        sum_rows(self, keys)
    }
}

vectorised! {
    fn sum_rows<const N: usize>(rows: &Rows<N>, keys: &[u32]) -> [i16; N] {
        let mut sum = [0_i16; N];
        for &key in keys {
            let slot = &rows.slots[slot_of(key, rows.pilots[reduce(key, rows.pilots.len())], rows.slots.len())];
            let mask = -i16::from(slot.key == key.to_le_bytes());
            for k in 0..N {
                sum[k] = sum[k].wrapping_add(i16::from(slot.weights[k]) & mask);
            }
        }
        sum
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
