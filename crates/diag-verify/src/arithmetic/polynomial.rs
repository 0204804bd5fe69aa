//! Sparse polynomials in many variables. Products and powers are estimated before they are made.

#![expect(
    clippy::arithmetic_side_effects,
    reason = "exponents are at most the degree, and the rest are lengths of lists in memory"
)]

use std::collections::BTreeSet;

use diag_check::internal::{Monomial, Result, at, compare, size, total_degree};
use diag_format::limits::{DEGREE, TERMS};
use num_bigint::BigInt;

use crate::arithmetic::matrix::{Entries, Matrix};
use crate::arithmetic::monomial::{Map, count_monomials, multiply, variable};
use crate::arithmetic::number::{Number, ONE, Ring, ZERO};
use crate::arithmetic::powers::Powers;
use crate::meter::Lease;

/// The bytes of a term in the map, without its monomial and its digits.
pub(crate) const TERM_BYTES: usize = 110;
/// The work of finding a term in the map.
const TERM_COST: usize = 60;

/// A weight, and the linear form whose power it multiplies.
pub(crate) type Power = (Number, Entries);

pub(crate) struct Polynomial {
    /// No coefficient is 0.
    terms: Map<Vec<(u32, u32)>, Number>,
    /// The most terms that `memory` has paid for.
    paid: usize,
    memory: Lease,
}

impl Polynomial {
    pub(crate) fn zero(ring: &Ring) -> Result<Self> {
        Ok(Self { terms: Map::default(), paid: 0, memory: ring.meter.lease([0])? })
    }

    pub(crate) fn term(ring: &Ring, monomial: &Monomial, coefficient: &Number) -> Result<Self> {
        let mut term = Self::zero(ring)?;
        term.add_term(ring, monomial, coefficient).map(|()| term)
    }

    pub(crate) fn len(&self) -> usize {
        self.terms.len()
    }

    pub(crate) fn terms(&self) -> impl Iterator<Item = (&Monomial, &Number)> {
        self.terms.iter().map(|(monomial, coefficient)| (monomial.as_slice(), coefficient))
    }

    pub(crate) fn coefficient(&self, monomial: &Monomial) -> &Number {
        self.terms.get(monomial).unwrap_or(&ZERO)
    }

    pub(crate) fn degree(&self) -> u64 {
        self.terms.keys().map(|monomial| total_degree(monomial)).max().unwrap_or(0)
    }

    /// The value, if the polynomial is a number.
    pub(crate) fn number(&self) -> Option<&Number> {
        self.terms.keys().all(Vec::is_empty).then(|| self.coefficient(&[]))
    }

    /// The coefficients, if the polynomial is a linear form.
    pub(crate) fn linear(&self) -> Option<Entries> {
        let entry = |(monomial, x): (&Monomial, &Number)| match *monomial {
            [(variable, 1)] => Some((size(variable), x.clone())),
            _ => None,
        };
        let mut entries: Entries = self.terms().map(entry).collect::<Option<_>>()?;
        entries.sort_unstable_by_key(|(variable, _)| *variable);
        Some(entries)
    }

    /// The first monomial with a nonzero coefficient, in the order of terms.
    pub(crate) fn first(&self) -> Option<&Monomial> {
        self.terms.keys().map(Vec::as_slice).max_by(|a, b| compare(a, b))
    }

    pub(crate) fn add_term(&mut self, ring: &Ring, monomial: &Monomial, coefficient: &Number) -> Result {
        ring.meter.charge([TERM_COST + 5 * monomial.len()])?;
        if let Some(sum) = self.terms.get_mut(monomial) {
            *sum = ring.add(sum, coefficient)?;
            if sum.is_zero() {
                self.terms.remove(monomial);
            }
        } else if !coefficient.is_zero() {
            if self.terms.len() == self.paid {
                self.memory.grow([TERM_BYTES + 8 * monomial.len()])?;
                self.paid += 1;
            }
            self.terms.insert(monomial.to_vec(), coefficient.clone());
        }
        Ok(())
    }

    /// Adds a polynomial times one term.
    pub(crate) fn add_multiple(&mut self, ring: &Ring, other: &Self, monomial: &Monomial, factor: &Number) -> Result {
        let mut product = Vec::new();
        for (own, coefficient) in other.terms() {
            multiply(own, monomial, &mut product);
            self.add_term(ring, &product, &ring.mul(coefficient, factor)?)?;
        }
        Ok(())
    }

    pub(crate) fn add_product(&mut self, ring: &Ring, a: &Self, b: &Self) -> Result {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        ring.meter.foresee([TERM_COST, a.len(), b.len()])?;
        estimate(ring, &[(a, 1), (b, 1)], a.len().saturating_mul(b.len()))?;
        short.terms().try_for_each(|(monomial, factor)| self.add_multiple(ring, long, monomial, factor))
    }

