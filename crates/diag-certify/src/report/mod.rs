//! What is printed for one input: a report for people, a line of JSON, or code.

mod json;
mod matrices;
mod output;
mod properties;
mod text;

use std::time::{Duration, Instant};

use diag_format::{Answer, Certificate, Decomposition, Split};

pub use matrices::Centers;
pub use output::Output;

use crate::args::{Common, Verdict};
use crate::destination::{Destination, Target};
use crate::emit;
use crate::failure::Failure;
use crate::render::Printer;
use crate::terminal::Terminal;

/// Which input a report is about.
pub struct Heading {
    pub file: String,
    /// With `--lines`, the line of the file.
    pub line: Option<usize>,
}

impl Heading {
    pub fn label(&self) -> String {
        match self.line {
            Some(line) => format!("{}, line {line}", self.file),
            None => self.file.clone(),
        }
    }
}

/// What became of the certificate.
pub enum Stored<'a> {
    /// `check` is the rest of the `diag-verify` command to suggest, if one is to be.
    Written { destination: &'a Destination, check: Option<Vec<String>> },
    /// It had no place to go.
    Nowhere,
    /// The user knows.
    Unsaid,
}

pub struct Report<'a> {
    pub heading: &'a Heading,
    pub certificate: &'a Certificate,
    pub notes: &'a [String],
    pub has_decimals: bool,
    pub explanation: Option<&'a str>,
    pub timings: Option<&'a [(&'static str, Duration)]>,
    pub stored: Stored<'a>,
}

impl Report<'_> {
    pub fn verdict(&self) -> Verdict {
        if self.yes().is_some() { Verdict::Diagonalizable } else { Verdict::NotDiagonalizable }
    }

    pub fn output(&self, options: &Common, terminal: &Terminal) -> Result<Output, Failure> {
        let start = Instant::now();
        let centers = if options.matrices { Centers::of(self.certificate, options.max_work)? } else { None };
        let centers = centers.as_ref();
        let code = (options.emit).map(|system| emit::code(self.certificate, &self.heading.label(), system, centers));
        let displaced = matches!(self.destination(), Some(Destination { target: Target::Stdout, .. }));
        let colour = if displaced { terminal.err_colour } else { terminal.out_colour };
        let mut output = match code {
            _ if options.json => Output::line(json::line(self, options, centers, code, start)),
            // Standard output holds the code alone, so that it can be piped.
            Some(code) => Output::paragraph(code, text::remarks(self, terminal.err_colour, start)),
            None => Output::paragraph(text::report(self, options, centers, colour, start), String::new()),
        };
        if displaced {
            output.leave_stdout_free();
        }
        Ok(output)
    }

    fn yes(&self) -> Option<&Decomposition> {
        match &self.certificate.answer {
            Answer::Diagonalizable(answer) => Some(answer),
            Answer::NotDiagonalizable(_) => None,
        }
    }

    fn destination(&self) -> Option<&Destination> {
        match self.stored {
            Stored::Written { destination, .. } => Some(destination),
            Stored::Nowhere | Stored::Unsaid => None,
        }
    }

    /// The steps and their seconds, with the report's own time so far. Repeated steps are added up.
    fn seconds(&self, start: Instant) -> Option<Vec<(&'static str, f64)>> {
        let mut steps: Vec<(&str, f64)> = Vec::new();
        for &(step, time) in self.timings?.iter().chain(&[("report", start.elapsed())]) {
            match steps.iter_mut().find(|(name, _)| *name == step) {
                Some((_, total)) => *total += time.as_secs_f64(),
                None => steps.push((step, time.as_secs_f64())),
            }
        }
        Some(steps)
    }
}

pub fn verdict_words(certificate: &Certificate) -> &'static str {
    match (&certificate.answer, certificate.forms.len()) {
        (Answer::Diagonalizable(_), 1) => "diagonalizable",
        (Answer::Diagonalizable(_), _) => "diagonalizable together",
        (Answer::NotDiagonalizable(_), 1) => "not diagonalizable",
        (Answer::NotDiagonalizable(_), _) => "not diagonalizable together",
    }
}

/// The names with commas between them, or in a summary the first few and the last.
pub fn listed(printer: Printer, names: &[String]) -> String {
    match (printer.shown(names.len()), names.last()) {
        (_, None) => "no variables".to_owned(),
        (shown, Some(last)) if shown < names.len() => format!("{}, ..., {last}", names[..shown].join(", ")),
        _ => names.join(", "),
    }
}

fn essential_variables(answer: &Decomposition) -> usize {
    answer.blocks.iter().map(|block| block.polynomial.len() - 1).sum()
}

/// The number of variables in each summand over C, ascending.
fn summands_over_c(split: &Split) -> Vec<usize> {
    let mut sizes = Vec::new();
    for piece in &split.pieces {
        let summands = piece.polynomial.len() - 1;
        sizes.extend(std::iter::repeat_n(piece.size as usize / summands, summands));
    }
    sizes.sort_unstable();
    sizes
}
