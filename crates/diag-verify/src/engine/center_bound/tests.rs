//! The bound against the rank of all equations.

use diag_check::internal::Engine;

use super::*;
use crate::arithmetic::number::Ring;
use crate::arithmetic::tests::{below, rationals, seeds};
use crate::{Options, meter::Meter};

fn matrices(ring: &Ring, k: usize, slices: &[Vec<Row>]) -> Vec<Rc<Matrix>> {
    let row = |row: &Row| Ok((row.iter().map(|&x| ring.integer(x.into())).enumerate().collect(), ring.integer(1)));
    slices.iter().map(|a| ring.matrix(k, a.iter().map(row)).unwrap()).collect()
}

/// With an unknown for each entry.
fn plain_dimension(prime: &Prime, k: usize, slices: &[Vec<Row>]) -> usize {
    let mut span = Span::new(prime).unwrap();
    for (a, i, j) in slices.iter().flat_map(|a| (0..k).flat_map(move |i| (0..i).map(move |j| (a, i, j)))) {
        let mut equation = vec![0; k * k];
        for l in 0..k {
            (equation[l * k + j], equation[l * k + i]) = (a[i][l], (prime.p - a[j][l]) % prime.p);
        }
        span.insert(equation).unwrap();
    }
    k * k - span.rank()
}

/// Sparse slices are often singular, and small primes make the generic numbers bad ones.
#[test]
fn the_dimension_is_that_of_all_the_equations() {
    let ring = rationals();
    for (p, mut g) in [2, 3, 1009, 4_294_967_291].into_iter().cycle().zip(seeds(600)) {
        let (prime, k, odds) = (Prime::new(&ring.meter, p), 1 + below(&mut g, 7) as usize, 1 + below(&mut g, 6));
        let mut slices = vec![vec![vec![0; k]; k]; below(&mut g, 5) as usize];
        for a in &mut slices {
            for (i, j) in (0..k).flat_map(|i| (0..=i).map(move |j| (i, j))) {
                a[i][j] = if below(&mut g, odds) == 0 { u64::from(p - 1 - below(&mut g, p.min(4))) } else { 0 };
                a[j][i] = a[i][j];
            }
        }
        let matrices = matrices(&ring, k, &slices);
        let dimension = plain_dimension(&prime, k, &slices);
        assert_eq!([dimension - 1, dimension].map(|it| is_at_most(&prime, k, &matrices, it).unwrap()), [false, true]);
    }
}

/// Each pencil of the first has repeated eigenvalues, and each combination of the second is singular. With an unknown
/// for each entry they would take 10¹⁰ units.
#[test]
fn the_work_is_small_without_a_cyclic_or_an_invertible_slice() {
    for (height, width, count) in [(20, 20, 3), (10, 30, 10)] {
        let ring = Ring::rationals(Meter::new(&Options { max_work: 100_000_000, ..Options::default() }, 0));
        let (mut g, k) = (seeds(1).next().unwrap(), height + width);
        let mut slices = vec![vec![vec![0; k]; k]; count];
        for a in &mut slices {
            for (i, j) in (0..height).flat_map(|i| (height..k).map(move |j| (i, j))) {
                a[i][j] = below(&mut g, 1000).into();
                a[j][i] = a[i][j];
            }
        }
        assert!(is_at_most(&Prime::new(&ring.meter, 1_000_003), k, &matrices(&ring, k, &slices), 1).unwrap());
    }
}
