//! Why there is no answer.

/// Why there is no answer. A "no" is an answer, never an error.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An input does not denote a form that this crate can take.
    #[error("{error}")]
    Input {
        /// Which of the inputs.
        index: usize,
        /// The cause, with its place if it has one.
        error: diag_syntax::Error,
    },
    /// The job is past a limit, which the text names.
    #[error("{0}")]
    Limit(String),
    /// Every random choice of primes and points failed in the step named. This says nothing about the form.
    #[error("gave up on {0}: every choice of primes and points failed")]
    GaveUp(&'static str),
    /// An argument is not what the function asks for, such as a malformed certificate.
    #[error("{0}")]
    Argument(String),
    /// The [`Watcher`](crate::Watcher) has cancelled the job.
    #[error("cancelled")]
    Cancelled,
}

/// What each refusal by the work limit says.
pub(crate) const PAST_THE_WORK_LIMIT: &str = "past the work limit";

impl Error {
    /// Whether a larger work limit lifts the limit that was reached.
    pub fn is_work_limit(&self) -> bool {
        matches!(self, Self::Limit(cause) if cause.contains(PAST_THE_WORK_LIMIT))
    }

    /// A refusal by the code that says what inputs mean.
    pub(crate) fn refusal(index: usize, error: diag_syntax::Error) -> Self {
        if error.is_limit() { Self::Limit(error.to_string()) } else { Self::Input { index, error } }
    }

    pub(crate) fn input(index: usize, message: String) -> Self {
        Self::Input { index, error: diag_syntax::Error::new(message) }
    }
}

/// Why one attempt ended without a result.
#[derive(Debug)]
pub(crate) enum Stop {
    /// The primes or points were special, and other ones will do.
    Unlucky,
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

pub(crate) type Attempt<T> = Result<T, Stop>;

/// Turns a failed inversion or confirmation into a retry.
pub(crate) trait OrRetry<T> {
    fn or_retry(self) -> Attempt<T>;
}

impl<T> OrRetry<T> for Option<T> {
    fn or_retry(self) -> Attempt<T> {
        self.ok_or(Stop::Unlucky)
    }
}

impl OrRetry<()> for bool {
    fn or_retry(self) -> Attempt<()> {
        self.then_some(()).or_retry()
    }
}
