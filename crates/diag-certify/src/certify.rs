//! The main job: read forms, solve, write the certificates and report.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::time::Instant;

use diag_report::Background;
use diag_report::record::Verdict;
use diag_solve::{Method, Problem};
use diag_syntax::Input;

use crate::args::Certify;
use crate::batch;
use crate::destination::{Destination, Target};
use crate::failure::{Failure, Status};
use crate::output::Output;
use crate::plan::{self, Planner};
use crate::present::{Frame, Heading, Stored, as_operand};
use crate::source::Source;
use crate::terminal::{Terminal, shell_command};

/// The text of one form: a whole source, or one line of it.
struct Part<'a> {
    source: &'a Source,
    line: Option<(usize, String)>,
}

/// The forms of one certificate.
struct Job<'a> {
    heading: Heading,
    parts: Vec<Part<'a>>,
    /// A failure found while planning waits here for its turn in the output.
    destination: Result<Option<Destination>, Failure>,
}

pub fn run(arguments: &Certify, terminal: &Terminal) -> Result<Status, Failure> {
    let expected = arguments.expected()?;
    let sources = match arguments.sources.as_slice() {
        [] if io::stdin().is_terminal() => {
            return Err(Failure::bad("no form given")
                .help("give a FILE, or try `diag-certify -e 'x^3 + 6*x*y^2'`; --help lists the options"));
        }
        [] => &[Source::Stdin],
        sources => sources,
    };
    if sources.iter().filter(|source| matches!(source, Source::Stdin)).count() > 1 {
        return Err(Failure::bad("standard input can be read only once"));
    }
    let jobs = jobs(arguments, sources)?;
    let lasting = expected.is_some() || jobs.iter().any(|job| matches!(job.destination, Ok(Some(_))));
    let mut reading = arguments.reading.options();
    reading.nearly_symmetric = arguments.task().ask().is_some();
    let runner =
        Runner { arguments, expected, reading, solving: arguments.solving(), terminal, alone: jobs.len() == 1 };
    Ok(batch::run(&jobs, lasting, terminal, |job| {
        runner.answer(job).unwrap_or_else(|failure| Output::failed(&job.heading, failure, &arguments.common, terminal))
    }))
}

fn jobs<'a>(arguments: &Certify, sources: &'a [Source]) -> Result<Vec<Job<'a>>, Failure> {
    let many = !arguments.together && (arguments.lines || sources.len() > 1);
    let mut planner = Planner::new(&arguments.common, sources, many)?;
    let mut plan = |heading: Heading, parts, stem: OsString, home: Option<PathBuf>| {
        let home = home.filter(|_| !arguments.no_certificate);
        let destination = planner.reserve(&heading.label(), &stem, home.as_deref());
        Job { heading, parts, destination }
    };
    let home = |source: &Source| source.stored_at().and_then(Path::parent).map(Path::to_owned);
    let stems: Vec<_> = (sources.iter().zip(1..)).map(|(source, position)| plan::stem(source, position)).collect();
    let failed = |heading, failure| Job { heading, parts: Vec::new(), destination: Err(failure) };

    if arguments.together {
        let labels: Vec<_> = sources.iter().map(Source::label).collect();
        let heading = Heading { file: labels.join(" + "), line: None };
        let parts = sources.iter().map(|source| parts(source, arguments.lines)).collect::<Result<Vec<_>, _>>();
        return Ok(vec![match parts {
            Ok(parts) => {
                let parts = parts.into_iter().flatten().collect();
                plan(heading, parts, plan::joint_stem(&stems), sources.iter().find_map(home))
            }
            Err(failure) => failed(heading, failure),
        }]);
    }

    let mut jobs = Vec::new();
    for (source, stem) in sources.iter().zip(&stems) {
        let heading = |line| Heading { file: source.label(), line };
        let home = home(source);
        match parts(source, arguments.lines) {
            Err(failure) => jobs.push(failed(heading(None), failure)),
            Ok(parts) => jobs.extend(parts.into_iter().map(|part| match part.line_number() {
                None => plan(heading(None), vec![part], stem.clone(), home.clone()),
                Some(line) => {
                    let folder = home.as_ref().map(|home| home.join(plan::suffixed(stem, ".certs")));
                    plan(heading(Some(line)), vec![part], plan::suffixed(stem, &format!("-{line}")), folder)
                }
            })),
        }
    }
    Ok(jobs)
}

fn parts(source: &Source, by_line: bool) -> Result<Vec<Part<'_>>, Failure> {
    if !by_line {
        return Ok(vec![Part { source, line: None }]);
    }
    let lines = source
        .load()
        .and_then(|bytes| diag_syntax::lines(&bytes).map_err(|error| Failure::reading(&error, None)))
        .and_then(|lines| if lines.is_empty() { Err(Failure::bad("no line holds a form")) } else { Ok(lines) })
        .map_err(|failure| failure.about(&source.label()))?;
    Ok(lines.into_iter().map(|line| Part { source, line: Some(line) }).collect())
}

