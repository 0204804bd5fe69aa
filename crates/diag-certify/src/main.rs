//! The `diag-certify` program.

#![forbid(unsafe_code)]

use std::process::ExitCode;

/// A large form is millions of small allocations, and page faults would take a third of its time.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    diag_certify::main(std::env::args_os()).into()
}
