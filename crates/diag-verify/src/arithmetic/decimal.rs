//! Reads numbers from decimal digits.

#![expect(clippy::arithmetic_side_effects, reason = "lengths of texts in memory, and integers of at most 38 digits")]

use diag_check::internal::{Result, size};
use diag_format::limits::DIGITS;
use num_bigint::BigInt;

use crate::arithmetic::integer::{from_words, split_word};
use crate::arithmetic::number::{Number, Ring};
use crate::meter::Meter;

/// The most decimal digits that always fit in a word, and the power of ten that they count up to.
const WORD_DIGITS: usize = 19;
const WORD_BASE: u64 = 10_000_000_000_000_000_000;

/// The value of at most [`WORD_DIGITS`] bytes, if they are digits.
#[inline]
fn word(digits: &[u8]) -> Option<u64> {
    digits
        .iter()
        .try_fold(0u64, |high, &byte| Some(high.wrapping_mul(10).wrapping_add(char::from(byte).to_digit(10)?.into())))
}

/// An integer of at most 38 digits. It is below 2¹²⁷.
#[inline]
fn short(text: &[u8]) -> Option<Number> {
    let digits = text.strip_prefix(b"-").unwrap_or(text);
    let (high, low) = digits.split_at(digits.len().saturating_sub(WORD_DIGITS));
    let high = if high.len() <= WORD_DIGITS && !low.is_empty() { word(high)? } else { return None };
    let magnitude = i128::from(high).wrapping_mul(WORD_BASE.into()).wrapping_add(word(low)?.into());
    Some(Number::Small(if digits.len() < text.len() { -magnitude } else { magnitude }))
}

impl Ring {
    /// Reads a number that is known to have the certificate's syntax.
    #[inline]
    pub(crate) fn parse(&self, text: &str) -> Result<Number> {
        match short(text.as_bytes()) {
            Some(short) => Ok(short),
            None if self.degree() == 1 => self.rational(text),
            None => self.of_coordinates(text.split(' ').map(|x| self.rational(x))),
        }
    }

    fn rational(&self, text: &str) -> Result<Number> {
        let integer = |text: &str| match text.strip_prefix('-') {
            Some(digits) => Ok(-self.meter.decimal(digits.as_bytes())?),
            None => self.meter.decimal(text.as_bytes()),
        };
        if let Some(short) = short(text.as_bytes()) {
            return Ok(short);
        }
        match text.split_once('/') {
            Some((numerator, denominator)) => self.fraction(vec![integer(numerator)?], integer(denominator)?),
            None => self.whole(integer(text)?),
        }
    }
}

impl Meter {
    /// Reads ASCII digits. It halves long ones, because Horner's rule is quadratic.
    pub(crate) fn decimal(&self, digits: &[u8]) -> Result<BigInt> {
        ensure!(Limit: digits.len() <= DIGITS, "a number has more digits than the limit of {DIGITS}")?;
        if let (2000.., Ok(half)) = (digits.len(), u32::try_from(digits.len() / 2)) {
            let (high, low) = digits.split_at(digits.len() - size(half));
            let high = self.multiply(&self.decimal(high)?, &self.power(&5.into(), half)?)?;
            return Ok((high << half) + self.decimal(low)?);
        }
        ensure!(Shape: !digits.is_empty(), "a number has no digits")?;
        let mut words = Vec::with_capacity(digits.len() / WORD_DIGITS + 1);
        for chunk in digits.rchunks(WORD_DIGITS).rev() {
            let Some(mut carry) = word(chunk) else { return fail!(Shape, "a number has a character that is no digit") };
            for word in &mut words {
                // A product of two words, plus a word, fits in two.
                (*word, carry) =
                    split_word(u128::from(*word).wrapping_mul(WORD_BASE.into()).wrapping_add(carry.into()));
            }
            words.push(carry);
        }
        Ok(from_words(&words))
    }
}
