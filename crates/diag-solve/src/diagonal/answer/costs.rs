//! What the inverse and the pencil witness cost, and how long their numbers can get.

use crate::Error;
use crate::field::{self, Scalar, Scaled};
use crate::modular::Context;
use crate::work::{self, product_cost};

pub const INVERSE: &str = "inverting the change of variables";
pub const WITNESS: &str = "computing the witness";

/// The operations, for each prime, of inverting r rows of length n. There must be room for the result.
pub fn inverse(context: Context, r: usize, n: usize) -> Result<f64, Error> {
    context.work().hold(INVERSE, work::product([200, r, n, context.field().degree()]))?;
    Ok(work::product([r, n, r + 10]))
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
