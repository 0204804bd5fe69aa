//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum, ValueHint};
use clap_complete::Shell;
use diag_report::Language;
use diag_report::record::Verdict;
use diag_solve::{Ask, Task};
use diag_syntax::Setting;

use crate::failure::Failure;
use crate::manuals::Program;
use crate::source::Source;
use crate::terminal::shell_command;

/// The options that only the question of diagonalizability has.
const EXACT_ONLY: [&str; 5] = ["split", "together", "method", "explain", "matrices"];

const EXAMPLES: &str = "\
Examples:
  diag-certify -e 'x^3 + 6*x*y^2'               answer for one form
  diag-certify form.poly                        also write form.cert.json
  diag-certify form.poly --emit sympy           print the answer as code
  diag-certify --split -e 'x^2*y + (y + z)^3'   find the finest direct sum
  diag-certify --together f.poly g.poly         one change of variables for both
  diag-certify --rank -e 'x*y*z'                how many powers does it need?
  diag-certify t.npy --tolerance 1e-6           is it diagonalizable up to noise?
  diag-certify t.npy --nearest 1..8             how near are sums of 1 to 8 powers?
  diag-certify --lines forms.txt --json         one form, and one answer, a line
  diag-certify show form.cert.json --matrices   check and print a certificate

Exit codes:
  0  answered: yes, no, or bounds
  1  the verdict differs from --expect, or `show` rejects the certificate
  2  bad usage or input, or a file cannot be written
  3  past a stated limit";

/// Writes a homogeneous polynomial as a sum of powers of independent linear forms, or proves
/// that it is none and bounds how many powers it needs. For noisy data it finds the nearest sum, and proves how near any can be.
/// Each answer has a certificate, which diag-verify checks.
#[derive(Parser)]
#[command(
    name = "diag-certify",
    version,
    after_help = EXAMPLES,
    args_conflicts_with_subcommands = true,
    disable_help_subcommand = true
)]
pub struct Invocation {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub certify: Certify,
}

#[derive(Subcommand)]
pub enum Command {
    /// Check stored certificates and print them, or convert them
    Show(Show),
    /// Print the completion script for a shell
    Completions {
        shell: Shell,
        #[arg(value_enum, default_value_t)]
        program: Program,
    },
    /// Print the man page
    Man {
        #[arg(value_enum, default_value_t)]
        program: Program,
    },
}

#[derive(Args)]
#[command(group = ArgGroup::new("distance").conflicts_with_all(EXACT_ONLY))]
pub struct Certify {
    /// A file that holds a form or a symmetric tensor; - is standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,
    /// A form given on the command line
    #[arg(short, long = "expr", value_name = "EXPR", allow_hyphen_values = true)]
    expressions: Vec<String>,
    /// The files and expressions, in the order given.
    #[arg(skip)]
    pub sources: Vec<Source>,

    /// Read one form from each line
    #[arg(long, help_heading = "Input")]
    pub lines: bool,
    #[command(flatten)]
    pub reading: Reading,

    /// Find the nearest sum of at most R powers, or one for each R in A..B, with proved bounds on the distance
    #[arg(long, value_name = "R", value_parser = Ask::read_powers, allow_hyphen_values = true, group = "distance", conflicts_with = "rank", help_heading = "Question")]
    nearest: Option<Ask>,
    /// Ask whether it is within this relative distance of a diagonalizable form
    #[arg(long, value_name = "EPS", value_parser = Ask::read_tolerance, allow_hyphen_values = true, group = "distance", help_heading = "Question")]
    tolerance: Option<f64>,
    /// Ask how many powers it needs: exactly, or with --tolerance to come that near
    #[arg(long, conflicts_with_all = EXACT_ONLY, help_heading = "Question")]
    pub rank: bool,
    /// With --nearest or --tolerance, use only real powers
    #[arg(long, requires = "distance", help_heading = "Question")]
    real: bool,
    /// Also find the finest direct sum of forms in disjoint variables
    #[arg(long, help_heading = "Question")]
    pub split: bool,
    /// Ask whether one change of variables diagonalizes all the forms
    #[arg(long, help_heading = "Question")]
    pub together: bool,
    /// Exit with 1 if the verdict is another one (yes and no also work)
    #[arg(long, value_name = "VERDICT", help_heading = "Question")]
    expect: Option<Expected>,
    /// How to solve: center is the paper's algorithm [default: pencil, or center with --explain]
    #[arg(long, help_heading = "Question")]
    method: Option<Method>,
    /// Print the derivation, step by step
    #[arg(long, help_heading = "Question")]
    explain: bool,
    /// Print the time of each step
    #[arg(long, help_heading = "Question")]
    pub timings: bool,

