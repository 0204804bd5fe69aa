//! From a certificate to what it proves.

use diag_format::Document;
use diag_verify::Error;
use diag_verify::statement::{self, Statement};
use serde_json::json;
use wasm_bindgen::prelude::*;

use crate::failure::{Failure, Kind, label};
use crate::forms::Forms;

/// Runs every check. If there are forms, the certificate must be about them, and `labels` says where they are.
#[wasm_bindgen]
pub fn verify(certificate: Vec<u8>, forms: Forms, labels: Vec<String>) -> Result<String, Failure> {
    let document = Document::decode(&certificate)?;
    drop(certificate);
    let mut inputs = statement::Forms::default();
    for (index, part) in forms.parts.iter().enumerate() {
        inputs.add(&forms.options, |options| part.read(options)).map_err(|error| forms.blame(index, &error))?;
    }
    let statement = Statement::of(&document, &inputs, &Default::default(), label).map_err(|error| match error {
        Error::Input { index, error } => forms.blame(index, &error),
        Error::Rejected { .. } => Failure::new(Kind::Rejected, error),
        _ => Failure::limit(&error, error.is_work_limit()),
    })?;
    let ((title, about), keys) = (statement.about(&labels), statement.json());
    let Statement { headline, proved, .. } = statement;
    Ok(json!({ "headline": headline, "title": title, "about": about, "proved": proved, "json": keys }).to_string())
}
