//! The one call that does it all.

use std::time::Duration;

use diag_format::{self as format, Certificate, limits};

use crate::answer::{Answer, encode};
use crate::center::split;
use crate::context::Context;
use crate::form::Component;
use crate::pencil::{self, low_degree};
use crate::steps::algorithm;
use crate::work::{self, Work};
use crate::{Error, Problem};

/// How to find the answer. Both methods give the same verdict, and the same certificate for a yes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The eigenvectors of two slices, modulo primes. This is the fast one.
    #[default]
    Pencil,
    /// The paper's algorithm, through the functions of [`crate::steps`].
    Center,
}

/// What [`certify`] is to do.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// How to find the answer.
    pub method: Method,
    /// Whether to add the finest direct sum. It needs degree 3 or more.
    pub split: bool,
    /// Whether to write out the derivation by the six steps. With [`Method::Pencil`] they run in addition.
    pub explain: bool,
    /// The work limit, in products of machine words.
    pub max_work: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self { method: Method::default(), split: false, explain: false, max_work: limits::WORK }
    }
}

/// What [`certify`] gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The answer with its evidence.
    pub certificate: Certificate,
    /// The derivation, if it was asked for.
    pub explanation: Option<String>,
    /// The time of each step, added up over all threads.
    pub timings: Vec<(&'static str, Duration)>,
}

/// An answer, and the variables of the whole that it is in.
struct Part {
    variables: Vec<usize>,
    answer: Answer,
}

/// Decides whether the forms are sums of powers of the same independent linear forms.
///
/// The answer is confirmed in exact arithmetic, and the same problem always gives the same certificate.
///
/// ```
/// let outcome = diag_solve::certify(&"x*y*z".parse()?, &diag_solve::Options::default())?;
/// assert!(matches!(outcome.certificate.answer, diag_format::Answer::NotDiagonalizable(_)));
/// # Ok::<(), diag_solve::Error>(())
/// ```
pub fn certify(problem: &Problem, options: &Options) -> Result<Outcome, Error> {
    let (system, work) = (&problem.system, Work::new(options.max_work));
    if options.split && system.degree() < 3 {
        return Err(Error::input(0, "--split needs a form of degree 3 or more".into()));
    }
    let context = Context::new(&problem.tower.field, &work);
    let encode_forms = || {
        system
            .forms
            .iter()
            .map(|form| format::Form { degree: form.degree, terms: encode::terms(&form.terms) })
            .collect()
    };
    let (found, forms) =
        work::join(100.0 * system.term_count() as f64, || answer(context, problem, options), encode_forms);
    let (answer, split, explanation) = found?;
    let (field, variables) = (problem.tower.encode(), problem.names.clone());
    let certificate = Certificate { version: format::VERSION, field, variables, forms, answer, split };
    Ok(Outcome { certificate, explanation, timings: work.into_timings() })
}

fn answer(
    context: Context,
    problem: &Problem,
    options: &Options,
) -> Result<(format::Answer, Option<format::Split>, Option<String>), Error> {
    let (system, tower) = (&problem.system, &*problem.tower);
    let (by_center, mut explanation) = match system.degree() {
        ..3 => (None, options.explain.then(algorithm::low_degree)),
        _ if options.explain || options.method == Method::Center => algorithm::run(context, problem, options.explain)?,
        _ => (None, None),
    };
    let by_center = by_center.filter(|_| options.method == Method::Center);
    let by_center = by_center.map(|answer| [Part { variables: (0..system.variables).collect(), answer }]);

    let components = if by_center.is_none() || options.split { system.components() } else { Vec::new() };
    let by_pencil = solve_all(context, problem, &components, options.split)?;
    let answer = verdict(context, problem, by_center.as_ref().map_or(&by_pencil[..], |parts| &parts[..]))?;
    if let (Some(text), format::Answer::Diagonalizable(decomposition)) = (&mut explanation, &answer) {
        text.extend(decomposition.properties.as_ref().map(algorithm::conclusion));
    }
    let answers: Vec<_> = by_pencil.iter().map(|part| &part.answer).collect();
    let split = || context.work.time("direct sum", || split::split(context, tower, system, &components, &answers));
    Ok((answer, options.split.then(split).transpose()?, explanation))
}

/// The answer for each component. Unless `all` are needed, one no stands for the whole, even past a limit elsewhere.
fn solve_all(context: Context, problem: &Problem, components: &[Component], all: bool) -> Result<Vec<Part>, Error> {
    let solve = |Component { variables, system }: &Component| {
        let (answer, within) = match system.degree() {
            ..3 => (Answer::Yes(low_degree::solve(context, system)?), None),
            _ => pencil::solve(context, &problem.tower, system)?,
        };
        let variables =
            within.map_or_else(|| variables.clone(), |within| crate::algebra::matrix::select(variables, &within));
        Ok(Part { variables, answer })
    };
    let mut parts = work::map(components, 20_000.0 * components.len() as f64 + problem.system.pass_cost(), solve);
    match parts.iter().position(|part| matches!(part, Ok(Part { answer: Answer::No(_), .. }))) {
        Some(first) if !all => Ok(vec![parts.swap_remove(first)?]),
        _ => parts.into_iter().collect(),
    }
}

fn verdict(context: Context, problem: &Problem, parts: &[Part]) -> Result<format::Answer, Error> {
    let mut decompositions = Vec::new();
    for Part { variables, answer } in parts {
        match answer {
            Answer::Yes(decomposition) => decompositions.push((&variables[..], decomposition)),
            Answer::No(witness) => {
                return Ok(format::Answer::NotDiagonalizable(Box::new(encode::witness(
                    witness,
                    &problem.system,
                    variables,
                ))));
            }
        }
    }
    let decomposition =
        encode::decomposition(context, &problem.tower, &problem.system, &encode::block_layout(&decompositions))?;
    Ok(format::Answer::Diagonalizable(Box::new(decomposition)))
}
