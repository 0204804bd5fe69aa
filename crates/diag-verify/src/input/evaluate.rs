//! The verifier's arithmetic for `diag_syntax::meaning`, which expands an input with it.

use diag_check::internal::{Algebra, Error, Result, size};
use diag_format::limits::DIGITS;
use diag_syntax::meaning::{Arithmetic, Monomial, Ratio};
use num_traits::{Signed, ToPrimitive};

use super::roots::Numbers;
use super::value::{Failure, Value};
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
    pub(super) stack: Vec<Value>,
    pub(super) failure: Failure,
}

impl Machine<'_> {
    fn constant(&self, number: &Number) -> Result<Value, Halt> {
        Ok(Polynomial::term(self.numbers.ring(), &[], number)?.into())
    }

    fn multiple(&self, value: &Value, factor: &Number) -> Result<Value, Halt> {
        let mut multiple = self.constant(&ZERO)?;
        multiple.add_multiple(self.numbers.ring(), value, factor)?;
        Ok(multiple)
    }
}

impl Arithmetic for Machine<'_> {
    type Value = Value;
    type Error = Halt;

    fn push_term(&mut self, negative: bool, digits: &str, monomial: &Monomial) -> Result<(), Halt> {
        let ring = self.numbers.ring();
        let magnitude = natural(ring, digits)?;
        let coefficient = if negative { ring.neg(&magnitude)? } else { magnitude };
        self.push(Polynomial::term(ring, monomial, &coefficient)?.into(), false)
    }

    fn push(&mut self, value: Value, _: bool) -> Result<(), Halt> {
        self.stack.push(value);
        Ok(())
    }

    fn add_top(&mut self, count: usize) -> Result<(), Halt> {
        let (ring, mut summands) = (self.numbers.ring(), self.stack.split_off(self.stack.len().saturating_sub(count)));
        let longest = summands.iter().map(Value::len).enumerate().max_by_key(|&(_, length)| length);
        let mut sum = longest.map_or_else(|| self.constant(&ZERO), |(i, _)| Ok(summands.swap_remove(i)))?;
        summands.iter().try_for_each(|summand| sum.add_multiple(ring, summand, &ONE))?;
        self.push(sum, false)
    }

    fn pop(&mut self) -> Result<Value, Halt> {
        self.stack.pop().ok_or_else(|| diag_syntax::Error::new("the expression lacks an operand".into()).into())
    }

    fn decimal(&mut self, digits: &str, exponent: i64) -> Result<Value, Halt> {
        self.constant(&decimal(self.numbers.ring(), digits, exponent)?)
    }

    fn named(&mut self, index: usize) -> Result<Value, Halt> {
        self.constant(self.numbers.named(index)?)
    }

    fn root(&mut self, radicand: &Value, index: u32) -> Result<Value, Halt> {
        let radicand = self.numbers.ring().reduced(radicand.expanded()?.coefficient(&[]), true)?;
        let root = self.numbers.root(&radicand, index)?;
        self.constant(&root)
    }

    fn negate(&mut self, value: Value) -> Result<Value, Halt> {
        self.multiple(&value, &Number::Small(-1))
    }

    fn multiply(&mut self, a: &Value, b: &Value) -> Result<Value, Halt> {
        if let Some((other, factor)) = [(a, b), (b, a)].into_iter().find_map(|(a, b)| Some((a, b.plain_number()?))) {
            return self.multiple(other, factor);
        }
        let mut product = Polynomial::zero(self.numbers.ring())?;
        product.add_product(self.numbers.ring(), a.expanded()?, b.expanded()?)?;
        Ok(product.into())
    }

    fn power(&mut self, base: &Value, exponent: u64) -> Result<Value, Halt> {
        Ok(Value::power(self.numbers.ring(), &self.failure, base.expanded()?, exponent)?)
    }

    fn reciprocal(&mut self, number: &Value) -> Result<Option<Value>, Halt> {
        let inverse = self.numbers.ring().inverse(number.expanded()?.coefficient(&[]))?;
        inverse.map(|inverse| self.constant(&inverse)).transpose()
    }

    fn ratio(&mut self, value: &Value) -> Result<Option<Ratio>, Halt> {
        let Some(number) = value.expanded()?.number().filter(|x| x.rational().is_some()) else { return Ok(None) };
        let number = self.numbers.ring().reduced(number, true)?;
        Ok(number.rational().map(|numerator| Ratio {
            is_negative: numerator.is_negative(),
            numerator: numerator.magnitude().to_i64(),
            numerator_mod_4: u8::from(numerator.magnitude().bit(0)) | u8::from(numerator.magnitude().bit(1)) << 1,
            denominator: number.denominator().to_u32(),
        }))
    }

    /// A failed expansion has none. It is noted in `failure`, and voids whatever follows from that.
    fn monomials(value: &Value) -> impl Iterator<Item = &Monomial> {
        value.expanded().into_iter().flat_map(Polynomial::terms).map(|(monomial, _)| monomial)
    }

    fn regroup(
        &mut self,
        value: &Value,
        count: usize,
        mut place: impl FnMut(&Monomial, &mut Vec<(u32, u32)>) -> usize,
    ) -> Result<Vec<Value>, Halt> {
        let (ring, mut moved) = (self.numbers.ring(), Vec::new());
        let mut parts = (0..count).map(|_| Polynomial::zero(ring)).collect::<Result<Vec<_>>>()?;
        for (monomial, coefficient) in value.expanded()?.terms() {
            moved.clear();
            if let Some(part) = parts.get_mut(place(monomial, &mut moved)) {
                part.add_term(ring, &moved, coefficient)?;
            }
        }
        Ok(parts.into_iter().map(Value::from).collect())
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
