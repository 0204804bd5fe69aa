//! A form in floating point, held by its terms and never as a dense array.

pub mod koszul;
pub mod layout;
pub mod monomials;
pub mod spectrum;
mod tree;

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use diag_float::{Complex, Matrix, Number, norm_squared};
use malachite_q::Rational;

use self::layout::Layout;
use self::monomials::{Monomial, Monomials, count};
use self::spectrum::Spectrum;
use self::tree::Tree;
use super::wide::Wide;
use crate::Error;
use crate::algebra::Random;
use crate::form::Form;
use crate::work::{self, Work};

/// Past this, a power of a unit vector would underflow in a coordinate that matters.
const LARGEST_ROOT: f64 = 1e280;

/// A form of norm 1.
pub struct Tensor<T> {
    pub variables: usize,
    pub tree: Rc<Tree>,
    /// One for each monomial of the tree.
    pub coordinates: Vec<T>,
    /// Whether the tree has every monomial. A residual is then computed term by term, and keeps all its digits.
    pub is_complete: bool,
    spectra: RefCell<BTreeMap<u32, Rc<Spectrum<T>>>>,
}

impl<T: Number> Tensor<T> {
    /// A form over Q(i), and its norm.
    pub fn of(work: &Work, variables: usize, form: &Form) -> Result<(Self, Wide), Error> {
        work.charge("rounding the form", 500.0 * form.terms.len() as f64)?;
        let monomials = Monomials::new(form.degree, form.terms.monomials().map(Monomial::from_slice).collect());
        if monomials.roots.iter().any(|&root| root > LARGEST_ROOT) {
            return Err(Error::Limit("a distance needs multinomial coefficients below the limit of 1e560".into()));
        }
        let part = |value: Option<&Rational>, root: f64| {
            value.map_or(Wide::ZERO, Wide::of_rational).times(root.recip().into())
        };
        let parts =
            form.terms.coefficients.iter().zip(&monomials.roots).map(|(a, &root)| [0, 1].map(|i| part(a.get(i), root)));
        let parts = Vec::from_iter(parts);
        let unit = parts.iter().flatten().fold(Wide::ZERO, |largest, part| largest.larger_power_of_two(*part));
        let coordinates =
            parts.iter().map(|[re, im]| T::nearest(Complex::new(re.over(unit).float(), im.over(unit).float())));
        let (tensor, norm) = Self::new(variables, monomials.degree, monomials.list, coordinates.collect());
        Ok((tensor, unit.times(norm.into())))
    }

    /// From terms in order. Returns their norm too.
    pub fn new(variables: usize, degree: u32, mut list: Vec<Monomial>, mut coordinates: Vec<T>) -> (Self, f64) {
        let (norm, all) = (norm_squared(&coordinates).sqrt(), count(variables, degree).round());
        coordinates.iter_mut().for_each(|x| *x = x.times(norm.recip()));
        let is_worth_filling = all <= 3000_f64.max(4.0 * list.len() as f64) && degree <= 200;
        if is_worth_filling && all > list.len() as f64 {
            let (every, mut given) = (Monomials::all(variables, degree).list, list.iter().zip(&coordinates).peekable());
            let coordinate = |monomial| given.next_if(|term| term.0 == monomial).map_or(T::default(), |term| *term.1);
            coordinates = every.iter().map(coordinate).collect();
            list = every;
        }
        let is_complete = list.len() as f64 == all;
        let tree = Rc::new(Tree::new(Monomials::new(degree, list)));
        (Self { variables, tree, coordinates, is_complete, spectra: RefCell::default() }, norm)
    }

    /// Another form with the same monomials.
    pub fn with<U: Number>(&self, coordinates: Vec<U>) -> Tensor<U> {
        let Self { variables, is_complete, .. } = *self;
        Tensor { variables, tree: Rc::clone(&self.tree), coordinates, is_complete, spectra: RefCell::default() }
    }

    pub fn degree(&self) -> u32 {
        self.tree.monomials.degree
    }

    pub fn term_count(&self) -> usize {
        self.coordinates.iter().filter(|x| **x != T::default()).count()
    }

    pub fn layout(&self, work: &Work, order: u32) -> Result<Layout, Error> {
        work.charge("unfolding the tensor", work::product([200, self.coordinates.len(), self.degree() as usize]))?;
        Ok(Layout::new(&self.tree.monomials, order, |term| self.coordinates[term] != T::default()))
    }

    /// It is computed once for each order.
    pub fn spectrum(&self, work: &Work, order: u32) -> Result<Rc<Spectrum<T>>, Error> {
        if let Some(known) = self.spectra.borrow().get(&order) {
            return Ok(Rc::clone(known));
        }
        let spectrum = Rc::new(Spectrum::new(work, self, order)?);
        self.spectra.borrow_mut().insert(order, Rc::clone(&spectrum));
        Ok(spectrum)
    }
}

/// The work of multiplying matrices with these three sizes. A processor does several products of floats at once.
pub fn product_cost<T: Number>(sizes: [usize; 3]) -> f64 {
    500.0 + work::product(sizes) * if T::IS_REAL { 0.25 } else { 1.0 }
}

/// The work of a singular value decomposition.
pub fn decomposition_cost<T: Number>(rows: usize, columns: usize) -> f64 {
    let (short, long) = (rows.min(columns), rows.max(columns));
    4.0 * product_cost::<T>([short + 20, short, long + 2 * short])
}

/// Random columns of length 1.
pub fn random_columns<T: Number>(random: &mut Random, rows: usize, columns: usize) -> Matrix<T> {
    let mut matrix = Matrix::from_fn(rows, columns, |_, _| T::nearest(Complex::new(random.float(), random.float())));
    matrix.normalize();
    matrix
}
