//! Matrices and polynomials over the base field, as the steps hand them out.

use std::fmt;
use std::sync::Arc;

use crate::Problem;
use crate::field::{self, Scalar, Tower};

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
        self.rows.iter().map(|row| row.iter().map(|x| self.tower.text(x)).collect()).collect()
    }
}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let entries = self.entries();
        let width = |j: usize| entries.iter().map(|row| row[j].chars().count()).max().unwrap_or(0);
        let widths: Vec<_> = (0..entries.first().map_or(0, Vec::len)).map(width).collect();
        let cell = |(text, width): (&String, &usize)| " ".repeat(width - text.chars().count()) + text;
        let line =
            |row: &Vec<String>| format!("[ {} ]", row.iter().zip(&widths).map(cell).collect::<Vec<_>>().join("  "));
        f.write_str(&entries.iter().map(line).collect::<Vec<_>>().join("\n"))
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
        self.coefficients.iter().map(|x| self.tower.text(x)).collect()
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&field::polynomial_text(&self.tower, &self.coefficients, "λ"))
    }
}
