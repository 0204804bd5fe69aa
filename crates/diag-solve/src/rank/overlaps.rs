//! A sparse form as a sum of forms in few variables, which may share some.
//!
//! Each term goes to a largest set of variables that some term has. The power of a shared variable can be spread over
//! the parts in any way, and a part with some of it may need fewer powers: x·y² needs three cubes, and x·y² + x³ two.

use std::collections::{BTreeMap, BTreeSet};

use super::Target;
use super::pieces::Piece;
use super::search::{Rules, Search};
use super::sum::Sum;
use super::upper::Lengths;
use crate::algebra::Ring;
use crate::field::Scalar;
use crate::form::{Form, System, Terms};
use crate::work::product;

/// How many parts the work is for, counting those that are solved again.
const SEARCHES: f64 = 250.0;

struct Part {
    variables: Vec<usize>,
    /// In its own variables.
    terms: Terms,
    sum: Sum,
}

pub fn by_parts(target: Target, _: Lengths) -> Option<Sum> {
    let (form, field) = (target.form(), &target.tower.field);
    let support = |monomial: &[(u32, u32)]| Vec::from_iter(monomial.iter().map(|power| power.0 as usize));
    let mut supports = Vec::from_iter(BTreeSet::from_iter(form.terms.monomials().map(support)));
    supports.sort_by_key(|it| std::cmp::Reverse(it.len()));
    target.pay(product([supports.len(), form.terms.power_count()]))?;
    let (mut groups, contains) =
        (Vec::<(Vec<usize>, Terms)>::new(), |a: &[usize], b: &[usize]| b.iter().all(|i| a.contains(i)));
    for support in supports {
        if !groups.iter().any(|group| contains(&group.0, &support)) {
            groups.push((support, Terms::default()));
        }
    }
    (groups.len() > 1 && (groups.len() as f64) < SEARCHES).then_some(())?;
    for (x, monomial) in form.terms.iter() {
        let (variables, terms) = groups.iter_mut().find(|group| contains(&group.0, &support(monomial)))?;
        terms.push_within(x, monomial, variables);
    }
    let mut parts =
        groups.into_iter().map(|(variables, terms)| solve(target, variables, terms)).collect::<Option<Vec<_>>>()?;

    let mut sharing = BTreeMap::<usize, Vec<usize>>::new();
    for (index, part) in parts.iter().enumerate() {
        part.variables.iter().for_each(|&i| sharing.entry(i).or_default().push(index));
    }
    let whole = |parts: &[Part]| {
        let mut sum = Sum::default();
        for Part { variables, sum: own, .. } in parts {
            sum.add(target.tower, own.clone(), &Piece::units(target.tower, variables));
        }
        sum.merged(field, form.degree)
    };
    let mut best = whole(&parts);
    for (variable, indices) in sharing.into_iter().filter(|(_, indices)| indices.len() > 1) {
        let exchange = |parts: &mut [Part], others: &mut [Part]| {
            indices.iter().zip(others).for_each(|(&index, other)| std::mem::swap(&mut parts[index], other));
        };
        let Some(mut others) = spread(target, variable, &Vec::from_iter(indices.iter().map(|&index| &parts[index])))
        else {
            break;
        };
        exchange(&mut parts, &mut others);
        match whole(&parts) {
            sum if sum.len() < best.len() => best = sum,
            _ => exchange(&mut parts, &mut others),
        }
    }
    Some(best)
}

/// The same parts, each with a small nonzero share of the variable's power.
fn spread(target: Target, variable: usize, parts: &[&Part]) -> Option<Vec<Part>> {
    let (field, degree) = (&target.tower.field, target.form().degree);
    let power = |part: &Part| [(part.variables.partition_point(|&i| i < variable) as u32, degree)];
    let own = |part: &Part| part.terms.iter().find(|term| term.1 == power(part)).map(|term| term.0.clone());
    let total = parts.iter().filter_map(|part| own(part)).fold(Scalar::new(), |sum, x| field.add(&sum, &x));
    let share = field.int(if total == field.count(parts.len() - 1) { -1 } else { 1 });
    let last = field.sub(&total, &field.mul(&share, &field.count(parts.len() - 1)));
    let with = |(part, share): (&&Part, &Scalar)| {
        let mut terms = part.terms.clone();
        terms.push(field.sub(share, &own(part).unwrap_or_default()), power(part));
        solve(target, part.variables.clone(), terms)
    };
    parts.iter().zip(std::iter::repeat_n(&share, parts.len() - 1).chain([&last])).map(with).collect()
}

fn solve(target: Target, variables: Vec<usize>, terms: Terms) -> Option<Part> {
    let (terms, step) = (terms.tidy(&target.tower.field), target.work.limit() / (SEARCHES + 10.0));
    target.work.charge("searching for the rank", step).ok()?;
    let system =
        System { variables: variables.len(), forms: vec![Form { degree: target.form().degree, terms: terms.clone() }] };
    let rules = Rules { step, may_adjoin: false, needs_operators: false };
    let sum = Search::run(target, &Piece::new(target.tower, system, &variables), rules).ok()?.sum;
    Some(Part { variables, terms, sum })
}
