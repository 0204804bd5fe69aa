//! Linear and quadratic forms, which are always diagonalizable.

use super::squares;
use crate::Error;
use crate::algebra::Ring;
use crate::diagonal::answer::Decomposition;
use crate::field::{self, Scalar};
use crate::form::System;
use crate::form::blocks::Block;
use crate::modular::Context;

/// A confirmed decomposition of one nonzero form of degree 1 or 2, in which every variable occurs.
pub fn solve(context: Context, system: &System) -> Result<Decomposition, Error> {
    let context = context.about(system.coefficients());
    context.retry(squares::WHAT, |context| {
        if system.degree() == 2 {
            return squares::complete(context, system);
        }
        let (field, coefficients) = (context.field(), &system.forms[0].terms.coefficients);
        context.work().charge("scaling a linear form", context.exact_cost(3.0 * coefficients.len() as f64))?;
        let row: Vec<Scalar> = field.scaled(coefficients, &field.inv(&coefficients[0]).unwrap_or_default());
        Decomposition::confirm(context, system, vec![Block::linear(field, field::Scaled::of(&row).entries)])
    })
}
