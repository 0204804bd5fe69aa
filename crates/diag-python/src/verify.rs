//! From a certificate to what it proves.

use diag_verify::statement::{Forms, Statement};
use pyo3::prelude::*;

use crate::document::Document;
use crate::failure::{Failure, keyword};
use crate::forms::Form;
use crate::worker;

#[derive(IntoPyObject)]
pub struct Stated {
    headline: String,
    proved: Vec<String>,
    json: String,
    text: String,
}

/// `labels` name the certificate, and then each form.
#[pyfunction]
pub fn verify(
    py: Python,
    document: Document,
    forms: Vec<Form>,
    labels: (String, Vec<String>),
    max_work: u64,
    plain: bool,
) -> PyResult<Stated> {
    worker::run(py, move |cancel| {
        let (mut inputs, mut options) = (Forms::default(), diag_verify::Options::default());
        for form in &forms {
            inputs.add(&form.options()?, form.reader()?).map_err(|error| form.blame(&error))?;
        }
        (options.max_work, options.plain, options.cancel) = (max_work, plain, Some(cancel.0.clone()));
        let statement = Statement::of(&document.0, &inputs, &options, keyword).map_err(|error| match error {
            diag_verify::Error::Input { index, error } if index < forms.len() => forms[index].blame(&error),
            other => Failure::from(other),
        })?;
        let (json, text) = (statement.json(), statement.text(&labels.0, &labels.1));
        Ok(Stated { headline: statement.headline, proved: statement.proved, json, text })
    })
}
