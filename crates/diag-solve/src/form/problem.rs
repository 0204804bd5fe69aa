//! From inputs to forms over one base field.

use std::collections::HashMap;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use diag_format::limits;
use diag_syntax::{Input, canonical};

use super::evaluate::{Halt, evaluate};
use super::{Form, System, Terms, degree_of};
use crate::algebra::poly;
use crate::context::Context;
use crate::field::radicals::{self, Radical};
use crate::field::{self, Meaning, Scalar, Tower};
use crate::work::Work;
use crate::{Error, factor};

/// One form, or several that the same change of variables is to diagonalize, expanded over their base field.
///
/// ```
/// let form: diag_solve::Problem = "(x + sqrt(2)*y)^2*x".parse()?;
/// assert_eq!(form.to_string(), "x^3 + 2*sqrt(2)*x^2*y + 2*x*y^2");
/// assert_eq!(form.variables(), ["x", "y"]);
/// # Ok::<(), diag_solve::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) tower: Arc<Tower>,
    pub(crate) names: Vec<String>,
    pub(crate) system: System,
    pub(crate) max_work: u64,
}

impl Problem {
    /// Expands the inputs, which must have been read with the same options. Variables match by name.
    ///
    /// `max_work` is the work limit for this, and for each function of [`crate::steps`] on the result.
    pub fn new(inputs: &[Input], max_work: u64) -> Result<Self, Error> {
        let work = Work::new(max_work);
        let names = variables(inputs)?;
        // The field is known only once all roots are met, and each new one at least doubles its degree.
        let mut radicals = Vec::new();
        let (tower, polynomials) = loop {
            match expand(inputs, &radicals, &work) {
                Ok(result) => break result,
                Err(Halt::Missing(radical)) => radicals.push(radical),
                Err(Halt::Failed(error)) => return Err(error),
            }
        };
        let mut forms = Vec::new();
        for (index, (input, terms)) in inputs.iter().zip(polynomials).enumerate() {
            let mut form = homogeneous(&tower, input, terms).map_err(|message| Error::input(index, message))?;
            if inputs.len() > 1 && form.degree < 3 {
                return Err(Error::input(
                    index,
                    "forms that are taken together must each have degree 3 or more".into(),
                ));
            }
            if form.terms.len() > limits::TERMS {
                return Err(Error::Limit(format!("the form has more terms than the limit of {}", limits::TERMS)));
            }
            if input.variables() != names {
                let numbers: HashMap<_, _> = names.iter().map(|name| canonical(name)).zip(0..).collect();
                form.terms.rename(&input.variables().iter().map(|name| numbers[&canonical(name)]).collect::<Vec<_>>());
                form.terms = form.terms.tidy(&tower.field);
            }
            forms.push(form);
        }
        Ok(Self { tower: Arc::new(tower), system: System { variables: names.len(), forms }, names, max_work })
    }

    /// The names of the variables.
    pub fn variables(&self) -> &[String] {
        &self.names
    }

    /// Other forms over the same field.
    pub(crate) fn with(&self, names: Vec<String>, system: System) -> Self {
        Self { tower: Arc::clone(&self.tower), names, system, max_work: self.max_work }
    }
}

/// Reads one form, with the default options and work limit.
impl FromStr for Problem {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let input = diag_syntax::read(text.as_bytes(), None, &diag_syntax::Options::default());
        Self::new(&[input.map_err(|error| Error::Input { index: 0, error })?], limits::WORK)
    }
}

/// The expanded forms, with `; ` between them.
impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let text = |form: &Form| form.terms.text(&self.tower, &self.names, 0..form.terms.len());
        f.write_str(&self.system.forms.iter().map(text).collect::<Vec<_>>().join("; "))
    }
}

