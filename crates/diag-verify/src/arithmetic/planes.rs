//! Dot products in machine integers, for vectors that are nearly dense.
//!
//! Each integer is cut into signed limbs of 56 bits. A plane holds one limb of one coordinate of every entry.

#![expect(
    clippy::arithmetic_side_effects,
    reason = "`MOST_PRODUCTS` bounds the sums, and a lease comes before each product of sizes"
)]

use std::ops::Range;

use diag_check::internal::{Result, at_mut};
use num_bigint::{BigInt, Sign};

use crate::arithmetic::integer::{from_words, split_word};
use crate::arithmetic::number::{Number, Ring};
use crate::meter::Lease;
use crate::threads;

const LIMB_BITS: usize = 56;
const LIMB_MASK: u128 = (1 << LIMB_BITS) - 1;
/// A product of limbs is below 2¹¹² in size. So a sum of this many is below 2¹²⁶.
const MOST_PRODUCTS: usize = 1 << 14;
/// With fewer entries the plain product is as fast. So it is with more limbs, sooner if there are few entries.
const FEWEST_ENTRIES: usize = 6;
const MOST_LIMBS: usize = 512;
const LIMBS_PER_ENTRY: usize = 12;

pub(crate) struct Planes {
    limbs: Layout<Vec<i64>>,
    _memory: Lease,
}

/// A view of [`Planes`], which threads can share.
pub(crate) type Limbs<'a> = Layout<&'a [i64]>;

#[derive(Clone, Copy)]
pub(crate) struct Layout<T> {
    /// The index of the first entry.
    start: usize,
    /// The length of a plane.
    width: usize,
    /// The number of coordinates that any entry has.
    coordinates: usize,
    /// The number of planes for each coordinate.
    depth: usize,
    planes: T,
}

impl Planes {
    /// Cuts up integral entries, if that pays.
    pub(crate) fn new(ring: &Ring, entries: &[(usize, Number)]) -> Result<Option<Self>> {
        let [(start, _), .., (end, _)] = *entries else { return Ok(None) };
        let width = end - start + 1;
        let depths = entries.iter().map(|(_, x)| x.bits().div_ceil(LIMB_BITS));
        let (depth, total) = depths.fold((1, 0), |(most, total), own| (own.max(most), own.saturating_add(total)));
        let most_limbs = MOST_LIMBS.min(LIMBS_PER_ENTRY.saturating_mul(entries.len()));
        // Gaps and short entries are padded with zeros.
        let is_full = width <= 4 * entries.len() && depth / 4 <= total / entries.len() + 4;
        if entries.len() < FEWEST_ENTRIES || depth > most_limbs || !is_full {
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
                // The lowest `count` bits of `bits` are the next ones of the integer.
                let (mut words, mut bits, mut count) = (integer.iter_u64_digits(), 0u128, 0);
                for plane in coordinate * depth..(coordinate + 1) * depth {
                    if count < LIMB_BITS {
                        (bits, count) = (bits | u128::from(words.next().unwrap_or(0)) << count, count + 64);
                    }
                    let limb = i64::try_from(bits & LIMB_MASK).unwrap_or(0);
                    (bits, count) = (bits >> LIMB_BITS, count - LIMB_BITS);
                    *at_mut(&mut limbs, plane * width + index - start)? =
                        if integer.sign() == Sign::Minus { -limb } else { limb };
                }
            }
        }
        Ok(Some(Self { limbs: Layout { start, width, coordinates, depth, planes: limbs }, _memory }))
    }

    /// The entries, with an offset added to each index.
    #[inline]
    pub(crate) fn moved(&self, offset: usize) -> Limbs<'_> {
        let Layout { start, width, coordinates, depth, ref planes } = self.limbs;
        Limbs { start: start + offset, width, coordinates, depth, planes }
    }

    /// The dot product, unless its sums could overflow.
    #[inline]
    pub(crate) fn dot(&self, ring: &Ring, other: Limbs) -> Result<Option<Number>> {
        let own = self.moved(0);
        let Some(cost) = own.cost(&other) else { return Ok(None) };
        ring.meter.charge([cost])?;
        let long = || number(ring, own.dot(&other, &ring.slots));
        own.short_dot(&other).map_or_else(long, |sum| Ok(Number::Small(sum))).map(Some)
    }

    /// The dot products with all the others that have planes, on several threads. None is made unless that pays.
    pub(crate) fn dots<'a>(
        &self,
        ring: &Ring,
        others: impl Iterator<Item = Option<Limbs<'a>>> + Clone,
    ) -> Result<Vec<Option<Number>>> {
        let (own, slots) = (self.moved(0), &ring.slots);
        let others = others.map(|other| other.and_then(|it| Some((it, own.cost(&it)?))));
        let work = others.clone().flatten().map(|(_, cost)| cost).fold(0, usize::saturating_add);
        if !threads::pay_off(work) {
            return Ok(Vec::new());
        }
        ring.meter.charge([work])?;
        let depths = others.clone().flatten().map(|(it, _)| (it.depth + own.depth + 6) * it.coordinates);
        ring.meter.has_room([8, own.coordinates, depths.fold(0, usize::saturating_add)])?;
        let sums = threads::map(&Vec::from_iter(others), work, |other| other.map(|(it, _)| own.dot(&it, slots)));
        sums.into_iter().map(|sums| sums.map(|sums| number(ring, sums)).transpose()).collect()
    }
}

