//! NumPy's `.npz`: a zip archive of `.npy` files.

use std::io::Cursor;

use zip::ZipArchive;
use zip::result::ZipError;

use super::{Source, container, npy};
use crate::decode::unpack;
use crate::error::{Error, quote};
use crate::input::Input;

pub(super) fn is_recognized(source: &Source) -> bool {
    matches!(source.bytes, [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..])
}

fn damaged(error: ZipError) -> Error {
    Error::new(format!(
        "the .npz file is damaged or cut off, or is packed in another way than NumPy's: {}",
        quote(&error.to_string())
    ))
}

pub(super) fn read(source: &Source) -> Result<Input, Error> {
    let mut archive = ZipArchive::new(Cursor::new(source.bytes)).map_err(damaged)?;
    let files = archive.file_names().collect::<Result<Vec<_>, _>>().map_err(damaged)?;
    let arrays = files.iter().zip(0..).map(|(file, index)| Some((file.strip_suffix(".npy")?.to_owned(), index)));
    let Some(arrays) = arrays.collect::<Option<Vec<_>>>() else {
        return Err(Error::new("this zip archive is no .npz file: it holds other files than .npy".into())
            .with_help("unpack it; of a spreadsheet, save the table as CSV"));
    };
    if ["format", "shape", "data"].iter().all(|part| arrays.iter().any(|(name, _)| name == part)) {
        return Err(Error::new(
            "this .npz file holds the parts of a sparse matrix of SciPy, which are not read".into(),
        )
        .with_help("write it with scipy.io.mmwrite or scipy.io.savemat"));
    }
    let file = archive.by_index(container::pick(source, arrays)?).map_err(damaged)?;
    let (packed, length) = (usize::try_from(file.compressed_size()).unwrap_or(0).min(source.bytes.len()), file.size());
    npy::read(&source.with_bytes(&unpack(file, packed, Some(length))?))
}