    /// Adds powers of linear forms, for an exponent of at least 1.
    pub(crate) fn add_powers(&mut self, ring: &Ring, powers: &[Power], exponent: u32) -> Result {
        if powers.is_empty() {
            return Ok(());
        }
        // The walk gets only the variables that occur, numbered from 0.
        ring.meter.charge([100, powers.iter().map(|(_, linear)| linear.len() + 1).sum()])?;
        let variables = Vec::from_iter(BTreeSet::from_iter(powers.iter().flat_map(|it| &it.1).map(|entry| entry.0)));
        let renumbered = |(j, x): &(usize, Number)| (variables.partition_point(|it| it < j), x.clone());
        let rows = powers.iter().map(|(_, linear)| linear.iter().map(renumbered).collect());
        let rows = Matrix::from_entries(ring, variables.len(), rows)?;
        let (mut sum, mut own) = (Powers::new(ring, exponent, &rows), Vec::new());
        for (weight, _) in powers {
            sum.add_block(&[ZERO, ONE], std::slice::from_ref(weight))?;
        }
        sum.walk(|monomial: &Monomial, coefficient: &Number| {
            own.clear();
            for &(j, exponent) in monomial {
                own.push((variable(*at(&variables, size(j))?), exponent));
            }
            self.add_term(ring, &own, coefficient).map(|()| true)
        })
    }

    /// Declines a power whose degree or size could pass a limit.
    pub(crate) fn estimate_power(&self, ring: &Ring, exponent: u64) -> Result {
        estimate(ring, &[(self, exponent)], count_monomials(self.len(), size(exponent)))
    }

    /// Takes in the terms one by one, with the binomial theorem, and keeps all powers of their sum so far.
    pub(crate) fn pow(&self, ring: &Ring, exponent: u64) -> Result<Self> {
        if let Some(number) = self.number() {
            return Self::term(ring, &[], &ring.pow(number, exponent)?);
        }
        self.estimate_power(ring, exponent)?;
        let mut powers = vec![Self::term(ring, &[], &ONE)?];
        (0..exponent).try_for_each(|_| Self::zero(ring).map(|zero| powers.push(zero)))?;
        for (index, (monomial, coefficient)) in self.terms().enumerate() {
            let mut own = vec![(Vec::new(), ONE)];
            while let Some((lower, factor)) = own.last().filter(|_| own.len() < powers.len()) {
                let mut higher = Vec::new();
                multiply(lower, monomial, &mut higher);
                own.push((higher, ring.mul(factor, coefficient)?));
            }
            // Higher powers first, so that the lower ones are still without this term. At the end only one is wanted.
            let (mut lower, wanted) = (powers.as_mut_slice(), if index + 1 < self.len() { exponent } else { 1 });
            for top in (1..=u32::try_from(exponent).unwrap_or(DEGREE)).rev().take(size(wanted)) {
                let Some(power) = lower.split_off_last_mut() else { break };
                let mut binomial = ONE;
                for (left, rest) in (0..top).zip(lower.iter()).take_while(|(left, _)| index > 0 || *left == 0) {
                    let (monomial, factor) = at(&own, size(top - left))?;
                    power.add_multiple(ring, rest, monomial, &ring.mul(factor, &binomial)?)?;
                    binomial = next_binomial(ring, &binomial, top - left, left)?;
                }
            }
        }
        powers.pop().map_or_else(|| Self::zero(ring), Ok)
    }
}

/// Declines a product of powers, with at most `most` terms, whose degree or size could pass a limit.
fn estimate(ring: &Ring, factors: &[(&Polynomial, u64)], most: usize) -> Result {
    let degree = factors.iter().fold(0u64, |sum, (f, e)| sum.saturating_add(f.degree().saturating_mul(*e)));
    ensure!(Limit: degree <= DEGREE.into(), "the degree is above the limit of {DEGREE}")?;
    if most <= factors.iter().map(|(f, _)| f.len()).sum() {
        return Ok(());
    }
    let (mut variables, mut is_homogeneous, mut bits) = (BTreeSet::new(), true, 0usize);
    for (f, e) in factors {
        let own = f.degree();
        variables.extend(f.terms().flat_map(|(monomial, _)| monomial).map(|power| power.0));
        is_homogeneous &= f.terms().all(|(monomial, _)| total_degree(monomial) == own);
        bits = bits.saturating_add(f.terms().map(|(_, x)| x.bits()).max().unwrap_or(0).saturating_mul(size(*e)));
    }
    let terms = most.min(count_monomials(variables.len() + usize::from(!is_homogeneous), size(degree)));
    ensure!(Limit: terms <= TERMS, "an expansion could have more terms than the limit of {TERMS}")?;
    ring.meter.has_room([terms, TERM_BYTES + bits / 16]).map(drop)
}

/// From a multiple of C(chosen + left, chosen), the same multiple of C(chosen + left, chosen − 1).
pub(crate) fn next_binomial(ring: &Ring, multiple: &Number, chosen: u32, left: u32) -> Result<Number> {
    ring.cancel(&ring.mul(multiple, &Number::Small(chosen.into()))?, &BigInt::from(u64::from(left) + 1))
}
