//! Harrison's center {X : H·X is symmetric}, and what is built on it.

pub mod element;
pub mod equations;
pub mod membership;
pub mod reduction;
mod seeds;
pub mod spectrum;

use equations::Equations;
use membership::Hessians;

use crate::Error;
use crate::algebra::Ring;
use crate::algebra::matrix::{self, Matrix};
use crate::error::OrRetry;
use crate::field::{self, Field, Scalar};
use crate::form::System;
use crate::modular::Context;
use crate::modular::lift::lift;

/// A confirmed basis of the center: the reduced echelon one, scaled to integers.
///
/// A prime can only enlarge the space of solutions, so once its basis is confirmed, none is missing.
pub fn basis(context: Context, system: &System) -> Result<Vec<Matrix<Field>>, Error> {
    let context = context.about(system.coefficients());
    context.retry("computing the center", |context| {
        let equations = Equations::new(context, system)?;
        if equations.dimension == 1 {
            return Ok(vec![matrix::identity(context.field(), system.variables)]);
        }
        let hessians = Hessians::new(context, system)?;
        let lifted = lift!(context, "computing the center", equations.operations(), |ring| {
            equations.solve(ring, &equations.matrices(ring)?)
        })?;
        let basis: Vec<_> = lifted.iter().map(|x| matrix::rows(&x.entries, system.variables)).collect();
        for x in &basis {
            hessians.admit(context, x)?.or_retry()?;
        }
        Ok(basis)
    })
}

/// The matrix scaled to integers without a common factor.
pub fn primitive(field: &Field, rows: &[Vec<Scalar>]) -> Matrix<Field> {
    let scale = field::rational(field::primitive(rows.iter().flatten()));
    rows.iter().map(|row| field.scaled(row, &scale)).collect()
}
