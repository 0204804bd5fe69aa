//! The curve of a real form in three variables, with the lines of its real powers.
//!
//! The whole projective plane is drawn, so that no choice of a window can hide a branch or a line. It is the upper half
//! of the unit sphere, projected stereographically on the unit disc.

mod curve;

use std::f64::consts::PI;

use diag_format::{Generator, Subject, Vector, v2};
use diag_solve::Power;
use serde::Serialize;

use self::curve::Curve;
use crate::glossary::Glossary;
use crate::report::Options;

/// Every term is evaluated at 100,000 points. This many take about a second.
const TERMS: usize = 1000;
/// Beyond this degree a value can underflow.
const DEGREE: u32 = 200;
/// An imaginary part this much smaller than its vector is rounding error.
const NOISE: f64 = 1e-10;
/// The straight pieces in half a great circle.
const PIECES: u32 = 48;

/// A point of the disc.
pub type Point = [f64; 2];

/// An estimate, in the unit disc. The first variable grows with a point's first coordinate, the second with its second,
/// and the third is 0 on the rim.
#[derive(Clone, Debug, Serialize)]
pub struct Picture {
    /// Points of the curve, less than 0.01 apart along it.
    pub curve: Vec<Point>,
    /// For each real power, a path along the line where it vanishes.
    pub lines: Vec<Vec<Point>>,
    /// The variables.
    pub axes: Vec<String>,
    /// What is drawn, in words.
    pub caption: String,
}

impl Picture {
    /// `powers` gives those of the answer, and is called only if there is a picture.
    pub(crate) fn of(glossary: &Glossary, options: &Options, powers: impl FnOnce() -> Vec<Power>) -> Option<Self> {
        let curve = real_curve(glossary.subject, options)?.points()?;
        let powers = powers();
        let lines = Vec::from_iter(powers.iter().filter_map(real_line).map(arc));
        let (axes, f) = (glossary.subject.variables.to_vec(), &glossary.form);
        let found = if curve.is_empty() { ", of which no real point was found" } else { "" };
        let dashed = match (lines.len(), powers.len()) {
            (_, 0) => String::new(),
            (0, _) => " No power is real.".into(),
            (real, all) if real == all => " Dashed: where each power vanishes.".into(),
            (real, all) => format!(" Dashed: where the real powers vanish, {real} of {all}."),
        };
        let caption = format!(
            "Solid: the curve {f} = 0{found}.{dashed} The disc is the real projective plane, with {} = 0 as its rim, so \
             a line is an arc between opposite points. This is an estimate, in floating point.",
            axes[2]
        );
        Some(Self { curve, lines, axes, caption })
    }
}

fn real_curve(Subject { field, variables, forms, .. }: Subject, options: &Options) -> Option<Curve> {
    let ([_, _, _], [form]) = (variables, forms) else { return None };
    // A named number is any root of its polynomial, so the form is no one real form.
    let has_names = field.iter().any(|generator| matches!(generator, Generator::Named { .. }));
    if has_names || !(1..=TERMS).contains(&form.terms.len()) || !(1..=DEGREE).contains(&form.degree) {
        return None;
    }
    // As those of a linear form, the coefficients get all their digits right, and one scale that doubles can hold.
    let row =
        Vector { denominator: "1".into(), entries: (0..).zip(form.terms.iter().map(|it| it.0.clone())).collect() };
    let block = v2::Block::new(vec!["0".into(), "1".into()], vec!["1".into()], vec![row]);
    let linear = diag_solve::approximate_sum(field, &[block], 1, options.max_work, options.watcher.clone()).ok()?;
    let coefficients = Vec::from_iter(linear.first()?.form.iter().map(|entry| entry.1));
    let terms = form.terms.iter().zip(real_multiple(&coefficients)?).map(|((_, monomial), coefficient)| {
        let mut exponents = [0; 3];
        monomial.iter().for_each(|&(variable, exponent)| exponents[variable as usize] = exponent as usize);
        (coefficient, exponents)
    });
    Some(Curve::new(form.degree as usize, terms.collect()))
}

/// The vector over its largest entry, if that is real.
fn real_multiple(vector: &[[f64; 2]]) -> Option<Vec<f64>> {
    let size = |[re, im]: &[f64; 2]| re.hypot(*im);
    let largest = vector.iter().max_by(|a, b| size(a).total_cmp(&size(b))).filter(|largest| size(largest) > 0.0)?;
    let [c, s] = largest.map(|part| part / size(largest));
    let turned = vector.iter().map(|[re, im]| [re * c + im * s, im * c - re * s].map(|part| part / size(largest)));
    turned.map(|[re, im]| (im.abs() <= NOISE).then_some(re)).collect()
}

fn real_line(power: &Power) -> Option<[f64; 3]> {
    let mut form = [[0.0; 2]; 3];
    power.form.iter().for_each(|&(variable, value)| form[variable] = value);
    real_multiple(&form)?.try_into().ok()
}

/// The point of the sphere that is seen at this one.
fn on_sphere([u, v]: Point) -> [f64; 3] {
    let square = u * u + v * v;
    [2.0 * u, 2.0 * v, 1.0 - square].map(|x| x / (1.0 + square))
}

/// The upper half of the great circle a·x + b·y + c·z = 0, or all of the rim.
fn arc([a, b, c]: [f64; 3]) -> Vec<Point> {
    let (level, length) = (a.hypot(b), a.hypot(b).hypot(c));
    let ([a, b], pieces) = if level <= NOISE { ([1.0, 0.0], 2 * PIECES) } else { ([a / level, b / level], PIECES) };
    let (start, top) = ([-b, a, 0.0], [-a * c / length, -b * c / length, level / length]);
    let point = |piece| {
        let (sin, cos) = (PI * f64::from(piece) / f64::from(PIECES)).sin_cos();
        let [x, y, z] = [0, 1, 2].map(|i| cos * start[i] + sin * top[i]);
        [x / (1.0 + z), y / (1.0 + z)]
    };
    (0..=pieces).map(point).collect()
}
