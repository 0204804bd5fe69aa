//! How many powers a form needs. `docs/rank.md` has the mathematics.
//!
//! `upper` finds sums and `lower` finds witnesses. `pieces` cuts the form into summands, `search` takes turns at both
//! bounds for each, and this file puts the answer together. `conjugates` and `overlaps` hand smaller forms back to
//! `search`.

mod conjugates;
mod lower;
mod overlaps;
mod pieces;
mod search;
mod sum;
mod upper;

use diag_format::v2::{No, Rank};
use diag_format::{Answer, Witness};

use self::lower::{Family, Lower, Operators};
use self::pieces::Piece;
use self::search::{Found, Rules, Search};
use self::sum::Sum;
pub use self::sum::approximate_sum;
use crate::Error;
use crate::diagonal::{self, Method, Question};
use crate::field::Tower;
use crate::form::{Form, Problem, System};
use crate::modular::Context;
use crate::work::{self, Work};

/// The share of the work limit for one step of the search: by default some tenths of a second.
const STEP: f64 = 0.002;
/// This many steps go to a method that is sure to succeed where it applies.
const LONG: f64 = 25.0;
/// The share of the work limit for the exact question, and for the first derivatives.
const MAIN: f64 = 0.25;

/// One form, with the limit for the work at hand.
#[derive(Clone, Copy)]
struct Target<'a> {
    tower: &'a Tower,
    system: &'a System,
    work: &'a Work,
}

impl<'a> Target<'a> {
    fn form(&self) -> &'a Form {
        &self.system.forms[0]
    }

    fn n(&self) -> usize {
        self.system.variables
    }

    fn context(&self) -> Context<'a> {
        Context::new(&self.tower.field, self.work).about(self.system.coefficients())
    }

    /// Books modular operations. Code that gives up on a bad prime gives up past the limit in the same way.
    fn pay(&self, operations: f64) -> Option<()> {
        self.work.charge("searching for the rank", Context::new(&self.tower.field, self.work).cost(operations)).ok()
    }

    /// Runs a method with this much work at most.
    fn attempt<T>(&self, units: f64, method: impl FnOnce(Target) -> Option<T>) -> Result<Option<T>, Error> {
        Ok(self.work.attempt(units, |work| Ok(method(Target { work, ..*self })))?.flatten())
    }
}

fn exact_question(work: &Work, share: f64, problem: &Problem, split: bool) -> Result<Option<diagonal::Found>, Error> {
    let question = Question { method: Method::Pencil, split, explain: false };
    work.attempt(share * work.limit(), |work| {
        diagonal::solve(Context::new(&problem.tower.field, work), problem, question)
    })
}

pub(crate) fn solve(work: &Work, problem: &Problem) -> Result<Rank, Error> {
    if problem.system.forms.len() > 1 {
        return Err(Error::Argument("a rank is about one form".into()));
    }
    let whole = Target { tower: &problem.tower, system: &problem.system, work };
    let answer = work.time("diagonalize", || exact_question(work, MAIN, problem, false))?.map(|found| found.answer);
    let (pieces, witness) = match answer {
        Some(Answer::Diagonalizable(yes)) => return conclude(whole, Sum::of(whole.tower, &yes)?, None, &[], &[]),
        Some(Answer::NotDiagonalizable(witness)) => (pieces::cut(work, problem)?, Some(*witness)),
        None => (pieces::cut(work, problem)?, None),
    };
    let step = STEP * work.limit() / (pieces.len() as f64 / 4.0).max(1.0);
    let search = |piece: &Piece, may_adjoin| {
        Search::run(whole, piece, Rules { step, may_adjoin, needs_operators: pieces.len() > 1 })
    };
    let mut found = work::map(&pieces, step, |piece| search(piece, true)).into_iter().collect::<Result<Vec<_>, _>>()?;
    let mut sum = Sum::default();
    for (piece, found) in pieces.iter().zip(&mut found) {
        if !sum.has_room_for(whole.tower, &found.sum) {
            *found = search(piece, false)?;
        }
        sum.add(whole.tower, std::mem::take(&mut found.sum), &piece.rows);
    }
    conclude(whole, sum, witness, &pieces, &found)
}

/// Proves for the whole form the lower bounds that served its pieces.
fn conclude(whole: Target, sum: Sum, no: Option<Witness>, pieces: &[Piece], found: &[Found]) -> Result<Rank, Error> {
    let (limit, degree, length) = (whole.work.limit(), whole.form().degree, sum.len());
    let lower = Lower::new(whole)?;
    let mut families = Vec::from_iter(found.iter().map(|found| found.family).filter(|&family| family != Family::FIRST));
    families.sort_unstable();
    families.dedup();

    let first = lower.minor(MAIN * limit, if degree < 2 { Family::FORM } else { Family::FIRST })?;
    let mut best = first.clone();
    let share = LONG * STEP / families.len().max(2) as f64;
    for family in families {
        if best.0 < length {
            best = Some(lower.minor(share * limit, family)?).filter(|it| it.0 > best.0).unwrap_or(best);
        }
    }
    let (border, mut at_least) = (best.0, best.0);
    let no = no.filter(|_| first.0 >= at_least).map(|witness| No::new(first.1, witness));
    at_least += usize::from(no.is_some());

    let mut kernel = None;
    if at_least < length
        && let Some(operators) = Operators::of_pieces(whole, pieces.iter().zip(found.iter().map(|it| &it.operators)))
        && let Some((bound, witness)) = lower.kernel(LONG * STEP * limit, &operators, at_least + 1)?
    {
        (at_least, kernel) = (bound, Some(witness));
    }
    let (no, (generators, blocks)) = (no.filter(|_| kernel.is_none()), sum.encode(degree));
    Ok(Rank::new(at_least as u32, length as u32, border as u32, generators, blocks, best.1, no, kernel))
}
