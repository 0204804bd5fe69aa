//! The forms and the field of a verified certificate as text. Its names and numbers are known to be well formed.

use diag_check::internal::{describe, size};
use diag_format::{Generator, Subject, Term};

/// A form shows this many terms, and an integer this many digits.
const TERMS_SHOWN: usize = 60;
const DIGITS_SHOWN: usize = 100;

pub(crate) struct Names<'a> {
    pub(crate) field: String,
    pub(crate) named: Vec<(String, String)>,
    variables: &'a [String],
    /// The basis monomials. The first is empty.
    basis: Vec<String>,
}

impl<'a> Names<'a> {
    pub(crate) fn new(certificate: Subject<'a>) -> Self {
        let variables = certificate.variables;
        let mut names = Self { field: "Q".into(), named: Vec::new(), variables, basis: vec![String::new()] };
        let is_i = |generator: &Generator| matches!(generator, Generator::Named { name, .. } if name == "I");
        let i_is_free = !variables.iter().any(|name| name == "I") && !certificate.field.iter().any(is_i);
        let mut generators = Vec::new();
        for generator in certificate.field {
            let (text, degree) = match generator {
                Generator::Root { radicand, index: 2 } if radicand == "-1" && i_is_free => ("I".into(), 2),
                Generator::Root { radicand, index: 2 } => (format!("sqrt({})", shorten(radicand)), 2),
                Generator::Root { radicand, index } => (format!("{}^(1/{index})", shorten(radicand)), size(*index)),
                Generator::Named { name, polynomial, .. } => {
                    let terms = polynomial
                        .iter()
                        .enumerate()
                        .rev()
                        .map(|(e, x)| (names.number(x, str::to_owned), power(name, e)));
                    names.named.push((name.clone(), sum(terms)));
                    (name.clone(), polynomial.len().saturating_sub(1))
                }
            };
            let times = |e| names.basis.iter().map(|earlier| product(earlier, &power(&text, e))).collect::<Vec<_>>();
            names.basis = (0..degree).flat_map(times).collect();
            generators.push(text);
            names.field = format!("Q({})", generators.join(", "));
        }
        names
    }

    /// A number, with each integer as `write` has it.
    fn number(&self, coordinates: &str, write: fn(&str) -> String) -> String {
        let rational = |text: &str| text.split('/').map(write).collect::<Vec<_>>().join("/");
        sum(coordinates.split(' ').map(rational).zip(self.basis.iter().cloned()))
    }

    pub(crate) fn form(&self, terms: &[Term]) -> String {
        let shown = if terms.len() > TERMS_SHOWN { TERMS_SHOWN / 10 } else { terms.len() };
        let text = sum(terms
            .iter()
            .take(shown)
            .map(|(x, monomial)| (self.number(x, shorten), describe(monomial, self.variables))));
        if shown < terms.len() {
            format!("{text} + ... {} more terms", terms.len().saturating_sub(shown))
        } else {
            text
        }
    }
}

fn shorten(integer: &str) -> String {
    match integer.get(..12).filter(|_| integer.len() > DIGITS_SHOWN) {
        Some(start) => format!("{start}...<{} digits>", integer.trim_start_matches('-').len()),
        None => integer.to_owned(),
    }
}

fn power(base: &str, exponent: usize) -> String {
    match exponent {
        0 => String::new(),
        1 => base.to_owned(),
        _ if base.contains('^') => format!("({base})^{exponent}"),
        _ => format!("{base}^{exponent}"),
    }
}

/// An empty factor is 1.
fn product(a: &str, b: &str) -> String {
    [a, if a.is_empty() || b.is_empty() { "" } else { "*" }, b].concat()
}

/// The sum of coefficients times monomials.
fn sum(terms: impl Iterator<Item = (String, String)>) -> String {
    let mut text = String::new();
    for (coefficient, monomial) in terms.filter(|(coefficient, _)| coefficient != "0") {
        let coefficient = if coefficient.contains(" + ") || coefficient.contains(" - ") {
            format!("({coefficient})")
        } else {
            coefficient
        };
        let magnitude = coefficient.trim_start_matches('-');
        text += match (text.is_empty(), magnitude == coefficient) {
            (true, true) => "",
            (true, false) => "-",
            (false, true) => " + ",
            (false, false) => " - ",
        };
        text += &product(if magnitude == "1" && !monomial.is_empty() { "" } else { magnitude }, &monomial);
    }
    if text.is_empty() { "0".into() } else { text }
}
