//! The work limit, and the time that each step takes.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use rayon::prelude::*;

use crate::Error;

/// A structure may take one byte for this many units of the limit: 500 MB by default.
const WORK_PER_BYTE: f64 = 400.0;

/// Below this estimate, waking a second thread costs more than it saves.
const PARALLEL_WORK: f64 = 200_000.0;

/// What an exact operation costs beyond its word products: allocation and normalization.
pub const EXACT_OPERATION: f64 = 100.0;

/// The cost of multiplying integers with these numbers of bits, in word products.
pub fn product_cost(a: f64, b: f64) -> f64 {
    let (short, long) = (a.min(b) / 64.0 + 1.0, a.max(b) / 64.0 + 1.0);
    // Fast multiplication keeps the cost for each word of the longer operand bounded.
    EXACT_OPERATION + long * short.min(400.0)
}

/// Counts estimated work before it is done. Estimates are floats so that they cannot overflow.
pub struct Work {
    limit: u64,
    spent: AtomicU64,
    timings: Mutex<Vec<(&'static str, Duration)>>,
}

impl Work {
    pub fn new(limit: u64) -> Self {
        Self { limit, spent: AtomicU64::new(0), timings: Mutex::default() }
    }

    /// Books work, or refuses it.
    pub fn charge(&self, what: &str, units: f64) -> Result<(), Error> {
        let add = |spent: u64| Some(spent.saturating_add(units as u64));
        let before = self.spent.fetch_update(Ordering::Relaxed, Ordering::Relaxed, add).unwrap_or(u64::MAX);
        self.allow(what, "time", before as f64 + units)
    }

    /// Refuses at once what would pass the limit bit by bit, without booking it.
    pub fn allow_more(&self, what: &str, units: f64) -> Result<(), Error> {
        self.allow(what, "time", self.spent.load(Ordering::Relaxed) as f64 + units)
    }

    /// Refuses a structure that is too large.
    pub fn hold(&self, what: &str, bytes: f64) -> Result<(), Error> {
        self.allow(what, "memory", bytes * WORK_PER_BYTE)
    }

    fn allow(&self, what: &str, resource: &str, units: f64) -> Result<(), Error> {
        if units <= self.limit as f64 {
            return Ok(());
        }
        let limit = self.limit as f64;
        let needed = if units.is_finite() { format!("about {units:.1e}") } else { "more than 1e308".into() };
        Err(Error::Limit(format!(
            "{what} needs {resource} past the work limit ({needed} units against {limit:.1e}); --max-work raises the limit"
        )))
    }

    /// Runs a step and adds its time to the step's total.
    pub fn time<T>(&self, step: &'static str, run: impl FnOnce() -> T) -> T {
        let start = Instant::now();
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

/// Maps in order, on all cores if the estimate for the whole is large enough.
pub fn map<T: Sync, U: Send>(items: &[T], estimate: f64, each: impl Fn(&T) -> U + Sync + Send) -> Vec<U> {
    if items.len() > 1 && estimate > PARALLEL_WORK {
        items.par_iter().map(each).collect()
    } else {
        items.iter().map(each).collect()
    }
}

/// Runs two jobs, side by side if the estimate for both is large enough.
pub fn join<A: Send, B: Send>(estimate: f64, a: impl FnOnce() -> A + Send, b: impl FnOnce() -> B + Send) -> (A, B) {
    if estimate > PARALLEL_WORK { rayon::join(a, b) } else { (a(), b()) }
}
