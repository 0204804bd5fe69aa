//! Elements of the base field as text: for certificates, and for people.

use std::fmt::Write;
use std::str::FromStr;

use diag_format::{Number, limits};
use malachite_nz::integer::Integer;
use malachite_q::Rational;

use super::{Generator, Meaning, Scalar, Tower};
use crate::Error;

/// The spelling of a certificate.
pub fn number(a: &Scalar) -> Number {
    if let [x] = &a[..]
        && let Ok(small) = i64::try_from(x)
    {
        return small.to_string();
    }
    let mut text = String::new();
    for x in a {
        let gap = if text.is_empty() { "" } else { " " };
        // Writing to a string cannot fail.
        let _ = write!(text, "{gap}{x}");
    }
    if text.is_empty() { "0".into() } else { text }
}

pub fn numbers(values: &[Scalar]) -> Vec<Number> {
    values.iter().map(number).collect()
}

/// A sum of products of a coefficient and a monomial, both already text. An empty monomial is 1.
pub fn sum_text(terms: impl IntoIterator<Item = (String, String)>) -> String {
    let mut text = String::new();
    for (coefficient, monomial) in terms.into_iter().filter(|(coefficient, _)| coefficient != "0") {
        let coefficient = if coefficient.contains(' ') { format!("({coefficient})") } else { coefficient };
        let size = coefficient.trim_start_matches('-');
        text += match (text.is_empty(), size.len() < coefficient.len()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        text += &match (size, monomial.as_str()) {
            (only, "") | ("1", only) => only.to_owned(),
            _ => format!("{size}*{monomial}"),
        };
    }
    if text.is_empty() { "0".into() } else { text }
}

pub fn polynomial_text(tower: &Tower, polynomial: &[Scalar], variable: &str) -> String {
    let power = |e: usize| match e {
        0 => String::new(),
        1 => variable.to_owned(),
        _ => format!("{variable}^{e}"),
    };
    sum_text(polynomial.iter().enumerate().rev().map(|(e, a)| (tower.text(a), power(e))))
}

impl Generator {
    pub fn power_text(&self, e: usize) -> String {
        match &self.meaning {
            Meaning::Imaginary(q) if *q == 1u32 => "I".into(),
            Meaning::Imaginary(q) => format!("sqrt(-{q})"),
            Meaning::Root(q) if 2 * e == self.degree() => format!("sqrt({q})"),
            Meaning::Root(q) => format!("{q}^({})", Rational::from_unsigneds(e, self.degree())),
            Meaning::Named(name, _) if e == 1 => name.clone(),
            Meaning::Named(name, _) => format!("{name}^{e}"),
        }
    }
}

impl Tower {
    /// The element as it could be typed.
    pub fn text(&self, a: &Scalar) -> String {
        let monomial = |i| {
            let used = self.generators.iter().filter(|generator| generator.exponent(i) > 0);
            used.map(|generator| generator.power_text(generator.exponent(i))).collect::<Vec<_>>().join("*")
        };
        sum_text(a.iter().enumerate().map(|(i, x)| (x.to_string(), monomial(i))))
    }

    /// The field, such as `Q(sqrt(2), I)`.
    pub fn name(&self) -> String {
        let names: Vec<_> = self.generators.iter().map(|generator| generator.power_text(1)).collect();
        if names.is_empty() { "Q".into() } else { format!("Q({})", names.join(", ")) }
    }

    pub fn encode(&self) -> Vec<diag_format::Generator> {
        let encode = |generator: &Generator| {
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
