//! Elements of the base field as text: for certificates, and for people.

use std::fmt::Write;
use std::str::FromStr;

use diag_format::{Number, limits};
use diag_print::{Expr, Notation, Printer, Vocabulary};
use malachite_nz::integer::Integer;
use malachite_q::Rational;

use super::{Meaning, Scalar, Storey, Tower, bits, small, word};
use crate::Error;

/// The spelling of a certificate.
pub fn number(a: &Scalar) -> Number {
    if let Some(small) = word(a) {
        return itoa::Buffer::new().format(small).to_owned();
    }
    let mut text = String::with_capacity((bits([a]) / 3.0) as usize * a.len());
    for x in a {
        text.extend((!text.is_empty()).then_some(' '));
        match small(x) {
            Some(small) => text += itoa::Buffer::new().format(small),
            // Writing to a string cannot fail.
            None => _ = write!(text, "{x}"),
        }
    }
    text
}

pub fn numbers(values: &[Scalar]) -> Vec<Number> {
    values.iter().map(number).collect()
}

impl Tower {
    /// Prints over this field, in these variables.
    pub fn print<T>(&self, variables: &[String], print: impl FnOnce(Printer) -> T) -> T {
        print(Vocabulary::new(&self.encode(), variables, Notation::PLAIN).in_full())
    }

    /// Each element as it could be typed.
    pub fn texts(&self, values: &[Scalar]) -> Vec<String> {
        self.print(&[], |printer| values.iter().map(|a| printer.number(&number(a)).to_string()).collect())
    }

    pub fn polynomial_text(&self, polynomial: &[Scalar], unknown: &str) -> String {
        self.print(&[], |printer| printer.polynomial(&numbers(polynomial), &Expr::atom(unknown)).to_string())
    }

    pub fn encode(&self) -> Vec<diag_format::Generator> {
        let encode = |generator: &Storey| {
            let index = generator.degree() as u32;
            match &generator.meaning {
                Meaning::Root(q) => diag_format::Generator::Root { radicand: q.to_string(), index },
                Meaning::Imaginary(q) => diag_format::Generator::Root { radicand: format!("-{q}"), index },
                Meaning::Named(name, place) => diag_format::Generator::Named {
                    name: name.clone(),
                    polynomial: numbers(&generator.polynomial),
                    irreducible_at: place.clone(),
                },
            }
        };
        self.generators.iter().map(encode).collect()
    }

    /// The field of a certificate.
    pub fn decode(generators: &[diag_format::Generator]) -> Result<Self, Error> {
        let mut tower = Self::default();
        for generator in generators {
            let degrees = 1..=limits::FIELD_DEGREE / tower.field.degree();
            let malformed = || Error::Argument("the certificate's base field is malformed".into());
            match generator {
                diag_format::Generator::Root { radicand, index } if degrees.contains(&(*index as usize)) => {
                    let radicand = Integer::from_str(radicand).ok().filter(|q| *q != 0).ok_or_else(malformed)?;
                    tower.adjoin_root(radicand.unsigned_abs_ref().clone(), *index as usize, radicand < 0);
                }
                diag_format::Generator::Named { name, polynomial, irreducible_at }
                    if degrees.contains(&polynomial.len().saturating_sub(1)) =>
                {
                    let meaning = Meaning::Named(name.clone(), irreducible_at.clone());
                    tower.adjoin(meaning, tower.parse_all(polynomial)?);
                }
                _ => return Err(malformed()),
            }
        }
        Ok(tower)
    }

    /// A number of a certificate.
    pub fn parse(&self, text: &str) -> Result<Scalar, Error> {
        match text.split(' ').map(Rational::from_str).collect::<Result<Scalar, _>>() {
            Ok(coordinates) if coordinates.len() <= self.field.degree() => Ok(self.field.element(coordinates)),
            _ => Err(Error::Argument("the certificate has a malformed number".into())),
        }
    }

    pub fn parse_all(&self, texts: &[Number]) -> Result<Vec<Scalar>, Error> {
        texts.iter().map(|text| self.parse(text)).collect()
    }
}
