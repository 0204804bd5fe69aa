//! An array as MATLAB, Octave, Julia, PARI/GP or pyttb display it: rows of entries, in pages from three indices on.

use super::{Source, rows};
use crate::error::Error;
use crate::input::Input;
use crate::tensor::{self, Order, Value};
use crate::{scan, text};

enum Line<'a> {
    /// `2×2 Matrix{Int64}:`, `2×2 int32 matrix` or `tensor of shape (2, 2) with order F`
    Size(Vec<usize>),
    /// `T(:,:,2) =` or `[:, :, 2] =`
    Page(Vec<usize>),
    /// `1.0e+03 *`, by which the entries of the page are multiplied.
    Scale(&'a str),
    /// `Columns 14 through 20`, with the first number.
    Columns(usize),
    Remark,
    Row(Vec<&'a str>),
}

fn naturals(text: &str, separators: &[char]) -> Option<Vec<usize>> {
    text.split_terminator(separators).map(|word| word.trim().parse().ok()).collect()
}

fn size(line: &str) -> Option<Vec<usize>> {
    if let Some(rest) = line.strip_prefix("tensor of shape ") {
        return naturals(scan::bracket(rest)?.0, &[',']);
    } else if let Some((_, sides)) = line.split_once(" is a tensor of size ") {
        return naturals(sides, &['x']);
    }
    let (sides, kind) = line.split_once(' ')?;
    let is_type = kind.starts_with(char::is_alphabetic)
        && ["}:", "Matrix:", "Vector:", " matrix", " array"].iter().any(|end| kind.ends_with(end));
    naturals(sides.trim_end_matches("-element"), &['×', 'x']).filter(|_| is_type)
}

fn page(line: &str) -> Option<Vec<usize>> {
    let (_, _, inside) = scan::last_bracket(line.strip_suffix('=')?.trim_end())?;
    let rest = inside.strip_prefix(':')?.trim_start().strip_prefix(',')?.trim_start().strip_prefix(':')?;
    naturals(rest.trim_start().trim_start_matches(','), &[','])
}

fn classify(line: &str) -> Line<'_> {
    let column = || {
        let rest = line.strip_prefix("Columns ").or_else(|| line.strip_prefix("Column "))?;
        rest.split([' ', ':']).next()?.parse().ok()
    };
    let scale = line
        .strip_suffix(" *")
        .filter(|scale| scale.starts_with("1.0e") && Value::parse(scale).is_ok_and(|value| value.is_some()));
    let row = || Line::Row(rows::cells(line.trim_start_matches(['[', ' ']).trim_end_matches([']', ' '])));
    match line {
        "Diagonal Matrix" | "Permutation Matrix" => Line::Remark,
        _ => (size(line).map(Line::Size))
            .or_else(|| page(line).map(Line::Page))
            .or_else(|| column().map(Line::Columns))
            .or(scale.map(Line::Scale))
            .unwrap_or_else(row),
    }
}

pub(super) fn is_recognized(source: &Source) -> bool {
    let (body, has_label) = text::after_label(scan::head(source.text));
    let mut lines = rows::lines(body);
    let Some((first, second)) = lines.next().zip(lines.next()) else { return false };
    let is_row = |line| matches!(classify(line), Line::Row(cells) if cells.len() > 1 && cells.iter().all(|cell| source.is_entry(cell)));
    let is_bracketed = |line: &str| {
        line.starts_with('[')
            && scan::bracket(line).is_some_and(|(inside, after)| after.is_empty() && !inside.contains('['))
    };
    match classify(first) {
        // A line of a polynomial can end in `1.0e3 *` too.
        Line::Scale(_) => is_row(second) || matches!(classify(second), Line::Columns(_)),
        Line::Row(_) if first.starts_with('[') => is_bracketed(first) && is_bracketed(second) && is_row(first),
        // Excel's `sep=;` is no label.
        Line::Row(_) => has_label && !source.text.starts_with("sep=") && is_row(first) && is_row(second),
        _ => true,
    }
}

#[derive(Default)]
struct Page {
    index: Vec<usize>,
    rows: Vec<Vec<Value>>,
    scale: Option<Value>,
    /// A wide page comes in blocks of columns. These are the columns before the current block, and its rows so far.
    earlier: usize,
    filled: usize,
}

