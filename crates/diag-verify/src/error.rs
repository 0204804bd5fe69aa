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

/// A failure inside a check, before it is given the check's name. Boxed, because every operation can return one.
#[derive(Debug)]
pub(crate) struct Fault(pub(crate) Box<(Kind, String)>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A value has the wrong shape. That fails the check `form`, whichever check reads the value.
    Shape,
    /// A condition of the running check is false.
    Wrong,
    /// A limit is reached.
    Limit,
}

pub(crate) type Result<T = (), E = Fault> = std::result::Result<T, E>;

impl Fault {
    #[cold]
    pub(crate) fn new(kind: Kind, cause: fmt::Arguments<'_>) -> Self {
        Self(Box::new((kind, cause.to_string())))
    }

    pub(crate) fn in_check(self, check: &'static str) -> Error {
        match *self.0 {
            (Kind::Limit, cause) => Error::Declined(format!("in check `{check}`: {cause}")),
            (Kind::Shape, cause) => Error::Rejected { check: "form", cause },
            (Kind::Wrong, cause) => Error::Rejected { check, cause },
        }
    }
}

/// Returns a fault of the given kind.
macro_rules! fail {
    ($kind:ident, $($cause:tt)+) => {
        return Err($crate::error::Fault::new($crate::error::Kind::$kind, format_args!($($cause)+)))
    };
}

/// Returns a fault unless the condition holds. Its kind is `Wrong` unless another is given.
macro_rules! ensure {
    ($kind:ident: $condition:expr, $($cause:tt)+) => {
        if !$condition {
            fail!($kind, $($cause)+);
        }
    };
    ($condition:expr, $($cause:tt)+) => { ensure!(Wrong: $condition, $($cause)+) };
}

/// Says where a fault was found.
pub(crate) trait Within {
    fn within(self, place: impl fmt::Display) -> Self;
    fn within_item(self, noun: &str, index: usize) -> Self;
}

impl<T> Within for Result<T> {
    fn within(self, place: impl fmt::Display) -> Self {
        self.map_err(|fault| Fault::new(fault.0.0, format_args!("{place}: {}", fault.0.1)))
    }

    fn within_item(self, noun: &str, index: usize) -> Self {
        self.within(format_args!("{noun} {index}"))
    }
}

/// Indexing that cannot panic.
#[inline]
pub(crate) fn at<T>(items: &[T], index: usize) -> Result<&T> {
    let Some(item) = items.get(index) else { fail!(Shape, "the index {index} is out of range") };
    Ok(item)
}

/// Like [`at`], for writing.
#[inline]
pub(crate) fn at_mut<T>(items: &mut [T], index: usize) -> Result<&mut T> {
    let Some(item) = items.get_mut(index) else { fail!(Shape, "the index {index} is out of range") };
    Ok(item)
}

/// Converts a count or an index. One that does not fit is then out of range or past a limit.
#[inline]
pub(crate) fn size(value: impl TryInto<usize>) -> usize {
    value.try_into().unwrap_or(usize::MAX)
}
