//! The `--json` report: one object on one line.

use std::io::{self, Write};
use std::time::Instant;

use diag_format::{Answer, Decomposition, Matrix, Split, Witness};
use diag_solve::Power;
use serde_json::{Value, json};

use super::{Centers, Heading, Report, essential_variables, properties, summands_over_c};
use crate::args::Common;
use crate::failure::Failure;
use crate::render::{Basis, Expr, Notation, Vocabulary};
use crate::terminal::is_hidden;

/// An object whose keys keep their order.
pub struct Line {
    /// The object so far, without its closing brace.
    head: String,
    /// `approximate_terms`, and the number of variables. It has n² entries even for a sparse answer,
    /// so it is spelled out only as it is printed.
    terms: Option<(Vec<Power>, usize)>,
}

impl Line {
    fn new(heading: &Heading) -> Line {
        let mut line = Line { head: String::new(), terms: None };
        line.set("file", heading.file.as_str());
        if let Some(number) = heading.line {
            line.set("line", number);
        }
        line
    }

    pub fn failure(heading: &Heading, failure: &Failure) -> Line {
        let mut line = Line::new(heading);
        line.set("error", failure.sentence());
        line.set("exit_code", failure.status as u8);
        line
    }

    fn set(&mut self, key: &str, value: impl Into<Value>) {
        let text = value.into().to_string();
        self.head.extend([if self.head.is_empty() { "{\"" } else { ",\"" }, key, "\":"]);
        if text.bytes().all(|byte| byte < 0x7f) {
            return self.head.push_str(&text);
        }
        // JSON needs only the C0 controls escaped, but a terminal obeys others too.
        for c in text.chars() {
            if is_hidden(c) {
                self.head.extend(c.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")));
            } else {
                self.head.push(c);
            }
        }
    }

    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(self.head.as_bytes())?;
        if let Some((terms, variables)) = &self.terms {
            out.write_all(b",\"approximate_terms\":[")?;
            write_terms(terms, *variables, out)?;
            out.write_all(b"]")?;
        }
        out.write_all(b"}\n")
    }
}

/// `serde_json` writes a float that is not finite as `null`.
fn write_terms(terms: &[Power], variables: usize, out: &mut dyn Write) -> io::Result<()> {
    const ZERO: &[u8] = b"[0.0,0.0],";
    let zeros = ZERO.repeat(variables);
    let mut text = Vec::new();
    for (index, term) in terms.iter().enumerate() {
        text.clear();
        text.extend(if index == 0 { &b"{"[..] } else { b",{" });
        text.extend(b"\"coefficient\":");
        serde_json::to_writer(&mut text, &term.coefficients[0])?;
        if term.coefficients.len() > 1 {
            text.extend(b",\"coefficients\":");
            serde_json::to_writer(&mut text, &term.coefficients)?;
        }
        text.extend(b",\"form\":[");
        let mut next = 0;
        for (variable, value) in &term.form {
            text.extend(&zeros[..(variable - next) * ZERO.len()]);
            serde_json::to_writer(&mut text, value)?;
            text.push(b',');
            next = variable + 1;
        }
        text.extend(&zeros[next * ZERO.len()..]);
        text.pop_if(|last| *last == b',');
        text.extend(b"]}");
        out.write_all(&text)?;
    }
    Ok(())
}

pub fn line(
    report: &Report,
    options: &Common,
    centers: Option<&Centers>,
    code: Option<String>,
    start: Instant,
) -> Line {
    let certificate = report.certificate;
    let vocabulary = Vocabulary::new(certificate, Notation::PLAIN);
    let degrees: Vec<_> = certificate.forms.iter().map(|form| form.degree).collect();
    let mut notes = report.notes.to_vec();
    let mut line = Line::new(report.heading);
    line.set("verdict", if report.yes().is_some() { "diagonalizable" } else { "not-diagonalizable" });
    line.set("degree", degrees.iter().max().copied());
    if degrees.len() > 1 {
        line.set("degrees", degrees);
    }
    line.set("variables", certificate.variables.as_slice());
    line.set("base_field", vocabulary.base_field());
    let named = vocabulary.named_numbers(|_| vocabulary.in_full());
    line.set(
        "named_numbers",
        Value::from_iter(named.iter().map(|(name, polynomial)| (name.to_string(), polynomial.to_string()))),
    );
    match &certificate.answer {
        Answer::Diagonalizable(answer) => {
            yes(&mut line, &vocabulary, answer);
            notes.extend(approximations(&mut line, &vocabulary, options.max_work).err());
        }
        Answer::NotDiagonalizable(witness) => {
            line.set("witness", if matches!(**witness, Witness::Pencil(_)) { "pencil" } else { "nilpotent" });
            notes.extend(report.has_decimals.then(|| super::text::DECIMALS.to_owned()));
        }
    }
    if let Some(split) = &certificate.split {
        direct_sum(&mut line, &vocabulary, split);
    }
    if options.matrices {
        matrices(&mut line, &vocabulary, centers);
    }
    line.set("notes", notes);
    line.set("certificate", report.destination().map(|destination| destination.path.to_string_lossy()));
    if let Some(code) = code {
        line.set("emit", code);
    }
    if let Some(explanation) = report.explanation {
        line.set("explanation", explanation);
    }
    if let Some(steps) = report.seconds(start) {
        let steps = steps.iter().map(|(step, seconds)| json!({"step": step, "seconds": seconds}));
        line.set("timings", Value::from_iter(steps));
    }
    line
}

