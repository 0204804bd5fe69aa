//! Runs a program: which quotients, powers and roots have a value, and which one.

use super::roots::{NestedRoots, sum_over_roots};
use super::{Arithmetic, Ratio, are_equal, is_number, term};
use crate::error::Error;
use crate::input::Input;
use crate::limits;
use crate::program::{BOUND, Instruction, Offset, Op, Program};

struct Machine<'a, A: Arithmetic> {
    arithmetic: &'a mut A,
    input: &'a Input,
    nested: NestedRoots<A>,
}

/// The polynomial that one of an input's programs denotes.
pub(super) fn evaluate<A: Arithmetic>(
    arithmetic: &mut A,
    input: &Input,
    program: &Program,
) -> Result<A::Value, A::Error> {
    arithmetic.expect(program.instructions().size_hint().1.unwrap_or(0));
    let mut machine = Machine { arithmetic, input, nested: NestedRoots::default() };
    let (mut instructions, mut last_sum) = (program.instructions().peekable(), None);
    while let Some(instruction) = instructions.next() {
        let value = match instruction {
            Instruction::Op(op) => machine.step(op)?,
            Instruction::SumOverRoots(at) => Some(machine.sum_over_roots(*last_sum.insert(at))?),
        };
        if let Some(value) = value {
            machine.arithmetic.push(value, matches!(instructions.peek(), Some(Instruction::Op(Op::Sum(_)))))?;
        }
    }
    let value = machine.arithmetic.pop()?;
    let value = machine.nested.cancel(machine.arithmetic, input, value)?;
    match last_sum {
        Some(at) if A::monomials(&value).flatten().any(|power| power.0 >= BOUND) => {
            Err(input.error_at(at, "the name for the roots in this sum is also used outside it".into()).into())
        }
        _ => Ok(value),
    }
}

