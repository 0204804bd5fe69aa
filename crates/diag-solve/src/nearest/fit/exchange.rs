//! Adding the powers that gain most, and dropping those that are missed least.

use diag_float::{Matrix, Number, dot};

use super::newton::gram_factor;
use super::polish::{Fit, Fitter};
use crate::Error;
use crate::algebra::Random;
use crate::nearest::tensor::{product_cost, random_columns};

/// Local maxima of the residual on the unit sphere, highest first.
pub struct Peaks<T> {
    pub forms: Matrix<T>,
    /// What a power of the first would take off the error, with nothing else changed.
    pub gain: f64,
}

impl<T: Number> Fitter<'_, T> {
    /// Up to `most` distinct peaks, by the power method from random points.
    pub fn peaks(&self, fit: &Fit<T>, most: usize, random: &mut Random) -> Result<Peaks<T>, Error> {
        let mut points = random_columns::<T>(random, self.tensor.variables, 2 * most + 2);
        // Where a random point sees next to nothing of a sparse form, the variables of a term see that term.
        let terms = &self.tensor.tree.monomials.list;
        for j in (0..points.columns).step_by(2).filter(|_| !self.tensor.is_complete) {
            let picks = [(); 8].map(|()| (random.word() % terms.len() as u64) as usize);
            let size = |term: &usize| self.tensor.coordinates[*term].squared();
            let term = picks.into_iter().max_by(|a, b| size(a).total_cmp(&size(b))).unwrap_or(0);
            points.column_mut(j).iter_mut().for_each(|x| *x = x.times(0.1));
            terms[term].iter().for_each(|&(variable, e)| points[(variable as usize, j)] += f64::from(e).sqrt().into());
        }
        let mut heights = vec![0.0; points.columns];
        for _ in 0..12 {
            points.normalize();
            let pulls = self.residual_at(&fit.forms, &fit.weights, &points)?;
            for (j, height) in heights.iter_mut().enumerate() {
                let value = dot(points.column(j), pulls.column(j));
                *height = value.size();
                // A share of the old point keeps the iteration from swinging.
                let turn = if height.is_normal() { value.conj().times(height.recip()) } else { 1.0.into() };
                points
                    .column_mut(j)
                    .iter_mut()
                    .zip(pulls.column(j))
                    .for_each(|(x, &pull)| *x = x.times(0.3 * *height) + turn * pull);
            }
        }
        points.normalize();
        let (mut order, mut forms) = (Vec::from_iter(0..points.columns), Matrix::zeros(points.rows, 0));
        order.sort_by(|&a, &b| heights[b].total_cmp(&heights[a]));
        for &j in &order {
            let overlap = |i| dot(forms.column(i), points.column(j)).size().power(self.tensor.degree());
            if forms.columns < most && (0..forms.columns).all(|i| overlap(i) < 0.5) {
                forms.push_column(points.column(j));
            }
        }
        Ok(Peaks { forms, gain: heights[order[0]].powi(2) })
    }

    /// What dropping each power would add to the error, with the other weights fitted again.
    pub fn worths(&self, fit: &Fit<T>) -> Result<Vec<f64>, Error> {
        let r = fit.len();
        self.charge(2.0 * product_cost::<T>([r, r, r + fit.forms.rows]))?;
        let Some(factor) = gram_factor(&fit.forms, self.tensor.degree()) else { return Ok(vec![0.0; r]) };
        let inverse = T::solve(&factor, Matrix::from_fn(r, r, |i, j| f64::from(i == j).into()));
        Ok((0..r).map(|i| fit.weights[i].squared() / inverse[(i, i)].real()).collect())
    }

    /// The fit with only this many powers. Two that stand in for each other both seem worthless, so they go in turns.
    pub fn shrink(&self, mut fit: Fit<T>, powers: usize) -> Result<Fit<T>, Error> {
        while fit.len() > powers {
            let (worths, mut order) = (self.worths(&fit)?, Vec::from_iter(0..fit.len()));
            order.sort_by(|&a, &b| worths[b].total_cmp(&worths[a]));
            order.truncate(fit.len() - (fit.len() - powers).div_ceil(4));
            fit = self.weigh(fit.forms.select(order))?;
        }
        Ok(fit)
    }

    pub fn with_more(&self, fit: &Fit<T>, more: &Matrix<T>) -> Result<Fit<T>, Error> {
        let mut forms = fit.forms.clone();
        (0..more.columns).for_each(|j| forms.push_column(more.column(j)));
        self.weigh(forms)
    }

    /// The fit with this many powers, unless fewer are exact. They come one at a time, or for many in batches.
    pub fn grow(&self, mut fit: Fit<T>, powers: usize, effort: f64, random: &mut Random) -> Result<Fit<T>, Error> {
        for _ in 0..powers {
            if fit.len() >= powers || fit.is_exact() {
                break;
            }
            let peaks = self.peaks(&fit, (powers - fit.len()).div_ceil(4), random)?;
            fit = self.with_more(&fit, &peaks.forms)?;
            if fit.len() < powers {
                fit = self.polish(fit, 1e-2, 6, effort / 16.0)?;
            }
        }
        Ok(fit)
    }
}
