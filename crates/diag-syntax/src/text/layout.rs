//! What a terminal does to a text: it breaks lines, raises exponents and adds prompts.

use std::borrow::Cow;

use super::header::after_prompt;
use crate::error::Error;
use crate::program::Offset;

pub(super) const ONE_LINE: &str = "export it on one line: toString in Macaulay2, InputForm in Mathematica, lprint in Maple, \
    display2d:false in Maxima, print in SymPy, char in MATLAB";

pub(super) fn two_dimensional(at: Offset) -> Error {
    Error::at(at, "this is two-dimensional output, with exponents or fractions on lines of their own")
        .with_help(ONE_LINE)
}

pub(super) fn finite_field(at: Offset) -> Error {
    Error::at(at, "this polynomial is over a finite field, and only complex coefficients can be read")
}

/// A text with its continued lines joined.
pub(super) struct Layout<'a> {
    pub(super) text: Cow<'a, str>,
    /// For each join, its offset in `text` and the number of bytes removed up to there.
    joins: Vec<(Offset, usize)>,
}

impl<'a> Layout<'a> {
    pub(super) fn new(text: &'a str) -> Result<Self, Error> {
        refuse_raised_exponents(text)?;
        let text = without_trailer(text)?;
        if !text.contains('\\') {
            return Ok(Self { text: text.into(), joins: Vec::new() });
        }
        let (mut joined, mut joins, mut offset, mut in_digits) = (String::new(), Vec::new(), 0, false);
        for line in text.split_inclusive('\n') {
            offset += line.len();
            let line = line.strip_prefix("....:").unwrap_or(line);
            let line = Some(line.trim_start())
                .filter(|rest| in_digits && rest.starts_with(|c: char| c.is_ascii_digit()))
                .unwrap_or(line);
            if offset - line.len() > joined.len() + joins.last().map_or(0, |join: &(Offset, usize)| join.1) {
                joins.push((joined.len(), offset - line.len() - joined.len()));
            }
            // A backslash at the end of a comment continues nothing.
            let may_be_comment = |start: &&str| {
                ["#", "% ", "//", "-- ", r"\\"].iter().any(|mark| start.contains(mark)) || start.starts_with('%')
            };
            let start = line
                .trim_end()
                .strip_suffix('\\')
                .filter(|start| offset < text.len() && !start.ends_with('\\') && !may_be_comment(start));
            in_digits = start.is_some_and(|start| start.ends_with(|c: char| c.is_ascii_digit()));
            joined.push_str(start.unwrap_or(line));
        }
        Ok(Self { text: joined.into(), joins })
    }

    /// The offset in the original text.
    pub(super) fn origin(&self, offset: Offset) -> Offset {
        let before = self.joins.partition_point(|join| join.0 <= offset);
        offset + before.checked_sub(1).and_then(|last| self.joins.get(last)).map_or(0, |join| join.1)
    }
}

/// Looks for a line of numbers that stand above gaps in the next line, and continue no operator.
fn refuse_raised_exponents(text: &str) -> Result<(), Error> {
    let (mut lines, mut offset, mut before) = (text.split_inclusive('\n').peekable(), 0, "");
    while let Some(line) = lines.next() {
        let raised = line.trim_end().trim_end_matches('>');
        if raised.bytes().all(|byte| byte == b' ' || byte.is_ascii_digit())
            && let Some(first) = raised.find(|c| c != ' ').filter(|&first| first > 0)
            && let Some(below) = lines.peek().filter(|below| below.contains(char::is_alphabetic))
            && !before.ends_with(['\\', '*', '/', '^', '('])
            && raised.chars().zip(below.chars()).all(|(above, below)| above == ' ' || below.is_whitespace())
        {
            return Err(two_dimensional(offset + first));
        }
        offset += line.len();
        before = line.trim_end();
    }
    Ok(())
}

/// Cuts off last lines that hold an empty prompt, or the ring that Macaulay2 prints as `o2 : R`.
fn without_trailer(mut text: &str) -> Result<&str, Error> {
    while let Some((body, last)) = text.trim_end().rsplit_once('\n') {
        let numbered = |letter| last.strip_prefix(letter).filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
        let after_colon =
            |letter| numbered(letter)?.trim_start_matches(|c: char| c.is_ascii_digit()).strip_prefix(" :");
        match after_colon('o') {
            Some(ring) if ring.contains("ZZ/") || ring.contains("GF") => return Err(finite_field(body.len() + 1)),
            Some(_) => {}
            None if after_colon('i').or_else(|| after_prompt(last)) == Some("") => {}
            None => break,
        }
        text = body;
    }
    Ok(text)
}
