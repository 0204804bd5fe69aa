//! `--emit`: an answer as code for another system.

mod systems;

use diag_format::{Answer, Certificate, Decomposition, Matrix, Split};

use crate::args::System;
use crate::render::{Basis, Expr, Notation, Vocabulary, given_names};
use crate::report::{Centers, listed, verdict_words};

/// The code for a certificate. With `centers`, it also defines those matrices.
pub fn code(certificate: &Certificate, label: &str, system: System, centers: Option<&Centers>) -> String {
    let vocabulary = Vocabulary::new(certificate, Notation(Some(system)));
    let mut script = Script { system, vocabulary: &vocabulary, text: String::new() };
    script.header(label);
    let yes = match &certificate.answer {
        Answer::Diagonalizable(answer) => Some(&**answer),
        Answer::NotDiagonalizable(_) => None,
    };
    if yes.is_none() && certificate.split.is_none() {
        script.comment("There is no decomposition to print. --split finds how far the form does split.");
        return script.text;
    }

    let printer = vocabulary.in_full();
    let sums_over_roots = yes.is_some_and(|answer| answer.blocks.iter().any(|block| printer.roots(block).is_none()));
    let scope = script.declare(sums_over_roots);
    let p = vocabulary.fresh(&["P", "M"]);
    if let Some(answer) = yes {
        script.powers(answer, &p, &scope);
    }
    if let Some(split) = &certificate.split {
        let beside_a_yes = |name: &str| match (yes, system) {
            (None, _) => name.to_owned(),
            (_, System::Latex) if name == p => vocabulary.fresh(&["S"]),
            (_, System::Latex) => name.to_owned(),
            _ => vocabulary.fresh(&[&format!("{name}split")]),
        };
        script.direct_sum(split, &beside_a_yes(&vocabulary.form), &beside_a_yes(&p), &scope);
    }
    if let Some(centers) = centers {
        script.family("A basis of the center", "X", &centers.basis, &scope);
        script.family("The idempotents", "E", &centers.idempotents, &scope);
    }
    script.text
}

struct Script<'a> {
    system: System,
    vocabulary: &'a Vocabulary<'a>,
    text: String,
}

/// The rings that the declarations made, in the systems that have rings.
#[derive(Default)]
struct Scope {
    field: String,
    ring: String,
}

impl Script<'_> {
    fn line(&mut self, line: &str) {
        self.text.push_str(line);
        self.text.push('\n');
    }

    fn header(&mut self, label: &str) {
        let certificate = self.vocabulary.certificate;
        // A file name must not close the comment, nor be read as Python's `coding:` line.
        let is_inert = |c: char| c.is_alphanumeric() || " +,-./<>_".contains(c);
        let label: String = label.chars().map(|c| if is_inert(c) { c } else { '?' }).collect();
        let degrees: Vec<_> = certificate.forms.iter().map(|form| form.degree.to_string()).collect();
        let plain = Vocabulary::new(certificate, Notation::PLAIN);
        let variables = listed(plain.fitting(&certificate.variables), &certificate.variables);
        self.comment(&format!("{label} is {}.", verdict_words(certificate)));
        self.comment(&format!("Degree {} in {variables}, over {}.", degrees.join(", "), plain.base_field()));
        for (given, written) in given_names(certificate).into_iter().zip(&self.vocabulary.identifiers) {
            if given != written {
                self.comment(&format!("{given} is written {written}."));
            }
        }
    }

    fn powers(&mut self, answer: &Decomposition, p: &str, scope: &Scope) {
        let vocabulary = self.vocabulary;
        self.comment(&format!("{}, as a sum of powers.", self.forms_called(&vocabulary.form)));
        for form in 0..vocabulary.certificate.forms.len() {
            let terms = vocabulary.in_full().powers(answer, form, Basis::Given);
            self.assign_sum(&vocabulary.per_form(&vocabulary.form, form), terms);
        }
        self.change_of_variables(p, &answer.p, &answer.p_inverse, scope);
    }

    fn direct_sum(&mut self, split: &Split, whole: &str, p: &str, scope: &Scope) {
        let (vocabulary, printer) = (self.vocabulary, self.vocabulary.in_full());
        let (z, g) = (vocabulary.fresh(&["z", "y", "u"]), vocabulary.fresh(&["g", "h"]));
        let essential: usize = split.pieces.iter().map(|piece| piece.size as usize).sum();
        let rows = split.p[..essential].iter().enumerate();
        let images: Vec<_> =
            rows.map(|(i, row)| (vocabulary.member(&z, i), printer.linear_in_x(&Expr::one(), row))).collect();

        self.comment(&format!("The pieces of the direct sum, in the variables {z} = {p}*x."));
        let new_ring = self.declare_more(&images, scope);
        let forms = 0..vocabulary.certificate.forms.len();
        for form in forms.clone() {
            let mut first = 0;
            for (index, piece) in split.pieces.iter().enumerate() {
                let polynomial = printer.form(&piece.terms[form], |i| vocabulary.member(&z, first + i));
                self.assign(&vocabulary.piece_name(&g, index, form), &polynomial);
                first += piece.size as usize;
            }
        }
        self.comment(&format!("{}, as the sum of the pieces.", self.forms_called(whole)));
        for form in forms {
            let pieces = (0..split.pieces.len()).map(|piece| vocabulary.piece_name(&g, piece, form));
            let sum = self.substitute(&vocabulary.notation.sum(pieces), &images, &new_ring, scope);
            self.assign(&vocabulary.per_form(whole, form), &sum);
        }
        self.change_of_variables(p, &split.p, &split.p_inverse, scope);
    }

    fn forms_called(&self, family: &str) -> String {
        match self.vocabulary.certificate.forms.len() {
            1 => format!("The form {family}"),
            count => format!("Each of the forms {family}1 to {family}{count}"),
        }
    }

    fn change_of_variables(&mut self, name: &str, p: &Matrix, p_inverse: &Matrix, scope: &Scope) {
        let symbol = self.vocabulary.notation.symbol(name);
        let inverse = match self.system {
            System::Latex => format!("{symbol}^{{-1}}"),
            _ => self.vocabulary.fresh(&[&format!("{name}inv")]),
        };
        self.comment(&format!("The change of variables {name}, and its inverse."));
        self.assign_matrix(&symbol, p, scope);
        self.assign_matrix(&Expr::atom(inverse), p_inverse, scope);
    }

    fn family(&mut self, title: &str, wish: &str, matrices: &[Matrix], scope: &Scope) {
        let family = self.vocabulary.fresh(&[wish]);
        self.comment(&format!("{title}."));
        for (index, matrix) in matrices.iter().enumerate() {
            self.assign_matrix(&self.vocabulary.member(&family, index), matrix, scope);
        }
    }
}
