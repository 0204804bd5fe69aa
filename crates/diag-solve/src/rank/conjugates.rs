//! A piece that splits only over a larger field. One summand is solved there, and the others are its conjugates.

use std::sync::Arc;

use diag_format::limits::FIELD_DEGREE;

use super::lower::Operators;
use super::search::{Rules, Search};
use super::sum::{Conjugates, Sum};
use super::{Target, pieces};
use crate::Error;
use crate::algebra::matrix::{self, Lu};
use crate::algebra::quotient::Quotient;
use crate::algebra::{Ring, poly};
use crate::field::{Field, Meaning, Scalar};
use crate::form::blocks::Block;
use crate::form::{Problem, Terms};

/// The sum and the operators for a piece with one summand for each root of the polynomial.
pub fn solve(target: Target, polynomial: &[Scalar], step: f64) -> Result<Option<(Sum, Option<Operators>)>, Error> {
    let (base, count) = (&target.tower.field, polynomial.len().saturating_sub(1));
    if count < 2 || count * base.degree() > FIELD_DEGREE {
        return Ok(None);
    }
    let mut tower = target.tower.clone();
    tower.adjoin(Meaning::Named(String::new(), None), polynomial.to_vec());
    let (names, system) = (vec![String::new(); target.n()], target.system.clone());
    let problem = Problem { tower: Arc::new(tower), names, system, max_work: 0 };
    let all = pieces::cut(target.work, &problem)?;
    let Some(piece) = all.iter().find(|piece| piece.system.variables * count == target.n()) else { return Ok(None) };

    let larger = Target { tower: &problem.tower, ..target };
    let found = Search::run(larger, piece, Rules { step, may_adjoin: false, needs_operators: true })?;
    let mut sum = Sum::default();
    sum.add(larger.tower, found.sum, &piece.rows);
    let sum = sum.blocks.iter().map(|block| trace(base, larger, block)).collect::<Option<Sum>>();
    // An operator's coordinates over the base field span its conjugates.
    let operators =
        Operators::of_pieces(larger, [(piece, &found.operators)].into_iter()).map(|Operators { order, list }| {
            let coordinate = |terms: &Terms, j: usize| {
                let mut part = Terms::default();
                terms.iter().for_each(|(x, it)| part.push(apart(base, count, x).swap_remove(j), it.iter().copied()));
                part.tidy(base)
            };
            let all = list.iter().flat_map(|terms| (0..count).map(|j| coordinate(terms, j)));
            Operators { order, list: all.filter(|terms| terms.len() > 0).collect() }
        });
    Ok(sum.map(|sum| (sum, operators)))
}

/// The coordinates over the base field of a number of the larger one.
fn apart(base: &Field, count: usize, x: &Scalar) -> Vec<Scalar> {
    let part = |j: usize| base.element(x.iter().skip(j * base.degree()).take(base.degree()).cloned());
    (0..count).map(part).collect()
}

/// A block with all its conjugates, as one block over the base field. Its root plus a multiple of the field's
/// generator generates both.
fn trace(base: &Field, larger: Target, block: &Conjugates) -> Option<Block> {
    let (field, ring) = (&larger.tower.field, Quotient::new(&larger.tower.field, &block.modulus));
    let count = field.degree() / base.degree();
    let flat = |x: Vec<Scalar>| Vec::from_iter(ring.coordinates(x).iter().flat_map(|x| apart(base, count, x)));
    let (basis, modulus) = (1..10).find_map(|multiple| {
        let shift = vec![field.mul(&field.monomial(base.degree()), &field.int(multiple))];
        let powers = ring.powers(&ring.add(&ring.theta(), &shift), count * ring.degree() + 1);
        Lu::of_powers(base, powers.into_iter().map(flat).collect())
    })?;
    let column = |i: usize| {
        let entry = |row: &Vec<(usize, Scalar)>| row.iter().find(|it| it.0 == i).map(|it| it.1.clone());
        basis.solve(base, &flat(block.rows.iter().map(|row| entry(row).unwrap_or_default()).collect()))
    };
    let mut whole = Block {
        modulus,
        rows: matrix::transpose(&Vec::from_iter((0..larger.n()).map(column))),
        weights: vec![poly::trimmed(base, basis.solve(base, &flat(block.weight.clone())))],
    };
    if whole.size() == 2 {
        whole.complete_square(base, &[larger.form().degree]);
    }
    Some(whole)
}
