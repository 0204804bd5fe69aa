//! The report, and its views.

use diag_format::{Document, Generator, Subject, limits, v2};
use diag_print::{Language, Notation};
use diag_solve::{Budget, Error, Watcher};
use diag_syntax::{Input, Setting, Spelling};
use serde::{Serialize, Serializer};

use crate::diagonal::Diagonal;
use crate::distance::Distance;
use crate::glossary::Glossary;
use crate::picture::Picture;
use crate::preview::notes_on;
use crate::rank::Rank;
use crate::record::{AnswerRecord, Record, Verdict};
use crate::script::Script;
use crate::text::{Page, Text};
use crate::typeset::{Sheet, Typeset};

const DECIMALS: &str = "the decimals were read exactly, and rounding alone can turn a yes into a no; \
    if they are rounded, the option `tolerance` allows for that";
const ROUNDED: &str = "the input looks rounded, and this answer takes it as exact. To allow for the rounding,";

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
    /// Whether a long formula stays on one line, for a screen that breaks it by itself.
    #[doc(hidden)]
    pub unbroken: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            full: false,
            matrices: false,
            evidence: true,
            max_work: limits::WORK,
            watcher: None,
            spelling: None,
            unbroken: false,
        }
    }
}

impl Options {
    pub(crate) fn budget(&self) -> Budget {
        Budget::watched(self.max_work, self.watcher.clone())
    }

    pub(crate) fn respell(&self, text: &str) -> String {
        self.spelling.map_or_else(|| text.to_owned(), |spelling| Setting::respell(text, spelling))
    }

    /// The notes in the front's spelling, without repeats.
    pub(crate) fn respell_once(&self, said: &[String]) -> Vec<String> {
        let mut notes = Vec::new();
        for note in said.iter().map(|note| self.respell(note)) {
            if !notes.contains(&note) {
                notes.push(note);
            }
        }
        notes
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
    /// If the one input looks rounded, a tolerance that suits its digits.
    pub rounding: Option<f64>,
    /// The front's command for the same input, to which a note can add an option.
    pub command: Option<String>,
    /// The derivation, if one was asked for.
    pub explanation: Option<String>,
}

impl Background {
    /// What these inputs have to add.
    pub fn of(inputs: &[Input]) -> Self {
        let notes = inputs.iter().flat_map(Input::notes).cloned().collect();
        let rounding = if let [input] = inputs { input.rounding() } else { None };
        Self { notes, has_decimals: inputs.iter().any(Input::has_decimals), rounding, ..Self::default() }
    }
}

/// All that is said about one certificate. It serializes as its [`Record`].
pub struct Report<'a> {
    subject: Subject<'a>,
    /// The field that the answer's numbers lie in.
    field: Vec<Generator>,
    answer: Answer<'a>,
    /// What to do about rounded input, in words and as a command.
    advice: Option<(String, String)>,
    notes: Vec<String>,
    explanation: Option<String>,
    options: Options,
}

