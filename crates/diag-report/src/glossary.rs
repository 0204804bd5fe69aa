//! What a report is about, and what it calls each thing.

use std::ops::Deref;

use diag_format::{Generator, Subject};
use diag_print::{Expr, Notation, Printer, Vocabulary};

/// A subject with its names in one notation.
pub struct Glossary<'a> {
    pub subject: Subject<'a>,
    vocabulary: Vocabulary<'a>,
}

impl<'a> Deref for Glossary<'a> {
    type Target = Vocabulary<'a>;

    fn deref(&self) -> &Vocabulary<'a> {
        &self.vocabulary
    }
}

impl<'a> Glossary<'a> {
    pub fn new(subject: Subject<'a>, notation: Notation) -> Self {
        Self::over(subject, subject.field, notation)
    }

    /// For an answer whose numbers lie in a field that extends the subject's.
    pub fn over(subject: Subject<'a>, field: &'a [Generator], notation: Notation) -> Self {
        Self { subject, vocabulary: Vocabulary::new(field, subject.variables, notation) }
    }

    /// The subject's own field.
    pub fn base_field(&self) -> String {
        self.field_of_first(self.subject.field.len())
    }

    /// Each named number of the subject's field with its polynomial, as a printer for its coefficients writes it.
    pub fn named_numbers<'p>(&self, printer: impl Fn(&'a [String]) -> Printer<'p>) -> Vec<(&Expr, Expr)> {
        self.vocabulary.named_numbers(printer).into_iter().take(self.named_count()).collect()
    }

    /// The same for those that the answer adjoins.
    pub fn adjoined_numbers<'p>(&self, printer: impl Fn(&'a [String]) -> Printer<'p>) -> Vec<(&Expr, Expr)> {
        self.vocabulary.named_numbers(printer).split_off(self.named_count())
    }

    fn named_count(&self) -> usize {
        self.subject.field.iter().filter(|generator| matches!(generator, Generator::Named { .. })).count()
    }

    /// The name of something that each form has one of. With several forms it is numbered.
    pub fn per_form(&self, family: &str, form: usize) -> Expr {
        match self.subject.forms {
            [_] => self.notation.symbol(family),
            _ => self.member(family, form),
        }
    }

    /// The letter for the pieces of a direct sum, or for a sum near the form.
    pub fn new_forms(&self) -> String {
        self.fresh(&["g", "h"])
    }

    /// The letter for the variables of those pieces.
    pub fn new_variables(&self) -> String {
        self.fresh(&["z", "y", "u"])
    }

    pub fn form_name(&self, form: usize) -> Expr {
        self.per_form(&self.form, form)
    }

    pub fn degrees(&self) -> Vec<String> {
        self.subject.forms.iter().map(|form| form.degree.to_string()).collect()
    }
}
