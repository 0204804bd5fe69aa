//! `diag-certify show`: check stored certificates, print them and convert them.

use std::path::Path;

use diag_format::{DecodeError, Document};
use diag_report::Background;

use crate::args::{Common, Show};
use crate::batch;
use crate::destination::Destination;
use crate::failure::{Failure, Status};
use crate::output::Output;
use crate::plan::{self, Planner};
use crate::present::{Frame, Heading, Stored};
use crate::source::Source;
use crate::terminal::Terminal;

pub fn run(arguments: &Show, terminal: &Terminal) -> Result<Status, Failure> {
    let options = &arguments.common;
    if options.bincode && options.output.is_none() {
        return Err(Failure::bad("--bincode needs -o, to say where the converted certificate goes"));
    }
    let sources: Vec<_> = arguments.files.iter().cloned().map(Source::from_path).collect();
    let mut planner = Planner::new(options, &sources, sources.len() > 1)?;
    let jobs: Vec<_> = (sources.iter().zip(1..))
        .map(|(source, position)| {
            let stem = plan::stem(source, position);
            let bare = Path::new(&stem).extension().filter(|&last| last == "cert").and(Path::new(&stem).file_stem());
            (source, planner.reserve(&source.label(), bare.unwrap_or(&stem), None))
        })
        .collect();
    Ok(batch::run(&jobs, options.output.is_some(), terminal, |(source, destination)| {
        let heading = Heading { file: source.label(), line: None };
        let destination = destination.as_ref().map_err(Failure::clone);
        destination
            .and_then(|destination| show(source, &heading, destination.as_ref(), options, terminal))
            .unwrap_or_else(|failure| Output::failed(&heading, failure, options, terminal))
    }))
}

fn show(
    source: &Source,
    heading: &Heading,
    destination: Option<&Destination>,
    options: &Common,
    terminal: &Terminal,
) -> Result<Output, Failure> {
    let certificate = Document::decode(&source.load()?).map_err(undecodable)?;
    let mut limits = diag_verify::Options::default();
    limits.max_work = options.max_work;
    diag_verify::verify_document(&certificate, None, &limits).map_err(unverified)?;
    if let Some(destination) = destination {
        destination.write(&certificate)?;
    }
    let stored = destination.map_or(Stored::Unsaid, |destination| Stored::Written { destination, check: None });
    Frame { heading, timings: None, stored, expected: None }.output(
        &certificate,
        Background::default(),
        options,
        terminal,
    )
}

fn undecodable(error: DecodeError) -> Failure {
    let is_newer = matches!(error, DecodeError::NewerVersion(_));
    Failure::new(if is_newer { Status::Limit } else { Status::Rejected }, error.to_string())
}

fn unverified(error: diag_verify::Error) -> Failure {
    match error {
        diag_verify::Error::Rejected { .. } => Failure::new(Status::Rejected, error.to_string()),
        _ => Failure::limit(&error, error.is_work_limit()),
    }
}
