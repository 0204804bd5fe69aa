//! Matrices and polynomials over the base field, as the steps hand them out.

use std::fmt;
use std::sync::Arc;

use crate::field::{Scalar, Tower};
use crate::form::Problem;

/// An exact matrix over the base field. It displays as aligned rows.
#[derive(Clone, Debug)]
pub struct Matrix {
    pub(super) tower: Arc<Tower>,
    pub(super) rows: Vec<Vec<Scalar>>,
}

impl Matrix {
    pub(super) fn new(problem: &Problem, rows: Vec<Vec<Scalar>>) -> Self {
        Self { tower: Arc::clone(&problem.tower), rows }
    }

    /// The rows, with each entry as it could be typed, such as `-3/4` or `1 + sqrt(2)`.
    pub fn entries(&self) -> Vec<Vec<String>> {
        self.rows.iter().map(|row| self.tower.texts(row)).collect()
    }
}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let rows = diag_print::aligned(&self.entries(), "  ");
        f.write_str(&Vec::from_iter(rows.iter().map(|row| format!("[ {row} ]"))).join("\n"))
    }
}

/// An exact polynomial in one variable, which displays as λ.
#[derive(Clone, Debug)]
pub struct Polynomial {
    tower: Arc<Tower>,
    pub(super) coefficients: Vec<Scalar>,
}

impl Polynomial {
    pub(super) fn new(problem: &Problem, coefficients: Vec<Scalar>) -> Self {
        Self { tower: Arc::clone(&problem.tower), coefficients }
    }

    /// The coefficients from the constant term up, each as it could be typed.
    pub fn coefficients(&self) -> Vec<String> {
        self.tower.texts(&self.coefficients)
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.tower.polynomial_text(&self.coefficients, "λ"))
    }
}
