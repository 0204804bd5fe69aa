//! `.tns`: FROSTT's lines of indices and a value, and the Tensor Toolbox's `sptensor` and `tensor` with their headers.

use super::{Sum, Value};
use crate::error::{Error, quote};
use crate::limits;
use crate::program::{Offset, narrow, wide};

/// The lines without comments, each with its offset.
fn lines(text: &str) -> impl Iterator<Item = (Offset, &str)> + Clone {
    let placed = text
        .split_inclusive('\n')
        .scan(0, |offset, line| Some((std::mem::replace(offset, *offset + line.len()), line)));
    let bare = placed.map(|(at, line)| {
        (at + line.len() - line.trim_start().len(), line.split(['#', '%']).next().unwrap_or_default().trim())
    });
    bare.filter(|(_, line)| !line.is_empty())
}

/// Whether a text has a header of the Tensor Toolbox, or starts with two lines of indices and a value.
pub(crate) fn is_tns(text: &str) -> bool {
    let is_entry = |(_, line): (Offset, &str)| {
        let mut words = line.split_whitespace().rev();
        line.starts_with(|c: char| c.is_ascii_digit())
            && words.next().is_some_and(|value| Value::parse(value).is_ok())
            && words.try_fold(0, |count, index| index.parse::<u64>().map(|_| count + 1)).is_ok_and(|count| count > 1)
    };
    // A polynomial may be one line of many megabytes.
    let mut start = lines(text.get(..text.floor_char_boundary(1 << 16)).unwrap_or(text)).take(2);
    start.clone().next().is_some_and(|(_, first)| ["sptensor", "tensor", "ktensor"].contains(&first))
        || (start.clone().count() == 2 && start.all(is_entry))
}

fn size((at, word): (Offset, &str)) -> Result<usize, Error> {
    match word.parse() {
        Ok(size) => Ok(size),
        Err(_) if word.bytes().all(|byte| byte.is_ascii_digit()) => Err(limits::too_many_variables().or_at(at)),
        Err(_) => Err(Error::at(at, format!("{} is no index or size", quote(word)))),
    }
}

fn words((at, line): (Offset, &str)) -> impl DoubleEndedIterator<Item = (Offset, &str)> {
    line.split_whitespace().map(move |word| (at + word.as_ptr().addr() - line.as_ptr().addr(), word))
}

fn value((at, word): (Offset, &str)) -> Result<Value, Error> {
    Value::parse(word).map_err(|error| error.or_at(at))
}

pub(crate) fn read(text: &str, symmetrize: bool) -> Result<Sum, Error> {
    let mut lines = lines(text).peekable();
    let Some((at, kind)) = lines.next_if(|(_, line)| line.starts_with(char::is_alphabetic)) else {
        let order = lines
            .peek()
            .map(|&line| words(line).count() - 1)
            .ok_or_else(|| Error::new("the input is empty: it holds no tensor".into()))?;
        let entries = lines.map(|line| entry(line, order, limits::VARIABLES)).collect::<Result<Vec<_>, _>>()?;
        let side = entries.iter().flat_map(|(index, _)| index).max().map_or(0, |&last| wide(last) + 1);
        return Sum::new(&vec![side; order], 1)?.sparse(entries, symmetrize);
    };
    if !["sptensor", "tensor", "matrix"].contains(&kind) {
        return Err(
            Error::at(at, format!("{} is not read", quote(kind))).with_help("export it as a sptensor or a tensor")
        );
    }
    let mut sizes = |count: usize| {
        let line = lines.next().ok_or_else(|| Error::at(text.trim_end().len(), "the header is cut off"))?;
        let sizes = words(line).map(size).collect::<Result<Vec<_>, _>>()?;
        if sizes.len() == count {
            Ok(sizes)
        } else {
            Err(Error::at(line.0, format!("this line of the header must have {count} numbers")))
        }
    };
    let order = sizes(1)?.iter().sum();
    let shape = sizes(order)?;
    let sum = Sum::new(&shape, 1)?;
    let count = if kind == "sptensor" {
        sizes(1)?.pop()
    } else {
        shape.iter().try_fold(1usize, |count, &side| count.checked_mul(side))
    };
    let count = count.filter(|&count| count <= limits::TERMS).ok_or_else(limits::too_many_terms)?;
    let counted = |found: usize| {
        if found == count {
            Ok(())
        } else {
            Err(Error::at(
                text.trim_end().len(),
                format!("the header announces {count} entries, and there are {found}"),
            ))
        }
    };
    if kind == "sptensor" {
        let entries = lines.map(|line| entry(line, order, sum.side)).collect::<Result<Vec<_>, _>>()?;
        counted(entries.len())?;
        return sum.sparse(entries, symmetrize);
    }
    let values = lines.flat_map(words).map(value).collect::<Result<Vec<_>, _>>()?;
    counted(values.len())?;
    sum.dense(order, kind == "tensor", symmetrize, |position| Ok(values.get(position).cloned().unwrap_or(Value::ZERO)))
}

/// A line of indices from 1 to `side` and a value. The indices that it returns start at 0.
fn entry(line: (Offset, &str), order: usize, side: usize) -> Result<(Vec<u32>, Value), Error> {
    let mut words = words(line);
    let last = words.next_back().unwrap_or(line);
    let index = words.map(|word| match size(word)? {
        0 => Err(Error::at(word.0, "an index is 0, but those of a .tns file start at 1")),
        index if index > limits::VARIABLES => Err(limits::too_many_variables().or_at(word.0)),
        index if index > side => Err(Error::at(word.0, format!("this index is above the size {side}"))),
        index => narrow(index - 1),
    });
    let index = index.collect::<Result<Vec<_>, _>>()?;
    if index.len() != order {
        return Err(Error::at(line.0, format!("this line must have {order} indices and a value")));
    }
    Ok((index, value(last)?))
}
