//! Running a program of `diag-syntax` to get a polynomial.

use std::collections::HashMap;
use std::str::FromStr;

use diag_format::limits;
use diag_syntax::{Input, Offset, Op, Program};
use malachite_base::num::arithmetic::traits::{NegAssign, Parity, Pow};
use malachite_base::num::basic::traits::One;
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;
use malachite_q::Rational;

use super::Terms;
use super::expand::{self, too_long};
use crate::Error;
use crate::algebra::Ring;
use crate::context::Context;
use crate::field::radicals::{self, Radical};
use crate::field::{self, Scalar, Tower};
use crate::work::{Work, product_cost};

const WHAT: &str = "expanding the input";

/// Most steps of a long program are terms, but that is a guess, so room is set aside for no more than this.
const RESERVED_TERMS: usize = 1 << 21;

/// Why a program stopped early.
pub enum Halt {
    /// It needs a larger field.
    Missing(Radical),
    Failed(Error),
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// The tidy polynomial that a program of the input with this index denotes.
pub fn evaluate(tower: &Tower, work: &Work, input: (usize, &Input), program: &Program) -> Result<Terms, Halt> {
    let context = Context::new(&tower.field, work);
    let (stack, roots) = Default::default();
    let terms = Terms::with_capacity(program.ops().size_hint().1.unwrap_or(0).min(RESERVED_TERMS));
    let mut machine = Machine { tower, context, input, program, terms, stack, roots, held: 0.0, summands: None };
    for (position, op) in program.ops().enumerate() {
        machine.step(position, op)?;
    }
    Ok(machine.pop())
}

/// A stack of polynomials that lie one after another in one list, so that adding them moves nothing.
struct Machine<'a> {
    tower: &'a Tower,
    context: Context<'a>,
    input: (usize, &'a Input),
    program: &'a Program,
    terms: Terms,
    /// Where each value starts.
    stack: Vec<usize>,
    roots: HashMap<(Rational, u64), Scalar>,
    /// The bytes in large values on the stack.
    held: f64,
    /// For each step, whether its value is only going to be added to the one below.
    summands: Option<Vec<bool>>,
}

impl Machine<'_> {
    fn step(&mut self, position: usize, op: Op) -> Result<(), Halt> {
        let value = match op {
            Op::Term { negative, digits, powers } => {
                expand::check_degree(super::degree_of(powers) as f64)?;
                self.stack.push(self.terms.len());
                let value = match digits.parse::<i64>() {
                    Ok(small) => Rational::from(if negative { -small } else { small }),
                    Err(_) => Integer::from_sign_and_abs(!negative, natural(digits)?).into(),
                };
                self.terms.push(field::rational(value), powers.iter().copied());
                return Ok(());
            }
            Op::Sum(count) => {
                self.stack.truncate(self.stack.len() + 1 - count);
                return Ok(());
            }
            Op::Negate => {
                let mut value = self.pop();
                self.context.work.charge(WHAT, 100.0 * value.len() as f64)?;
                value.coefficients.iter_mut().flatten().for_each(NegAssign::neg_assign);
                value
            }
            Op::Decimal { digits, exponent } => Terms::constant(self.decimal(digits, exponent)?),
            Op::ImaginaryUnit => Terms::constant(self.root(-Rational::ONE, &2u32.into())?),
            Op::Named(index) => {
                Terms::constant(self.tower.named().nth(index).map(|g| self.tower.value(g)).unwrap_or_default())
            }
            Op::Multiply => {
                let (b, a) = (self.pop(), self.pop());
                expand::multiply(self.context, &a, &b)?
            }
            Op::Divide(at) => {
                let (divisor, dividend) = (self.pop(), self.pop());
                expand::multiply(self.context, &dividend, &self.reciprocal(at, &divisor, "division by")?)?
            }
            Op::Power(at) => {
                let (exponent, base) = (self.pop(), self.pop());
                self.power(at, base, &self.rational(at, &exponent, "an exponent must be a rational number")?)?
            }
            Op::RealRoot(at) => {
                let (index, radicand) = (self.pop(), self.pop());
                Terms::constant(self.real_root(at, &radicand, &index)?)
            }
        };
        self.push(position, value)
    }

    fn bytes(&self, value: &Terms) -> f64 {
        let (terms, bits) = (value.len() as f64, field::bits(&value.coefficients));
        let bytes = expand::bytes(self.context, terms, value.power_count() as f64 / terms, bits);
        if bytes > 4096.0 { bytes } else { 0.0 }
    }

    fn pop(&mut self) -> Terms {
        let value = self.terms.split_off(self.stack.pop().unwrap_or(0));
        if self.held > 0.0 {
            self.held = (self.held - self.bytes(&value)).max(0.0);
        }
        value.tidy(self.context.field)
    }

    fn push(&mut self, position: usize, mut value: Terms) -> Result<(), Halt> {
        // A sum of many large powers would otherwise hold them all at once.
        let large = self.bytes(&value) > 0.0;
        if large && self.summands.get_or_insert_with(|| summands(self.program))[position] {
            let below = self.stack[self.stack.len() - 1];
            if self.terms.len() - below <= 4 * value.len() {
                let mut sum = self.pop();
                sum.append(value);
                value = sum.tidy(self.context.field);
                // The sum moves up, and leaves an empty summand behind.
                self.stack.push(below);
            }
        }
        self.held += self.bytes(&value);
        self.context.work.hold(WHAT, self.held)?;
        self.stack.push(self.terms.len());
        self.terms.append(value);
        Ok(())
    }

