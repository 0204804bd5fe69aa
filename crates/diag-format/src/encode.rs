//! Writes a certificate. The same certificate always gives the same bytes.

use std::io::{self, BufWriter, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

use crate::{Certificate, Document, Form, Generator, Split, Subject, Term, v2};

/// Starts a bincode certificate. No UTF-8 text starts with its first byte.
pub(crate) const MAGIC: &[u8] = b"\x89DIAG\r\n\x1a";

const BUFFER: usize = 1 << 16;

impl Certificate {
    /// Writes indented JSON, with each term, vector and polynomial on one line. The writer needs no buffer of its own.
    ///
    /// # Errors
    /// Those of the writer.
    pub fn to_json(&self, writer: impl Write) -> io::Result<()> {
        write_json(writer, self.version, self.into(), &self.answer, Some(&self.split))
    }

    /// Writes the binary encoding. The writer needs no buffer of its own.
    ///
    /// # Errors
    /// Those of the writer.
    pub fn to_bincode(&self, writer: impl Write) -> io::Result<()> {
        write_bincode(writer, self)
    }
}

impl v2::Certificate {
    /// As [`Certificate::to_json`].
    pub fn to_json(&self, writer: impl Write) -> io::Result<()> {
        write_json(writer, self.version, self.into(), &self.answer, None)
    }

    /// As [`Certificate::to_bincode`].
    pub fn to_bincode(&self, writer: impl Write) -> io::Result<()> {
        write_bincode(writer, self)
    }
}

impl Document {
    /// As [`Certificate::to_json`].
    pub fn to_json(&self, writer: impl Write) -> io::Result<()> {
        match self {
            Self::V1(certificate) => certificate.to_json(writer),
            Self::V2(certificate) => certificate.to_json(writer),
        }
    }

    /// As [`Certificate::to_bincode`].
    pub fn to_bincode(&self, writer: impl Write) -> io::Result<()> {
        match self {
            Self::V1(certificate) => certificate.to_bincode(writer),
            Self::V2(certificate) => certificate.to_bincode(writer),
        }
    }
}

fn write_json(
    writer: impl Write,
    version: u32,
    Subject { field, variables, forms }: Subject,
    answer: &impl Serialize,
    split: Option<&Option<Split>>,
) -> io::Result<()> {
    let mut writer = BufWriter::with_capacity(BUFFER, writer);
    let outlines = forms.iter().map(|form| FormOutline { degree: form.degree, terms: TermsMark }).collect();
    let outline = Outline { version, field, variables, forms: outlines, answer, split };
    outline.serialize(&mut Serializer::with_formatter(&mut writer, Layout { forms, ..Layout::default() }))?;
    writer.write_all(b"\n")?;
    writer.flush()
}

fn write_bincode(writer: impl Write, certificate: &impl Serialize) -> io::Result<()> {
    let mut writer = BufWriter::with_capacity(BUFFER, writer);
    writer.write_all(MAGIC)?;
    match bincode::serde::encode_into_std_write(certificate, &mut writer, bincode::config::standard()) {
        Ok(_) => writer.flush(),
        Err(bincode::error::EncodeError::Io { inner, .. }) => Err(inner),
        Err(other) => Err(io::Error::other(other)),
    }
}

/// The number of bytes in the binary encoding of a certificate.
#[doc(hidden)]
pub fn binary_length(certificate: &impl Serialize) -> usize {
    let mut counter = bincode::enc::write::SizeWriter::default();
    let counted = bincode::serde::encode_into_writer(certificate, &mut counter, bincode::config::standard());
    counted.map_or(0, |()| MAGIC.len().saturating_add(counter.bytes_written))
}

/// A certificate with a mark for the terms of each form. They are most of it, and [`write_terms`] is several times
/// faster than serde.
#[derive(Serialize)]
struct Outline<'a, A> {
    version: u32,
    field: &'a [Generator],
    variables: &'a [String],
    forms: Vec<FormOutline>,
    answer: &'a A,
    /// Only version 1 has this key.
    #[serde(skip_serializing_if = "Option::is_none")]
    split: Option<&'a Option<Split>>,
}

