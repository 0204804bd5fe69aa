//! The check `input`, for `--form`: the certificate's forms are the polynomials that the inputs spell.
//!
//! What they spell is decided by `diag_syntax::meaning`, as it is for the solver. The two are compared in a ring that
//! maps to C, so they are equal in C for every choice of the named numbers.

mod evaluate;
mod roots;
mod value;

use std::collections::BTreeMap;

use diag_check::internal::{Field, Result, at, describe, in_check, size};
use diag_format::Subject;
use diag_syntax::{Input, canonical, meaning};

use crate::Error;
use crate::arithmetic::number::{Number, Ring};
use crate::arithmetic::polynomial::Polynomial;
use crate::engine::Form;
use evaluate::{Halt, Machine};
use roots::Numbers;

/// How the field that the inputs' numbers generate lies to the certificate's.
pub(crate) struct Fields {
    pub(crate) inputs_have_all: bool,
    pub(crate) certificate_has_all: bool,
}

pub(crate) fn input(
    certificate: Subject,
    field: &Field<Ring>,
    forms: &[Form],
    inputs: &[Input],
) -> Result<Fields, Error> {
    let (count, given) = (forms.len(), inputs.len());
    if count != given {
        let cause = format!("the number of forms is {count} in the certificate and {given} in the input");
        return Err(Error::Rejected { check: "input", cause });
    }
    meaning::variables(inputs).map_err(|(index, error)| blame(error.into(), index))?;
    let numbers = in_check("input", Numbers::new(field, certificate.field))?;
    let mut machine = Machine { numbers, stack: Vec::new(), failure: Default::default() };
    for (index, (input, form)) in inputs.iter().zip(forms).enumerate() {
        let expanded = expand(&mut machine, input);
        let expanded = machine.failure.get().map_or(expanded, |error| Err(error.clone().into()));
        let expanded = expanded.map_err(|halt| blame(halt, index))?;
        in_check("input", same(machine.numbers.ring(), expanded, input.variables(), form, certificate.variables))?;
    }
    Ok(in_check("input", machine.numbers.fields())?)
}

fn blame(halt: Halt, index: usize) -> Error {
    match halt {
        Halt::Refused(error) if error.is_limit() => Error::Declined(format!("in check `input`: {error}")),
        Halt::Refused(error) => Error::Input { index, error },
        Halt::Failed(error) => Box::new(diag_check::Error { check: "input", ..*error }).into(),
    }
}

fn expand(machine: &mut Machine, input: &Input) -> Result<Polynomial, Halt> {
    machine.numbers.forget_names();
    for named in input.named() {
        let polynomial = meaning::polynomial(machine, input, named)?;
        machine.numbers.name(&named.name, polynomial.expanded()?)?;
    }
    Ok(meaning::form(machine, input)?.0.into_expanded()?)
}

/// Compares an expanded input with a form of the certificate. Each comes with the names of its variables.
fn same(ring: &Ring, mut difference: Polynomial, variables: &[String], form: &Form, form_names: &[String]) -> Result {
    // A variable that the input lacks gets a new index.
    let mut names = variables.to_vec();
    let known: BTreeMap<_, u32> = variables.iter().map(|name| canonical(name)).zip(0..).collect();
    let index = |name: &String| {
        known.get(&canonical(name)).copied().unwrap_or_else(|| {
            let index = u32::try_from(names.len()).unwrap_or(u32::MAX);
            names.push(name.clone());
            index
        })
    };
    let indices: Vec<u32> = form_names.iter().map(index).collect();
    let (scale, mut renamed) = (ring.over(&Number::Small(-1), &form.denominator)?, Vec::new());
    for (monomial, x) in &form.terms {
        renamed.clear();
        for &(variable, exponent) in *monomial {
            renamed.push((*at(&indices, size(variable))?, exponent));
        }
        renamed.sort_unstable();
        difference.add_term(ring, &renamed, &ring.mul(x, &scale)?)?;
    }
    match difference.first() {
        Some(monomial) => {
            fail!(Wrong, "the certificate is about another form: they differ at {}", describe(monomial, &names))
        }
        None => Ok(()),
    }
}
