//! The lists of names in declarations, with their ranges: `x_0..x_3`, `a..d`, `x(1..3)`, `x[1:3]` and `x0:3`.

use std::ops::RangeInclusive;

use crate::{limits, scan, text};

/// The names in a list with commas between them, in quotes or not. `None` if one of its items is not understood.
pub(super) fn list(text: &str) -> Option<Vec<String>> {
    let mut names = Vec::new();
    for item in scan::split(text, |c| c == ',').filter(|item| !item.is_empty()) {
        // Macaulay2's options, such as `MonomialOrder => Lex`, leave the variables as they are.
        match item.split_once("=>").map(|(key, value)| (key.trim(), value.trim())) {
            Some((key, _)) if scan::lists("MonomialOrder MonomialSize Degrees Weights Heft", key) => {}
            Some((stem, range)) => names.extend(ranged(&format!("{}[{range}]", bare(stem)))?),
            None if let Some(string) = scan::unquoted(item) => names.extend(in_string(string)?),
            None => names.extend(ranged(bare(item))?),
        }
        (names.len() <= limits::VARIABLES).then_some(())?;
    }
    Some(names)
}

/// The names in a list with spaces or commas between them.
pub(super) fn spaced(text: &str) -> impl Iterator<Item = &str> {
    scan::split(text, |c| c == ',' || c.is_whitespace()).filter(|item| !item.is_empty())
}

/// Without Macaulay2's `symbol`, and Julia's colon or quotes.
fn bare(item: &str) -> &str {
    scan::unquoted(item)
        .unwrap_or_else(|| item.strip_prefix("symbol ").or_else(|| item.strip_prefix(':')).unwrap_or(item).trim())
}

fn one(text: &str) -> Option<String> {
    <[String; 1]>::try_from(text::names(text).ok()?).ok().map(|[name]| name)
}

/// A stem with each combination of indices, the last one fastest.
pub(super) fn indexed(stem: &str, ranges: &[RangeInclusive<usize>]) -> Option<Vec<String>> {
    let mut names = vec![stem.to_owned()];
    for range in ranges {
        let count = range.end().checked_sub(*range.start())?.checked_add(1)?.checked_mul(names.len())?;
        (count <= limits::VARIABLES && ranges.len() <= 8 && stem.len() <= limits::NAME_BYTES).then_some(())?;
        let longer = |name: &String, index| {
            format!("{name}{}{index}", if name.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" })
        };
        names = names.iter().flat_map(|name| range.clone().map(move |index| longer(name, index))).collect();
    }
    names.iter().map(|name| one(name)).collect()
}

fn alphabet(first: &str, last: &str) -> Option<Vec<String>> {
    let letter = |text: &str| text.parse::<char>().ok().filter(char::is_ascii_alphabetic);
    (letter(first)?..=letter(last)?)
        .map(|letter| one(&letter.to_string()))
        .collect::<Option<Vec<_>>>()
        .filter(|names| !names.is_empty())
}

/// A name without its indices, and those.
fn parts(name: &str) -> Option<(&str, Vec<usize>)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || "_(), ".contains(c));
    let indices = name.strip_prefix(stem)?.split(|c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
    Some((stem, indices.map(|digits| digits.parse().ok()).collect::<Option<_>>()?))
}

/// One name, or a range whose ends both belong to it.
pub(super) fn ranged(item: &str) -> Option<Vec<String>> {
    if !item.contains("..") && !item.contains(':') {
        return one(item).map(|name| vec![name]);
    }
    if let [first, "", last] = scan::split(item, |c| c == '.').collect::<Vec<_>>()[..] {
        let ((stem, from), (other, to)) = (parts(bare(first))?, parts(bare(last))?);
        if from.is_empty() && to.is_empty() {
            return alphabet(stem, other);
        }
        (stem == other && from.len() == to.len()).then_some(())?;
        let stem = if from.len() == 1 && first.contains('_') { format!("{stem}_") } else { stem.to_owned() };
        return indexed(&stem, &from.into_iter().zip(to).map(|(from, to)| from..=to).collect::<Vec<_>>());
    }
    let (stem, indices) = item.split_at_checked(item.find(['(', '['])?)?;
    let range = |index: &str| {
        let (from, to) = index.split_once("..").or_else(|| index.split_once(':')).unwrap_or((index, index));
        Some(from.trim().parse().ok()?..=to.trim().parse().ok()?)
    };
    let ranges = indices.split(['(', ')', '[', ']', ',']).filter(|index| !index.trim().is_empty()).map(range);
    match (stem.trim_end(), &ranges.collect::<Option<Vec<_>>>()?[..]) {
        // Macaulay2 numbers the letters.
        ("vars", [range]) => alphabet("a", "z")?.get(range.clone()).map(<[_]>::to_vec),
        (stem, ranges) => indexed(stem, ranges),
    }
}

/// The names in a string. SymPy's ranges of numbers leave out their end: `x:3` is x0, x1 and x2.
fn in_string(string: &str) -> Option<Vec<String>> {
    let mut names = Vec::new();
    for item in spaced(string) {
        let Some((first, last)) = item.split_once(':') else {
            names.push(one(item)?);
            continue;
        };
        let stem = first.trim_end_matches(|c: char| c.is_ascii_digit());
        let from = first
            .strip_prefix(stem)
            .filter(|digits| !digits.is_empty())
            .map_or(Some(0), |digits| digits.parse().ok())?;
        names.extend(match last.strip_suffix(')').unwrap_or(last).parse::<usize>() {
            Ok(end) => indexed(stem.trim_end_matches('('), &[from..=end.checked_sub(1)?])?,
            Err(_) => alphabet(first, last)?,
        });
        (names.len() <= limits::VARIABLES).then_some(())?;
    }
    Some(names)
}
