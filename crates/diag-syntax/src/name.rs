//! Names, their spellings and their order.

use std::borrow::Cow;
use std::cmp::Ordering;

use crate::limits;

/// Whether a character is a Latin, Greek or Cyrillic letter. Other scripts hold letters that are
/// invisible, that are raised like exponents or that reverse the direction of a line. Â is what a wrong
/// code page leaves before ².
pub(crate) fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic()
        || matches!(c, 'À'..='Á' | 'Ã'..='Ö' | 'Ø'..='ö' | 'ø'..='ſ' | 'Α'..='Ρ' | 'Σ'..='Ω' | 'α'..='ω' | 'ϑ' | 'ϕ' | 'ϵ' | 'Ѐ'..='џ')
}

/// From α to ω, in Unicode's order.
const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

/// Whether a word is the name of a Greek letter, small or capital.
pub(crate) fn is_greek(word: &str) -> bool {
    GREEK.iter().any(|name| name.eq_ignore_ascii_case(word.strip_prefix("var").unwrap_or(word)))
}

/// The one spelling that all spellings of a name share.
///
/// ```
/// assert_eq!(diag_syntax::canonical("x_1"), "x1");
/// assert_eq!(diag_syntax::canonical("α_1_2"), "alpha1_2");
/// ```
pub fn canonical(name: &str) -> Cow<'_, str> {
    if name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        return name.into();
    }
    let (stem, index) = name
        .split_at_checked(name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_').len())
        .unwrap_or((name, ""));
    let joined =
        index.strip_prefix('_').filter(|digits| !stem.is_empty() && digits.starts_with(|c: char| c.is_ascii_digit()));
    let greek = ('α'..='ω').zip(GREEK).find(|(letter, _)| stem.strip_prefix(*letter) == Some(""));
    [greek.map_or(stem, |(_, name)| name), joined.unwrap_or(index)].concat().into()
}

/// Whether `text` is a name: a letter or `_`, then letters, digits and `_`.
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
