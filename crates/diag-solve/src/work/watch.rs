//! Watching a job, and cancelling it.

use std::fmt;
use std::ops::ControlFlow;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

/// How far a job has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// What is about to be done, in words, such as `inverting the change of variables`.
    pub step: &'a str,
    /// The work booked so far, in the units of the work limit. The total is not known in advance.
    pub work: u64,
}

type Callback = dyn Fn(&Progress) -> ControlFlow<()> + Send + Sync;

/// A function that is called before each piece of work: often, and from any thread.
///
/// Once it returns `Break`, the job ends with [`Error::Cancelled`](crate::Error::Cancelled), unless it has its
/// answer already.
///
/// ```
/// use std::ops::ControlFlow;
///
/// let mut options = diag_solve::Options::default();
/// options.watcher = Some(diag_solve::Watcher::new(|progress| match progress.work {
///     0..1000 => ControlFlow::Continue(()),
///     _ => ControlFlow::Break(()),
/// }));
/// let outcome = diag_solve::certify(&"(x + y + z)^9 + y^9 + z^9".parse()?, &options);
/// assert!(matches!(outcome, Err(diag_solve::Error::Cancelled)));
/// # Ok::<(), diag_solve::Error>(())
/// ```
#[derive(Clone)]
pub struct Watcher(Arc<Callback>);

impl Watcher {
    /// Wraps a function.
    pub fn new(watch: impl Fn(&Progress) -> ControlFlow<()> + Send + Sync + 'static) -> Self {
        Self(Arc::new(watch))
    }

    pub(super) fn see(&self, progress: &Progress) -> ControlFlow<()> {
        self.0(progress)
    }
}

impl fmt::Debug for Watcher {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("Watcher")
    }
}

// `Options` holds one, and callers pass that through `catch_unwind`.
impl UnwindSafe for Watcher {}
impl RefUnwindSafe for Watcher {}
