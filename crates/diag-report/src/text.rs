//! The report for people, and the layout that its sections share.

use std::fmt::{self, Display};

use diag_print::{Expr, Notation, Printer, aligned, wrapped};

use crate::glossary::Glossary;
use crate::record::Verdict;
use crate::report::Options;

/// Prose wraps at this width, and a longer sum of powers takes a line for each.
const WIDTH: usize = 80;

/// Lines for a fixed-width font. It displays as they are.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Text {
    /// The lines.
    pub lines: Vec<Line>,
    /// Whether anything is left out that [`Options::full`] would show.
    pub is_summary: bool,
}

/// One line of a [`Text`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Line {
    /// What it is, for a front that has colours or fonts.
    pub role: Role,
    /// Its characters, without a line end.
    pub text: String,
}

/// What a [`Line`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// The answer, when it is a yes.
    Yes,
    /// The answer, when it is a no.
    No,
    /// The answer, when it is bounds.
    Bounds,
    /// The title of a section.
    Title,
    /// Part of a note, which may quote the input.
    Note,
    /// Any other line.
    Body,
}

impl Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.lines.iter().try_for_each(|line| writeln!(f, "{}", line.text))
    }
}

/// A text while it is written.
pub(crate) struct Page<'a> {
    pub glossary: &'a Glossary<'a>,
    pub options: &'a Options,
    lines: Vec<Line>,
}

impl<'a> Page<'a> {
    pub fn new(glossary: &'a Glossary<'a>, options: &'a Options) -> Self {
        Page { glossary, options, lines: Vec::new() }
    }

    pub fn finish(self) -> Text {
        Text { lines: self.lines, is_summary: self.glossary.has_summarized() }
    }

    /// The printer for a part of the report that holds these numbers.
    pub fn printer<'n>(&self, numbers: impl IntoIterator<Item = &'n String>) -> Printer<'a> {
        if self.options.full { self.glossary.in_full() } else { self.glossary.fitting(numbers) }
    }

    fn push(&mut self, role: Role, text: impl Display) {
        self.lines.push(Line { role, text: text.to_string() });
    }

    pub fn line(&mut self, line: impl Display) {
        self.push(Role::Body, line);
    }

    pub fn gap(&mut self) {
        if !self.lines.is_empty() {
            self.line("");
        }
    }

    pub fn title(&mut self, title: &str) {
        self.gap();
        self.push(Role::Title, title);
    }

    /// Wrapped text, with every line after `indent`. Options in it get the front's spelling.
    pub fn prose(&mut self, indent: &str, text: &str) {
        // No line starts or ends with an equals sign.
        for line in wrapped(&self.options.respell(text).replace(" = ", "\u{a0}=\u{a0}"), WIDTH - indent.len()) {
            self.line(format_args!("{indent}{}", line.replace('\u{a0}', " ")));
        }
    }

    pub fn equation(&mut self, name: &dyn Display, terms: Vec<Expr>) {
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
    pub fn list<T>(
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

    pub fn matrix(&mut self, name: &dyn Display, table: &[Vec<String>]) {
        self.line(format_args!("  {name} ="));
        for row in aligned(table, ", ") {
            self.line(format_args!("    [{row}]"));
        }
    }

    pub fn vector(&mut self, name: &str, entries: &[String]) {
        self.line(format_args!("  {name} = ({})", entries.join(", ")));
    }

    pub fn verdict(&mut self, words: &str, verdict: Option<Verdict>) {
        let role = match verdict {
            Some(Verdict::Diagonalizable | Verdict::WithinTolerance) => Role::Yes,
            Some(Verdict::NotDiagonalizable | Verdict::BeyondTolerance) => Role::No,
            Some(Verdict::Undecided) | None => Role::Bounds,
        };
        self.push(role, words);
    }

    /// A note that ends in a command, which stays on one line so that it can be copied.
    pub fn advice(&mut self, note: &str, command: &str) {
        self.remarks(&[note.to_owned()], None);
        self.push(Role::Note, format_args!("  {command}"));
    }

    /// What was read, so that a misreading shows.
    pub fn subject(&mut self) {
        let glossary = self.glossary;
        let forms = match glossary.subject.forms {
            [form] if form.terms.is_empty() => "The zero form (degree 0)".to_owned(),
            [form] => format!("A form of degree {} with {}", form.degree, counted(form.terms.len(), "term")),
            forms => {
                let degrees = glossary.degrees();
                format!("{} forms of degrees {}", forms.len(), self.printer(&degrees).listed(&degrees))
            }
        };
        let variables = match glossary.subject.variables {
            [] => "no variables".to_owned(),
            names => format!("{}: {}", counted(names.len(), "variable"), self.printer(names).listed(names)),
        };
        self.prose("", &format!("{forms} over {}, in {variables}", glossary.base_field()));
        for (name, polynomial) in glossary.named_numbers(|numbers| self.printer(numbers)) {
            self.line(format_args!("{name} is any root of {polynomial}"));
        }
    }

    pub fn remarks(&mut self, notes: &[String], explanation: Option<&str>) {
        for note in notes {
            wrapped(&format!("note: {note}"), WIDTH).into_iter().for_each(|line| self.push(Role::Note, line));
        }
        if let Some(explanation) = explanation {
            self.gap();
            explanation.trim_end().lines().for_each(|line| self.line(line));
        }
    }
}

pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
