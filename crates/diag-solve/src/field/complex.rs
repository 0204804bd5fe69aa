//! Complex floating-point numbers of any precision, and the roots of polynomials in them.
//!
//! They give approximations for people and guesses for witnesses. No claim rests on them.

use malachite_base::num::arithmetic::traits::{FloorRoot, Square};
use malachite_base::num::basic::traits::Zero;
use malachite_base::num::conversion::traits::RoundingFrom;
use malachite_base::num::logic::traits::SignificantBits;
use malachite_base::rounding_modes::RoundingMode;
use malachite_nz::integer::Integer;
use malachite_nz::natural::Natural;
use malachite_q::Rational;

use super::{Meaning, Scalar, Tower};
use crate::Error;
use crate::algebra::{Ring, poly};
use crate::work::{self, Work, product_cost};

/// (re + i·im)·2^exponent
#[derive(Clone, Debug, PartialEq)]
pub struct Complex {
    re: Integer,
    im: Integer,
    exponent: i64,
}

impl Complex {
    /// log₂ of the absolute value, give or take 1, and very negative for 0.
    pub fn magnitude(&self) -> i64 {
        match self.re.significant_bits().max(self.im.significant_bits()) {
            0 => i64::MIN / (1 << 24),
            bits => bits as i64 + self.exponent,
        }
    }

    pub fn parts(&self) -> [Rational; 2] {
        [&self.re, &self.im].map(|part| Rational::from(part) << self.exponent)
    }

    pub fn shifted(&self, bits: i64) -> Self {
        Self { exponent: self.exponent + bits, ..self.clone() }
    }

    /// The nearest doubles. A part that is lost beside the other is rounding noise, and becomes 0.
    pub fn doubles(&self) -> [f64; 2] {
        let noise = self.magnitude() - self.exponent - 56;
        let double = |part: &Integer| match part.significant_bits() as i64 {
            bits if bits == 0 || bits < noise || bits + self.exponent < -1080 => 0.0,
            bits if bits + self.exponent > 1024 => {
                if *part < 0 {
                    f64::NEG_INFINITY
                } else {
                    f64::INFINITY
                }
            }
            _ => f64::rounding_from(Rational::from(part) << self.exponent, RoundingMode::Nearest).0,
        };
        [double(&self.re), double(&self.im)]
    }
}

/// Complex numbers rounded to this many bits.
pub struct Floats(pub i64);

impl Floats {
    fn round(&self, re: Integer, im: Integer, exponent: i64) -> Complex {
        let excess = (re.significant_bits().max(im.significant_bits()) as i64 - self.0).max(0);
        Complex { re: re >> excess, im: im >> excess, exponent: exponent + excess }
    }

    pub fn rational(&self, x: &Rational) -> Complex {
        let shift = match x.denominator_ref().significant_bits() as i64 {
            1 => 0,
            bits => self.0 + bits - x.numerator_ref().significant_bits() as i64,
        };
        let size = (x.numerator_ref() << shift) / x.denominator_ref();
        self.round(Integer::from_sign_and_abs(*x >= 0u32, size), Integer::ZERO, -shift)
    }

    /// The value of an element of the base field, given those of the basis monomials.
    pub fn embed(&self, a: &Scalar, basis: &[Complex]) -> Complex {
        self.dot(&a.iter().map(|x| self.rational(x)).collect::<Vec<_>>(), basis)
    }

    fn root(&self, radicand: &Natural, index: usize, imaginary: bool) -> Complex {
        let size = Integer::from((radicand << (self.0 * index as i64)).floor_root(index as u64));
        if imaginary { self.round(Integer::ZERO, size, -self.0) } else { self.round(size, Integer::ZERO, -self.0) }
    }

    fn combine(&self, a: &Complex, b: &Complex, operation: fn(Integer, Integer) -> Integer) -> Complex {
        let lowest = |z: &Complex| if self.is_zero(z) { i64::MAX } else { z.exponent };
        let exponent = lowest(a).min(lowest(b)).max(a.magnitude().max(b.magnitude()) - 2 * self.0);
        if exponent == i64::MAX {
            return self.zero();
        }
        let part = |x: &Integer, y: &Integer| operation(x << (a.exponent - exponent), y << (b.exponent - exponent));
        self.round(part(&a.re, &b.re), part(&a.im, &b.im), exponent)
    }
}

