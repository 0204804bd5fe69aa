//! The question whether forms are diagonalizable, and how far they split.
//!
//! Each module uses only those before it here: `center`, `answer`, `pencil`, `split`, `steps`, `stored`.

mod answer;
mod center;
mod pencil;
mod split;
pub mod steps;
pub mod stored;

use diag_format as format;

use self::answer::{Answer, encode};
use self::steps::algorithm;
use crate::Error;
use crate::algebra::matrix;
use crate::form::{Component, Problem};
use crate::modular::Context;
use crate::work;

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

#[derive(Clone, Copy)]
pub struct Question {
    pub method: Method,
    pub split: bool,
    pub explain: bool,
}

pub struct Found {
    pub answer: format::Answer,
    pub split: Option<format::Split>,
    pub explanation: Option<String>,
}

/// An answer, and the variables of the whole that it is in.
struct Part {
    variables: Vec<usize>,
    answer: Answer,
}

pub fn solve(context: Context, problem: &Problem, question: Question) -> Result<Found, Error> {
    if question.split && problem.system.degree() < 3 {
        return Err(Error::input(0, "the option `split` needs a form of degree 3 or more".into()));
    }
    let (by_center, derivation) = by_center(context, problem, question)?;
    let components = if by_center.is_none() || question.split { problem.system.components() } else { Vec::new() };
    let by_pencil = by_pencil(context, problem, &components, question.split)?;
    let answer = verdict(context, problem, if by_center.is_some() { by_center.as_slice() } else { &by_pencil })?;
    let split = question.split.then(|| direct_sum(context, problem, &components, &by_pencil)).transpose()?;
    Ok(Found { explanation: derivation.map(|text| algorithm::concluded(text, &answer)), answer, split })
}

/// The answer of the paper's algorithm, if that is the method and it has one, and the derivation, if it is wanted.
fn by_center(context: Context, problem: &Problem, question: Question) -> Result<(Option<Part>, Option<String>), Error> {
    let is_the_method = question.method == Method::Center;
    if !is_the_method && !question.explain {
        return Ok((None, None));
    }
    let (answer, derivation) = algorithm::run(context, problem, question.explain)?;
    let whole = |answer| Part { variables: (0..problem.system.variables).collect(), answer };
    Ok((answer.filter(|_| is_the_method).map(whole), derivation))
}

/// The answer for each component. Unless `all` are needed, one no stands for the whole, even past a limit elsewhere.
fn by_pencil(context: Context, problem: &Problem, components: &[Component], all: bool) -> Result<Vec<Part>, Error> {
    let solve = |Component { variables, system }: &Component| {
        let (answer, within) = match system.degree() {
            ..3 => (Answer::Yes(pencil::low_degree::solve(context, system)?), None),
            _ => pencil::solve(context, &problem.tower, system)?,
        };
        let variables = within.map_or_else(|| variables.clone(), |within| matrix::select(variables, &within));
        Ok(Part { variables, answer })
    };
    let mut parts = work::map(components, 20_000.0 * components.len() as f64 + problem.system.pass_cost(), solve);
    match parts.iter().position(|part| matches!(part, Ok(Part { answer: Answer::No(_), .. }))) {
        Some(first) if !all => Ok(vec![parts.swap_remove(first)?]),
        _ => parts.into_iter().collect(),
    }
}

/// The first no, or else the sum of all parts.
fn verdict(context: Context, problem: &Problem, parts: &[Part]) -> Result<format::Answer, Error> {
    let mut decompositions = Vec::new();
    for Part { variables, answer } in parts {
        match answer {
            Answer::Yes(decomposition) => decompositions.push((&variables[..], decomposition)),
            Answer::No(witness) => {
                let witness = encode::witness(witness, &problem.system, variables);
                return Ok(format::Answer::NotDiagonalizable(Box::new(witness)));
            }
        }
    }
    let sum = encode::decomposition(context, &problem.tower, &problem.system, &encode::block_layout(&decompositions))?;
    Ok(format::Answer::Diagonalizable(Box::new(sum)))
}

fn direct_sum(
    context: Context,
    problem: &Problem,
    components: &[Component],
    parts: &[Part],
) -> Result<format::Split, Error> {
    let answers: Vec<_> = parts.iter().map(|part| &part.answer).collect();
    context.work().time("direct sum", || split::split(context, &problem.tower, &problem.system, components, &answers))
}
