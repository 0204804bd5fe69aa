//! A block of conjugate powers as expressions.

use diag_format::{Polynomial, Vector};
use diag_print::{Expr, Printer};

/// L₀·x + θ·L₁·x + …
pub fn linear_form(printer: Printer, rows: &[Vector], theta: &Expr) -> Expr {
    printer.sum(rows.iter().enumerate().map(|(j, row)| printer.linear_in_x(&printer.notation.power(theta, j), row)))
}

/// One summand for each root of the polynomial if those can be written, and else one sum over them.
pub fn summands(
    printer: Printer,
    [polynomial, weight]: [&Polynomial; 2],
    degree: u32,
    linear: impl Fn(&Expr) -> Expr,
) -> Vec<Expr> {
    let (notation, theta) = (printer.notation, &printer.vocabulary.theta);
    let power = |theta: &Expr| {
        notation
            .product(printer.sum(printer.monomials(weight, theta)), &notation.power(&linear(theta), degree as usize))
    };
    match printer.roots(polynomial) {
        Some(roots) => roots.iter().map(power).collect(),
        None => match power(theta) {
            summand if summand.is_zero() => Vec::new(),
            summand => vec![notation.root_sum(
                &summand,
                &printer.polynomial(polynomial, theta),
                theta,
                &printer.vocabulary.root_sum,
            )],
        },
    }
}
