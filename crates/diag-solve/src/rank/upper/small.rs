//! Sums among points with small integer coordinates. The search is modulo one prime, and the weights come after.

use malachite_base::num::arithmetic::traits::Gcd;

use super::equations::Image;
use super::span::{Basis, echelon};
use super::{Lengths, weigh};
use crate::algebra::matrix::{self, Echelon, Lu};
use crate::algebra::{Random, Ring};
use crate::field::places::PrimePlace;
use crate::field::residues::Residues;
use crate::form::blocks::Block;
use crate::form::monomials::count;
use crate::rank::sum::Sum;
use crate::rank::{Target, lower};
use crate::work::product;

/// The most candidates in one search.
const MOST_POINTS: f64 = 3500.0;

/// The points with these coordinates, each line once: those with fewer and smaller entries first, then with fewer signs.
fn points(n: usize, values: &[i32]) -> Vec<Vec<i32>> {
    let mut all = vec![Vec::new()];
    for _ in 0..n {
        all = all.iter().flat_map(|point| values.iter().map(move |&x| [&point[..], &[x]].concat())).collect();
    }
    let signs = |point: &[i32]| point.iter().filter(|x| **x < 0).count();
    all.retain(|point| {
        let negated = Vec::from_iter(point.iter().map(|x| -x));
        point.iter().fold(0, |common: u32, x| common.gcd(x.unsigned_abs())) == 1
            && (signs(point), &negated) < (signs(&negated), point)
    });
    all.sort_by_cached_key(|point| {
        (point.iter().map(|x| x.abs()).sum::<i32>(), signs(point), std::cmp::Reverse(point.clone()))
    });
    all
}

/// Growing sets of candidates: signs alone, and then coordinates up to some height.
fn pools(n: usize) -> impl Iterator<Item = Vec<Vec<i32>>> {
    let values = [vec![1, -1]].into_iter().chain([1, 2, 3, 5, 8, 13].map(|height| Vec::from_iter(-height..=height)));
    values
        .take_while(move |values| (values.len() as f64).powi(n as i32) <= 2.0 * MOST_POINTS)
        .map(move |values| points(n, &values))
}

/// The smallest points: at least this many, unless there are too many variables.
pub fn small_points(n: usize, wanted: usize) -> Vec<Vec<i32>> {
    let heights = (1..).take_while(|height| f64::from(2 * height + 1).powi(n as i32) <= 1e5);
    heights
        .map(|height| points(n, &Vec::from_iter(-height..=height)))
        .find(|all| all.len() >= wanted)
        .unwrap_or_default()
}

fn sum_of(target: Target, points: impl Iterator<Item = Vec<i32>>) -> Option<Sum> {
    let field = &target.tower.field;
    weigh(target, points.map(|point| Block::linear(field, field.ints(&point))).collect())
}

/// The changes of signs that keep the form, up to its own sign, as points.
pub fn by_signs(target: Target, Lengths { known, .. }: Lengths) -> Option<Sum> {
    let n = Some(target.n()).filter(|&n| n <= 64)?;
    let parity = |monomial: &[(u32, u32)]| monomial.iter().map(|&(i, e)| u64::from(e % 2) << i).sum::<u64>();
    // A basis of those that fix the first variable, as bits. Each term cuts it down.
    let (mut basis, first) = (Vec::from_iter((1..n).map(|i| 1u64 << i)), parity(target.form().terms.monomial(0)));
    for difference in target.form().terms.monomials().map(|monomial| parity(monomial) ^ first) {
        let is_odd = |change: &u64| (change & difference).count_ones() % 2 == 1;
        if let Some(pivot) = basis.iter().position(is_odd).map(|place| basis.swap_remove(place)) {
            basis.iter_mut().filter(|change| is_odd(change)).for_each(|change| *change ^= pivot);
        }
    }
    (2f64.powi(basis.len() as i32) < MOST_POINTS.min(known as f64)).then_some(())?;
    let all = basis.iter().fold(vec![0], |all, change| all.iter().flat_map(|it| [*it, it ^ change]).collect());
    sum_of(target, all.into_iter().map(|change| (0..n).map(|i| 1 - 2 * (change >> i & 1) as i32).collect()))
}

/// In even degree, a sum as short as the catalecticant's rank is a set of points that are orthogonal under its inverse.
pub fn by_orthogonal_points(target: Target, Lengths { least, .. }: Lengths) -> Option<Sum> {
    let degree = Some(target.form().degree).filter(|degree| degree % 2 == 0)?;
    let place = lower::places(target)?.remove(0);
    let (([basis, _], rows), ring) = (Image::new(target, &place)?.catalecticant(degree / 2)?, &place);
    let space = echelon(target, ring, rows.clone()).filter(|space| space.rank() == least)?;
    let square = Lu::new(ring, matrix::principal(&rows, &space.pivots))?;
    pools(target.n()).find_map(|pool| {
        target.pay(product([3, pool.len(), basis.len(), least + 10]))?;
        let candidate = |point: Vec<i32>| {
            let power = Some(basis.power(ring, &ring.ints(&point)))
                .filter(|it| ring.all_zero(&space.reduce(ring, it.clone())))?;
            let own = matrix::select(&power, &space.pivots);
            let dual = square.solve(ring, &own);
            (ring.dot(&own, &dual) != 0).then_some(Candidate { point, own, dual })
        };
        let candidates = Vec::from_iter(pool.into_iter().filter_map(candidate));
        let chosen = clique(target, ring, &Vec::from_iter(&candidates), least)?;
        sum_of(target, chosen.into_iter())
    })
}

