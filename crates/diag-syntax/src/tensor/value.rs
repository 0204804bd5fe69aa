//! The entries of a tensor, in a normal form so that most can be compared without arithmetic.

use std::fmt;
use std::rc::Rc;

use crate::error::{Error, quote};
use crate::limits;
use crate::program::{Program, Step};
use crate::rounding::Rounding;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    Integer(i128),
    /// The real and the imaginary part, both finite.
    Float(f64, f64),
    /// Digits without zeros at either end, with a sign, times a power of ten.
    Decimal(String, i64),
    /// In lowest terms.
    Fraction(i128, i128),
    /// The real part, and an imaginary part that is not 0.
    Complex(Rc<[Value; 2]>),
    /// Neither factor is 0.
    Product(Rc<[Value; 2]>),
    /// Any other number, with its text.
    Expression(Rc<(String, Program)>),
}

impl Value {
    pub(crate) const ZERO: Self = Self::Integer(0);

    /// Reads an integer, a decimal, a short fraction or a truth value. `None` is any other text.
    pub(crate) fn parse(text: &str) -> Result<Option<Self>, Error> {
        match text {
            "True" | "true" => return Ok(Some(Self::Integer(1))),
            // Julia prints a dot for a zero that the type of a matrix implies.
            "False" | "false" | "⋅" => return Ok(Some(Self::ZERO)),
            _ if let Ok(integer) = text.parse::<i64>() => return Ok(Some(Self::Integer(integer.into()))),
            _ => {}
        }
        if let Some((above, below)) = text.split_once('/') {
            let Some((above, below)) = above.parse::<i64>().ok().zip(below.parse::<u64>().ok()) else {
                return Ok(None);
            };
            let (mut a, mut b) = (i128::from(below), i128::from(above).abs());
            while let Some(rest) = a.checked_rem(b) {
                (a, b) = (b, rest);
            }
            return match i128::from(below).checked_div(a) {
                None | Some(0) => Err(Error::new("division by zero".into())),
                Some(1) => Ok(i128::from(above).checked_div(a).map(Self::Integer)),
                Some(below) => Ok(i128::from(above).checked_div(a).map(|above| Self::Fraction(above, below))),
            };
        }
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits = [whole, fraction].concat();
        let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        if !is_digits(&digits) || !is_digits(exponent.strip_prefix(['-', '+']).unwrap_or(exponent)) {
            return Ok(None);
        }
        let kept = digits.trim_end_matches('0');
        let length = |text: &str| i64::try_from(text.len()).unwrap_or(i64::MAX);
        let written = exponent.parse::<i32>().map_err(|_| limits::number_too_long())?;
        let exponent = i64::from(written).saturating_add(length(whole)).saturating_sub(length(kept));
        let signed = [if mantissa.starts_with('-') { "-" } else { "" }, kept.trim_start_matches('0')].concat();
        let scale = u32::try_from(exponent).ok().and_then(|exponent| 10i128.checked_pow(exponent));
        Ok(Some(match scale.and_then(|scale| signed.parse::<i128>().ok()?.checked_mul(scale)) {
            _ if kept.is_empty() => Self::ZERO,
            Some(integer) => Self::Integer(integer),
            None => Self::Decimal(signed, exponent),
        }))
    }

    pub(crate) fn expression(text: &str, program: Program) -> Self {
        Self::Expression(Rc::new((text.to_owned(), program)))
    }

    pub(crate) fn complex(re: Self, im: Self) -> Self {
        match (re, im) {
            (re, im) if im.is_zero() => re,
            (Self::Float(re, 0.0), Self::Float(im, 0.0)) => Self::Float(re, im),
            (re, im) => Self::Complex(Rc::new([re, im])),
        }
    }

    /// The product with a factor that is not 0.
    pub(crate) fn times(self, factor: Self) -> Self {
        if self.is_zero() || factor == Self::Integer(1) { self } else { Self::Product(Rc::new([self, factor])) }
    }

    pub(crate) fn as_natural(&self) -> Option<usize> {
        if let Self::Integer(value) = *self { usize::try_from(value).ok() } else { None }
    }

    /// Whether it takes arithmetic to show that two values which are written differently are different.
    pub(super) fn may_equal(&self, other: &Self) -> bool {
        let is_open = |value: &Self| matches!(value, Self::Complex(_) | Self::Product(_) | Self::Expression(_));
        is_open(self)
            || is_open(other)
            || matches!(
                (self, other),
                (Self::Decimal(..), Self::Fraction(..)) | (Self::Fraction(..), Self::Decimal(..))
            )
            || matches!(self, Self::Float(..)) != matches!(other, Self::Float(..))
    }

