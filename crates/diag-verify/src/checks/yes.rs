//! The checks `blocks` and `center` of a yes.

#![expect(clippy::arithmetic_side_effects, reason = "sums of indices and lengths of lists that are in memory")]

use std::collections::BTreeSet;
use std::ops::Range;

use diag_format as format;

use crate::arithmetic::matrix::{Entries, Matrix, Vector};
use crate::arithmetic::number::{Number, ONE, Ring};
use crate::arithmetic::residue::Modulus;
use crate::checks::basis::{Basis, CentralRuns, read_core};
use crate::checks::form::Form;
use crate::checks::hessian::Center;
use crate::error::{Result, Within, at_mut, size};

/// A block with a squarefree polynomial, and weights that do not all vanish at any root.
pub(crate) struct Block {
    pub(crate) rows: Range<usize>,
    pub(crate) polynomial: Modulus,
    /// One residue for each form.
    pub(crate) weights: Vec<Vec<Number>>,
    /// The variables in its rows.
    pub(crate) support: Vec<usize>,
}

/// The number of rows that the blocks take.
pub(crate) fn rank(blocks: &[Block]) -> usize {
    blocks.last().map_or(0, |block| block.rows.end)
}

/// Check `blocks`: modulo each m, m′·`derivative_inverse` = 1 and Σ c·u = 1.
///
/// Coq: `blocks_sound`.
pub(crate) fn blocks(ring: &Ring, forms: &[Form], basis: &Basis, given: &[format::Block]) -> Result<Vec<Block>> {
    let mut blocks = Vec::new();
    for (i, given) in given.iter().enumerate() {
        blocks.push(block(ring, forms.len(), basis, rank(&blocks), given).within_item("block", i)?);
    }
    for form in forms.iter().filter(|form| form.degree < 2) {
        ensure!(rank(&blocks) == size(form.degree), "in degree {0} the blocks must take {0} rows", form.degree);
    }
    Ok(blocks)
}

fn block(ring: &Ring, forms: usize, basis: &Basis, first: usize, given: &format::Block) -> Result<Block> {
    let polynomial = ring.read_modulus(&given.polynomial)?;
    let rows = first..first + polynomial.degree();
    ensure!(rows.end <= basis.p.width, "the blocks take more rows than `p` has");
    let residues = |residues: &[format::Polynomial]| {
        ensure!(Shape: residues.len() == forms, "there is not one residue for each form");
        residues.iter().map(|residue| ring.read_residue(residue, &polynomial)).collect::<Result<Vec<_>>>()
    };
    let weights = residues(&given.weights).within("`weights`")?;
    let inverses = residues(&given.weight_inverses).within("`weight_inverses`")?;

    squarefree(ring, &polynomial, &given.derivative_inverse)?;
    let pairs: Vec<_> = weights.iter().zip(&inverses).map(|(c, u)| (c.as_slice(), u.as_slice())).collect();
    ensure!(polynomial.sums_to_one(ring, &pairs)?, "the weights times `weight_inverses` are not 1 modulo m");
    Ok(Block { support: basis.support(ring, &rows)?, rows, polynomial, weights })
}

pub(crate) fn squarefree(ring: &Ring, m: &Modulus, derivative_inverse: &format::Polynomial) -> Result {
    let inverse = ring.read_residue(derivative_inverse, m).within("`derivative_inverse`")?;
    let is_inverse = m.sums_to_one(ring, &[(&m.derivative(ring)?, &inverse)])?;
    ensure!(is_inverse, "m' times `derivative_inverse` is not 1 modulo m");
    Ok(())
}

/// Check `center`: `center_basis` holds r independent matrices X with H·X symmetric. It does not use the weights.
///
/// The center holds the product of two of its matrices that commute. So, once it holds each block's idempotent,
/// one test covers a matrix from every block, and all their powers.
pub(crate) fn center(
    ring: &Ring,
    center: &Center,
    basis: &Basis,
    blocks: &[Block],
    products: &[format::Product],
) -> Result<CentralRuns> {
    ensure!(products.len() == rank(blocks), "`center_basis` has {} products, not {}", products.len(), rank(blocks));
    let mut by_block = vec![Vec::new(); blocks.len()];
    for product in products {
        let block = blocks.partition_point(|block| block.rows.end <= size(product.first));
        at_mut(&mut by_block, block).within("the run of a product")?.push(product);
    }
    // Layer j is block diagonal, and holds the j-th matrix to be tested of each block.
    let (mut layers, mut memory) = (Vec::<Vec<Entries>>::new(), ring.meter.lease([0])?);
    for (i, (block, products)) in blocks.iter().zip(by_block).enumerate() {
        let tested = independent(ring, block, &products).within_item("a product of block", i)?;
        layers.resize(layers.len().max(tested.len()), Vec::new());
        for (layer, matrix) in layers.iter_mut().zip(tested) {
            memory.grow([size_of::<Entries>(), block.rows.end - layer.len()])?;
            layer.resize(block.rows.start, Vec::new());
            for row in &matrix.rows {
                memory.grow([crate::arithmetic::matrix::ENTRY_BYTES, row.numerators.len()])?;
                layer.push(row.entries(ring)?.into_iter().map(|(j, x)| (block.rows.start + j, x)).collect());
            }
        }
    }
    let runs = basis.central_runs(ring, center, blocks.iter().map(|block| block.rows.clone()).collect())?;
    for layer in layers {
        basis.check_central(ring, center, layer).within("`center_basis`")?;
    }
    Ok(runs)
}

/// Checks that a block's products are independent, and returns matrices of whose powers they are multiples.
fn independent(ring: &Ring, block: &Block, products: &[&format::Product]) -> Result<Vec<Matrix>> {
    let (k, mut positions, mut tested) = (block.rows.len(), BTreeSet::new(), Vec::new());
    for product in products {
        let core = read_core(ring, product, &block.rows)?;
        ensure!(size(product.power) <= k, "its power is above the block's size");
        let line = |core: &Matrix, i| {
            (0..product.power).try_fold(Vector::new(ring, vec![(i, ONE)])?, |row, _| core.after(ring, &row))
        };
        let mut lead = None;
        for j in 0..k {
            lead = line(core.transpose(ring)?, j)?.entries(ring)?.into_iter().next().map(|(i, x)| ((i, j), x));
            if lead.is_some() {
                break;
            }
        }
        let Some((position, x)) = lead else { fail!(Wrong, "it is 0") };
        ensure!(ring.equal(&x, &ONE)?, "its first nonzero entry is not 1");
        ensure!(positions.insert(position), "another has its first nonzero entry at {position:?} too");
        ring.meter.charge([products.len(), k])?;
        let is_base = |other: &&format::Product| other.power == 1 && other.core == product.core;
        let is_covered = k == 1 || product.power == 0 || (product.power > 1 && products.iter().any(is_base));
        if !is_covered {
            tested.push(Matrix::new(k, (0..k).map(|i| line(&core, i)))?);
        }
    }
    Ok(tested)
}
