//! The checks of a rank: a sum of powers that is the form, and witnesses that no shorter one is.

#![expect(clippy::arithmetic_side_effects, reason = "counts of lists in memory, and fewer than 16 directions")]

use diag_format::v2::{Kernel, Minor, No, Rank};
use diag_format::{Witness, limits::FIELD_DEGREE};

use super::Subject;
use crate::internal::*;

/// Proved bounds on the least number of powers that a form is a sum of, over C.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ranks {
    /// No fewer will do.
    pub at_least: u32,
    /// This many do.
    pub at_most: u32,
    /// The form is no limit of sums of fewer.
    pub border_at_least: u32,
}

impl<E: Engine> Subject<'_, E> {
    /// Check `sum`: f = Σ_blocks Σ_{m(θ)=0} c(θ)·(l(θ)·x)ᵈ, with the generators adjoined. Returns the number of powers.
    ///
    /// Coq: `sum_sound`.
    pub(super) fn sum(&self, given: &Rank) -> Result<usize> {
        let mut ring = self.ring.extend(&[0, 1].map(|x| self.ring.integer(x)))?;
        all("generator", &given.generators, |m| {
            let fits = m.len().saturating_sub(1) <= FIELD_DEGREE / ring.degree();
            ensure!(Limit: fits, "the sum's field has a degree above the limit of {FIELD_DEGREE}")?;
            ring.extend(&ring.read_monic(m)?).map(|larger| ring = larger)
        })?;
        let mut r = 0;
        let blocks = each("block", &given.sum, |block| {
            let (m, k) = (ring.read_monic(&block.polynomial)?, block.rows.len());
            ensure!(k + 1 == m.len(), "it has {k} rows, and its polynomial has degree {}", m.len() - 1)?;
            r += k;
            Ok(Block { rows: r - k..r, weights: vec![ring.read_residue(&block.weight, &m)?], polynomial: m })
        })?;
        ensure!(r == 0 || self.degree()? > 0, "the zero form has only the empty sum")?;
        let rows = given.sum.iter().flat_map(|block| &block.rows).map(|row| ring.read_row(row, self.n));
        match ring.compare_powers(at(&self.forms, 0)?, 0, &blocks, &within("`rows`", ring.matrix(self.n, rows))?)? {
            Some(at) => fail!(Wrong, "the sum differs from the form at {}", describe(&at, self.about.variables)),
            None => Ok(r),
        }
    }

    /// Check `minor`: rows of a flattening are independent at the places. Returns their number over ρ, rounded up.
    ///
    /// The row for a set I of directions and a monomial α is Σⱼ (eⱼ ∧ e_I) ⊗ (α·uⱼ)∘f. For f = lᵈ it is a multiple of
    /// (u(l) ∧ e_I) ⊗ one power of l, and those span at most ρ = C(m − 1, |I|) dimensions.
    ///
    /// Coq: `minor_sound`.
    pub(super) fn minor(&self, given: &Minor) -> Result<usize> {
        let (ring, f, m, p) = (self.ring, at(&self.forms, 0)?, given.directions.len(), size(given.wedge));
        ensure!(Limit: m < 16, "there are more directions than the limit of 15")?;
        ensure!(p < m.max(1), "`wedge` is not below the number of directions")?;
        all("row", &given.rows, |(set, monomial)| {
            ensure!(size(*set) < 1 << m && size(set.count_ones()) == p, "it does not have {p} of the directions")?;
            next_monomial(monomial, given.order, self.n, &mut None)
        })?;
        ensure!(given.order <= self.degree()?, "the order is above the degree")?;
        let directions = each("direction", &given.directions, |terms| ring.read_polynomial(1, terms, self.n))?;
        let directions = if m == 0 { vec![ring.term(&[])] } else { directions };

        let mut rows = vec![BTreeMap::new(); given.rows.len()];
        for (j, derivative) in ring.apply(&directions, f)?.iter().enumerate() {
            let own = Vec::from_iter(rows.iter_mut().zip(&given.rows).filter(|(_, (set, _))| set >> j & 1 == 0));
            let operators = Vec::from_iter(own.iter().map(|(_, (_, monomial))| ring.term(monomial)));
            for ((row, (set, _)), image) in own.into_iter().zip(ring.apply_to(&operators, derivative)?) {
                let sign = ring.integer(if (set % (1 << j)).count_ones() % 2 == 0 { 1 } else { -1 });
                for (monomial, x) in image {
                    row.insert((monomial, set | 1 << j), ring.mul(&x, &sign)?);
                }
            }
        }
        self.field.independent_rows(&given.places, &rows)?;
        Ok(rows.len().div_ceil(num_integer::binomial(m.saturating_sub(1), p)))
    }

    /// Check `no`: r first derivatives are independent, and the form is not diagonalizable. Returns r + 1.
    ///
    /// A sum of r powers would need r independent linear forms.
    ///
    /// Coq: `rank_no_sound`.
    pub(super) fn no(&self, No { minor, witness, .. }: &No) -> Result<usize> {
        ensure!(self.degree()? >= 3, "a no needs a degree of at least 3")?;
        ensure!(minor.order == 1 && minor.directions.is_empty(), "the minor is not one of first derivatives")?;
        match witness {
            Witness::Pencil(witness) => self.pencil(witness),
            Witness::Nilpotent(witness) => self.nilpotent(witness),
        }?;
        Ok(self.minor(minor)? + 1)
    }

    /// Check `kernel`: every combination t of the operators has a large kernel. Returns its dimension over `order`.
    ///
    /// In any sum for f, let W be spanned by all powers of the linear forms at which some operator is not 0. Take t to
    /// be 0 at none of them. It maps W onto W, degree by degree, so its kernel there has at most `order` dimensions for
    /// each of them. Now W holds the `killed`, and for each of the `moved` an element with the same images. These are
    /// independent, and t maps them into the span of the monomials that occur in those images.
    ///
    /// Coq: `kernel_sound`.
    pub(super) fn kernel(&self, given: &Kernel) -> Result<usize> {
        let (ring, f, n) = (self.ring, at(&self.forms, 0)?, self.n);
        ensure!(given.order > 0, "the operators have order 0")?;
        let q = each("operator", &given.operators, |terms| ring.read_polynomial(given.order, terms, n))?;
        let derivatives = ring.apply(&q, f)?;
        let killed = each("`killed`", &given.killed, |parts| {
            let mut h = Polynomial::<E>::new();
            for (j, terms) in parts {
                let part = ring.apply_to(&[ring.read_operator(terms, n)?], at(&derivatives, size(*j))?)?;
                ring.add_to(&mut h, at(&part, 0)?)?;
            }
            ensure!(ring.apply_to(&q, &h)?.iter().all(BTreeMap::is_empty), "an operator does not kill it").map(|()| h)
        })?;
        within("`killed`", self.field.independent_rows(&given.places, &killed))?;

        let moved = ring.apply(&each("`moved`", &given.moved, |terms| ring.read_operator(terms, n))?, f)?;
        let images = each("`moved`", &moved, |h| {
            let images = ring.apply_to(&q, h)?.into_iter().enumerate();
            Ok(images.flat_map(|(j, image)| image.into_iter().map(move |(it, x)| ((it, j), x))).collect())
        })?;
        within("`moved`", self.field.independent_rows(&given.places, &images))?;
        let monomials = BTreeSet::from_iter(images.iter().flat_map(BTreeMap::keys).map(|(monomial, _)| monomial));
        Ok((killed.len() + moved.len()).saturating_sub(monomials.len()).div_ceil(size(given.order)))
    }

    fn degree(&self) -> Result<u32> {
        Ok(at(self.about.forms, 0)?.degree)
    }
}

/// Check `bounds`: the three claims are what the sum, the minor and the best of all witnesses give.
///
/// Coq: `reaches_sound`.
pub(super) fn bounds(given: &Rank, powers: usize, minor: usize, best: usize) -> Result<Ranks> {
    let Rank { at_least, at_most, border_at_least, .. } = *given;
    ensure!(size(at_most) == powers, "the sum has {powers} powers, not {at_most}")?;
    ensure!(size(border_at_least) <= minor, "the minor shows {minor} powers, not {border_at_least}")?;
    ensure!(size(at_least) <= best, "the witnesses show {best} powers, not {at_least}")?;
    Ok(Ranks { at_least, at_most, border_at_least })
}
