//! For an invertible combination A of the slices. A solution X commutes with each quotient A⁻¹·C, so the quotients
//! reach a basis from the seeds. One seed is the rule.

#![expect(clippy::arithmetic_side_effects, reason = "counts are at most k, and twice its square is checked")]

use diag_check::internal::{Result, at};

use super::{Generic, System, add, pairs};
use crate::arithmetic::modular::{Prime, Row, Span};

/// `inverse` is A⁻¹.
pub(super) fn is_at_most(
    prime: &Prime,
    slices: &[Vec<Row>],
    inverse: Vec<Row>,
    generic: &mut Generic,
    dimension: usize,
) -> Result<bool> {
    let (k, mut basis) = (inverse.len(), Basis { prime, inverse, vectors: Vec::new(), seeds: 0 });
    basis.spin(generic.spanning(k), slices)?;
    let equations = pairs(slices, k).map(|(slice, i, j)| basis.is_symmetric(slice, i, j));
    System::new(prime, basis.seeds * k, dimension)?.take(equations)
}

struct Basis<'a> {
    prime: &'a Prime,
    /// A⁻¹, which is symmetric.
    inverse: Vec<Row>,
    /// b₀, b₁, …
    vectors: Vec<(Row, Origin<'a>)>,
    seeds: usize,
}

#[derive(Clone, Copy)]
enum Origin<'a> {
    /// The seed with this number.
    Seed(usize),
    /// The quotient of a slice, times an earlier vector.
    Image(&'a [Row], usize),
}

impl<'a> Basis<'a> {
    /// Breadth first, each vector is only a few steps from its seed.
    fn spin(&mut self, seeds: impl Iterator<Item = Row>, slices: &'a [Vec<Row>]) -> Result {
        let (prime, k, mut span) = (self.prime, self.inverse.len(), Span::new(self.prime)?);
        for seed in seeds {
            if span.rank() == k || !span.insert(seed.clone())? {
                continue;
            }
            let mut parent = self.vectors.len();
            self.vectors.push((seed, Origin::Seed(self.seeds)));
            self.seeds += 1;
            while parent < self.vectors.len() && span.rank() < k {
                for slice in slices {
                    let image = prime.apply(&self.inverse, &prime.apply(slice, &at(&self.vectors, parent)?.0)?)?;
                    if span.insert(image.clone())? {
                        self.vectors.push((image, Origin::Image(slice, parent)));
                    }
                }
                parent += 1;
            }
        }
        Ok(())
    }

    /// Adds factor·y·X·bⱼ to an equation, going back from bⱼ to its seed.
    fn add_entry(&self, equation: &mut [u64], factor: u64, mut y: Row, mut j: usize) -> Result {
        loop {
            match at(&self.vectors, j)?.1 {
                Origin::Seed(seed) => return add(self.prime, equation, seed, factor, &y),
                Origin::Image(slice, parent) => {
                    (y, j) = (self.prime.apply(slice, &self.prime.apply(&self.inverse, &y)?)?, parent);
                }
            }
        }
    }

    /// The equation bᵢ·C·X·bⱼ = bⱼ·C·X·bᵢ.
    fn is_symmetric(&self, slice: &[Row], i: usize, j: usize) -> Result<Row> {
        let mut equation = vec![0; self.seeds * self.inverse.len()];
        for (factor, left, right) in [(1, i, j), (self.prime.p - 1, j, i)] {
            self.add_entry(&mut equation, factor, self.prime.apply(slice, &at(&self.vectors, left)?.0)?, right)?;
        }
        Ok(equation)
    }
}
