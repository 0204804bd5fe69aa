//! Products and powers of polynomials, each estimated before it is made.

use diag_format::limits;

use super::Terms;
use super::powers::{self, Power};
use crate::Error;
use crate::algebra::Ring;
use crate::field::{self, Scalar};
use crate::modular::Context;
use crate::work::product_cost;

const WHAT: &str = "expanding the input";

/// The most bits in a number, which is a little more than the limit on its digits allows.
pub const MOST_BITS: f64 = limits::DIGITS as f64 * 3.3;

pub fn too_long() -> Error {
    Error::Limit(format!("a number in the input is past the limit of {} digits", limits::DIGITS))
}

pub fn check_degree(degree: f64) -> Result<(), Error> {
    if degree > f64::from(limits::DEGREE) {
        return Err(Error::Limit(format!("the degree of the input is past the limit of {}", limits::DEGREE)));
    }
    Ok(())
}

/// The bytes that this many terms take.
pub fn bytes(context: Context, terms: f64, width: f64, bits: f64) -> f64 {
    terms * (8.0 + 8.0 * width + (64.0 + bits / 8.0) * context.field().degree() as f64)
}

/// The binomial coefficient (a + b over a), roughly.
fn binomial(a: f64, b: f64) -> f64 {
    // After 1,100 factors of at least 2 the value is infinite.
    (1..=a.min(b).min(1100.0) as u32).map(f64::from).map(|i| (a.max(b) + i) / i).product()
}

/// What is known about a product before it is made.
struct Estimate {
    terms: f64,
    /// The most variables in a term.
    width: f64,
    bits: f64,
}

impl Estimate {
    /// For the product of these powers, of which at most `terms` terms can come.
    fn new(context: Context, factors: &[(&Terms, f64)], terms: f64) -> Result<Self, Error> {
        let degree = factors.iter().map(|(f, e)| f.degree() as f64 * e).sum();
        check_degree(degree)?;
        let mut variables: Vec<_> =
            factors.iter().flat_map(|(f, _)| f.monomials().flatten()).map(|power| power.0).collect();
        variables.sort_unstable();
        variables.dedup();
        let homogeneous =
            |f: &Terms| f.monomials().all(|monomial| super::degree_of(monomial) == super::degree_of(f.monomial(0)));
        let free = variables.len().saturating_sub(usize::from(factors.iter().all(|(f, _)| homogeneous(f))));
        let growth = |f: &Terms| {
            (f.len() as f64).log2() + field::bits(&f.coefficients) - 2.0 + field::table_height(context.field())
        };
        let estimate = Self {
            terms: terms.min(binomial(free as f64, degree)),
            width: degree.min(variables.len() as f64),
            bits: factors.iter().map(|(f, e)| (growth(f) + 0.5) * e).sum(),
        };
        if estimate.bits > MOST_BITS {
            return Err(too_long());
        }
        if estimate.terms > limits::TERMS as f64 {
            let limit = limits::TERMS;
            return Err(Error::Limit(format!("expanding the input could give more terms than the limit of {limit}")));
        }
        context.work().hold(WHAT, bytes(context, estimate.terms, estimate.width, estimate.bits))?;
        Ok(estimate)
    }

    /// The work of making this many terms, each from a product by a number of these bits.
    fn cost(&self, context: Context, count: f64, bits: f64) -> f64 {
        count * (3.0 * context.field().degree() as f64 * product_cost(self.bits, bits) + 20.0 * self.width)
    }
}

/// A sum that adds up its like terms whenever it has doubled.
#[derive(Default)]
pub struct Sum {
    pub terms: Terms,
    tidy_length: usize,
}

impl Sum {
    pub fn settle(&mut self, context: Context) -> Result<(), Error> {
        if self.terms.len() >= 2 * self.tidy_length + 1024 {
            self.terms = std::mem::take(&mut self.terms).tidy(context.field());
            self.tidy_length = self.terms.len();
        }
        context.work().report(WHAT)
    }
}

