//! Blocks in their normal form, which depends on the linear forms alone and not on how they were found.
//!
//! The linear form is scaled so that its first nonzero coordinate is 1, and θ is its first coordinate that
//! generates the block. That keeps the numbers about as short as the answer allows.

use malachite_base::num::arithmetic::traits::{Pow, Reciprocal};
use malachite_q::Rational;

use crate::algebra::Ring;
use crate::algebra::matrix::{self, Lu};
use crate::algebra::poly::{self, Poly};
use crate::algebra::quotient::Quotient;
use crate::error::Attempt;
use crate::field::residues::Residues;
use crate::field::{self, Field, Scalar, Scaled, Tower};
use crate::form::System;
use crate::modular::Context;
use crate::modular::lift::lift;
use crate::work;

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
    let lifted = lift!(context, "finding the linear forms", source.operations(), |ring| {
        let blocks = source.blocks(ring)?;
        Some(blocks.iter().map(|block| normal_rows(ring, block)).collect::<Option<Vec<_>>>()?.concat())
    })?;
    let (mut lifted, mut blocks) = (lifted.into_iter(), Vec::new());
    while let Some(modulus) = lifted.next() {
        let mut rows: Vec<_> = lifted.by_ref().take(modulus.entries.len() - 1).collect();
        if rows.len() == 1 {
            blocks.push(Block::linear(context.field(), rows.remove(0).entries));
            continue;
        }
        let mut block = Block { modulus: modulus.values(), rows: Scaled::matrix(rows), weights: Vec::new() };
        // The witness against `over_r` needs θ to be a real combination of the coordinates.
        if block.size() == 2 && (tower.are_real(&block.modulus[1..]) || !tower.are_real(system.coefficients())) {
            block.complete_square(context.field(), &[]);
        }
        blocks.push(block);
    }
    Ok(blocks)
}

/// The polynomial of the normal θ, then the rows in its powers.
pub fn normal_rows<R: Ring>(ring: &R, block: &RawBlock<R::Elem>) -> Option<Vec<Vec<R::Elem>>> {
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
        Lu::of_powers(ring, algebra.powers(&theta, k + 1).into_iter().map(|power| algebra.coordinates(power)).collect())
    };
    let (powers, modulus) = candidates.into_iter().find_map(in_powers)?;
    let columns: Vec<_> = form.into_iter().map(|x| powers.solve(ring, &algebra.coordinates(x))).collect();
    Some([vec![modulus], matrix::transpose(&columns)].concat())
}
