//! Whether the linear forms can be real. Approximate roots suggest a witness, and exact signs confirm it.

use std::cmp::Ordering;

use diag_format::{NotReal, PropertyWitnesses};
use malachite_base::num::basic::traits::One;
use malachite_q::Rational;
use malachite_q::rational::arithmetic::traits::SimplestRationalInInterval;

use super::encode::{self, Run};
use crate::Error;
use crate::algebra::matrix::{self, Echelon};
use crate::algebra::quotient::Quotient;
use crate::algebra::{Ring, poly};
use crate::field::{self, RootFinder, Scalar, Scaled, Tower};
use crate::form::System;
use crate::form::blocks::Block;
use crate::modular::Context;

/// Decides `over_r` for a field without named numbers, and records the witness.
pub fn decide(
    context: Context,
    tower: &Tower,
    system: &System,
    runs: &[Run<Block>],
    witnesses: &mut PropertyWitnesses,
) -> Result<Option<bool>, Error> {
    if !tower.are_real(system.coefficients()) {
        return Ok(Some(false));
    }
    let mut separators = Vec::new();
    for (block, run) in (0..).zip(runs) {
        if !tower.are_real(run.rows.iter().flatten().chain(&run.item.modulus)) {
            witnesses.not_real = rows_witness(tower, block, run);
            return Ok(witnesses.not_real.is_some().then_some(false));
        }
        match roots(context, tower, &run.item.modulus)? {
            Roots::Between(points) => separators.push(points.iter().map(Rational::to_string).collect()),
            Roots::Near([re, im]) => {
                witnesses.not_real = Some(NotReal::Root { block, re: re.to_string(), im: im.to_string() });
                return Ok(Some(false));
            }
        }
    }
    witnesses.separators = Some(separators);
    Ok(Some(true))
}

/// Real vectors that the rows take to the first two unit vectors. The normal form of a block has them.
fn rows_witness(tower: &Tower, block: u32, run: &Run<Block>) -> Option<NotReal> {
    let (field, n) = (&tower.field, run.variables.len());
    // With the conjugate equations beside them, the reduced system is real.
    let equations = (0..)
        .zip(run.rows)
        .map(|(i, row)| [&row[..], &[field.int(i64::from(i == 0)), field.int(i64::from(i == 1))]].concat());
    let system = Echelon::of(field, equations.flat_map(|row| [tower.conjugates(&row), row]))?;
    let solution = |column: usize| {
        let values = system.rows.iter().map(|row| row[column].clone()).collect();
        encode::vector(&Scaled::of(&matrix::spread(field, values, &system.pivots, n)), run.variables)
    };
    let solvable = system.pivots.iter().all(|&pivot| pivot < n);
    solvable.then(|| NotReal::Rows { block, one: solution(n), theta: (run.rows.len() > 1).then(|| solution(n + 1)) })
}

enum Roots {
    /// All are real, and the polynomial alternates in sign at these points.
    Between(Vec<Rational>),
    /// One that is not real is near this point.
    Near([Rational; 2]),
}

fn roots(context: Context, tower: &Tower, m: &[Scalar]) -> Result<Roots, Error> {
    if m.len() == 2 {
        return Ok(Roots::Between(Vec::new()));
    }
    let mut finder = RootFinder::new(tower, m);
    loop {
        finder.refine(context.work())?;
        let guess = guess(&finder);
        if holds(tower, m, &guess) {
            return Ok(guess);
        }
    }
}

fn guess(finder: &RootFinder) -> Roots {
    let simplest = |low: Rational, high: Rational| Rational::simplest_rational_in_closed_interval(&low, &high);
    let parts: Vec<_> = finder.roots.iter().map(field::Complex::parts).collect();
    let gap = |i: usize| Rational::ONE << (finder.gap(i) - 1);
    // A root this near the axis would have its conjugate within its gap.
    if let Some(i) = (0..parts.len()).find(|&i| parts[i][1] > gap(i) >> 2u32) {
        // Just below a root, its own pole outweighs those of all the others in m′/m.
        let (step, [re, im]) = (gap(i) / Rational::from(8 * parts.len()), &parts[i]);
        let slack = &step >> 2u32;
        return Roots::Near([simplest(re - &slack, re + &slack), simplest(im - step, im - slack * Rational::from(2))]);
    }
    let mut reals: Vec<_> = (0..parts.len()).map(|i| (&parts[i][0], gap(i) >> 2u32)).collect();
    reals.sort();
    let ((first, below), (last, above)) = (&reals[0], &reals[reals.len() - 1]);
    let between = reals.windows(2).map(|pair| {
        let third = (pair[1].0 - pair[0].0) / Rational::from(3);
        simplest(pair[0].0 + &third, pair[1].0 - third)
    });
    let before = simplest(*first - below - Rational::ONE, *first - below);
    let after = simplest(*last + above, *last + above + Rational::ONE);
    Roots::Between([before].into_iter().chain(between).chain([after]).collect())
}

fn holds(tower: &Tower, m: &[Scalar], roots: &Roots) -> bool {
    let field = &tower.field;
    let m = Scaled::of(m).entries;
    match roots {
        Roots::Between(points) => {
            let signs: Vec<_> =
                points.iter().map(|x| tower.sign(&poly::evaluate(field, &m, &field::rational(x.clone())))).collect();
            points.is_sorted_by(|a, b| a < b)
                && signs.windows(2).all(|pair| pair[0] != Ordering::Equal && pair[1] == pair[0].reverse())
        }
        Roots::Near(point) => {
            let modulus = [field.one(), field.zero(), field.one()];
            let (complex, z) = (Quotient::new(field, &modulus), point.clone().map(field::rational).to_vec());
            let [value, slope] =
                [&m, &poly::derivative(field, &m)].map(|p| complex.coordinates(complex.compose(p, &z)));
            point[1] > 0u32
                && tower.sign(&field.sub(&field.mul(&slope[1], &value[0]), &field.mul(&slope[0], &value[1]))).is_ge()
        }
    }
}
