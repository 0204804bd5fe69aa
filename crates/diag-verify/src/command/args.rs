//! The command line.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use lexopt::prelude::{Long, Short, Value, ValueExt};

const HELP: &str = "\
Checks a certificate about sums of powers: that a form is one or is none, or how near it is to one.

Usage: diag-verify [OPTIONS] CERT...

CERT is a certificate in JSON or bincode; - is standard input.

Options:
      --form FILE        Also check that the certificate is about the form in FILE.
                         Give it once for each form that is taken together
      --expect VERDICT   Exit with 1 unless the verdict is this one: diagonalizable (yes), not-diagonalizable (no),
                         within-tolerance, beyond-tolerance or undecided
      --json             Print one JSON object a line, for each certificate
      --plain            Also run the checks on the plain engine, which is slow and has no limits
      --max-work N       The work limit, in multiplications of machine words, such as 1e12
  -h, --help             Print this help
  -V, --version          Print the version

How --form is read, as in diag-certify:
      --vars NAMES       The variables, separated by commas
      --syntax SYSTEM    The system or format of the input, where that changes its meaning
      --let 'NAME: P'    Name a root of a polynomial, as in 'w: w^2+w+1'
      --array NAME       The array to read, in a file that holds several
      --homogenize       Raise all terms to the top degree with a new variable
      --symmetrize       Accept a tensor that is not symmetric

Examples:
  diag-verify form.cert.json                    check a certificate, and print what it is about
  diag-verify form.cert.json --form form.poly   also check that it is about this form
  diag-verify --json *.cert.json                check many

Exit codes:
  0  verified: yes, no, or bounds
  1  rejected: malformed, a check fails, another form, or the verdict differs from --expect
  2  bad usage, an unreadable file, or bad --form input
  3  declined: past a stated limit, or a newer format version
";

pub enum Request {
    Verify(Box<Arguments>),
    Print(&'static str),
}

#[derive(Default)]
pub struct Arguments {
    pub certificates: Vec<PathBuf>,
    pub forms: Vec<PathBuf>,
    pub json: bool,
    pub expect: Option<&'static str>,
    pub reading: diag_syntax::Options,
    pub limits: crate::Options,
}

pub fn parse(words: impl IntoIterator<Item = OsString>) -> Result<Request, lexopt::Error> {
    let (mut parser, mut arguments) = (lexopt::Parser::from_iter(words), Arguments::default());
    let mut reading = diag_syntax::Options::default();
    while let Some(argument) = parser.next()? {
        match argument {
            Value(path) => arguments.certificates.push(path.into()),
            Long("form") => arguments.forms.push(parser.value()?.into()),
            Long("plain") => arguments.limits.plain = true,
            Long("json") => arguments.json = true,
            Long("expect") if arguments.expect.is_none() => {
                arguments.expect = Some(parser.value()?.parse_with(verdict)?)
            }
            Long("expect") => return Err("--expect can be given only once".into()),
            Long("max-work") => arguments.limits.max_work = parser.value()?.parse_with(work)?,
            Long("vars") => reading.variables = Some(vec![parser.value()?.string()?]),
            Long("array") => reading.array = Some(parser.value()?.string()?),
            Long("syntax") => reading.syntax = Some(parser.value()?.parse()?),
            Long("let") => reading.named.push(parser.value()?.string()?),
            Long("homogenize") => reading.homogenize = true,
            Long("symmetrize") => reading.symmetrize = true,
            Short('h') | Long("help") => return Ok(Request::Print(HELP)),
            Short('V') | Long("version") => {
                return Ok(Request::Print(concat!("diag-verify ", env!("CARGO_PKG_VERSION"), "\n")));
            }
            _ => return Err(argument.unexpected()),
        }
    }
    if arguments.certificates.is_empty() {
        return Err("no certificate given".into());
    }
    if arguments.certificates.iter().chain(&arguments.forms).filter(|path| *path == Path::new("-")).count() > 1 {
        return Err("standard input can be read only once".into());
    }
    Ok(Request::Verify(Box::new(Arguments { reading, ..arguments })))
}

/// `yes` is never a tolerance, which the certificate chooses.
fn verdict(text: &str) -> Result<&'static str, String> {
    const VERDICTS: [&str; 5] =
        ["diagonalizable", "not-diagonalizable", "within-tolerance", "beyond-tolerance", "undecided"];
    let named = VERDICTS.into_iter().zip(["yes", "no"]).chain(VERDICTS.map(|verdict| (verdict, verdict)));
    let found = named.into_iter().find(|(_, name)| *name == text);
    found.map(|(verdict, _)| verdict).ok_or_else(|| format!("the verdicts are {}", VERDICTS.join(", ")))
}

/// Reads `5000`, `1e12` or `2.5e11`. A limit past 2⁶⁴ is no limit.
fn work(text: &str) -> Result<u64, &'static str> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let shift = exponent.parse::<u32>().ok().and_then(|e| e.checked_sub(u32::try_from(fraction.len()).ok()?));
    let value = [whole, fraction].concat().parse::<u64>().ok().zip(shift);
    value
        .map(|(digits, shift)| digits.saturating_mul(10u64.saturating_pow(shift)))
        .ok_or("give a positive number, such as 1e12")
}
