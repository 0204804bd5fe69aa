//! Finds sums of powers near a form, in floating point. Nothing here has to be right for a certificate to be.

mod exchange;
pub mod newton;
mod parts;
mod polish;
mod search;
mod subspace;

use std::rc::Rc;

use diag_float::{Complex, Matrix, Number, dot, norm_squared};

pub use self::parts::Finder;
use self::search::{Found, Search};
use super::tensor::Tensor;
use super::tensor::monomials::count;
use crate::Error;
use crate::work::Work;

/// Complex powers fit real data clearly better if they leave less than this share of the squared distance.
const CLEARLY_BETTER: f64 = 0.64;

/// What a search knows and wants. Distances are squared.
#[derive(Clone, Copy)]
pub struct Aim {
    /// No sum is nearer than this.
    pub floor: f64,
    /// A sum this near ends the search.
    pub enough: f64,
    /// The work after which it tries no further start.
    pub effort: f64,
}

/// Powers of unit vectors, each vector as pairs of a variable and its coefficient.
#[derive(Clone, Default)]
pub struct Sum {
    pub powers: Vec<(Complex, Vec<(usize, Complex)>)>,
    /// The squared distance, and how much of it may be rounding.
    pub error: f64,
    pub blur: f64,
}

impl Sum {
    pub fn is_exact(&self) -> bool {
        is_rounding(self.error, self.blur)
    }
}

/// Whether rounding alone may explain a squared distance.
fn is_rounding(error: f64, blur: f64) -> bool {
    error <= 4.0 * blur
}

impl<T: Number> From<Found<T>> for Sum {
    fn from(Found { fit, .. }: Found<T>) -> Self {
        let form = |i| fit.forms.column(i).iter().map(|&x| x.into()).enumerate().collect();
        Self {
            powers: (0..fit.len()).map(|i| (fit.weights[i].into(), form(i))).collect(),
            error: fit.error,
            blur: fit.blur,
        }
    }
}

/// The searches for one tensor: in its own arithmetic, and for real data also in the complex numbers.
struct Searches<'a, T> {
    work: &'a Work,
    tensor: Rc<Tensor<T>>,
    own: Search<'a, T>,
    complex: Option<Search<'a, Complex>>,
    may_widen: bool,
}

impl<'a, T: Number> Searches<'a, T> {
    fn new(work: &'a Work, tensor: Rc<Tensor<T>>, must_be_real: bool) -> Self {
        let may_widen = T::IS_REAL && !must_be_real && tensor.degree() > 2;
        Self { work, own: Search::new(work, Rc::clone(&tensor)), tensor, complex: None, may_widen }
    }

    /// More powers than this do not help: every form is a sum of twice as many as a general one.
    fn most_powers(&self) -> usize {
        let (n, d) = (self.tensor.variables, self.tensor.degree());
        if d == 2 || n == 1 { n } else { 2 * ((count(n, d) / n as f64).ceil().min(1e9) as usize + 1) }
    }

    fn sum(&mut self, powers: usize, aim: &Aim) -> Result<Sum, Error> {
        let powers = powers.min(self.most_powers());
        let mut own = self.own.best(powers, aim, None)?;
        let error = own.fit.error;
        let is_settled =
            own.fit.is_exact() || (error <= aim.enough && own.is_clean) || CLEARLY_BETTER * error <= aim.floor;
        let is_backed = own.is_clean && error <= 100.0 * aim.floor && error > aim.enough * 4.0 && error < 1e-3;
        if !self.may_widen || is_settled || is_backed {
            return Ok(own.into());
        }
        let widened = || Rc::new(self.tensor.with(self.tensor.coordinates.iter().map(|&x| x.into()).collect()));
        let search = self.complex.get_or_insert_with(|| Search::new(self.work, widened()));
        let effort = aim.effort * if own.is_clean { 0.05 } else { 0.5 };
        let complex = search.best(powers, &Aim { effort, ..*aim }, None)?;
        if complex.fit.error < error {
            // Complex steps pass where real ones are blocked, and may end at a real sum.
            own = self.own.best(powers, aim, Some(real_parts(&complex.fit.forms)))?;
        }
        let (real, wide) = (own.fit.error, complex.fit.error + 4.0 * complex.fit.blur);
        let is_better =
            (wide < CLEARLY_BETTER * real && !own.fit.is_exact()) || (wide <= aim.enough && real > aim.enough);
        Ok(if is_better { complex.into() } else { own.into() })
    }
}

/// The real vector that is nearest to a multiple of each column.
fn real_parts<T: Number>(forms: &Matrix<Complex>) -> Matrix<T> {
    let turn = |j| forms.column(j).iter().map(|x| x * x).sum::<Complex>().conj().sqrt();
    let turns = Vec::from_iter((0..forms.columns).map(turn));
    Matrix::from_fn(forms.rows, forms.columns, |i, j| (forms[(i, j)] * turns[j]).re.into())
}

/// How many times larger the powers are than their sum, or two of them than theirs.
pub fn cancellation<T: Number>(forms: &Matrix<T>, weights: &[T], degree: u32) -> f64 {
    let gram = forms.dots(forms).map(|g| g.power(degree));
    let whole = dot(weights, &gram.times(&Matrix::from_column(weights.to_vec())).entries).real();
    let ratio = |parts: f64, sum: f64| parts / sum.max(1e-16 * parts).max(f64::MIN_POSITIVE);
    let pairs = (0..weights.len()).flat_map(|i| (0..i).map(move |j| (i, j))).map(|(i, j)| {
        let parts = weights[i].squared() + weights[j].squared();
        ratio(parts, parts + 2.0 * (weights[i].conj() * gram[(i, j)] * weights[j]).real())
    });
    pairs.fold(ratio(norm_squared(weights), whole), f64::max).sqrt()
}
