//! A linear change of variables: exactly, or modulo primes where the numbers on the way are longer than the result.

use std::sync::OnceLock;

use malachite_base::num::arithmetic::traits::{Pow, Reciprocal};
use malachite_q::Rational;

use super::horner::{Horner, Images};
use super::{Form, System, Terms};
use crate::Error;
use crate::algebra::Ring;
use crate::error::Attempt;
use crate::field::residues::Residues;
use crate::field::{self, Scalar, Scaled};
use crate::modular::Context;
use crate::modular::lift::{confirm, lift};
use crate::work::product_cost;

const WHAT: &str = "changing variables";

/// Forms, and for each of their variables a linear form in the new ones.
pub type Summand<'a> = (&'a System, &'a [Vec<Scalar>]);

/// The forms with variable i replaced by the linear form `images[i]` in `variables` new ones.
pub fn substitute(
    context: Context,
    system: &System,
    images: &[Vec<Scalar>],
    variables: usize,
) -> Result<System, Error> {
    // With the denominators cleared, the inner loop meets no greatest common divisor.
    let (field, whole) = (context.field(), Scaled::of(&images.concat()));
    let images = Images::new(&whole.entries, whole.entries.clone(), variables);
    let bits = field::bits(&whole.entries);
    let mut forms = Vec::new();
    for form in &system.forms {
        let coefficients = Scaled::of(&form.terms.coefficients);
        let size = field::bits(&coefficients.entries) + bits * f64::from(form.degree);
        let cost = field.degree() as f64 * product_cost(size, bits);
        let mut horner = Horner::new(field, context.work(), form.degree, [cost, 64.0 + size / 8.0]);
        horner.add(&form.terms, coefficients.entries, &images)?;
        let scale =
            Rational::from((&whole.denominator).pow(form.degree.into()) * coefficients.denominator).reciprocal();
        let mut terms = Terms::default();
        horner.terms().for_each(|(x, monomial)| terms.push(field.times_base(x, &scale), monomial.iter().copied()));
        forms.push(Form { degree: form.degree, terms });
    }
    Ok(System { variables, forms })
}

/// Substitutes in several rings. Horner's rule books its work as it goes, so this keeps its first refusal.
struct Modular<'a> {
    context: Context<'a>,
    summands: &'a [Summand<'a>],
    variables: usize,
    refusal: OnceLock<Error>,
}

impl Modular<'_> {
    /// At least as many as one prime takes.
    fn operations(&self) -> f64 {
        let width =
            |images: &[Vec<Scalar>]| images.iter().flatten().filter(|x| !x.is_empty()).count() / images.len().max(1);
        self.summands.iter().map(|(system, images)| system.term_count() as f64 * width(images).max(1) as f64).sum()
    }

    fn sum<'r, R: Residues>(&'r self, ring: &'r R, form: usize) -> Option<Horner<'r, R>> {
        let (degree, cost) = (self.summands[0].0.forms[form].degree, self.context.about([]).cost(4.0));
        let mut horner =
            Horner::new(ring, self.context.work(), degree, [cost, 8.0 * self.context.field().degree() as f64]);
        for (system, images) in self.summands {
            let (terms, exact) = (&system.forms[form].terms, images.concat());
            let images = Images::new(&exact, ring.reduce(&exact)?, self.variables);
            horner
                .add(terms, ring.reduce(&terms.coefficients)?, &images)
                .map_err(|error| self.refusal.set(error))
                .ok()?;
        }
        Some(horner)
    }

    fn outcome<T>(self, result: Attempt<T>) -> Attempt<T> {
        self.refusal.into_inner().map_or(result, |error| Err(error.into()))
    }
}

