//! Catalecticants and Koszul flattenings: matrices of derivatives to whose rank each power adds at most ρ.

use std::collections::{BTreeMap, BTreeSet};

use diag_format::v2::Minor;

use super::sparse::{LOOKUP, Sieve, moments};
use crate::algebra::{Random, Ring};
use crate::field::places::{self, PrimePlace};
use crate::form::monomials::{Owned, count, divisors};
use crate::rank::Target;

/// A flattening Λᵖ ⊗ Sᵃ → Λᵖ⁺¹ ⊗ Sᵈ⁻ᵃ⁻¹ on 2p + 1 directions, for the order a and the wedge p. The wedge 0 stands for
/// the catalecticant.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Family {
    wedge: u32,
    order: u32,
}

/// A row: its directions as bits, and its monomial.
pub type Label = (u32, Owned);

impl Family {
    /// The form itself, and its first derivatives.
    pub const FORM: Self = Self { wedge: 0, order: 0 };
    pub const FIRST: Self = Self { wedge: 0, order: 1 };

    /// The one nearest to the middle that this much work can write down.
    pub fn catalecticant(target: Target, units: f64) -> Self {
        let families = (1..=target.form().degree / 2).rev().map(|order| Self { wedge: 0, order });
        families.into_iter().find(|family| 4.0 * LOOKUP * family.cells(target) <= units).unwrap_or(Self::FIRST)
    }

    pub fn koszul(degree: u32, wedge: u32) -> Self {
        Self { wedge, order: (degree - 1) / 2 }
    }

    fn direction_count(self) -> usize {
        if self.wedge == 0 { 0 } else { 2 * self.wedge as usize + 1 }
    }

    fn rho(self) -> usize {
        count(self.wedge as usize + 1, self.wedge).round() as usize
    }

    /// The most that it can show.
    pub fn reach(self, target: Target) -> f64 {
        let ratio = f64::from(2 * self.wedge + 1) / f64::from(self.wedge + 1);
        if self.direction_count() > target.n() { 0.0 } else { (count(target.n(), self.order) * ratio).ceil() }
    }

    /// About the number of nonzero entries in the derivatives of its order.
    fn cells(self, target: Target) -> f64 {
        let (form, n) = (target.form(), target.n());
        let of_term = |monomial: &[(u32, u32)]| {
            count(monomial.len(), self.order).min(monomial.iter().map(|power| f64::from(power.1 + 1)).product())
        };
        form.terms.monomials().map(of_term).sum::<f64>().min(count(n, self.order) * count(n, form.degree - self.order))
    }

    fn directions(self, n: usize) -> Vec<Vec<i32>> {
        let mut random = Random::new(1);
        (0..self.direction_count()).map(|_| random.integers(n, 99)).collect()
    }

    /// Independent rows, from `among` if that is given. Past the work limit it returns those so far.
    pub fn independent_rows(self, target: Target, place: &PrimePlace, among: Option<Vec<Label>>) -> Option<Vec<Label>> {
        let (ring, directions) = (place.prime_field(), self.directions(target.n()));
        let (width, m) = (target.n().min(target.form().degree as usize) as f64, directions.len());
        let entries = self.cells(target) * if m == 0 { 1.0 } else { width * (1.0 + m as f64 / 8.0) };
        target.work.hold("a flattening", 100.0 * entries).ok().and(target.pay(LOOKUP * entries))?;

        // For each monomial α, the moments of α∘f, or of each (α·uⱼ)∘f. The columns are in the verifier's order.
        let mut images = BTreeMap::<Owned, BTreeMap<Owned, smallvec::SmallVec<[u64; 3]>>>::new();
        for (monomial, x) in moments(place, target.form())? {
            divisors(&monomial, self.order, |operator, rest| {
                let image = images.entry(operator.clone()).or_default();
                if m == 0 {
                    return drop(image.insert(rest.clone(), [x][..].into()));
                }
                divisors(rest, 1, |variable, rest| {
                    let sums = image.entry(rest.clone()).or_insert_with(|| smallvec::smallvec![0; m]);
                    for (sum, direction) in sums.iter_mut().zip(&directions) {
                        ring.add_mul(sum, &x, &ring.int(direction[variable[0].0 as usize].into()));
                    }
                });
            });
        }
        let columns = Vec::from_iter(BTreeSet::from_iter(images.values().flat_map(BTreeMap::keys)));
        let (among, mut sieve, mut found) = (among.map(BTreeSet::from_iter), Sieve::new(), Vec::new());
        for (monomial, image) in &images {
            let numbers = Vec::from_iter(image.keys().map(|key| columns.partition_point(|it| *it < key) as u64));
            for set in (0..1u32 << m).filter(|set| set.count_ones() == self.wedge) {
                if among.as_ref().is_some_and(|among| !among.contains(&(set, monomial.clone()))) {
                    continue;
                }
                let mut row = Vec::new();
                for (number, sums) in numbers.iter().zip(image.values()) {
                    for (j, x) in sums.iter().enumerate().filter(|(j, x)| set >> j & 1 == 0 && **x != 0) {
                        let x = if (set % (1 << j)).count_ones() % 2 == 0 { *x } else { ring.neg(x) };
                        row.push((number << 16 | u64::from(set | 1 << j), x));
                    }
                }
                let Some(row) = sieve.reduce(target, ring, row) else { return Some(found) };
                if !row.is_empty() {
                    sieve.keep(ring, &row)?;
                    found.push((set, monomial.clone()));
                }
            }
        }
        Some(found)
    }

    /// The bound, and the fewest of the rows that show it.
    pub fn encode(self, n: usize, mut rows: Vec<Label>, places: &[PrimePlace]) -> (usize, Minor) {
        let bound = rows.len().div_ceil(self.rho());
        rows.truncate(bound.saturating_sub(1) * self.rho() + 1);
        let terms = |u: Vec<i32>| u.into_iter().zip(0..).map(|(x, i)| (x.to_string(), vec![(i, 1)])).collect();
        let (directions, rows) =
            (self.directions(n).into_iter().map(terms), rows.into_iter().map(|(set, it)| (set, it.to_vec())));
        (bound, Minor::new(self.order, directions.collect(), self.wedge, rows.collect(), places::encode(places)))
    }
}
