//! What `export_data` of the Tensor Toolbox and of pyttb writes: the kind, the order, the sizes, then the entries.

use super::coordinates::{announced, entry, sizes};
use super::{Source, rows};
use crate::error::{Error, quote};
use crate::input::Input;
use crate::scan;
use crate::tensor::{self, Order};

pub(super) fn is_recognized(source: &Source) -> bool {
    let mut lines = rows::lines(scan::head(source.text));
    lines.next().is_some_and(|kind| scan::lists("tensor sptensor matrix ktensor", kind))
        && lines.next().is_none_or(|order| order.starts_with(|c: char| c.is_ascii_digit()))
}

pub(super) fn read(source: &Source) -> Result<Input, Error> {
    let mut lines = rows::lines(source.text);
    let kind = lines.next().unwrap_or_default();
    if kind == "ktensor" {
        return Err(source
            .error(kind, format!("{} is not read", quote(kind)))
            .with_help("export it as a sptensor or a tensor"));
    }
    let order = sizes(source, &mut lines, 1)?.pop().unwrap_or(0);
    let shape = sizes(source, &mut lines, order)?;
    tensor::side(&shape)?;
    if kind == "sptensor" {
        let count = sizes(source, &mut lines, 1)?.pop();
        let entries = announced(source, count, lines, |line| entry(source, &rows::words(line), &shape))?;
        return tensor::sparse(source, &shape, entries);
    }
    let values = announced(source, tensor::count(&shape), lines.flat_map(rows::words), |cell| source.value(cell))?;
    tensor::listed(source, &shape, 1, if kind == "tensor" { Order::FirstFastest } else { Order::LastFastest }, &values)
}
