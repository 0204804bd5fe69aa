//! Linear and quadratic forms, which are always diagonalizable.

use crate::Error;
use crate::algebra::Ring;
use crate::algebra::matrix::{self, Matrix};
use crate::diagonal::answer::Decomposition;
use crate::field::residues::Residues;
use crate::form::System;
use crate::form::blocks::Block;
use crate::form::slices::{Slice, gradient};
use crate::modular::Context;
use crate::modular::lift::lift;

const WHAT: &str = "completing squares";

/// A confirmed decomposition of one nonzero form of degree 1 or 2.
pub fn solve(context: Context, system: &System) -> Result<Decomposition, Error> {
    let (context, n) = (context.about(system.coefficients()), system.variables);
    let size = if system.degree() == 1 { n as f64 } else { (n as f64).powi(2) };
    context.work().hold(WHAT, 64.0 * size)?;
    let ones = Slice { points: vec![vec![1; n]] };
    context.retry(WHAT, |context| {
        let operations = system.pass_cost() + size * if system.degree() == 1 { 10.0 } else { n as f64 };
        let rows = lift!(context, WHAT, operations, |ring| {
            let rows = match system.degree() {
                1 => vec![gradient(ring, &system.forms[0], &ones.points[0])?],
                _ => squares(ring, ones.matrix(ring, system, &system.reduce(ring)?)?)?,
            };
            rows.iter().map(|row| Some(ring.scaled(row, &ring.inv(row.iter().find(|x| !ring.is_zero(x))?)?))).collect()
        })?;
        Decomposition::confirm(
            context,
            system,
            rows.into_iter().map(|row| Block::linear(context.field(), row.entries)).collect(),
        )
    })
}

/// Lagrange's method: for any v with vᵀ·A·v ≠ 0, taking away the square of A·v lowers the rank.
fn squares<R: Residues>(ring: &R, mut a: Matrix<R>) -> Option<Matrix<R>> {
    let (n, mut rows) = (a.len(), Vec::new());
    loop {
        let diagonal = (0..n).find(|&i| !ring.is_zero(&a[i][i])).map(|i| vec![i]);
        let pair = || (0..n).find_map(|i| Some(vec![i, a[i].iter().position(|x| !ring.is_zero(x))?]));
        let Some(support) = diagonal.or_else(pair) else { return Some(rows) };
        let v = matrix::spread(ring, vec![ring.one(); 2], &support, n);
        let row = matrix::combine(ring, &v, &a);
        let scale = ring.neg(&ring.inv(&ring.dot(&row, &v))?);
        for (target, x) in a.iter_mut().zip(&row).filter(|(_, x)| !ring.is_zero(x)) {
            ring.add_scaled(target, &ring.mul(x, &scale), &row);
        }
        rows.push(row);
    }
}