    fn refuse(&self, at: Offset, message: &str) -> Halt {
        Error::Input { index: self.input.0, error: self.input.1.error_at(at, message.to_owned()) }.into()
    }

    fn rational(&self, at: Offset, value: &Terms, message: &str) -> Result<Rational, Halt> {
        let number = value.as_number().filter(|number| number.len() <= 1);
        number.map(|number| field::constant(&number).clone()).ok_or_else(|| self.refuse(at, message))
    }

    fn decimal(&self, digits: &str, exponent: i64) -> Result<Scalar, Error> {
        let mantissa = Rational::from(natural(digits)?);
        if mantissa == 0u32 {
            return Ok(Scalar::new());
        }
        let bits = 3.3 * (digits.len() as f64 + exponent.unsigned_abs() as f64);
        if bits > expand::MOST_BITS {
            return Err(too_long());
        }
        self.context.work.charge(WHAT, 3.0 * product_cost(bits, bits))?;
        Ok(field::rational(mantissa * Rational::from(10).pow(exponent)))
    }

    fn reciprocal(&self, at: Offset, value: &Terms, operation: &str) -> Result<Terms, Halt> {
        let refusal = || self.refuse(at, &format!("{operation} a variable: the input must be a polynomial"));
        let number = value.as_number().ok_or_else(refusal)?;
        if number.len() > 1 {
            let degree = self.context.field.degree() as f64;
            let bits = degree * (field::height([&number]) + field::table_height(self.context.field));
            self.context.work.charge(WHAT, 10.0 * degree.powi(3) * product_cost(bits, bits))?;
        }
        self.context.field.inv(&number).map(Terms::constant).ok_or_else(|| self.refuse(at, "division by zero"))
    }

    fn power(&mut self, at: Offset, mut base: Terms, exponent: &Rational) -> Result<Terms, Halt> {
        let (times, index) = exponent.numerator_and_denominator_ref();
        if *index != 1u32 {
            let message = "only a rational number can be under a root; name other algebraic numbers with --let";
            let radicand = self.rational(at, &base, message)?;
            if radicand < 0u32 && *index != 2u32 {
                let message = "this root of a negative number has two meanings, the real one and the principal one; \
                               write the real root as -(2^(1/3)), or name the number with --let";
                return Err(self.refuse(at, message));
            }
            base = Terms::constant(self.root(radicand, index)?);
        }
        if *exponent < 0u32 {
            base = self.reciprocal(at, &base, "a negative power of")?;
        }
        let field = self.context.field;
        // The powers of 0, ±1 and ±i repeat, so any exponent will do for them.
        let periodic =
            *times > 4u32 && base.as_number().is_some_and(|x| field::bits([&x]) <= 2.0 && field.pow(&x, 5) == x);
        let times = if periodic { times % Natural::from(4u32) + Natural::from(4u32) } else { times.clone() };
        Ok(expand::power(self.context, &base, u64::try_from(&times).unwrap_or(u64::MAX))?)
    }

    fn real_root(&mut self, at: Offset, radicand: &Terms, index: &Terms) -> Result<Scalar, Halt> {
        let radicand = self.rational(at, radicand, "only a rational number can be under a root")?;
        let message = "the index of a root must be a positive integer";
        let index = Natural::try_from(self.rational(at, index, message)?).ok().filter(|index| *index > 0u32);
        match index.ok_or_else(|| self.refuse(at, message))? {
            index if radicand >= 0u32 => self.root(radicand, &index),
            index if index.odd() => Ok(self.context.field.neg(&self.root(-radicand, &index)?)),
            _ => Err(self.refuse(at, "a negative number has no real root of even index")),
        }
    }

    /// The positive root, or i·√−radicand.
    fn root(&mut self, radicand: Rational, index: &Natural) -> Result<Scalar, Halt> {
        if radicand == 0u32 || radicand == 1u32 {
            return Ok(field::rational(radicand));
        }
        let key = (radicand, u64::from(u32::try_from(index).map_err(|_| radicals::too_large())?));
        if let Some(value) = self.roots.get(&key) {
            return Ok(value.clone());
        }
        // Radicands of the field's basis are products of powers of this one, and roots of each are tried.
        let span = key.1.min(limits::FIELD_DEGREE as u64).max(self.context.field.degree() as u64) as f64;
        let bits = span * field::bits([&field::rational(key.0.clone())]);
        self.context.work.charge(WHAT, 100.0 * span * product_cost(bits, bits))?;
        let radical = if key.0 < 0u32 { Radical::imaginary(-&key.0) } else { Radical::real(key.0.clone(), key.1) };
        let value = self.tower.locate(&radical).ok_or(Halt::Missing(radical))?;
        self.roots.insert(key, value.clone());
        Ok(value)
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

/// For each step, whether its value goes into a sum, as any operand but the first.
fn summands(program: &Program) -> Vec<bool> {
    let (mut marks, mut stack) = (Vec::new(), Vec::new());
    for (position, op) in program.ops().enumerate() {
        let operands = match op {
            Op::Sum(count) => count,
            Op::Multiply | Op::Divide(_) | Op::Power(_) | Op::RealRoot(_) => 2,
            Op::Negate => 1,
            Op::Term { .. } | Op::Decimal { .. } | Op::ImaginaryUnit | Op::Named(_) => 0,
        };
        for operand in stack.drain(stack.len() - operands..).skip(1) {
            marks[operand] = matches!(op, Op::Sum(_));
        }
        marks.push(false);
        stack.push(position);
    }
    marks
}
