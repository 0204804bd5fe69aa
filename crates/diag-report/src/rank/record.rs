//! Bounds on a rank, as plain data.

use std::collections::BTreeMap;

use serde::Serialize;

use super::Rank;
use crate::glossary::Glossary;
use crate::record::ApproximateTerms;
use crate::report::Options;

/// Proved bounds on the least number of powers that a form is a sum of, over C.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct RankRecord {
    /// No fewer will do.
    pub rank_at_least: u32,
    /// The sum has this many.
    pub rank_at_most: u32,
    /// The form is no limit of sums of fewer.
    pub border_rank_at_least: u32,
    /// Why no fewer will do, in words.
    pub why_no_fewer: String,
    /// The sum, exactly.
    pub decomposition: String,
    /// The polynomial of each number that the sum adjoins to the base field. Any root will do.
    pub adjoined_numbers: BTreeMap<String, String>,
    /// The sum in floating point. Where that cannot be had, a note says why.
    pub approximate_terms: Option<ApproximateTerms>,
}

impl Rank<'_> {
    pub(crate) fn record(&self, glossary: &Glossary, options: &Options, notes: &mut Vec<String>) -> RankRecord {
        let Self { given, degree } = *self;
        let powers =
            diag_solve::approximate_sum(glossary.field, &given.sum, degree, options.max_work, options.watcher.clone());
        let powers = powers.inspect_err(|error| notes.push(format!("there are no approximate terms: {error}")));
        let adjoined = glossary.adjoined_numbers(|_| glossary.in_full());
        RankRecord {
            rank_at_least: given.at_least,
            rank_at_most: given.at_most,
            border_rank_at_least: given.border_at_least,
            why_no_fewer: self.reason(glossary),
            decomposition: glossary.notation.sum(self.summands(glossary.in_full())).to_string(),
            adjoined_numbers: adjoined
                .iter()
                .map(|(name, polynomial)| (name.to_string(), polynomial.to_string()))
                .collect(),
            approximate_terms: powers
                .ok()
                .map(|powers| ApproximateTerms { powers, variables: glossary.variables.len() }),
        }
    }
}
