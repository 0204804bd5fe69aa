//! The claims `orthogonal` and `unitary`.
//!
//! With v(θ) = (1, θ, …), the product of l(θ) and l(θ′) is v(θ)ᵀ·G·v(θ′), and C·v(θ) = θ·v(θ).

#![expect(clippy::arithmetic_side_effects, reason = "sums of indices and lengths of lists that are in memory")]

use diag_format::{Places, Polynomial};

use super::Powers;
use crate::arithmetic::matrix::{Matrix, Vector};
use crate::arithmetic::number::{Number, ONE, Ring, ZERO};
use crate::arithmetic::residue::{Modulus, sparse};
use crate::checks::field::Field;
use crate::checks::places::{self, Place};
use crate::checks::yes::Block;
use crate::error::{Result, at, at_mut};

/// The ordinary product, or the Hermitian one.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Product {
    Bilinear,
    Hermitian,
}

impl Field {
    fn conjugate(&self, vector: &Vector) -> Result<Vector> {
        let signed = |(i, x): (usize, &num_bigint::BigInt)| if self.is_imaginary(i) { -x } else { x.clone() };
        let entries = vector.numerators.iter().map(|(index, x)| {
            let numerators = x.numerators().iter().enumerate().map(signed).collect();
            Ok((*index, self.ring.fraction(numerators, x.denominator().clone())?))
        });
        Vector::over(&self.ring, entries.collect::<Result<_>>()?, &vector.denominator)
    }

    /// C̄ᵀ·N.
    fn adjoint_times(&self, c: &Matrix, n: &Matrix) -> Result<Matrix> {
        Matrix::new(c.width, c.transpose(&self.ring)?.rows.iter().map(|row| self.conjugate(row)))?.mul(&self.ring, n)
    }
}

/// h(C): its row j is θʲ·h modulo m.
fn at_companion(ring: &Ring, m: &Modulus, h: &[Number]) -> Result<Matrix> {
    let mut residue = h.to_vec();
    let row = |_| {
        let reduced = m.reduce(ring, std::mem::take(&mut residue))?;
        residue = [&[ZERO], reduced.as_slice()].concat();
        Vector::new(ring, sparse(&reduced))
    };
    Matrix::new(m.degree(), (0..m.degree()).map(row))
}

