//! Checks a certificate about sums of powers: that a form is one or is none, how many it needs, or how near it is.
//!
//! The checks themselves are in `diag-check`, which is the place to start reading. This crate adds a fast engine
//! beneath them, limits on work and memory, and the comparison with an input. It shares no arithmetic with the solver,
//! and uses no floats and no randomness.

#![forbid(unsafe_code)]
#![warn(missing_docs)]
#![cfg_attr(not(test), deny(clippy::as_conversions, clippy::float_arithmetic, clippy::indexing_slicing))]
#![cfg_attr(not(test), deny(clippy::expect_used, clippy::panic, clippy::unreachable, clippy::unwrap_used))]
// A packaged crate is built without overflow checks. So plain `+` and `*` need a stated bound.
#![cfg_attr(not(test), deny(clippy::arithmetic_side_effects))]

#[macro_use]
extern crate diag_check;

mod arithmetic;
mod bounds;
#[doc(hidden)]
pub mod command;
mod engine;
mod error;
mod input;
mod meter;
#[doc(hidden)]
pub mod statement;
mod text;
mod threads;

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use diag_check::internal::prove;
use diag_format::{Answer, Certificate, Document};
use diag_syntax::Input;

use arithmetic::number::Ring;
use meter::Meter;

pub use bounds::{Bounds, verify_bounds};
pub use diag_check::{Claims, Interval, Ranks};
pub use error::Error;

/// How much work to allow, and on which engines.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The work limit. One unit is about one multiplication of machine words.
    pub max_work: u64,
    /// Also run the checks on the plain engine of `diag-check`, which is slow and has no limits. Both must agree.
    pub plain: bool,
    /// Once this is set, the fast engine soon declines.
    pub cancel: Option<Arc<AtomicBool>>,
}

impl Default for Options {
    fn default() -> Self {
        Self { max_work: diag_format::limits::WORK, plain: false, cancel: None }
    }
}

impl Options {
    /// What the fast engine found, held against the plain one if that is asked for.
    fn on_both_engines<T: PartialEq>(
        &self,
        fast: Result<T, Error>,
        plain: impl FnOnce() -> Result<T, Box<diag_check::Error>>,
    ) -> Result<T, Error> {
        match fast {
            Err(Error::Declined(_) | Error::Input { .. } | Error::Rejected { check: "input", .. }) => fast,
            _ if self.plain => agreed(fast, plain().map_err(Error::from)),
            _ => fast,
        }
    }

    fn engines(&self) -> Vec<&'static str> {
        if self.plain { vec!["fast", "plain"] } else { vec!["fast"] }
    }
}

/// What a certificate of format version 1 proves. `None` is no claim.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verified {
    /// The verdict.
    pub diagonalizable: bool,
    /// The degree of each form.
    pub degrees: Vec<u32>,
    /// The names of the variables.
    pub variables: Vec<String>,
    /// Each form as text. A long one is cut short.
    pub forms: Vec<String>,
    /// The base field, such as `Q(sqrt(2), I)`.
    pub base_field: String,
    /// Each named number of the base field, with its polynomial as text.
    pub named: Vec<(String, String)>,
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
    /// The engines on which they passed: `fast`, and on request `plain`. The check `input` has only the fast one.
    pub engines: Vec<&'static str>,
    /// How the inputs were read, which names read as something else, and why a claim of the certificate is withheld.
    pub notes: Vec<String>,
}

/// Runs every check of `docs/format.md`.
///
/// ```
/// let json = r#"{"version": 1, "field": [], "variables": ["x", "y"],
///   "forms": [{"degree": 3, "terms": [["1", [[0, 2], [1, 1]]]]}],
///   "answer": {"not-diagonalizable": {"nilpotent": {
///     "x": [{"denominator": "1", "entries": []}, {"denominator": "1", "entries": [[0, "1"]]}],
///     "a": [{"form": 0, "at": [[0, 1]]}],
///     "v": {"denominator": "1", "entries": [[0, "1"]]},
///     "y": {"denominator": "2", "entries": [[0, "1"]]}}}},
///   "split": null}"#;
/// let certificate = diag_format::Certificate::decode(json.as_bytes())?;
/// let verified = diag_verify::verify(&certificate, &diag_verify::Options::default())?;
/// assert_eq!(verified.forms, ["x^2*y"]);
/// assert!(!verified.diagonalizable);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify(certificate: &Certificate, options: &Options) -> Result<Verified, Error> {
    run(certificate, None, options)
}

/// Runs every check, and also checks that the certificate's forms are the inputs, in order.
///
/// Variables match by name. `over_base_field` is withheld if it need not hold for the field of the inputs' numbers.
pub fn verify_about(certificate: &Certificate, inputs: &[Input], options: &Options) -> Result<Verified, Error> {
    run(certificate, Some(inputs), options)
}

