//! The check `field`, which also builds the ring.

#![expect(clippy::arithmetic_side_effects, reason = "a field's degree is from 1 to 64")]

use diag_format::{Generator, limits::FIELD_DEGREE};

use crate::internal::*;

/// The base field, or a ring that maps onto it.
pub struct Field<E: Engine> {
    pub ring: E,
    /// The polynomial of each generator.
    pub polynomials: Vec<Vec<E::Number>>,
    /// The basis monomials in the positive roots, from 1 on.
    pub radicals: Vec<usize>,
    /// The basis monomial that is the root of a negative radicand.
    pub imaginary: Option<usize>,
    /// An exponent that makes each radical an integer.
    pub(super) order: u32,
    pub(super) has_named: bool,
    /// How many generators are proved to generate a field.
    pub(super) proved: usize,
}

/// Check `field`: no basis monomial in the positive roots is rational, and each `irreducible_at` proves what it says.
///
/// Coq: `field_sound`.
pub fn field<E: Engine>(ring: E, given: &[Generator]) -> Result<Field<E>> {
    let (polynomials, radicals) = (Vec::new(), vec![0]);
    let mut field = Field { ring, polynomials, radicals, imaginary: None, order: 1, has_named: false, proved: 0 };
    all("generator", given, |generator| {
        let m = match generator {
            Generator::Root { radicand, index } => field.root(radicand, *index)?,
            Generator::Named { polynomial, irreducible_at, .. } => field.named(polynomial, irreducible_at.as_ref())?,
        };
        field.ring = field.ring.extend(&m)?;
        field.polynomials.push(m);
        Ok(())
    })?;
    for &i in field.radicals.iter().skip(1) {
        let is_rational = field.ring.is_power(&field.radicand(i)?, field.order)?;
        ensure!(!is_rational, "the roots are dependent: basis monomial {i} is rational")?;
    }
    Ok(field)
}

impl<E: Engine> Field<E> {
    /// Takes note of a root that is to be adjoined, and returns its polynomial.
    fn root(&mut self, radicand: &str, index: u32) -> Result<Vec<E::Number>> {
        integer(radicand)?;
        let (ring, is_negative) = (&self.ring, radicand.starts_with('-'));
        ensure!(!self.has_named, "a root follows a named generator")?;
        ensure!(index >= 2 && radicand != "0", "a root needs an index of at least 2 and a nonzero radicand")?;
        ensure!(!is_negative || index == 2, "a negative radicand needs the index 2")?;
        ensure!(!is_negative || self.imaginary.is_none(), "a second radicand is negative")?;
        self.has_room(size(index))?;
        if is_negative {
            self.imaginary = Some(ring.degree());
        } else {
            let times_power = |exponent| self.radicals.iter().map(move |i| i + exponent * ring.degree());
            self.radicals = (0..size(index)).flat_map(times_power).collect();
            self.order = num_integer::lcm(self.order, index);
        }
        self.proved += 1;
        let others = (1..=index).map(|i| Ok(ring.integer((i == index).into())));
        std::iter::once(ring.neg(&ring.number(radicand)?)).chain(others).collect()
    }

    /// The same for a named generator.
    fn named(&mut self, m: &diag_format::Polynomial, witness: Option<&diag_format::Places>) -> Result<Vec<E::Number>> {
        let m = self.ring.read_monic(m)?;
        self.has_room(m.len() - 1)?;
        if let Some(witness) = witness {
            ensure!(self.proved == self.polynomials.len(), "`irreducible_at` follows a generator without one")?;
            for place in within("`irreducible_at`", self.places(witness))? {
                ensure!(place.is_irreducible(&m)?, "the polynomial is reducible at `irreducible_at`")?;
            }
            self.proved += 1;
        }
        self.has_named = true;
        Ok(m)
    }

    fn has_room(&self, k: usize) -> Result {
        let fits = k <= FIELD_DEGREE / self.ring.degree();
        ensure!(Limit: fits, "the field's degree is above the limit of {FIELD_DEGREE}")
    }

    /// The integer that is radical i to the power `order`.
    pub(super) fn radicand(&self, i: usize) -> Result<E::Number> {
        let monomial = self.ring.monomial(i)?;
        (0..self.order).try_fold(self.ring.integer(1), |power, _| self.ring.mul(&power, &monomial))
    }

    /// The terms of x that hold the root of a negative radicand. Conjugation negates them.
    pub(super) fn imaginary_part(&self, x: &E::Number) -> Result<E::Number> {
        let coordinates = (0..self.ring.degree()).filter(|i| self.imaginary.is_some_and(|root| i / root % 2 == 1));
        self.ring.sum(coordinates.map(|i| self.ring.mul(&self.ring.coordinate(x, i)?, &self.ring.monomial(i)?)))
    }

    pub(super) fn are_real<'a>(&'a self, mut numbers: impl Iterator<Item = &'a E::Number>) -> Result<bool> {
        numbers.try_fold(true, |so_far, x| Ok(so_far && self.ring.is_zero(&self.imaginary_part(x)?)))
    }
}
