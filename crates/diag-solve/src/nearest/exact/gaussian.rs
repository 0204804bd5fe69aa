//! Gaussian integers.

use diag_float::Complex;
use malachite_base::num::arithmetic::traits::{AddMulAssign, DivExact, SubMulAssign};
use malachite_base::num::conversion::traits::RoundingFrom;
use malachite_base::rounding_modes::RoundingMode::Nearest;
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;
use malachite_q::Rational;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Gaussian {
    pub re: Integer,
    pub im: Integer,
}

impl Gaussian {
    pub fn real(re: impl Into<Integer>) -> Self {
        Self { re: re.into(), im: Integer::default() }
    }

    /// The nearest one to a finite float.
    pub fn nearest(z: Complex) -> Self {
        let [re, im] = [z.re, z.im].map(|part| Integer::rounding_from(part, Nearest).0);
        Self { re, im }
    }

    /// An element of Q(i) times a multiple of its denominators.
    pub fn cleared(parts: &[Rational], multiple: &Natural) -> Self {
        let clear = |x: &Rational| {
            Integer::from_sign_and_abs(*x >= 0u32, x.numerator_ref() * multiple.div_exact(x.denominator_ref()))
        };
        let [re, im] = [0, 1].map(|i| parts.get(i).map(clear).unwrap_or_default());
        Self { re, im }
    }

    pub fn is_zero(&self) -> bool {
        self.re == 0u32 && self.im == 0u32
    }

    pub fn conj(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im }
    }

    #[inline]
    pub fn add_product(&mut self, a: &Self, b: &Self) {
        self.re.add_mul_assign(&a.re, &b.re);
        if a.im != 0u32 || b.im != 0u32 {
            self.re.sub_mul_assign(&a.im, &b.im);
            self.im.add_mul_assign(&a.re, &b.im);
            self.im.add_mul_assign(&a.im, &b.re);
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = Self::default();
        product.add_product(self, other);
        product
    }

    /// For an exponent from 1 on.
    pub fn power(&self, exponent: u32) -> Self {
        (0..exponent.ilog2()).rev().fold(self.clone(), |power, bit| match power.times(&power) {
            square if exponent >> bit & 1 == 1 => square.times(self),
            square => square,
        })
    }
}

/// A number of a certificate, from the texts of its parts.
pub fn number<T: ToString + PartialEq<u32>>(re: &T, im: &T) -> diag_format::Number {
    if *im == 0 { re.to_string() } else { [re.to_string(), im.to_string()].join(" ") }
}
