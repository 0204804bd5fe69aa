//! From forms and a question to a certificate, and the views of its report.

use std::ops::ControlFlow;
use std::sync::{Mutex, PoisonError};

use diag_format::Document;
use diag_format::limits::WORK;
use diag_report::{Background, Preview, Report};
use diag_solve::{Answered, Ask, Error, Problem, Task, Watcher};
use serde::Deserialize;
use serde_json::json;
use wasm_bindgen::prelude::*;

use crate::failure::{Failure, Kind, label};
use crate::forms::{Forms, given};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = host)]
    fn progress(step: &str);
}

/// Tells the page of each new step. It never cancels: the page stops a job by ending its worker.
fn watcher() -> Option<Watcher> {
    let last = Mutex::new(String::new());
    Some(Watcher::new(move |now| {
        let mut last = last.lock().unwrap_or_else(PoisonError::into_inner);
        if *last != now.step {
            now.step.clone_into(&mut last);
            progress(now.step);
        }
        ControlFlow::Continue(())
    }))
}

#[derive(Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
enum Topic {
    Diagonalizable,
    Split,
    Rank,
    Nearest,
}

/// The page's controls for what to ask. Those that the question does not show have no effect.
#[derive(Deserialize)]
struct Question {
    question: Topic,
    tolerance: String,
    powers: String,
    real: bool,
}

impl Question {
    fn tolerance(&self) -> Option<&str> {
        given(&self.tolerance).filter(|_| matches!(self.question, Topic::Diagonalizable | Topic::Rank))
    }

    fn is_distance(&self) -> bool {
        self.question == Topic::Nearest || self.tolerance().is_some()
    }

    fn task(&self) -> Result<Task, Failure> {
        let within = |control| move |error| Failure::new(Kind::Input, format!("in the option “{control}”: {error}"));
        let nearest = (self.question == Topic::Nearest).then(|| Ask::read_powers(&self.powers));
        let nearest = nearest.transpose().map_err(within("Powers"))?;
        let tolerance = self.tolerance().map(Ask::read_tolerance).transpose().map_err(within("Tolerance"))?;
        Ok(Task::of(nearest, tolerance, self.question == Topic::Rank))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Input { error, .. } => Self::reading(&error, None, None),
            Error::Argument(cause) => Self::new(Kind::Input, cause),
            _ => Self::limit(&error, error.is_work_limit()),
        }
    }
}

impl Forms {
    fn explain(&self, error: Error) -> Failure {
        if let Error::Input { index, error } = &error { self.blame(*index, error) } else { error.into() }
    }

    fn expand(&self, question: &Question) -> Result<(Problem, Background), Failure> {
        let mut options = self.options.clone();
        options.nearly_symmetric = question.is_distance();
        let parts = self.parts.iter().enumerate();
        let inputs = parts.map(|(index, part)| part.read(&options).map_err(|error| self.blame(index, &error)));
        let inputs = inputs.collect::<Result<Vec<_>, _>>()?;
        let problem = Problem::watched(&inputs, WORK, watcher()).map_err(|error| self.explain(error))?;
        Ok((problem, Background::of(&inputs)))
    }

    fn solve(&self, question: &str, explain: bool) -> Result<(Answered, Background), Failure> {
        let question: Question = serde_json::from_str(question)?;
        let (task, (problem, background)) = (question.task()?, self.expand(&question)?);
        let mut options = diag_solve::Options::default();
        (options.split, options.real) = (question.question == Topic::Split, question.real);
        (options.explain, options.watcher) = (explain, watcher());
        Ok((diag_solve::answer(&problem, task, &options).map_err(|error| self.explain(error))?, background))
    }
}

fn reporting() -> diag_report::Options {
    let mut options = diag_report::Options::default();
    options.spelling = Some(label);
    (options.watcher, options.unbroken) = (watcher(), true);
    options
}

fn views(certificate: &Document, background: Background) -> Result<String, Failure> {
    progress("writing the report");
    let report = Report::new(certificate, background, &reporting())?;
    let (typeset, text) = (report.typeset(), report.text());
    let (headline, notes, picture) = (report.headline(), report.notes(), report.picture());
    let views = json!({
        "headline": headline, "typeset": typeset, "notes": notes, "picture": picture,
        "text": text.to_string(), "isSummary": text.is_summary,
    });
    Ok(views.to_string())
}

#[wasm_bindgen]
pub fn preview(forms: Forms, question: &str) -> Result<String, Failure> {
    let (problem, background) = forms.expand(&serde_json::from_str(question)?)?;
    Ok(serde_json::to_string(&Preview::of(&problem, background, &reporting()))?)
}

#[wasm_bindgen(getter_with_clone)]
pub struct Answer {
    pub certificate: Vec<u8>,
    pub report: String,
}

#[wasm_bindgen]
pub fn answer(forms: Forms, question: &str) -> Result<Answer, Failure> {
    let (answered, background) = forms.solve(question, false)?;
    let mut certificate = Vec::new();
    answered.certificate.to_json(&mut certificate).map_err(|error| Failure::new(Kind::Bug, error))?;
    Ok(Answer { certificate, report: views(&answered.certificate, background)? })
}

/// The six steps cost far more than the answer, so they run only on request.
#[wasm_bindgen]
pub fn derivation(forms: Forms, question: &str) -> Result<Option<String>, Failure> {
    Ok(forms.solve(question, true)?.0.explanation)
}

/// The certificate comes from the solver, or has passed the verifier. So it is for `code`.
#[wasm_bindgen]
pub fn report(certificate: &[u8]) -> Result<String, Failure> {
    views(&Document::decode(certificate)?, Background::default())
}

#[wasm_bindgen]
pub fn code(certificate: &[u8], name: &str, system: &str) -> Result<String, Failure> {
    let language = system.parse().map_err(|cause: String| Failure::new(Kind::Input, cause))?;
    Ok(Report::new(&Document::decode(certificate)?, Background::default(), &reporting())?.code(name, language))
}
