//! The derivatives that some operators kill, and those that they move into few monomials.

use std::collections::{BTreeMap, BTreeSet};

use diag_format::v2::Kernel;
use rustc_hash::FxHashMap;

use super::Operators;
use super::sparse::{LOOKUP, Moments, Sieve, moments};
use crate::algebra::Ring;
use crate::field::places::{self, PrimePlace};
use crate::field::residues::Residues;
use crate::field::{Scalar, Scaled};
use crate::form::monomials::{Owned, divisors, times};
use crate::form::{Terms, degree_of};
use crate::modular::lift::lift;
use crate::rank::Target;

/// The columns of a derivative's row, in order: its images outside the few monomials, inside them, itself, its label.
const OUTSIDE: u64 = 0;
const INSIDE: u64 = 1;
const ITSELF: u64 = 2;
const LABEL: u64 = 3;

/// The index of a polynomial, and a monomial.
type Key = (usize, Owned);

/// A combination of derivatives of some polynomials.
type Combination<T> = Vec<(Key, T)>;

pub struct Lists<T> {
    killed: Vec<Combination<T>>,
    moved: Vec<Combination<T>>,
    pub bound: usize,
}

struct Walk<'a, R: Ring> {
    target: Target<'a>,
    ring: &'a R,
    order: u32,
    /// For each monomial, the operators that have it and their coefficients.
    holders: FxHashMap<Owned, Vec<(usize, R::Elem)>>,
}

impl<R: Ring> Walk<'_, R> {
    /// The moments of each q∘h.
    fn images(&self, h: &Moments<R::Elem>) -> Option<BTreeMap<Key, R::Elem>> {
        let (mut images, mut steps) = (BTreeMap::new(), 0.0);
        for (monomial, x) in h.iter().filter(|(monomial, _)| degree_of(monomial) >= u64::from(self.order)) {
            divisors(monomial, self.order, |divisor, rest| {
                steps += LOOKUP;
                for (j, y) in self.holders.get(divisor).into_iter().flatten() {
                    steps += LOOKUP;
                    self.ring.add_mul(images.entry((*j, rest.clone())).or_insert_with(|| self.ring.zero()), x, y);
                }
            });
        }
        images.retain(|_, x| !self.ring.is_zero(x));
        self.target.pay(steps).map(|()| images)
    }

    /// Goes down through a basis of the derivatives of some polynomials. For each degree it visits the combinations
    /// whose rows start in the part `wanted`, and the number of monomials in their images.
    fn descend(
        &self,
        start: Vec<Moments<R::Elem>>,
        is_inside: impl Fn(&Owned) -> bool,
        wanted: u64,
        mut visit: impl FnMut(Vec<Combination<R::Elem>>, usize),
    ) -> Option<()> {
        let mut level = BTreeMap::from_iter(start.into_iter().enumerate().map(|(j, h)| ((j, Owned::new()), h)));
        while !level.is_empty() {
            let (mut sieve, mut keys, mut numbers) = (Sieve::new(), Vec::new(), FxHashMap::default());
            let (mut next, mut found, mut occurring) = (BTreeMap::new(), Vec::new(), BTreeSet::new());
            for (label, h) in level {
                let images = self
                    .images(&h)?
                    .into_iter()
                    .map(|(key, x)| (if is_inside(&key.1) { INSIDE } else { OUTSIDE }, key, x));
                let own = h.iter().map(|(monomial, x)| (ITSELF, (0, monomial.clone()), x.clone()));
                let entries = images.chain(own).chain([(LABEL, label.clone(), self.ring.one())]);
                let mut row = Vec::from_iter(entries.map(|(part, key, x)| {
                    let number = *numbers.entry((part, key.clone())).or_insert(keys.len());
                    keys.extend((number == keys.len()).then_some(key));
                    (part << 32 | number as u64, x)
                }));
                self.target.pay(2.0 * LOOKUP * row.len() as f64)?;
                row.sort_by_key(|entry| entry.0);
                let row = sieve.reduce(self.target, self.ring, row)?;
                if row[0].0 >> 32 == LABEL {
                    continue;
                }
                sieve.keep(self.ring, &row)?;
                if row[0].0 >> 32 == wanted {
                    let part = |part| {
                        row.iter()
                            .filter(move |entry| entry.0 >> 32 == part)
                            .map(|(j, x)| (keys[*j as u32 as usize].clone(), x.clone()))
                    };
                    occurring.extend(part(INSIDE).map(|(key, _)| key.1));
                    found.push(part(LABEL).collect());
                }
                let cost = |(monomial, _): &(Owned, _)| monomial.len() as f64 * (LOOKUP + 30.0 * monomial.len() as f64);
                self.target.pay(h.iter().map(cost).sum())?;
                let mut derivatives = BTreeMap::<_, Vec<_>>::new();
                for (monomial, x) in h.iter().filter(|(monomial, _)| !monomial.is_empty()) {
                    divisors(monomial, 1, |by, rest| {
                        derivatives.entry(by.clone()).or_default().push((rest.clone(), x.clone()))
                    });
                }
                next.extend(derivatives.into_iter().map(|(by, h)| ((label.0, times(&label.1, &by)), h)));
            }
            visit(found, occurring.len());
            level = next;
        }
        Some(())
    }
}

