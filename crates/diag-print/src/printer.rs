//! Numbers, polynomials and matrices as expressions.

use diag_format::{Matrix, Term, Vector};
use malachite_q::Rational;

use crate::expr::{Expr, Language, Notation};
use crate::vocabulary::Vocabulary;

/// How many items of a list, terms of a sum and digits of an integer a summary keeps.
const ITEMS: usize = 4;
const TERMS: usize = 5;
const DIGITS: usize = 12;

/// The two roots of a quadratic, as middle ± radical.
pub struct Pair {
    pub middle: Expr,
    pub radical: Expr,
}

pub fn parse(rational: &str) -> Rational {
    rational.parse().expect("a checked certificate holds well-formed rationals")
}

/// Writes values in full, or their first few terms and digits at a cost that ignores the rest.
#[derive(Clone, Copy)]
pub struct Printer<'a> {
    pub vocabulary: &'a Vocabulary<'a>,
    pub notation: Notation,
    pub(crate) brief: bool,
}

impl Printer<'_> {
    /// How many items to show of a list this long.
    pub fn shown(self, count: usize) -> usize {
        self.keep(count, ITEMS)
    }

    fn keep(self, count: usize, room: usize) -> usize {
        // The words for what is left out take about as much room as two more would.
        if self.brief && count > room + 2 {
            self.vocabulary.summarize();
            room
        } else {
            count
        }
    }

    pub fn sum(self, terms: impl ExactSizeIterator<Item = Expr>) -> Expr {
        let (count, kept) = (terms.len(), self.keep(terms.len(), TERMS));
        let rest = (kept < count).then(|| self.notation.omission(count - kept, "terms"));
        self.notation.sum(terms.take(kept).chain(rest))
    }

    pub fn rational(self, text: &str) -> Expr {
        let magnitude = text.trim_start_matches('-');
        let (above, below) = magnitude.split_once('/').unwrap_or((magnitude, "1"));
        self.fraction(magnitude.len() < text.len(), above, below)
    }

    fn fraction(self, negative: bool, above: &str, below: &str) -> Expr {
        if !self.brief {
            return self.notation.fraction(negative, above, below);
        }
        let shorten = |digits: &str| match self.keep(digits.len(), 2 * DIGITS) {
            kept if kept == digits.len() => digits.to_owned(),
            _ if self.notation.0 == Some(Language::Latex) => {
                format!(r"{}\ldots_{{\text{{{} digits}}}}", &digits[..DIGITS / 2], digits.len())
            }
            _ => format!("{}...<{} digits>", &digits[..DIGITS / 2], digits.len()),
        };
        self.notation.fraction(negative, &shorten(above), &shorten(below))
    }

    /// An element of the base field.
    pub fn number(self, coordinates: &str) -> Expr {
        self.number_with(coordinates, |rational| self.rational(rational))
    }

    /// The same, with each rational in it as `write` gives it.
    pub fn number_with(self, coordinates: &str, write: impl Fn(&str) -> Expr) -> Expr {
        if !coordinates.contains(' ') {
            return write(coordinates);
        }
        let terms = coordinates.split(' ').zip(&self.vocabulary.basis);
        self.notation.sum(terms.map(|(rational, unit)| self.notation.product(write(rational), unit)))
    }

    pub(crate) fn square_root(self, radicand: &str) -> Expr {
        let unit_is_free = || self.notation.0.is_some() || self.vocabulary.identifiers.iter().all(|name| name != "I");
        if radicand == "-1" && unit_is_free() {
            self.notation.imaginary_unit()
        } else {
            self.notation.square_root(&self.number(radicand))
        }
    }

    /// A polynomial in `unknown`, highest term first.
    pub fn polynomial(self, coefficients: &[String], unknown: &Expr) -> Expr {
        self.sum(self.monomials(coefficients, unknown).rev())
    }

    /// The terms of a polynomial in `unknown`, lowest first.
    pub fn monomials(
        self,
        coefficients: &[String],
        unknown: &Expr,
    ) -> impl ExactSizeIterator<Item = Expr> + DoubleEndedIterator {
        let present: Vec<_> = coefficients.iter().enumerate().filter(|(_, number)| *number != "0").collect();
        present.into_iter().map(move |(exponent, number)| {
            self.notation.product(self.number(number), &self.notation.power(unknown, exponent))
        })
    }

    /// `factor` times the linear form with these coefficients, in the variables that `name` gives.
    pub fn linear(self, factor: &Expr, row: &Vector, name: impl Fn(usize) -> Expr) -> Expr {
        let notation = self.notation;
        if let [(index, entry)] = row.entries.as_slice()
            && (row.denominator == "1" || !self.brief)
        {
            let coefficient = notation.product(self.entry(entry, &row.denominator), factor);
            return notation.product(coefficient, &name(*index as usize));
        }
        let terms =
            row.entries.iter().map(|(index, entry)| notation.product(self.number(entry), &name(*index as usize)));
        let scale = notation.product(self.fraction(false, "1", &row.denominator), factor);
        notation.product(scale, &self.sum(terms))
    }

    /// A linear form in the certificate's variables.
    pub fn linear_in_x(self, factor: &Expr, row: &Vector) -> Expr {
        self.linear(factor, row, |index| self.vocabulary.variables[index].clone())
    }

    /// A form with these terms, in the variables that `name` gives.
    pub fn form(self, terms: &[Term], name: impl Fn(usize) -> Expr) -> Expr {
        self.sum(terms.iter().map(|(coefficient, monomial)| self.term(self.number(coefficient), monomial, &name)))
    }

    pub fn term(self, coefficient: Expr, monomial: &[(u32, u32)], name: impl Fn(usize) -> Expr) -> Expr {
        let notation = self.notation;
        let powers = monomial.iter().map(|&(index, exponent)| notation.power(&name(index as usize), exponent as usize));
        powers.fold(coefficient, |product, power| notation.product(product, &power))
    }

    /// A form in the certificate's variables.
    pub fn form_in_x(self, terms: &[Term]) -> Expr {
        self.form(terms, |index| self.vocabulary.variables[index].clone())
    }

    /// The names with commas between them, or in a summary the first few and the last.
    pub fn listed(self, names: &[String]) -> String {
        match (self.shown(names.len()), names.last()) {
            (_, None) => "no variables".to_owned(),
            (shown, Some(last)) if shown < names.len() => format!("{}, ..., {last}", names[..shown].join(", ")),
            _ => names.join(", "),
        }
    }

    /// An entry of a vector, in lowest terms.
    pub fn entry(self, number: &str, denominator: &str) -> Expr {
        if denominator == "1" {
            return self.number(number);
        }
        let denominator = parse(denominator);
        self.number(&map_coordinates(number, |coordinate| coordinate / &denominator))
    }

    /// All the entries of a vector of this length.
    pub fn dense(self, row: &Vector, length: usize) -> Vec<String> {
        let mut entries = vec!["0".to_owned(); length];
        for (index, entry) in &row.entries {
            entries[*index as usize] = self.entry(entry, &row.denominator).to_string();
        }
        entries
    }

    /// All the entries of a square matrix, by rows.
    pub fn table(self, matrix: &Matrix) -> Vec<Vec<String>> {
        matrix.iter().map(|row| self.dense(row, matrix.len())).collect()
    }

    /// The roots of a monic polynomial, if they can be written out.
    pub fn roots(self, polynomial: &[String]) -> Option<Vec<Expr>> {
        let notation = self.notation;
        if let [constant, _] = polynomial {
            return Some(vec![notation.negate(self.number(constant))]);
        }
        let Pair { middle, radical } = self.pair(polynomial)?;
        let signed = [radical.clone(), notation.negate(radical)];
        Some(signed.map(|radical| notation.sum([middle.clone(), radical])).into())
    }

    /// The roots of a monic quadratic, where completing the square takes only rational arithmetic.
    pub fn pair(self, polynomial: &[String]) -> Option<Pair> {
        let [constant, linear, _] = polynomial else { return None };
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

pub fn map_coordinates(number: &str, change: impl Fn(Rational) -> Rational) -> String {
    let coordinates: Vec<_> = number.split(' ').map(|text| change(parse(text)).to_string()).collect();
    coordinates.join(" ")
}
