//! The `diag-certify` command: reads forms, has `diag-solve` decide them, and reports.
//!
//! It is a library so that the Python package can install it too, and may change in any release.

#![forbid(unsafe_code)]
#![doc(hidden)]

mod args;
mod batch;
mod certify;
mod destination;
mod failure;
mod json;
mod manuals;
mod memory;
mod output;
mod plan;
mod present;
mod relay;
mod show;
mod source;
mod terminal;

use std::ffi::OsString;

use args::{Command, Invocation};
pub use destination::save;
use failure::{Failure, Status};
use terminal::Terminal;

/// Runs a command line, which starts with the program's name, and gives the exit code.
pub fn main(words: impl IntoIterator<Item = OsString>) -> u8 {
    memory::start_small();
    let invocation = Invocation::parse(words);
    let terminal = Terminal::new();
    let status = run(&invocation, &terminal).unwrap_or_else(|failure| {
        terminal.err(&failure.render(terminal.err_colour));
        failure.status
    });
    status as u8
}

fn run(invocation: &Invocation, terminal: &Terminal) -> Result<Status, Failure> {
    let text = match &invocation.command {
        None => return certify::run(&invocation.certify, terminal),
        Some(Command::Show(arguments)) => return show::run(arguments, terminal),
        Some(Command::Completions { shell, program }) => program.completions(*shell),
        Some(Command::Man { program }) => program.man_page(),
    };
    terminal.out(|out| out.write_all(&text))?;
    Ok(Status::Answered)
}
