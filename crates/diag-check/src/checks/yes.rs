//! The checks `blocks`, `center` and `expansion` of a yes.

#![expect(clippy::arithmetic_side_effects, reason = "sums of indices and lengths of lists that are in memory")]

use diag_format::{Polynomial, Product};

use super::{Subject, basis::CentralRuns};
use crate::internal::*;

/// A block with a squarefree polynomial, and weights that do not all vanish at any root.
pub struct Block<E: Engine> {
    pub rows: Range<usize>,
    pub polynomial: Vec<E::Number>,
    /// One residue for each form.
    pub weights: Vec<Vec<E::Number>>,
}

/// The number of rows that the blocks take.
pub fn rank<E: Engine>(blocks: &[Block<E>]) -> usize {
    blocks.last().map_or(0, |block| block.rows.end)
}

impl<E: Engine> Subject<'_, E> {
    /// Check `blocks`: modulo each m, m′·`derivative_inverse` = 1 and Σ c·u = 1.
    ///
    /// Coq: `blocks_sound`.
    pub(super) fn blocks(&self, given: &[diag_format::Block]) -> Result<Vec<Block<E>>> {
        let (ring, mut r) = (self.ring, 0);
        let blocks = each("block", given, |given| {
            let m = ring.read_monic(&given.polynomial)?;
            let rows = r..r + m.len() - 1;
            r = rows.end;
            ensure!(r <= self.n, "the blocks take more rows than `p` has")?;
            let residues = |name, given: &[Polynomial]| {
                ensure!(Shape: given.len() == self.forms.len(), "{name}s: there is not one residue for each form")?;
                each(name, given, |residue| ring.read_residue(residue, &m))
            };
            let (c, u) = (residues("weight", &given.weights)?, residues("inverse", &given.weight_inverses)?);

            self.squarefree(&m, &given.derivative_inverse)?;
            let pairs = Vec::from_iter(c.iter().zip(&u).map(|(c, u)| [c.as_slice(), u]));
            ensure!(ring.sums_to_one(&pairs, &m)?, "the weights times `weight_inverses` are not 1 modulo m")?;
            Ok(Block { rows, polynomial: m, weights: c })
        })?;
        let d = at(self.about.forms, 0)?.degree;
        ensure!(d >= 2 || r == size(d), "in degree {d} the blocks must take {d} rows")?;
        Ok(blocks)
    }

    pub(super) fn squarefree(&self, m: &[E::Number], derivative_inverse: &Polynomial) -> Result {
        let inverse = within("`derivative_inverse`", self.ring.read_residue(derivative_inverse, m))?;
        let is_inverse = self.ring.sums_to_one(&[[&self.ring.derivative(m)?, &inverse]], m)?;
        ensure!(is_inverse, "m' times `derivative_inverse` is not 1 modulo m")
    }

    /// Check `center`: `center_basis` has r independent products X, each within a block, with H·X symmetric.
    ///
    /// If H·X and H·Y are symmetric and X·Y = Y·X, then H·X·Y is symmetric. So, once that is known of each block's
    /// idempotent, one test of a block diagonal matrix covers a matrix from every block, and all its powers.
    ///
    /// Coq: `center_sound`.
    pub(super) fn center(&self, basis: &Basis<E>, blocks: &[Block<E>], products: &[Product]) -> Result<CentralRuns> {
        let (r, mut by_block) = (rank(blocks), vec![Vec::new(); blocks.len()]);
        ensure!(products.len() == r, "`center_basis` has {} products, not {r}", products.len())?;
        for product in products {
            let block = blocks.partition_point(|block| block.rows.end <= size(product.first));
            within("the run of a product", at_mut(&mut by_block, block))?.push(product);
        }
        let pairs = blocks.iter().zip(&by_block);
        let generators = each("a product of block", pairs, |(block, own)| self.independent(&block.rows, own))?;

        let runs = self.central_runs(basis, blocks.iter().map(|block| block.rows.clone()).collect())?;
        for i in 0..generators.iter().map(Vec::len).max().unwrap_or(0) {
            let diagonal = blocks.iter().zip(&generators).filter_map(|(block, x)| Some((block.rows.start, x.get(i)?)));
            let z = each("block", diagonal, |(start, x)| self.ring.moved(x, start, start))?;
            within("`center_basis`", self.central(basis, z.concat()))?;
        }
        Ok(runs)
    }

    /// Checks that a block's products are independent. Each is a multiple of I, or a power of a returned matrix.
    fn independent(&self, run: &Range<usize>, products: &[&Product]) -> Result<Vec<E::Matrix>> {
        let (ring, k, base) = (self.ring, run.len(), products.iter().find(|product| product.power == 1));
        let (mut positions, mut generators) = (BTreeSet::new(), Vec::new());
        for product in products {
            let core = self.core(product, run)?;
            ensure!(size(product.power) <= k, "its power is above the block's size")?;
            let position = self.leading_one(&core, product.power)?;
            ensure!(positions.insert(position), "another has its first nonzero entry at {position:?} too")?;

            let is_scalar = k == 1 || product.power == 0;
            let is_power_of_base = product.power > 1 && base.is_some_and(|base| base.core == product.core);
            if !is_scalar && !is_power_of_base {
                generators.push(ring.times_power(ring.units(k, 0..k)?, &core, product.power)?);
            }
        }
        Ok(generators)
    }

    /// Checks that the first nonzero entry of coreᵖᵒʷᵉʳ, column by column, is 1. Returns its position.
    fn leading_one(&self, core: &E::Matrix, power: u32) -> Result<(usize, usize)> {
        let (ring, (k, _), transpose) = (self.ring, self.ring.shape(core), self.ring.transpose(core)?);
        for j in 0..k {
            let column = ring.times_power(ring.units(k, j..j + 1)?, &transpose, power)?;
            if let Some((_, i, x)) = ring.entries(&column)?.first() {
                return ensure!(ring.is_one(x)?, "its first nonzero entry is not 1").map(|()| (*i, j));
            }
        }
        fail!(Wrong, "it is 0")
    }

    /// Check `expansion`: fⱼ = Σ_blocks Σ_{m(θ)=0} cⱼ(θ)·(l(θ)·x)ᵈ for each form, at every monomial.
    ///
    /// Coq: `expansion_sound`.
    pub(super) fn expansion(&self, basis: &Basis<E>, blocks: &[Block<E>]) -> Result {
        all("form", self.forms.iter().enumerate(), |(j, form)| {
            let Some(at) = self.ring.compare_powers(form, j, blocks, &basis.p)? else { return Ok(()) };
            fail!(Wrong, "the sum of powers differs from the form at {}", describe(&at, self.about.variables))
        })
    }
}
