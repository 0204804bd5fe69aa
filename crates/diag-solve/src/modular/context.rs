//! Attempts: each has its own primes and points, all from a fixed seed.

use malachite_base::num::logic::traits::SignificantBits;

use crate::Error;
use crate::algebra::Random;
use crate::algebra::prime::{Fp, large_primes};
use crate::error::{Attempt, Stop};
use crate::field::places::PrimePlace;
use crate::field::{Field, Scalar};
use crate::work::{Work, product_cost};

/// An attempt fails with a probability of a half at the very worst, and far less in later attempts.
const ATTEMPTS: u32 = 48;

/// What every step needs: the base field, the work limit and the number of the attempt.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    field: &'a Field,
    work: &'a Work,
    attempt: u32,
    /// The machine words in the numbers at hand, which each prime has to reduce.
    words: f64,
    /// The bits of the longest of those numbers.
    bits: f64,
    /// The bits that the result of the next lift is known to have.
    expected: f64,
}

impl<'a> Context<'a> {
    pub fn new(field: &'a Field, work: &'a Work) -> Self {
        Self { field, work, attempt: 0, words: 0.0, bits: 0.0, expected: 0.0 }
    }

    pub fn field(&self) -> &'a Field {
        self.field
    }

    pub fn work(&self) -> &'a Work {
        self.work
    }

    pub fn attempt(&self) -> u32 {
        self.attempt
    }

    pub fn bits(&self) -> f64 {
        self.bits
    }

    pub fn expected(&self) -> f64 {
        self.expected
    }

    /// The context for one lift whose numbers have at least about these bits.
    pub fn expecting(self, expected: f64) -> Self {
        Self { expected, ..self }
    }

    /// The context for work over a subfield.
    pub fn over(self, field: &'a Field) -> Self {
        Self { field, ..self }
    }

    /// The context with the primes and points of a given attempt.
    pub fn in_attempt(self, attempt: u32) -> Self {
        Self { attempt, ..self }
    }

    /// The context for work on these numbers.
    pub fn about<'n>(self, numbers: impl IntoIterator<Item = &'n Scalar>) -> Self {
        let sizes = numbers.into_iter().flatten().map(SignificantBits::significant_bits);
        let (total, longest) = sizes.fold((0, 0), |(total, longest), bits| (total + bits, bits.max(longest)));
        Self { words: total as f64 / 64.0, bits: longest as f64, ..self }
    }

    /// Repeats a step with other primes and points until it succeeds.
    ///
    /// It counts on from the current attempt, so that a step inside one that is repeated does not repeat its choices.
    pub fn retry<T>(self, what: &'static str, mut step: impl FnMut(Self) -> Attempt<T>) -> Result<T, Error> {
        for attempt in self.attempt..self.attempt + ATTEMPTS {
            match step(self.in_attempt(attempt)) {
                Ok(result) => return Ok(result),
                Err(Stop::Failed(error)) => return Err(error),
                Err(Stop::Unlucky) => self.work.report(what)?,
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

    /// The map from Q to the integers modulo the first prime.
    pub fn first_place(&self) -> PrimePlace {
        PrimePlace::with_basis(self.first_prime(), vec![1])
    }

    /// The cost of this many exact operations on the numbers at hand.
    pub fn exact_cost(&self, operations: f64) -> f64 {
        self.about([]).cost(operations) * product_cost(self.bits, self.bits)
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
