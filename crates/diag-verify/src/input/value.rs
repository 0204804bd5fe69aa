//! A polynomial whose powers of linear forms are expanded only when its terms are needed.
//!
//! A typed sum of powers is then expanded by one walk, and not by one for each power.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use diag_check::internal::{Error, Result};

use crate::arithmetic::matrix::ENTRY_BYTES;
use crate::arithmetic::number::{Number, ONE, Ring};
use crate::arithmetic::polynomial::{Polynomial, Power};
use crate::meter::Lease;

/// The first expansion that failed. Not every caller can pass that on, so the end of an evaluation looks here.
pub(super) type Failure = Rc<OnceCell<Box<Error>>>;

pub(super) struct Value {
    terms: Polynomial,
    deferred: Option<Box<Deferred>>,
}

struct Deferred {
    ring: Rc<Ring>,
    failure: Failure,
    /// By their exponent.
    powers: BTreeMap<u32, Vec<Power>>,
    /// The terms and the powers together.
    whole: OnceCell<Result<Polynomial>>,
    memory: Lease,
}

impl From<Polynomial> for Value {
    fn from(terms: Polynomial) -> Self {
        Self { terms, deferred: None }
    }
}

impl Value {
    pub(super) fn power(ring: &Rc<Ring>, failure: &Failure, base: &Polynomial, exponent: u64) -> Result<Self> {
        let (Some(linear), Ok(exponent @ 2..)) = (base.linear().filter(|it| it.len() > 1), exponent.try_into()) else {
            return base.pow(ring, exponent).map(Self::from);
        };
        base.estimate_power(ring, u64::from(exponent))?;
        let mut value = Self::from(Polynomial::zero(ring)?);
        value.defer(ring, failure, exponent, (ONE, linear)).map(|()| value)
    }

    /// The ring must be the latest, since it holds the numbers of all earlier ones.
    fn defer(&mut self, ring: &Rc<Ring>, failure: &Failure, exponent: u32, power: Power) -> Result {
        let ((powers, whole), memory) = (Default::default(), ring.meter.lease([0])?);
        let new = || Box::new(Deferred { ring: Rc::clone(ring), failure: Rc::clone(failure), powers, whole, memory });
        let deferred = self.deferred.get_or_insert_with(new);
        ring.meter.charge([20, power.1.len()])?;
        deferred.memory.grow([2, ENTRY_BYTES, power.1.len()])?;
        deferred.powers.entry(exponent).or_default().push(power);
        deferred.ring = Rc::clone(ring);
        Ok(())
    }

    /// The number of terms and powers that it is stored as.
    pub(super) fn len(&self) -> usize {
        self.deferred
            .iter()
            .flat_map(|it| it.powers.values())
            .map(Vec::len)
            .fold(self.terms.len(), usize::saturating_add)
    }

    /// The number that it is, if that shows without an expansion.
    pub(super) fn plain_number(&self) -> Option<&Number> {
        self.terms.number().filter(|_| self.deferred.is_none())
    }

    pub(super) fn add_multiple(&mut self, ring: &Rc<Ring>, other: &Self, factor: &Number) -> Result {
        if let Some(own) = &mut self.deferred {
            (own.ring, own.whole) = (Rc::clone(ring), OnceCell::new());
        }
        self.terms.add_multiple(ring, &other.terms, &[], factor)?;
        let Some(Deferred { powers, failure, .. }) = other.deferred.as_deref() else { return Ok(()) };
        for (exponent, (weight, linear)) in powers.iter().flat_map(|(e, own)| own.iter().map(move |it| (*e, it))) {
            self.defer(ring, failure, exponent, (ring.mul(weight, factor)?, linear.clone()))?;
        }
        Ok(())
    }

    pub(super) fn expanded(&self) -> Result<&Polynomial> {
        let Some(deferred) = &self.deferred else { return Ok(&self.terms) };
        let whole = deferred.whole.get_or_init(|| {
            let copy = Polynomial::zero(&deferred.ring)
                .and_then(|mut copy| copy.add_multiple(&deferred.ring, &self.terms, &[], &ONE).map(|()| copy));
            copy.and_then(|copy| deferred.added_to(copy))
        });
        whole.as_ref().map_err(|error| deferred.failure.get_or_init(|| error.clone()).clone())
    }

    pub(super) fn into_expanded(self) -> Result<Polynomial> {
        let Some(mut deferred) = self.deferred else { return Ok(self.terms) };
        deferred.whole.take().unwrap_or_else(|| deferred.added_to(self.terms))
    }
}

impl Deferred {
    fn added_to(&self, mut sum: Polynomial) -> Result<Polynomial> {
        self.powers
            .iter()
            .try_for_each(|(exponent, powers)| sum.add_powers(&self.ring, powers, *exponent))
            .map(|()| sum)
    }
}
