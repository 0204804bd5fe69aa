//! Factoring over Q: factor modulo a prime, lift, and recombine by van Hoeij's lattice method.

use std::collections::BTreeMap;

use malachite_base::num::arithmetic::traits::{AddMulAssign, BalancedMod, ModPowerOf2};
use malachite_base::num::basic::traits::{One, Zero};
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;
use malachite_q::Rational;

use super::finite;
use super::hensel::{Ladder, Modulo};
use crate::algebra::lattice::Lattice;
use crate::algebra::prime::{Fp, PRIME_BITS};
use crate::algebra::{Ring, poly};
use crate::error::{Attempt, OrRetry};
use crate::field::{self, Scalar, Scaled};
use crate::modular::Context;
use crate::work::{self, product_cost};

const WHAT: &str = "factoring a polynomial";

/// Primes to try in search of few factors.
const PRIMES: usize = 4;

/// The monic irreducible factors of a monic squarefree polynomial. The caller confirms their product.
pub fn factor(context: Context, f: &[Rational]) -> Attempt<Vec<Vec<Rational>>> {
    let (fp, factors) = fewest_factors(context, f)?;
    if factors.len() == 1 {
        return Ok(vec![f.to_vec()]);
    }
    let lifted = Lifted::new(context, f, fp, &factors)?;
    let (mut found, mut rest) = (Vec::new(), Vec::new());
    for factor in &lifted.factors {
        match lifted.rational([factor]) {
            Some(factor) => found.push(factor),
            None => rest.push(factor),
        }
    }
    found.extend(lifted.recombine(context, &rest)?);
    Ok(found)
}

fn fewest_factors(context: Context, f: &[Rational]) -> Attempt<(Fp, Vec<Vec<u64>>)> {
    let mut best = None;
    for fp in context.primes(0..PRIMES) {
        context.work().charge(WHAT, 4.0 * (f.len() as f64).powi(3))?;
        let squarefree = |f: &Vec<u64>| poly::repeated_part(&fp, f).is_some_and(|part| part.len() == 1);
        let Some(f) = fp.rationals(f.iter()).filter(squarefree) else { continue };
        let parts = finite::by_degree(&fp, &f).or_retry()?;
        let count: usize = parts.iter().map(|(degree, part)| (part.len() - 1) / degree).sum();
        if best.as_ref().is_none_or(|(fewest, _, _)| count < *fewest) {
            best = Some((count, fp, parts));
        }
        // So few recombine for less than another prime costs.
        if count <= 4 {
            break;
        }
    }
    let (_, fp, parts) = best.or_retry()?;
    let factors: Option<Vec<_>> = parts.into_iter().map(|(degree, part)| finite::split(&fp, part, degree)).collect();
    Ok((fp, factors.or_retry()?.concat()))
}

/// The factors of an integer polynomial F modulo a power of a prime.
struct Lifted {
    ring: Modulo,
    leading: Natural,
    f: Vec<Natural>,
    factors: Vec<Vec<Natural>>,
    /// For a monic factor g over Q, this bounds the integer coefficients of lead(F)·g and of F·g′/g (Mignotte).
    bound_bits: u64,
    /// The modulus exceeds that bound by this many bits.
    spare_bits: u64,
}

impl Lifted {
    fn new(context: Context, f: &[Rational], fp: Fp, factors: &[Vec<u64>]) -> Attempt<Self> {
        let whole = Scaled::of(&f.iter().cloned().map(field::rational).collect::<Vec<Scalar>>());
        let n = f.len() as u64;
        let bound_bits = field::log2_norm(&whole.entries) as u64 + n + n.significant_bits();
        let spare_bits = 60 * (u64::from(context.attempt()) + 1);
        let exponent = (bound_bits + spare_bits).div_ceil(PRIME_BITS) + 1;
        let cost = 10.0 * work::product([f.len(), f.len()]) * product_cost(bound_bits as f64, bound_bits as f64);
        context.work().charge(WHAT, cost)?;

        let ring = Modulo::power(&fp, exponent);
        let residue = |a: &Scalar| Integer::try_from(field::constant(a)).ok().map(|x| ring.integer(&x));
        let f = whole.entries.iter().map(residue).collect::<Option<Vec<_>>>().or_retry()?;
        let ladder = Ladder::new(fp, &poly::monic(&ring, &f).or_retry()?, exponent);
        let factors =
            work::map(factors, cost, |factor| ladder.lift(factor)).into_iter().collect::<Option<_>>().or_retry()?;
        Ok(Self { ring, leading: whole.denominator, f, factors, bound_bits, spare_bits })
    }

