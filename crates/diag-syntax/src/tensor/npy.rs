//! NumPy's `.npy`: a header that is a Python dictionary, then the entries.

use super::{Sum, Value};
use crate::error::{Error, quote};
use crate::limits;
use crate::program::wide;

pub(crate) const MAGIC: &[u8] = b"\x93NUMPY";

fn damaged(cause: &str) -> Error {
    Error::new(format!("the .npy file is damaged: {cause}"))
}

pub(crate) fn read(bytes: &[u8], symmetrize: bool) -> Result<Sum, Error> {
    let (length, rest) = match bytes.strip_prefix(MAGIC) {
        Some([1, _, a, b, rest @ ..]) => (u16::from_le_bytes([*a, *b]).into(), rest),
        Some([2 | 3, _, a, b, c, d, rest @ ..]) => (u32::from_le_bytes([*a, *b, *c, *d]), rest),
        Some(_) => return Err(damaged("its header is cut off, or has an unknown version")),
        None => return Err(Error::new("this is no .npy file: it does not start with NumPy's signature".into())),
    };
    let (header, data) =
        rest.split_at_checked(wide(length)).ok_or_else(|| damaged("its header is longer than the file"))?;
    let header =
        std::str::from_utf8(header).map_err(|_| damaged("its header is no text"))?.replace('"', "'").replace(' ', "");
    let field = |key: &str, open: &str, close: &[char]| {
        let mut found = header
            .split(&format!("'{key}':"))
            .skip(1)
            .map(|after| after.strip_prefix(open)?.split_once(close))
            .collect::<Vec<_>>();
        found.pop().flatten().filter(|_| found.is_empty()).map(|(value, _)| value)
    };
    let kind = field("descr", "'", &['\''])
        .ok_or_else(|| Error::new("the entries of this .npy file are not plain numbers".into()))?;
    let is_column_major = field("fortran_order", "", &[',', '}']).filter(|order| ["True", "False"].contains(order));
    let is_column_major = is_column_major.ok_or_else(|| damaged("its header has no `fortran_order`"))? == "True";
    let sides = field("shape", "(", &[')']).ok_or_else(|| damaged("its header has no `shape`"))?.split_terminator(',');
    let side = |text: &str| match text.trim_end_matches('L') {
        digits if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) => {
            Err(damaged("its shape is no list of sizes"))
        }
        digits => digits.parse().map_err(|_| limits::too_many_variables()),
    };
    let shape = sides.map(side).collect::<Result<Vec<usize>, _>>()?;

    let entries = Entries::new(kind)?;
    let sum = Sum::new(&shape, 0)?;
    let needed = shape.iter().try_fold(entries.size, |size, &side| size.checked_mul(side));
    let Some(needed) = needed.filter(|&needed| u64::try_from(needed).is_ok_and(|needed| needed <= limits::FILE_BYTES))
    else {
        let cause = format!("the shape in the .npy header needs more than the limit of {} bytes", limits::FILE_BYTES);
        return Err(Error::limit(cause));
    };
    if needed != data.len() {
        return Err(damaged(&format!("its shape needs {needed} bytes of entries, and it has {}", data.len())));
    }
    sum.dense(shape.len(), is_column_major, symmetrize, |position| {
        entries.value(data.get(position * entries.size..(position + 1) * entries.size).unwrap_or_default())
    })
}

/// The type of the entries.
struct Entries {
    kind: u8,
    size: usize,
    is_big_endian: bool,
}

impl Entries {
    fn new(descr: &str) -> Result<Self, Error> {
        let (order, code) = descr.split_at_checked(1).unwrap_or_default();
        match (order, code.as_bytes()) {
            ("<" | ">", [kind @ (b'i' | b'u' | b'f'), size @ (b'2' | b'4' | b'8')])
            | ("<" | ">" | "|", [kind @ (b'i' | b'u' | b'b'), size @ b'1'])
            | ("<" | ">", [kind @ b'c', size @ b'8']) => {
                Ok(Self { kind: *kind, size: (size - b'0').into(), is_big_endian: order == ">" })
            }
            ("<" | ">", b"c16") => Ok(Self { kind: b'c', size: 16, is_big_endian: order == ">" }),
            (_, [b'O', ..]) => Err(Error::new("this .npy file holds pickled objects, which are never read".into())
                .with_help("save it with an integer, float or complex dtype, or as nested lists in JSON")),
            _ => Err(Error::new(format!("the dtype {} is not read", quote(descr)))
                .with_help("use an integer, float or complex dtype of up to 64 bits a part")),
        }
    }

    fn unsigned(&self, bytes: &[u8]) -> u64 {
        let step = |value: u64, &byte: &u8| value << 8 | u64::from(byte);
        if self.is_big_endian { bytes.iter().fold(0, step) } else { bytes.iter().rev().fold(0, step) }
    }

    fn float(&self, bytes: &[u8]) -> Result<f64, Error> {
        let bits = self.unsigned(bytes);
        let value = match (bytes.len(), u32::try_from(bits)) {
            // Half precision is single precision with a shorter exponent, and scaling is exact.
            (2, Ok(half)) if half >> 10 & 31 == 31 => f64::NAN,
            (2, Ok(half)) => {
                f64::from(f32::from_bits(half >> 15 << 31 | (half & 0x7fff) << 13)) * f64::from_bits((1023 + 112) << 52)
            }
            (4, Ok(single)) => f32::from_bits(single).into(),
            _ => f64::from_bits(bits),
        };
        if value.is_finite() { Ok(value) } else { Err(Error::new("an entry of the tensor is NaN or infinite".into())) }
    }

    fn value(&self, bytes: &[u8]) -> Result<Value, Error> {
        Ok(match (self.kind, bytes.split_at_checked(self.size / 2)) {
            (b'f', _) => Value::Float(self.float(bytes)?, 0.0),
            (b'c', Some((re, im))) => Value::Float(self.float(re)?, self.float(im)?),
            (b'i', _) => {
                Value::Integer(i128::from(self.unsigned(bytes)) << (128 - 8 * self.size) >> (128 - 8 * self.size))
            }
            _ => Value::Integer(self.unsigned(bytes).into()),
        })
    }
}