/// As [`substitute`], but not confirmed.
pub fn guess(context: Context, summand: Summand, variables: usize) -> Attempt<System> {
    let context = context.about(summand.0.coefficients().chain(summand.1.iter().flatten()));
    let modular = Modular { context, summands: &[summand], variables, refusal: OnceLock::new() };
    // The list of monomials depends only on where the images are 0, so it is the same for every prime.
    let monomials = Vec::from_iter(summand.0.forms.iter().map(|_| OnceLock::<Vec<_>>::new()));
    let lifted = lift!(context, WHAT, modular.operations(), |ring| {
        let values = |(form, list): (usize, &OnceLock<_>)| {
            let horner = modular.sum(ring, form)?;
            list.get_or_init(|| horner.terms().map(|term| term.1.clone()).collect());
            Some(horner.terms().map(|term| term.0.clone()).collect())
        };
        monomials.iter().enumerate().map(values).collect()
    });
    let mut system = summand.0.empty(variables);
    for ((form, values), list) in system.forms.iter_mut().zip(modular.outcome(lifted)?).zip(&monomials) {
        let terms = values.values().into_iter().zip(list.get().into_iter().flatten());
        terms.for_each(|(x, monomial)| form.terms.push(x, monomial.iter().copied()));
    }
    Ok(system)
}

/// Confirms that the forms are the sum of the summands after their substitutions.
pub fn confirm_sum(context: Context, system: &System, summands: &[Summand]) -> Attempt<()> {
    let images = || summands.iter().flat_map(|summand| summand.1);
    let coefficients = summands.iter().flat_map(|summand| summand.0.coefficients());
    // Over the common denominators D of the summands and Q of the images, a coefficient of the sum has D·Qᵈ.
    let growth = images().map(field::log2_norm).fold(0.0, f64::max)
        + field::denominator_bits(images().flatten())
        + field::table_height(context.field());
    let sum = field::height(coefficients.clone()) + f64::from(system.degree()) * growth;
    let factors = coefficients.clone().chain(images().flatten());
    let bits = field::difference_bits(context.field(), (sum, factors), system.coefficients());
    let context = context.about(coefficients.chain(images().flatten()).chain(system.coefficients()));
    let modular = Modular { context, summands, variables: system.variables, refusal: OnceLock::new() };
    let confirmed = confirm!(context, WHAT, bits, modular.operations(), |ring| {
        system.forms.iter().enumerate().try_fold(true, |so_far, (index, form)| {
            let (horner, coefficients) = (modular.sum(ring, index)?, ring.reduce(&form.terms.coefficients)?);
            let sum = horner.terms().map(|(x, monomial)| (x, &monomial[..])).filter(|term| !ring.is_zero(term.0));
            Some(so_far && sum.eq(coefficients.iter().zip(form.terms.monomials()).filter(|term| !ring.is_zero(term.0))))
        })
    });
    modular.outcome(confirmed)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Random, matrix};
    use crate::form::Problem;
    use crate::work::Work;

    /// The reader's own expansion is the plain twin.
    #[test]
    fn all_three_agree_with_the_reader() {
        let (mut random, work) = (Random::new(4), Work::new(u64::MAX));
        for form in ["A^3 - 2*A*B*C + C^3/7", "A^4*B + 10^30*C^5 + I*B^2*C^3", "A*B"] {
            let entries =
                Vec::from_iter(random.integers(6, 4).iter().zip([1, 1, 0, 1, 1, 1]).map(|(x, kept)| x * kept));
            let text = ["A", "B", "C"].iter().zip(entries.chunks(2)).fold(form.to_owned(), |text, (name, row)| {
                text.replace(name, &format!("(({})*x + ({})*y/3)", row[0], row[1]))
            });
            let [given, expected] = [format!("{form} + 0*C"), text].map(|text| text.parse::<Problem>().unwrap());
            let context = Context::new(&given.tower.field, &work);
            let entry = |(i, &x): (usize, &i32)| field::rational(Rational::from_signeds(x, 1 + 2 * (i as i32 % 2)));
            let images = matrix::rows(&Vec::from_iter(entries.iter().enumerate().map(entry)), 2);
            assert_eq!(
                substitute(context, &given.system, &images, 2).unwrap().forms[0].terms,
                expected.system.forms[0].terms
            );
            let mut guessed = guess(context, (&given.system, &images), 2).unwrap();
            assert_eq!(guessed.forms[0].terms, expected.system.forms[0].terms);
            assert!(confirm_sum(context, &guessed, &[(&given.system, &images)]).is_ok());
            let first = &mut guessed.forms[0].terms.coefficients[0];
            *first = context.field().add(first, &field::rational(context.first_prime().prime().into()));
            assert!(confirm_sum(context, &guessed, &[(&given.system, &images)]).is_err());
        }
    }
}
