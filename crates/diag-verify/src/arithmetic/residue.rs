//! Polynomials in θ, from the constant term up, and their residues modulo a monic one.

#![expect(clippy::arithmetic_side_effects, reason = "sums of indices and lengths of lists that are in memory")]

use crate::arithmetic::matrix::Entries;
use crate::arithmetic::number::{Number, ONE, Ring, ZERO};
use crate::error::{Result, at, at_mut};

/// A monic polynomial m of degree k ≥ 1.
pub(crate) struct Modulus {
    /// The k+1 coefficients.
    pub(crate) coefficients: Vec<Number>,
    /// The nonzero coefficients of θᵏ − m.
    pub(crate) tail: Entries,
}

pub(crate) fn sparse(polynomial: &[Number]) -> Entries {
    polynomial.iter().cloned().enumerate().filter(|(_, x)| !x.is_zero()).collect()
}

impl Modulus {
    pub(crate) fn new(ring: &Ring, coefficients: Vec<Number>) -> Result<Self> {
        let Some((top, low @ [_, ..])) = coefficients.split_last() else { fail!(Shape, "the degree is below 1") };
        ensure!(Shape: ring.equal(top, &ONE)?, "the polynomial is not monic");
        let tail = sparse(&low.iter().map(|x| ring.neg(x)).collect::<Result<Vec<_>>>()?);
        Ok(Self { coefficients, tail })
    }

    pub(crate) fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    pub(crate) fn derivative(&self, ring: &Ring) -> Result<Vec<Number>> {
        self.coefficients.iter().enumerate().skip(1).map(|(i, x)| ring.mul(x, &Number::count(i))).collect()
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

    /// Whether the sum of the products of the pairs is 1 modulo m.
    pub(crate) fn sums_to_one(&self, ring: &Ring, pairs: &[(&[Number], &[Number])]) -> Result<bool> {
        let mut sum = self.reduce(ring, vec![Number::Small(-1)])?;
        for (a, b) in pairs {
            for (total, x) in sum.iter_mut().zip(self.mul(ring, a, b)?) {
                *total = ring.add(total, &x)?;
            }
        }
        Ok(sum.iter().all(Number::is_zero))
    }

    /// Σ θʲ over the roots of m, for j < k, by Newton's identities.
    pub(crate) fn power_sums(&self, ring: &Ring) -> Result<Vec<Number>> {
        let k = self.degree();
        let mut sums = vec![Number::count(k)];
        for j in 1..k {
            let mut sum = ZERO;
            for (i, x) in self.tail.iter().rev().take_while(|(i, _)| i + j >= k) {
                let earlier = if i + j == k { &Number::count(j) } else { at(&sums, i + j - k)? };
                ring.add_mul(&mut sum, x, earlier)?;
            }
            sums.push(sum);
        }
        Ok(sums)
    }
}
