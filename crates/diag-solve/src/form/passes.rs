//! First and second derivatives at a point, each in one pass over the terms.
//!
//! A term t with the exponents e adds t(a)·eᵢ·(eⱼ − δᵢⱼ) to aᵢ·aⱼ·H(a)ᵢⱼ. So the passes add up that scaled
//! matrix, which needs the value of each term only once. Sorted terms form a tree of shared first powers, and what
//! concerns only those is done once for all the terms below them.

use std::ops::Range;

use super::{Form, Monomial};
use crate::algebra::{Ring, Tallies};
use crate::work;

/// A coordinate 0 counts as 1 in the scaling, and the terms that it kills are left out instead.
pub fn scale_of(coordinate: i32) -> i64 {
    if coordinate == 0 { 1 } else { coordinate.into() }
}

/// A form, a run of its terms, and the coefficients of those.
pub type Run<'a, T> = (&'a Form, Range<usize>, &'a [T]);

/// Shares the terms of a form in n variables between threads, in at least one run.
///
/// A run is long enough to pay for its own powers of the point, and for a matrix of its own with this many entries.
pub fn in_runs<U: Send>(
    form: &Form,
    n: usize,
    entries: usize,
    each: impl Fn(Range<usize>) -> U + Sync + Send,
) -> Vec<U> {
    let (count, powers) = (form.terms.len(), n.saturating_mul(form.degree as usize * 16));
    let length = powers.saturating_add(entries.saturating_mul(4)).max(1 << 13);
    let run = |index: usize| each(index * length..count.min(length.saturating_mul(index + 1)));
    work::map_range(count.div_ceil(length).max(1), 20.0 * count as f64, run)
}

/// A point, and any β.
type At<'a> = (&'a [i32], Option<&'a [i32]>);

/// The first powers of some terms.
struct Node<T> {
    value: T,
    /// Σ eᵢ·βᵢ.
    weight: i64,
    /// The number of its factors that are 0.
    zeros: u32,
    /// The sum of the terms below it that have no further such factor, plain and weighted.
    totals: [T; 2],
}

impl<T> Node<T> {
    /// `powers` holds those of each coordinate of the point.
    #[inline(always)]
    fn child<R: Ring<Elem = T>>(
        &self,
        ring: &R,
        powers: &[Vec<T>],
        (point, beta): At,
        (i, exponent): (u32, u32),
    ) -> Self {
        Self {
            value: ring.mul(&self.value, &powers[i as usize][exponent as usize]),
            weight: beta.map_or(0, |beta| self.weight + i64::from(exponent) * i64::from(beta[i as usize])),
            zeros: self.zeros + if point[i as usize] == 0 { exponent } else { 0 },
            totals: [ring.zero(), ring.zero()],
        }
    }

    #[inline(always)]
    fn gather<R: Ring<Elem = T>>(&mut self, ring: &R, child: &Self) {
        if child.zeros == self.zeros {
            self.totals = [ring.add(&self.totals[0], &child.totals[0]), ring.add(&self.totals[1], &child.totals[1])];
        }
    }
}

/// Visits each node after those below it, with its last power, its earlier ones, its zeros and its totals.
#[inline(always)]
fn for_each_node<R: Tallies>(
    ring: &R,
    (form, run, coefficients): Run<R::Elem>,
    (point, beta): At,
    mut visit: impl FnMut((u32, u32), &Monomial, u32, &[R::Elem; 2]),
) {
    let powers: Vec<_> = point.iter().map(|&x| ring.powers(&ring.int(scale_of(x)), form.degree as usize + 1)).collect();
    let mut top = Node { value: ring.one(), weight: 0, zeros: 0, totals: [ring.zero(), ring.zero()] };
    let (mut path, mut above): (&Monomial, Vec<Node<R::Elem>>) = (&[], Vec::new());
    // An empty monomial at the end closes the last path.
    for (index, monomial) in form.terms.monomials_in(run).chain([&[][..]]).enumerate() {
        let start = &monomial[..monomial.len().saturating_sub(1)];
        let shared = path.iter().zip(start).take_while(|(a, b)| a == b).count();
        while above.len() > shared
            && let Some(parent) = above.pop()
        {
            let node = std::mem::replace(&mut top, parent);
            visit(path[above.len()], &path[..above.len()], node.zeros, &node.totals);
            top.gather(ring, &node);
        }
        for &power in &start[shared..] {
            let node = top.child(ring, &powers, (point, beta), power);
            above.push(std::mem::replace(&mut top, node));
        }
        path = start;
        let Some(&last) = monomial.last() else { continue };
        let mut leaf = top.child(ring, &powers, (point, beta), last);
        leaf.totals[0] = ring.mul(&leaf.value, &coefficients[index]);
        if beta.is_some() {
            leaf.totals[1] = ring.mul(&leaf.totals[0], &ring.int(leaf.weight));
        }
        visit(last, path, leaf.zeros, &leaf.totals);
        top.gather(ring, &leaf);
    }
}

