//! Puts a report on the terminal: its colours, its timings, and what became of the certificate.

use std::fmt::Write;
use std::time::{Duration, Instant};

use anstyle::{AnsiColor, Style};
use diag_format::Document;
use diag_report::record::Verdict;
use diag_report::{Background, Report, Role, Text};

use crate::args::Common;
use crate::destination::{Destination, Target};
use crate::failure::{Failure, Status};
use crate::json::{Answered, Line, Timing};
use crate::output::Output;
use crate::terminal::{Terminal, printable, shell_command};

/// Which input a report is about.
#[derive(Clone, serde::Serialize)]
pub struct Heading {
    pub file: String,
    /// With `--lines`, the line of the file.
    #[serde(skip_serializing_if = "Option::is_none")]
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

/// What the program knows about a run, and the library does not.
pub struct Frame<'a> {
    pub heading: &'a Heading,
    pub timings: Option<&'a [(&'static str, Duration)]>,
    pub stored: Stored<'a>,
    /// The verdict of `--expect`.
    pub expected: Option<Verdict>,
}

impl Frame<'_> {
    pub fn output(
        &self,
        certificate: &Document,
        background: Background,
        options: &Common,
        terminal: &Terminal,
    ) -> Result<Output, Failure> {
        let start = Instant::now();
        let mut reporting = options.reporting();
        // A list of forms is read for its verdicts.
        reporting.evidence = options.full || self.heading.line.is_none();
        let report = Report::new(certificate, background, &reporting)?;
        let code = options.emit.map(|system| report.code(&self.heading.label(), system.into()));
        let displaced = matches!(self.destination(), Some(Destination { target: Target::Stdout, .. }));
        let colour = if displaced { terminal.err_colour } else { terminal.out_colour };
        let mut output = match code {
            emit if options.json => {
                let record = report.record();
                let certificate = self.destination().map(|destination| destination.path.to_string_lossy().into_owned());
                let answered = Answered { record, certificate, emit, timings: self.seconds(start) };
                Output::line(Line::answered(self.heading, answered))
            }
            // Standard output holds the code alone, so that it can be piped.
            Some(code) => Output::paragraph(code, self.paragraph(&report.remarks(), terminal.err_colour, start)),
            None => Output::paragraph(self.paragraph(&report.text(), colour, start), String::new()),
        };
        if let Some((expected, found)) =
            self.expected.zip(report.verdict()).filter(|(expected, found)| expected != found)
        {
            let found = if found == Verdict::NotDiagonalizable { "not" } else { found.words() };
            let message = format!("expected {}, but it is {found}", expected.words());
            output.add(Failure::new(Status::Rejected, message).about(&self.heading.label()), terminal);
        }
        if displaced {
            output.leave_stdout_free();
        }
        Ok(output)
    }

    fn destination(&self) -> Option<&Destination> {
        match self.stored {
            Stored::Written { destination, .. } => Some(destination),
            Stored::Nowhere | Stored::Unsaid => None,
        }
    }

    /// The steps and their seconds, with the report's own time so far. Repeated steps are added up.
    fn seconds(&self, start: Instant) -> Option<Vec<Timing>> {
        let mut timings: Vec<Timing> = Vec::new();
        for &(step, time) in self.timings?.iter().chain(&[("report", start.elapsed())]) {
            match timings.iter_mut().find(|timing| timing.step == step) {
                Some(timing) => timing.seconds += time.as_secs_f64(),
                None => timings.push(Timing { step, seconds: time.as_secs_f64() }),
            }
        }
        Some(timings)
    }

    fn paragraph(&self, text: &Text, colour: bool, start: Instant) -> String {
        let styled =
            |style: Style, text: &str| if colour { format!("{style}{text}{style:#}") } else { text.to_owned() };
        let verdict = |colour: AnsiColor, text: &str| {
            format!("{}: {}", printable(&self.heading.label()), styled(colour.on_default().bold(), text))
        };
        let mut body = String::new();
        for line in &text.lines {
            match line.role {
                Role::Yes => body += &verdict(AnsiColor::Green, &line.text),
                Role::No => body += &verdict(AnsiColor::Yellow, &line.text),
                Role::Bounds => body += &verdict(AnsiColor::Cyan, &line.text),
                Role::Title => body += &styled(Style::new().bold(), &line.text),
                Role::Note => body += &printable(&line.text),
                _ => body += &line.text,
            }
            body.push('\n');
        }
        let timings = self.seconds(start).map(|steps| styled(Style::new().bold(), "Timings") + &table(steps));
        for section in timings.into_iter().chain(Some(self.closing(text.is_summary))).filter(|text| !text.is_empty()) {
            body.extend([if body.is_empty() { "" } else { "\n" }, &section]);
        }
        body
    }

    fn closing(&self, is_summary: bool) -> String {
        let summary = is_summary.then(|| match self.destination() {
            Some(destination) if matches!(destination.target, Target::File(_)) => {
                let path = as_operand(&destination.path.to_string_lossy());
                format!("This is a summary. All of it: {}", shell_command(["diag-certify", "show", "--full", &path]))
            }
            _ => "This is a summary; --full prints all of it.".to_owned(),
        });
        let mut lines = Vec::from_iter(summary);
        match &self.stored {
            Stored::Written { destination, check } => {
                let path = destination.path.to_string_lossy();
                let place = if matches!(destination.target, Target::Stdout) { "standard output" } else { &path };
                lines.push(format!("Certificate written to {}", printable(place)));
                if let Some(flags) = check {
                    let path = as_operand(&path);
                    let words = ["diag-verify", &path].into_iter().chain(flags.iter().map(String::as_str));
                    lines.push(format!("Check it: {}", shell_command(words)));
                }
            }
            Stored::Nowhere => lines.push("No certificate was written; -o CERT writes one.".to_owned()),
            Stored::Unsaid => {}
        }
        lines.into_iter().map(|line| line + "\n").collect()
    }
}

/// The lines beneath the title of the timings.
fn table(mut timings: Vec<Timing>) -> String {
    timings.push(Timing { step: "total", seconds: timings.iter().map(|timing| timing.seconds).sum() });
    let width = timings.iter().map(|timing| timing.step.len()).max().unwrap_or(0);
    let mut table = String::from("\n");
    for Timing { step, seconds } in timings {
        writeln!(table, "  {step:width$} {:10.3} ms", seconds * 1e3).expect("writing to memory cannot fail");
    }
    table
}

/// A path that no program takes for an option.
pub fn as_operand(path: &str) -> String {
    format!("{}{path}", if path.starts_with('-') { "./" } else { "" })
}
