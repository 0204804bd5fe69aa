//! MATLAB's `.mat`, versions 5 to 7: a header, then one tagged element for each variable, which may be compressed.
//!
//! The tags are walked here. The crate matfile unpacks without a bound, panics on some sizes, and hides the
//! variables that it cannot read, so that a file with several would seem to hold one.

use std::borrow::Cow;
use std::io::Read;

use flate2::read::ZlibDecoder;

use super::{Source, container};
use crate::decode::unpack;
use crate::error::{Error, quote};
use crate::input::Input;
use crate::program::{narrow, wide};
use crate::tensor::{self, Encoding, Order, Value};

const HEADER_BYTES: usize = 128;
/// A variable's name and sizes are within this many bytes of its start.
const HEAD_BYTES: u64 = 1024;

const MATRIX: u32 = 14;
const COMPRESSED: u32 = 15;
const SPARSE_CLASS: u32 = 5;
const OPAQUE_CLASS: u32 = 17;
const COMPLEX_FLAG: u32 = 0x800;
const LOGICAL_FLAG: u32 = 0x200;

fn is_big_endian(bytes: &[u8]) -> Option<bool> {
    match bytes.get(124..HEADER_BYTES)? {
        [0, 1, b'I', b'M'] => Some(false),
        [1, 0, b'M', b'I'] => Some(true),
        _ => None,
    }
}

pub(super) fn is_recognized(source: &Source) -> bool {
    let bytes = source.bytes;
    // Version 4 has no signature, and starts with a small number. Text never has two zero bytes there, but in UTF-32.
    let is_old = source.extension == "mat"
        && matches!(bytes, [_, _, 0, 0, ..] | [0, 0, ..])
        && !bytes.starts_with(&[0xff, 0xfe]);
    is_big_endian(bytes).is_some()
        || is_old
        || [&b"MATLAB 5.0 MAT"[..], b"MATLAB 7.3 MAT", b"\x89HDF", b"Octave-1-"]
            .iter()
            .any(|sign| bytes.starts_with(sign))
}

fn damaged() -> Error {
    Error::new("the .mat file is damaged or cut off".into())
}

/// The elements that are still to be read.
#[derive(Clone, Copy)]
struct Elements<'a> {
    rest: &'a [u8],
    is_big_endian: bool,
}

