//! A no for a large sparse form, from slices at points that are 0 outside a few variables.
//!
//! Such slices involve only the neighbours of those variables, so no large matrix is built.

use std::collections::BTreeSet;

use super::{Choice, obstruction};
use crate::Error;
use crate::diagonal::answer::witness::Witness;
use crate::error::{Attempt, OrRetry, Stop};
use crate::field::residues::modulo;
use crate::form::System;
use crate::modular::Context;

/// Forms with more variables than this are searched, in neighbourhoods with at most this many.
const SMALL: usize = 128;

/// The variables on which a point is not 0.
const SUPPORT: usize = 12;

/// Forms with more terms for each variable are too dense to have small neighbourhoods.
const SPARSE: usize = 64;

/// A pencil witness and the variables that it is in, if one is found.
pub fn witness(context: Context, system: &System) -> Result<Option<(Witness, Vec<usize>)>, Error> {
    let n = system.variables;
    if n <= SMALL || system.term_count() > SPARSE * n {
        return Ok(None);
    }
    let mut terms_of = vec![Vec::new(); n];
    for (form, terms) in system.forms.iter().map(|form| &form.terms).enumerate() {
        for (index, monomial) in terms.monomials().enumerate() {
            monomial.iter().for_each(|&(variable, _)| terms_of[variable as usize].push((form, index)));
        }
    }
    // A variable with too many neighbours is left at 0.
    let is_hub = |terms: &Vec<(usize, usize)>| {
        let mut neighbours = BTreeSet::new();
        let mut powers = terms.iter().flat_map(|&(form, index)| system.forms[form].terms.monomial(index));
        powers.any(|power| neighbours.insert(power.0) && neighbours.len() > SMALL)
    };
    let hubs: Vec<_> = terms_of.iter().map(is_hub).collect();
    let mut covered = hubs.clone();
    for center in 0..n {
        if covered[center] {
            continue;
        }
        let mut support = ball(system, &terms_of, center);
        support.retain(|&variable| !hubs[variable]);
        support.iter().take(SUPPORT / 2).for_each(|&variable| covered[variable] = true);
        let terms: BTreeSet<_> =
            support.iter().flat_map(|&variable| terms_of[variable].iter().take(SMALL * SMALL).copied()).collect();
        context.work().charge("searching for a small witness", 100.0 * terms.len() as f64)?;
        let powers = terms.iter().flat_map(|&(form, index)| system.forms[form].terms.monomial(index));
        let variables = Vec::from_iter(powers.map(|power| power.0 as usize).collect::<BTreeSet<_>>());
        if variables.len() > SMALL || terms.len() >= SMALL * SMALL {
            continue;
        }
        // A term of degree 3 or more adds to such a slice only if it has a variable of the support.
        let mut part = system.empty(variables.len());
        for (form, index) in terms {
            let terms = &system.forms[form].terms;
            part.forms[form].terms.push_within(&terms.coefficients[index], terms.monomial(index), &variables);
        }
        let inside: Vec<_> = variables.iter().map(|variable| support.contains(variable)).collect();
        // The choices of a later attempt, whose slices have several points.
        match attempt(context.about(part.coefficients()).in_attempt(6), &part, &inside) {
            Ok(witness) => return Ok(Some((witness, variables))),
            Err(Stop::Failed(error)) => return Err(error),
            Err(Stop::Unlucky) => {}
        }
    }
    Ok(None)
}

/// The variables nearest to one, where those in a common term are neighbours.
fn ball(system: &System, terms_of: &[Vec<(usize, usize)>], center: usize) -> Vec<usize> {
    let (mut ball, mut next) = (vec![center], 0);
    while next < ball.len() && ball.len() < SUPPORT {
        for &(variable, _) in
            terms_of[ball[next]].iter().take(SMALL).flat_map(|&(form, index)| system.forms[form].terms.monomial(index))
        {
            if ball.len() < SUPPORT && !ball.contains(&(variable as usize)) {
                ball.push(variable as usize);
            }
        }
        next += 1;
    }
    ball
}

fn attempt(context: Context, part: &System, inside: &[bool]) -> Attempt<Witness> {
    let choice = Choice::new(context, part, inside)?;
    let found = modulo!(context.field(), context.first_prime(), |ring| {
        let (pivots, _, found) = obstruction(ring, &choice.matrices(ring, part)?, &choice.vector)?;
        Some((pivots, found?))
    });
    let (pivots, found) = found.or_retry()?;
    Witness::pencil(context, part, choice.slices(), &pivots, &found)
}
