//! The solver's arithmetic for `diag_syntax::meaning`, which expands an input with it.

use std::collections::HashMap;
use std::str::FromStr;

use diag_format::limits;
use diag_syntax::meaning::{Arithmetic, Monomial, Ratio};
use malachite_base::num::arithmetic::traits::{NegAssign, Pow};
use malachite_base::num::logic::traits::BitAccess;
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;
use malachite_q::Rational;

use super::Terms;
use super::expand::{self, too_long};
use crate::Error;
use crate::algebra::Ring;
use crate::field::radicals::Radical;
use crate::field::{self, Scalar, Tower};
use crate::modular::Context;
use crate::work::{Work, product_cost};

const WHAT: &str = "expanding the input";

/// Most steps of a long program are terms, but that is a guess, so room is set aside for no more than this.
const RESERVED_TERMS: usize = 1 << 21;

/// Why a program stopped early.
pub enum Halt {
    /// It needs a larger field.
    Missing(Radical),
    Refused(diag_syntax::Error),
    Failed(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl From<diag_syntax::Error> for Halt {
    fn from(error: diag_syntax::Error) -> Self {
        Self::Refused(error)
    }
}

/// A stack of polynomials that lie one after another in one list, so that adding them moves nothing.
pub struct Machine<'a> {
    tower: &'a Tower,
    context: Context<'a>,
    /// The values of the input's named numbers.
    named: &'a [Scalar],
    terms: Terms,
    /// Where each value starts.
    stack: Vec<usize>,
    roots: HashMap<(Rational, u64), Scalar>,
    /// The bytes in large values on the stack.
    held: f64,
}

impl<'a> Machine<'a> {
    pub fn new(tower: &'a Tower, work: &'a Work, named: &'a [Scalar]) -> Self {
        let (terms, stack, roots) = Default::default();
        Self { tower, context: Context::new(&tower.field, work), named, terms, stack, roots, held: 0.0 }
    }

    fn bytes(&self, value: &Terms) -> f64 {
        let (terms, bits) = (value.len() as f64, field::bits(&value.coefficients));
        let bytes = expand::bytes(self.context, terms, value.power_count() as f64 / terms, bits);
        if bytes > 4096.0 { bytes } else { 0.0 }
    }
}

impl Arithmetic for Machine<'_> {
    type Value = Terms;
    type Error = Halt;

    fn expect(&mut self, steps: usize) {
        self.terms = Terms::with_capacity(steps.min(RESERVED_TERMS));
    }

    #[inline]
    fn push_term(&mut self, negative: bool, digits: &str, monomial: &Monomial) -> Result<(), Halt> {
        expand::check_degree(super::degree_of(monomial) as f64)?;
        self.stack.push(self.terms.len());
        let value = match digits.parse::<i64>() {
            Ok(small) => Rational::from(if negative { -small } else { small }),
            Err(_) => Integer::from_sign_and_abs(!negative, natural(digits)?).into(),
        };
        self.terms.push(field::rational(value), monomial.iter().copied());
        Ok(())
    }

    fn push(&mut self, mut value: Terms, is_summand: bool) -> Result<(), Halt> {
        // A sum of many large powers would otherwise hold them all at once.
        if is_summand
            && self.bytes(&value) > 0.0
            && let Some(&below) = self.stack.last()
            && self.terms.len() - below <= 4 * value.len()
        {
            let mut sum = self.pop()?;
            sum.append(value);
            value = sum.tidy(self.context.field());
            // The sum moves up, and leaves an empty summand behind.
            self.stack.push(below);
        }
        self.held += self.bytes(&value);
        self.context.work().hold(WHAT, self.held)?;
        self.stack.push(self.terms.len());
        self.terms.append(value);
        Ok(())
    }

    fn add_top(&mut self, count: usize) -> Result<(), Halt> {
        self.stack.truncate(self.stack.len() + 1 - count);
        Ok(())
    }

    fn pop(&mut self) -> Result<Terms, Halt> {
        let value = self.terms.split_off(self.stack.pop().unwrap_or(0));
        if self.held > 0.0 {
            self.held = (self.held - self.bytes(&value)).max(0.0);
        }
        Ok(value.tidy(self.context.field()))
    }

