//! The names of a certificate's variables and numbers, and new names that clash with none of them.

use std::cell::{Cell, RefCell};

use diag_format::{Generator, Vector};

use crate::expr::{Expr, Language, Notation};
use crate::names::Names;
use crate::printer::Printer;

/// A part of a report is summarized if it has more than about this many characters.
const ROOM: usize = 4000;
/// About what a sign, a variable and their spaces add to a number.
const TERM_OVERHEAD: usize = 7;

/// How one certificate's variables and numbers are written in one notation.
pub struct Vocabulary<'a> {
    pub field: &'a [Generator],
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
    pub(crate) basis: Vec<Expr>,
    names: RefCell<Names>,
    summarized: Cell<bool>,
}

impl<'a> Vocabulary<'a> {
    pub fn new(field: &'a [Generator], variables: &[String], notation: Notation) -> Self {
        let (mut names, identifiers) = Names::new(notation, &given_names(field, variables));
        let mut symbols = identifiers.iter().map(|name| notation.symbol(name));
        let variables = symbols.by_ref().take(variables.len()).collect();
        let named: Vec<_> = symbols.collect();
        let theta = match notation.0 {
            Some(Language::Latex) => names.fresh(&["theta", "t"]),
            _ => names.fresh(&["t", "s"]),
        };
        let mut vocabulary = Vocabulary {
            field,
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
        let roots = self.field.len() - named.len();
        let prefix = self.fresh(&["r"]);
        for (position, generator) in self.field.iter().enumerate() {
            let powers_of = |symbol: &Expr, count| (0..count).map(|e| notation.power(symbol, e)).collect();
            let powers: Vec<Expr> = match generator {
                Generator::Named { polynomial, .. } => powers_of(&named[position - roots], polynomial.len() - 1),
                Generator::Root { radicand, .. } if radicand == "-1" && notation.0 == Some(Language::Gp) => {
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

    /// The base field, such as `Q(sqrt(2), I)`.
    pub fn base_field(&self) -> String {
        self.field_of_first(self.generators.len())
    }

    /// The field of this many of the generators.
    pub fn field_of_first(&self, count: usize) -> String {
        let generators: Vec<_> = self.generators.iter().take(count).map(Expr::to_string).collect();
        if generators.is_empty() { "Q".to_owned() } else { format!("Q({})", generators.join(", ")) }
    }

    /// Each named number with its polynomial, as a printer for its coefficients writes it.
    pub fn named_numbers<'p>(&self, printer: impl Fn(&'a [String]) -> Printer<'p>) -> Vec<(&Expr, Expr)> {
        let named = self.field.iter().zip(&self.generators).filter_map(|(generator, name)| match generator {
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

    /// Takes note that something is left out.
    pub fn summarize(&self) {
        self.summarized.set(true);
    }

    /// Whether any printer has left something out.
    pub fn has_summarized(&self) -> bool {
        self.summarized.get()
    }
}

/// The names of the variables, then of the named generators.
pub fn given_names<'a>(field: &'a [Generator], variables: &'a [String]) -> Vec<&'a str> {
    let named = field.iter().filter_map(|generator| match generator {
        Generator::Named { name, .. } => Some(name),
        Generator::Root { .. } => None,
    });
    variables.iter().chain(named).map(String::as_str).collect()
}

/// Every number in these rows.
pub fn numbers_of(rows: &[Vector]) -> impl Iterator<Item = &String> {
    rows.iter().flat_map(|row| row.entries.iter().map(|(_, entry)| entry).chain([&row.denominator]))
}
