//! The solver's arithmetic for `diag_syntax::meaning`, which expands an input with it.

use std::collections::HashMap;
use std::str::FromStr;

use diag_format::limits;
use diag_syntax::Op;
use diag_syntax::meaning::{Arithmetic, Monomial, Ratio};
use malachite_base::num::arithmetic::traits::{NegAssign, Pow};
use malachite_base::num::logic::traits::{BitAccess, SignificantBits};
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;
use malachite_q::Rational;

use super::expand::{self, too_long};
use super::powers::{self, Power};
use super::{Terms, monomials};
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

/// Tidy terms, plus powers that are not expanded yet. Only a factor or what is about to be pushed has any of those.
#[derive(Default)]
pub struct Value {
    pub terms: Terms,
    powers: Vec<Power>,
}

impl From<Terms> for Value {
    fn from(terms: Terms) -> Self {
        Self { terms, powers: Vec::new() }
    }
}

/// A stack of polynomials that lie one after another in one list, so that adding them moves nothing.
pub struct Machine<'a> {
    tower: &'a Tower,
    context: Context<'a>,
    /// The values of the input's named numbers.
    named: &'a [Scalar],
    terms: Terms,
    powers: Vec<Power>,
    /// Where the terms and the powers of each value start.
    stack: Vec<(usize, usize)>,
    /// The value of i, once it is known.
    imaginary_unit: Option<Scalar>,
    roots: HashMap<(Rational, u64), Scalar>,
    /// The bytes in large values on the stack.
    held: f64,
}

impl<'a> Machine<'a> {
    pub fn new(tower: &'a Tower, work: &'a Work, named: &'a [Scalar]) -> Self {
        let (terms, powers, stack, imaginary_unit, roots) = Default::default();
        let context = Context::new(&tower.field, work);
        Self { tower, context, named, terms, powers, stack, imaginary_unit, roots, held: 0.0 }
    }

    /// Starts a new value on the stack.
    #[inline]
    fn open(&mut self) {
        self.stack.push((self.terms.len(), self.powers.len()));
    }

    fn expanded(&self, Value { mut terms, powers }: Value) -> Result<Terms, Halt> {
        if !powers.is_empty() {
            terms.append(powers::expand(self.context, powers)?);
            terms = terms.tidy(self.context.field());
        }
        Ok(terms)
    }

    /// Multiplies the top two values in place if both are short numbers times a monomial, as most factors are.
    fn multiply_in_place(&mut self) -> Result<bool, Halt> {
        let (field, end) = (self.context.field(), self.terms.len());
        let [.., (first, powers), (second, _)] = self.stack[..] else { return Ok(false) };
        let is_short = |x: &Scalar| x.iter().all(|x| x.significant_bits() <= 256);
        // The first can be a sum, as in (2 + 3*I)*x.
        if !(powers == self.powers.len() && (first + 1..first + 9).contains(&second) && second + 1 == end)
            || (first + 1..second).any(|i| self.terms.monomial(i) != self.terms.monomial(first))
            || !self.terms.coefficients[first..].iter().all(is_short)
        {
            return Ok(false);
        }
        let monomial = monomials::times(self.terms.monomial(first), self.terms.monomial(second));
        expand::check_degree(super::degree_of(&monomial) as f64)?;
        let mut values = self.terms.coefficients[first..].iter_mut().map(std::mem::take);
        let factor = values.next_back().unwrap_or_default();
        let sum = values.reduce(|sum, x| field.add(&sum, &x)).unwrap_or_default();
        let product = if field::word(&factor) == Some(1) { sum } else { field.mul(&sum, &factor) };
        self.terms.truncate(first);
        self.terms.push(product, monomial);
        self.stack.pop();
        Ok(true)
    }

    fn bytes(&self, value: &Terms) -> f64 {
        let (terms, bits) = (value.len() as f64, field::bits(&value.coefficients));
        let bytes = expand::bytes(self.context, terms, value.power_count() as f64 / terms, bits);
        if bytes > 4096.0 { bytes } else { 0.0 }
    }
}

