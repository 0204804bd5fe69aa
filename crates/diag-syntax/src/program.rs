//! An expression in postfix order, so that no reader of it needs recursion.

use std::collections::BTreeSet;

use crate::error::Error;
use crate::limits;

/// A byte offset into the decoded text of an input. [`crate::Input::error_at`] turns it into a place.
pub type Offset = usize;

/// One step of a [`Program`], for a machine with a stack of polynomials.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op<'a> {
    /// Pushes ±digits·Π variableᵉˣᵖᵒⁿᵉⁿᵗ. An integer has no powers, and a lone variable has the digits `1`.
    Term {
        /// Whether the sign is minus.
        negative: bool,
        /// One or more ASCII digits.
        digits: &'a str,
        /// Pairs of a variable's index and a positive exponent, by strictly increasing index.
        powers: &'a [(u32, u32)],
    },
    /// Pushes digits·10ᵉˣᵖᵒⁿᵉⁿᵗ.
    Decimal {
        /// One or more ASCII digits.
        digits: &'a str,
        /// The power of ten.
        exponent: i64,
    },
    /// Pushes the imaginary unit.
    ImaginaryUnit,
    /// Pushes the named number with this index.
    Named(usize),
    /// Replaces this many values, two or more, by their sum.
    Sum(usize),
    /// Replaces two values by their product.
    Multiply,
    /// Negates the top value.
    Negate,
    /// Replaces a dividend and, above it, a divisor by their quotient. The divisor must be a nonzero number.
    Divide(Offset),
    /// Replaces a base and, above it, a rational exponent by the power.
    ///
    /// A negative exponent needs a nonzero number as its base, and a fractional one a rational base. The
    /// root of a positive base is the positive one. Of a negative base only square roots are defined, as
    /// i·√−base.
    Power(Offset),
    /// Replaces a rational radicand and, above it, a positive integer k by the real k-th root.
    RealRoot(Offset),
}

/// Variables from this index on are names for the roots in a sum, and no variables of the input.
pub(crate) const BOUND: u32 = 1 << 30;

/// An [`Op`], or a step that the released list of them cannot hold.
#[derive(Clone, Copy)]
pub(crate) enum Instruction<'a> {
    Op(Op<'a>),
    /// Replaces g, m and a variable t by the sum of g over the roots t of m.
    SumOverRoots(Offset),
}

/// An [`Instruction`] in eight bytes. Its digits, powers and exponent are the next ones in the program's pools.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    Term { negative: bool, powers: u16, digits: u32 },
    Decimal { digits: u32 },
    ImaginaryUnit,
    Named(u32),
    Sum(u32),
    Multiply,
    Negate,
    Divide(u32),
    Power(u32),
    RealRoot(u32),
    SumOverRoots(u32),
}

/// An expression. Running its [`Op`]s on an empty stack leaves exactly one value.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Program {
    steps: Vec<Step>,
    digits: String,
    powers: Vec<(u32, u32)>,
    exponents: Vec<i64>,
    summands: usize,
    /// The variables that name the roots in a sum.
    bound: BTreeSet<u32>,
}

/// Widens an index. The crate needs a target of at least 32 bits.
pub(crate) fn wide(n: u32) -> usize {
    usize::try_from(n).unwrap_or(usize::MAX)
}

/// Narrows an offset or a count, which the limit on the size of a file keeps small enough.
pub(crate) fn narrow(n: usize) -> Result<u32, Error> {
    u32::try_from(n).map_err(|_| limits::file_too_large())
}