/// The sum of each slot's monomial times its integer.
fn number(ring: &Ring, sums: Vec<BigInt>) -> Result<Number> {
    if sums.len() == 1 { ring.fraction(sums, BigInt::ONE) } else { ring.collect_slots(&sums, &BigInt::ONE) }
}

impl Limbs<'_> {
    /// The indices that both have.
    #[inline]
    fn overlap(&self, other: &Self) -> Range<usize> {
        self.start.max(other.start)..(self.start + self.width).min(other.start + other.width)
    }

    /// The work of the dot product, unless its sums could overflow.
    #[inline]
    fn cost(&self, other: &Self) -> Option<usize> {
        let (width, pairs) = (self.overlap(other).len(), self.coordinates * other.coordinates);
        let products = if width == 0 { 10 } else { (self.depth * other.depth).saturating_mul(width + 10) };
        (width <= MOST_PRODUCTS).then_some(products.saturating_mul(pairs))
    }

    /// The entries of one plane at these indices.
    #[inline]
    fn plane(&self, plane: usize, indices: &Range<usize>) -> &[i64] {
        let first = plane * self.width + (indices.start - self.start);
        self.planes.get(first..first + indices.len()).unwrap_or_default()
    }

    /// The dot product, where it needs no long integer.
    #[inline]
    fn short_dot(&self, other: &Self) -> Option<i128> {
        let indices = self.overlap(other);
        let dot = |i, j| plane_dot(self.plane(i, &indices), other.plane(j, &indices));
        match (self.coordinates * other.coordinates, self.depth + other.depth) {
            _ if indices.is_empty() => Some(0),
            (1, 2) => Some(dot(0, 0)),
            (1, 3) => dot(self.depth - 1, other.depth - 1).checked_mul(1 << LIMB_BITS)?.checked_add(dot(0, 0)),
            _ => None,
        }
    }

    /// The dot product, as an integer for each slot of the ring up to the last that it can have.
    fn dot(&self, other: &Self, slots: &[usize]) -> Vec<BigInt> {
        let (indices, length) = (self.overlap(other), self.depth + other.depth + 2);
        let [own, others] = [self, other].map(|it| slots.get(..it.coordinates).unwrap_or(slots));
        let last = [own, others].map(|slots| slots.iter().max().unwrap_or(&0));
        let mut positions = vec![0i128; (last[0] + last[1] + 1) * length];
        // Two planes add less than 2⁷¹ to each of two positions. A position gets fewer than 2¹⁷ such parts.
        for (a, b) in own.iter().enumerate().flat_map(|a| others.iter().enumerate().map(move |b| (a, b))) {
            for j in (0..other.depth).take_while(|_| !indices.is_empty()) {
                let (plane, mut high) = (other.plane(b.0 * other.depth + j, &indices), 0);
                let positions = positions.iter_mut().skip((a.1 + b.1) * length + j).take(self.depth + 1);
                for (i, position) in positions.enumerate() {
                    let sum =
                        if i < self.depth { plane_dot(self.plane(a.0 * self.depth + i, &indices), plane) } else { 0 };
                    *position += (sum & LIMB_MASK.cast_signed()) + high;
                    high = sum >> LIMB_BITS;
                }
            }
        }
        positions.chunks(length).map(assemble).collect()
    }
}

/// The sum of the values times 1, 2⁵⁶, 2¹¹², … Its size must be below the power after the last.
fn assemble(positions: &[i128]) -> BigInt {
    let step = |(carry, any): (i128, i128), x: &i128| ((carry + x) >> LIMB_BITS, any | (carry + x));
    let (top, any) = positions.iter().fold((0, 0), step);
    if any & LIMB_MASK.cast_signed() == 0 {
        return BigInt::ZERO;
    }
    let is_negative = top < 0;
    let (mut words, mut carry, mut bits, mut count) = (Vec::with_capacity(positions.len()), 0i128, 0u128, 0);
    for x in positions {
        carry += if is_negative { -x } else { *x };
        (bits, count) = (bits | (carry.cast_unsigned() & LIMB_MASK) << count, count + LIMB_BITS);
        carry >>= LIMB_BITS;
        if count >= 64 {
            let (low, high) = split_word(bits);
            words.push(low);
            (bits, count) = (high.into(), count - 64);
        }
    }
    words.push(split_word(bits).0);
    while words.pop_if(|top| *top == 0).is_some() {}
    if is_negative { -from_words(&words) } else { from_words(&words) }
}

/// The caller rules out wrapping. With two sums, a product need not wait for the carry of the one before.
#[inline]
pub(crate) fn plane_dot(a: &[i64], b: &[i64]) -> i128 {
    let step = |sum: i128, a: i64, b: i64| sum.wrapping_add(i128::from(a).wrapping_mul(b.into()));
    let pairs = a.as_chunks().0.iter().zip(b.as_chunks().0);
    let whole = 2 * pairs.len();
    let (even, odd) = pairs.fold((0, 0), |(even, odd), (&[a0, a1], &[b0, b1])| (step(even, a0, b0), step(odd, a1, b1)));
    a.get(whole).zip(b.get(whole)).map_or(even, |(&a, &b)| step(even, a, b)).wrapping_add(odd)
}
