//! A line of `--json`: the library's record, with what the program knows.

use std::io::{self, BufWriter, Write};

use diag_report::record::Record;
use serde::Serialize;
use serde_json::ser::{CompactFormatter, Formatter};

use crate::failure::Failure;
use crate::present::Heading;
use crate::terminal::is_hidden;

#[derive(Serialize)]
pub struct Line {
    #[serde(flatten)]
    heading: Heading,
    #[serde(flatten)]
    outcome: Outcome,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Outcome {
    Answered(Box<Answered>),
    Failed { error: String, exit_code: u8 },
}

#[derive(Serialize)]
pub struct Answered {
    #[serde(flatten)]
    pub record: Record,
    pub certificate: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub emit: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub timings: Option<Vec<Timing>>,
}

#[derive(Serialize)]
pub struct Timing {
    pub step: &'static str,
    pub seconds: f64,
}

impl Line {
    pub fn answered(heading: &Heading, answered: Answered) -> Line {
        Line { heading: heading.clone(), outcome: Outcome::Answered(Box::new(answered)) }
    }

    pub fn failed(heading: &Heading, failure: &Failure) -> Line {
        let outcome = Outcome::Failed { error: failure.sentence(), exit_code: failure.status as u8 };
        Line { heading: heading.clone(), outcome }
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        // The serializer writes a few bytes at a time, which is slow through `dyn`.
        let mut out = BufWriter::new(out);
        self.serialize(&mut serde_json::Serializer::with_formatter(&mut out, ForTerminals))?;
        out.write_all(b"\n")?;
        out.flush()
    }
}

/// JSON needs only the C0 controls escaped, but a terminal obeys others too.
struct ForTerminals;

impl Formatter for ForTerminals {
    fn write_string_fragment<W: ?Sized + Write>(&mut self, out: &mut W, text: &str) -> io::Result<()> {
        if text.bytes().all(|byte| byte < 0x7f) {
            return out.write_all(text.as_bytes());
        }
        text.chars().try_for_each(|c| match is_hidden(c) {
            true => c.encode_utf16(&mut [0; 2]).iter().try_for_each(|unit| write!(out, "\\u{unit:04x}")),
            false => write!(out, "{c}"),
        })
    }

    /// Nearly all the floats of a sparse answer are 0.
    #[inline]
    fn write_f64<W: ?Sized + Write>(&mut self, out: &mut W, value: f64) -> io::Result<()> {
        if value.to_bits() == 0 { out.write_all(b"0.0") } else { CompactFormatter.write_f64(out, value) }
    }
}
