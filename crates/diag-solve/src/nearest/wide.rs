//! Floats with an exponent of any size, so that the scale of a form does not matter.

use malachite_base::num::conversion::traits::SciMantissaAndExponent;
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;
use malachite_q::Rational;

/// mantissa·2ᵉˣᵖᵒⁿᵉⁿᵗ, with a mantissa that is 0 or from 1 to 2 in size.
#[derive(Clone, Copy, Debug)]
pub struct Wide {
    mantissa: f64,
    exponent: i64,
}

impl From<f64> for Wide {
    fn from(value: f64) -> Self {
        if !value.is_normal() {
            return Self::ZERO;
        }
        let (mantissa, exponent) = value.abs().sci_mantissa_and_exponent();
        Self { mantissa: f64::copysign(mantissa, value), exponent }
    }
}

impl Wide {
    pub const ZERO: Self = Self { mantissa: 0.0, exponent: 0 };

    pub fn of_natural(value: &Natural) -> Self {
        if *value == 0u32 {
            return Self::ZERO;
        }
        let (mantissa, exponent): (f64, u64) = value.sci_mantissa_and_exponent();
        Self { mantissa, exponent: exponent as i64 }
    }

    pub fn of_integer(value: &Integer) -> Self {
        Self::of_natural(value.unsigned_abs_ref()).times(if *value < 0 { -1.0 } else { 1.0 }.into())
    }

    pub fn of_rational(value: &Rational) -> Self {
        let size = Self::of_natural(value.numerator_ref()).over(Self::of_natural(value.denominator_ref()));
        size.times(if *value < 0 { -1.0 } else { 1.0 }.into())
    }

    fn shifted(self, places: i64) -> Self {
        Self { exponent: self.exponent + places, ..self }
    }

    pub fn times(self, other: Self) -> Self {
        Self::from(self.mantissa * other.mantissa).shifted(self.exponent + other.exponent)
    }

    pub fn over(self, other: Self) -> Self {
        Self::from(self.mantissa / other.mantissa).shifted(self.exponent - other.exponent)
    }

    pub fn power(self, exponent: u32) -> Self {
        (0..exponent).fold(1.0.into(), |power, _| self.times(power))
    }

    pub fn sqrt(self) -> Self {
        let even = self.mantissa * if self.exponent % 2 == 0 { 1.0 } else { 2.0 };
        Self::from(even.sqrt()).shifted(self.exponent.div_euclid(2))
    }

    /// The larger in size of two numbers, rounded down to a power of two.
    pub fn larger_power_of_two(self, other: Self) -> Self {
        let exponent = [self, other].iter().filter(|it| it.mantissa != 0.0).map(|it| it.exponent).max();
        exponent.map_or(Self::ZERO, |exponent| Self { mantissa: 1.0, exponent })
    }

    /// The power of ten below its size, give or take one.
    pub fn decade(self) -> i64 {
        (self.exponent as f64 * std::f64::consts::LOG10_2).floor() as i64
    }

    /// It is 0 below the range of normal floats, and infinite above.
    pub fn float(self) -> f64 {
        match self.exponent {
            _ if self.mantissa == 0.0 => 0.0,
            ..-1022 => 0.0,
            1024.. => self.mantissa * f64::INFINITY,
            exponent => self.mantissa * f64::from_bits(((exponent + 1023) as u64) << 52),
        }
    }

    pub fn rational(self) -> Rational {
        Rational::try_from(self.mantissa).unwrap_or_default() << self.exponent
    }
}