    fn decimal(&mut self, digits: &str, exponent: i64) -> Result<Terms, Halt> {
        let mantissa = Rational::from(natural(digits)?);
        if mantissa == 0u32 {
            return Ok(Terms::default());
        }
        let bits = 3.3 * (digits.len() as f64 + exponent.unsigned_abs() as f64);
        if bits > expand::MOST_BITS {
            return Err(too_long().into());
        }
        self.context.work().charge(WHAT, 3.0 * product_cost(bits, bits))?;
        Ok(Terms::constant(field::rational(mantissa * Rational::from(10).pow(exponent))))
    }

    fn named(&mut self, index: usize) -> Result<Terms, Halt> {
        Ok(Terms::constant(self.named[index].clone()))
    }

    fn root(&mut self, radicand: &Terms, index: u32) -> Result<Terms, Halt> {
        let key = (field::constant(&radicand.as_number().unwrap_or_default()).clone(), u64::from(index));
        if key.0 == 0u32 || key.0 == 1u32 {
            return Ok(radicand.clone());
        } else if let Some(value) = self.roots.get(&key) {
            return Ok(Terms::constant(value.clone()));
        }
        // Radicands of the field's basis are products of powers of this one, and roots of each are tried.
        let span = key.1.min(limits::FIELD_DEGREE as u64).max(self.context.field().degree() as u64) as f64;
        let bits = span * field::bits([&field::rational(key.0.clone())]);
        self.context.work().charge(WHAT, 100.0 * span * product_cost(bits, bits))?;
        let radical = if key.0 < 0u32 { Radical::imaginary(-&key.0) } else { Radical::real(key.0.clone(), key.1) };
        let value = self.tower.locate(&radical).ok_or(Halt::Missing(radical))?;
        self.roots.insert(key, value.clone());
        Ok(Terms::constant(value))
    }

    fn negate(&mut self, mut value: Terms) -> Result<Terms, Halt> {
        self.context.work().charge(WHAT, 100.0 * value.len() as f64)?;
        value.coefficients.iter_mut().flatten().for_each(NegAssign::neg_assign);
        Ok(value)
    }

    fn multiply(&mut self, a: &Terms, b: &Terms) -> Result<Terms, Halt> {
        Ok(expand::multiply(self.context, a, b)?)
    }

    fn power(&mut self, base: &Terms, exponent: u64) -> Result<Terms, Halt> {
        Ok(expand::power(self.context, base, exponent)?)
    }

    fn reciprocal(&mut self, number: &Terms) -> Result<Option<Terms>, Halt> {
        let number = number.as_number().unwrap_or_default();
        if number.len() > 1 {
            let degree = self.context.field().degree() as f64;
            let bits = degree * (field::height([&number]) + field::table_height(self.context.field()));
            self.context.work().charge(WHAT, 10.0 * degree.powi(3) * product_cost(bits, bits))?;
        }
        Ok(self.context.field().inv(&number).map(Terms::constant))
    }

    fn ratio(&mut self, value: &Terms) -> Result<Option<Ratio>, Halt> {
        Ok(value.as_number().filter(|number| number.len() <= 1).map(|number| {
            let rational = field::constant(&number);
            let (numerator, denominator) = rational.numerator_and_denominator_ref();
            Ratio {
                is_negative: *rational < 0u32,
                numerator: numerator.try_into().ok(),
                numerator_mod_4: u8::from(numerator.get_bit(0)) + 2 * u8::from(numerator.get_bit(1)),
                denominator: denominator.try_into().ok(),
            }
        }))
    }

    fn monomials(value: &Terms) -> impl Iterator<Item = &Monomial> {
        value.monomials()
    }

    fn regroup(
        &mut self,
        value: &Terms,
        count: usize,
        mut place: impl FnMut(&Monomial, &mut Vec<(u32, u32)>) -> usize,
    ) -> Result<Vec<Terms>, Halt> {
        self.context.work().charge(WHAT, 100.0 * (value.len() + count) as f64)?;
        let (mut parts, mut moved) = (vec![Terms::default(); count], Vec::new());
        for (coefficient, monomial) in value.iter() {
            moved.clear();
            if let Some(part) = parts.get_mut(place(monomial, &mut moved)) {
                part.push(coefficient.clone(), moved.iter().copied());
            }
        }
        Ok(parts.into_iter().map(|part| part.tidy(self.context.field())).collect())
    }
}

fn natural(digits: &str) -> Result<Natural, Error> {
    match digits.parse::<u64>() {
        Ok(small) => Ok(small.into()),
        Err(_) if digits.len() > limits::DIGITS => Err(too_long()),
        Err(_) => {
            Natural::from_str(digits).map_err(|()| Error::Argument("a number has a character that is no digit".into()))
        }
    }
}
