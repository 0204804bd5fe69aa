//! Output in two dimensions, with exponents, indices and fractions on lines of their own. It is never read.

use super::header::after_prompt;
use crate::error::Error;
use crate::program::Offset;
use crate::scan;

pub(super) const ONE_LINE: &str = "export it on one line: toString in Macaulay2, InputForm in Mathematica, lprint in Maple, \
    display2d:false in Maxima, print in SymPy, char in MATLAB";

pub(crate) fn two_dimensional(at: Offset) -> Error {
    Error::at(at, "this is two-dimensional output, with exponents, indices or fractions on lines of their own")
        .with_help(ONE_LINE)
}

/// Looks for a line of numbers that stand above gaps in the next line, and continue no operator. Such a text
/// could pass for another polynomial.
pub(super) fn refuse_raised_exponents(text: &str) -> Result<(), Error> {
    if !scan::has(text.trim_end(), b'\n') {
        return Ok(());
    }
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

/// Looks for any sign of two dimensions, in a text that is refused anyway.
pub(crate) fn refuse_two_dimensions(text: &str) -> Result<(), Error> {
    let lines: Vec<_> = scan::head(text).lines().collect();
    for &[above, line, below] in [&[""], &lines[..], &[""]].concat().array_windows() {
        let bare = after_prompt(line.trim_start()).unwrap_or(line).trim();
        let is_drawn = bare.contains(['─', '╲', '╱', '⎛', '⎜', '⎝', '⎡', '⎢', '⎣']);
        let is_gap_in_matrix = bare.len() > 2
            && bare.strip_prefix('[').and_then(|row| row.strip_suffix(']')).is_some_and(|row| row.trim().is_empty());
        // Each digit stands over or under a gap, or the bar of a fraction, in a line with variables.
        let is_aligned = |other: &str| {
            let is_free = |(own, other): (char, char)| own == ' ' || other.is_whitespace() || "-_".contains(other);
            other.contains(char::is_alphabetic)
                && !other.contains(['^', '#'])
                && line.trim_end().chars().zip(other.chars()).all(is_free)
        };
        let is_numbers = bare.contains(|c: char| c.is_ascii_digit())
            && line.chars().all(|c| c.is_ascii_digit() || " _,\r".contains(c));
        if is_drawn || is_gap_in_matrix || (is_numbers && (is_aligned(above) || is_aligned(below))) {
            return Err(two_dimensional(scan::offset(text, bare)));
        }
    }
    Ok(())
}