#[derive(Serialize)]
struct FormOutline {
    degree: u32,
    terms: TermsMark,
}

/// Reaches the formatter as a byte array, which nothing else in a certificate is.
struct TermsMark;

impl Serialize for TermsMark {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(&[])
    }
}

fn write_terms<W: ?Sized + Write>(writer: &mut W, terms: &[Term]) -> io::Result<()> {
    #[inline(always)]
    fn push_number(line: &mut Vec<u8>, value: u32) {
        match u8::try_from(value) {
            Ok(value @ ..10) => line.push(b'0' + value),
            Ok(value @ ..100) => line.extend_from_slice(&[b'0' + value / 10, b'0' + value % 10]),
            Ok(value) => line.extend_from_slice(&[b'0' + value / 100, b'0' + value / 10 % 10, b'0' + value % 10]),
            Err(_) => push_long_number(line, value),
        }
    }
    fn push_long_number(line: &mut Vec<u8>, value: u32) {
        push_number(line, value / 10);
        push_number(line, value % 10);
    }
    #[inline(always)]
    fn push_power(line: &mut Vec<u8>, &(variable, exponent): &(u32, u32)) {
        line.push(b'[');
        push_number(line, variable);
        line.extend_from_slice(b", ");
        push_number(line, exponent);
        line.push(b']');
    }
    // Neighbours mostly differ in their last power alone, so the text of the others is kept.
    let (mut lines, mut start, mut shared) = (Vec::from(b"["), Vec::from(b", ["), &[][..]);
    for (index, (coefficient, monomial)) in terms.iter().enumerate() {
        lines.extend_from_slice(&b",\n        ["[usize::from(index == 0)..]);
        // Without a branch for each byte, this test is far quicker than serde's.
        if coefficient.bytes().fold(true, |so_far, byte| so_far & (byte >= b' ') & (byte != b'"') & (byte != b'\\')) {
            lines.push(b'"');
            lines.extend_from_slice(coefficient.as_bytes());
            lines.push(b'"');
        } else {
            serde_json::to_writer(&mut lines, coefficient)?;
        }
        let (earlier, last) = monomial.split_at(monomial.len().saturating_sub(1));
        if earlier != shared {
            shared = earlier;
            start.truncate(3);
            for power in earlier {
                push_power(&mut start, power);
                start.extend_from_slice(b", ");
            }
        }
        lines.extend_from_slice(&start);
        last.iter().for_each(|power| push_power(&mut lines, power));
        lines.extend_from_slice(b"]]");
        if lines.len() >= BUFFER {
            writer.write_all(&lines).map(|()| lines.clear())?;
        }
    }
    writer.write_all(&lines)?;
    writer.write_all(if terms.is_empty() { b"]" } else { b"\n      ]" })
}

/// Decides from the keys which lists and objects get one line for each item.
#[derive(Default)]
struct Layout<'a> {
    /// The forms whose terms are still to be written.
    forms: &'a [Form],
    /// The open containers that have a line for each item, from the outside in.
    tall: Vec<Tall>,
    /// The number of open containers inside those. They stay on one line.
    flat: usize,
    /// The latest key of a tall object.
    key: String,
    in_key: bool,
}

struct Tall {
    key: String,
    is_list: bool,
    is_empty: bool,
}

