//! A linear model over the boundaries of a sequence, for characters and for morphemes alike.
//!
//! A feature of an item is looked up once and holds a weight for each of the four nearest
//! boundaries, so a window of four costs what a window of one does.

use super::bytes::Input;

pub(super) const LANES: usize = 4;
/// Lane 0 is for the boundary this many items back; the last lane is for the one after the item.
pub(super) const REACH: usize = 2;

/// Hashed features, without their keys: a collision costs a little accuracy and no time.
pub(super) struct Window {
    pub rows: Vec<[i8; LANES]>,
}

impl Window {
    pub fn read(input: &mut Input<'_>) -> Option<Self> {
        Some(Self { rows: input.rows()? })
    }

    #[cfg(feature = "train")]
    pub fn write(&self, output: &mut super::bytes::Output) {
        output.column(self.rows.iter().flatten().copied());
    }

    /// Sets `scores[at + REACH]` to the score of the boundary before item `at`.
    /// The end of the sequence is an item too.
    #[inline]
    pub fn score<const N: usize>(
        &self,
        length: usize,
        mut features: impl FnMut(usize) -> [u32; N],
        scores: &mut Vec<i32>,
    ) {
        scores.clear();
        let mut sums = [0; LANES];
        for at in 0..=length {
            for hash in features(at) {
                let row = self.rows[slot(hash, self.rows.len())];
                sums = std::array::from_fn(|lane| sums[lane] + i32::from(row[lane]));
            }
            scores.push(sums[0]);
            sums = [sums[1], sums[2], sums[3], 0];
        }
        scores.extend(sums);
    }
}

/// Extends a hash by one value.
#[inline]
pub(super) const fn join(hash: u32, value: u32) -> u32 {
    (hash.rotate_left(15) ^ value).wrapping_mul(0x85eb_ca6b).wrapping_add(0x27d4_eb2f)
}

/// The hash of a feature: its template's number and its values.
#[inline]
pub(super) fn feature<const N: usize>(template: u32, values: [u32; N]) -> u32 {
    values.into_iter().fold(join(0, template), join)
}

/// The row for a hash in a table of `rows`.
#[inline]
pub(super) fn slot(hash: u32, rows: usize) -> usize {
    ((u64::from(hash) * rows as u64) >> 32) as usize
}
