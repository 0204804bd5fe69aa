//! Blocks in their normal form, which depends on the linear forms alone and not on how they were found.
//!
//! The linear form is scaled so that its first nonzero coordinate is 1, and θ is its first coordinate that
//! generates the block. Where that gives long numbers over Q, `short` chooses both by lattice reduction.

mod short;

use std::cmp::Reverse;

use malachite_base::num::arithmetic::traits::{Pow, Reciprocal};
use malachite_base::num::basic::traits::One;
use malachite_nz::natural::Natural;
use malachite_q::Rational;

use crate::Error;
use crate::algebra::matrix::{self, Lu};
use crate::algebra::poly::{self, Poly};
use crate::algebra::quotient::Quotient;
use crate::algebra::words::Integers;
use crate::algebra::{Rationals, Ring};
use crate::error::Attempt;
use crate::field::residues::Residues;
use crate::field::{self, Field, Scalar, Scaled, Tower};
use crate::form::System;
use crate::form::small_basis::small_basis;
use crate::modular::Context;
use crate::modular::lift::{lift, lift_rows};
use crate::modular::primes::job;
use crate::work;

const WHAT: &str = "finding the linear forms";

/// Over a field of a higher degree, a linear form is not shortened.
const HIGHEST_DEGREE: usize = 8;

/// A block whose plain normal form has no longer numbers than this keeps it.
const SHORT_BITS: f64 = 11.0;

/// Conjugate linear forms L₀ + θ·L₁ + …, for the roots θ of an irreducible polynomial.
#[derive(Clone, Debug)]
pub struct Block {
    pub modulus: Vec<Scalar>,
    pub rows: Vec<Vec<Scalar>>,
    /// One for each form.
    pub weights: Vec<Vec<Scalar>>,
}

/// A block with any θ and any scale: its polynomial, and the coordinates of its linear form modulo that.
pub struct RawBlock<T> {
    pub modulus: Vec<T>,
    pub form: Vec<Vec<T>>,
}

/// Gives raw blocks modulo any prime, always in the same order.
pub trait Source: Sync {
    /// The operations for one prime.
    fn operations(&self) -> f64;

    fn blocks<R: Residues>(&self, ring: &R) -> Option<Vec<RawBlock<R::Elem>>>;
}

impl Source for Vec<RawBlock<Scalar>> {
    fn operations(&self) -> f64 {
        self.iter().map(|block| work::product([10, block.form.len(), block.modulus.len(), block.modulus.len()])).sum()
    }

    fn blocks<R: Residues>(&self, ring: &R) -> Option<Vec<RawBlock<R::Elem>>> {
        let reduce = |block: &RawBlock<Scalar>| {
            Some(RawBlock { modulus: ring.reduce(&block.modulus)?, form: ring.reduce_rows(&block.form)? })
        };
        self.iter().map(reduce).collect()
    }
}

impl Block {
    /// The block of one linear form over the base field.
    pub fn linear(field: &Field, row: Vec<Scalar>) -> Self {
        Self { modulus: vec![field.zero(), field.one()], rows: vec![row], weights: Vec::new() }
    }

    /// The same in normal form, from the least multiple with integer coordinates of a row that starts with 1.
    ///
    /// Over a larger field than Q its entries can still have a common factor, which lattice reduction takes out.
    pub fn normal(context: Context, tower: &Tower, row: Vec<Scalar>) -> Result<Self, Error> {
        let (field, degree) = (context.field(), context.field().degree());
        let first = row.iter().find(|x| !x.is_empty()).map_or(Natural::ONE, |x| field::constant(x).to_numerator());
        // The evidence for `over_r` needs a real row to stay real.
        let must_stay = tower.are_real(&row) && !tower.are_real([&field.element((0..degree).map(|_| Rational::ONE))]);
        let is_plain = first == 1u32 || row.iter().all(|x| x.len() <= 1);
        if is_plain || must_stay || degree > HIGHEST_DEGREE || !field::has_whole_table(field) {
            return Ok(Self::linear(field, row));
        }
        let coordinates =
            |row: &[Scalar]| Vec::from_iter(row.iter().flat_map(|x| field.coordinates(x)).map(field::rational));
        let entries = (0..degree).flat_map(|i| coordinates(&field.scaled(&row, &field.monomial(i)))).collect();
        let (plain, rationals) = (coordinates(&row), Field::trivial(Rationals));
        let multiples = small_basis(context.over(&rationals), &Scaled { denominator: first, entries }, plain.len())?;
        let length = |row: &[Scalar]| Some(field::integers(row)).map(|row| Integers.dot(&row, &row));
        let shortest =
            multiples.iter().chain([&plain]).min_by_key(|&row| (length(row), Reverse(row))).unwrap_or(&plain);
        let entry = |coordinates: &[Scalar]| field.element(coordinates.iter().map(field::constant).cloned());
        Ok(Self::linear(field, shortest.chunks(degree).map(entry).collect()))
    }

    pub fn size(&self) -> usize {
        self.rows.len()
    }

