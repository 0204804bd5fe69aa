//! The text that Octave's `save` writes: for each variable, comments with its name, type and sizes, then its entries.

use super::coordinates::{announced, index, sizes};
use super::{Source, container, rows};
use crate::error::{Error, quote};
use crate::input::Input;
use crate::program::narrow;
use crate::scan;
use crate::tensor::{self, Order, Value};

/// The value in a line `# key: value`.
fn field<'a>(line: &'a str, key: &str) -> Option<&'a str> {
    Some(line.strip_prefix(['#', '%'])?.trim_start().strip_prefix(key)?.strip_prefix(':')?.trim())
}

/// The name and the type of each variable, and of each member of one, with the line that starts it.
fn variables(text: &str) -> impl Iterator<Item = (&str, &str, &str)> {
    let pairs = text.lines().zip(text.lines().skip(1));
    pairs.filter_map(|(line, next)| Some((line, field(line, "name")?, field(next, "type")?)))
}

pub(super) fn is_recognized(source: &Source) -> bool {
    // A polynomial may have such comments too. Octave's come before all else, and a size follows them.
    let head = scan::head(source.text);
    let start = rows::lines(head).next().map_or(head, |line| scan::span(head, head.get(..0).unwrap_or_default(), line));
    variables(start).next().is_some()
        && (source.extension == "mat"
            || start.contains("Octave")
            || start.contains("rows:")
            || start.contains("ndims:"))
}

/// A number, or `(re,im)`.
fn value(source: &Source, cell: &str) -> Result<Value, Error> {
    match scan::bracket(cell).and_then(|(inside, after)| inside.split_once(',').filter(|_| after.is_empty())) {
        Some((re, im)) => Ok(Value::complex(source.value(re)?, source.value(im)?)),
        None => source.value(cell),
    }
}

pub(super) fn read(source: &Source) -> Result<Input, Error> {
    let text = source.text;
    let ends = variables(text).skip(1).map(|(line, ..)| scan::offset(text, line)).chain([text.len()]);
    let blocks = variables(text).zip(ends).map(|((line, name, kind), end)| {
        (name.to_owned(), (name, kind, text.get(scan::offset(text, line)..end).unwrap_or_default()))
    });
    let (name, kind, block) = container::pick(source, blocks.collect())?;
    if !kind.ends_with("matrix") || kind.contains("permutation") || kind.contains("null") {
        let cause = format!("{} has the type {}, and is no array of numbers", quote(name), quote(kind));
        return Err(source
            .error(kind, cause)
            .with_help("save the array as a variable of its own; full(A) converts a special matrix"));
    }
    let size = |key| block.lines().find_map(|line| field(line, key)).map(|cell| source.natural(cell)).transpose();
    let mut lines = rows::lines(block);
    let (shape, order) = match (size("ndims")?, size("rows")?, size("columns")?) {
        (Some(count), ..) => (sizes(source, &mut lines, count)?, Order::FirstFastest),
        (None, Some(rows), Some(columns)) => (vec![rows, columns], Order::LastFastest),
        _ => return Err(source.error(kind, "the sizes of this array are missing")),
    };
    let side = tensor::side(&shape)?;
    if kind.contains("sparse") {
        let entries = announced(source, size("nnz")?.or(Some(0)), lines, |line| match rows::words(line)[..] {
            [row, column, cell] if shape.len() == 2 => {
                Ok((index(source, &[row, column], &shape)?, value(source, cell)?))
            }
            _ => Err(source.error(line, "this line must have 2 indices and a value")),
        })?;
        return tensor::sparse(source, &shape, entries);
    }
    let is_diagonal = kind.contains("diagonal");
    let count = if is_diagonal { Some(side) } else { tensor::count(&shape) };
    let values = announced(source, count, lines.flat_map(rows::words), |cell| value(source, cell))?;
    if is_diagonal {
        return tensor::sparse(source, &shape, (0..narrow(side)?).map(|i| vec![i; shape.len()]).zip(values).collect());
    }
    tensor::listed(source, &shape, 1, order, &values)
}
