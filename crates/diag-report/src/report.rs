//! The report, and its views.

use diag_format::{Certificate, limits};
use diag_print::{Language, Notation, given_names};
use diag_solve::{Budget, Error, Watcher};
use diag_syntax::meaning::misleading_names;
use diag_syntax::{Input, Setting, Spelling};
use serde::{Serialize, Serializer};

use crate::diagonal::Diagonal;
use crate::glossary::{Glossary, Subject};
use crate::record::{Record, Verdict};
use crate::script::Script;
use crate::text::{Page, Text};

const DECIMALS: &str = "the decimals were read exactly, and rounding alone can turn a yes into a no; \
    if they are rounded, give the exact coefficients";

/// What a report is to hold.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Whether the text has a large answer in full. The other views always do.
    pub full: bool,
    /// Whether to add the change of variables, the center and the idempotents as matrices, or the witness of a no.
    pub matrices: bool,
    /// Whether to work out evidence for a no about small forms. It takes about as long as the answer did.
    pub evidence: bool,
    /// The work limit for each part that is computed from the certificate.
    pub max_work: u64,
    /// Is told of progress, and can cancel.
    pub watcher: Option<Watcher>,
    /// How the front writes an option that a note points to. Without one, it goes by its name in the libraries.
    pub spelling: Option<Spelling>,
}

impl Default for Options {
    fn default() -> Self {
        Self { full: false, matrices: false, evidence: true, max_work: limits::WORK, watcher: None, spelling: None }
    }
}

impl Options {
    pub(crate) fn budget(&self) -> Budget {
        Budget::watched(self.max_work, self.watcher.clone())
    }

    pub(crate) fn respell(&self, text: &str) -> String {
        self.spelling.map_or_else(|| text.to_owned(), |spelling| Setting::respell(text, spelling))
    }
}

/// What a certificate does not say about how it came to be.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Background {
    /// How the inputs were read.
    pub notes: Vec<String>,
    /// Whether an input had decimals or floats.
    pub has_decimals: bool,
    /// The derivation, if one was asked for.
    pub explanation: Option<String>,
}

impl Background {
    /// What these inputs have to add.
    pub fn of(inputs: &[Input]) -> Self {
        let notes = inputs.iter().flat_map(Input::notes).cloned().collect();
        Self { notes, has_decimals: inputs.iter().any(Input::has_decimals), explanation: None }
    }
}

/// All that is said about one certificate. It serializes as its [`Record`].
pub struct Report<'a> {
    subject: Subject<'a>,
    answer: Diagonal<'a>,
    notes: Vec<String>,
    explanation: Option<String>,
    options: Options,
}

impl<'a> Report<'a> {
    /// The report on a certificate that comes from the solver, or has passed the verifier.
    ///
    /// # Panics
    /// This and the views may panic on any other certificate.
    pub fn new(certificate: &'a Certificate, background: Background, options: &Options) -> Result<Self, Error> {
        let Certificate { field, variables, forms, .. } = certificate;
        let answer = Diagonal::new(certificate, options)?;
        let numbers = &given_names(field, variables)[variables.len()..];
        let decimals = (background.has_decimals && answer.yes().is_none()).then(|| DECIMALS.to_owned());
        let mut notes = Vec::new();
        for note in background.notes.into_iter().chain(misleading_names(variables, numbers)).chain(decimals) {
            let note = options.respell(&note);
            if !notes.contains(&note) {
                notes.push(note);
            }
        }
        let subject = Subject { field, variables, forms };
        Ok(Self { subject, answer, notes, explanation: background.explanation, options: options.clone() })
    }

    /// The answer in a word.
    pub fn verdict(&self) -> Verdict {
        self.answer.verdict()
    }

    /// The report as plain data.
    pub fn record(&self) -> Record {
        let glossary = Glossary::new(self.subject, Notation::PLAIN);
        let mut notes = self.notes.clone();
        let answer = self.answer.record(&glossary, &self.options, &mut notes);
        Record::new(&glossary, self.verdict(), answer, notes, self.explanation.clone())
    }

    /// The report for people. Its first line is the verdict.
    pub fn text(&self) -> Text {
        let glossary = Glossary::new(self.subject, Notation::PLAIN);
        let mut page = Page::new(&glossary, &self.options);
        page.verdict(self.answer.headline(), self.verdict() == Verdict::Diagonalizable);
        page.subject();
        page.remarks(&self.notes, self.explanation.as_deref());
        self.answer.text(&mut page);
        page.finish()
    }

    /// Only the notes and the derivation, to go beside code.
    pub fn remarks(&self) -> Text {
        let glossary = Glossary::new(self.subject, Notation::PLAIN);
        let mut page = Page::new(&glossary, &self.options);
        page.remarks(&self.notes, self.explanation.as_deref());
        page.finish()
    }

    /// The answer as LaTeX or code. A comment calls the input `label`.
    pub fn code(&self, label: &str, language: Language) -> String {
        let glossary = Glossary::new(self.subject, Notation(Some(language)));
        let mut script = Script::new(&glossary, language, label, self.answer.headline());
        self.answer.code(&mut script, &self.options);
        script.finish()
    }
}

impl Serialize for Report<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.record().serialize(serializer)
    }
}
