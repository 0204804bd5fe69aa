//! The two kinds of number.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Sub, SubAssign};

use crate::Complex;
use crate::algorithms::Algorithms;

/// A real or a complex float.
pub trait Number:
    Algorithms
    + Copy
    + Default
    + PartialEq
    + Send
    + Sync
    + std::fmt::Debug
    + From<f64>
    + Into<Complex>
    + Sum
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + AddAssign
    + SubAssign
    + MulAssign
{
    const IS_REAL: bool;

    /// The nearest number of this kind.
    fn nearest(z: Complex) -> Self;
    fn conj(self) -> Self;
    fn times(self, factor: f64) -> Self;
    /// The square of the absolute value.
    fn squared(self) -> f64;

    #[inline]
    fn real(self) -> f64 {
        self.into().re
    }

    #[inline]
    fn size(self) -> f64 {
        self.squared().sqrt()
    }

    #[inline]
    fn power(self, exponent: u32) -> Self {
        let step = |power: Self, bit: u32| if exponent >> bit & 1 == 1 { power * power * self } else { power * power };
        exponent.checked_ilog2().map_or(1.0.into(), |top| (0..top).rev().fold(self, step))
    }
}

impl Number for f64 {
    const IS_REAL: bool = true;

    #[inline]
    fn nearest(z: Complex) -> Self {
        z.re
    }

    #[inline]
    fn conj(self) -> Self {
        self
    }

    #[inline]
    fn times(self, factor: f64) -> Self {
        self * factor
    }

    #[inline]
    fn squared(self) -> f64 {
        self * self
    }
}

impl Number for Complex {
    const IS_REAL: bool = false;

    #[inline]
    fn nearest(z: Complex) -> Self {
        z
    }

    #[inline]
    fn conj(self) -> Self {
        Complex::new(self.re, -self.im)
    }

    #[inline]
    fn times(self, factor: f64) -> Self {
        self * factor
    }

    #[inline]
    fn squared(self) -> f64 {
        self.norm_sqr()
    }
}

/// The Hermitian product, with `a` conjugated.
#[inline]
pub fn dot<T: Number>(a: &[T], b: &[T]) -> T {
    // Four sums need not wait for each other.
    let ((a, a_rest), (b, b_rest), mut sums) = (a.as_chunks::<4>(), b.as_chunks::<4>(), [T::default(); 4]);
    for (a, b) in a.iter().zip(b) {
        (0..4).for_each(|i| sums[i] += a[i].conj() * b[i]);
    }
    a_rest.iter().zip(b_rest).map(|(&a, &b)| a.conj() * b).chain(sums).sum()
}

#[inline]
pub fn norm_squared<T: Number>(a: &[T]) -> f64 {
    dot(a, a).real()
}
