//! Compares a quadric with a sum of squares, where P has a known inverse V.
//!
//! Let F and Pᵀ·C·P be twice their symmetric matrices. The second is a sum over the blocks, whose denominators are in
//! general long and unrelated. But the two are equal if and only if Vᵀ·F = C·P, and there no row mixes blocks.

#![expect(clippy::arithmetic_side_effects, reason = "sums of indices and lengths of lists that are in memory")]

use diag_check::internal::{Algebra, Difference, Result, at, at_mut, size};

use super::Form;
use crate::arithmetic::matrix::{Entries, Matrix, Vector};
use crate::arithmetic::monomial::variable;
use crate::arithmetic::number::{Number, Ring};
use crate::arithmetic::powers::traces;

const TWO: Number = Number::Small(2);

/// The first monomial at which the terms differ from the sum. A block is its polynomial and its weight.
pub(super) fn difference(
    ring: &Ring,
    form: &Form,
    blocks: &[(&[Number], Vec<Number>)],
    p: &Matrix,
    inverse: &Matrix,
) -> Result<Difference> {
    let (f, columns) = (doubled(ring, form, p.width)?, &inverse.transpose(ring)?.rows);
    let (mut weights, mut first) = (weights(ring, blocks)?.into_iter(), None::<usize>);
    // The rows of Vᵀ·Δ, for the difference Δ of the two matrices. They are 0 in a column only if Δ is.
    let mut unequal = Vec::new();
    for (i, column) in columns.iter().enumerate() {
        let sides = [f.after(ring, column)?, p.combination(ring, &weights.next().unwrap_or_default())?];
        if let Some(j) = sides[0].difference(ring, &sides[1])? {
            first = Some(first.map_or(j, |first| first.min(j)));
            unequal.push((i, sides));
        }
    }
    let Some(a) = first else { return Ok(None) };
    // Δ is symmetric, so its first row that is not 0 is row a, and Δ = Pᵀ·Vᵀ·Δ.
    for b in a..p.width {
        let term = |(i, [left, right]): &(usize, [Vector; 2])| {
            ring.mul(&at(&p.rows, *i)?.get(ring, b)?, &ring.sub(&left.get(ring, a)?, &right.get(ring, a)?)?)
        };
        if !ring.sum(unequal.iter().map(term))?.is_zero() {
            let [a, b] = [a, b].map(variable);
            return Ok(Some(if a == b { vec![(a, 2)] } else { vec![(a, 1), (b, 1)] }));
        }
    }
    fail!(Wrong, "the sum of squares differs from the form")
}

/// F. The terms descend, so the indices of each row increase.
fn doubled(ring: &Ring, form: &Form, n: usize) -> Result<Matrix> {
    let mut rows = vec![Entries::new(); n];
    for (monomial, x) in &form.terms {
        match **monomial {
            [(i, _)] => at_mut(&mut rows, size(i))?.push((size(i), ring.mul(x, &TWO)?)),
            [(i, _), (j, _)] => {
                at_mut(&mut rows, size(i))?.push((size(j), x.clone()));
                at_mut(&mut rows, size(j))?.push((size(i), x.clone()));
            }
            _ => return fail!(Shape, "a term does not have degree 2"),
        }
    }
    Matrix::from_entries(ring, n, rows)
}

/// The rows of C, which has 2·Tr(c·θᵃ⁺ᵇ) for the rows a and b of a block.
fn weights(ring: &Ring, blocks: &[(&[Number], Vec<Number>)]) -> Result<Vec<Entries>> {
    let mut rows = Vec::new();
    for (m, weight) in blocks {
        let (start, k) = (rows.len(), m.len().saturating_sub(1));
        ring.meter.keep([size_of::<(usize, Number)>(), k, k])?;
        let traces = traces(ring, m, weight, (2 * k).saturating_sub(1))?;
        let traces = traces.iter().map(|x| ring.mul(x, &TWO)).collect::<Result<Vec<_>>>()?;
        rows.extend(traces.windows(k.max(1)).map(|window| (start..).zip(window.iter().cloned()).collect()));
    }
    Ok(rows)
}
