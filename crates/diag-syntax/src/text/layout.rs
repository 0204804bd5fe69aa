//! What a terminal does to a text: it breaks lines and adds prompts.

use std::borrow::Cow;

use super::header::after_prompt;
use super::planar::refuse_raised_exponents;
use crate::error::Error;
use crate::program::Offset;
use crate::scan;

pub(crate) fn finite_field(at: Offset) -> Error {
    Error::at(at, "this polynomial is over a finite field, and only complex coefficients can be read")
}

/// Whether Macaulay2's name for a ring shows a finite field.
pub(crate) fn is_finite_ring(name: &str) -> bool {
    name.contains("ZZ/") || name.contains("GF")
}

/// A text with its continued lines joined.
pub(super) struct Layout<'a> {
    pub(super) text: Cow<'a, str>,
    /// For each join, its offset in `text` and the number of bytes removed up to there.
    joins: Vec<(Offset, usize)>,
}

impl<'a> Layout<'a> {
    /// A text as it stands.
    pub(super) fn plain(text: &'a str) -> Self {
        Self { text: text.into(), joins: Vec::new() }
    }

    pub(super) fn new(text: &'a str) -> Result<Self, Error> {
        refuse_raised_exponents(text)?;
        let text = without_trailer(text)?;
        if let Some(pieces) = wrapped_string(text).or_else(|| Some(vec![displayed(text)?])) {
            return Ok(Self::joined(text, pieces));
        } else if !scan::has(text, b'\\') {
            return Ok(Self::plain(text));
        }
        let (mut pieces, mut in_digits, mut lines) = (Vec::new(), false, text.split_inclusive('\n').peekable());
        while let Some(line) = lines.next() {
            let line = line.strip_prefix("....:").unwrap_or(line);
            let line = Some(line.trim_start())
                .filter(|rest| in_digits && rest.starts_with(|c: char| c.is_ascii_digit()))
                .unwrap_or(line);
            // A backslash at the end of a comment continues nothing.
            let may_be_comment = |start: &&str| {
                ["#", "% ", "//", "-- ", r"\\"].iter().any(|mark| start.contains(mark)) || start.starts_with('%')
            };
            let start = line
                .trim_end()
                .strip_suffix('\\')
                .filter(|start| lines.peek().is_some() && !start.ends_with('\\') && !may_be_comment(start));
            in_digits = start.is_some_and(|start| start.ends_with(|c: char| c.is_ascii_digit()));
            pieces.push(start.unwrap_or(line));
        }
        Ok(Self::joined(text, pieces))
    }

    /// Slices of a text, with nothing between them.
    fn joined(text: &str, pieces: Vec<&str>) -> Self {
        let (mut joined, mut joins) = (String::new(), Vec::new());
        for piece in pieces {
            joins.push((joined.len(), scan::offset(text, piece).saturating_sub(joined.len())));
            joined.push_str(piece);
        }
        Self { text: joined.into(), joins }
    }

    /// The offset in the original text.
    pub(super) fn origin(&self, offset: Offset) -> Offset {
        let before = self.joins.partition_point(|join| join.0 <= offset);
        offset + before.checked_sub(1).and_then(|last| self.joins.get(last)).map_or(0, |join| join.1)
    }
}

/// The lines of a string that Macaulay2 has broken at the screen's edge, even within a number or a name. They are
/// indented as far as the `o2 = ` before the first. Unlike its output in two dimensions, they hold no spaces.
fn wrapped_string(text: &str) -> Option<Vec<&str>> {
    const NARROWEST: usize = 40;
    let text = text.trim();
    let indent = scan::offset(text, after_prompt(text).filter(|_| text.starts_with('o'))?) + 1;
    let pieces = text.lines().enumerate().map(|(number, line)| {
        let (start, piece) = line.trim_end().split_at_checked(indent)?;
        (!piece.contains(' ') && (number == 0 || start.trim().is_empty())).then_some(piece)
    });
    pieces
        .collect::<Option<Vec<_>>>()
        .filter(|pieces| pieces.len() > 1 && pieces.iter().any(|piece| indent + piece.len() >= NARROWEST))
}

/// What is inside `{\displaystyle …}`, in which Wikipedia wraps a formula.
fn displayed(text: &str) -> Option<&str> {
    let text = text.trim();
    (text.starts_with(r"{\displaystyle") || text.starts_with(r"{\textstyle")).then_some(())?;
    scan::bracket(text).filter(|(_, after)| after.trim_matches(['.', ',']).is_empty()).map(|(inside, _)| inside)
}

/// Cuts off last lines that hold an empty prompt, or the ring that Macaulay2 prints as `o2 : R`.
pub(crate) fn without_trailer(mut text: &str) -> Result<&str, Error> {
    while scan::has(text.trim_end(), b'\n')
        && let Some((body, last)) = text.trim_end().rsplit_once('\n')
    {
        let numbered = |letter| last.strip_prefix(letter).filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
        let after_colon =
            |letter| numbered(letter)?.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(" :");
        match after_colon('o') {
            Some(ring) if is_finite_ring(ring) => return Err(finite_field(body.len() + 1)),
            Some(_) => {}
            None if after_colon('i').or_else(|| after_prompt(last)) == Some("") => {}
            None => break,
        }
        text = body;
    }
    Ok(text)
}
