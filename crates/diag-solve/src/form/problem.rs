//! From inputs to forms over one base field.

use std::collections::HashMap;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use diag_format::limits;
use diag_syntax::{Input, canonical, meaning};

use super::evaluate::{Halt, Machine, Value};
use super::{Form, System, Terms, degree_of};
use crate::Error;
use crate::algebra::poly;
use crate::field::radicals;
use crate::field::{Meaning, Scalar, Tower};
use crate::modular::Context;
use crate::modular::factor;
use crate::work::{Watcher, Work};

/// One form, or several that the same change of variables is to diagonalize, expanded over their base field.
///
/// ```
/// let form: diag_solve::Problem = "(x + sqrt(2)*y)^2*x".parse()?;
/// assert_eq!(form.to_string(), "x^3 + 2*sqrt(2)*x^2*y + 2*x*y^2");
/// assert_eq!(form.variables(), ["x", "y"]);
/// # Ok::<(), diag_solve::Error>(())
/// ```
///
/// Terms or an array in memory need no text:
///
/// ```
/// use diag_solve::Problem;
/// use diag_syntax::Input;
///
/// let (options, max_work) = (Default::default(), diag_format::limits::WORK);
/// let terms = Input::from_terms(2, [(1.into(), vec![(0, 3)]), (6.into(), vec![(0, 1), (1, 2)])], &options)?;
/// let entries = [1.0, 0.0, 0.0, 2.0, 0.0, 2.0, 2.0, 0.0];
/// let array = Input::from_array(&[2, 2, 2], |position| entries[position].into(), &options)?;
/// assert_eq!(Problem::new(&[terms], max_work)?.to_string(), "x1^3 + 6*x1*x2^2");
/// assert_eq!(Problem::new(&[array], max_work)?.to_string(), "x1^3 + 6*x1*x2^2");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Problem {
    pub(crate) tower: Arc<Tower>,
    pub(crate) names: Vec<String>,
    pub(crate) system: System,
    pub(crate) max_work: u64,
}

impl Problem {
    /// Expands the inputs. Their variables, and their named numbers, match by name.
    ///
    /// `max_work` is the work limit for this, and for each function of [`crate::steps`] on the result.
    pub fn new(inputs: &[Input], max_work: u64) -> Result<Self, Error> {
        Self::watched(inputs, max_work, None)
    }

    /// As [`Problem::new`], with a watcher of the expansion.
    pub fn watched(inputs: &[Input], max_work: u64, watcher: Option<Watcher>) -> Result<Self, Error> {
        let work = Work::watched(max_work, watcher);
        if inputs.is_empty() {
            return Err(Error::Argument("there is no form".into()));
        }
        let names = meaning::variables(inputs).map_err(|(index, error)| Error::refusal(index, error))?;
        // The field is known only once all roots are met, and each new one at least doubles its degree.
        let mut radicals = Vec::new();
        let (tower, mut forms) = loop {
            let mut tower = Tower::of_radicals(&radicals)?;
            match expand(inputs, &mut tower, &work) {
                Ok(forms) => break (tower, forms),
                Err((_, Halt::Missing(radical))) => radicals.push(radical),
                Err((index, Halt::Refused(error))) => return Err(Error::refusal(index, error)),
                Err((_, Halt::Failed(error))) => return Err(error),
            }
        };
        for (index, (input, form)) in inputs.iter().zip(&mut forms).enumerate() {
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
                form.terms = std::mem::take(&mut form.terms).tidy(&tower.field);
            }
        }
        Ok(Self { tower: Arc::new(tower), system: System { variables: names.len(), forms }, names, max_work })
    }

    /// The names of the variables.
    pub fn variables(&self) -> &[String] {
        &self.names
    }

    /// The base field and the forms, as a certificate has them.
    #[doc(hidden)]
    pub fn encode(&self) -> (Vec<diag_format::Generator>, Vec<diag_format::Form>) {
        (self.tower.encode(), self.system.encode())
    }

    /// A polynomial in these variables, as it could be typed.
    pub(crate) fn print(&self, terms: &Terms) -> diag_print::Expr {
        self.tower.print(&self.names, |printer| printer.form_in_x(&terms.encode()))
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
        let text = |form: &Form| self.print(&form.terms).to_string();
        f.write_str(&self.system.forms.iter().map(text).collect::<Vec<_>>().join("; "))
    }
}

/// Adjoins the named numbers, and expands the inputs. A failure comes with the index of its input.
fn expand(inputs: &[Input], tower: &mut Tower, work: &Work) -> Result<Vec<Form>, (usize, Halt)> {
    let mut expand = |input: &Input| {
        let mut named = Vec::new();
        for number in input.named() {
            let polynomial = meaning::polynomial(&mut Machine::new(tower, work, &named), input, number)?;
            named.push(adjoin_named(tower, work, &number.name, &polynomial.terms)?);
        }
        let (Value { terms, .. }, degree) = meaning::form(&mut Machine::new(tower, work, &named), input)?;
        Ok(Form { degree, terms })
    };
    inputs.iter().enumerate().map(|(index, input)| expand(input).map_err(|halt| (index, halt))).collect()
}

/// The value of a named number. It joins the field, unless an earlier input has named it.
fn adjoin_named(tower: &mut Tower, work: &Work, name: &str, terms: &Terms) -> Result<Scalar, Halt> {
    let (field, degree) = (&tower.field, terms.degree() as usize);
    let refuse = |cause| Halt::Refused(diag_syntax::Error::new(cause));
    let mut dense = vec![Scalar::new(); degree + 1];
    terms.iter().for_each(|(coefficient, monomial)| dense[degree_of(monomial) as usize] = coefficient.clone());
    let polynomial = poly::monic(field, &dense).unwrap_or_default();
    let has_name = |meaning: &Meaning| matches!(meaning, Meaning::Named(own, _) if canonical(own) == canonical(name));
    match tower.named().find(|generator| has_name(&generator.meaning)) {
        Some(known) if known.polynomial == polynomial => return Ok(tower.value(known)),
        Some(_) => return Err(refuse(format!("the number {name} is given two different polynomials"))),
        None if degree * field.degree() > limits::FIELD_DEGREE => return Err(radicals::too_large().into()),
        None => {}
    }

    let context = Context::new(field, work);
    let factor = factor::factor(context, &factor::radical(context, &polynomial)?)?.remove(0);
    if factor.len() < polynomial.len() {
        let (factor, field) = (tower.polynomial_text(&factor, name), tower.print(&[], |p| p.vocabulary.base_field()));
        let message = format!(
            "the polynomial of {name} is reducible over {field}, so its roots are not alike: \
             it has the factor {factor}; give the option `named` the irreducible factor that {name} is a root of"
        );
        return Err(refuse(message));
    }
    let place = tower.irreducible_at(&polynomial);
    tower.adjoin(Meaning::Named(name.to_owned(), place), polynomial);
    Ok(tower.value(&tower.generators[tower.generators.len() - 1]))
}
