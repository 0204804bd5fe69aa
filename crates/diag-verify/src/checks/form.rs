//! The check `form`.

use std::collections::BTreeSet;

use diag_format::limits::{DEGREE, TERMS, VARIABLES};
use diag_format::{Answer, Certificate, Generator, Term};
use num_bigint::BigInt;

use crate::arithmetic::monomial::{Monomial, compare, total_degree};
use crate::arithmetic::number::{Number, Ring};
use crate::error::{Result, Within};
use crate::read::{increasing, quote};

/// A homogeneous polynomial: its terms, in descending order, divided by a denominator.
pub(crate) struct Form<'a> {
    pub(crate) degree: u32,
    pub(crate) terms: Vec<(&'a Monomial, Number)>,
    pub(crate) denominator: BigInt,
}

/// Check `form`, for the names and the forms. Other values have their shape checked as they are read.
///
/// Coq: `form_sound`.
pub(crate) fn form<'a>(ring: &Ring, certificate: &'a Certificate) -> Result<Vec<Form<'a>>> {
    let Certificate { field, variables, forms, answer, split, .. } = certificate;
    ensure!(Limit: variables.len() <= VARIABLES, "there are more variables than the limit of {VARIABLES}");
    let named = field.iter().filter_map(|generator| match generator {
        Generator::Named { name, .. } => Some(name),
        Generator::Root { .. } => None,
    });
    let mut names = BTreeSet::new();
    for name in variables.iter().chain(named) {
        ensure!(diag_syntax::is_name(name), "{} is not a name", quote(name));
        ensure!(names.insert(diag_syntax::canonical(name)), "the name {name} occurs twice");
    }
    ensure!(!forms.is_empty(), "there is no form");
    let may_be_low = forms.len() == 1 && split.is_none() && matches!(answer, Answer::Diagonalizable(_));
    if let Answer::Diagonalizable(yes) = answer {
        let is_high = forms.iter().any(|form| form.degree >= 3);
        let given = [yes.center_basis.is_some(), yes.idempotents.is_some(), yes.properties.is_some()];
        ensure!(
            given == [is_high; 3],
            "`center_basis`, `idempotents` and `properties` must be null exactly below degree 3"
        );
    }
    let read = |form: &'a diag_format::Form| {
        ensure!((form.degree == 0) == form.terms.is_empty(), "the degree must be 0 exactly if there are no terms");
        ensure!(form.degree >= 3 || may_be_low, "a no, a split and several forms need a degree of at least 3");
        Form::read(ring, form.degree, &form.terms, variables.len())
    };
    forms.iter().enumerate().map(|(j, form)| read(form).within_item("form", j)).collect()
}

impl<'a> Form<'a> {
    /// Reads terms of one degree in n variables.
    pub(crate) fn read(ring: &Ring, degree: u32, given: &'a [Term], n: usize) -> Result<Self> {
        ensure!(Limit: degree <= DEGREE, "the degree is above the limit of {DEGREE}");
        ensure!(Limit: given.len() <= TERMS, "there are more terms than the limit of {TERMS}");
        let mut terms: Vec<(&Monomial, Number)> = Vec::with_capacity(given.len());
        for (i, (coefficient, monomial)) in given.iter().enumerate() {
            increasing(monomial, n).within_item("term", i)?;
            ensure!(Shape: monomial.iter().all(|&(_, exponent)| exponent > 0), "term {i} has an exponent 0");
            ensure!(Shape: total_degree(monomial) == u64::from(degree), "term {i} does not have degree {degree}");
            let follows = terms.last().is_none_or(|(before, _)| compare(before, monomial).is_gt());
            ensure!(Shape: follows, "term {i} repeats a monomial, or is out of order");
            let coefficient = ring.read_number(coefficient).within_item("term", i)?;
            ensure!(Shape: !coefficient.is_zero(), "term {i} has the coefficient 0");
            terms.push((monomial, coefficient));
        }
        Ok(Self { degree, denominator: ring.clear(&mut terms, true)?, terms })
    }
}
