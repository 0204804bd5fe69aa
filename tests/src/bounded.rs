//! Certificates of bounds: forms whose distances are known, forgeries about them, and the judge of what is accepted.

use std::sync::LazyLock;

use diag_format::Document;
use diag_format::v2::{Answer, Certificate, Distance, Power, Question};
use diag_solve::{Ask, Problem};
use diag_syntax::Input;
use diag_verify::{Bounds, Claims, Error, Interval, Proved};

use crate::choices::Choices;
use crate::forge::{change_blindly, row};
use crate::ranked;
use crate::targets::{WORK, limits, prove_twice};

/// Each form with its squared distances from sums of 1, 2, … powers, until they are 0.
///
/// For orthogonal powers, and for any quadric, the nearest sum leaves out the least ones. One power leaves the squared
/// norm less the square of the form's maximum on the unit sphere.
const DISTANCES: [(&str, &[f64]); 7] = [
    ("4*x^3 + 3*y^3", &[9.0 / 25.0]),
    ("(x + y)^4 - 2*(x - y)^4 + 8*z^4", &[5.0 / 9.0, 1.0 / 9.0]),
    ("3*(x + I*y)^3 + 4*I*(x - I*y)^3", &[9.0 / 25.0]),
    ("x^3 - 3*x*y^2", &[0.5]),
    ("x*y + I*z^2", &[1.0 / 3.0, 1.0 / 6.0]),
    ("x^2*y", &[5.0 / 9.0]),
    ("x^3 + y^3 + z^3 + 0*u^3", &[2.0 / 3.0, 1.0 / 3.0]),
];

pub struct Known {
    pub inputs: [Input; 1],
    pub certificate: Certificate,
    /// From 0 powers on: the least and the most that the distance can be.
    distances: Vec<[f64; 2]>,
}

/// Each form with each question. The distance of x·y·z from 2 and 3 powers is known only within the bounds given here,
/// which a Koszul matrix and four cubes with one left out give by hand.
pub static KNOWN: LazyLock<Vec<Known>> = LazyLock::new(|| {
    let exact = DISTANCES.iter().map(|(text, squares)| (*text, Vec::from_iter(squares.iter().map(|&x| [x; 2]))));
    let forms = exact.chain([("x*y*z", vec![[7.0 / 9.0; 2], [1.0 / 3.0, 0.5], [1.0 / 6.0, 9.0 / 32.0]])]);
    let questions = [Ask::Nearest(1), Ask::Nearest(3), Ask::Range(1, 3), Ask::Tolerance(0.1), Ask::Rank(0.4)];
    let known = |(text, squares): &(&str, Vec<[f64; 2]>), ask| {
        let inputs = [diag_syntax::read(text.as_bytes(), None, &Default::default()).unwrap()];
        let certificate = solve(&Problem::new(&inputs, WORK).unwrap(), ask).unwrap();
        let distances = [[1.0; 2]].iter().chain(squares).map(|pair| pair.map(f64::sqrt)).collect();
        Known { inputs, certificate, distances }
    };
    forms.flat_map(|form| questions.map(|ask| known(&form, ask))).collect()
});

fn solve(problem: &Problem, ask: Ask) -> Result<Certificate, diag_solve::Error> {
    let mut options = diag_solve::Options::default();
    options.max_work = 10 * WORK;
    Ok(diag_solve::distance(problem, ask, &options)?.certificate)
}

fn distances(bounds: &Bounds) -> (&Question, &[Interval]) {
    let Claims::Distance(question, fits) = &bounds.claims else { panic!("{bounds:?}") };
    (question, fits)
}

/// Panics if a claim is false. `truth` has the least and the most that the distance from a number of powers can be.
fn judge(bounds: &Bounds, truth: impl Fn(u32) -> [f64; 2]) {
    let float = |text: &String| text.parse::<f64>().unwrap();
    let can_be_within = |powers, distance| truth(powers)[0] <= float(distance) * (1.0 + 1e-12);
    let can_be_beyond = |powers, distance| truth(powers)[1] >= float(distance) * (1.0 - 1e-12);
    let (question, fits) = distances(bounds);
    let is_true = match question {
        Question::Tolerance { tolerance, within: Some(within) } => match bounds.variables.len() as u32 {
            n if *within => can_be_within(n, tolerance),
            n => can_be_beyond(n, tolerance),
        },
        Question::Rank { tolerance, at_least, reached } => {
            can_be_beyond(at_least.saturating_sub(1), tolerance)
                && (!reached || can_be_within(fits[0].powers, tolerance))
        }
        _ => true,
    };
    let fits_are_true =
        fits.iter().all(|it| can_be_within(it.powers, &it.at_most) && can_be_beyond(it.powers, &it.at_least));
    assert!(is_true && fits_are_true, "{bounds:?}");
}

impl Known {
    /// Panics if a claim about this form is false.
    pub fn judge(&self, bounds: &Bounds) {
        judge(bounds, |powers| self.distances.get(powers as usize).copied().unwrap_or_default());
    }
}

