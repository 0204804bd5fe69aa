//! A bare table of numbers, as in CSV. It may hold all entries, or list some with their indices as FROSTT does.
//!
//! Nothing in such a file says which, so each reading is tried, and exactly one must give a symmetric tensor.

use super::coordinates::{announced, entry};
use super::{Source, rows};
use crate::error::{Error, quote};
use crate::input::Input;
use crate::options::Syntax;
use crate::program::wide;
use crate::tensor::{self, Order};
use crate::{limits, scan};

/// The most lines of titles and sizes before the first entries.
const HEADER_LINES: usize = 6;

type Row<'a> = Vec<&'a str>;

struct Reading {
    syntax: Syntax,
    name: &'static str,
    read: fn(&Source, &[Row]) -> Result<Input, Error>,
}

const READINGS: [Reading; 3] = [
    Reading { syntax: Syntax::Dense, name: "a dense matrix or unfolding", read: dense },
    Reading { syntax: Syntax::Tns, name: "a sparse tensor, with indices and a value on each line", read: frostt },
    Reading {
        syntax: Syntax::Coo,
        name: "a sparse tensor whose first line has its sizes and its number of entries",
        read: after_sizes,
    },
];

pub(super) fn is_recognized(source: &Source) -> bool {
    let lines: Vec<_> = rows::lines(scan::head(source.text)).take(HEADER_LINES + 2).collect();
    // A row may start with its name. Where no polynomial has such separators, it may hold some cells that are wrong.
    let is_name = |cell: &str| cell.chars().all(|c| c.is_alphanumeric() || "\"_ .".contains(c));
    let is_row = |line: &str| {
        let cells = rows::cells(line);
        let wrong = cells.iter().filter(|cell| !source.is_entry(cell)).count();
        let has_name = wrong == 1 && cells.first().is_some_and(|first| is_name(first) && !source.is_entry(first));
        let is_delimited = scan::split(line, |c| ",;".contains(c)).nth(1).is_some()
            || (source.extension == "tsv" && line.contains('\t'));
        cells.len() > 1
            && (wrong == 0 || has_name || (is_delimited && wrong <= cells.len() / 2 && !line.contains(['*', '^'])))
    };
    let is_column = || lines.len() > 2 && lines.iter().all(|line| line.parse::<f64>().is_ok());
    // The first line of a wide table can be longer than all that is looked at.
    let is_wide = |line: &str| {
        line.len() > 1000
            && rows::cells(scan::head(line))
                .get(..50)
                .is_some_and(|cells| cells.iter().all(|cell| cell.parse::<f64>().is_ok()))
    };
    let mut pairs = lines.array_windows().take_while(|[line, _]| !line.contains('^') || is_row(line));
    (source.extension == "tns" && source.options.syntax.is_none())
        || pairs.any(|[a, b]| is_row(a) && is_row(b))
        || is_column()
        || lines.iter().any(|line| is_wide(line))
}

