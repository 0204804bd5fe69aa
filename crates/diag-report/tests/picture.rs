//! The curve of a ternary form, and the lines of its powers.

use diag_report::{Picture, Report};
use diag_solve::{Ask, Task};

fn picture(text: &str, task: Task) -> Option<Picture> {
    let answered = diag_solve::answer(&text.parse().unwrap(), task, &Default::default()).unwrap();
    Report::new(&answered.certificate, Default::default(), &Default::default()).unwrap().picture()
}

/// The value of a linear form at the unit vector that a point shows.
fn at([a, b, c]: [f64; 3], [u, v]: [f64; 2]) -> f64 {
    (2.0 * a * u + 2.0 * b * v + c * (1.0 - u * u - v * v)) / (1.0 + u * u + v * v)
}

fn is_near(points: &[[f64; 2]], [u, v]: [f64; 2]) -> bool {
    points.iter().any(|[a, b]| (a - u).hypot(b - v) < 0.007)
}

#[test]
fn a_line_of_any_multiplicity_is_drawn_whole_and_alone() {
    for (text, form) in [("x + 2*y - z", [1.0, 2.0, -1.0]), ("3*x - y + 7*z", [3.0, -1.0, 7.0]), ("z", [0.0, 0.0, 1.0])]
    {
        let guide = picture(&format!("({text})^3 + 0*x*y*z"), Task::Diagonalize).unwrap().lines.concat();
        assert!(guide.len() > 40 && guide.iter().all(|&point| at(form, point).abs() < 1e-12));
        assert!(guide.iter().all(|[u, v]| u.hypot(*v) < 1.0 + 1e-12));
        for order in 1..=4 {
            let curve = picture(&format!("({text})^{order}*(x^2 + y^2 + z^2)"), Task::Diagonalize).unwrap().curve;
            assert!(curve.iter().all(|&point| at(form, point).abs() < 0.04), "{text}, {order}");
            assert!(guide.iter().all(|&point| is_near(&curve, point)), "{text}, {order}");
        }
    }
}

#[test]
fn a_circle_is_where_it_should_be_at_any_scale() {
    for scale in ["1", "10^400", "1/10^400", "(1 + sqrt(2))", "I"] {
        // On the sphere it has z = 3/5, which is seen at radius 1/2.
        let curve = picture(&format!("{scale}*(9*x^2 + 9*y^2 - 16*z^2)"), Task::Diagonalize).unwrap().curve;
        assert!(curve.iter().all(|[u, v]| (u.hypot(*v) - 0.5).abs() < 1e-3), "{scale}");
        assert!((0..629).map(|i| (f64::from(i) / 100.0).sin_cos()).all(|(s, c)| is_near(&curve, [c / 2.0, s / 2.0])));
    }
}

#[test]
fn a_narrow_miss_is_no_zero() {
    let picture = picture("(x + 2*y - z)^2 + (x^2 + y^2 + z^2)/10^9", Task::Diagonalize).unwrap();
    assert!(picture.curve.is_empty() && picture.caption.contains("no real point"));
}

#[test]
fn only_real_powers_have_lines() {
    for (text, task, lines, words) in [
        ("x^3 + 6*x*y^2 + z^3", Task::Diagonalize, 3, "each power"),
        ("x^3 - 3*x*y^2 + z^3", Task::Diagonalize, 1, "1 of 3"),
        ("(x + z)^3 - 3*(x + z)*y^2", Task::Diagonalize, 0, "No power is real"),
        ("x*y*z", Task::Diagonalize, 0, "= 0. The disc"),
        ("x*y*z", Task::Rank, 4, "each power"),
        ("x^3 + 2*y^3 + 3*z^3", Task::Distance(Ask::Nearest(2)), 2, "each power"),
        ("x^3 + 2*y^3 + 3*z^3", Task::Distance(Ask::Range(1, 2)), 0, "= 0. The disc"),
    ] {
        let picture = picture(text, task).unwrap();
        assert!(picture.lines.len() == lines && picture.caption.contains(words), "{text}: {}", picture.caption);
    }
}

#[test]
fn what_is_no_real_curve_or_is_lost_in_rounding_has_no_picture() {
    for text in ["x^3 + y^3", "x*y*z*w", "x^3 + I*y^3 + z^3", "0*x*y*z", "(x + y + z)^30", "x^300 + y^300 - z^300"] {
        assert!(picture(text, Task::Diagonalize).is_none(), "{text}");
    }
}
