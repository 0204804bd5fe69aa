//! The report on how many powers a form needs.

pub mod record;
mod text;

use diag_format::name::canonical;
use diag_format::{Generator, Subject, v2};
use diag_print::{Expr, Printer, given_names, numbers_of};

use crate::blocks;
use crate::script::Script;
use crate::typeset::Sheet;

pub struct Rank<'a> {
    given: &'a v2::Rank,
    degree: u32,
}

impl<'a> Rank<'a> {
    pub fn new(given: &'a v2::Rank, degree: u32) -> Self {
        Self { given, degree }
    }

    /// The base field with the sum's own generators, under names that are free.
    pub fn field(&self, subject: Subject) -> Vec<Generator> {
        let taken = Vec::from_iter(given_names(subject.field, subject.variables).into_iter().map(canonical));
        let names = ["s", "r"].map(str::to_owned).into_iter().chain((1..).map(|i| format!("s{i}")));
        let own = names.filter(|name| !taken.contains(&canonical(name))).zip(&self.given.generators);
        let own = own.map(|(name, polynomial)| Generator::Named {
            name,
            polynomial: polynomial.clone(),
            irreducible_at: None,
        });
        subject.field.iter().cloned().chain(own).collect()
    }

    pub fn headline(&self) -> String {
        match *self.given {
            v2::Rank { at_least, at_most, .. } if at_least == at_most => format!("rank {at_most}"),
            v2::Rank { at_least, at_most, .. } => format!("rank between {at_least} and {at_most}"),
        }
    }

    /// The summands, then a remark on those that a summary leaves out.
    fn summands(&self, printer: Printer) -> Vec<Expr> {
        let (shown, rest) = self.given.sum.split_at(printer.shown(self.given.sum.len()));
        let summands = shown.iter().flat_map(|v2::Block { polynomial, weight, rows, .. }| {
            blocks::summands(printer, [polynomial, weight], self.degree, |theta| {
                blocks::linear_form(printer, rows, theta)
            })
        });
        let left_out: usize = rest.iter().map(|block| block.rows.len()).sum();
        summands.chain((left_out > 0).then(|| printer.notation.omission(left_out, "powers"))).collect()
    }

    fn numbers(&self) -> impl Iterator<Item = &String> {
        self.given.sum.iter().flat_map(|block| numbers_of(&block.rows).chain(&block.weight).chain(&block.polynomial))
    }

    pub fn typeset(&self, sheet: &mut Sheet) {
        let (glossary, printer) = (sheet.glossary, sheet.glossary.fitting(self.numbers()));
        sheet.equation(&glossary.form_name(0), self.summands(printer));
        sheet.relations(glossary.adjoined_numbers(|_| printer));
    }

    pub fn code(&self, script: &mut Script) {
        let (glossary, printer) = (script.glossary, script.glossary.in_full());
        script.declare(self.given.sum.iter().any(|block| printer.roots(&block.polynomial).is_none()));
        script.comment(&format!("The form {}, as a sum of powers.", glossary.form));
        script.assign_sum(&glossary.form_name(0), self.summands(printer));
    }
}
