//! Families that are one step away from dense rational forms. A low work limit stands for their speed.

mod plant;

use diag_format::{Answer, Certificate};
use diag_solve::{Error, Method, Options, Problem};
use diag_verify::Verified;
use plant::{below, for_seeds, read, trace};
use quickcheck::Gen;

fn certify(text: &str, method: Method, split: bool, max_work: f64) -> Result<Certificate, Error> {
    let mut options = Options::default();
    (options.method, options.split, options.max_work) = (method, split, max_work as u64);
    Ok(diag_solve::certify(&Problem::new(&read(&[text], &[]), options.max_work)?, &options)?.certificate)
}

/// Both programs stay within the work.
fn within(max_work: f64, text: &str, split: bool) -> (Certificate, Verified) {
    let (certificate, mut options) =
        (certify(text, Method::Pencil, split, max_work).unwrap(), diag_verify::Options::default());
    options.max_work = max_work as u64;
    let verified = diag_verify::verify_about(&certificate, &read(&[text], &[]), &options).unwrap();
    (certificate, verified)
}

fn linear(g: &mut Gen, n: usize, size: usize, unit: &str) -> String {
    let mut small = || below(g, 2 * size + 1) as i64 - size as i64;
    format!("({})", Vec::from_iter((0..n).map(|j| format!("({} + {}*{unit})*x{j}", small(), small()))).join(" + "))
}

fn powers(g: &mut Gen, count: usize, n: usize, degree: usize, unit: &str) -> String {
    Vec::from_iter((0..count).map(|_| format!("{}^{degree}", linear(g, n, 9, unit)))).join(" + ")
}

/// The most bytes in a number of the polynomials and the linear forms.
fn longest_number(certificate: &Certificate) -> usize {
    let Answer::Diagonalizable(yes) = &certificate.answer else { panic!("a no") };
    let rows = yes.p.iter().flat_map(|row| row.entries.iter().map(|entry| &entry.1).chain([&row.denominator]));
    yes.blocks.iter().flat_map(|block| &block.polynomial).chain(rows).map(String::len).max().unwrap()
}

#[test]
fn conjugate_powers_of_short_numbers_get_a_short_answer() {
    for_seeds(3, |g| {
        // By Eisenstein's criterion it is irreducible.
        let m = Vec::from_iter((0..12).map(|i| if i == 0 { 2 } else { 2 * below(g, 3) as i64 - 2 }));
        let text = trace(&m, &Vec::from_iter((0..12).map(|_| linear(g, 12, 2, "0"))), 3);
        let (certificate, verified) = within(1e10, &text, false);
        assert_eq!(verified.essential_variables, Some(12));
        assert!(longest_number(&certificate) <= 4, "{}", longest_number(&certificate));
        assert_eq!(certify(&text, Method::Center, false, 1e10).unwrap(), certificate);
    });
}

#[test]
fn gaussian_powers_get_their_own_short_linear_forms() {
    for_seeds(3, |g| assert!(longest_number(&within(1e9, &powers(g, 12, 12, 3, "I"), false).0) <= "-9 -9".len()));
}

#[test]
fn typed_powers_cost_no_more_than_their_terms() {
    for_seeds(1, |g| assert_eq!(within(1e9, &powers(g, 9, 9, 8, "0"), false).1.essential_variables, Some(9)));
}

#[test]
fn dense_quadrics_have_their_rank() {
    for (count, n, unit) in [(50, 50, "0"), (45, 50, "0"), (12, 14, "I")] {
        for_seeds(1, |g| {
            assert_eq!(within(2e9, &powers(g, count, n, 2, unit), false).1.essential_variables, Some(count));
        });
    }
}

#[test]
fn a_quadric_past_the_limit_is_refused_before_its_squares_are_completed() {
    for_seeds(1, |g| {
        let spent = std::sync::Arc::new(std::sync::atomic::AtomicU64::new(0));
        let (mut options, seen) = (Options::default(), spent.clone());
        options.max_work = 100_000_000;
        options.watcher = Some(diag_solve::Watcher::new(move |progress| {
            seen.store(progress.work, std::sync::atomic::Ordering::Relaxed);
            std::ops::ControlFlow::Continue(())
        }));
        let problem = powers(g, 120, 120, 2, "0").parse().unwrap();
        assert!(matches!(diag_solve::certify(&problem, &options), Err(Error::Limit(_))));
        assert!(spent.load(std::sync::atomic::Ordering::Relaxed) < options.max_work / 4, "{spent:?}");
    });
}

#[test]
fn the_papers_method_reaches_as_far_as_the_pencil() {
    for_seeds(1, |g| {
        let text = powers(g, 30, 30, 3, "0");
        assert_eq!(certify(&text, Method::Center, false, 1e9).unwrap(), within(1e9, &text, false).0);
    });
}

#[test]
fn a_random_sparse_cubic_has_a_local_witness() {
    for_seeds(2, |g| {
        let term = |_| format!("x{}*x{}*x{}", below(g, 1500), below(g, 1500), below(g, 1500));
        assert!(!within(1e9, &Vec::from_iter((0..15_000).map(term)).join(" + "), false).1.diagonalizable);
    });
}

/// No quotient of two of its slices has a cyclic vector.
#[test]
fn the_trace_of_a_cube_does_not_split() {
    let term = |t: usize| format!("a{0}_{1}*a{1}_{2}*a{2}_{0}", t % 6, t / 6 % 6, t / 36);
    let verified = within(1e9, &Vec::from_iter((0..216).map(term)).join(" + "), true).1;
    assert_eq!((verified.center_dimension, verified.summands_over_c), (Some(1), Some(vec![36])));
}
