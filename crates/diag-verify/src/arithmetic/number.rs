//! Exact arithmetic in the ring that the generators define.
//!
//! Fractions are not kept in lowest terms, because a gcd costs far more than a product.

#![expect(clippy::arithmetic_side_effects, reason = "sums of indices and lengths of lists that are in memory")]

use std::borrow::Cow;
use std::cell::Cell;
use std::rc::Rc;

use diag_check::internal::{Result, at, at_mut, size};
use diag_format::limits::DIGITS;
use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::arithmetic::integer::{product_cost, words};
use crate::meter::{Lease, Meter};

/// The cost of an operation on machine integers.
const SMALL_COST: usize = 10;
/// The cost of the allocations for any other number.
const LARGE_COST: usize = 100;

/// An element of the ring.
#[derive(Clone, Debug)]
pub(crate) enum Number {
    /// An integer. Its arithmetic is checked, and falls back on fractions. Zero is always small.
    Small(i128),
    Large(Rc<Fraction>),
}

pub(crate) const ZERO: Number = Number::Small(0);
pub(crate) const ONE: Number = Number::Small(1);
static UNIT: BigInt = BigInt::ONE;

#[derive(Debug)]
pub(crate) struct Fraction {
    /// One for each basis monomial, up to the last that is not 0.
    numerators: Vec<BigInt>,
    /// Positive.
    denominator: BigInt,
    _memory: Lease,
}

impl Number {
    pub(crate) fn is_zero(&self) -> bool {
        matches!(self, Self::Small(0))
    }

    pub(crate) fn numerators(&self) -> Cow<'_, [BigInt]> {
        match self {
            Self::Small(0) => Cow::Borrowed(&[]),
            Self::Small(value) => Cow::Owned(vec![BigInt::from(*value)]),
            Self::Large(fraction) => Cow::Borrowed(&fraction.numerators),
        }
    }

    /// How many coordinates there are, up to the last that is not 0.
    #[inline]
    pub(crate) fn coordinates(&self) -> usize {
        match self {
            Self::Small(value) => usize::from(*value != 0),
            Self::Large(fraction) => fraction.numerators.len(),
        }
    }

    pub(crate) fn denominator(&self) -> &BigInt {
        match self {
            Self::Small(_) => &UNIT,
            Self::Large(fraction) => &fraction.denominator,
        }
    }

    /// The numerator, if the number is rational.
    pub(crate) fn rational(&self) -> Option<BigInt> {
        if let Self::Small(value) = self {
            // A single word is stored without an allocation.
            return Some(i64::try_from(*value).map_or_else(|_| BigInt::from(*value), BigInt::from));
        }
        match &*self.numerators() {
            [] => Some(BigInt::ZERO),
            [numerator] => Some(numerator.clone()),
            _ => None,
        }
    }

    /// The length of the longest integer in it.
    #[inline]
    pub(crate) fn bits(&self) -> usize {
        size(match self {
            Self::Small(value) => u64::from(128 - value.unsigned_abs().leading_zeros()),
            Self::Large(x) => x.numerators.iter().map(BigInt::bits).fold(x.denominator.bits(), u64::max),
        })
    }
}

/// a·b, unless it overflows. Most factors have 64 bits, and their product needs no test.
#[inline]
fn checked_product(a: i128, b: i128) -> Option<i128> {
    match (i64::try_from(a), i64::try_from(b)) {
        (Ok(a), Ok(b)) => Some(i128::from(a).wrapping_mul(b.into())),
        _ => a.checked_mul(b),
    }
}

/// The multiplication of the ring, and the meter that pays for it.
pub(crate) struct Ring {
    pub(crate) meter: Rc<Meter>,
    /// The slot of each basis monomial. The product of two has the sum of their slots.
    pub(crate) slots: Vec<usize>,
    /// The nonzero coordinates of the monomial in each slot, times `table_denominator`.
    pub(crate) table: Vec<Vec<(usize, BigInt)>>,
    pub(crate) table_denominator: BigInt,
    /// Room for [`Ring::union`], all false between calls.
    pub(crate) marks: Cell<Vec<bool>>,
}

