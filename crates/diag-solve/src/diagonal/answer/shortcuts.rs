//! Fast paths for the inverse and the pencil witness. None of them changes a result.

use crate::algebra::Ring;
use crate::algebra::matrix::{Lu, Matrix};
use crate::field::residues::Residues;
use crate::field::{self, Field, Scalar, Scaled};
use crate::modular::remainders::SPARE_BITS;

/// What the solutions of a system are multiplied by while they are lifted.
///
/// For integer coordinates the determinant clears all their denominators, and integers need half the primes of fractions.
pub fn scale<R: Ring>(ring: &R, square: &Lu<R::Elem>, by_determinant: bool) -> R::Elem {
    if by_determinant { square.determinant.clone() } else { ring.one() }
}

/// The reciprocal of the scale, from the row in which that was lifted. `None` if that has failed.
pub fn reciprocal(field: &Field, row: &Scaled) -> Option<Scaled> {
    Some(Scaled::of(&[field.inv(row.clone().values().first()?)?]))
}

/// Whether the rows have integer coordinates, in a field where products of those have them too.
pub fn are_integers(field: &Field, rows: &[Vec<Scalar>]) -> bool {
    field::has_whole_table(field) && field::denominator(rows.iter().flatten()) == 1u32
}

/// Whether lifted rows of scale·P⁻¹ are right without more primes, for a P of integers with these pivot columns
/// and these others.
///
/// Modulo its primes, each row times P is 0 off the diagonal. Where such a product is shorter than their modulus it
/// is exactly 0, and only the diagonal is left to confirm.
pub fn is_short_inverse<'a>(
    field: &Field,
    mut pairs: impl Iterator<Item = (&'a Scaled, &'a Vec<Scalar>)> + Clone,
    rest: &[Vec<Scalar>],
    scale: &Scaled,
) -> bool {
    let longest = pairs.clone().map(|(_, column)| field::log2_norm(column)).fold(0.0, f64::max);
    let is_whole = |row: &Scaled| row.denominator == 1u32;
    rest.iter().map(field::log2_norm).fold(longest, f64::max) + field::table_height(field) + 3.0 <= SPARE_BITS as f64
        && is_whole(scale)
        && pairs.all(|(row, column)| is_whole(row) && field.dot(&row.entries, column) == scale.entries[0])
}

/// A matrix that many primes will reduce, which is far quicker from machine integers.
pub enum Reducible<'a> {
    Words(Vec<Vec<i64>>),
    Exact(&'a Matrix<Field>),
}

impl<'a> Reducible<'a> {
    pub fn new(matrix: &'a Matrix<Field>) -> Self {
        let words: Option<_> = matrix.iter().map(|row| row.iter().map(field::word).collect()).collect();
        words.map_or(Self::Exact(matrix), Self::Words)
    }

    pub fn reduce<R: Residues>(&self, ring: &R) -> Option<Matrix<R>> {
        match self {
            Self::Words(rows) => Some(rows.iter().map(|row| row.iter().map(|&x| ring.int(x)).collect()).collect()),
            Self::Exact(rows) => ring.reduce_rows(rows),
        }
    }
}
