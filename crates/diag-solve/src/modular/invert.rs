//! Inverses modulo a polynomial over the base field.

use super::Context;
use super::lift::{confirm, lift};
use crate::algebra::quotient::Quotient;
use crate::algebra::{Ring, poly};
use crate::field::residues::Residues;
use crate::field::{self, Scalar, Scaled};

/// The confirmed inverse of a unit modulo a monic polynomial.
pub fn invert(context: Context, modulus: &[Scalar], unit: &[Scalar]) -> Result<Vec<Scalar>, crate::Error> {
    let field = context.field();
    if let [value] = unit
        && let Some(inverse) = field.inv(value)
    {
        return Ok(vec![inverse]);
    }
    let k = modulus.len() as f64;
    let context = context.about(modulus.iter().chain(unit));
    context.retry("an inverse in a block", |context| {
        let inverse = lift!(context, "an inverse in a block", 10.0 * k * k, |ring| {
            let modulus = ring.reduce(modulus)?;
            let algebra = Quotient::new(ring, &modulus);
            Some(vec![algebra.coordinates(algebra.inv(&algebra.reduce(&ring.reduce(unit)?))?)])
        })?;
        let inverse = poly::trimmed(field, Scaled::matrix(inverse).remove(0));
        let steps = unit.len() as f64 * (field::height(modulus) + field::table_height(field));
        let bits = field::height(unit) + field::height(&inverse) + steps + 1.0;
        confirm!(context, "an inverse in a block", bits, 4.0 * k * k, |ring| {
            let product = poly::mul(ring, &ring.reduce(unit)?, &ring.reduce(&inverse)?);
            Some(poly::div_rem(ring, &product, &ring.reduce(modulus)?).1 == [ring.one()])
        })?;
        Ok(inverse)
    })
}
