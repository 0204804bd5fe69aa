//! Places: maps from the base field to the integers modulo a prime. What is nonzero at all of them is nonzero in C.

#![expect(clippy::arithmetic_side_effects, reason = "residues are below 2³², so a·b + c fits in 64 bits")]

use std::collections::BTreeSet;

use diag_format::Places;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::arithmetic::integer::words;
use crate::arithmetic::matrix::Matrix;
use crate::arithmetic::modular::{Prime, Row, unit};
use crate::arithmetic::number::Number;
use crate::arithmetic::residue::Modulus;
use crate::checks::field::Field;
use crate::error::{Result, Within, at_mut};

pub(crate) struct Place {
    pub(crate) prime: Prime,
    /// The image of each basis monomial.
    basis: Row,
}

/// Checks that the lists are places, and that they cover every choice of the roots that are not proved alike.
pub(crate) fn read(field: &Field, given: &Places) -> Result<Vec<Place>> {
    let needed: usize = field.generators.iter().skip(field.proved).map(|open| open.polynomial.degree()).product();
    ensure!(given.images.len() == needed, "there are {} places, not {needed}", given.images.len());
    ensure!(BTreeSet::from_iter(&given.images).len() == needed, "a place occurs twice");
    let proved_parts = BTreeSet::from_iter(given.images.iter().map(|images| images.get(..field.proved)));
    ensure!(proved_parts.len() == 1, "the places differ on the proved part of the field");
    let place = |(i, images): (usize, &Vec<u32>)| Place::new(field, given.prime, images).within_item("place", i);
    given.images.iter().enumerate().map(place).collect()
}

impl Place {
    fn new(field: &Field, p: u32, images: &[u32]) -> Result<Self> {
        ensure!(images.len() == field.generators.len(), "it does not have one image for each generator");
        let mut place = Self { prime: Prime::new(&field.ring.meter, p)?, basis: vec![1] };
        for (i, (generator, &image)) in field.generators.iter().zip(images).enumerate() {
            ensure!(image < p, "image {i} is not below the prime");
            let (m, image, p) = (place.polynomial(&generator.polynomial)?, u64::from(image), u64::from(p));
            let horner = |(value, slope), x: &u64| ((value * image + x) % p, (slope * image + value) % p);
            let (value, slope) = m.iter().rev().fold((0, 0), horner);
            ensure!(value == 0 && slope != 0, "image {i} is no simple root of its polynomial");
            let powers = std::iter::successors(Some(1), |power| Some(power * image % p)).take(m.len() - 1);
            place.basis = powers.flat_map(|power| place.basis.iter().map(move |x| x * power % p)).collect();
        }
        Ok(place)
    }

    fn integer(&self, x: &BigInt) -> Result<u64> {
        self.prime.meter.charge([10, words(x) + 10])?;
        Ok(x.mod_floor(&self.prime.p.into()).to_u64().unwrap_or(0))
    }

    pub(crate) fn number(&self, x: &Number) -> Result<u64> {
        let (p, mut sum) = (self.prime.p, 0);
        for (numerator, image) in x.numerators().iter().zip(&self.basis) {
            sum = (sum + self.integer(numerator)? * image) % p;
        }
        match self.integer(x.denominator())? {
            0 => fail!(Wrong, "{p} divides a denominator"),
            1 => Ok(sum),
            denominator => Ok(sum * self.prime.inverse(denominator) % p),
        }
    }

    fn polynomial(&self, m: &Modulus) -> Result<Row> {
        m.coefficients.iter().map(|x| self.number(x)).collect()
    }

    /// The caller leases the memory.
    pub(crate) fn matrix(&self, field: &Field, matrix: &Matrix) -> Result<Vec<Row>> {
        self.prime.meter.charge([matrix.rows.len(), matrix.width])?;
        let mut rows = vec![vec![0; matrix.width]; matrix.rows.len()];
        for (row, exact) in rows.iter_mut().zip(&matrix.rows) {
            for (j, x) in exact.entries(&field.ring)? {
                *at_mut(row, j)? = self.number(&x)?;
            }
        }
        Ok(rows)
    }

    /// θ^(pⁱ) − θ modulo m, for i = 1 to `count`. It is the product of the irreducibles whose degree divides i.
    fn frobenius(&self, m: &[u64], count: usize) -> Result<Vec<Row>> {
        let prime = &self.prime;
        let theta = prime.shift(&unit(0, m.len() - 1), m)?;
        let mut power = theta.clone();
        let next = |_| {
            power = prime.pow(&power, prime.p, m)?;
            let mut difference = power.clone();
            prime.add_scaled(&mut difference, prime.p - 1, &theta).map(|()| difference)
        };
        (0..count).map(next).collect()
    }

    /// A reducible polynomial has a factor of at most half its degree, which makes a difference no unit.
    pub(crate) fn is_irreducible(&self, m: &Modulus) -> Result<bool> {
        let (k, m) = (m.degree(), self.polynomial(m)?);
        for difference in self.frobenius(&m, k / 2)? {
            if self.prime.rank(self.prime.multiplication(difference, &m)?)? < k {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A product of k linear factors divides (θᵖ − θ)ᵏ, and no other polynomial of degree k does.
    pub(crate) fn splits(&self, m: &Modulus) -> Result<bool> {
        let (k, m) = (u64::try_from(m.degree()).unwrap_or(u64::MAX), self.polynomial(m)?);
        Ok(self.prime.pow(&self.frobenius(&m, 1)?.concat(), k, &m)?.iter().all(|&x| x == 0))
    }
}
