//! The claims `orthogonal` and `unitary`.
//!
//! With v(θ) = (1, θ, …), the product of l(θ) and l(θ′) is v(θ)ᵀ·G·v(θ′), and T·v(θ) = θ·v(θ).

#![expect(clippy::arithmetic_side_effects, reason = "sums of indices and lengths of lists that are in memory")]

use diag_format::{Places, Polynomial};

use super::{Powers, any};
use crate::{checks::places::PrimePlace, internal::*};

impl<E: Engine> Powers<'_, E> {
    /// Rows of different blocks have product 0. In each block G·T is symmetric, and l·l has an inverse.
    pub(super) fn orthogonal(&self, norm_inverses: &[Polynomial]) -> Result {
        let ring = self.ring;
        self.blocks_are_apart(&self.rows)?;
        self.each_block(norm_inverses, |block, inverse| {
            let (m, g) = (&block.polynomial, self.gram(&self.rows, block)?);
            let g_t = ring.product(&g, &self.companion(block)?)?;
            ensure!(ring.same(&g_t, &ring.transpose(&g_t)?)?, "G*T is not symmetric")?;
            let mut norm = vec![ring.integer(0); 2 * block.rows.len()];
            for (i, j, x) in ring.entries(&g)? {
                *at_mut(&mut norm, i + j)? = ring.add(at(&norm, i + j)?, &x)?;
            }
            ensure!(ring.sums_to_one(&[[&norm, &ring.read_residue(inverse, m)?]], m)?, "l*l times its inverse is not 1")
        })
    }

    pub(super) fn some_g_is_zero(&self) -> Result<bool> {
        any(self.blocks, |block| Ok(self.ring.entries(&self.gram(&self.rows, block)?)?.is_empty()))
    }

    /// At the places, two blocks have a nonzero product, or some G·T is not symmetric.
    pub(super) fn not_orthogonal(&self, witness: &Places) -> Result {
        self.meet_at(witness, &self.rows, |place, g, c| {
            let g_t = place.matrix(&self.ring.product(&place.matrix(&g)?, &place.matrix(&c)?)?)?;
            Ok(!self.ring.same(&g_t, &self.ring.transpose(&g_t)?)?)
        })
    }

    /// Rows of different blocks have Hermitian product 0, and in each block T̄ᵀ·N = N·h(T).
    ///
    /// Then l(θ) meets l(θ′) only where θ̄ = h(θ′). It meets itself, so it meets no other.
    pub(super) fn unitary(&self, adjoints: &[Polynomial]) -> Result {
        let (ring, conjugates) = (self.ring, self.conjugate(&self.rows)?);
        self.blocks_are_apart(&conjugates)?;
        self.each_block(adjoints, |block, h| {
            let (n, h) = (self.gram(&conjugates, block)?, ring.read_residue(h, &block.polynomial)?);
            let left = ring.product(&ring.transpose(&self.conjugate(&self.companion(block)?)?)?, &n)?;
            let right = ring.product(&n, &self.at_companion(block, &h)?)?;
            ensure!(ring.same(&left, &right)?, "conj(T)'*N is not N*h(T)")
        })
    }

    /// At the places, two blocks have a nonzero Hermitian product, or some T does not commute with N⁻¹·A, for A = T̄ᵀ·N.
    ///
    /// If N is invertible, the matrix [[N, A], [N·T, A·T]] has the rank k + rank(A·T − N·T·N⁻¹·A).
    pub(super) fn not_unitary(&self, witness: &Places) -> Result {
        let ring = self.ring;
        self.meet_at(witness, &self.conjugate(&self.rows)?, |place, n, c| {
            let (a, (k, _)) = (ring.product(&ring.transpose(&self.conjugate(&c)?)?, &n)?, ring.shape(&c));
            let (n, a, c) = (place.matrix(&n)?, place.matrix(&a)?, place.matrix(&c)?);
            let (n_c, a_c) = (ring.product(&n, &c)?, ring.product(&a, &c)?);
            let parts = [ring.entries(&n)?, ring.moved(&a, 0, k)?, ring.moved(&n_c, k, 0)?, ring.moved(&a_c, k, k)?];
            Ok(place.rank(&n)? == k && place.rank(&ring.with_entries((2 * k, 2 * k), parts.concat())?)? > k)
        })
    }

    /// Checks that at each place two blocks have a nonzero product, or a block's G or N and its T pass the test.
    fn meet_at<T>(&self, witness: &Places, left: &E::Matrix, test: T) -> Result
    where
        T: Fn(&PrimePlace<E>, E::Matrix, E::Matrix) -> Result<bool>,
    {
        all("place", self.field.places(witness)?, |place| {
            let larger = self.blocks.iter().filter(|block| block.rows.len() > 1);
            let meet = self.blocks_meet(left, |_, _, x| Ok(place.number(x)? != 0))?
                || any(larger, |block| test(&place, self.gram(left, block)?, self.companion(block)?))?;
            ensure!(meet, "no two linear forms have a nonzero product")
        })
    }

    fn blocks_are_apart(&self, left: &E::Matrix) -> Result {
        self.blocks_meet(left, |i, j, _| fail!(Wrong, "the product of rows {i} and {j} is not 0")).map(drop)
    }

    /// Whether row i of `left` and row j, of a later block, have a product that is not 0 and passes the test.
    fn blocks_meet(&self, left: &E::Matrix, test: impl Fn(usize, usize, &E::Number) -> Result<bool>) -> Result<bool> {
        let (ring, columns) = (self.ring, self.ring.transpose(&self.rows)?);
        any(self.blocks.iter().take(self.blocks.len().saturating_sub(1)), |block| {
            let products = ring.entries(&ring.product(&ring.rows(left, &block.rows)?, &columns)?)?;
            any(products, |(i, j, x)| Ok(j >= block.rows.end && test(block.rows.start + i, j, &x)?))
        })
    }

    /// G = L·Lᵀ if `left` holds the rows, and N = L̄·Lᵀ if it holds their conjugates.
    fn gram(&self, left: &E::Matrix, block: &Block<E>) -> Result<E::Matrix> {
        self.ring.dots(&self.ring.rows(left, &block.rows)?, &self.ring.rows(&self.rows, &block.rows)?)
    }

    fn conjugate(&self, a: &E::Matrix) -> Result<E::Matrix> {
        let Self { ring, field, .. } = *self;
        let conjugate = |x: &_| ring.sub(x, &ring.mul(&field.imaginary_part(x)?, &ring.integer(2))?);
        if field.imaginary.is_some() { ring.map(a, conjugate) } else { Ok(a.clone()) }
    }

    fn companion(&self, block: &Block<E>) -> Result<E::Matrix> {
        self.at_companion(block, &[0, 1].map(|x| self.ring.integer(x)))
    }

    /// h(T): its row j is θʲ·h modulo m.
    fn at_companion(&self, block: &Block<E>, h: &[E::Number]) -> Result<E::Matrix> {
        let (ring, k, mut row) = (self.ring, block.rows.len(), h.to_vec());
        let (one, theta) = ([ring.integer(1)], [ring.integer(0), ring.integer(1)]);
        let next = |j| {
            row = ring.mul_modulo(&row, if j == 0 { &one } else { &theta }, &block.polynomial)?;
            Ok((row.iter().cloned().enumerate().collect(), ring.integer(1)))
        };
        ring.matrix(k, (0..k).map(next))
    }
}
