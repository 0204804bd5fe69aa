//! The one call that does it all.

use std::time::Duration;

use diag_format::{Certificate, VERSION, limits};

use crate::Error;
use crate::diagonal::{self, Method, Question};
use crate::form::Problem;
use crate::modular::Context;
use crate::work::{self, Watcher, Work};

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
    /// Is told of progress, and can cancel.
    pub watcher: Option<Watcher>,
}

impl Default for Options {
    fn default() -> Self {
        Self { method: Method::default(), split: false, explain: false, max_work: limits::WORK, watcher: None }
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
