//! Bounds on a distance, as plain data.

use diag_format::v2::Question;
use serde::Serialize;

use super::{Distance, Row, sum};
use crate::glossary::Glossary;
use crate::record::ApproximateTerms;

/// How near a form f is to sums g of powers. A distance is ‖f − g‖/‖f‖ in the Frobenius norm.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct DistanceRecord {
    /// The tolerance, if the question has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tolerance: Option<f64>,
    /// How many powers come within it, if that was asked.
    #[serde(flatten)]
    pub rank: Option<RankBounds>,
    /// The one fit, unless a range was asked for.
    #[serde(flatten)]
    pub fit: Option<Fit>,
    /// The fits of a range.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fits: Option<Vec<Fit>>,
}

/// Proved bounds on a number of powers.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct RankBounds {
    /// No fewer will do.
    pub rank_at_least: u32,
    /// This many do. It is `None` if no sum was found.
    pub rank_at_most: Option<u32>,
}

/// A sum g, with proved bounds and with estimates.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Fit {
    /// The number of powers that the bounds are about. The sum may have fewer.
    pub powers: u32,
    /// The sum is no further than this from the form.
    pub distance_at_most: f64,
    /// No sum of this many powers over C is nearer than this.
    pub distance_at_least: f64,
    /// Whether the sum's weights and linear forms are real.
    pub real: bool,
    /// The sum, exactly.
    pub decomposition: String,
    /// The same in floating point. Where that cannot be had, a note says why.
    pub approximate_terms: Option<ApproximateTerms>,
    /// [`diag_solve::Estimates::sensitivity`]
    pub estimated_sensitivity: Option<f64>,
    /// [`diag_solve::Estimates::cancellation`]
    pub estimated_cancellation: Option<f64>,
}

impl Distance<'_> {
    pub(crate) fn record(&self, glossary: &Glossary) -> DistanceRecord {
        let float = |decimal: &str| decimal.parse().expect("a checked certificate holds well-formed decimals");
        let mut fits = self.rows.iter().map(|row @ Row { fit, estimates }| Fit {
            powers: fit.powers,
            distance_at_most: float(&fit.at_most),
            distance_at_least: float(&fit.at_least),
            real: row.is_real(),
            decomposition: glossary.notation.sum(sum::summands(glossary.in_full(), &fit.sum, self.degree)).to_string(),
            approximate_terms: (estimates.as_ref())
                .map(|it| ApproximateTerms { powers: it.powers.clone(), variables: glossary.variables.len() }),
            estimated_sensitivity: estimates.as_ref().and_then(|it| it.sensitivity),
            estimated_cancellation: estimates.as_ref().map(|it| it.cancellation),
        });
        let rank = match *self.question {
            Question::Rank { at_least, reached, .. } => {
                Some(RankBounds { rank_at_least: at_least, rank_at_most: reached.then_some(self.rows[0].fit.powers) })
            }
            _ => None,
        };
        let (fit, fits) =
            if *self.question == Question::Range { (None, Some(fits.collect())) } else { (fits.next(), None) };
        DistanceRecord { tolerance: self.tolerance().map(float), rank, fit, fits }
    }
}