impl Ring for Floats {
    type Elem = Complex;

    fn int(&self, value: i64) -> Complex {
        Complex { re: value.into(), im: Integer::ZERO, exponent: 0 }
    }

    fn is_zero(&self, a: &Complex) -> bool {
        a.re == 0u32 && a.im == 0u32
    }

    fn add(&self, a: &Complex, b: &Complex) -> Complex {
        self.combine(a, b, |x, y| x + y)
    }

    fn sub(&self, a: &Complex, b: &Complex) -> Complex {
        self.combine(a, b, |x, y| x - y)
    }

    fn mul(&self, a: &Complex, b: &Complex) -> Complex {
        self.round(&a.re * &b.re - &a.im * &b.im, &a.re * &b.im + &a.im * &b.re, a.exponent + b.exponent)
    }

    fn inv(&self, a: &Complex) -> Option<Complex> {
        let norm = (&a.re).square() + (&a.im).square();
        let shift = self.0 + norm.significant_bits() as i64 / 2 + 2;
        (norm != 0u32).then(|| self.round((&a.re << shift) / &norm, -(&a.im << shift) / &norm, -a.exponent - shift))
    }
}

/// Approximates the generators of a field and the roots of a squarefree polynomial over it, ever better.
pub struct RootFinder<'a> {
    tower: &'a Tower,
    polynomial: &'a [Scalar],
    /// The roots of each named generator's polynomial. The first is the one meant.
    named: Vec<Vec<Complex>>,
    pub floats: Floats,
    pub generators: Vec<Complex>,
    pub basis: Vec<Complex>,
    pub roots: Vec<Complex>,
}

impl<'a> RootFinder<'a> {
    pub fn new(tower: &'a Tower, polynomial: &'a [Scalar]) -> Self {
        let (generators, basis, roots) = Default::default();
        Self {
            tower,
            polynomial,
            named: vec![Vec::new(); tower.generators.len()],
            floats: Floats(48),
            generators,
            basis,
            roots,
        }
    }

    /// Doubles the precision until the roots are told apart, and at least once.
    pub fn refine(&mut self, work: &Work) -> Result<(), Error> {
        loop {
            self.floats.0 *= 2;
            let (floats, bits) = (&self.floats, self.floats.0 as f64);
            let mut settled = true;
            self.generators.clear();
            for (generator, roots) in self.tower.generators.iter().zip(&mut self.named) {
                work.charge(
                    "approximating the base field",
                    100.0 * product_cost(bits, bits * generator.degree() as f64),
                )?;
                let value = match &generator.meaning {
                    Meaning::Root(q) => floats.root(q, generator.degree(), false),
                    Meaning::Imaginary(q) => floats.root(q, 2, true),
                    Meaning::Named(..) => {
                        let basis = self.tower.basis_images(floats, &self.generators);
                        settled &= improve(floats, &generator.polynomial, &basis, roots, work)?;
                        roots[0].clone()
                    }
                };
                self.generators.push(value);
            }
            self.basis = self.tower.basis_images(floats, &self.generators);
            if settled && improve(floats, self.polynomial, &self.basis, &mut self.roots, work)? {
                return Ok(());
            }
        }
    }

    /// log₂ of the distance from a root to the nearest other one, give or take 1.
    pub fn gap(&self, index: usize) -> i64 {
        gap(&self.floats, &self.roots, index)
    }
}

fn gap(floats: &Floats, roots: &[Complex], index: usize) -> i64 {
    let others = roots.iter().enumerate().filter(|(j, _)| *j != index);
    others.map(|(_, z)| floats.sub(z, &roots[index]).magnitude()).min().unwrap_or(i64::MAX / 2)
}

