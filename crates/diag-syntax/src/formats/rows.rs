//! Lines of entries, as all text formats of arrays have them.

use crate::{scan, text};

/// The trimmed lines that hold more than a comment and separators.
pub(super) fn lines(mut text: &str) -> impl Iterator<Item = &str> + Clone {
    while let Ok(Some(rest)) = text::after_block_comment(text.trim_start()) {
        text = rest;
    }
    text.lines().map(without_comment).filter(|line| !line.chars().all(|c| c.is_whitespace() || ",;\"".contains(c)))
}

fn without_comment(line: &str) -> &str {
    // These signs are also operators, but no entry starts with one.
    if ["//", "-- ", r"\\"].iter().any(|sign| line.trim_start().starts_with(sign)) {
        return "";
    }
    let is_comment = |&(at, sign): &(usize, &str)| {
        let rest = line.get(at..).unwrap_or_default();
        // `%i` is Maxima's, `5%` is no 5, and `#N/A` and `#DIV/0!` are a spreadsheet's.
        let stands_apart = at == 0 || line.get(..at).is_some_and(|before| before.ends_with(char::is_whitespace));
        let is_unit = rest.strip_prefix("%i").is_some_and(|after| !after.starts_with(char::is_alphabetic));
        if sign == "%" {
            stands_apart && !is_unit
        } else {
            !["#N/A", "#DIV", "#NUM!", "#REF!", "#VALUE!", "#NAME?"].iter().any(|error| rest.starts_with(error))
        }
    };
    line.match_indices(['#', '%']).find(is_comment).and_then(|(at, _)| line.get(..at)).unwrap_or(line).trim()
}

/// Entries with spaces between them. An operator between spaces joins its neighbours, as in `1 + 2i`, and a sign
/// that touches a number starts an entry, as in `1 -2`.
pub(super) fn words(text: &str) -> Vec<&str> {
    let mut words: Vec<&str> = Vec::new();
    for word in scan::split(text, char::is_whitespace).filter(|word| !word.is_empty()) {
        // PARI/GP prints `1.0 E-30`.
        let is_exponent = word
            .strip_prefix('E')
            .is_some_and(|rest| rest.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit()));
        let continues = is_exponent || matches!(word, "+" | "-" | "−") || word.starts_with(['*', '/', '^']);
        match words.last_mut() {
            Some(last) if continues || last.ends_with(['+', '-', '−', '*', '/', '^']) => {
                *last = scan::span(text, last, word)
            }
            _ => words.push(word),
        }
    }
    words
}

/// The entries of a row, with semicolons, commas or spaces between them.
pub(super) fn cells(line: &str) -> Vec<&str> {
    let line = line.trim_end_matches(|c: char| c.is_whitespace() || ",;".contains(c));
    let by =
        |separator| Some(scan::split(line, |c| c == separator).collect::<Vec<_>>()).filter(|cells| cells.len() > 1);
    let words = words(line);
    // In `1,5 -2,5` the commas are decimal ones.
    let is_decimal = |word: &&str| word.split(',').all(|part| part.parse::<f64>().is_ok());
    if words.len() > 1 && words.iter().all(is_decimal) {
        return words;
    }
    by(';').or_else(|| by(',')).unwrap_or(words)
}
