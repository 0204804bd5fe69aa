//! Reads a symmetric tensor T as the form Σ T[i, j, …]·xᵢ·xⱼ·… in x1 … xn.

pub(crate) mod nested;
pub(crate) mod npy;
pub(crate) mod tns;
mod value;

use crate::error::Error;
use crate::input::Input;
use crate::limits;
use crate::program::{Program, narrow, wide};
use crate::text::Settings;
use value::Value;

/// The form of a tensor, entry by entry.
pub(crate) struct Sum {
    side: usize,
    /// The number of the first index in messages: 0 or 1, as the format has it.
    origin: u32,
    program: Program,
    waiting: usize,
    has_decimals: bool,
}

impl Sum {
    fn new(shape: &[usize], origin: u32) -> Result<Self, Error> {
        let Some(&side) = shape.first() else {
            return Err(Error::new("a tensor of order 0 is a number, not a form".into()));
        };
        if shape.len() > wide(limits::DEGREE) {
            return Err(limits::degree_too_high());
        } else if shape.iter().any(|&other| other != side || other == 0) {
            let sides: Vec<_> = shape.iter().take(20).map(usize::to_string).collect();
            return Err(Error::new(format!(
                "a symmetric tensor has equal sides above 0, and this one is {}",
                sides.join(" x ")
            )));
        } else if side > limits::VARIABLES {
            return Err(limits::too_many_variables());
        }
        Ok(Self { side, origin, program: Program::default(), waiting: 0, has_decimals: false })
    }

    /// Adds an entry `count` times.
    fn add(&mut self, index: &[u32], value: &Value, count: u64) -> Result<(), Error> {
        if !value.is_zero() {
            self.has_decimals |= value.may_be_rounded();
            value.term(&mut self.program, count, &mut index.iter().map(|&variable| (variable, 1)).collect())?;
            self.program.summand(&mut self.waiting)?;
        }
        Ok(())
    }

    fn asymmetry(&self, entries: [(&[u32], &Value); 2]) -> Error {
        let [first, second] = entries.map(|(index, value)| {
            let index: Vec<_> = index.iter().take(20).map(|i| (i + self.origin).to_string()).collect();
            format!("T[{}] = {value}", index.join(","))
        });
        Error::new(format!("the tensor is not symmetric: {first}, but {second}"))
            .with_help("--symmetrize takes its symmetric part")
    }

    /// Adds all entries. `entry` gives them by position, with the last index fastest unless `is_column_major`.
    fn dense(
        mut self,
        order: usize,
        is_column_major: bool,
        symmetrize: bool,
        entry: impl Fn(usize) -> Result<Value, Error>,
    ) -> Result<Self, Error> {
        let (side, last) = (self.side, narrow(self.side - 1)?);
        let position = |index: &[u32]| {
            let step = |position: usize, &i: &u32| position * side + wide(i);
            if is_column_major { index.iter().rev().fold(0, step) } else { index.iter().fold(0, step) }
        };
        let (mut index, mut sorted) = (vec![0; order], Vec::new());
        loop {
            let value = entry(position(&index))?;
            sorted.clone_from(&index);
            sorted.sort_unstable();
            if symmetrize || sorted == index {
                self.add(&index, &value, if symmetrize { 1 } else { permutations(&index).unwrap_or(u64::MAX) })?;
            } else if let other = entry(position(&sorted))?
                && other != value
            {
                return Err(self.asymmetry([(&sorted, &other), (&index, &value)]));
            }
            let Some(carry) = index.iter().rposition(|&i| i < last) else { return Ok(self) };
            index.iter_mut().skip(carry).enumerate().for_each(|(offset, i)| *i = if offset == 0 { *i + 1 } else { 0 });
        }
    }

    /// Adds the listed entries. All others are 0.
    fn sparse(mut self, entries: Vec<(Vec<u32>, Value)>, symmetrize: bool) -> Result<Self, Error> {
        let with_key = |(index, value): (Vec<u32>, Value)| {
            let mut sorted = index.clone();
            sorted.sort_unstable();
            (sorted, index, value)
        };
        let mut entries: Vec<_> = entries.into_iter().map(with_key).collect();
        entries.sort_unstable_by(|a, b| (&a.0, &a.1).cmp(&(&b.0, &b.1)));
        if let Some([(_, index, _), _]) = entries.array_windows().find(|[a, b]| a.1 == b.1) {
            let index: Vec<_> = index.iter().take(20).map(|i| (i + self.origin).to_string()).collect();
            return Err(Error::new(format!("the entry T[{}] is listed twice", index.join(","))));
        }
        entries.retain(|entry| !entry.2.is_zero());
        for orbit in entries.chunk_by(|a, b| !symmetrize && a.0 == b.0) {
            let Some((sorted, index, value)) = orbit.first() else { continue };
            if let Some((_, other, differing)) = orbit.iter().find(|entry| entry.2 != *value) {
                return Err(self.asymmetry([(index, value), (other, differing)]));
            }
            // The orbit is in lexicographic order, so the first permutation that it skips is absent.
            let (mut expected, mut listed) = (Some(sorted.clone()).filter(|_| !symmetrize), orbit.iter());
            while let Some(wanted) = expected {
                if listed.next().is_none_or(|entry| entry.1 != wanted) {
                    let help = "list every permutation of an index; --symmetrize adds up the entries as they are";
                    return Err(self.asymmetry([(index, value), (&wanted, &Value::ZERO)]).with_help(help));
                }
                expected = next_permutation(wanted);
            }
            self.add(index, value, u64::try_from(orbit.len()).unwrap_or(u64::MAX))?;
        }
        Ok(self)
    }

    pub(crate) fn into_input(mut self, settings: &Settings) -> Result<Input, Error> {
        let variables = match settings.listed {
            Some(names) if names.len() != self.side => {
                return Err(Error::new(format!(
                    "--vars lists {} variables, and the tensor has {}",
                    names.len(),
                    self.side
                )));
            }
            Some(names) => names.to_vec(),
            None => (1..=self.side).map(|i| format!("x{i}")).collect(),
        };
        if settings.named.iter().any(|number| variables.contains(&crate::canonical(&number.name).into_owned())) {
            return Err(Error::new("a --let number has the name of one of the tensor's variables".into()));
        }
        self.program.sum(self.waiting)?;
        Ok(Input { variables, program: self.program, has_decimals: self.has_decimals, ..Input::default() })
    }
}

/// The number of orders of a sorted index. It is at most the number of entries of a dense tensor.
fn permutations(sorted: &[u32]) -> Option<u64> {
    let repeats = sorted.chunk_by(|a, b| a == b).flat_map(|run| (1u64..).take(run.len()));
    (1u64..).zip(repeats).try_fold(1u64, |count, (length, repeat)| Some(count.checked_mul(length)? / repeat))
}

fn next_permutation(mut index: Vec<u32>) -> Option<Vec<u32>> {
    let rise = index.array_windows().rposition(|[a, b]| a < b)?;
    let larger = index.iter().rposition(|i| Some(i) > index.get(rise))?;
    index.swap(rise, larger);
    index.get_mut(rise + 1..)?.reverse();
    Some(index)
}