/// Holds bounds about any form against those that the solver finds for the form as the verifier prints it.
pub fn ask_the_solver(bounds: &Bounds) {
    let mut options = diag_syntax::Options::default();
    (options.syntax, options.variables) = (Some(diag_syntax::Syntax::Plain), Some(bounds.variables.clone()));
    options.named = bounds.named.iter().map(|(name, polynomial)| format!("{name}: {polynomial}")).collect();
    let Ok(input) = diag_syntax::read(bounds.form.as_bytes(), None, &options) else { return };
    let Ok(problem) = Problem::new(&[input], WORK) else { return };
    if let Claims::Rank(ranks) = bounds.claims {
        return ranked::ask_the_solver(&problem, ranks);
    }
    judge(bounds, |powers| {
        let found = solve(&problem, Ask::Nearest(powers)).ok().filter(|_| distances(bounds).1.len() < 10);
        let honest = found.and_then(|it| diag_verify::verify_bounds(&it, None, &limits(10 * WORK)).ok());
        let fit = honest.as_ref().map(|it| &distances(it).1[0]);
        fit.map_or([0.0, 1.0], |it| [&it.at_least, &it.at_most].map(|text| text.parse().unwrap()))
    });
}

/// Asks for the rank, or one of the other questions. The certificate must verify against its input.
pub fn solve_and_verify(problem: &Problem, inputs: &[Input], pick: usize) {
    let questions = [Ask::Nearest(2), Ask::Range(1, 4), Ask::Tolerance(1e-3), Ask::Rank(1e-9), Ask::Nearest(5)];
    match questions.get(pick % 8).map_or_else(|| ranked::solve(problem), |&ask| solve(problem, ask)) {
        Ok(certificate) => match diag_verify::verify_bounds(&certificate, Some(inputs), &limits(10 * WORK)) {
            Ok(_) | Err(Error::Declined(_)) => {}
            Err(error) => panic!("{error}"),
        },
        Err(error) => assert!(!matches!(error, diag_solve::Error::GaveUp(_)), "{error}"),
    }
}

/// Makes up to `most` changes, each blind or a forgery. Parts may come from `donor`.
pub fn mutant(honest: &Certificate, donor: &Certificate, choices: &mut Choices, most: usize) -> Certificate {
    let mut mutant = honest.clone();
    for _ in 0..most {
        match (&mut mutant.answer, &donor.answer, choices.below(3)) {
            (Answer::Distance(own), Answer::Distance(other), 1..) => forge_distance(own, other, choices),
            (Answer::Rank(own), Answer::Rank(other), 1..) => ranked::forge(own, other, choices),
            _ => change_blindly(&mut mutant, donor, choices),
        }
        if choices.is_spent() {
            break;
        }
    }
    mutant
}

/// Makes up to `most` changes to the certificate of a known form. Returns whether it is still accepted for that form.
pub fn judge_a_mutant(choices: &mut Choices, most: usize) -> bool {
    let (known, donor) = (choices.pick(&KNOWN), choices.pick(&KNOWN));
    let mutant = mutant(&known.certificate, &donor.certificate, choices, most);
    let Ok(Proved::Bounds(bounds)) = prove_twice(&Document::V2(mutant.clone())) else { return false };
    let about_known = diag_verify::verify_bounds(&mutant, Some(&known.inputs), &limits(WORK));
    match &about_known {
        Ok(bounds) => known.judge(bounds),
        Err(_) => ask_the_solver(&bounds),
    }
    about_known.is_ok()
}

/// Overstates a bound, and with it the evidence, as far as the shapes allow.
fn forge_distance(own: &mut Distance, donor: &Distance, choices: &mut Choices) {
    let factor: f64 = *choices.pick(&[1.001, 1.1, 1.5, 2.0]);
    let scale = |text: &mut String, factor: f64| {
        *text = format!("{:.6e}", text.parse::<f64>().unwrap_or(0.5).max(1e-9) * factor).replace("e0", "");
    };
    let (kind, place) = (choices.below(10), choices.below(own.fits.len()));
    let Some(fit) = own.fits.get_mut(place) else { return };
    match kind {
        0 => scale(&mut fit.at_most, factor.recip()),
        1 => {
            fit.powers = if choices.below(2) == 0 { fit.powers.saturating_sub(1) } else { fit.powers.saturating_add(1) }
        }
        2 => fit.sum.push(Power::new("0".into(), row(&[]))),
        3 => own.question = donor.question.clone(),
        4 => match &mut own.question {
            Question::Tolerance { within, .. } => *within = Some(*within != Some(true)),
            Question::Rank { at_least, .. } => *at_least = at_least.saturating_add(1),
            _ => own.flattenings.extend(donor.flattenings.clone()),
        },
        _ => scale(&mut fit.at_least, factor),
    }
    for flattening in &mut own.flattenings {
        let vectors = flattening.matrices.iter_mut().flatten();
        match kind {
            6 => vectors.for_each(|singular| scale(&mut singular.square, factor * factor)),
            // Longer vectors have longer images.
            7 => vectors.for_each(|singular| {
                scale(&mut singular.square, 3.9);
                singular.vector.denominator = (singular.vector.denominator.parse().unwrap_or(2u64) / 2).to_string();
            }),
            8 => flattening.matrices.iter_mut().for_each(|vectors| vectors.extend(vectors.last().cloned())),
            9 => {
                flattening.directions.extend_from_within(..);
                flattening.matrices.extend_from_within(..);
            }
            _ => {}
        }
    }
}
