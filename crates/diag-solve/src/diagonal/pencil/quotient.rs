//! M = A⁻¹·B, which lies in the center if the slices commute.

use crate::algebra::Ring;
use crate::algebra::matrix::{self, Lu, Matrix};
use crate::diagonal::center::spectrum::{Element, Operator};
use crate::field::residues::Residues;
use crate::form::System;
use crate::form::slices::Pencil;
use crate::work;

/// The quotient on the variables at A's pivots.
pub struct Quotient<'a> {
    pub system: &'a System,
    pub pencil: &'a Pencil,
    pub pivots: &'a [usize],
}

impl Operator for Quotient<'_> {
    fn operations(&self) -> f64 {
        2.0 * self.pencil.slice.points.len() as f64 * self.system.pass_cost()
    }

    fn element<R: Residues>(&self, ring: &R) -> Option<Element<R::Elem>> {
        let [a, b] = self.pencil.matrices(ring, self.system, &self.system.reduce(ring)?)?;
        Some(element(ring, [&a, &b], self.pivots, &Lu::new(ring, matrix::principal(&a, self.pivots))?))
    }
}

/// From A, B and the invertible part of A.
pub fn element<R: Ring>(ring: &R, [a, b]: [&Matrix<R>; 2], pivots: &[usize], square: &Lu<R::Elem>) -> Element<R::Elem> {
    let solve = |row: &[R::Elem]| square.solve(ring, &matrix::select(row, pivots));
    let column = |(j, row): (usize, &Vec<R::Elem>)| match pivots.binary_search(&j) {
        Ok(place) => matrix::unit(ring, pivots.len(), place),
        Err(_) => solve(row),
    };
    let columns = work::map(pivots, work::product([pivots.len(); 3]), |&j| solve(&b[j]));
    Element { matrix: matrix::transpose(&columns), reduction: a.iter().enumerate().map(column).collect() }
}
