//! The work limit, the watcher and the clock.

mod threads;
mod watch;

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

pub use threads::{join, map, map_into, map_range};
pub use watch::{Progress, Watcher};

use crate::error::{Error, PAST_THE_WORK_LIMIT};

/// A structure may take one byte for this many units of the limit: 500 MB by default.
const WORK_PER_BYTE: f64 = 400.0;

/// The system is not asked about a smaller structure.
const SMALL_BYTES: u64 = 32 << 20;

/// What an exact operation costs beyond its word products: allocation and normalization.
pub const EXACT_OPERATION: f64 = 100.0;

/// In a browser, asking for the time traps.
const HAS_CLOCK: bool = !cfg!(all(target_family = "wasm", target_os = "unknown"));

/// The cost of multiplying integers with these numbers of bits, in word products.
pub fn product_cost(a: f64, b: f64) -> f64 {
    let (short, long) = (a.min(b) / 64.0 + 1.0, a.max(b) / 64.0 + 1.0);
    // Fast multiplication keeps the cost for each word of the longer operand bounded.
    EXACT_OPERATION + long * short.min(400.0)
}

/// A product of sizes, for an estimate. It may be too large for a `usize`.
pub fn product<const N: usize>(sizes: [usize; N]) -> f64 {
    sizes.iter().map(|&size| size as f64).product()
}

/// Counts estimated work before it is done. Estimates are floats so that they cannot overflow.
pub struct Work {
    limit: u64,
    /// The limit that sets the most memory. A part of a job keeps that of the whole.
    memory_limit: u64,
    spent: AtomicU64,
    /// The most bytes that the system has granted at once.
    granted: AtomicU64,
    watcher: Option<Watcher>,
    is_cancelled: AtomicBool,
    timings: Mutex<Vec<(&'static str, Duration)>>,
}

impl Work {
    pub fn new(limit: u64) -> Self {
        Self::watched(limit, None)
    }

    pub fn watched(limit: u64, watcher: Option<Watcher>) -> Self {
        let (spent, granted, is_cancelled, timings) = Default::default();
        Self { limit, memory_limit: limit, spent, granted, watcher, is_cancelled, timings }
    }

    /// Runs a job that may be given up, with a limit of its own. It books nothing here, so that what comes later does
    /// not depend on how far the threads of a failed job came.
    pub fn attempt<T>(&self, units: f64, job: impl FnOnce(&Work) -> Result<T, Error>) -> Result<Option<T>, Error> {
        let part = Self { memory_limit: self.memory_limit, ..Self::watched(units as u64, self.watcher.clone()) };
        let result = job(&part);
        if part.is_cancelled.into_inner() {
            self.is_cancelled.store(true, Ordering::Relaxed);
            return Err(Error::Cancelled);
        }
        result
            .map(Some)
            .or_else(|error| if matches!(error, Error::Limit(_) | Error::GaveUp(_)) { Ok(None) } else { Err(error) })
    }

    /// The share of the limit that is booked.
    pub fn share_spent(&self) -> f64 {
        self.spent.load(Ordering::Relaxed) as f64 / self.limit as f64
    }

    pub fn limit(&self) -> f64 {
        self.limit as f64
    }

    /// Books work, or refuses it.
    pub fn charge(&self, what: &str, units: f64) -> Result<(), Error> {
        let add = |spent: u64| Some(spent.saturating_add(units as u64));
        let before = self.spent.fetch_update(Ordering::Relaxed, Ordering::Relaxed, add).unwrap_or(u64::MAX);
        self.allow(what, "time", before as f64 + units, self.limit)
    }

    /// Refuses at once what would pass the limit bit by bit, without booking it.
    pub fn allow_more(&self, what: &str, units: f64) -> Result<(), Error> {
        self.allow(what, "time", self.spent.load(Ordering::Relaxed) as f64 + units, self.limit)
    }

    /// Refuses a structure that is too large.
    pub fn hold(&self, what: &str, bytes: f64) -> Result<(), Error> {
        self.allow(what, "memory", bytes * WORK_PER_BYTE, self.memory_limit)?;
        // So the size of whatever is held fits a `usize`, also one of 32 bits.
        if bytes > isize::MAX as f64 || !self.has_room(bytes as u64) {
            let megabytes = bytes / 1e6;
            return Err(Error::Limit(format!("{what} needs about {megabytes:.0} MB of memory, more than is left")));
        }
        Ok(())
    }

    /// Whether the system would grant this much. It is asked again only for a quarter more than it has granted.
    fn has_room(&self, bytes: u64) -> bool {
        // In a browser, memory that was once granted is never given back.
        if cfg!(target_family = "wasm") || bytes < SMALL_BYTES.max(self.granted.load(Ordering::Relaxed) / 4 * 5) {
            return true;
        }
        let mut probe = Vec::<u8>::new();
        let is_granted = probe.try_reserve_exact(bytes as usize).is_ok();
        std::hint::black_box(&probe);
        self.granted.fetch_max(if is_granted { bytes } else { 0 }, Ordering::Relaxed);
        is_granted
    }

    /// Tells the watcher what goes on. Once it has cancelled, every call fails.
    pub fn report(&self, step: &str) -> Result<(), Error> {
        let Some(watcher) = &self.watcher else { return Ok(()) };
        let progress = Progress { step, work: self.spent.load(Ordering::Relaxed) };
        if self.is_cancelled.load(Ordering::Relaxed) || watcher.see(&progress) == ControlFlow::Break(()) {
            self.is_cancelled.store(true, Ordering::Relaxed);
            return Err(Error::Cancelled);
        }
        Ok(())
    }

    /// As [`map`], for work that is booked at once and can take long. The watcher is asked before each item.
    pub fn map_watched<T: Sync, U: Send>(
        &self,
        step: &str,
        items: &[T],
        estimate: f64,
        each: impl Fn(&T) -> U + Sync + Send,
    ) -> Result<Vec<U>, Error> {
        map(items, estimate, |item| self.report(step).map(|()| each(item))).into_iter().collect()
    }

    fn allow(&self, what: &str, resource: &str, units: f64, limit: u64) -> Result<(), Error> {
        self.report(what)?;
        let limit = limit as f64;
        if units <= limit {
            return Ok(());
        }
        let needed = if units.is_finite() { format!("about {units:.1e}") } else { "more than 1e308".into() };
        Err(Error::Limit(format!("{what} needs {resource} {PAST_THE_WORK_LIMIT} ({needed} units against {limit:.1e})")))
    }

    /// Runs a step and adds its time to the step's total.
    pub fn time<T>(&self, step: &'static str, run: impl FnOnce() -> T) -> T {
        let Some(start) = HAS_CLOCK.then(Instant::now) else { return run() };
        let result = run();
        let mut timings = self.timings.lock().unwrap_or_else(PoisonError::into_inner);
        match timings.iter_mut().find(|(name, _)| *name == step) {
            Some((_, total)) => *total += start.elapsed(),
            None => timings.push((step, start.elapsed())),
        }
        result
    }

    pub fn into_timings(self) -> Vec<(&'static str, Duration)> {
        self.timings.into_inner().unwrap_or_else(PoisonError::into_inner)
    }
}
