//! A sum of powers against a tensor: its residual, its best weights, and damped Gauss–Newton steps.

use std::cell::Cell;
use std::rc::Rc;

use diag_float::{Matrix, Number, Op, dot, norm_squared};

use super::newton::{Normal, gram_factor};
use crate::Error;
use crate::nearest::tensor::{Tensor, product_cost};
use crate::work::Work;

/// A squared distance that rounding alone explains.
pub const ROUNDING: f64 = 1e-30;

/// Σ c·lᵈ, with each l of length 1.
#[derive(Clone)]
pub struct Fit<T> {
    pub forms: Matrix<T>,
    pub weights: Vec<T>,
    /// The squared distance from the tensor.
    pub error: f64,
    /// How much of `error` may be rounding.
    pub blur: f64,
    /// The residual tensor at (·, l̄, …, l̄), for each l.
    pull: Matrix<T>,
}

impl<T: Number> Fit<T> {
    pub fn len(&self) -> usize {
        self.weights.len()
    }

    pub fn is_exact(&self) -> bool {
        super::is_rounding(self.error, self.blur)
    }
}

/// A tensor, with a count of the work spent on it.
pub struct Fitter<'a, T> {
    pub tensor: Rc<Tensor<T>>,
    pub work: &'a Work,
    pub spent: Cell<f64>,
}

