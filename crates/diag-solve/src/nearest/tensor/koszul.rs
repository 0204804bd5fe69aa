//! Koszul matrices. For directions u₀, u₁, u₂ one takes operators q₀, q₁, q₂ to the derivatives by the cross product
//! u × q. A power gives it rank 2, and it has three times the catalecticant's columns.

use std::sync::Arc;

use diag_float::{Matrix, Number};

use super::layout::{Cell, Layout};

/// What the Koszul matrices of one form of odd degree share.
pub struct Koszul {
    /// The first catalecticant, whose images are the terms of a derivative.
    pub first: Arc<Layout>,
    /// The middle catalecticant of a derivative.
    pub middle: Layout,
    /// Their terms count through the three derivatives.
    pub cells: Vec<Cell>,
}

impl Koszul {
    pub fn new(first: Arc<Layout>) -> Self {
        let middle = Layout::new(&first.images, first.images.degree / 2, |_| true);
        let [operators, images, terms] = [&middle.operators, &middle.images, &first.images].map(|it| it.len() as u32);
        let mut cells = Vec::with_capacity(6 * middle.cells.len());
        for c in 0..3 {
            for (direction, part, sign) in [((c + 1) % 3, (c + 2) % 3, 1.0), ((c + 2) % 3, (c + 1) % 3, -1.0)] {
                cells.extend(middle.cells.iter().map(|cell| Cell {
                    operator: part * operators + cell.operator,
                    image: c * images + cell.image,
                    term: direction * terms + cell.term,
                    factor: sign * cell.factor,
                }));
            }
        }
        Self { first, middle, cells }
    }

    /// The numbers of images and of operators.
    pub fn shape(&self) -> (usize, usize) {
        (3 * self.middle.images.len(), 3 * self.middle.operators.len())
    }

    /// The coordinates of T(u, ·, …, ·) for each column u, one after another.
    pub fn derivatives<T: Number>(&self, coordinates: &[T], directions: &Matrix<f64>) -> Vec<T> {
        let mut derivatives = Matrix::zeros(self.first.images.len(), directions.columns);
        for cell in &self.first.cells {
            let (entry, variable) = (coordinates[cell.term as usize].times(cell.factor), self.first.variable(cell));
            for j in 0..directions.columns {
                derivatives[(cell.image as usize, j)] += entry.times(directions[(variable, j)]);
            }
        }
        derivatives.entries
    }
}
