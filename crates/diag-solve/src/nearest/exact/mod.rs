//! The form and its sums of powers in exact arithmetic.

pub mod decimal;
pub mod gaussian;
mod rough;
pub mod written;

use std::ops::Range;
use std::sync::OnceLock;

use malachite_base::num::arithmetic::traits::{Factorial, Pow};
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;
use malachite_q::Rational;
use rustc_hash::FxHashMap;

use self::gaussian::Gaussian;
use self::written::Power;
use super::tensor::monomials::Monomial;
use super::wide::Wide;
use crate::Error;
use crate::field::{self, Scalar};
use crate::form::{Form, Terms};
use crate::work::{Work, product_cost};

const WHAT: &str = "measuring a distance exactly";

/// A form f over Q(i), as a form F over the Gaussian integers and a denominator.
pub struct Exact<'a> {
    work: &'a Work,
    degree: u32,
    terms: &'a Terms,
    coefficients: Vec<Gaussian>,
    denominator: Natural,
    /// The most bits in a coefficient.
    pub bits: f64,
    /// d!·‖F‖².
    norm: Integer,
    entries: OnceLock<Vec<Gaussian>>,
}

impl<'a> Exact<'a> {
    pub fn new(work: &'a Work, Form { degree, terms }: &'a Form) -> Result<Self, Error> {
        let mut denominator = Natural::from(1u32);
        // Unrelated denominators make a long one, so the limit is looked at on the way.
        for run in terms.coefficients.chunks(1024) {
            denominator = field::denominator(
                run.iter().chain([&field::rational(Rational::from_naturals(1u32.into(), denominator))]),
            );
            work.hold(WHAT, terms.len() as f64 * denominator.significant_bits() as f64 / 4.0)?;
        }
        let bits = denominator.significant_bits() as f64 + field::bits(&terms.coefficients);
        let factorial_bits = f64::from(*degree) * f64::from(degree.ilog2());
        work.charge(WHAT, 4.0 * terms.len() as f64 * product_cost(bits + factorial_bits, bits))?;
        let coefficients = Vec::from_iter(terms.coefficients.iter().map(|a| Gaussian::cleared(a, &denominator)));
        let square = |(a, monomial): (&Gaussian, _)| (&a.re * &a.re + &a.im * &a.im) * factorial(monomial);
        let norm = coefficients.iter().zip(terms.monomials()).map(square).sum();
        Ok(Self { work, degree: *degree, terms, coefficients, denominator, bits, norm, entries: OnceLock::new() })
    }

    /// A multiple of the tensor's entry at each monomial of a list in order, which must always be the same one.
    pub fn entries(&self, monomials: &[Monomial]) -> &[Gaussian] {
        self.entries.get_or_init(|| {
            let mut terms = self.coefficients.iter().zip(self.terms.monomials()).peekable();
            let entry = |monomial: &Monomial| {
                let term = terms.next_if(|term| *term.1 == monomial[..]);
                term.map(|(a, monomial)| a.times(&Gaussian::real(factorial(monomial)))).unwrap_or_default()
            };
            monomials.iter().map(entry).collect()
        })
    }

    /// The norm of the tensor with those entries.
    pub fn norm_of_entries(&self) -> Wide {
        Wide::of_integer(&self.norm).times(Wide::of_natural(&Natural::factorial(self.degree.into()))).sqrt()
    }

