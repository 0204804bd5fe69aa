//! Completing independent rows to an invertible matrix P, and inverting it.

use malachite_q::Rational;

use crate::algebra::Ring;
use crate::algebra::matrix::{self, Echelon, Lu, Matrix};
use crate::context::Context;
use crate::error::{Attempt, OrRetry};
use crate::field::{self, Scalar, Scaled};
use crate::lift::{confirm, lift};
use crate::modular::{Residues, modulo};
use crate::remainders::SPARE_BITS;
use crate::work;

const WHAT: &str = "inverting the change of variables";

/// P is the given rows, then a unit row for each variable that is no pivot.
#[derive(Clone)]
pub struct Basis {
    /// The first columns in which the given rows are independent.
    pub pivots: Vec<usize>,
    /// The rows of P⁻¹ at the pivots. Its other rows are unit rows.
    pub inverse: Vec<Scaled>,
}

impl Basis {
    pub fn new(context: Context, rows: &[Vec<Scalar>]) -> Attempt<Self> {
        let (field, r, n) = (context.field, rows.len(), rows.first().map_or(0, Vec::len));
        let bits = field::bits(rows.iter().flatten());
        let context = Context { words: (r * n) as f64 * bits / 64.0, bits, ..context };
        let operations = (r * n * (r + 10)) as f64;
        context.work.hold(WHAT, (r * n * field.degree()) as f64 * 200.0)?;
        let pivots = match r == n {
            true => Vec::from_iter(0..n),
            false => {
                modulo!(field, context.first_prime(), |ring| Some(Echelon::of(ring, ring.reduce_rows(rows)?)?.pivots))
                    .or_retry()?
            }
        };
        (pivots.len() == r).or_retry()?;
        let free = matrix::complement(&pivots, n);
        let columns = matrix::transpose(rows);

        // Over Z the determinant clears all denominators, and integers need half the primes of fractions.
        let integral = field.degree() == 1 && field::denominator(rows.iter().flatten()) == 1u32;
        let mut inverse = lift!(context, WHAT, operations, |ring| {
            let columns = ring.reduce_rows(&columns)?;
            let (square, rest) = (Lu::new(ring, matrix::select(&columns, &pivots))?, matrix::select(&columns, &free));
            let scale = if integral { square.determinant.clone() } else { ring.one() };
            let row = |left: Vec<_>| {
                let left = ring.scaled(&left, &scale);
                let right = matrix::apply(ring, &rest, &left);
                left.into_iter().chain(right.iter().map(|x| ring.neg(x))).collect()
            };
            Some([vec![scale.clone()]].into_iter().chain(square.inverse_columns(ring).into_iter().map(row)).collect())
        })?;
        // Modulo its primes, each row times P is 0 off the diagonal. Where such a product is shorter than their
        // modulus it is exactly 0, and only the diagonal is left to confirm.
        let is_short = field::height(rows.iter().flatten()) + 3.0 <= SPARE_BITS as f64;
        let scale = inverse.remove(0).values().remove(0);
        let is_right = |(row, &pivot): (&Scaled, &usize)| {
            row.denominator == 1u32 && field.dot(&row.entries, &columns[pivot]) == scale
        };
        let is_confirmed = integral && is_short && inverse.iter().zip(&pivots).all(is_right);
        let scale = field::constant(&scale).clone();
        (scale != 0u32).or_retry()?;
        let basis = Self { pivots, inverse: work::map(&inverse, operations, |row| row.clone().divided(&scale)) };
        if is_confirmed {
            return Ok(basis);
        }

        let largest = basis
            .inverse
            .iter()
            .map(|row| field::log2_norm(row.entries.iter().chain([&row.scale()])))
            .fold(0.0, f64::max);
        let bits = largest + field::height(rows.iter().flatten()) + field::table_height(field) + 2.0;
        confirm!(context, WHAT, bits, operations, |ring| {
            let columns = ring.reduce_rows(&columns)?;
            let (square, rest) = (matrix::select(&columns, &basis.pivots), matrix::select(&columns, &free));
            for (i, row) in basis.inverse.iter().enumerate() {
                let (entries, scale) = (ring.reduce(&row.entries)?, ring.reduce(&[row.scale()])?);
                let negated: Vec<_> = entries[r..].iter().map(|x| ring.neg(x)).collect();
                if matrix::apply(ring, &square, &entries) != matrix::spread(ring, scale, &[i], r)
                    || matrix::apply(ring, &rest, &entries) != negated
                {
                    return Some(false);
                }
            }
            Some(true)
        })?;
        Ok(basis)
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