impl Ring {
    pub(crate) fn rationals(meter: Rc<Meter>) -> Self {
        let table = vec![vec![(0, BigInt::ONE)]];
        Self { meter, slots: vec![0], table, table_denominator: BigInt::ONE, marks: Cell::default() }
    }

    /// The same ring, on the same meter.
    pub(crate) fn copy(&self) -> Self {
        let (slots, table, table_denominator) =
            (self.slots.clone(), self.table.clone(), self.table_denominator.clone());
        Self { slots, table, table_denominator, ..Self::rationals(Rc::clone(&self.meter)) }
    }

    /// The dimension over Q.
    pub(crate) fn degree(&self) -> usize {
        self.slots.len()
    }

    /// The number with these coordinates over a positive denominator.
    pub(crate) fn fraction(&self, mut numerators: Vec<BigInt>, denominator: BigInt) -> Result<Number> {
        self.meter.charge([LARGE_COST + 10 * numerators.len()])?;
        while numerators.pop_if(|last| last.is_zero()).is_some() {}
        match (numerators.as_slice(), denominator.is_one()) {
            ([], _) => return Ok(ZERO),
            ([integer], true) if let Some(small) = integer.to_i128() => return Ok(Number::Small(small)),
            _ => {}
        }
        let length = numerators.iter().chain([&denominator]).map(words).sum::<usize>();
        let _memory = self.meter.lease([8, length + 6 * numerators.capacity() + 16])?;
        Ok(Number::Large(Rc::new(Fraction { numerators, denominator, _memory })))
    }

    pub(crate) fn whole(&self, value: BigInt) -> Result<Number> {
        self.fraction(vec![value], BigInt::ONE)
    }

    /// The basis monomial with this coordinate.
    pub(crate) fn monomial(&self, coordinate: usize) -> Result<Number> {
        self.fraction((0..=coordinate).map(|i| u8::from(i == coordinate).into()).collect(), BigInt::ONE)
    }

    /// The rational coefficient of a basis monomial in x.
    pub(crate) fn coordinate(&self, x: &Number, i: usize) -> Result<Number> {
        match x {
            Number::Small(_) => Ok(if i == 0 { x.clone() } else { ZERO }),
            Number::Large(x) => {
                let Some(numerator) = x.numerators.get(i) else { return Ok(ZERO) };
                self.meter.charge([words(numerator) + words(&x.denominator)])?;
                self.fraction(vec![numerator.clone()], x.denominator.clone())
            }
        }
    }

    /// The number with these rational coordinates.
    pub(crate) fn of_coordinates(&self, coordinates: impl Iterator<Item = Result<Number>>) -> Result<Number> {
        let (mut numerators, mut common) = (Vec::with_capacity(self.degree().min(4)), BigInt::ONE);
        for x in coordinates {
            let x = x?;
            let mut numerator = x.rational().unwrap_or_default();
            if !x.is_zero() && *x.denominator() != common {
                let (earlier, own) = self.meter.cofactors(&common, x.denominator())?;
                (numerators, common) = (self.scale(&numerators, &earlier)?, self.meter.multiply(&common, &earlier)?);
                numerator = self.meter.multiply(&numerator, &own)?;
            }
            numerators.push(numerator);
        }
        self.fraction(numerators, common)
    }

    /// The numerators of a times x, plus those of b times y.
    fn combine(&self, a: &Number, x: &BigInt, b: &Number, y: &BigInt) -> Result<Vec<BigInt>> {
        let (mut sum, b) = (self.scale(&a.numerators(), x)?, b.numerators());
        sum.resize(sum.len().max(b.len()), BigInt::ZERO);
        for (total, b) in sum.iter_mut().zip(b.iter()) {
            *total += self.meter.multiply(b, y)?;
        }
        Ok(sum)
    }

    fn scale(&self, coordinates: &[BigInt], factor: &BigInt) -> Result<Vec<BigInt>> {
        let mut scaled = Vec::with_capacity(coordinates.len());
        for coordinate in coordinates {
            scaled.push(self.meter.multiply(coordinate, factor)?);
        }
        Ok(scaled)
    }

