//! Certificates of format version 2.

use diag_check::Claims;
use diag_check::internal::prove_bounds;
use diag_format::v2::{Answer, Certificate, Question};
use diag_syntax::Input;

use crate::arithmetic::number::Ring;
use crate::meter::Meter;
use crate::{Error, Options, input, notes, text};

/// What a certificate of format version 2 proves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bounds {
    /// The bounds.
    pub claims: Claims,
    /// The degree of the form.
    pub degree: u32,
    /// The names of the variables.
    pub variables: Vec<String>,
    /// The form as text. A long one is cut short.
    pub form: String,
    /// The base field, such as `Q(I)`.
    pub base_field: String,
    /// Each named number of the base field, with its polynomial as text.
    pub named: Vec<(String, String)>,
    /// The checks that passed, in order.
    pub checks: Vec<&'static str>,
    /// The engines on which they passed: `fast`, and on request `plain`. The check `input` has only the fast one.
    pub engines: Vec<&'static str>,
    /// How the input was read, and which names read as something else.
    pub notes: Vec<String>,
}

/// Runs every check of a certificate of format version 2. If inputs are given, they must be its form.
///
/// Variables match by name. The question of a tolerance depends on their number, so there that must match too.
pub fn verify_bounds(certificate: &Certificate, inputs: Option<&[Input]>, options: &Options) -> Result<Bounds, Error> {
    let meter = Meter::new(options, diag_format::binary_length(certificate));
    let fast = prove_bounds(Ring::rationals(meter.clone()), certificate, |field, forms| {
        let Some(inputs) = inputs else { return Ok(()) };
        meter.apart(|| input::input(certificate.into(), field, forms, inputs))?;
        same_question(certificate, inputs)
    });
    let mut bounded = options.on_both_engines(fast, || diag_check::verify_bounds(certificate))?;
    bounded.checks.splice(2..2, inputs.map(|_| "input"));
    let names = text::Names::new(certificate.into());
    Ok(Bounds {
        claims: bounded.claims,
        degree: certificate.forms.first().map_or(0, |form| form.degree),
        variables: certificate.variables.clone(),
        form: certificate.forms.iter().map(|form| names.form(&form.terms)).collect(),
        notes: notes(&certificate.variables, &names, inputs),
        base_field: names.field,
        named: names.named,
        checks: bounded.checks,
        engines: options.engines(),
    })
}

/// An unused variable allows one power more.
fn same_question(certificate: &Certificate, inputs: &[Input]) -> Result<(), Error> {
    let asks = matches!(&certificate.answer, Answer::Distance(it) if matches!(it.question, Question::Tolerance { .. }));
    let count = certificate.variables.len();
    match inputs.iter().map(|input| input.variables().len()).find(|&given| asks && given != count) {
        Some(given) => {
            let cause =
                format!("the certificate allows a power for each of {count} variables, and the input has {given}");
            Err(Error::Rejected { check: "input", cause })
        }
        None => Ok(()),
    }
}
