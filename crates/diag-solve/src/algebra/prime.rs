//! The integers modulo a prime below 2⁶⁰.

use std::sync::{Mutex, PoisonError};

use malachite_base::num::arithmetic::traits::{ModInverse, Sign};
use malachite_base::num::factorization::traits::IsPrime;
use malachite_nz::natural::Natural;
use malachite_q::Rational;

use super::Ring;

/// Primes stay below 2⁶⁰ so that this many products add up in 128 bits.
const PRODUCTS_PER_REDUCTION: usize = 255;

/// A limb times a residue is below 2¹²⁴, so this many and one more add up in 128 bits.
const LIMBS_PER_REDUCTION: usize = 12;

/// The fewest bits that a prime of [`large_primes`] contributes to a modulus.
pub const PRIME_BITS: u64 = 59;

/// The field with p elements.
#[derive(Clone, Copy, Debug)]
pub struct Fp {
    p: u64,
    shift: u32,
    reciprocal: u64,
    /// 2⁶⁴ⁱ modulo p.
    radixes: [u64; LIMBS_PER_REDUCTION + 1],
}

impl Fp {
    pub fn new(p: u64) -> Self {
        let shift = p.leading_zeros();
        let reciprocal = (u128::MAX / u128::from(p << shift)) as u64;
        let mut field = Self { p, shift, reciprocal, radixes: [1; _] };
        for i in 0..LIMBS_PER_REDUCTION {
            field.radixes[i + 1] = field.push_limb(field.radixes[i], 0);
        }
        field
    }

    pub fn prime(&self) -> u64 {
        self.p
    }

    /// x mod p, for x < p·2⁶⁴: division by a precomputed reciprocal (Möller and Granlund).
    #[inline]
    fn reduce_wide(&self, x: u128) -> u64 {
        let (x, divisor) = (x << self.shift, self.p << self.shift);
        let estimate = (u128::from(self.reciprocal) * (x >> 64)).wrapping_add(x);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut rest = (x as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        if rest > estimate as u64 {
            rest = rest.wrapping_add(divisor);
        }
        rest.min(rest.wrapping_sub(divisor)) >> self.shift
    }

    #[inline]
    fn push_limb(&self, high: u64, low: u64) -> u64 {
        self.reduce_wide(u128::from(high) << 64 | u128::from(low))
    }

    #[inline]
    fn fold(&self, x: u64) -> u64 {
        x.min(x.wrapping_sub(self.p))
    }

    /// x mod p, for any x.
    #[inline(always)]
    pub fn wide(&self, x: u128) -> u64 {
        let high = (x >> 64) as u64;
        self.push_limb(if high < self.p { high } else { self.push_limb(0, high) }, x as u64)
    }

    /// Signs are as good as random, so a branch on them would mostly be mispredicted.
    #[inline]
    fn signed(&self, negative: bool, size: u64) -> u64 {
        std::hint::select_unpredictable(negative, self.sub(&0, &size), size)
    }

    /// (start + Σ aᵢ·bᵢ) mod p, for a sum below 2¹²⁸.
    #[inline(always)]
    fn sum_of_products(&self, start: u128, a: &[u64], b: &[u64]) -> u64 {
        let length = a.len().min(b.len());
        let ((a, last_a), (b, last_b)) = (a[..length].as_chunks::<2>(), b[..length].as_chunks::<2>());
        let step = |sum: u128, a: u64, b: u64| sum.wrapping_add(u128::from(a).wrapping_mul(b.into()));
        // Two sums, so that a product need not wait for the carry of the one before.
        let (mut sum, mut other) = (start, last_a.iter().zip(last_b).fold(0, |sum, (&a, &b)| step(sum, a, b)));
        for (a, b) in a.iter().zip(b) {
            (sum, other) = (step(sum, a[0], b[0]), step(other, a[1], b[1]));
        }
        self.wide(sum.wrapping_add(other))
    }

    #[inline]
    pub fn natural(&self, x: &Natural) -> u64 {
        match x.as_limbs_asc() {
            &[limb] if limb < self.p => limb,
            limbs => limbs.chunks(LIMBS_PER_REDUCTION).rev().fold(0, |high, low| {
                self.sum_of_products(
                    u128::from(high) * u128::from(self.radixes[LIMBS_PER_REDUCTION]),
                    low,
                    &self.radixes,
                )
            }),
        }
    }

    #[inline]
    pub fn numerator(&self, x: &Rational) -> u64 {
        self.signed(x.sign().is_lt(), self.natural(x.numerator_ref()))
    }

    /// The residues of rationals, at the cost of one inversion. `None` if p divides a denominator.
    pub fn rationals<'a>(&self, values: impl Iterator<Item = &'a Rational>) -> Option<Vec<u64>> {
        let mut residues = Vec::with_capacity(values.size_hint().0);
        let (mut fractions, mut product) = (Vec::new(), 1);
        for value in values {
            let mut residue = self.numerator(value);
            if *value.denominator_ref() != 1u32 {
                let denominator = self.natural(value.denominator_ref());
                residue = self.mul(&residue, &product);
                product = self.mul(&product, &denominator);
                fractions.push((residues.len(), denominator));
            }
            residues.push(residue);
        }
        let mut inverse = self.inv(&product)?;
        for (index, denominator) in fractions.into_iter().rev() {
            residues[index] = self.mul(&residues[index], &inverse);
            inverse = self.mul(&inverse, &denominator);
        }
        Some(residues)
    }
}

