//! Nested lists, as in JSON, Mathematica and NumPy's print, and the matrix `[1 2; 2 3]` of MATLAB, PARI/GP and Julia.

use super::source::is_omission;
use super::{Source, rows};
use crate::error::Error;
use crate::input::Input;
use crate::program::wide;
use crate::tensor::{self, Order, Value};
use crate::{limits, scan, text};

/// What may stand before the lists: functions that make an array, and Julia's types.
const WRAPPERS: &str = "array asarray Array matrix Matrix Mat tensor sym MutableDenseMatrix ImmutableDenseMatrix ImmutableMatrix \
    ImmutableDenseNDimArray MutableDenseNDimArray Any Real Number Bool Int Int32 Int64 BigInt Float64 Float32 BigFloat ComplexF64 Complex Rational";

/// Arguments of such a function that leave the entries as they are.
const REMARKS: &str = "dtype shape storage device requires_grad grad_fn";
const FINITE_RINGS: &str = "GF FiniteField Zmod Integers";
const RINGS: &str = "QQ ZZ RR CC SR RDF CDF QQbar AA";

/// The text from the first bracket on, and whether that bracket is a function's.
fn start(text: &str) -> Option<(&str, bool)> {
    let (name, mut rest) = scan::word(text::after_label(text).0);
    if matches!(name, "Complex" | "Rational") {
        rest = rest.starts_with('{').then(|| scan::bracket(rest))??.1;
    }
    let is_call = !name.is_empty() && rest.starts_with('(');
    ((name.is_empty() || scan::lists(WRAPPERS, name)) && (is_call || rest.starts_with(['[', '{'])))
        .then_some((rest, is_call))
}

/// A polynomial may start with brackets too, but has no separator directly inside them.
pub(super) fn is_recognized(source: &Source) -> bool {
    let Some((rest, is_call)) = start(scan::head(source.text)) else { return false };
    let first_list = || scan::split(rest.get(1..)?, |c| c == ',').find(|argument| argument.starts_with(['[', '{']));
    let Some(rest) = (if is_call { first_list() } else { Some(rest) }) else { return false };
    let inner = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '[' || c == '{');
    let Some(innermost) = rest.strip_suffix(inner).and_then(|opening| rest.get(opening.rfind(['[', '{'])?..)) else {
        return false;
    };
    let (inside, after) = scan::bracket(innermost).unwrap_or((inner, ""));
    // In LaTeX, `\,` and `\;` are spaces.
    let separates =
        |separator| scan::split_once(inside, separator).is_some_and(|(first, _)| !first.contains(['\\', '=']));
    let is_factor = after.trim_start().starts_with(|c: char| c.is_alphabetic() || "*^(·\\".contains(c))
        && !after.starts_with(['\r', '\n']);
    let is_alone = after.trim_start().starts_with(',') || after.chars().all(|c| c.is_whitespace() || "]);".contains(c));
    let are_entries =
        |words: Vec<&str>| (words.len() > 1 || is_alone) && words.iter().take(2).all(|word| source.is_entry(word));
    (source.extension == "json" && rest.starts_with('['))
        || separates(',')
        || separates(';')
        || (innermost.starts_with('[') && !is_factor && are_entries(rows::words(inside)))
}

pub(super) fn read(source: &Source) -> Result<Input, Error> {
    let text = text::without_trailer(source.text)?;
    let (rest, is_call) = start(text).ok_or_else(|| source.error(text.trim_start(), "expected nested lists"))?;
    let (inside, after) = scan::bracket(rest).ok_or_else(|| unclosed(source, rest))?;
    if !text::is_end(after) {
        let more = source.error(after.trim_start(), "there is more after the tensor");
        return Err(source.within(text, |_| text::refuse_two_dimensions(text)).err().unwrap_or(more));
    }
    let mut lists = Lists { source, shape: Vec::new(), values: Vec::new() };
    let whole = rest.strip_suffix(after).unwrap_or(rest);
    match *if is_call { arguments(source, inside)? } else { vec![whole] } {
        [list] if let Some(rows) = matrix_rows(list) => return lists.matrix(rows),
        [list] => lists.nested(list, 0)?,
        // Maxima's `matrix([1, 2], [2, 3])`.
        ref rows => {
            rows.iter().try_for_each(|row| lists.nested(row, 1))?;
            lists.closed(inside, 0, rows.len())?;
        }
    }
    tensor::listed(source, &lists.shape(), 0, Order::LastFastest, &lists.values)
}

fn unclosed(source: &Source, list: &str) -> Error {
    let count = |signs: [char; 3]| list.matches(signs).count();
    if count(['(', '[', '{']) > count([')', ']', '}']) {
        source.cut_off("the input ends before its lists do")
    } else {
        source.error(list, "this list is not closed by a bracket of its kind")
    }
}

/// The lists among a function's arguments.
fn arguments<'a>(source: &Source, inside: &'a str) -> Result<Vec<&'a str>, Error> {
    let is_remark = |argument: &&str| {
        scan::lists(RINGS, argument)
            || scan::split_once(argument, '=').is_some_and(|(key, _)| scan::lists(REMARKS, key))
    };
    let lists = scan::split(inside, |c| c == ',').filter(|argument| !is_remark(argument));
    let list = |argument: &'a str| match scan::bracket(argument) {
        Some((_, "")) if !argument.starts_with('(') => Ok(argument),
        _ if scan::lists(FINITE_RINGS, scan::word(argument).0) => {
            source.within(argument, |_| Err(text::finite_field(0)))
        }
        _ => Err(source
            .error(argument, "this argument is no list, and could change the entries")
            .with_help("give the lists alone")),
    };
    lists.map(list).collect()
}