impl<A: Arithmetic> Machine<'_, A> {
    /// Returns the value that is still to be pushed.
    #[inline]
    fn step(&mut self, op: Op) -> Result<Option<A::Value>, A::Error> {
        let arithmetic = &mut *self.arithmetic;
        Ok(Some(match op {
            Op::Term { negative, digits, powers } => {
                return arithmetic.push_term(negative, digits, powers).map(|()| None);
            }
            Op::Sum(count) => return arithmetic.add_top(count).map(|()| None),
            Op::Multiply | Op::ImaginaryUnit if arithmetic.step_in_place(op)? => return Ok(None),
            Op::Decimal { digits, exponent } => arithmetic.decimal(digits, exponent)?,
            Op::Named(index) => arithmetic.named(index)?,
            Op::ImaginaryUnit => {
                term(arithmetic, true, "1", &[]).and_then(|minus_one| arithmetic.root(&minus_one, 2))?
            }
            Op::Negate => arithmetic.pop_factor().and_then(|value| arithmetic.negate(value))?,
            Op::Multiply => {
                let (b, a) = (arithmetic.pop_factor()?, arithmetic.pop_factor()?);
                arithmetic.multiply(&a, &b)?
            }
            Op::Divide(at) => {
                let (divisor, dividend) = (arithmetic.pop()?, arithmetic.pop_factor()?);
                let factor = self.reciprocal(at, &divisor, "division by")?;
                self.arithmetic.multiply(&dividend, &factor)?
            }
            Op::Power(at) => {
                let (exponent, base) = (arithmetic.pop()?, arithmetic.pop()?);
                let exponent = self.ratio(at, &exponent, "an exponent must be a rational number")?;
                self.power(at, base, &exponent)?
            }
            Op::RealRoot(at) => {
                let (index, radicand) = (arithmetic.pop()?, arithmetic.pop()?);
                self.real_root(at, radicand, &index)?
            }
        }))
    }

    fn refuse(&self, at: Offset, cause: &str) -> A::Error {
        self.input.error_at(at, cause.to_owned()).into()
    }

    fn ratio(&mut self, at: Offset, value: &A::Value, otherwise: &str) -> Result<Ratio, A::Error> {
        self.arithmetic.ratio(value)?.ok_or_else(|| self.refuse(at, otherwise))
    }

    fn reciprocal(&mut self, at: Offset, value: &A::Value, operation: &str) -> Result<A::Value, A::Error> {
        if !is_number::<A>(value) {
            self.nested.refuse_in(self.input, value)?;
            return Err(self.refuse(at, &format!("{operation} a variable: the input must be a polynomial")));
        }
        self.arithmetic.reciprocal(value)?.ok_or_else(|| self.refuse(at, "division by zero"))
    }

    fn power(&mut self, at: Offset, mut base: A::Value, exponent: &Ratio) -> Result<A::Value, A::Error> {
        if exponent.denominator != Some(1) {
            base = self.root(at, base, exponent.denominator.ok_or_else(index_too_large)?)?;
        }
        if exponent.is_negative {
            base = self.reciprocal(at, &base, "a negative power of")?;
        }
        let mut count = exponent.numerator.map(i64::unsigned_abs);
        // The powers of 0, ±1 and ±i repeat, so any exponent will do for them.
        if count.is_none_or(|count| count > limits::DEGREE.into()) && is_number::<A>(&base) {
            let fifth = self.arithmetic.power(&base, 5)?;
            if are_equal(self.arithmetic, fifth, &base)? {
                count = Some(u64::from(exponent.numerator_mod_4 | 4));
            }
        }
        let count = count.ok_or_else(|| Error::limit("an exponent is above the limit of 2^63".into()))?;
        self.arithmetic.power_to_push(&base, count)
    }

    /// The principal root.
    fn root(&mut self, at: Offset, radicand: A::Value, index: u32) -> Result<A::Value, A::Error> {
        match self.arithmetic.ratio(&radicand)? {
            Some(Ratio { is_negative: true, .. }) if index != 2 => Err(self
                .input
                .error_at(
                    at,
                    "this root of a negative number has two meanings, the real one and the principal one".into(),
                )
                .with_help("write the real root as -(2^(1/3)), or name the number with the option `named`")
                .into()),
            Some(_) => self.arithmetic.root(&radicand, index),
            None if is_number::<A>(&radicand) => self.nested.symbol(self.arithmetic, at, radicand, index),
            None => {
                self.nested.refuse_in(self.input, &radicand)?;
                Err(self.refuse(at, "a variable is under this root: the input must be a polynomial"))
            }
        }
    }

    fn real_root(&mut self, at: Offset, radicand: A::Value, index: &A::Value) -> Result<A::Value, A::Error> {
        let sign = self.ratio(
            at,
            &radicand,
            "only a rational number can be under a real root; the option `named` names others",
        )?;
        let index = match self.arithmetic.ratio(index)? {
            Some(Ratio {
                is_negative: false, numerator: numerator @ (None | Some(1..)), denominator: Some(1), ..
            }) => numerator.and_then(|index| u32::try_from(index).ok()).ok_or_else(index_too_large)?,
            _ => return Err(self.refuse(at, "the index of a root must be a positive integer")),
        };
        if !sign.is_negative {
            return self.arithmetic.root(&radicand, index);
        } else if index.is_multiple_of(2) {
            return Err(self.refuse(at, "a negative number has no real root of even index"));
        }
        let size = self.arithmetic.negate(radicand)?;
        let root = self.arithmetic.root(&size, index)?;
        self.arithmetic.negate(root)
    }

    fn sum_over_roots(&mut self, at: Offset) -> Result<A::Value, A::Error> {
        let (name, polynomial, summand) = (self.arithmetic.pop()?, self.arithmetic.pop()?, self.arithmetic.pop()?);
        let variable = A::monomials(&name).flatten().next().map_or(BOUND, |power| power.0);
        sum_over_roots(self.arithmetic, &summand, &polynomial, variable)?.ok_or_else(|| {
            self.refuse(at, "the roots must be those of a polynomial in their name alone, which is no constant")
        })
    }
}

fn index_too_large() -> Error {
    Error::limit("the index of a root is above the limit of 2^32".into())
}
