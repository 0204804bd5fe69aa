//! A yes as a sum of powers.

use std::ops::Range;

use diag_format::{Block, Decomposition, Form, Vector};
use diag_print::{Expr, Printer, map_coordinates, parse};
use malachite_base::num::arithmetic::traits::CheckedRoot;

use crate::blocks;

/// The variables in which the linear forms are written.
#[derive(Clone, Copy)]
pub enum Coordinates<'a> {
    /// Those of the input, x.
    Given,
    /// z = P·x, a family with this name.
    New(&'a str),
}

/// Each block with its rows of P.
pub fn runs(blocks: &[Block]) -> impl Iterator<Item = (&Block, Range<usize>)> {
    blocks.iter().scan(0, |next, block| {
        let first = *next;
        *next += block.polynomial.len() - 1;
        Some((block, first..*next))
    })
}

pub fn essential_variables(answer: &Decomposition) -> usize {
    answer.blocks.iter().map(|block| block.polynomial.len() - 1).sum()
}

/// The weights and the polynomials of the blocks.
pub fn numbers_in_blocks(answer: &Decomposition) -> impl Iterator<Item = &String> {
    answer.blocks.iter().flat_map(|block| block.weights.iter().flatten().chain(&block.polynomial))
}

/// Writes the summands of a yes.
#[derive(Clone, Copy)]
pub struct Powers<'a> {
    pub printer: Printer<'a>,
    pub forms: &'a [Form],
    pub answer: &'a Decomposition,
}

impl Powers<'_> {
    /// The summands of one form, then a remark on those that a summary leaves out.
    pub fn of(self, form: usize, coordinates: Coordinates) -> Vec<Expr> {
        self.over_blocks(|block, rows| {
            let linear = |theta: &Expr| self.linear_form(rows.clone(), theta, coordinates);
            blocks::summands(self.printer, [&block.polynomial, &block.weights[form]], self.forms[form].degree, linear)
        })
    }

    /// The summands with each weight's root absorbed into its linear form, if `unit_weights` holds.
    pub fn with_unit_weights(self) -> Option<Vec<Expr>> {
        self.answer.properties.as_ref()?.unit_weights.filter(|&holds| holds)?;
        let degree = self.forms[0].degree;
        Some(self.over_blocks(|block, rows| {
            let root = parse(&block.weights[0][0]).checked_root(u64::from(degree));
            let row = &self.answer.p[rows.start];
            let scale = root.expect("unit_weights says that the root is rational") / parse(&row.denominator);
            let terms = row.entries.iter().map(|(index, entry)| {
                let entries = vec![(*index, map_coordinates(entry, |value| value * &scale))];
                self.printer.linear_in_x(&Expr::one(), &Vector { denominator: "1".to_owned(), entries })
            });
            vec![self.printer.notation.power(&self.printer.sum(terms), degree as usize)]
        }))
    }

    fn over_blocks(self, summands: impl Fn(&Block, Range<usize>) -> Vec<Expr>) -> Vec<Expr> {
        let shown = self.printer.shown(self.answer.blocks.len());
        let blocks = runs(&self.answer.blocks).take(shown);
        let mut terms: Vec<_> =
            blocks.flat_map(|(block, rows)| summands(block, rows)).filter(|term| !term.is_zero()).collect();
        let left_out: usize = self.answer.blocks[shown..].iter().map(|block| block.polynomial.len() - 1).sum();
        terms.extend((left_out > 0).then(|| self.printer.notation.omission(left_out, "powers")));
        terms
    }

    /// L₀·x + θ·L₁·x + … for these rows of P.
    pub fn linear_form(self, rows: Range<usize>, theta: &Expr, coordinates: Coordinates) -> Expr {
        let Coordinates::New(family) = coordinates else {
            return blocks::linear_form(self.printer, &self.answer.p[rows], theta);
        };
        let (notation, vocabulary) = (self.printer.notation, self.printer.vocabulary);
        self.printer.sum(
            rows.enumerate()
                .map(|(j, row)| notation.product(notation.power(theta, j), &vocabulary.member(family, row))),
        )
    }
}