/// Aberth's iteration, up to the rounding noise. Tells whether that noise is far below the roots' distances.
///
/// Roots that are told apart are put in descending order of their real, then imaginary, parts.
fn improve(
    floats: &Floats,
    exact: &[Scalar],
    basis: &[Complex],
    roots: &mut Vec<Complex>,
    work: &Work,
) -> Result<bool, Error> {
    let polynomial: Vec<_> = exact.iter().map(|a| floats.embed(a, basis)).collect();
    let (derivative, k) = (poly::derivative(floats, &polynomial), polynomial.len() - 1);
    if roots.is_empty() {
        *roots = starting_points(floats, &polynomial);
    }
    // For each finished root, log₂ of its uncertainty.
    let mut errors = vec![None; k];
    for _ in 0..floats.0 + 4 * k as i64 {
        let open: Vec<_> = (0..k).filter(|&i| errors[i].is_none()).collect();
        if open.is_empty() {
            break;
        }
        work.charge(
            "approximating roots",
            work::product([30, k, open.len()]) * product_cost(floats.0 as f64, floats.0 as f64),
        )?;
        for i in open {
            let z = &roots[i];
            let (value, slope) = (poly::evaluate(floats, &polynomial, z), poly::evaluate(floats, &derivative, z));
            let noise = noise(floats, &polynomial, z);
            if floats.is_zero(&value) || value.magnitude() <= noise {
                errors[i] = Some(noise - slope.magnitude());
                continue;
            }
            let pulls = roots.iter().filter_map(|other| floats.inv(&floats.sub(z, other)));
            let pull = pulls.fold(floats.zero(), |sum, pull| floats.add(&sum, &pull));
            if let Some(inverse) = floats.inv(&floats.sub(&slope, &floats.mul(&value, &pull))) {
                roots[i] = floats.sub(z, &floats.mul(&value, &inverse));
            }
        }
    }
    let settled = (0..k).all(|i| errors[i].is_some_and(|error| error + 24 < gap(floats, roots, i)));
    if settled {
        let grid = (0..k).map(|i| gap(floats, roots, i)).min().unwrap_or(0).min(0) - 8;
        let key = |z: &Complex| {
            z.shifted(-grid)
                .parts()
                .map(|x| -Integer::rounding_from(x + Rational::from_signeds(1, 7), RoundingMode::Floor).0)
        };
        roots.sort_by_cached_key(key);
    }
    Ok(settled)
}

/// log₂ of the rounding error in the value of the polynomial at z.
fn noise(floats: &Floats, polynomial: &[Complex], z: &Complex) -> i64 {
    let [re, im] = z.shifted(-z.magnitude()).doubles();
    let size = z.magnitude() as f64 + re.hypot(im).max(0.25).log2();
    let largest = polynomial.iter().enumerate().map(|(e, a)| a.magnitude() + (size * e as f64) as i64).max();
    largest.unwrap_or(0) - floats.0 + 2 * i64::from(polynomial.len().ilog2()) + 6
}

/// Points on circles whose radii come from the Newton polygon, so that roots of any size are near one.
fn starting_points(floats: &Floats, polynomial: &[Complex]) -> Vec<Complex> {
    let mut low = polynomial.iter().position(|a| !floats.is_zero(a)).unwrap_or(0);
    let mut points = vec![floats.zero(); low];
    while low + 1 < polynomial.len() {
        let slope =
            |high: usize| (polynomial[high].magnitude() - polynomial[low].magnitude()) as f64 / (high - low) as f64;
        let high = (low + 1..polynomial.len()).max_by(|&a, &b| slope(a).total_cmp(&slope(b))).unwrap_or(low + 1);
        let exponent = -slope(high).round() as i64;
        for j in low..high {
            // Rational points of the circle, so that no platform's sine can change a certificate.
            let turn = 4.0 * (j - low) as f64 / (high - low) as f64 + 0.4 + 0.37 * low as f64;
            let t = (turn.fract() * 1024.0) as i64;
            let (mut re, mut im) = ((1 << 20) - t * t, 2048 * t);
            (0..turn as usize % 4).for_each(|_| (re, im) = (-im, re));
            let scale = |x: i64| Integer::from((x << 20) / ((1 << 20) + t * t) + j as i64);
            points.push(Complex { re: scale(re), im: scale(im), exponent: exponent - 20 });
        }
        low = high;
    }
    points
}

#[cfg(test)]
#[path = "complex_tests.rs"]
mod tests;
