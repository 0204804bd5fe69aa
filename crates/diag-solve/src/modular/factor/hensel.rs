//! Lifting factors modulo a prime to factors modulo a power of it.

use malachite_base::num::arithmetic::traits::{AddMulAssign, Mod, ModInverse, Pow};
use malachite_base::num::basic::traits::Zero;
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;

use crate::algebra::prime::Fp;
use crate::algebra::quotient::Quotient;
use crate::algebra::{Ring, poly};

/// The integers modulo a large number.
pub struct Modulo(pub Natural);

impl Modulo {
    pub fn power(fp: &Fp, exponent: u64) -> Self {
        Self(Natural::from(fp.prime()).pow(exponent))
    }

    pub fn integer(&self, x: &Integer) -> Natural {
        x.mod_op(Integer::from(&self.0)).unsigned_abs_ref().clone()
    }
}

impl Ring for Modulo {
    type Elem = Natural;

    fn int(&self, value: i64) -> Natural {
        u64::try_from(value).map_or_else(|_| self.integer(&value.into()), |value| Natural::from(value) % &self.0)
    }

    fn is_zero(&self, a: &Natural) -> bool {
        *a == 0u32
    }

    fn add(&self, a: &Natural, b: &Natural) -> Natural {
        let sum = a + b;
        if sum < self.0 { sum } else { sum - &self.0 }
    }

    fn sub(&self, a: &Natural, b: &Natural) -> Natural {
        if a >= b { a - b } else { a + &self.0 - b }
    }

    fn mul(&self, a: &Natural, b: &Natural) -> Natural {
        a * b % &self.0
    }

    fn inv(&self, a: &Natural) -> Option<Natural> {
        (*a != 0u32).then(|| a.mod_inverse(&self.0))?
    }

    fn dot(&self, a: &[Natural], b: &[Natural]) -> Natural {
        let mut sum = Natural::ZERO;
        a.iter().zip(b).for_each(|(x, y)| sum.add_mul_assign(x, y));
        sum % &self.0
    }
}

/// A monic polynomial modulo powers of a prime, each at most the square of the one before.
pub struct Ladder {
    fp: Fp,
    bottom: Vec<u64>,
    rungs: Vec<(Modulo, Vec<Natural>)>,
}

impl Ladder {
    /// `f` is given modulo the prime to the `exponent`.
    pub fn new(fp: Fp, f: &[Natural], mut exponent: u64) -> Self {
        let mut rungs = Vec::new();
        while exponent > 1 {
            let ring = Modulo::power(&fp, exponent);
            let reduced = f.iter().map(|x| x % &ring.0).collect();
            rungs.push((ring, reduced));
            exponent = exponent.div_ceil(2);
        }
        rungs.reverse();
        Self { fp, bottom: f.iter().map(|x| fp.natural(x)).collect(), rungs }
    }

    /// Newton's iteration for one simple factor g: with f = g·h + r, add r/h modulo g.
    pub fn lift(&self, factor: &[u64]) -> Option<Vec<Natural>> {
        let residues = Quotient::new(&self.fp, factor);
        let inverse = residues.inv(&residues.reduce(&poly::div_rem(&self.fp, &self.bottom, factor).0))?;
        let widen = |a: &[u64]| a.iter().map(|&x| Natural::from(x)).collect::<Vec<_>>();
        let (mut g, mut inverse) = (widen(factor), widen(&inverse));
        for (ring, f) in &self.rungs {
            let (h, r) = poly::div_rem(ring, f, &g);
            let residues = Quotient::new(ring, &g);
            let error = residues.mul(&inverse, &residues.reduce(&h));
            inverse = residues.mul(&inverse, &residues.sub(&residues.int(2), &error));
            g = poly::add(ring, &g, &residues.mul(&r, &inverse));
        }
        Some(g)
    }
}