impl<T: Number> Fitter<'_, T> {
    pub fn charge(&self, units: f64) -> Result<(), Error> {
        self.spent.set(self.spent.get() + units);
        self.work.charge("fitting powers", units)
    }

    fn pass_cost(&self, points: usize) -> f64 {
        self.tensor.tree.cost(points) * if T::IS_REAL { 2.0 } else { 6.0 }
    }

    /// The tensor less a sum, at (·, x̄, …, x̄) for each column x.
    pub fn residual_at(&self, forms: &Matrix<T>, weights: &[T], points: &Matrix<T>) -> Result<Matrix<T>, Error> {
        let tensor = &self.tensor;
        self.charge(
            self.pass_cost(points.columns) + 2.0 * product_cost::<T>([forms.rows + 20, forms.columns, points.columns]),
        )?;
        let mut values = tensor.tree.contract(&tensor.coordinates, points);
        let products = T::product(forms, Op::Transpose, points, Op::Conjugate);
        let shares = |i: usize, j| weights[i] * products[(i, j)].power(tensor.degree() - 1);
        values.add((-1.0).into(), &forms.times(&Matrix::from_fn(forms.columns, points.columns, shares)));
        Ok(values)
    }

    pub fn evaluate(&self, forms: Matrix<T>, weights: Vec<T>) -> Result<Fit<T>, Error> {
        let (tensor, size) = (&self.tensor, 1.0 + norm_squared(&weights));
        if tensor.is_complete {
            self.charge(1.5 * self.pass_cost(weights.len()))?;
            let mut residual = tensor.tree.expand(&weights, &forms);
            residual.iter_mut().zip(&tensor.coordinates).for_each(|(x, &given)| *x = given - *x);
            let (error, pull) = (norm_squared(&residual), tensor.tree.contract(&residual, &forms));
            return Ok(Fit { error, blur: ROUNDING / 40.0 * size * f64::from(tensor.degree()), pull, forms, weights });
        }
        // ‖f − g‖² = ‖f‖² − ‖g‖² − 2·Re⟨g, f − g⟩, which cancels to half the digits.
        let (pull, gram) = (self.residual_at(&forms, &weights, &forms)?, forms.dots(&forms));
        let g_g =
            dot(&weights, &gram.map(|g| g.power(tensor.degree())).times(&Matrix::from_column(weights.clone())).entries);
        let g_r: T = (0..weights.len()).map(|i| weights[i].conj() * dot(forms.column(i), pull.column(i))).sum();
        let blur = 2e-16 * size * f64::from(tensor.degree());
        Ok(Fit { error: (1.0 - g_g.real() - 2.0 * g_r.real()).abs().max(blur), blur, pull, forms, weights })
    }

    /// These linear forms with the best weights.
    pub fn weigh(&self, mut forms: Matrix<T>) -> Result<Fit<T>, Error> {
        let lengths = forms.normalize();
        let forms = forms.select((0..forms.columns).filter(|&j| lengths[j].is_normal()));
        let weights = vec![T::default(); forms.columns];
        self.reweigh(self.evaluate(forms, weights)?)
    }

    fn reweigh(&self, fit: Fit<T>) -> Result<Fit<T>, Error> {
        self.charge(product_cost::<T>([fit.len(), fit.len(), fit.len() + fit.forms.rows]))?;
        let Some(factor) = gram_factor(&fit.forms, self.tensor.degree()) else { return Ok(fit) };
        let right = Matrix::from_fn(fit.len(), 1, |i, _| dot(fit.forms.column(i), fit.pull.column(i)));
        let weights = fit.weights.iter().zip(T::solve(&factor, right).entries).map(|(&c, change)| c + change);
        let better = self.evaluate(fit.forms.clone(), weights.collect())?;
        Ok(if better.error <= fit.error { better } else { fit })
    }

    /// Takes steps until one gains less than this share of the error, or `steps` of them, or until `effort` is spent.
    pub fn polish(&self, mut fit: Fit<T>, least_gain: f64, steps: usize, effort: f64) -> Result<Fit<T>, Error> {
        let (mut caution, limit) = (0.03, self.spent.get() + effort);
        for _ in 0..steps {
            if fit.len() == 0
                || (fit.is_exact() && self.tensor.is_complete)
                || caution > 1e8
                || self.spent.get() > limit
            {
                break;
            }
            // The curvature that Gauss–Newton leaves out is about the residual over the weight.
            let damping = fit.weights.iter().map(|c| (caution * fit.error.sqrt() / c.size()).min(1e6));
            let Some(mut normal) = Normal::new(&fit.forms, self.tensor.degree(), damping.collect()) else {
                caution *= 30.0;
                continue;
            };
            let step = normal.solve(&fit.pull, 1e-3);
            self.charge(normal.cost)?;
            let promised = dot(&step.entries, &fit.pull.entries).real();
            if promised <= (least_gain * fit.error).min(if fit.is_exact() { ROUNDING } else { 1.0 }) {
                break;
            }
            let mut next = self.moved(&fit, &step)?;
            // In a curved valley, new weights save many a step that would be refused.
            if next.error > fit.error - 0.25 * promised && !fit.is_exact() {
                next = self.reweigh(next)?;
            }
            let is_calmer = || norm_squared(&next.pull.entries) < 0.5 * norm_squared(&fit.pull.entries);
            if next.error < fit.error || (next.error < fit.error + fit.blur && is_calmer()) {
                caution *= if fit.error - next.error > 0.5 * promised { 0.15 } else { 1.0 };
                fit = next;
            } else {
                caution *= 8.0;
            }
        }
        Ok(fit)
    }

    /// The part of p along l changes the weight, and the rest turns l.
    fn moved(&self, fit: &Fit<T>, step: &Matrix<T>) -> Result<Fit<T>, Error> {
        let (mut forms, mut weights, degree) = (fit.forms.clone(), fit.weights.clone(), self.tensor.degree());
        for (i, weight) in weights.iter_mut().enumerate() {
            let along = dot(forms.column(i), step.column(i));
            *weight += along;
            let factor = T::from(1.0 / f64::from(degree)) / *weight;
            if factor.squared().is_finite() {
                forms.column_mut(i).iter_mut().zip(step.column(i)).for_each(|(l, &p)| *l += (p - along * *l) * factor);
            }
        }
        let lengths = forms.normalize();
        weights.iter_mut().zip(lengths).for_each(|(weight, length)| *weight = weight.times(length.power(degree)));
        self.evaluate(forms, weights)
    }
}
