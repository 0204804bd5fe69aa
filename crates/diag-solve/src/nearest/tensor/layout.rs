//! Where the coordinates of a form go in its catalecticant: the unfolding of its tensor, without repeated rows.

use diag_float::{Matrix, Number};

use super::monomials::{Monomial, Monomials, Numbering};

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
}

/// The matrix of these cells.
pub fn unfold<T: Number>(cells: &[Cell], coordinates: &[T], images: usize, operators: usize) -> Matrix<T> {
    let mut matrix = Matrix::zeros(images, operators);
    for cell in cells {
        matrix[(cell.image as usize, cell.operator as usize)] = coordinates[cell.term as usize].times(cell.factor);
    }
    matrix
}

/// Visits each divisor of one degree, with its quotient.
fn divisors(monomial: &[(u32, u32)], degree: u32, mut visit: impl FnMut(&Monomial, &Monomial)) {
    // The exponents that the divisor takes, in descending lexicographic order.
    let mut taken: smallvec::SmallVec<[u32; 8]> = monomial.iter().map(|_| 0).collect();
    let (mut from, mut left) = (0, degree);
    loop {
        for (taken, &(_, exponent)) in taken.iter_mut().zip(monomial).skip(from) {
            *taken = exponent.min(left);
            left -= *taken;
        }
        let part = |exponent: fn(u32, u32) -> u32| {
            let powers = monomial.iter().zip(&taken).map(|(&(variable, all), &taken)| (variable, exponent(all, taken)));
            powers.filter(|power| power.1 > 0).collect()
        };
        visit(&part(|_, taken| taken), &part(|all, taken| all - taken));
        let mut room = 0;
        let has_room_after = |&i: &usize| {
            let can_give = taken[i] > 0 && room > 0;
            room += monomial[i].1 - taken[i];
            can_give
        };
        let Some(giver) = (0..taken.len()).rev().find(has_room_after) else { return };
        taken[giver] -= 1;
        (from, left) = (giver + 1, 1 + taken[giver + 1..].iter().sum::<u32>());
    }
}
