//! A chart's edges by their hashes.
//!
//! Unlike a general hash table's, a slot's place is known before it is read, so the cache misses of a
//! batch of searches can overlap; and growing reads the slots in order.

use super::{EdgeId, NONE};

#[derive(Clone, Copy)]
struct Slot {
    hash: u32,
    edge: EdgeId,
}

const EMPTY: Slot = Slot { hash: 0, edge: NONE };

/// Open addressing with linear probing, by the top bits of the hash.
#[derive(Default)]
pub(super) struct EdgeSet {
    slots: Vec<Slot>,
    len: usize,
}

/// Where a search ended. It is good until the next search.
#[derive(Clone, Copy)]
pub(super) struct Found {
    at: usize,
    hash: u32,
    pub(super) twin: Option<EdgeId>,
}

impl EdgeSet {
    #[inline(always)]
    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    #[inline(always)]
    pub(super) fn find(&mut self, hash: u32, mut is_twin: impl FnMut(EdgeId) -> bool) -> Found {
        if 3 * self.len >= 2 * self.slots.len() {
            self.grow();
        }
        let mut at = self.home(hash);
        loop {
            let slot = self.slots[at];
            if slot.edge == NONE || slot.hash == hash && is_twin(slot.edge) {
                return Found { at, hash, twin: (slot.edge != NONE).then_some(slot.edge) };
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
    }

    /// Adds an edge, or puts it in its twin's place.
    #[inline(always)]
    pub(super) fn put(&mut self, found: Found, edge: EdgeId) {
        self.len += usize::from(found.twin.is_none());
        self.slots[found.at] = Slot { hash: found.hash, edge };
    }

    /// The edge that a search would look at first, if its hash is the same.
    #[inline(always)]
    pub(super) fn peek(&self, hash: u32) -> EdgeId {
        self.slots.get(self.home(hash)).filter(|slot| slot.hash == hash).map_or(NONE, |slot| slot.edge)
    }

    #[cold]
    fn grow(&mut self) {
        let size = (2 * self.slots.len()).max(16);
        for slot in std::mem::replace(&mut self.slots, vec![EMPTY; size]) {
            if slot.edge != NONE {
                let mut at = self.home(slot.hash);
                while self.slots[at].edge != NONE {
                    at = (at + 1) & (size - 1);
                }
                self.slots[at] = slot;
            }
        }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.slots[..])
    }
}
