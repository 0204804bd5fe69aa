//! Monomials, and maps with them as keys.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use diag_check::internal::Monomial;

/// The variable with the index of a column. Every column has one that fits.
pub(crate) fn variable(index: usize) -> u32 {
    u32::try_from(index).unwrap_or(u32::MAX)
}

/// Writes a·b to `product`. Exponents that overflow saturate, and are then past the limit on degrees.
pub(crate) fn multiply(a: &Monomial, b: &Monomial, product: &mut Vec<(u32, u32)>) {
    product.clear();
    let mut b = b.iter().copied().peekable();
    for &(variable, exponent) in a {
        product.extend(std::iter::from_fn(|| b.next_if(|other| other.0 < variable)));
        let more = b.next_if(|other| other.0 == variable).map_or(0, |other| other.1);
        product.push((variable, exponent.saturating_add(more)));
    }
    product.extend(b);
}

/// The number of monomials of degree d in n variables. It saturates.
pub(crate) fn count_monomials(n: usize, d: usize) -> usize {
    let Some(others) = n.checked_sub(1) else { return usize::from(d == 0) };
    let step = |count: usize, i: usize| count.checked_mul(others.max(d).checked_add(i)?)?.checked_div(i);
    (1..=others.min(d)).try_fold(1, step).unwrap_or(usize::MAX)
}

/// A hash map without a random seed, so that every run does the same work.
pub(crate) type Map<K, V> = HashMap<K, V, BuildHasherDefault<IndexHasher>>;

/// Hashes indices and exponents.
#[derive(Default)]
pub(crate) struct IndexHasher(u64);

impl Hasher for IndexHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u32(byte.into()));
    }

    fn write_u32(&mut self, value: u32) {
        self.0 = (self.0 ^ u64::from(value)).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(26);
    }

    fn write_usize(&mut self, value: usize) {
        self.write_u32(u32::try_from(value).unwrap_or(u32::MAX));
    }

    fn finish(&self) -> u64 {
        (self.0 ^ self.0 >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15)
    }
}