impl Arithmetic for Machine<'_> {
    type Value = Value;
    type Error = Halt;

    fn expect(&mut self, steps: usize) {
        self.terms = Terms::with_capacity(steps.min(RESERVED_TERMS));
        self.terms.reserve_powers(3 * steps.min(RESERVED_TERMS));
    }

    #[inline]
    fn push_term(&mut self, negative: bool, digits: &str, monomial: &Monomial) -> Result<(), Halt> {
        expand::check_degree(super::degree_of(monomial) as f64)?;
        self.open();
        let value = match digits.parse::<i64>() {
            Ok(small) => Rational::from(if negative { -small } else { small }),
            Err(_) => Integer::from_sign_and_abs(!negative, natural(digits)?).into(),
        };
        self.terms.push(field::rational(value), monomial.iter().copied());
        Ok(())
    }

    fn push(&mut self, mut value: Value, is_summand: bool) -> Result<(), Halt> {
        // A sum of many large products would otherwise hold them all at once.
        if is_summand
            && self.bytes(&value.terms) > 0.0
            && let Some(&(below, _)) = self.stack.last()
            && self.terms.len() - below <= 4 * value.terms.len()
        {
            let mut sum = self.pop_factor()?;
            sum.terms.append(value.terms);
            sum.powers.append(&mut value.powers);
            value = Value { terms: sum.terms.tidy(self.context.field()), ..sum };
            // The sum moves up, and leaves an empty summand behind.
            self.open();
        }
        self.held += self.bytes(&value.terms);
        self.context.work().hold(WHAT, self.held)?;
        self.open();
        self.terms.append(value.terms);
        self.powers.append(&mut value.powers);
        Ok(())
    }

    fn step_in_place(&mut self, op: Op) -> Result<bool, Halt> {
        match (op, &self.imaginary_unit) {
            (Op::Multiply, _) => self.multiply_in_place(),
            (Op::ImaginaryUnit, Some(i)) => {
                self.stack.push((self.terms.len(), self.powers.len()));
                self.terms.push(i.clone(), []);
                Ok(true)
            }
            _ => Ok(false),
        }
    }

    fn add_top(&mut self, count: usize) -> Result<(), Halt> {
        self.stack.truncate(self.stack.len() + 1 - count);
        Ok(())
    }

    fn pop(&mut self) -> Result<Value, Halt> {
        let value = self.pop_factor()?;
        Ok(self.expanded(value)?.into())
    }

    fn pop_factor(&mut self) -> Result<Value, Halt> {
        let (start, powers) = self.stack.pop().unwrap_or_default();
        let terms = self.terms.split_off(start);
        if self.held > 0.0 {
            self.held = (self.held - self.bytes(&terms)).max(0.0);
        }
        Ok(Value { terms: terms.tidy(self.context.field()), powers: self.powers.split_off(powers) })
    }

    fn decimal(&mut self, digits: &str, exponent: i64) -> Result<Value, Halt> {
        let mantissa = Rational::from(natural(digits)?);
        if mantissa == 0u32 {
            return Ok(Value::default());
        }
        let bits = 3.3 * (digits.len() as f64 + exponent.unsigned_abs() as f64);
        if bits > expand::MOST_BITS {
            return Err(too_long().into());
        }
        self.context.work().charge(WHAT, 3.0 * product_cost(bits, bits))?;
        Ok(Terms::constant(field::rational(mantissa * Rational::from(10).pow(exponent))).into())
    }

    fn named(&mut self, index: usize) -> Result<Value, Halt> {
        Ok(Terms::constant(self.named[index].clone()).into())
    }

    fn root(&mut self, Value { terms: radicand, .. }: &Value, index: u32) -> Result<Value, Halt> {
        let key = (field::constant(&radicand.as_number().unwrap_or_default()).clone(), u64::from(index));
        if key.0 == 0u32 || key.0 == 1u32 {
            return Ok(radicand.clone().into());
        } else if let Some(value) = self.roots.get(&key) {
            return Ok(Terms::constant(value.clone()).into());
        }
        // Radicands of the field's basis are products of powers of this one, and roots of each are tried.
        let span = key.1.min(limits::FIELD_DEGREE as u64).max(self.context.field().degree() as u64) as f64;
        let bits = span * field::bits([&field::rational(key.0.clone())]);
        self.context.work().charge(WHAT, 100.0 * span * product_cost(bits, bits))?;
        let radical = if key.0 < 0u32 { Radical::imaginary(-&key.0) } else { Radical::real(key.0.clone(), key.1) };
        let value = self.tower.locate(&radical).ok_or(Halt::Missing(radical))?;
        if key.0 == -1 {
            self.imaginary_unit = Some(value.clone());
        }
        self.roots.insert(key, value.clone());
        Ok(Terms::constant(value).into())
    }

    fn negate(&mut self, mut value: Value) -> Result<Value, Halt> {
        self.context.work().charge(WHAT, 100.0 * (value.terms.len() + value.powers.len()) as f64)?;
        let weights = value.powers.iter_mut().map(|power| &mut power.weight);
        value.terms.coefficients.iter_mut().chain(weights).flatten().for_each(NegAssign::neg_assign);
        Ok(value)
    }

    fn multiply(&mut self, a: &Value, b: &Value) -> Result<Value, Halt> {
        let (a, b, context) = if a.powers.is_empty() { (a, b, self.context) } else { (b, a, self.context) };
        if !b.powers.is_empty() && (!a.powers.is_empty() || a.terms.as_number().is_none()) {
            let [a, b] = [a, b].map(|x| self.expanded(Value { terms: x.terms.clone(), powers: x.powers.clone() }));
            return Ok(expand::multiply(context, &a?, &b?)?.into());
        }
        let mut powers = Vec::new();
        for power in &b.powers {
            let weight = expand::multiply(context, &a.terms, &Terms::constant(power.weight.clone()))?;
            context.work().charge(WHAT, power.copying())?;
            powers.extend(weight.coefficients.into_iter().map(|weight| power.weighted(weight)));
        }
        Ok(Value { terms: expand::multiply(context, &a.terms, &b.terms)?, powers })
    }

    fn power(&mut self, base: &Value, exponent: u64) -> Result<Value, Halt> {
        Ok(expand::power(self.context, &base.terms, exponent)?.into())
    }

    fn power_to_push(&mut self, base: &Value, exponent: u64) -> Result<Value, Halt> {
        match Power::new(self.context, &base.terms, exponent)? {
            Some(power) => Ok(Value { powers: vec![power], ..Value::default() }),
            None => self.power(base, exponent),
        }
    }

    fn reciprocal(&mut self, number: &Value) -> Result<Option<Value>, Halt> {
        let number = number.terms.as_number().unwrap_or_default();
        if number.len() > 1 {
            let degree = self.context.field().degree() as f64;
            let bits = degree * (field::height([&number]) + field::table_height(self.context.field()));
            self.context.work().charge(WHAT, 10.0 * degree.powi(3) * product_cost(bits, bits))?;
        }
        Ok(self.context.field().inv(&number).map(|inverse| Terms::constant(inverse).into()))
    }

    fn ratio(&mut self, value: &Value) -> Result<Option<Ratio>, Halt> {
        Ok(value.terms.as_number().filter(|number| number.len() <= 1).map(|number| {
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

    fn monomials(value: &Value) -> impl Iterator<Item = &Monomial> {
        value.terms.monomials()
    }

    fn regroup(
        &mut self,
        value: &Value,
        count: usize,
        mut place: impl FnMut(&Monomial, &mut Vec<(u32, u32)>) -> usize,
    ) -> Result<Vec<Value>, Halt> {
        self.context.work().charge(WHAT, 100.0 * (value.terms.len() + count) as f64)?;
        let (mut parts, mut moved) = (vec![Terms::default(); count], Vec::new());
        for (coefficient, monomial) in value.terms.iter() {
            moved.clear();
            if let Some(part) = parts.get_mut(place(monomial, &mut moved)) {
                part.push(coefficient.clone(), moved.iter().copied());
            }
        }
        Ok(parts.into_iter().map(|part| part.tidy(self.context.field()).into()).collect())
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
