//! Slices: sums of Hessians at points, from a form's own coefficients.

#![expect(clippy::arithmetic_side_effects, reason = "exponents are from 1 to the degree, and coordinates have 32 bits")]

use diag_check::internal::{Monomial, Point, Result, at_mut, size};

use super::Form;
use crate::arithmetic::matrix::{ENTRY_BYTES, Matrix};
use crate::arithmetic::monomial::Map;
use crate::arithmetic::number::{Number, ONE, Ring, ZERO};

/// The sum of the Hessians of forms in n variables, each at its point.
pub(super) fn sum(ring: &Ring, n: usize, points: &[(&Form, &Point)]) -> Result<Matrix> {
    let (mut rows, mut memory) = (vec![Map::<usize, Number>::default(); n], ring.meter.lease([ENTRY_BYTES, n])?);
    for (form, point) in points {
        for ((i, j), x) in hessian(ring, form, n, point)? {
            for (row, column) in [(i, j), (j, i)].into_iter().take(if i == j { 1 } else { 2 }) {
                let row = at_mut(&mut rows, size(row))?;
                if !row.contains_key(&size(column)) {
                    memory.grow([2, ENTRY_BYTES])?;
                }
                ring.add_mul(row.entry(size(column)).or_insert(ZERO), &x, &ONE)?;
            }
        }
    }
    let sorted = |row: Map<usize, Number>| {
        let mut entries: Vec<_> = row.into_iter().collect();
        entries.sort_unstable_by_key(|(index, _)| *index);
        entries
    };
    Matrix::from_entries(ring, n, rows.into_iter().map(sorted))
}

/// The entries i ≤ j of the Hessian at a point.
///
/// With 1 put for each coordinate that is 0, ∂ᵢ∂ⱼ of a term is a multiple of its value over xᵢ·xⱼ. It counts
/// only if no factor that is really 0 remains.
fn hessian(ring: &Ring, form: &Form, n: usize, point: &Point) -> Result<Map<(u32, u32), Number>> {
    ring.meter.charge([n / 4 + 10 * point.len()])?;
    let mut coordinates = vec![0; n];
    point.iter().try_for_each(|&(i, x)| at_mut(&mut coordinates, size(i)).map(|it| *it = x))?;
    let coordinate = |i: u32| coordinates.get(size(i)).map_or(0, |&x| i128::from(x));
    let (mut sums, mut powers, mut memory) = (Map::default(), Map::default(), ring.meter.lease([0])?);
    let mut times_power = |value: Number, &(i, exponent): &(u32, u32)| {
        if coordinate(i) == 0 {
            return Ok(value);
        }
        let power = powers.entry((i, exponent)).or_insert(ZERO);
        if power.is_zero() {
            *power = ring.pow(&Number::Small(coordinate(i)), exponent.into())?;
        }
        ring.mul(&value, power)
    };
    for (monomial, coefficient) in &form.terms {
        ring.meter.charge([5, monomial.len()])?;
        let zeros: u32 = monomial.iter().filter(|(i, _)| coordinate(*i) == 0).map(|(_, exponent)| exponent).sum();
        if zeros > 2 {
            continue;
        }
        let value = match machine_value(monomial, &coordinates) {
            Some(value) => ring.mul(coefficient, &Number::Small(value.into()))?,
            None => monomial.iter().try_fold(coefficient.clone(), &mut times_power)?,
        };
        ring.meter.charge([10, monomial.len(), monomial.len()])?;
        let (before, is_zero) = (sums.len(), |i| u32::from(zeros > 0 && coordinate(i) == 0));
        ring.meter.has_room([ENTRY_BYTES, monomial.len(), monomial.len()])?;
        for (position, &(i, a)) in monomial.iter().enumerate() {
            for &(j, b) in monomial.iter().skip(position) {
                let factor = i128::from(u64::from(a) * u64::from(b - u32::from(i == j)));
                if factor != 0 && is_zero(i) + is_zero(j) == zeros {
                    ring.add_mul(sums.entry((i, j)).or_insert(ZERO), &value, &Number::Small(factor))?;
                }
            }
        }
        memory.grow([3, ENTRY_BYTES, sums.len() - before])?;
    }
    for ((i, j), sum) in &mut sums {
        let divisor = [*i, *j].map(coordinate).into_iter().filter(|&x| x != 0).product::<i128>();
        let quotient = ring.cancel(&ring.mul(sum, &Number::Small(divisor.signum()))?, &divisor.abs().into())?;
        *sum = ring.over(&quotient, &form.denominator)?;
    }
    Ok(sums)
}

/// The value of a monomial with 1 put for each coordinate that is 0, if it has 64 bits.
fn machine_value(monomial: &Monomial, coordinates: &[i32]) -> Option<i64> {
    monomial.iter().try_fold(1, |value: i64, &(i, exponent)| {
        let x = i64::from(*coordinates.get(size(i))?);
        let x = if x == 0 { 1 } else { x };
        value.checked_mul(if exponent == 1 { x } else { x.checked_pow(exponent)? })
    })
}
