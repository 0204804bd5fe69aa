//! The products of a certificate, multiplied out.

use diag_format::{Answer, Certificate, Matrix, Product};
use diag_solve::Error;

use super::Change;
use crate::report::Options;
use crate::text::Page;

/// Holding and printing an entry costs about as much as this many units of the work limit.
const ENTRY_COST: f64 = 10_000.0;

pub struct Centers {
    pub basis: Vec<Matrix>,
    pub idempotents: Vec<Matrix>,
}

/// P and P⁻¹: those of the direct sum if there is one, and else those of a yes.
pub fn change_of_variables(certificate: &Certificate) -> Option<(&Matrix, &Matrix)> {
    match (&certificate.split, &certificate.answer) {
        (Some(split), _) => Some((&split.p, &split.p_inverse)),
        (None, Answer::Diagonalizable(answer)) => Some((&answer.p, &answer.p_inverse)),
        (None, Answer::NotDiagonalizable(_)) => None,
    }
}

fn products(certificate: &Certificate) -> Option<(&[Product], &[Product])> {
    match (&certificate.split, &certificate.answer) {
        (Some(split), _) => Some((&split.center_basis, &split.idempotents)),
        (None, Answer::Diagonalizable(answer)) => answer.center_basis.as_deref().zip(answer.idempotents.as_deref()),
        (None, Answer::NotDiagonalizable(_)) => None,
    }
}

impl Centers {
    /// `None` if the certificate holds no center.
    pub fn of(certificate: &Certificate, options: &Options) -> Result<Option<Centers>, Error> {
        let products = products(certificate);
        let count = 2 + products.map_or(0, |(basis, idempotents)| basis.len() + idempotents.len());
        let entries = count as f64 * (certificate.variables.len() as f64).powi(2);
        options.budget().charge(&format!("printing matrices with {entries} entries"), entries * ENTRY_COST)?;
        let Some(((basis, idempotents), (p, p_inverse))) = products.zip(change_of_variables(certificate)) else {
            return Ok(None);
        };
        let multiply_out = |products: &[Product]| -> Result<Vec<_>, _> {
            products.iter().map(|product| options.budget().multiply_out(certificate, p, p_inverse, product)).collect()
        };
        Ok(Some(Centers { basis: multiply_out(basis)?, idempotents: multiply_out(idempotents)? }))
    }
}

impl Page<'_> {
    pub(super) fn matrices(&mut self, certificate: &Certificate, change: &Change, centers: Option<&Centers>) {
        let (glossary, printer) = (self.glossary, self.glossary.in_full());
        if let Some((p, p_inverse)) = change_of_variables(certificate) {
            self.title("The change of variables as matrices");
            self.matrix(&change.p, &printer.table(p));
            self.matrix(&format_args!("{}^-1", change.p), &printer.table(p_inverse));
        }
        let Some(centers) = centers else { return };
        for (title, wish, matrices) in
            [("Basis of the center", "X", &centers.basis), ("Idempotents", "E", &centers.idempotents)]
        {
            self.title(title);
            let family = glossary.fresh(&[wish]);
            for (index, matrix) in matrices.iter().enumerate() {
                self.matrix(&glossary.member(&family, index), &printer.table(matrix));
            }
        }
    }
}