    #[inline]
    pub(crate) fn add(&self, a: &Number, b: &Number) -> Result<Number> {
        self.meter.charge([SMALL_COST])?;
        match (a, b) {
            (Number::Small(a), Number::Small(b)) if let Some(sum) = a.checked_add(*b) => Ok(Number::Small(sum)),
            (Number::Small(0), other) | (other, Number::Small(0)) => Ok(other.clone()),
            _ => self.add_fractions(a, b),
        }
    }

    fn add_fractions(&self, a: &Number, b: &Number) -> Result<Number> {
        if a.denominator() == b.denominator() {
            let (long, short) = if a.coordinates() >= b.coordinates() { (a, b) } else { (b, a) };
            self.meter.charge([3, long.coordinates(), a.bits().max(b.bits()) / 64 + 10])?;
            let (long, short) = (long.numerators(), short.numerators());
            let sum = |(i, x): (usize, &BigInt)| short.get(i).map_or_else(|| x.clone(), |y| x + y);
            return self.fraction(long.iter().enumerate().map(sum).collect(), a.denominator().clone());
        }
        let (x, y) = self.meter.cofactors(a.denominator(), b.denominator())?;
        self.fraction(self.combine(a, &x, b, &y)?, self.meter.multiply(a.denominator(), &x)?)
    }

    #[inline]
    pub(crate) fn mul(&self, a: &Number, b: &Number) -> Result<Number> {
        self.meter.charge([SMALL_COST])?;
        match (a, b) {
            (Number::Small(a), Number::Small(b)) if let Some(c) = checked_product(*a, *b) => Ok(Number::Small(c)),
            (Number::Small(0), _) | (_, Number::Small(0)) => Ok(ZERO),
            (Number::Small(1), other) | (other, Number::Small(1)) => Ok(other.clone()),
            _ => self.mul_fractions(a, b),
        }
    }

    fn mul_fractions(&self, a: &Number, b: &Number) -> Result<Number> {
        let denominator = self.meter.multiply(a.denominator(), b.denominator())?;
        let (a, b) = (a.numerators(), b.numerators());
        if let ([factor], other) | (other, [factor]) = (&*a, &*b) {
            return self.fraction(self.scale(other, factor)?, denominator);
        }
        let mut sums = vec![BigInt::ZERO; self.table.len()];
        self.meter.charge([a.len(), b.len()])?;
        for (a, i) in a.iter().zip(&self.slots).filter(|(a, _)| !a.is_zero()) {
            for (b, j) in b.iter().zip(&self.slots).filter(|(b, _)| !b.is_zero()) {
                *at_mut(&mut sums, i + j)? += self.meter.multiply(a, b)?;
            }
        }
        self.collect_slots(&sums, &denominator)
    }

    /// The sum of each slot's monomial times its integer, over a denominator.
    pub(crate) fn collect_slots(&self, sums: &[BigInt], denominator: &BigInt) -> Result<Number> {
        let mut numerators = vec![BigInt::ZERO; self.degree()];
        self.meter.charge([5, sums.len()])?;
        for (slot, sum) in sums.iter().enumerate().filter(|(_, sum)| !sum.is_zero()) {
            for (coordinate, factor) in at(&self.table, slot)? {
                *at_mut(&mut numerators, *coordinate)? += self.meter.multiply(sum, factor)?;
            }
        }
        self.fraction(numerators, self.meter.multiply(denominator, &self.table_denominator)?)
    }

    /// Adds a·b to a sum.
    #[inline]
    pub(crate) fn add_mul(&self, sum: &mut Number, a: &Number, b: &Number) -> Result {
        if let (Number::Small(sum), Number::Small(a), Number::Small(b)) = (&mut *sum, a, b)
            && let Some(total) = checked_product(*a, *b).and_then(|product| product.checked_add(*sum))
        {
            *sum = total;
            return self.meter.charge([2 * SMALL_COST]);
        }
        *sum = self.add(sum, &self.mul(a, b)?)?;
        Ok(())
    }

    /// Divides by a positive integer.
    #[inline]
    pub(crate) fn over(&self, a: &Number, divisor: &BigInt) -> Result<Number> {
        if a.is_zero() || divisor.is_one() {
            return Ok(a.clone());
        }
        self.meter.charge([a.bits() / 64 + 1, self.degree()])?;
        self.fraction(a.numerators().into_owned(), self.meter.multiply(a.denominator(), divisor)?)
    }

