//! How finely the decimals and floats of an input seem to be rounded.

use crate::program::{Instruction, Op, Program};

/// This many numbers are looked at.
const SAMPLES: usize = 2000;
/// Computed floats have lost their last digits, so no more are counted.
const MOST_DIGITS: usize = 13;

#[derive(Clone, Debug, Default)]
pub(crate) struct Rounding {
    /// The first digit of each number, and its power of ten.
    leads: Vec<(u8, i32)>,
    /// The most significant digits in a number, and the least power of ten that has one.
    digits: usize,
    finest: Option<i32>,
    /// Whether a number is more than a short binary fraction, such as 0.125.
    has_inexact: bool,
}

impl Rounding {
    pub(crate) fn see_program(&mut self, program: &Program) {
        for instruction in program.instructions().take_while(|_| program.has_decimals()) {
            if let Instruction::Op(Op::Decimal { digits, exponent }) = instruction {
                self.see_decimal(digits, exponent);
            }
        }
    }

    pub(crate) fn is_full(&self) -> bool {
        self.leads.len() >= SAMPLES
    }

    pub(crate) fn see_decimal(&mut self, digits: &str, exponent: i64) {
        self.see(digits, exponent, MOST_DIGITS);
    }

    /// Takes note of digits·10ᵉˣᵖᵒⁿᵉⁿᵗ, of which at most `most` digits count.
    fn see(&mut self, digits: &str, exponent: i64, most: usize) {
        let digits = digits.trim_start_matches(['-', '0']);
        let Some(first) = digits.bytes().next().filter(|_| !self.is_full()) else { return };
        let narrow = |count: usize| i32::try_from(count).unwrap_or(i32::MAX);
        let (last, kept) = (i32::try_from(exponent).unwrap_or(0), digits.len().min(most));
        let finest = last.saturating_add(narrow(digits.len().saturating_sub(kept)));
        self.leads.push((first.saturating_sub(b'0'), finest.saturating_add(narrow(kept)).saturating_sub(1)));
        (self.digits, self.finest) = (self.digits.max(kept), Some(self.finest.map_or(finest, |it| it.min(finest))));
        let fives = Some(last.min(0).unsigned_abs()).filter(|&places| places <= 8).map(|places| 5u64.pow(places));
        self.has_inexact |=
            !digits.parse::<u64>().ok().zip(fives).is_some_and(|(value, fives)| value.is_multiple_of(fives));
    }

    /// A float counts with the digits that it prints with, but no more than the shortest type that holds it has.
    pub(crate) fn see_float(&mut self, value: f64) {
        let most = match (value.to_bits() | 1 << 52).trailing_zeros() {
            42.. => 3,
            29.. => 7,
            _ => MOST_DIGITS,
        };
        if let Some((mantissa, exponent)) = format!("{:e}", value.abs()).split_once('e') {
            let (digits, exponent) = (mantissa.replace('.', ""), exponent.parse::<i64>().unwrap_or(0));
            let places = i64::try_from(digits.len()).unwrap_or(0).saturating_sub(1);
            self.see(&digits, exponent.saturating_sub(places), most);
        }
    }

    /// The last place of a number with this power of ten, for a fixed number either of decimals or of digits.
    fn last_place(&self, decade: i32) -> i32 {
        let by_digits = decade.saturating_sub(i32::try_from(self.digits).unwrap_or(0)).saturating_add(1);
        by_digits.max(self.finest.unwrap_or(by_digits))
    }

    /// A power of ten above the relative size of the rounding, if the numbers look rounded.
    pub(crate) fn tolerance(&self) -> Option<f64> {
        let top = self.leads.iter().map(|lead| lead.1).max().filter(|_| self.has_inexact && self.digits >= 3)?;
        let square = |decade: i32| 100f64.powi(decade.saturating_sub(top));
        let errors: f64 = self.leads.iter().map(|lead| square(self.last_place(lead.1))).sum();
        let values: f64 = self.leads.iter().map(|&(first, decade)| f64::from(first).powi(2) * square(decade)).sum();
        let mut powers = (1..=MOST_DIGITS).rev().filter_map(|places| format!("1e-{places}").parse::<f64>().ok());
        powers.find(|power| 1.001 * power * power * values >= errors)
    }

    /// Whether rounding explains a difference between two entries of a tensor.
    pub(crate) fn explains(&self, difference: f64, largest: f64) -> bool {
        let decade = format!("{largest:e}").split_once('e').and_then(|(_, exponent)| exponent.parse().ok());
        let printed = 1.5 * 10f64.powi(self.last_place(decade.unwrap_or(0)));
        // Sums in another order differ by many units in the last place.
        let computed = largest * if self.digits > 7 { 1e-10 } else { 1e-5 };
        largest.is_normal() && !self.leads.is_empty() && difference <= printed.max(computed).min(0.01 * largest)
    }
}
