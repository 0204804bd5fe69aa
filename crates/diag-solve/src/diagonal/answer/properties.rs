//! The properties of a decomposition, each with its evidence. `docs/format.md` states the conditions.

use diag_format::{NotSplit, Places, Polynomial, Properties};
use malachite_base::num::arithmetic::traits::{Abs, CheckedRoot};

use super::encode::Run;
use super::real;
use crate::Error;
use crate::algebra::matrix::{self, Matrix};
use crate::algebra::quotient::Quotient;
use crate::algebra::{Ring, poly};
use crate::field::finite;
use crate::field::places::{self, PrimePlace};
use crate::field::residues::Residues;
use crate::field::{self, Scalar, Tower};
use crate::form::System;
use crate::form::blocks::Block;
use crate::modular::Context;
use crate::modular::invert;
use crate::work::product_cost;

/// From here on a prime rarely divides a given nonzero number, so the first place mostly serves.
const FIRST_PRIME: u32 = 1000;

pub fn decide(context: Context, tower: &Tower, system: &System, runs: &[Run<Block>]) -> Result<Properties, Error> {
    let mut properties = Properties::default();
    let witnesses = &mut properties.witnesses;
    let linear = runs.iter().all(|run| run.rows.len() == 1);
    witnesses.not_split = if linear { None } else { not_split(tower, runs) };
    properties.over_base_field = (linear || witnesses.not_split.is_some()).then_some(linear);
    if tower.generators.is_empty() && system.forms.len() == 1 && properties.over_base_field.is_some() {
        properties.unit_weights =
            Some(linear && runs.iter().all(|run| is_power(&run.item.weights[0][0], system.degree())));
    }

    let plain = Products { runs, conjugating: None };
    match plain.decide(context, tower)? {
        Finding::Holds => {
            witnesses.norm_inverses = norm_inverses(context, runs)?;
            properties.orthogonal = Some(witnesses.norm_inverses.is_some());
        }
        Finding::FailsAt(places) => (properties.orthogonal, witnesses.not_orthogonal) = (Some(false), Some(places)),
        Finding::Open => {
            properties.orthogonal = runs.iter().any(|run| is_isotropic(context, run.item)).then_some(false)
        }
    }
    if tower.named().next().is_some() {
        return Ok(properties);
    }
    let hermitian = Products { runs, conjugating: Some(tower) };
    match hermitian.decide(context, tower)? {
        Finding::Holds => {
            let adjoint = |run: &Run<Block>| Some(field::numbers(&hermitian.adjoint(context.field(), run.item)?[0]));
            witnesses.adjoints = runs.iter().map(adjoint).collect();
            properties.unitary = witnesses.adjoints.is_some().then_some(true);
        }
        Finding::FailsAt(places) => (properties.unitary, witnesses.not_unitary) = (Some(false), Some(places)),
        Finding::Open => {}
    }
    properties.over_r = real::decide(context, tower, system, runs, witnesses)?;
    Ok(properties)
}

fn is_power(weight: &Scalar, degree: u32) -> bool {
    let weight = field::constant(weight);
    (*weight > 0u32 || degree % 2 == 1) && weight.abs().checked_root(u64::from(degree)).is_some()
}

/// The last block is a largest one. It is irreducible, so at a positive share of the places it does not split.
fn not_split(tower: &Tower, runs: &[Run<Block>]) -> Option<NotSplit> {
    let modulus = &runs.last()?.item.modulus;
    let stays_whole = |place: &PrimePlace| {
        let (fp, m) = (place.prime_field(), place.reduce(modulus)?);
        Some(poly::repeated_part(fp, &m)?.len() == 1 && finite::linear_part(fp, &m)?.len() < m.len())
    };
    let places = tower.places(3).find(|places| places.iter().all(|place| stays_whole(place) == Some(true)))?;
    Some(NotSplit { block: runs.len() as u32 - 1, places: places::encode(&places) })
}

/// l(θ)·l(θ)
fn norm(context: Context, block: &Block) -> Vec<Scalar> {
    let form: Vec<_> = matrix::transpose(&block.rows).into_iter().map(|x| poly::trimmed(context.field(), x)).collect();
    Quotient::new(context.field(), &block.modulus).dot(&form, &form)
}

fn is_isotropic(context: Context, block: &Block) -> bool {
    block.rows.iter().all(|row| context.field().all_zero(&matrix::apply(context.field(), &block.rows, row)))
}

