//! Chinese remaindering and rational reconstruction.
//!
//! malachite's only public remaindering, `Natural::multi_crt`, redoes its precomputation for each number.

use malachite_base::num::arithmetic::traits::{AddMulAssign, BalancedMod, DivExact, Mod};
use malachite_base::num::basic::traits::{One, Zero};
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;
use malachite_q::Rational;

use crate::algebra::Ring;
use crate::algebra::prime::Fp;
use crate::field::{Field, Scaled};

/// A residue counts as a small number if this many bits are to spare. Chance then misleads once in 2²³
/// times, and the exact confirmation of every answer catches that.
pub const SPARE_BITS: u64 = 24;

/// What reconstruction needs to know of one set of primes.
pub struct Remainders {
    /// Each prime, with the inverse modulo it of the product of the others.
    primes: Vec<(Fp, u64)>,
    tree: ProductTree,
    modulus: Natural,
    /// Integers with at most this many bits count as small.
    small_bits: u64,
}

impl Remainders {
    pub fn new(primes: &[u64]) -> Option<Self> {
        let tree = ProductTree::new(primes);
        let modulus = tree.product.clone();
        let weigh = |fp: Fp| {
            let others = primes.iter().filter(|&&p| p != fp.prime());
            Some((fp, fp.inv(&others.fold(1, |product, &p| fp.mul(&product, &fp.natural(&p.into()))))?))
        };
        let small_bits = modulus.significant_bits() - SPARE_BITS;
        Some(Self {
            primes: primes.iter().map(|&p| weigh(Fp::new(p))).collect::<Option<_>>()?,
            tree,
            modulus,
            small_bits,
        })
    }

    /// The row with these coordinates modulo each prime, if it is small.
    ///
    /// The entries of a row mostly share their denominator, so each is first tried with the one found so far.
    pub fn row(&self, field: &Field, images: &[&[u64]]) -> Option<Scaled> {
        let mut numerators: Vec<Integer> = Vec::with_capacity(images[0].len());
        let (mut denominator, mut residues) = (Natural::ONE, Vec::new());
        let mut weights: Vec<_> = self.primes.iter().map(|(_, weight)| *weight).collect();
        for i in 0..images[0].len() {
            residues.clear();
            residues.extend(
                images
                    .iter()
                    .zip(&self.primes)
                    .zip(&weights)
                    .map(|((image, (fp, _)), weight)| fp.mul(&image[i], weight)),
            );
            let value = self.tree.combine(&residues).mod_op(&self.modulus);
            let mut numerator = (&value).balanced_mod(&self.modulus);
            if numerator.significant_bits() > self.small_bits {
                let factor;
                (numerator, factor) = self.fraction(value, denominator.significant_bits() - 1)?;
                let signed = Integer::from(&factor);
                numerators.iter_mut().for_each(|earlier| *earlier *= &signed);
                for (weight, (fp, _)) in weights.iter_mut().zip(&self.primes) {
                    *weight = fp.mul(weight, &fp.natural(&factor));
                }
                denominator *= factor;
            }
            numerators.push(numerator);
        }
        let entry = |chunk: &mut [Integer]| field.element(chunk.iter_mut().map(std::mem::take).map(Rational::from));
        Some(Scaled { denominator, entries: numerators.chunks_mut(field.degree()).map(entry).collect() })
    }

    /// The small fraction with this residue. Its numerator carries a known denominator of `known_bits`.
    fn fraction(&self, value: Natural, known_bits: u64) -> Option<(Integer, Natural)> {
        let denominator_bits = self.small_bits.checked_sub(known_bits)? / 2;
        let (top, bottom) = (Natural::ONE << (self.small_bits - denominator_bits), Natural::ONE << denominator_bits);
        let fraction = Rational::reconstruct_with_bounds(value, self.modulus.clone(), &top, &bottom)?;
        let positive = fraction >= 0u32;
        let (numerator, denominator) = fraction.into_numerator_and_denominator();
        Some((Integer::from_sign_and_abs(positive, numerator), denominator))
    }
}

/// The product M of some primes, arranged for sums Σ xᵢ·M/pᵢ in less than quadratic time.
struct ProductTree {
    product: Natural,
    parts: Parts,
}

enum Parts {
    Halves(Box<[ProductTree; 2]>),
    /// Each M/pᵢ.
    Cofactors(Vec<Natural>),
}

impl ProductTree {
    const LEAF: usize = 48;

    fn new(primes: &[u64]) -> Self {
        if primes.len() <= Self::LEAF {
            let product: Natural = primes.iter().map(|&p| Natural::from(p)).product();
            let cofactors = primes.iter().map(|&p| (&product).div_exact(Natural::from(p))).collect();
            return Self { product, parts: Parts::Cofactors(cofactors) };
        }
        let (low, high) = primes.split_at(primes.len() / 2);
        let halves = [Self::new(low), Self::new(high)];
        Self { product: &halves[0].product * &halves[1].product, parts: Parts::Halves(Box::new(halves)) }
    }

    fn combine(&self, values: &[u64]) -> Natural {
        match &self.parts {
            Parts::Halves(halves) => {
                let (low, high) = values.split_at(values.len() / 2);
                halves[0].combine(low) * &halves[1].product + halves[1].combine(high) * &halves[0].product
            }
            Parts::Cofactors(cofactors) => {
                let mut sum = Natural::ZERO;
                cofactors.iter().zip(values).for_each(|(cofactor, &x)| sum.add_mul_assign(cofactor, Natural::from(x)));
                sum
            }
        }
    }
}

#[cfg(test)]
#[path = "remainders_tests.rs"]
mod tests;