    /// Divides by a positive integer, and cancels it if it divides every numerator.
    pub(crate) fn cancel(&self, a: &Number, divisor: &BigInt) -> Result<Number> {
        if let (Number::Small(a), Some(divisor @ 1..)) = (a, divisor.to_i64().map(i128::from))
            && let quotient = a / divisor
            && quotient.wrapping_mul(divisor) == *a
        {
            return self.meter.charge([3 * SMALL_COST]).map(|()| Number::Small(quotient));
        }
        let mut quotients = Vec::with_capacity(1);
        for numerator in a.numerators().iter() {
            match self.meter.divide(numerator, divisor)? {
                (quotient, remainder) if remainder.is_zero() => quotients.push(quotient),
                _ => return self.over(a, divisor),
            }
        }
        self.fraction(quotients, a.denominator().clone())
    }

    pub(crate) fn equal(&self, a: &Number, b: &Number) -> Result<bool> {
        match (a, b) {
            (Number::Small(a), Number::Small(b)) => Ok(a == b),
            _ if a.denominator() == b.denominator() => Ok(a.numerators() == b.numerators()),
            _ => Ok(self.combine(a, b.denominator(), b, &-a.denominator())?.iter().all(Zero::is_zero)),
        }
    }

    /// Estimates the result from each square, so that a huge power is declined while it is still small.
    pub(crate) fn pow(&self, base: &Number, exponent: u64) -> Result<Number> {
        let mut power = ONE;
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            if power.bits() > 4096 {
                let bits = power.bits().saturating_mul(size(exponent / (exponent >> bit >> 1)));
                ensure!(Limit: bits / 4 <= DIGITS, "a power has more digits than the limit of {DIGITS}")?;
                self.meter.foresee([product_cost(bits / 128, bits / 128)])?;
            }
            power = self.mul(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.mul(&power, base)?;
            }
        }
        Ok(power)
    }

    /// The same number with a common factor cancelled: all of it, if `fully`.
    pub(crate) fn reduced(&self, a: &Number, fully: bool) -> Result<Number> {
        if a.denominator().is_one() {
            return Ok(a.clone());
        }
        let (numerators, mut divisor) = (a.numerators(), a.denominator().clone());
        for numerator in numerators.iter() {
            divisor = self.meter.divisor(&divisor, numerator, fully)?;
        }
        let quotient = |x| Ok(self.meter.divide(x, &divisor)?.0);
        self.fraction(numerators.iter().map(quotient).collect::<Result<_>>()?, quotient(a.denominator())?)
    }

    /// Multiplies the numbers by a common multiple of their denominators, and returns it.
    ///
    /// With `only_cheaply`, it uses 1 where many unrelated denominators would make every number long.
    pub(crate) fn clear<T>(&self, items: &mut [(T, Number)], only_cheaply: bool) -> Result<BigInt> {
        let (mut common, mut longest) = (BigInt::ONE, 0);
        for denominator in items.iter().map(|(_, x)| x.denominator()).filter(|d| !d.is_one()) {
            common = self.meter.multiply(&common, &self.meter.cofactors(&common, denominator)?.0)?;
            longest = longest.max(words(denominator));
            if only_cheaply && words(&common) > 2 * longest + 2 {
                return Ok(BigInt::ONE);
            }
        }
        if !common.is_one() {
            for (_, x) in items {
                let (factor, _) = self.meter.divide(&common, x.denominator())?;
                *x = self.fraction(self.scale(&x.numerators(), &factor)?, BigInt::ONE)?;
            }
        }
        Ok(common)
    }

    /// The rational k-th root of a rational number, if there is one. An even root is not negative.
    pub(crate) fn rational_root(&self, a: &Number, k: u32) -> Result<Option<Number>> {
        let a = self.reduced(a, true)?;
        let Some(numerator) = a.rational().filter(|x| k % 2 == 1 || !x.is_negative()) else { return Ok(None) };
        let (top, bottom) = (self.meter.root(&numerator.abs(), k)?, self.meter.root(a.denominator(), k)?);
        let root = self.fraction(vec![top * numerator.signum()], bottom)?;
        Ok(self.equal(&self.pow(&root, k.into())?, &a)?.then_some(root))
    }
}
