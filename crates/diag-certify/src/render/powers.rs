//! A yes as a sum of powers.

use std::ops::Range;

use diag_format::{Block, Decomposition, Vector};
use malachite_base::num::arithmetic::traits::CheckedRoot;
use malachite_q::Rational;

use super::{Expr, Printer, map_coordinates, parse};

/// The variables in which the linear forms are written.
#[derive(Clone, Copy)]
pub enum Basis<'a> {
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

/// The two roots of a block, as middle ± radical.
pub struct Pair {
    pub middle: Expr,
    pub radical: Expr,
}

impl Printer<'_> {
    /// The summands of one form, then a remark on those that a summary leaves out.
    pub fn powers(self, answer: &Decomposition, form: usize, basis: Basis) -> Vec<Expr> {
        let notation = self.notation;
        let degree = self.vocabulary.certificate.forms[form].degree as usize;
        self.over_blocks(answer, |block, rows| {
            let power = |theta: &Expr| {
                let weight = self.sum(self.monomials(&block.weights[form], theta));
                let linear = self.linear_form(answer, rows.clone(), theta, basis);
                notation.product(weight, &notation.power(&linear, degree))
            };
            let theta = &self.vocabulary.theta;
            match self.roots(block) {
                Some(roots) => roots.iter().map(power).collect(),
                None => match power(theta) {
                    summand if summand.is_zero() => Vec::new(),
                    summand => {
                        let polynomial = self.polynomial(&block.polynomial, theta);
                        vec![notation.root_sum(&summand, &polynomial, theta, &self.vocabulary.root_sum)]
                    }
                },
            }
        })
    }

    /// The summands with each weight's root absorbed into its linear form, if `unit_weights` holds.
    pub fn unit_powers(self, answer: &Decomposition) -> Option<Vec<Expr>> {
        answer.properties.as_ref()?.unit_weights.filter(|&holds| holds)?;
        let degree = self.vocabulary.certificate.forms[0].degree;
        Some(self.over_blocks(answer, |block, rows| {
            let root = parse(&block.weights[0][0]).checked_root(u64::from(degree));
            let row = &answer.p[rows.start];
            let scale = root.expect("unit_weights says that the root is rational") / parse(&row.denominator);
            let terms = row.entries.iter().map(|(index, entry)| {
                let entries = vec![(*index, map_coordinates(entry, |value| value * &scale))];
                self.linear_in_x(&Expr::one(), &Vector { denominator: "1".to_owned(), entries })
            });
            vec![self.notation.power(&self.sum(terms), degree as usize)]
        }))
    }

    fn over_blocks(self, answer: &Decomposition, summands: impl Fn(&Block, Range<usize>) -> Vec<Expr>) -> Vec<Expr> {
        let shown = self.shown(answer.blocks.len());
        let blocks = runs(&answer.blocks).take(shown);
        let mut terms: Vec<_> =
            blocks.flat_map(|(block, rows)| summands(block, rows)).filter(|term| !term.is_zero()).collect();
        let left_out: usize = answer.blocks[shown..].iter().map(|block| block.polynomial.len() - 1).sum();
        terms.extend((left_out > 0).then(|| Expr::atom(format!("... {left_out} more powers"))));
        terms
    }

    /// L₀·x + θ·L₁·x + … for these rows of P.
    pub fn linear_form(self, answer: &Decomposition, rows: Range<usize>, theta: &Expr, basis: Basis) -> Expr {
        self.sum(rows.enumerate().map(|(exponent, row)| {
            let factor = self.notation.power(theta, exponent);
            match basis {
                Basis::Given => self.linear_in_x(&factor, &answer.p[row]),
                Basis::New(family) => self.notation.product(factor, &self.vocabulary.member(family, row)),
            }
        }))
    }

    /// The roots of a block, if they can be written out.
    pub fn roots(self, block: &Block) -> Option<Vec<Expr>> {
        let notation = self.notation;
        if let [constant, _] = block.polynomial.as_slice() {
            return Some(vec![notation.negate(self.number(constant))]);
        }
        let Pair { middle, radical } = self.pair(block)?;
        let signed = [radical.clone(), notation.negate(radical)];
        Some(signed.map(|radical| notation.sum([middle.clone(), radical])).into())
    }

    /// The roots of a quadratic block, where completing the square takes only rational arithmetic.
    pub fn pair(self, block: &Block) -> Option<Pair> {
        let [constant, linear, _] = block.polynomial.as_slice() else { return None };
        if !self.notation.has_radicals() || linear.contains(' ') {
            return None;
        }
        let middle = parse(linear) / Rational::from(-2);
        let (first, rest) =
            constant.split_once(' ').map_or((constant.as_str(), None), |(first, rest)| (first, Some(rest)));
        let mut radicand = (&middle * &middle - parse(first)).to_string();
        if let Some(rest) = rest {
            radicand = format!("{radicand} {}", map_coordinates(rest, |value| -value));
        }
        Some(Pair { middle: self.rational(&middle.to_string()), radical: self.square_root(&radicand) })
    }
}
