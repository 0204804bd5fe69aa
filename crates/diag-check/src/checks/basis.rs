//! A change of variables whose rows are cut into runs, as both a yes and a split have: `inverse` and `idempotents`.

use diag_format::{Matrix, Product};

use super::Subject;
use crate::internal::*;

/// P and its inverse.
pub struct Basis<E: Engine> {
    pub p: E::Matrix,
    pub p_inverse: E::Matrix,
}

/// Runs for each of which H·V·L is known to be symmetric.
pub struct CentralRuns(Vec<Range<usize>>);

impl<E: Engine> Subject<'_, E> {
    /// Check `inverse`: P·P⁻¹ = I, both n×n.
    ///
    /// Coq: `inverse_sound`.
    pub(super) fn inverse(&self, p: &Matrix, p_inverse: &Matrix) -> Result<Basis<E>> {
        let Self { ring, n, .. } = *self;
        let (p, p_inverse) = (ring.read_matrix("`p`", p, n)?, ring.read_matrix("`p_inverse`", p_inverse, n)?);
        match ring.difference(&ring.product(&p, &p_inverse)?, &ring.units(n, 0..n)?)? {
            Some(entry) => fail!(Wrong, "`p` times `p_inverse` is not the identity at {entry:?}"),
            None => Ok(Basis { p, p_inverse }),
        }
    }

    /// Check `idempotents`: one product for each run, with Eᵢ·Eⱼ = δᵢⱼ·Eᵢ, H·Eᵢ symmetric, and the right sum.
    ///
    /// As P·P⁻¹ = I, the products Eᵢ = Vᵢ·coreᵢ·Lᵢ have that sum if and only if each core is the identity.
    /// Then Eᵢ·Eⱼ = Vᵢ·(Lᵢ·Vⱼ)·Lⱼ = δᵢⱼ·Eᵢ, and H·Eᵢ is symmetric because the runs are central.
    ///
    /// Coq: `idempotents_sound`.
    pub(super) fn idempotents(&self, CentralRuns(runs): &CentralRuns, products: &[Product]) -> Result {
        ensure!(products.len() == runs.len(), "there are {} idempotents, not {}", products.len(), runs.len())?;
        all("idempotent", products.iter().zip(runs), |(product, run)| {
            let (core, identity) = (self.core(product, run)?, self.ring.units(run.len(), 0..run.len())?);
            ensure!(product.power == 1, "its power is not 1")?;
            ensure!(self.ring.same(&core, &identity)?, "its core is not the identity, so their sum is wrong")
        })
    }

    /// The core of a product that must have the given run.
    pub(super) fn core(&self, product: &Product, run: &Range<usize>) -> Result<E::Matrix> {
        let has_run = size(product.first) == run.start && product.core.len() == run.len();
        ensure!(has_run, "it does not have the run of {} rows from row {}", run.len(), run.start)?;
        self.ring.read_matrix("`core`", &product.core, run.len())
    }

    /// Checks that H·Vᵢ·Lᵢ is symmetric for each run.
    ///
    /// If H·X is symmetric, so is H·q(X) for each polynomial q. And each Vᵢ·Lᵢ is a polynomial in X = Σ (i+1)·Vᵢ·Lᵢ.
    pub(super) fn central_runs(&self, basis: &Basis<E>, runs: Vec<Range<usize>>) -> Result<CentralRuns> {
        let labels = runs.iter().zip(1..).flat_map(|(run, i)| run.clone().map(move |j| (j, j, self.ring.count(i))));
        within("the idempotents", self.central(basis, labels.collect()))?;
        Ok(CentralRuns(runs))
    }

    /// Checks that H·P⁻¹·Z·P is symmetric for each form, for the n×n matrix Z with these entries.
    pub(super) fn central(&self, basis: &Basis<E>, z: Vec<(usize, usize, E::Number)>) -> Result {
        let z = self.ring.with_entries((self.n, self.n), z)?;
        symmetric(self.ring.asymmetry_in(&self.forms, &z, basis)?, self.about.variables)
    }
}

/// Fails if the engine has found that H·X is not symmetric.
pub fn symmetric(found: Asymmetry, names: &[String]) -> Result {
    let Some((form, entry, monomial)) = found else { return Ok(()) };
    fail!(Wrong, "form {form}: H*X is not symmetric at {entry:?}, from the monomial {}", describe(&monomial, names))
}
