//! What went wrong, how it is printed, and the exit code that it earns.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use diag_syntax::{Place, Setting};

use crate::args::flag;
use crate::terminal::printable;

/// The exit code. A batch exits with the greatest one among its inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Answered = 0,
    Rejected = 1,
    BadInput = 2,
    Limit = 3,
}

#[derive(Clone, Debug)]
pub struct Failure {
    pub status: Status,
    /// The input at fault, as the report would name it.
    label: Option<String>,
    message: String,
    help: Option<String>,
    place: Option<Box<Place>>,
}

impl Failure {
    pub fn new(status: Status, message: impl Into<String>) -> Failure {
        Failure { status, label: None, message: message.into(), help: None, place: None }
    }

    pub fn bad(message: impl Into<String>) -> Failure {
        Failure::new(Status::BadInput, message)
    }

    /// An error of the reader. `line` is where the text stood in its file, if it was one line of it.
    pub fn reading(error: &diag_syntax::Error, line: Option<usize>) -> Failure {
        let status = if error.is_limit() { Status::Limit } else { Status::BadInput };
        let place = error.place().map(|place| Place { line: line.unwrap_or(place.line), ..place.clone() });
        Failure {
            help: error.help().map(|help| Setting::respell(help, flag)),
            place: place.map(Box::new),
            ..Failure::new(status, Setting::respell(error.message(), flag))
        }
    }

    /// A limit that was reached. The work limit can be raised.
    pub fn limit(error: &impl ToString, is_work_limit: bool) -> Failure {
        let help = is_work_limit.then(|| "--max-work raises the limit".to_owned());
        Failure { help, ..Failure::new(Status::Limit, Setting::respell(&error.to_string(), flag)) }
    }

    pub fn help(mut self, help: impl Into<String>) -> Failure {
        self.help = Some(help.into());
        self
    }

    /// Names the input at fault, unless a more exact name is known.
    pub fn about(mut self, label: &str) -> Failure {
        self.label.get_or_insert_with(|| label.to_owned());
        self
    }

    pub fn has_place(&self) -> bool {
        self.place.is_some()
    }

    /// The place, the cause and the fix in one line, for the JSON report.
    pub fn sentence(&self) -> String {
        let place = self.place.as_ref().map(|place| format!("line {}, column {}: ", place.line, place.column));
        let help = self.help.as_ref().map(|help| format!("; {help}"));
        [place.unwrap_or_default(), self.message.clone(), help.unwrap_or_default()].concat()
    }

    pub fn render(&self, colour: bool) -> String {
        // The excerpt is a window of its line, so the renderer cannot work out the column itself.
        let column = self.place.as_ref().map(|place| format!("line {}, column {}", place.line, place.column));
        let location: Vec<_> = self.label.iter().chain(&column).map(String::as_str).collect();
        let title = match location.join(", ") {
            location if location.is_empty() => printable(&self.message),
            location => printable(&format!("{location}: {}", self.message)),
        };
        let snippet = self.place.as_ref().map(|place| {
            Snippet::source(&place.excerpt)
                .line_start(place.line)
                .annotation(AnnotationKind::Primary.span(place.span.clone()))
        });
        let help = self.help.as_deref().map(|help| Level::HELP.message(printable(help)));
        let group = Group::with_title(Level::ERROR.primary_title(title)).elements(snippet).elements(help);
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[group]) + "\n"
    }
}

impl From<diag_solve::Error> for Failure {
    fn from(error: diag_solve::Error) -> Failure {
        match error {
            diag_solve::Error::Input { error, .. } => Failure::reading(&error, None),
            other => Failure::limit(&other, other.is_work_limit()),
        }
    }
}
