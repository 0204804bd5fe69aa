//! Elimination and evaluation against their definitions.

use malachite_q::Rational;

use super::*;
use crate::algebra::{Random, Rationals};

type Plain = Vec<Vec<Rational>>;

/// A third of the entries are 0, so that pivots move and many matrices are singular.
fn random(seed: u64, rows: usize, columns: usize) -> Plain {
    let mut random = Random::new(seed);
    let mut entry = || Rational::from(if random.word().is_multiple_of(3) { 0 } else { random.integers(1, 2)[0] });
    (0..rows).map(|_| (0..columns).map(|_| entry()).collect()).collect()
}

fn product(a: &Plain, b: &Plain) -> Plain {
    let entry = |row: &Vec<Rational>, j: usize| row.iter().zip(b).map(|(x, other)| x * &other[j]).sum();
    a.iter().map(|row| (0..b[0].len()).map(|j| entry(row, j)).collect()).collect()
}

/// By expansion along the first row.
fn determinant(a: &[Vec<Rational>]) -> Rational {
    let Some((first, rest)) = a.split_first() else { return Rational::from(1) };
    let cofactor = |j: usize| determinant(&Vec::from_iter(rest.iter().map(|row| [&row[..j], &row[j + 1..]].concat())));
    (0..a.len()).map(|j| &first[j] * cofactor(j) * Rational::from(if j % 2 == 0 { 1 } else { -1 })).sum()
}

/// The size of the largest minor that is not 0.
fn rank(a: &Plain) -> usize {
    let subsets = |n: usize| (0..1usize << n).map(move |mask| Vec::from_iter((0..n).filter(|i| mask >> i & 1 == 1)));
    let minors = subsets(a.len()).flat_map(|rows| subsets(a[0].len()).map(move |columns| (rows.clone(), columns)));
    let is_nonzero = |(rows, columns): &(Vec<usize>, Vec<usize>)| {
        rows.len() == columns.len() && determinant(&Vec::from_iter(rows.iter().map(|&i| select(&a[i], columns)))) != 0
    };
    minors.filter(is_nonzero).map(|(rows, _)| rows.len()).max().unwrap()
}

#[test]
fn lu_gives_the_determinant_and_the_inverse() {
    let mut singular = 0;
    for seed in 0..200 {
        let n = 1 + seed as usize % 5;
        let a = random(seed, n, n);
        let mirrored = |i: usize| (0..n).map(|j| a[i.max(j)][i.min(j)].clone()).collect();
        let a = if seed % 2 == 0 { (0..n).map(mirrored).collect() } else { a };
        assert_eq!(Lu::new(&Rationals, a.clone()).map_or(0.into(), |lu| lu.determinant), determinant(&a));
        match inverse(&Rationals, &a) {
            Some(inverse) => assert_eq!(product(&a, &inverse), identity(&Rationals, n)),
            None => singular += 1,
        }
    }
    assert!((20..180).contains(&singular));
}

#[test]
fn the_echelon_form_has_the_rank_and_the_kernel() {
    for seed in 0..120 {
        let (rows, inner, columns) = (1 + seed as usize % 4, 1 + seed as usize % 3, 1 + seed as usize % 5);
        let (left, right) = (random(seed, rows, inner), random(!seed, inner, columns));
        let a = product(&left, &right);
        assert_eq!(mul(&Rationals, &left, &right), a);
        let echelon = Echelon::of(&Rationals, a.clone()).unwrap();
        assert_eq!((echelon.rank(), rank(&[a.clone(), echelon.rows.clone()].concat())), (rank(&a), rank(&a)));
        let kernel = echelon.kernel(&Rationals, columns);
        assert_eq!(kernel.len(), columns - rank(&a));
        if !kernel.is_empty() {
            assert_eq!(rank(&kernel), kernel.len());
            assert!(product(&a, &transpose(&kernel)).concat().iter().all(|x| *x == 0));
        }
    }
}

#[test]
fn a_polynomial_at_a_matrix_is_what_horner_gives() {
    for seed in 0..60 {
        let n = 1 + seed as usize % 4;
        let (a, p) = (random(seed, n, n), random(!seed, 1, 1 + seed as usize % 11).remove(0));
        let mut value = vec![vec![Rational::from(0); n]; n];
        for coefficient in p.iter().rev() {
            value = product(&value, &a);
            (0..n).for_each(|i| value[i][i] += coefficient);
        }
        assert_eq!(evaluate(&Rationals, &p, &a), value);
    }
}

#[test]
fn the_minimal_polynomial_kills_its_vector_and_is_least() {
    for seed in 0..60 {
        let n = 1 + seed as usize % 4;
        let (a, start) = (random(seed, n, n), random(!seed, 1, n).remove(0));
        let step = |v: &[Rational]| apply(&Rationals, &a, v);
        let p = minimal_polynomial(&Rationals, start.clone(), n, step).unwrap();
        let orbit = krylov(start, n + 1, step);
        assert_eq!((p.len() - 1, &p[p.len() - 1]), (rank(&orbit), &Rational::from(1)));
        assert!(product(&vec![p], &orbit)[0].iter().all(|x| *x == 0));
    }
}
