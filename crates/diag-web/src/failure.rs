//! The libraries' errors, with options named as the page labels them.

use diag_format::DecodeError;
use diag_syntax::{Place, Setting};
use serde::Serialize;
use wasm_bindgen::JsValue;

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Input,
    Limit,
    Rejected,
    Bug,
}

#[derive(Serialize)]
pub struct Failure {
    kind: Kind,
    message: String,
    /// The file at fault. Typed text has none.
    file: Option<String>,
    place: Option<Box<Mark>>,
}

/// A place, with its excerpt cut into what is before, at and after the fault.
#[derive(Serialize)]
struct Mark {
    line: usize,
    column: usize,
    excerpt: [String; 3],
}

/// How the page calls an option that a library points to.
pub fn label(setting: Setting, value: Option<&str>) -> String {
    let label = match setting {
        Setting::Syntax => "Syntax",
        Setting::Variables => "Variables",
        Setting::Named => "Named numbers",
        Setting::Homogenize => "Homogenize",
        Setting::Symmetrize => "Symmetrize",
        Setting::Array => "Array",
        Setting::Lines => "One form a line",
        Setting::Tolerance => "Tolerance",
        Setting::Real => "Real powers only",
        Setting::Split => return "the question “Direct sum”".into(),
        Setting::Rank => return "the question “Rank”".into(),
        Setting::Together => return "a choice of several files".into(),
        other => return format!("--{} in the program diag-certify", other.name()),
    };
    value.map_or_else(|| format!("the option “{label}”"), |value| format!("the option “{label}” set to {value}"))
}

impl Failure {
    pub fn new(kind: Kind, message: impl ToString) -> Self {
        Self { kind, message: Setting::respell(&message.to_string(), label), file: None, place: None }
    }

    pub fn limit(error: impl ToString, is_work_limit: bool) -> Self {
        let help = if is_work_limit { "; the programs diag-certify and diag-verify can raise the limit" } else { "" };
        Self::new(Kind::Limit, error.to_string() + help)
    }

    /// An error of the reader. `line` is given if the form is one line of the file or the text.
    pub fn reading(error: &diag_syntax::Error, file: Option<&str>, line: Option<usize>) -> Self {
        let mark = |Place { line: own, column, excerpt, span }: &Place| {
            let excerpt = [0..span.start, span.clone(), span.end..excerpt.len()]
                .map(|part| excerpt.get(part).unwrap_or_default().to_owned());
            Mark { line: line.unwrap_or(*own), column: *column, excerpt }.into()
        };
        let place = error.place().map(mark);
        let start = line.filter(|_| place.is_none()).map_or_else(String::new, |line| format!("line {line}: "));
        let cause = Vec::from_iter([error.message()].into_iter().chain(error.help())).join("; ");
        let kind = if error.is_limit() { Kind::Limit } else { Kind::Input };
        Self { file: file.map(str::to_owned), place, ..Self::new(kind, start + &cause) }
    }
}

impl From<DecodeError> for Failure {
    fn from(error: DecodeError) -> Self {
        Self::new(if matches!(error, DecodeError::NewerVersion(_)) { Kind::Limit } else { Kind::Rejected }, error)
    }
}

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Self {
        Self::new(Kind::Bug, error)
    }
}

impl From<Failure> for JsValue {
    fn from(failure: Failure) -> Self {
        serde_json::to_string(&failure).map_or(Self::NULL, Self::from)
    }
}
