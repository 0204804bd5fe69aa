//! The fast engine beneath the checks of `diag-check`. Each operation is paid for at the meter before it is done.
//!
//! This file maps the operations to `arithmetic/`. Those on forms have an algorithm each, in the files beside it.

mod center_bound;
mod derivatives;
mod dominance;
mod expansion;
mod gradient;
mod hessian;
mod quadric;
mod sparse_rank;
mod substitute;
#[cfg(test)]
mod sum_tests;
mod summands;
#[cfg(test)]
mod tests;
mod values;

use std::cell::OnceCell;
use std::cmp::Ordering;
use std::ops::Range;
use std::rc::Rc;

use diag_check::internal::{
    Asymmetry, Basis, Block, Coefficients, Difference, Dominance, Engine, Gaussian, Operators, Point, Polynomial,
    Result, Row, Terms, size,
};
use num_bigint::BigInt;

use crate::arithmetic::extension::extend;
use crate::arithmetic::matrix::{Matrix, Vector};
use crate::arithmetic::modular::{Prime, Span};
use crate::arithmetic::number::{Number, Ring};
use crate::arithmetic::residue::Modulus;
pub(crate) use summands::announce;

/// A homogeneous polynomial: its terms, in descending order, divided by a denominator.
pub(crate) struct Form<'a> {
    degree: u32,
    pub(crate) terms: Terms<'a, Number>,
    pub(crate) denominator: BigInt,
    /// Computed when first needed.
    gradient: OnceCell<gradient::Gradient>,
    summands: summands::Summands,
}

impl Engine for Ring {
    type Number = Number;
    type Matrix = Rc<Matrix>;
    type Form<'a> = Form<'a>;

    fn degree(&self) -> usize {
        Ring::degree(self)
    }

    fn extend(&self, m: &[Number]) -> Result<Self> {
        extend(self, &Modulus::new(self, m)?)
    }

    #[inline]
    fn number(&self, text: &str) -> Result<Number> {
        self.parse(text)
    }

    #[inline]
    fn integer(&self, value: i128) -> Number {
        Number::Small(value)
    }

    fn monomial(&self, i: usize) -> Result<Number> {
        Ring::monomial(self, i)
    }

    fn coordinate(&self, x: &Number, i: usize) -> Result<Number> {
        Ring::coordinate(self, x, i)
    }

    #[inline]
    fn is_zero(&self, x: &Number) -> bool {
        x.is_zero()
    }

    #[inline]
    fn add(&self, a: &Number, b: &Number) -> Result<Number> {
        Ring::add(self, a, b)
    }

    #[inline]
    fn mul(&self, a: &Number, b: &Number) -> Result<Number> {
        Ring::mul(self, a, b)
    }

    fn mul_modulo(&self, a: &[Number], b: &[Number], m: &[Number]) -> Result<Vec<Number>> {
        Modulus::new(self, m)?.mul(self, a, b)
    }

    fn sign(&self, x: &Number) -> Ordering {
        x.numerators().first().map_or(Ordering::Equal, |numerator| numerator.cmp(&BigInt::ZERO))
    }

    fn is_power(&self, x: &Number, k: u32) -> Result<bool> {
        Ok(self.rational_root(x, k)?.is_some())
    }

    fn scaled_root(&self, x: &Number, k: u32, bits: usize) -> Result<Number> {
        self.meter.charge([bits, size(k)])?;
        let scaled = self.reduced(x, true)?.rational().unwrap_or_default() << bits.saturating_mul(size(k));
        self.whole(self.meter.root(&scaled, k)?)
    }

    fn residue(&self, x: &Number, p: u32) -> Result<Option<u64>> {
        let prime = Prime::new(&self.meter, p);
        match prime.residue(x)? {
            None => prime.residue(&self.reduced(x, true)?),
            residue => Ok(residue),
        }
    }

    fn matrix(&self, width: usize, rows: impl Iterator<Item = Result<Row<Number>>>) -> Result<Rc<Matrix>> {
        let vector = |(row, divisor): (_, Number)| Vector::over(self, row, &divisor.rational().unwrap_or(BigInt::ONE));
        Matrix::new(width, rows.map(|row| vector(row?))).map(Rc::new)
    }

    fn shape(&self, a: &Rc<Matrix>) -> (usize, usize) {
        (a.rows.len(), a.width)
    }

    fn entries(&self, a: &Rc<Matrix>) -> Result<Vec<(usize, usize, Number)>> {
        a.entries(self)
    }

    fn rows(&self, a: &Rc<Matrix>, rows: &Range<usize>) -> Result<Rc<Matrix>> {
        a.run(self, rows).map(Rc::new)
    }

    fn transpose(&self, a: &Rc<Matrix>) -> Result<Rc<Matrix>> {
        a.transposed(self).map(Rc::new)
    }

    fn product(&self, a: &Rc<Matrix>, b: &Rc<Matrix>) -> Result<Rc<Matrix>> {
        a.mul_noting_inverse(self, b).map(Rc::new)
    }

    fn dots(&self, a: &Rc<Matrix>, b: &Rc<Matrix>) -> Result<Rc<Matrix>> {
        Matrix::new(b.rows.len(), a.rows.iter().map(|row| b.apply(self, row))).map(Rc::new)
    }

