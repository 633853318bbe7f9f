//! A seeded generator, so that training is repeatable.

/// SplitMix64.
#[derive(Debug)]
pub(super) struct Random(pub u64);

impl Random {
    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let bits = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        bits ^ bits >> 31
    }

    /// Uniform in `0..1`.
    pub fn fraction(&mut self) -> f32 {
        (self.bits() >> 40) as f32 / (1 << 24) as f32
    }

    /// Uniform in `-limit..limit`.
    pub fn within(&mut self, limit: f32) -> f32 {
        (2.0 * self.fraction() - 1.0) * limit
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in 1..items.len() {
            items.swap(last, (self.bits() % (last as u64 + 1)) as usize);
        }
    }

    /// Factors that are zero at about `rate`, and average 1 (dropout). `N` is a multiple of 8.
    pub fn mask<const N: usize>(&mut self, rate: f32) -> [f32; N] {
        let threshold = (rate * 256.0) as u8;
        let kept = 256.0 / (256.0 - f32::from(threshold));
        let mut bytes = [0; N];
        bytes.as_chunks_mut().0.fill_with(|| self.bits().to_le_bytes());
        bytes.map(|byte| if byte < threshold { 0.0 } else { kept })
    }
}
