//! Polynomials in θ, from the constant term up, and their residues modulo a monic one.

#![expect(clippy::arithmetic_side_effects, reason = "sums of indices and lengths of lists that are in memory")]

use diag_check::internal::{Algebra, Result, at_mut};

use crate::arithmetic::matrix::Entries;
use crate::arithmetic::number::{Number, Ring, ZERO};

/// A monic polynomial m of degree k ≥ 1.
pub(crate) struct Modulus {
    degree: usize,
    /// The nonzero coefficients of θᵏ − m.
    pub(crate) tail: Entries,
}

pub(crate) fn sparse(polynomial: &[Number]) -> Entries {
    polynomial.iter().cloned().enumerate().filter(|(_, x)| !x.is_zero()).collect()
}

impl Modulus {
    pub(crate) fn new(ring: &Ring, m: &[Number]) -> Result<Self> {
        let [low @ .., _] = m else { return fail!(Shape, "a polynomial has no coefficients") };
        let tail = sparse(&low.iter().map(|x| ring.neg(x)).collect::<Result<Vec<_>>>()?);
        Ok(Self { degree: low.len(), tail })
    }

    pub(crate) fn degree(&self) -> usize {
        self.degree
    }

    /// The k coefficients of the remainder.
    pub(crate) fn reduce(&self, ring: &Ring, mut polynomial: Vec<Number>) -> Result<Vec<Number>> {
        let k = self.degree();
        ring.meter.charge([10, k])?;
        while polynomial.len() > k
            && let Some(top) = polynomial.pop()
        {
            let shift = polynomial.len() - k;
            for (i, x) in &self.tail {
                ring.add_mul(at_mut(&mut polynomial, shift + i)?, &top, x)?;
            }
        }
        polynomial.resize(k, ZERO);
        Ok(polynomial)
    }

    pub(crate) fn mul(&self, ring: &Ring, a: &[Number], b: &[Number]) -> Result<Vec<Number>> {
        let mut product = vec![ZERO; (a.len() + b.len()).saturating_sub(1)];
        let (mut a, mut b) = (sparse(a), sparse(b));
        let denominator = ring.meter.multiply(&ring.clear(&mut a, false)?, &ring.clear(&mut b, false)?)?;
        for (i, a) in &a {
            for (j, b) in &b {
                ring.add_mul(at_mut(&mut product, i + j)?, a, b)?;
            }
        }
        self.reduce(ring, product)?.iter().map(|x| ring.over(x, &denominator)).collect()
    }
}
