//! Short decimals, rounded in a stated direction.

use malachite_base::num::arithmetic::traits::Pow;
use malachite_q::Rational;

use crate::nearest::wide::Wide;

/// The digits of a bound.
pub const DIGITS: usize = 5;
/// The least decimal that a certificate holds.
pub const SMALLEST: f64 = 1e-300;

/// digits·10ᵉˣᵖᵒⁿᵉⁿᵗ
#[derive(Clone, Copy, Default)]
pub struct Decimal {
    digits: u64,
    exponent: i64,
}

impl Decimal {
    /// The nearest with this many digits, or for `None` the shortest that reads back as the float.
    pub fn of(value: f64, length: Option<usize>) -> Self {
        let text = length.map_or_else(|| format!("{value:e}"), |length| format!("{value:.0$e}", length - 1));
        let (mantissa, exponent) = text.split_once('e').unwrap_or_default();
        let digits = mantissa.replace('.', "");
        Self { digits: digits.parse().unwrap_or(0), exponent: exponent.parse().unwrap_or(0) + 1 - digits.len() as i64 }
    }

    /// One that is below a float, by more than the rounding of a long sum.
    pub fn below(value: f64, length: usize) -> Self {
        let value = value * (1.0 - 1e-9);
        match Self::of(value, Some(length)) {
            _ if value < 10.0 * SMALLEST || value.is_nan() => Self::default(),
            near if near.float() <= value => near,
            near if near.digits == 10u64.pow(length as u32 - 1) => {
                Self { digits: 10 * near.digits - 1, exponent: near.exponent - 1 }
            }
            near => Self { digits: near.digits - 1, ..near },
        }
    }

    /// The least whose square is at least this.
    pub fn above_root(square: &Rational) -> Self {
        if *square == 0u32 {
            return Self::default();
        }
        let mut root = Self::of(Wide::of_rational(square).sqrt().float().max(SMALLEST), Some(DIGITS));
        while root.rational().pow(2u64) < *square {
            root.digits += 1;
        }
        root
    }

    pub fn rational(self) -> Rational {
        Rational::from(self.digits) * Rational::from(10).pow(self.exponent)
    }

    pub fn float(self) -> f64 {
        format!("{}e{}", self.digits, self.exponent).parse().unwrap_or(0.0)
    }

    /// As a certificate spells one below 10.
    pub fn text(self) -> diag_format::v2::Decimal {
        let all = self.digits.to_string();
        let (first, rest) = all.split_at(1);
        let (exponent, rest) = (self.exponent + rest.len() as i64, rest.trim_end_matches('0'));
        let exponent = if exponent == 0 || self.digits == 0 { String::new() } else { format!("e{exponent}") };
        [first, if rest.is_empty() { "" } else { "." }, rest, &exponent].concat()
    }
}
