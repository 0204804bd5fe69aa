//! Runs a job on other threads, so that the caller's can give up the GIL and still answer Ctrl-C.
//!
//! Each running job has a pool to itself. In a shared one, a long job would hold up a short one, and rayon's global
//! pool would hang in a child process, since `fork` leaves its threads behind.

use std::any::Any;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};
use std::time::Duration;

use diag_solve::Watcher;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::failure::Failure;

/// The time between two looks for a signal.
const PATIENCE: Duration = Duration::from_millis(50);
/// As much as a program's main thread has.
const STACK_BYTES: usize = 8 << 20;
const MOST_IDLE: usize = 4;

/// Pools that wait for a job, each with the process that its threads are in.
static IDLE: Mutex<Vec<(u32, ThreadPool)>> = Mutex::new(Vec::new());

/// It takes the GIL, which `fork` holds too, so that no child inherits the lock.
fn idle(_: Python) -> MutexGuard<'static, Vec<(u32, ThreadPool)>> {
    IDLE.lock().unwrap_or_else(PoisonError::into_inner)
}

fn take_pool(py: Python) -> Result<ThreadPool, Failure> {
    while let Some((process, pool)) = idle(py).pop() {
        if process == std::process::id() {
            return Ok(pool);
        }
        // Dropping it would signal threads that are not there.
        std::mem::forget(pool);
    }
    let builder = ThreadPoolBuilder::new().stack_size(STACK_BYTES).thread_name(|_| "diag-certify".into());
    builder.build().map_err(|error| Failure::Limit(format!("cannot start a thread: {error}")))
}

/// Is set when nobody waits for the job any longer.
#[derive(Clone, Default)]
pub struct Cancel(pub Arc<AtomicBool>);

impl Cancel {
    pub fn watcher(&self) -> Option<Watcher> {
        let flag = Arc::clone(&self.0);
        Some(Watcher::new(move |_| match flag.load(Ordering::Relaxed) {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }))
    }
}

/// A signal ends the wait at once, and the job at its next look at [`Cancel`].
pub fn run<T: Send + 'static>(
    py: Python,
    job: impl FnOnce(&Cancel) -> Result<T, Failure> + Send + 'static,
) -> PyResult<T> {
    let (pool, cancel) = (take_pool(py)?, Cancel::default());
    let ((sender, mut receiver), seen) = (mpsc::channel(), cancel.clone());
    pool.spawn(move || {
        let outcome = catch_unwind(AssertUnwindSafe(|| job(&seen))).unwrap_or_else(|panic| Err(bug(&*panic)));
        // After a signal there is no receiver.
        let _ = sender.send(outcome);
    });
    loop {
        let waiting = &mut receiver;
        if let Ok(outcome) = py.detach(move || waiting.recv_timeout(PATIENCE)) {
            let mut idle = idle(py);
            if idle.len() < MOST_IDLE {
                idle.push((std::process::id(), pool));
            }
            drop(idle);
            return Ok(outcome?);
        }
        py.check_signals().inspect_err(|_| cancel.0.store(true, Ordering::Relaxed))?;
    }
}

fn bug(panic: &(dyn Any + Send)) -> Failure {
    let message = panic.downcast_ref::<&str>().copied().or(panic.downcast_ref::<String>().map(String::as_str));
    Failure::Bug(message.unwrap_or("a panic").to_owned())
}
