//! The views of a report.

use diag_report::record::{AnswerRecord, ApproximateTerms};
use diag_report::{Background, Language, Report};
use pyo3::prelude::*;

use crate::document::Document;
use crate::failure::{Failure, keyword};
use crate::worker::{self, Cancel};

/// All that a report is made from. Python keeps it as a dictionary, which pickles.
///
/// The certificate comes from the solver, or has passed the verifier.
#[derive(FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
pub struct View {
    document: Document,
    notes: Vec<String>,
    has_decimals: bool,
    rounding: Option<f64>,
    explanation: Option<String>,
    matrices: bool,
    max_work: u64,
}

/// The record, with its approximate terms apart: written out, those of a sparse answer are n² numbers.
#[derive(IntoPyObject)]
pub struct Data {
    headline: String,
    json: String,
    sums: Vec<Option<Sum>>,
}

/// Powers in floating point, as the bytes of NumPy arrays.
#[derive(Default, IntoPyObject)]
struct Sum {
    count: usize,
    /// For each power, its weight in each form.
    weights: Vec<u8>,
    /// For each coefficient of a linear form, its variable and its power.
    places: Vec<u8>,
    values: Vec<u8>,
}

impl Sum {
    fn of(ApproximateTerms { powers, .. }: ApproximateTerms) -> Self {
        let mut sum = Self { count: powers.len(), ..Self::default() };
        for (j, power) in powers.iter().enumerate() {
            power.coefficients.as_flattened().iter().for_each(|part| sum.weights.extend(part.to_le_bytes()));
            for &(i, value) in &power.form {
                sum.places.extend([i, j].map(|index| (index as u64).to_le_bytes()).as_flattened());
                sum.values.extend(value.map(f64::to_le_bytes).as_flattened());
            }
        }
        sum
    }
}

impl View {
    pub fn new(document: Document, background: Background, matrices: bool, max_work: u64) -> Self {
        let Background { notes, has_decimals, rounding, explanation, .. } = background;
        Self { document, notes, has_decimals, rounding, explanation, matrices, max_work }
    }

    fn report(&self, full: bool, cancel: &Cancel) -> Result<Report<'_>, Failure> {
        let (mut background, mut options) = (Background::default(), diag_report::Options::default());
        (background.notes, background.explanation) = (self.notes.clone(), self.explanation.clone());
        (background.has_decimals, background.rounding) = (self.has_decimals, self.rounding);
        (options.full, options.matrices, options.max_work) = (full, self.matrices, self.max_work);
        options.watcher = cancel.watcher();
        options.spelling = Some(keyword);
        Ok(Report::new(&self.document.0, background, &options)?)
    }

    pub fn data(&self, cancel: &Cancel) -> Result<Data, Failure> {
        let report = self.report(false, cancel)?;
        let mut record = report.record();
        let terms = match &mut record.answer {
            AnswerRecord::Diagonal(it) => Vec::from_iter(it.yes.iter_mut().map(|yes| &mut yes.approximate_terms)),
            AnswerRecord::Rank(it) => vec![&mut it.approximate_terms],
            AnswerRecord::Distance(it) => {
                it.fit.iter_mut().chain(it.fits.iter_mut().flatten()).map(|fit| &mut fit.approximate_terms).collect()
            }
            _ => Vec::new(),
        };
        let sums = terms.into_iter().map(|terms| terms.take().map(Sum::of)).collect();
        let json = serde_json::to_string(&record).map_err(|error| Failure::Bug(error.to_string()))?;
        Ok(Data { headline: report.headline(), json, sums })
    }
}

#[pyfunction]
pub fn record(py: Python, view: View) -> PyResult<Data> {
    worker::run(py, move |cancel| view.data(cancel))
}

/// The text, and whether it is a summary.
#[pyfunction]
pub fn text(py: Python, view: View, full: bool) -> PyResult<(String, bool)> {
    worker::run(py, move |cancel| {
        let text = view.report(full, cancel)?.text();
        Ok((text.to_string(), text.is_summary))
    })
}

#[pyfunction]
pub fn typeset(py: Python, view: View) -> PyResult<Vec<String>> {
    worker::run(py, move |cancel| {
        let typeset = view.report(false, cancel)?.typeset();
        Ok([typeset.subject, typeset.answer].concat())
    })
}

#[pyfunction]
pub fn code(py: Python, view: View, label: String, system: &str) -> PyResult<String> {
    let language: Language = system.parse().map_err(|cause| Failure::Input(cause, None))?;
    worker::run(py, move |cancel| Ok(view.report(true, cancel)?.code(&label, language)))
}