impl Ring for Fp {
    type Elem = u64;

    #[inline]
    fn int(&self, value: i64) -> u64 {
        let size = value.unsigned_abs();
        let size = if size < self.p { size } else { size % self.p };
        self.signed(value < 0, size)
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.fold(a.wrapping_add(*b))
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.fold(a.wrapping_add(self.p).wrapping_sub(*b))
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.reduce_wide(u128::from(*a) * u128::from(*b))
    }

    fn inv(&self, a: &u64) -> Option<u64> {
        match *a {
            0 => None,
            1 => Some(1),
            a => a.mod_inverse(self.p),
        }
    }

    #[inline(always)]
    fn dot(&self, mut a: &[u64], mut b: &[u64]) -> u64 {
        let mut residue = 0;
        while a.len().min(b.len()) > PRODUCTS_PER_REDUCTION {
            residue = self.sum_of_products(residue.into(), &a[..PRODUCTS_PER_REDUCTION], b);
            (a, b) = (&a[PRODUCTS_PER_REDUCTION..], &b[PRODUCTS_PER_REDUCTION..]);
        }
        self.sum_of_products(residue.into(), a, b)
    }

    /// Shoup's method: one quotient of the factor serves the whole row.
    fn add_scaled(&self, row: &mut [u64], factor: &u64, other: &[u64]) {
        let quotient = ((u128::from(*factor) << 64) / u128::from(self.p)) as u64;
        for (x, &y) in row.iter_mut().zip(other) {
            let estimate = ((u128::from(quotient) * u128::from(y)) >> 64) as u64;
            let product = factor.wrapping_mul(y).wrapping_sub(estimate.wrapping_mul(self.p));
            *x = self.add(x, &self.fold(product));
        }
    }
}

/// The primes at these positions of a fixed descending series. Different series have different primes.
pub fn large_primes(series: u32, positions: std::ops::Range<usize>) -> Vec<u64> {
    static FOUND: Mutex<Vec<Vec<u64>>> = Mutex::new(Vec::new());
    let mut found = FOUND.lock().unwrap_or_else(PoisonError::into_inner);
    let count = found.len().max(series as usize + 1);
    found.resize(count, Vec::new());
    let primes = &mut found[series as usize];
    // Far from any power of two, because inputs like to hold the primes next to those.
    let start = 0x0f3c_9a51_7d42_e6b1 - (u64::from(series) << 48);
    let below = primes.last().copied().unwrap_or(start);
    let missing = positions.end.saturating_sub(primes.len());
    primes.extend((1..).map(|step| below - 2 * step).filter(u64::is_prime).take(missing));
    primes[positions].to_vec()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Random;

    #[test]
    fn arithmetic_agrees_with_wide_division() {
        let mut random = Random::new(1);
        for p in [3, 65537, large_primes(0, 0..1)[0], large_primes(63, 5..6)[0]] {
            let field = Fp::new(p);
            let mut row = || (0..600).map(|i| if i % 3 == 0 { p - 1 } else { random.word() % p }).collect::<Vec<_>>();
            let (a, b) = (row(), row());
            let product = |x: u64, y: u64| (u128::from(x) * u128::from(y) % u128::from(p)) as u64;
            let dot = a.iter().zip(&b).fold(0, |sum, (&x, &y)| (sum + product(x, y)) % p);
            assert_eq!(field.dot(&a, &b), dot);
            let long = Natural::from_limbs_asc(&Vec::from_iter(a.iter().map(|x| !x)));
            assert_eq!(field.natural(&long), long % Natural::from(p));
            let mut sum = a.clone();
            field.add_scaled(&mut sum, &b[1], &b);
            for i in 0..a.len() {
                assert_eq!(field.mul(&a[i], &b[i]), product(a[i], b[i]));
                assert_eq!(sum[i], (a[i] + product(b[1], b[i])) % p);
            }
        }
    }

    #[test]
    fn rationals_share_one_inversion() {
        let values = [Rational::from_signeds(-1, 2), Rational::from(9), Rational::from_signeds(2, 3)];
        assert_eq!(Fp::new(7).rationals(values.iter()), Some(vec![3, 2, 3]));
        assert_eq!(Fp::new(3).rationals(values.iter()), None);
    }
}
