//! What the inverse, the squares and the pencil witness cost, and how long their numbers can get.

use malachite_base::num::conversion::traits::RoundingFrom;
use malachite_base::rounding_modes::RoundingMode::Nearest;

use crate::Error;
use crate::field::{self, Scalar, Scaled};
use crate::modular::{Context, lift};
use crate::work::{self, product_cost};

pub const INVERSE: &str = "inverting the change of variables";
pub const WITNESS: &str = "computing the witness";

/// With fewer rows, it does not pay to foresee how long a lift is.
const FEW_ROWS: usize = 16;

/// The operations, for each prime, of inverting r rows of length n. There must be room for the result.
pub fn inverse(context: Context, r: usize, n: usize) -> Result<f64, Error> {
    context.work().hold(INVERSE, work::product([200, r, n, context.field().degree()]))?;
    Ok(work::product([r, n, r + 10]))
}

/// The context for a lift whose numbers hold this power of a determinant over Q. One that would pass a limit later is
/// refused at once.
pub fn foresee<'a>(
    context: Context<'a>,
    what: &str,
    square: &[Vec<Scalar>],
    power: f64,
    [operations, entries]: [f64; 2],
) -> Result<Context<'a>, Error> {
    if context.field().degree() > 1 || square.len() < FEW_ROWS {
        return Ok(context);
    }
    context.work().charge(what, work::product([square.len(); 3]) / 10.0)?;
    let bits = power * log2_determinant(square, &Vec::from_iter(square.iter().map(field::log2_norm)));
    lift::allow(context, what, bits, [operations, entries]).map(|()| context.expecting(bits))
}

/// log₂ of the largest minor, by elimination in floats. The rows are divided by 2 to the power of their `scales`.
fn log2_determinant(square: &[Vec<Scalar>], scales: &[f64]) -> f64 {
    const NOISE: f64 = 1e-11;
    let scaled = |(row, scale): (&Vec<Scalar>, &f64)| {
        let (shift, factor) = (*scale as u64, (-scale.trunc().max(0.0)).exp2());
        let long = |x: &Scalar| f64::rounding_from(field::constant(x) >> shift, Nearest).0;
        (shift as f64, row.iter().map(|x| field::word(x).map_or_else(|| long(x), |x| x as f64 * factor)).collect())
    };
    let (mut rows, mut bits): (Vec<(f64, Vec<f64>)>, f64) = (square.iter().zip(scales).map(scaled).collect(), 0.0);
    while let Some((scale, pivot_row)) = rows.pop() {
        let largest = pivot_row.iter().enumerate().max_by(|a, b| a.1.abs().total_cmp(&b.1.abs()));
        let Some((column, pivot)) = largest.filter(|(_, pivot)| pivot.abs() > NOISE) else { continue };
        bits += scale + pivot.abs().log2();
        for (_, row) in rows.iter_mut().filter(|(_, row)| row[column] != 0.0) {
            let factor = row[column] / pivot;
            row.iter_mut().zip(&pivot_row).for_each(|(x, y)| *x -= factor * y);
        }
    }
    bits
}

/// The most bits in the numerator of an entry of (rows of P⁻¹)·P − I.
pub fn inverse_bits(context: Context, rows: &[Vec<Scalar>], inverse: &[Scaled]) -> f64 {
    let norms = inverse.iter().map(|row| field::log2_norm(row.entries.iter().chain([&row.scale()])));
    norms.fold(0.0, f64::max) + field::height(rows.iter().flatten()) + field::table_height(context.field()) + 2.0
}

/// The operations, for each prime, of solving for a pencil witness in n variables.
pub fn witness(n: usize) -> f64 {
    work::product([n, n, n / 3 + 30])
}

/// Pays for the seven exact products of a slice and a vector that confirm a witness. `s` is its longest vector.
pub fn witness_products(context: Context, s: &Scaled) -> Result<f64, Error> {
    let (n, degree) = (s.entries.len(), context.field().degree());
    let cost = work::product([7, n, n, degree, degree]) * product_cost(context.bits(), field::bits(&s.entries));
    context.work().charge(WITNESS, cost).map(|()| cost)
}
