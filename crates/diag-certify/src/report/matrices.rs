//! `--matrices`: the products of a certificate, multiplied out.

use diag_format::{Answer, Certificate, Matrix, Product};

use crate::failure::{Failure, Status};

/// Holding and printing an entry costs about as much as this many units of the work limit.
const ENTRY_COST: u64 = 10_000;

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
    pub fn of(certificate: &Certificate, max_work: u64) -> Result<Option<Centers>, Failure> {
        let products = products(certificate);
        let count = 2 + products.map_or(0, |(basis, idempotents)| basis.len() + idempotents.len()) as u64;
        let n = certificate.variables.len() as u64;
        let entries = count.saturating_mul(n * n);
        if entries > max_work / ENTRY_COST {
            let message = format!("--matrices would print {entries} entries, which is past the work limit");
            return Err(Failure::new(Status::Limit, message).help("--max-work raises the limit"));
        }
        let Some(((basis, idempotents), (p, p_inverse))) = products.zip(change_of_variables(certificate)) else {
            return Ok(None);
        };
        let multiply_out = |products: &[Product]| -> Result<Vec<_>, _> {
            products
                .iter()
                .map(|product| diag_solve::Budget::new(max_work).multiply_out(certificate, p, p_inverse, product))
                .collect()
        };
        Ok(Some(Centers { basis: multiply_out(basis)?, idempotents: multiply_out(idempotents)? }))
    }
}