    fn trace(&self, a: &Rc<Matrix>, b: &Rc<Matrix>) -> Result<Number> {
        let mut pairs = a.rows.iter().zip(&b.transpose(self)?.rows);
        pairs.try_fold(Number::Small(0), |sum, (row, column)| self.add(&sum, &row.dot(self, column)?))
    }

    fn difference(&self, a: &Rc<Matrix>, b: &Rc<Matrix>) -> Result<Option<(usize, usize)>> {
        a.difference(self, b)
    }

    fn conjugate(&self, a: &Rc<Matrix>) -> Result<Rc<Matrix>> {
        let row = |row: &Rc<Vector>| {
            let entries = row.numerators.iter().map(|(j, x)| Ok((*j, self.conj(x)?)));
            Vector::over(self, entries.collect::<Result<_>>()?, &row.denominator)
        };
        let is_real = a.rows.iter().flat_map(|row| &row.numerators).all(|(_, x)| x.coordinates() <= 1);
        if is_real { Ok(Rc::clone(a)) } else { Matrix::new(a.width, a.rows.iter().map(row)).map(Rc::new) }
    }

    fn undominated(&self, claim: &Dominance<Self>) -> Result<Option<usize>> {
        if dominance::surely_holds(self, claim)? { Ok(None) } else { claim.first_failure(self) }
    }

    fn rank_mod(&self, p: u32, stack: &[Rc<Matrix>]) -> Result<usize> {
        let width = stack.first().map_or(0, |a| a.width);
        let (prime, _memory) = (Prime::new(&self.meter, p), self.meter.lease([16, width])?);
        let rows = || stack.iter().flat_map(|a| &a.rows);
        if rows().map(|row| row.numerators.len()).sum::<usize>() < rows().count().saturating_mul(width) / 16 {
            return sparse_rank::rank(&prime, rows());
        }
        let mut span = Span::new(&prime)?;
        rows().try_for_each(|row| span.insert(prime.row(row, width)?).map(drop))?;
        Ok(span.rank())
    }

    fn power_mod(&self, p: u32, base: &[u64], exponent: u64, m: &[u64]) -> Result<Vec<u64>> {
        Prime::new(&self.meter, p).pow(base, exponent, m)
    }

    fn center_is_at_most(&self, p: u32, k: usize, slices: &[Rc<Matrix>], dimension: usize) -> Result<bool> {
        center_bound::is_at_most(&Prime::new(&self.meter, p), k, slices, dimension)
    }

    fn form<'a>(&self, degree: u32, mut terms: Terms<'a, Number>) -> Result<Form<'a>> {
        let (gradient, summands) = Default::default();
        Ok(Form { degree, denominator: self.clear(&mut terms, true)?, terms, gradient, summands })
    }

    fn values(&self, f: &Form, points: &Rc<Matrix>) -> Result<Vec<Number>> {
        values::at_rows(self, f, points)
    }

    fn derivatives(&self, f: &Form, by: impl Iterator<Item = Vec<(u32, u32)>>) -> Result<Coefficients<Rc<Matrix>>> {
        derivatives::matrix(self, f, by).map(|(matrix, columns)| (Rc::new(matrix), columns))
    }

    /// A check may keep the images to its end, so their memory is never given back.
    fn apply(&self, operators: &[Polynomial<Self>], f: &Form) -> Result<Vec<Polynomial<Self>>> {
        let images = self.apply_by_monomials(operators, f)?;
        let words = |(monomial, x): (&Vec<_>, &Number)| monomial.len().saturating_add(x.bits() / 64).saturating_add(16);
        self.meter.charge([20, operators.len()])?;
        self.meter.keep([8, images.iter().flatten().map(words).sum()]).map(|()| images)
    }

    fn hessians(&self, n: usize, points: &[(&Form, &Point)]) -> Result<Rc<Matrix>> {
        hessian::sum(self, n, points).map(Rc::new)
    }

    fn asymmetry(&self, forms: &[Form], x: &Rc<Matrix>) -> Result<Asymmetry> {
        if summands::is_scalar(self, &x.rows, 0)? { Ok(None) } else { gradient::asymmetry(self, forms, x) }
    }

    fn asymmetry_in(&self, forms: &[Form], z: &Rc<Matrix>, basis: &Basis<Self>) -> Result<Asymmetry> {
        for form in forms {
            if !summands::surely_central(self, form, z, &basis.p)? {
                return gradient::asymmetry(self, forms, &basis.p_inverse.mul(self, &z.mul(self, &basis.p)?)?);
            }
        }
        Ok(None)
    }

    fn compare_powers(&self, f: &Form, j: usize, blocks: &[Block<Self>], p: &Rc<Matrix>) -> Result<Difference> {
        f.summands.recall(self, j, blocks, p)?.map_or_else(|| expansion::difference(self, f, j, blocks, p), Ok)
    }

    fn compare_pieces(&self, f: &Form, pieces: &[(&Form, Rc<Matrix>)]) -> Result<Difference> {
        let difference = substitute::difference(self, f, pieces)?;
        if difference.is_none() {
            f.summands.note_pieces(pieces.iter().map(|(_, rows)| Rc::clone(rows)));
        }
        Ok(difference)
    }
}