impl Part<'_> {
    fn line_number(&self) -> Option<usize> {
        self.line.as_ref().map(|&(number, _)| number)
    }

    fn read(&self, options: &diag_syntax::Options) -> Result<Input, Failure> {
        let name = self.source.path().map(Path::to_string_lossy);
        let read = |bytes: &[u8]| diag_syntax::read(bytes, name.as_deref(), options);
        let input = match &self.line {
            Some((_, text)) => read(text.as_bytes()),
            None => read(&self.source.load().map_err(|failure| failure.about(&self.source.label()))?),
        };
        input.map_err(|error| match &name {
            Some(name) if name.ends_with(".cert.json") || name.ends_with(".cert.bin") => {
                self.blame(&error).help("if this is a certificate, `diag-certify show` prints it")
            }
            _ => self.blame(&error),
        })
    }

    fn blame(&self, error: &diag_syntax::Error) -> Failure {
        let failure = Failure::reading(error, self.line_number());
        let line = self.line_number().filter(|_| !failure.has_place());
        failure.about(&Heading { file: self.source.label(), line }.label())
    }
}

struct Runner<'a> {
    arguments: &'a Certify,
    expected: Option<Verdict>,
    reading: diag_syntax::Options,
    solving: diag_solve::Options,
    terminal: &'a Terminal,
    /// Whether this is the only job, so that the process ends with it.
    alone: bool,
}

impl Runner<'_> {
    fn answer(&self, job: &Job) -> Result<Output, Failure> {
        let arguments = self.arguments;
        let destination = job.destination.as_ref().map_err(Failure::clone)?.as_ref();

        let start = Instant::now();
        let inputs = job.parts.iter().map(|part| part.read(&self.reading)).collect::<Result<Vec<_>, _>>()?;
        let mut timings = vec![("read", start.elapsed())];
        let blame = |error| match error {
            diag_solve::Error::Input { index, error } if index < job.parts.len() => job.parts[index].blame(&error),
            other => Failure::from(other),
        };
        let start = Instant::now();
        let problem = Problem::new(&inputs, self.solving.max_work).map_err(blame)?;
        timings.push(("expand", start.elapsed()));
        let mut background = Background::of(&inputs);
        drop(inputs);
        if self.solving.split || self.solving.explain || self.solving.method == Method::Center {
            crate::memory::expect_long_work();
        }

        background.command = background.rounding.and_then(|_| self.command(job));
        let answered = diag_solve::answer(&problem, arguments.task(), &self.solving).map_err(blame)?;
        let certificate = answered.certificate;
        background.explanation = answered.explanation;
        timings.extend(answered.timings);
        if let Some(destination) = destination {
            let start = Instant::now();
            destination.write(&certificate)?;
            timings.push(("write", start.elapsed()));
        }

        let frame = Frame {
            heading: &job.heading,
            expected: self.expected,
            timings: arguments.timings.then_some(&timings),
            stored: match destination {
                Some(destination) => Stored::Written { destination, check: self.check_flags(job, destination) },
                None if arguments.no_certificate => Stored::Unsaid,
                None => Stored::Nowhere,
            },
        };
        let output = frame.output(&certificate, background, &arguments.common, self.terminal)?;
        if self.alone {
            // Freeing millions of small strings takes as long as writing them did.
            std::mem::forget((problem, certificate));
        }
        Ok(output)
    }

    /// The command that reads the job's one input again, if that is a whole file or a short expression.
    fn command(&self, job: &Job) -> Option<String> {
        let [Part { source, line: None }] = job.parts[..] else { return None };
        let input = match source {
            Source::Expression(text) if text.len() <= 200 && !text.contains('\n') => {
                vec!["-e".to_owned(), text.clone()]
            }
            _ => vec![as_operand(&source.stored_at()?.to_string_lossy())],
        };
        let words = [input, self.arguments.reading.flags()].concat();
        Some(shell_command(["diag-certify"].into_iter().chain(words.iter().map(String::as_str))))
    }

    /// What follows the certificate in the `diag-verify` command that checks it against the input.
    fn check_flags(&self, job: &Job, destination: &Destination) -> Option<Vec<String>> {
        let Target::File(_) = destination.target else { return None };
        let files = job.parts.iter().map(|part| part.line.is_none().then(|| part.source.stored_at())?);
        let Some(files) = files.collect::<Option<Vec<_>>>() else { return Some(Vec::new()) };
        let forms = files.iter().flat_map(|file| ["--form".to_owned(), file.to_string_lossy().into_owned()]);
        Some(forms.chain(self.arguments.reading.flags()).collect())
    }
}
