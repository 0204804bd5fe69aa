//! Roots of rationals: independent generators for them, and their values in the field.
//!
//! Modulo the rationals, positive real roots form a finite abelian group, and by Mordell's theorem the
//! elements of that group are a basis of the field. So a basis of the group gives independent generators.

use std::cmp::Ordering;

use diag_format::limits::FIELD_DEGREE;
use malachite_base::num::arithmetic::traits::{CheckedRoot, FloorRoot, Lcm, Pow, Sign};
use malachite_base::num::basic::traits::{One, Zero};
use malachite_base::num::factorization::traits::Factor;
use malachite_nz::natural::Natural;
use malachite_q::Rational;

use super::{Meaning, Scalar, Tower, strip_powers};
use crate::Error;

/// The positive root of a positive rational, or i times a positive square root.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Radical {
    radicand: Rational,
    index: u64,
    imaginary: bool,
}

impl Radical {
    /// The positive root of a positive rational, with the least index.
    pub fn real(mut radicand: Rational, mut index: u64) -> Self {
        for (prime, _) in index.factor() {
            while index.is_multiple_of(prime)
                && let Some(root) = (&radicand).checked_root(prime)
            {
                (radicand, index) = (root, index / prime);
            }
        }
        Self { radicand, index, imaginary: false }
    }

    /// i·√size
    pub fn imaginary(size: Rational) -> Self {
        Self { imaginary: true, ..Self::real(size, 2) }
    }

    /// The radicand of the same size under an index that is a multiple of this one's.
    fn under(&self, index: u64) -> Rational {
        (&self.radicand).pow(index / self.index)
    }

    /// The product of two real radicals.
    fn times(&self, other: &Self) -> Self {
        let index = self.index.lcm(other.index);
        Self::real(self.under(index) * other.under(index), index)
    }

    /// The quotient of the sizes of two radicals, if it is rational.
    fn over(&self, other: &Self) -> Option<Rational> {
        (self.index == other.index).then(|| (&self.radicand / &other.radicand).checked_root(self.index))?
    }

    /// A rational multiple whose radicand is a small integer.
    fn simplified(&self) -> Self {
        let (top, bottom) = self.radicand.to_numerator_and_denominator();
        let whole = top * strip_powers(bottom, self.index).1.pow(self.index - 1);
        Self { radicand: strip_powers(whole, self.index).1.into(), ..*self }
    }

    fn is_among(&self, group: &[Self]) -> bool {
        group.iter().any(|other| self.over(other).is_some())
    }
}

pub fn too_large() -> Error {
    Error::Limit(format!("the numbers in the input generate a field past the limit of degree {FIELD_DEGREE}"))
}

fn trivial_group() -> Vec<Radical> {
    vec![Radical::real(Rational::ONE, 1)]
}

/// The group that a group and one more radical generate, modulo the rationals.
fn extended(group: &[Radical], radical: &Radical) -> Result<Vec<Radical>, Error> {
    let (mut larger, mut power) = (group.to_vec(), radical.clone());
    while !power.is_among(group) {
        if larger.len() + group.len() > FIELD_DEGREE {
            return Err(too_large());
        }
        larger.extend(group.iter().map(|element| element.times(&power).simplified()));
        power = power.times(radical);
    }
    Ok(larger)
}

impl Tower {
    /// The field that the radicals generate.
    pub fn of_radicals(radicals: &[Radical]) -> Result<Self, Error> {
        if radicals.iter().any(|radical| radical.index > FIELD_DEGREE as u64) {
            return Err(too_large());
        }
        let size = |radical: &Radical| Radical { imaginary: false, ..radical.clone() };
        let imaginary = radicals.iter().find(|radical| radical.imaginary).map(size);
        let mut group = trivial_group();
        for radical in radicals {
            let partner = imaginary.as_ref().filter(|_| radical.imaginary);
            group = extended(&group, &partner.map_or_else(|| size(radical), |first| first.times(radical)))?;
        }

        // An element of the highest prime-power order that stays independent always splits off the group.
        let mut candidates: Vec<_> =
            group.iter().filter(|element| element.index.factor().into_iter().count() == 1).collect();
        candidates.sort_by(|a, b| b.index.cmp(&a.index).then_with(|| a.radicand.cmp(&b.radicand)));
        let (mut tower, mut span) = (Self::default(), trivial_group());
        for candidate in candidates {
            let larger = extended(&span, candidate)?;
            if larger.len() == span.len() * candidate.index as usize {
                tower.adjoin_root(candidate.radicand.to_numerator(), candidate.index as usize, false);
                span = larger;
            }
        }
        if let Some(first) = imaginary {
            if 2 * group.len() > FIELD_DEGREE {
                return Err(too_large());
            }
            let squares = group.iter().filter(|element| element.index <= 2);
            let smallest = squares.map(|element| element.times(&first).simplified().under(2)).min();
            tower.adjoin_root(smallest.map_or(Natural::ONE, Rational::into_numerator), 2, true);
        }
        Ok(tower)
    }

    /// The basis monomials that hold no named number.
    fn radical_basis(&self) -> Vec<Radical> {
        let mut basis = trivial_group();
        for generator in &self.generators {
            let (Meaning::Root(q) | Meaning::Imaginary(q)) = &generator.meaning else { break };
            let (k, imaginary) = (generator.degree() as u64, matches!(generator.meaning, Meaning::Imaginary(_)));
            let multiple = |e: u64, element: &Radical| Radical {
                imaginary: imaginary && e == 1,
                ..element.times(&Radical::real(q.pow(e).into(), k))
            };
            basis = (0..k).flat_map(|e| basis.iter().map(move |element| multiple(e, element))).collect();
        }
        basis
    }

    /// The radical as an element of the field, if it is one.
    pub fn locate(&self, radical: &Radical) -> Option<Scalar> {
        if radical.index == 1 && !radical.imaginary {
            return Some(super::rational(radical.radicand.clone()));
        }
        let basis = self.radical_basis();
        let mut alike = basis.iter().enumerate().filter(|(_, element)| element.imaginary == radical.imaginary);
        alike.find_map(|(i, element)| Some(self.field.times_base(&self.field.monomial(i), &radical.over(element)?)))
    }

    /// The sign of a real element of a field without named numbers.
    pub fn sign(&self, a: &Scalar) -> Ordering {
        if a.len() <= 1 {
            return super::constant(a).sign();
        }
        let basis = self.radical_basis();
        let error: Rational = a.iter().map(|x| if *x < 0u32 { -x } else { x.clone() }).sum();
        let mut precision = 64;
        loop {
            // Each scaled monomial is off by less than 1. The element is not 0, so the loop ends.
            let scaled = |element: &Radical| {
                (element.radicand.numerator_ref() << (precision * element.index)).floor_root(element.index)
            };
            let value = a
                .iter()
                .zip(&basis)
                .fold(Rational::ZERO, |sum, (x, element)| sum + x * Rational::from(scaled(element)));
            if value > error || -&value > error {
                return value.sign();
            }
            precision *= 2;
        }
    }
}
