//! The terms of a sum of powers of linear forms, one by one and in order, without writing the sum out.
//!
//! The coefficient of x^α in Σ c·(l·x)ᵈ is a multinomial times the sum over the blocks of the trace of c·l^α. The
//! monomials are walked as a tree. A node has the moments Tr(c·l^β·θᵃ) for the factor x^β chosen so far, one for each
//! row of a block. So a leaf is a dot product with the coordinates of a power of l.
//!
//! `walk.rs` does that for any numbers, and skips what a sparse sum lacks. `machine.rs` does it for short and dense ones.

#![expect(clippy::arithmetic_side_effects, reason = "indices lie in their block, and lengths are of lists in memory")]

mod machine;
mod moments;
mod root;
#[cfg(test)]
mod tests;
mod walk;

use std::ops::Range;
use std::rc::Rc;

use diag_check::internal::{Algebra, Monomial, Result, at_mut, size};

use super::matrix::{Matrix, Vector};
use super::monomial::count_monomials;
use super::number::{Number, Ring, ZERO};
use super::residue::{Modulus, sparse};
use moments::Moments;

/// Takes a term whose coefficient is not 0, and says whether the walk goes on.
pub(crate) trait Visit: FnMut(&Monomial, &Number) -> Result<bool> {}

impl<F: FnMut(&Monomial, &Number) -> Result<bool>> Visit for F {}

/// A sum of powers of one degree. Its blocks take the rows of a matrix in order.
pub(crate) struct Powers<'a> {
    ring: &'a Ring,
    degree: u32,
    p: &'a Matrix,
    blocks: Vec<Run>,
    /// Tr(c·θᵃ) for each row.
    traces: Vec<Number>,
    /// The products of entries that the leaves need: for each row, one for each monomial in its block's variables.
    products: usize,
    /// A low estimate of the work.
    work: usize,
}

/// What the walks need of a block.
struct Run {
    rows: Range<usize>,
    polynomial: Modulus,
    /// The variables in its rows.
    support: Vec<usize>,
}

impl<'a> Powers<'a> {
    /// The empty sum.
    pub(crate) fn new(ring: &'a Ring, degree: u32, p: &'a Matrix) -> Self {
        Self { ring, degree, p, blocks: Vec::new(), traces: Vec::new(), products: 0, work: 0 }
    }

    /// Adds the block with this monic polynomial and weight, on the next rows.
    pub(crate) fn add_block(&mut self, m: &[Number], weight: &[Number]) -> Result {
        let (ring, polynomial) = (self.ring, Modulus::new(self.ring, m)?);
        let rows = self.traces.len()..self.traces.len() + polynomial.degree();
        let own = self.p.run(ring, &rows)?.rows;
        let support = ring.union(own.iter().map(|row| row.indices()), self.p.width)?;
        let traces = traces(ring, m, weight, rows.len())?;
        if !traces.iter().all(Number::is_zero) {
            self.estimate(&own, support.len(), &traces)?;
        }
        self.traces.extend(traces);
        self.blocks.push(Run { rows, polynomial, support });
        Ok(())
    }

    /// Declines if the blocks so far, and one with these rows in this many variables, are too much work.
    fn estimate(&mut self, rows: &[Rc<Vector>], variables: usize, traces: &[Number]) -> Result {
        let (k, degree) = (rows.len(), size(self.degree));
        let entries = || rows.iter().flat_map(|row| &row.numerators).map(|(_, x)| x);
        let (entry_bits, trace_bits) = (mean_bits(entries()), mean_bits(traces.iter()));
        let products = count_monomials(variables, degree).saturating_mul(k);
        let leaves = products.saturating_mul(entry_bits.saturating_mul(degree) / 64 + 1);
        // A node multiplies each of its k moments by each entry of a column.
        let column = entries().count() / variables.max(1);
        let factors = [k, column, trace_bits / 64 + 1, (entry_bits / 64 + 1).min(100)];
        let nodes =
            factors.into_iter().fold(count_monomials(variables, degree.saturating_sub(1)), usize::saturating_mul);
        self.products = self.products.saturating_add(products);
        self.work = self.work.saturating_add(leaves).saturating_add(nodes);
        self.ring.meter.foresee([self.work]).map(drop)
    }

    /// Visits the terms in descending order.
    pub(crate) fn walk(&self, visit: impl Visit) -> Result {
        let rows = self.p.run(self.ring, &(0..self.traces.len()))?;
        let columns = rows.transpose(self.ring)?;
        match machine::Machine::new(self, columns)? {
            Some(machine) => machine.walk(visit),
            None => walk::walk(self, columns, visit),
        }
    }
}

fn mean_bits<'a>(numbers: impl Iterator<Item = &'a Number>) -> usize {
    let (sum, count) = numbers.fold((0usize, 0), |(sum, count), x| (sum.saturating_add(x.bits()), count + 1));
    sum / count.max(1)
}

/// Tr(c·θᵃ) for a below a count.
pub(crate) fn traces(ring: &Ring, m: &[Number], c: &[Number], count: usize) -> Result<Vec<Number>> {
    let mut moments = Moments::new(ring.power_sums(m)?);
    let traces = moments.times(ring, &Modulus::new(ring, m)?, sparse(c), count)?;
    traces.iter().map(|trace| ring.reduced(trace, false)).collect()
}

impl Run {
    /// The block's entries of a vector, as a residue.
    fn residue(&self, entries: &[(usize, Number)]) -> Result<Vec<Number>> {
        let mut residue = vec![ZERO; self.rows.len()];
        for (i, x) in entries {
            *at_mut(&mut residue, i - self.rows.start)? = x.clone();
        }
        Ok(residue)
    }
}
