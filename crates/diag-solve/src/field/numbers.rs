//! Denominators, sizes and common factors of elements of the base field.

use malachite_base::num::arithmetic::traits::{CheckedRoot, DivExact, DivisibleBy, Gcd, Lcm, Pow, Sign};
use malachite_base::num::basic::traits::{One, Zero};
use malachite_base::num::factorization::traits::Primes;
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;
use malachite_q::Rational;

use super::{Field, Scalar};
use crate::algebra::Ring;

/// Powers of primes up to this bound are taken out of radicands. Larger ones only cost looks.
const TRIAL_BOUND: u32 = 1 << 16;

pub fn rational(value: Rational) -> Scalar {
    if *value.numerator_ref() == 0u32 { Scalar::new() } else { Scalar::from_buf([value]) }
}

/// The first coordinate, which is the value of a rational element.
pub fn constant(a: &Scalar) -> &Rational {
    static ZERO: Rational = Rational::ZERO;
    a.first().unwrap_or(&ZERO)
}

/// The value, if it is a machine integer.
#[inline]
pub fn word(a: &Scalar) -> Option<i64> {
    if let [x] = &a[..] { small(x) } else { a.is_empty().then_some(0) }
}

/// The same for a rational. malachite's own conversion is several times slower.
#[inline]
pub fn small(x: &Rational) -> Option<i64> {
    match (x.numerator_ref().as_limbs_asc(), x.denominator_ref().as_limbs_asc()) {
        ([], _) => Some(0),
        (&[size], [1]) => i64::try_from(size).ok().map(|size| if x.sign().is_lt() { -size } else { size }),
        _ => None,
    }
}

/// Elements that are known to be integers.
pub fn integers(row: &[Scalar]) -> Vec<Integer> {
    row.iter().map(constant).map(|x| Integer::from_sign_and_abs_ref(*x >= 0u32, x.numerator_ref())).collect()
}

pub fn scalars(row: Vec<Integer>) -> Vec<Scalar> {
    row.into_iter().map(|x| rational(x.into())).collect()
}

/// The least common denominator of all coordinates.
pub fn denominator<'a>(values: impl IntoIterator<Item = &'a Scalar>) -> Natural {
    let denominators = values.into_iter().flatten().map(Rational::denominator_ref).filter(|d| **d != 1u32);
    denominators.fold(Natural::ONE, |common, d| if (&common).divisible_by(d) { common } else { common.lcm(d) })
}

/// The most bits in a coordinate, numerator and denominator together.
pub fn bits<'a>(values: impl IntoIterator<Item = &'a Scalar>) -> f64 {
    values.into_iter().flatten().map(SignificantBits::significant_bits).max().unwrap_or(0) as f64
}

/// An upper bound on log₂ of the sum of the absolute values of all coordinates, and at least 0.
pub fn log2_norm<'a>(values: impl IntoIterator<Item = &'a Scalar>) -> f64 {
    let ceiling = |x: &Rational| match *x.denominator_ref() == 1u32 {
        true => x.to_numerator(),
        false => x.numerator_ref() / x.denominator_ref() + Natural::ONE,
    };
    values.into_iter().flatten().map(ceiling).sum::<Natural>().significant_bits() as f64
}

/// log₂ of the common denominator times the norm. Heights add, up to [`table_height`], when values multiply.
pub fn height<'a>(values: impl IntoIterator<Item = &'a Scalar> + Clone) -> f64 {
    log2_norm(values.clone()) + denominator_bits(values)
}

/// An upper bound on log₂ of the common denominator.
pub fn denominator_bits<'a>(values: impl IntoIterator<Item = &'a Scalar>) -> f64 {
    Some(denominator(values)).filter(|common| *common != 1u32).map_or(0.0, |common| common.significant_bits() as f64)
}

/// The most bits in the numerator of x − y, for any y of `others` and an x of this height that is made of `factors`.
pub fn difference_bits<'a>(
    field: &Field,
    (height, factors): (f64, impl Iterator<Item = &'a Scalar>),
    others: impl IntoIterator<Item = &'a Scalar> + Clone,
) -> f64 {
    let is_whole = |x: &Rational| *x.denominator_ref() == 1u32;
    let are_whole = has_whole_table(field) && factors.chain(others.clone()).flatten().all(is_whole);
    2.0 + if are_whole { height.max(bits(others)) } else { height + bits(others) }
}

/// Whether products of integer coordinates have integer coordinates.
pub fn has_whole_table(field: &Field) -> bool {
    field.products.iter().flatten().all(|(_, x)| *x.denominator_ref() == 1u32)
}

/// What one multiplication in the field can add to a height.
pub fn table_height(field: &Field) -> f64 {
    let entries: Scalar = field.products.iter().flatten().map(|(_, x)| x.clone()).collect();
    if field.degree() == 1 { 0.0 } else { height([&entries]) }
}

/// The positive rational whose multiples of the values have integer coordinates without a common factor.
pub fn primitive<'a>(values: impl IntoIterator<Item = &'a Scalar> + Clone) -> Rational {
    let common = common_factor(Natural::ZERO, values.clone());
    if common == 0u32 { Rational::ONE } else { Rational::from_naturals(denominator(values), common) }
}

