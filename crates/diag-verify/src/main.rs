//! The `diag-verify` program.

#![forbid(unsafe_code)]

use std::process::ExitCode;

fn main() -> ExitCode {
    diag_verify::command::main(std::env::args_os()).into()
}
