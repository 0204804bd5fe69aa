//! Bounds the dimension of the center of some slices, modulo a prime, without an unknown for each entry of X.
//!
//! A solution X is fixed by its values on a few vectors, the seeds. Those values are the unknowns, k for each seed, and
//! an equation is a row of their coefficients. There are two ways from the seeds to a basis: `quotients.rs` where a
//! combination of the slices is invertible, and `images.rs` elsewhere.
//!
//! Each equation holds for every solution, so any part of them gives a bound. All of them give the dimension.

#![expect(clippy::arithmetic_side_effects, reason = "twice a size's square is checked")]

mod images;
mod quotients;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use diag_check::internal::Result;

use crate::arithmetic::matrix::Matrix;
use crate::arithmetic::modular::{Prime, Row, Span, unit};

/// Whether the k×k matrices X with A·X symmetric for each symmetric slice A form a space of at most this dimension.
pub(super) fn is_at_most(prime: &Prime, k: usize, slices: &[Rc<Matrix>], dimension: usize) -> Result<bool> {
    ensure!(Limit: k.checked_mul(2 * k).is_some(), "a piece of size {k} is too large for this machine")?;
    let _memory = prime.meter.lease([8, k, k, slices.len() + 8])?;
    prime.meter.foresee([20, k, k, k])?;
    let slices = slices.iter().map(|a| prime.rows(a)).collect::<Result<Vec<_>>>()?;
    let (mut generic, mut a) = (Generic { p: prime.p, state: 0 }, vec![vec![0; k]; k]);
    for (slice, factor) in slices.iter().zip(generic.row(slices.len())) {
        a.iter_mut().zip(slice).try_for_each(|(sum, row)| prime.add_scaled(sum, factor, row))?;
    }
    match prime.invert(&a)? {
        Some(inverse) => quotients::is_at_most(prime, &slices, inverse, &mut generic, dimension),
        None => images::is_at_most(prime, k, &slices, &mut generic, dimension),
    }
}

/// A fixed series that stands in for generic residues. A bad one costs time, and changes no result.
struct Generic {
    p: u64,
    state: u64,
}

impl Generic {
    fn row(&mut self, length: usize) -> Row {
        let mut next = || {
            self.state = self.state.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            (self.state >> 32) % self.p
        };
        (0..length).map(|_| next()).collect()
    }

    /// Vectors that span the space, the generic ones first.
    fn spanning(&mut self, k: usize) -> impl Iterator<Item = Row> {
        (0..k).map(move |_| self.row(k)).chain((0..k).map(move |i| unit(i, k)))
    }
}

/// The equations so far.
struct System<'a> {
    span: Span<'a>,
    /// The rank that shows the bound.
    needed: usize,
}

impl<'a> System<'a> {
    fn new(prime: &'a Prime, unknowns: usize, dimension: usize) -> Result<Self> {
        let (span, needed) = (Span::new(prime)?, unknowns.saturating_sub(dimension));
        span.foresee(needed, unknowns).map(|()| Self { span, needed })
    }

    fn shows_bound(&self) -> bool {
        self.span.rank() >= self.needed
    }

    /// Takes equations until they show the bound, and says whether they do.
    fn take(&mut self, mut equations: impl Iterator<Item = Result<Row>>) -> Result<bool> {
        while !self.shows_bound()
            && let Some(equation) = equations.next()
        {
            self.span.insert(equation?)?;
        }
        Ok(self.shows_bound())
    }
}

/// Each slice with each i < j below k.
fn pairs(slices: &[Vec<Row>], k: usize) -> impl Iterator<Item = (&[Row], usize, usize)> {
    (0..k).flat_map(move |i| slices.iter().flat_map(move |slice| (i + 1..k).map(move |j| (slice.as_slice(), i, j))))
}

/// Adds a multiple of a vector to the coefficients of one seed's unknowns.
fn add(prime: &Prime, equation: &mut [u64], seed: usize, factor: u64, vector: &[u64]) -> Result {
    prime.add_scaled(equation.get_mut(seed * vector.len()..).unwrap_or_default(), factor, vector)
}