/// The inside of `[1 2; 2 3]`, or of such a matrix with a line for each row.
fn matrix_rows(list: &str) -> Option<&str> {
    let inside = list.strip_prefix('[')?.strip_suffix(']')?.trim();
    let has_lines = inside.lines().rev().skip(1).any(|line| !line.trim_end().ends_with(','))
        && !inside.lines().any(|line| line.trim_start().starts_with(','));
    (!inside.starts_with(['[', '{']) && (has_lines || inside.contains(';'))).then_some(inside)
}

/// The entries of an innermost list.
fn entries(list: &str) -> Vec<&str> {
    let inside = scan::bracket(list).unwrap_or_default().0.trim().trim_end_matches(',');
    if list.starts_with('{') || scan::split_once(inside, ',').is_some() {
        return scan::split(inside, |c| c == ',').collect();
    }
    // NumPy pads the real part of a complex number, as in `3. -6.j`.
    let mut words = rows::words(inside);
    words.dedup_by(|next, last| {
        let is_one = next.starts_with(['+', '-']) && next.ends_with('j') && !last.ends_with('j');
        is_one.then(|| *last = scan::span(inside, last, next)).is_some()
    });
    words
}

struct Lists<'a> {
    source: &'a Source<'a>,
    /// For each depth, the length of the lists that have ended there.
    shape: Vec<Option<usize>>,
    values: Vec<Value>,
}

impl Lists<'_> {
    fn shape(&self) -> Vec<usize> {
        self.shape.iter().map(|side| side.unwrap_or(0)).collect()
    }

    fn ragged(&self, list: &str) -> Error {
        self.source.error(list, "the lists are ragged: those at one depth must be equally long and hold the same kind")
    }

    /// Takes note of a list with `count` items.
    fn closed(&mut self, list: &str, depth: usize, count: usize) -> Result<(), Error> {
        match self.shape.get_mut(depth).map(|side| side.replace(count)) {
            Some(before) if before.is_none_or(|before| before == count) => Ok(()),
            _ => Err(self.ragged(list)),
        }
    }

    /// Takes the entries of an innermost list, which has `depth` lists around it.
    fn innermost(&mut self, list: &str, depth: usize, cells: &[&str]) -> Result<(), Error> {
        if self.shape.is_empty() {
            self.shape = vec![None; depth.saturating_add(1)];
        }
        if self.shape.len().checked_sub(1) != Some(depth)
            || cells.iter().any(|cell| cell.starts_with(['[', '{']) && !is_omission(cell))
        {
            return Err(self.ragged(list));
        }
        for cell in cells {
            self.values.push(self.source.value(cell)?);
        }
        if self.values.len() > limits::TERMS {
            return Err(limits::too_many_terms());
        }
        self.closed(list, depth, cells.len())
    }

    /// Reads a list inside `outer` others. Its brackets are balanced. Open lists wait on a stack, however deep they go.
    fn nested(&mut self, mut rest: &str, outer: usize) -> Result<(), Error> {
        let mut open = Vec::<(&str, usize)>::new();
        loop {
            let (depth, inside) = (outer.saturating_add(open.len()), rest.get(1..).unwrap_or_default().trim_start());
            rest = if depth >= wide(limits::DEGREE) {
                return Err(limits::degree_too_high());
            } else if rest.starts_with(['[', '{']) && inside.starts_with(['[', '{']) {
                open.push((rest, 0));
                rest = inside;
                continue;
            } else if rest.starts_with(['[', '{']) {
                let (_, after) = scan::bracket(rest).ok_or_else(|| unclosed(self.source, rest))?;
                self.innermost(rest, depth, &entries(rest))?;
                after
            } else if let Some(after) = rest.strip_prefix([']', '}'])
                && let Some((list, count)) = open.pop()
            {
                self.closed(list, depth.saturating_sub(1), count)?;
                after
            } else {
                let item = rest.split([',', '\n', ']']).next().unwrap_or(rest).trim_end();
                return Err(self
                    .source
                    .value(item)
                    .err()
                    .filter(|_| is_omission(item))
                    .unwrap_or_else(|| self.ragged(rest)));
            };
            let Some((_, count)) = open.last_mut() else { return Ok(()) };
            *count = count.saturating_add(1);
            rest = rest.trim_start().strip_prefix([',', ';']).unwrap_or(rest).trim_start();
        }
    }

    /// Reads `1 2; 2 3`. In Julia, k semicolons from 3 on go a step along the k-th index.
    fn matrix(mut self, inside: &str) -> Result<Input, Error> {
        let (mut rows, mut semicolons) = (Vec::new(), 0usize);
        for part in scan::split(inside, |c| c == ';') {
            for line in rows::lines(part) {
                // How many lists end before this row: the row before it, its page, and so on.
                rows.push((line, std::mem::take(&mut semicolons).saturating_sub(1).max(1)));
            }
            semicolons = semicolons.saturating_add(1);
        }
        let depth = rows.iter().skip(1).map(|row| row.1).max().unwrap_or(1);
        if depth >= wide(limits::DEGREE) {
            return Err(limits::degree_too_high());
        }
        let (mut counts, ends) = (vec![0usize; depth], rows.iter().skip(1).map(|row| row.1).chain([usize::MAX]));
        for (&(line, _), ended) in rows.iter().zip(ends) {
            self.innermost(line, depth, &rows::cells(line))?;
            for ((level, count), step) in counts.iter_mut().enumerate().rev().zip(1..=ended) {
                *count = count.saturating_add(1);
                if step < ended {
                    self.closed(line, level, std::mem::take(count))?;
                }
            }
        }
        tensor::listed(self.source, &self.shape(), 1, Order::LastFastest, &self.values)
    }
}
