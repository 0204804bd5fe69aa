//! The integers: in machine types where a bound allows it, and of any length.

use malachite_base::num::arithmetic::traits::{AddMulAssign, DivExact};
use malachite_nz::integer::Integer;
use malachite_q::Rational;

use super::extension::Extension;
use super::{Rationals, Ring, Tallies};

/// A ring of characteristic 0.
pub trait Exact: Ring {
    /// a·top/bottom, where that lies in the ring.
    fn times_ratio(&self, a: &Self::Elem, top: u32, bottom: u32) -> Self::Elem;
}

impl Exact for Rationals {
    fn times_ratio(&self, a: &Rational, top: u32, bottom: u32) -> Rational {
        a * Rational::from_unsigneds(top, bottom)
    }
}

impl<R: Exact, const INLINE: usize> Exact for Extension<R, INLINE> {
    fn times_ratio(&self, a: &Self::Elem, top: u32, bottom: u32) -> Self::Elem {
        self.element(a.iter().map(|x| self.base.times_ratio(x, top, bottom)))
    }
}

/// Integers in a machine type. The caller shows that no value passes its `EXACT_BITS`.
macro_rules! machine_ring {
    ($name:ident, $number:ty, $bits:expr, $lanes:expr, $add:expr, $mul:expr) => {
        pub struct $name;

        impl $name {
            pub const EXACT_BITS: f64 = $bits;
        }

        impl Ring for $name {
            type Elem = $number;

            fn int(&self, value: i64) -> $number {
                value as $number
            }

            fn is_zero(&self, a: &$number) -> bool {
                *a == self.int(0)
            }

            #[inline]
            fn add(&self, a: &$number, b: &$number) -> $number {
                $add(*a, *b)
            }

            fn sub(&self, a: &$number, b: &$number) -> $number {
                a - b
            }

            #[inline]
            fn mul(&self, a: &$number, b: &$number) -> $number {
                $mul(*a, *b)
            }

            fn inv(&self, a: &$number) -> Option<$number> {
                (a.abs() == self.int(1)).then_some(*a)
            }

            /// In several sums that need not wait for each other.
            #[inline]
            fn dot(&self, a: &[$number], b: &[$number]) -> $number {
                let length = a.len().min(b.len());
                let ((a, last_a), (b, last_b)) = (a[..length].as_chunks::<$lanes>(), b[..length].as_chunks::<$lanes>());
                let step = |sum, a, b| $add(sum, $mul(a, b));
                let lanes = |sums: [$number; $lanes], (a, b): (&[_; $lanes], &[_; $lanes])| {
                    std::array::from_fn(|i| step(sums[i], a[i], b[i]))
                };
                let (mut sums, mut count) = (a.iter().zip(b).fold([self.int(0); $lanes], lanes), $lanes);
                while count > 1 {
                    count /= 2;
                    (0..count).for_each(|i| sums[i] = $add(sums[i], sums[count + i]));
                }
                $add(sums[0], last_a.iter().zip(last_b).fold(self.int(0), |sum, (a, b)| step(sum, *a, *b)))
            }
        }

        impl Exact for $name {
            fn times_ratio(&self, a: &$number, top: u32, bottom: u32) -> $number {
                a * top as $number / bottom as $number
            }
        }
    };
}

// Every processor multiplies several floats at once, and below 2²⁴ or 2⁵³ none of these is rounded.
machine_ring!(Singles, f32, 23.9, 16, |a: f32, b: f32| a + b, |a: f32, b: f32| a * b);
machine_ring!(Doubles, f64, 52.0, 8, |a: f64, b: f64| a + b, |a: f64, b: f64| a * b);
machine_ring!(Wide, i128, 126.0, 1, i128::wrapping_add, i128::wrapping_mul);

impl Tallies for Wide {
    type Tally = i128;

    #[inline]
    fn tally(&self, sum: &mut i128, value: &i128, times: u32) {
        *sum = sum.wrapping_add(value.wrapping_mul(times.into()));
    }

    fn total(&self, sum: i128) -> i128 {
        sum
    }
}

pub struct Integers;

impl Ring for Integers {
    type Elem = Integer;

    fn int(&self, value: i64) -> Integer {
        value.into()
    }

    fn is_zero(&self, a: &Integer) -> bool {
        *a == 0
    }

    fn add(&self, a: &Integer, b: &Integer) -> Integer {
        a + b
    }

    fn sub(&self, a: &Integer, b: &Integer) -> Integer {
        a - b
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        a * b
    }

    fn inv(&self, a: &Integer) -> Option<Integer> {
        (*a.unsigned_abs_ref() == 1u32).then(|| a.clone())
    }

    fn add_mul(&self, sum: &mut Integer, a: &Integer, b: &Integer) {
        sum.add_mul_assign(a, b);
    }
}

impl Exact for Integers {
    fn times_ratio(&self, a: &Integer, top: u32, bottom: u32) -> Integer {
        (a * Integer::from(top)).div_exact(Integer::from(bottom))
    }
}
