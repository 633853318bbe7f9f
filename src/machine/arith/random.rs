//! The engine's own random numbers: SplitMix64 (Steele, Lea and Flood 2014).

use std::hash::{BuildHasher, RandomState};

pub(crate) struct Random(u64);

impl Default for Random {
    fn default() -> Self {
        Random(RandomState::new().hash_one(0))
    }
}

impl Random {
    pub(crate) fn seeded(seed: u64) -> Random {
        Random(seed)
    }

    pub(crate) fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    }

    /// Strictly between 0 and 1.
    pub(crate) fn float(&mut self) -> f64 {
        ((self.bits() >> 12) as f64 + 0.5) / (1u64 << 52) as f64
    }
}
