//! A change of variables whose rows are cut into runs, as both a yes and a split have.

use std::ops::Range;

use diag_format as format;

use crate::arithmetic::matrix::{Entries, Matrix};
use crate::arithmetic::number::{Number, Ring};
use crate::checks::hessian::Center;
use crate::error::{Result, Within, at, size};

/// P and its inverse.
pub(crate) struct Basis {
    pub(crate) p: Matrix,
    p_inverse: Matrix,
}

/// Checks `inverse` and `split-inverse`: P·P⁻¹ = I.
///
/// Coq: `inverse_sound` and `split_inverse_sound`.
pub(crate) fn inverse(ring: &Ring, n: usize, p: &format::Matrix, p_inverse: &format::Matrix) -> Result<Basis> {
    let p = ring.read_matrix(p, n).within("`p`")?;
    let p_inverse = ring.read_matrix(p_inverse, n).within("`p_inverse`")?;
    for (i, (row, unit)) in p.rows.iter().zip(Matrix::identity(ring, n)?.rows).enumerate() {
        if let Some(j) = p_inverse.after(ring, row)?.difference(ring, &unit)? {
            fail!(Wrong, "`p` times `p_inverse` is not the identity at ({i}, {j})");
        }
    }
    Ok(Basis { p, p_inverse })
}

/// Checks `idempotents` and `split-idempotents`.
///
/// As P·P⁻¹ = I, the products Eᵢ = Vᵢ·coreᵢ·Lᵢ have the required sum if and only if each core is the identity.
/// Then Eᵢ·Eⱼ = Vᵢ·(Lᵢ·Vⱼ)·Lⱼ = δᵢⱼ·Eᵢ, and H·Eᵢ is symmetric because the runs are central.
pub(crate) fn idempotents(ring: &Ring, runs: &CentralRuns, products: &[format::Product]) -> Result {
    ensure!(products.len() == runs.0.len(), "there are {} idempotents, not {}", products.len(), runs.0.len());
    for (i, (product, run)) in products.iter().zip(&runs.0).enumerate() {
        let core = read_core(ring, product, run).within_item("idempotent", i)?;
        ensure!(product.power == 1, "the power of idempotent {i} is not 1");
        let is_identity = core.difference(ring, &Matrix::identity(ring, run.len())?)?.is_none();
        ensure!(is_identity, "the core of idempotent {i} is not the identity, so their sum is wrong");
    }
    Ok(())
}

/// The core of a product that must have the given run.
pub(crate) fn read_core(ring: &Ring, product: &format::Product, run: &Range<usize>) -> Result<Matrix> {
    let has_run = size(product.first) == run.start && product.core.len() == run.len();
    ensure!(has_run, "it does not have the run of {} rows from row {}", run.len(), run.start);
    ring.read_matrix(&product.core, run.len())
}

/// Runs for each of which H·V·L is known to be symmetric.
pub(crate) struct CentralRuns(Vec<Range<usize>>);

impl Basis {
    /// Checks that each V·L is in the center. They are all polynomials in Σ (i+1)·Vᵢ·Lᵢ, so one test does.
    pub(crate) fn central_runs(&self, ring: &Ring, center: &Center, runs: Vec<Range<usize>>) -> Result<CentralRuns> {
        let labels =
            runs.iter().zip(1..).flat_map(|(run, label)| run.clone().map(move |j| vec![(j, Number::count(label))]));
        self.check_central(ring, center, labels.collect()).within("the idempotents")?;
        Ok(CentralRuns(runs))
    }

    /// Checks that P⁻¹·Z·P is in the center, for the first rows of Z. The others are 0.
    pub(crate) fn check_central(&self, ring: &Ring, center: &Center, mut rows: Vec<Entries>) -> Result {
        rows.resize(self.p.width, Vec::new());
        center.check_conjugate(ring, &self.p_inverse, &Matrix::from_entries(ring, self.p.width, rows)?, &self.p)
    }

    /// The variables in a run of rows.
    pub(crate) fn support(&self, ring: &Ring, run: &Range<usize>) -> Result<Vec<usize>> {
        let rows = run.clone().map(|i| at(&self.p.rows, i)).collect::<Result<Vec<_>>>()?;
        ring.union(rows.into_iter().map(|row| row.indices()), self.p.width)
    }
}
