//! Takes turns at both bounds for one piece, from the cheap methods to the costly ones, until the bounds meet.

use super::lower::{Family, Lower, Operators};
use super::pieces::Piece;
use super::sum::Sum;
use super::upper::{self, Lengths, grids, small};
use super::{LONG, Target, conjugates, overlaps};
use crate::Error;

pub struct Found {
    pub sum: Sum,
    /// The flattening that shows the most.
    pub family: Family,
    /// The operators that show the most, if they were looked for.
    pub operators: Option<Operators>,
}

#[derive(Clone, Copy)]
pub struct Rules {
    /// The work for one method.
    pub step: f64,
    /// Whether the sum may have a generator of its own.
    pub may_adjoin: bool,
    /// The bounds of several pieces add up only through their operators.
    pub needs_operators: bool,
}

pub struct Search<'a> {
    target: Target<'a>,
    lower: Lower<'a>,
    step: f64,
    lengths: Lengths,
    /// Without one, the shortest sum so far is the grid that is not written out yet.
    sum: Option<Sum>,
    /// The best flattening, and its bound.
    flattening: (usize, Family),
}

impl<'a> Search<'a> {
    /// `whole` gives the field and the work limit.
    pub fn run(
        whole: Target<'a>,
        piece: &'a Piece,
        Rules { step, may_adjoin, needs_operators }: Rules,
    ) -> Result<Found, Error> {
        let target = Target { system: &piece.system, ..whole };
        let (degree, lengths) = (target.form().degree, Lengths { least: piece.at_least, known: grids::length(target) });
        let mut search =
            Self { target, lower: Lower::new(target)?, step, lengths, sum: None, flattening: (0, Family::FIRST) };
        if lengths.known <= grids::ALWAYS_WRITTEN {
            search.offer(step, |target, _| grids::sum(target).ok())?;
        }
        search.flatten(5.0, Family::catalecticant(target, 5.0 * step))?;
        let mut is_forced = search.shorten(LONG, upper::by_derivatives)?;
        search.flatten(5.0, Family::koszul(degree, 1))?;
        is_forced |= search.shorten(LONG, upper::by_koszul_kernels)?;

        let mut operators = None;
        if (search.is_open() || needs_operators)
            && let Some((sum, own)) = conjugates::solve(target, &piece.polynomial, step)?
        {
            search.offer(step, |_, _| Some(sum))?;
            operators = own;
        }
        if search.is_open() || needs_operators {
            let best = search.lower.best_operators(5.0 * step, operators, search.lengths.known)?;
            search.lengths.least = search.lengths.least.max(best.as_ref().map_or(0, |best| best.0));
            operators = best.map(|best| best.1);
        }
        search.shorten(1.0, small::by_orthogonal_points)?;
        search.shorten(1.0, small::by_signs)?;
        // Where the sum is one of many, there may be one that is as short and has small numbers.
        if search.is_open() || !(is_forced || search.sum.as_ref().is_some_and(Sum::is_plain)) {
            search.offer(step, small::by_exchanges)?;
        }
        // These two settle every binary form, and ternary ones of low degree.
        let usual = if target.n() == 3 && degree <= 4 { LONG } else { 3.0 };
        search.shorten(if target.n() == 2 { 4.0 * LONG } else { usual }, upper::by_intersections)?;
        search.shorten(usual, |target, lengths| upper::by_descent(target, lengths, may_adjoin))?;
        search.shorten(1.0, upper::by_subtracting)?;
        search.shorten(5.0, overlaps::by_parts)?;
        for wedge in 2..=4 {
            if search.is_open() {
                search.flatten(2.0, Family::koszul(degree, wedge))?;
            }
        }
        let sum = search.sum.map_or_else(|| target.work.time("upper bound", || grids::sum(target)), Ok)?;
        Ok(Found { sum, family: search.flattening.1, operators })
    }

    fn is_open(&self) -> bool {
        self.lengths.least < self.lengths.known
    }

    fn flatten(&mut self, steps: f64, family: Family) -> Result<(), Error> {
        if self.flattening.0 < self.lengths.known && family.reach(self.target) > self.flattening.0 as f64 {
            let (bound, _) = self.lower.minor(steps * self.step, family)?;
            self.flattening = if bound > self.flattening.0 { (bound, family) } else { self.flattening };
            self.lengths.least = self.lengths.least.max(bound);
        }
        Ok(())
    }

    /// Tries a method while the bounds differ.
    fn shorten(&mut self, steps: f64, method: impl FnOnce(Target, Lengths) -> Option<Sum>) -> Result<bool, Error> {
        if self.is_open() { self.offer(steps * self.step, method) } else { Ok(false) }
    }

    /// Keeps what a method finds if it is shorter, or as short and plainer. Says whether it did.
    fn offer(&mut self, units: f64, method: impl FnOnce(Target, Lengths) -> Option<Sum>) -> Result<bool, Error> {
        let Self { target, lengths, .. } = *self;
        let found = target.work.time("upper bound", || target.attempt(units, |target| method(target, lengths)))?;
        let merit = |sum: &Sum| (sum.len(), !sum.is_plain());
        let is_better = |sum: &Sum| self.sum.as_ref().map_or(sum.len() <= lengths.known, |own| merit(sum) < merit(own));
        let Some(sum) = found.filter(is_better) else { return Ok(false) };
        (self.lengths.known, self.sum) = (sum.len(), Some(sum));
        Ok(true)
    }
}
