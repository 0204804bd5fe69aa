//! `--form`: the certificate must be about the input, however that is written.

use diag_verify::{Error, Options, Verified};

use crate::edited;

fn about(name: &str, forms: &str, named: &[&str]) -> Result<Verified, Error> {
    let mut options = diag_syntax::Options::default();
    options.named = named.iter().map(ToString::to_string).collect();
    options.homogenize = forms.contains("1 + ");
    let inputs: Vec<_> =
        forms.split(';').map(|form| diag_syntax::read(form.as_bytes(), None, &options).unwrap()).collect();
    let certificate = edited(name, if options.homogenize { r#"/variables/0="h""# } else { "" });
    diag_verify::verify_about(&certificate, &inputs, &Options::default())
}

#[test]
fn any_way_to_write_the_form_is_accepted() {
    for (name, text) in [
        ("irrational", "6*y^2*x + x^3 + 0*z^3"),
        ("irrational", "((x + sqrt(2)*y)^3 + (x - sqrt(2)*y)^3)/2"),
        ("irrational", "x^3 + sqrt(2)*sqrt(3)*sqrt(6)*x*y^2"),
        ("irrational", "x^3 - sqrt(-2)*sqrt(-18)*x*y^2"),
        ("irrational", "x^3 - sqrt(-2)*sqrt(-3)*sqrt(6)*x*y^2"),
        ("irrational", "x^3 + 3*2^(1/3)*4^(1/3)*x*y^2"),
        ("irrational", "x^3 + sqrt(3)*2^(1/4)*72^(1/4)*x*y^2"),
        ("irrational", "x^3 + sqrt(2)*2^(1/4)*648^(1/4)/2^(1/2)*x*y^2"),
        ("irrational", "x^3 + 3*(2^(1/3))^2*2^(1/3)*x*y^2"),
        ("irrational", "x^3*(1/4)^(-1/2)/2 - surd(-216, 3)*x*y^2*surd(1, 2) + sqrt(0)*y^3"),
        ("irrational", "0.1e1*x^3 + 600e-2*x*y^2*1000000000000000000000000000000000000000000/1e42"),
        (
            "irrational",
            "I^100000000000000000000*x^3 - 6*I^100000000000000000002*x*y^2*x^0 + 0^100000000000000000000*y^3",
        ),
        ("irrational", "x^3/(1 - sqrt(2) + sqrt(3))*(sqrt(3) - sqrt(2) + 1) + -(-6*x)*y^2"),
        ("irrational", "(x^2 + x + y)^3 - (x^2 + x + y)*(x^2 + x + y)^2 + x^3 + 6*x*y^2"),
        ("irrational", "(x + y)^3/2 + (2*x - 2*y)^3/16 + 3*x*y^2 - (x + z)^7 + (x + z)^6*(x + z)"),
        ("irrational", "((x + y)^2 - (x - y)^2)*y + ((x + y)^2 - x*(x + 2*y))*2*x + x^((x + y)^2 - (x + y)^2 + 3)"),
        ("irrational", "((x + y)^3 + (x - y)^3)*sqrt(2)/sqrt(8) + 3*x*y^2 + sqrt(3)*(x - z)^2 - (x - z)^2*sqrt(3)"),
        ("rational", "(1 + y)^3 + 8*(1 - y)^3"),
        ("paper-quintic", "(x_1-x_4)^5 + 32*(x1+x2-x3-2*x4)^5 - (2*x1-x3-2*x4)^5 + (-4*x1+2*x2-4*x3-2*x4)^5"),
        ("gaussian", "(2*x + sqrt(-1)*y)^4 + (sqrt(-3)/sqrt(3)*x - 2*y)^4"),
        ("together", "(x + y)^3 + (x - y)^3; (x + y)^4 + z^4"),
        ("zero", "x - x"),
    ] {
        let verified = about(name, text, &[]).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert!(verified.checks.contains(&"input"));
    }
    about("named", "x^3 + y^3 + z^3 + 6/w^2*x*y*z", &["w: 2*w^2 + 2*w + 2"]).unwrap();
    about("tower", "(x + u*y)^3 + w*y^3", &["w: 2*w^2 - sqrt(3)", "u: u^2 - w - 1"]).unwrap();
}

/// Sums of powers are expanded late, where the reader cannot be told of a failure. They must not count as 0.
#[test]
fn an_expansion_past_the_limit_is_declined() {
    let linear = Vec::from_iter((0..12).map(|i| format!("x{i}"))).join(" + ");
    let mut options = Options::default();
    options.max_work = 1_000_000;
    for text in [format!("({linear})^8"), format!("x^3 + 6*x*y^2/({linear})^8")] {
        let inputs = [diag_syntax::read(text.as_bytes(), None, &Default::default()).unwrap()];
        assert!(diag_verify::verify_about(&edited("zero", ""), &inputs, &options).unwrap_err().is_work_limit());
    }
}

#[test]
fn each_input_has_its_own_named_numbers() {
    let named = |name, root| {
        format!(r#"/field/+={{"named":{{"name":"{name}","polynomial":["-{root}","1"],"irreducible_at":null}}}}"#)
    };
    let certificate = edited("together-no", &[named("a", 1), named("b", 3)].join(" ; "));
    let inputs = [("a*x^3 + y^3", "a: a - 1"), ("(x + y)^4/b", "b: b - 3")].map(|(text, definition)| {
        let mut options = diag_syntax::Options::default();
        options.named = vec![definition.to_owned()];
        diag_syntax::read(text.as_bytes(), None, &options).unwrap()
    });
    assert!(diag_verify::verify_about(&certificate, &inputs, &Options::default()).unwrap().checks.contains(&"input"));
}

#[test]
fn another_form_is_rejected() {
    let w = &["w: w^2 + w + 1"][..];
    for (name, text, named, words) in [
        ("irrational", "x^3 + 6*x*y^2 + y^3", &[][..], "differ at y^3"),
        ("irrational", "(x + y)^3/2 + (x - y)^3/2", &[], "differ at x*y^2"),
        ("irrational", "x^3", &[], "differ at x*y^2"),
        ("irrational", "y^3 + 6*y*x^2", &[], "differ at x^3"),
        ("irrational", "x^3 + 6*x*y^2 + a^3", &[], "differ at a^3"),
        ("irrational", "2*x^3 + 12*x*y^2", &[], "differ at x^3"),
        ("irrational", "x^3 + 6*x*y^2; x^3", &[], "number of forms"),
        ("radicals", "x^3 + 3*(-sqrt(2) - 1)*x*y^2", &[], "differ at x*y^2"),
        ("radicals", "x^3 + 3*(sqrt(3) - 1)*x*y^2", &[], "differ at x*y^2"),
        ("gaussian", "(2*x - I*y)^4 + (-I*x - 2*y)^4", &[], "another form"),
        ("together", "(x + y)^4 + z^4; (x + y)^3 + (x - y)^3", &[], "another form"),
        ("together", "(x + y)^3 + (x - y)^3; z^4", &[], "another form"),
        ("named", "x^3 + y^3 + z^3 + 6*w^2*x*y*z", w, "differ at x*y*z"),
        ("named", "x^3 + y^3 + z^3 + 6*w*x*y*z", &["w: w^2 - w + 1"], "another polynomial for w"),
        ("named", "x^3 + y^3 + z^3 + 6*w*x*y*z", &["w: w^3 + w^2 + w + 1"], "another polynomial for w"),
        ("irrational", "x^3 + 6*x*y^2", w, "no number named w"),
    ] {
        match about(name, text, named) {
            Err(Error::Rejected { check: "input", cause }) if cause.contains(words) => {}
            other => panic!("{text}: {other:?}"),
        }
    }
}

#[test]
fn over_base_field_speaks_of_the_inputs_field() {
    let claim = |name, text| {
        let verified = about(name, text, &[]).unwrap();
        assert_eq!(verified.notes.len(), usize::from(verified.over_base_field.is_none()));
        verified.over_base_field
    };
    assert_eq!(claim("unreal-rows", "(x + I*y)^3 + (x - I*y)^3"), Some(true));
    assert_eq!(claim("unreal-rows", "2*x^3 - 6*x*y^2"), None);
    assert_eq!(claim("irrational", "x^3 + 6*x*y^2"), Some(false));
    assert_eq!(claim("irrational", "x^3 + 6*x*y^2 + 0*sqrt(2)*y^3"), None);
    assert_eq!(claim("rational", "(x + y)^3 + 8*(x - y)^3 + 0*sqrt(2)*y^3"), Some(true));
    assert_eq!(claim("cube-root", "(x + 2^(1/3)*y)^3 + sqrt(3)*(y/2)^3 + 6*sqrt(3)*y*z^2"), Some(true));
    assert_eq!(about("named", "x^3 + y^3 + z^3 + 6*w*x*y*z", &["w: w^2+w+1"]).unwrap().over_base_field, Some(true));
}

#[test]
fn an_input_that_is_no_form_is_blamed() {
    for (text, words) in [
        ("x^3 + y^2", "x^3 has degree 3 and y^2 has degree 2"),
        ("7", "nonzero constant"),
        ("x^3/0", "column 4: division by zero"),
        ("x^3/(sqrt(8) - 2*sqrt(2))", "division by zero"),
        ("x^4/y", "division by a variable"),
        ("x^-3", "a negative power of a variable"),
        ("x^y", "an exponent must be a rational"),
        ("x^3*2^sqrt(2)", "an exponent must be a rational"),
        ("sqrt(x^6)", "a variable is under this root"),
        ("(-8)^(1/3)*x^3", "two meanings"),
        ("surd(-4, 2)*x^3", "no real root"),
        ("surd(4, 0)*x^3", "positive integer"),
        ("surd(4, 1/2)*x^3", "positive integer"),
    ] {
        match about("irrational", text, &[]) {
            Err(Error::Input { index: 0, error }) if error.to_string().contains(words) => {}
            other => panic!("{text}: {other:?}"),
        }
    }
}

#[test]
fn an_enormous_input_is_declined() {
    let fifty = format!("({})^50", (1..=50).map(|i| format!("x{i}")).collect::<Vec<_>>().join(" + "));
    for (text, words) in [
        (&*fifty, "more terms than the limit"),
        ("9^9^9^9*x", "limit"),
        ("9^9^9*x", "more digits than the limit"),
        ("2^100000000000000000000*x", "limit of 2^63"),
        ("(x + y)^10001", "degree is above the limit"),
        ("(x + y + z + u)^600", "memory"),
        ("2^(1/67)*x", "limit of degree 64"),
        ("2^(1/16)*3^(1/5)*x", "limit of degree 64"),
        ("2^(1/4294967296)*x", "limit of 2^32"),
    ] {
        match about("irrational", text, &[]) {
            Err(Error::Declined(cause)) if cause.contains(words) => {}
            other => panic!("{text}: {other:?}"),
        }
    }
}
