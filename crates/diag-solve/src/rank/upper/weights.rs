//! The weights of given points, from the form's values at random ones.

use super::span::echelon;
use crate::algebra::quotient::Quotient;
use crate::algebra::{Random, Ring, matrix, poly};
use crate::field::Scaled;
use crate::field::residues::{Residues, modulo};
use crate::form::blocks::Block;
use crate::modular::lift::lift;
use crate::rank::Target;
use crate::rank::sum::Sum;
use crate::work::product;

/// The sum of those blocks that get a weight, if the form is one.
///
/// It is tested at a random point modulo a prime that had no part in it, which a wrong sum passes once in 10¹⁴ times.
pub fn weigh(target: Target, mut blocks: Vec<Block>) -> Option<Sum> {
    let (context, r) = (target.context(), blocks.iter().map(Block::size).sum::<usize>());
    let weights = lift!(context, "the weights", 1e5, |ring| {
        let system =
            echelon(target, ring, equations(target, ring, &blocks, r + 1)?).filter(|it| !it.pivots.contains(&r))?;
        let solution = matrix::spread(ring, system.rows.iter().map(|row| row[r].clone()).collect(), &system.pivots, r);
        let mut rest = &solution[..];
        blocks.iter().map(|block| Some(rest.split_off(..block.size())?.to_vec())).collect()
    });
    let weights = Scaled::matrix(weights.ok()?);
    modulo!(context.field(), context.in_attempt(1).first_prime(), |ring| {
        let row = equations(target, ring, &blocks, 1)?.remove(0);
        (ring.dot(&row, &ring.reduce(&weights.concat())?) == row[r]).then_some(())
    })?;
    blocks
        .iter_mut()
        .zip(weights)
        .for_each(|(block, weight)| block.weights = vec![poly::trimmed(context.field(), weight)]);
    Some(blocks.into_iter().filter(|block| !block.weights[0].is_empty()).collect())
}

/// For each random point x: Tr(θʲ·l(x)ᵈ) for each block and j, and then f(x).
fn equations<R: Residues>(target: Target, ring: &R, blocks: &[Block], count: usize) -> Option<Vec<Vec<R::Elem>>> {
    let (n, form, mut random) = (target.n(), target.form(), Random::new(count as u64));
    let per_block =
        |block: &Block| product([block.size(), n + 100 + 6 * block.size() * (form.degree.ilog2() as usize + 1)]);
    target.pay(count as f64 * (4.0 * form.terms.power_count() as f64 + blocks.iter().map(per_block).sum::<f64>()))?;
    let reduced = |block: &Block| {
        let modulus = ring.reduce(&block.modulus)?;
        Some((Quotient::new(ring, &modulus).power_sums(2 * block.size()), modulus, ring.reduce_rows(&block.rows)?))
    };
    let (blocks, coefficients) =
        (blocks.iter().map(reduced).collect::<Option<Vec<_>>>()?, ring.reduce(&form.terms.coefficients)?);
    let row = |_| {
        let (x, mut row) = (Vec::from_iter((0..n).map(|_| ring.int(random.word() as i64 >> 1))), Vec::new());
        for (sums, modulus, rows) in &blocks {
            let power = Quotient::new(ring, modulus)
                .pow(&poly::trimmed(ring, matrix::apply(ring, rows, &x)), form.degree.into());
            row.extend((0..rows.len()).map(|j| ring.dot(&power, &sums[j..])));
        }
        let powers = Vec::from_iter(x.iter().map(|x| ring.powers(x, form.degree as usize + 1)));
        let value = |monomial: &[(u32, u32)]| {
            monomial.iter().fold(ring.one(), |value, &(i, e)| ring.mul(&value, &powers[i as usize][e as usize]))
        };
        row.push(ring.dot(&coefficients, &Vec::from_iter(form.terms.monomials().map(value))));
        row
    };
    Some((0..count).map(row).collect())
}