    /// ‖f − g‖²/‖f‖², from ⟨f, lᵈ⟩ = f(l̄) and ⟨lᵈ, mᵈ⟩ = ⟨l, m⟩ᵈ.
    pub fn squared_distance(&self, sum: &[Power]) -> Result<Rational, Error> {
        // With integer linear forms, the weights of F's sum are Gaussian integers over one denominator.
        let weight = |power: &Power| -> Scalar {
            let scale = Rational::from_naturals(self.denominator.clone(), (&power.denominator).pow(self.degree.into()));
            power.weight.iter().map(|part| part * &scale).collect()
        };
        let weights = Vec::from_iter(sum.iter().map(weight));
        let common = field::denominator(&weights);
        let weights = Vec::from_iter(weights.iter().map(|weight| Gaussian::cleared(weight, &common)));

        let mut holders = FxHashMap::<usize, Vec<(usize, Gaussian)>>::default();
        for (i, power) in sum.iter().enumerate() {
            power.entries.iter().for_each(|(variable, x)| holders.entry(*variable).or_default().push((i, x.conj())));
        }
        let entries = || sum.iter().flat_map(|power| &power.entries);
        let length = entries().map(|(_, x)| x.re.significant_bits().max(x.im.significant_bits())).max().unwrap_or(0);
        let long = length as f64 * f64::from(self.degree);
        let visits: usize =
            entries().map(|(variable, _)| self.starting_with(*variable).len() + holders[variable].len()).sum();
        let cost = visits as f64 * product_cost(self.bits + long / 2.0, long / 2.0) / 2.0;
        self.work.charge(WHAT, cost)?;

        let parts =
            self.work.map_watched(WHAT, &Vec::from_iter(sum.iter().zip(&weights)), cost, |(power, weight)| {
                let (mut products, mut with_g) = (FxHashMap::<usize, Gaussian>::default(), Gaussian::default());
                for (variable, x) in &power.entries {
                    holders[variable].iter().for_each(|(j, y)| products.entry(*j).or_default().add_product(x, y));
                }
                products
                    .iter()
                    .for_each(|(j, product)| with_g.add_product(&weights[*j].conj(), &product.power(self.degree)));
                let (point, mut with_f) =
                    (Vec::from_iter(power.entries.iter().map(|(i, x)| (*i, x.conj()))), Gaussian::default());
                point
                    .iter()
                    .for_each(|(variable, _)| self.add_values(&mut with_f, self.starting_with(*variable), 0, &point));
                weight.times(&with_g).re - ((weight.conj().times(&with_f).re * Integer::from(&common)) << 1u32)
            })?;
        let change = parts.into_iter().sum::<Integer>() * Integer::from(Natural::factorial(self.degree.into()));
        Ok(Rational::from_integers(change, &self.norm * Integer::from(common.pow(2))) + Rational::from(1))
    }

    /// The first of these terms whose monomial `is_before` refuses.
    fn first_not(&self, mut terms: Range<usize>, is_before: impl Fn(&[(u32, u32)]) -> bool) -> usize {
        while !terms.is_empty() {
            let middle = terms.start.midpoint(terms.end);
            terms = if is_before(self.terms.monomial(middle)) { middle + 1..terms.end } else { terms.start..middle };
        }
        terms.start
    }

    fn starting_with(&self, variable: usize) -> Range<usize> {
        let from = |variable| self.first_not(0..self.terms.len(), |monomial| (monomial[0].0 as usize) < variable);
        from(variable)..from(variable + 1)
    }

    /// Horner's rule, for terms that share their first `depth` powers, and without those. The limit on multinomials
    /// keeps the depth below 300.
    fn add_values(&self, sum: &mut Gaussian, mut terms: Range<usize>, depth: usize, point: &[(usize, Gaussian)]) {
        while let Some(first) = terms.next() {
            let monomial = self.terms.monomial(first);
            let (power, is_last) = (monomial[depth], depth + 1 == monomial.len());
            if !is_last {
                terms.start = self.first_not(terms.clone(), |other| other[depth] == power);
            }
            let variable = power.0 as usize;
            let in_place = point.get(variable).filter(|entry| entry.0 == variable);
            let found = in_place.or_else(|| point.get(point.binary_search_by_key(&variable, |entry| entry.0).ok()?));
            let Some((_, x)) = found else { continue };
            let mut rest = Gaussian::default();
            if !is_last {
                self.add_values(&mut rest, first..terms.start, depth + 1, point);
            }
            let rest = if is_last { &self.coefficients[first] } else { &rest };
            if power.1 == 1 { sum.add_product(rest, x) } else { sum.add_product(rest, &x.power(power.1)) }
        }
    }
}

/// α! for x^α.
fn factorial(monomial: &[(u32, u32)]) -> Integer {
    monomial
        .iter()
        .filter(|power| power.1 > 1)
        .map(|power| Natural::factorial(power.1.into()))
        .product::<Natural>()
        .into()
}