struct Candidate {
    point: Vec<i32>,
    own: Vec<u64>,
    dual: Vec<u64>,
}

/// This many candidates that are orthogonal to each other.
fn clique(target: Target, ring: &PrimePlace, candidates: &[&Candidate], size: usize) -> Option<Vec<Vec<i32>>> {
    if size == 0 {
        return Some(Vec::new());
    }
    for (i, first) in candidates.iter().enumerate().take((candidates.len() + 1).saturating_sub(size)) {
        target.pay(product([candidates.len() - i, first.own.len() + 10]))?;
        let rest = Vec::from_iter(candidates[i + 1..].iter().copied().filter(|it| ring.dot(&it.own, &first.dual) == 0));
        if let Some(others) = clique(target, ring, &rest, size - 1) {
            return Some([vec![first.point.clone()], others].concat());
        }
    }
    None
}

/// Writes the form in a basis of candidates, and exchanges points as long as that may drop several at once.
pub fn by_exchanges(target: Target, Lengths { least, known }: Lengths) -> Option<Sum> {
    let (place, degree) = (lower::places(target)?.remove(0), target.form().degree);
    let (ring, mut best, size) = (&place, None::<Vec<Vec<i32>>>, count(target.n(), degree));
    // The last of the work is kept for the weights.
    let allowed = 0.8 * target.work.limit() / target.context().about([]).cost(1.0);
    let pools = Vec::from_iter(
        pools(target.n()).filter(|pool| 8.0 * size * pool.len() as f64 * size.min(pool.len() as f64) < allowed),
    );
    let ([_, basis], form): ([Basis; 2], _) =
        Image::new(target, &place).filter(|_| !pools.is_empty())?.catalecticant(degree)?;
    for pool in &pools {
        let columns = Vec::from_iter(pool.iter().map(|point| basis.power(ring, &ring.ints(point))).chain(form.clone()));
        let Some(mut table) =
            echelon(target, ring, matrix::transpose(&columns)).filter(|it| !it.pivots.contains(&pool.len()))
        else {
            continue;
        };
        let (mut random, cost) = (Random::new(1), product([8, table.rank(), pool.len()]));
        for _ in 0..(allowed / 2.0 / pools.len() as f64 / cost).min(15.0 * table.rank() as f64) as usize + 1 {
            let used = table.rows.iter().zip(&table.pivots).filter(|(row, _)| row[pool.len()] != 0);
            if used.clone().count() < best.as_ref().map_or(known + 1, Vec::len) {
                best = Some(used.map(|(_, &j)| pool[j].clone()).collect());
            }
            if best.as_ref().is_some_and(|best| best.len() <= least) {
                return sum_of(target, best?.into_iter());
            }
            target.work.report("searching for the rank").ok()?;
            exchange(ring, &mut table, &mut random);
        }
    }
    sum_of(target, best?.into_iter())
}

/// One step of a walk over bases. The last column has the weights.
///
/// Bringing a point in drops each one whose weight is in the same ratio to its entry, and wakes each one without a
/// weight that has an entry. A step that gains is taken, and else one that loses nothing.
fn exchange(ring: &PrimePlace, table: &mut Echelon<u64>, random: &mut Random) {
    let last = table.rows[0].len() - 1;
    let inverses = Vec::from_iter(table.rows.iter().map(|row| ring.inv(&row[last])));
    let (mut best, mut ratios, is_restless) = (None, Vec::new(), random.word().is_multiple_of(2));
    for j in (0..last).filter(|j| !table.pivots.contains(j)) {
        let (mut woken, mut sleeper) = (0, None);
        ratios.clear();
        for (i, (row, inverse)) in table.rows.iter().zip(&inverses).enumerate().filter(|(_, (row, _))| row[j] != 0) {
            match inverse {
                Some(inverse) => ratios.push((ring.mul(&row[j], inverse), i)),
                None => {
                    woken += 1;
                    sleeper = sleeper.filter(|_| !random.word().is_multiple_of(woken as u64)).or(Some(i));
                }
            }
        }
        ratios.sort_unstable();
        let runs =
            ratios.chunk_by(|a, b| a.0 == b.0).map(|run| (run.len() as i64 - 1 - woken, random.word(), run[0].1));
        let step = match (runs.max(), sleeper) {
            (Some(step @ (1.., ..)), _) => Some(step),
            (Some(step @ (0, ..)), _) if !is_restless => Some(step),
            (_, sleeper) => sleeper.map(|i| (if is_restless { 0 } else { -1 }, random.word(), i)),
        };
        best = best.max(step.map(|step| (step, j)));
    }
    let Some(((_, _, i), j)) = best else { return };
    let pivot = ring.scaled(&table.rows[i], &ring.inv(&table.rows[i][j]).unwrap_or(0));
    for row in table.rows.iter_mut().filter(|row| row[j] != 0) {
        let factor = ring.neg(&row[j]);
        ring.add_scaled(row, &factor, &pivot);
    }
    (table.rows[i], table.pivots[i]) = (pivot, j);
}
