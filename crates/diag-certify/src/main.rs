//! The `diag-certify` program: reads forms, has `diag-solve` decide them, and reports.

#![forbid(unsafe_code)]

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
mod show;
mod source;
mod terminal;

use std::process::ExitCode;

use args::{Command, Invocation};
use failure::{Failure, Status};
use terminal::Terminal;

fn main() -> ExitCode {
    memory::start_small();
    let invocation = Invocation::parse();
    let terminal = Terminal::new();
    let status = run(&invocation, &terminal).unwrap_or_else(|failure| {
        terminal.err(&failure.render(terminal.err_colour));
        failure.status
    });
    ExitCode::from(status as u8)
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
