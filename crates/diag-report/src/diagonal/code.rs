//! A yes and a direct sum as LaTeX or code.

use diag_format::{Decomposition, Matrix, Split};
use diag_print::{Expr, Language};

use super::Diagonal;
use super::powers::{Coordinates, Powers};
use super::split::piece_name;
use crate::report::Options;
use crate::script::{Scope, Script};

impl Diagonal<'_> {
    pub(crate) fn code(&self, script: &mut Script, options: &Options) {
        let (yes, glossary) = (self.yes(), script.glossary);
        if yes.is_none() && self.certificate.split.is_none() {
            let remark = "There is no decomposition to print. To find how far it splits, add the option `split`.";
            return script.comment(&options.respell(remark));
        }
        let mut blocks = yes.iter().flat_map(|answer| &answer.blocks);
        let scope = script.declare(blocks.any(|block| glossary.in_full().roots(&block.polynomial).is_none()));
        let p = glossary.fresh(&["P", "M"]);
        if let Some(answer) = yes {
            script.powers(answer, &p, &scope);
        }
        if let Some(split) = &self.certificate.split {
            let beside_a_yes = |name: &str| match (yes, script.language) {
                (None, _) => name.to_owned(),
                (_, Language::Latex) if name == p => glossary.fresh(&["S"]),
                (_, Language::Latex) => name.to_owned(),
                _ => glossary.fresh(&[&format!("{name}split")]),
            };
            script.direct_sum(split, &beside_a_yes(&glossary.form), &beside_a_yes(&p), &scope);
        }
        if let Some(centers) = &self.centers {
            script.family("A basis of the center", "X", &centers.basis, &scope);
            script.family("The idempotents", "E", &centers.idempotents, &scope);
        }
    }
}

impl Script<'_> {
    fn powers(&mut self, answer: &Decomposition, p: &str, scope: &Scope) {
        let glossary = self.glossary;
        self.comment(&format!("{}, as a sum of powers.", self.forms_called(&glossary.form)));
        for form in 0..glossary.subject.forms.len() {
            let terms = Powers { printer: glossary.in_full(), forms: glossary.subject.forms, answer }
                .of(form, Coordinates::Given);
            self.assign_sum(&glossary.form_name(form), terms);
        }
        self.change_of_variables(p, &answer.p, &answer.p_inverse, scope);
    }

    fn direct_sum(&mut self, split: &Split, whole: &str, p: &str, scope: &Scope) {
        let (glossary, printer) = (self.glossary, self.glossary.in_full());
        let (z, g) = (glossary.new_variables(), glossary.new_forms());
        let essential: usize = split.pieces.iter().map(|piece| piece.size as usize).sum();
        let rows = split.p[..essential].iter().enumerate();
        let images: Vec<_> =
            rows.map(|(i, row)| (glossary.member(&z, i), printer.linear_in_x(&Expr::one(), row))).collect();

        self.comment(&format!("The pieces of the direct sum, in the variables {z} = {p}*x."));
        let new_ring = self.declare_more(&images, scope);
        let forms = 0..glossary.subject.forms.len();
        for form in forms.clone() {
            let mut first = 0;
            for (index, piece) in split.pieces.iter().enumerate() {
                let polynomial = printer.form(&piece.terms[form], |i| glossary.member(&z, first + i));
                self.assign(&piece_name(glossary, &g, split, index, form), &polynomial);
                first += piece.size as usize;
            }
        }
        self.comment(&format!("{}, as the sum of the pieces.", self.forms_called(whole)));
        for form in forms {
            let pieces = (0..split.pieces.len()).map(|piece| piece_name(glossary, &g, split, piece, form));
            let sum = self.substitute(&glossary.notation.sum(pieces), &images, &new_ring, scope);
            self.assign(&glossary.per_form(whole, form), &sum);
        }
        self.change_of_variables(p, &split.p, &split.p_inverse, scope);
    }

    fn forms_called(&self, family: &str) -> String {
        match self.glossary.subject.forms.len() {
            1 => format!("The form {family}"),
            count => format!("Each of the forms {family}1 to {family}{count}"),
        }
    }

    fn change_of_variables(&mut self, name: &str, p: &Matrix, p_inverse: &Matrix, scope: &Scope) {
        let symbol = self.glossary.notation.symbol(name);
        let inverse = match self.language {
            Language::Latex => format!("{symbol}^{{-1}}"),
            _ => self.glossary.fresh(&[&format!("{name}inv")]),
        };
        self.comment(&format!("The change of variables {name}, and its inverse."));
        self.assign_matrix(&symbol, p, scope);
        self.assign_matrix(&Expr::atom(inverse), p_inverse, scope);
    }

    fn family(&mut self, title: &str, wish: &str, matrices: &[Matrix], scope: &Scope) {
        let family = self.glossary.fresh(&[wish]);
        self.comment(&format!("{title}."));
        for (index, matrix) in matrices.iter().enumerate() {
            self.assign_matrix(&self.glossary.member(&family, index), matrix, scope);
        }
    }
}
