//! The `diag-verify` command. It is in the library so that the Python package can install it too.

mod args;
pub mod memory;
mod report;

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use diag_format::{DecodeError, Document};

use crate::Error;
use crate::statement::{Forms, Statement};
use args::{Arguments, Request};
use report::{Failure, Status};

/// Runs a command line, which starts with the program's name, and gives the exit code.
pub fn main(words: impl IntoIterator<Item = OsString>) -> u8 {
    memory::guard("declined");
    let outcome = match args::parse(words) {
        Ok(Request::Verify(arguments)) => run(&arguments),
        Ok(Request::Print(text)) => print(text).map(|()| Status::Verified),
        Err(error) => Err(Failure::new(Status::BadInput, format!("{error}; --help lists the options"))),
    };
    let status = outcome.unwrap_or_else(|failure| {
        complain(&failure.text(None));
        failure.status
    });
    status.code()
}

fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let (mut forms, mut worst) = (Forms::default(), Status::Verified);
    for path in &arguments.forms {
        let bytes = load(path).map_err(|failure| failure.in_file(path))?;
        forms
            .add(&arguments.reading, |options| diag_syntax::read(&bytes, Some(&path.to_string_lossy()), options))
            .map_err(|error| Failure::reading(&error).in_file(path))?;
    }
    let labels = Vec::from_iter(arguments.forms.iter().map(|path| path.display().to_string()));
    for (index, path) in arguments.certificates.iter().enumerate() {
        match check(path, &forms, arguments, index.saturating_add(1) == arguments.certificates.len()) {
            Ok(claims) if arguments.json => print(&report::line(path, claims.keys()))?,
            Ok(claims) => {
                print(&[if index > 0 { "\n" } else { "" }, &claims.text(&path.to_string_lossy(), &labels)].concat())?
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

fn check(path: &Path, forms: &Forms, arguments: &Arguments, is_last: bool) -> Result<Statement, Failure> {
    let certificate = Document::decode(&load(path)?).map_err(|error| match error {
        DecodeError::NewerVersion(_) => Failure::new(Status::Declined, error.to_string()),
        _ => Failure::new(Status::Rejected, error.to_string()),
    })?;
    let claims = Statement::of(&certificate, forms, &arguments.limits, report::flag);
    if is_last {
        // The process is about to end. Freeing the terms one by one would be a tenth of its time.
        std::mem::forget(certificate);
    }
    let claims = claims.map_err(|error| match &error {
        Error::Rejected { check, .. } => {
            Failure { check: Some(check), ..Failure::new(Status::Rejected, error.to_string()) }
        }
        Error::Input { index, error } if let Some(path) = arguments.forms.get(*index) => {
            Failure::reading(error).in_file(path)
        }
        _ if error.is_work_limit() => Failure::new(Status::Declined, format!("{error}; --max-work raises it")),
        _ => Failure::new(Status::Declined, error.to_string()),
    })?;
    if let Some(expected) = arguments.expect.filter(|&expected| Some(expected) != claims.verdict) {
        let found = claims.verdict.map_or_else(|| "bounds".to_owned(), |verdict| format!("`{verdict}`"));
        let cause = format!("the certificate proves {found}, and --expect asks for `{expected}`");
        return Err(Failure::new(Status::Rejected, cause));
    }
    Ok(claims)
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
