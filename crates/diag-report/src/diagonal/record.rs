//! The answer to whether forms are diagonalizable, as plain data.

use std::collections::BTreeMap;

use diag_format::{Answer, Certificate, Decomposition, Split, Witness};
use diag_print::Expr;
use serde::Serialize;

use super::powers::{Coordinates, Powers, essential_variables};
pub use super::reason::{NilpotentEvidence, PencilEvidence, Reason, SliceEvidence};
use super::split::summands_over_c;
use super::{Diagonal, matrices, properties};
use crate::glossary::Glossary;
use crate::record::{ApproximateTerms, Table};
use crate::report::Options;

/// The answer to whether forms are diagonalizable. It has either `yes` or `no`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct DiagonalRecord {
    /// The sum of powers.
    #[serde(flatten)]
    pub yes: Option<Yes>,
    /// Why there is none.
    #[serde(flatten)]
    pub no: Option<No>,
    /// The direct sum, if it was asked for.
    #[serde(flatten)]
    pub split: Option<DirectSum>,
    /// P and its inverse, if matrices were asked for: those of the direct sum, or else of the yes.
    #[serde(flatten)]
    pub change: Option<ChangeOfVariables>,
    /// The center, if matrices were asked for.
    #[serde(flatten)]
    pub center: Option<Center>,
}

/// A sum of powers of independent linear forms.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Yes {
    /// The number of linear forms.
    pub essential_variables: usize,
    /// `over_base_field`, `over_r`, `orthogonal`, `unitary` and `unit_weights`. `None` is no claim.
    #[serde(flatten)]
    pub properties: BTreeMap<&'static str, Option<bool>>,
    /// For each property without a claim, the reason.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub undecided: BTreeMap<&'static str, String>,
    /// The sum, or the sums with `; ` between them.
    pub decomposition: String,
    /// With several forms, the sum for each.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub decompositions: Option<Vec<String>>,
    /// If `unit_weights` holds, the sum with every weight 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unit_decomposition: Option<String>,
    /// The value that the approximate terms take for each generator of the base field.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub approximate_generators: BTreeMap<String, [f64; 2]>,
    /// The powers in floating point. Where they cannot be had, a note says why.
    pub approximate_terms: Option<ApproximateTerms>,
}

/// Why forms are not diagonalizable.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct No {
    /// The kind of the certificate's witness: `pencil` or `nilpotent`.
    pub witness: &'static str,
    /// For small forms, evidence that can be checked by hand.
    pub reason: Option<Reason>,
}

/// The finest direct sum.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct DirectSum {
    /// The dimension of the center of the nondegenerate part.
    pub center_dimension: usize,
    /// The number of variables in each summand over C, ascending.
    pub summands_over_c: Vec<usize>,
    /// The summands over the base field.
    pub pieces: Vec<Summand>,
}

/// A summand over the base field.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Summand {
    /// The names of its own variables.
    pub variables: Vec<String>,
    /// Each of those in the given variables.
    pub linear_forms: Vec<String>,
    /// Its part of each form.
    pub forms: Vec<String>,
    /// The number of summands that it splits into over C.
    pub summands: usize,
}

/// The change of variables z = P·x.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct ChangeOfVariables {
    /// P.
    pub p: Table,
    /// Its inverse.
    pub p_inverse: Table,
}

/// The center of the nondegenerate part, in the given variables.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Center {
    /// A basis.
    pub center_basis: Vec<Table>,
    /// Orthogonal idempotents, one for each block or piece.
    pub idempotents: Vec<Table>,
}

impl Diagonal<'_> {
    pub(crate) fn record(&self, glossary: &Glossary, options: &Options, notes: &mut Vec<String>) -> DiagonalRecord {
        let (certificate, table) = (self.certificate, |matrix| glossary.in_full().table(matrix));
        let (yes, no) = match &certificate.answer {
            Answer::Diagonalizable(answer) => (Some(yes(glossary, certificate, answer, options, notes)), None),
            Answer::NotDiagonalizable(witness) => {
                let witness = if matches!(**witness, Witness::Pencil(_)) { "pencil" } else { "nilpotent" };
                (None, Some(No { witness, reason: Reason::of(glossary, certificate, options) }))
            }
        };
        let change = matrices::change_of_variables(certificate).filter(|_| options.matrices);
        DiagonalRecord {
            yes,
            no,
            split: certificate.split.as_ref().map(|split| direct_sum(glossary, split)),
            change: change.map(|(p, p_inverse)| ChangeOfVariables { p: table(p), p_inverse: table(p_inverse) }),
            center: self.centers.as_ref().map(|centers| Center {
                center_basis: centers.basis.iter().map(table).collect(),
                idempotents: centers.idempotents.iter().map(table).collect(),
            }),
        }
    }
}

fn yes(
    glossary: &Glossary,
    certificate: &Certificate,
    answer: &Decomposition,
    options: &Options,
    notes: &mut Vec<String>,
) -> Yes {
    let claims = properties::claims(certificate, answer);
    let powers = Powers { printer: glossary.in_full(), forms: &certificate.forms, answer };
    let sum = |terms: Vec<Expr>| glossary.notation.sum(terms).to_string();
    let sums: Vec<_> = (0..certificate.forms.len()).map(|form| sum(powers.of(form, Coordinates::Given))).collect();
    // The exact answer stands even where floats fail it, so the error is only a note.
    let approximation = (options.budget().approximate(certificate))
        .inspect_err(|error| notes.push(format!("there are no approximate terms: {error}")))
        .ok();
    let values = approximation.iter().flat_map(|approximation| approximation.generators.iter().copied());
    Yes {
        essential_variables: essential_variables(answer),
        properties: claims.iter().map(|claim| (claim.key, claim.value.ok())).collect(),
        undecided: claims.iter().filter_map(|claim| Some((claim.key, claim.value.err()?.to_owned()))).collect(),
        decomposition: sums.join("; "),
        decompositions: (sums.len() > 1).then_some(sums),
        unit_decomposition: powers.with_unit_weights().map(sum),
        approximate_generators: glossary.generators.iter().map(Expr::to_string).zip(values).collect(),
        approximate_terms: approximation.map(|approximation| ApproximateTerms {
            powers: approximation.blocks.into_iter().flatten().collect(),
            variables: certificate.variables.len(),
        }),
    }
}

fn direct_sum(glossary: &Glossary, split: &Split) -> DirectSum {
    let (printer, z) = (glossary.in_full(), glossary.new_variables());
    let mut next = 0;
    let pieces = split.pieces.iter().map(|piece| {
        let rows = next..next + piece.size as usize;
        next = rows.end;
        let name = |index| glossary.member(&z, rows.start + index);
        let linear = |row| printer.linear_in_x(&Expr::one(), row).to_string();
        Summand {
            variables: (0..rows.len()).map(|index| name(index).to_string()).collect(),
            linear_forms: split.p[rows.clone()].iter().map(linear).collect(),
            forms: piece.terms.iter().map(|terms| printer.form(terms, name).to_string()).collect(),
            summands: piece.polynomial.len() - 1,
        }
    });
    let pieces = pieces.collect();
    DirectSum { center_dimension: split.center_basis.len(), summands_over_c: summands_over_c(split), pieces }
}
