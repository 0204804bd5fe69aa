//! Forms whose answers are known by hand, and input that must be refused.

mod plant;

use diag_solve::{Error, Method, Problem, steps};
use plant::{read, solve, solve_inputs};

fn expanded(text: &str) -> String {
    text.parse::<Problem>().unwrap().to_string()
}

fn refusal(text: &str, named: &[&str]) -> Error {
    Problem::new(&read(&[text], named), diag_format::limits::WORK).unwrap_err()
}

/// `over_base_field`, `over_r`, `orthogonal` and `unitary`, as letters.
fn properties(text: &str, named: &[&str]) -> String {
    let found = solve_inputs(&read(&[text], named), Method::Pencil, false).1;
    let letter = |claim: Option<bool>| claim.map_or('?', |holds| if holds { 'y' } else { 'n' });
    [found.over_base_field, found.over_r, found.orthogonal, found.unitary].map(letter).iter().collect()
}

#[test]
fn roots_mean_what_they_mean_in_c() {
    for (text, value) in [
        ("sqrt(8)*x", "2*sqrt(2)*x"),
        ("(sqrt(2)*sqrt(3) - sqrt(6))*x + y", "y"),
        ("(sqrt(-2)*sqrt(-3) + sqrt(6))*x + y", "y"),
        ("(sqrt(-4) - 2*I)*x + y", "y"),
        ("(2^(1/2)*2^(1/3) - 32^(1/6))*x + y", "y"),
        ("(4^(1/3)*(1/2)^(2/3))*x", "x"),
        ("(6^(1/4)*24^(1/4) - 2*sqrt(3))*x + y", "y"),
        ("x/(1 + sqrt(2))", "(-1 + sqrt(2))*x"),
        ("(-3)^(3/2)*x", "-3*sqrt(-3)*x"),
        ("I^1000000000000000000000003*x", "-I*x"),
    ] {
        assert_eq!(expanded(text), value, "{text}");
        solve(text);
    }
}

#[test]
fn properties_are_decided() {
    for (text, expected) in [
        ("x^3 + 6*x*y^2", "nynn"),
        ("x^3 + 6*x*y^2 + 0*sqrt(2)*y^3", "yynn"),
        ("x^3 - 3*x*y^2", "nnny"),
        ("(x + I*y)^3 + (x - I*y)^3", "ynny"),
        ("I*I*(x^3 + 3*x*y^2 + y^3)", "nyyy"),
        ("x^3 + y^3 + z^3 + 6*x*y*z + 0*I*x^3", "nnny"),
        ("(x + I*y)^4", "ynny"),
        ("(2*x + I*y)^4 + (I*x - 2*y)^4", "ynyn"),
        ("x^3 + 3*(sqrt(2) - 1)*x*y^2", "nynn"),
        ("x^3 + 3*(sqrt(2) - 3/2)*x*y^2", "nnnn"),
        ("x^3 + 3*x*y^2/10^80", "yynn"),
        ("(x + y)^3 + 6*(x + y)*y^2/10^80", "nynn"),
        ("x^3 - 9*x*y^2 + 0*2^(1/3)*y^3", "nnnn"),
        // Two blocks of size 2 over Q(i) that conjugation exchanges.
        ("(x+I*y)^3 + 3*(1+I)*(x+I*y)*(z+I*w)^2 + (x-I*y)^3 + 3*(1-I)*(x-I*y)*(z-I*w)^2", "nnnn"),
    ] {
        assert_eq!(properties(text, &[]), expected, "{text}");
    }
}

#[test]
fn named_numbers_work_with_and_without_an_inert_prime() {
    assert_eq!(properties("x^3 + y^3 + z^3 + 6*w*x*y*z", &["w: w^2+w+1"]), "y?n?");
    assert_eq!(properties("x^3 + 6*x*y^2", &["w: w^4+1"]), "y?n?");
    assert_eq!(properties("x^3 + 9*w*x*y^2", &["w: w^4+1"]), "n?n?");
    assert_eq!(properties("(x + a*y)^3 + (a*x - y)^3", &["a: a^2 - 1 - sqrt(2)"]), "y?y?");
    assert_eq!(properties("(x + a*y)^3 + b*y^3", &["a: a^5 - a - 1", "b: b^3 - a"]), "y?n?");
}

#[test]
fn fields_of_degree_32_work() {
    let text = "(x + sqrt(2)*y + I*z)^3 + (sqrt(3)*x + y)^3 + (sqrt(5)*x + sqrt(7)*z)^3";
    assert_eq!(properties(text, &[]), "ynnn");
    assert_eq!(properties("x^3 + 3*w*x*y^2", &["w: w^32 - w - 1"]), "n?n?");
}

#[test]
fn unit_weights_need_rational_roots() {
    for (text, expected) in
        [("8*x^3 - y^3/27", true), ("x^3 + 2*y^3", false), ("x^4 - y^4", false), ("x^3 + 6*x*y^2", false)]
    {
        assert_eq!(solve(text).1.unit_weights, Some(expected), "{text}");
    }
}

