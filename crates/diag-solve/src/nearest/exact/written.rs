//! Turns a sum in floats into an exact one: in short rationals where they fit as well, and else in decimals.

use diag_float::{Complex, Number};
use diag_format::{Vector, v2};
use malachite_base::num::arithmetic::traits::{Gcd, Lcm, Pow};
use malachite_base::num::conversion::traits::RoundingFrom;
use malachite_base::rounding_modes::RoundingMode::Nearest;
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;
use malachite_q::Rational;

use super::Exact;
use super::decimal::Decimal;
use super::gaussian::{Gaussian, number};
use crate::Error;
use crate::nearest::fit::Sum;
use crate::nearest::tensor::Tensor;
use crate::nearest::wide::Wide;

/// A fraction p/q stands for a float if q is at most the second number, and q² times their distance at most the first.
/// A random float seldom passes. The last is for exact data alone.
const SHORTNESS: [(f64, u64); 5] = [(1e-9, 1000), (1e-6, 1000), (1e-4, 1000), (1e-2, 100), (1e-3, 1_000_000)];

/// A weight in Q(i), times the power of Gaussian integers over a denominator.
#[derive(Clone, PartialEq)]
pub struct Power {
    pub weight: [Rational; 2],
    pub entries: Vec<(usize, Gaussian)>,
    pub denominator: Natural,
}

/// An exact sum, and a bound on its distance from the form.
#[derive(Clone)]
pub struct Written {
    pub powers: Vec<Power>,
    pub at_most: Decimal,
}

/// A power in floats, with 1 as the largest entry of its linear form.
struct Scaled {
    size: Wide,
    phase: Complex,
    entries: Vec<(usize, Complex)>,
}

impl Exact<'_> {
    /// `norm` is the form's, which the sum takes as 1. Within a tolerance, short rationals may fit a little worse.
    pub fn write<T: Number>(
        &self,
        sum: &Sum,
        (tensor, norm): (&Tensor<T>, Wide),
        tolerance: Option<&Rational>,
    ) -> Result<Written, Error> {
        let mut powers = Vec::from_iter(sum.powers.iter().filter(|(weight, _)| weight.squared().is_normal()));
        let first = |form: &[(usize, Complex)]| form.iter().find(|(_, x)| x.size() > 1e-6).map(|entry| entry.0);
        powers.sort_by(|a, b| first(&a.1).cmp(&first(&b.1)).then((b.0.size() as f32).total_cmp(&(a.0.size() as f32))));
        let scaled = Vec::from_iter(powers.iter().map(|(weight, form)| Scaled::new(*weight, form, self.degree, norm)));

        // So many digits that rounding adds nothing that the bound would show.
        let spread: f64 = powers.iter().map(|(weight, form)| weight.squared() * form.len() as f64).sum();
        let error = if sum.error > 100.0 * sum.blur { sum.error } else { 0.0 };
        let digits = (f64::from(self.degree) * (spread / error).sqrt()).log10() + 3.0;
        let measured = |powers: Vec<Power>| {
            let square =
                self.bound_in_floats(tensor, norm, &powers)?.map_or_else(|| self.squared_distance(&powers), Ok)?;
            Ok::<_, Error>(Written { at_most: Decimal::above_root(&square), powers })
        };
        let mut best =
            measured(scaled.iter().map(|power| power.in_decimals(digits.clamp(8.0, 17.0) as u32)).collect())?;
        if best.at_most.float() >= 1.0 {
            best = measured(Vec::new())?;
        }

        let mut tried = None;
        for (closeness, largest) in SHORTNESS {
            let short = scaled.iter().map(|power| power.in_fractions(closeness, largest, self.degree));
            let Some(short) = short.collect::<Option<Vec<_>>>().filter(|short| tried.as_ref() != Some(short)) else {
                continue;
            };
            let found = measured(tried.insert(short).clone())?;
            let is_within = |it: &Written| tolerance.is_some_and(|tolerance| it.at_most.rational() <= *tolerance);
            let is_as_near = found.at_most.float() <= 1.001 * best.at_most.float() + 5e-16;
            if (is_within(&found) && largest <= 1000) || (is_as_near && is_within(&found) >= is_within(&best)) {
                return Ok(found);
            }
        }
        Ok(best)
    }
}