/// What a certificate of any format version proves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proved {
    /// Whether forms are diagonalizable.
    Verdict(Box<Verified>),
    /// Bounds.
    Bounds(Box<Bounds>),
}

/// Runs every check of a certificate of any format version. If inputs are given, they must be its forms.
pub fn verify_document(certificate: &Document, inputs: Option<&[Input]>, options: &Options) -> Result<Proved, Error> {
    match certificate {
        Document::V1(certificate) => Ok(Proved::Verdict(run(certificate, inputs, options)?.into())),
        Document::V2(certificate) => Ok(Proved::Bounds(verify_bounds(certificate, inputs, options)?.into())),
        _ => Err(Error::Declined("this release does not know the format version".into())),
    }
}

fn run(certificate: &Certificate, inputs: Option<&[Input]>, options: &Options) -> Result<Verified, Error> {
    let (meter, mut fields) = (Meter::new(options, diag_format::binary_length(certificate)), None);
    let fast = prove(Ring::rationals(meter.clone()), certificate, |field, forms| {
        if let Answer::Diagonalizable(yes) = &certificate.answer {
            engine::announce(forms, &yes.blocks);
        }
        fields =
            inputs.map(|inputs| meter.apart(|| input::input(certificate.into(), field, forms, inputs))).transpose()?;
        Ok(())
    });
    let mut proved = options.on_both_engines(fast, || diag_check::verify(certificate))?;
    // It ran after `field` and `form`.
    proved.checks.splice(2..2, fields.is_some().then_some("input"));

    let claims = &proved.properties;
    let carries_over = |&holds: &bool| {
        fields.as_ref().is_none_or(|fields| if holds { fields.inputs_have_all } else { fields.certificate_has_all })
    };
    let over_base_field = claims.over_base_field.filter(carries_over);
    let withheld = "`over_base_field` is withheld: the input's numbers generate another field than the certificate's";
    let names = text::Names::new(certificate.into());
    let mut notes = notes(&certificate.variables, &names, inputs);
    notes.extend((over_base_field != claims.over_base_field).then(|| withheld.to_owned()));
    Ok(Verified {
        diagonalizable: proved.essential_variables.is_some(),
        degrees: certificate.forms.iter().map(|form| form.degree).collect(),
        variables: certificate.variables.clone(),
        forms: certificate.forms.iter().map(|form| names.form(&form.terms)).collect(),
        base_field: names.field,
        named: names.named,
        essential_variables: proved.essential_variables,
        over_base_field,
        over_r: claims.over_r,
        orthogonal: claims.orthogonal,
        unitary: claims.unitary,
        unit_weights: claims.unit_weights,
        center_dimension: proved.center_dimension,
        summands_over_c: proved.summands_over_c,
        checks: proved.checks,
        engines: options.engines(),
        notes,
    })
}

/// How the inputs were read, and which names read as something else.
fn notes(variables: &[String], names: &text::Names, inputs: Option<&[Input]>) -> Vec<String> {
    let mut notes: Vec<String> = inputs.unwrap_or_default().iter().flat_map(Input::notes).cloned().collect();
    notes.dedup();
    let numbers: Vec<_> = names.named.iter().map(|(name, _)| name.as_str()).collect();
    notes.extend(diag_syntax::meaning::misleading_names(variables, &numbers));
    notes
}

/// What both engines found. If they prove different things, or fail at different checks, nothing is verified.
fn agreed<T: PartialEq>(fast: Result<T, Error>, plain: Result<T, Error>) -> Result<T, Error> {
    match (&fast, &plain) {
        (Ok(a), Ok(b)) if a == b => return fast,
        (Err(Error::Rejected { check: a, .. }), Err(Error::Rejected { check: b, .. })) if a == b => return fast,
        _ => {}
    }
    let [fast, plain] = [fast, plain].map(|found| found.map_or_else(|error| error.to_string(), |_| "verified".into()));
    let cause = format!("they disagree, which is a bug. Fast: {fast}. Plain: {plain}");
    Err(Error::Rejected { check: "engines", cause })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn engines_that_disagree_verify_nothing() {
        let outcome = |i: usize| {
            let mut proved = diag_check::Proved::default();
            proved.essential_variables = Some(i);
            ["center", "expansion"].get(i).map_or(Ok(proved), |check| Err(Error::Rejected { check, cause: "".into() }))
        };
        for (fast, plain) in (0..4).flat_map(|i| (0..4).map(move |j| (i, j))) {
            match agreed(outcome(fast), outcome(plain)) {
                Err(Error::Rejected { check: "engines", .. }) => assert_ne!(fast, plain),
                found => assert!(fast == plain && format!("{found:?}") == format!("{:?}", outcome(fast))),
            }
        }
    }
}
