//! Attempts: each has its own primes and points, all from a fixed seed.

use malachite_base::num::logic::traits::SignificantBits;

use crate::Error;
use crate::algebra::prime::{Fp, large_primes};
use crate::error::{Attempt, Stop};
use crate::field::Field;
use crate::form::System;
use crate::work::Work;

/// An attempt fails with a probability of a half at the very worst, and far less in later attempts.
const ATTEMPTS: u32 = 48;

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

    /// Nonzero integers of absolute value at most `size`.
    pub fn integers(&mut self, count: usize, size: i32) -> Vec<i32> {
        let signed = |word: u64| ((word >> 1) % size as u64 + 1) as i32 * if word & 1 == 0 { 1 } else { -1 };
        (0..count).map(|_| signed(self.word())).collect()
    }
}

/// What every step needs: the base field, the work limit and the number of the attempt.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub field: &'a Field,
    pub work: &'a Work,
    pub attempt: u32,
    /// The machine words in the coefficients of the forms at hand, which each prime has to reduce.
    pub words: f64,
    /// The bits of the longest of those coefficients.
    pub bits: f64,
}

impl<'a> Context<'a> {
    pub fn new(field: &'a Field, work: &'a Work) -> Self {
        Self { field, work, attempt: 0, words: 0.0, bits: 0.0 }
    }

    /// The context for work on these forms.
    pub fn about(self, system: &System) -> Self {
        let sizes = system.coefficients().flatten().map(SignificantBits::significant_bits);
        let (total, longest) = sizes.fold((0, 0), |(total, longest), bits| (total + bits, bits.max(longest)));
        Self { words: total as f64 / 64.0, bits: longest as f64, ..self }
    }

    /// Repeats a step with other primes and points until it succeeds.
    ///
    /// It counts on from the current attempt, so that a step inside one that is repeated does not repeat its choices.
    pub fn retry<T>(self, what: &'static str, mut step: impl FnMut(Self) -> Attempt<T>) -> Result<T, Error> {
        for attempt in self.attempt..self.attempt + ATTEMPTS {
            match step(Self { attempt, ..self }) {
                Ok(result) => return Ok(result),
                Err(Stop::Failed(error)) => return Err(error),
                Err(Stop::Unlucky) => {}
            }
        }
        Err(Error::GaveUp(what))
    }

    /// This attempt's random stream.
    pub fn random(&self) -> Random {
        Random::new(u64::from(self.attempt))
    }

    /// The size of random integers: small at first, to keep numbers short, and larger in each attempt.
    pub fn size(&self, first: usize) -> i32 {
        ((first as u64) << self.attempt.min(20)).clamp(1, 1 << 30) as i32
    }

    pub fn primes(&self, positions: std::ops::Range<usize>) -> Vec<Fp> {
        large_primes(self.attempt, positions).into_iter().map(Fp::new).collect()
    }

    pub fn first_prime(&self) -> Fp {
        self.primes(0..1)[0]
    }

    /// The cost of this many modular operations in the base field.
    pub fn cost(&self, operations: f64) -> f64 {
        let degree = self.field.degree();
        self.words + operations * if degree == 1 { 1.0 } else { (10 + 3 * degree * degree) as f64 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::OrRetry;
    use crate::field::Tower;

    #[test]
    fn a_step_inside_a_repeated_one_gets_other_primes() {
        let (tower, work, mut seen) = (Tower::default(), Work::new(0), Vec::new());
        let repeated = Context::new(&tower.field, &work).retry("outer", |outer| {
            seen.push(outer.retry("inner", |inner| Ok(inner.first_prime().prime()))?);
            (seen.len() == 3).or_retry()
        });
        assert!(repeated.is_ok() && seen.is_sorted_by(|a, b| a > b), "{seen:?}");
    }
}
