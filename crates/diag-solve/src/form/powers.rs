//! Powers of linear forms in an input. They wait until they are all known, and one walk then expands their sum.

use std::ops::ControlFlow;

use malachite_base::num::arithmetic::traits::Pow;
use malachite_q::Rational;

use super::multinomial::{self, Walk};
use super::{Terms, expand, monomials};
use crate::Error;
use crate::algebra::extension::Extension;
use crate::algebra::words::{Exact, Integers, Wide};
use crate::algebra::{Ring, matrix};
use crate::field::{self, Scalar, Scaled};
use crate::modular::Context;
use crate::work::{self, product_cost};

const WHAT: &str = "expanding the input";

/// A walk costs a product for each power at each term, so a group may have this many times more than it needs.
const SPARSEST: f64 = 16.0;

/// weight·baseᵉˣᵖᵒⁿᵉⁿᵗ, for a tidy base of degree 1 without a constant term.
#[derive(Clone)]
pub struct Power {
    pub weight: Scalar,
    base: Terms,
    exponent: u32,
}

impl Power {
    /// `None` unless the base is a linear form of several terms. A power past a limit is refused.
    pub fn new(context: Context, base: &Terms, exponent: u64) -> Result<Option<Self>, Error> {
        if exponent < 2 || base.len() < 2 || !base.monomials().all(|monomial| matches!(monomial, [(_, 1)])) {
            return Ok(None);
        }
        expand::allow_power(context, base, exponent)?;
        Ok(Some(Self { weight: context.field().one(), base: base.clone(), exponent: exponent as u32 }))
    }

    pub fn weighted(&self, weight: Scalar) -> Self {
        Self { weight, base: self.base.clone(), exponent: self.exponent }
    }

    /// The work of that.
    pub fn copying(&self) -> f64 {
        work::EXACT_OPERATION * self.base.len() as f64
    }

    fn variables(&self) -> impl Iterator<Item = u32> {
        self.base.monomials().map(|monomial| monomial[0].0)
    }
}

/// The terms of the sum, in runs that are tidy.
pub fn expand(context: Context, mut powers: Vec<Power>) -> Result<Terms, Error> {
    powers.sort_by(|a, b| a.exponent.cmp(&b.exponent).then_with(|| a.variables().cmp(b.variables())));
    let (mut pending, mut groups) = (Vec::from_iter(powers.chunk_by(|a, b| a.exponent == b.exponent)), Vec::new());
    while let Some(powers) = pending.pop() {
        match Group::new(context, powers) {
            Some(group) => groups.push(group),
            None => pending.extend(<[_; 2]>::from(powers.split_at(powers.len() / 2))),
        }
    }
    context.work().charge(WHAT, groups.iter().map(|group| group.work).sum())?;
    let mut sum = expand::Sum::default();
    for group in groups.into_iter().rev() {
        context
            .work()
            .hold(WHAT, group.bytes + expand::bytes(context, sum.terms.len() as f64, group.width, group.bits))?;
        sum.terms.append(group.expand(context)?);
        sum.settle(context)?;
    }
    Ok(sum.terms)
}

/// Powers of one degree that share most of their variables. The sum is Σ weightᵢ·rowᵢᵈ, all with integer coordinates.
struct Group {
    variables: Vec<u32>,
    degree: u32,
    weights: Scaled,
    columns: Vec<Vec<Scalar>>,
    /// Estimates: the most variables in a term and bits in a number, and the whole memory and work.
    width: f64,
    bits: f64,
    bytes: f64,
    work: f64,
}

impl Group {
    /// `None` if the powers together share too few variables.
    fn new(context: Context, powers: &[Power]) -> Option<Self> {
        let (field, degree) = (context.field(), powers[0].exponent);
        let mut variables = Vec::from_iter(powers.iter().flat_map(Power::variables));
        variables.sort_unstable();
        variables.dedup();
        let terms = monomials::count(variables.len(), degree);
        let apart: f64 = powers.iter().map(|power| monomials::count(power.base.len(), degree)).sum();
        (terms <= apart && terms * powers.len() as f64 <= SPARSEST * apart).then_some(())?;

        let (mut weights, mut rows) = (Vec::new(), Vec::new());
        for power in powers {
            let Scaled { denominator, entries } = Scaled::of(&power.base.coefficients);
            weights.push(field.times_base(&power.weight, &Rational::from(denominator).pow(-i64::from(degree))));
            let places = Vec::from_iter(power.variables().map(|own| variables.partition_point(|&other| other < own)));
            rows.push(matrix::spread(field, entries, &places, variables.len()));
        }
        let (weights, columns) = (Scaled::of(&weights), matrix::transpose(&rows));
        let largest =
            columns.iter().flatten().map(|x| field::log2_norm([x])).fold(0.0, f64::max) + field::table_height(field);
        let bits = multinomial::bits(field::log2_norm(&weights.entries), largest, degree, variables.len());
        let width = f64::from(degree).min(variables.len() as f64);
        let tables =
            expand::bytes(context, work::product([powers.len(), variables.len(), degree as usize]), 0.0, bits / 2.0);
        let product = match bits <= Wide::EXACT_BITS && field::has_whole_table(field) {
            true => 4.0 * work::product([field.degree(); 2]),
            false => 2.0 * work::product([field.degree(); 2]) * product_cost(bits / 2.0, bits / 2.0),
        };
        let work = terms * (powers.len() as f64 * product + 20.0 * width + product_cost(bits, bits));
        let bytes = tables + expand::bytes(context, terms, width, bits);
        Some(Self { variables, degree, weights, columns, width, bits, bytes, work })
    }

