//! What floats say about the sum of a valid certificate. None of it is proved.

use diag_float::{Complex, Matrix, Number};
use diag_format::v2::Fit;

use super::fit::cancellation;
use super::fit::newton::Normal;
use super::tensor::{product_cost, random_columns};
use super::wide::Wide;
use crate::Error;
use crate::algebra::Random;
use crate::algebra::groups::Groups;
use crate::field::Tower;
use crate::form::stored::{Power, powers};
use crate::work::{Watcher, Work};

const WHAT: &str = "estimating how far the powers can move";
/// Rounding hides a sensitivity above this.
const LARGEST_SENSITIVITY: f64 = 3e6;

/// A sum of powers in floating point, and how well the data determines it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Estimates {
    /// The powers.
    pub powers: Vec<Power>,
    /// To first order, a change of the form moves the powers, as tensors, by at most this many times as much. It is
    /// `None` where the form does not determine them.
    pub sensitivity: Option<f64>,
    /// How many times larger the powers are than their sum, or two of them than theirs.
    pub cancellation: f64,
}

/// The estimates for one fit of a valid certificate, whose form has this degree.
pub fn estimates(fit: &Fit, degree: u32, max_work: u64, watcher: Option<Watcher>) -> Result<Estimates, Error> {
    let (work, mut tower, mut all) = (Work::watched(max_work, watcher), Tower::default(), Vec::new());
    tower.adjoin_root(1u32.into(), 2, true);
    let linear = vec!["0".to_owned(), "1".to_owned()];
    for power in &fit.sum {
        let (weights, rows) = ([vec![power.weight.clone()]], std::slice::from_ref(&power.form));
        all.extend(powers(&tower, &work, &[degree.into()], &linear, &weights, rows)?);
    }
    let mut estimates = Estimates { powers: Vec::new(), sensitivity: Some(1.0), cancellation: 1.0 };
    for group in linked(&all, degree) {
        let (forms, weights) = in_unit_vectors(&group, degree);
        work.charge(WHAT, product_cost::<Complex>([forms.rows + 50, forms.columns, forms.columns]))?;
        let is_real = forms.entries.iter().all(|x| x.im == 0.0);
        let own = if is_real {
            sensitivity(&work, &forms.map(|x| x.re), degree)
        } else {
            sensitivity(&work, &forms, degree)
        }?;
        estimates.sensitivity = estimates.sensitivity.zip(own).map(|(a, b)| a.max(b));
        estimates.cancellation = estimates.cancellation.max(cancellation(&forms, &weights, degree));
    }
    // Two squares can be turned into each other.
    let sensitivity = estimates.sensitivity.filter(|_| degree > 2 || all.len() < 2);
    Ok(Estimates { powers: all, sensitivity, ..estimates })
}

/// Groups of powers that share no variable. From degree 3 on, a change to one is orthogonal to any change to another.
fn linked(powers: &[Power], degree: u32) -> Vec<Vec<&Power>> {
    let (mut groups, mut holders) = (Groups::new(powers.len()), std::collections::BTreeMap::new());
    for (i, power) in powers.iter().enumerate() {
        groups.join(power.form.iter().filter_map(|entry| holders.insert(entry.0, i)).chain([i]), usize::MAX);
    }
    let lists = groups.lists(0..powers.len()).into_iter().filter(|list| list.len() > 1 && degree >= 2);
    lists.map(|list| list.into_iter().map(|i| &powers[i]).collect()).collect()
}

/// The linear forms with length 1, in their own variables, and weights that are at most about 1.
fn in_unit_vectors(powers: &[&Power], degree: u32) -> (Matrix<Complex>, Vec<Complex>) {
    let mut variables = Vec::from_iter(powers.iter().flat_map(|power| power.form.iter().map(|entry| entry.0)));
    variables.sort_unstable();
    variables.dedup();
    let (mut forms, mut weights) = (Matrix::zeros(variables.len(), powers.len()), Vec::new());
    let largest =
        |parts: &mut dyn Iterator<Item = &f64>| parts.fold(f64::MIN_POSITIVE, |largest, part| part.abs().max(largest));
    for (j, Power { coefficients, form, .. }) in powers.iter().enumerate() {
        let (unit, size) = (largest(&mut form.iter().flat_map(|entry| &entry.1)), largest(&mut coefficients[0].iter()));
        for &(variable, [re, im]) in form {
            forms[(variables.partition_point(|&other| other < variable), j)] = Complex::new(re / unit, im / unit);
        }
        let phase = Complex::new(coefficients[0][0] / size, coefficients[0][1] / size);
        weights.push((phase, Wide::from(unit).power(degree).times(size.into())));
    }
    weights
        .iter_mut()
        .zip(forms.normalize())
        .for_each(|(it, length)| it.1 = it.1.times(Wide::from(length).power(degree)));
    let unit = weights.iter().fold(Wide::ZERO, |largest, weight| largest.larger_power_of_two(weight.1));
    (forms, weights.into_iter().map(|(phase, size)| phase * size.over(unit).float()).collect())
}

/// The reciprocal of the least singular value of the map that adds up changes of the powers, by inverse iteration.
fn sensitivity<T: Number>(work: &Work, forms: &Matrix<T>, degree: u32) -> Result<Option<f64>, Error> {
    let Some(mut normal) = Normal::new(forms, degree, vec![0.0; forms.columns]) else { return Ok(None) };
    let (mut steps, mut least) = (random_columns::<T>(&mut Random::new(3), forms.rows, forms.columns), 1.0);
    for _ in 0..6 {
        // The change lᵈ⁻¹·p has the squared norm ⟨p, p + (d − 1)·⟨l, p⟩·l⟩/d.
        let measured = |steps: &Matrix<T>| {
            let along = Vec::from_iter((0..forms.columns).map(|j| diag_float::dot(forms.column(j), steps.column(j))));
            let d = f64::from(degree);
            Matrix::from_fn(forms.rows, forms.columns, |i, j| {
                (steps[(i, j)] + (along[j] * forms[(i, j)]).times(d - 1.0)).times(1.0 / d)
            })
        };
        let right = measured(&steps);
        steps = normal.solve(&right, 1e-2);
        work.charge(WHAT, std::mem::take(&mut normal.cost))?;
        let size = diag_float::dot(&steps.entries, &measured(&steps).entries).real();
        least = diag_float::dot(&steps.entries, &right.entries).real() / size;
        steps = steps.map(|x| x.times(size.sqrt().recip()));
    }
    Ok(Some(least.sqrt().recip()).filter(|&sensitivity| sensitivity <= LARGEST_SENSITIVITY))
}
