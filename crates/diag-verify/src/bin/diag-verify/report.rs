//! The layout of what is printed.

use std::path::{Path, PathBuf};

use diag_syntax::Setting;
use serde_json::{Value, json};

/// A list shows this many names or numbers.
const SHOWN: usize = 30;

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

#[derive(Clone)]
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
        let excerpt = error.place().map(|place| {
            let indent = place.excerpt.get(..place.span.start).map_or(0, |before| before.chars().count());
            format!("  {}\n  {}^\n", place.excerpt, " ".repeat(indent))
        });
        let cause = error.help().map_or_else(|| error.to_string(), |help| format!("{error}; {help}"));
        Self { excerpt: excerpt.unwrap_or_default(), ..Self::new(status, with_flags(&cause)) }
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

/// A text of the libraries, with each option as the command line writes it.
pub fn with_flags(text: &str) -> String {
    Setting::respell(text, |setting, value| {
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
    })
}

/// Whether a character could move the cursor, reorder a line or hide in it.
fn is_hidden(c: char) -> bool {
    if c.is_ascii() { c.is_ascii_control() } else { c.escape_debug().len() > 1 }
}

fn printable(text: &str) -> String {
    text.chars().map(|c| if is_hidden(c) { c.escape_debug().to_string() } else { c.into() }).collect()
}

/// Keys in order, each with its value as JSON text.
pub type Pairs = Vec<(&'static str, String)>;

pub fn written(pairs: impl IntoIterator<Item = (&'static str, Value)>) -> Pairs {
    pairs.into_iter().map(|(key, value)| (key, value.to_string())).collect()
}

pub fn object(pairs: Pairs) -> String {
    format!("{{{}}}", Vec::from_iter(pairs.iter().map(|(key, value)| format!("\"{key}\":{value}"))).join(","))
}

/// One line of JSON about a file.
fn line(path: &Path, pairs: Pairs) -> String {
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

pub fn listed(items: &[impl ToString]) -> String {
    let shown: Vec<_> = items.iter().take(SHOWN).map(ToString::to_string).collect();
    if items.len() > SHOWN { format!("{}, ... ({} in all)", shown.join(", "), items.len()) } else { shown.join(", ") }
}

/// What one certificate is about, and what it proves.
pub struct Claims {
    pub verdict: Option<&'static str>,
    pub headline: String,
    /// Each with its degree.
    pub forms: Vec<(u32, String)>,
    pub variables: Vec<String>,
    pub base_field: String,
    pub named: Vec<(String, String)>,
    /// The question's own keys, and the same claims in words.
    pub pairs: Pairs,
    pub proved: Vec<String>,
    pub checks: Vec<&'static str>,
    pub engines: Vec<&'static str>,
    pub notes: Vec<String>,
}

impl Claims {
    fn notes(&self) -> Vec<String> {
        self.notes.iter().map(|note| with_flags(note)).collect()
    }

    pub fn json(&self, path: &Path) -> String {
        let degrees = Vec::from_iter(self.forms.iter().map(|form| form.0));
        let mut about =
            vec![("verified", true.into()), ("verdict", json!(self.verdict)), ("degree", json!(degrees.iter().max()))];
        about.extend((degrees.len() > 1).then(|| ("degrees", json!(degrees))));
        about.extend([("variables", json!(self.variables)), ("base_field", json!(self.base_field))]);
        about.push(("named_numbers", self.named.iter().cloned().collect()));
        let checks = [("checks", json!(self.checks)), ("engines", json!(self.engines)), ("notes", json!(self.notes()))];
        line(path, [written(about), self.pairs.clone(), written(checks)].concat())
    }

    pub fn text(&self, path: &Path, inputs: &[PathBuf]) -> String {
        let mut lines = vec![format!("verified: {}: {}", path.display(), self.headline), String::new()];
        let variables = if self.variables.is_empty() { "no variables".into() } else { listed(&self.variables) };
        lines.push(format!("About, over {}, in {variables}", self.base_field));
        lines.extend(self.forms.iter().map(|(degree, form)| format!("  degree {degree}: {form}")));
        lines.extend(self.named.iter().map(|(name, polynomial)| format!("  where {name} is any root of {polynomial}")));
        lines.extend(inputs.iter().map(|input| format!("  as in {}", input.display())));
        lines.extend([String::new(), "Checks".into()]);
        let engines = |check: &str| if self.engines.len() > 1 && check != "input" { " on both engines" } else { "" };
        lines.extend(self.checks.iter().map(|check| format!("  {check:18} passed{}", engines(check))));
        lines.extend([String::new(), "Proved".into()]);
        lines.extend(self.proved.iter().map(|claim| format!("  {claim}")));
        lines.extend(self.notes().iter().map(|note| format!("note: {note}")));
        lines.iter().map(|line| printable(line) + "\n").collect()
    }
}