impl<'a> Elements<'a> {
    fn over<'b>(self, rest: &'b [u8]) -> Elements<'b> {
        Elements { rest, is_big_endian: self.is_big_endian }
    }

    fn word(&mut self) -> Result<u32, Error> {
        let (word, rest) = self.rest.split_first_chunk().ok_or_else(damaged)?;
        self.rest = rest;
        Ok(if self.is_big_endian { u32::from_be_bytes(*word) } else { u32::from_le_bytes(*word) })
    }

    /// The type and the data of the next element. A short one has its length in the upper half of its type.
    fn next(&mut self) -> Result<(u32, &'a [u8]), Error> {
        let first = self.word()?;
        let (kind, length, unit) =
            if first >> 16 == 0 { (first, self.word()?, 8) } else { (first & 0xffff, first >> 16, 4) };
        let data = self.rest.get(..wide(length)).ok_or_else(damaged)?;
        let padded = if kind == COMPRESSED { data.len() } else { data.len().next_multiple_of(unit) };
        self.rest = self.rest.get(padded..).unwrap_or_default();
        Ok((kind, data))
    }

    /// The next element as numbers. MATLAB stores them in the smallest type that holds them all.
    fn numbers(&mut self) -> Result<(Encoding, &'a [u8]), Error> {
        let (kind, data) = self.next()?;
        let types = ["", "i1", "u1", "i2", "u2", "i4", "u4", "f4", "", "f8", "", "", "i8", "u8"];
        let encoding = types.get(wide(kind)).and_then(|code| Encoding::new(code, self.is_big_endian));
        Ok((encoding.ok_or_else(damaged)?, data))
    }

    fn naturals(&mut self) -> Result<Vec<usize>, Error> {
        let (encoding, data) = self.numbers()?;
        (0..encoding.count(data))
            .map(|position| encoding.value(data, position)?.as_natural().ok_or_else(damaged))
            .collect()
    }

    /// The flags, the sizes and the name of a variable.
    fn head(&mut self) -> Result<(u32, Vec<usize>, String), Error> {
        let (_, flags) = self.next()?;
        let flags = self.over(flags).word()?;
        let shape = if flags & 0xff == OPAQUE_CLASS { Vec::new() } else { self.naturals()? };
        Ok((flags, shape, String::from_utf8_lossy(self.next()?.1).into_owned()))
    }

    /// What is inside a variable's element: all of it, or at least its head.
    fn variable(self, (kind, data): (u32, &'a [u8]), is_whole: bool) -> Result<Cow<'a, [u8]>, Error> {
        if kind == MATRIX {
            return Ok(data.into());
        }
        let (mut decoder, mut tag, mut head) = (ZlibDecoder::new(data), [0; 8], Vec::new());
        decoder.read_exact(&mut tag).map_err(|_| damaged())?;
        let mut tag = self.over(&tag);
        match (kind, tag.word()?, tag.word()?) {
            (COMPRESSED, MATRIX, length) if is_whole => unpack(decoder, data.len(), Some(length.into())).map(Cow::from),
            (COMPRESSED, MATRIX, _) if decoder.take(HEAD_BYTES).read_to_end(&mut head).is_ok() => Ok(head.into()),
            _ => Err(damaged()),
        }
    }
}

pub(super) fn read(source: &Source) -> Result<Input, Error> {
    let Some(is_big_endian) = is_big_endian(source.bytes) else {
        return Err(if source.bytes.starts_with(b"MATLAB 5") {
            damaged()
        } else {
            Error::new("this binary file is no .mat of version 5 to 7: version 4, version 7.3 (HDF5) and Octave's own are not read".into())
                .with_help("write it with save -v7")
        });
    };
    let mut file = Elements { rest: source.bytes.get(HEADER_BYTES..).unwrap_or_default(), is_big_endian };
    let mut variables = Vec::new();
    while !file.rest.is_empty() {
        let element = file.next()?;
        let (_, _, name) = file.over(&file.variable(element, false)?).head()?;
        // The element without a name holds the data of MATLAB's objects.
        variables.extend((!name.is_empty()).then_some((name, element)));
    }
    let variable = file.variable(container::pick(source, variables)?, true)?;
    array(source, file.over(&variable))
}

fn array(source: &Source, mut parts: Elements) -> Result<Input, Error> {
    let (flags, shape, name) = parts.head()?;
    let class = flags & 0xff;
    if !(SPARSE_CLASS..=15).contains(&class) {
        let kind = match class {
            1 => "a cell array",
            2 => "a struct",
            4 => "text",
            _ => "an object",
        };
        return Err(Error::new(format!("{} is {kind}, and no array of numbers", quote(&name)))
            .with_help("save the array as a variable of its own; double(T) converts a tensor object"));
    }
    let sparse = (class == SPARSE_CLASS).then(|| Ok::<_, Error>((parts.naturals()?, parts.naturals()?))).transpose()?;
    let real = parts.numbers()?;
    let imaginary = (flags & COMPLEX_FLAG != 0).then(|| parts.numbers()).transpose()?;
    let value = |position| {
        let part = |(encoding, data): (Encoding, &[u8])| encoding.value(data, position);
        Ok(Value::complex(part(real)?, imaginary.map_or(Ok(Value::ZERO), part)?))
    };
    let Some((rows, starts)) = sparse else {
        if [Some(real), imaginary]
            .iter()
            .flatten()
            .any(|(encoding, data)| Some(encoding.count(data)) != tensor::count(&shape))
        {
            return Err(damaged());
        }
        return tensor::dense(source, &shape, 1, Order::FirstFastest, value);
    };
    if shape.get(1..) != Some(&[starts.len().saturating_sub(1)]) || starts.first() != Some(&0) || !starts.is_sorted() {
        return Err(damaged());
    }
    let mut entries = Vec::new();
    for ([start, end], column) in starts.array_windows().zip(0..) {
        for position in *start..*end {
            let row = rows.get(position).filter(|&row| Some(row) < shape.first()).ok_or_else(damaged)?;
            // MATLAB tags the bytes of a logical sparse matrix as doubles. All of them are 1.
            let value = if flags & LOGICAL_FLAG == 0 { value(position)? } else { Value::Integer(1) };
            entries.push((vec![narrow(*row)?, column], value));
        }
    }
    tensor::sparse(source, &shape, entries)
}
