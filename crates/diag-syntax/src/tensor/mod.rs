//! From the entries of a symmetric tensor T to the form Σ T[i, j, …]·xᵢ·xⱼ·… in x1 … xn.

mod encoding;
mod sum;
mod value;

use crate::error::Error;
use crate::formats::Source;
use crate::input::Input;
use crate::limits;
use crate::program::{narrow, wide};

pub(crate) use encoding::Encoding;
use sum::Sum;
pub(crate) use value::Value;

/// An index from 0, and the entry there.
pub(crate) type Entry = (Vec<u32>, Value);

/// The order in which a format lists all entries.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Order {
    FirstFastest,
    LastFastest,
}

/// The number of entries of an array, unless it overflows.
pub(crate) fn count(shape: &[usize]) -> Option<usize> {
    shape.iter().try_fold(1usize, |count, &side| count.checked_mul(side))
}

/// The number of variables of a tensor with this shape.
pub(crate) fn side(shape: &[usize]) -> Result<usize, Error> {
    match *shape {
        [] => Err(Error::new("a tensor of order 0 is a number, not a form".into())),
        _ if shape.len() > wide(limits::DEGREE) => Err(limits::degree_too_high()),
        [side, ..] if shape.iter().any(|&other| other != side || other == 0) => {
            let sides: Vec<_> = shape.iter().take(20).map(usize::to_string).collect();
            Err(Error::new(format!(
                "a symmetric tensor has equal sides above 0, and this one is {}",
                sides.join(" x ")
            )))
        }
        [side, ..] if side > limits::VARIABLES => Err(limits::too_many_variables()),
        [side, ..] => Ok(side),
    }
}

/// The form of a tensor whose entries `entry` gives by position. Messages count indices from `origin`, as the format does.
pub(crate) fn dense(
    source: &Source,
    shape: &[usize],
    origin: u32,
    order: Order,
    entry: impl Fn(usize) -> Result<Value, Error>,
) -> Result<Input, Error> {
    dense_with_copies(source, shape, origin, order, entry, |_, _| false)
}

/// As [`dense`]. Where `is_copy` holds for two positions, their entries are stored alike, and only one is decoded.
pub(crate) fn dense_with_copies(
    source: &Source,
    shape: &[usize],
    origin: u32,
    order: Order,
    entry: impl Fn(usize) -> Result<Value, Error>,
    is_copy: impl Fn(usize, usize) -> bool,
) -> Result<Input, Error> {
    let (side, symmetrize) = (side(shape)?, source.options.symmetrize);
    let (mut sum, last) = (Sum::new(source, origin), narrow(side.saturating_sub(1))?);
    let position = |index: &[u32]| {
        let step = |position: usize, &i: &u32| position.saturating_mul(side).saturating_add(wide(i));
        if order == Order::FirstFastest { index.iter().rev().fold(0, step) } else { index.iter().fold(0, step) }
    };
    let (mut index, mut sorted) = (vec![0; shape.len()], Vec::new());
    loop {
        let read = |sum: &Sum, index: &[u32]| {
            entry(position(index)).map_err(|error| error.within(format_args!("{}", sum.name(index))))
        };
        if symmetrize || index.is_sorted() {
            let count = if symmetrize { Some(1) } else { permutations(&index) };
            sum.add(&index, &read(&sum, &index)?, count.ok_or_else(limits::too_many_terms)?)?;
        } else {
            sorted.clone_from(&index);
            sorted.sort_unstable();
            if !is_copy(position(&sorted), position(&index)) {
                sum.require_equal([(&sorted, &read(&sum, &sorted)?), (&index, &read(&sum, &index)?)])?;
            }
        }
        let Some(carry) = index.iter().rposition(|&i| i < last) else { return sum.into_input(source, side) };
        index
            .iter_mut()
            .skip(carry)
            .enumerate()
            .for_each(|(offset, i)| *i = if offset == 0 { i.saturating_add(1) } else { 0 });
    }
}

