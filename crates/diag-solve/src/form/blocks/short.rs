//! A short spelling of a block over Q, by lattice reduction.
//!
//! The coordinates of the linear form span a lattice M in the block's field. With J = M·M, the numbers that take J
//! into itself are an order O, and they are found without factoring anything. θ is a short element of O whose
//! polynomial has a small discriminant. Each y in the dual of O·M then gives a scale with integer rows, since row j of
//! a coordinate g is y(g·hⱼ(θ)) for the Horner polynomials hⱼ of m. A second reduction picks the shortest.
//!
//! Any θ that generates the block and any y ≠ 0 are right. So nothing here has to be exact about being shortest.

use malachite_base::num::arithmetic::traits::Floor;
use malachite_base::num::basic::traits::{One, Zero};
use malachite_nz::integer::Integer;
use malachite_q::Rational;

use super::{Block, RawBlock};
use crate::algebra::matrix::{self, Echelon, Lu, Matrix};
use crate::algebra::poly::{self, Poly};
use crate::algebra::quotient::Quotient;
use crate::algebra::shorten::{self, exponent_of, rounded, shorten};
use crate::algebra::sublattice::Sublattice;
use crate::algebra::words::Integers;
use crate::algebra::{Random, Ring};
use crate::error::{Attempt, OrRetry};
use crate::field::places::PrimePlace;
use crate::field::residues::Residues;
use crate::field::{self, Complex, RootFinder, Scalar, Scaled, Tower};
use crate::modular::Context;
use crate::modular::lift::lift_over_q;
use crate::work;

const WHAT: &str = "shortening a block";

/// This many random elements of M nearly always generate the same ideal as all of it.
const GENERATORS: usize = 10;

/// The rows of this many elements stand for all in the second reduction.
const MEASURED: usize = 4;

/// Sums and differences of this many of the shortest elements are tried as θ too.
const PAIRED: usize = 6;

/// Past this work the plain normal form is written. It does not depend on the work limit, so that the answer does not.
const MOST_WORK: f64 = 5e10;

/// The block with a short θ and scale, unless that takes too long or its rows are dependent.
pub fn block(context: Context, tower: &Tower, raw: &RawBlock<Scalar>) -> Attempt<Option<Block>> {
    let (k, bits) = (raw.modulus.len() - 1, field::bits(raw.form.iter().flatten().chain(&raw.modulus)));
    let cost = shorten::cost(k, (MEASURED + 4) * k, bits);
    if cost > MOST_WORK {
        return Ok(None);
    }
    context.work().charge(WHAT, cost)?;
    let Some(span) = Span::new(context.about(raw.form.iter().flatten()), raw) else { return Ok(None) };
    let [ideal_dual, order] = span.lattices()?;
    let Some(mut theta) = shortest_generator(&span.embed(tower, &order, 64 + bits as i64)?, k) else { return Ok(None) };
    // The last basis element is 1, and the order holds no fraction.
    let unit = Rational::from(&order.rows[k - 1][k - 1]);
    theta.iter_mut().flatten().for_each(|x| *x /= &unit);

    let mut modulus = span.polynomial(&theta)?;
    if modulus.iter().rev().skip(1).step_by(2).map(field::constant).find(|x| **x != 0u32).is_some_and(|x| *x > 0u32) {
        theta = context.field().scaled(&theta, &context.field().int(-1));
        modulus.iter_mut().rev().skip(1).step_by(2).for_each(|x| *x = context.field().neg(x));
    }
    let measured =
        &span.generators[..if span.generators.len() < GENERATORS { span.generators.len() } else { MEASURED }];
    let mut rows =
        matrix::rows(&field::integers(&span.rows(&theta, &ideal_dual.rows, Some(measured))?), k * measured.len());
    rows.iter_mut().zip(&ideal_dual.rows).for_each(|(row, y)| row.extend_from_slice(y));
    shorten(context.work(), &mut rows, k * measured.len())?;
    let length = |row: &&Vec<Integer>| row[..k * measured.len()].iter().map(|x| x * x).sum::<Integer>();
    let y = rows.iter().min_by_key(length).or_retry()?[k * measured.len()..].to_vec();

    let rows = matrix::transpose(&matrix::rows(&span.rows(&theta, &[y], None)?, k));
    let rows = matrix::rows(&field::reduced(rows.concat()), raw.form.len());
    Ok(Some(Block { modulus, rows, weights: Vec::new() }))
}

/// The lattice M, with the first coordinate that is not 0 taken as 1.
struct Span<'a> {
    context: Context<'a>,
    raw: &'a RawBlock<Scalar>,
    /// The coordinates that are its basis, with that first one last.
    basis: Vec<usize>,
    /// Combinations of the coordinates.
    generators: Vec<Vec<i32>>,
}

/// The same modulo a prime.
struct Residue<'a> {
    algebra: Quotient<'a, PrimePlace>,
    form: Matrix<PrimePlace>,
    basis: Matrix<PrimePlace>,
    solver: Lu<u64>,
}

