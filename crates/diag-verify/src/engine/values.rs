//! The values of a form at many points.
//!
//! Each monomial is a head times a tail, the power of its last variable. The terms with one head are then a dot product.

use diag_check::internal::{Monomial, Result, at, size};

use super::Form;
use crate::arithmetic::matrix::{ENTRY_BYTES, Entries, Matrix, Vector};
use crate::arithmetic::monomial::Map;
use crate::arithmetic::number::{Number, ONE, Ring, ZERO};

pub(super) fn at_rows(ring: &Ring, form: &Form, points: &Matrix) -> Result<Vec<Number>> {
    ring.meter.charge([100, form.terms.len()])?;
    let _memory = ring.meter.lease([3, ENTRY_BYTES, form.terms.len()])?;
    let (mut heads, mut numbers) = (Vec::<&Monomial>::new(), Map::default());
    // By exponent first, so that the tails of one head lie together.
    let mut tails = std::collections::BTreeMap::<(u32, u32), Entries>::new();
    for (monomial, coefficient) in &form.terms {
        let Some((&(variable, exponent), head)) = monomial.split_last() else { continue };
        let number = *numbers.entry(head).or_insert(heads.len());
        heads.extend((number == heads.len()).then_some(head));
        tails.entry((exponent, variable)).or_default().push((number, coefficient.clone()));
    }
    let mut tails_of = Map::<usize, Vec<(usize, u32)>>::default();
    for (number, (&(exponent, variable), entries)) in tails.iter_mut().enumerate() {
        entries.sort_unstable_by_key(|(head, _)| *head);
        tails_of.entry(size(variable)).or_default().push((number, exponent));
    }
    let coefficients = Matrix::from_entries(ring, heads.len(), tails.into_values())?;

    let value = |point: &Vector| {
        let mut tails = Entries::new();
        for (variable, x) in &point.numerators {
            for &(number, exponent) in tails_of.get(variable).into_iter().flatten() {
                tails.push((number, ring.pow(x, exponent.into())?));
            }
        }
        tails.sort_unstable_by_key(|(number, _)| *number);
        let sums = coefficients.after(ring, &Vector::new(ring, tails)?)?.entries(ring)?;
        let mut total = ZERO;
        for (head, sum) in &sums {
            let factor = |product, &(variable, exponent): &(u32, u32)| {
                ring.mul(&product, &ring.pow(point.numerator(size(variable)).unwrap_or(&ZERO), exponent.into())?)
            };
            ring.add_mul(&mut total, sum, &at(&heads, *head)?.iter().try_fold(ONE, factor)?)?;
        }
        ring.over(&ring.over(&total, &ring.meter.power(&point.denominator, form.degree)?)?, &form.denominator)
    };
    points.rows.iter().map(|point| value(point)).collect()
}
