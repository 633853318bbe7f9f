//! The learnt weights of sparse features.

use hashbrown::HashMap;

use super::codec::Decode;

/// A stored weight is this many times its value.
pub(super) const ROW_SCALE: f32 = 64.0;

/// `N` weights for each feature key.
#[derive(Clone, Debug, Default)]
pub(super) struct Rows<const N: usize>(pub HashMap<u32, [i8; N]>);

impl<const N: usize> Rows<N> {
    /// The sum of the rows of those keys that have one, in units of `1 / ROW_SCALE`.
    pub fn sum(&self, keys: &[u32]) -> [i16; N] {
        let mut sum = [0_i16; N];
        for row in keys.iter().filter_map(|key| self.0.get(key)) {
            for (total, &weight) in sum.iter_mut().zip(row) {
                *total = total.saturating_add(weight.into());
            }
        }
        sum
    }
}

impl<const N: usize> Decode for Rows<N> {
    fn decode(bytes: &mut &[u8]) -> Option<Self> {
        let keys = Vec::<u32>::decode(bytes)?;
        let weights = bytes.split_off(..keys.len().checked_mul(N)?)?;
        let rows = weights.as_chunks::<N>().0.iter().map(|row| row.map(u8::cast_signed));
        Some(Rows(keys.into_iter().zip(rows).collect()))
    }
}

#[cfg(feature = "train")]
impl<const N: usize> super::codec::Encode for Rows<N> {
    fn encode(&self, bytes: &mut Vec<u8>) {
        let mut keys: Vec<u32> = self.0.keys().copied().collect();
        keys.sort_unstable();
        keys.encode(bytes);
        bytes.extend(keys.iter().flat_map(|key| self.0[key]).map(i8::cast_unsigned));
    }
}