impl Layout<'_> {
    /// The key under which a new container is tall, if it is.
    fn tall_key(&self, is_list: bool) -> Option<String> {
        let parent = self.tall.last();
        let list = parent.filter(|parent| parent.is_list);
        let key = list.map_or(&self.key, |list| &list.key);
        let tall = match (list.is_some(), is_list, key.as_str()) {
            (false, true, "polynomial" | "derivative_inverse" | "weights" | "weight_inverses" | "variables") => false,
            (false, true, key) => !matches!(key, "monomials" | "weight"),
            (false, false, key) => matches!(
                key,
                "minor"
                    | "no"
                    | "kernel"
                    | "witness"
                    | "rank"
                    | ""
                    | "answer"
                    | "diagonalizable"
                    | "not-diagonalizable"
                    | "pencil"
                    | "nilpotent"
                    | "properties"
                    | "witnesses"
                    | "split"
                    | "distance"
            ),
            (true, false, key) => matches!(key, "forms" | "blocks" | "pieces" | "fits" | "flattenings"),
            (true, true, "matrices") => true,
            // A piece has a list of terms for each form.
            (true, true, key) => key == "terms" && self.tall.iter().rev().nth(1).is_some_and(|up| up.key == "pieces"),
        };
        tall.then(|| key.clone())
    }

    fn new_line<W: ?Sized + Write>(&self, writer: &mut W) -> io::Result<()> {
        writer.write_all(b"\n")?;
        self.tall.iter().try_for_each(|_| writer.write_all(b"  "))
    }

    #[inline(always)]
    fn open(&mut self, is_list: bool) {
        if self.flat > 0 { self.flat += 1 } else { self.open_in_tall(is_list) }
    }

    #[inline(never)]
    fn open_in_tall(&mut self, is_list: bool) {
        match self.tall_key(is_list) {
            Some(key) => self.tall.push(Tall { key, is_list, is_empty: true }),
            None => self.flat += 1,
        }
    }

    #[inline(always)]
    fn item<W: ?Sized + Write>(&mut self, writer: &mut W, first: bool) -> io::Result<()> {
        match (self.flat, first) {
            (0, _) => self.tall_item(writer, first),
            (_, true) => Ok(()),
            (_, false) => writer.write_all(b", "),
        }
    }

    #[inline(never)]
    fn tall_item<W: ?Sized + Write>(&mut self, writer: &mut W, first: bool) -> io::Result<()> {
        if !first {
            writer.write_all(b",")?;
        } else if let Some(tall) = self.tall.last_mut() {
            tall.is_empty = false;
        }
        self.new_line(writer)
    }

    #[inline]
    fn close<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        if self.flat > 0 {
            self.flat -= 1;
        } else if self.tall.pop().is_some_and(|tall| !tall.is_empty) {
            self.new_line(writer)?;
        }
        Ok(())
    }
}

impl Formatter for Layout<'_> {
    #[inline]
    fn begin_array<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.open(true);
        writer.write_all(b"[")
    }

    #[inline]
    fn begin_array_value<W: ?Sized + Write>(&mut self, writer: &mut W, first: bool) -> io::Result<()> {
        self.item(writer, first)
    }

    #[inline]
    fn end_array<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.close(writer)?;
        writer.write_all(b"]")
    }

    fn begin_object<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.open(false);
        writer.write_all(b"{")
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, writer: &mut W, first: bool) -> io::Result<()> {
        self.in_key = true;
        self.key.clear();
        self.item(writer, first)
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.in_key = false;
        writer.write_all(b": ")
    }

    fn end_object<W: ?Sized + Write>(&mut self, writer: &mut W) -> io::Result<()> {
        self.close(writer)?;
        writer.write_all(b"}")
    }

    fn write_byte_array<W: ?Sized + Write>(&mut self, writer: &mut W, _: &[u8]) -> io::Result<()> {
        write_terms(writer, self.forms.split_off_first().map_or(&[], |form| &form.terms))
    }

    #[inline]
    fn write_string_fragment<W: ?Sized + Write>(&mut self, writer: &mut W, fragment: &str) -> io::Result<()> {
        if self.in_key {
            self.key.push_str(fragment);
        }
        writer.write_all(fragment.as_bytes())
    }
}
