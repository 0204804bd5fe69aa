//! The standard streams: colour, closed pipes, and text that is safe to print.

use std::io::{self, BufWriter, ErrorKind, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use anstream::{AutoStream, ColorChoice};

use crate::failure::Failure;

pub struct Terminal {
    pub out_colour: bool,
    pub err_colour: bool,
    closed: AtomicBool,
}

impl Terminal {
    pub fn new() -> Terminal {
        Terminal {
            out_colour: AutoStream::choice(&io::stdout()) != ColorChoice::Never,
            err_colour: AutoStream::choice(&io::stderr()) != ColorChoice::Never,
            closed: AtomicBool::new(false),
        }
    }

    /// Writes to standard output. A closed pipe is no failure: its reader has seen enough.
    pub fn out(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
        if self.is_closed() {
            return Ok(());
        }
        let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
        let Err(error) = write(&mut out).and_then(|()| out.flush()) else {
            return Ok(());
        };
        self.closed.store(true, Ordering::Relaxed);
        match error.kind() {
            ErrorKind::BrokenPipe => Ok(()),
            _ => Err(Failure::bad(format!("cannot write to standard output: {}", cause(&error)))),
        }
    }

    pub fn err(&self, text: &str) {
        // There is nowhere left to report that this failed.
        let _ = io::stderr().write_all(text.as_bytes());
    }

    pub fn is_closed(&self) -> bool {
        self.closed.load(Ordering::Relaxed)
    }
}

/// Whether a character could move the cursor, reorder a line or hide in it.
pub fn is_hidden(c: char) -> bool {
    if c.is_ascii() { c.is_ascii_control() } else { c.escape_debug().len() > 1 }
}

/// The text with every hidden character written as an escape.
pub fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        if is_hidden(c) {
            shown.extend(c.escape_debug());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// A command that a POSIX shell reads back as these words.
pub fn shell_command<'a>(words: impl IntoIterator<Item = &'a str>) -> String {
    let is_bare = |c: char| c.is_alphanumeric() || "+,-./:=@_".contains(c);
    let quoted = words.into_iter().map(|word| match word {
        _ if !word.is_empty() && word.chars().all(is_bare) => word.to_owned(),
        _ => format!("'{}'", printable(word).replace('\'', r"'\''")),
    });
    quoted.collect::<Vec<_>>().join(" ")
}

/// The system's words for an error, without its number.
pub fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_owned()
}
