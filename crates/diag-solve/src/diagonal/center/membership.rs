//! The exact test whether H·X is symmetric.

use std::collections::{BTreeMap, HashMap};

use crate::Error;
use crate::algebra::Ring;
use crate::algebra::matrix::{self, Echelon};
use crate::field::residues::{Residues, modulo};
use crate::field::{self, Scalar, Scaled};
use crate::form::System;
use crate::modular::Context;
use crate::work::{self, product_cost};

const WHAT: &str = "checking an element of the center";

/// The matrices Hₘ with H = Σ m·Hₘ, for all forms, each up to a factor.
pub struct Hessians {
    coefficients: Vec<Scalar>,
    /// For each Hₘ its lower triangle: row, column, the index of a coefficient and a multiplier.
    matrices: Vec<Vec<[u32; 4]>>,
}

impl Hessians {
    pub fn new(context: Context, system: &System) -> Result<Self, Error> {
        let cubes: f64 = system.monomials().map(|monomial| (monomial.len() as f64).powi(3)).sum();
        context.work().charge(WHAT, 20.0 * cubes)?;
        let (mut coefficients, mut matrices, mut bytes) = (Vec::new(), Vec::<Vec<_>>::new(), 0);
        for form in &system.forms {
            let (mut numbers, mut rest) = (HashMap::new(), Vec::new());
            for (index, monomial) in (coefficients.len() as u32..).zip(form.terms.monomials()) {
                for (place, &(i, e)) in monomial.iter().enumerate() {
                    for &(j, other) in monomial[..=place].iter().filter(|&&(j, other)| j != i || other > 1) {
                        let lowered = monomial.iter().map(|&(v, own)| (v, own - u32::from(v == i) - u32::from(v == j)));
                        rest.clear();
                        rest.extend(lowered.filter(|power| power.1 > 0));
                        if !numbers.contains_key(&rest) {
                            numbers.insert(rest.clone(), matrices.len());
                            matrices.push(Vec::new());
                            bytes += 100 + 8 * rest.len();
                            context.work().hold(WHAT, bytes as f64)?;
                        }
                        matrices[numbers[&rest]].push([i, j, index, e * (other - u32::from(i == j))]);
                    }
                }
            }
            coefficients.extend(Scaled::of(&form.terms.coefficients).entries);
        }
        Ok(Self { coefficients, matrices })
    }

    /// Whether X is in the center. X is factored as U·W first, because elements of low rank are the common case.
    pub fn admit(&self, context: Context, x: &[Vec<Scalar>]) -> Result<bool, Error> {
        let (field, n) = (context.field(), x.len());
        if (0..n).all(|i| (0..n).all(|j| if i == j { x[i][j] == x[0][0] } else { x[i][j].is_empty() })) {
            return Ok(true);
        }
        let bits = field::bits(x.iter().flatten());
        let rank = modulo!(field, context.first_prime(), |ring| Some(Echelon::of(ring, ring.reduce_rows(x)?)?.rank()));
        let span = rank.filter(|&rank| rank <= n / 4).and_then(|_| Echelon::of(field, x.iter().cloned()));
        let (left, right) = if let Some(span) = span {
            (x.iter().map(|row| matrix::select(row, &span.pivots)).collect(), Some(super::primitive(field, &span.rows)))
        } else {
            (x.to_vec(), None)
        };
        let entries: usize = self.matrices.iter().map(Vec::len).sum();
        let cost =
            work::product([4, entries, left[0].len(), field.degree()]) * product_cost(context.bits() + bits, bits);
        context.work().charge(WHAT, cost)?;

        let symmetric = |entries: &Vec<[u32; 4]>| {
            let mut rows: BTreeMap<usize, Vec<Scalar>> = BTreeMap::new();
            for &[i, j, index, times] in entries {
                let value = field.mul(&self.coefficients[index as usize], &field.int(times.into()));
                for (i, j) in [(i, j), (j, i)].into_iter().take(if i == j { 1 } else { 2 }) {
                    let row = rows.entry(i as usize).or_insert_with(|| vec![field.zero(); left[0].len()]);
                    field.add_scaled(row, &value, &left[j as usize]);
                }
            }
            if let Some(right) = &right {
                rows.values_mut().for_each(|row| *row = matrix::combine(field, row, right));
            }
            let mirrored = |i: usize, j: usize, x: &Scalar| rows.get(&j).map_or(x.is_empty(), |other| other[i] == *x);
            rows.iter().all(|(&i, row)| row.iter().enumerate().all(|(j, x)| mirrored(i, j, x)))
        };
        Ok(!context.work().map_watched(WHAT, &self.matrices, cost, symmetric)?.contains(&false))
    }
}
