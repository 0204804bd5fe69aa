//! NumPy's `.npy`: a header that is a Python dictionary, then the entries.

use super::Source;
use crate::error::{Error, quote};
use crate::input::Input;
use crate::limits;
use crate::program::wide;
use crate::tensor::{self, Encoding, Order};

const MAGIC: &[u8] = b"\x93NUMPY";

fn damaged(cause: &str) -> Error {
    Error::new(format!("the .npy file is damaged: {cause}"))
}

pub(super) fn is_recognized(source: &Source) -> bool {
    source.bytes.starts_with(MAGIC) || (source.extension == "npy" && source.options.syntax.is_none())
}

pub(super) fn read(source: &Source) -> Result<Input, Error> {
    let (length, rest) = match source.bytes.strip_prefix(MAGIC) {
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

    let encoding = encoding(kind)?;
    tensor::side(&shape)?;
    let needed = tensor::count(&shape).and_then(|count| count.checked_mul(encoding.size()));
    let Some(needed) = needed.filter(|&needed| u64::try_from(needed).is_ok_and(|needed| needed <= limits::FILE_BYTES))
    else {
        let cause = format!("the shape in the .npy header needs more than the limit of {} bytes", limits::FILE_BYTES);
        return Err(Error::limit(cause));
    };
    if needed != data.len() {
        return Err(damaged(&format!("its shape needs {needed} bytes of entries, and it has {}", data.len())));
    }
    let order = if is_column_major { Order::FirstFastest } else { Order::LastFastest };
    let is_copy = |first, second| encoding.is_copy(data, first, second);
    tensor::dense_with_copies(source, &shape, 0, order, |position| encoding.value(data, position), is_copy)
}

fn encoding(descr: &str) -> Result<Encoding, Error> {
    let (order, code) = descr.split_at_checked(1).unwrap_or_default();
    match Encoding::new(code, order == ">") {
        Some(encoding) if matches!((order, encoding.size()), ("<" | ">", _) | ("|", 1)) => Ok(encoding),
        _ if code.starts_with('O') => {
            Err(Error::new("this .npy file holds pickled objects, which are never read".into())
                .with_help("save it with an integer, float or complex dtype, or as nested lists in JSON"))
        }
        _ => Err(Error::new(format!("the dtype {} is not read", quote(descr)))
            .with_help("use an integer, float or complex dtype of up to 64 bits a part")),
    }
}