/// As [`dense`], for entries in a list. There must be as many as the shape says.
pub(crate) fn listed(
    source: &Source,
    shape: &[usize],
    origin: u32,
    order: Order,
    values: &[Value],
) -> Result<Input, Error> {
    side(shape)?;
    let miscounted = || Error::new(format!("{} entries do not fill the tensor's shape", values.len()));
    if count(shape) != Some(values.len()) {
        return Err(miscounted());
    }
    dense(source, shape, origin, order, |position| values.get(position).cloned().ok_or_else(miscounted))
}

/// The form of a tensor with these entries. All others are 0.
pub(crate) fn sparse(source: &Source, shape: &[usize], entries: Vec<Entry>) -> Result<Input, Error> {
    let (side, symmetrize) = (side(shape)?, source.options.symmetrize);
    let mut sum = Sum::new(source, 1);
    let with_key = |(index, value): Entry| {
        let mut sorted = index.clone();
        sorted.sort_unstable();
        (sorted, index, value)
    };
    let mut entries: Vec<_> = entries.into_iter().map(with_key).collect();
    entries.sort_unstable_by(|a, b| (&a.0, &a.1).cmp(&(&b.0, &b.1)));
    if let Some([(_, index, _), _]) = entries.array_windows().find(|[a, b]| a.1 == b.1) {
        return Err(Error::new(format!("the entry {} is listed twice", sum.name(index))));
    }
    entries.retain(|entry| !entry.2.is_zero());
    for orbit in entries.chunk_by(|a, b| !symmetrize && a.0 == b.0) {
        let Some((sorted, index, value)) = orbit.first() else { continue };
        orbit.iter().try_for_each(|(_, other, own)| sum.require_equal([(index, value), (other, own)]))?;
        // The orbit is in lexicographic order, so the first permutation that it skips is absent.
        let (mut expected, mut listed) = (Some(sorted.clone()).filter(|_| !symmetrize), orbit.iter().peekable());
        while let Some(wanted) = expected {
            if listed.next_if(|entry| entry.1 == wanted).is_none() {
                let help =
                    "list every permutation of an index; the option `symmetrize` adds up the entries as they are";
                let entries = [(&index[..], value), (&wanted, &Value::ZERO)];
                if sum.defers(entries, |error| error.with_help(help)) {
                    break;
                }
                return Err(sum.asymmetry(entries).with_help(help));
            }
            expected = next_permutation(wanted);
        }
        sum.add(index, value, narrow(orbit.len())?.into())?;
    }
    sum.into_input(source, side)
}

/// The form with these terms, each a coefficient and pairs of a variable and its exponent.
pub(crate) fn terms(
    source: &Source,
    variables: usize,
    terms: impl Iterator<Item = Result<(Value, Vec<(u32, u32)>), Error>>,
) -> Result<Input, Error> {
    let mut sum = Sum::default();
    for term in terms {
        let (value, mut powers) = term?;
        if let Some((index, _)) = powers.iter().find(|(index, _)| wide(*index) >= variables) {
            return Err(Error::new(format!("a term has the variable {index}, and there are only {variables}, from 0")));
        }
        sum.add_term(&value, 1, &mut powers)?;
    }
    sum.into_input(source, variables)
}

/// The number of orders of a sorted index. It is at most the number of entries of a dense tensor.
fn permutations(sorted: &[u32]) -> Option<u64> {
    let repeats = sorted.chunk_by(|a, b| a == b).flat_map(|run| (1u64..).take(run.len()));
    (1u64..).zip(repeats).try_fold(1u64, |count, (length, repeat)| count.checked_mul(length)?.checked_div(repeat))
}

fn next_permutation(mut index: Vec<u32>) -> Option<Vec<u32>> {
    let rise = index.array_windows().rposition(|[a, b]| a < b)?;
    let larger = index.iter().rposition(|i| Some(i) > index.get(rise))?;
    index.swap(rise, larger);
    index.get_mut(rise..)?.get_mut(1..)?.reverse();
    Some(index)
}