    fn expand(self, context: Context) -> Result<Terms, Error> {
        let (field, denominator) = (context.field(), Rational::from(&self.weights.denominator));
        let word = |x: &Rational| i128::try_from(x).unwrap_or(0);
        let rational = |x: i128| i64::try_from(x).map_or_else(|_| x.into(), Rational::from);
        let mut terms = if field.degree() == 1 && self.bits <= Wide::EXACT_BITS {
            self.collect(context, &Wide, |x| word(field::constant(x)), |x| field::rational(rational(x)))?
        } else if field.degree() == 1 {
            let integer = |x: &Scalar| field::integers(std::slice::from_ref(x)).remove(0);
            self.collect(context, &Integers, integer, |x| field::rational(x.into()))?
        } else if self.bits <= Wide::EXACT_BITS && field::has_whole_table(field) {
            let product = |product: &Vec<(usize, Rational)>| product.iter().map(|(i, x)| (*i, word(x))).collect();
            let (places, products) = (field.places.clone(), field.products.iter().map(product).collect());
            let ring = Extension::<_, 2> { base: Wide, places, products };
            self.collect(context, &ring, |x| x.iter().map(word).collect(), |x| x.into_iter().map(rational).collect())?
        } else {
            self.collect(context, field, Scalar::clone, |x| x)?
        };
        if denominator != 1u32 {
            terms.coefficients.iter_mut().flatten().for_each(|x| *x /= &denominator);
        }
        Ok(terms)
    }

    fn collect<R: Exact>(
        &self,
        context: Context,
        ring: &R,
        element: impl Fn(&Scalar) -> R::Elem,
        scalar: impl Fn(R::Elem) -> Scalar,
    ) -> Result<Terms, Error> {
        let row = |row: &Vec<Scalar>| Vec::from_iter(row.iter().map(&element));
        let walk =
            Walk::new(ring, row(&self.weights.entries), &Vec::from_iter(self.columns.iter().map(row)), self.degree);
        let (n, d) = (self.variables.len() as f64, f64::from(self.degree));
        let count = monomials::count(self.variables.len(), self.degree).ceil();
        let mut terms = Terms::with_capacity(count as usize);
        // A variable is in d/(n + d − 1) of the monomials.
        terms.reserve_powers((count * n * d / (n + d - 1.0)) as usize + 1);
        for first in 0..self.variables.len() {
            let _ = walk.from(first, &mut |value, monomial: &super::Monomial| {
                terms.push(scalar(value), monomial.iter().map(|&(i, exponent)| (self.variables[i as usize], exponent)));
                let is_cancelled = terms.len().is_multiple_of(4096) && context.work().report(WHAT).is_err();
                if is_cancelled { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            });
            context.work().report(WHAT)?;
        }
        Ok(terms)
    }
}

#[cfg(test)]
mod tests {
    use crate::algebra::Random;
    use crate::form::Problem;

    /// Repeated products are the plain twin.
    #[test]
    fn a_sum_of_powers_is_the_sum_of_their_products() {
        let mut random = Random::new(6);
        let numbers = ["1", "0", "3/7", "I", "10^20", "1"];
        for round in 0..60 {
            let (degree, mut texts) = (2 + round % 5, [String::new(), String::new()]);
            for _ in 0..1 + round % 4 {
                let mut number = || {
                    let kind = numbers[random.word() as usize % (2 + round / 15)];
                    format!("({})*{kind}", random.integers(1, 9)[0])
                };
                let base = format!("({})", ["w", "x", "y", "z"].map(|name| format!("{}*{name}", number())).join(" + "));
                let (weight, shape) = (number(), random.word() % 4);
                for (text, power) in
                    texts.iter_mut().zip([format!("{base}^{degree}"), vec![&base[..]; degree].join("*")])
                {
                    *text += &match shape {
                        0 => format!(" + {weight}*({power})*x"),
                        1 => format!(" - ({power})*x/5"),
                        2 => format!(" + x*(y^{degree} - 2*(({power}) + {power}))"),
                        _ => format!(" + x*(-({power})*{weight})"),
                    };
                }
            }
            let [walked, multiplied] = texts.each_ref().map(|text| text.parse::<Problem>().unwrap().system);
            assert_eq!(walked, multiplied, "{}", texts[0]);
        }
    }
}
