//! Nested lists, as in JSON, or in Mathematica's braces. An entry may be a string, for a fraction or a long number.

use super::{Sum, Value};
use crate::error::Error;
use crate::limits;
use crate::program::wide;

/// Whether a text starts with lists of numbers. With one bracket it is a polynomial unless a comma follows a number.
pub(crate) fn is_nested(text: &str) -> bool {
    let inner = text.trim_start_matches(|c: char| c.is_whitespace() || c == '[' || c == '{');
    let opening = text.get(..text.len() - inner.len()).unwrap_or_default();
    let after = inner.trim_start_matches(|c: char| c.is_ascii_digit() || "+-./eE\"".contains(c)).trim_start();
    let is_one_entry = after.starts_with(']') && after.chars().all(|c| c.is_whitespace() || c == ']');
    opening.contains(['[', '{']) && (after.starts_with(',') || is_one_entry || after.starts_with("],"))
}

pub(crate) fn read(text: &str, symmetrize: bool) -> Result<Sum, Error> {
    // The lengths of the open lists, and the length that the first list at each depth had.
    let (mut open, mut shape) = (Vec::<(usize, char)>::new(), Vec::<Option<usize>>::new());
    let (mut values, mut rest, mut wants_item) = (Vec::new(), text.trim_start(), true);
    while let Some(c) = rest.chars().next() {
        let at = text.len() - rest.len();
        let ragged =
            || Error::at(at, "the lists are ragged: those at one depth must be equally long and hold the same kind");
        let mut length = 1;
        match c {
            '[' | '{' if wants_item => {
                open.push((0, if c == '[' { ']' } else { '}' }));
                if open.len() > wide(limits::DEGREE) {
                    return Err(limits::degree_too_high().or_at(at));
                } else if open.len() > shape.len() {
                    shape.push(values.is_empty().then_some(None).ok_or_else(ragged)?);
                }
            }
            ',' if !wants_item && !open.is_empty() => wants_item = true,
            _ if !wants_item && let Some((count, _)) = open.pop_if(|list| list.1 == c) => {
                shape
                    .get_mut(open.len())
                    .filter(|side| side.is_none_or(|side| side == count + 1))
                    .ok_or_else(ragged)?
                    .replace(count + 1);
            }
            _ if wants_item && !open.is_empty() && !",]}".contains(c) => {
                length = rest.find(|c: char| c.is_whitespace() || ",]}".contains(c)).unwrap_or(rest.len());
                let entry = rest.get(..length).unwrap_or_default();
                let bare = entry.strip_prefix('"').and_then(|inner| inner.strip_suffix('"')).unwrap_or(entry);
                values.push(Value::parse(bare).map_err(|error| error.or_at(at))?);
                wants_item = false;
                if open.len() != shape.len() {
                    return Err(ragged());
                } else if values.len() > limits::TERMS {
                    return Err(limits::too_many_terms());
                }
            }
            _ if wants_item => return Err(Error::at(at, "expected a list or a number")),
            _ => {
                return Err(Error::at(
                    at,
                    if open.is_empty() {
                        "there is more after the tensor"
                    } else {
                        "expected a comma or the end of the list"
                    },
                ));
            }
        }
        if let (',', Some((count, _))) = (c, open.last_mut()) {
            *count += 1;
        }
        rest = rest.get(length..).unwrap_or_default().trim_start();
    }
    if !open.is_empty() || wants_item {
        return Err(Error::at(text.trim_end().len(), "the input ends before its lists do; is it cut off?"));
    }
    let shape: Vec<_> = shape.into_iter().flatten().collect();
    Sum::new(&shape, 0)?
        .dense(shape.len(), false, symmetrize, |position| Ok(values.get(position).cloned().unwrap_or(Value::ZERO)))
}
