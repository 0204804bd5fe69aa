//! Remaindering against malachite's, and reconstruction against planted fractions.

use malachite_base::num::arithmetic::traits::Pow;

use super::*;
use crate::algebra::Random;
use crate::algebra::prime::large_primes;
use crate::field::{self, Tower};

#[test]
fn the_product_tree_agrees_with_malachite() {
    // Each side of the size at which the tree branches.
    for count in [1, 2, 47, 48, 49, 130] {
        let (primes, mut random) = (large_primes(0, 0..count), Random::new(count as u64));
        let residues: Vec<_> = primes.iter().map(|p| random.word() % p).collect();
        let remainders = Remainders::new(&primes).unwrap();
        let weighed = remainders.primes.iter().zip(&residues).map(|((fp, weight), x)| fp.mul(x, weight));
        let found = remainders.tree.combine(&weighed.collect::<Vec<_>>()) % &remainders.modulus;
        let naturals = |words: &[u64]| Vec::from_iter(words.iter().map(|&word| Natural::from(word)));
        assert_eq!(Some(found), Natural::multi_crt(&naturals(&primes), &naturals(&residues)));
    }
}

#[test]
fn a_row_comes_back_once_there_are_enough_primes() {
    let field = Tower::default().field;
    for seed in 0..40 {
        let mut random = Random::new(seed);
        let mut long = || Rational::from(random.integers(1, 1 << 30)[0]).pow(5 + seed % 3);
        let shared = long();
        let row = [long() / &shared, Rational::ZERO, long(), long() / &shared, long() / long()];
        let lifted = |count| {
            let primes = large_primes(0, 0..count);
            let residue = |fp: Fp, x: &Rational| {
                let size = fp.mul(&fp.natural(x.numerator_ref()), &fp.inv(&fp.natural(x.denominator_ref())).unwrap());
                if *x < 0 { fp.neg(&size) } else { size }
            };
            let images = Vec::from_iter(primes.iter().map(|&p| row.each_ref().map(|x| residue(Fp::new(p), x))));
            let images = Vec::from_iter(images.iter().map(|image| &image[..]));
            Remainders::new(&primes).unwrap().row(&field, &images).map(Scaled::values)
        };
        assert_eq!(lifted(2), None);
        assert_eq!(lifted(16), Some(row.iter().cloned().map(field::rational).collect()));
    }
}
