//! The properties of a yes, each with its meaning, or the reason why it is left open.

use diag_format::{Certificate, Decomposition, Generator};

pub struct Claim {
    /// The key in the JSON report.
    pub key: &'static str,
    pub title: &'static str,
    pub question: &'static str,
    pub value: Result<bool, &'static str>,
}

pub const NOT_UNIQUE: &str = "below degree 3 the linear forms are not unique";
const NOT_FIXED: &str = "it can depend on which root a named number stands for";
const NOT_RATIONAL: &str = "it is decided only over Q";
const SEVERAL: &str = "it is decided only for a single form";
const NO_WITNESS: &str = "the certificate holds no witness either way";

pub fn claims(certificate: &Certificate, answer: &Decomposition) -> [Claim; 5] {
    let is_named = |generator| matches!(generator, &Generator::Named { .. });
    let complex = if certificate.field.iter().any(is_named) { NOT_FIXED } else { NO_WITNESS };
    let kayal = match (certificate.forms.len(), certificate.field.len()) {
        (1, 0) => NO_WITNESS,
        (1, _) => NOT_RATIONAL,
        _ => SEVERAL,
    };
    let properties = answer.properties.as_ref();
    let claim = |key, title, question, value: Option<Option<bool>>, reason| Claim {
        key,
        title,
        question,
        value: value.ok_or(NOT_UNIQUE).and_then(|value| value.ok_or(reason)),
    };
    [
        claim(
            "over_base_field",
            "over the base field",
            "do all weights and linear forms lie in it?",
            properties.map(|p| p.over_base_field),
            NO_WITNESS,
        ),
        claim("over_r", "over R", "can they all be real?", properties.map(|p| p.over_r), complex),
        claim(
            "orthogonal",
            "orthogonal",
            "can an orthogonal matrix diagonalize?",
            properties.map(|p| p.orthogonal),
            NO_WITNESS,
        ),
        claim("unitary", "unitary", "can a unitary matrix diagonalize?", properties.map(|p| p.unitary), complex),
        claim(
            "unit_weights",
            "unit weights",
            "can a rational matrix make every weight 1?",
            properties.map(|p| p.unit_weights),
            kayal,
        ),
    ]
}
