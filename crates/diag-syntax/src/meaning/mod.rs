//! What inputs mean: the one piece of code that decides it for the solver and for the verifier.
//!
//! Each of the two brings its own [`Arithmetic`], and nothing else. This module is public for their sake alone, and
//! may change in any release.

mod evaluate;
mod homogeneous;
mod names;
mod roots;

use crate::error::{Error, quote};
use crate::input::{Input, NamedNumber};
use crate::program::Op;

pub(crate) use names::lookalike;
pub use names::{misleading_names, variables};

/// Pairs of a variable and its positive exponent, by increasing variable.
pub type Monomial = [(u32, u32)];

/// As much of a rational number as an exponent needs.
pub struct Ratio {
    /// Whether it is below 0.
    pub is_negative: bool,
    /// The numerator's absolute value in lowest terms, if it is below 2⁶³.
    pub numerator: Option<i64>,
    /// That absolute value modulo 4.
    pub numerator_mod_4: u8,
    /// The denominator in lowest terms, if it is below 2³².
    pub denominator: Option<u32>,
}

/// Exact arithmetic of polynomials, with a stack of them. The stack lets a long sum of terms be built in place.
pub trait Arithmetic {
    /// A polynomial.
    type Value;
    /// A limit of the arithmetic, or a refusal of the input.
    type Error: From<Error>;

    /// A program of this many steps is about to run on the empty stack.
    fn expect(&mut self, _steps: usize) {}
    /// Pushes ±digits·monomial.
    fn push_term(&mut self, negative: bool, digits: &str, monomial: &Monomial) -> Result<(), Self::Error>;
    /// Pushes a value. `is_summand` says that it is about to be added to the one below.
    fn push(&mut self, value: Self::Value, is_summand: bool) -> Result<(), Self::Error>;
    /// Replaces this many values by their sum.
    fn add_top(&mut self, count: usize) -> Result<(), Self::Error>;
    /// Takes the top value.
    fn pop(&mut self) -> Result<Self::Value, Self::Error>;
    /// As `pop`, for a value that goes only to `negate` or `multiply`, and from there to `push`. It can stay unexpanded.
    fn pop_factor(&mut self) -> Result<Self::Value, Self::Error> {
        self.pop()
    }
    /// May do a product or push i without taking values off the stack, and tells whether it has.
    fn step_in_place(&mut self, _op: Op) -> Result<bool, Self::Error> {
        Ok(false)
    }

    /// digits·10ᵉˣᵖᵒⁿᵉⁿᵗ
    fn decimal(&mut self, digits: &str, exponent: i64) -> Result<Self::Value, Self::Error>;
    /// The input's named number with this index.
    fn named(&mut self, index: usize) -> Result<Self::Value, Self::Error>;
    /// The positive root of a rational, or for a negative one and the index 2, i·√−radicand.
    fn root(&mut self, radicand: &Self::Value, index: u32) -> Result<Self::Value, Self::Error>;

    /// −value
    fn negate(&mut self, value: Self::Value) -> Result<Self::Value, Self::Error>;
    /// a·b
    fn multiply(&mut self, a: &Self::Value, b: &Self::Value) -> Result<Self::Value, Self::Error>;
    /// baseᵉˣᵖᵒⁿᵉⁿᵗ, with 0⁰ = 1.
    fn power(&mut self, base: &Self::Value, exponent: u64) -> Result<Self::Value, Self::Error>;
    /// As `power`, for a result that goes only to `push`. It can stay unexpanded.
    fn power_to_push(&mut self, base: &Self::Value, exponent: u64) -> Result<Self::Value, Self::Error> {
        self.power(base, exponent)
    }
    /// The inverse of a number, if it has one.
    fn reciprocal(&mut self, number: &Self::Value) -> Result<Option<Self::Value>, Self::Error>;

    /// The value, if it is a rational number.
    fn ratio(&mut self, value: &Self::Value) -> Result<Option<Ratio>, Self::Error>;
    /// The monomials whose coefficient is not 0, in any order.
    fn monomials(value: &Self::Value) -> impl Iterator<Item = &Monomial>;
    /// Deals the terms out to `count` polynomials. `place` writes a term's new monomial to an empty list, and says
    /// which polynomial gets it. A term for none of them is left out.
    fn regroup(
        &mut self,
        value: &Self::Value,
        count: usize,
        place: impl FnMut(&Monomial, &mut Vec<(u32, u32)>) -> usize,
    ) -> Result<Vec<Self::Value>, Self::Error>;
}

/// The form that an input denotes, in the input's variables, and its degree.
pub fn form<A: Arithmetic>(arithmetic: &mut A, input: &Input) -> Result<(A::Value, u32), A::Error> {
    for condition in &input.conditions {
        if !is_zero::<A>(&evaluate::evaluate(arithmetic, input, &condition.difference)?) {
            return Err(condition.otherwise.clone().into());
        }
    }
    let polynomial = evaluate::evaluate(arithmetic, input, input.program())?;
    homogeneous::form(arithmetic, input, polynomial)
}

/// The polynomial of one of an input's named numbers, in variable 0. Its degree is at least 1.
pub fn polynomial<A: Arithmetic>(
    arithmetic: &mut A,
    input: &Input,
    number: &NamedNumber,
) -> Result<A::Value, A::Error> {
    let polynomial = evaluate::evaluate(arithmetic, input, &number.polynomial)?;
    if is_number::<A>(&polynomial) {
        let cause = format!("the polynomial of {} is a constant, so it names no number", quote(&number.name));
        return Err(Error::new(cause).into());
    }
    Ok(polynomial)
}

fn is_zero<A: Arithmetic>(value: &A::Value) -> bool {
    A::monomials(value).next().is_none()
}

fn is_number<A: Arithmetic>(value: &A::Value) -> bool {
    A::monomials(value).all(<[_]>::is_empty)
}

fn term<A: Arithmetic>(
    arithmetic: &mut A,
    negative: bool,
    digits: &str,
    monomial: &Monomial,
) -> Result<A::Value, A::Error> {
    arithmetic.push_term(negative, digits, monomial)?;
    arithmetic.pop()
}

fn add<A: Arithmetic>(arithmetic: &mut A, a: A::Value, b: A::Value) -> Result<A::Value, A::Error> {
    arithmetic.push(a, false)?;
    arithmetic.push(b, false)?;
    arithmetic.add_top(2)?;
    arithmetic.pop()
}

fn are_equal<A: Arithmetic>(arithmetic: &mut A, a: A::Value, b: &A::Value) -> Result<bool, A::Error> {
    let minus_one = term(arithmetic, true, "1", &[])?;
    let minus_b = arithmetic.multiply(b, &minus_one)?;
    Ok(is_zero::<A>(&add(arithmetic, a, minus_b)?))
}