/// The few monomials are those in variables that no operator has.
pub fn lists<R: Residues>(target: Target, ring: &R, Operators { order, list }: &Operators) -> Option<Lists<R::Elem>> {
    let (mut walk, f) =
        (Walk { target, ring, order: *order, holders: FxHashMap::default() }, moments(ring, target.form())?);
    for (j, terms) in list.iter().enumerate() {
        for (monomial, x) in terms.monomials().zip(ring.reduce(&terms.coefficients)?) {
            walk.holders.entry(monomial.into()).or_default().push((j, x));
        }
    }
    let (mut derivatives, mut killed, mut moved) = (vec![Vec::new(); list.len()], Vec::new(), Vec::new());
    walk.images(&f)?.into_iter().for_each(|((j, monomial), x)| derivatives[j].push((monomial, x)));
    walk.descend(derivatives, |_| false, ITSELF, |found, _| killed.extend(found))?;

    let (used, mut size) = (BTreeSet::from_iter(walk.holders.keys().flatten().map(|power| power.0)), killed.len());
    let start = if list.len() > 1 { vec![f] } else { Vec::new() };
    walk.descend(
        start,
        |monomial| monomial.iter().all(|power| !used.contains(&power.0)),
        INSIDE,
        |found, monomials| {
            if found.len() > monomials {
                size += found.len() - monomials;
                moved.extend(found);
            }
        },
    )?;
    Some(Lists { killed, moved, bound: size.div_ceil(*order as usize) })
}

impl<T: Clone> Lists<T> {
    fn rows(&self) -> impl Iterator<Item = &Combination<T>> {
        self.killed.iter().chain(&self.moved)
    }

    fn values(&self) -> Vec<Vec<T>> {
        self.rows().map(|row| row.iter().map(|(_, x)| x.clone()).collect()).collect()
    }
}

/// Lifts the combinations from large primes. They must come down to those at each place, which are independent there.
pub fn prove(target: Target, places: &[PrimePlace], operators: &Operators, wanted: usize) -> Option<(usize, Kernel)> {
    let all = places.iter().map(|place| lists(target, place, operators)).collect::<Option<Vec<_>>>()?;
    let (Lists { killed, bound, .. }, context) = (all.first().filter(|it| it.bound >= wanted)?, target.context());
    let lifted = lift!(context, "a kernel", 1e5, |ring| lists(target, ring, operators).map(|it| it.values())).ok()?;
    let lifted = Scaled::matrix(lifted);
    places.iter().zip(&all).all(|(place, own)| place.reduce_rows(&lifted) == Some(own.values())).then_some(())?;

    let by_index = |(row, values): (&Combination<u64>, Vec<Scalar>)| {
        let mut parts = BTreeMap::<u32, Terms>::new();
        for (((j, monomial), _), x) in row.iter().zip(values) {
            parts.entry(*j as u32).or_default().push(x, monomial.iter().copied());
        }
        Vec::from_iter(parts.into_iter().map(|(j, terms)| (j, terms.tidy(context.field()).encode())))
    };
    let mut rows = Vec::from_iter(all[0].rows().zip(lifted).map(by_index));
    let moved = rows.split_off(killed.len()).into_iter().flatten().map(|(_, terms)| terms).collect();
    let list = operators.list.iter().map(Terms::encode).collect();
    Some((*bound, Kernel::new(operators.order, list, rows, moved, places::encode(places))))
}