impl Residue<'_> {
    /// An element in the basis of M.
    fn in_basis(&self, x: Poly<PrimePlace>) -> Vec<u64> {
        self.solver.solve(self.algebra.base, &self.algebra.coordinates(x))
    }

    fn element(&self, weights: &[u64], of: &Matrix<PrimePlace>) -> Poly<PrimePlace> {
        poly::trimmed(self.algebra.base, matrix::combine(self.algebra.base, weights, of))
    }

    fn polynomial(&self, theta: &Poly<PrimePlace>) -> Option<Poly<PrimePlace>> {
        let powers = self.algebra.powers(theta, self.basis.len() + 1).into_iter().map(|x| self.algebra.coordinates(x));
        Some(Lu::of_powers(self.algebra.base, powers.collect())?.1)
    }
}

impl<'a> Span<'a> {
    fn new(context: Context<'a>, raw: &'a RawBlock<Scalar>) -> Option<Self> {
        let place = context.first_place();
        let mut basis = Echelon::of(&place, matrix::transpose(&place.reduce_rows(&raw.form)?))?.pivots;
        basis.reverse();
        // Variables outside the block must not change the choice.
        let (n, mut random) = (raw.form.len(), Random::new(1));
        let used = Vec::from_iter((0..n).filter(|&i| !context.field().all_zero(&raw.form[i])));
        let generator = |t: usize| {
            let mut weights = vec![0; n];
            match used.len() < GENERATORS {
                true => weights[used[t]] = 1,
                false => used.iter().for_each(|&i| weights[i] = (random.word() % 3) as i32 - 1),
            }
            weights
        };
        let generators = (0..used.len().min(GENERATORS)).map(generator).collect();
        (basis.len() + 1 == raw.modulus.len()).then_some(Self { context, raw, basis, generators })
    }

    /// Lifts one row, from about this many products in the block.
    fn lift(&self, products: usize, row: &(dyn Fn(&Residue) -> Option<Vec<u64>> + Sync)) -> Attempt<Scaled> {
        let k = self.basis.len();
        let operations = work::product([4, k, k, products + self.raw.form.len() + k]);
        let lifted = lift_over_q(self.context, WHAT, operations, &|place| {
            let (modulus, form) = (place.reduce(&self.raw.modulus)?, place.reduce_rows(&self.raw.form)?);
            let algebra = Quotient::new(place, &modulus);
            let scale = algebra.inv(&algebra.reduce(&form[self.basis[k - 1]]))?;
            let form: Vec<_> = form.iter().map(|x| algebra.coordinates(algebra.mul(x, &scale))).collect();
            let basis = matrix::select(&form, &self.basis);
            let solver = Lu::new(place, matrix::transpose(&basis))?;
            Some(vec![row(&Residue { algebra, form, basis, solver })?])
        });
        lifted?.pop().or_retry()
    }

    /// Multiples of the dual of O·M and of O, in the basis of M. A quotient L : M is the dual of L*·M.
    fn lattices(&self) -> Attempt<[Sublattice; 2]> {
        let k = self.basis.len();
        let Scaled { denominator, entries } = self.lift(k * self.generators.len(), &|at| {
            let times = |weights: &Vec<i32>| {
                let g = at.element(&at.algebra.base.ints(weights), &at.form);
                at.basis.iter().flat_map(move |x| at.in_basis(at.algebra.mul(x, &g)))
            };
            Some(self.generators.iter().flat_map(times).collect())
        })?;
        let (rows, denominator) = (Vec::from_iter(entries.chunks(k).map(field::integers)), Integer::from(denominator));
        drop(entries);
        let transposes: Vec<_> = rows.chunks(k).map(matrix::transpose).collect();
        let square = Sublattice::new(k, denominator.clone(), rows);
        let ideal_dual = square.dual().with_images(&transposes, &denominator);
        let order = ideal_dual.with_images(&transposes, &denominator).dual();
        Ok([ideal_dual, order])
    }

    /// A reduced basis of the order. A row has the parts of an element's k complex values, then the element.
    fn embed(&self, tower: &Tower, order: &Sublattice, precision: i64) -> Attempt<Vec<Vec<Integer>>> {
        let (mut finder, k) = (RootFinder::new(tower, &self.raw.modulus), self.basis.len());
        while finder.roots.is_empty() || finder.floats.0 < precision {
            finder.refine(self.context.work())?;
        }
        let floats = &finder.floats;
        let rounded = |&i: &usize| self.raw.form[i].iter().map(|x| floats.rational(field::constant(x))).collect();
        let basis: Vec<Vec<_>> = self.basis.iter().map(rounded).collect();
        let at = |root: &Complex| {
            let values: Vec<_> = basis.iter().map(|x| poly::evaluate(floats, x, root)).collect();
            let scaled = floats.scaled(&values, &floats.inv(&values[k - 1])?.shifted(precision));
            Some(matrix::transpose(&Vec::from_iter(scaled.iter().map(|x| x.parts().map(Floor::floor).to_vec()))))
        };
        let values = work::map(&finder.roots, work::product([1000, k, k, k]), at);
        let values = matrix::transpose(&values.into_iter().collect::<Option<Vec<_>>>().or_retry()?.concat());
        let mut rows: Vec<_> =
            order.rows.iter().rev().map(|x| [matrix::combine(&Integers, x, &values), x.clone()].concat()).collect();
        shorten(self.context.work(), &mut rows, 2 * k)?;
        Ok(rows)
    }

