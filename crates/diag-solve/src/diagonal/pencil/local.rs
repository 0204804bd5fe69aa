//! A no for a large sparse form, from slices at points that are 0 outside a few variables.
//!
//! Such slices involve only the neighbours of those variables, and fall into small diagonal blocks. A witness in some
//! of the blocks is one for the whole, so no large matrix is built.

use super::{Choice, obstruction};
use crate::Error;
use crate::algebra::groups::Groups;
use crate::diagonal::answer::witness::Witness;
use crate::error::{Attempt, OrRetry, Stop};
use crate::field::residues::modulo;
use crate::form::{Monomial, System};
use crate::modular::Context;

/// Forms with more variables than this are searched, in blocks with at most this many.
const SMALL: usize = 128;

/// The variables on which a point is not 0, at the first try.
const SUPPORT: usize = 12;

/// A variable in this many times the usual number of terms is left at 0.
const HUB: usize = 8;

/// A form's number and a term's.
type Term = (u32, u32);

struct Graph<'a> {
    system: &'a System,
    terms_of: Vec<Vec<Term>>,
}

/// A pencil witness and the variables that it is in, if one is found.
pub fn witness(context: Context, system: &System) -> Result<Option<(Witness, Vec<usize>)>, Error> {
    let (n, degree) = (system.variables, system.degree() as usize);
    // In a denser form, even one variable links most others.
    if n <= SMALL || system.term_count() / n > (SMALL / 2).max(n / 4) {
        return Ok(None);
    }
    let graph = Graph::new(system);
    let usual = graph.terms_of.iter().map(Vec::len).sum::<usize>() / n;
    let hubs: Vec<_> = graph.terms_of.iter().map(|terms| terms.len() > SMALL.max(HUB * usual)).collect();
    let mut covered = hubs.clone();
    for center in 0..n {
        if covered[center] {
            continue;
        }
        let mut ball = graph.ball(center, SUPPORT.max(degree).min(SMALL));
        ball.retain(|&variable| !hubs[variable]);
        ball.iter().take(SUPPORT / 2).for_each(|&variable| covered[variable] = true);
        let terms: usize = ball.iter().map(|&variable| graph.terms_of[variable].len()).sum();
        context.work().charge("searching for a small witness", 100.0 * (terms * degree.min(SMALL)) as f64)?;
        // The fewer variables, the sparser the slices. With less than d − 1 they can be too plain.
        let supports = [ball.len(), degree, degree - 1].map(|size| &ball[..size.min(ball.len())]);
        let Some((part, variables, inside)) = supports.into_iter().find_map(|support| graph.part(support)) else {
            continue;
        };
        // The choices of a later attempt, whose slices have several points.
        match attempt(context.about(part.coefficients()).in_attempt(6), &part, &inside) {
            Ok(witness) => return Ok(Some((witness, variables))),
            Err(Stop::Failed(error)) => return Err(error),
            Err(Stop::Unlucky) => {}
        }
    }
    Ok(None)
}

impl<'a> Graph<'a> {
    fn new(system: &'a System) -> Self {
        let mut terms_of = vec![Vec::new(); system.variables];
        for (form, terms) in (0..).zip(system.forms.iter().map(|form| &form.terms)) {
            for (index, monomial) in (0..).zip(terms.monomials()) {
                monomial.iter().for_each(|&(variable, _)| terms_of[variable as usize].push((form, index)));
            }
        }
        Self { system, terms_of }
    }

    fn monomial(&self, &(form, index): &Term) -> &'a Monomial {
        self.system.forms[form as usize].terms.monomial(index as usize)
    }

    /// The variables nearest to one, where those in a common term are neighbours.
    fn ball(&self, center: usize, size: usize) -> Vec<usize> {
        let (mut ball, mut next) = (vec![center], 0);
        while next < ball.len() && ball.len() < size {
            for &(variable, _) in self.terms_of[ball[next]].iter().take(SMALL).flat_map(|term| self.monomial(term)) {
                if ball.len() < size && !ball.contains(&(variable as usize)) {
                    ball.push(variable as usize);
                }
            }
            next += 1;
        }
        ball
    }

    /// Forms with the same slices at this support: in all their blocks if those are small enough, or else in the ones
    /// that hold the support. With them come their variables in the whole, and which of those are the support.
    fn part(&self, support: &[usize]) -> Option<(System, Vec<usize>, Vec<bool>)> {
        let outside = |term: &Term| self.monomial(term).iter().filter(|power| !support.contains(&(power.0 as usize)));
        // A term adds to a slice only if two derivatives leave no other variable.
        let mut terms = Vec::from_iter(support.iter().flat_map(|&variable| self.terms_of[variable].iter().copied()));
        terms.retain(|term| outside(term).map(|power| power.1).sum::<u32>() <= 2);
        let others = terms.iter().flat_map(outside).map(|power| power.0 as usize);
        let mut variables = Vec::from_iter(others.chain(support.iter().copied()));
        variables.sort_unstable();
        variables.dedup();
        if variables.len() > SMALL {
            let place = |variable: usize| variables.partition_point(|&other| other < variable);
            let mut blocks = Groups::new(variables.len());
            blocks.join(support.iter().map(|&variable| place(variable)), usize::MAX);
            for term in &terms {
                let own = outside(term).map(|power| place(power.0 as usize));
                let meets_support = outside(term).map(|power| power.1).sum::<u32>() < 2;
                blocks.join(own.chain(meets_support.then(|| place(support[0]))), usize::MAX);
            }
            let block =
                blocks.lists(0..variables.len()).into_iter().find(|block| block.contains(&place(support[0])))?;
            variables = (block.len() <= SMALL).then(|| block.iter().map(|&i| variables[i]).collect())?;
        }
        terms.sort_unstable();
        terms.dedup();
        let mut part = self.system.empty(variables.len());
        for term @ &(form, index) in &terms {
            let coefficient = &self.system.forms[form as usize].terms.coefficients[index as usize];
            part.forms[form as usize].terms.push_within(coefficient, self.monomial(term), &variables);
        }
        let inside = variables.iter().map(|variable| support.contains(variable)).collect();
        Some((part, variables, inside))
    }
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