#[test]
fn coefficients_that_the_first_primes_divide_cost_only_a_retry() {
    use malachite_base::num::factorization::traits::IsPrime;
    let primes: Vec<_> = (1..).map(|step| 0x0f3c_9a51_7d42_e6b1u64 - 2 * step).filter(u64::is_prime).take(3).collect();
    for factor in [primes[0].to_string(), primes[1].to_string(), format!("({}*{}*{})", primes[0], primes[1], primes[2])]
    {
        for (text, verdict) in [
            ("P*(x+y)^3 + (x-y)^3", true),
            ("(x+y)^3/P + (x-y)^3", true),
            ("(x+y)^3 + (x+(1+P)*y)^3", true),
            ("(P*x+y)^3 + (x-10^30*y)^3", true),
            ("x^3 + 3*P*x*y^2", true),
            ("(x+y)^3 + y^3 + z^3 + P*x*y*z", false),
            ("P*x^2*y + x^3", false),
        ] {
            for method in [Method::Pencil, Method::Center] {
                let inputs = read(&[&text.replace('P', &factor)], &[]);
                assert_eq!(solve_inputs(&inputs, method, true).1.diagonalizable, verdict, "{text}");
            }
        }
    }
}

#[test]
fn a_long_sparse_chain_gets_a_local_witness() {
    let chain: Vec<_> = (0..3000).map(|i| format!("(x{i} + x{})^3", i + 1)).collect();
    assert!(!solve(&format!("{} + x2000*x2001*x2002", chain.join(" + "))).1.diagonalizable);
}

#[test]
fn conjugate_summands_with_nilpotents_are_counted() {
    // The trace of (x + θ·y)²·(z + θ·w) for θ² = 2.
    let verified = solve_inputs(&read(&["x^2*z + 2*y^2*z + 4*x*y*w"], &[]), Method::Pencil, true).1;
    assert_eq!((verified.center_dimension, verified.summands_over_c), (Some(4), Some(vec![2, 2])));
}

#[test]
fn the_center_of_any_form_is_computed() {
    for (text, dimension) in [("(x+y)^3", 3), ("x*y", 3), ("x + y", 4), ("x*y*z", 1), ("a*x^2 + b*x*y + c*y^2", 5)] {
        assert_eq!(steps::center(&text.parse().unwrap()).unwrap().basis().len(), dimension, "{text}");
    }
}

#[test]
fn steps_refuse_what_they_are_not_for() {
    let degenerate = steps::center(&"(x+y)^3".parse().unwrap()).unwrap();
    assert!(matches!(steps::criterion(&degenerate), Err(Error::Argument(_))));
    let foreign = steps::idempotents(&steps::center(&"x^3 + y^3".parse().unwrap()).unwrap()).unwrap();
    let mut state = steps::Diagonalization::new(&steps::reduce(&"x^3 + 3*x*y^2".parse().unwrap()).unwrap());
    assert!(matches!(steps::change_variables(&mut state, &foreign[0]), Err(Error::Argument(_))));
    assert!(matches!(steps::orthogonality(&state), Err(Error::Argument(_))));
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    for (text, named, words) in [
        ("x^3 + y^2", None, "x^3 has degree 3 and y^2 has degree 2"),
        ("x^3/(sqrt(8) - 2*sqrt(2))", None, "division by zero"),
        ("x^4/y", None, "division by a variable"),
        ("x^(1/2)", None, "a variable is under this root"),
        ("(-8)^(1/3)*x", None, "two meanings"),
        ("7", None, "constant"),
        ("w*x^3", Some("w: w^2 - 1"), "reducible over Q,"),
        ("w*x^3", Some("w: (w^2 + 1)^2"), "reducible"),
        ("w*x^3 + sqrt(-3)*y^3", Some("w: w^2 + w + 1"), "reducible over Q(sqrt(-3))"),
    ] {
        let error = refusal(text, named.as_slice());
        assert!(matches!(error, Error::Input { .. }) && error.to_string().contains(words), "{text}: {error}");
    }
}

#[test]
fn enormous_expansions_are_refused_unattempted() {
    let sum = (1..=50).map(|i| format!("x{i}")).collect::<Vec<_>>().join("+");
    let roots = "sqrt(2)*sqrt(3)*sqrt(5)*sqrt(7)*sqrt(11)*sqrt(13)*I*x";
    for text in
        [&format!("({sum})^50"), &format!("({sum})^6"), "9^(9^(9^9))*x", "(x^100+y^100)^101", "2^(1/1000)*x", roots]
    {
        assert!(matches!(refusal(text, &[]), Error::Limit(_)), "{text}");
    }
}

#[test]
fn a_split_tries_other_places_in_each_attempt() {
    use malachite_base::num::factorization::traits::IsPrime;
    let first =
        |start: u64| (start..).filter(u64::is_prime).take(4).map(|p| p.to_string()).collect::<Vec<_>>().join("*");
    for factor in ["79229607567923102609437433171".to_owned(), [1 << 24, 2 << 24, 3 << 24].map(first).join("*")] {
        for text in [format!("x^3 + y^3 + z^3 + {factor}*x*y*z"), format!("x^3 + y^3 + z^3 + x*y*z/({factor})")] {
            assert_eq!(solve_inputs(&read(&[&text], &[]), Method::Pencil, true).1.summands_over_c, Some(vec![3]));
        }
    }
}
