//! The form of a tensor, entry by entry, and whether the tensor is symmetric.

use super::Value;
use crate::error::Error;
use crate::formats::Source;
use crate::input::{Condition, Input};
use crate::name::canonical;
use crate::program::{Program, Step};

/// Two indices that differ only in order, each with its entry.
type Pair<'a> = [(&'a [u32], &'a Value); 2];

#[derive(Default)]
pub(super) struct Sum {
    /// The number of the first index in messages.
    origin: u32,
    input: Input,
    waiting: usize,
    /// Whether entries may differ by their rounding.
    is_lenient: bool,
    /// Then the size of the largest entry, and the largest difference with its refusal.
    largest: f64,
    worst: Option<(f64, Error)>,
}

impl Sum {
    pub(super) fn new(source: &Source, origin: u32) -> Self {
        Self { origin, is_lenient: source.options.nearly_symmetric, ..Self::default() }
    }

    /// Adds an entry `count` times.
    pub(super) fn add(&mut self, index: &[u32], value: &Value, count: u64) -> Result<(), Error> {
        if self.is_lenient {
            self.largest = value.distance(&Value::ZERO).map_or(self.largest, |size| size.max(self.largest));
        }
        self.add_term(value, count, &mut index.iter().map(|&variable| (variable, 1)).collect())
    }

    pub(super) fn add_term(&mut self, value: &Value, count: u64, powers: &mut Vec<(u32, u32)>) -> Result<(), Error> {
        if !value.is_zero() {
            if value.may_be_rounded() {
                self.input.has_decimals = true;
                value.show_to(&mut self.input.rounding);
            }
            value.term(&mut self.input.program, count, powers)?;
            self.input.program.summand(&mut self.waiting)?;
        }
        Ok(())
    }

    pub(super) fn name(&self, index: &[u32]) -> String {
        let index: Vec<_> = index.iter().take(20).map(|i| i.saturating_add(self.origin).to_string()).collect();
        format!("T[{}]", index.join(","))
    }

    pub(super) fn asymmetry(&self, entries: Pair) -> Error {
        let [first, second] = entries.map(|(index, value)| format!("{} = {value}", self.name(index)));
        let [(_, a), (_, b)] = entries;
        let is_slight = a.distance(b).zip(a.distance(&Value::ZERO)).is_some_and(|(apart, size)| apart < 1e-4 * size);
        let help = match is_slight && a.may_be_rounded() && !self.is_lenient {
            true => "the option `tolerance` allows for rounding, and the option `symmetrize` takes its symmetric part",
            false => "the option `symmetrize` takes its symmetric part",
        };
        Error::new(format!("the tensor is not symmetric: {first}, but {second}")).with_help(help)
    }

    /// Whether the difference of two entries is left to be judged against the rounding of all of them.
    pub(super) fn defers(&mut self, entries: Pair, refusal: impl FnOnce(Error) -> Error) -> bool {
        let [(_, a), (_, b)] = entries;
        let Some(difference) = a.distance(b).filter(|_| self.is_lenient) else { return false };
        if self.worst.as_ref().is_none_or(|(worst, _)| difference > *worst) {
            self.worst = Some((difference, refusal(self.asymmetry(entries))));
        }
        true
    }

    /// Accounts for the second entry, in whose place the first has been added.
    ///
    /// It refuses two that differ, or leaves that to whoever has the arithmetic to tell.
    #[inline]
    pub(super) fn require_equal(&mut self, entries: Pair) -> Result<(), Error> {
        let [(_, a), (index, b)] = entries;
        if a == b {
            return Ok(());
        } else if (a.may_be_rounded() || b.may_be_rounded() || !a.may_equal(b)) && self.defers(entries, |error| error) {
            return self.add(index, b, 1).and_then(|()| self.add(index, &a.negative(), 1));
        } else if !a.may_equal(b) {
            return Err(self.asymmetry(entries));
        }
        let mut difference = Program::default();
        [a, b].iter().try_for_each(|value| value.term(&mut difference, 1, &mut Vec::new()))?;
        difference.push(Step::Negate);
        difference.sum(2)?;
        self.input.conditions.push(Condition { difference, otherwise: self.asymmetry(entries) });
        Ok(())
    }

    pub(super) fn into_input(mut self, source: &Source, side: usize) -> Result<Input, Error> {
        if let Some((difference, refusal)) = self.worst {
            if !self.input.rounding.explains(difference, self.largest) {
                return Err(refusal);
            }
            self.input.notes.push(format!(
                "the tensor T is symmetric only up to its rounding, {:.1e} of its largest entry, and is read as the \
                 form T(x, ..., x)",
                difference / self.largest
            ));
        }
        let variables = match source.settings.listed {
            Some(names) if names.len() != side => {
                let lister =
                    if source.settings.is_declared { "the script declares" } else { "the option `variables` lists" };
                return Err(Error::new(format!("{lister} {} variables, and the input has {side}", names.len())));
            }
            Some(names) => names.to_vec(),
            None => (1..=side).map(|i| format!("x{i}")).collect(),
        };
        if source.settings.named.iter().any(|number| variables.contains(&canonical(&number.name).into_owned())) {
            return Err(Error::new("a named number has the name of one of the tensor's variables".into()));
        }
        self.input.program.sum(self.waiting)?;
        Ok(Input { variables, ..self.input })
    }
}
