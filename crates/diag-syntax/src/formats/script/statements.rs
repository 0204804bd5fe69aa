//! Cuts a script into statements, without its comments and prompts.

use crate::options::Syntax;
use crate::{scan, text};

/// The signs of a comment that runs to the end of its line. With no system, those of all.
fn comment_signs(system: Option<Syntax>) -> &'static [&'static str] {
    match system {
        Some(Syntax::Singular | Syntax::Magma) => &["//"],
        Some(Syntax::Macaulay2) => &["--"],
        Some(Syntax::Matlab) => &["%", "#"],
        Some(_) => &["#"],
        None => &["#", "//", "--", "%"],
    }
}

/// The text after a comment at its start. One that is not closed runs to the end.
fn after_comment(text: &str, system: Option<Syntax>) -> Option<&str> {
    if let Some(docstring) = text.strip_prefix("\"\"\"") {
        return Some(docstring.split_once("\"\"\"").map_or(text.get(text.len()..)?, |(_, after)| after));
    }
    // `(*x)` unpacks a list in Python.
    match text::after_block_comment(text) {
        Ok(Some(after)) if !text.starts_with('(') => Some(after),
        _ => comment_signs(system)
            .iter()
            .any(|sign| text.starts_with(sign))
            .then(|| text.trim_start_matches(|c| c != '\n')),
    }
}

/// The statements, each from its first sign to its last. Comments inside one stay.
pub(super) fn statements(text: &str, system: Option<Syntax>) -> Vec<&str> {
    let ends_with_line = !matches!(system, Some(Syntax::Singular | Syntax::Magma));
    let (mut all, mut rest, mut depth) = (Vec::new(), text, 0usize);
    // The start of the current statement, and its text so far.
    let mut current: Option<&str> = None;
    while let Some(c) = rest.chars().next() {
        let may_be_comment = matches!(c, '#' | '/' | '-' | '%' | '"');
        if let Some(after) = may_be_comment.then(|| after_comment(rest, system)).flatten() {
            rest = after;
            continue;
        } else if let Some(after) = current.is_none().then(|| text::after_prompt(rest)).flatten() {
            rest = after;
            continue;
        }
        let string =
            || rest.get(1..)?.split_inclusive([c, '\n']).next().filter(|string| string.ends_with(c)).map(str::len);
        let length = if matches!(c, '"' | '\'') { string().unwrap_or(0) } else { 0 };
        let (sign, after) = rest.split_at_checked(length.saturating_add(c.len_utf8())).unwrap_or((rest, ""));
        rest = after;
        let is_open = |statement: &str| {
            !statement.ends_with("import *")
                && (statement.ends_with(['+', '-', '*', '/', '^', '=', ',', '\\']) || statement.ends_with("..."))
        };
        match c {
            ';' if depth == 0 => all.extend(current.take()),
            '\n' if depth == 0 && ends_with_line => all.extend(current.take_if(|statement| !is_open(statement))),
            _ if c.is_whitespace() => {}
            _ => current = Some(scan::span(text, current.unwrap_or(sign), sign)),
        }
        depth = match c {
            '(' | '[' | '{' => depth.saturating_add(1),
            ')' | ']' | '}' => depth.saturating_sub(1),
            _ => depth,
        };
    }
    all.extend(current);
    all
}

/// The two sides of `=` or `:=`.
pub(super) fn assignment(statement: &str) -> Option<(&str, &str)> {
    let (left, _) = scan::split_once(scan::head(statement), '=')?;
    let right =
        statement.get(left.len()..)?.trim_start().strip_prefix('=').filter(|right| !right.starts_with(['=', '>']))?;
    Some((left.trim_end_matches(':').trim_end(), right.trim_start()))
}
