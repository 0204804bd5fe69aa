//! Where the coordinates of a form go in its catalecticant: the unfolding of its tensor, without repeated rows.

use diag_float::{Matrix, Number};

use super::monomials::{Monomials, Numbering};
use crate::form::monomials::divisors;

/// The entry for an operator x^β and an image x^γ is `factor` times the form's coordinate at x^(β+γ).
#[derive(Clone, Copy)]
pub struct Cell {
    pub operator: u32,
    pub image: u32,
    pub term: u32,
    pub factor: f64,
}

/// The catalecticant of one order. Its matrix has a column for each operator, and the same norm as the form.
pub struct Layout {
    pub operators: Monomials,
    pub images: Monomials,
    pub cells: Vec<Cell>,
}

impl Layout {
    /// For the terms that `is_present` accepts.
    pub fn new(terms: &Monomials, order: u32, is_present: impl Fn(usize) -> bool) -> Self {
        let (mut operators, mut images, mut cells) = (Numbering::default(), Numbering::default(), Vec::new());
        for (term, monomial) in terms.list.iter().enumerate().filter(|(term, _)| is_present(*term)) {
            divisors(monomial, order, |operator, image| {
                let (operator, image) = (operators.number(operator), images.number(image));
                cells.push(Cell { operator, image, term: term as u32, factor: 0.0 });
            });
        }
        let ((operators, rows), (images, columns)) = (operators.sorted(order), images.sorted(terms.degree - order));
        for Cell { operator, image, term, factor } in &mut cells {
            (*operator, *image) = (rows[*operator as usize], columns[*image as usize]);
            *factor = operators.roots[*operator as usize] / terms.roots[*term as usize] * images.roots[*image as usize];
        }
        Self { operators, images, cells }
    }

    /// In the first catalecticant, the variable that a cell's operator is.
    pub fn variable(&self, cell: &Cell) -> usize {
        self.operators.list[cell.operator as usize][0].0 as usize
    }
}

/// The matrix of these cells.
pub fn unfold<T: Number>(cells: &[Cell], coordinates: &[T], images: usize, operators: usize) -> Matrix<T> {
    let mut matrix = Matrix::zeros(images, operators);
    for cell in cells {
        matrix[(cell.image as usize, cell.operator as usize)] = coordinates[cell.term as usize].times(cell.factor);
    }
    matrix
}