/// A row of integer coordinates without their common factor, and with the first that is not 0 positive.
pub fn reduced(mut row: Vec<Scalar>) -> Vec<Scalar> {
    let common = common_factor(Natural::ZERO, &row);
    let is_positive = row.iter().flatten().find(|x| **x != 0u32).is_none_or(|x| *x > 0u32);
    for x in row.iter_mut().flatten().filter(|_| common > 1u32 || !is_positive) {
        *x = integer((*x >= 0u32) == is_positive, x.numerator_ref().div_exact(&common));
    }
    row
}

/// The integer with this sign and size. malachite's constructor of fractions would take a greatest common divisor.
fn integer(is_positive: bool, size: Natural) -> Rational {
    Integer::from_sign_and_abs(is_positive, size).into()
}

fn common_factor<'a>(mut common: Natural, values: impl IntoIterator<Item = &'a Scalar>) -> Natural {
    for x in values.into_iter().flatten() {
        if common == 1u32 {
            break;
        }
        if !x.numerator_ref().divisible_by(&common) {
            common = common.gcd(x.numerator_ref());
        }
    }
    common
}

/// Writes a positive integer as rootᵏ·rest, with the k-th powers of small primes all in the root.
pub fn strip_powers(mut rest: Natural, k: u64) -> (Natural, Natural) {
    let (mut root, mut unfactored) = (Natural::ONE, rest.clone());
    // A long number is rarely shortened by this, and each division would cost its length.
    let bound = (TRIAL_BOUND / (1 + rest.limb_count() / 64).min(4096) as u32).max(2);
    for prime in u32::primes().take_while(|prime| *prime < bound).map(Natural::from) {
        let power = (&prime).pow(k);
        if power > unfactored {
            break;
        }
        // Repeated squaring takes out p^(10⁶) in few divisions.
        let mut squares = vec![(1, power)];
        while let Some((exponent, power)) = squares.pop() {
            if (&rest).divisible_by(&power) {
                (rest, unfactored) = (rest.div_exact(&power), unfactored.div_exact(&power));
                root *= (&prime).pow(exponent);
                let doubled = (2 * exponent, &power * &power);
                squares.extend([(exponent, power), doubled]);
            }
        }
        while (&unfactored).divisible_by(&prime) {
            unfactored = unfactored.div_exact(&prime);
        }
    }
    match (&unfactored).checked_root(k) {
        Some(last) => (root * last, rest.div_exact(unfactored)),
        None => (root, rest),
    }
}

/// A positive rational s such that a/s² has integer coordinates without a small common square factor.
pub fn square_part(a: &Scalar) -> Rational {
    let (bottom, top) = primitive([a]).into_numerator_and_denominator();
    let (root, rest) = strip_powers(bottom, 2);
    Rational::from_naturals(strip_powers(top, 2).0, root * rest)
}

/// A row with integer coordinates over one denominator.
#[derive(Clone, Debug)]
pub struct Scaled {
    pub denominator: Natural,
    pub entries: Vec<Scalar>,
}

impl Scaled {
    pub fn of(row: &[Scalar]) -> Self {
        let denominator = denominator(row);
        let clear = |x: &Rational| {
            let size = x.numerator_ref() * (&denominator).div_exact(x.denominator_ref());
            integer(*x >= 0u32, size)
        };
        let entries = row.iter().map(|a| a.iter().map(clear).collect()).collect();
        Self { denominator, entries }
    }

    /// The row divided by a nonzero rational, over its least denominator.
    pub fn divided(mut self, divisor: &Rational) -> Self {
        self.denominator *= divisor.numerator_ref();
        let common = common_factor(self.denominator.clone(), &self.entries);
        self.denominator = self.denominator.div_exact(&common);
        let positive = *divisor > 0u32;
        let is_changed = !positive || common != 1u32 || *divisor.denominator_ref() != 1u32;
        for x in self.entries.iter_mut().flatten().filter(|_| is_changed) {
            let size = x.numerator_ref().div_exact(&common) * divisor.denominator_ref();
            *x = integer((*x >= 0u32) == positive, size);
        }
        self
    }

    /// The row times another row's one entry, over its least denominator.
    pub fn times(self, field: &Field, factor: &Self) -> Self {
        let divisor = Rational::from(&factor.denominator);
        match &factor.entries[0][..] {
            [x] => self.divided(&(divisor / x)),
            _ => Self { entries: field.scaled(&self.entries, &factor.entries[0]), ..self }.divided(&divisor),
        }
    }

    /// The denominator as an element of the field.
    pub fn scale(&self) -> Scalar {
        rational((&self.denominator).into())
    }

    pub fn values(mut self) -> Vec<Scalar> {
        if self.denominator != 1u32 {
            let divisor = Rational::from(self.denominator);
            self.entries.iter_mut().flatten().for_each(|x| *x /= &divisor);
        }
        self.entries
    }

    pub fn matrix(rows: Vec<Self>) -> Vec<Vec<Scalar>> {
        rows.into_iter().map(Self::values).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strips_small_powers_and_one_large_one() {
        let large = Natural::from(1_000_003u32);
        let value = Natural::from(2u32).pow(1001) * Natural::from(45u32) * (&large).pow(2);
        let root = Natural::from(2u32).pow(500) * Natural::from(3u32) * large;
        assert_eq!(strip_powers(value, 2), (root, Natural::from(10u32)));
        assert_eq!(square_part(&rational(Rational::from_signeds(-8, 27))), Rational::from_signeds(2, 9));
    }
}
