//! Numbers as binary files hold them.

use super::Value;
use crate::error::Error;

/// The type of the entries.
#[derive(Clone, Copy)]
pub(crate) struct Encoding {
    kind: u8,
    size: usize,
    is_big_endian: bool,
}

impl Encoding {
    /// From NumPy's code for a type, such as `f8`.
    pub(crate) fn new(code: &str, is_big_endian: bool) -> Option<Self> {
        let (kind, size) = match (code.as_bytes().first()?, code.get(1..)?.parse().ok()?) {
            found @ ((b'i' | b'u', 1 | 2 | 4 | 8) | (b'f', 2 | 4 | 8) | (b'c', 8 | 16) | (b'b', 1)) => found,
            _ => return None,
        };
        Some(Self { kind: *kind, size, is_big_endian })
    }

    /// The bytes of one entry.
    pub(crate) fn size(self) -> usize {
        self.size
    }

    pub(crate) fn count(self, data: &[u8]) -> usize {
        data.chunks_exact(self.size).len()
    }

    fn bytes(self, data: &[u8], position: usize) -> Option<&[u8]> {
        data.get(position.saturating_mul(self.size)..)?.get(..self.size)
    }

    /// Whether two positions hold the same bytes.
    #[inline]
    pub(crate) fn is_copy(self, data: &[u8], first: usize, second: usize) -> bool {
        self.bytes(data, first).is_some_and(|bytes| Some(bytes) == self.bytes(data, second))
    }

    /// The entry at a position.
    #[inline]
    pub(crate) fn value(self, data: &[u8], position: usize) -> Result<Value, Error> {
        let bytes = self.bytes(data, position);
        let bytes = bytes.ok_or_else(|| Error::new("the file is damaged: it has too few entries".into()))?;
        Ok(match (self.kind, bytes.split_at_checked(self.size / 2)) {
            (b'f', _) => Value::Float(self.float(bytes)?, 0.0),
            (b'c', Some((re, im))) => Value::Float(self.float(re)?, self.float(im)?),
            (b'i', _) => {
                let spare = 128usize.saturating_sub(self.size.saturating_mul(8));
                Value::Integer(i128::from(self.unsigned(bytes)) << spare >> spare)
            }
            (b'b', _) => Value::Integer((self.unsigned(bytes) != 0).into()),
            _ => Value::Integer(self.unsigned(bytes).into()),
        })
    }

    fn unsigned(self, bytes: &[u8]) -> u64 {
        let step = |value: u64, &byte: &u8| value << 8 | u64::from(byte);
        if self.is_big_endian { bytes.iter().fold(0, step) } else { bytes.iter().rev().fold(0, step) }
    }

    fn float(self, bytes: &[u8]) -> Result<f64, Error> {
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
        if value.is_finite() { Ok(value) } else { Err(Error::new("it is NaN or infinite".into())) }
    }
}
