//! A file compressed with gzip, as FROSTT and MatrixMarket files are published.

use flate2::read::MultiGzDecoder;

use super::Source;
use crate::decode::unpack;
use crate::error::Error;
use crate::input::Input;

pub(super) fn is_recognized(source: &Source) -> bool {
    source.bytes.starts_with(&[0x1f, 0x8b])
}

pub(super) fn read(source: &Source) -> Result<Input, Error> {
    let bytes = unpack(MultiGzDecoder::new(source.bytes), source.bytes.len(), None)?;
    let inner = source.with_bytes(&bytes);
    // Each layer would multiply the limit on unpacking.
    if is_recognized(&inner) || super::npz::is_recognized(&inner) {
        return Err(Error::new("the file is compressed twice".into()).with_help("unpack it with gunzip"));
    }
    super::read(&inner)
}