impl Program {
    /// The steps, in order.
    ///
    /// No [`Op`] sums over roots. A program with such a sum shows as a division by zero at that sum, so that an
    /// evaluator of these steps refuses it. `diag_solve::Problem` expands every input.
    pub fn ops(&self) -> impl Iterator<Item = Op<'_>> {
        let is_plain = self.bound.is_empty();
        self.instructions()
            .flat_map(move |instruction| {
                let zero = Some(Op::Term { negative: false, digits: "0", powers: &[] });
                match instruction {
                    Instruction::Op(op) => [is_plain.then_some(op), None, None],
                    Instruction::SumOverRoots(at) => [zero, zero, Some(Op::Divide(at))],
                }
            })
            .flatten()
            .take(if is_plain { usize::MAX } else { 3 })
    }

    pub(crate) fn instructions(&self) -> impl Iterator<Item = Instruction<'_>> {
        let mut all_digits = self.digits.as_str();
        let mut all_powers = self.powers.as_slice();
        let mut exponents = self.exponents.iter();
        // Only `term` and `decimal` fill the pools, each together with its step, so no pool runs out.
        self.steps.iter().map_while(move |step| {
            let mut next_digits = |count| {
                let (digits, rest) = all_digits.split_at_checked(wide(count))?;
                all_digits = rest;
                Some(digits)
            };
            Some(Instruction::Op(match *step {
                Step::Term { negative, powers, digits } => {
                    let powers = all_powers.split_off(..usize::from(powers))?;
                    Op::Term { negative, digits: next_digits(digits)?, powers }
                }
                Step::Decimal { digits } => Op::Decimal { digits: next_digits(digits)?, exponent: *exponents.next()? },
                Step::ImaginaryUnit => Op::ImaginaryUnit,
                Step::Named(index) => Op::Named(wide(index)),
                Step::Sum(count) => Op::Sum(wide(count)),
                Step::Multiply => Op::Multiply,
                Step::Negate => Op::Negate,
                Step::Divide(at) => Op::Divide(wide(at)),
                Step::Power(at) => Op::Power(wide(at)),
                Step::RealRoot(at) => Op::RealRoot(wide(at)),
                Step::SumOverRoots(at) => return Some(Instruction::SumOverRoots(wide(at))),
            }))
        })
    }

    /// Appends a step that has nothing in the pools.
    pub(crate) fn push(&mut self, step: Step) {
        self.steps.push(step);
    }

    /// Appends a term. The powers may repeat a variable and be in any order.
    #[inline]
    pub(crate) fn term(&mut self, negative: bool, digits: &str, powers: &mut Vec<(u32, u32)>) -> Result<(), Error> {
        let degree = powers.iter().fold(0u32, |sum, power| sum.saturating_add(power.1));
        if degree > limits::DEGREE {
            return Err(limits::degree_too_high());
        }
        if !powers.is_sorted_by(|a, b| a.0 < b.0) {
            powers.sort_unstable();
            powers.dedup_by(|next, kept| {
                let same = next.0 == kept.0;
                if same {
                    kept.1 = kept.1.saturating_add(next.1);
                }
                same
            });
        }
        powers.retain(|power| power.1 > 0);
        let count = u16::try_from(powers.len()).map_err(|_| limits::degree_too_high())?;
        let digits = self.pool(digits)?;
        self.powers.extend_from_slice(powers);
        self.steps.push(Step::Term { negative, powers: count, digits });
        Ok(())
    }

    /// Appends an integer.
    pub(crate) fn integer(&mut self, negative: bool, digits: &str) -> Result<(), Error> {
        self.term(negative, digits, &mut Vec::new())
    }

    /// Appends digits·10ᵉˣᵖᵒⁿᵉⁿᵗ.
    pub(crate) fn decimal(&mut self, digits: &str, exponent: i64) -> Result<(), Error> {
        if !usize::try_from(exponent.unsigned_abs()).is_ok_and(|zeros| zeros <= limits::DIGITS) {
            return Err(limits::number_too_long());
        }
        let digits = self.pool(digits)?;
        self.exponents.push(exponent);
        self.steps.push(Step::Decimal { digits });
        Ok(())
    }

    /// Appends another program, which leaves one value.
    pub(crate) fn append(&mut self, other: &Self) {
        self.steps.extend(&other.steps);
        self.digits.push_str(&other.digits);
        self.powers.extend(&other.powers);
        self.exponents.extend(&other.exponents);
        self.bound.extend(&other.bound);
    }

    /// Sums over roots. The last step must be the variable that names them.
    pub(crate) fn sum_over_roots(&mut self, at: u32) -> Result<(), Error> {
        let (Some(Step::Term { negative: false, powers: 1, digits: 1 }), Some(&(variable, 1)), true) =
            (self.steps.last(), self.powers.last(), self.digits.ends_with('1'))
        else {
            return Err(Error::new("a sum over roots needs a name for them".into()));
        };
        self.bound.insert(variable);
        self.steps.push(Step::SumOverRoots(at));
        Ok(())
    }

    /// Whether a variable names the roots in a sum.
    pub(crate) fn is_bound(&self, variable: u32) -> bool {
        self.bound.contains(&variable)
    }

    /// Adds up the last `count` values. The sum of none is zero.
    pub(crate) fn sum(&mut self, count: usize) -> Result<(), Error> {
        match count {
            0 => self.integer(false, "0")?,
            1 => {}
            _ => self.steps.push(Step::Sum(narrow(count)?)),
        }
        Ok(())
    }

    /// Takes note of one more summand, of which `waiting` are not yet added up. Sums are cut into runs, and a
    /// summand that is no `Term` is added at once, so that an evaluator holds few values.
    pub(crate) fn summand(&mut self, waiting: &mut usize) -> Result<(), Error> {
        const RUN: usize = 1024;
        (*waiting, self.summands) = (waiting.saturating_add(1), self.summands.saturating_add(1));
        if self.summands > limits::TERMS {
            return Err(limits::too_many_terms());
        }
        if *waiting == RUN || !matches!(self.steps.last(), Some(Step::Term { .. })) {
            self.sum(std::mem::replace(waiting, 1))?;
        }
        Ok(())
    }

    fn pool(&mut self, digits: &str) -> Result<u32, Error> {
        if digits.len() > limits::DIGITS {
            return Err(limits::number_too_long());
        }
        self.digits.push_str(digits);
        narrow(digits.len())
    }

    /// Gives variable `i` the index `new[i]`. No two variables may get the same index.
    pub(crate) fn renumber(&mut self, new: &[u32]) {
        if new.iter().zip(0..).all(|(&index, old)| index == old) {
            return;
        }
        let renumbered = |variable: &u32| new.get(wide(*variable)).copied().unwrap_or(u32::MAX);
        self.bound = self.bound.iter().map(renumbered).collect();
        self.powers.iter_mut().for_each(|power| power.0 = renumbered(&power.0));
        let mut rest = self.powers.as_mut_slice();
        for step in &self.steps {
            if let Step::Term { powers, .. } = *step
                && let Some(term) = rest.split_off_mut(..usize::from(powers))
            {
                term.sort_unstable();
            }
        }
    }

    /// Whether a step names a place in the text.
    pub(crate) fn has_offsets(&self) -> bool {
        self.steps
            .iter()
            .any(|step| matches!(step, Step::Divide(_) | Step::Power(_) | Step::RealRoot(_) | Step::SumOverRoots(_)))
    }

    pub(crate) fn has_decimals(&self) -> bool {
        !self.exponents.is_empty()
    }

    /// The degree, if it is positive and all terms have it as they are written, before anything cancels.
    pub(crate) fn degree(&self) -> Option<u64> {
        // For each value its degree, `None` for the literal 0, and the integer if it is a literal one.
        let mut stack: Vec<(Option<u64>, Option<u64>)> = Vec::new();
        for instruction in self.instructions() {
            let Instruction::Op(op) = instruction else {
                stack.truncate(stack.len().checked_sub(2)?);
                continue;
            };
            let value = match op {
                Op::Term { digits: "0", .. } => (None, Some(0)),
                Op::Term { negative, digits, powers: [] } => (Some(0), digits.parse().ok().filter(|_| !negative)),
                Op::Term { powers, .. } => (
                    Some(powers.iter().filter(|power| !self.is_bound(power.0)).map(|power| u64::from(power.1)).sum()),
                    None,
                ),
                Op::Decimal { .. } | Op::ImaginaryUnit | Op::Named(_) => (Some(0), None),
                Op::Sum(count) => {
                    let mut degrees = stack.drain(stack.len().checked_sub(count)?..).filter_map(|value| value.0);
                    let first = degrees.next();
                    (degrees.all(|degree| Some(degree) == first).then_some(first)?, None)
                }
                Op::Negate => (stack.pop()?.0, None),
                Op::Multiply => (stack.pop()?.0.zip(stack.pop()?.0).map(|(a, b)| a.saturating_add(b)), None),
                Op::Divide(_) | Op::RealRoot(_) => {
                    stack.pop().filter(|divisor| divisor.0 == Some(0))?;
                    (stack.pop()?.0, None)
                }
                Op::Power(_) => match (stack.pop()?.1, stack.pop()?.0) {
                    (_, base @ (None | Some(0))) => (base, None),
                    (exponent, Some(base)) => (Some(base.saturating_mul(exponent?)), None),
                },
            };
            stack.push(value);
        }
        stack.pop()?.0.filter(|&degree| degree > 0)
    }
}
