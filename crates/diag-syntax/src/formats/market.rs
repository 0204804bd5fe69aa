//! MatrixMarket: a banner, a line of sizes, then the entries. Of a symmetric matrix only one triangle is listed.

use super::coordinates::{announced, index, sizes};
use super::{Source, rows};
use crate::error::Error;
use crate::input::Input;
use crate::program::narrow;
use crate::scan;
use crate::tensor::{self, Value};

pub(super) fn is_recognized(source: &Source) -> bool {
    let start = source.text.trim_start().strip_prefix('%').map(|rest| rest.strip_prefix('%').unwrap_or(rest));
    start.and_then(|start| start.get(..12)).is_some_and(|word| word.eq_ignore_ascii_case("MatrixMarket"))
}

pub(super) fn read(source: &Source) -> Result<Input, Error> {
    let banner = source.text.trim_start().lines().next().unwrap_or_default();
    let lowered = banner.to_ascii_lowercase();
    let unknown = || {
        source.error(banner, "this banner of MatrixMarket is not read").with_help(
            "it names matrix; coordinate or array; real, integer, complex or pattern; and general, symmetric, skew-symmetric or hermitian",
        )
    };
    let [_, "matrix", layout @ ("coordinate" | "array"), field, symmetry] =
        lowered.split_whitespace().collect::<Vec<_>>()[..]
    else {
        return Err(unknown());
    };
    let is_dense = layout == "array";
    let parts = match field {
        "pattern" if !is_dense => 0,
        "complex" => 2,
        _ if scan::lists("real double integer unsigned-integer", field) => 1,
        _ => return Err(unknown()),
    };
    // The signs that take an entry's real and imaginary part to those across the diagonal.
    let mirror = match symmetry {
        "general" => None,
        "symmetric" => Some([1, 1]),
        "hermitian" => Some([1, -1]),
        "skew-symmetric" => Some([-1, -1]),
        _ => return Err(unknown()),
    };

    let mut lines = rows::lines(source.text);
    let mut shape = sizes(source, &mut lines, if is_dense { 2 } else { 3 })?;
    let listed = shape.split_off(2).pop();
    let side = narrow(tensor::side(&shape)?)?;
    let first_row = |column: u32| mirror.map_or(0, |[sign, _]| column.saturating_add((sign < 0).into()));
    let mut places = (0..side).flat_map(|column| (first_row(column)..side).map(move |row| vec![row, column]));
    let count = listed
        .or_else(|| (0..side).try_fold(0usize, |count, column| count.checked_add((first_row(column)..side).len())));

    let entries = announced(source, count, lines, |line| {
        let cells = rows::words(line);
        let indices = if is_dense { 0 } else { 2 };
        let Some((place, numbers)) = cells.split_at_checked(indices).filter(|(_, numbers)| numbers.len() == parts)
        else {
            return Err(source.error(line, format!("this line must have {} numbers", indices.saturating_add(parts))));
        };
        let part = |position: usize, absent| {
            numbers.get(position).map_or(Ok(Value::Integer(absent)), |cell| source.value(cell))
        };
        let place = if is_dense { places.next().unwrap_or_default() } else { index(source, place, &shape)? };
        Ok((place, part(0, 1)?, part(1, 0)?))
    })?;
    let mut all = Vec::new();
    for (place, re, im) in entries {
        if let (Some([a, b]), &[row, column]) = (mirror, &place[..])
            && row != column
        {
            all.push((
                vec![column, row],
                Value::complex(re.clone().times(Value::Integer(a)), im.clone().times(Value::Integer(b))),
            ));
        }
        all.push((place, Value::complex(re, im)));
    }
    tensor::sparse(source, &shape, all)
}
