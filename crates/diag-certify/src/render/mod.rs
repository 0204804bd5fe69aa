//! The values of a certificate as expressions: one rendering for reports and for every `--emit`.
//!
//! The certificate comes from the solver or has passed the verifier, so its shapes are trusted.

mod expr;
mod names;
mod powers;

use std::cell::{Cell, RefCell};

use diag_format::{Certificate, Generator, Matrix, Term, Vector};
use malachite_q::Rational;

pub use expr::{Expr, Notation};
use names::Names;
pub use powers::{Basis, Pair, runs};

use crate::args::System;

/// A part of a report is summarized if it has more than about this many characters.
const ROOM: usize = 4000;
/// How many items of a list, terms of a sum and digits of an integer a summary keeps.
const ITEMS: usize = 4;
const TERMS: usize = 5;
const DIGITS: usize = 12;
/// About what a sign, a variable and their spaces add to a number.
const TERM_OVERHEAD: usize = 7;

/// How one certificate's variables and numbers are written in one notation.
pub struct Vocabulary<'a> {
    pub certificate: &'a Certificate,
    pub notation: Notation,
    /// The identifier of each variable, then of each named generator.
    pub identifiers: Vec<String>,
    pub variables: Vec<Expr>,
    pub generators: Vec<Expr>,
    /// The name of the form. Several forms are this name with a number.
    pub form: String,
    pub theta: Expr,
    /// The function that sums over roots, in the systems that need one defined.
    pub root_sum: String,
    /// The base field's basis over Q.
    basis: Vec<Expr>,
    names: RefCell<Names>,
    summarized: Cell<bool>,
}

impl<'a> Vocabulary<'a> {
    pub fn new(certificate: &'a Certificate, notation: Notation) -> Self {
        let (mut names, identifiers) = Names::new(notation, &given_names(certificate));
        let mut symbols = identifiers.iter().map(|name| notation.symbol(name));
        let variables = symbols.by_ref().take(certificate.variables.len()).collect();
        let named: Vec<_> = symbols.collect();
        let theta = match notation.0 {
            Some(System::Latex) => names.fresh(&["theta", "t"]),
            _ => names.fresh(&["t", "s"]),
        };
        let mut vocabulary = Vocabulary {
            certificate,
            notation,
            variables,
            generators: Vec::new(),
            form: names.fresh(&["f", "F"]),
            theta: notation.symbol(&theta),
            root_sum: names.fresh(&["rootSum"]),
            basis: vec![Expr::one()],
            identifiers,
            names: RefCell::new(names),
            summarized: Cell::new(false),
        };
        vocabulary.adjoin_generators(&named);
        vocabulary
    }

    fn adjoin_generators(&mut self, named: &[Expr]) {
        let notation = self.notation;
        let roots = self.certificate.field.len() - named.len();
        let prefix = self.fresh(&["r"]);
        for (position, generator) in self.certificate.field.iter().enumerate() {
            let powers_of = |symbol: &Expr, count| (0..count).map(|e| notation.power(symbol, e)).collect();
            let powers: Vec<Expr> = match generator {
                Generator::Named { polynomial, .. } => powers_of(&named[position - roots], polynomial.len() - 1),
                Generator::Root { radicand, .. } if radicand == "-1" && notation.0 == Some(System::Gp) => {
                    powers_of(&notation.imaginary_unit(), 2)
                }
                Generator::Root { index, .. } if !notation.has_radicals() => {
                    powers_of(&Expr::atom(format!("{prefix}{}", position + 1)), *index as usize)
                }
                Generator::Root { radicand, index: 2 } => powers_of(&self.in_full().square_root(radicand), 2),
                Generator::Root { radicand, index } => {
                    let (radicand, index) = (self.in_full().rational(radicand), *index as usize);
                    (0..index).map(|e| notation.radical(&radicand, e, index)).collect()
                }
            };
            self.generators.push(match generator {
                Generator::Named { .. } => named[position - roots].clone(),
                Generator::Root { .. } => powers[1].clone(),
            });
            let times = |power| self.basis.iter().map(move |earlier| notation.product(earlier.clone(), power));
            self.basis = powers.iter().flat_map(times).collect();
        }
    }

    /// A name that nothing else has, alone or with digits after it: the first free one of `wishes`.
    pub fn fresh(&self, wishes: &[&str]) -> String {
        self.names.borrow_mut().fresh(wishes)
    }

    /// The member of a numbered family with this index, counted from 0.
    pub fn member(&self, family: &str, index: usize) -> Expr {
        self.notation.symbol(&format!("{family}{}", index + 1))
    }

    /// `family` itself for a single form, and its member for one of several.
    pub fn per_form(&self, family: &str, form: usize) -> Expr {
        match self.certificate.forms.len() {
            1 => self.notation.symbol(family),
            _ => self.member(family, form),
        }
    }

