//! Factoring over a finite field of odd characteristic (Cantor and Zassenhaus). Polynomials are monic.

use malachite_base::num::arithmetic::traits::Pow;
use malachite_base::num::basic::traits::One;
use malachite_nz::natural::Natural;

use crate::algebra::Random;
use crate::algebra::poly::{self, Poly};
use crate::algebra::quotient::Quotient;
use crate::algebra::{Ring, matrix};
use crate::field::residues::Modular;
use crate::work;

fn order<R: Modular>(ring: &R) -> Natural {
    Natural::from(ring.prime_field().prime()).pow(ring.dimension() as u64)
}

/// The map a ↦ a^q modulo a polynomial, as a matrix.
struct Frobenius<'a, R: Ring> {
    quotient: Quotient<'a, R>,
    matrix: matrix::Matrix<R>,
}

impl<'a, R: Modular> Frobenius<'a, R> {
    fn new(ring: &'a R, f: &'a [R::Elem]) -> Self {
        let quotient = Quotient::new(ring, f);
        let powers = quotient.powers(&quotient.big_pow(&quotient.theta(), &order(ring)), quotient.degree());
        let columns: Vec<_> = powers.into_iter().map(|power| quotient.coordinates(power)).collect();
        Self { quotient, matrix: matrix::transpose(&columns) }
    }

    fn apply(&self, a: &[R::Elem]) -> Poly<R> {
        poly::trimmed(self.quotient.base, matrix::apply(self.quotient.base, &self.matrix, a))
    }
}

/// For a squarefree polynomial: pairs of a degree and the product of the irreducible factors with that degree.
pub fn by_degree<R: Modular>(ring: &R, f: &[R::Elem]) -> Option<Vec<(usize, Poly<R>)>> {
    let frobenius = Frobenius::new(ring, f);
    let theta = frobenius.quotient.theta();
    let (mut rest, mut power, mut parts) = (f.to_vec(), theta.clone(), Vec::new());
    for degree in 1.. {
        if rest.len() <= 2 * degree {
            break;
        }
        power = frobenius.apply(&power);
        let part = poly::gcd(ring, &rest, &poly::sub(ring, &power, &theta))?;
        if part.len() > 1 {
            rest = poly::div_rem(ring, &rest, &part).0;
            parts.push((degree, part));
        }
    }
    parts.extend((rest.len() > 1).then(|| (rest.len() - 1, rest)));
    Some(parts)
}

/// The factors of a product of distinct irreducible polynomials of one degree.
pub fn split<R: Modular>(ring: &R, f: Poly<R>, degree: usize) -> Option<Vec<Poly<R>>> {
    let whole = f.clone();
    let frobenius = (degree > 1 && f.len() > degree + 1).then(|| Frobenius::new(ring, &whole));
    let half = (order(ring) - Natural::ONE) >> 1u32;
    let (mut random, mut pending, mut factors) = (Random::new(1), vec![f], Vec::new());
    while let Some(f) = pending.pop() {
        if f.len() <= degree + 1 {
            factors.extend((f.len() > 1).then_some(f));
            continue;
        }
        let length = if degree == 1 { 1 } else { 2 * degree - 1 };
        let words: Vec<_> =
            (0..length * ring.dimension()).map(|_| random.word() % ring.prime_field().prime()).collect();
        let mut element = [ring.unflatten(&words), vec![ring.one()]].concat();
        if let Some(frobenius) = &frobenius {
            // The trace lies in the ground field modulo each factor, so a short power tells them apart.
            let conjugates = matrix::krylov(element, degree, |a| frobenius.apply(a));
            element = conjugates.iter().fold(Vec::new(), |sum, a| poly::add(ring, &sum, a));
        }
        let quotient = Quotient::new(ring, &f);
        let power = quotient.big_pow(&quotient.reduce(&element), &half);
        let part = poly::gcd(ring, &f, &quotient.sub(&power, &quotient.one()))?;
        pending.extend([poly::div_rem(ring, &f, &part).0, part]);
    }
    Some(factors)
}

/// The product of the distinct linear factors.
pub fn linear_part<R: Modular>(ring: &R, f: &[R::Elem]) -> Option<Poly<R>> {
    let quotient = Quotient::new(ring, f);
    let theta = quotient.theta();
    poly::gcd(ring, f, &quotient.sub(&quotient.big_pow(&theta, &order(ring)), &theta))
}

/// The roots of a product of distinct linear factors.
pub fn split_roots<R: Modular>(ring: &R, f: Poly<R>) -> Option<Vec<R::Elem>> {
    Some(split(ring, f, 1)?.iter().map(|factor| ring.neg(&factor[0])).collect())
}

/// The roots, if there are as many as the degree. The power that tests this also halves the polynomial.
pub fn all_roots<R: Modular>(ring: &R, f: &[R::Elem]) -> Option<Vec<R::Elem>> {
    let (quotient, half) = (Quotient::new(ring, f), (order(ring) - Natural::ONE) >> 1u32);
    let (theta, power) = (quotient.theta(), quotient.big_pow(&quotient.theta(), &half));
    (quotient.mul(&theta, &quotient.mul(&power, &power)) == theta).then_some(())?;
    let squares = poly::gcd(ring, f, &quotient.sub(&power, &quotient.one()))?;
    let halves = vec![poly::div_rem(ring, f, &squares).0, squares];
    let roots = work::map_into(halves, work::product([100, f.len(), f.len()]), |half| split_roots(ring, half));
    Some(roots.into_iter().collect::<Option<Vec<_>>>()?.concat())
}

/// The distinct roots.
pub fn roots<R: Modular>(ring: &R, f: &[R::Elem]) -> Option<Vec<R::Elem>> {
    split_roots(ring, linear_part(ring, f)?)
}

pub fn is_irreducible<R: Modular>(ring: &R, f: &[R::Elem]) -> bool {
    poly::repeated_part(ring, f).is_some_and(|part| part.len() == 1)
        && by_degree(ring, f).is_some_and(|parts| parts[0].0 + 1 == f.len())
}
