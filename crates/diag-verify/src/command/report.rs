//! Failures, and lines of JSON.

use std::path::Path;

use diag_syntax::Setting;
use serde_json::json;

use crate::statement::layout::{Pairs, is_hidden, object, printable, written};

/// The exit code. With several certificates it is the greatest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Verified,
    Rejected,
    BadInput,
    Declined,
}

impl Status {
    pub fn code(self) -> u8 {
        match self {
            Self::Verified => 0,
            Self::Rejected => 1,
            Self::BadInput => 2,
            Self::Declined => 3,
        }
    }
}

pub struct Failure {
    pub status: Status,
    pub cause: String,
    pub check: Option<&'static str>,
    /// The line of an input that is at fault, with a caret under it.
    pub excerpt: String,
}

impl Failure {
    pub fn new(status: Status, cause: String) -> Self {
        Self { status, cause, check: None, excerpt: String::new() }
    }

    pub fn reading(error: &diag_syntax::Error) -> Self {
        let status = if error.is_limit() { Status::Declined } else { Status::BadInput };
        let excerpt = error.place().map(|place| place.marked() + "\n");
        let cause = error.help().map_or_else(|| error.to_string(), |help| format!("{error}; {help}"));
        Self { excerpt: excerpt.unwrap_or_default(), ..Self::new(status, Setting::respell(&cause, flag)) }
    }

    pub fn in_file(self, path: &Path) -> Self {
        Self { cause: format!("{}: {}", path.display(), self.cause), ..self }
    }

    pub fn text(&self, certificate: Option<&Path>) -> String {
        let word = match self.status {
            Status::Rejected => "rejected",
            Status::Declined => "declined",
            Status::Verified | Status::BadInput => "error",
        };
        let file = certificate.map(|path| format!("{}: ", path.display())).unwrap_or_default();
        format!("{}\n{}", printable(&format!("{word}: {file}{}", self.cause)), self.excerpt)
    }

    pub fn json(&self, path: &Path) -> String {
        let pairs = [
            ("verified", false.into()),
            ("error", json!(self.cause)),
            ("check", json!(self.check)),
            ("exit_code", self.status.code().into()),
        ];
        line(path, written(pairs))
    }
}

/// How this command line writes an option that a library points to.
pub fn flag(setting: Setting, value: Option<&str>) -> String {
    let flag = match setting {
        Setting::Variables => "--vars".to_owned(),
        Setting::Named => "--let".to_owned(),
        Setting::Together => "--form once for each".to_owned(),
        Setting::Lines => "diag-certify --lines".to_owned(),
        Setting::Tolerance => "diag-certify --tolerance".to_owned(),
        _ => format!("--{}", setting.name()),
    };
    match value {
        Some(value) if value.contains(' ') => format!("{flag} '{value}'"),
        Some(value) => format!("{flag} {value}"),
        None => flag,
    }
}

/// One line of JSON about a file.
pub fn line(path: &Path, pairs: Pairs) -> String {
    let mut line = String::new();
    for c in object([written([("file", json!(path.to_string_lossy()))]), pairs].concat()).chars() {
        if is_hidden(c) {
            line.extend(c.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")));
        } else {
            line.push(c);
        }
    }
    line + "\n"
}
