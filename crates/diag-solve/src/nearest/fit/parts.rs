//! A form in many variables is fitted part by part, so that its powers stay sparse.

use std::collections::BinaryHeap;
use std::rc::Rc;

use diag_float::Number;

use super::{Aim, Searches, Sum};
use crate::Error;
use crate::algebra::groups::Groups;
use crate::nearest::tensor::Tensor;
use crate::work::{self, Work};

/// Up to this many variables a form is fitted as a whole.
const ALWAYS_WHOLE: usize = 24;
/// The size of the parts where a dense fit of linked variables would cost too much.
const SMALL_PART: usize = 12;

/// Finds sums of any length for one tensor.
pub struct Finder<'a, T> {
    parts: Vec<Part<'a, T>>,
    /// The part that gets each power in turn.
    turns: Vec<usize>,
    /// For each part, the bits of what its next power gains, or of a bound on that.
    gains: BinaryHeap<(u64, std::cmp::Reverse<usize>)>,
    /// The squared norm of the terms that lie in no part.
    left_out: f64,
}

struct Part<'a, T> {
    variables: Vec<usize>,
    norm: f64,
    searches: Searches<'a, T>,
    /// The sums of 0, 1, … powers so far.
    sums: Vec<Sum>,
    taken: usize,
}

impl<'a, T: Number> Finder<'a, T> {
    /// `powers` is about the most that will be asked for.
    pub fn new(work: &'a Work, tensor: &Rc<Tensor<T>>, powers: usize, must_be_real: bool) -> Self {
        let part = |variables, tensor, norm| {
            let (searches, empty) = (Searches::new(work, tensor, must_be_real), Sum { error: 1.0, ..Sum::default() });
            Part { variables, norm, searches, sums: vec![empty], taken: 0 }
        };
        let (groups, mut left_out) = (groups(work, tensor, powers), 0.0);
        let parts = if let [all] = &groups[..] {
            vec![part(all.clone(), Rc::clone(tensor), 1.0)]
        } else {
            let mut places = vec![(0, 0); tensor.variables];
            for (number, group) in groups.iter().enumerate() {
                group.iter().zip(0..).for_each(|(&variable, local)| places[variable] = (number, local));
            }
            let mut terms = vec![(Vec::new(), Vec::new()); groups.len()];
            for (monomial, &x) in tensor.tree.monomials.list.iter().zip(&tensor.coordinates) {
                let number = places[monomial[0].0 as usize].0;
                if x.squared().is_normal() && monomial.iter().all(|power| places[power.0 as usize].0 == number) {
                    terms[number]
                        .0
                        .push(monomial.iter().map(|&(variable, e)| (places[variable as usize].1, e)).collect());
                    terms[number].1.push(x);
                } else {
                    left_out += x.squared();
                }
            }
            let nonzero = groups.into_iter().zip(terms).filter(|(_, (list, _))| !list.is_empty());
            Vec::from_iter(nonzero.map(|(group, (list, coordinates))| {
                let (own, norm) = Tensor::new(group.len(), tensor.degree(), list, coordinates);
                part(group, Rc::new(own), norm)
            }))
        };
        let gains =
            parts.iter().zip(0..).map(|(part, i)| (part.norm.powi(2).to_bits(), std::cmp::Reverse(i))).collect();
        Self { parts, turns: Vec::new(), gains, left_out }
    }

    /// More powers than this do not help.
    pub fn most_powers(&self) -> usize {
        self.parts.iter().map(|part| part.searches.most_powers()).fold(0, usize::saturating_add)
    }

    pub fn sum(&mut self, powers: usize, aim: &Aim) -> Result<Sum, Error> {
        if let ([whole], 0.0) = (&mut self.parts[..], self.left_out) {
            let sum = whole.searches.sum(powers, aim)?;
            return Ok(self.assembled([(&self.parts[0], &sum)].into_iter()));
        }
        let fits = powers.min(self.most_powers()).max(self.parts.len());
        let aim = Aim { floor: 0.0, enough: 0.0, effort: aim.effort * (2.0 / fits as f64).min(1.0) };
        // Each power goes where it gains most. A part is fitted only once its bound on the gain is the highest.
        while self.turns.len() < powers
            && let Some((_, std::cmp::Reverse(number))) = self.gains.pop()
        {
            let part = &mut self.parts[number];
            let gain = if part.sums.len() == part.taken + 1 {
                part.sums.push(part.searches.sum(part.taken + 1, &aim)?);
                Some(part.sums[part.taken].error - part.sums[part.taken + 1].error)
            } else {
                part.taken += 1;
                self.turns.push(number);
                let sum = &part.sums[part.taken];
                (!sum.is_exact() && part.taken < part.searches.most_powers()).then_some(sum.error)
            };
            self.gains
                .extend(gain.map(|gain| ((gain.max(0.0) * part.norm.powi(2)).to_bits(), std::cmp::Reverse(number))));
        }
        let mut counts = vec![0; self.parts.len()];
        self.turns.iter().take(powers).for_each(|&number| counts[number] += 1);
        Ok(self.assembled(self.parts.iter().zip(counts).map(|(part, count)| (part, &part.sums[count]))))
    }

    fn assembled<'s>(&'s self, sums: impl Iterator<Item = (&'s Part<'a, T>, &'s Sum)>) -> Sum {
        let mut whole = Sum { error: self.left_out, ..Sum::default() };
        for (part, sum) in sums {
            whole.error += sum.error * part.norm.powi(2);
            whole.blur += sum.blur * part.norm.powi(2);
            whole.powers.extend(sum.powers.iter().map(|(weight, form)| {
                (weight * part.norm, form.iter().map(|&(local, x)| (part.variables[local], x)).collect())
            }));
        }
        whole
    }
}

/// The variables that terms link. If that is too many for a dense fit, the heaviest terms link them into small groups.
fn groups<T: Number>(work: &Work, tensor: &Tensor<T>, powers: usize) -> Vec<Vec<usize>> {
    let (n, terms) = (tensor.variables, &tensor.tree.monomials.list);
    if n <= ALWAYS_WHOLE || tensor.is_complete {
        return vec![(0..n).collect()];
    }
    let mut order = Vec::from_iter(0..terms.len());
    order.sort_by(|&a, &b| tensor.coordinates[b].squared().total_cmp(&tensor.coordinates[a].squared()));
    let linked = |largest| {
        let mut groups = Groups::new(n);
        for &term in &order {
            groups.join(terms[term].iter().map(|power| power.0 as usize), largest);
        }
        groups.lists(0..n)
    };
    let groups = linked(n);
    let largest = groups.iter().map(Vec::len).max().unwrap_or(0);
    let step = work::product([largest, powers.min(largest), powers.min(largest)]);
    if step <= (work.limit() / 20_000.0).max(50.0 * terms.len() as f64) { groups } else { linked(SMALL_PART) }
}