/// The lower triangle of the scaled Hessian, and with `beta` the same sum with each term weighted by Σ eᵢ·βᵢ.
pub fn scaled_hessian<R: Tallies>(
    ring: &R,
    form: &Form,
    coefficients: &[R::Elem],
    point: &[i32],
    beta: Option<&[i32]>,
) -> [Vec<R::Elem>; 2] {
    let part = |run: Range<usize>| hessian_of_run(ring, (form, run.clone(), &coefficients[run]), (point, beta));
    let mut parts = in_runs(form, point.len(), point.len().saturating_pow(2), part);
    let mut sums = parts.pop().unwrap_or_default();
    for part in parts {
        sums.iter_mut().flatten().zip(part.iter().flatten()).for_each(|(sum, x)| *sum = ring.add(sum, x));
    }
    sums
}

fn hessian_of_run<R: Tallies>(ring: &R, run: Run<R::Elem>, (point, beta): At) -> [Vec<R::Elem>; 2] {
    let mut sums = [point.len(), beta.map_or(0, <[i32]>::len)].map(|n| vec![R::Tally::default(); n * (n + 1) / 2]);
    let is_zero = |variable: u32| u32::from(point[variable as usize] == 0);
    for_each_node(ring, run, (point, beta), |(i, e), earlier, zeros, totals| {
        let row = i as usize * (i as usize + 1) / 2;
        // An entry gets the terms in which its two derivatives leave no factor that is 0.
        let mut add = |j: u32, times: u32| {
            if zeros == 0 || zeros == is_zero(i) + is_zero(j) {
                ring.tally(&mut sums[0][row + j as usize], &totals[0], times);
                if beta.is_some() {
                    ring.tally(&mut sums[1][row + j as usize], &totals[1], times);
                }
            }
        };
        earlier.iter().for_each(|&(j, other)| add(j, e * other));
        add(i, e * (e - 1));
    });
    sums.map(|sums| sums.into_iter().map(|sum| ring.total(sum)).collect())
}

/// The gradient at a point without zeros, each entry times its coordinate.
pub fn scaled_gradient<R: Tallies>(ring: &R, run: Run<R::Elem>, point: &[i32]) -> Vec<R::Elem> {
    let mut sums = vec![R::Tally::default(); point.len()];
    for_each_node(ring, run, (point, None), |(i, e), _, _, totals| ring.tally(&mut sums[i as usize], &totals[0], e));
    sums.into_iter().map(|sum| ring.total(sum)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Random;
    use crate::algebra::words::Wide;
    use crate::form::{Terms, monomials};

    /// The plain twin differentiates term by term.
    #[test]
    fn a_pass_gives_the_scaled_hessian_also_at_zeros() {
        let mut random = Random::new(8);
        // The last degrees have terms enough for several runs.
        for degree in (2..7).cycle().take(40).chain([42, 43, 44]) {
            let (mut terms, mut values) = (Terms::default(), Vec::new());
            for monomial in monomials::all(4, degree) {
                if !random.word().is_multiple_of(3) {
                    values.push(i128::from(random.integers(1, 9)[0]));
                    terms.push(crate::field::rational(1.into()), monomial);
                }
            }
            let (point, beta) = (Vec::from_iter(random.integers(4, 3).iter().map(|x| x - 1)), random.integers(4, 5));
            let mut expected = [vec![0; 10], vec![0; 10]];
            for (place, (i, j)) in (0..4).flat_map(|i| (0..=i).map(move |j| (i, j))).enumerate() {
                for (value, monomial) in values.iter().zip(terms.monomials()) {
                    let (mut e, mut x) = ([0i64; 4], *value);
                    monomial.iter().for_each(|&(variable, exponent)| e[variable as usize] = exponent.into());
                    let weight: i64 = (0..4).map(|v| e[v] * i64::from(beta[v])).sum();
                    for v in [i, j] {
                        (x, e[v]) = (x * i128::from(e[v] * scale_of(point[v])), (e[v] - 1).max(0));
                    }
                    x *= (0..4).map(|v| i128::from(point[v]).pow(e[v] as u32)).product::<i128>();
                    expected[0][place] += x;
                    expected[1][place] += x * i128::from(weight);
                }
            }
            assert_eq!(scaled_hessian(&Wide, &Form { degree, terms }, &values, &point, Some(&beta)), expected);
        }
    }
}
