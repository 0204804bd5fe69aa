//! The check `form`.

use diag_format::name::{canonical, is_name, quote};
use diag_format::{Answer, Certificate, Generator, Subject, limits::VARIABLES};

use crate::internal::*;

/// Check `form`, for the names and the forms. Every other value has its shape checked when it is read.
///
/// It also says whether the forms are real. `exact` is the certificate, if that has version 1.
///
/// Coq: `form_sound`.
pub fn form<'a, E: Engine>(
    field: &Field<E>,
    Subject { field: generators, variables, forms, .. }: Subject<'a>,
    exact: Option<&Certificate>,
) -> Result<(Vec<E::Form<'a>>, bool)> {
    let (ring, n, mut names) = (&field.ring, variables.len(), BTreeSet::new());
    ensure!(Limit: n <= VARIABLES, "there are more variables than the limit of {VARIABLES}")?;
    let name = |generator: &'a _| if let Generator::Named { name, .. } = generator { Some(name) } else { None };
    for name in variables.iter().chain(generators.iter().filter_map(name)) {
        ensure!(is_name(name), "{} is not a name", quote(name))?;
        ensure!(names.insert(canonical(name)), "the name {name} occurs twice")?;
    }

    ensure!(!forms.is_empty(), "there is no form")?;
    ensure!(forms.len() == 1 || exact.is_some(), "bounds are about one form")?;
    if let Some(Answer::Diagonalizable(yes)) = exact.map(|it| &it.answer) {
        let given = [yes.center_basis.is_some(), yes.idempotents.is_some(), yes.properties.is_some()];
        let fits = given == [forms.iter().any(|form| form.degree >= 3); 3];
        ensure!(fits, "`center_basis`, `idempotents` and `properties` must be null exactly below degree 3")?;
    }
    let is_plain_yes = |it: &Certificate| it.split.is_none() && matches!(it.answer, Answer::Diagonalizable(_));
    let (may_be_low, mut forms_are_real) = (forms.len() == 1 && exact.is_none_or(is_plain_yes), true);
    let forms = each("form", forms, |form| {
        ensure!((form.degree == 0) == form.terms.is_empty(), "the degree must be 0 exactly if there are no terms")?;
        ensure!(form.degree >= 3 || may_be_low, "a no, a split and several forms need a degree of at least 3")?;
        let terms = ring.read_terms(form.degree, &form.terms, n)?;
        forms_are_real &= field.are_real(terms.iter().map(|(_, x)| x))?;
        ring.form(form.degree, terms)
    })?;
    Ok((forms, forms_are_real))
}
