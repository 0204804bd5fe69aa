//! Reducing forms to their essential variables.

use crate::Error;
use crate::algebra::matrix::{self, Echelon, Matrix};
use crate::error::OrRetry;
use crate::field::residues::{Residues, modulo};
use crate::field::{Field, Scaled};
use crate::form::slices::gradient;
use crate::form::{System, substitute};
use crate::modular::Context;
use crate::modular::lift::lift;
use crate::work;

const WHAT: &str = "finding the essential variables";

/// f(x) = g(R·x), with g nondegenerate.
pub struct Reduction {
    /// R, in reduced echelon form.
    pub rows: Matrix<Field>,
    pub pivots: Vec<usize>,
    /// g, which is f with the variables that are no pivots set to 0.
    pub system: System,
}

impl Reduction {
    /// The gradients at all points span the rows of R. A prime can only lower their rank, and the identity is confirmed.
    pub fn new(context: Context, system: &System) -> Result<Self, Error> {
        let (context, field, n) = (context.about(system.coefficients()), context.field(), system.variables);
        context.work().hold(WHAT, 64.0 * (n as f64).powi(2))?;
        let operations = n as f64 * (system.pass_cost() + work::product([n, n]));
        context.retry(WHAT, |context| {
            context.work().charge(WHAT, context.cost(operations))?;
            let pivots =
                modulo!(field, context.first_prime(), |ring| Some(span(context, ring, system)?.pivots)).or_retry()?;
            if pivots.len() == n {
                return Ok(Self { rows: matrix::identity(field, n), pivots, system: system.clone() });
            }
            let rows =
                Scaled::matrix(lift!(context, WHAT, operations, |ring| Some(span(context, ring, system)?.rows))?);
            let reduced = system.restrict(&pivots);
            (rows.len() == pivots.len() && substitute(context, &reduced, &rows, n)? == *system).or_retry()?;
            Ok(Self { rows, pivots, system: reduced })
        })
    }
}

/// The span of the gradients at random points, until a point adds nothing.
fn span<R: Residues>(context: Context, ring: &R, system: &System) -> Option<Echelon<R::Elem>> {
    let (mut random, mut span) = (context.random(), Echelon::default());
    for form in &system.forms {
        while span.rank() < system.variables
            && span.insert(ring, gradient(ring, form, &random.integers(system.variables, 1 << 30))?)?
        {}
    }
    Some(span.reduced(ring))
}
