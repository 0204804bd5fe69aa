//! A list of terms in three flat arrays, so that a million terms are three allocations.

use std::cmp::Ordering;

use crate::algebra::Ring;
use crate::field::{self, Field, Scalar};
use crate::work;

/// Pairs of a variable and a positive exponent, by increasing variable.
pub type Monomial = [(u32, u32)];

/// The order of terms: descending lexicographic order of the exponents.
pub fn order(a: &Monomial, b: &Monomial) -> Ordering {
    let first = a.iter().zip(b).find(|(x, y)| x != y);
    first.map_or_else(|| b.len().cmp(&a.len()), |(x, y)| x.0.cmp(&y.0).then(y.1.cmp(&x.1)))
}

pub fn degree_of(monomial: &Monomial) -> u64 {
    monomial.iter().map(|&(_, exponent)| u64::from(exponent)).sum()
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Terms {
    pub coefficients: Vec<Scalar>,
    ends: Vec<usize>,
    powers: Vec<(u32, u32)>,
}

impl Terms {
    pub fn with_capacity(terms: usize) -> Self {
        Self { coefficients: Vec::with_capacity(terms), ends: Vec::with_capacity(terms), powers: Vec::new() }
    }

    pub fn reserve_powers(&mut self, count: usize) {
        self.powers.reserve(count);
    }

    pub fn constant(value: Scalar) -> Self {
        let mut terms = Self::default();
        terms.push(value, []);
        terms
    }

    /// The linear form with these coefficients.
    pub fn linear(row: &[Scalar]) -> Self {
        let mut terms = Self::default();
        row.iter().zip(0..).for_each(|(x, variable)| terms.push(x.clone(), [(variable, 1)]));
        terms
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn power_count(&self) -> usize {
        self.powers.len()
    }

    fn start(&self, index: usize) -> usize {
        index.checked_sub(1).map_or(0, |before| self.ends[before])
    }

    #[inline]
    pub fn monomial(&self, index: usize) -> &Monomial {
        &self.powers[self.start(index)..self.ends[index]]
    }

    pub fn monomials(&self) -> impl Iterator<Item = &Monomial> + Clone {
        self.monomials_in(0..self.len())
    }

    pub fn monomials_in(&self, run: std::ops::Range<usize>) -> impl Iterator<Item = &Monomial> + Clone {
        let first = self.start(run.start);
        self.ends[run].iter().scan(first, |start, &end| Some(&self.powers[std::mem::replace(start, end)..end]))
    }

    pub fn iter(&self) -> impl Iterator<Item = (&Scalar, &Monomial)> {
        self.coefficients.iter().zip(self.monomials())
    }

    /// For each of n variables, the tidy terms that start with it. There must be no constant term.
    pub fn by_first_variable(&self, n: usize) -> Vec<(usize, std::ops::Range<usize>)> {
        let from = |variable| self.ends.partition_point(|&end| self.first_variable_before(end) < variable);
        (0..n).map(|variable| (variable, from(variable)..from(variable + 1))).collect()
    }

    /// The first variable of the term whose powers end here.
    fn first_variable_before(&self, end: usize) -> usize {
        self.monomial(self.ends.partition_point(|&earlier| earlier < end))[0].0 as usize
    }

    /// The highest degree of a term.
    pub fn degree(&self) -> u64 {
        self.monomials().map(degree_of).max().unwrap_or(0)
    }

    /// The value, if these tidy terms are a number.
    pub fn as_number(&self) -> Option<Scalar> {
        self.powers.is_empty().then(|| self.coefficients.first().cloned().unwrap_or_default())
    }

    /// Appends a term, unless it is 0.
    #[inline]
    pub fn push(&mut self, coefficient: Scalar, powers: impl IntoIterator<Item = (u32, u32)>) {
        if !coefficient.is_empty() {
            self.coefficients.push(coefficient);
            self.powers.extend(powers);
            self.ends.push(self.powers.len());
        }
    }

    /// Appends a term whose monomial is the product of two.
    pub fn push_product(&mut self, coefficient: Scalar, mut a: &Monomial, mut b: &Monomial) {
        let next = || {
            let variable = a.iter().take(1).chain(b.first()).map(|power| power.0).min()?;
            let take = |side: &mut &Monomial| match side.first() {
                Some(&(first, _)) if first == variable => side.split_off_first().map_or(0, |power| power.1),
                _ => 0,
            };
            Some((variable, take(&mut a) + take(&mut b)))
        };
        self.push(coefficient, std::iter::from_fn(next));
    }

    /// Appends a term if it has only these variables, an increasing list, numbering them by their place in it.
    pub fn push_within(&mut self, coefficient: &Scalar, monomial: &Monomial, variables: &[usize]) {
        let local = |&(variable, exponent): &(u32, u32)| {
            Some((variables.binary_search(&(variable as usize)).ok()? as u32, exponent))
        };
        if monomial.iter().all(|power| local(power).is_some()) {
            self.push(coefficient.clone(), monomial.iter().filter_map(local));
        }
    }

    pub fn append(&mut self, mut other: Self) {
        if self.ends.is_empty() {
            *self = other;
        } else {
            self.ends.extend(other.ends.iter().map(|end| end + self.powers.len()));
            self.coefficients.append(&mut other.coefficients);
            self.powers.append(&mut other.powers);
        }
    }

    /// Removes the terms from this index on.
    pub fn truncate(&mut self, index: usize) {
        self.powers.truncate(self.start(index));
        self.ends.truncate(index);
        self.coefficients.truncate(index);
    }

    /// Removes and returns the terms from this index on.
    pub fn split_off(&mut self, index: usize) -> Self {
        let start = self.start(index);
        if index == 0 {
            return std::mem::take(self);
        }
        let ends = self.ends.drain(index..).map(|end| end - start).collect();
        Self { coefficients: self.coefficients.split_off(index), ends, powers: self.powers.split_off(start) }
    }

    /// Gives each variable a new number. The terms may fall out of order.
    pub fn rename(&mut self, numbers: &[u32]) {
        self.powers.iter_mut().for_each(|power| power.0 = numbers[power.0 as usize]);
        for index in 0..self.len() {
            let range = self.start(index)..self.ends[index];
            self.powers[range].sort_unstable();
        }
    }

    /// The terms in order, with like terms added up and zeros left out.
    pub fn tidy(mut self, field: &Field) -> Self {
        if self.monomials().is_sorted_by(|a, b| order(a, b).is_lt()) {
            return self;
        }
        let mut coefficients = std::mem::take(&mut self.coefficients);
        let mut indices = Vec::from_iter(0..self.len());
        indices.sort_by(|&i, &j| order(self.monomial(i), self.monomial(j)));
        let mut tidy = Self::default();
        for like in indices.chunk_by(|&i, &j| self.monomial(i) == self.monomial(j)) {
            let sum = like.iter().map(|&i| std::mem::take(&mut coefficients[i])).reduce(|a, b| field.add(&a, &b));
            tidy.push(sum.unwrap_or_default(), self.monomial(like[0]).iter().copied());
        }
        tidy
    }

    /// The terms as a certificate has them.
    pub fn encode(&self) -> Vec<diag_format::Term> {
        let term = |index: usize| (field::number(&self.coefficients[index]), self.monomial(index).to_vec());
        work::map_range(self.len(), 100.0 * self.len() as f64, term)
    }
}
