//! Witnesses that a form needs many powers. They are found at the places at which the verifier checks them.

mod flattening;
mod kernel;
mod operators;
mod sparse;

use diag_format::v2::{Kernel, Minor};

pub use self::flattening::Family;
pub use self::operators::Operators;
pub use self::sparse::moments;
use super::Target;
use crate::Error;
use crate::field::places::PrimePlace;
use crate::field::residues::Residues;

/// A rank rarely drops modulo a prime this large.
const FIRST_PRIME: u32 = 1 << 31;

pub struct Lower<'a> {
    target: Target<'a>,
    places: Vec<PrimePlace>,
}

/// Places at which no coefficient is 0 or infinite.
pub fn places(target: Target) -> Option<Vec<PrimePlace>> {
    let suits =
        |place: &PrimePlace| place.reduce(&target.form().terms.coefficients).is_some_and(|all| !all.contains(&0));
    target.tower.places(FIRST_PRIME).find(|places| places.iter().all(suits))
}

impl<'a> Lower<'a> {
    pub fn new(target: Target<'a>) -> Result<Self, Error> {
        Ok(Self { target, places: places(target).ok_or(Error::GaveUp("finding a place of the base field"))? })
    }

    fn attempt<T>(&self, units: f64, method: impl FnOnce(Target) -> Option<T>) -> Result<Option<T>, Error> {
        self.target.work.time("lower bound", || self.target.attempt(units, method))
    }

    /// As many independent rows as this much work finds, and their bound.
    pub fn minor(&self, units: f64, family: Family) -> Result<(usize, Minor), Error> {
        let mut rows = None;
        for place in &self.places {
            rows =
                Some(self.attempt(units, |target| family.independent_rows(target, place, rows))?.unwrap_or_default());
        }
        Ok(family.encode(self.target.n(), rows.unwrap_or_default(), &self.places))
    }

    /// The operators with the best bound that this much work finds. It starts with `first`, and stops at `enough`.
    pub fn best_operators(
        &self,
        units: f64,
        first: Option<Operators>,
        enough: usize,
    ) -> Result<Option<(usize, Operators)>, Error> {
        self.attempt(units, |target| operators::best(target, &self.places[0], first, enough))
    }

    /// The witness for these operators and its bound, if that is at least `wanted`.
    pub fn kernel(&self, units: f64, operators: &Operators, wanted: usize) -> Result<Option<(usize, Kernel)>, Error> {
        self.attempt(units, |target| kernel::prove(target, &self.places, operators, wanted))
    }
}