impl Page {
    fn add_row(&mut self, source: &Source, cells: &[&str]) -> Result<(), Error> {
        if self.filled == self.rows.len() {
            self.rows.push(Vec::new());
        }
        let Some(row) = self.rows.get_mut(self.filled).filter(|row| row.len() == self.earlier) else {
            return Err(source.error(
                cells.first().unwrap_or(&source.text),
                "columns are missing before this row; is the print cut off?",
            ));
        };
        for cell in cells {
            row.push(self.scale.iter().cloned().fold(source.value(cell)?, Value::times));
        }
        self.filled = self.filled.saturating_add(1);
        Ok(())
    }
}

pub(super) fn read(source: &Source) -> Result<Input, Error> {
    let (mut announced, mut pages, mut page) = (Vec::new(), Vec::new(), Page::default());
    for line in rows::lines(text::after_label(text::without_trailer(source.text)?).0) {
        let is_first = pages.is_empty() && page.rows.is_empty() && page.index.is_empty();
        match classify(line) {
            // Maxima draws a matrix with a gap between its rows, and exponents above them.
            Line::Row(cells) if cells.is_empty() => return source.within(line, |_| Err(text::two_dimensional(0))),
            Line::Row(cells) => page.add_row(source, &cells)?,
            Line::Columns(first) => (page.earlier, page.filled) = (first.saturating_sub(1), 0),
            Line::Scale(scale) if page.rows.is_empty() => page.scale = Some(source.value(scale)?),
            Line::Page(index) if is_first && page.scale.is_none() => page.index = index,
            Line::Page(index) if !page.index.is_empty() => {
                pages.push(std::mem::replace(&mut page, Page { index, ..Page::default() }))
            }
            Line::Size(sides) if is_first => announced = sides,
            Line::Remark if is_first => {}
            _ => {
                return Err(source
                    .error(line, "this line is out of place in a printed array")
                    .with_help("give one array alone"));
            }
        }
    }
    // pyttb counts from 0.
    let origin = pages.first().unwrap_or(&page).index.iter().copied().min().unwrap_or(1).min(1);
    let mut shape = vec![page.rows.len(), page.rows.first().map_or(0, Vec::len)];
    shape.extend(page.index.iter().map(|last| last.saturating_add(1).saturating_sub(origin)));
    pages.push(page);
    pages.sort_by(|a, b| a.index.iter().rev().cmp(b.index.iter().rev()));
    let values = entries(&pages, &shape, origin).filter(|_| shape.starts_with(&announced));
    shape.pop_if(|columns| *columns == 1 && announced.len() == 1);
    match values.filter(|_| shape.is_sorted() && shape.first() == shape.last()) {
        Some(values) => tensor::listed(source, &shape, u32::from(origin == 1), Order::FirstFastest, &values),
        None => {
            let cause = tensor::side(&shape).err().map(|error| error.message().to_owned());
            Err(source.cut_off(cause.as_deref().unwrap_or("rows, columns or pages of the array are missing")))
        }
    }
}

/// The entries with the first index fastest, if each page is there once and has the shape's rows and columns.
fn entries(pages: &[Page], shape: &[usize], origin: usize) -> Option<Vec<Value>> {
    let [rows, columns, ref sides @ ..] = *shape else { return None };
    let is_whole = |page: &Page| {
        let is_inside = |(index, side): (&usize, &usize)| index.checked_sub(origin).is_some_and(|index| index < *side);
        (page.index.len(), page.rows.len()) == (sides.len(), rows)
            && page.index.iter().zip(sides).all(is_inside)
            && page.rows.iter().all(|row| row.len() == columns)
    };
    let is_complete =
        Some(pages.len()) == tensor::count(sides) && pages.array_windows().all(|[a, b]| a.index != b.index);
    (is_complete && pages.iter().all(is_whole)).then_some(())?;
    let places =
        pages.iter().flat_map(|page| (0..columns).flat_map(|column| page.rows.iter().map(move |row| (row, column))));
    places.map(|(row, column)| row.get(column).cloned()).collect()
}
