//! Reading a valid certificate for display: its numbers in floating point, its products, and the reason for a no.

mod approximate;
mod nilpotent;
mod pencil;
mod product;
pub mod reason;

use diag_format::{Certificate, Matrix, Product, Vector, limits};

pub use self::approximate::Approximation;
use self::approximate::approximate_blocks;
use self::product::multiply;
use crate::Error;
use crate::algebra::Ring;
use crate::field::{Scalar, Tower};
use crate::form::stored::{malformed, parse};
use crate::work::{Watcher, Work};

/// Approximates a valid certificate's powers. Precision is doubled until doubling no longer changes them.
///
/// ```
/// let outcome = diag_solve::certify(&"x^3 + 6*x*y^2".parse()?, &Default::default())?;
/// let powers = &diag_solve::approximate(&outcome.certificate)?.blocks[0];
/// assert_eq!(powers[0].coefficients, [[0.5, 0.0]]);
/// assert_eq!(powers[0].form, [(0, [1.0, 0.0]), (1, [2f64.sqrt(), 0.0])]);
/// # Ok::<(), diag_solve::Error>(())
/// ```
pub fn approximate(certificate: &Certificate) -> Result<Approximation, Error> {
    Budget::new(limits::WORK).approximate(certificate)
}

/// As [`approximate`], but faster: each power has only its root.
pub fn approximate_roots(certificate: &Certificate) -> Result<Approximation, Error> {
    Budget::new(limits::WORK).approximate_roots(certificate)
}

/// A product of a valid certificate as a plain n×n matrix. `p` and `p_inverse` are those that it refers to.
///
/// ```
/// use diag_format::Answer;
///
/// let certificate = diag_solve::certify(&"x^3 + y^3".parse()?, &Default::default())?.certificate;
/// let Answer::Diagonalizable(yes) = &certificate.answer else { panic!() };
/// let second = &yes.idempotents.as_ref().unwrap()[1];
/// let rows = diag_solve::multiply_out(&certificate, &yes.p, &yes.p_inverse, second)?;
/// assert!(rows[0].entries.is_empty() && rows[1].entries == [(1, "1".to_owned())]);
/// # Ok::<(), diag_solve::Error>(())
/// ```
pub fn multiply_out(
    certificate: &Certificate,
    p: &Matrix,
    p_inverse: &Matrix,
    product: &Product,
) -> Result<Matrix, Error> {
    Budget::new(limits::WORK).multiply_out(certificate, p, p_inverse, product)
}

/// The functions that read a certificate for display, with a work limit that all calls share.
pub struct Budget(Work);

impl Budget {
    /// `max_work` is in products of machine words.
    pub fn new(max_work: u64) -> Self {
        Self::watched(max_work, None)
    }

    /// The same with a watcher.
    pub fn watched(max_work: u64, watcher: Option<Watcher>) -> Self {
        Self(Work::watched(max_work, watcher))
    }

    /// Books work that the caller is about to do.
    #[doc(hidden)]
    pub fn charge(&self, what: &str, units: f64) -> Result<(), Error> {
        self.0.charge(what, units)
    }

    /// The evidence for a no about small forms.
    #[doc(hidden)]
    pub fn reason(&self, certificate: &Certificate) -> Result<Option<reason::Reason>, Error> {
        reason::reason(&self.0, certificate)
    }

    /// As [`approximate`].
    pub fn approximate(&self, certificate: &Certificate) -> Result<Approximation, Error> {
        approximate_blocks(&self.0, certificate, true)
    }

    /// As [`approximate_roots`].
    pub fn approximate_roots(&self, certificate: &Certificate) -> Result<Approximation, Error> {
        approximate_blocks(&self.0, certificate, false)
    }

    /// As [`multiply_out`].
    pub fn multiply_out(
        &self,
        certificate: &Certificate,
        p: &Matrix,
        p_inverse: &Matrix,
        product: &Product,
    ) -> Result<Matrix, Error> {
        multiply(&self.0, certificate, p, p_inverse, product)
    }
}

/// The entries of a vector in a range of columns.
fn dense(tower: &Tower, vector: &Vector, columns: std::ops::Range<usize>) -> Result<Vec<Scalar>, Error> {
    let ((entries, scale), mut row) = (parse(tower, vector)?, vec![Scalar::new(); columns.len()]);
    for (index, x) in entries.iter().filter(|entry| columns.contains(&entry.0)) {
        row[index - columns.start] = tower.field.mul(x, &scale);
    }
    Ok(row)
}
