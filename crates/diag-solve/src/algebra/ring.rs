//! The interface that every algorithm of this crate is written against.

use malachite_base::num::arithmetic::traits::{Reciprocal, Sign};
use malachite_base::num::logic::traits::{BitAccess, SignificantBits};
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;
use malachite_q::Rational;

/// A commutative ring. The value holds the context, such as a modulus, and the elements are plain data.
///
/// Algorithms treat the ring as a field and return `None` on meeting a nonzero element without an
/// inverse. Modulo a large prime that is rare, and it costs one prime.
pub trait Ring: Sync {
    type Elem: Clone + PartialEq + Send + Sync;

    fn int(&self, value: i64) -> Self::Elem;
    fn is_zero(&self, a: &Self::Elem) -> bool;
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem>;

    fn zero(&self) -> Self::Elem {
        self.int(0)
    }

    fn one(&self) -> Self::Elem {
        self.int(1)
    }

    fn count(&self, value: usize) -> Self::Elem {
        self.int(value as i64)
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        self.sub(&self.zero(), a)
    }

    /// sum += a·b
    fn add_mul(&self, sum: &mut Self::Elem, a: &Self::Elem, b: &Self::Elem) {
        *sum = self.add(sum, &self.mul(a, b));
    }

    /// Σ aᵢ·bᵢ, as far as both reach.
    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        let mut sum = self.zero();
        for (x, y) in a.iter().zip(b) {
            if !self.is_zero(x) && !self.is_zero(y) {
                self.add_mul(&mut sum, x, y);
            }
        }
        sum
    }

    /// row += factor·other, as far as both reach.
    fn add_scaled(&self, row: &mut [Self::Elem], factor: &Self::Elem, other: &[Self::Elem]) {
        for (x, y) in row.iter_mut().zip(other) {
            if !self.is_zero(y) {
                self.add_mul(x, factor, y);
            }
        }
    }

    fn scaled(&self, row: &[Self::Elem], factor: &Self::Elem) -> Vec<Self::Elem> {
        row.iter().map(|x| self.mul(x, factor)).collect()
    }

    fn all_zero(&self, row: &[Self::Elem]) -> bool {
        row.iter().all(|x| self.is_zero(x))
    }

    fn pow(&self, base: &Self::Elem, exponent: u64) -> Self::Elem {
        self.big_pow(base, &Natural::from(exponent))
    }

    fn big_pow(&self, base: &Self::Elem, exponent: &Natural) -> Self::Elem {
        let Some(top) = exponent.significant_bits().checked_sub(1) else {
            return self.one();
        };
        let mut power = base.clone();
        for bit in (0..top).rev() {
            power = self.mul(&power, &power);
            if exponent.get_bit(bit) {
                power = self.mul(&power, base);
            }
        }
        power
    }

    /// base⁰ … base^(count−1)
    fn powers(&self, base: &Self::Elem, count: usize) -> Vec<Self::Elem> {
        let mut powers = Vec::with_capacity(count);
        for _ in 0..count {
            powers.push(powers.last().map_or_else(|| self.one(), |last| self.mul(last, base)));
        }
        powers
    }
}

/// A ring with a cheap way to add up small multiples of its elements.
pub trait Tallies: Ring {
    /// A sum that need not be reduced. It has room for 2³² multiples.
    type Tally: Clone + Default;

    /// sum += value·times
    fn tally(&self, sum: &mut Self::Tally, value: &Self::Elem, times: u32);
    fn total(&self, sum: Self::Tally) -> Self::Elem;
}

/// The field Q.
#[derive(Clone, Copy, Debug)]
pub struct Rationals;

impl Ring for Rationals {
    type Elem = Rational;

    fn int(&self, value: i64) -> Rational {
        Rational::from(value)
    }

    fn is_zero(&self, a: &Rational) -> bool {
        *a.numerator_ref() == 0u32
    }

    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        if are_integers(&[a, b]) { (integer(a.clone()) + integer(b.clone())).into() } else { a + b }
    }

    fn sub(&self, a: &Rational, b: &Rational) -> Rational {
        a - b
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        if are_integers(&[a, b]) { integer_product(a, b).into() } else { a * b }
    }

    fn inv(&self, a: &Rational) -> Option<Rational> {
        (!self.is_zero(a)).then(|| a.reciprocal())
    }

    fn add_mul(&self, sum: &mut Rational, a: &Rational, b: &Rational) {
        if are_integers(&[sum, a, b]) {
            *sum = (integer(std::mem::take(sum)) + integer_product(a, b)).into();
        } else {
            *sum += a * b;
        }
    }
}

/// malachite takes greatest common divisors even where all denominators are 1.
#[inline]
fn are_integers(values: &[&Rational]) -> bool {
    values.iter().all(|x| *x.denominator_ref() == 1u32)
}

fn integer(x: Rational) -> Integer {
    Integer::from_sign_and_abs(x.sign().is_ge(), x.into_numerator())
}

fn integer_product(a: &Rational, b: &Rational) -> Integer {
    Integer::from_sign_and_abs(a.sign() == b.sign(), a.numerator_ref() * b.numerator_ref())
}
