//! The report on whether forms are diagonalizable, and on their direct sum.

mod code;
mod matrices;
mod no;
mod powers;
mod properties;
mod reason;
pub mod record;
mod split;
mod typeset;
mod yes;

use diag_format::{Answer, Certificate, Decomposition, Matrix};
use diag_print::{Expr, numbers_of};
use diag_solve::Error;

use self::matrices::Centers;
use crate::record::Verdict;
use crate::report::Options;
use crate::text::Page;

pub struct Diagonal<'a> {
    certificate: &'a Certificate,
    /// They are there if matrices were asked for, and the certificate holds a center.
    centers: Option<Centers>,
}

/// The names in a change of variables z = P*x.
struct Change {
    z: String,
    p: String,
}

impl<'a> Diagonal<'a> {
    pub fn new(certificate: &'a Certificate, options: &Options) -> Result<Self, Error> {
        Ok(Self { certificate, centers: if options.matrices { Centers::of(certificate, options)? } else { None } })
    }

    pub fn yes(&self) -> Option<&'a Decomposition> {
        match &self.certificate.answer {
            Answer::Diagonalizable(answer) => Some(answer),
            Answer::NotDiagonalizable(_) => None,
        }
    }

    pub fn verdict(&self) -> Verdict {
        if self.yes().is_some() { Verdict::Diagonalizable } else { Verdict::NotDiagonalizable }
    }

    pub fn headline(&self) -> &'static str {
        match (self.yes(), self.certificate.forms.len()) {
            (Some(_), 1) => "diagonalizable",
            (Some(_), _) => "diagonalizable together",
            (None, 1) => "not diagonalizable",
            (None, _) => "not diagonalizable together",
        }
    }

    pub fn text(&self, page: &mut Page) {
        let (certificate, glossary) = (self.certificate, page.glossary);
        let new_change = |p| Change { z: glossary.fresh(&["z", "y", "u", "v"]), p: glossary.fresh(&[p, "M"]) };
        let mut change = new_change("P");
        match &certificate.answer {
            Answer::Diagonalizable(answer) => page.yes(certificate, answer, &change),
            Answer::NotDiagonalizable(witness) => page.no(certificate, witness),
        }
        if let Some(split) = &certificate.split {
            let is_shown = self.yes().is_some_and(|answer| answer.p == split.p);
            if self.yes().is_some() && !is_shown {
                change = new_change("S");
            }
            page.split(split, &change, is_shown);
        }
        if page.options.matrices {
            page.matrices(certificate, &change, self.centers.as_ref());
        }
    }
}

impl Page<'_> {
    /// Both directions. The first `essential` rows of P are the ones that the form depends on.
    fn change_of_variables(&mut self, change: &Change, p: &Matrix, p_inverse: &Matrix, essential: usize) {
        let (glossary, one) = (self.glossary, Expr::one());
        let z = |index| glossary.member(&change.z, index);
        self.title(&format!("Change of variables, {} = {}*x", change.z, change.p));
        let printer = self.printer(numbers_of(p));
        self.list(printer, p.iter().enumerate(), |page, (index, row)| {
            let remark = if index < essential { "" } else { "    (only completes the basis)" };
            page.line(format_args!("  {} = {}{remark}", z(index), printer.linear_in_x(&one, row)));
        });
        self.title(&format!("And back, x = {}^-1*{}", change.p, change.z));
        let printer = self.printer(numbers_of(p_inverse));
        self.list(printer, glossary.variables.iter().zip(p_inverse), |page, (variable, row)| {
            page.line(format_args!("  {variable} = {}", printer.linear(&one, row, z)));
        });
    }
}
