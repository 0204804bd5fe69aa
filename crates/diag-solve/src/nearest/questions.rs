//! Which sums and which lower bounds each question needs.

use std::ops::RangeInclusive;

use diag_float::Number;
use diag_format::v2::{Distance, Fit, Question};

use super::exact::Exact;
use super::exact::decimal::Decimal;
use super::exact::written::Written;
use super::fit::{Aim, Finder, Sum};
use super::floor::{Floors, Proofs};
use super::tensor::Tensor;
use super::wide::Wide;
use crate::Error;
use crate::work::Work;

/// The shares of the work limit after which no further start is tried for one sum, and no further number of powers.
const SUM_SHARE: f64 = 0.002;
const SEARCH_SHARE: f64 = 0.1;

pub struct Solver<'a, T> {
    pub work: &'a Work,
    pub exact: &'a Exact<'a>,
    pub tensor: &'a Tensor<T>,
    pub norm: Wide,
    /// The certificate's number for each variable that occurs.
    pub variables: &'a [usize],
    pub finder: Finder<'a, T>,
    pub floors: Floors<'a, T>,
}

/// How a search for the fewest powers ended: with a sum within the tolerance, or with the longest one tried.
struct Fewest {
    written: Written,
    is_within: bool,
}

impl<T: Number> Solver<'_, T> {
    /// `enough` is a squared distance, and `share` is of the usual effort.
    fn sum(&mut self, powers: usize, enough: f64, share: f64) -> Result<Sum, Error> {
        let aim = Aim {
            floor: self.floors.estimate(powers),
            enough,
            effort: share * SUM_SHARE * self.work.limit().min(1e13),
        };
        self.work.time("fit", || self.finder.sum(powers, &aim))
    }

    fn write(&self, sum: &Sum, tolerance: Option<Decimal>) -> Result<Written, Error> {
        self.work.time("upper bound", || {
            self.exact.write(sum, (self.tensor, self.norm), tolerance.map(Decimal::rational).as_ref())
        })
    }

    fn prove(&self, counts: impl Iterator<Item = usize>) -> Result<Proofs, Error> {
        self.work.time("lower bound", || self.floors.prove(self.exact, counts, self.variables))
    }

    fn fit(&self, powers: usize, written: &Written, proofs: &Proofs) -> Fit {
        let sum = written.powers.iter().map(|power| power.encode(self.variables)).collect();
        Fit::new(powers as u32, written.at_most.text(), proofs.at_least(powers).text(), sum)
    }

    /// One fit for each number of powers.
    pub fn nearest(mut self, counts: RangeInclusive<usize>, question: Question) -> Result<Distance, Error> {
        let (mut sums, share) = (Vec::<Sum>::new(), (8.0 / counts.clone().count() as f64).min(1.0));
        for powers in counts.clone() {
            self.floors.improve(powers, None)?;
            let exact = sums.last().filter(|sum| sum.is_exact()).cloned();
            sums.push(exact.map_or_else(|| self.sum(powers, 0.0, share), Ok)?);
        }
        // A longer sum, less its weakest power, is one more start.
        for (powers, sum) in counts.clone().zip(&mut sums).collect::<Vec<_>>().into_iter().rev().skip(1) {
            if !sum.is_exact() {
                *sum = self.sum(powers, 0.0, share)?;
            }
        }
        let (proofs, mut best, mut fits) = (self.prove(counts.clone())?, None::<Written>, Vec::new());
        for (powers, sum) in counts.zip(&sums) {
            let written = self.write(sum, None)?;
            let shorter = best.take().filter(|shorter| shorter.at_most.float() <= written.at_most.float());
            fits.push(self.fit(powers, best.insert(shorter.unwrap_or(written)), &proofs));
        }
        Ok(Distance::new(question, fits, proofs.into_flattenings()))
    }

    /// Whether as many powers as the certificate has variables come within a tolerance.
    pub fn tolerance(mut self, n: usize, tolerance: Decimal) -> Result<Distance, Error> {
        let least = self.least(tolerance, n)?;
        let Fewest { written, is_within } = self.fewest(least.min(n), n, tolerance)?;
        let powers = if is_within { written.powers.len() } else { n };
        self.floors.improve(powers, Some(tolerance.float().powi(2)).filter(|_| is_within || least > n))?;
        let proofs = self.prove([powers].into_iter())?;
        let is_beyond = proofs.at_least(powers).rational() > tolerance.rational();
        let question =
            Question::Tolerance { tolerance: tolerance.text(), within: (is_within || is_beyond).then_some(is_within) };
        Ok(Distance::new(question, vec![self.fit(powers, &written, &proofs)], proofs.into_flattenings()))
    }

    /// How many powers come within a tolerance.
    pub fn rank(mut self, tolerance: Decimal) -> Result<Distance, Error> {
        let most = self.finder.most_powers();
        let least = self.least(tolerance, most)?;
        let Fewest { written, is_within } = self.fewest(least.min(most), most, tolerance)?;
        let proofs = self.prove([least - 1].into_iter().filter(|&fewer| fewer > 0))?;
        let too_few = (1..least).rev().find(|&fewer| proofs.at_least(fewer).rational() > tolerance.rational());
        let at_least = too_few.unwrap_or(0) as u32 + 1;
        let question = Question::Rank { tolerance: tolerance.text(), at_least, reached: is_within };
        Ok(Distance::new(question, vec![self.fit(written.powers.len(), &written, &proofs)], proofs.into_flattenings()))
    }

    /// The fewest powers that no flattening seems to rule out, or one more than `most`.
    fn least(&mut self, tolerance: Decimal, most: usize) -> Result<usize, Error> {
        let (goal, mut powers) = (tolerance.float().powi(2), 1);
        while powers <= most {
            if self.floors.estimate(powers) <= 1.5 * goal {
                self.floors.improve(powers, Some(goal))?;
            }
            if self.floors.estimate(powers) <= goal {
                break;
            }
            powers += 1;
        }
        Ok(powers)
    }

    /// Goes up from `least` in growing steps until a sum is within the tolerance, and then down by halves.
    fn fewest(&mut self, least: usize, most: usize, tolerance: Decimal) -> Result<Fewest, Error> {
        let (mut failed, mut powers, n) = (least - 1, least, self.variables.len());
        let mut best = loop {
            let (sum, written) = self.attempt(powers, tolerance)?;
            let is_spent = self.work.share_spent() > SEARCH_SHARE;
            match written {
                Some(written) => break written,
                // Floats get no nearer than rounding.
                None if powers >= most || sum.is_exact() || (is_spent && powers >= n) => {
                    return Ok(Fewest { written: self.write(&sum, Some(tolerance))?, is_within: false });
                }
                None => failed = powers,
            }
            // As many powers as variables is the commonest case.
            let next = if is_spent { n } else { powers + (powers - least).max(1) };
            powers = if powers < n { next.min(n) } else { next }.min(most);
        };
        // A failure is tried once more from the longer sum.
        while best.powers.len() > least && self.work.share_spent() <= 2.0 * SEARCH_SHARE {
            let longest = best.powers.len() - 1;
            let powers = (failed + 1).midpoint(longest).min(longest);
            match self.attempt(powers, tolerance)?.1 {
                Some(written) => best = written,
                None if powers == longest => break,
                None => failed = powers,
            }
        }
        Ok(Fewest { written: best, is_within: true })
    }

    /// A sum, and its exact form if that is within the tolerance.
    fn attempt(&mut self, powers: usize, tolerance: Decimal) -> Result<(Sum, Option<Written>), Error> {
        self.floors.unfold(powers)?;
        let goal = tolerance.float().powi(2);
        let sum = self.sum(powers, 0.999 * goal, 0.5)?;
        let written =
            (sum.error <= 1.001 * goal + 4.0 * sum.blur).then(|| self.write(&sum, Some(tolerance))).transpose()?;
        Ok((sum, written.filter(|written| written.at_most.rational() <= tolerance.rational())))
    }
}
