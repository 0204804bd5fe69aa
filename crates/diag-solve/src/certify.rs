//! One call for each kind of question.

use std::time::Duration;

use diag_format::{Certificate, Document, VERSION, limits, v2};

use crate::Error;
use crate::diagonal::{self, Method, Question};
use crate::form::Problem;
use crate::modular::Context;
use crate::nearest::{self, Ask};
use crate::work::{self, Watcher, Work};

/// What [`certify`], [`distance`] or [`rank`] is to do.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// How to find the answer.
    pub method: Method,
    /// Whether to add the finest direct sum. It needs degree 3 or more.
    pub split: bool,
    /// Whether to write out the derivation by the six steps. With [`Method::Pencil`] they run in addition.
    pub explain: bool,
    /// For a distance, whether the powers must be real.
    pub real: bool,
    /// The work limit, in products of machine words.
    pub max_work: u64,
    /// Is told of progress, and can cancel.
    pub watcher: Option<Watcher>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::default(),
            split: false,
            explain: false,
            real: false,
            max_work: limits::WORK,
            watcher: None,
        }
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
    /// The time of each step, added up over all threads. It is empty where there is no clock.
    pub timings: Vec<(&'static str, Duration)>,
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
    let work = Work::watched(options.max_work, options.watcher.clone());
    let question = Question { method: options.method, split: options.split, explain: options.explain };
    let solve = || diagonal::solve(Context::new(&problem.tower.field, &work), problem, question);
    let (found, forms) = work::join(100.0 * problem.system.term_count() as f64, solve, || problem.system.encode());
    let diagonal::Found { answer, split, explanation } = found?;
    let (field, variables) = (problem.tower.encode(), problem.names.clone());
    let certificate = Certificate { version: VERSION, field, variables, forms, answer, split };
    Ok(Outcome { certificate, explanation, timings: work.into_timings() })
}

/// What [`distance`] and [`rank`] give.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Bounded {
    /// The bounds with their evidence.
    pub certificate: v2::Certificate,
    /// The time of each step, added up over all threads. It is empty where there is no clock.
    pub timings: Vec<(&'static str, Duration)>,
}

/// Bounds the distance of one form over Q or Q(i) from sums of powers, from above and from below.
///
/// Floats find the answer, and both bounds allow for their rounding. On one machine the same problem always gives the
/// same certificate.
///
/// ```
/// use diag_format::v2::{Answer, Question};
///
/// let form = "x^3 + y^3 + z^3 + 0.0001*x*y*z".parse()?;
/// let bounded = diag_solve::distance(&form, diag_solve::Ask::Tolerance(1e-7), &Default::default())?;
/// let Answer::Distance(distance) = &bounded.certificate.answer else { panic!() };
/// assert!(matches!(distance.question, Question::Tolerance { within: Some(false), .. }));
/// diag_verify::verify_bounds(&bounded.certificate, None, &Default::default())?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn distance(problem: &Problem, ask: Ask, options: &Options) -> Result<Bounded, Error> {
    bounded(problem, options, |work| Ok(v2::Answer::Distance(nearest::solve(work, problem, ask, options.real)?.into())))
}

/// Bounds the least number of powers that one form is a sum of, over C: with an exact sum, and with a witness.
///
/// Each step of the search has a share of the work limit. The same problem always gives the same certificate.
///
/// ```
/// let bounded = diag_solve::rank(&"x*y*z".parse()?, &Default::default())?;
/// let diag_format::v2::Answer::Rank(rank) = &bounded.certificate.answer else { panic!() };
/// assert_eq!((rank.at_least, rank.at_most), (4, 4));
/// diag_verify::verify_bounds(&bounded.certificate, None, &Default::default())?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn rank(problem: &Problem, options: &Options) -> Result<Bounded, Error> {
    bounded(problem, options, |work| Ok(v2::Answer::Rank(crate::rank::solve(work, problem)?.into())))
}

fn bounded(
    problem: &Problem,
    options: &Options,
    solve: impl FnOnce(&Work) -> Result<v2::Answer, Error> + Send,
) -> Result<Bounded, Error> {
    let work = Work::watched(options.max_work, options.watcher.clone());
    let (answer, forms) =
        work::join(100.0 * problem.system.term_count() as f64, || solve(&work), || problem.system.encode());
    let certificate = v2::Certificate::new(v2::VERSION, problem.tower.encode(), problem.names.clone(), forms, answer?);
    Ok(Bounded { certificate, timings: work.into_timings() })
}

/// Any of the questions.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Task {
    /// That of [`certify`].
    Diagonalize,
    /// That of [`distance`].
    Distance(Ask),
    /// That of [`rank`].
    Rank,
}

#[doc(hidden)]
impl Task {
    /// The question that the options `nearest`, `tolerance` and `rank` of a front make together.
    pub fn of(nearest: Option<Ask>, tolerance: Option<f64>, rank: bool) -> Self {
        let (within, exact): (fn(f64) -> Ask, _) =
            if rank { (Ask::Rank, Self::Rank) } else { (Ask::Tolerance, Self::Diagonalize) };
        nearest.or(tolerance.map(within)).map_or(exact, Self::Distance)
    }

    /// The question, if it is about a distance.
    pub fn ask(self) -> Option<Ask> {
        if let Self::Distance(ask) = self { Some(ask) } else { None }
    }
}

/// What [`answer`] gives.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answered {
    /// The answer with its evidence.
    pub certificate: Document,
    /// The derivation, if it was asked for and the question has one.
    pub explanation: Option<String>,
    /// The time of each step, added up over all threads. It is empty where there is no clock.
    pub timings: Vec<(&'static str, Duration)>,
}

/// Answers a question that is chosen at run time.
pub fn answer(problem: &Problem, task: Task, options: &Options) -> Result<Answered, Error> {
    let Bounded { certificate, timings } = match task {
        Task::Distance(ask) => distance(problem, ask, options)?,
        Task::Rank => rank(problem, options)?,
        Task::Diagonalize => {
            let Outcome { certificate, explanation, timings } = certify(problem, options)?;
            return Ok(Answered { certificate: Document::V1(certificate), explanation, timings });
        }
    };
    Ok(Answered { certificate: Document::V2(certificate), explanation: None, timings })
}
