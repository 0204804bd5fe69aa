//! Reads a certificate in either encoding, and says why when it cannot.

use std::borrow::Cow;
use std::fmt;

use bincode::config::standard;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::marker::PhantomData;

use crate::encode::{MAGIC, binary_length};
use crate::scan::cut_forms;
use crate::strict::Strict;
use crate::{Certificate, Document, Form, VERSION, v2};

/// Why some bytes are not a certificate that this release can read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DecodeError {
    /// They are no certificate. The cause is short and safe to print.
    Malformed(String),
    /// They have this format version, which is above what the function reads.
    NewerVersion(u64),
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Malformed(cause) => write!(f, "malformed certificate: {cause}"),
            Self::NewerVersion(version) => {
                let (known, last) = match *version > v2::VERSION.into() {
                    true => ("this release reads up to", v2::VERSION),
                    false => ("this function reads", VERSION),
                };
                write!(f, "the certificate has format version {version}, and {known} version {last}")
            }
        }
    }
}

impl std::error::Error for DecodeError {}

impl Certificate {
    /// Reads JSON or bincode, whichever the bytes hold. Memory use is proportional to their length.
    ///
    /// # Errors
    /// If the bytes are anything but exactly one certificate of this format version.
    pub fn decode(bytes: &[u8]) -> Result<Certificate, DecodeError> {
        decode(bytes)
    }
}

impl Document {
    /// Reads a certificate of any version, in JSON or bincode. Memory use is proportional to the length of the bytes.
    ///
    /// # Errors
    /// If the bytes are anything but exactly one certificate of a version that this release knows.
    pub fn decode(bytes: &[u8]) -> Result<Document, DecodeError> {
        // A writer puts the version first. Where it is elsewhere, the attempt at version 1 finds it.
        let is_second = bytes.starts_with(b"{\n  \"version\": 2,");
        match if is_second { Err(DecodeError::NewerVersion(2)) } else { Certificate::decode(bytes) } {
            Err(DecodeError::NewerVersion(2)) => decode(bytes).map(Self::V2),
            first => first.map(Self::V1),
        }
    }
}

/// The certificate of one format version.
trait Versioned: Serialize + DeserializeOwned {
    const VERSION: u32;

    /// The version that it names, and its forms.
    fn parts(&mut self) -> (u32, &mut Vec<Form>);
}

impl Versioned for Certificate {
    const VERSION: u32 = VERSION;

    fn parts(&mut self) -> (u32, &mut Vec<Form>) {
        (self.version, &mut self.forms)
    }
}

impl Versioned for v2::Certificate {
    const VERSION: u32 = v2::VERSION;

    fn parts(&mut self) -> (u32, &mut Vec<Form>) {
        (self.version, &mut self.forms)
    }
}

fn decode<T: Versioned>(bytes: &[u8]) -> Result<T, DecodeError> {
    match bytes.strip_prefix(MAGIC) {
        Some(body) => from_bincode(body),
        None if bytes.first() == MAGIC.first() => Err(malformed("the binary header is damaged or truncated")),
        None => from_json(&text(bytes)?),
    }
}

/// Causes quote the file, so they are escaped, and long ones lose their middle: the place is at the end.
fn malformed(cause: impl fmt::Display) -> DecodeError {
    const HALF: usize = 150;
    let cause = cause.to_string();
    let length = cause.chars().count();
    let mut safe = String::new();
    for (i, c) in cause.chars().enumerate() {
        if i < HALF || i + HALF >= length {
            match c {
                ' '..='~' => safe.push(c),
                _ => safe.extend(c.escape_default()),
            }
        } else if i == HALF {
            safe.push_str("...");
        }
    }
    DecodeError::Malformed(safe)
}

fn check_version(version: u64, wanted: u32) -> Result<(), DecodeError> {
    match version.cmp(&wanted.into()) {
        std::cmp::Ordering::Less => Err(malformed(format!("there is no format version {version}"))),
        std::cmp::Ordering::Equal => Ok(()),
        std::cmp::Ordering::Greater => Err(DecodeError::NewerVersion(version)),
    }
}

