//! Canonical names and their order.

use std::cmp::Ordering;

use crate::limits;

/// Whether a character is a Latin, Greek or Cyrillic letter. Other scripts hold letters that are
/// invisible, that are raised like exponents or that reverse the direction of a line.
pub(crate) fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic()
        || matches!(c, 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='ſ' | 'Α'..='Ρ' | 'Σ'..='Ω' | 'α'..='ω' | 'ϑ' | 'ϕ' | 'ϵ' | 'Ѐ'..='џ')
}

/// Whether `text` is a canonical name: a letter or `_`, then letters, digits and `_`.
///
/// ```
/// assert!(diag_syntax::is_name("x12") && !diag_syntax::is_name("x[12]"));
/// ```
pub fn is_name(text: &str) -> bool {
    text.len() <= limits::NAME_BYTES
        && text.starts_with(|c| is_letter(c) || c == '_')
        && text.chars().all(|c| is_letter(c) || c == '_' || c.is_ascii_digit())
}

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
