//! Checks a certificate that a form is, or is not, a sum of powers of independent linear forms.

mod error;

use diag_format::Certificate;
use diag_syntax::Input;

pub use error::Error;

/// How much work to allow.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The work limit. One unit is about one multiplication of machine words.
    pub max_work: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self { max_work: diag_format::limits::WORK }
    }
}

/// What a certificate proves. `None` is no claim.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verified {
    /// The verdict.
    pub diagonalizable: bool,
    /// The degree of each form.
    pub degrees: Vec<u32>,
    /// The names of the variables.
    pub variables: Vec<String>,
    /// The base field, such as `Q(sqrt(2), I)`.
    pub base_field: String,
    /// For a yes, the number of linear forms.
    pub essential_variables: Option<usize>,
    /// Whether all weights and linear forms lie in the base field.
    pub over_base_field: Option<bool>,
    /// Whether all weights and linear forms can be real.
    pub over_r: Option<bool>,
    /// Whether the linear forms are orthogonal, and none is isotropic.
    pub orthogonal: Option<bool>,
    /// Whether the linear forms are orthogonal for the Hermitian product.
    pub unitary: Option<bool>,
    /// Whether a change of variables over Q makes every weight 1.
    pub unit_weights: Option<bool>,
    /// With a split, the dimension of the center of the nondegenerate part.
    pub center_dimension: Option<usize>,
    /// With a split, the number of variables of each summand over C, ascending.
    pub summands_over_c: Option<Vec<usize>>,
    /// The checks that passed, in order.
    pub checks: Vec<&'static str>,
    /// Why a claim of the certificate is withheld.
    pub notes: Vec<String>,
}

/// Runs every check of `docs/format.md`.
pub fn verify(_: &Certificate, _: &Options) -> Result<Verified, Error> {
    Err(Error::Declined("the checks are not written yet".into()))
}

/// Runs every check, and also checks that the certificate's forms are the inputs, in order.
pub fn verify_about(certificate: &Certificate, _: &[Input], options: &Options) -> Result<Verified, Error> {
    verify(certificate, options)
}
