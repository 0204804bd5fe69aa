//! What a name is, and when two spellings are one name.

use std::borrow::Cow;

use crate::limits;

/// Whether a character is a Latin, Greek or Cyrillic letter. Other scripts hold letters that are
/// invisible, that are raised like exponents or that reverse the direction of a line. Â is what a wrong
/// code page leaves before ².
#[doc(hidden)]
pub fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic()
        || matches!(c, 'À'..='Á' | 'Ã'..='Ö' | 'Ø'..='ö' | 'ø'..='ſ' | 'Α'..='Ρ' | 'Σ'..='Ω' | 'α'..='ω' | 'ϑ' | 'ϕ' | 'ϵ' | 'Ѐ'..='џ')
}

/// From α to ω, in Unicode's order.
const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

/// Whether a word is the name of a Greek letter, small or capital.
#[doc(hidden)]
pub fn is_greek(word: &str) -> bool {
    GREEK.iter().any(|name| name.eq_ignore_ascii_case(word.strip_prefix("var").unwrap_or(word)))
}

/// The one spelling that all spellings of a name share.
///
/// ```
/// assert_eq!(diag_format::name::canonical("x_1"), "x1");
/// assert_eq!(diag_format::name::canonical("α_1_2"), "alpha1_2");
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
/// assert!(diag_format::name::is_name("x12") && !diag_format::name::is_name("x[12]"));
/// ```
pub fn is_name(text: &str) -> bool {
    text.len() <= limits::NAME_BYTES
        && text.starts_with(|c| is_letter(c) || c == '_')
        && text.chars().all(|c| is_letter(c) || c == '_' || c.is_ascii_digit())
}

/// The start of a text from a certificate, in quotes and safe to print.
#[doc(hidden)]
pub fn quote(text: &str) -> String {
    let start: String = text.chars().take(40).flat_map(char::escape_default).collect();
    format!("\"{start}{}\"", if text.chars().nth(40).is_some() { "..." } else { "" })
}
