//! The search for the best sum of some number of powers, in one kind of arithmetic. No single start finds it always.

use std::collections::BTreeMap;
use std::rc::Rc;

use diag_float::{Matrix, Number, norm_squared};

use super::polish::{Fit, Fitter};
use super::subspace::Subspace;
use super::{Aim, cancellation};
use crate::Error;
use crate::algebra::Random;
use crate::nearest::tensor::{Tensor, random_columns};
use crate::work::Work;

const MOST_ATTEMPTS: usize = 60;
/// The shares of the effort that go into further starts: in any case, and while no lower bound speaks for the fit.
const LEAST_SHARE: f64 = 0.004;
const UNSURE_SHARE: f64 = 0.1;
/// The share of the work limit that one start may take.
const START_SHARE: f64 = 0.02;

pub struct Search<'a, T> {
    fitter: Fitter<'a, T>,
    random: Random,
    found: BTreeMap<usize, Found<T>>,
}

#[derive(Clone)]
pub struct Found<T> {
    pub fit: Fit<T>,
    /// Whether the residual looks like noise: it holds no power that comes near the least of the sum's own.
    pub is_clean: bool,
    /// Whether it looks so only because a lower bound shows that little else is left.
    is_faint: bool,
}

impl<'a, T: Number> Search<'a, T> {
    pub fn new(work: &'a Work, tensor: Rc<Tensor<T>>) -> Self {
        Self { fitter: Fitter { tensor, work, spent: 0.0.into() }, random: Random::new(1), found: BTreeMap::new() }
    }

    /// The best fit that it finds. A second call for the same number only tries what is new: a hint, and longer sums.
    pub fn best(&mut self, powers: usize, aim: &Aim, hint: Option<Matrix<T>>) -> Result<Found<T>, Error> {
        let known = self.found.remove(&powers);
        let shorter = self.found.range(..powers).next_back().filter(|_| known.is_none());
        let neighbours = shorter.into_iter().chain(self.found.range(powers..).next());
        let mut seeds = Vec::from_iter(neighbours.map(|(_, found)| found.fit.forms.clone()).chain(hint));
        let (attempts, start) = (if known.is_some() { 0 } else { MOST_ATTEMPTS }, self.fitter.spent.get());
        let (mut best, mut repeats, mut starts) = (known, 0, 0..);
        for attempt in 0..attempts + seeds.len() {
            // The algebraic start comes first, since it is exact where the data is.
            let seed = if attempt > 0 || attempts == 0 { seeds.pop() } else { None };
            let forms = if seed.is_some() { seed } else { self.start(starts.next().unwrap_or(0), powers)? };
            let Some(forms) = forms else { continue };
            let found = self.refine(forms, powers, aim)?;
            let ratio = best.as_ref().map_or(0.0, |best| found.fit.error / best.fit.error);
            repeats = if ratio < 0.99 { 0 } else { repeats + usize::from(ratio < 1.01) };
            let best = if ratio < 1.0 { best.insert(found) } else { best.get_or_insert(found) };
            let (error, share) = (best.fit.error, (self.fitter.spent.get() - start) / aim.effort);
            let is_backed = error <= 100.0 * aim.floor && !best.is_faint;
            let has_tried = match best.is_clean {
                true => share > if is_backed { LEAST_SHARE } else { UNSURE_SHARE },
                false => (share > 1.0 && attempt >= 2) || (repeats >= 5 && share > UNSURE_SHARE),
            };
            if best.fit.is_exact() || error <= aim.enough.max(1.0001 * aim.floor) || (has_tried && seeds.is_empty()) {
                break;
            }
        }
        let mut best =
            best.map_or_else(|| self.refine(Matrix::zeros(self.fitter.tensor.variables, 0), powers, aim), Ok)?;
        // Where there is no nearest sum, more steps only make the powers cancel more.
        let least_gain = if best.fit.error <= aim.enough && !best.is_clean { 0.3 } else { 1e-8 };
        best.fit = self.fitter.polish(best.fit, least_gain, 2000, self.most_for_a_start(aim).min(4.0 * aim.effort))?;
        best.fit = self.without_idle_powers(best.fit, aim)?;
        self.found.insert(powers, best.clone());
        Ok(best)
    }

    fn most_for_a_start(&self, aim: &Aim) -> f64 {
        (START_SHARE * self.fitter.work.limit()).min(20.0 * aim.effort)
    }