/// Editors and shells on Windows add a byte-order mark, or convert to UTF-16.
fn text(bytes: &[u8]) -> Result<Cow<'_, str>, DecodeError> {
    let (body, unit): (_, fn([u8; 2]) -> u16) = match bytes {
        [0xff, 0xfe, body @ ..] => (body, u16::from_le_bytes),
        [0xfe, 0xff, body @ ..] => (body, u16::from_be_bytes),
        [b'{', 0, ..] => (bytes, u16::from_le_bytes),
        [0, b'{', ..] => (bytes, u16::from_be_bytes),
        _ => {
            return match std::str::from_utf8(bytes) {
                Ok(text) => Ok(text.strip_prefix('\u{feff}').unwrap_or(text).into()),
                Err(error) => Err(malformed(format!("byte {} is not UTF-8 text", error.valid_up_to()))),
            };
        }
    };
    let (pairs, rest) = body.as_chunks();
    match char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<String, _>>() {
        Ok(text) if rest.is_empty() => Ok(text.into()),
        _ => Err(malformed("the UTF-16 text is damaged or truncated")),
    }
}

fn from_json<T: Versioned>(text: &str) -> Result<T, DecodeError> {
    match text.trim_start().chars().next() {
        None => return Err(malformed("the file is empty")),
        Some('{') => {}
        Some(_) => {
            return Err(malformed("the file starts with neither a JSON object nor the binary header"));
        }
    }
    match by_scanner(text).map_or_else(|| by_serde::<T>(text), Ok) {
        Ok(mut certificate) => check_version(certificate.parts().0.into(), T::VERSION).map(|()| certificate),
        Err(error) => {
            // A newer version may have any other keys.
            #[derive(Deserialize)]
            struct Header {
                version: u64,
            }
            if let Ok(header) = serde_json::from_str::<Header>(text) {
                check_version(header.version, T::VERSION)?;
            }
            Err(if error.is_eof() { malformed(format!("the file is truncated: {error}")) } else { malformed(error) })
        }
    }
}

fn by_serde<T: Versioned>(text: &str) -> serde_json::Result<T> {
    let mut reader = serde_json::Deserializer::from_str(text);
    T::deserialize(Strict(&mut reader)).and_then(|found| reader.end().map(|()| found))
}

/// The same, with the forms read by the scanner. It has no words for an error.
fn by_scanner<T: Versioned>(text: &str) -> Option<T> {
    let (forms, rest) = cut_forms(text)?;
    let mut certificate: T = by_serde(&rest).ok()?;
    *certificate.parts().1 = forms;
    Some(certificate)
}

fn from_bincode<T: Versioned>(body: &[u8]) -> Result<T, DecodeError> {
    let cause = |error| match error {
        bincode::error::DecodeError::UnexpectedEnd { .. } => {
            malformed("the file is truncated, or a length in it is too large")
        }
        bincode::error::DecodeError::OtherString(cause) => malformed(cause),
        other => malformed(format!("the binary data are damaged: {other}")),
    };
    let (version, _) = bincode::decode_from_slice::<u32, _>(body, standard()).map_err(cause)?;
    check_version(version.into(), T::VERSION)?;
    let seed = Strict(PhantomData::<T>);
    let (certificate, read) = bincode::serde::seed_decode_from_slice(seed, body, standard()).map_err(cause)?;
    if read != body.len() {
        return Err(malformed(format!("trailing bytes after the first {}", MAGIC.len() + read)));
    }
    // bincode also reads a small integer from a long encoding, which would give a certificate several spellings.
    match binary_length(&certificate) == MAGIC.len() + read {
        true => Ok(certificate),
        false => Err(malformed("an integer is not in its shortest encoding")),
    }
}
