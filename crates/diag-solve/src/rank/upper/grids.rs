//! Sums that every form has: a grid of points for each term, or one grid for all monomials.

use std::collections::{BTreeMap, BTreeSet};

use malachite_base::num::arithmetic::traits::{Factorial, Gcd, Lcm, Reciprocal};
use malachite_nz::natural::Natural;
use malachite_q::Rational;
use rustc_hash::FxHashMap;

use crate::Error;
use crate::algebra::quotient::Quotient;
use crate::algebra::{Ring, matrix, poly};
use crate::field::{self, Field, Scalar};
use crate::form::blocks::Block;
use crate::form::monomials::{self, Owned, count, times};
use crate::form::{Monomial, degree_of};
use crate::rank::Target;
use crate::rank::sum::{Conjugates, Sum};
use crate::work::product_cost;

const WHAT: &str = "writing the form as a sum of powers";

/// A grid up to this size is written at once, since its points may merge.
pub const ALWAYS_WRITTEN: usize = 1000;

/// The variable of least exponent, and the other powers.
fn apart(monomial: &Monomial) -> ((u32, u32), Owned) {
    let least = monomial.iter().copied().min_by_key(|power| power.1).unwrap_or_default();
    (least, monomial.iter().copied().filter(|power| *power != least).collect())
}

fn lengths(target: Target) -> [f64; 2] {
    let of_term = |monomial| apart(monomial).1.iter().map(|power| f64::from(power.1 + 1)).product::<f64>();
    [target.form().terms.monomials().map(of_term).sum(), count(target.n(), target.form().degree).round()]
}

/// No less than the length of [`sum`].
pub fn length(target: Target) -> usize {
    lengths(target).into_iter().fold(1e9, f64::min) as usize
}

pub fn sum(target: Target) -> Result<Sum, Error> {
    let ([by_terms, whole], form) = (lengths(target), target.form());
    let (d, length) = (f64::from(form.degree), by_terms.min(whole));
    let (bits, width) = (target.context().bits() + d * d.log2(), d.min(target.n() as f64));
    let operations = length * width * if by_terms <= whole { 10.0 } else { 10.0 * d };
    target.work.hold(WHAT, length * (500.0 + 200.0 * width + bits / 4.0))?;
    target.work.charge(WHAT, operations * product_cost(bits, bits))?;
    let (mut grid, field) = (Grid::default(), &target.tower.field);
    let moments =
        form.terms.iter().map(|(x, monomial)| (monomial, field.times_base(x, &multinomial(monomial).reciprocal())));
    if by_terms <= whole {
        moments.for_each(|(monomial, moment)| grid.add_term(field, monomial, &moment));
    } else {
        grid.interpolate(target, moments.map(|(monomial, x)| (monomial.into(), x)).collect());
    }
    let row = |point: Vec<(u32, i64)>| point.into_iter().map(|(i, x)| (i as usize, field.int(x))).collect();
    let singles = grid.points.into_iter().filter(|(_, weight)| !weight.is_empty());
    let blocks = singles.map(|(point, weight)| Conjugates::single(weight, row(point))).chain(grid.blocks).collect();
    Ok(Sum { generators: Vec::new(), blocks })
}

fn multinomial(monomial: &Monomial) -> Rational {
    let parts = monomial.iter().map(|power| Natural::factorial(power.1.into()));
    Rational::from_naturals(Natural::factorial(degree_of(monomial)), parts.product())
}

/// 0, 1, −1, 2, −2, …
fn node(index: usize) -> i64 {
    index.div_ceil(2) as i64 * if index % 2 == 1 { 1 } else { -1 }
}

/// Every list of digits, each below its own bound.
fn tuples(bounds: impl Iterator<Item = u32>) -> Vec<Vec<u32>> {
    let longer =
        |all: Vec<Vec<u32>>, bound| all.iter().flat_map(|it| (0..bound).map(|k| [&it[..], &[k]].concat())).collect();
    bounds.fold(vec![Vec::new()], longer)
}

#[derive(Default)]
struct Grid {
    /// The weight of each integer point, whose first coordinate is positive.
    points: BTreeMap<Vec<(u32, i64)>, Scalar>,
    blocks: Vec<Conjugates>,
    cyclotomic: BTreeMap<u64, Vec<Scalar>>,
}

impl Grid {
    fn add_point(&mut self, field: &Field, degree: u64, point: impl Iterator<Item = (u32, i64)>, mut weight: Scalar) {
        let mut point = Vec::from_iter(point.filter(|entry| entry.1 != 0));
        point.sort_unstable();
        if point[0].1 < 0 {
            point.iter_mut().for_each(|entry| entry.1 = -entry.1);
            weight = if degree % 2 == 1 { field.neg(&weight) } else { weight };
        }
        let sum = self.points.entry(point).or_default();
        *sum = field.add(sum, &weight);
    }

