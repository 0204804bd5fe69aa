//! Text that is safe to print, and JSON whose numbers keep their digits.

use serde_json::Value;

/// A list shows this many names or numbers.
const SHOWN: usize = 30;

/// Whether a character could move the cursor, reorder a line or hide in it.
pub fn is_hidden(c: char) -> bool {
    if c.is_ascii() { c.is_ascii_control() } else { c.escape_debug().len() > 1 }
}

pub fn printable(text: &str) -> String {
    text.chars().map(|c| if is_hidden(c) { c.escape_debug().to_string() } else { c.into() }).collect()
}

/// Keys in order, each with its value as JSON text.
pub type Pairs = Vec<(&'static str, String)>;

pub fn written(pairs: impl IntoIterator<Item = (&'static str, Value)>) -> Pairs {
    pairs.into_iter().map(|(key, value)| (key, value.to_string())).collect()
}

pub fn object(pairs: Pairs) -> String {
    format!("{{{}}}", Vec::from_iter(pairs.iter().map(|(key, value)| format!("\"{key}\":{value}"))).join(","))
}

pub fn listed(items: &[impl ToString]) -> String {
    let shown: Vec<_> = items.iter().take(SHOWN).map(ToString::to_string).collect();
    if items.len() > SHOWN { format!("{}, ... ({} in all)", shown.join(", "), items.len()) } else { shown.join(", ") }
}
