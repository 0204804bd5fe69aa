//! Seeded random numbers.

/// SplitMix64. It is spelled out here because the bytes of a certificate depend on the stream.
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    pub fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }

    /// A float with mean 0 and a bell-shaped density, from integer arithmetic alone.
    pub fn float(&mut self) -> f64 {
        let word = self.word();
        (0..3).map(|part| (word >> (21 * part) & 0x1f_ffff) as f64 / f64::from(1 << 20) - 1.0).sum()
    }

    /// Nonzero integers of absolute value at most `size`.
    pub fn integers(&mut self, count: usize, size: i32) -> Vec<i32> {
        let signed = |word: u64| ((word >> 1) % size as u64 + 1) as i32 * if word & 1 == 0 { 1 } else { -1 };
        (0..count).map(|_| signed(self.word())).collect()
    }
}
