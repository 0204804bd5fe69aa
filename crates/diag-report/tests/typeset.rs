//! Reports as formulas.

use diag_format::limits::WORK;
use diag_report::{Background, Preview, Report, Typeset};
use diag_solve::{Ask, Problem, Task};

fn typeset(text: &str, task: Task) -> Typeset {
    let inputs = [diag_syntax::read(text.as_bytes(), None, &Default::default()).unwrap()];
    let answered = diag_solve::answer(&Problem::new(&inputs, WORK).unwrap(), task, &Default::default()).unwrap();
    Report::new(&answered.certificate, Background::of(&inputs), &Default::default()).unwrap().typeset()
}

#[test]
fn the_form_stands_apart_from_its_sum() {
    let Typeset { subject, answer, .. } = typeset("6*y^2*x + x^3", Task::Diagonalize);
    assert_eq!(subject, ["f = x^{3} + 6 x y^{2}"]);
    assert_eq!(
        answer,
        [r"f = \frac{1}{2} \left(x + \sqrt{2} y\right)^{3} + \frac{1}{2} \left(x - \sqrt{2} y\right)^{3}"]
    );
    assert!(typeset("x*y*z", Task::Diagonalize).answer.is_empty());
    assert_eq!(typeset("x*y*z", Task::Rank).answer.concat().matches("^{3}").count(), 4);
    assert!(typeset("3*x^2 + 4*y^2", Task::Distance(Ask::Nearest(1))).answer[1].ends_with(r"\le 0.6"));
}

#[test]
fn a_long_fraction_shows_its_first_digits_and_that_there_are_more() {
    for (coefficient, shown) in [
        ("22/7", r"\frac{22}{7}"),
        ("-3602879701896397/2^55", r"-0.100000{\ldots}"),
        ("1 - 1/10^9", r"0.999999{\ldots}"),
        ("1.25e-30", r"1.25 \cdot 10^{-30}"),
        ("10^20/3^15", r"6.96917{\ldots} \cdot 10^{12}"),
    ] {
        assert_eq!(
            typeset(&format!("({coefficient})*x^3"), Task::Diagonalize).subject,
            [format!("f = {shown} x^{{3}}")]
        );
    }
}

#[test]
fn a_preview_shows_what_the_report_will() {
    let text = "(x + sqrt(2)*y + z)^6";
    let inputs = [diag_syntax::read(text.as_bytes(), None, &Default::default()).unwrap()];
    let (problem, mut options) = (Problem::new(&inputs, WORK).unwrap(), diag_report::Options::default());
    let preview = Preview::of(&problem, Background::of(&inputs), &options);
    assert_eq!(preview.formulas, typeset(text, Task::Diagonalize).subject);
    assert_eq!(preview.description, ["A form of degree 6 with 28 terms over Q(sqrt(2)), in 3 variables: x, y, z"]);
    options.unbroken = true;
    let unbroken = Preview::of(&problem, Background::of(&inputs), &options).formulas;
    assert!(preview.formulas[0].contains("aligned") && !unbroken[0].contains("aligned"));
}