fn yes(line: &mut Line, vocabulary: &Vocabulary, answer: &Decomposition) {
    line.set("essential_variables", essential_variables(answer));
    let claims = properties::claims(vocabulary.certificate, answer);
    for claim in &claims {
        line.set(claim.key, claim.value.ok());
    }
    let reasons: Vec<_> = claims.iter().filter_map(|claim| Some((claim.key, claim.value.err()?))).collect();
    if !reasons.is_empty() {
        line.set("undecided", Value::from_iter(reasons));
    }

    let (printer, sum) = (vocabulary.in_full(), |terms: Vec<Expr>| vocabulary.notation.sum(terms).to_string());
    let forms = 0..vocabulary.certificate.forms.len();
    let sums: Vec<_> = forms.map(|form| sum(printer.powers(answer, form, Basis::Given))).collect();
    line.set("decomposition", sums.join("; "));
    if sums.len() > 1 {
        line.set("decompositions", sums);
    }
    if let Some(terms) = printer.unit_powers(answer) {
        line.set("unit_decomposition", sum(terms));
    }
}

/// The exact answer stands even where floats fail it, so the error is only a note.
fn approximations(line: &mut Line, vocabulary: &Vocabulary, max_work: u64) -> Result<(), String> {
    let approximation = diag_solve::Budget::new(max_work).approximate(vocabulary.certificate).map_err(|error| {
        line.set("approximate_terms", Value::Null);
        format!("there are no approximate terms: {error}")
    })?;
    if !vocabulary.generators.is_empty() {
        let values = vocabulary.generators.iter().zip(&approximation.generators);
        line.set(
            "approximate_generators",
            Value::from_iter(values.map(|(name, value)| (name.to_string(), json!(value)))),
        );
    }
    line.terms = Some((approximation.blocks.into_iter().flatten().collect(), vocabulary.variables.len()));
    Ok(())
}

fn direct_sum(line: &mut Line, vocabulary: &Vocabulary, split: &Split) {
    line.set("center_dimension", split.center_basis.len());
    line.set("summands_over_c", summands_over_c(split));
    let (printer, z) = (vocabulary.in_full(), vocabulary.fresh(&["z", "y", "u"]));
    let mut next = 0;
    let pieces = split.pieces.iter().map(|piece| {
        let rows = next..next + piece.size as usize;
        next = rows.end;
        let name = |index| vocabulary.member(&z, rows.start + index);
        let linear = |row| printer.linear_in_x(&Expr::one(), row).to_string();
        json!({
            "variables": Value::from_iter((0..rows.len()).map(|index| name(index).to_string())),
            "linear_forms": Value::from_iter(split.p[rows.clone()].iter().map(linear)),
            "forms": Value::from_iter(piece.terms.iter().map(|terms| printer.form(terms, name).to_string())),
            "summands": piece.polynomial.len() - 1,
        })
    });
    line.set("pieces", Value::from_iter(pieces));
}

fn matrices(line: &mut Line, vocabulary: &Vocabulary, centers: Option<&Centers>) {
    let table = |matrix: &Matrix| Value::from(vocabulary.in_full().table(matrix));
    if let Some((p, p_inverse)) = super::matrices::change_of_variables(vocabulary.certificate) {
        line.set("p", table(p));
        line.set("p_inverse", table(p_inverse));
    }
    if let Some(centers) = centers {
        line.set("center_basis", Value::from_iter(centers.basis.iter().map(table)));
        line.set("idempotents", Value::from_iter(centers.idempotents.iter().map(table)));
    }
}