    /// The variable of least exponent e has the coefficient 1. Another, of exponent a, runs through a + 1 values whose
    /// first e power sums are 0, and the weights take their divided difference.
    fn add_term(&mut self, field: &Field, monomial: &Monomial, moment: &Scalar) {
        let ((base, least), others) = apart(monomial);
        if least > 1 && !others.is_empty() {
            return self.add_roots_of_unity(field, degree_of(monomial) as u32, base, &others, moment);
        }
        let nodes = |a: u32| (0..=a as usize).map(move |i| node(i + a as usize % 2));
        let difference = |a, x: i64| nodes(a).filter(|&y| y != x).map(|y| Rational::from(x - y)).product::<Rational>();
        let axes =
            Vec::from_iter(others.iter().map(|&(i, a)| Vec::from_iter(nodes(a).map(|x| ((i, x), difference(a, x))))));
        for tuple in tuples(others.iter().map(|power| power.1 + 1)) {
            let chosen = || tuple.iter().zip(&axes).map(|(&k, axis)| &axis[k as usize]);
            let weight = field.times_base(moment, &chosen().map(|it| &it.1).product::<Rational>().reciprocal());
            self.add_point(field, degree_of(monomial), chosen().map(|it| it.0).chain([(base, 1)]), weight);
        }
    }

    /// Each orbit of points is a block, whose θ is a primitive root of unity.
    fn add_roots_of_unity(&mut self, field: &Field, degree: u32, base: u32, others: &Monomial, moment: &Scalar) {
        let (all, mut seen) = (tuples(others.iter().map(|power| power.1 + 1)), BTreeSet::new());
        let share = field.times_base(moment, &Rational::from(all.len()).reciprocal());
        for tuple in all {
            if seen.contains(&tuple) {
                continue;
            }
            let turns = || tuple.iter().zip(others).map(|(&k, power)| (u64::from(k), u64::from(power.1 + 1)));
            let order = turns().fold(1, |order: u64, (k, whole)| order.lcm(whole / whole.gcd(k)));
            let multiple = |unit: u64| Vec::from_iter(turns().map(|(k, whole)| (k * unit % whole) as u32));
            seen.extend((1..order).filter(|unit| unit.gcd(order) == 1).map(multiple));

            let (exponents, modulus) = (turns().map(|(k, whole)| k * order / whole), self.cyclotomic(field, order));
            let ring = Quotient::new(field, &modulus);
            let power = |exponent: u64| ring.pow(&ring.theta(), exponent % order);
            let mut columns = BTreeMap::from_iter(others.iter().map(|power| power.0).zip(exponents.clone().map(power)));
            columns.insert(base, ring.one());
            let (variables, columns): (Vec<_>, Vec<_>) =
                columns.into_iter().map(|(i, x)| (i, ring.coordinates(x))).unzip();
            let weights = vec![field.scaled(&power(exponents.sum()), &share)];
            let mut block = Block { modulus, weights, rows: matrix::transpose(&columns) };
            if block.size() == 2 {
                block.complete_square(field, &[degree]);
            }
            self.blocks.push(Conjugates::new(block, |i| variables[i] as usize));
        }
    }

    fn cyclotomic(&mut self, field: &Field, order: u64) -> Vec<Scalar> {
        if !self.cyclotomic.contains_key(&order) {
            let whole = Vec::from_iter((0..=order).map(|i| field.int(i64::from(i == order) - i64::from(i == 0))));
            let divisors = (1..order).filter(|&divisor| order.is_multiple_of(divisor));
            let own =
                divisors.fold(whole, |rest, divisor| poly::div_rem(field, &rest, &self.cyclotomic(field, divisor)).0);
            self.cyclotomic.insert(order, own);
        }
        self.cyclotomic[&order].clone()
    }

    /// One point for each monomial: its first coordinate is 1, and the others are the nodes of its exponents.
    ///
    /// The moments are a Vandermonde system along each axis. Its two triangular halves, after Björck and Pereyra, each
    /// stay within the monomials of the degree.
    fn interpolate(&mut self, target: Target, mut values: FxHashMap<Owned, Scalar>) {
        let (field, n, degree) = (&target.tower.field, target.n() as u32, target.form().degree);
        let all = monomials::all(target.n(), degree);
        for (is_first_half, axis) in [true, false].into_iter().flat_map(|half| (1..n).map(move |axis| (half, axis))) {
            for start in all.iter().take_while(|it| it[0].0 == 0).filter(|it| it.iter().all(|power| power.0 != axis)) {
                let top = start[0].1;
                let along = |j| Owned::from_iter([(0, top - j), (axis, j)].into_iter().filter(|power| power.1 > 0));
                let keys = Vec::from_iter((0..=top).map(|j| times(&start[1..], &along(j))));
                let mut line = Vec::from_iter(keys.iter().map(|key| values.remove(key).unwrap_or_default()));
                if is_first_half {
                    to_newton(field, &mut line)
                } else {
                    to_weights(field, &mut line)
                }
                values.extend(keys.into_iter().zip(line));
            }
        }
        for (monomial, weight) in values {
            let others = monomial.iter().filter(|power| power.0 > 0).map(|&(i, e)| (i, node(e as usize)));
            self.add_point(field, degree.into(), others.chain([(0, 1)]), weight);
        }
    }
}

fn to_newton(field: &Field, line: &mut [Scalar]) {
    for (k, j) in (0..line.len()).flat_map(|k| (k + 1..line.len()).rev().map(move |j| (k, j))).collect::<Vec<_>>() {
        line[j] = field.sub(&line[j], &field.times_base(&line[j - 1], &node(k).into()));
    }
}

fn to_weights(field: &Field, line: &mut [Scalar]) {
    for k in (0..line.len() - 1).rev() {
        for (j, x) in line.iter_mut().enumerate().skip(k + 1) {
            *x = field.mul(x, &field::rational(Rational::from_signeds(1, node(j) - node(j - k - 1))));
        }
        (k..line.len() - 1).for_each(|j| line[j] = field.sub(&line[j], &line[j + 1]));
    }
}
