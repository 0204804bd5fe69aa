//! Lifting and confirming against the same computation in exact arithmetic.

use malachite_base::num::arithmetic::traits::Pow;
use malachite_q::Rational;

use super::*;
use crate::algebra::{Random, Ring, matrix};
use crate::error::Stop;
use crate::field::residues::Residues;
use crate::field::{self, Tower};
use crate::work::Work;

/// Q, a field that stays one modulo some primes, and one that never does.
fn fields() -> impl Iterator<Item = Field> {
    [&[][..], &[2u32], &[2, 3]].into_iter().map(|radicands| {
        let mut tower = Tower::default();
        radicands.iter().for_each(|&radicand| tower.adjoin_root(radicand.into(), 2, false));
        tower.field
    })
}

fn random_matrix(field: &Field, seed: u64) -> Vec<Vec<Scalar>> {
    let (mut random, n) = (Random::new(seed), 1 + seed as usize % 3);
    let mut rational = || Rational::from(random.integers(1, 1 << 30)[0]).pow(1 + seed % 4) / Rational::from(seed + 1);
    let mut entry = || field.element(Vec::from_iter((0..field.degree()).map(|_| rational())));
    (0..n).map(|_| (0..n).map(|_| entry()).collect()).collect()
}

#[test]
fn a_lifted_inverse_is_the_exact_one() {
    for (field, seed) in fields().flat_map(|field| (0..12).map(move |seed| (field.clone(), seed))) {
        let (a, work) = (random_matrix(&field, seed), Work::new(u64::MAX));
        let context = Context::new(&field, &work);
        // So many operations that it never falls back on exact arithmetic.
        let lifted = lift!(context, "a test", FEW_OPERATIONS, |ring| matrix::inverse(ring, &ring.reduce_rows(&a)?));
        assert_eq!(Some(Scaled::matrix(lifted.unwrap())), matrix::inverse(&field, &a));
    }
}

#[test]
fn a_prime_that_divides_a_denominator_is_skipped() {
    let (field, work) = (Tower::default().field, Work::new(u64::MAX));
    let context = Context::new(&field, &work);
    let prime = Rational::from(context.first_prime().prime());
    let a = vec![vec![field::rational(Rational::from(1_234_567_890_123u64).pow(3u64) / prime)]];
    let lifted = lift!(context, "a test", FEW_OPERATIONS, |ring| ring.reduce_rows(&a));
    assert_eq!(Scaled::matrix(lifted.unwrap()), a);
}

#[test]
fn a_multiple_of_the_first_primes_is_not_confirmed_as_zero() {
    let (field, work) = (Tower::default().field, Work::new(u64::MAX));
    let context = Context::new(&field, &work);
    for count in 1..6 {
        let value = field::rational(context.primes(0..count).iter().map(|fp| Rational::from(fp.prime())).product());
        let vanishes = |x: &Scalar| {
            confirm!(context, "a test", field::log2_norm([&value]), 1.0, |ring| Some(
                ring.all_zero(&ring.reduce(std::slice::from_ref(x))?)
            ))
        };
        assert!(matches!(vanishes(&value), Err(Stop::Unlucky)) && vanishes(&Scalar::new()).is_ok());
    }
}
