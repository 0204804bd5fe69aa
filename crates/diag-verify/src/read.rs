//! Turns the certificate's values into numbers, vectors and matrices, checking their shapes.

use diag_format as format;
use num_bigint::BigInt;
use num_traits::Zero;

use crate::arithmetic::matrix::{Matrix, Vector};
use crate::arithmetic::number::{Number, Ring};
use crate::arithmetic::residue::Modulus;
use crate::error::{Result, Within, size};

/// The start of a text from the certificate, safe to print.
pub(crate) fn quote(text: &str) -> String {
    let start: String = text.chars().take(40).flat_map(char::escape_default).collect();
    format!("\"{start}{}\"", if text.chars().nth(40).is_some() { "..." } else { "" })
}

fn is_natural(text: &str) -> bool {
    matches!(text.as_bytes(), [b'0'] | [b'1'..=b'9', ..]) && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_integer(text: &str) -> bool {
    text != "-0" && is_natural(text.strip_prefix('-').unwrap_or(text))
}

/// Checks that indices strictly increase and are below a bound.
pub(crate) fn increasing<T>(pairs: &[(u32, T)], bound: usize) -> Result {
    ensure!(Shape: pairs.is_sorted_by(|a, b| a.0 < b.0), "the indices do not strictly increase");
    match pairs.last() {
        Some(&(last, _)) if size(last) >= bound => fail!(Shape, "the index {last} is not below {bound}"),
        _ => Ok(()),
    }
}

impl Ring {
    pub(crate) fn read_integer(&self, text: &str) -> Result<BigInt> {
        ensure!(Shape: is_integer(text), "{} is not an integer", quote(text));
        match text.strip_prefix('-') {
            Some(digits) => Ok(-self.meter.decimal(digits.as_bytes())?),
            None => self.meter.decimal(text.as_bytes()),
        }
    }

    fn read_denominator(&self, text: &str) -> Result<BigInt> {
        ensure!(Shape: is_natural(text), "the denominator {} is not a positive integer", quote(text));
        let denominator = self.read_integer(text)?;
        ensure!(Shape: !denominator.is_zero(), "a denominator is zero");
        Ok(denominator)
    }

    pub(crate) fn read_rational(&self, text: &str) -> Result<Number> {
        let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
        self.fraction(vec![self.read_integer(numerator)?], self.read_denominator(denominator)?)
    }

    pub(crate) fn read_number(&self, text: &str) -> Result<Number> {
        if let (true, Ok(small)) = (is_integer(text), text.parse()) {
            return Ok(Number::Small(small));
        }
        let mut coordinates = Vec::new();
        for part in text.split(' ') {
            ensure!(Shape: coordinates.len() < self.degree(), "{} has too many coordinates", quote(text));
            coordinates.push(((), self.read_rational(part)?));
        }
        let denominator = self.clear(&mut coordinates, false)?;
        self.fraction(coordinates.iter().map(|(_, x)| x.rational().unwrap_or_default()).collect(), denominator)
    }

    pub(crate) fn read_modulus(&self, polynomial: &format::Polynomial) -> Result<Modulus> {
        let coefficients = polynomial.iter().map(|x| self.read_number(x)).collect::<Result<_>>();
        coefficients.and_then(|coefficients| Modulus::new(self, coefficients)).within("`polynomial`")
    }

    pub(crate) fn read_residue(&self, residue: &format::Polynomial, modulus: &Modulus) -> Result<Vec<Number>> {
        ensure!(Shape: residue.len() <= modulus.degree(), "a residue has more than {} numbers", modulus.degree());
        residue.iter().map(|x| self.read_number(x)).collect()
    }

    pub(crate) fn read_vector(&self, vector: &format::Vector, length: usize) -> Result<Vector> {
        increasing(&vector.entries, length)?;
        let entries = vector.entries.iter().map(|(index, x)| Ok((size(*index), self.read_number(x)?)));
        Vector::over(self, entries.collect::<Result<_>>()?, &self.read_denominator(&vector.denominator)?)
    }

    pub(crate) fn read_matrix(&self, rows: &format::Matrix, n: usize) -> Result<Matrix> {
        ensure!(Shape: rows.len() == n, "there are {} rows, not {n}", rows.len());
        Matrix::new(n, rows.iter().enumerate().map(|(i, row)| self.read_vector(row, n).within_item("row", i)))
    }
}
