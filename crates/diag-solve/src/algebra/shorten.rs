//! LLL reduction that takes its decisions in floats, for lattices that are too large for [`super::lattice`].
//!
//! The rows stay exact, so rounding can only leave them longer. Only operations that IEEE 754 fixes are used, so the
//! result is the same on every machine.

use malachite_base::num::arithmetic::traits::SubMulAssign;
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::integer::Integer;

use crate::Error;
use crate::work::Work;

/// Lovász's factor.
const GAIN: f64 = 0.99;

/// A row whose squared length has shrunk this much has lost bits, and is rounded again.
const SHRUNK: f64 = 1.0 / 256.0;

/// 2ᵉ, as far as a double reaches.
fn power_of_two(e: i64) -> f64 {
    if e < -1022 { 0.0 } else { f64::from_bits(((e.min(1023) + 1023) as u64) << 52) }
}

/// ⌊log₂|x|⌋, for a double that is not tiny.
pub fn exponent_of(x: f64) -> i64 {
    (x.abs().to_bits() >> 52) as i64 - 1023
}

/// Doubles below 1, and the exponent of the power of two that takes them to the row.
pub fn rounded(row: &[Integer]) -> (Vec<f64>, i64) {
    let exponent = row.iter().map(SignificantBits::significant_bits).max().unwrap_or(0) as i64;
    let double = |x: &Integer| {
        let limbs = x.unsigned_abs_ref().as_limbs_asc().iter().enumerate().rev().take(2);
        let size: f64 = limbs.map(|(i, &limb)| limb as f64 * power_of_two(64 * i as i64 - exponent)).sum();
        if *x < 0 { -size } else { size }
    };
    (row.iter().map(double).collect(), exponent)
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, last_a), (b, last_b)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let sums = a.iter().zip(b).fold([0.0; 4], |sums, (a, b)| std::array::from_fn(|i| sums[i] + a[i] * b[i]));
    sums.iter().sum::<f64>() + last_a.iter().zip(last_b).map(|(x, y)| x * y).sum::<f64>()
}

fn subtract(row: &mut [f64], multiple: f64, other: &[f64]) {
    row.iter_mut().zip(other).for_each(|(x, y)| *x -= multiple * y);
}

/// A row in the orthonormal basis of the rows up to it, in units of 2 to the `exponent`.
struct Orthogonal {
    coordinates: Vec<f64>,
    exponent: i64,
    direction: Vec<f64>,
}

/// About the work of reducing k rows of this length, where the numbers have this many bits more than they need.
pub fn cost(k: usize, length: usize, bits: f64) -> f64 {
    swaps(k, bits) * (k * length) as f64 * (4.0 + bits / 200.0)
}

fn swaps(k: usize, bits: f64) -> f64 {
    k as f64 * (4.0 * bits + k as f64)
}

/// Shortens independent rows, by the length of their first `measured` entries. The others are carried along.
pub fn shorten(work: &Work, rows: &mut [Vec<Integer>], measured: usize) -> Result<(), Error> {
    let bits = rows.iter().flatten().map(SignificantBits::significant_bits).max().unwrap_or(0);
    let mut done: Vec<Orthogonal> = Vec::new();
    // Each exchange lowers the product of the Gram determinants. The bound is for rounding that would undo that.
    for _ in 0..(8.0 * rows.len() as f64 * swaps(rows.len(), bits as f64)) as u64 {
        let k = done.len();
        if k == rows.len() {
            break;
        }
        work.report("reducing a lattice")?;
        let own = reduce_size(&mut rows[..=k], &done, measured);
        let (mut place, mut square) = (k, own.coordinates[k] * own.coordinates[k]);
        while let Some(before) = place.checked_sub(1).map(|j| &done[j]) {
            square += own.coordinates[place - 1] * own.coordinates[place - 1];
            let height = before.coordinates[place - 1] * power_of_two(before.exponent - own.exponent);
            if square >= GAIN * height * height {
                break;
            }
            place -= 1;
        }
        rows[place..=k].rotate_right(1);
        done.truncate(place);
        if place == k && own.coordinates[k] == 0.0 {
            break;
        }
        done.extend((place == k).then_some(own));
    }
    Ok(())
}

