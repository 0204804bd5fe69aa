//! The check `input`, for `--form`: the certificate's forms are the polynomials that the inputs spell.
//!
//! The two are compared in a ring that maps to C, so they are equal in C for every choice of the named numbers.

mod evaluate;
mod roots;

use std::collections::BTreeMap;

use diag_syntax::{Input, canonical};

use crate::arithmetic::monomial::{describe, multiply, total_degree};
use crate::arithmetic::number::Number;
use crate::arithmetic::polynomial::Polynomial;
use crate::checks::Subject;
use crate::checks::form::Form;
use crate::error::{Error, Fault, Kind, Result};
use evaluate::evaluate;
use roots::Numbers;

/// How the field that the inputs' numbers generate lies to the certificate's.
pub(crate) struct Fields {
    pub(crate) inputs_have_all: bool,
    pub(crate) certificate_has_all: bool,
}

pub(crate) fn input(subject: &Subject, inputs: &[Input]) -> Result<Fields, Error> {
    let (count, given) = (subject.forms.len(), inputs.len());
    if count != given {
        let cause = format!("the number of forms is {count} in the certificate and {given} in the input");
        return Err(Error::Rejected { check: "input", cause });
    }
    let mut numbers = Numbers::new(&subject.field).map_err(|fault| fault.in_check("input"))?;
    for (index, (input, form)) in inputs.iter().zip(&subject.forms).enumerate() {
        same(&mut numbers, subject, input, form).map_err(|fault| blame(fault, index, input))?;
    }
    numbers.fields().map_err(|fault| fault.in_check("input"))
}

fn blame(fault: Fault, index: usize, input: &Input) -> Error {
    match *fault.0 {
        (Kind::Input(Some(offset)), cause) => Error::Input { index, error: input.error_at(offset, cause) },
        (Kind::Input(None), cause) => Error::Input { index, error: diag_syntax::Error::new(cause) },
        _ => fault.in_check("input"),
    }
}

fn same(numbers: &mut Numbers, subject: &Subject, input: &Input, form: &Form) -> Result {
    numbers.forget_names();
    for named in input.named() {
        let polynomial = evaluate(numbers, &named.polynomial, &[0])?;
        numbers.name(&named.name, &polynomial)?;
    }
    // A variable that the certificate lacks gets a new index. It matters only if it survives the expansion.
    let mut names = subject.names.to_vec();
    let known: BTreeMap<_, u32> = subject.names.iter().map(|name| canonical(name)).zip(0..).collect();
    let index = |name: &String| {
        known.get(&canonical(name)).copied().unwrap_or_else(|| {
            names.push(name.clone());
            u32::try_from(names.len() - 1).unwrap_or(u32::MAX)
        })
    };
    let indices: Vec<u32> = input.variables().iter().map(index).collect();
    let polynomial = evaluate(numbers, input.program(), &indices)?;
    let homogenizer = input.homogenizer().and_then(|variable| indices.get(crate::error::size(variable)));
    let mut difference = homogeneous(numbers, polynomial, homogenizer, &names)?;

    let ring = numbers.ring();
    let scale = ring.over(&Number::Small(-1), &form.denominator)?;
    form.terms.iter().try_for_each(|(monomial, x)| difference.add_term(ring, monomial, &ring.mul(x, &scale)?))?;
    match difference.first() {
        Some(monomial) => {
            fail!(Wrong, "the certificate is about another form: they differ at {}", describe(monomial, &names))
        }
        None => Ok(()),
    }
}

fn homogeneous(numbers: &Numbers, f: Polynomial, homogenizer: Option<&u32>, names: &[String]) -> Result<Polynomial> {
    let (ring, degree) = (numbers.ring(), f.degree());
    if degree == 0 && f.len() > 0 {
        fail!(Input(None), "the input is a nonzero constant, and a form needs a variable");
    }
    let Some((low, _)) = f.terms().find(|(monomial, _)| total_degree(monomial) < degree) else { return Ok(f) };
    let Some(&variable) = homogenizer else {
        let high = f.terms().map(|(monomial, _)| monomial).find(|monomial| total_degree(monomial) == degree);
        let (high, low, lower) = (describe(high.unwrap_or_default(), names), describe(low, names), total_degree(low));
        fail!(
            Input(None),
            "the polynomial is not homogeneous: {high} has degree {degree} and {low} has degree {lower}; \
             --homogenize pads it with a new variable"
        );
    };
    let (mut padded, mut product) = (Polynomial::zero(ring)?, Vec::new());
    for (monomial, coefficient) in f.terms() {
        let padding = [(variable, u32::try_from(degree - total_degree(monomial)).unwrap_or(u32::MAX))];
        multiply(monomial, if total_degree(monomial) < degree { &padding } else { &[] }, &mut product);
        padded.add_term(ring, &product, coefficient)?;
    }
    Ok(padded)
}
