//! Decisions that come from a fuzzer's bytes, or from a seed.

pub struct Choices(std::vec::IntoIter<u8>);

impl Choices {
    pub fn from_bytes(bytes: &[u8]) -> Self {
        Self(Vec::from(bytes).into_iter())
    }

    /// The bytes of SplitMix64.
    pub fn from_seed(seed: u64) -> Self {
        let word = |step: u64| {
            let x = (seed << 8 | step).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let x = (x ^ x >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
            let x = (x ^ x >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
            (x ^ x >> 31).to_le_bytes()
        };
        Self(Vec::from_iter((1..=32).flat_map(word)).into_iter())
    }

    pub fn is_spent(&self) -> bool {
        self.0.len() == 0
    }

    /// A number below the bound, or 0 if the bytes have run out.
    pub fn below(&mut self, bound: usize) -> usize {
        let bytes = self.0.by_ref().take(if bound > 64 { 2 } else { 1 });
        bytes.fold(0, |value, byte| value << 8 | usize::from(byte)) % bound.max(1)
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }
}
