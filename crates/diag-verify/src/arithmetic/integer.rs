//! Big integers, with each operation paid for before it is done.

#![expect(
    clippy::arithmetic_side_effects,
    reason = "lengths of numbers that are in memory, and indices of roots from 1 on"
)]

use diag_check::internal::{Result, size};
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::meter::Meter;

/// Euclid's algorithm is quadratic. Where any common divisor will do, it stops after this many word operations.
const GCD_EFFORT: usize = 1 << 22;

/// The integer with these words, from the lowest up.
pub(crate) fn from_words(words: &[u64]) -> BigInt {
    let halves = |word: &u64| [word & u64::from(u32::MAX), word >> 32].map(|half| u32::try_from(half).unwrap_or(0));
    BigInt::from_slice(Sign::Plus, Vec::from_iter(words.iter().map(halves)).as_flattened())
}

/// The low word of a value, and the rest.
#[inline]
pub(crate) fn split_word(value: u128) -> (u64, u64) {
    let [low, high] = [value & u128::from(u64::MAX), value >> 64].map(|word| u64::try_from(word).unwrap_or(0));
    (low, high)
}

pub(crate) fn words(x: &BigInt) -> usize {
    size(x.bits() / 64) + 1
}

/// The cost of a product of this many words, allocation included. Long products are subquadratic.
pub(crate) fn product_cost(a: usize, b: usize) -> usize {
    let (short, long) = (a.min(b), a.max(b));
    let per_word = if short > 100 { 10 * short.isqrt() } else { short };
    long.saturating_mul(per_word + 2).saturating_add(40)
}

impl Meter {
    pub(crate) fn multiply(&self, a: &BigInt, b: &BigInt) -> Result<BigInt> {
        self.charge([product_cost(words(a), words(b))])?;
        Ok(a * b)
    }

    /// The quotient and the remainder, rounding toward 0.
    pub(crate) fn divide(&self, a: &BigInt, b: &BigInt) -> Result<(BigInt, BigInt)> {
        ensure!(!b.is_zero(), "division by zero")?;
        self.charge([3, product_cost(words(a).saturating_sub(words(b)) + 1, words(b))])?;
        Ok(a.div_rem(b))
    }

    /// A positive common divisor of a positive `a` and any `b`. With `greatest` it is the greatest.
    pub(crate) fn divisor(&self, a: &BigInt, b: &BigInt, greatest: bool) -> Result<BigInt> {
        let (mut a, mut b, mut effort) = (b.abs(), a.clone(), 0);
        while !b.is_zero() {
            effort += words(&b);
            if effort > GCD_EFFORT && !greatest {
                return Ok(BigInt::one());
            }
            let (_, remainder) = self.divide(&a, &b)?;
            (a, b) = (b, remainder);
        }
        Ok(a)
    }

    /// Positive x and y with a·x = b·y, for positive a and b.
    pub(crate) fn cofactors(&self, a: &BigInt, b: &BigInt) -> Result<(BigInt, BigInt)> {
        if a == b {
            return Ok((BigInt::one(), BigInt::one()));
        }
        let divisor = self.divisor(a, b, false)?;
        Ok((self.divide(b, &divisor)?.0, self.divide(a, &divisor)?.0))
    }

    pub(crate) fn power(&self, base: &BigInt, exponent: u32) -> Result<BigInt> {
        let length = size(base.bits()).saturating_mul(size(exponent)) / 64 + 1;
        self.charge([product_cost(length, length)])?;
        Ok(base.pow(exponent))
    }

    /// The integer part of the k-th root of x ≥ 0, for k ≥ 1.
    pub(crate) fn root(&self, x: &BigInt, k: u32) -> Result<BigInt> {
        let bits = x.bits().div_ceil(k.into());
        if bits <= 64 {
            let mut root = BigInt::zero();
            for bit in (0..bits).rev() {
                let trial = &root + (BigInt::one() << bit);
                if self.power(&trial, k)? <= *x {
                    root = trial;
                }
            }
            return Ok(root);
        }
        // Newton's iteration falls to the root from any start above it, and this one has half its bits.
        let mut root = (self.root(&(x >> (bits / 2 * u64::from(k))), k)? + 1) << (bits / 2);
        loop {
            let next = (&root * (k - 1) + self.divide(x, &self.power(&root, k - 1)?)?.0) / k;
            if next >= root {
                return Ok(root);
            }
            root = next;
        }
    }
}
