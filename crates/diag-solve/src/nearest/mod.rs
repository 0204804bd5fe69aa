//! How near a form is to sums of powers. `docs/distance.md` has the mathematics.
//!
//! `tensor` holds the form in floats, `fit` finds sums near it, `exact` writes them exactly and measures them, and
//! `floor` proves what no sum reaches. `questions` puts those together.

mod estimates;
mod exact;
mod fit;
mod floor;
mod questions;
mod tensor;
#[cfg(test)]
mod tests;
mod wide;

use std::borrow::Cow;
use std::rc::Rc;

use diag_float::{Complex, Number};
use diag_format::v2::{Distance, Question};

pub use self::estimates::{Estimates, estimates};
use self::exact::Exact;
use self::exact::decimal::{Decimal, SMALLEST};
use self::fit::Finder;
use self::floor::Floors;
use self::questions::Solver;
use self::tensor::Tensor;
use crate::Error;
use crate::field::Meaning;
use crate::form::Problem;
use crate::work::Work;

/// The most fits in a range.
const LONGEST_RANGE: u32 = 1000;

/// A question about the distance ‖f − g‖/‖f‖ of a form f from sums g of powers.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Ask {
    /// How near is a sum of at most this many powers?
    Nearest(u32),
    /// The same for each number from the first to the second.
    Range(u32, u32),
    /// Is it within this tolerance of a sum of as many powers as it has variables?
    Tolerance(f64),
    /// How many powers does it need to come within this tolerance?
    Rank(f64),
}

impl Ask {
    /// Refuses a question that makes no sense for any form.
    pub fn check(self) -> Result<Self, Error> {
        let cause = match self {
            Self::Nearest(0) | Self::Range(0, _) => "the number of powers must be at least 1".into(),
            Self::Range(first, last) if first > last => format!("the range from {first} to {last} is empty"),
            Self::Range(first, last) if last - first >= LONGEST_RANGE => {
                format!("a range holds at most {LONGEST_RANGE} numbers")
            }
            Self::Tolerance(tolerance) | Self::Rank(tolerance) if !(SMALLEST..1.0).contains(&tolerance) => {
                format!("a tolerance is a share of the form's norm, from {SMALLEST:e} to below 1")
            }
            _ => return Ok(self),
        };
        Err(Error::Argument(cause))
    }

    /// Reads a number of powers or a range, as users of any front type it.
    #[doc(hidden)]
    pub fn read_powers(text: &str) -> Result<Self, Error> {
        let usage = |_| Error::Argument("give a number of powers, such as 5, or a range, such as 1..8".into());
        let count = |text: &str| text.trim().parse().map_err(usage);
        match text.split_once("..=").or(text.split_once("..")) {
            Some((first, last)) => Self::Range(count(first)?, count(last)?).check(),
            None => Self::Nearest(count(text)?).check(),
        }
    }

    /// The same for a tolerance.
    #[doc(hidden)]
    pub fn read_tolerance(text: &str) -> Result<f64, Error> {
        let tolerance = text.trim().parse().map_err(|_| Error::Argument("give a number, such as 1e-6".into()))?;
        Self::Tolerance(tolerance).check().map(|_| tolerance)
    }
}

pub(crate) fn solve(work: &Work, problem: &Problem, ask: Ask, must_be_real: bool) -> Result<Distance, Error> {
    let (Problem { tower, system, .. }, ask) = (problem, ask.check()?);
    let is_real = tower.are_real(system.coefficients());
    let cause = match (&system.forms[..], &tower.generators[..]) {
        ([_, _, ..], _) => return Err(Error::Argument("a distance is about one form".into())),
        (_, generators) if !generators.iter().all(|it| matches!(&it.meaning, Meaning::Imaginary(q) if *q == 1u32)) => {
            let field = tower.print(&[], |printer| printer.vocabulary.base_field());
            format!("a distance needs coefficients in Q or Q(I), and these are in {field}; write them as decimals")
        }
        _ if system.term_count() == 0 => "a distance is relative to the form's norm, and this is the zero form".into(),
        _ if system.degree() < 2 => "a distance needs degree 2 or more: a linear form is one power already".into(),
        _ if must_be_real && !is_real => "the option `real` needs real coefficients, and this form has others".into(),
        _ if is_real => return solve_in::<f64>(work, problem, ask, must_be_real),
        _ => return solve_in::<Complex>(work, problem, ask, must_be_real),
    };
    Err(Error::input(0, cause))
}

fn solve_in<T: Number>(work: &Work, problem: &Problem, ask: Ask, must_be_real: bool) -> Result<Distance, Error> {
    let (system, mut is_used) = (&problem.system, vec![false; problem.system.variables]);
    system.monomials().flatten().for_each(|power| is_used[power.0 as usize] = true);
    let variables = Vec::from_iter((0..system.variables).filter(|&variable| is_used[variable]));
    let used = if variables.len() == system.variables {
        Cow::Borrowed(system)
    } else {
        Cow::Owned(system.restrict(&variables))
    };
    let form = &used.forms[0];
    let (tensor, norm) = work.time("unfold", || Tensor::<T>::of(work, variables.len(), form))?;
    let (tensor, exact) = (Rc::new(tensor), work.time("upper bound", || Exact::new(work, form))?);
    let powers = if let Ask::Nearest(most) | Ask::Range(_, most) = ask { most as usize } else { variables.len() };
    let finder = Finder::new(work, &tensor, powers, must_be_real);
    let solver = Solver {
        work,
        exact: &exact,
        tensor: &tensor,
        norm,
        variables: &variables,
        finder,
        floors: Floors::new(work, &tensor),
    };
    match ask {
        Ask::Nearest(powers) => solver.nearest(powers as usize..=powers as usize, Question::Nearest),
        Ask::Range(first, last) => solver.nearest(first as usize..=last as usize, Question::Range),
        Ask::Tolerance(tolerance) => solver.tolerance(system.variables, Decimal::of(tolerance, None)),
        Ask::Rank(tolerance) => solver.rank(Decimal::of(tolerance, None)),
    }
}