/// The product of tidy polynomials.
pub fn multiply(context: Context, a: &Terms, b: &Terms) -> Result<Terms, Error> {
    let (a, b) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let count = a.len() as f64 * b.len() as f64;
    let bits = [a, b].map(|f| field::bits(&f.coefficients));
    if count > 1.0 || bits[0] + bits[1] > 4096.0 {
        let estimate = Estimate::new(context, &[(a, 1.0), (b, 1.0)], count)?;
        context.work().charge(WHAT, estimate.cost(context, count, bits[0].min(bits[1])))?;
    } else {
        check_degree((a.degree() + b.degree()) as f64)?;
    }
    let mut sum = Sum::default();
    for (x, left) in a.iter() {
        b.iter().for_each(|(y, right)| sum.terms.push_product(context.field().mul(x, y), left, right));
        sum.settle(context)?;
    }
    Ok(sum.terms.tidy(context.field()))
}

/// Refuses a power whose terms or numbers are past a limit.
pub fn allow_power(context: Context, base: &Terms, exponent: u64) -> Result<(), Error> {
    let e = exponent as f64;
    Estimate::new(context, &[(base, e)], binomial(base.len() as f64 - 1.0, e)).map(drop)
}

/// A power of a tidy polynomial.
pub fn power(context: Context, base: &Terms, exponent: u64) -> Result<Terms, Error> {
    let field = context.field();
    if exponent == 0 || base.len() == 0 {
        return Ok(Terms::constant(field.int(i64::from(exponent == 0))));
    }
    if let Some(power) = Power::new(context, base, exponent)? {
        return powers::expand(context, vec![power]);
    }
    let (e, length) = (exponent as f64, base.len() as f64);
    let choices = binomial(length - 1.0, e);
    let estimate = Estimate::new(context, &[(base, e)], choices)?;
    if choices > estimate.terms * length * e {
        // Most choices of terms give the same few monomials, so repeated products are cheaper.
        context.work().allow_more(WHAT, estimate.cost(context, estimate.terms * length * e / estimate.width, 0.0))?;
        return (1..exponent).try_fold(base.clone(), |product, _| multiply(context, &product, base));
    }
    context.work().charge(WHAT, estimate.cost(context, choices + 1.0, estimate.bits))?;
    let mut sum = Sum::default();
    choose(context, base, 0, exponent, &Terms::constant(field.one()), &mut sum)?;
    Ok(sum.terms.tidy(field))
}

/// The multinomial theorem: adds `prefix` times each product of `count` terms of the base from `first` on.
///
/// Each level of recursion doubles the number of products, so the estimate also bounds the depth.
fn choose(
    context: Context,
    base: &Terms,
    first: usize,
    count: u64,
    prefix: &Terms,
    sum: &mut Sum,
) -> Result<(), Error> {
    let field = context.field();
    for index in first..base.len() {
        let (value, monomial) = (&base.coefficients[index], base.monomial(index));
        let push = |terms: &mut Terms, coefficient: Scalar, e: u64| {
            let powers: smallvec::SmallVec<[_; 4]> =
                monomial.iter().map(|&(variable, own)| (variable, own * e as u32)).collect();
            terms.push_product(coefficient, prefix.monomial(0), &powers);
        };
        let whole = if count == 1 { value.clone() } else { field.pow(value, count) };
        push(&mut sum.terms, field.mul(&prefix.coefficients[0], &whole), count);
        sum.settle(context)?;
        let mut coefficient = Scalar::new();
        for e in 1..if index + 1 < base.len() { count } else { 0 } {
            let before = if e == 1 { &prefix.coefficients[0] } else { &coefficient };
            coefficient =
                field.times_base(&field.mul(before, value), &malachite_q::Rational::from_unsigneds(count - e + 1, e));
            let mut longer = Terms::default();
            push(&mut longer, coefficient.clone(), e);
            choose(context, base, index + 1, count - e, &longer, sum)?;
        }
    }
    Ok(())
}
