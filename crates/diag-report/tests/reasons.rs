//! The evidence that is printed for a no, checked as a reader would: from its text alone.

use diag_format::limits::WORK;
use diag_report::Report;
use diag_report::record::{AnswerRecord, NilpotentEvidence, PencilEvidence, Reason, Table};
use diag_solve::Problem;

fn read(text: &str) -> diag_syntax::Input {
    let mut options = diag_syntax::Options::default();
    options.syntax = Some(diag_syntax::Syntax::Plain);
    diag_syntax::read(text.as_bytes(), None, &options).unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The factor makes a number a form.
fn is_zero(text: &str) -> bool {
    Problem::new(&[read(&format!("({text})*one"))], WORK).unwrap().to_string() == "0"
}

fn dot(a: &[String], b: impl Iterator<Item = String>) -> String {
    Vec::from_iter(a.iter().zip(b).map(|(a, b)| format!("({a})*({b})"))).join(" + ")
}

fn times(a: &Table, b: &Table) -> Table {
    a.iter().map(|row| (0..b[0].len()).map(|j| dot(row, b.iter().map(|row| row[j].clone()))).collect()).collect()
}

fn equal(a: &Table, b: &Table) -> bool {
    a.concat().iter().zip(b.concat()).all(|(a, b)| is_zero(&format!("{a} - ({b})")))
}

/// The Hessian of a form, with these values for the variables.
fn hessian(form: &diag_format::Form, values: &[String], number: impl Fn(&str) -> String) -> Table {
    let entry = |i: usize, j: usize| {
        let term = |(coefficient, powers): &diag_format::Term| {
            let mut exponents = vec![0; values.len()];
            powers.iter().for_each(|&(variable, exponent)| exponents[variable as usize] = i64::from(exponent));
            let factor = [i, j].map(|k| {
                exponents[k] -= 1;
                exponents[k] + 1
            });
            let powers = values.iter().zip(exponents).filter(|power| power.1 > 0).map(|(x, e)| format!("*({x})^{e}"));
            format!("({})*({}){}", factor[0] * factor[1], number(coefficient), powers.collect::<String>())
        };
        Vec::from_iter(form.terms.iter().map(term)).join(" + ")
    };
    (0..values.len()).map(|i| (0..values.len()).map(|j| entry(i, j)).collect()).collect()
}

/// Every test form is over Q or Q(I).
fn gaussian(number: &str) -> String {
    number.split_once(' ').map_or(number.to_owned(), |(re, im)| format!("{re} + ({im})*I"))
}

fn check_pencil(certificate: &diag_format::Certificate, evidence: &PencilEvidence) {
    for slice in evidence.slices.values() {
        let mut rest = slice.matrix.clone();
        for point in slice.at.split(" + ") {
            let (name, values) = point.trim_end_matches(')').split_once('(').unwrap();
            let form = &certificate.forms[name[1..].parse().unwrap_or(1) - 1];
            let part = hessian(form, &Vec::from_iter(values.split(", ").map(str::to_owned)), gaussian);
            rest.iter_mut().flatten().zip(part.concat()).for_each(|(entry, part)| *entry += &format!(" - ({part})"));
        }
        assert!(rest.concat().iter().all(|entry| is_zero(entry)), "{slice:?}");
    }
    let column = |entries: &[String]| Vec::from_iter(entries.iter().map(|entry| vec![entry.clone()]));
    let apply = |slice, vector| times(&evidence.slices[slice].matrix, &column(&evidence.vectors[vector]));
    let image = column(&evidence.image);
    assert!(equal(&apply("A", "s"), &image) && !evidence.image.iter().all(|entry| is_zero(entry)));
    if evidence.slices.len() == 2 {
        return assert!(apply("A", "p").concat().iter().all(|entry| is_zero(entry)) && equal(&apply("B", "p"), &image));
    }
    assert!(equal(&apply("A", "p"), &apply("B", "v")) && equal(&apply("A", "q"), &apply("C", "v")));
    let sum = Vec::from_iter(evidence.image.iter().zip(apply("B", "q").concat()).map(|(a, b)| format!("{a} + {b}")));
    assert!(equal(&column(&sum), &apply("C", "p")));
}

fn check_nilpotent(certificate: &diag_format::Certificate, evidence: &NilpotentEvidence, text: &str) {
    assert!(times(&evidence.x, &evidence.x).concat().iter().all(|entry| is_zero(entry)));
    assert_eq!([evidence.hessians.len(), evidence.products.len()], [certificate.forms.len(); 2]);
    for ((form, shown), product) in certificate.forms.iter().zip(&evidence.hessians).zip(&evidence.products) {
        assert!(equal(&hessian(form, &certificate.variables, gaussian), shown));
        assert!(equal(&times(shown, &evidence.x), product));
        assert!((0..product.len()).all(|i| (0..i).all(|j| product[i][j] == product[j][i])));
    }
    assert!(!evidence.products.concat().concat().iter().all(|entry| is_zero(entry)) && !evidence.pairs.is_empty());
    if let Some(limit) = &evidence.limit {
        // It is a polynomial of degree below d in the parameter, so d values give the one at 0.
        let d = i64::from(certificate.forms[0].degree);
        let weights = (1..=d).scan(-1, |weight, k| {
            *weight = -*weight * (d - k + 1) / k;
            Some(format!("({weight})*({})", limit.replace(&evidence.parameter, &k.to_string())))
        });
        assert!(is_zero(&format!("{} - ({text})", Vec::from_iter(weights).join(" + "))), "{limit}");
    }
}

fn reason(texts: &[&str]) -> Option<Reason> {
    let problem = Problem::new(&Vec::from_iter(texts.iter().map(|text| read(text))), WORK).unwrap();
    let certificate = diag_solve::certify(&problem, &Default::default()).unwrap().certificate;
    let document = diag_format::Document::V1(certificate.clone());
    let report = Report::new(&document, Default::default(), &Default::default()).unwrap();
    let AnswerRecord::Diagonal(answer) = report.record().answer else { panic!() };
    let reason = answer.no?.reason;
    match &reason {
        Some(Reason::Pencil(evidence)) => check_pencil(&certificate, evidence),
        Some(Reason::Nilpotent(evidence)) => check_nilpotent(&certificate, evidence, texts[0]),
        _ => assert!(certificate.variables.len() > 8, "no reason for {texts:?}"),
    }
    reason
}

#[test]
fn the_simplest_nos_have_the_simplest_evidence() {
    let Some(Reason::Pencil(evidence)) = reason(&["x*y*z"]) else { panic!() };
    assert_eq!(Vec::from_iter(evidence.slices.values().map(|slice| &slice.at)), ["H(1, 0, 0)", "H(0, 1, 0)"]);
    let Some(Reason::Nilpotent(evidence)) = reason(&["x^2*y + z^3"]) else { panic!() };
    assert_eq!(evidence.pairs, [["x", "x + eps*y"]]);
    assert_eq!(evidence.limit.unwrap(), "((x + eps*y)^3 - x^3)/(3*eps) + z^3");
}

#[test]
fn each_kind_of_no_has_true_evidence() {
    for texts in [
        &["x^4 + y^4 + (x + y)^4"][..],
        &["x^3 + y^3 + z^3 + x*y*z"],
        &["(x + I*y)^2*(x - y) + z^3"],
        &["(x + y + z)^2*(x - z)/7"],
        &["(2*x + 3*y)^6*(x - y) + (x + z)^7"],
        &["a*u^2 + b*u*v + c*v^2"],
        &["x^2*y + u^2*v"],
        &["x^2*z + x*y^2"],
        &["x^3 + y^3", "(x + y)^4"],
        &["x^2*y", "x^4"],
        &["eps^2*y + H^3"],
    ] {
        assert!(reason(texts).is_some(), "{texts:?}");
    }
    assert!(reason(&["a*b*c + d*e*f + g*h*k"]).is_none());
}

#[test]
fn seeded_sparse_forms_have_true_evidence() {
    let mut state = 7u64;
    let mut below = |bound: u64| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) % bound
    };
    let mut nos = 0;
    for _ in 0..150 {
        let (n, d, terms) = (2 + below(3), 3 + below(3), 1 + below(4));
        let mut term = |_| (0..d).fold((1 + below(5)).to_string(), |term, _| format!("{term}*x{}", below(n)));
        nos += usize::from(reason(&[&Vec::from_iter((0..terms).map(&mut term)).join(" + ")]).is_some());
    }
    assert!(nos > 100);
}
