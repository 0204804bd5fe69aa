//! The paper's Algorithm 1, through the six steps.

use super::explain::{self, Explanation};
use super::{Center, Criterion, Diagonalization, Matrix, Polynomial, Reduction, generator};
use crate::Error;
use crate::algebra::{matrix, poly};
use crate::diagonal::answer::Answer;
use crate::diagonal::answer::witness::Witness;
use crate::diagonal::center::element;
use crate::field::Scalar;
use crate::form::Problem;
use crate::modular::Context;
use crate::modular::factor;

/// The confirmed answer, and the derivation if it is wanted.
///
/// A center of the wrong dimension is no witness that a verifier can check, so that gives no answer here. Nor
/// does a form of degree below 3.
pub fn run(context: Context, problem: &Problem, explain: bool) -> Result<(Option<Answer>, Option<String>), Error> {
    if problem.system.degree() < 3 {
        return Ok((None, explain.then(explain::low_degree)));
    }
    if !explain {
        return Ok((generator::derive(context, problem)?, None));
    }
    let mut explanation = Explanation::default();
    let answer = derive(context, problem, &mut explanation)?;
    Ok((answer, Some(explanation.finish())))
}

/// The derivation with its last step, which reads the finished answer.
pub fn concluded(mut derivation: String, answer: &diag_format::Answer) -> String {
    if let diag_format::Answer::Diagonalizable(decomposition) = answer {
        derivation.extend(decomposition.properties.as_ref().map(explain::conclusion));
    }
    derivation
}

/// The steps as the paper writes them out, with a basis of the center in every round.
fn derive(context: Context, problem: &Problem, explanation: &mut Explanation) -> Result<Option<Answer>, Error> {
    let work = context.work();
    let reduction = &work.time("reduce", || Reduction::new(context, problem))?;
    explanation.reduction(reduction);
    let mut center = work.time("center", || Center::new(context, &reduction.form))?;
    explanation.center(&center);
    if center.basis.len() != reduction.pivots.len() {
        return Ok(None);
    }
    // Each later round repeats that work with fewer variables, and the criterion has as many matrices to test.
    work.allow_more("writing out the steps", work.share_spent() * work.limit() * center.basis.len() as f64 / 5.0)?;
    let criterion = work.time("criterion", || Criterion::new(context, &center))?;
    explanation.criterion(&criterion);
    if let Some(index) = criterion.repeated {
        let witness = work
            .time("witness", || nilpotent(context, reduction, &center.basis[index], &criterion.polynomials[index]))?;
        return Ok(Some(Answer::No(Box::new(witness))));
    }

    let mut state = Diagonalization::new(reduction);
    loop {
        let idempotent = work.time("idempotents", || center.idempotents(context, 1))?.remove(0);
        work.time("change of variables", || state.split_off(context, &center.form, &idempotent.rows))?;
        explanation.round(&center, &idempotent, &state);
        let Some(form) = state.remaining() else { break };
        center = work.time("center", || Center::new(context, form))?;
    }
    explanation.result(problem, &state);
    Ok(Some(Answer::Yes(state.decomposition(context)?)))
}

/// If q is the product of the repeated factors of X's minimal polynomial μ, the square of (μ/q)(X) is 0.
fn nilpotent(context: Context, reduction: &Reduction, x: &Matrix, minimal: &Polynomial) -> Result<Witness, Error> {
    let (field, minimal, system) = (context.field(), &minimal.coefficients, &reduction.original.system);
    let repeated = poly::div_rem(field, minimal, &factor::radical(context, minimal)?).0;
    let nilpotent =
        element::evaluate(context, &poly::div_rem(field, minimal, &factor::radical(context, &repeated)?).0, &x.rows)?;
    let mut rows = vec![vec![Scalar::new(); system.variables]; system.variables];
    for (row, &pivot) in matrix::mul(field, &nilpotent, &reduction.matrix.rows).into_iter().zip(&reduction.pivots) {
        rows[pivot] = row;
    }
    context
        .about(system.coefficients())
        .retry("computing the witness", |context| Witness::nilpotent(context, system, &rows))
}
