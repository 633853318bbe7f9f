//! A linear model over the boundaries of a sequence, for characters and for morphemes alike.
//!
//! A feature of an item is looked up once and holds a weight for each of the four nearest
//! boundaries, so a window of four costs what a window of one does.

use super::bytes::Input;
use crate::ja::prefetch::prefetch;

pub(super) const LANES: usize = 4;
/// Lane 0 is for the boundary this many items back; the last lane is for the one after the item.
pub(super) const REACH: usize = 2;

/// Hashed features, without their keys: a collision costs a little accuracy and no time.
pub(super) struct Window {
    pub rows: Vec<[i8; LANES]>,
}

/// Space for scoring a sequence.
#[derive(Default)]
pub(super) struct Scores {
    slots: Vec<u32>,
    sums: Vec<i32>,
}

impl Window {
    pub fn read(input: &mut Input<'_>) -> Option<Self> {
        Some(Self { rows: input.rows()? })
    }

    #[cfg(feature = "train")]
    pub fn write(&self, output: &mut super::bytes::Output) {
        output.column(self.rows.iter().flatten().copied());
    }

    /// The score of the boundary before each item, at its index plus [`REACH`].
    /// The end of the sequence is an item too.
    #[inline]
    pub fn score<'a, const N: usize>(
        &self,
        length: usize,
        mut features: impl FnMut(usize) -> [u32; N],
        Scores { slots, sums }: &'a mut Scores,
    ) -> &'a [i32] {
        slots.resize((length + 1) * N, 0);
        for (at, slots) in slots.as_chunks_mut::<N>().0.iter_mut().enumerate() {
            for (place, hash) in slots.iter_mut().zip(features(at)) {
                *place = slot(hash, self.rows.len()) as u32;
                prefetch(&self.rows, *place as usize);
            }
        }
        sums.clear();
        let mut pending = [0; LANES];
        for slots in slots.as_chunks::<N>().0 {
            let own = self.sum(slots);
            sums.push(pending[0] + own[0]);
            pending = [pending[1] + own[1], pending[2] + own[2], own[3], 0];
        }
        sums.extend(pending);
        sums
    }

    /// Adds up rows as whole numbers, each weight made positive so that it cannot borrow from the next.
    #[inline]
    fn sum<const N: usize>(&self, slots: &[u32; N]) -> [i32; LANES] {
        let (mut all, mut even) = (0, 0);
        for &slot in slots {
            let row = u32::from_le_bytes(self.rows[slot as usize].map(i8::cast_unsigned)) ^ 0x8080_8080;
            all += u64::from(row);
            even += u64::from(row & 0x00ff_00ff);
        }
        let odd = (all - even) >> 8;
        [even, odd, even >> 16, odd >> 16].map(|lane| i32::from(lane as u16) - 128 * N as i32)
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