    /// Rewrites a block of size 2 so that θ² is a small integer D and the rows are integers. Any weights are for
    /// forms of these degrees.
    pub fn complete_square(&mut self, field: &Field, degrees: &[u32]) {
        let center = field.times_base(&self.modulus[1], &Rational::from_signeds(-1, 2));
        let square = field.sub(&field.mul(&center, &center), &self.modulus[0]);
        if square.is_empty() {
            return;
        }
        let root = field::square_part(&square);
        let radicand = field.times_base(&square, &(&root * &root).reciprocal());
        self.modulus = vec![field.neg(&radicand), field.zero(), field.one()];
        let (second, root) = (self.rows[1].clone(), field::rational(root));
        field.add_scaled(&mut self.rows[0], &center, &second);
        self.rows[1] = field.scaled(&second, &root);
        let scale = field::primitive(self.rows.iter().flatten());
        self.rows.iter_mut().for_each(|row| *row = field.scaled(row, &field::rational(scale.clone())));
        for (weight, &degree) in self.weights.iter_mut().zip(degrees) {
            let moved = Quotient::new(field, &self.modulus).compose(weight, &vec![center.clone(), root.clone()]);
            *weight = field.scaled(&moved, &field::rational((&scale).pow(-i64::from(degree))));
        }
    }
}

/// The blocks of a source in normal form, without weights.
pub fn normalize(context: Context, tower: &Tower, system: &System, source: &impl Source) -> Attempt<Vec<Block>> {
    let is_over_q = context.field().degree() == 1;
    let lifted = lift!(context, WHAT, source.operations(), |ring| {
        let rows = |block: &RawBlock<_>| normal_rows(ring, block, is_over_q && block.modulus.len() > 3);
        Some(source.blocks(ring)?.iter().map(rows).collect::<Option<Vec<_>>>()?.concat())
    })?;
    let (mut lifted, mut found) = (lifted.into_iter(), Vec::new());
    while let Some(modulus) = lifted.next() {
        let rows: Vec<_> = lifted.by_ref().take(modulus.entries.len() - 1).collect();
        found.push((modulus.values(), rows));
    }
    let estimate = found.iter().map(|(_, rows)| work::product([rows.len(); 4]) * 1000.0).sum();
    let block = |(modulus, mut rows): (_, Vec<Scaled>)| {
        if rows.len() == 1 {
            return Ok(Block::normal(context, tower, rows.remove(0).entries)?);
        } else if is_over_q && rows.len() > 2 {
            return large_block(context, tower, RawBlock { modulus, form: matrix::transpose(&Scaled::matrix(rows)) });
        }
        let mut block = Block { modulus, rows: Scaled::matrix(rows), weights: Vec::new() };
        // The witness against `over_r` needs θ to be a real combination of the coordinates.
        if block.size() == 2 && (tower.are_real(&block.modulus[1..]) || !tower.are_real(system.coefficients())) {
            block.complete_square(context.field(), &[]);
        }
        Ok(block)
    };
    work::map_into(found, estimate, block).into_iter().collect()
}

/// The plain normal form if it is short or there is no other, and else the reduced one.
fn large_block(context: Context, tower: &Tower, raw: RawBlock<Scalar>) -> Attempt<Block> {
    let (context, source) = (context.about(raw.form.iter().flatten()), vec![raw]);
    let plain = |mut rows: Vec<_>| Block { rows: rows.split_off(1), modulus: rows.remove(0), weights: Vec::new() };
    let job = job!(|ring| normal_rows(ring, &source.blocks(ring)?[0], false));
    let is_short = |row: &Scaled| field::bits(row.entries.iter().chain([&row.scale()])) <= SHORT_BITS;
    match lift_rows(context, WHAT, source.operations(), 1, job)? {
        Some(rows) if rows.iter().all(is_short) => return Ok(plain(Scaled::matrix(rows))),
        _ => {}
    }
    if let Some(block) = short::block(context, tower, &source[0])? {
        return Ok(block);
    }
    let rows = lift!(context, WHAT, source.operations(), |ring| normal_rows(ring, &source.blocks(ring)?[0], false))?;
    Ok(plain(Scaled::matrix(rows)))
}

/// The polynomial of the normal θ, then the rows in its powers.
///
/// With `times_derivative` the linear form is multiplied by m′(θ), which leaves its numbers as short as those of m.
fn normal_rows<R: Ring>(ring: &R, block: &RawBlock<R::Elem>, times_derivative: bool) -> Option<Vec<Vec<R::Elem>>> {
    let algebra = Quotient::new(ring, &block.modulus);
    let k = algebra.degree();
    let form: Vec<_> = block.form.iter().map(|x| algebra.reduce(x)).collect();
    let form = algebra.scaled(&form, &algebra.inv(form.iter().find(|x| !x.is_empty())?)?);
    let irrational: Vec<_> = form.iter().filter(|x| x.len() > 1).cloned().collect();
    // Two conjugates agree on Σ tʲ·lⱼ for fewer values of t than there are coordinates.
    let combination = |t: usize| poly::evaluate(&algebra, &irrational, &algebra.count(t));
    let candidates = irrational
        .iter()
        .cloned()
        .chain((1..=irrational.len().saturating_mul(k * k).saturating_add(1)).map(combination));
    let in_powers = |theta: Poly<R>| {
        let powers = algebra.powers(&theta, k + 1).into_iter().map(|power| algebra.coordinates(power));
        Some((Lu::of_powers(ring, powers.collect())?, theta))
    };
    let ((powers, modulus), theta) = candidates.into_iter().find_map(in_powers)?;
    let scale =
        if times_derivative { algebra.compose(&poly::derivative(ring, &modulus), &theta) } else { algebra.one() };
    let column = |x: &Poly<R>| powers.solve(ring, &algebra.coordinates(algebra.mul(x, &scale)));
    let columns: Vec<_> = form.iter().map(column).collect();
    Some([vec![modulus], matrix::transpose(&columns)].concat())
}
