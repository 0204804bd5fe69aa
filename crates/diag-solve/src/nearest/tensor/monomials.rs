//! A list of monomials of one degree, with the weights that make their coordinates orthonormal.

use diag_float::{Matrix, Number};
use rustc_hash::FxHashMap;

use crate::form::monomials::all;
pub use crate::form::monomials::{Owned as Monomial, count};

/// A form Σ a·x^α has the coordinates a/√(multinomial of α). Their length is the Frobenius norm of its tensor.
#[derive(Clone, Default)]
pub struct Monomials {
    pub degree: u32,
    pub list: Vec<Monomial>,
    /// The square root of each multinomial.
    pub roots: Vec<f64>,
}

impl Monomials {
    pub fn new(degree: u32, list: Vec<Monomial>) -> Self {
        Self { degree, roots: list.iter().map(|monomial| root(monomial)).collect(), list }
    }

    /// All of them, in the order of terms.
    pub fn all(variables: usize, degree: u32) -> Self {
        Self::new(degree, all(variables, degree))
    }

    pub fn len(&self) -> usize {
        self.list.len()
    }

    /// The coordinates of the power of each column.
    pub fn powers<T: Number>(&self, forms: &Matrix<T>) -> Matrix<T> {
        Matrix::from_fn(self.len(), forms.columns, |i, j| {
            let times = |product: T, &(variable, exponent): &(u32, u32)| {
                product * forms[(variable as usize, j)].power(exponent)
            };
            self.list[i].iter().fold(self.roots[i].into(), times)
        })
    }
}

/// The square root of the multinomial. It is right to the last bit while that is below 2⁵³.
fn root(monomial: &[(u32, u32)]) -> f64 {
    let (mut total, mut product, mut root) = (0, 1.0, 1.0);
    for &(_, exponent) in monomial {
        for i in 1..=exponent.min(total) {
            product = product * f64::from(exponent.max(total) + i) / f64::from(i);
            if product > 1e200 {
                (root, product) = (root * product.sqrt(), 1.0);
            }
        }
        total += exponent;
    }
    root * product.sqrt()
}

/// Numbers monomials as they come.
#[derive(Default)]
pub struct Numbering(FxHashMap<Monomial, u32>);

impl Numbering {
    pub fn number(&mut self, monomial: &Monomial) -> u32 {
        let next = self.0.len() as u32;
        self.0.get(monomial).copied().unwrap_or_else(|| *self.0.entry(monomial.clone()).or_insert(next))
    }

    /// The monomials in the order of terms, and the place among them of each number.
    pub fn sorted(self, degree: u32) -> (Monomials, Vec<u32>) {
        let mut pairs = Vec::from_iter(self.0);
        pairs.sort_unstable_by(|a, b| diag_format::monomial::compare(&b.0, &a.0));
        let mut places = vec![0; pairs.len()];
        pairs.iter().zip(0..).for_each(|((_, number), place)| places[*number as usize] = place);
        (Monomials::new(degree, pairs.into_iter().map(|pair| pair.0).collect()), places)
    }
}
