//! The `diag-verify` program.

#![forbid(unsafe_code)]
#![deny(clippy::arithmetic_side_effects, clippy::as_conversions, clippy::float_arithmetic, clippy::indexing_slicing)]
#![deny(clippy::expect_used, clippy::panic, clippy::unreachable, clippy::unwrap_used)]

mod args;
mod report;

use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

use diag_format::{Certificate, DecodeError};
use diag_syntax::Input;
use diag_verify::{Error, Verified};

use args::{Arguments, Request};
use report::{Failure, Status};

fn main() -> ExitCode {
    let outcome = match args::parse() {
        Ok(Request::Verify(arguments)) => run(&arguments),
        Ok(Request::Print(text)) => print(text).map(|()| Status::Verified),
        Err(error) => Err(Failure::new(Status::BadInput, format!("{error}; --help lists the options"))),
    };
    let status = outcome.unwrap_or_else(|failure| {
        complain(&failure.text(None));
        failure.status
    });
    ExitCode::from(status.code())
}

fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let read = |path: &Path| {
        let input = diag_syntax::read(&load(path)?, Some(&path.to_string_lossy()), &arguments.reading);
        input.map_err(|error| Failure::reading(&error))
    };
    let inputs = arguments.forms.iter().map(|path| read(path).map_err(|failure| failure.in_file(path)));
    let (inputs, mut worst) = (inputs.collect::<Result<Vec<_>, _>>()?, Status::Verified);
    for (index, path) in arguments.certificates.iter().enumerate() {
        match check(path, &inputs, arguments) {
            Ok(verified) if arguments.json => print(&report::json(path, &verified))?,
            Ok(verified) => {
                print(&[if index > 0 { "\n" } else { "" }, &report::text(path, &verified, &arguments.forms)].concat())?
            }
            Err(failure) => {
                worst = worst.max(failure.status);
                complain(&failure.text(Some(path)));
                if arguments.json {
                    print(&failure.json(path))?;
                }
            }
        }
    }
    Ok(worst)
}

fn check(path: &Path, inputs: &[Input], arguments: &Arguments) -> Result<Verified, Failure> {
    let certificate = Certificate::decode(&load(path)?).map_err(|error| match error {
        DecodeError::NewerVersion(_) => Failure::new(Status::Declined, error.to_string()),
        _ => Failure::new(Status::Rejected, error.to_string()),
    })?;
    let verified = match inputs {
        [] => diag_verify::verify(&certificate, &arguments.limits),
        _ => diag_verify::verify_about(&certificate, inputs, &arguments.limits),
    };
    let mut verified = verified.map_err(|error| match &error {
        Error::Rejected { check, .. } => {
            Failure { check: Some(check), ..Failure::new(Status::Rejected, error.to_string()) }
        }
        Error::Input { index, error } if let Some(path) = arguments.forms.get(*index) => {
            Failure::reading(error).in_file(path)
        }
        _ if error.is_work_limit() => Failure::new(Status::Declined, format!("{error}; --max-work raises it")),
        _ => Failure::new(Status::Declined, error.to_string()),
    })?;
    verified.notes.iter_mut().for_each(|note| *note = report::with_flags(note));
    if arguments.expect.is_some_and(|expected| expected != verified.diagonalizable) {
        let cause =
            format!("the certificate proves `{}`, and --expect asks for the other verdict", report::verdict(&verified));
        return Err(Failure::new(Status::Rejected, cause));
    }
    Ok(verified)
}

fn load(path: &Path) -> Result<Vec<u8>, Failure> {
    let loaded = if path == Path::new("-") {
        diag_syntax::load(io::stdin().lock(), None)
    } else {
        let file =
            File::open(path).map_err(|error| Failure::new(Status::BadInput, format!("cannot read it: {error}")))?;
        let length = file.metadata().ok().filter(|metadata| metadata.is_file()).map(|metadata| metadata.len());
        diag_syntax::load(file, length)
    };
    loaded.map_err(|error| Failure::reading(&error))
}

/// After a closed pipe the checks go on, so that the exit code still speaks for every certificate.
fn print(text: &str) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::new(Status::BadInput, format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

fn complain(text: &str) {
    // There is nowhere left to report that this failed.
    let _ = io::stderr().write_all(text.as_bytes());
}
