//! A report as plain data. The names of the fields are the keys of the JSON report.
//!
//! Exact values are text that reads back as input. A complex float is its real and its imaginary part.

use std::collections::BTreeMap;

use diag_solve::Power;
use serde::ser::{SerializeMap, SerializeSeq};
use serde::{Serialize, Serializer};

pub use crate::diagonal::record::*;
pub use crate::distance::record::*;
use crate::glossary::Glossary;
pub use crate::rank::record::*;

/// The rows of a matrix.
pub type Table = Vec<Vec<String>>;

/// A whole report.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Record {
    /// The answer in a word, if the question has one.
    pub verdict: Option<Verdict>,
    /// The greatest degree of a form.
    pub degree: u32,
    /// With several forms, the degree of each.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub degrees: Option<Vec<u32>>,
    /// The names of the variables.
    pub variables: Vec<String>,
    /// The base field, such as `Q(sqrt(2), I)`.
    pub base_field: String,
    /// The polynomial of each named number.
    pub named_numbers: BTreeMap<String, String>,
    /// What belongs to the question that was asked.
    #[serde(flatten)]
    pub answer: AnswerRecord,
    /// How the input was read, and what is left out.
    pub notes: Vec<String>,
    /// The derivation, if one was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub explanation: Option<String>,
}

/// The answer in a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Verdict {
    /// The forms are sums of powers of the same independent linear forms.
    Diagonalizable,
    /// They are not.
    NotDiagonalizable,
    /// A sum of at most one power for each variable is within the tolerance.
    WithinTolerance,
    /// None is.
    BeyondTolerance,
    /// The bounds prove neither.
    Undecided,
}

impl Verdict {
    /// As a sentence has it.
    pub fn words(self) -> &'static str {
        match self {
            Self::Diagonalizable => "diagonalizable",
            Self::NotDiagonalizable => "not diagonalizable",
            Self::WithinTolerance => "within tolerance",
            Self::BeyondTolerance => "beyond tolerance",
            Self::Undecided => "undecided",
        }
    }
}

/// What belongs to one kind of question.
#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum AnswerRecord {
    /// Whether forms are diagonalizable.
    Diagonal(Box<DiagonalRecord>),
    /// How near a form is to sums of powers.
    Distance(Box<DistanceRecord>),
    /// How many powers it needs.
    Rank(Box<RankRecord>),
}

impl Record {
    pub(crate) fn new(
        glossary: &Glossary,
        verdict: Option<Verdict>,
        answer: AnswerRecord,
        notes: Vec<String>,
        explanation: Option<String>,
    ) -> Self {
        let degrees: Vec<_> = glossary.subject.forms.iter().map(|form| form.degree).collect();
        let named = glossary.named_numbers(|_| glossary.in_full());
        Self {
            verdict,
            degree: degrees.iter().copied().max().unwrap_or(0),
            degrees: (degrees.len() > 1).then_some(degrees),
            variables: glossary.subject.variables.to_vec(),
            base_field: glossary.base_field(),
            named_numbers: named.iter().map(|(name, polynomial)| (name.to_string(), polynomial.to_string())).collect(),
            answer,
            notes,
            explanation,
        }
    }
}

/// Powers in floating point.
///
/// They serialize as a list of objects, with the weight as `coefficient` and the dense linear form as `form`. With
/// several forms `coefficients` has the weight in each. That can be n² numbers for a sparse answer, so they are held
/// sparse until they are written.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ApproximateTerms {
    /// One for each linear form.
    pub powers: Vec<Power>,
    /// The number of variables.
    pub variables: usize,
}

impl Serialize for ApproximateTerms {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.powers.iter().map(|power| DenseTerm(power, self.variables)))
    }
}

struct DenseTerm<'a>(&'a Power, usize);

impl Serialize for DenseTerm<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(Power { coefficients, form, .. }, variables) = *self;
        let mut term = serializer.serialize_map(Some(2 + usize::from(coefficients.len() > 1)))?;
        term.serialize_entry("coefficient", &coefficients[0])?;
        if coefficients.len() > 1 {
            term.serialize_entry("coefficients", coefficients)?;
        }
        term.serialize_entry("form", &DenseForm(form, variables))?;
        term.end()
    }
}

struct DenseForm<'a>(&'a [(usize, [f64; 2])], usize);

impl Serialize for DenseForm<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (mut entries, mut form) = (self.0.iter().peekable(), serializer.serialize_seq(Some(self.1))?);
        for variable in 0..self.1 {
            form.serialize_element(entries.next_if(|entry| entry.0 == variable).map_or(&[0.0; 2], |entry| &entry.1))?;
        }
        form.end()
    }
}
