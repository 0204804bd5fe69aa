//! Completing independent rows to an invertible matrix P, and inverting it.

use malachite_nz::natural::Natural;
use malachite_q::Rational;

use super::costs::{self, INVERSE};
use super::shortcuts;
use crate::algebra::matrix::{self, Echelon, Lu, Matrix};
use crate::error::{Attempt, OrRetry};
use crate::field::residues::{Residues, modulo};
use crate::field::{self, Field, Scalar, Scaled};
use crate::modular::Context;
use crate::modular::lift::{confirm, lift};
use crate::work;

/// P is the given rows, then a unit row for each variable that is no pivot.
#[derive(Clone)]
pub struct Basis {
    /// Columns in which the given rows are independent. From degree 3 on they are the first such.
    pub pivots: Vec<usize>,
    /// The rows of P⁻¹ at the pivots. Its other rows are unit rows.
    pub inverse: Vec<Scaled>,
    /// For a quadric, what P divides each given row by to keep P⁻¹ short. Mostly there are none.
    pub divisors: Vec<Natural>,
}

/// The columns of the given rows: those at the pivots, which form an invertible S, and the others, T.
///
/// Up to the order of its columns P is [[S, T], [0, I]], so the rows of P⁻¹ at the pivots are (S⁻¹, −S⁻¹·T).
struct Columns {
    square: Matrix<Field>,
    rest: Matrix<Field>,
}

impl Columns {
    /// A row that holds only a scale, then the rows of P⁻¹ at the pivots times that scale.
    fn inverse<R: Residues>(&self, ring: &R, are_integers: bool) -> Option<Matrix<R>> {
        let (square, rest) = (Lu::new(ring, ring.reduce_rows(&self.square)?)?, ring.reduce_rows(&self.rest)?);
        let scale = shortcuts::scale(ring, &square, are_integers);
        let row = |left: Vec<_>| {
            let left = ring.scaled(&left, &scale);
            let right = matrix::apply(ring, &rest, &left);
            left.into_iter().chain(right.iter().map(|x| ring.neg(x))).collect()
        };
        Some([vec![scale.clone()]].into_iter().chain(square.inverse_columns(ring).into_iter().map(row)).collect())
    }

    /// Whether these rows times P are rows of I.
    fn are_undone_by<R: Residues>(&self, ring: &R, inverse: &[Scaled]) -> Option<bool> {
        let (r, square, rest) = (self.square.len(), ring.reduce_rows(&self.square)?, ring.reduce_rows(&self.rest)?);
        inverse.iter().enumerate().try_fold(true, |so_far, (i, row)| {
            let (entries, scale) = (ring.reduce(&row.entries)?, ring.reduce(&[row.scale()])?);
            let negated: Vec<_> = entries[r..].iter().map(|x| ring.neg(x)).collect();
            let is_unit = matrix::apply(ring, &square, &entries) == matrix::spread(ring, scale, &[i], r);
            Some(so_far && is_unit && matrix::apply(ring, &rest, &entries) == negated)
        })
    }
}

/// The first columns in which the rows, of length n, are independent.
fn pivots(context: Context, rows: &[Vec<Scalar>], n: usize) -> Option<Vec<usize>> {
    if rows.len() == n {
        return Some(Vec::from_iter(0..n));
    }
    modulo!(context.field(), context.first_prime(), |ring| Some(Echelon::of(ring, ring.reduce_rows(rows)?)?.pivots))
        .filter(|pivots| pivots.len() == rows.len())
}

impl Basis {
    pub fn new(context: Context, rows: &[Vec<Scalar>]) -> Attempt<Self> {
        let (context, field, n) =
            (context.about(rows.iter().flatten()), context.field(), rows.first().map_or(0, Vec::len));
        let operations = costs::inverse(context, rows.len(), n)?;
        let (pivots, all) = (pivots(context, rows, n).or_retry()?, matrix::transpose(rows));
        let [square, rest] = [&pivots, &matrix::complement(&pivots, n)].map(|indices| matrix::select(&all, indices));
        let (columns, are_integers) = (Columns { square, rest }, shortcuts::are_integers(field, rows));

        let entries = work::product([rows.len(), n]);
        let foreseen =
            are_integers.then(|| costs::foresee(context, INVERSE, &columns.square, 1.0, [operations, entries]));
        let mut lifted =
            lift!(foreseen.unwrap_or(Ok(context))?, INVERSE, operations, |ring| columns.inverse(ring, are_integers))?;
        let scale = lifted.remove(0);
        let reciprocal = shortcuts::reciprocal(field, &scale).or_retry()?;
        let pairs = lifted.iter().zip(&columns.square);
        let is_confirmed = are_integers && shortcuts::is_short_inverse(field, pairs, &columns.rest, &scale);
        let inverse = work::map_into(lifted, operations, |row| row.times(field, &reciprocal));
        if !is_confirmed {
            let bits = costs::inverse_bits(context, rows, &inverse);
            confirm!(context, INVERSE, bits, operations, |ring| columns.are_undone_by(ring, &inverse))?;
        }
        Ok(Self { pivots, inverse, divisors: Vec::new() })
    }

    /// The rows of P⁻¹ at the pivots, in another ring.
    pub fn reduce<R: Residues>(&self, ring: &R) -> Option<Matrix<R>> {
        let reciprocal = |row: &Scaled| field::rational(Rational::from_naturals(1u32.into(), row.denominator.clone()));
        let scales = ring.reduce(&self.inverse.iter().map(reciprocal).collect::<Vec<_>>())?;
        self.inverse
            .iter()
            .zip(&scales)
            .map(|(row, scale)| Some(ring.scaled(&ring.reduce(&row.entries)?, scale)))
            .collect()
    }

    /// These columns of P⁻¹, as one row for each of the `variables`. They must belong to given rows of P.
    pub fn columns(&self, range: std::ops::Range<usize>, variables: usize) -> Vec<Vec<Scalar>> {
        let mut rows = vec![vec![Scalar::new(); range.len()]; variables];
        for (row, &pivot) in self.inverse.iter().zip(&self.pivots) {
            rows[pivot] =
                Scaled { denominator: row.denominator.clone(), entries: row.entries[range.clone()].to_vec() }.values();
        }
        rows
    }
}
