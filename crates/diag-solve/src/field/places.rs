//! Places: maps from the base field to the integers modulo a prime. Those at small primes are witnesses for "≠ 0".

use diag_format::Places;
use malachite_base::num::factorization::traits::IsPrime;

use super::{Meaning, Scalar, Tower};
use crate::algebra::prime::Fp;
use crate::algebra::{Ring, Tallies, poly};
use crate::field::finite;
use crate::field::residues::{Modular, Residues};

/// Primes to try. A field whose places are rarer than this leaves the claim open.
const SEARCHED_PRIMES: usize = 30_000;

/// One map to the integers modulo a prime.
pub struct PrimePlace {
    fp: Fp,
    images: Vec<u64>,
    basis: Vec<u64>,
}

impl PrimePlace {
    fn new(tower: &Tower, fp: Fp, images: Vec<u64>) -> Self {
        Self { fp, basis: tower.basis_images(&fp, &images), images }
    }

    /// The map with these images of the basis monomials. No certificate can name it.
    pub fn with_basis(fp: Fp, basis: Vec<u64>) -> Self {
        Self { fp, images: Vec::new(), basis }
    }

    pub fn prime_field(&self) -> &Fp {
        &self.fp
    }
}

impl Ring for PrimePlace {
    type Elem = u64;

    #[inline]
    fn int(&self, value: i64) -> u64 {
        self.fp.int(value)
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        *a == 0
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.fp.add(a, b)
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.fp.sub(a, b)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.fp.mul(a, b)
    }

    fn inv(&self, a: &u64) -> Option<u64> {
        self.fp.inv(a)
    }

    #[inline(always)]
    fn dot(&self, a: &[u64], b: &[u64]) -> u64 {
        self.fp.dot(a, b)
    }

    fn add_scaled(&self, row: &mut [u64], factor: &u64, other: &[u64]) {
        self.fp.add_scaled(row, factor, other);
    }
}

impl Tallies for PrimePlace {
    type Tally = u128;

    #[inline]
    fn tally(&self, sum: &mut u128, value: &u64, times: u32) {
        *sum = sum.wrapping_add(u128::from(*value).wrapping_mul(times.into()));
    }

    fn total(&self, sum: u128) -> u64 {
        self.fp.wide(sum)
    }
}

impl Residues for PrimePlace {
    fn reduce(&self, values: &[Scalar]) -> Option<Vec<u64>> {
        let mut images = Vec::with_capacity(values.len());
        for value in values {
            let mut sum = 0;
            for (x, image) in value.iter().zip(&self.basis) {
                if *x.denominator_ref() != 1u32 {
                    return self.reduce_fractions(values);
                }
                let residue = self.fp.numerator(x);
                sum = self.fp.add(&sum, &if *image == 1 { residue } else { self.fp.mul(&residue, image) });
            }
            images.push(sum);
        }
        Some(images)
    }
}

impl PrimePlace {
    fn reduce_fractions(&self, values: &[Scalar]) -> Option<Vec<u64>> {
        let residues = self.fp.rationals(values.iter().flatten())?;
        let mut rest = &residues[..];
        let image = |value: &Scalar| Some(self.fp.dot(rest.split_off(..value.len())?, &self.basis));
        values.iter().map(image).collect()
    }
}

impl Modular for PrimePlace {
    fn prime_field(&self) -> &Fp {
        &self.fp
    }

    fn dimension(&self) -> usize {
        1
    }

    fn flatten(&self, values: &[u64]) -> Vec<u64> {
        values.to_vec()
    }

    fn unflatten(&self, coordinates: &[u64]) -> Vec<u64> {
        coordinates.to_vec()
    }
}

pub fn encode(places: &[PrimePlace]) -> Places {
    let images = places.iter().map(|place| place.images.iter().map(|&image| image as u32).collect());
    Places { prime: places[0].fp.prime() as u32, images: images.collect() }
}

impl Tower {
    /// Whether the verifier will know that all generators form a field.
    pub fn is_proved(&self) -> bool {
        self.generators.iter().all(|generator| !matches!(generator.meaning, Meaning::Named(_, None)))
    }

    /// The sets of places that a certificate may use, one for each suitable prime from `start` on.
    pub fn places(&self, start: u32) -> impl Iterator<Item = Vec<PrimePlace>> {
        let primes = (u64::from(start.max(3))..).filter(u64::is_prime).take(SEARCHED_PRIMES);
        primes.filter_map(|p| self.places_at(Fp::new(p)))
    }

    /// One place for the proved part of the field, continued in every way to the other generators.
    fn places_at(&self, fp: Fp) -> Option<Vec<PrimePlace>> {
        let mut places = vec![PrimePlace::new(self, fp, Vec::new())];
        for generator in &self.generators {
            let proved = !matches!(generator.meaning, Meaning::Named(_, None));
            let mut longer = Vec::new();
            for place in &places {
                let polynomial = place.reduce(&generator.polynomial)?;
                if poly::repeated_part(&fp, &polynomial)?.len() > 1 {
                    return None;
                }
                let mut roots = finite::roots(&fp, &polynomial)?;
                roots.sort_unstable();
                let roots = roots.get(..if proved { 1 } else { generator.degree() })?;
                longer
                    .extend(roots.iter().map(|&root| PrimePlace::new(self, fp, [&place.images[..], &[root]].concat())));
            }
            places = longer;
        }
        Some(places)
    }

    /// A place at which a monic polynomial over this field is irreducible. Some irreducible ones have none.
    pub fn irreducible_at(&self, polynomial: &[Scalar]) -> Option<Places> {
        // If there are such places, at least one in k is one, for the degree k.
        let mut candidates = self.places(3).take(if self.is_proved() { 20 * polynomial.len() } else { 0 });
        let inert =
            |place: &PrimePlace| place.reduce(polynomial).is_some_and(|m| finite::is_irreducible(&place.fp, &m));
        candidates.find(|places| inert(&places[0])).map(|places| encode(&places))
    }
}