    pub(super) fn is_zero(&self) -> bool {
        *self == Self::ZERO || *self == Self::Float(0.0, 0.0)
    }

    pub(super) fn may_be_rounded(&self) -> bool {
        match self {
            Self::Integer(_) | Self::Fraction(..) => false,
            Self::Float(re, im) => [re, im].iter().any(|part| binary(**part).1 != 0),
            Self::Decimal(_, exponent) => *exponent < 0,
            Self::Complex(parts) | Self::Product(parts) => parts.iter().any(Self::may_be_rounded),
            Self::Expression(expression) => expression.1.has_decimals(),
        }
    }

    /// Lets `rounding` look at its decimals and floats.
    pub(super) fn show_to(&self, rounding: &mut Rounding) {
        match self {
            _ if rounding.is_full() => {}
            Self::Float(re, im) => [re, im].into_iter().for_each(|part| rounding.see_float(*part)),
            Self::Decimal(digits, exponent) => rounding.see_decimal(digits, *exponent),
            Self::Complex(parts) | Self::Product(parts) => parts.iter().for_each(|part| part.show_to(rounding)),
            Self::Expression(expression) => rounding.see_program(&expression.1),
            Self::Integer(_) | Self::Fraction(..) => {}
        }
    }

    /// The real and the imaginary part, roughly, unless that takes exact arithmetic.
    fn rough(&self) -> Option<[f64; 2]> {
        let float = |text: String| text.parse::<f64>().ok();
        match self {
            Self::Integer(0) => Some([0.0; 2]),
            Self::Float(re, im) => Some([*re, *im]),
            Self::Integer(_) => Some([float(self.to_string())?, 0.0]),
            Self::Decimal(digits, exponent) => Some([float(format!("{digits}e{exponent}"))?, 0.0]),
            Self::Fraction(above, below) => Some([float(above.to_string())? / float(below.to_string())?, 0.0]),
            Self::Complex(parts) | Self::Product(parts) => {
                let ([a, b], [c, d]) = (parts.first()?.rough()?, parts.last()?.rough()?);
                Some(if matches!(self, Self::Complex(_)) { [a - d, b + c] } else { [a * c - b * d, a * d + b * c] })
            }
            Self::Expression(_) => None,
        }
    }

    /// Roughly the larger difference of the real and of the imaginary parts.
    pub(super) fn distance(&self, other: &Self) -> Option<f64> {
        let ([a, b], [c, d]) = (self.rough()?, other.rough()?);
        [a, b, c, d].iter().all(|part| part.is_finite()).then(|| (a - c).abs().max((b - d).abs()))
    }

    pub(super) fn negative(&self) -> Self {
        if let Self::Float(re, im) = self { Self::Float(-re, -im) } else { self.clone().times(Self::Integer(-1)) }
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
        let fraction = match *self {
            Self::Integer(value) => Some((value, 1)),
            Self::Float(re, 0.0) if let (value, exponent @ -126..=0) = binary(re) => {
                Some((value, 1 << exponent.unsigned_abs()))
            }
            _ => None,
        };
        if let Some((value, below)) =
            fraction.and_then(|(value, below)| Some((value.checked_mul(count.into())?, below)))
        {
            program.term(value < 0, &value.unsigned_abs().to_string(), powers)?;
            if below != 1 {
                integer(program, below)?;
                program.push(Step::Divide(0));
            }
            return Ok(());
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
            Self::Complex(parts) => {
                parts.iter().try_for_each(|part| part.term(program, 1, &mut Vec::new()))?;
                program.push(Step::ImaginaryUnit);
                program.push(Step::Multiply);
                program.sum(2)?;
            }
            Self::Product(parts) => {
                parts.iter().try_for_each(|part| part.term(program, 1, &mut Vec::new()))?;
                program.push(Step::Multiply);
            }
            Self::Expression(expression) => program.append(&expression.1),
        }
        program.term(negative, &count.to_string(), powers)?;
        program.push(Step::Multiply);
        Ok(())
    }
}

/// A finite float as m·2ᵉ, with e = 0 for an integer below 2⁵³.
#[expect(clippy::arithmetic_side_effects, reason = "the parts of a float have at most 53 bits")]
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
            Self::Complex(parts) => {
                parts.iter().zip([" + ", "*I"]).try_for_each(|(part, after)| write!(f, "{part}{after}"))
            }
            Self::Product(parts) => {
                parts.iter().rev().zip(["*", ""]).try_for_each(|(part, after)| write!(f, "{part}{after}"))
            }
            Self::Expression(expression) => f.write_str(&quote(&expression.0)),
        }
    }
}
