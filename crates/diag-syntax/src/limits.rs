//! The reader's limits. An input past one of them gets an error for which [`Error::is_limit`] holds.

pub use diag_format::limits::{DEGREE, DIGITS, NAME_BYTES, TERMS, VARIABLES};

use crate::error::Error;

/// The most bytes in one file.
pub const FILE_BYTES: u64 = 2_000_000_000;

/// The most bytes from a pipe.
pub const STREAM_BYTES: u64 = 500_000_000;

/// Compressed data may unpack to this many bytes, or to [`UNPACKED_RATIO`] times its length if that is more.
pub(crate) const UNPACKED_BYTES: u64 = 100_000_000;
pub(crate) const UNPACKED_RATIO: u64 = 50;

/// The deepest nesting of brackets and exponents.
pub const NESTING: usize = 10_000;

pub(crate) fn file_too_large() -> Error {
    Error::limit(format!("the input is larger than the limit of {FILE_BYTES} bytes"))
}

pub(crate) fn nested_too_deep() -> Error {
    Error::limit(format!("brackets and exponents are nested deeper than the limit of {NESTING}"))
}

pub(crate) fn too_many_variables() -> Error {
    Error::limit(format!("there are more variables than the limit of {VARIABLES}"))
}

pub(crate) fn degree_too_high() -> Error {
    Error::limit(format!("the degree is above the limit of {DEGREE}"))
}

pub(crate) fn too_many_terms() -> Error {
    Error::limit(format!("there are more terms than the limit of {TERMS}"))
}

pub(crate) fn number_too_long() -> Error {
    Error::limit(format!("a number has more digits than the limit of {DIGITS}"))
}

pub(crate) fn name_too_long() -> Error {
    Error::limit(format!("a name is longer than the limit of {NAME_BYTES} bytes"))
}

pub(crate) fn stream_too_long() -> Error {
    Error::limit(format!("the input is longer than the limit of {STREAM_BYTES} bytes for a pipe; a file may be longer"))
}
