//! Planted sums with noise: the fit must find them, and the verifier must accept both bounds.

use diag_format::v2::Question;
use diag_solve::{Ask, Options, Problem};
use diag_verify::{Claims, Interval};
use quickcheck::Gen;

mod plant;
use plant::below;

fn bounds(text: &str, ask: Ask, real: bool) -> (Question, Vec<Interval>) {
    let inputs = [diag_syntax::read(text.as_bytes(), None, &Default::default()).unwrap()];
    let mut options = Options::default();
    (options.real, options.max_work) = (real, options.max_work / 20);
    let problem = Problem::new(&inputs, options.max_work).unwrap();
    let certificate = diag_solve::distance(&problem, ask, &options).unwrap().certificate;
    assert_eq!(certificate, diag_solve::distance(&problem, ask, &options).unwrap().certificate);
    let mut checking = diag_verify::Options::default();
    checking.plain = certificate.forms[0].terms.len() <= 20;
    match diag_verify::verify_bounds(&certificate, Some(&inputs), &checking).map(|bounds| bounds.claims) {
        Ok(Claims::Distance(question, fits)) => (question, fits),
        other => panic!("{text}: {other:?}"),
    }
}

fn interval(text: &str, powers: u32, real: bool) -> ([f64; 2], bool) {
    let fit = bounds(text, Ask::Nearest(powers), real).1.remove(0);
    ([fit.at_least, fit.at_most].map(|bound| bound.parse().unwrap()), fit.real)
}

/// Powers of linear forms with two decimals, some of them times `unit`.
fn sum(g: &mut Gen, (n, degree, powers): (usize, usize, u32), unit: &str) -> String {
    let mut entry = |i| format!("({}e-2 + {}e-2*{unit})*x{i}", below(g, 199) as i32 - 99, below(g, 199) as i32 - 99);
    let powers = (0..powers).map(|_| format!("({})^{degree}", Vec::from_iter((1..=n).map(&mut entry)).join(" + ")));
    Vec::from_iter(powers).join(" - ")
}

#[test]
fn planted_sums_are_found_and_shown_to_be_shortest() {
    let shapes = [(5, 2, 3), (2, 7, 3), (3, 3, 3), (6, 3, 7), (6, 3, 4), (14, 3, 14), (4, 4, 7), (3, 5, 5)];
    for (seed, shape) in shapes.into_iter().flat_map(|shape| [shape; 2]).enumerate() {
        let (g, unit) = (&mut Gen::from_size_and_seed(100, seed as u64), ["1", "I"][seed % 2]);
        let (clean, noise) = (sum(g, shape, unit), sum(g, (shape.0, shape.1, 12), unit));
        let text = format!("1e{}*({clean} + 1e-9*({noise}))", [0, -400, 700][seed % 3]);
        let ([least, most], real) = interval(&text, shape.2, false);
        assert!(1e-3 * most < least && least <= most && most < 1e-8 && real == (unit == "1"), "{least} {most} {text}");
        let (question, fits) = bounds(&text, Ask::Rank(1e-8), false);
        assert!(matches!(question, Question::Rank { at_least, reached: true, .. } if at_least == shape.2));
        assert_eq!(fits[0].powers, shape.2);
    }
}

/// With this many terms and this much noise, the solver takes the upper bound from floats.
#[test]
fn a_loud_dense_form_gets_an_upper_bound_that_verifies() {
    for (seed, unit) in [(1, "1"), (2, "I")] {
        let g = &mut Gen::from_size_and_seed(100, seed);
        let text = format!("{} + 1e-3*({})", sum(g, (14, 3, 10), unit), sum(g, (14, 3, 20), unit));
        let ([least, most], _) = interval(&text, 10, false);
        assert!(0.1 * most < least && (1e-4..3e-3).contains(&most), "{least} {most}");
    }
}

#[test]
fn real_data_gets_complex_powers_only_if_they_fit_clearly_better() {
    let text = "x^3 - 3*x*y^2 + 1e-6*y^3";
    assert!(matches!(interval(text, 2, false), ([_, ..1e-12], false)));
    assert!(matches!(interval(text, 2, true), ([_, 0.49..0.51], true)));
    assert!(matches!(interval(text, 1, false), ([0.707..0.708, 0.866..0.867], true)));
    assert!(matches!(interval("x^3 + y^3 + 1e-6*x*y*z", 2, false), ([1e-7..1e-6, 1e-7..1e-6], true)));
}

#[test]
fn a_sparse_form_in_many_variables_gets_sparse_powers() {
    let term = |i: usize| format!("{}*x{i}^3 + 1e-7*x{i}*x{}*x{}", 1 + i % 3, i * 7 % 600 + 1, i * i % 600 + 1);
    let text = Vec::from_iter((1..=600).map(term)).join(" + ");
    // The 200 cubes of weight 3 leave 200·(1 + 4) of 200·14.
    let ([least, most], _) = interval(&text, 200, false);
    assert!([least, most].iter().all(|bound| (bound / (5f64 / 14.0).sqrt() - 1.0).abs() < 0.01), "{least} {most}");
    let answer = bounds(&text, Ask::Tolerance(1e-6), false).0;
    assert!(matches!(answer, Question::Tolerance { within: Some(true), .. }));
}

/// The first attempt to decompose one of its Koszul matrices fails.
#[test]
fn a_failed_singular_value_decomposition_is_tried_again() {
    let fits = bounds("a*x*z + b*x*y + c^2*z", Ask::Range(1, 8), false).1;
    assert!(fits[5].at_least.parse::<f64>().unwrap() > 0.0);
}
