//! A small certificate cannot buy much work, and what is printed about one is what it holds.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use diag_verify::{Error, Options};
use serde_json::{Value, json};

use crate::{edited, verify};

/// x0^d, claimed to be the power of the sum of the other variables. No check before `expansion` sees the difference.
fn power_of_a_sum(n: u32, degree: u32) -> diag_format::Certificate {
    let row = |entries: Vec<(u32, &str)>| json!({"denominator": "1", "entries": entries});
    let matrix = |top: Vec<(u32, &str)>, second| {
        Value::from_iter([row(top), row(second)].into_iter().chain((2..n).map(|i| row(vec![(i, "1")]))))
    };
    let names = Value::from_iter((0..n).map(|i| format!("x{i}")));
    let form = json!({"degree": degree, "terms": [["1", [[0, degree]]]]});
    let (p, inverse) = (
        matrix((1..n).map(|j| (j, "1")).collect(), vec![(0, "1")]),
        matrix(vec![(1, "1")], [(0, "1")].into_iter().chain((2..n).map(|j| (j, "-1"))).collect()),
    );
    let one_block = "Y/blocks/1= ; Y/center_basis/1= ; Y/idempotents/1=";
    edited("rational", &format!("/variables={names} ; /forms/0={form} ; Y/p={p} ; Y/p_inverse={inverse} ; {one_block}"))
}

#[test]
fn an_enormous_expansion_is_declined_before_it_starts() {
    let error = verify(&power_of_a_sum(50, 50)).unwrap_err().to_string();
    assert!(error.starts_with("in check `expansion`: form 0: the work would pass the limit"), "{error}");
    assert!(matches!(verify(&power_of_a_sum(5, 5)), Err(Error::Rejected { check: "expansion", .. })));
}

#[test]
fn the_work_limit_is_an_option() {
    let mut options = Options::default();
    options.max_work = 10_000;
    let error = diag_verify::verify(&edited("paper-septic", ""), &options).unwrap_err();
    assert!(
        matches!(error, Error::Declined(_)) && error.is_work_limit() && !error.to_string().contains("--"),
        "{error}"
    );
}

#[test]
fn a_cancelled_job_is_declined() {
    let (flag, mut options) = (Arc::new(AtomicBool::new(false)), Options::default());
    options.cancel = Some(Arc::clone(&flag));
    assert!(diag_verify::verify(&edited("paper-septic", ""), &options).is_ok());
    flag.store(true, Ordering::Relaxed);
    let error = diag_verify::verify(&edited("paper-septic", ""), &options).unwrap_err();
    assert!(matches!(&error, Error::Declined(cause) if cause.ends_with("cancelled")) && !error.is_work_limit());
}

#[test]
fn too_many_variables_or_digits_are_declined() {
    let mut certificate = edited("pencil", "");
    certificate.forms[0].terms[0].0 = "7".repeat(diag_format::limits::DIGITS + 1);
    assert!(matches!(verify(&certificate), Err(Error::Declined(cause)) if cause.contains("digits")));
    assert!(!verify(&certificate).unwrap_err().is_work_limit());
    certificate.variables = vec![String::new(); diag_format::limits::VARIABLES + 1];
    assert!(matches!(verify(&certificate), Err(Error::Declined(cause)) if cause.contains("variables")));
}

#[test]
fn the_result_spells_out_the_form_and_the_checks() {
    let tower = verify(&edited("tower", "")).unwrap();
    assert_eq!(tower.base_field, "Q(sqrt(3), w, u)");
    assert_eq!(tower.named, [("w".into(), "w^2 - 1/2*sqrt(3)".into()), ("u".into(), "u^2 + (-1 - w)".into())]);
    assert_eq!(tower.forms, ["x^3 + 3*u*x^2*y + (3 + 3*w)*x*y^2 + (w + u + w*u)*y^3"]);
    assert_eq!(
        tower.checks,
        ["field", "form", "inverse", "blocks", "center", "idempotents", "expansion", "properties"]
    );
    let split = verify(&edited("split", "")).unwrap();
    assert_eq!((split.center_dimension, split.summands_over_c), (Some(3), Some(vec![1, 2])));
    assert_eq!(
        split.checks[2..].join(" "),
        "nilpotent split-inverse split-expansion split-center split-idempotents split-complete split-summands"
    );
}