pub(super) fn read(source: &Source) -> Result<Input, Error> {
    let mut table: Vec<_> = rows::lines(source.text).map(rows::cells).collect();
    let note = remove_titles(source, &mut table);
    if table.is_empty() {
        return Err(Error::new("the input is empty: it holds no tensor".into()));
    }
    let is_bracketed = |cell: &&&str| {
        bare(cell)
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'))
            .is_some_and(|inside| inside.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.'))
    };
    if let Some(cell) = table.iter().flatten().find(is_bracketed) {
        return Err(source
            .error(cell, "this could be a positive number, or a negative one as a spreadsheet writes it")
            .with_help("leave out the brackets, and write its sign"));
    }
    let asked = READINGS.iter().map(|reading| reading.syntax).find(|&syntax| Some(syntax) == source.options.syntax);
    let is_free = asked.is_none() && source.extension != "tns";
    let is_possible = |reading: &&Reading| match reading.syntax {
        _ if asked.is_some() => asked == Some(reading.syntax),
        Syntax::Dense => is_free,
        // With one index it would be a linear form, which nobody writes like this.
        Syntax::Tns => !is_free || table.last().is_some_and(|row| row.len() > 2),
        _ => size_line(source, &table).is_some(),
    };
    let (mut fits, mut faults) = (Vec::new(), Vec::new());
    for reading in READINGS.iter().filter(is_possible) {
        match (reading.read)(source, &table) {
            Ok(input) => fits.push((reading, input)),
            Err(error) => faults.push((reading, error)),
        }
    }
    let options = |readings: Vec<&Reading>| {
        Vec::from_iter(readings.iter().map(|reading| format!("the option `syntax = {}`", reading.syntax))).join(" or ")
    };
    if fits.len() > 1 {
        let names = Vec::from_iter(fits.iter().map(|fit| fit.0.name)).join(", or ");
        let help = format!("choose with {}", options(fits.iter().map(|fit| fit.0).collect()));
        return Err(Error::new(format!("this table could be {names}")).with_help(help));
    }
    let Some((reading, mut input)) = fits.pop() else {
        table.iter().flatten().try_for_each(|cell| source.value(cell).map(drop))?;
        if let [(_, only)] = &faults[..] {
            return Err(only.clone());
        }
        let causes =
            faults.iter().map(|(reading, error)| format!("As {}: {}", reading.name, source.placed(error.clone())));
        let cause = format!("no reading of this table fits. {}", Vec::from_iter(causes).join(". "));
        let help = format!(
            "{} says which is meant; the option `symmetrize` accepts a tensor that is not symmetric",
            options(faults.iter().map(|fault| fault.0).collect())
        );
        return Err(Error::new(cause).with_help(help));
    };
    input.notes.extend(note);
    input.notes.extend(
        (!faults.is_empty()).then(|| format!("the table is read as {}, since no other reading fits", reading.name)),
    );
    Ok(input)
}

fn bare(cell: &str) -> &str {
    scan::unquoted(cell).unwrap_or(cell)
}

/// Removes the lines of words before the numbers, and the names of the rows, and moves a column of values to the end.
/// Returns a note if there were any.
fn remove_titles(source: &Source, table: &mut Vec<Row>) -> Option<String> {
    let width = table.last()?.len();
    // The `i` of `i,j,k,value` is no number.
    let is_number = |cell: &&str| source.is_entry(cell) && !scan::lists("i j I", bare(cell));
    let counts =
        |cells: &[&str], first: usize| cells.iter().zip(first..).all(|(cell, number)| bare(cell).parse() == Ok(number));
    let is_title = |row: &&Row| match &row[..] {
        // pandas numbers its columns, after an empty corner if it numbers its rows too.
        [corner, rest @ ..] if bare(corner).is_empty() => {
            counts(rest, 0) || counts(rest, 1) || !rest.iter().any(is_number)
        }
        _ if row.len() > 1 && counts(row, 0) => unfolded(table.len().saturating_sub(1), width).is_some(),
        [first, rest @ ..] if row.len() != width => {
            bare(first).starts_with(char::is_alphabetic)
                && !source.is_entry(first)
                && rest.iter().filter(|cell| is_number(cell)).count() <= row.len() / 2
        }
        _ => !row.iter().any(is_number) && !row.iter().all(|cell| source.is_entry(cell)),
    };
    let count = table.iter().take(HEADER_LINES).take_while(is_title).count();
    let titles: Vec<_> = table.drain(..count).collect();
    let has_corner = titles.last()?.first().is_some_and(|cell| bare(cell).is_empty());
    let has_names = has_corner || table.iter().all(|row| row.first().is_some_and(|cell| !source.is_entry(cell)));
    if has_names {
        table.iter_mut().for_each(|row| drop(row.drain(..row.len().min(1))));
    }
    let is_value = |cell: &&str| scan::lists("value val coefficient", &bare(cell).to_lowercase());
    if let Some(column) = titles
        .last()
        .filter(|names| names.len() == width && !has_names)
        .and_then(|names| names.iter().position(is_value))
    {
        table
            .iter_mut()
            .filter_map(|row| row.get_mut(column..))
            .for_each(|cells| cells.rotate_left(cells.len().min(1)));
    }
    let first =
        titles.first().and_then(|row| Some(scan::span(source.text, row.first()?, row.last()?))).unwrap_or_default();
    let lines = if count == 1 { "the line".to_owned() } else { format!("{count} lines from") };
    Some(format!(
        "left out as titles: {lines} {}{}",
        quote(first),
        if has_names { ", and the first column" } else { "" }
    ))
}

/// The shape of the tensor that a table unfolds: its side is the largest number of which both sizes are powers.
fn unfolded(rows: usize, columns: usize) -> Option<Vec<usize>> {
    let exponent =
        |size: usize, side: usize| size.checked_ilog(side).filter(|&exponent| side.checked_pow(exponent) == Some(size));
    let shape = |side| Some(vec![side; wide(exponent(rows, side)?.checked_add(exponent(columns, side)?)?)]);
    (2..=rows.min(columns)).rev().find_map(shape)
}

fn dense(source: &Source, table: &[Row]) -> Result<Input, Error> {
    let (rows, columns) = (table.len(), table.first().map_or(0, Vec::len));
    if let Some(row) = table.iter().find(|row| row.len() != columns) {
        let cause = format!("this row has {} entries, and the first has {columns}", row.len());
        return Err(source.error(row.first().unwrap_or(&source.text), cause));
    }
    let Some(shape) = unfolded(rows, columns) else {
        let cause = format!(
            "a table of {rows} x {columns} entries is no square matrix, and no unfolding of a tensor with equal sides"
        );
        return Err(Error::new(cause).with_help("write a tensor with n rows, or as nested lists"));
    };
    let values = table.iter().flatten().map(|cell| source.value(cell)).collect::<Result<Vec<_>, _>>()?;
    let mut input = tensor::listed(source, &shape, 1, Order::LastFastest, &values)?;
    let sides = Vec::from_iter(shape.iter().map(usize::to_string)).join(" x ");
    input
        .notes
        .extend((shape.len() > 2).then(|| format!("the {rows} x {columns} table is an unfolding of a {sides} tensor")));
    Ok(input)
}

fn sparse(source: &Source, rows: &[Row], shape: &[usize], count: Option<usize>) -> Result<Input, Error> {
    tensor::side(shape)?;
    let entries = announced(source, count.or(Some(rows.len())), rows.iter(), |row| entry(source, row, shape))?;
    tensor::sparse(source, shape, entries)
}

/// FROSTT. A header is told from the entries by its shorter lines.
fn frostt(source: &Source, table: &[Row]) -> Result<Input, Error> {
    let width = table.iter().take(HEADER_LINES).map(Vec::len).max().unwrap_or(0);
    let (header, rows) =
        table.split_at_checked(table.iter().take_while(|row| row.len() < width).count()).unwrap_or_default();
    let sizes = header
        .iter()
        .map(|row| row.iter().map(|cell| source.natural(cell)).collect())
        .collect::<Result<Vec<Vec<_>>, _>>()?;
    let order = width.saturating_sub(1);
    let (shape, count) = match Vec::from_iter(sizes.iter().map(Vec::as_slice))[..] {
        [] => {
            let open = vec![limits::VARIABLES; order];
            let entries = rows.iter().map(|row| entry(source, row, &open)).collect::<Result<Vec<_>, _>>()?;
            let side =
                entries.iter().flat_map(|(index, _)| index).max().map_or(0, |&last| wide(last).saturating_add(1));
            return tensor::sparse(source, &vec![side; order], entries);
        }
        [shape] if shape.len() == order => (shape, None),
        [&[given], shape] if [given, shape.len()] == [order; 2] => (shape, None),
        [&[given, count], shape] | [&[given], shape, &[count]] if [given, shape.len()] == [order; 2] => {
            (shape, Some(count))
        }
        _ => {
            let first = header.iter().flatten().next().unwrap_or(&source.text);
            return Err(source.error(
                first,
                format!(
                    "this line has no {order} indices and a value, and starts no header with the order and the sizes"
                ),
            ));
        }
    };
    sparse(source, rows, shape, count)
}

/// The shape and the number of entries, if the first row could give them.
fn size_line(source: &Source, table: &[Row]) -> Option<(Vec<usize>, usize)> {
    let (first, rows) = table.split_first()?;
    let mut shape = first.iter().map(|cell| cell.parse().ok()).collect::<Option<Vec<usize>>>()?;
    let count = shape.pop()?;
    let is_asked = source.options.syntax == Some(Syntax::Coo);
    (is_asked || (count == rows.len() && count > 0 && shape.len() > 1 && tensor::side(&shape).is_ok()))
        .then_some((shape, count))
}

fn after_sizes(source: &Source, table: &[Row]) -> Result<Input, Error> {
    let Some((shape, count)) = size_line(source, table) else {
        return Err(
            source.error(source.text.trim_start(), "the first line must have the sizes and the number of entries")
        );
    };
    sparse(source, table.get(1..).unwrap_or_default(), &shape, Some(count))
}
