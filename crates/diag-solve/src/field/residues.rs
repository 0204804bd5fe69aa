//! The base field modulo a prime.

use crate::algebra::extension::Extension;
use crate::algebra::prime::Fp;
use crate::algebra::{Ring, Tallies};
use crate::field::{Field, Scalar};

/// A ring that the base field maps to, wherever the denominators allow.
pub trait Residues: Tallies {
    fn reduce(&self, values: &[Scalar]) -> Option<Vec<Self::Elem>>;

    fn reduce_rows(&self, rows: &[Vec<Scalar>]) -> Option<Vec<Vec<Self::Elem>>> {
        rows.iter().map(|row| self.reduce(row)).collect()
    }

    fn ints(&self, values: &[i32]) -> Vec<Self::Elem> {
        values.iter().map(|&value| self.int(value.into())).collect()
    }
}

/// A finite ring with coordinates modulo a prime.
pub trait Modular: Ring {
    fn prime_field(&self) -> &Fp;

    /// The dimension over the prime field.
    fn dimension(&self) -> usize;

    /// The coordinates of the values, one after another.
    fn flatten(&self, values: &[Self::Elem]) -> Vec<u64>;

    fn unflatten(&self, coordinates: &[u64]) -> Vec<Self::Elem>;
}

impl Residues for Field {
    fn reduce(&self, values: &[Scalar]) -> Option<Vec<Scalar>> {
        Some(values.to_vec())
    }
}

impl Modular for Fp {
    fn prime_field(&self) -> &Fp {
        self
    }

    fn dimension(&self) -> usize {
        1
    }

    fn flatten(&self, values: &[u64]) -> Vec<u64> {
        values.to_vec()
    }

    fn unflatten(&self, coordinates: &[u64]) -> Vec<u64> {
        coordinates.to_vec()
    }
}

/// A proper extension of Q modulo a prime: a product of finite fields.
pub type ResidueRing = Extension<Fp, 2>;

impl ResidueRing {
    pub fn of(field: &Field, base: Fp) -> Option<Self> {
        let mut residues = base.rationals(field.products.iter().flatten().map(|(_, x)| x))?.into_iter();
        let indices = field.products.iter().map(|product| product.iter().map(|(i, _)| *i));
        let products = indices.map(|indices| indices.zip(&mut residues).collect()).collect();
        Some(Self { base, places: field.places.clone(), products })
    }
}

impl Residues for ResidueRing {
    fn reduce(&self, values: &[Scalar]) -> Option<Vec<Self::Elem>> {
        let mut residues = self.base.rationals(values.iter().flatten())?.into_iter();
        Some(values.iter().map(|value| self.element(residues.by_ref().take(value.len()))).collect())
    }
}

impl Modular for ResidueRing {
    fn prime_field(&self) -> &Fp {
        &self.base
    }

    fn dimension(&self) -> usize {
        self.degree()
    }

    fn flatten(&self, values: &[Self::Elem]) -> Vec<u64> {
        values.iter().flat_map(|value| self.coordinates(value)).collect()
    }

    fn unflatten(&self, coordinates: &[u64]) -> Vec<Self::Elem> {
        coordinates.chunks(self.degree()).map(|chunk| self.element(chunk.iter().copied())).collect()
    }
}

/// Evaluates an expression of type `Option` with `ring` bound to the base field modulo a prime.
///
/// It is a macro because a closure cannot be generic, and Q should get plain machine words.
macro_rules! modulo {
    ($field:expr, $prime:expr, |$ring:ident| $body:expr) => {
        if $field.degree() == 1 {
            Some($crate::field::places::PrimePlace::with_basis($prime, vec![1])).as_ref().and_then(|$ring| $body)
        } else {
            $crate::field::residues::ResidueRing::of($field, $prime).as_ref().and_then(|$ring| $body)
        }
    };
}
pub(crate) use modulo;
