//! Hermitian products, for a ring that is Q(i) with i as basis monomial 1.

use crate::internal::*;

/// The claim that G − diag(t), or for the side `Less` its negative, is diagonally dominant with positive scales w:
///
/// ±wᵢ·(Gᵢᵢ − tᵢ) ≥ Σⱼ≠ᵢ wⱼ·(|Re Gᵢⱼ| + |Im Gᵢⱼ|).
///
/// That matrix is then positive semidefinite. G is the sum of the blocks' Gram matrices.
pub struct Dominance<'a, E: Engine> {
    pub blocks: &'a [E::Matrix],
    /// The positive integer by which each column of a block counts.
    pub weights: &'a [E::Number],
    /// w, which are integers.
    pub scales: &'a [E::Number],
    /// t, which are rational.
    pub diagonal: &'a [E::Number],
    pub side: Ordering,
}

impl<'a, E: Engine> Dominance<'a, E> {
    pub fn new(
        blocks: &'a [E::Matrix],
        weights: &'a [E::Number],
        scales: &'a [E::Number],
        diagonal: &'a [E::Number],
        side: Ordering,
    ) -> Self {
        Self { blocks, weights, scales, diagonal, side }
    }

    /// The first row in which the claim is false.
    pub fn first_failure(&self, ring: &E) -> Result<Option<usize>> {
        let grams = each("block", self.blocks, |block| ring.gram(block, self.weights))?;
        let gram = ring.combination(&vec![ring.integer(1); grams.len()], &grams)?;
        let signed = |x: &E::Number, sign: Ordering| if sign.is_lt() { ring.neg(x) } else { Ok(x.clone()) };
        let mut room = each("row", self.diagonal.iter().enumerate(), |(i, t)| {
            signed(&ring.mul(t, at(self.scales, i)?)?, self.side.reverse())
        })?;
        for (i, j, x) in ring.entries(&gram)? {
            for part in [ring.coordinate(&x, 0)?, ring.coordinate(&x, 1)?] {
                let term = signed(&part, if i == j { self.side } else { ring.sign(&part).reverse() })?;
                *at_mut(&mut room, i)? = ring.add(at(&room, i)?, &ring.mul(&term, at(self.scales, j)?)?)?;
            }
        }
        Ok(room.iter().position(|room| ring.sign(room).is_lt()))
    }
}

impl<E: Engine> Gaussian for E {}

pub trait Gaussian: Engine {
    fn conj(&self, x: &Self::Number) -> Result<Self::Number> {
        self.sub(&self.mul(&self.coordinate(x, 0)?, &self.integer(2))?, x)
    }

    /// A·diag(weights)·A*.
    fn gram(&self, a: &Self::Matrix, weights: &[Self::Number]) -> Result<Self::Matrix> {
        let rows = weights.iter().enumerate().map(|(j, weight)| Ok((vec![(j, weight.clone())], self.integer(1))));
        self.product(&self.product(a, &self.matrix(weights.len(), rows)?)?, &self.transpose(&self.conjugate(a)?)?)
    }
}
