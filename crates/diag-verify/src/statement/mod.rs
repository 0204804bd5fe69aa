//! What a verified certificate is about and what it proves, in words and as JSON. Every front says it from here.

mod bounds;
mod forms;
pub(crate) mod layout;
mod verdict;

use diag_format::Document;
use diag_syntax::{Setting, Spelling};
use serde_json::json;

use crate::{Error, Options, Proved, verify_document};
pub use forms::Forms;
use layout::{Pairs, listed, object, printable, written};

/// What one certificate is about, and what it proves. Only a check that has passed makes one.
pub struct Statement {
    pub verdict: Option<&'static str>,
    pub headline: String,
    /// The claims in words.
    pub proved: Vec<String>,
    /// Each with its degree.
    forms: Vec<(u32, String)>,
    variables: Vec<String>,
    base_field: String,
    named: Vec<(String, String)>,
    /// The claims as the question's own keys.
    pairs: Pairs,
    checks: Vec<&'static str>,
    engines: Vec<&'static str>,
    notes: Vec<String>,
}

impl Statement {
    /// Runs every check. If there are forms, the certificate must be about them.
    pub fn of(certificate: &Document, forms: &Forms, options: &Options, spelling: Spelling) -> Result<Self, Error> {
        let statement = match verify_document(certificate, forms.inputs_for(certificate)?, options)? {
            Proved::Verdict(verified) => Some(verdict::statement(*verified)),
            Proved::Bounds(bounds) => bounds::statement(*bounds),
        };
        let statement = statement.ok_or(Error::Declined("this release does not know the question".into()))?;
        Ok(Self { notes: statement.notes.iter().map(|note| Setting::respell(note, spelling)).collect(), ..statement })
    }

    pub(crate) fn keys(&self) -> Pairs {
        let degrees = Vec::from_iter(self.forms.iter().map(|form| form.0));
        let mut about =
            vec![("verified", true.into()), ("verdict", json!(self.verdict)), ("degree", json!(degrees.iter().max()))];
        about.extend((degrees.len() > 1).then(|| ("degrees", json!(degrees))));
        about.extend([("variables", json!(self.variables)), ("base_field", json!(self.base_field))]);
        about.push(("named_numbers", self.named.iter().cloned().collect()));
        let checks = [("checks", json!(self.checks)), ("engines", json!(self.engines)), ("notes", json!(self.notes))];
        [written(about), self.pairs.clone(), written(checks)].concat()
    }

    /// The keys of `--json`, but for the file.
    pub fn json(&self) -> String {
        object(self.keys())
    }

    /// What it is about, with a label for each form: a title, and the lines beneath it.
    pub fn about(&self, inputs: &[String]) -> (String, Vec<String>) {
        let variables = if self.variables.is_empty() { "no variables".into() } else { listed(&self.variables) };
        let forms = self.forms.iter().map(|(degree, form)| format!("degree {degree}: {form}"));
        let named = self.named.iter().map(|(name, polynomial)| format!("where {name} is any root of {polynomial}"));
        let lines = forms.chain(named).chain(inputs.iter().map(|input| format!("as in {input}")));
        (format!("About, over {}, in {variables}", self.base_field), lines.collect())
    }

    /// The text for people, with a label for the certificate and for each form.
    pub fn text(&self, label: &str, inputs: &[String]) -> String {
        let mut lines = vec![format!("verified: {label}: {}", self.headline), String::new()];
        let (title, about) = self.about(inputs);
        lines.push(title);
        lines.extend(about.iter().map(|line| format!("  {line}")));
        lines.extend([String::new(), "Checks".into()]);
        let engines = |check: &str| if self.engines.len() > 1 && check != "input" { " on both engines" } else { "" };
        lines.extend(self.checks.iter().map(|check| format!("  {check:18} passed{}", engines(check))));
        lines.extend([String::new(), "Proved".into()]);
        lines.extend(self.proved.iter().map(|claim| format!("  {claim}")));
        lines.extend(self.notes.iter().map(|note| format!("note: {note}")));
        lines.iter().map(|line| printable(line) + "\n").collect()
    }
}