    /// The name of a piece's part of a form. With several forms the numbers run on: if there are two
    /// pieces, the second form is g3 + g4.
    pub fn piece_name(&self, family: &str, piece: usize, form: usize) -> Expr {
        let pieces = self.certificate.split.as_ref().map_or(0, |split| split.pieces.len());
        self.member(family, form * pieces + piece)
    }

    /// The base field, such as `Q(sqrt(2), I)`.
    pub fn base_field(&self) -> String {
        let generators: Vec<_> = self.generators.iter().map(Expr::to_string).collect();
        if generators.is_empty() { "Q".to_owned() } else { format!("Q({})", generators.join(", ")) }
    }

    /// Each named number with its polynomial, as a printer for its coefficients writes it.
    pub fn named_numbers<'p>(&self, printer: impl Fn(&'a [String]) -> Printer<'p>) -> Vec<(&Expr, Expr)> {
        let named =
            self.certificate.field.iter().zip(&self.generators).filter_map(|(generator, name)| match generator {
                Generator::Named { polynomial, .. } => Some((name, printer(polynomial).polynomial(polynomial, name))),
                Generator::Root { .. } => None,
            });
        named.collect()
    }

    pub fn in_full(&self) -> Printer<'_> {
        Printer { vocabulary: self, notation: self.notation, brief: false }
    }

    /// A printer that summarizes if these numbers overflow the room. It reads no more of them than fit.
    pub fn fitting<'n>(&self, numbers: impl IntoIterator<Item = &'n String>) -> Printer<'_> {
        let mut size = 0;
        let brief = numbers.into_iter().any(|number| {
            size += number.len() + TERM_OVERHEAD;
            size > ROOM
        });
        Printer { brief, ..self.in_full() }
    }

    /// Whether any printer has left something out.
    pub fn has_summarized(&self) -> bool {
        self.summarized.get()
    }
}

/// The names of the variables, then of the named generators.
pub fn given_names(certificate: &Certificate) -> Vec<&str> {
    let named = certificate.field.iter().filter_map(|generator| match generator {
        Generator::Named { name, .. } => Some(name),
        Generator::Root { .. } => None,
    });
    certificate.variables.iter().chain(named).map(String::as_str).collect()
}

/// Every number in these rows.
pub fn numbers_of(rows: &[Vector]) -> impl Iterator<Item = &String> {
    rows.iter().flat_map(|row| row.entries.iter().map(|(_, entry)| entry).chain([&row.denominator]))
}

fn parse(rational: &str) -> Rational {
    rational.parse().expect("a checked certificate holds well-formed rationals")
}

/// Writes values in full, or their first few terms and digits at a cost that ignores the rest.
#[derive(Clone, Copy)]
pub struct Printer<'a> {
    vocabulary: &'a Vocabulary<'a>,
    notation: Notation,
    brief: bool,
}

impl Printer<'_> {
    /// How many items to show of a list this long.
    pub fn shown(self, count: usize) -> usize {
        self.keep(count, ITEMS)
    }

    fn keep(self, count: usize, room: usize) -> usize {
        // The words for what is left out take about as much room as two more would.
        if self.brief && count > room + 2 {
            self.vocabulary.summarized.set(true);
            room
        } else {
            count
        }
    }

    pub fn sum(self, terms: impl ExactSizeIterator<Item = Expr>) -> Expr {
        let (count, kept) = (terms.len(), self.keep(terms.len(), TERMS));
        let rest = (kept < count).then(|| Expr::atom(format!("... {} more terms", count - kept)));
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
            _ => format!("{}...<{} digits>", &digits[..DIGITS / 2], digits.len()),
        };
        self.notation.fraction(negative, &shorten(above), &shorten(below))
    }

    /// An element of the base field.
    pub fn number(self, coordinates: &str) -> Expr {
        if !coordinates.contains(' ') {
            return self.rational(coordinates);
        }
        let terms = coordinates.split(' ').zip(&self.vocabulary.basis);
        self.notation.sum(terms.map(|(rational, unit)| self.notation.product(self.rational(rational), unit)))
    }

    fn square_root(self, radicand: &str) -> Expr {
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

    fn monomials(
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
        let notation = self.notation;
        self.sum(terms.iter().map(|(coefficient, monomial)| {
            let powers =
                monomial.iter().map(|&(index, exponent)| notation.power(&name(index as usize), exponent as usize));
            powers.fold(self.number(coefficient), |product, power| notation.product(product, &power))
        }))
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
}

fn map_coordinates(number: &str, change: impl Fn(Rational) -> Rational) -> String {
    let coordinates: Vec<_> = number.split(' ').map(|text| change(parse(text)).to_string()).collect();
    coordinates.join(" ")
}
