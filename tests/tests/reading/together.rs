//! Several inputs mean the same to both programs.

use diag_format::{Certificate, Generator};
use diag_solve::Problem;
use diag_syntax::{Input, Options};
use diag_tests::known::solve;
use diag_verify::{Error, verify, verify_about};

const WORK: u64 = diag_format::limits::WORK;

fn inputs(forms: &[&str], change: impl Fn(&mut Options)) -> Vec<Input> {
    let mut options = Options::default();
    change(&mut options);
    forms.iter().map(|form| diag_syntax::read(form.as_bytes(), None, &options).unwrap()).collect()
}

fn certificate(forms: &[&str]) -> Certificate {
    solve(&inputs(forms, |_| {}), false, WORK).unwrap()
}

/// The cause for which both refuse the second input.
fn refusal(certificate: &Certificate, inputs: &[Input]) -> String {
    match (Problem::new(inputs, WORK), verify_about(certificate, inputs, &Default::default())) {
        (Err(diag_solve::Error::Input { index: 1, error }), Err(Error::Input { index: 1, error: own }))
            if own == error =>
        {
            error.to_string()
        }
        other => panic!("{other:?}"),
    }
}

#[test]
fn one_forms_padding_is_not_anothers_variable() {
    let no = certificate(&["x^3 + h^3", "(x + h)^3"]);
    let padded = inputs(&["x^3 + h^3", "(x + 1)^3"], |options| options.homogenize = true);
    assert!(refusal(&no, &padded).contains("homogenized by different variables"));

    let listed = inputs(&["x^3 + h^3", "(x + 1)^3"], |options| {
        (options.homogenize, options.variables) = (true, Some(vec!["x,h".into()]))
    });
    assert!(matches!(verify_about(&no, &listed, &Default::default()), Err(Error::Rejected { check: "input", .. })));
    assert!(verify_about(&solve(&listed, false, WORK).unwrap(), &listed, &Default::default()).unwrap().diagonalizable);
}

#[test]
fn named_numbers_match_by_name() {
    let script = |polynomial| format!("K.<a_1> = NumberField({polynomial})\nR.<x,y> = K[]\nf = (x + a1*y)^3");
    let (two, three) = (script("t^2 - 2"), script("t^2 - 3"));
    let agreeing = inputs(&["y^3", &two, &two.replace("a_1", "a1")], |_| {});
    let yes = solve(&agreeing, false, WORK).unwrap();
    assert_eq!(verify_about(&yes, &agreeing, &Default::default()).unwrap().named, [("a_1".into(), "a_1^2 - 2".into())]);

    let differing = inputs(&["y^3", &two, &three], |_| {});
    assert!(Problem::new(&differing, WORK).unwrap_err().to_string().contains("two different polynomials"));
    assert!(matches!(verify_about(&yes, &differing, &Default::default()), Err(Error::Rejected { check: "input", .. })));
    assert!(refusal(&yes, &inputs(&[&two, "a1^3", &two], |_| {})).contains("also a named number"));
}

/// For w = 1 this is x³ + 1, a yes. Padded to degree 4 it would be a no for both roots.
#[test]
fn the_degree_of_a_padded_form_cannot_depend_on_a_root() {
    let mut no = certificate(&["x^3*h + h^4"]);
    no.field.push(Generator::Named {
        name: "w".into(),
        polynomial: ["-1", "0", "1"].map(String::from).into(),
        irreducible_at: None,
    });
    let padded = inputs(&["(w - 1)*x^4 + x^3 + 1"], |options| {
        (options.homogenize, options.named) = (true, vec!["w: w^2 - 1".into()])
    });
    let error = verify_about(&no, &padded, &Default::default()).unwrap_err();
    assert!(matches!(error, Error::Input { .. }) && error.to_string().contains("depends on which root"), "{error}");
}

#[test]
fn a_name_that_reads_as_something_else_gets_a_note() {
    let notes = |names: [&str; 2]| {
        let renamed = Certificate { variables: names.map(String::from).into(), ..certificate(&["x^3 + y^3"]) };
        verify(&renamed, &Default::default()).unwrap().notes.join("; ")
    };
    for (names, words) in [
        (["x", "х"], "`х` (U+0445) looks like `x` (Latin)"),
        (["х_1", "y"], "looks like `x1`"),
        (["Φ", "Ф"], "`Ф` (U+0424) looks like `Φ` (U+03A6)"),
        (["v", "ν"], "(U+03BD) looks like `v`"),
        (["x", "І"], "looks like `I`"),
        (["x", "I"], "`I` is a variable; here the name does not stand for the imaginary unit"),
        (["x", "pi"], "the constant"),
        (["x", "sqrt2"], "the function or its value"),
    ] {
        assert!(notes(names).contains(words), "{}", notes(names));
    }
    for names in [["x", "y"], ["α", "β"], ["ν", "ρ"], ["i", "j"], ["ж", "xy"]] {
        assert_eq!(notes(names), "");
    }
}
