//! A basis of short integer rows for a space of linear forms.

use malachite_base::num::arithmetic::traits::DivExact;
use malachite_nz::integer::Integer;

use crate::Error;
use crate::algebra::sublattice::Sublattice;
use crate::algebra::words::Integers;
use crate::algebra::{matrix, shorten};
use crate::field::{self, Scalar, Scaled};
use crate::modular::Context;

/// Past this work, short rows are not worth their time.
const MOST_WORK: f64 = 2e10;

/// For rows of length n in reduced echelon form, laid end to end: over Q a reduced basis of the integer vectors in
/// their span, else the rows scaled to integers.
pub fn small_basis(context: Context, space: &Scaled, n: usize) -> Result<Vec<Vec<Scalar>>, Error> {
    let (k, bits) = (space.entries.len() / n, field::bits(&space.entries));
    let cost = shorten::cost(k, n, bits);
    if context.field().degree() > 1 || (space.denominator == 1u32 && bits <= 3.0) || cost > MOST_WORK {
        return Ok(space.entries.chunks(n).map(|row| field::reduced(row.to_vec())).collect());
    }
    context.work().charge("shortening linear forms", cost)?;
    let (rows, denominator) = (matrix::rows(&field::integers(&space.entries), n), Integer::from(&space.denominator));
    // An integer vector of the span is an integer combination of the rows, as they are unit vectors at the pivots.
    let whole = Sublattice::new(k, denominator.clone(), matrix::transpose(&rows)).dual();
    let vector = |weights: &Vec<Integer>| {
        matrix::combine(&Integers, weights, &rows).into_iter().map(|x| x.div_exact(&denominator)).collect()
    };
    let mut basis: Vec<Vec<_>> = whole.rows.iter().map(vector).collect();
    shorten::shorten(context.work(), &mut basis, n)?;
    Ok(basis.into_iter().map(|row| field::reduced(field::scalars(row))).collect())
}
