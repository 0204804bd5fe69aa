//! Shows a claim of diagonal dominance in machine integers, where it holds with some room.
//!
//! Row i is multiplied by its scale and by one power of two, and each entry is replaced by an integer that is less
//! than [`ERROR`] away. The claim must then hold with the worst case of those errors. If it does not, that decides
//! nothing, and the exact definition is used.

#![expect(clippy::arithmetic_side_effects, reason = "the constants below bound each sum and product")]

use diag_check::internal::{Dominance, Result, at, at_mut};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::arithmetic::integer::{product_cost, words};
use crate::arithmetic::matrix::Vector;
use crate::arithmetic::number::{Number, Ring};
use crate::arithmetic::planes::plane_dot;

/// With these, a product of two rows is at most 2¹²⁵, and its error at most 2⁸⁵.
const LARGEST_ENTRY: i64 = 1 << 44;
const LARGEST_WEIGHT: i64 = 1 << 16;
const LONGEST_ROW: usize = 1 << 20;
const ERROR: i128 = 3;
/// The power of two brings the diagonal to about this many bits.
const DIAGONAL_BITS: i128 = 80;

/// Whether the claim is sure to hold.
pub(super) fn surely_holds(ring: &Ring, claim: &Dominance<Ring>) -> Result<bool> {
    Ok(Rounded::new(ring, claim)?.map(|rounded| rounded.holds(claim.side.is_lt())).transpose()?.unwrap_or(false))
}

struct Rounded {
    /// The real parts of a row, then any imaginary parts.
    rows: Vec<Vec<i64>>,
    weights: Vec<i64>,
    is_complex: bool,
    /// Less than 1 below the scaled diagonal.
    diagonal: Vec<i128>,
}

impl Rounded {
    /// `None` for a sparse matrix, or where a number is too large.
    fn new(ring: &Ring, claim: &Dominance<Ring>) -> Result<Option<Self>> {
        let (count, width) = (claim.diagonal.len(), claim.weights.len());
        let entries = || claim.blocks.iter().flat_map(|block| &block.rows).flat_map(|row| &row.numerators);
        let length = width.saturating_mul(claim.blocks.len());
        let small = |x: &Number| x.rational()?.to_i64().filter(|x| (1..=LARGEST_WEIGHT).contains(x));
        if length > LONGEST_ROW || count.saturating_mul(length) / 16 > entries().count() {
            return Ok(None);
        }
        let Some(weights) = claim.weights.iter().map(small).collect::<Option<Vec<_>>>() else { return Ok(None) };
        let is_complex = entries().any(|(_, x)| x.coordinates() > 1);
        let parts = 1 + usize::from(is_complex);
        ring.meter.charge([parts, parts, count + 40, count, length / 2 + 10])?;
        ring.meter.has_room([8, parts, count + 3, length])?;

        let scaled = |(t, w)| ring.mul(t, &ring.mul(w, w)?);
        let diagonal = claim.diagonal.iter().zip(claim.scales).map(scaled).collect::<Result<Vec<_>>>()?;
        let fractions = Vec::from_iter(diagonal.iter().map(|t| (t.rational().unwrap_or_default(), t.denominator())));
        let bits = fractions.iter().map(|(top, bottom)| i128::from(top.bits()) - i128::from(bottom.bits())).max();
        let shift = (DIAGONAL_BITS - bits.unwrap_or(0)) / 2;
        let mut rounded = Self {
            rows: Vec::new(),
            weights: weights.repeat(parts * claim.blocks.len()),
            is_complex,
            diagonal: Vec::new(),
        };
        for (i, (top, bottom)) in fractions.iter().enumerate() {
            let Some(t) = floor(ring, top, bottom, 2 * shift)? else { return Ok(None) };
            let (scale, mut row) = (at(claim.scales, i)?.rational().unwrap_or_default(), vec![0; parts * length]);
            for (number, block) in claim.blocks.iter().enumerate() {
                let place = |part: usize, j: usize| part * length + number * width + j;
                if !round(ring, at(&block.rows, i)?, &scale, shift, &mut row, place)? {
                    return Ok(None);
                }
            }
            rounded.rows.push(row);
            rounded.diagonal.push(t);
        }
        Ok(Some(rounded))
    }

