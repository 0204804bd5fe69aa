//! Why an input was refused, and where.

use std::fmt;
use std::ops::Range;

use crate::program::Offset;

/// How many characters of a line an excerpt shows on each side of the place.
const CONTEXT: usize = 40;

/// A place in the text of an input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    /// The line, from 1.
    pub line: usize,
    /// The character in that line, from 1.
    pub column: usize,
    /// A short window of that line, safe to print.
    pub excerpt: String,
    /// The bytes of `excerpt` that are at fault. It is empty at the end of a line.
    pub span: Range<usize>,
}

impl Place {
    fn new(text: &str, offset: Offset) -> Option<Place> {
        let (before, after) = text.split_at_checked(offset)?;
        let head = before.rsplit('\n').next()?;
        let tail = after.split(['\n', '\r']).next()?;
        let column = head.chars().count();
        let mut excerpt = String::from(if column > CONTEXT { "..." } else { "" });
        excerpt.extend(head.chars().skip(column.saturating_sub(CONTEXT)).map(printable));
        let start = excerpt.len();
        let mut rest = tail.chars().map(printable);
        excerpt.extend(rest.next());
        let span = start..excerpt.len();
        excerpt.extend(rest.by_ref().take(CONTEXT));
        if rest.next().is_some() {
            excerpt.push_str("...");
        }
        let line = before.split('\n').count();
        Some(Place { line, column: column.saturating_add(1), excerpt, span })
    }

    /// The excerpt, and a second line with a caret under the fault.
    #[doc(hidden)]
    pub fn marked(&self) -> String {
        let indent = self.excerpt.get(..self.span.start).map_or(0, |before| before.chars().count());
        format!("  {}\n  {}^", self.excerpt, " ".repeat(indent))
    }
}

/// Replaces what could move the cursor, reorder a line or hide in it.
fn printable(c: char) -> char {
    match c {
        _ if c.is_whitespace() => ' ',
        _ if c.is_ascii_graphic() || c.escape_debug().len() == 1 => c,
        _ => char::REPLACEMENT_CHARACTER,
    }
}

/// A piece of the input in backquotes, shortened and safe to print.
pub(crate) fn quote(text: &str) -> String {
    let mut chars = text.chars().map(printable);
    let shown: String = chars.by_ref().take(CONTEXT).collect();
    let more = if chars.next().is_some() { "..." } else { "" };
    format!("`{shown}{more}`")
}

/// Why an input was refused. It displays as `line 3, column 7: cause`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Details {
    message: String,
    help: Option<String>,
    offset: Option<Offset>,
    place: Option<Place>,
    is_limit: bool,
}

impl Error {
    /// An error with no place.
    #[cold]
    pub fn new(message: String) -> Error {
        Error(Box::new(Details { message, ..Details::default() }))
    }

    /// The cause.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// How to put it right.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// Where in the text it is.
    pub fn place(&self) -> Option<&Place> {
        self.0.place.as_ref()
    }

    /// Whether the input may be well formed, but is past one of the [`limits`](crate::limits).
    pub fn is_limit(&self) -> bool {
        self.0.is_limit
    }

    pub(crate) fn limit(message: String) -> Error {
        let mut error = Error::new(message);
        error.0.is_limit = true;
        error
    }

    pub(crate) fn at(offset: Offset, message: impl Into<String>) -> Error {
        Error::new(message.into()).or_at(offset)
    }

    /// Sets the offset, unless a more exact one is known.
    pub(crate) fn or_at(mut self, offset: Offset) -> Error {
        self.0.offset.get_or_insert(offset);
        self
    }

    pub(crate) fn with_help(mut self, help: impl Into<String>) -> Error {
        self.0.help = Some(help.into());
        self
    }

    /// Moves the offset, for a text that was read in another layout.
    pub(crate) fn moved(mut self, origin: impl Fn(Offset) -> Offset) -> Error {
        self.0.offset = self.0.offset.map(origin);
        self
    }

    /// Turns the offset into a place in `text`.
    pub(crate) fn placed_in(mut self, text: &str) -> Error {
        if let Some(offset) = self.0.offset.take() {
            self.0.place = Place::new(text, offset);
        }
        self
    }

    /// Blames an option, whose text has no place in the file.
    pub(crate) fn in_option(self, option: &str, value: &str) -> Error {
        self.within(format_args!("{option} {}", quote(value)))
    }

    /// Names a place that is not in a file.
    pub(crate) fn within(mut self, place: fmt::Arguments) -> Error {
        self.0.offset = None;
        self.0.message = format!("in {place}: {}", self.0.message);
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = self.place() {
            write!(f, "line {}, column {}: ", place.line, place.column)?;
        }
        f.write_str(self.message())
    }
}

impl std::error::Error for Error {}