    /// The polynomial of an element that is given in the basis of M.
    fn polynomial(&self, theta: &[Scalar]) -> Attempt<Vec<Scalar>> {
        Ok(self
            .lift(theta.len(), &|at| at.polynomial(&at.element(&at.algebra.base.reduce(theta)?, &at.basis)))?
            .values())
    }

    /// A multiple of the y(g·hⱼ(θ)), by y, g and j. The g are these combinations, or else all the coordinates.
    fn rows(&self, theta: &[Scalar], ys: &[Vec<Integer>], weights: Option<&[Vec<i32>]>) -> Attempt<Vec<Scalar>> {
        let ys: Vec<_> = ys.iter().cloned().map(field::scalars).collect();
        // The lattices have picked up a large common factor, which would cost primes.
        let ys = matrix::rows(&field::reduced(ys.concat()), theta.len());
        let lifted = self.lift(theta.len() * weights.map_or(self.raw.form.len(), <[_]>::len), &|at| {
            let (algebra, place) = (&at.algebra, at.algebra.base);
            let theta = at.element(&place.reduce(theta)?, &at.basis);
            let mut horner = vec![algebra.one()];
            for x in at.polynomial(&theta)?[1..at.basis.len()].iter().rev() {
                horner.insert(0, algebra.add(&algebra.mul(&horner[0], &theta), &vec![*x]));
            }
            let combination = |weights: &Vec<i32>| at.element(&place.ints(weights), &at.form);
            let elements = weights.map_or_else(|| at.form.clone(), |weights| weights.iter().map(combination).collect());
            let products = elements.iter().flat_map(|g| horner.iter().map(|h| at.in_basis(algebra.mul(g, h))));
            Some(matrix::mul_transposed(place, &place.reduce_rows(&ys)?, &Vec::from_iter(products)).concat())
        });
        Ok(field::reduced(lifted?.entries))
    }
}

/// Of the reduced basis and small sums of it, the element with the least discriminant that is not 0.
fn shortest_generator(rows: &[Vec<Integer>], k: usize) -> Option<Vec<Scalar>> {
    let sum = |terms: &[(usize, i32)]| {
        let mut weights = vec![Integer::ZERO; k];
        terms.iter().for_each(|&(i, sign)| weights[i] = sign.into());
        matrix::combine(&Integers, &weights, rows)
    };
    let pairs =
        (0..k.min(PAIRED)).flat_map(|i| (0..i).flat_map(move |j| [1, -1].map(|sign| sum(&[(i, 1), (j, sign)]))));
    // In a field with many subfields, only a longer sum lies in none of them.
    let runs = (3..=k).map(|length| matrix::combine(&Integers, &vec![Integer::ONE; length], rows));
    let mut best: Option<(f64, Vec<Integer>)> = None;
    let mut candidates = Vec::from_iter(rows.iter().cloned().chain(pairs).chain(runs));
    candidates.sort_by_cached_key(|row| row[..2 * k].iter().map(|x| x * x).sum::<Integer>());
    for row in candidates {
        // Discriminants differ by square factors, so less than a bit is a tie, which goes to the shorter element.
        if let Some(size) = log2_discriminant(&row[..2 * k])
            && best.as_ref().is_none_or(|(least, _)| size + 1.0 < *least)
        {
            best = Some((size, row));
        }
    }
    best.map(|(_, row)| field::scalars(row[2 * k..].to_vec()))
}

/// Within 0.1, from the real and imaginary part of each value. `None` if two values seem equal.
fn log2_discriminant(parts: &[Integer]) -> Option<f64> {
    const NOISE: f64 = 1e-24;
    let (parts, exponent) = rounded(parts);
    let (values, mut product, mut bits) = (parts.as_chunks::<2>().0, 1.0, 0);
    for (i, [re, im]) in values.iter().enumerate() {
        for [other_re, other_im] in &values[..i] {
            let square = (re - other_re) * (re - other_re) + (im - other_im) * (im - other_im);
            product *= Some(square).filter(|square| *square > NOISE)?;
            bits += 2 * exponent + exponent_of(product);
            product = f64::from_bits(product.to_bits() & ((1 << 52) - 1) | 1.0f64.to_bits());
        }
    }
    Some(bits as f64 + product)
}
