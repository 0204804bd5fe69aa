//! A certificate, checked or not.

use std::path::PathBuf;
use std::sync::Arc;

use diag_format::v2;
use pyo3::prelude::*;
use pyo3::types::PyType;

use crate::failure::Failure;
use crate::forms::Content;
use crate::worker;

#[pyclass(frozen, eq, from_py_object, module = "diag_certify._native")]
#[derive(Clone, PartialEq)]
pub struct Document(pub Arc<diag_format::Document>);

#[pymethods]
impl Document {
    #[new]
    fn new(py: Python, content: Content) -> PyResult<Self> {
        worker::run(py, move |_| Ok(Self(diag_format::Document::decode(&content.bytes()?)?.into())))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyType>, (Vec<u8>,))> {
        Ok((py.get_type::<Self>(), (self.encode(py, true)?,)))
    }

    fn encode(&self, py: Python, binary: bool) -> PyResult<Vec<u8>> {
        let Self(document) = self.clone();
        worker::run(py, move |_| {
            let mut bytes = Vec::new();
            let written = if binary { document.to_bincode(&mut bytes) } else { document.to_json(&mut bytes) };
            written.map(|()| bytes).map_err(|error| Failure::Rejected(error.to_string(), None))
        })
    }

    fn save(&self, py: Python, path: PathBuf) -> PyResult<()> {
        let Self(document) = self.clone();
        worker::run(py, move |_| diag_certify::save(&document, &path).map_err(|error| Failure::File(error, path)))
    }

    #[getter]
    fn version(&self) -> u32 {
        if let diag_format::Document::V1(_) = *self.0 { diag_format::VERSION } else { v2::VERSION }
    }

    #[getter]
    fn forms(&self) -> usize {
        self.0.subject().forms.len()
    }

    /// The certificate for one fit of a range. Its lower bound has the same witnesses.
    fn with_fit(&self, py: Python, index: usize) -> PyResult<Self> {
        let Self(range) = self.clone();
        worker::run(py, move |_| {
            let mut single = diag_format::Document::clone(&range);
            if let diag_format::Document::V2(v2::Certificate { answer: v2::Answer::Distance(distance), .. }) =
                &mut single
            {
                (distance.question, distance.fits) = (v2::Question::Nearest, vec![distance.fits.swap_remove(index)]);
            }
            Ok(Self(single.into()))
        })
    }
}
