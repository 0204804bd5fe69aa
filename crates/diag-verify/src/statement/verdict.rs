//! What is printed about a yes or a no. Every claim comes from a [`Verified`].

use serde_json::json;

use super::Statement;
use super::layout::{listed, written};
use crate::Verified;

/// Each property with its key, and what it says if true and if false.
fn properties(verified: &Verified) -> [(&'static str, Option<bool>, &'static str, &'static str); 5] {
    [
        (
            "over_base_field",
            verified.over_base_field,
            "the weights and linear forms lie in the base field",
            "the linear forms need a larger field",
        ),
        (
            "over_r",
            verified.over_r,
            "the weights and linear forms can be real",
            "the weights and linear forms cannot all be real",
        ),
        ("orthogonal", verified.orthogonal, "an orthogonal matrix diagonalizes", "no orthogonal matrix diagonalizes"),
        ("unitary", verified.unitary, "a unitary matrix diagonalizes", "no unitary matrix diagonalizes"),
        (
            "unit_weights",
            verified.unit_weights,
            "a rational matrix makes every weight 1",
            "no rational matrix makes every weight 1",
        ),
    ]
}

pub fn statement(verified: Verified) -> Statement {
    let mut pairs = Vec::new();
    if let Some(count) = verified.essential_variables {
        pairs.push(("essential_variables", count.into()));
        pairs.extend(properties(&verified).map(|(key, value, ..)| (key, json!(value))));
    }
    pairs.extend(verified.center_dimension.map(|dimension| ("center_dimension", dimension.into())));
    pairs.extend(verified.summands_over_c.as_ref().map(|sizes| ("summands_over_c", json!(sizes))));

    let (several, mut lines) = (verified.forms.len() > 1, Vec::new());
    lines.push(match (verified.essential_variables, several) {
        (Some(0), _) => "the form is the empty sum of powers".into(),
        (Some(1), false) => "the form is a multiple of a power of one linear form".into(),
        (Some(count), false) => {
            format!("the form is a sum of powers of {count} independent linear forms, with nonzero weights")
        }
        (Some(count), true) => {
            format!("the forms are sums of powers of the same independent linear forms, {count} in all")
        }
        (None, false) => "no invertible change of variables over C makes the form a sum of powers".into(),
        (None, true) => "no one invertible change of variables over C makes all the forms sums of powers".into(),
    });
    for (_, value, if_true, if_false) in properties(&verified) {
        lines.extend(value.map(|holds| if holds { if_true } else { if_false }.to_owned()));
    }
    lines.extend(
        verified
            .center_dimension
            .map(|dimension| format!("the center of the nondegenerate part has dimension {dimension}")),
    );
    lines.extend(verified.summands_over_c.as_deref().map(|sizes| match sizes {
        [_] => "there is no direct sum of two or more summands, even over C".into(),
        _ => {
            format!("the summands of the finest direct sum over C have these numbers of variables: {}", listed(sizes))
        }
    }));

    let Verified { diagonalizable, degrees, variables, forms, base_field, named, checks, engines, notes, .. } =
        verified;
    let verdict = if diagonalizable { "diagonalizable" } else { "not-diagonalizable" };
    let headline = verdict.replace('-', " ") + if several { " together" } else { "" };
    let (forms, pairs) = (degrees.into_iter().zip(forms).collect(), written(pairs));
    Statement {
        verdict: Some(verdict),
        headline,
        forms,
        variables,
        base_field,
        named,
        pairs,
        proved: lines,
        checks,
        engines,
        notes,
    }
}