    /// The product of these factors as a polynomial over Q, if it is small enough to be a factor.
    fn rational<'a>(&self, factors: impl IntoIterator<Item = &'a Vec<Natural>>) -> Option<Vec<Rational>> {
        let coefficient = |x: &Natural| {
            let scaled = self.ring.mul(x, &self.leading).balanced_mod(&self.ring.0);
            (scaled.significant_bits() <= self.bound_bits)
                .then(|| Rational::from_integers(scaled, (&self.leading).into()))
        };
        poly::product(&self.ring, factors).iter().map(coefficient).collect()
    }

    /// Groups modular factors into factors over Q.
    ///
    /// F·g′/g is additive in g, and small for a true factor. So the 0/1 vectors of the true factors are short in
    /// the lattice that appends the leading bits of its coefficients, and reduction leaves their span alone.
    fn recombine(&self, context: Context, factors: &[&Vec<Natural>]) -> Attempt<Vec<Vec<Rational>>> {
        let (ring, r) = (&self.ring, factors.len());
        let logarithmic = |g: &&Vec<Natural>| {
            let product = poly::mul(ring, &poly::div_rem(ring, &self.f, g).0, &poly::derivative(ring, g));
            poly::padded(ring, product, self.f.len())
        };
        let derivatives = work::map(factors, work::product([1000, r, self.f.len()]), logarithmic);
        let mut rows: Vec<Vec<Integer>> = (0..r).map(|i| (0..r).map(|j| Integer::from(i == j)).collect()).collect();
        for columns in 0..self.f.len() {
            if let Some(found) = self.partition(&rows, factors) {
                return Ok(found);
            }
            context.work().charge(WHAT, 50.0 * self.spare_bits as f64 * (rows.len() as f64).powi(3))?;
            // From both ends in turn, as neighbouring coefficients can carry the same information.
            let e = if columns % 2 == 0 { columns / 2 } else { self.f.len() - 2 - columns / 2 };
            let leading: Vec<_> =
                derivatives.iter().map(|d| Integer::from((&d[e] << self.spare_bits) / &ring.0)).collect();
            for row in &mut rows {
                let mut entry = Integer::ZERO;
                row.iter().zip(&leading).for_each(|(x, y)| entry.add_mul_assign(x, y));
                row.push(entry.mod_power_of_2(self.spare_bits).into());
            }
            rows.insert(0, [vec![Integer::ZERO; r + columns], vec![Integer::ONE << self.spare_bits]].concat());
            let mut lattice = Lattice::reduce(rows);
            // Rounding down costs less than 1 for each factor, and the true value is below 1.
            lattice.keep_within(&Integer::from(r + (columns + 1) * (r + 1) * (r + 1)));
            rows = lattice.rows;
        }
        self.partition(&rows, factors).or_retry()
    }

    /// Factors on which all rows agree belong to one true factor. Succeeds if each such class is a factor.
    fn partition(&self, rows: &[Vec<Integer>], factors: &[&Vec<Natural>]) -> Option<Vec<Vec<Rational>>> {
        let mut classes: BTreeMap<Vec<&Integer>, Vec<_>> = BTreeMap::new();
        for (i, &factor) in factors.iter().enumerate() {
            classes.entry(rows.iter().map(|row| &row[i]).collect()).or_default().push(factor);
        }
        (classes.len() <= rows.len()).then(|| classes.into_values().map(|class| self.rational(class)).collect())?
    }
}