    /// Write no certificate
    #[arg(long, conflicts_with_all = ["output", "bincode"], help_heading = "Certificate")]
    pub no_certificate: bool,
    #[command(flatten)]
    pub common: Common,
}

/// The options that `diag-verify --form` has too.
#[derive(Args)]
pub struct Reading {
    /// The variables, in order, separated by commas
    #[arg(long, value_name = "NAMES", help_heading = "Input")]
    vars: Option<String>,
    /// The system or format of the input, where that changes its meaning
    #[arg(long, value_name = "SYSTEM", value_parser = input_syntax(), ignore_case = true, help_heading = "Input")]
    syntax: Option<diag_syntax::Syntax>,
    /// Name a root of a polynomial, as in 'w: w^2+w+1'
    #[arg(long = "let", value_name = "NAME: POLYNOMIAL", help_heading = "Input")]
    named: Vec<String>,
    /// The array to read, in a file that holds several
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    array: Option<String>,
    /// Raise all terms to the top degree with a new variable
    #[arg(long, help_heading = "Input")]
    homogenize: bool,
    /// Accept a tensor that is not symmetric
    #[arg(long, help_heading = "Input")]
    symmetrize: bool,
}

#[derive(Args)]
pub struct Show {
    /// A certificate, in JSON or bincode; - is standard input
    #[arg(value_name = "CERT", required = true, value_hint = ValueHint::FilePath)]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub common: Common,
}

/// The options that `show` shares with a run that solves.
#[derive(Args)]
pub struct Common {
    /// Where the certificate goes: a file (.json, or .bin for bincode), a folder, or - for standard output
    #[arg(short, long, value_name = "CERT", value_hint = ValueHint::AnyPath, help_heading = "Certificate")]
    pub output: Option<PathBuf>,
    /// Write bincode where no file name says which encoding
    #[arg(long, help_heading = "Certificate")]
    pub bincode: bool,

    /// Print one JSON object a line, for each input
    #[arg(long, help_heading = "Report")]
    pub json: bool,
    /// Print the decomposition and P as code for another system
    #[arg(long, value_name = "SYSTEM", ignore_case = true, help_heading = "Report")]
    pub emit: Option<Emit>,
    /// Print a large answer in full
    #[arg(long, help_heading = "Report")]
    pub full: bool,
    /// Add P, the center basis and the idempotents as plain matrices, or the witness of a no
    #[arg(long, help_heading = "Report")]
    pub matrices: bool,

    /// The work limit, in multiplications of machine words, such as 1e12
    #[arg(long, value_name = "N", value_parser = work, default_value_t = diag_format::limits::WORK, help_heading = "Limits")]
    pub max_work: u64,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Expected {
    Diagonalizable,
    NotDiagonalizable,
    WithinTolerance,
    BeyondTolerance,
    Undecided,
    #[value(hide = true)]
    Yes,
    #[value(hide = true)]
    No,
}

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    Pencil,
    Center,
}

/// A system that `--emit` writes for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Emit {
    Latex,
    Sympy,
    Sage,
    Mathematica,
    #[value(alias = "m2")]
    Macaulay2,
    #[value(alias = "pari")]
    Gp,
}

impl From<Emit> for Language {
    fn from(emit: Emit) -> Language {
        match emit {
            Emit::Latex => Language::Latex,
            Emit::Sympy => Language::Sympy,
            Emit::Sage => Language::Sage,
            Emit::Mathematica => Language::Mathematica,
            Emit::Macaulay2 => Language::Macaulay2,
            Emit::Gp => Language::Gp,
        }
    }
}

/// How this command line writes an option that a library points to.
pub fn flag(setting: Setting, value: Option<&str>) -> String {
    let flag = match setting {
        Setting::Variables => "--vars".to_owned(),
        Setting::Named => "--let".to_owned(),
        _ => format!("--{}", setting.name()),
    };
    shell_command([flag.as_str()].into_iter().chain(value))
}