impl Powers<'_> {
    fn left_row(&self, product: Product, i: usize) -> Result<std::rc::Rc<Vector>> {
        let row = at(&self.rows.rows, i)?;
        if product == Product::Hermitian { self.field.conjugate(row).map(Into::into) } else { Ok(row.clone()) }
    }

    /// G or N, and C.
    fn matrices(&self, product: Product, block: &Block) -> Result<(Matrix, Matrix)> {
        let (ring, own) = (&self.field.ring, self.rows.run(&block.rows)?);
        let row = |i| own.apply(ring, &*self.left_row(product, i)?);
        Ok((
            Matrix::new(block.rows.len(), block.rows.clone().map(row))?,
            at_companion(ring, &block.polynomial, &[ZERO, ONE])?,
        ))
    }

    /// The first rows of two different blocks whose product passes a test for being nonzero.
    fn crossing(
        &self,
        product: Product,
        is_nonzero: impl Fn(&Number) -> Result<bool>,
    ) -> Result<Option<(usize, usize)>> {
        let ring = &self.field.ring;
        for block in self.blocks {
            for i in block.rows.clone() {
                let row = self.left_row(product, i)?;
                for j in self.rows.transpose(ring)?.reach(ring, &row)?.into_iter().filter(|&j| j >= block.rows.end) {
                    if is_nonzero(&row.dot(ring, at(&self.rows.rows, j)?)?)? {
                        return Ok(Some((i, j)));
                    }
                }
            }
        }
        Ok(None)
    }

    fn blocks_are_apart(&self, product: Product) -> Result {
        match self.crossing(product, |x| Ok(!x.is_zero()))? {
            Some((i, j)) => fail!(Wrong, "the product of rows {i} and {j} is not 0"),
            None => Ok(()),
        }
    }

    /// Checks that at each place two blocks have a nonzero product, or a block passes the test with its G or N and C.
    fn meets_at(
        &self,
        product: Product,
        given: &Places,
        test: impl Fn(&Place, &Matrix, &Matrix) -> Result<bool>,
    ) -> Result {
        'places: for place in places::read(self.field, given)? {
            if self.crossing(product, |x| Ok(place.number(x)? != 0))?.is_some() {
                continue;
            }
            for block in self.blocks.iter().filter(|block| block.rows.len() > 1) {
                let _memory = self.field.ring.meter.lease([64, block.rows.len(), block.rows.len()])?;
                let (gram, c) = self.matrices(product, block)?;
                if test(&place, &gram, &c)? {
                    continue 'places;
                }
            }
            fail!(Wrong, "no two linear forms have a nonzero product at a place");
        }
        Ok(())
    }

    pub(super) fn orthogonal(&self, norm_inverses: &[Polynomial]) -> Result {
        let ring = &self.field.ring;
        self.blocks_are_apart(Product::Bilinear)?;
        self.each_block(norm_inverses, |block, inverse| {
            let (m, (g, c)) = (&block.polynomial, self.matrices(Product::Bilinear, block)?);
            let gc = g.mul(ring, &c)?;
            ensure!(gc.difference(ring, gc.transpose(ring)?)?.is_none(), "G*C is not symmetric");
            let mut norm = vec![ZERO; 2 * m.degree()];
            for (i, row) in g.rows.iter().enumerate() {
                row.entries(ring)?.iter().try_for_each(|(j, x)| ring.add_mul(at_mut(&mut norm, i + j)?, x, &ONE))?;
            }
            ensure!(
                m.sums_to_one(ring, &[(&norm, &ring.read_residue(inverse, m)?)])?,
                "l*l times its inverse is not 1"
            );
            Ok(())
        })
    }

    pub(super) fn not_orthogonal(&self, witness: Option<&Places>) -> Result {
        let Some(places) = witness else {
            for block in self.blocks {
                if self.matrices(Product::Bilinear, block)?.0.rows.iter().all(|row| row.numerators.is_empty()) {
                    return Ok(());
                }
            }
            fail!(Wrong, "no G is 0, and there is no witness");
        };
        self.meets_at(Product::Bilinear, places, |place, g, c| {
            let gc = place.prime.mul(&place.matrix(self.field, g)?, &place.matrix(self.field, c)?)?;
            Ok(gc != crate::arithmetic::modular::transpose(&gc)?)
        })
    }

    /// If C̄ᵀ·N = N·h(C), then l(θ) meets l(θ′) only where θ̄ = h(θ′). It meets itself, so it meets no other.
    pub(super) fn unitary(&self, adjoints: &[Polynomial]) -> Result {
        let ring = &self.field.ring;
        self.blocks_are_apart(Product::Hermitian)?;
        self.each_block(adjoints, |block, h| {
            let (m, (n, c)) = (&block.polynomial, self.matrices(Product::Hermitian, block)?);
            let right = n.mul(ring, &at_companion(ring, m, &ring.read_residue(h, m)?)?)?;
            ensure!(self.field.adjoint_times(&c, &n)?.difference(ring, &right)?.is_none(), "conj(C)^T*N is not N*h(C)");
            Ok(())
        })
    }

    pub(super) fn not_unitary(&self, places: &Places) -> Result {
        self.meets_at(Product::Hermitian, places, |place, n, c| {
            let (prime, reduce) = (&place.prime, |matrix| place.matrix(self.field, matrix));
            let image = self.field.adjoint_times(c, n)?;
            let Some(adjoint) = prime.solve(&reduce(n)?, &reduce(&image)?)? else { return Ok(false) };
            let c = reduce(c)?;
            Ok(prime.mul(&c, &adjoint)? != prime.mul(&adjoint, &c)?)
        })
    }
}
