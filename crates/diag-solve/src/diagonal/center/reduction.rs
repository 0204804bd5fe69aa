//! Reducing forms to their essential variables.

use std::borrow::Cow;

use crate::Error;
use crate::algebra::matrix::{self, Echelon, Matrix};
use crate::error::OrRetry;
use crate::field::residues::{Residues, modulo};
use crate::field::{Field, Scaled};
use crate::form::slices::{Slice, gradient};
use crate::form::{System, substitute};
use crate::modular::Context;
use crate::modular::lift::lift;
use crate::work;

const WHAT: &str = "finding the essential variables";

/// f(x) = g(R·x), with g nondegenerate.
pub struct Reduction<'a> {
    /// R, in reduced echelon form.
    pub rows: Matrix<Field>,
    pub pivots: Vec<usize>,
    /// g, which is f with the variables that are no pivots set to 0.
    pub system: Cow<'a, System>,
}

impl<'a> Reduction<'a> {
    /// The gradients at all points span the rows of R. A prime can only lower their rank, and the identity is confirmed.
    pub fn new(context: Context, system: &'a System) -> Result<Self, Error> {
        let (context, field, n) = (context.about(system.coefficients()), context.field(), system.variables);
        context.work().hold(WHAT, 64.0 * (n as f64).powi(2))?;
        let operations = 4.0 * (system.pass_cost() + work::product([n, n, n]));
        context.retry(WHAT, |context| {
            context.work().charge(WHAT, context.cost(operations))?;
            let pivots =
                modulo!(field, context.first_prime(), |ring| Some(span(context, ring, system)?.pivots)).or_retry()?;
            if pivots.len() == n {
                return Ok(Self { rows: matrix::identity(field, n), pivots, system: Cow::Borrowed(system) });
            }
            let rows =
                Scaled::matrix(lift!(context, WHAT, operations, |ring| Some(span(context, ring, system)?.rows))?);
            let reduced = system.restrict(&pivots);
            (rows.len() == pivots.len()).or_retry()?;
            substitute::confirm_sum(context, system, &[(&reduced, &rows)])?;
            Ok(Self { rows, pivots, system: Cow::Owned(reduced) })
        })
    }
}

/// The span of the gradients. From degree 2 on the rows of a slice lie in it, so slices are taken until one adds nothing.
fn span<R: Residues>(context: Context, ring: &R, system: &System) -> Option<Echelon<R::Elem>> {
    let (n, mut random, mut span) = (system.variables, context.random(), Echelon::default());
    if system.degree() < 2 {
        return Echelon::of(ring, [gradient(ring, &system.forms[0], &vec![1; n])?]);
    }
    let (coefficients, mut rank) = (system.reduce(ring)?, None);
    while rank.replace(span.rank()) != Some(span.rank()) && span.rank() < n {
        for row in Slice::random(&mut random, system, 1, 1 << 30).matrix(ring, system, &coefficients)? {
            span.insert(ring, row)?;
        }
    }
    Some(span.reduced(ring))
}
