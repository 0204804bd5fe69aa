//! Methods that find a sum. Each gives up with `None`, also past its work limit.
//!
//! An operator is apolar to f if it kills f. By the apolarity lemma, f is a sum of powers of some points exactly if
//! every form that vanishes at them is apolar to f. The methods here choose apolar forms, in `equations`, and solve
//! them, in `points`. Those in `small` and `grids` choose the points.

mod equations;
pub mod grids;
mod points;
pub mod small;
mod span;
mod weights;

use diag_format::limits::FIELD_DEGREE;

use self::equations::{Equations, apolar_count};
pub use self::equations::{least_apolar_form, roots_of_least_apolar_forms};
use self::points::solve;
use self::weights::weigh;
use super::Target;
use super::sum::{Conjugates, Sum};
use crate::algebra::{Random, Ring, matrix, poly};
use crate::field::residues::Residues;
use crate::field::{Meaning, Scalar};
use crate::form::blocks::Block;
use crate::form::{Form, System, Terms, expand};

/// How many lists of degrees are tried for a complete intersection.
const MOST_INTERSECTIONS: usize = 12;
/// The highest degree of a number that a sum adjoins.
const HIGHEST_GENERATOR: usize = 3;

/// What is known of the rank so far.
#[derive(Clone, Copy)]
pub struct Lengths {
    pub least: usize,
    pub known: usize,
}

/// All apolar forms of about half the degree. A short sum lies among their zeros.
pub fn by_derivatives(target: Target, _: Lengths) -> Option<Sum> {
    weigh(target, solve(target, &Equations::Apolar { taken: &[], hyperplanes: &[] })?)
}

/// The forms that come from the kernels of Koszul matrices. In odd degree they reach half as far again.
pub fn by_koszul_kernels(target: Target, _: Lengths) -> Option<Sum> {
    (target.form().degree % 2 == 1 && target.n() >= 3).then_some(())?;
    weigh(target, solve(target, &Equations::Koszul)?)
}

/// n − 1 general apolar forms, whose degrees have the least product that gives distinct points.
pub fn by_intersections(target: Target, Lengths { least, known }: Lengths) -> Option<Sum> {
    let (mut lists, forms) = (vec![(1, Vec::new())], target.n() - 1);
    for place in 0..forms {
        let longer = lists.iter().flat_map(|(product, list): &(usize, Vec<u32>)| {
            let degrees = list.last().copied().unwrap_or(2)..=target.form().degree + 1;
            let fits = move |e: &u32| *product as f64 * f64::from(*e).powi((forms - place) as i32) < known as f64;
            degrees.take_while(fits).map(move |e| (product * e as usize, [&list[..], &[e]].concat()))
        });
        lists = longer.take(10_000).collect();
    }
    lists.retain(|(product, _)| *product >= least);
    lists.sort();
    let mut counts = std::collections::BTreeMap::new();
    let mut has_forms = |degrees: &[u32]| {
        (1..)
            .zip(degrees)
            .all(|(needed, &e)| *counts.entry(e).or_insert_with(|| apolar_count(target, e)) >= Some(needed))
    };
    lists.iter().filter(|(_, degrees)| has_forms(degrees)).take(MOST_INTERSECTIONS).find_map(|(_, degrees)| {
        let choices = if degrees.first() == degrees.last() { 0..6 } else { 4..6 };
        choices.into_iter().find_map(|choice| weigh(target, solve(target, &Equations::Chosen { degrees, choice })?))
    })
}

/// Takes points one by one, each a zero of the apolar forms that are left, until those have finitely many zeros.
///
/// In even degree each point lowers the catalecticant's rank by one. At most one of them may be irrational.
pub fn by_descent(target: Target, Lengths { known, .. }: Lengths, may_adjoin: bool) -> Option<Sum> {
    let (n, degree) = (target.n(), Some(target.form().degree).filter(|degree| degree % 2 == 0)?);
    let forms = apolar_count(target, degree / 2).filter(|&forms| forms + 1 < n)?;
    (crate::form::monomials::count(n, degree / 2).round() as usize - forms < known).then_some(())?;
    (0..6).find_map(|seed| {
        let (mut random, mut taken, mut tower) = (Random::new(seed), Vec::new(), None);
        for cuts in (1..n - forms).rev() {
            let own = Target { tower: tower.as_ref().unwrap_or(target.tower), ..target };
            // Many lines are tried for a point in the field.
            let tries = (0..if cuts + 1 == n { 1 } else { 12 }).filter_map(|_| {
                let mut coefficient = || (random.word() % (3 + 2 * seed)) as i32 - 1 - seed as i32;
                let hyperplanes = Vec::from_iter((0..cuts).map(|_| (0..n).map(|_| coefficient()).collect()));
                solve(own, &Equations::Apolar { taken: &taken, hyperplanes: &hyperplanes })
            });
            let block = tries.flatten().min_by_key(Block::size)?;
            let mut point = block.rows[0].clone();
            if block.size() > 1 {
                let room = HIGHEST_GENERATOR.min(FIELD_DEGREE / target.tower.field.degree());
                (may_adjoin && tower.is_none() && block.size() <= room).then_some(())?;
                let larger = tower.insert(target.tower.clone());
                larger.adjoin(Meaning::Named(String::new(), None), block.modulus.clone());
                let theta = larger.field.monomial(target.tower.field.degree());
                point =
                    matrix::transpose(&block.rows).iter().map(|x| poly::evaluate(&larger.field, x, &theta)).collect();
            }
            taken.push(point);
        }
        let own = Target { tower: tower.as_ref().unwrap_or(target.tower), ..target };
        let rest = solve(own, &Equations::Apolar { taken: &taken, hyperplanes: &[] })?;
        let mut sum =
            weigh(own, taken.into_iter().map(|point| Block::linear(&own.tower.field, point)).chain(rest).collect())?;
        sum.generators.extend(tower.and_then(|mut tower| tower.generators.pop()).map(|it| it.polynomial));
        Some(sum)
    })
}

/// A special form can need more powers than a general one. Less one power, it is general.
pub fn by_subtracting(target: Target, Lengths { least, known }: Lengths) -> Option<Sum> {
    let (field, form) = (&target.tower.field, target.form());
    let lengths = Lengths { least: least.saturating_sub(1), known: known - 1 };
    (1..=3).find_map(|seed| {
        let point: Vec<Scalar> = field.ints(&Random::new(seed).integers(target.n(), seed as i32));
        let mut terms = expand::power(target.context(), &Terms::linear(&point), form.degree.into()).ok()?;
        terms.append(form.terms.clone());
        let system =
            System { variables: target.n(), forms: vec![Form { degree: form.degree, terms: terms.tidy(field) }] };
        let rest = Target { system: &system, ..target };
        let methods: [fn(Target, Lengths) -> Option<Sum>; 3] =
            [by_koszul_kernels, by_intersections, |target, lengths| by_descent(target, lengths, false)];
        let mut sum =
            methods.into_iter().find_map(|method| method(rest, lengths).filter(|sum| sum.len() < lengths.known))?;
        sum.blocks.push(Conjugates::single(field.int(-1), point.into_iter().enumerate().collect()));
        Some(sum)
    })
}