enum Answer<'a> {
    Diagonal(Diagonal<'a>),
    Distance(Distance<'a>),
    Rank(Rank<'a>),
}

impl<'a> Report<'a> {
    /// The report on a certificate that comes from the solver, or has passed the verifier.
    ///
    /// # Panics
    /// This and the views may panic on any other certificate.
    pub fn new(certificate: &'a Document, background: Background, options: &Options) -> Result<Self, Error> {
        let Background { notes: mut said, has_decimals, rounding, command, explanation } = background;
        let subject @ Subject { field, forms, .. } = certificate.subject();
        said.extend(notes_on(subject));
        let unit = vec![Generator::Root { radicand: "-1".into(), index: 2 }];
        let (mut own_field, mut advice) = (field.to_vec(), None);
        let has_distance = (field.is_empty() || field == unit) && forms[0].degree >= 2;
        let advise = |question: &str| {
            let option = format!("the option `tolerance = {:e}`", rounding.filter(|_| has_distance)?);
            Some(match command {
                Some(command) => {
                    (format!("{ROUNDED} run"), format!("{command} {}", options.respell(&[question, &option].concat())))
                }
                None => (format!("{ROUNDED} add"), options.respell(&option)),
            })
        };
        let answer = match certificate {
            Document::V1(certificate) => {
                let answer = Diagonal::new(certificate, options)?;
                advice = advise("");
                said.extend((has_decimals && advice.is_none() && answer.yes().is_none()).then(|| DECIMALS.to_owned()));
                Answer::Diagonal(answer)
            }
            Document::V2(v2::Certificate { answer: v2::Answer::Rank(given), .. }) => {
                let answer = Rank::new(given, forms[0].degree);
                (own_field, advice) = (answer.field(subject), advise("the option `rank` "));
                Answer::Rank(answer)
            }
            Document::V2(v2::Certificate { answer: v2::Answer::Distance(given), .. }) => {
                let answer = Distance::new(given, forms[0].degree, options, &mut said)?;
                own_field = if answer.needs_i() { unit } else { own_field };
                Answer::Distance(answer)
            }
            _ => return Err(Error::Argument("this release has no report for the certificate's question".into())),
        };
        let notes = options.respell_once(&said);
        Ok(Self { subject, field: own_field, answer, advice, notes, explanation, options: options.clone() })
    }

    /// The answer in a word, if the question has one.
    pub fn verdict(&self) -> Option<Verdict> {
        match &self.answer {
            Answer::Diagonal(answer) => Some(answer.verdict()),
            Answer::Distance(answer) => answer.verdict(),
            Answer::Rank(_) => None,
        }
    }

    /// The answer in a few words.
    pub fn headline(&self) -> String {
        match &self.answer {
            Answer::Diagonal(answer) => answer.headline().to_owned(),
            Answer::Distance(answer) => answer.headline(),
            Answer::Rank(answer) => answer.headline(),
        }
    }

    fn glossary(&self, notation: Notation) -> Glossary<'_> {
        Glossary::over(self.subject, &self.field, notation)
    }

    /// How the input was read, and what to beware of.
    #[doc(hidden)]
    pub fn notes(&self) -> Vec<String> {
        let advice = self.advice.iter().map(|(note, command)| format!("{note} {command}"));
        advice.chain(self.notes.iter().cloned()).collect()
    }

    /// The report as plain data.
    pub fn record(&self) -> Record {
        let glossary = self.glossary(Notation::PLAIN);
        let mut notes = self.notes();
        let answer = match &self.answer {
            Answer::Diagonal(answer) => {
                AnswerRecord::Diagonal(answer.record(&glossary, &self.options, &mut notes).into())
            }
            Answer::Distance(answer) => AnswerRecord::Distance(answer.record(&glossary).into()),
            Answer::Rank(answer) => AnswerRecord::Rank(answer.record(&glossary, &self.options, &mut notes).into()),
        };
        Record::new(&glossary, self.verdict(), answer, notes, self.explanation.clone())
    }

    /// The report for people. Its first line is the answer.
    pub fn text(&self) -> Text {
        let glossary = self.glossary(Notation::PLAIN);
        let mut page = Page::new(&glossary, &self.options);
        page.verdict(&self.headline(), self.verdict());
        self.advice.iter().for_each(|(note, command)| page.advice(note, command));
        page.subject();
        page.remarks(&self.notes, self.explanation.as_deref());
        match &self.answer {
            Answer::Diagonal(answer) => answer.text(&mut page),
            Answer::Distance(answer) => answer.text(&mut page),
            Answer::Rank(answer) => answer.text(&mut page),
        }
        page.finish()
    }

    /// Only the notes and the derivation, to go beside code.
    pub fn remarks(&self) -> Text {
        let glossary = self.glossary(Notation::PLAIN);
        let mut page = Page::new(&glossary, &self.options);
        self.advice.iter().for_each(|(note, command)| page.advice(note, command));
        page.remarks(&self.notes, self.explanation.as_deref());
        page.finish()
    }

    /// What was read and the answer, as formulas.
    pub fn typeset(&self) -> Typeset {
        let glossary = self.glossary(Notation(Some(Language::Latex)));
        let answer = Sheet::filled(&glossary, &self.options, |sheet| match &self.answer {
            Answer::Diagonal(answer) => answer.typeset(sheet),
            Answer::Distance(answer) => answer.typeset(sheet),
            Answer::Rank(answer) => answer.typeset(sheet),
        });
        Typeset { subject: Sheet::filled(&glossary, &self.options, Sheet::subject), answer }
    }

    /// For a real form in three variables, its curve and the lines of the answer's one sum.
    #[doc(hidden)]
    pub fn picture(&self) -> Option<Picture> {
        let has_sum = !matches!(&self.answer, Answer::Diagonal(answer) if answer.yes().is_none());
        let terms = || match self.record().answer {
            AnswerRecord::Diagonal(record) => record.yes?.approximate_terms,
            AnswerRecord::Distance(record) => record.fit?.approximate_terms,
            AnswerRecord::Rank(record) => record.approximate_terms,
        };
        let powers = || has_sum.then(terms).flatten().map_or_else(Vec::new, |terms| terms.powers);
        Picture::of(&self.glossary(Notation::PLAIN), &self.options, powers)
    }

    /// The answer as LaTeX or code. A comment calls the input `label`.
    pub fn code(&self, label: &str, language: Language) -> String {
        let glossary = self.glossary(Notation(Some(language)));
        let headline = match &self.answer {
            Answer::Diagonal(answer) => format!(" is {}", answer.headline()),
            Answer::Distance(answer) => format!(": {}", answer.headline()),
            Answer::Rank(answer) => format!(" has {}", answer.headline()),
        };
        let mut script = Script::new(&glossary, language, label, &headline);
        match &self.answer {
            Answer::Diagonal(answer) => answer.code(&mut script, &self.options),
            Answer::Distance(answer) => answer.code(&mut script),
            Answer::Rank(answer) => answer.code(&mut script),
        }
        script.finish()
    }
}

impl Serialize for Report<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.record().serialize(serializer)
    }
}
