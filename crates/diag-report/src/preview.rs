//! What was read, before any question is asked.

use diag_format::Subject;
use diag_print::{Language, Notation, given_names};
use diag_solve::Problem;
use diag_syntax::meaning::misleading_names;
use serde::Serialize;

use crate::glossary::Glossary;
use crate::report::{Background, Options};
use crate::text::Page;
use crate::typeset::Sheet;

/// The forms as a report on them would show them, so that a misreading shows.
#[derive(Clone, Debug, Serialize)]
pub struct Preview {
    /// As [`Typeset::subject`](crate::Typeset::subject).
    pub formulas: Vec<String>,
    /// The degree, the base field and the variables, in words.
    pub description: Vec<String>,
    /// How the inputs were read.
    pub notes: Vec<String>,
}

impl Preview {
    /// `background` is that of the problem's inputs.
    pub fn of(problem: &Problem, background: Background, options: &Options) -> Self {
        let (field, forms) = problem.encode();
        let subject = Subject::new(&field, problem.variables(), &forms);
        let [plain, latex] = [None, Some(Language::Latex)].map(|language| Glossary::new(subject, Notation(language)));
        let mut page = Page::new(&plain, options);
        page.subject();
        Self {
            formulas: Sheet::filled(&latex, options, Sheet::subject),
            description: page.finish().lines.into_iter().map(|line| line.text).collect(),
            notes: options.respell_once(&[background.notes, notes_on(subject)].concat()),
        }
    }
}

/// Which names read as something else.
pub(crate) fn notes_on(Subject { field, variables, .. }: Subject) -> Vec<String> {
    misleading_names(variables, &given_names(field, variables)[variables.len()..])
}
