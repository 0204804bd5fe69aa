//! Factoring polynomials in one variable over the base field.

mod hensel;
mod rational;

use crate::Error;
use crate::algebra::quotient::Quotient;
use crate::algebra::{Rationals, Ring, matrix, poly};
use crate::error::{Attempt, OrRetry};
use crate::field::residues::{Modular, ResidueRing, Residues};
use crate::field::{self, Field, Scalar, Scaled, finite};
use crate::modular::Context;
use crate::modular::lift::{lift, lift_over_q};
use crate::work;

/// The monic irreducible factors of a monic squarefree polynomial, by increasing degree. Their product is confirmed.
pub fn factor(context: Context, f: &[Scalar]) -> Result<Vec<Vec<Scalar>>, Error> {
    if f.len() <= 2 {
        return Ok(vec![f.to_vec()]);
    }
    context.retry("factoring a polynomial", |context| {
        let mut factors =
            if context.field().degree() == 1 { over_rationals(context, f)? } else { by_norm(context, f)? };
        (poly::product(context.field(), &factors) == f).or_retry()?;
        factors.sort_by(|a, b| a.len().cmp(&b.len()).then_with(|| a.cmp(b)));
        Ok(factors)
    })
}

fn over_rationals(context: Context, f: &[Scalar]) -> Attempt<Vec<Vec<Scalar>>> {
    let f: Vec<_> = f.iter().map(|a| field::constant(a).clone()).collect();
    let factors = rational::factor(context, &f)?;
    Ok(factors.into_iter().map(|factor| factor.into_iter().map(field::rational).collect()).collect())
}

/// Trager's method. If θ + α generates K[θ]/(f) over Q, the factors of its minimal polynomial over Q
/// correspond to those of f over K.
fn by_norm(context: Context, f: &[Scalar]) -> Attempt<Vec<Vec<Scalar>>> {
    let field = context.field();
    if is_irreducible_modulo_a_prime(context, f) {
        return Ok(vec![f.to_vec()]);
    }
    let size = (f.len() - 1) * field.degree();
    // Coordinates at the powers of two reach every generator of degree 2, and later attempts take them all.
    let weights = context.random().integers(field.degree(), context.size(3)).into_iter().enumerate();
    let shift = field
        .element(weights.map(|(i, w)| if i.is_power_of_two() || context.attempt() > 0 { w.into() } else { 0.into() }));
    let generator = [shift, field.one()];

    let rationals = Field::trivial(Rationals);
    let over_q = context.over(&rationals);
    let norm = lift_over_q(over_q, "factoring over the base field", 3.0 * (size as f64).powi(3), &|place| {
        let ring = ResidueRing::of(field, *place.prime_field())?;
        let (modulus, generator) = (ring.reduce(f)?, ring.reduce(&generator)?);
        let algebra = Quotient::new(&ring, &modulus);
        let step = |v: &[u64]| ring.flatten(&algebra.coordinates(algebra.mul(&ring.unflatten(v), &generator)));
        let norm = matrix::minimal_polynomial(place, matrix::unit(place, size, 0), size, step)?;
        (norm.len() > size).then(|| vec![norm])
    })?;
    let norms = over_rationals(over_q, &Scaled::matrix(norm)[0])?;
    let factors = lift!(context, "factoring over the base field", work::product([10, size, f.len()]), |ring| {
        let (modulus, generator) = (ring.reduce(f)?, ring.reduce(&generator)?);
        let algebra = Quotient::new(ring, &modulus);
        norms.iter().map(|norm| poly::gcd(ring, &modulus, &algebra.compose(&ring.reduce(norm)?, &generator))).collect()
    })?;
    Ok(Scaled::matrix(factors))
}

/// A shortcut: if K is a field modulo some prime, and f is irreducible there, then f is irreducible.
fn is_irreducible_modulo_a_prime(context: Context, f: &[Scalar]) -> bool {
    let irreducible = |ring: ResidueRing| ring.reduce(f).is_some_and(|f| finite::is_irreducible(&ring, &f));
    inert_ring(context).is_some_and(irreducible)
}

/// The base field modulo a prime at which it stays a field, if one of the first few is such.
pub fn inert_ring(context: Context) -> Option<ResidueRing> {
    // Above this degree such primes are too rare to look for, and powers in the ring too slow.
    const HIGHEST_DEGREE: usize = 8;
    let degree = context.field().degree();
    let primes = context.primes(0..if degree <= HIGHEST_DEGREE { 4 * degree } else { 0 });
    primes.into_iter().filter_map(|prime| ResidueRing::of(context.field(), prime)).find(|ring| {
        let element =
            ring.element(context.random().integers(degree, 1 << 30).into_iter().map(|x| ring.base.int(x.into())));
        let step = |v: &[u64]| ring.flatten(&[ring.mul(&ring.unflatten(v)[0], &element)]);
        let minimal = matrix::minimal_polynomial(&ring.base, matrix::unit(&ring.base, degree, 0), degree, step);
        minimal.is_some_and(|m| m.len() > degree && finite::is_irreducible(ring.prime_field(), &m))
    })
}

/// The product of the distinct irreducible factors of a monic polynomial. It is confirmed.
pub fn radical(context: Context, f: &[Scalar]) -> Result<Vec<Scalar>, Error> {
    context.retry("a greatest common divisor", |context| {
        let operations = work::product([10, f.len(), f.len()]);
        let repeated = lift!(context, "a greatest common divisor", operations, |ring| {
            Some(vec![poly::repeated_part(ring, &ring.reduce(f)?)?])
        })?;
        // A prime can only make the divisor too large, so one that divides both is the greatest.
        let repeated = &Scaled::matrix(repeated)[0];
        let (radical, rest) = poly::div_rem(context.field(), f, repeated);
        let divides_derivative =
            poly::div_rem(context.field(), &poly::derivative(context.field(), f), repeated).1.is_empty();
        (rest.is_empty() && divides_derivative).then_some(radical).or_retry()
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::Tower;
    use crate::work::Work;

    fn degrees(tower: &Tower, factors: &[&[i64]]) -> Vec<usize> {
        let (field, work) = (&tower.field, Work::new(u64::MAX));
        let factors: Vec<Vec<_>> = factors.iter().map(|f| f.iter().map(|&x| field.int(x)).collect()).collect();
        let f = poly::monic(field, &poly::product(field, &factors)).unwrap();
        factor(Context::new(field, &work), &f).unwrap().iter().map(|f| f.len() - 1).collect()
    }

    /// The minimal polynomial of √2 + √3 + √5, which has four or more factors modulo every prime.
    const SWINNERTON_DYER: [i64; 9] = [576, 0, -960, 0, 352, 0, -40, 0, 1];

    #[test]
    fn recombines_modular_factors() {
        let factors: [&[i64]; 5] = [&SWINNERTON_DYER, &[1, 0, 0, 0, 1], &[1, 0, -10, 0, 1], &[-7, 3], &[0, 1]];
        assert_eq!(degrees(&Tower::default(), &factors), [1, 1, 4, 4, 8]);
    }

    #[test]
    fn factors_further_as_the_field_grows() {
        let mut tower = Tower::default();
        for (radicand, expected) in [(2u32, vec![4; 2]), (7, vec![4; 2]), (3, vec![2; 4]), (5, vec![1; 8])] {
            tower.adjoin_root(radicand.into(), 2, false);
            assert_eq!(degrees(&tower, &[&SWINNERTON_DYER]), expected);
        }
    }
}
