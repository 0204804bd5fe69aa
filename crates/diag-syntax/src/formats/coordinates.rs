//! Lines of indices from 1 and a value, and the headers that give their sizes.

use super::{Source, rows};
use crate::error::Error;
use crate::limits;
use crate::program::narrow;
use crate::tensor::Entry;

/// Indices from 1, each at most its side of the shape. Those that it returns start at 0.
pub(super) fn index(source: &Source, cells: &[&str], shape: &[usize]) -> Result<Vec<u32>, Error> {
    let one = |(&cell, &side): (&&str, &usize)| match source.natural(cell)?.checked_sub(1) {
        None => Err(source.error(cell, "an index is 0, but indices start at 1")),
        Some(index) if index >= limits::VARIABLES => source.within(cell, |_| Err(limits::too_many_variables())),
        Some(index) if index >= side => Err(source.error(cell, format!("this index is above the size {side}"))),
        Some(index) => narrow(index),
    };
    cells.iter().zip(shape).map(one).collect()
}

/// A row of indices and a value.
pub(super) fn entry(source: &Source, row: &[&str], shape: &[usize]) -> Result<Entry, Error> {
    match row {
        [cells @ .., value] if cells.len() == shape.len() => Ok((index(source, cells, shape)?, source.value(value)?)),
        _ => Err(source.error(
            row.first().unwrap_or(&source.text),
            format!("this line must have {} indices and a value", shape.len()),
        )),
    }
}

/// The next line, which is part of a header and has `count` sizes.
pub(super) fn sizes<'a>(
    source: &Source,
    lines: &mut impl Iterator<Item = &'a str>,
    count: usize,
) -> Result<Vec<usize>, Error> {
    let line = lines.next().ok_or_else(|| source.cut_off("the header is not complete"))?;
    let sizes = rows::cells(line).into_iter().map(|cell| source.natural(cell)).collect::<Result<Vec<_>, _>>()?;
    if sizes.len() != count {
        return Err(source.error(line, format!("this line of the header must have {count} numbers")));
    }
    Ok(sizes)
}

/// Reads each item, and requires as many as a header has announced. `None` is more than can be counted.
pub(super) fn announced<I, T>(
    source: &Source,
    count: Option<usize>,
    items: impl Iterator<Item = I>,
    read: impl FnMut(I) -> Result<T, Error>,
) -> Result<Vec<T>, Error> {
    let count = count.filter(|&count| count <= limits::TERMS).ok_or_else(limits::too_many_terms)?;
    let found = items.map(read).collect::<Result<Vec<_>, _>>()?;
    if found.len() != count {
        return Err(source.cut_off(&format!("the header announces {count} entries, and there are {}", found.len())));
    }
    Ok(found)
}