    fn holds(&self, is_negated: bool) -> Result<bool> {
        let weighted = |row: &[i64]| Vec::from_iter(row.iter().zip(&self.weights).map(|(x, weight)| x * weight));
        let total = |row: &[i64]| row.iter().map(|x| i128::from(x.abs())).sum::<i128>();
        // Σ w·(a + δ)·(b + ε) differs from Σ w·a·b by less than ERROR·Σ w·(|a| + |b| + ERROR).
        let sizes = Vec::from_iter(self.rows.iter().map(|row| total(&weighted(row))));
        let (constant, mut needed) = (ERROR * total(&self.weights), vec![1i128; self.rows.len()]);
        let mut room = Vec::new();
        for (i, (row, t)) in self.rows.iter().zip(&self.diagonal).enumerate() {
            let own = weighted(row);
            let (re, im) = own.split_at_checked(own.len() / 2).unwrap_or_default();
            let turned = self.is_complex.then(|| Vec::from_iter(im.iter().map(|x| -x).chain(re.iter().copied())));
            for (j, other) in self.rows.iter().enumerate().skip(i) {
                let (product, error) = (plane_dot(&own, other), ERROR * (at(&sizes, i)? + at(&sizes, j)? + constant));
                let size = if i == j {
                    room.push(if is_negated { t.saturating_sub(product) } else { product.saturating_sub(*t) });
                    error
                } else {
                    product.abs() + error + turned.as_ref().map_or(0, |turned| plane_dot(turned, other).abs() + error)
                };
                for k in [i, j] {
                    *at_mut(&mut needed, k)? = at(&needed, k)?.saturating_add(size);
                }
            }
        }
        Ok(room.len() == needed.len() && room.iter().zip(&needed).all(|(room, needed)| room > needed))
    }
}

/// 2ˢʰⁱᶠᵗ·top/bottom, rounded down, if it fits.
fn floor(ring: &Ring, top: &BigInt, bottom: &BigInt, shift: i128) -> Result<Option<i128>> {
    let Ok(places) = usize::try_from(shift.unsigned_abs()) else { return Ok(None) };
    ring.meter.charge([3, product_cost(words(top) + places / 64, words(bottom) + places / 64)])?;
    Ok(if shift < 0 { top.div_floor(&(bottom << places)) } else { (top << places).div_floor(bottom) }.to_i128())
}

/// Writes 2ˢʰⁱᶠᵗ·scale times each part of each entry to its place, and says whether all fit.
///
/// With y = 2ᵖ·(y′ + θ) and the factor 2⁻ᵖ⁻⁶⁴·(m + φ), the product is 2⁻⁶⁴·(y′·m + y′·φ + θ·(m + φ)). The second term is at
/// most 1/4, the third is below 1, and so is the loss in rounding the first.
fn round(
    ring: &Ring,
    vector: &Vector,
    scale: &BigInt,
    shift: i128,
    row: &mut [i64],
    place: impl Fn(usize, usize) -> usize,
) -> Result<bool> {
    let p = vector.numerators.iter().map(|(_, x)| x.bits()).max().unwrap_or(0).saturating_sub(62);
    let factor = floor(ring, scale, &vector.denominator, shift + 64 + i128::try_from(p).unwrap_or(0))?;
    let Some(m) = factor.filter(|&m| p == 0 || m < 1 << 64) else { return Ok(vector.numerators.is_empty()) };
    let mut write = |index, y: Option<i128>| {
        let entry = y.and_then(|y| y.checked_mul(m)).and_then(|product| i64::try_from(product >> 64).ok());
        let entry = entry.filter(|entry| (-LARGEST_ENTRY..=LARGEST_ENTRY).contains(entry));
        row.get_mut(index).zip(entry).map(|(slot, entry)| *slot = entry).is_some()
    };
    Ok(vector.numerators.iter().all(|(j, x)| match x {
        Number::Small(y) => write(place(0, *j), Some(y >> p.min(127))),
        Number::Large(_) => {
            x.numerators().iter().enumerate().all(|(part, y)| write(place(part, *j), (y >> p).to_i128()))
        }
    }))
}