    /// Linear forms to start from. There may be too few.
    fn start(&mut self, number: usize, powers: usize) -> Result<Option<Matrix<T>>, Error> {
        let (fitter, random) = (&self.fitter, &mut self.random);
        let (tensor, n) = (&*fitter.tensor, fitter.tensor.variables);
        let derivatives = |tensor| Subspace::of_derivatives(fitter, tensor, powers);
        Ok(match (number, number % 6) {
            (0, _) if tensor.degree() == 2 => derivatives(tensor)?.by_takagi()?,
            (0, _) => {
                let space = derivatives(tensor)?;
                space.by_eigenvectors(random)?.map(|forms| space.mended(forms, random)).transpose()?
            }
            (_, 1 | 5) if let Some(space) = Subspace::of_equations(fitter, powers, random)? => match space.raised()? {
                Some(raised) => raised.by_eigenvectors(random)?,
                None => Some(space.by_climbing(None, random)?),
            },
            (_, 5)
                if tensor.degree() > 3
                    && let Some(space) = derivatives(tensor)?.raised()? =>
            {
                space.by_eigenvectors(random)?
            }
            (_, 1) if tensor.degree() > 2 => Some(derivatives(tensor)?.by_climbing(None, random)?),
            (_, 2) => Some(Matrix::zeros(n, 0)),
            // A limit of sums has a multiple eigenvalue, which a small change to the tensor splits.
            (_, 4) if tensor.degree() > 2 => {
                let noise = random_columns::<T>(random, tensor.coordinates.len(), 1).entries;
                let size = 0.01_f64.powi(1 + (number / 6 % 6) as i32);
                let shaken =
                    tensor.with(tensor.coordinates.iter().zip(noise).map(|(&x, y)| x + y.times(size)).collect());
                Subspace::of_derivatives(fitter, &shaken, powers)?.by_eigenvectors(random)?
            }
            _ => Some(random_columns(random, n, powers)),
        })
    }

    /// Brings a start to the right length and polishes it. Then it trades weak powers for peaks while that gains.
    fn refine(&mut self, forms: Matrix<T>, powers: usize, aim: &Aim) -> Result<Found<T>, Error> {
        let effort = self.most_for_a_start(aim);
        let (fitter, random, limit) = (&self.fitter, &mut self.random, self.fitter.spent.get() + effort);
        let polish = |fit| fitter.polish(fit, 1e-3, 60, effort / 2.0);
        let mut fit = fitter.shrink(fitter.weigh(forms)?, powers)?;
        if fit.len() < powers {
            fit = fitter.grow(fitter.polish(fit, 1e-2, 6, effort / 16.0)?, powers, effort, random)?;
        }
        fit = polish(fit)?;
        while !fit.is_exact() && fit.len() > 0 {
            let (worths, peaks) = (fitter.worths(&fit)?, fitter.peaks(&fit, powers.div_ceil(8), random)?);
            let is_faint = worths.iter().any(|&worth| worth < 10.0 * peaks.gain);
            let is_noise = fit.error <= (4.0 * aim.floor).min(1e-3) && peaks.gain < 0.1 * fit.error;
            let is_steady = |fit: &Fit<T>| cancellation(&fit.forms, &fit.weights, fitter.tensor.degree()) < 10.0;
            let mut is_clean = (!is_faint || is_noise) && is_steady(&fit);
            if is_clean {
                // A spare power shows itself only slowly, by running into another one.
                fit = fitter.polish(fit, 1e-7, 60, effort / 2.0)?;
                is_clean = is_steady(&fit);
            }
            if is_clean || fit.error <= aim.enough || fitter.spent.get() > limit {
                return Ok(Found { fit, is_clean, is_faint });
            }
            let count = worths.iter().filter(|&&worth| worth < peaks.gain).count().clamp(1, peaks.forms.columns);
            let longer =
                fitter.polish(fitter.with_more(&fit, &peaks.forms.select(0..count))?, 1e-2, 6, effort / 8.0)?;
            let traded = polish(fitter.shrink(longer, powers)?)?;
            if traded.error > 0.98 * fit.error {
                return Ok(Found { fit: if traded.error < fit.error { traded } else { fit }, is_clean, is_faint });
            }
            fit = traded;
        }
        Ok(Found { fit, is_clean: true, is_faint: false })
    }

    /// An exact fit needs no power of weight 0.
    fn without_idle_powers(&self, mut fit: Fit<T>, aim: &Aim) -> Result<Fit<T>, Error> {
        let size = norm_squared(&fit.weights);
        let busy = Vec::from_iter((0..fit.len()).filter(|&i| fit.weights[i].squared() > 1e-24 * size));
        if busy.len() < fit.len() {
            let shorter = self.fitter.polish(self.fitter.weigh(fit.forms.select(busy))?, 1e-8, 10, aim.effort)?;
            fit = if shorter.error <= fit.error + 4.0 * fit.blur { shorter } else { fit };
        }
        Ok(fit)
    }
}