/// Subtracts from the last row the multiples of the others that leave it shortest.
fn reduce_size(rows: &mut [Vec<Integer>], done: &[Orthogonal], measured: usize) -> Orthogonal {
    let (others, last) = rows.split_at_mut(done.len());
    loop {
        let (mut rest, exponent) = rounded(&last[0][..measured]);
        let before = dot(&rest, &rest);
        let mut coordinates = Vec::with_capacity(done.len() + 1);
        for other in done {
            coordinates.push(dot(&rest, &other.direction));
            subtract(&mut rest, coordinates[coordinates.len() - 1], &other.direction);
        }
        for (j, (other, row)) in done.iter().zip(others.iter()).enumerate().rev() {
            let (ratio, shift) = (coordinates[j] / other.coordinates[j], exponent - other.exponent);
            // The multiple is a whole double times 2 to the `excess`.
            let excess = (exponent_of(ratio) + shift - 50).max(0);
            let multiple = ratio * power_of_two(shift - excess);
            if multiple.abs() > 0.51 && multiple.is_finite() {
                subtract(&mut coordinates, multiple.round() * power_of_two(excess - shift), &other.coordinates);
                subtract_exactly(&mut last[0], multiple.round() as i64, excess, row);
            }
        }
        let height = dot(&rest, &rest).sqrt();
        coordinates.push(height);
        if dot(&coordinates, &coordinates) >= SHRUNK * before || !is_shorter(&last[0][..measured], exponent) {
            return Orthogonal { coordinates, exponent, direction: rest.iter().map(|x| x / height).collect() };
        }
    }
}

/// That this holds each time ends the rounds of a size reduction.
fn is_shorter(row: &[Integer], bits: i64) -> bool {
    row.iter().all(|x| (x.significant_bits() as i64) < bits)
}

fn subtract_exactly(row: &mut [Integer], multiple: i64, shift: i64, other: &[Integer]) {
    let pairs = row.iter_mut().zip(other);
    match (multiple, shift) {
        (1, 0) => pairs.for_each(|(x, y)| *x -= y),
        (-1, 0) => pairs.for_each(|(x, y)| *x += y),
        (_, 0) => pairs.for_each(|(x, y)| x.sub_mul_assign(Integer::from(multiple), y)),
        _ => pairs.for_each(|(x, y)| *x -= (y * Integer::from(multiple)) << shift),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::lattice::Lattice;
    use crate::algebra::{Random, matrix, words};

    #[test]
    fn it_does_as_well_as_the_exact_reduction_and_carries_the_change_along() {
        let mut random = Random::new(2);
        for (k, steps) in [(1, 0), (2, 300), (5, 200), (12, 150)] {
            let short: Vec<Vec<_>> =
                (0..k).map(|_| random.integers(k + 3, 9).into_iter().map(Integer::from).collect()).collect();
            let mut skewed = short.clone();
            for step in 0..steps {
                let other = skewed[(step + 1 + random.word() as usize % (k - 1)) % k].clone();
                subtract_exactly(&mut skewed[step % k], random.integers(1, 999)[0].into(), 0, &other);
            }
            let unit = |i| (0..k).map(move |j| Integer::from(i == j));
            let mut rows: Vec<Vec<_>> = (0..k).map(|i| skewed[i].iter().cloned().chain(unit(i)).collect()).collect();
            shorten(&Work::new(0), &mut rows, k + 3).unwrap();
            let size =
                |rows: &[Vec<Integer>]| rows.iter().flat_map(|row| &row[..k + 3]).map(|x| x * x).sum::<Integer>();
            assert!(size(&rows) * Integer::from(4) <= size(&Lattice::reduce(short).rows) * Integer::from(5));
            for row in &rows {
                assert_eq!(matrix::combine(&words::Integers, &row[k + 3..], &skewed), row[..k + 3]);
            }
        }
    }
}
