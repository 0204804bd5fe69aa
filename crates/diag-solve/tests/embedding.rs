//! What a front needs: problems from memory, progress and cancelling.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use diag_format::limits::WORK;
use diag_solve::{Error, Method, Options, Problem, Watcher, certify};
use diag_syntax::{Coefficient, Input};

fn expanded(input: Result<Input, diag_syntax::Error>) -> String {
    let expand = |input| Problem::new(&[input], WORK).map_or_else(|error| error.to_string(), |form| form.to_string());
    input.map_or_else(|error| error.to_string(), expand)
}

#[test]
fn terms_are_read_exactly() {
    let mut options = diag_syntax::Options::default();
    (options.variables, options.named) = (Some(vec!["a".into(), "b".into()]), vec!["w: w^2+w+1".into()]);
    let of = |terms: &[(Coefficient, &[(u32, u32)])]| {
        expanded(Input::from_terms(2, terms.iter().map(|(c, powers)| (c.clone(), powers.to_vec())), &options))
    };
    let text = |text: &str| Coefficient::Text(text.into());
    assert_eq!(of(&[(3.into(), &[(1, 1), (0, 2)]), (text("1/3"), &[(0, 1), (1, 1), (0, 1)])]), "10/3*a^2*b");
    assert_eq!(of(&[(0.1.into(), &[(1, 3), (0, 0)])]), "3602879701896397/36028797018963968*b^3");
    assert_eq!(of(&[(text("w^3"), &[(0, 1)]), (Coefficient::Float(0.0, -0.5), &[(1, 1)])]), "a - 1/2*I*b");
    assert_eq!(of(&[(Coefficient::Integer(i128::MIN), &[(0, 1)])]), format!("{}*a", i128::MIN));
    assert_eq!(of(&[]), "0");
    assert!(of(&[(1.into(), &[(0, 1)]), (f64::NAN.into(), &[(0, 1)])]).starts_with("in term 1: it is NaN"));
    assert!(of(&[(text("a"), &[(0, 1)])]).starts_with("in term 0"));
    assert!(of(&[(1.into(), &[(2, 1)])]).contains("variable"));
    assert!(of(&[(1.into(), &[(0, u32::MAX), (0, u32::MAX)])]).contains("degree"));
}

#[test]
fn an_array_is_read_as_its_file_is() {
    let of = |shape: &[usize], entries: &[i64]| {
        expanded(Input::from_array(shape, |i| entries[i].into(), &Default::default()))
    };
    let file = diag_syntax::read(b"[[[1, 2], [2, 3]], [[2, 3], [3, 4]]]", None, &Default::default());
    assert_eq!(of(&[2, 2, 2], &[1, 2, 2, 3, 2, 3, 3, 4]), expanded(file));
    assert!(of(&[2, 2], &[1, 2, 3, 4]).contains("not symmetric"));
    assert!(of(&[2, 3], &[0; 6]).contains("2 x 3"));
    assert!(of(&[1 << 20; 9], &[]).contains("terms"));
}

#[test]
fn entries_of_different_kinds_are_compared_by_value() {
    let of = |above: Coefficient, below: &str| {
        let entries = [0.into(), above, Coefficient::Text(below.into()), 0.into()];
        expanded(Input::from_array(&[2, 2], |i| entries[i].clone(), &Default::default()))
    };
    assert_eq!(
        [of(2.0.into(), "2"), of(0.5.into(), "1/2"), of(0.25.into(), "0.25")],
        ["4*x1*x2", "x1*x2", "1/2*x1*x2"]
    );
    assert!(of(0.1.into(), "0.1").contains("not symmetric"));
    assert_eq!(of(f64::NAN.into(), "0"), "in T[0,1]: it is NaN or infinite");
}

/// Cancels at this call, and counts the calls.
fn cancelling_at(call: usize) -> (Watcher, Arc<AtomicUsize>) {
    let calls = Arc::new(AtomicUsize::new(0));
    let counter = calls.clone();
    let watch = move |progress: &diag_solve::Progress| {
        assert!(!progress.step.is_empty());
        if counter.fetch_add(1, Ordering::Relaxed) == call { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    (Watcher::new(watch), calls)
}

#[test]
fn a_job_that_is_cancelled_at_any_point_never_gives_another_answer() {
    for text in ["(x + 2*y)^4 + (y - z)^4 + z^4", "x^3 + 6*x*y^2 + I*z^3", "x*y*z + u^3", "x^2*y + z^3"] {
        let problem: Problem = text.parse().unwrap();
        for (method, split) in [(Method::Pencil, false), (Method::Center, true)] {
            let run = |watcher| {
                let mut options = Options::default();
                (options.method, options.split, options.watcher) = (method, split, watcher);
                certify(&problem, &options).map(|outcome| outcome.certificate)
            };
            let ((patient, calls), expected) = (cancelling_at(usize::MAX), run(None).unwrap());
            assert_eq!(run(Some(patient)).unwrap(), expected);
            let calls = calls.load(Ordering::Relaxed);
            assert!(calls > 3 && matches!(run(Some(cancelling_at(0).0)), Err(Error::Cancelled)));
            for call in (1..calls).step_by(1 + calls / 60) {
                match run(Some(cancelling_at(call).0)) {
                    Ok(found) => assert_eq!(found, expected),
                    Err(error) => assert!(matches!(error, Error::Cancelled), "{text} at {call}: {error}"),
                }
            }
        }
    }
}

#[test]
fn expanding_can_be_cancelled() {
    // Each is booked at once, and must still be watched while it runs.
    for (text, late) in
        [("(a + b + c + d)^99", 30), ("(a^2 + b^2 + c^2 + d^2)^40", 600), ("(a + b + c + d)^9*(a - b + c - d)^9", 200)]
    {
        let inputs = [diag_syntax::read(text.as_bytes(), None, &Default::default()).unwrap()];
        for call in [2, late] {
            assert!(matches!(Problem::watched(&inputs, WORK, Some(cancelling_at(call).0)), Err(Error::Cancelled)));
        }
    }
}
