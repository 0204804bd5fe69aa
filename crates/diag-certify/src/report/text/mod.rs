//! The report for people: its frame, and the layout that its sections share.

mod no;
mod split;
mod yes;

use std::fmt::{Display, Write};
use std::time::Instant;

use anstyle::{AnsiColor, Style};
use diag_format::{Answer, Matrix};

use super::{Centers, Report, Stored, listed, matrices, verdict_words};
use crate::args::Common;
use crate::destination::Target;
use crate::render::{Expr, Notation, Printer, Vocabulary, numbers_of};
use crate::terminal::{printable, shell_command};

pub const DECIMALS: &str = "the decimals were read exactly, and rounding alone can turn a yes into a no; \
    if they are rounded, give the exact coefficients";

/// Prose wraps at this width, and a longer sum of powers takes a line for each.
const WIDTH: usize = 80;

pub fn report(report: &Report, options: &Common, centers: Option<&Centers>, colour: bool, start: Instant) -> String {
    let vocabulary = Vocabulary::new(report.certificate, Notation::PLAIN);
    let mut page = Page { max_work: options.max_work, ..Page::new(&vocabulary, options.full, colour) };
    page.verdict(report);
    page.input();
    page.notes(report);
    page.explanation(report);
    let mut change = page.new_change("P");
    match &report.certificate.answer {
        Answer::Diagonalizable(answer) => page.yes(answer, &change),
        Answer::NotDiagonalizable(witness) => page.no(witness, options.matrices),
    }
    if let Some(split) = &report.certificate.split {
        let is_shown = report.yes().is_some_and(|answer| answer.p == split.p);
        if report.yes().is_some() && !is_shown {
            change = page.new_change("S");
        }
        page.split(split, &change, is_shown);
    }
    if options.matrices {
        page.matrices(&change, centers);
    }
    page.closing(report, start);
    page.text
}

/// What goes to standard error beside the code of `--emit`.
pub fn remarks(report: &Report, colour: bool, start: Instant) -> String {
    let vocabulary = Vocabulary::new(report.certificate, Notation::PLAIN);
    let mut page = Page::new(&vocabulary, true, colour);
    page.notes(report);
    page.explanation(report);
    page.closing(report, start);
    page.text
}

struct Page<'a> {
    vocabulary: &'a Vocabulary<'a>,
    full: bool,
    colour: bool,
    /// The work limit for approximate roots.
    max_work: u64,
    text: String,
}

/// The names in a change of variables z = P*x.
struct Change {
    z: String,
    p: String,
}

impl<'a> Page<'a> {
    fn new(vocabulary: &'a Vocabulary<'a>, full: bool, colour: bool) -> Self {
        Page { vocabulary, full, colour, max_work: diag_format::limits::WORK, text: String::new() }
    }

    fn new_change(&self, matrix: &str) -> Change {
        Change { z: self.vocabulary.fresh(&["z", "y", "u", "v"]), p: self.vocabulary.fresh(&[matrix, "M"]) }
    }

