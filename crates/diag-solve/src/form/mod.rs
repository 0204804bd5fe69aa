//! Forms over the base field.

pub mod blocks;
mod evaluate;
pub mod expand;
mod horner;
pub mod monomials;
pub mod multinomial;
mod passes;
mod powers;
mod problem;
pub mod slices;
pub mod small_basis;
pub mod stored;
pub mod substitute;
mod terms;

use std::borrow::Cow;

pub use problem::Problem;
pub use substitute::substitute;
pub use terms::{Monomial, Terms, degree_of};

use crate::Error;
use crate::algebra::groups::Groups;
use crate::field::{Scalar, Tower};
use crate::work;

/// A homogeneous polynomial. Its terms are in order, distinct and nonzero.
#[derive(Clone, Debug, PartialEq)]
pub struct Form {
    pub degree: u32,
    pub terms: Terms,
}

/// Forms in the same variables, which one change of variables is to diagonalize. Mostly there is one.
#[derive(Clone, Debug, PartialEq)]
pub struct System {
    pub variables: usize,
    pub forms: Vec<Form>,
}

/// A part of a system that shares no term with the rest.
pub struct Component<'a> {
    /// The variables of the whole that it has, in increasing order.
    pub variables: Vec<usize>,
    pub system: Cow<'a, System>,
}

impl Form {
    /// From the terms of a valid certificate.
    pub fn decode(tower: &Tower, degree: u32, given: &[diag_format::Term]) -> Result<Self, Error> {
        let mut terms = Terms::with_capacity(given.len());
        for (coefficient, monomial) in given {
            terms.push(tower.parse(coefficient)?, monomial.iter().copied());
        }
        Ok(Self { degree, terms })
    }
}

impl System {
    /// The forms of a valid certificate.
    pub fn decode(tower: &Tower, certificate: &diag_format::Certificate) -> Result<Self, Error> {
        let form = |given: &diag_format::Form| Form::decode(tower, given.degree, &given.terms);
        let forms = certificate.forms.iter().map(form).collect::<Result<_, Error>>()?;
        Ok(Self { variables: certificate.variables.len(), forms })
    }

    pub fn encode(&self) -> Vec<diag_format::Form> {
        self.forms.iter().map(|form| diag_format::Form { degree: form.degree, terms: form.terms.encode() }).collect()
    }

    /// The highest degree.
    pub fn degree(&self) -> u32 {
        self.forms.iter().map(|form| form.degree).max().unwrap_or(0)
    }

    pub fn coefficients(&self) -> impl Iterator<Item = &Scalar> + Clone {
        self.forms.iter().flat_map(|form| &form.terms.coefficients)
    }

    pub fn monomials(&self) -> impl Iterator<Item = &Monomial> {
        self.forms.iter().flat_map(|form| form.terms.monomials())
    }

    pub fn term_count(&self) -> usize {
        self.forms.iter().map(|form| form.terms.len()).sum()
    }

    /// The operations of one pass that visits each pair of variables in each term.
    pub fn pass_cost(&self) -> f64 {
        let width = self.variables.min(self.degree() as usize);
        let powers = self.forms.iter().map(|form| form.terms.power_count()).sum();
        work::product([powers, width + 2]) + work::product([self.variables, self.degree() as usize])
    }

    /// Forms of the same degrees without terms.
    pub fn empty(&self, variables: usize) -> Self {
        Self {
            variables,
            forms: self.forms.iter().map(|form| Form { degree: form.degree, terms: Terms::default() }).collect(),
        }
    }

    /// The forms with all variables but these, an increasing list, set to 0.
    pub fn restrict(&self, variables: &[usize]) -> Self {
        let mut restricted = self.empty(variables.len());
        for (form, part) in self.forms.iter().zip(&mut restricted.forms) {
            for (coefficient, monomial) in form.terms.iter() {
                part.terms.push_within(coefficient, monomial, variables);
            }
        }
        restricted
    }

    /// The finest parts in disjoint sets of the given variables. Unused variables belong to none.
    pub fn components(&self) -> Vec<Component<'_>> {
        let (mut linked, mut used) = (Groups::new(self.variables), vec![false; self.variables]);
        // A linear form is one power, however its terms lie.
        let anchor = self.monomials().next().filter(|_| self.degree() == 1).unwrap_or_default();
        for monomial in self.monomials() {
            let variables = monomial.iter().chain(anchor).map(|power| power.0 as usize);
            linked.join(variables.inspect(|&variable| used[variable] = true), usize::MAX);
            if linked.is_whole() {
                break;
            }
        }
        let mut groups = linked.lists((0..self.variables).filter(|&variable| used[variable]));
        if groups.len() == 1 && groups[0].len() == self.variables {
            return vec![Component { variables: groups.remove(0), system: Cow::Borrowed(self) }];
        }
        let mut group_of = vec![0; self.variables];
        groups.iter().zip(0..).for_each(|(group, number)| group.iter().for_each(|&i| group_of[i] = number));
        let mut parts: Vec<_> = groups.iter().map(|group| self.empty(group.len())).collect();
        for (index, form) in self.forms.iter().enumerate() {
            for (coefficient, monomial) in form.terms.iter() {
                let group = group_of[monomial[0].0 as usize];
                parts[group].forms[index].terms.push_within(coefficient, monomial, &groups[group]);
            }
        }
        groups
            .into_iter()
            .zip(parts)
            .map(|(variables, part)| Component { variables, system: Cow::Owned(part) })
            .collect()
    }
}
