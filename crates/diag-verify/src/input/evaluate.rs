//! Expands a program of `diag-syntax`.

use diag_format::limits::DIGITS;
use diag_syntax::{Offset, Op, Program};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive};

use super::roots::Numbers;
use crate::arithmetic::number::{Number, ONE, Ring};
use crate::arithmetic::polynomial::Polynomial;
use crate::error::{Result, at, size};

/// The polynomial that a program denotes, with variable i renamed to `indices[i]`.
pub(super) fn evaluate(numbers: &mut Numbers, program: &Program, indices: &[u32]) -> Result<Polynomial> {
    let (mut stack, mut monomial) = (Vec::new(), Vec::new());
    let pop = |stack: &mut Vec<Polynomial>| {
        let Some(value) = stack.pop() else { fail!(Input(None), "the expression lacks an operand") };
        Ok(value)
    };
    for op in program.ops() {
        let ring = numbers.ring();
        let value = match op {
            Op::Term { negative, digits, powers } => {
                monomial.clear();
                for &(variable, exponent) in powers {
                    monomial.push((*at(indices, size(variable))?, exponent));
                }
                monomial.sort_unstable();
                let magnitude = natural(ring, digits)?;
                Polynomial::term(ring, &monomial, &if negative { ring.neg(&magnitude)? } else { magnitude })?
            }
            Op::Decimal { digits, exponent } => Polynomial::term(ring, &[], &decimal(ring, digits, exponent)?)?,
            Op::Named(index) => Polynomial::term(ring, &[], numbers.named(index)?)?,
            Op::ImaginaryUnit => {
                let unit = numbers.root(&Number::Small(-1), 2)?;
                Polynomial::term(numbers.ring(), &[], &unit)?
            }
            Op::Sum(count) => {
                let mut summands = stack.split_off(stack.len().saturating_sub(count));
                let longest = summands.iter().map(Polynomial::len).enumerate().max_by_key(|&(_, length)| length);
                let mut sum = longest.map_or_else(|| Polynomial::zero(ring), |(i, _)| Ok(summands.swap_remove(i)))?;
                summands.iter().try_for_each(|summand| sum.add_multiple(ring, summand, &[], &ONE))?;
                sum
            }
            Op::Negate => times(ring, &pop(&mut stack)?, &Number::Small(-1))?,
            Op::Multiply => {
                let (b, a, mut product) = (pop(&mut stack)?, pop(&mut stack)?, Polynomial::zero(ring)?);
                product.add_product(ring, &a, &b)?;
                product
            }
            Op::Divide(place) => {
                let factor = reciprocal(ring, place, &pop(&mut stack)?, "division by")?;
                times(ring, &pop(&mut stack)?, &factor)?
            }
            Op::Power(place) => {
                let exponent = rational(ring, place, &pop(&mut stack)?, "an exponent must be a rational number")?;
                power(numbers, place, pop(&mut stack)?, &exponent)?
            }
            Op::RealRoot(place) => {
                let index = rational(ring, place, &pop(&mut stack)?, "the index of a root must be a positive integer")?;
                real_root(numbers, place, &pop(&mut stack)?, &index)?
            }
        };
        stack.push(value);
    }
    pop(&mut stack)
}

fn natural(ring: &Ring, digits: &str) -> Result<Number> {
    digits.parse().map(Number::Small).or_else(|_| ring.integer(ring.meter.decimal(digits.as_bytes())?))
}

fn decimal(ring: &Ring, digits: &str, exponent: i64) -> Result<Number> {
    ensure!(Limit: size(exponent.unsigned_abs()) <= DIGITS, "a number has more digits than the limit of {DIGITS}");
    let ten = if exponent < 0 { ring.over(&ONE, &10.into())? } else { Number::Small(10) };
    ring.mul(&natural(ring, digits)?, &ring.pow(&ten, exponent.unsigned_abs())?)
}

fn times(ring: &Ring, f: &Polynomial, factor: &Number) -> Result<Polynomial> {
    let mut product = Polynomial::zero(ring)?;
    product.add_multiple(ring, f, &[], factor).map(|()| product)
}

/// The value in lowest terms, if it is rational.
fn rational(ring: &Ring, place: Offset, value: &Polynomial, otherwise: &str) -> Result<Number> {
    let Some(number) = value.number().filter(|x| x.rational().is_some()) else {
        fail!(Input(Some(place)), "{otherwise}")
    };
    ring.reduced(number, true)
}

fn reciprocal(ring: &Ring, place: Offset, value: &Polynomial, operation: &str) -> Result<Number> {
    let Some(number) = value.number() else {
        fail!(Input(Some(place)), "{operation} a variable: the input must be a polynomial")
    };
    let Some(inverse) = ring.inverse(number)? else { fail!(Input(Some(place)), "division by zero") };
    Ok(inverse)
}

fn is_negative(rational: &Number) -> bool {
    rational.rational().is_some_and(|numerator| numerator.is_negative())
}

fn root_index(index: &BigInt) -> Result<u32> {
    let Some(index) = index.to_u32() else { fail!(Limit, "the index of a root is above the limit of 2^32") };
    Ok(index)
}

fn power(numbers: &mut Numbers, place: Offset, mut base: Polynomial, exponent: &Number) -> Result<Polynomial> {
    if !exponent.denominator().is_one() {
        let radicand = rational(numbers.ring(), place, &base, "only a rational number can be under a root")?;
        let index = root_index(exponent.denominator())?;
        if is_negative(&radicand) && index != 2 {
            fail!(
                Input(Some(place)),
                "this root of a negative number has two meanings, the real and the principal one"
            );
        }
        let root = numbers.root(&radicand, index)?;
        base = Polynomial::term(numbers.ring(), &[], &root)?;
    }
    let (ring, mut count) = (numbers.ring(), exponent.rational().unwrap_or_default().abs());
    if is_negative(exponent) {
        base = Polynomial::term(ring, &[], &reciprocal(ring, place, &base, "a negative power of")?)?;
    }
    if count.bits() > 63 {
        // The powers of 0, ±1 and ±i repeat. Any other such power is past a limit.
        let repeats = base.number().map_or(Ok(false), |x| ring.equal(&ring.pow(x, 5)?, x))?;
        ensure!(Limit: repeats, "an exponent is above the limit of 2^63");
        count = count.mod_floor(&4.into()) + 4;
    }
    base.pow(ring, count.to_u64().unwrap_or(u64::MAX))
}

fn real_root(numbers: &mut Numbers, place: Offset, radicand: &Polynomial, index: &Number) -> Result<Polynomial> {
    let radicand = rational(numbers.ring(), place, radicand, "only a rational number can be under a root")?;
    let Some(index) = index.rational().filter(|k| k.is_positive() && index.denominator().is_one()) else {
        fail!(Input(Some(place)), "the index of a root must be a positive integer")
    };
    if is_negative(&radicand) && index.is_even() {
        fail!(Input(Some(place)), "a negative number has no real root of even index");
    }
    let sign = Number::Small(if is_negative(&radicand) { -1 } else { 1 });
    let root = numbers.root(&numbers.ring().mul(&radicand, &sign)?, root_index(&index)?)?;
    Polynomial::term(numbers.ring(), &[], &numbers.ring().mul(&root, &sign)?)
}