impl Scaled {
    fn new(weight: Complex, form: &[(usize, Complex)], degree: u32, norm: Wide) -> Self {
        let largest = form.iter().map(|(_, x)| x.size()).fold(0.0, f64::max);
        let pivot = form.iter().map(|entry| entry.1).find(|x| x.size() > 0.999 * largest).unwrap_or(1.0.into());
        Self {
            size: norm.times(weight.size().into()).times(Wide::from(pivot.size()).power(degree)),
            phase: weight / weight.size() * (pivot / pivot.size()).power(degree),
            entries: form
                .iter()
                .map(|&(variable, x)| (variable, if x == pivot { 1.0.into() } else { x / pivot }))
                .collect(),
        }
    }

    fn in_decimals(&self, digits: u32) -> Power {
        let unit = 10f64.powi(digits as i32);
        let entries = self.entries.iter().map(|&(variable, x)| (variable, Gaussian::nearest(x * unit)));
        let last_place = Rational::from(10).pow(self.size.decade() - i64::from(digits));
        let rounded =
            |part: f64| Integer::rounding_from(self.size.times(part.into()).rational() / &last_place, Nearest).0;
        Power {
            weight: [self.phase.re, self.phase.im].map(|part| Rational::from(rounded(part)) * &last_place),
            entries: entries.filter(|entry| !entry.1.is_zero()).collect(),
            denominator: Natural::from(10u32).pow(digits.into()),
        }
    }

    /// With coprime integers in the linear form, the first of them positive.
    fn in_fractions(&self, closeness: f64, largest: u64, degree: u32) -> Option<Power> {
        let (mut common, mut fractions) = (1u64, Vec::new());
        for part in self.entries.iter().flat_map(|(_, x)| [x.re, x.im]) {
            let (top, bottom) = fraction(part.abs(), closeness, largest)?;
            common = Some(common.lcm(bottom)).filter(|&common| common <= largest)?;
            fractions.push((top as i64 * if part < 0.0 { -1 } else { 1 }, bottom));
        }
        let mut integers = Vec::from_iter(fractions.iter().map(|&(top, bottom)| top * (common / bottom) as i64));
        let divisor = integers.iter().fold(0u64, |divisor, x| divisor.gcd(x.unsigned_abs())) as i64;
        let divisor = divisor * integers.iter().find(|x| **x != 0)?.signum();
        integers.iter_mut().for_each(|x| *x /= divisor);
        let size = self.size.times(Wide::from(divisor as f64 / common as f64).power(degree));
        let weight = |part: f64| {
            let value = size.times(part.into()).float();
            let size = match value.abs() {
                _ if part.abs() < closeness => return Some(Rational::from(0)),
                small @ ..1.0 => fraction(small.recip(), closeness, largest).map(|(top, bottom)| (bottom, top)),
                large => fraction(large, closeness, largest),
            };
            size.map(|(top, bottom)| Rational::from_sign_and_unsigneds(value > 0.0, top, bottom))
        };
        let pairs = integers.as_chunks().0.iter().map(|&[re, im]| Gaussian { re: re.into(), im: im.into() });
        Some(Power {
            weight: [weight(self.phase.re)?, weight(self.phase.im)?],
            entries: self.entries.iter().map(|entry| entry.0).zip(pairs).filter(|entry| !entry.1.is_zero()).collect(),
            denominator: 1u32.into(),
        })
    }
}

/// The first convergent of a float that is short in the sense of [`SHORTNESS`].
fn fraction(value: f64, closeness: f64, largest: u64) -> Option<(u64, u64)> {
    let (mut before, mut now, mut rest) = ((0.0, 1.0), (1.0, 0.0), value);
    loop {
        (before, now) = (now, (rest.floor() * now.0 + before.0, rest.floor() * now.1 + before.1));
        if !(now.1 <= largest as f64 && now.0 <= 1e12) {
            return None;
        } else if (value * now.1 - now.0).abs() * now.1 <= closeness {
            return Some((now.0 as u64, now.1 as u64));
        }
        rest = rest.fract().recip();
    }
}

impl Power {
    /// `variables` has the certificate's number for each of the form's.
    pub fn encode(&self, variables: &[usize]) -> v2::Power {
        let entries = self.entries.iter().map(|(i, x)| (variables[*i] as u32, number(&x.re, &x.im))).collect();
        v2::Power::new(
            number(&self.weight[0], &self.weight[1]),
            Vector { denominator: self.denominator.to_string(), entries },
        )
    }
}