    /// The printer for a part of the report that holds these numbers.
    fn printer<'n>(&self, numbers: impl IntoIterator<Item = &'n String>) -> Printer<'a> {
        if self.full { self.vocabulary.in_full() } else { self.vocabulary.fitting(numbers) }
    }

    fn line(&mut self, line: impl Display) {
        writeln!(self.text, "{line}").expect("writing to memory cannot fail");
    }

    fn gap(&mut self) {
        if !self.text.is_empty() {
            self.text.push('\n');
        }
    }

    fn styled(&self, style: Style, text: &str) -> String {
        if self.colour { format!("{style}{text}{style:#}") } else { text.to_owned() }
    }

    fn title(&mut self, title: &str) {
        self.gap();
        self.line(self.styled(Style::new().bold(), title));
    }

    /// Wrapped text, with every line after `indent`.
    fn prose(&mut self, indent: &str, text: &str) {
        let mut line = String::new();
        for word in text.split(' ') {
            if !line.is_empty() && indent.len() + line.len() + 1 + word.len() > WIDTH {
                self.line(format_args!("{indent}{line}"));
                line.clear();
            }
            line.extend([if line.is_empty() { "" } else { " " }, word]);
        }
        self.line(format_args!("{indent}{line}"));
    }

    fn equation(&mut self, name: &Expr, terms: Vec<Expr>) {
        let start = format!("  {name} = ");
        let length: usize = terms.iter().map(|term| term.as_summand().1.len() + 3).sum();
        match terms.as_slice() {
            [first, rest @ ..] if start.len() + length > WIDTH => {
                self.line(format_args!("{start}{first}"));
                let indent = start.chars().count() - 2;
                for (sign, term) in rest.iter().map(Expr::as_summand) {
                    self.line(format_args!("{:indent$}{sign} {term}", ""));
                }
            }
            _ => self.line(format_args!("{start}{}", Notation::PLAIN.sum(terms))),
        }
    }

    /// Prints the first items of a list, as many as `printer` shows, and counts the others.
    fn list<T>(
        &mut self,
        printer: Printer,
        items: impl ExactSizeIterator<Item = T>,
        mut print: impl FnMut(&mut Self, T),
    ) {
        let (count, shown) = (items.len(), printer.shown(items.len()));
        items.take(shown).for_each(|item| print(self, item));
        if shown < count {
            self.line(format_args!("  ... {} more", count - shown));
        }
    }

    fn verdict(&mut self, report: &Report) {
        let colour = if report.yes().is_some() { AnsiColor::Green } else { AnsiColor::Yellow };
        let verdict = self.styled(colour.on_default().bold(), verdict_words(report.certificate));
        self.line(format_args!("{}: {verdict}", printable(&report.heading.label())));
    }

    /// What was read, so that a misreading shows.
    fn input(&mut self) {
        let vocabulary = self.vocabulary;
        let certificate = vocabulary.certificate;
        let forms = match certificate.forms.as_slice() {
            [form] if form.terms.is_empty() => "The zero form (degree 0)".to_owned(),
            [form] => format!("A form of degree {} with {}", form.degree, counted(form.terms.len(), "term")),
            forms => {
                let degrees: Vec<_> = forms.iter().map(|form| form.degree.to_string()).collect();
                format!("{} forms of degrees {}", forms.len(), listed(self.printer(&degrees), &degrees))
            }
        };
        let variables = match certificate.variables.as_slice() {
            [] => "no variables".to_owned(),
            names => format!("{}: {}", counted(names.len(), "variable"), listed(self.printer(names), names)),
        };
        self.prose("", &format!("{forms} over {}, in {variables}", vocabulary.base_field()));
        for (name, polynomial) in vocabulary.named_numbers(|numbers| self.printer(numbers)) {
            self.line(format_args!("{name} is any root of {polynomial}"));
        }
    }

    fn notes(&mut self, report: &Report) {
        let decimals = (report.has_decimals && report.yes().is_none()).then_some(DECIMALS);
        for note in report.notes.iter().map(String::as_str).chain(decimals) {
            self.prose("", &format!("note: {}", printable(note)));
        }
    }

    fn explanation(&mut self, report: &Report) {
        if let Some(explanation) = report.explanation {
            self.gap();
            self.line(explanation.trim_end());
        }
    }

    /// Both directions. The first `essential` rows of P are the ones that the form depends on.
    fn change_of_variables(&mut self, change: &Change, p: &Matrix, p_inverse: &Matrix, essential: usize) {
        let (vocabulary, one) = (self.vocabulary, Expr::one());
        let z = |index| vocabulary.member(&change.z, index);
        self.title(&format!("Change of variables, {} = {}*x", change.z, change.p));
        let printer = self.printer(numbers_of(p));
        self.list(printer, p.iter().enumerate(), |page, (index, row)| {
            let remark = if index < essential { "" } else { "    (only completes the basis)" };
            page.line(format_args!("  {} = {}{remark}", z(index), printer.linear_in_x(&one, row)));
        });
        self.title(&format!("And back, x = {}^-1*{}", change.p, change.z));
        let printer = self.printer(numbers_of(p_inverse));
        self.list(printer, vocabulary.variables.iter().zip(p_inverse), |page, (variable, row)| {
            page.line(format_args!("  {variable} = {}", printer.linear(&one, row, z)));
        });
    }

    fn matrices(&mut self, change: &Change, centers: Option<&Centers>) {
        if let Some((p, p_inverse)) = matrices::change_of_variables(self.vocabulary.certificate) {
            self.title("The change of variables as matrices");
            self.matrix(&change.p, p);
            self.matrix(&format_args!("{}^-1", change.p), p_inverse);
        }
        let Some(centers) = centers else { return };
        for (title, wish, matrices) in
            [("Basis of the center", "X", &centers.basis), ("Idempotents", "E", &centers.idempotents)]
        {
            self.title(title);
            let family = self.vocabulary.fresh(&[wish]);
            for (index, matrix) in matrices.iter().enumerate() {
                self.matrix(&self.vocabulary.member(&family, index), matrix);
            }
        }
    }

    fn matrix(&mut self, name: &dyn Display, matrix: &Matrix) {
        let table = self.vocabulary.in_full().table(matrix);
        let width = |column: usize| table.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
        let widths: Vec<_> = (0..table.len()).map(width).collect();
        self.line(format_args!("  {name} ="));
        for row in &table {
            let pad = |(entry, width): (&String, &usize)| " ".repeat(width - entry.chars().count()) + entry;
            let cells: Vec<_> = row.iter().zip(&widths).map(pad).collect();
            self.line(format_args!("    [{}]", cells.join(", ")));
        }
    }

    fn closing(&mut self, report: &Report, start: Instant) {
        if let Some(steps) = report.seconds(start) {
            self.title("Timings");
            let total = ("total", steps.iter().map(|(_, seconds)| seconds).sum());
            let width = steps.iter().map(|(step, _)| step.len()).max().unwrap_or(0);
            for (step, seconds) in steps.into_iter().chain([total]) {
                self.line(format_args!("  {step:width$} {:10.3} ms", seconds * 1e3));
            }
        }
        let summarized = self.vocabulary.has_summarized();
        if summarized || !matches!(report.stored, Stored::Unsaid) {
            self.gap();
        }
        if summarized {
            self.line(match report.destination() {
                Some(destination) if matches!(destination.target, Target::File(_)) => {
                    let path = as_operand(&destination.path.to_string_lossy());
                    format!(
                        "This is a summary. All of it: {}",
                        shell_command(["diag-certify", "show", "--full", &path])
                    )
                }
                _ => "This is a summary; --full prints all of it.".to_owned(),
            });
        }
        match &report.stored {
            Stored::Written { destination, check } => {
                let path = destination.path.to_string_lossy();
                let place = if matches!(destination.target, Target::Stdout) { "standard output" } else { &path };
                self.line(format_args!("Certificate written to {}", printable(place)));
                if let Some(flags) = check {
                    let path = as_operand(&path);
                    let words = ["diag-verify", &path].into_iter().chain(flags.iter().map(String::as_str));
                    self.line(format_args!("Check it: {}", shell_command(words)));
                }
            }
            Stored::Nowhere => self.line("No certificate was written; -o CERT writes one."),
            Stored::Unsaid => {}
        }
    }
}

/// A path that no program takes for an option.
fn as_operand(path: &str) -> String {
    format!("{}{path}", if path.starts_with('-') { "./" } else { "" })
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
