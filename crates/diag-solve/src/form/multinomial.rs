//! The multinomial walk: all terms of Σ cᵢ·lᵢᵈ in order, each at the cost of one dot product.

use std::ops::{ControlFlow, Range};

use super::Monomial;
use crate::algebra::words::Exact;
use crate::algebra::{Ring, matrix};

/// A bound on the bits of every value of a walk, from those of Σ|cᵢ| and of the largest coefficient of any lᵢ.
pub fn bits(weights: f64, largest: f64, degree: u32, variables: usize) -> f64 {
    // A multinomial coefficient is at most d!, and at most nᵈ. On its way it is up to d times larger.
    let d = f64::from(degree);
    let ways = (1..=degree).map(|e| f64::from(e).log2()).sum::<f64>().min(d * (variables as f64).log2());
    weights.max(d.log2()) + d * largest.max(0.0) + ways
}

pub trait Visit<T>: FnMut(T, &Monomial) -> ControlFlow<()> {}

impl<T, F: FnMut(T, &Monomial) -> ControlFlow<()>> Visit<T> for F {}

pub struct Walk<'a, R: Ring> {
    ring: &'a R,
    weights: Vec<R::Elem>,
    /// `powers[i][e − 1]` holds the e-th power of each linear form's coefficient of variable i.
    powers: Vec<Vec<Vec<R::Elem>>>,
}

impl<'a, R: Exact> Walk<'a, R> {
    /// `columns[i]` holds each linear form's coefficient of variable i.
    pub fn new(ring: &'a R, weights: Vec<R::Elem>, columns: &[Vec<R::Elem>], degree: u32) -> Self {
        let powers = |column: &Vec<R::Elem>| {
            let next = |power: &[R::Elem]| power.iter().zip(column).map(|(x, y)| ring.mul(x, y)).collect();
            matrix::krylov(column.clone(), degree as usize, next)
        };
        Self { ring, weights, powers: columns.iter().map(powers).collect() }
    }

    /// Visits the terms that start with this variable and are not 0.
    pub fn from(&self, first: usize, visit: &mut impl Visit<R::Elem>) -> ControlFlow<()> {
        let degree = self.powers[first].len() as u32;
        self.descend((&self.weights, self.ring.one()), degree, first..first + 1, &mut Vec::new(), visit)
    }

    /// A level of recursion is reached only after twice the monomials of the one before, so it stays shallow.
    fn descend(
        &self,
        (prefix, ways): (&[R::Elem], R::Elem),
        left: u32,
        variables: Range<usize>,
        monomial: &mut Vec<(u32, u32)>,
        visit: &mut impl Visit<R::Elem>,
    ) -> ControlFlow<()> {
        let (ring, n, mut longer) = (self.ring, self.powers.len(), Vec::new());
        for variable in variables {
            let (powers, value) = (&self.powers[variable], ring.dot(prefix, &self.powers[variable][left as usize - 1]));
            if !ring.is_zero(&value) {
                monomial.push((variable as u32, left));
                visit(ring.mul(&value, &ways), monomial)?;
                monomial.pop();
            }
            let mut own = None;
            for exponent in (1..if variable + 1 < n { left } else { 0 }).rev() {
                let ways = own.insert(ring.times_ratio(own.as_ref().unwrap_or(&ways), exponent + 1, left - exponent));
                longer.clear();
                longer.extend(prefix.iter().zip(&powers[exponent as usize - 1]).map(|(x, y)| ring.mul(x, y)));
                if !ring.all_zero(&longer) {
                    monomial.push((variable as u32, exponent));
                    self.descend((&longer, ways.clone()), left - exponent, variable + 1..n, monomial, visit)?;
                    monomial.pop();
                }
            }
        }
        ControlFlow::Continue(())
    }
}
