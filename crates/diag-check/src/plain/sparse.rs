//! Matrices and polynomials, as maps to their nonzero entries and coefficients.

#![expect(clippy::arithmetic_side_effects, reason = "exponents are from 1 to the degree, which is at most 10,000")]

use super::number::*;
use crate::internal::*;

#[derive(Clone)]
pub struct Matrix {
    pub shape: (usize, usize),
    pub entries: BTreeMap<(usize, usize), Number>,
}

/// Each variable that occurs, with its exponent.
pub type Exponents = BTreeMap<u32, u32>;

pub type Sparse = BTreeMap<Exponents, Number>;

/// Adds up the numbers of each key, and keeps the sums that are not 0.
pub fn gather<K: Ord>(items: impl IntoIterator<Item = (K, Number)>) -> BTreeMap<K, Number> {
    let mut sums = BTreeMap::new();
    for (key, x) in items {
        let sum = sums.entry(key).or_default();
        *sum = plus(sum, &x);
    }
    sums.retain(|_, sum| !sum.is_empty());
    sums
}

/// The keys at which two maps differ.
pub fn differences<'a, K: Ord>(a: &'a BTreeMap<K, Number>, b: &'a BTreeMap<K, Number>) -> impl Iterator<Item = &'a K> {
    a.keys().chain(b.keys()).filter(|key| a.get(key) != b.get(key))
}

/// The first monomial at which two polynomials differ.
pub fn first_difference(a: &Sparse, b: &Sparse) -> Difference {
    differences(a, b).map(|monomial| Vec::from_iter(monomial.clone())).max_by(|a, b| compare(a, b))
}

pub fn variable(column: usize) -> u32 {
    column.try_into().unwrap_or(u32::MAX)
}

pub fn constant(x: Number) -> Sparse {
    gather([(Exponents::new(), x)])
}

pub fn with_factors(mut monomial: Exponents, factors: impl IntoIterator<Item = (u32, u32)>) -> Exponents {
    factors.into_iter().for_each(|(variable, exponent)| *monomial.entry(variable).or_default() += exponent);
    monomial
}

impl Matrix {
    pub fn row(&self, i: usize) -> impl Iterator<Item = (usize, &Number)> {
        self.entries.range((i, 0)..=(i, usize::MAX)).map(|(&(_, j), x)| (j, x))
    }

    /// Row i as a linear form, with a function applied to its coefficients.
    pub fn linear_form(&self, i: usize, f: impl Fn(&Number) -> Number) -> Sparse {
        gather(self.row(i).map(|(j, x)| (Exponents::from([(variable(j), 1)]), f(x))))
    }
}

impl Plain {
    /// a·bᵉˣᵖᵒⁿᵉⁿᵗ.
    pub fn times_polynomial(&self, a: Sparse, b: &Sparse, exponent: u32) -> Sparse {
        (0..exponent).fold(a, |a, _| {
            let pairs = a.iter().flat_map(|left| b.iter().map(move |right| (left, right)));
            gather(pairs.map(|((s, x), (t, y))| (with_factors(s.clone(), t.clone()), self.times(x, y))))
        })
    }

    /// The terms of the Hessian of f, each with its row and column.
    pub fn hessian<'a>(&'a self, f: &'a Sparse) -> impl Iterator<Item = (u32, u32, Exponents, Number)> {
        f.iter().flat_map(|(monomial, x)| self.partials(monomial, x)).flat_map(|(i, monomial, x)| {
            self.partials(&monomial, &x).into_iter().map(move |(j, monomial, x)| (i, j, monomial, x))
        })
    }

    /// The derivative of a term by each of its variables.
    pub fn partials(&self, monomial: &Exponents, x: &Number) -> Vec<(u32, Exponents, Number)> {
        let lowered = |by| monomial.iter().map(move |(&i, e)| (i, e - u32::from(i == by))).filter(|&(_, e)| e > 0);
        monomial.iter().map(|(&i, &exponent)| (i, lowered(i).collect(), self.times(x, &whole(exponent)))).collect()
    }
}
