//! The base field K: Q with roots and named numbers adjoined.

mod complex;
pub mod finite;
mod numbers;
pub mod places;
pub mod radicals;
pub mod residues;
mod text;

use malachite_nz::natural::Natural;
use malachite_q::Rational;
use smallvec::SmallVec;

pub use complex::{Complex, Floats, RootFinder};
pub use numbers::{
    Scaled, bits, constant, denominator, denominator_bits, difference_bits, has_whole_table, height, integers,
    log2_norm, primitive, rational, reduced, scalars, small, square_part, strip_powers, table_height, word,
};
pub use text::{number, numbers};

use crate::algebra::extension::Extension;
use crate::algebra::quotient::Quotient;
use crate::algebra::{Rationals, Ring};

/// An element of the base field: its coordinates in the basis of `docs/format.md`, without trailing zeros.
pub type Scalar = SmallVec<[Rational; 1]>;

/// The arithmetic of the base field.
pub type Field = Extension<Rationals, 1>;

/// What a generator stands for.
#[derive(Clone, Debug)]
pub enum Meaning {
    /// The positive root of a positive integer.
    Root(Natural),
    /// i times the square root of a positive integer.
    Imaginary(Natural),
    /// Any root of the generator's polynomial, with the place that proves the polynomial irreducible.
    Named(String, Option<diag_format::Places>),
}

/// One generator of the tower, with its arithmetic.
#[derive(Clone, Debug)]
pub struct Storey {
    pub meaning: Meaning,
    /// Monic, over the generators before this one.
    pub polynomial: Vec<Scalar>,
    /// The index of this generator among the basis monomials, if its degree is at least 2.
    pub stride: usize,
}

impl Storey {
    pub fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    /// The exponent of this generator in a basis monomial.
    pub fn exponent(&self, monomial: usize) -> usize {
        monomial / self.stride % self.degree()
    }
}

/// The base field with the meaning of its generators.
#[derive(Clone, Debug)]
pub struct Tower {
    pub field: Field,
    pub generators: Vec<Storey>,
}

impl Default for Tower {
    fn default() -> Self {
        Self { field: Field::trivial(Rationals), generators: Vec::new() }
    }
}

impl Tower {
    /// Adjoins a root of a monic irreducible polynomial. Elements of the smaller field keep their coordinates.
    pub fn adjoin(&mut self, meaning: Meaning, polynomial: Vec<Scalar>) {
        let field = &self.field;
        let (stride, k) = (field.degree(), polynomial.len() - 1);
        let quotient = Quotient::new(field, &polynomial);
        let mut products = Vec::new();
        for power in quotient.powers(&quotient.theta(), 2 * k - 1) {
            for product in &field.products {
                let mut old = vec![Rationals.zero(); stride];
                product.iter().for_each(|(i, x)| old[*i] = x.clone());
                let parts = field.scaled(&power, &field.element(old));
                let coordinates = parts.iter().flat_map(|part| field.coordinates(part)).enumerate();
                products.push(coordinates.filter(|(_, x)| *x != 0u32).collect());
            }
        }
        let places = (0..k).flat_map(|e| field.places.iter().map(move |place| place + e * field.products.len()));
        self.field = Field { base: Rationals, places: places.collect(), products };
        self.generators.push(Storey { meaning, polynomial, stride });
    }

    /// Adjoins the root of an integer, which is imaginary if the integer is negative.
    pub fn adjoin_root(&mut self, radicand: Natural, index: usize, negative: bool) {
        let mut polynomial = vec![Scalar::new(); index + 1];
        polynomial[0] = rational(Rational::from_sign_and_naturals(negative, radicand.clone(), 1u32.into()));
        polynomial[index] = self.field.one();
        self.adjoin(if negative { Meaning::Imaginary(radicand) } else { Meaning::Root(radicand) }, polynomial);
    }

    /// The generator as an element of the field.
    pub fn value(&self, generator: &Storey) -> Scalar {
        match &generator.polynomial[..] {
            [constant, _] => self.field.neg(constant),
            _ => self.field.monomial(generator.stride),
        }
    }

    pub fn named(&self) -> impl Iterator<Item = &Storey> {
        self.generators.iter().filter(|generator| matches!(generator.meaning, Meaning::Named(..)))
    }

    /// The images of the basis monomials in a ring, given those of the first generators.
    pub fn basis_images<R: Ring>(&self, ring: &R, images: &[R::Elem]) -> Vec<R::Elem> {
        let mut basis = vec![ring.one()];
        for (generator, image) in self.generators.iter().zip(images) {
            basis =
                ring.powers(image, generator.degree()).iter().flat_map(|power| ring.scaled(&basis, power)).collect();
        }
        basis
    }

    fn is_imaginary(&self, monomial: usize) -> bool {
        self.generators.iter().any(|g| matches!(g.meaning, Meaning::Imaginary(_)) && g.exponent(monomial) == 1)
    }

    /// The complex conjugate, in a field without named numbers.
    pub fn conjugate(&self, a: &Scalar) -> Scalar {
        a.iter().enumerate().map(|(i, x)| if self.is_imaginary(i) { -x } else { x.clone() }).collect()
    }

    pub fn conjugates(&self, row: &[Scalar]) -> Vec<Scalar> {
        row.iter().map(|a| self.conjugate(a)).collect()
    }

    /// Whether all the values are real, in a field without named numbers.
    pub fn are_real<'a>(&self, values: impl IntoIterator<Item = &'a Scalar>) -> bool {
        let real = |a: &Scalar| a.iter().enumerate().skip(1).all(|(i, x)| *x == 0u32 || !self.is_imaginary(i));
        self.field.degree() == 1 || values.into_iter().all(real)
    }
}