impl Invocation {
    /// Reads the command line. On bad usage, `--help` or `--version` it prints and exits.
    pub fn parse(words: impl IntoIterator<Item = OsString>) -> Invocation {
        let matches = Invocation::command().get_matches_from(words);
        let mut invocation = Invocation::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
        let certify = &mut invocation.certify;
        let positions = |id| matches.indices_of(id).into_iter().flatten();
        let files = certify.files.drain(..).map(Source::from_path);
        let expressions = certify.expressions.drain(..).map(Source::Expression);
        let mut sources: Vec<_> = positions("files").zip(files).collect();
        sources.extend(positions("expressions").zip(expressions));
        sources.sort_by_key(|&(position, _)| position);
        certify.sources = sources.into_iter().map(|(_, source)| source).collect();
        invocation
    }
}

impl Certify {
    pub fn task(&self) -> Task {
        Task::of(self.nearest, self.tolerance, self.rank)
    }

    /// The verdict of `--expect`, which must be one that the question can have.
    pub fn expected(&self) -> Result<Option<Verdict>, Failure> {
        let Some(expected) = self.expect else { return Ok(None) };
        let refuse = |cause| Err(Failure::bad(format!("--expect names a verdict that cannot come: {cause}")));
        Ok(Some(match (self.task().ask(), expected) {
            (None, _) if self.rank => return refuse("--nearest and --rank give bounds"),
            (None, Expected::Diagonalizable | Expected::Yes) => Verdict::Diagonalizable,
            (None, Expected::NotDiagonalizable | Expected::No) => Verdict::NotDiagonalizable,
            (None, _) => return refuse("it needs --tolerance"),
            (Some(Ask::Tolerance(_)), Expected::WithinTolerance | Expected::Yes) => Verdict::WithinTolerance,
            (Some(Ask::Tolerance(_)), Expected::BeyondTolerance | Expected::No) => Verdict::BeyondTolerance,
            (Some(Ask::Tolerance(_)), Expected::Undecided) => Verdict::Undecided,
            (Some(Ask::Tolerance(_)), _) => {
                return refuse("--tolerance gives within-tolerance, beyond-tolerance or undecided");
            }
            (Some(_), _) => return refuse("--nearest and --rank give bounds"),
        }))
    }

    pub fn solving(&self) -> diag_solve::Options {
        let mut options = diag_solve::Options::default();
        options.method = match (self.method, self.explain) {
            (Some(Method::Center), _) | (None, true) => diag_solve::Method::Center,
            (Some(Method::Pencil), _) | (None, false) => diag_solve::Method::Pencil,
        };
        options.split = self.split;
        options.explain = self.explain;
        options.real = self.real;
        options.max_work = self.common.max_work;
        options
    }
}

impl Common {
    pub fn reporting(&self) -> diag_report::Options {
        let mut options = diag_report::Options::default();
        (options.full, options.matrices, options.max_work) = (self.full, self.matrices, self.max_work);
        options.spelling = Some(flag);
        options
    }
}

impl Reading {
    pub fn options(&self) -> diag_syntax::Options {
        let mut options = diag_syntax::Options::default();
        options.syntax = self.syntax;
        options.variables = self.vars.clone().map(|names| vec![names]);
        options.array.clone_from(&self.array);
        options.named.clone_from(&self.named);
        options.homogenize = self.homogenize;
        options.symmetrize = self.symmetrize;
        options
    }

    /// The options with which `diag-verify --form` reads the input the same way.
    pub fn flags(&self) -> Vec<String> {
        let valued = (self.vars.iter().map(|names| ("--vars", names.clone())))
            .chain(self.syntax.map(|syntax| ("--syntax", syntax.to_string())))
            .chain(self.array.iter().map(|name| ("--array", name.clone())))
            .chain(self.named.iter().map(|named| ("--let", named.clone())));
        let mut flags: Vec<_> = valued.flat_map(|(flag, value)| [flag.to_owned(), value]).collect();
        flags.extend(self.homogenize.then(|| "--homogenize".to_owned()));
        flags.extend(self.symmetrize.then(|| "--symmetrize".to_owned()));
        flags
    }
}

fn input_syntax() -> impl TypedValueParser<Value = diag_syntax::Syntax> {
    PossibleValuesParser::new(diag_syntax::Syntax::NAMES.iter().copied())
        .try_map(|name| name.to_lowercase().parse::<diag_syntax::Syntax>())
}

fn work(text: &str) -> Result<u64, &'static str> {
    match (text.parse::<u64>(), text.parse::<f64>()) {
        (Ok(exact), _) => Ok(exact),
        // The cast saturates: a limit past 2⁶⁴ is no limit.
        (_, Ok(rough)) if rough >= 1.0 => Ok(rough as u64),
        _ => Err("give a positive number, such as 1e12"),
    }
}
