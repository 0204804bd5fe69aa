//! The libraries' errors as Python's exceptions, in Python's words.

use std::io;
use std::path::PathBuf;

use diag_format::DecodeError;
use diag_syntax::{Place, Setting};
use pyo3::exceptions::PyOSError;
use pyo3::import_exception;
use pyo3::prelude::*;

import_exception!(diag_certify._errors, InputError);
import_exception!(diag_certify._errors, InternalError);
import_exception!(diag_certify._errors, LimitError);
import_exception!(diag_certify._errors, Rejected);

pub enum Failure {
    Input(String, Option<Place>),
    Limit(String),
    /// With the check that fails, unless the certificate is malformed.
    Rejected(String, Option<&'static str>),
    File(io::Error, PathBuf),
    Bug(String),
}

/// How Python writes an option that a library points to.
pub fn keyword(setting: Setting, value: Option<&str>) -> String {
    let name = setting.name();
    match (setting, value) {
        (Setting::Rank | Setting::Lines, _) => format!("{name}()"),
        (Setting::Tolerance, Some(value)) => format!("{name}={value}"),
        (Setting::Named, Some(value)) if let Some((number, polynomial)) = value.split_once(": ") => {
            format!("{name}={{{number:?}: {polynomial:?}}}")
        }
        (_, Some(value)) => format!("{name}={value:?}"),
        (Setting::Syntax | Setting::Variables | Setting::Named | Setting::Array | Setting::Tolerance, None) => {
            format!("{name}=...")
        }
        (_, None) => format!("{name}=True"),
    }
}

impl Failure {
    /// An error of the reader. `label` names the input, and `place` is where in it.
    pub fn reading(error: &diag_syntax::Error, label: Option<&str>, place: Option<&Place>) -> Self {
        let column = place.map(|place| format!("line {}, column {}", place.line, place.column));
        let location = Vec::from_iter(label.into_iter().chain(column.as_deref())).join(", ");
        let cause = Vec::from_iter([error.message()].into_iter().chain(error.help())).join("; ");
        let message =
            [location.as_str(), if location.is_empty() { "" } else { ": " }, &Setting::respell(&cause, keyword)];
        if error.is_limit() { Self::Limit(message.concat()) } else { Self::Input(message.concat(), place.cloned()) }
    }

    fn limit(error: &impl ToString, is_work_limit: bool) -> Self {
        let help = if is_work_limit { "; max_work=... raises the limit" } else { "" };
        Self::Limit(Setting::respell(&error.to_string(), keyword) + help)
    }
}

impl From<diag_syntax::Error> for Failure {
    fn from(error: diag_syntax::Error) -> Self {
        Self::reading(&error, None, error.place())
    }
}

impl From<diag_solve::Error> for Failure {
    fn from(error: diag_solve::Error) -> Self {
        match error {
            diag_solve::Error::Input { error, .. } => error.into(),
            diag_solve::Error::Argument(cause) => Self::Input(cause, None),
            other => Self::limit(&other, other.is_work_limit()),
        }
    }
}

impl From<diag_verify::Error> for Failure {
    fn from(error: diag_verify::Error) -> Self {
        match error {
            diag_verify::Error::Rejected { check, .. } => Self::Rejected(error.to_string(), Some(check)),
            diag_verify::Error::Input { error, .. } => error.into(),
            other => Self::limit(&other, other.is_work_limit()),
        }
    }
}

impl From<DecodeError> for Failure {
    fn from(error: DecodeError) -> Self {
        match error {
            DecodeError::NewerVersion(_) => Self::Limit(error.to_string()),
            _ => Self::Rejected(error.to_string(), None),
        }
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Input(message, None) => InputError::new_err(message),
            Failure::Input(message, Some(place)) => {
                InputError::new_err((format!("{message}\n{}", place.marked()), place.line, place.column))
            }
            Failure::Limit(message) => LimitError::new_err(message),
            Failure::Rejected(message, check) => Rejected::new_err((message, check)),
            Failure::File(error, path) => match (error.raw_os_error(), error.to_string().split_once(" (os error")) {
                // From the number Python picks the subclass.
                (Some(number), Some((cause, _))) if cfg!(unix) => {
                    PyOSError::new_err((number, cause.to_owned(), path.into_os_string()))
                }
                _ => io::Error::new(error.kind(), format!("{}: {error}", path.display())).into(),
            },
            Failure::Bug(message) => InternalError::new_err(format!("a bug in diag-certify: {message}")),
        }
    }
}
