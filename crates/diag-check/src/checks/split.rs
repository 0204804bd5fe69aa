//! The checks of a direct sum.

#![expect(clippy::arithmetic_side_effects, reason = "sums of indices and lengths in memory, and k² is checked")]

use diag_format::{Product, Split};

use super::{Subject, basis::symmetric, places::PrimePlace};
use crate::internal::*;

/// A summand over the base field, with its part of each form.
pub struct Piece<'a, E: Engine> {
    rows: Range<usize>,
    forms: Vec<E::Form<'a>>,
    polynomial: Vec<E::Number>,
    given: &'a diag_format::Piece,
}

/// Matrices in the center of a piece.
pub struct Center<E: Engine> {
    /// Y⁰ … Yˢ.
    powers: Vec<E::Matrix>,
    /// Y⁰ … Yˢ⁻¹ and then the N, which are independent.
    basis: Vec<E::Matrix>,
}

impl<E: Engine> Subject<'_, E> {
    /// Check `split-inverse`: P·P⁻¹ = I.
    ///
    /// Coq: `inverse_sound`.
    pub(super) fn split_inverse(&self, given: &Split) -> Result<Basis<E>> {
        self.inverse(&given.p, &given.p_inverse)
    }

    /// Check `split-expansion`: fⱼ(x) = Σ_pieces gⱼ(L·x) for each form, at every monomial.
    ///
    /// Coq: `split_expansion_sound`.
    pub(super) fn split_expansion<'a>(&self, basis: &Basis<E>, given: &'a Split) -> Result<Vec<Piece<'a, E>>> {
        let (ring, names, mut r) = (self.ring, self.about.variables, 0);
        let pieces = each("piece", &given.pieces, |given| {
            let (k, polynomial) = (size(given.size), ring.read_monic(&given.polynomial)?);
            ensure!(Shape: (1..=self.n - r).contains(&k), "its size is 0, or more than the rows that are left")?;
            ensure!(Shape: k % (polynomial.len() - 1) == 0, "the degree of its polynomial does not divide its size")?;
            ensure!(Shape: given.terms.len() == self.forms.len(), "it does not have one list of terms for each form")?;
            let own = self.about.forms.iter().map(|form| form.degree).zip(&given.terms);
            let forms = each("form", own, |(d, terms)| ring.form(d, ring.read_terms(d, terms, k)?))?;
            r += k;
            Ok(Piece { rows: r - k..r, forms, polynomial, given })
        })?;
        all("form", self.forms.iter().enumerate(), |(j, form)| {
            let parts = each("piece", &pieces, |piece| Ok((at(&piece.forms, j)?, ring.rows(&basis.p, &piece.rows)?)))?;
            let Some(monomial) = ring.compare_pieces(form, &parts)? else { return Ok(()) };
            fail!(Wrong, "the sum of the pieces differs from it at {}", describe(&monomial, names))
        })?;
        Ok(pieces)
    }

    /// Check `split-center`: H·Y and each H·N of a piece are symmetric, and Y⁰ … Yˢ⁻¹ and the N are independent.
    ///
    /// Coq: `finest_sound`.
    pub(super) fn split_center(&self, pieces: &[Piece<E>], given: &Split) -> Result<Vec<Center<E>>> {
        let (places, mut products) = (self.field.places(&given.places)?, given.center_basis.as_slice());
        let centers = each("piece", pieces, |piece| {
            let count = products.iter().take_while(|product| size(product.first) == piece.rows.start).count();
            let center = self.center_of(piece, products.split_off(..count).unwrap_or_default())?;
            self.independent_at(&places, &center.basis, piece.rows.len()).map(|()| center)
        })?;
        ensure!(products.is_empty(), "a product of `center_basis` is out of order, or has the run of no piece")?;
        Ok(centers)
    }

    fn center_of(&self, piece: &Piece<E>, products: &[Product]) -> Result<Center<E>> {
        let (ring, k, s) = (self.ring, piece.rows.len(), piece.polynomial.len() - 1);
        ensure!(products.len() >= s, "it has fewer than {s} products")?;
        let (first, others) = (at(products, 0)?, products.iter().skip(s));
        let are_powers = products.iter().take(s).zip(0..).all(|(y, j)| y.power == j && y.core == first.core);
        ensure!(are_powers, "its first {s} products are not the powers of one core")?;
        ensure!(others.clone().all(|product| product.power == 1), "a later product does not have the power 1")?;

        let cores = each("core", std::iter::once(first).chain(others), |product| self.core(product, &piece.rows))?;
        all("core", &cores, |x| symmetric(ring.asymmetry(&piece.forms, x)?, &[]))?;
        let mut powers = vec![ring.units(k, 0..k)?];
        for j in 0..s {
            powers.push(ring.product(at(&powers, j)?, at(&cores, 0)?)?);
        }
        Ok(Center { basis: powers.iter().take(s).chain(cores.iter().skip(1)).cloned().collect(), powers })
    }

    fn independent_at(&self, places: &[PrimePlace<E>], matrices: &[E::Matrix], k: usize) -> Result {
        ensure!(Limit: k.checked_mul(k).is_some(), "a piece of size {k} is too large for this machine")?;
        let flat = |x| Ok(self.ring.entries(x)?.into_iter().map(|(i, j, x)| (i * k + j, x)).collect());
        let rows = self.ring.matrix(k * k, matrices.iter().map(|x| flat(x).map(|row| (row, self.ring.integer(1)))))?;
        all("place", places, |place| ensure!(place.rank(&rows)? == matrices.len(), "its products are dependent"))
    }

    /// Check `split-idempotents`: as `idempotents`, with pieces for blocks.
    ///
    /// Coq: `idempotents_sound`.
    pub(super) fn split_idempotents(&self, basis: &Basis<E>, pieces: &[Piece<E>], given: &Split) -> Result {
        let runs = self.central_runs(basis, pieces.iter().map(|piece| piece.rows.clone()).collect())?;
        self.idempotents(&runs, &given.idempotents)
    }

    /// Check `split-complete`: at the places, the slices of each piece have rank k, and allow no larger center.
    ///
    /// A rank at a place is at most the rank in C. So the piece is nondegenerate, and its matrices span its center.
    ///
    /// Coq: `finest_sound`.
    pub(super) fn split_complete(&self, pieces: &[Piece<E>], centers: &[Center<E>], given: &Split) -> Result {
        let (ring, places) = (self.ring, self.field.places(&given.places)?);
        all("piece", pieces.iter().zip(centers), |(piece, center)| {
            let (k, dimension) = (piece.rows.len(), center.basis.len());
            let slices = each("slice", &piece.given.slices, |slice| ring.read_slice(slice, &piece.forms, k))?;
            all("place", &places, |place| {
                let slices = each("slice", &slices, |a| place.matrix(a))?;
                ensure!(ring.rank_mod(place.p, &slices)? == k, "its slices have a rank below {k}")?;
                let is_bounded = ring.center_is_at_most(place.p, k, &slices, dimension)?;
                ensure!(is_bounded, "its slices leave room for a center of dimension above {dimension}")
            })
        })
    }

    /// Check `split-summands`: m is squarefree, m(Y) = 0, tr Yʲ = (k/s)·Σ θʲ for j < s, and each tr(N·X) = 0.
    ///
    /// Y has s eigenspaces of one size, so there are s summands over C. The trace form has rank at most s, so there
    /// are no more. This returns their numbers of variables, ascending.
    ///
    /// Coq: `finest_sound`.
    pub(super) fn split_summands(&self, pieces: &[Piece<E>], centers: &[Center<E>]) -> Result<Vec<usize>> {
        let (ring, mut sizes) = (self.ring, Vec::new());
        all("piece", pieces.iter().zip(centers), |(piece, Center { powers, basis })| {
            let (m, k, s) = (&piece.polynomial, piece.rows.len(), piece.polynomial.len() - 1);
            self.squarefree(m, &piece.given.derivative_inverse)?;
            ring.vanishes("m(Y)", &ring.combination(m, powers)?)?;
            for (j, (power, sum)) in powers.iter().zip(ring.power_sums(m)?).enumerate() {
                let excess = ring.sub(&ring.trace(power, at(powers, 0)?)?, &ring.mul(&sum, &ring.count(k / s))?)?;
                ensure!(ring.is_zero(&excess), "the trace of Y^{j} is wrong")?;
            }
            for (n, x) in basis.iter().skip(s).flat_map(|n| basis.iter().map(move |x| (n, x))) {
                ensure!(ring.is_zero(&ring.trace(n, x)?), "a later core is not in the kernel of the trace form")?;
            }
            sizes.extend(vec![k / s; s]);
            Ok(())
        })?;
        sizes.sort_unstable();
        Ok(sizes)
    }
}
