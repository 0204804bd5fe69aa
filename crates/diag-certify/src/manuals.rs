//! Completions and man pages. Those of `diag-verify` are made here, so that it need not depend on clap.

use std::path::PathBuf;

use clap::{CommandFactory, Parser, ValueEnum};
use clap_complete::Shell;

use crate::args::{Expected, Invocation, Reading};

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Program {
    #[default]
    DiagCertify,
    DiagVerify,
}

/// Checks a certificate about sums of powers: that a form is one or is none, or how near it is to one.
#[derive(Parser)]
#[command(
    name = "diag-verify",
    version,
    after_help = "Exit codes: 0 verified, 1 rejected, 2 bad usage or input, 3 declined."
)]
struct Verifier {
    /// A certificate, in JSON or bincode; - is standard input
    #[arg(value_name = "CERT", required = true)]
    certificates: Vec<PathBuf>,
    /// Also check that the certificate is about the form in FILE; once for each form
    #[arg(long, value_name = "FILE")]
    form: Vec<PathBuf>,
    /// Exit with 1 if the verdict is another one
    #[arg(long, value_name = "VERDICT")]
    expect: Option<Expected>,
    /// Print one JSON object a line, for each certificate
    #[arg(long)]
    json: bool,
    /// Also run the checks on the plain engine, which is slow and has no limits
    #[arg(long)]
    plain: bool,
    /// The work limit, in multiplications of machine words, such as 1e12
    #[arg(long, value_name = "N")]
    max_work: Option<String>,
    #[command(flatten)]
    reading: Reading,
}

impl Program {
    fn command(self) -> clap::Command {
        match self {
            Program::DiagCertify => Invocation::command(),
            Program::DiagVerify => Verifier::command(),
        }
    }

    pub fn completions(self, shell: Shell) -> Vec<u8> {
        let (mut command, mut script) = (self.command(), Vec::new());
        let name = command.get_name().to_owned();
        clap_complete::generate(shell, &mut command, name, &mut script);
        script
    }

    /// The page of `diag-certify` also serves for `show`, whose options are among its own.
    pub fn man_page(self) -> Vec<u8> {
        let mut page = Vec::new();
        clap_mangen::Man::new(self.command()).render(&mut page).expect("writing to memory cannot fail");
        page
    }
}
