//! From forms and a question to a certificate.

use std::time::Instant;

use diag_report::Background;
use diag_solve::{Ask, Method, Problem, Task};
use pyo3::prelude::*;

use crate::document::Document;
use crate::failure::Failure;
use crate::forms::Form;
use crate::report::{Data, View};
use crate::worker;

#[derive(FromPyObject)]
pub struct Question {
    /// The least and the greatest number of powers. Only a range has the second.
    nearest: Option<(u32, Option<u32>)>,
    rank: bool,
    tolerance: Option<f64>,
    real: bool,
    split: bool,
    by_center: bool,
    explain: bool,
    matrices: bool,
    max_work: u64,
}

impl Question {
    fn task(&self) -> Task {
        let nearest =
            self.nearest.map(|(first, last)| last.map_or(Ask::Nearest(first), |last| Ask::Range(first, last)));
        Task::of(nearest, self.tolerance, self.rank)
    }
}

/// Each step with its seconds.
type Timings = Vec<(&'static str, f64)>;

/// `notes` are the package's own, on how it has handed the forms over.
#[pyfunction]
pub fn answer(py: Python, forms: Vec<Form>, question: Question, notes: Vec<String>) -> PyResult<(View, Data, Timings)> {
    worker::run(py, move |cancel| {
        let task = question.task();
        let (ask, start) = (task.ask().map(Ask::check).transpose()?, Instant::now());
        let read = |form: &Form| {
            let mut options = form.options()?;
            options.nearly_symmetric = ask.is_some();
            form.reader()?(&options).map_err(|error| form.blame(&error))
        };
        let inputs = forms.iter().map(read).collect::<Result<Vec<_>, _>>()?;
        let (mut timings, start) = (vec![("read", start.elapsed())], Instant::now());
        let blame = |error| match error {
            diag_solve::Error::Input { index, error } if index < forms.len() => forms[index].blame(&error),
            other => Failure::from(other),
        };
        let problem = Problem::watched(&inputs, question.max_work, cancel.watcher()).map_err(blame)?;
        timings.push(("expand", start.elapsed()));
        let mut background = Background::of(&inputs);
        background.notes.extend(notes);
        drop(inputs);

        let mut options = diag_solve::Options::default();
        options.method = if question.by_center { Method::Center } else { Method::Pencil };
        (options.split, options.explain, options.real) = (question.split, question.explain, question.real);
        (options.max_work, options.watcher) = (question.max_work, cancel.watcher());
        let answered = diag_solve::answer(&problem, task, &options).map_err(blame)?;
        background.explanation = answered.explanation;
        timings.extend(answered.timings);
        // Freeing a large form takes milliseconds, which the caller need not wait for.
        rayon::spawn(move || drop(problem));

        let start = Instant::now();
        let view = View::new(Document(answered.certificate.into()), background, question.matrices, question.max_work);
        let data = view.data(cancel)?;
        timings.push(("report", start.elapsed()));
        Ok((view, data, timings.into_iter().map(|(step, time)| (step, time.as_secs_f64())).collect()))
    })
}
