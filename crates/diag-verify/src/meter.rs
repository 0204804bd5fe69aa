//! Counts work and memory, so that a certificate is declined before it exhausts either.

use std::cell::Cell;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use diag_check::internal::Result;
use diag_format::limits::WORK;

use crate::Options;

/// What every refusal of the meter says.
pub(crate) const WOULD_PASS: &str = "would pass the limit of";

/// The work that any certificate may take: about a second.
const BASE_WORK: u64 = 1_000_000_000;
/// An honest certificate spells out its form and its witnesses, so a short one is never much work.
const WORK_PER_BYTE: u64 = 100_000;
/// With the allocator's overhead, this stays below a cap of 1 GB.
const BASE_MEMORY: u64 = 400_000_000;
const MEMORY_PER_BYTE: u64 = 64;
/// The work between two looks at whether the job is cancelled: some milliseconds.
const STRIDE: u64 = 10_000_000;

/// One unit of work is about one multiplication of machine words. Amounts are given as factors, whose
/// product saturates.
#[derive(Debug)]
pub(crate) struct Meter {
    spent: Cell<u64>,
    work_limit: Cell<u64>,
    max_work: u64,
    /// Below this total there is nothing to look at. It is never above the work limit.
    next_look: Cell<u64>,
    cancel: Option<Arc<AtomicBool>>,
    held: Cell<u64>,
    memory_limit: u64,
}

#[inline]
fn product<const N: usize>(factors: [usize; N]) -> u64 {
    let factors = factors.map(|factor| u64::try_from(factor).unwrap_or(u64::MAX));
    factors.into_iter().fold(1, u64::saturating_mul)
}

impl Meter {
    /// A meter whose limits grow with the length of the certificate's binary encoding.
    pub(crate) fn new(options: &Options, length: usize) -> Rc<Self> {
        let (bytes, max_work) = (product([length]), options.max_work);
        let for_size = BASE_WORK.saturating_add(bytes.saturating_mul(WORK_PER_BYTE));
        let memory = BASE_MEMORY.saturating_add(bytes.saturating_mul(MEMORY_PER_BYTE));
        Rc::new(Self {
            spent: Cell::new(0),
            work_limit: Cell::new(if max_work > WORK { max_work } else { max_work.min(for_size) }),
            max_work,
            next_look: Cell::new(0),
            cancel: options.cancel.clone(),
            held: Cell::new(0),
            memory_limit: memory.saturating_mul(max_work.div_ceil(WORK).max(1)),
        })
    }

    #[cfg(test)]
    pub(crate) fn unlimited() -> Rc<Self> {
        Self::new(&Options { max_work: u64::MAX, ..Options::default() }, 0)
    }

    /// Runs work that the certificate's size does not bound, such as expanding an input.
    pub(crate) fn apart<T>(&self, work: impl FnOnce() -> T) -> T {
        let (limit, before) = (self.work_limit.replace(self.max_work), self.spent.get());
        let result = work();
        let raised = limit.saturating_add(self.spent.get().saturating_sub(before));
        self.work_limit.set(raised.min(self.max_work));
        self.next_look.set(0);
        result
    }

    /// Declines if this much more work would pass the limit.
    #[inline]
    pub(crate) fn foresee<const N: usize>(&self, factors: [usize; N]) -> Result<u64> {
        let total = self.spent.get().saturating_add(product(factors));
        if total >= self.next_look.get() { self.look(total) } else { Ok(total) }
    }

    #[cold]
    fn look(&self, total: u64) -> Result<u64> {
        ensure!(Limit: self.cancel.as_ref().is_none_or(|flag| !flag.load(Ordering::Relaxed)), "cancelled")?;
        let limit = self.work_limit.get();
        if total < limit {
            self.next_look.set(self.spent.get().saturating_add(STRIDE).min(limit));
            return Ok(total);
        }
        ensure!(Limit: limit == self.max_work, "the work {WOULD_PASS} {limit} units, which holds for a \
            certificate of this size until the work limit is above {WORK}")?;
        fail!(Limit, "the work {WOULD_PASS} {limit} units")
    }

    /// Pays for work that is about to be done.
    #[inline]
    pub(crate) fn charge<const N: usize>(&self, factors: [usize; N]) -> Result {
        self.foresee(factors).map(|total| self.spent.set(total))
    }

    /// Declines if this many more bytes would pass the limit. Returns the total.
    #[inline]
    pub(crate) fn has_room<const N: usize>(&self, factors: [usize; N]) -> Result<u64> {
        let (held, limit) = (self.held.get().saturating_add(product(factors)), self.memory_limit);
        ensure!(Limit: held < limit, "the memory {WOULD_PASS} {limit} bytes").map(|()| held)
    }

    /// Reserves bytes for good.
    pub(crate) fn keep<const N: usize>(self: &Rc<Self>, factors: [usize; N]) -> Result {
        self.lease(factors).map(|mut lease| lease.bytes = 0)
    }

    /// Reserves bytes until the lease is dropped.
    pub(crate) fn lease<const N: usize>(self: &Rc<Self>, factors: [usize; N]) -> Result<Lease> {
        let mut lease = Lease { meter: Rc::clone(self), bytes: 0 };
        lease.grow(factors).map(|()| lease)
    }
}

/// Memory in use.
#[derive(Debug)]
pub(crate) struct Lease {
    meter: Rc<Meter>,
    bytes: u64,
}

impl Lease {
    pub(crate) fn grow<const N: usize>(&mut self, factors: [usize; N]) -> Result {
        self.meter.held.set(self.meter.has_room(factors)?);
        self.bytes = self.bytes.saturating_add(product(factors));
        Ok(())
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        self.meter.held.set(self.meter.held.get().saturating_sub(self.bytes));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_limit_holds_to_the_unit_after_work_apart() {
        let meter = Meter::new(&Options::default(), 0);
        meter.spent.set(BASE_WORK - 10);
        assert!(meter.apart(|| meter.foresee([20])).is_ok());
        assert!(meter.foresee([10]).is_err() && meter.foresee([9]).is_ok());
    }
}
