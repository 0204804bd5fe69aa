//! Reads the certificate's values, and checks that each has the shape that "Values" in `docs/format.md` gives it.

use diag_format::limits::{DEGREE, DIGITS, TERMS};
use diag_format::{Matrix, Polynomial, Slice, Term, Vector, name::quote};

use crate::internal::*;

pub(crate) fn integer(text: &str) -> Result {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let starts_well = text == "0" || matches!(digits.as_bytes(), [b'1'..=b'9', ..]);
    ensure!(Shape: starts_well && digits.bytes().all(|c| c.is_ascii_digit()), "{} is not an integer", quote(text))?;
    ensure!(Limit: digits.len() <= DIGITS, "a number has more digits than the limit of {DIGITS}")
}

pub(crate) fn denominator(text: &str) -> Result {
    ensure!(Shape: text != "0", "a denominator is zero")?;
    ensure!(Shape: !text.starts_with('-'), "the denominator {} is not a positive integer", quote(text))?;
    integer(text)
}

pub(crate) fn rational(text: &str) -> Result {
    text.split_once('/').map_or_else(|| integer(text), |(top, bottom)| integer(top).and(denominator(bottom)))
}

fn increasing<T>(pairs: &[(u32, T)], bound: usize) -> Result {
    ensure!(Shape: pairs.is_sorted_by(|a, b| a.0 < b.0), "the indices do not strictly increase")?;
    let Some((last, _)) = pairs.last() else { return Ok(()) };
    ensure!(Shape: size(*last) < bound, "the index {last} is not below {bound}")
}

/// Checks a monomial of a list in descending order.
pub(crate) fn next_monomial<'a>(it: &'a Monomial, degree: u32, n: usize, before: &mut Option<&'a Monomial>) -> Result {
    increasing(it, n)?;
    ensure!(Shape: it.iter().all(|&(_, exponent)| exponent > 0), "it has an exponent 0")?;
    ensure!(Shape: total_degree(it) == u64::from(degree), "it does not have degree {degree}")?;
    let follows = before.replace(it).is_none_or(|before| compare(before, it).is_gt());
    ensure!(Shape: follows, "it repeats a monomial, or is out of order")
}

impl<E: Engine> Read for E {}

pub(crate) trait Read: Engine {
    fn read_number(&self, text: &str) -> Result<Self::Number> {
        for (i, coordinate) in text.split(' ').enumerate() {
            ensure!(Shape: i < self.degree(), "{} has too many coordinates", quote(text))?;
            rational(coordinate)?;
        }
        self.number(text)
    }

    fn read_decimal(&self, text: &str) -> Result<Self::Number> {
        let (mantissa, exponent) = text.split_once("e-").map_or((text, None), |(a, b)| (a, Some(b)));
        let digits = match mantissa.as_bytes() {
            [b'0'] if exponent.is_none() => Some(0),
            [b'1'..=b'9'] => Some(0),
            [b'1'..=b'9', b'.', rest @ ..] if rest.iter().all(u8::is_ascii_digit) => {
                Some(rest.len()).filter(|k| (1..=16).contains(k))
            }
            _ => None,
        };
        let shift = exponent.map_or(Some(0), |it| denominator(it).ok().and(it.parse().ok()).filter(|&it| it <= 300));
        let Some((digits, shift)) = digits.zip(shift) else { return fail!(Shape, "{} is not a decimal", quote(text)) };
        self.number(&format!("{}/1{}{}", mantissa.replace('.', ""), "0".repeat(digits), "0".repeat(shift)))
    }

    fn read_monic(&self, given: &Polynomial) -> Result<Vec<Self::Number>> {
        let m = each("`polynomial`: coefficient", given, |x| self.read_number(x))?;
        let [_, .., top] = m.as_slice() else { return fail!(Shape, "`polynomial`: the degree is below 1") };
        ensure!(Shape: self.is_one(top)?, "`polynomial` is not monic").map(|()| m)
    }

    fn read_residue(&self, given: &Polynomial, m: &[Self::Number]) -> Result<Vec<Self::Number>> {
        ensure!(Shape: given.len() < m.len(), "a residue has more than {} numbers", m.len().saturating_sub(1))?;
        given.iter().map(|x| self.read_number(x)).collect()
    }

    fn read_row(&self, given: &Vector, n: usize) -> Result<Row<Self::Number>> {
        increasing(&given.entries, n).and(denominator(&given.denominator))?;
        let entries = given.entries.iter().map(|(index, x)| Ok((size(*index), self.read_number(x)?)));
        Ok((entries.collect::<Result<_>>()?, self.number(&given.denominator)?))
    }

    fn read_vector(&self, name: &str, given: &Vector, n: usize) -> Result<Self::Matrix> {
        self.matrix(n, std::iter::once(within(name, self.read_row(given, n))))
    }

    fn read_matrix(&self, name: &str, rows: &Matrix, n: usize) -> Result<Self::Matrix> {
        ensure!(Shape: rows.len() == n, "{name}: there are {} rows, not {n}", rows.len())?;
        let rows = rows.iter().enumerate().map(|(i, row)| within(format_args!("row {i}"), self.read_row(row, n)));
        within(name, self.matrix(n, rows))
    }

    fn read_terms<'a>(&self, degree: u32, given: &'a [Term], n: usize) -> Result<Terms<'a, Self::Number>> {
        ensure!(Limit: degree <= DEGREE, "the degree is above the limit of {DEGREE}")?;
        ensure!(Limit: given.len() <= TERMS, "there are more terms than the limit of {TERMS}")?;
        let mut before = None;
        each("term", given, |(coefficient, monomial)| {
            next_monomial(monomial, degree, n, &mut before)?;
            let coefficient = self.read_number(coefficient)?;
            ensure!(Shape: !self.is_zero(&coefficient), "it has the coefficient 0")?;
            Ok((monomial.as_slice(), coefficient))
        })
    }

    /// Computes a slice of forms in n variables.
    fn read_slice(&self, given: &Slice, forms: &[Self::Form<'_>], n: usize) -> Result<Self::Matrix> {
        let points = each("point", given, |point| {
            increasing(&point.at, n)?;
            Ok((within("its form", at(forms, size(point.form)))?, point.at.as_slice()))
        })?;
        self.hessians(n, &points)
    }
}
