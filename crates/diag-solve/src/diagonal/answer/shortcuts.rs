//! Fast paths for the inverse and the pencil witness. None of them changes a result.

use malachite_q::Rational;

use crate::algebra::Ring;
use crate::algebra::matrix::{Lu, Matrix};
use crate::field::residues::Residues;
use crate::field::{self, Field, Scalar, Scaled};
use crate::modular::remainders::SPARE_BITS;

/// What the solutions of a system are multiplied by while they are lifted.
///
/// Over Z the determinant clears all their denominators, and integers need half the primes of fractions.
pub fn scale<R: Ring>(ring: &R, square: &Lu<R::Elem>, by_determinant: bool) -> R::Elem {
    if by_determinant { square.determinant.clone() } else { ring.one() }
}

/// The scale, from the row in which it was lifted. `None` if that has failed.
pub fn lifted_scale(row: Scaled) -> Option<Rational> {
    Some(field::constant(row.values().first()?).clone()).filter(|scale| *scale != 0u32)
}

pub fn are_integers(field: &Field, rows: &[Vec<Scalar>]) -> bool {
    field.degree() == 1 && field::denominator(rows.iter().flatten()) == 1u32
}

/// Whether lifted rows of scale·P⁻¹ are right without more primes, for a P of integers with these pivot columns.
///
/// Modulo its primes, each row times P is 0 off the diagonal. Where such a product is shorter than their modulus it
/// is exactly 0, and only the diagonal is left to confirm.
pub fn is_short_inverse<'a>(
    field: &Field,
    rows: &[Vec<Scalar>],
    mut pairs: impl Iterator<Item = (&'a Scaled, &'a Vec<Scalar>)>,
    scale: &Rational,
) -> bool {
    let scale = field::rational(scale.clone());
    field::height(rows.iter().flatten()) + 3.0 <= SPARE_BITS as f64
        && pairs.all(|(row, column)| row.denominator == 1u32 && field.dot(&row.entries, column) == scale)
}

/// A matrix that many primes will reduce, which is far quicker from machine integers.
pub enum Reducible<'a> {
    Words(Vec<Vec<i64>>),
    Exact(&'a Matrix<Field>),
}

impl<'a> Reducible<'a> {
    pub fn new(matrix: &'a Matrix<Field>) -> Self {
        let word = |x: &Scalar| i64::try_from(field::constant(x)).ok().filter(|_| x.len() <= 1);
        let words: Option<_> = matrix.iter().map(|row| row.iter().map(word).collect()).collect();
        words.map_or(Self::Exact(matrix), Self::Words)
    }

    pub fn reduce<R: Residues>(&self, ring: &R) -> Option<Matrix<R>> {
        match self {
            Self::Words(rows) => Some(rows.iter().map(|row| row.iter().map(|&x| ring.int(x)).collect()).collect()),
            Self::Exact(rows) => ring.reduce_rows(rows),
        }
    }
}