/// `None` if a linear form is isotropic.
fn norm_inverses(context: Context, runs: &[Run<Block>]) -> Result<Option<Vec<Polynomial>>, Error> {
    let inverse = |run: &Run<Block>| match norm(context, run.item) {
        norm if norm.is_empty() => Ok(None),
        norm => Ok(Some(field::numbers(&invert(context, &run.item.modulus, &norm)?))),
    };
    runs.iter().map(inverse).collect()
}

enum Finding {
    Holds,
    FailsAt(Places),
    /// It fails, and no places to show that were found.
    Open,
}

/// The question whether distinct linear forms have the product 0: the plain one, or the Hermitian one.
struct Products<'a> {
    runs: &'a [Run<'a, Block>],
    conjugating: Option<&'a Tower>,
}

impl Products<'_> {
    /// Exact arithmetic is spent only once a place has found nothing against the claim.
    fn decide(&self, context: Context, tower: &Tower) -> Result<Finding, Error> {
        let mut exactly = None;
        for places in tower.places(FIRST_PRIME) {
            let Some(holds) = places.iter().map(|place| self.vanish(place)).collect::<Option<Vec<_>>>() else {
                continue;
            };
            if !holds.contains(&true) {
                return Ok(Finding::FailsAt(places::encode(&places)));
            }
            if self.vanish_exactly(context, &mut exactly)? {
                break;
            }
        }
        Ok(if self.vanish_exactly(context, &mut exactly)? { Finding::Holds } else { Finding::Open })
    }

    fn vanish_exactly(&self, context: Context, known: &mut Option<bool>) -> Result<bool, Error> {
        if known.is_none() {
            let cost = |run: &Run<Block>| {
                let (k, n, bits) =
                    (run.rows.len() as f64, run.variables.len() as f64, field::bits(run.rows.iter().flatten()));
                k * (n * n.min(self.runs.len() as f64) + 10.0 * k * n) * product_cost(bits, bits)
            };
            context.work().charge("checking orthogonality", self.runs.iter().map(cost).sum())?;
            *known = self.vanish(context.field());
        }
        Ok(*known == Some(true))
    }

    fn left<R: Residues>(&self, ring: &R, rows: &[Vec<Scalar>]) -> Option<Matrix<R>> {
        match self.conjugating {
            Some(tower) => rows.iter().map(|row| ring.reduce(&tower.conjugates(row))).collect(),
            None => ring.reduce_rows(rows),
        }
    }

    fn vanish<R: Residues>(&self, ring: &R) -> Option<bool> {
        // Rows of different components share no variable.
        let mut earlier: Vec<Matrix<R>> =
            vec![Vec::new(); self.runs.iter().map(|run| run.component + 1).max().unwrap_or(0)];
        for run in self.runs {
            let (left, others) = (self.left(ring, run.rows)?, &mut earlier[run.component]);
            if left.iter().any(|row| others.iter().any(|other| !ring.is_zero(&ring.dot(row, other)))) {
                return Some(false);
            }
            others.extend(ring.reduce_rows(run.rows)?);
            if run.rows.len() > 1 && !self.vanish_within(ring, run.item)? {
                return Some(false);
            }
        }
        Some(true)
    }

    fn vanish_within<R: Residues>(&self, ring: &R, block: &Block) -> Option<bool> {
        let companion = Quotient::new(ring, &ring.reduce(&block.modulus)?).companion();
        if self.conjugating.is_none() {
            return Some(matrix::is_symmetric(&matrix::mul(ring, &self.gram(ring, block)?, &companion)));
        }
        let adjoint = self.adjoint(ring, block)?;
        Some(matrix::mul(ring, &adjoint, &companion) == matrix::mul(ring, &companion, &adjoint))
    }

    fn gram<R: Residues>(&self, ring: &R, block: &Block) -> Option<Matrix<R>> {
        Some(matrix::mul_transposed(ring, &self.left(ring, &block.rows)?, &ring.reduce_rows(&block.rows)?))
    }

    /// N⁻¹·C̄ᵀ·N. If it is a polynomial in C, its first row holds the coefficients.
    fn adjoint<R: Residues>(&self, ring: &R, block: &Block) -> Option<Matrix<R>> {
        let (gram, modulus) = (self.gram(ring, block)?, self.left(ring, std::slice::from_ref(&block.modulus))?);
        let moved = matrix::mul(ring, &matrix::transpose(&Quotient::new(ring, &modulus[0]).companion()), &gram);
        Some(matrix::mul(ring, &matrix::inverse(ring, &gram)?, &moved))
    }
}
