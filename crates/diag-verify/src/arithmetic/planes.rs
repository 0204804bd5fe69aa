//! Dot products in machine integers, for vectors that are nearly dense.
//!
//! Each integer is cut into signed limbs of 56 bits. A plane holds one limb of one coordinate of every entry.

#![expect(
    clippy::arithmetic_side_effects,
    reason = "`MOST_PRODUCTS` bounds the sums, and a lease comes before each product of sizes"
)]

use diag_check::internal::{Result, at_mut};
use num_bigint::{BigInt, Sign};

use crate::arithmetic::number::{Number, Ring};
use crate::meter::Lease;

const LIMB_BYTES: usize = 7;
const LIMB_BITS: usize = 8 * LIMB_BYTES;
const LIMB_MASK: u128 = (1 << LIMB_BITS) - 1;
/// A product of limbs is below 2¹¹² in size. So a sum of this many, with its carry, is below 2¹²⁷.
const MOST_PRODUCTS: usize = 1 << 14;
/// With fewer entries, or more limbs, the plain product is as fast.
const FEWEST_ENTRIES: usize = 6;
const MOST_LIMBS: usize = 64;

pub(crate) struct Planes {
    /// The index of the first entry.
    start: usize,
    /// The length of a plane.
    width: usize,
    /// The number of coordinates that any entry has.
    coordinates: usize,
    /// The number of planes for each coordinate.
    depth: usize,
    limbs: Vec<i64>,
    _memory: Lease,
}

impl Planes {
    /// Cuts up integral entries, if that pays.
    pub(crate) fn new(ring: &Ring, entries: &[(usize, Number)]) -> Result<Option<Self>> {
        let [(start, _), .., (end, _)] = *entries else { return Ok(None) };
        let width = end - start + 1;
        let depth = entries.iter().map(|(_, x)| x.bits()).fold(1, usize::max).div_ceil(LIMB_BITS);
        if entries.len() < FEWEST_ENTRIES || width > 4 * entries.len() || depth > MOST_LIMBS {
            return Ok(None);
        }
        let coordinates = entries.iter().map(|(_, x)| x.coordinates()).fold(1, usize::max);
        let _memory = ring.meter.lease([8, coordinates, depth, width])?;
        ring.meter.charge([4, coordinates, depth, width])?;
        let mut limbs = vec![0; coordinates * depth * width];
        for (index, entry) in entries {
            if let Number::Small(value) = entry {
                // It has at most three limbs.
                for plane in 0..depth.min(3) {
                    let limb = i64::try_from(value.unsigned_abs() >> (plane * LIMB_BITS) & LIMB_MASK).unwrap_or(0);
                    *at_mut(&mut limbs, plane * width + index - start)? = if *value < 0 { -limb } else { limb };
                }
                continue;
            }
            for (coordinate, integer) in entry.numerators().iter().enumerate() {
                let (sign, bytes) = integer.to_bytes_le();
                for (plane, bytes) in (coordinate * depth..).zip(bytes.chunks(LIMB_BYTES)) {
                    let limb = bytes.iter().rev().fold(0, |high, &byte| high * 256 + i64::from(byte));
                    *at_mut(&mut limbs, plane * width + index - start)? =
                        if sign == Sign::Minus { -limb } else { limb };
                }
            }
        }
        Ok(Some(Self { start, width, coordinates, depth, limbs, _memory }))
    }

    /// The dot product, unless its sums could overflow.
    pub(crate) fn dot(&self, ring: &Ring, other: &Self) -> Result<Option<Number>> {
        let width = self.width.min(other.width);
        if width * self.depth.min(other.depth) > MOST_PRODUCTS {
            return Ok(None);
        }
        ring.meter.charge([self.coordinates, other.coordinates, self.depth, other.depth, width + 10])?;
        if self.coordinates == 1 && other.coordinates == 1 {
            return self.integer_dot(ring, &self.limbs, other, &other.limbs).map(Some);
        }
        let mut sums = vec![BigInt::ZERO; ring.table.len()];
        for (a, i) in self.limbs.chunks(self.depth * self.width).zip(&ring.slots) {
            for (b, j) in other.limbs.chunks(other.depth * other.width).zip(&ring.slots) {
                *at_mut(&mut sums, i + j)? += self.integer_dot(ring, a, other, b)?.rational().unwrap_or_default();
            }
        }
        ring.collect_slots(&sums, &BigInt::ONE).map(Some)
    }

    /// The dot product of the planes `a` of one coordinate with the planes `b` of one of `other`.
    fn integer_dot(&self, ring: &Ring, a: &[i64], other: &Self, b: &[i64]) -> Result<Number> {
        let start = self.start.max(other.start);
        let sum_at = |position: usize| {
            let pairs = (position + 1).saturating_sub(other.depth)..self.depth.min(position + 1);
            let a = |i| plane(a, i, self.width, start - self.start);
            pairs.map(|i| plane_dot(a(i), plane(b, position - i, other.width, start - other.start))).sum::<i128>()
        };
        if self.depth + other.depth == 2 {
            return Ok(Number::Small(sum_at(0)));
        }
        if self.depth + other.depth == 3
            && let Some(sum) = sum_at(1).checked_mul(1 << LIMB_BITS).and_then(|high| high.checked_add(sum_at(0)))
        {
            return Ok(Number::Small(sum));
        }
        let (mut bytes, mut carry) = (Vec::with_capacity(LIMB_BYTES * (self.depth + other.depth) + 16), 0i128);
        for position in 0..self.depth + other.depth - 1 {
            carry += sum_at(position);
            bytes.extend_from_slice(carry.to_le_bytes().get(..LIMB_BYTES).unwrap_or_default());
            carry >>= LIMB_BITS;
        }
        bytes.extend_from_slice(&carry.to_le_bytes());
        ring.whole(BigInt::from_signed_bytes_le(&bytes))
    }
}

/// `MOST_PRODUCTS` rules out wrapping. With two sums, a product need not wait for the carry of the one before.
#[inline]
pub(crate) fn plane_dot(a: &[i64], b: &[i64]) -> i128 {
    let step = |sum: i128, a: i64, b: i64| sum.wrapping_add(i128::from(a).wrapping_mul(b.into()));
    let pairs = a.as_chunks().0.iter().zip(b.as_chunks().0);
    let whole = 2 * pairs.len();
    let (even, odd) = pairs.fold((0, 0), |(even, odd), (&[a0, a1], &[b0, b1])| (step(even, a0, b0), step(odd, a1, b1)));
    a.get(whole).zip(b.get(whole)).map_or(even, |(&a, &b)| step(even, a, b)).wrapping_add(odd)
}

/// One plane, without its first `skip` entries.
#[inline]
fn plane(limbs: &[i64], index: usize, width: usize, skip: usize) -> &[i64] {
    limbs.get(index * width + skip..(index + 1) * width).unwrap_or_default()
}
