//! The module `diag_certify._native`. It passes plain values between the libraries and the package in `python/`,
//! whose `_native.pyi` has their types.

#![forbid(unsafe_code)]

mod answer;
mod document;
mod failure;
mod forms;
mod report;
mod verify;
mod worker;

/// The allocator of the command, for the same reason. Python's own objects do not use it.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::answer::answer;
    #[pymodule_export]
    use crate::document::Document;
    #[pymodule_export]
    use crate::forms::{canonical, is_variable, lines};
    #[pymodule_export]
    use crate::report::{code, record, text, typeset};
    #[pymodule_export]
    use crate::verify::verify;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const MAX_WORK: u64 = diag_format::limits::WORK;
    #[pymodule_export]
    const MAX_BYTES: u64 = diag_syntax::limits::FILE_BYTES;

    #[pyfunction]
    fn run_certify(words: Vec<OsString>) -> u8 {
        diag_certify::main(words)
    }

    #[pyfunction]
    fn run_verify(words: Vec<OsString>) -> u8 {
        diag_verify::command::main(words)
    }
}
