//! The witnesses that no short sum of powers is near a form.

#![expect(clippy::arithmetic_side_effects, reason = "`width` bounds each index, and the rest are below 5")]

use diag_format::v2::{Flattening, Singular};

use super::distance::Target;
use crate::internal::*;

/// Squares of singular values that are proved from below, as shares of ‖f‖².
pub(super) struct Floor<E: Engine> {
    /// Both ρ, the most that one power adds to a matrix's rank, and κ, the most that the matrices multiply ‖h‖² by.
    rho: usize,
    /// For each matrix, in descending order.
    squares: Vec<Vec<E::Number>>,
}

impl<E: Engine> Target<'_, '_, E> {
    /// Check `flattening`: the directions, and each matrix's vectors, have a Gram matrix ⪯ I. The vectors' images have
    /// one ⪰ ‖f‖²·diag(`square`).
    ///
    /// Coq: `flattening_sound`.
    pub(super) fn flattening(&self, given: &Flattening) -> Result<Floor<E>> {
        let (Self { ring, n, d, .. }, Flattening { order, monomials, directions, matrices, .. }) = (self, given);
        let (n, is_koszul, mut before) = (*n, !directions.is_empty(), None);
        let count_fits = if is_koszul { directions.len() == 3 * matrices.len() } else { matrices.len() == 1 };
        ensure!(count_fits, "there must be three directions for each matrix, or none and one matrix")?;
        let taken = order.saturating_add(is_koszul.into());
        ensure!(taken <= *d, "the order is too high for the degree")?;
        all("monomial", monomials, |monomial| next_monomial(monomial, *order, n, &mut before))?;

        let directions = each("direction", directions, |direction| ring.read_row(direction, n))?;
        let (rows, ones) = (ring.matrix(n, directions.iter().cloned().map(Ok))?, |k| vec![ring.integer(1); k]);
        let unit = ones(directions.len());
        let too_long = ring.undominated(&Dominance::new(&[rows], &ones(n), &unit, &unit, Ordering::Less))?;
        ensure!(too_long.is_none(), "direction {} is too long, or overlaps the others", too_long.unwrap_or(0))?;

        // For Koszul matrices, row β·n + j is the derivative by monomial β times variable j.
        let factors = || (0..).take(if is_koszul { n } else { 1 }).map(move |j| is_koszul.then_some(j));
        let operators = monomials.iter().flat_map(|monomial| factors().map(move |j| times_variable(monomial, j)));
        let (derivatives, columns) = ring.derivatives(self.form, operators)?;
        let weights =
            [vec![ring.factorials(monomials)?; if is_koszul { 3 } else { 1 }].concat(), ring.factorials(&columns)?];
        let units = [ring.falling(*order, *order)?, ring.mul(&self.norm, &ring.falling(*d, taken)?)?];

        let squares = each("matrix", matrices.iter().enumerate(), |(i, vectors)| {
            let blocks = match directions.get(3 * i..3 * i + 3) {
                Some(triple) => each("block", 0..3, |c| self.koszul_block(triple, c, monomials.len(), &derivatives))?,
                None => vec![derivatives.clone()],
            };
            self.singular_values(vectors, &blocks, &weights, &units)
        })?;
        Ok(Floor { rho: if is_koszul { 2 } else { 1 }, squares })
    }

    /// Takes (q₀, q₁, q₂) to the derivative of f by component c of the cross product u × q.
    fn koszul_block(&self, u: &[Row<E::Number>], c: usize, count: usize, derivatives: &E::Matrix) -> Result<E::Matrix> {
        let (ring, width) = (&self.ring, self.ring.shape(derivatives).0);
        let row = |(a, monomial): (usize, usize)| {
            let (sign, (entries, denominator)) = match (a + 3 - c) % 3 {
                0 => (0, at(u, c)?),
                1 => (-1, at(u, (c + 2) % 3)?),
                _ => (1, at(u, (c + 1) % 3)?),
            };
            let entries = entries.iter().map(|(j, x)| Ok((monomial * self.n + j, ring.mul(x, &ring.integer(sign))?)));
            Ok((entries.collect::<Result<_>>()?, denominator.clone()))
        };
        ring.product(&ring.matrix(width, (0..3).flat_map(|a| (0..count).map(move |i| (a, i))).map(row))?, derivatives)
    }

    /// The matrix is the blocks side by side. `weights` and `units` give the norms of its two sides, in turn.
    fn singular_values(
        &self,
        given: &[Singular],
        blocks: &[E::Matrix],
        [weights, image_weights]: &[Vec<E::Number>; 2],
        [unit, image_unit]: &[E::Number; 2],
    ) -> Result<Vec<E::Number>> {
        let (ring, width) = (&self.ring, weights.len());
        let squares = each("vector", given, |it| ring.read_decimal(&it.square))?;
        all("vector", squares.iter().zip(squares.iter().skip(1)), |(a, b)| {
            ensure!(ring.compare(a, b)?.is_ge(), "its `square` is below the next one")
        })?;
        let scales = each("vector", given, |it| denominator(&it.scale).and_then(|()| ring.number(&it.scale)))?;
        let vectors = [ring.matrix(width, given.iter().map(|it| ring.read_row(&it.vector, width)))?];

        let (ones, diagonal) = (vec![ring.integer(1); given.len()], vec![unit.clone(); given.len()]);
        let too_long = ring.undominated(&Dominance::new(&vectors, weights, &ones, &diagonal, Ordering::Less))?;
        ensure!(too_long.is_none(), "vector {} is too long, or overlaps the others", too_long.unwrap_or(0))?;

        let images = each("block", blocks, |block| ring.product(at(&vectors, 0)?, block))?;
        let diagonal = each("vector", &squares, |square| ring.mul(square, image_unit))?;
        let weak = ring.undominated(&Dominance::new(&images, image_weights, &scales, &diagonal, Ordering::Greater))?;
        ensure!(weak.is_none(), "row {} of the images' Gram matrix is not dominant", weak.unwrap_or(0))?;
        Ok(squares)
    }

    /// A lower bound on ‖f − g‖²/‖f‖² for every sum g of this many powers: the best that a flattening gives.
    pub(super) fn floor(&self, floors: &[Floor<E>], powers: u32) -> Result<E::Number> {
        floors.iter().try_fold(self.ring.integer(0), |best, Floor { rho, squares }| {
            let rest = squares.iter().flat_map(|squares| squares.iter().skip(size(powers).saturating_mul(*rho)));
            let floor =
                self.ring.mul(&self.ring.sum(rest.cloned().map(Ok))?, &self.ring.number(&format!("1/{rho}"))?)?;
            Ok(if self.ring.compare(&floor, &best)?.is_gt() { floor } else { best })
        })
    }
}

fn times_variable(monomial: &Monomial, variable: Option<u32>) -> Vec<(u32, u32)> {
    let mut exponents = BTreeMap::from_iter(monomial.iter().copied());
    variable.into_iter().for_each(|variable| *exponents.entry(variable).or_default() += 1);
    exponents.into_iter().collect()
}
