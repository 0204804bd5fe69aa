//! The entries of a tensor, in a normal form so that they can be compared without arithmetic.

use std::fmt;

use crate::error::{Error, quote};
use crate::limits;
use crate::program::{Program, Step};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Value {
    Integer(i128),
    /// The real and the imaginary part, both finite.
    Float(f64, f64),
    /// Digits without zeros at either end, with a sign, times a power of ten.
    Decimal(String, i64),
    /// In lowest terms.
    Fraction(i128, i128),
}

impl Value {
    pub(super) const ZERO: Self = Self::Integer(0);

    /// Reads an integer, a decimal or a fraction.
    pub(super) fn parse(text: &str) -> Result<Self, Error> {
        let malformed = || {
            let error = Error::new(format!("{} is no number", quote(text)));
            if text.contains(',') { error.with_help("write a decimal comma as a point") } else { error }
        };
        if let Some((above, below)) = text.split_once('/') {
            let (above, below) = above.parse::<i64>().ok().zip(below.parse::<u64>().ok()).ok_or_else(malformed)?;
            let (mut a, mut b) = (i128::from(below), i128::from(above).abs());
            while b != 0 {
                (a, b) = (b, a % b);
            }
            return match i128::from(below).checked_div(a) {
                None | Some(0) => Err(Error::new("division by zero".into())),
                Some(1) => Ok(Self::Integer(i128::from(above) / a)),
                Some(below) => Ok(Self::Fraction(i128::from(above) / a, below)),
            };
        }
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits = [whole, fraction].concat();
        let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        if !is_digits(&digits) || !is_digits(exponent.strip_prefix(['-', '+']).unwrap_or(exponent)) {
            return Err(malformed());
        }
        let kept = digits.trim_end_matches('0');
        let length = |text: &str| i64::try_from(text.len()).unwrap_or(i64::MAX);
        let written = exponent.parse::<i32>().map_err(|_| limits::number_too_long())?;
        let exponent = i64::from(written) + length(whole) - length(kept);
        let signed = [if mantissa.starts_with('-') { "-" } else { "" }, kept.trim_start_matches('0')].concat();
        let scale = u32::try_from(exponent).ok().and_then(|exponent| 10i128.checked_pow(exponent));
        Ok(match scale.and_then(|scale| signed.parse::<i128>().ok()?.checked_mul(scale)) {
            _ if kept.is_empty() => Self::ZERO,
            Some(integer) => Self::Integer(integer),
            None => Self::Decimal(signed, exponent),
        })
    }

    pub(super) fn is_zero(&self) -> bool {
        *self == Self::ZERO || *self == Self::Float(0.0, 0.0)
    }

    pub(super) fn may_be_rounded(&self) -> bool {
        match self {
            Self::Integer(_) | Self::Fraction(..) => false,
            Self::Float(re, im) => [re, im].iter().any(|part| binary(**part).1 != 0),
            Self::Decimal(_, exponent) => *exponent < 0,
        }
    }

    /// Appends the value times a count times a monomial.
    pub(super) fn term(&self, program: &mut Program, count: u64, powers: &mut Vec<(u32, u32)>) -> Result<(), Error> {
        let integer =
            |program: &mut Program, value: i128| program.integer(value < 0, &value.unsigned_abs().to_string());
        let float = |program: &mut Program, value: f64| {
            let (mantissa, exponent) = binary(value);
            integer(program, mantissa)?;
            if exponent != 0 {
                integer(program, 2).and_then(|()| integer(program, exponent))?;
                program.push(Step::Power(0));
                program.push(Step::Multiply);
            }
            Ok::<(), Error>(())
        };
        let whole = match *self {
            Self::Integer(value) => Some(value),
            Self::Float(re, 0.0) if let (value, 0) = binary(re) => Some(value),
            _ => None,
        };
        if let Some(value) = whole.and_then(|value| value.checked_mul(count.into())) {
            return program.term(value < 0, &value.unsigned_abs().to_string(), powers);
        }
        let mut negative = false;
        match self {
            Self::Integer(value) => integer(program, *value)?,
            Self::Float(re, im) => {
                float(program, *re)?;
                if *im != 0.0 {
                    float(program, *im)?;
                    program.push(Step::ImaginaryUnit);
                    program.push(Step::Multiply);
                    program.sum(2)?;
                }
            }
            Self::Decimal(digits, exponent) => {
                negative = digits.starts_with('-');
                program.decimal(digits.trim_start_matches('-'), *exponent)?;
            }
            Self::Fraction(above, below) => {
                integer(program, *above).and_then(|()| integer(program, *below))?;
                program.push(Step::Divide(0));
            }
        }
        program.term(negative, &count.to_string(), powers)?;
        program.push(Step::Multiply);
        Ok(())
    }
}

/// A finite float as m·2ᵉ, with e = 0 for an integer below 2⁵³.
fn binary(value: f64) -> (i128, i128) {
    let bits = value.to_bits();
    let (biased, fraction) = (i128::from(bits >> 52 & 0x7ff), bits & ((1 << 52) - 1));
    let (mantissa, exponent) = if biased == 0 { (fraction, -1074) } else { (fraction | 1 << 52, biased - 1075) };
    if mantissa == 0 {
        return (0, 0);
    }
    let shift = i128::from(mantissa.trailing_zeros()).min(-exponent).max(0);
    ((i128::from(mantissa) >> shift) * if value < 0.0 { -1 } else { 1 }, exponent + shift)
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(value) => write!(f, "{value}"),
            Self::Float(re, 0.0) => write!(f, "{re:?}"),
            Self::Float(re, im) => write!(f, "{re:?}{im:+?}*I"),
            Self::Decimal(digits, _) if digits.len() > 60 => write!(f, "{digits:.20}...<{} digits>", digits.len()),
            Self::Decimal(digits, exponent) => write!(f, "{digits}e{exponent}"),
            Self::Fraction(above, below) => write!(f, "{above}/{below}"),
        }
    }
}
