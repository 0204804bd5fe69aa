//! The verifier's arithmetic for `diag_syntax::meaning`, which expands an input with it.

use diag_check::internal::{Algebra, Error, Result, size};
use diag_format::limits::DIGITS;
use diag_syntax::meaning::{Arithmetic, Monomial, Ratio};
use num_traits::{Signed, ToPrimitive};

use super::roots::Numbers;
use crate::arithmetic::number::{Number, ONE, Ring, ZERO};
use crate::arithmetic::polynomial::Polynomial;

/// Why an input has no expansion.
pub(super) enum Halt {
    Refused(diag_syntax::Error),
    Failed(Box<Error>),
}

impl From<diag_syntax::Error> for Halt {
    fn from(error: diag_syntax::Error) -> Self {
        Self::Refused(error)
    }
}

impl From<Box<Error>> for Halt {
    fn from(fault: Box<Error>) -> Self {
        Self::Failed(fault)
    }
}

pub(super) struct Machine<'a> {
    pub(super) numbers: Numbers<'a>,
    pub(super) stack: Vec<Polynomial>,
}

impl Machine<'_> {
    fn constant(&self, number: &Number) -> Result<Polynomial, Halt> {
        Ok(Polynomial::term(self.numbers.ring(), &[], number)?)
    }
}

impl Arithmetic for Machine<'_> {
    type Value = Polynomial;
    type Error = Halt;

    fn push_term(&mut self, negative: bool, digits: &str, monomial: &Monomial) -> Result<(), Halt> {
        let ring = self.numbers.ring();
        let magnitude = natural(ring, digits)?;
        self.stack.push(Polynomial::term(ring, monomial, &if negative { ring.neg(&magnitude)? } else { magnitude })?);
        Ok(())
    }

    fn push(&mut self, value: Polynomial, _: bool) -> Result<(), Halt> {
        self.stack.push(value);
        Ok(())
    }

    fn add_top(&mut self, count: usize) -> Result<(), Halt> {
        let (ring, mut summands) = (self.numbers.ring(), self.stack.split_off(self.stack.len().saturating_sub(count)));
        let longest = summands.iter().map(Polynomial::len).enumerate().max_by_key(|&(_, length)| length);
        let mut sum = longest.map_or_else(|| Polynomial::zero(ring), |(i, _)| Ok(summands.swap_remove(i)))?;
        summands.iter().try_for_each(|summand| sum.add_multiple(ring, summand, &[], &ONE))?;
        self.push(sum, false)
    }

    fn pop(&mut self) -> Result<Polynomial, Halt> {
        self.stack.pop().ok_or_else(|| diag_syntax::Error::new("the expression lacks an operand".into()).into())
    }

    fn decimal(&mut self, digits: &str, exponent: i64) -> Result<Polynomial, Halt> {
        self.constant(&decimal(self.numbers.ring(), digits, exponent)?)
    }

    fn named(&mut self, index: usize) -> Result<Polynomial, Halt> {
        self.constant(self.numbers.named(index)?)
    }

    fn root(&mut self, radicand: &Polynomial, index: u32) -> Result<Polynomial, Halt> {
        let radicand = self.numbers.ring().reduced(radicand.coefficient(&[]), true)?;
        let root = self.numbers.root(&radicand, index)?;
        self.constant(&root)
    }

    fn negate(&mut self, value: Polynomial) -> Result<Polynomial, Halt> {
        let mut negative = self.constant(&ZERO)?;
        negative.add_multiple(self.numbers.ring(), &value, &[], &Number::Small(-1))?;
        Ok(negative)
    }

    fn multiply(&mut self, a: &Polynomial, b: &Polynomial) -> Result<Polynomial, Halt> {
        let mut product = self.constant(&ZERO)?;
        product.add_product(self.numbers.ring(), a, b)?;
        Ok(product)
    }

    fn power(&mut self, base: &Polynomial, exponent: u64) -> Result<Polynomial, Halt> {
        Ok(base.pow(self.numbers.ring(), exponent)?)
    }

    fn reciprocal(&mut self, number: &Polynomial) -> Result<Option<Polynomial>, Halt> {
        self.numbers.ring().inverse(number.coefficient(&[]))?.map(|inverse| self.constant(&inverse)).transpose()
    }

    fn ratio(&mut self, value: &Polynomial) -> Result<Option<Ratio>, Halt> {
        let Some(number) = value.number().filter(|x| x.rational().is_some()) else { return Ok(None) };
        let number = self.numbers.ring().reduced(number, true)?;
        Ok(number.rational().map(|numerator| Ratio {
            is_negative: numerator.is_negative(),
            numerator: numerator.magnitude().to_i64(),
            numerator_mod_4: u8::from(numerator.magnitude().bit(0)) | u8::from(numerator.magnitude().bit(1)) << 1,
            denominator: number.denominator().to_u32(),
        }))
    }

    fn monomials(value: &Polynomial) -> impl Iterator<Item = &Monomial> {
        value.terms().map(|(monomial, _)| monomial)
    }

    fn regroup(
        &mut self,
        value: &Polynomial,
        count: usize,
        mut place: impl FnMut(&Monomial, &mut Vec<(u32, u32)>) -> usize,
    ) -> Result<Vec<Polynomial>, Halt> {
        let (ring, mut moved) = (self.numbers.ring(), Vec::new());
        let mut parts = (0..count).map(|_| Polynomial::zero(ring)).collect::<Result<Vec<_>>>()?;
        for (monomial, coefficient) in value.terms() {
            moved.clear();
            if let Some(part) = parts.get_mut(place(monomial, &mut moved)) {
                part.add_term(ring, &moved, coefficient)?;
            }
        }
        Ok(parts)
    }
}

fn natural(ring: &Ring, digits: &str) -> Result<Number> {
    digits.parse().map(Number::Small).or_else(|_| ring.whole(ring.meter.decimal(digits.as_bytes())?))
}

fn decimal(ring: &Ring, digits: &str, exponent: i64) -> Result<Number> {
    ensure!(Limit: size(exponent.unsigned_abs()) <= DIGITS, "a number has more digits than the limit of {DIGITS}")?;
    let ten = if exponent < 0 { ring.over(&ONE, &10.into())? } else { Number::Small(10) };
    ring.mul(&natural(ring, digits)?, &ring.pow(&ten, exponent.unsigned_abs())?)
}
