//! How a check fails.

use std::fmt::{self, Display};

/// Why a certificate was not verified.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    /// Whether the certificate is wrong, or only too large.
    pub kind: Kind,
    /// The check that failed, named as in `docs/format.md`.
    pub check: &'static str,
    /// What failed, and where. It is safe to print.
    pub cause: String,
}

/// The ways to fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A value has the wrong shape. That fails the check `form`, whichever check reads the value.
    Shape,
    /// A condition of a check is false.
    Wrong,
    /// The certificate is past a limit or has a newer version. It may well be right.
    Limit,
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "check `{}` does not pass: {}", self.check, self.cause)
    }
}

impl std::error::Error for Error {}

/// The error is boxed, because every operation on numbers can return one.
pub type Result<T = (), E = Box<Error>> = std::result::Result<T, E>;

/// An error that does not have its check's name yet.
#[cold]
pub fn fault(kind: Kind, cause: fmt::Arguments<'_>) -> Box<Error> {
    Box::new(Error { kind, check: "", cause: cause.to_string() })
}

/// An `Err` of the given kind.
#[doc(hidden)]
#[macro_export]
macro_rules! fail {
    ($kind:ident, $($cause:tt)+) => { Err($crate::internal::fault($crate::Kind::$kind, format_args!($($cause)+))) };
}

/// `Ok` if the condition holds, and else an `Err`. Its kind is `Wrong` unless another is given.
#[doc(hidden)]
#[macro_export]
macro_rules! ensure {
    ($kind:ident: $condition:expr, $($cause:tt)+) => { if $condition { Ok(()) } else { fail!($kind, $($cause)+) } };
    ($condition:expr, $($cause:tt)+) => { ensure!(Wrong: $condition, $($cause)+) };
}

/// Names the check that gave a result.
pub fn in_check<T>(name: &'static str, result: Result<T>) -> Result<T> {
    result.map_err(|error| Box::new(Error { check: if error.kind == Kind::Shape { "form" } else { name }, ..*error }))
}

/// Names the place in the certificate that gave a result.
pub fn within<T>(place: impl Display, result: Result<T>) -> Result<T> {
    result.map_err(|error| fault(error.kind, format_args!("{place}: {}", error.cause)))
}

/// Runs a check on each item, and names the one that fails.
pub fn each<I: IntoIterator, T>(noun: &str, items: I, mut check: impl FnMut(I::Item) -> Result<T>) -> Result<Vec<T>> {
    items.into_iter().enumerate().map(|(i, item)| within(format_args!("{noun} {i}"), check(item))).collect()
}

/// Like [`each`], for a check that returns nothing.
pub fn all<I: IntoIterator>(noun: &str, items: I, check: impl FnMut(I::Item) -> Result) -> Result {
    each(noun, items, check).map(drop)
}

/// Indexing that cannot panic.
#[inline]
pub fn at<T>(items: &[T], index: usize) -> Result<&T> {
    items.get(index).map_or_else(|| fail!(Shape, "the index {index} is out of range"), Ok)
}

/// Like [`at`], for writing.
#[inline]
pub fn at_mut<T>(items: &mut [T], index: usize) -> Result<&mut T> {
    items.get_mut(index).map_or_else(|| fail!(Shape, "the index {index} is out of range"), Ok)
}

/// Converts a count or an index. One that does not fit is then out of range or past a limit.
pub fn size(value: impl TryInto<usize>) -> usize {
    value.try_into().unwrap_or(usize::MAX)
}
