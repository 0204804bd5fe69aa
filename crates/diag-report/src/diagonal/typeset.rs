//! A yes or a direct sum as formulas.

use diag_format::Split;
use diag_print::{Expr, numbers_of};

use super::Diagonal;
use super::powers::{Coordinates, Powers, essential_variables, numbers_in_blocks};
use super::split::piece_name;
use crate::typeset::Sheet;

impl Diagonal<'_> {
    pub(crate) fn typeset(&self, sheet: &mut Sheet) {
        let (glossary, forms) = (sheet.glossary, &self.certificate.forms);
        if let Some(answer) = self.yes() {
            let rows = numbers_of(&answer.p[..essential_variables(answer)]);
            let printer = glossary.fitting(rows.chain(numbers_in_blocks(answer)));
            sheet.list(printer, 0..forms.len(), |sheet, form| {
                let summands = Powers { printer, forms, answer }.of(form, Coordinates::Given);
                sheet.equation(&glossary.form_name(form), summands);
            });
        } else if let Some(split) = self.certificate.split.as_ref().filter(|split| split.pieces.len() > 1) {
            sheet.direct_sum(split);
        }
    }
}

impl Sheet<'_> {
    fn direct_sum(&mut self, split: &Split) {
        let (glossary, count) = (self.glossary, split.pieces.len());
        let (z, g) = (glossary.new_variables(), glossary.new_forms());
        let rows = &split.p[..split.pieces.iter().map(|piece| piece.size as usize).sum()];
        let coefficients = split.pieces.iter().flat_map(|piece| piece.terms.iter().flatten().map(|term| &term.0));
        let printer = glossary.fitting(coefficients.chain(numbers_of(rows)));
        self.list(printer, 0..glossary.subject.forms.len(), |sheet, form| {
            let (name, mut first) = (|piece| piece_name(glossary, &g, split, piece, form), 0);
            sheet.equation(&glossary.form_name(form), vec![printer.sum((0..count).map(name))]);
            sheet.list(printer, split.pieces.iter().enumerate(), |sheet, (index, piece)| {
                sheet.form(&name(index), &piece.terms[form], |i| glossary.member(&z, first + i));
                first += piece.size as usize;
            });
        });
        self.list(printer, rows.iter().enumerate(), |sheet, (index, row)| {
            sheet.equation(&glossary.member(&z, index), vec![printer.linear_in_x(&Expr::one(), row)]);
        });
    }
}
