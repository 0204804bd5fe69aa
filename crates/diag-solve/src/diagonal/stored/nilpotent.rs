//! The reason for a no by a nilpotent witness: H·X, and the linear forms that have run together.
//!
//! Write X = Σ uₖ·lₖᵀ. As H·X is symmetric, the derivative gₖ of f along uₖ is a form in the lₖ alone. With linear
//! forms mₖ dual to the uₖ, f = Σ mₖ·gₖ + h, and h is constant along each uₖ. That sum is the derivative at e = 0 of
//! a form in the lₖ + e·mₖ.

use diag_format as format;

use super::reason::{NilpotentReason, Table};
use crate::algebra::Ring;
use crate::algebra::matrix::{self, Echelon, Matrix};
use crate::diagonal::answer::encode;
use crate::error::{Attempt, OrRetry};
use crate::field::{self, Field, Scalar, Scaled};
use crate::form::{Form, System, Terms, expand};
use crate::modular::Context;

pub fn reason(context: Context, system: &System, x: &Matrix<Field>) -> Attempt<NilpotentReason> {
    let (field, n) = (context.field(), system.variables);
    let span = Echelon::of(field, x.iter().cloned()).or_retry()?;
    let l: Vec<_> = span.rows.iter().map(|row| Scaled::of(row).entries).collect();
    let column =
        |(&pivot, l): (&usize, &Vec<Scalar>)| Some(field.scaled(&matrix::transpose(x)[pivot], &field.inv(&l[pivot])?));
    let u = span.pivots.iter().zip(&l).map(column).collect::<Option<Vec<_>>>().or_retry()?;
    let mut m = duals(field, &u).or_retry()?;

    let mut rest = None;
    if let ([form], [l], [u], [m]) = (&system.forms[..], &l[..], &u[..], &mut m[..]) {
        rest = Some(tangent(context, form, l, u, m)?.encode());
    }
    let variables = Vec::from_iter(0..n);
    let vector = |row: &Vec<Scalar>| encode::vector(&Scaled::of(row), &variables);
    let times = |columns: &Matrix<Field>| system.forms.iter().map(|form| hessian_times(field, form, columns)).collect();
    Ok(NilpotentReason {
        hessians: times(&matrix::identity(field, n)),
        products: times(&matrix::transpose(x)),
        pairs: l.iter().zip(&m).map(|(l, m)| [vector(l), vector(m)]).collect(),
        rest,
    })
}

/// Linear forms with mⱼ(uₖ) = δⱼₖ, in as few variables as there are vectors.
fn duals(field: &Field, u: &Matrix<Field>) -> Option<Matrix<Field>> {
    let pivots = Echelon::of(field, u.iter().cloned())?.pivots;
    let inverse = matrix::inverse(field, &matrix::select(&matrix::transpose(u), &pivots))?;
    Some(inverse.into_iter().map(|row| matrix::spread(field, row, &pivots, u[0].len())).collect())
}

/// For X of rank 1, changes m so that f = m·lᵈ⁻¹ + h with few terms in h, and returns h.
fn tangent(context: Context, form: &Form, l: &[Scalar], u: &[Scalar], m: &mut Vec<Scalar>) -> Attempt<Terms> {
    let (field, d) = (context.field(), u64::from(form.degree));
    let first = l.iter().position(|x| !x.is_empty()).or_retry()?;
    // The c in a polynomial c·lᵉ + …, as the power of the first variable of l shows it.
    let multiple = |terms: &Terms, e: u64| {
        let own = terms.iter().find(|(_, monomial)| **monomial == [(first as u32, e as u32)]);
        Some(field.mul(own.map_or(&Scalar::new(), |term| term.0), &field.inv(&field.pow(&l[first], e))?))
    };
    let power = expand::power(context, &Terms::linear(l), d - 1)?;
    let rest = |m: &[Scalar]| -> Attempt<Terms> {
        let mut rest = expand::multiply(context, &Terms::linear(&field.scaled(m, &field.int(-1))), &power)?;
        rest.append(form.terms.clone());
        Ok(rest.tidy(field))
    };
    *m = field.scaled(m, &multiple(&derivative(field, &form.terms, u), d - 1).or_retry()?);
    let (plain, mut shifted) = (rest(m)?, m.clone());
    field.add_scaled(&mut shifted, &multiple(&plain, d).or_retry()?, l);
    let absorbed = rest(&shifted)?;
    if absorbed.len() >= plain.len() {
        return Ok(plain);
    }
    *m = shifted;
    Ok(absorbed)
}

/// The derivative along a vector.
fn derivative(field: &Field, terms: &Terms, direction: &[Scalar]) -> Terms {
    let mut sum = Terms::default();
    for (coefficient, monomial) in terms.iter() {
        for &(variable, exponent) in monomial {
            let factor = field.mul(&direction[variable as usize], &field::rational(exponent.into()));
            let lowered = monomial.iter().map(|&(own, e)| (own, e - u32::from(own == variable)));
            sum.push(field.mul(coefficient, &factor), lowered.filter(|power| power.1 > 0));
        }
    }
    sum.tidy(field)
}

/// The Hessian times the matrix with these columns.
fn hessian_times(field: &Field, form: &Form, columns: &Matrix<Field>) -> Table<Vec<format::Term>> {
    let row = |unit: &Vec<Scalar>| {
        let first = derivative(field, &form.terms, unit);
        columns.iter().map(|column| derivative(field, &first, column).encode()).collect()
    };
    matrix::identity(field, columns.len()).iter().map(row).collect()
}
