//! `diag-certify show`: check stored certificates, print them and convert them.

use std::path::Path;

use diag_format::{Certificate, DecodeError};

use crate::args::{Common, Show};
use crate::batch;
use crate::destination::Destination;
use crate::failure::{Failure, Status};
use crate::plan::{self, Planner};
use crate::report::{Heading, Output, Report, Stored};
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
    let mut certificate = Certificate::decode(&source.load()?).map_err(undecodable)?;
    let mut limits = diag_verify::Options::default();
    limits.max_work = options.max_work;
    let verified = diag_verify::verify(&certificate, &limits).map_err(unverified)?;
    if let Some(destination) = destination {
        destination.write(&certificate)?;
    }
    // The verifier may withhold a claim that it cannot settle, and then the report must not make it.
    if let diag_format::Answer::Diagonalizable(answer) = &mut certificate.answer
        && let Some(claims) = &mut answer.properties
    {
        claims.over_base_field = verified.over_base_field;
        claims.over_r = verified.over_r;
        claims.orthogonal = verified.orthogonal;
        claims.unitary = verified.unitary;
        claims.unit_weights = verified.unit_weights;
    }
    let report = Report {
        heading,
        certificate: &certificate,
        notes: &verified.notes,
        has_decimals: false,
        explanation: None,
        timings: None,
        stored: destination.map_or(Stored::Unsaid, |destination| Stored::Written { destination, check: None }),
    };
    report.output(options, terminal)
}

fn undecodable(error: DecodeError) -> Failure {
    let is_newer = matches!(error, DecodeError::NewerVersion(_));
    Failure::new(if is_newer { Status::Limit } else { Status::Rejected }, error.to_string())
}

fn unverified(error: diag_verify::Error) -> Failure {
    let is_wrong = matches!(error, diag_verify::Error::Rejected { .. });
    Failure::new(if is_wrong { Status::Rejected } else { Status::Limit }, error.to_string())
}