fn variables(inputs: &[Input]) -> Result<Vec<String>, Error> {
    let first = inputs.first().ok_or_else(|| Error::Argument("there is no form".into()))?;
    let mut names = first.variables().to_vec();
    if inputs.iter().any(|input| input.variables() != names) {
        names = inputs.iter().flat_map(Input::variables).cloned().collect();
        names.sort_by(|a, b| diag_syntax::compare_names(&canonical(a), &canonical(b)));
        names.dedup_by(|a, b| canonical(a) == canonical(b));
    }
    if names.len() > limits::VARIABLES {
        return Err(Error::Limit(format!("the input has more variables than the limit of {}", limits::VARIABLES)));
    }
    let homogenizer = |input: &Input| input.homogenizer().map(|variable| input.variables()[variable as usize].clone());
    let named = |input: &Input| input.named().iter().map(|number| number.name.clone()).collect::<Vec<_>>();
    for (index, input) in inputs.iter().enumerate() {
        if homogenizer(input) != homogenizer(first) {
            let message =
                "the forms would be homogenized by different variables; list the variables of all with --vars";
            return Err(Error::input(index, message.into()));
        }
        if named(input) != named(first) {
            return Err(Error::Argument("the inputs were read with different named numbers".into()));
        }
    }
    Ok(names)
}

fn expand(inputs: &[Input], radicals: &[Radical], work: &Work) -> Result<(Tower, Vec<Terms>), Halt> {
    let mut tower = Tower::of_radicals(radicals)?;
    for number in inputs[0].named() {
        let terms = evaluate(&tower, work, (0, &inputs[0]), &number.polynomial)?;
        adjoin_named(&mut tower, work, &number.name, &terms)?;
    }
    let polynomials = inputs.iter().enumerate().map(|input| evaluate(&tower, work, input, input.1.program()));
    let polynomials = polynomials.collect::<Result<_, _>>()?;
    Ok((tower, polynomials))
}

fn adjoin_named(tower: &mut Tower, work: &Work, name: &str, terms: &Terms) -> Result<(), Error> {
    let (field, degree) = (&tower.field, terms.degree() as usize);
    if degree * field.degree() > limits::FIELD_DEGREE {
        return Err(radicals::too_large());
    }
    let mut dense = vec![Scalar::new(); degree + 1];
    terms.iter().for_each(|(coefficient, monomial)| dense[degree_of(monomial) as usize] = coefficient.clone());
    let constant = || Error::input(0, format!("the --let polynomial of {name} is a constant, so it names no number"));
    let polynomial = poly::monic(field, &dense).filter(|_| degree > 0).ok_or_else(constant)?;

    let context = Context::new(field, work);
    let factor = factor::factor(context, &factor::radical(context, &polynomial)?)?.remove(0);
    if factor.len() < polynomial.len() {
        let (factor, field) = (field::polynomial_text(tower, &factor, name), tower.name());
        let message = format!(
            "the --let polynomial of {name} is reducible over {field}, so its roots are not alike: \
             it has the factor {factor}; give the irreducible factor that {name} is a root of"
        );
        return Err(Error::input(0, message));
    }
    let place = tower.irreducible_at(&polynomial);
    tower.adjoin(Meaning::Named(name.to_owned(), place), polynomial);
    Ok(())
}

fn homogeneous(tower: &Tower, input: &Input, mut terms: Terms) -> Result<Form, String> {
    let (lowest, degree) =
        terms.monomials().map(degree_of).fold((u64::MAX, 0), |(low, high), own| (low.min(own), high.max(own)));
    if degree == 0 && terms.len() > 0 {
        return Err("the input is a nonzero constant, and a form needs a variable".into());
    }
    let Some(low) =
        (lowest < degree).then(|| terms.monomials().position(|monomial| degree_of(monomial) < degree)).flatten()
    else {
        return Ok(Form { degree: degree as u32, terms });
    };
    let Some(variable) = input.homogenizer() else {
        let high = terms.monomials().position(|monomial| degree_of(monomial) == degree).unwrap_or(0);
        let describe = |index: usize| {
            let text = terms.text(tower, input.variables(), index..index + 1);
            let skipped = text.chars().count().saturating_sub(80);
            let text: String = text.chars().skip(skipped).collect();
            format!("{}{text} has degree {}", if skipped > 0 { "…" } else { "" }, degree_of(terms.monomial(index)))
        };
        let (high, low) = (describe(high), describe(low));
        return Err(format!(
            "the polynomial is not homogeneous: {high} and {low}; --homogenize pads it with a new variable"
        ));
    };
    let mut padded = Terms::default();
    for (index, coefficient) in std::mem::take(&mut terms.coefficients).into_iter().enumerate() {
        let padding = [(variable, (degree - degree_of(terms.monomial(index))) as u32)];
        padded.push_product(coefficient, terms.monomial(index), if padding[0].1 > 0 { &padding } else { &[] });
    }
    Ok(Form { degree: degree as u32, terms: padded.tidy(&tower.field) })
}
