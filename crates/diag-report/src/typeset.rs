//! The heart of a report as formulas, for a screen that typesets.

use diag_format::Term;
use diag_print::{Expr, Printer, parse};
use malachite_base::num::arithmetic::traits::Abs;
use malachite_base::num::conversion::string::options::ToSciOptions;
use malachite_base::num::conversion::traits::ToSci;
use malachite_base::rounding_modes::RoundingMode;

use crate::glossary::Glossary;
use crate::report::Options;

/// A line of a formula has about this many characters of LaTeX.
const WIDTH: usize = 150;
/// A longer form shows this many terms.
const TERMS: usize = 16;
/// A coefficient whose denominator has more digits shows this many of its decimals.
const DIGITS: usize = 6;

/// Formulas for the math mode of LaTeX, MathJax or KaTeX. A large form or answer is summarized.
///
/// Names are written with letters and digits alone, so nothing of an input is ever a command.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Typeset {
    /// The forms that were read, and the equation of each named number.
    pub subject: Vec<String>,
    /// The sum, the direct sum or the bounds. A plain no has none.
    pub answer: Vec<String>,
}

/// Formulas while they are written.
pub(crate) struct Sheet<'a> {
    pub glossary: &'a Glossary<'a>,
    width: usize,
    formulas: Vec<String>,
}

impl<'a> Sheet<'a> {
    pub fn filled(glossary: &'a Glossary<'a>, options: &Options, fill: impl FnOnce(&mut Self)) -> Vec<String> {
        let width = if options.unbroken { usize::MAX } else { WIDTH };
        let mut sheet = Self { glossary, width, formulas: Vec::new() };
        fill(&mut sheet);
        sheet.formulas
    }

    pub fn push(&mut self, formula: String) {
        self.formulas.push(formula);
    }

    pub fn equation(&mut self, name: &Expr, terms: Vec<Expr>) {
        let mut lines = vec![terms.first().map_or_else(|| "0".to_owned(), Expr::to_string)];
        for (sign, term) in terms.iter().skip(1).map(Expr::as_summand) {
            match lines.last_mut() {
                Some(line) if line.len() + term.len() <= self.width => *line += &format!(" {sign} {term}"),
                _ => lines.push(format!("{sign} {term}")),
            }
        }
        self.push(match &lines[..] {
            [line] => format!("{name} = {line}"),
            _ => format!(r"\begin{{aligned}} {name} &= {} \end{{aligned}}", lines.join(r" \\ &\quad ")),
        });
    }

    /// A form with these terms, in the variables that `variable` gives.
    pub fn form(&mut self, name: &Expr, terms: &[Term], variable: impl Fn(usize) -> Expr) {
        let (shown, rest) = terms.split_at(if terms.len() > 2 * TERMS { TERMS } else { terms.len() });
        let printer = self.glossary.fitting(shown.iter().map(|term| &term.0));
        let omission = (!rest.is_empty()).then(|| printer.notation.omission(rest.len(), "terms"));
        let term = |(coefficient, monomial): &Term| {
            printer.term(printer.number_with(coefficient, |rational| legible(printer, rational)), monomial, &variable)
        };
        self.equation(name, shown.iter().map(term).chain(omission).collect());
    }

    /// The polynomial of each number, as an equation.
    pub fn relations(&mut self, numbers: Vec<(&Expr, Expr)>) {
        numbers.into_iter().for_each(|(_, polynomial)| self.equation(&polynomial, Vec::new()));
    }

    /// Writes the first items of a list, as many as `printer` shows, and counts the others.
    pub fn list<T>(
        &mut self,
        printer: Printer,
        items: impl ExactSizeIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T),
    ) {
        let shown = printer.shown(items.len());
        let rest = items.len() - shown;
        items.take(shown).for_each(|item| write(self, item));
        self.formulas.extend((rest > 0).then(|| printer.notation.omission(rest, "equations").to_string()));
    }

    /// What was read, so that a misreading shows.
    pub fn subject(&mut self) {
        let (glossary, forms) = (self.glossary, self.glossary.subject.forms);
        self.list(glossary.fitting(&glossary.degrees()), forms.iter().enumerate(), |sheet, (index, form)| {
            sheet.form(&glossary.form_name(index), &form.terms, |i| glossary.variables[i].clone());
        });
        self.relations(glossary.named_numbers(|numbers| glossary.fitting(numbers)));
    }
}

/// Nobody knows a float by its fraction, so one with a long denominator is shown by its first digits.
fn legible(printer: Printer, rational: &str) -> Expr {
    if rational.split_once('/').is_none_or(|(_, below)| below.len() <= DIGITS) {
        return printer.rational(rational);
    }
    let (value, mut options) = (parse(rational).abs(), ToSciOptions::default());
    options.set_precision(DIGITS as u64);
    options.set_rounding_mode(RoundingMode::Exact);
    let is_cut = !value.fmt_sci_valid(options);
    options.set_rounding_mode(RoundingMode::Down);
    options.set_include_trailing_zeros(is_cut);
    let (text, dots) = (value.to_sci_with_options(options).to_string(), if is_cut { r"{\ldots}" } else { "" });
    let magnitude = Expr::atom(match text.split_once('e') {
        Some((digits, decade)) => format!(r"{digits}{dots} \cdot 10^{{{decade}}}"),
        None => text + dots,
    });
    if rational.starts_with('-') { printer.notation.negate(magnitude) } else { magnitude }
}
