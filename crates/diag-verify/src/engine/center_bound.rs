//! Bounds the dimension of the center of some slices, modulo a prime.

#![expect(clippy::arithmetic_side_effects, reason = "residues are below 2³², and the square of a size is checked")]

use std::rc::Rc;

use diag_check::internal::{Result, at, at_mut};

use crate::arithmetic::matrix::Matrix;
use crate::arithmetic::modular::{Prime, Row, Span, transpose, unit};

/// Whether the k×k matrices X with A·X symmetric for each slice A form a space of at most this dimension.
pub(super) fn is_at_most(prime: &Prime, k: usize, slices: &[Rc<Matrix>], dimension: usize) -> Result<bool> {
    ensure!(Limit: k.checked_mul(2 * k).is_some(), "a piece of size {k} is too large for this machine")?;
    let _memory = prime.meter.lease([16, k, k, slices.len() + 3])?;
    let slices = slices.iter().map(|a| prime.rows(a)).collect::<Result<Vec<_>>>()?;
    match cyclic(prime, &slices)? {
        Some(m) => among_polynomials(prime, &m, &slices, dimension),
        None => among_all(prime, k, &slices, dimension),
    }
}

/// M = A⁻¹·B for the first two slices, if it is cyclic. Every solution X commutes with M, and so is a polynomial in M.
///
/// Only one fixed vector is tried. A miss costs time, and changes no result.
fn cyclic(prime: &Prime, slices: &[Vec<Row>]) -> Result<Option<Vec<Row>>> {
    let [a, b, ..] = slices else { return Ok(None) };
    let Some(m) = prime.solve(a, b)? else { return Ok(None) };
    let v = std::iter::successors(Some(7 % prime.p), |x| Some((x * x + 1) % prime.p)).take(m.len()).collect();
    Ok((prime.rank(prime.orbit(v, &m)?)? == m.len()).then_some(m))
}

/// Whether the polynomials X = Σ aⱼ·Mʲ with every v·(C·X − Xᵀ·C) = 0 have at most this dimension.
fn among_polynomials(prime: &Prime, m: &[Row], slices: &[Vec<Row>], dimension: usize) -> Result<bool> {
    let (k, transposed, mut span) = (m.len(), transpose(m)?, Span::new(prime)?);
    for (v, c) in (0..k).flat_map(|i| slices.iter().skip(2).map(move |c| (unit(i, k), c))) {
        if span.rank() + dimension >= k {
            break;
        }
        let mut by_power = prime.orbit(prime.times(&v, c)?, m)?;
        for (row, other) in by_power.iter_mut().zip(prime.mul(&prime.orbit(v, &transposed)?, c)?) {
            prime.add_scaled(row, prime.p - 1, &other)?;
        }
        transpose(&by_power)?.into_iter().try_for_each(|equation| span.insert(equation))?;
    }
    Ok(span.rank() + dimension >= k)
}

/// Whether the matrices X with every (A·X)ᵢⱼ = (A·X)ⱼᵢ have at most this dimension.
fn among_all(prime: &Prime, k: usize, slices: &[Vec<Row>], dimension: usize) -> Result<bool> {
    let mut span = Span::new(prime)?;
    drop(prime.meter.lease([8, k * k, (k * k).saturating_sub(dimension)])?);
    for (a, i, j) in slices.iter().flat_map(|a| (0..k).flat_map(move |i| (0..i).map(move |j| (a, i, j)))) {
        if span.rank() + dimension >= k * k {
            break;
        }
        let mut equation = vec![0; k * k];
        for (l, (x, y)) in at(a, i)?.iter().zip(at(a, j)?).enumerate() {
            *at_mut(&mut equation, l * k + j)? = *x;
            *at_mut(&mut equation, l * k + i)? = (prime.p - y) % prime.p;
        }
        span.insert(equation)?;
    }
    Ok(span.rank() + dimension >= k * k)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::meter::Meter;

    fn prime() -> Prime {
        Prime::new(&Meter::unlimited(), 1009)
    }

    fn diagonal(entries: [u64; 6]) -> Vec<Row> {
        (0..6).map(|i| unit(i, 6).iter().map(|x| x * entries[i]).collect()).collect()
    }

    #[test]
    fn a_pencil_with_a_repeated_eigenvalue_is_not_cyclic() {
        let pencil = |b| cyclic(&prime(), &[diagonal([1; 6]), diagonal(b)]).unwrap();
        assert_eq!(pencil([1, 2, 3, 4, 5, 6]), Some(diagonal([1, 2, 3, 4, 5, 6])));
        assert_eq!(pencil([1, 2, 3, 4, 5, 5]), None);
    }

    #[test]
    fn equations_are_taken_until_there_are_enough() {
        let joining = |others: &[usize]| {
            let mut slice = diagonal([0; 6]);
            others.iter().for_each(|&j| (slice[0][j], slice[j][0]) = (1, 1));
            slice
        };
        // The last two slices join five of the six variables, which leaves two summands.
        let m = diagonal([1, 2, 3, 4, 5, 6]);
        let slices = [diagonal([1; 6]), m.clone(), joining(&[1, 2, 3]), joining(&[4])];
        assert_eq!([1, 2].map(|dimension| among_polynomials(&prime(), &m, &slices, dimension).unwrap()), [false, true]);
    }
}
