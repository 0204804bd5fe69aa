//! The distance of an exact sum in floats, with a bound on their rounding.

use diag_float::{Complex, Matrix, Number, norm_squared};
use malachite_q::Rational;

use super::written::Power;
use super::{Exact, WHAT};
use crate::Error;
use crate::nearest::tensor::Tensor;
use crate::nearest::wide::Wide;

/// Below this many terms the exact distance takes no time, and shows where a bound is a short decimal.
const FEWEST_TERMS: usize = 500;
/// The share of a distance that may be rounding.
const TOLERATED: f64 = 1e-5;

impl Exact<'_> {
    /// A bound on the squared distance, if floats give a close one. The tensor is the form over its `norm`.
    ///
    /// Each coordinate of a power is a product, with a relative error of a few roundings for each factor. The
    /// coordinates of c·lᵈ have the length |c| for a unit vector l, so the errors add up to a multiple of Σ |c|.
    pub(super) fn bound_in_floats<T: Number>(
        &self,
        tensor: &Tensor<T>,
        norm: Wide,
        sum: &[Power],
    ) -> Result<Option<Rational>, Error> {
        let is_real = |power: &Power| power.weight[1] == 0u32 && power.entries.iter().all(|(_, x)| x.im == 0u32);
        let suits = tensor.is_complete && tensor.coordinates.len() >= FEWEST_TERMS && self.degree <= 50;
        if !suits || sum.is_empty() || (T::IS_REAL && !sum.iter().all(is_real)) {
            return Ok(None);
        }
        self.work.charge(WHAT, 3.0 * tensor.tree.cost(sum.len()))?;
        let number = |parts: [Wide; 2], unit: Wide| {
            T::nearest(Complex::new(parts[0].over(unit).float(), parts[1].over(unit).float()))
        };
        let mut forms = Matrix::zeros(tensor.variables, sum.len());
        for (j, Power { entries, denominator, .. }) in sum.iter().enumerate() {
            for (i, x) in entries {
                forms[(*i, j)] = number([&x.re, &x.im].map(Wide::of_integer), Wide::of_natural(denominator));
            }
        }
        let weight = |(power, length): (&Power, f64)| {
            number(power.weight.each_ref().map(Wide::of_rational), norm.over(Wide::from(length).power(self.degree)))
        };
        let weights = Vec::from_iter(sum.iter().zip(forms.normalize()).map(weight));
        let mut residual = tensor.tree.expand(&weights, &forms);
        residual.iter_mut().zip(&tensor.coordinates).for_each(|(x, &given)| *x -= given);

        let roundings = (sum.len() + 12 * self.degree as usize + 20) as f64 * if T::IS_REAL { 0.5 } else { 1.5 };
        let rounding = roundings * f64::EPSILON * weights.iter().fold(1.0, |total, c| total + c.size());
        let distance = norm_squared(&residual).sqrt();
        // The two norms are long sums, which err by less than this share.
        let bound = (distance + rounding) * (1.0 + residual.len() as f64 * f64::EPSILON);
        Ok((distance.is_normal() && rounding <= TOLERATED * distance).then(|| Wide::from(bound * bound).rational()))
    }
}
