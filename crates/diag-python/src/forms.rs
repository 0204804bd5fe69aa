//! Forms as the package hands them over.

use std::borrow::Cow;
use std::fs::File;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use diag_syntax::{Coefficient, Input, Options, Syntax};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyComplex, PyFloat, PyInt};

use crate::failure::Failure;
use crate::worker;

/// One form, with how it is to be read.
#[derive(FromPyObject)]
pub struct Form {
    content: Content,
    /// What errors call it.
    label: Option<String>,
    /// Whether the caller has seen the text, so that a place in it means something.
    is_written: bool,
    syntax: Option<String>,
    variables: Option<Vec<String>>,
    named: Vec<String>,
    array: Option<String>,
    homogenize: bool,
    symmetrize: bool,
}

#[derive(FromPyObject)]
pub enum Content {
    Bytes(PyBackedBytes),
    /// A shape, and the entries with the last index changing fastest.
    Entries(Vec<usize>, Vec<Entry>),
    File(PathBuf),
}

pub struct Entry(Coefficient);

impl FromPyObject<'_, '_> for Entry {
    type Error = PyErr;

    /// By its type, since `extract` would round whatever can become a float.
    fn extract(entry: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        Ok(Self(if entry.is_instance_of::<PyInt>() {
            entry.extract::<i64>()?.into()
        } else if let Ok(real) = entry.cast::<PyFloat>() {
            real.value().into()
        } else if let Ok(complex) = entry.cast::<PyComplex>() {
            Coefficient::Float(complex.real(), complex.imag())
        } else {
            Coefficient::Text(entry.extract()?)
        }))
    }
}

fn load(path: &Path) -> Result<Vec<u8>, Failure> {
    let opened = File::open(path).and_then(|file| match file.metadata()? {
        metadata if metadata.is_dir() => Err(ErrorKind::IsADirectory.into()),
        metadata => Ok((file, metadata.is_file().then_some(metadata.len()))),
    });
    let (file, length) = opened.map_err(|error| Failure::File(error, path.to_owned()))?;
    diag_syntax::load(file, length).map_err(|error| Failure::reading(&error, Some(&path.to_string_lossy()), None))
}

impl Content {
    /// Those of a text or a file.
    pub fn bytes(&self) -> Result<Cow<'_, [u8]>, Failure> {
        Ok(match self {
            Self::Bytes(bytes) => Cow::Borrowed(bytes),
            Self::File(path) => Cow::Owned(load(path)?),
            Self::Entries(..) => Cow::default(),
        })
    }
}

impl Form {
    pub fn options(&self) -> Result<Options, Failure> {
        let mut options = Options::default();
        options.syntax = self.syntax.as_deref().map(str::parse).transpose()?;
        (options.variables, options.named, options.array) =
            (self.variables.clone(), self.named.clone(), self.array.clone());
        (options.homogenize, options.symmetrize) = (self.homogenize, self.symmetrize);
        Ok(options)
    }

    /// Loads it once, for any number of readings.
    pub fn reader(&self) -> Result<impl Fn(&Options) -> Result<Input, diag_syntax::Error>, Failure> {
        let bytes = self.content.bytes()?;
        Ok(move |options: &Options| match &self.content {
            Content::Bytes(_) => diag_syntax::read(&bytes, None, options),
            Content::File(path) => diag_syntax::read(&bytes, Some(&path.to_string_lossy()), options),
            Content::Entries(shape, entries) => Input::from_array(shape, |at| entries[at].0.clone(), options),
        })
    }

    pub fn blame(&self, error: &diag_syntax::Error) -> Failure {
        Failure::reading(error, self.label.as_deref(), error.place().filter(|_| self.is_written))
    }
}

#[pyfunction]
pub fn lines(py: Python, content: Content) -> PyResult<Vec<(usize, String)>> {
    worker::run(py, move |_| Ok(diag_syntax::lines(&content.bytes()?)?))
}

#[pyfunction]
pub fn canonical(name: &str) -> Cow<'_, str> {
    diag_syntax::canonical(name)
}

/// Whether the reader takes this word for a variable of that name, once it is listed as one.
#[pyfunction]
pub fn is_variable(name: &str) -> bool {
    let read = |word: &str| {
        let mut options = Options::default();
        (options.syntax, options.variables) = (Some(Syntax::Plain), Some(vec![word.to_owned()]));
        // A program holds offsets into its text, so both words get the same room.
        let x = word.to_owned() + &" ".repeat(name.len() - word.len());
        let text = format!("({x})^2*sum(({x})*(r{x}) for r{x} in roots((r{x})^2 - 2))");
        let input = diag_syntax::read(text.as_bytes(), None, &options).ok()?;
        (input.variables() == [word]).then(|| input.program().clone())
    };
    diag_syntax::is_name(name) && read(name) == read("x")
}
