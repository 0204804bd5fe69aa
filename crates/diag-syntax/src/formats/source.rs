//! What a format's reader is given, and how it reads one entry.

use crate::error::{Error, quote};
use crate::options::Options;
use crate::scan;
use crate::tensor::Value;
use crate::text::{self, Settings};

#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    pub(crate) bytes: &'a [u8],
    /// What is to be read: all of the file, or one value in a script. It is empty for a binary format.
    pub(crate) text: &'a str,
    /// All of the file. Errors count their offsets in it.
    file: &'a str,
    /// In lower case, and empty if there is none.
    pub(crate) extension: &'a str,
    pub(crate) options: &'a Options,
    pub(crate) settings: Settings<'a>,
}

/// What a system prints in place of the entries that it leaves out.
pub(super) fn is_omission(cell: &str) -> bool {
    ["...", "<<", "[+++]", "…", "⋯", "⋮", "⋱"].iter().any(|sign| cell.contains(sign))
}

fn is_not_finite(cell: &str) -> bool {
    let cell = cell.trim_start_matches(['+', '-']);
    ["nan", "inf", "infinity", "na", "#n/a"].iter().any(|word| cell.eq_ignore_ascii_case(word))
}

impl<'a> Source<'a> {
    pub(crate) fn new(bytes: &'a [u8], extension: &'a str, options: &'a Options, settings: Settings<'a>) -> Self {
        Self { bytes, text: "", file: "", extension, options, settings }
    }

    pub(crate) fn with_file(&self, text: &'a str) -> Self {
        Self { text, file: text, ..*self }
    }

    pub(super) fn with_part(&self, text: &'a str, settings: Settings<'a>) -> Self {
        Self { text, settings, ..*self }
    }

    pub(super) fn with_bytes(&self, bytes: &'a [u8]) -> Self {
        Self { bytes, ..*self }
    }

    /// An error at a slice of the text.
    pub(super) fn error(&self, piece: &str, cause: impl Into<String>) -> Error {
        Error::at(scan::offset(self.file, piece), cause)
    }

    /// Turns an error's offset into a place.
    pub(super) fn placed(&self, error: Error) -> Error {
        error.placed_in(self.file)
    }

    pub(super) fn cut_off(&self, cause: &str) -> Error {
        let end = scan::offset(self.file, self.text).saturating_add(self.text.trim_end().len());
        Error::at(end, format!("{cause}; is the input cut off?"))
    }

    /// Runs a reader of text on a slice, so that its offsets count in the file.
    pub(super) fn within<T>(&self, piece: &str, read: impl FnOnce(&Settings) -> Result<T, Error>) -> Result<T, Error> {
        let start = scan::offset(self.file, piece);
        let settings = Settings { base: self.settings.base.saturating_add(start), ..self.settings };
        read(&settings).map_err(|error| error.or_at(0).moved(|offset| offset.saturating_add(start)))
    }

    /// An entry of a tensor: any number that a form may have as a coefficient.
    pub(crate) fn value(&self, cell: &str) -> Result<Value, Error> {
        let cell = scan::unquoted(cell).unwrap_or(cell);
        self.within(cell, |settings| match Value::parse(cell)? {
            Some(value) => Ok(value),
            None if is_omission(cell) => Err(Error::new("entries are left out here: this print is cut off".into())
                .with_help("save the array to a file, such as .npy, .mat or CSV")),
            None if is_not_finite(cell) => Err(Error::new(format!("the entry {} is NaN or infinite", quote(cell)))),
            None if cell.is_empty() => {
                Err(Error::new("an entry is missing here".into()).with_help("write 0 for a zero"))
            }
            None => text::number(cell, settings).map(|program| Value::expression(cell, program)),
        })
    }

    /// Whether a cell is meant as an entry, even if it is one that is refused.
    pub(super) fn is_entry(&self, cell: &str) -> bool {
        let is_number = |c: char| c.is_ascii_digit() || "+-.,eE".contains(c);
        is_omission(cell)
            || is_not_finite(cell)
            || (cell.chars().all(is_number)
                && cell.ends_with(|c: char| c.is_ascii_digit())
                && !cell.starts_with(['e', 'E']))
            || self.value(cell).is_ok()
    }

    /// A size or an index. It may be written as a float, as `savetxt` does.
    pub(super) fn natural(&self, cell: &str) -> Result<usize, Error> {
        match cell.parse().ok().or_else(|| self.value(cell).ok()?.as_natural()) {
            Some(natural) => Ok(natural),
            None => Err(self.error(cell, format!("{} is no index or size", quote(cell)))),
        }
    }
}
