//! The sections for a direct sum.

use diag_format::{Piece, Split};
use diag_print::{Expr, Printer};

use super::Change;
use crate::glossary::Glossary;
use crate::text::{Page, counted};

/// The number of variables in each summand over C, ascending.
pub fn summands_over_c(split: &Split) -> Vec<usize> {
    let mut sizes = Vec::new();
    for piece in &split.pieces {
        let summands = piece.polynomial.len() - 1;
        sizes.extend(std::iter::repeat_n(piece.size as usize / summands, summands));
    }
    sizes.sort_unstable();
    sizes
}

/// The name of a piece's part of a form. With several forms the numbers run on: if there are two pieces, the second
/// form is g3 + g4.
pub fn piece_name(glossary: &Glossary, family: &str, split: &Split, piece: usize, form: usize) -> Expr {
    glossary.member(family, form * split.pieces.len() + piece)
}

impl Page<'_> {
    /// `is_shown` says that the change of variables is that of the yes above.
    pub(super) fn split(&mut self, split: &Split, change: &Change, is_shown: bool) {
        let glossary = self.glossary;
        let (field, g) = (glossary.base_field(), glossary.new_forms());
        let count = split.pieces.len();
        self.title(&format!("Direct sum over {field}: {}, in {} = {}*x", counted(count, "piece"), change.z, change.p));

        let terms = split.pieces.iter().flat_map(|piece| piece.terms.iter().flatten());
        let printer = self.printer(terms.map(|(coefficient, _)| coefficient));
        let forms = 0..glossary.subject.forms.len();
        self.list(printer, forms.clone(), |page, form| {
            let pieces = (0..count).map(|piece| piece_name(glossary, &g, split, piece, form));
            page.line(format_args!("  {} = {}", glossary.form_name(form), printer.sum(pieces)));
        });
        let mut first = 0;
        self.list(printer, split.pieces.iter().enumerate(), |page, (index, piece)| {
            let z = |variable| glossary.member(&change.z, first + variable);
            page.list(printer, forms.clone(), |page, form| {
                let name = piece_name(glossary, &g, split, index, form);
                page.line(format_args!("  {name} = {}", printer.form(&piece.terms[form], z)));
            });
            page.over_c(printer, piece);
            first += piece.size as usize;
        });

        let sizes = summands_over_c(split);
        let shown: Vec<_> = sizes.iter().map(usize::to_string).collect();
        self.title("Over C");
        self.prose(
            "  ",
            &match sizes.as_slice() {
                [size] => format!("There is no splitting at all: one summand, in {}.", counted(*size, "variable")),
                _ => format!(
                    "The finest direct sum has {} summands. Their numbers of variables: {}.",
                    sizes.len(),
                    self.printer(&shown).listed(&shown)
                ),
            },
        );
        self.line(format_args!("  The center has dimension {}.", split.center_basis.len()));
        if sizes.len() > count {
            let remark = format!(
                "That no piece splits further over {field} itself is the solver's finding, and is not in the certificate."
            );
            self.prose("  ", &remark);
        }
        if !is_shown {
            self.change_of_variables(change, &split.p, &split.p_inverse, sizes.iter().sum());
        }
    }

    fn over_c(&mut self, printer: Printer, piece: &Piece) {
        let (size, summands) = (piece.size as usize, piece.polynomial.len() - 1);
        if summands > 1 {
            let polynomial = printer.polynomial(&piece.polynomial, &self.glossary.theta);
            let each = counted(size / summands, "variable");
            self.line(format_args!(
                "    splits over C into {summands} summands of {each} each, one for each root of {polynomial}"
            ));
        } else if size > 1 {
            self.line(format_args!("    has {size} variables, and does not split over C"));
        }
    }
}
