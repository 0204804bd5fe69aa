//! The three ways not to be verified.

use std::fmt;

/// Why a certificate was not verified. Every text in it is safe to print.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The certificate is wrong.
    Rejected {
        /// The check that failed, named as in `docs/format.md`.
        check: &'static str,
        /// What failed, and where.
        cause: String,
    },
    /// The certificate is past a limit or has a newer version. It may well be right.
    Declined(String),
    /// One of the inputs is no form, or is past a limit.
    Input {
        /// Its position among the inputs.
        index: usize,
        /// The place and the cause.
        error: diag_syntax::Error,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rejected { check, cause } => write!(f, "check `{check}` fails: {cause}"),
            Self::Declined(cause) => f.write_str(cause),
            Self::Input { error, .. } => error.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

impl From<Box<diag_check::Error>> for Error {
    fn from(error: Box<diag_check::Error>) -> Self {
        let diag_check::Error { kind, check, cause } = *error;
        match kind {
            diag_check::Kind::Limit => Self::Declined(format!("in check `{check}`: {cause}")),
            _ => Self::Rejected { check, cause },
        }
    }
}

impl Error {
    /// Whether a larger [`Options::max_work`](crate::Options::max_work) lifts the limit that was reached.
    pub fn is_work_limit(&self) -> bool {
        matches!(self, Self::Declined(cause) if cause.contains(crate::meter::WOULD_PASS))
    }
}
