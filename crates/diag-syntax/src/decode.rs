//! From a stream to bytes, and from bytes to text.

use std::borrow::Cow;
use std::io::Read;

use crate::error::Error;
use crate::limits;

/// Reads all of a stream, up to the limit on the size of a file. `size` is its length, if that is known.
pub fn load(reader: impl Read, size: Option<u64>) -> Result<Vec<u8>, Error> {
    // A stream of unknown length that passes the limit has filled memory by then, so it gets a lower one.
    let limit = if size.is_some() { limits::FILE_BYTES } else { limits::STREAM_BYTES };
    let too_large = || if size.is_some() { limits::file_too_large() } else { limits::stream_too_long() };
    let expected = size.filter(|&size| size <= limit).or(size.is_none().then_some(0)).ok_or_else(too_large)?;
    let mut bytes = Vec::new();
    bytes.try_reserve_exact(usize::try_from(expected).unwrap_or(usize::MAX)).map_err(|_| no_room())?;
    match reader.take(limit.saturating_add(1)).read_to_end(&mut bytes) {
        Ok(length) if u64::try_from(length).is_ok_and(|length| length <= limit) => Ok(bytes),
        Ok(_) => Err(too_large()),
        Err(error) if error.kind() == std::io::ErrorKind::OutOfMemory => Err(no_room()),
        Err(error) => Err(Error::new(format!("cannot read it: {error}"))),
    }
}

/// Unpacks `packed` bytes of compressed data. `announced` is the length that the container gives, if it does.
///
/// Deflate can grow a thousandfold, so a small file could otherwise take all memory and minutes of work.
pub(crate) fn unpack(reader: impl Read, packed: usize, announced: Option<u64>) -> Result<Vec<u8>, Error> {
    let packed = u64::try_from(packed).unwrap_or(u64::MAX);
    let limit = packed.saturating_mul(limits::UNPACKED_RATIO).clamp(limits::UNPACKED_BYTES, limits::FILE_BYTES);
    let bomb = || {
        Error::limit(format!("{packed} bytes of compressed data unpack to more than the limit of {limit} bytes"))
            .with_help("if you trust the file, save it without compression")
    };
    let damaged = || Error::new("the compressed data is damaged or cut off".into());
    let most = Some(announced.unwrap_or(limit)).filter(|&most| most <= limit).ok_or_else(bomb)?;
    let mut bytes = Vec::new();
    match reader.take(most.saturating_add(1)).read_to_end(&mut bytes).map(u64::try_from) {
        Ok(Ok(length)) if length > limit => Err(bomb()),
        Ok(Ok(length)) if announced.is_none_or(|announced| announced == length) => Ok(bytes),
        Err(error) if error.kind() == std::io::ErrorKind::OutOfMemory => Err(no_room()),
        _ => Err(damaged()),
    }
}

fn no_room() -> Error {
    Error::limit("the input does not fit in the memory that this process is limited to".into())
}

pub(crate) struct Decoded<'a> {
    /// Every line ends in `\n` or `\r\n`.
    pub(crate) text: Cow<'a, str>,
    pub(crate) note: Option<String>,
}

/// Reads UTF-8, UTF-16 and UTF-32. Bytes that are not UTF-8 are taken as Windows-1252.
pub(crate) fn decode(bytes: &[u8]) -> Result<Decoded<'_>, Error> {
    let mut note = None;
    let text: Cow<str> = match bytes {
        [0xff, 0xfe, 0, 0, ..] => utf32(bytes, u32::from_le_bytes)?.into(),
        [0, 0, 0xfe, 0xff, ..] => utf32(bytes, u32::from_be_bytes)?.into(),
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes)?.into(),
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes)?.into(),
        _ => std::str::from_utf8(bytes).map(Cow::from).unwrap_or_else(|_| {
            note = Some("the file is not UTF-8, and is read as Windows-1252".to_owned());
            let chunks = bytes.utf8_chunks();
            chunks.flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().map(windows_1252))).collect()
        }),
    };
    // DOS ends a file with Ctrl-Z, and old Macs end a line with a carriage return alone.
    fn trim(text: &str) -> &str {
        text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}')
    }
    let has_lone_return =
        crate::scan::has(&text, b'\r') && text.split('\r').skip(1).any(|after| !after.starts_with(['\n', '\r']));
    let text = match text {
        _ if has_lone_return => trim(&text).replace("\r\n", "\n").replace('\r', "\n").into(),
        Cow::Borrowed(text) => trim(text).into(),
        Cow::Owned(text) => trim(&text).to_owned().into(),
    };
    Ok(Decoded { text, note })
}

/// Windows-1252 is Latin-1 but for one range, in which only the dash and the quotes mean something here.
fn windows_1252(&byte: &u8) -> char {
    match byte {
        0x85 => '…',
        0x91 => '‘',
        0x92 => '’',
        0x93 => '“',
        0x94 => '”',
        0x96 => '–',
        0x80..0xa0 => char::REPLACEMENT_CHARACTER,
        _ => byte.into(),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Error> {
    let (units, rest) = bytes.as_chunks();
    let text = char::decode_utf16(units.iter().copied().map(unit)).collect::<Result<_, _>>();
    text.ok().filter(|_| rest.is_empty()).ok_or_else(|| Error::new("the UTF-16 text is damaged or cut off".into()))
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, Error> {
    let (units, rest) = bytes.as_chunks();
    let text = units.iter().map(|&bytes| char::from_u32(unit(bytes))).collect::<Option<_>>();
    text.filter(|_| rest.is_empty()).ok_or_else(|| Error::new("the UTF-32 text is damaged or cut off".into()))
}
