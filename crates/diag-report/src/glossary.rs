//! What a report is about, and what it calls each thing.

use std::ops::Deref;

use diag_format::{Form, Generator};
use diag_print::{Expr, Notation, Vocabulary};

/// The forms that a certificate is about.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub field: &'a [Generator],
    pub variables: &'a [String],
    pub forms: &'a [Form],
}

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
        Self { subject, vocabulary: Vocabulary::new(subject.field, subject.variables, notation) }
    }

    /// The name of something that each form has one of. With several forms it is numbered.
    pub fn per_form(&self, family: &str, form: usize) -> Expr {
        match self.subject.forms {
            [_] => self.notation.symbol(family),
            _ => self.member(family, form),
        }
    }

    pub fn form_name(&self, form: usize) -> Expr {
        self.per_form(&self.form, form)
    }

    pub fn degrees(&self) -> Vec<String> {
        self.subject.forms.iter().map(|form| form.degree.to_string()).collect()
    }
}
