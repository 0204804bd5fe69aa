//! What is printed. Every claim comes from a [`Verified`].

use std::path::{Path, PathBuf};

use diag_syntax::Setting;
use diag_verify::Verified;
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
        object(
            path,
            vec![
                ("verified", false.into()),
                ("error", json!(self.cause)),
                ("check", json!(self.check)),
                ("exit_code", self.status.code().into()),
            ],
        )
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

/// One line of JSON, with the keys in order.
fn object(path: &Path, pairs: Vec<(&str, Value)>) -> String {
    let pairs = [("file", json!(path.to_string_lossy()))].into_iter().chain(pairs);
    let mut line = String::from("{");
    for c in pairs.map(|(key, value)| format!("\"{key}\":{value}")).collect::<Vec<_>>().join(",").chars() {
        if is_hidden(c) {
            line.extend(c.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")));
        } else {
            line.push(c);
        }
    }
    line + "}\n"
}

pub fn verdict(verified: &Verified) -> &'static str {
    if verified.diagonalizable { "diagonalizable" } else { "not-diagonalizable" }
}

/// Each property with its key, and what it says if true and if false.
fn properties(verified: &Verified) -> [(&'static str, Option<bool>, &'static str, &'static str); 5] {
    [
        (
            "over_base_field",
            verified.over_base_field,
            "the weights and linear forms lie in the base field",
            "the linear forms need a larger field",
        ),
        (
            "over_r",
            verified.over_r,
            "the weights and linear forms can be real",
            "the weights and linear forms cannot all be real",
        ),
        ("orthogonal", verified.orthogonal, "an orthogonal matrix diagonalizes", "no orthogonal matrix diagonalizes"),
        ("unitary", verified.unitary, "a unitary matrix diagonalizes", "no unitary matrix diagonalizes"),
        (
            "unit_weights",
            verified.unit_weights,
            "a rational matrix makes every weight 1",
            "no rational matrix makes every weight 1",
        ),
    ]
}

pub fn json(path: &Path, verified: &Verified) -> String {
    let mut pairs = vec![
        ("verified", true.into()),
        ("verdict", verdict(verified).into()),
        ("degree", json!(verified.degrees.iter().max())),
    ];
    pairs.extend((verified.degrees.len() > 1).then(|| ("degrees", json!(verified.degrees))));
    pairs.extend([("variables", json!(verified.variables)), ("base_field", json!(verified.base_field))]);
    pairs.push(("named_numbers", verified.named.iter().cloned().collect()));
    if let Some(count) = verified.essential_variables {
        pairs.push(("essential_variables", count.into()));
        pairs.extend(properties(verified).map(|(key, value, ..)| (key, json!(value))));
    }
    pairs.extend(verified.center_dimension.map(|dimension| ("center_dimension", dimension.into())));
    pairs.extend(verified.summands_over_c.as_ref().map(|sizes| ("summands_over_c", json!(sizes))));
    pairs.extend([
        ("checks", json!(verified.checks)),
        ("engines", json!(verified.engines)),
        ("notes", json!(verified.notes)),
    ]);
    object(path, pairs)
}

fn listed(items: &[impl ToString]) -> String {
    let shown: Vec<_> = items.iter().take(SHOWN).map(ToString::to_string).collect();
    if items.len() > SHOWN { format!("{}, ... ({} in all)", shown.join(", "), items.len()) } else { shown.join(", ") }
}

pub fn text(path: &Path, verified: &Verified, inputs: &[PathBuf]) -> String {
    let several = verified.forms.len() > 1;
    let verdict = verdict(verified).replace('-', " ") + if several { " together" } else { "" };
    let mut lines = vec![format!("verified: {}: {verdict}", path.display()), String::new()];
    let variables = if verified.variables.is_empty() { "no variables".into() } else { listed(&verified.variables) };
    lines.push(format!("About, over {}, in {variables}", verified.base_field));
    lines.extend(
        verified.forms.iter().zip(&verified.degrees).map(|(form, degree)| format!("  degree {degree}: {form}")),
    );
    lines.extend(verified.named.iter().map(|(name, polynomial)| format!("  where {name} is any root of {polynomial}")));
    lines.extend(inputs.iter().map(|input| format!("  as in {}", input.display())));
    lines.extend([String::new(), "Checks".into()]);
    let engines = |check: &str| if verified.engines.len() > 1 && check != "input" { " on both engines" } else { "" };
    lines.extend(verified.checks.iter().map(|check| format!("  {check:18} passed{}", engines(check))));
    lines.extend([String::new(), "Proved".into()]);
    lines.push(match (verified.essential_variables, several) {
        (Some(0), _) => "  the form is the empty sum of powers".into(),
        (Some(1), false) => "  the form is a multiple of a power of one linear form".into(),
        (Some(count), false) => {
            format!("  the form is a sum of powers of {count} independent linear forms, with nonzero weights")
        }
        (Some(count), true) => {
            format!("  the forms are sums of powers of the same independent linear forms, {count} in all")
        }
        (None, false) => "  no invertible change of variables over C makes the form a sum of powers".into(),
        (None, true) => "  no one invertible change of variables over C makes all the forms sums of powers".into(),
    });
    for (_, value, if_true, if_false) in properties(verified) {
        lines.extend(value.map(|holds| format!("  {}", if holds { if_true } else { if_false })));
    }
    lines.extend(
        verified
            .center_dimension
            .map(|dimension| format!("  the center of the nondegenerate part has dimension {dimension}")),
    );
    lines.extend(verified.summands_over_c.as_deref().map(|sizes| match sizes {
        [_] => "  there is no direct sum of two or more summands, even over C".into(),
        _ => {
            format!("  the summands of the finest direct sum over C have these numbers of variables: {}", listed(sizes))
        }
    }));
    lines.extend(verified.notes.iter().map(|note| format!("note: {note}")));
    lines.iter().map(|line| printable(line) + "\n").collect()
}
