//! The order of names. `diag_format::name` says what a name is.

use std::cmp::Ordering;

pub use diag_format::name::{canonical, is_name};
pub(crate) use diag_format::name::{is_greek, is_letter};

/// The natural order of names, in which runs of digits compare as numbers. Only equal names are `Equal`.
///
/// ```
/// assert!(diag_syntax::compare_names("x2", "x10").is_lt());
/// ```
pub fn compare_names(a: &str, b: &str) -> Ordering {
    runs(a).cmp(runs(b)).then_with(|| a.cmp(b))
}

/// Sort keys for the runs of a name: a number by its length and digits, anything else by its bytes.
fn runs(name: &str) -> impl Iterator<Item = (Option<usize>, &[u8])> {
    name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).map(|mut run| {
        let is_number = run.first().is_some_and(u8::is_ascii_digit);
        while let [b'0', rest @ ..] = run {
            run = rest;
        }
        (is_number.then_some(run.len()), run)
    })
}
