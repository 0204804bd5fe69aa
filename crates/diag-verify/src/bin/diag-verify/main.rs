//! The `diag-verify` program.

#![forbid(unsafe_code)]
#![deny(clippy::arithmetic_side_effects, clippy::as_conversions, clippy::float_arithmetic, clippy::indexing_slicing)]
#![deny(clippy::expect_used, clippy::panic, clippy::unreachable, clippy::unwrap_used)]

mod args;
mod bounds;
mod report;
mod verdict;

use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

use diag_format::{DecodeError, Document, v2};
use diag_syntax::Input;
use diag_verify::{Error, Proved};

use args::{Arguments, Request};
use report::{Claims, Failure, Status};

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

/// The files of `--form`.
#[derive(Default)]
struct Forms {
    inputs: Vec<Input>,
    /// Why they are no input for an exact question, if a tensor is symmetric only up to its rounding.
    inexact: Option<Failure>,
}

impl Forms {
    fn read(&mut self, path: &Path, options: &diag_syntax::Options) -> Result<(), Failure> {
        let (bytes, mut lenient) = (load(path).map_err(|failure| failure.in_file(path))?, options.clone());
        lenient.nearly_symmetric = true;
        let read = |options| diag_syntax::read(&bytes, Some(&path.to_string_lossy()), options);
        let input = read(options).or_else(|error| {
            let failure = self.inexact.insert(Failure::reading(&error).in_file(path));
            read(&lenient).map_err(|_| failure.clone())
        });
        input.map(|input| self.inputs.push(input))
    }
}

fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let (mut forms, mut worst) = (Forms::default(), Status::Verified);
    arguments.forms.iter().try_for_each(|path| forms.read(path, &arguments.reading))?;
    for (index, path) in arguments.certificates.iter().enumerate() {
        match check(path, &forms, arguments) {
            Ok(claims) if arguments.json => print(&claims.json(path))?,
            Ok(claims) => print(&[if index > 0 { "\n" } else { "" }, &claims.text(path, &arguments.forms)].concat())?,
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

fn check(path: &Path, forms: &Forms, arguments: &Arguments) -> Result<Claims, Failure> {
    let certificate = Document::decode(&load(path)?).map_err(|error| match error {
        DecodeError::NewerVersion(_) => Failure::new(Status::Declined, error.to_string()),
        _ => Failure::new(Status::Rejected, error.to_string()),
    })?;
    let is_distance = matches!(&certificate, Document::V2(it) if matches!(it.answer, v2::Answer::Distance(_)));
    if let (false, Some(failure)) = (is_distance, &forms.inexact) {
        return Err(failure.clone());
    }
    let inputs = Some(forms.inputs.as_slice()).filter(|inputs| !inputs.is_empty());
    let proved =
        diag_verify::verify_document(&certificate, inputs, &arguments.limits).map_err(|error| match &error {
            Error::Rejected { check, .. } => {
                Failure { check: Some(check), ..Failure::new(Status::Rejected, error.to_string()) }
            }
            Error::Input { index, error } if let Some(path) = arguments.forms.get(*index) => {
                Failure::reading(error).in_file(path)
            }
            _ if error.is_work_limit() => Failure::new(Status::Declined, format!("{error}; --max-work raises it")),
            _ => Failure::new(Status::Declined, error.to_string()),
        })?;
    let claims = match proved {
        Proved::Verdict(verified) => Some(verdict::claims(*verified)),
        Proved::Bounds(bounds) => bounds::claims(*bounds),
        _ => None,
    };
    let claims = claims.ok_or(Failure::new(Status::Declined, "this release does not know the question".into()))?;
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
