//! The fuzz targets. Each panics on a fault. `cargo test` runs them on their seeds and on every input that once failed.

use diag_format::{Certificate, Document, Generator};
use diag_syntax::{Input, Op, Options, Syntax};
use diag_verify::{Error, Proved, Verified};

use crate::choices::Choices;
use crate::forge::mutate;
use crate::known::{KNOWN, properties, solve};
use crate::respell::Respelled;
use crate::{bounded, ranked};

/// Low, so that a run spends its time on many inputs.
pub(crate) const WORK: u64 = 30_000_000;

pub type Target = fn(&[u8]);

pub const ALL: [(&str, Target); 7] = [
    ("text", text),
    ("tensor", tensor),
    ("json", json),
    ("bincode", bincode),
    ("verifier", verifier),
    ("solver", solver),
    ("soundness", soundness),
];

pub(crate) fn limits(max_work: u64) -> diag_verify::Options {
    let mut options = diag_verify::Options::default();
    options.max_work = max_work;
    options
}

/// Verifies a certificate from anywhere. Unless it is too large for the plain engine, both engines must agree on it.
pub(crate) fn prove_twice(certificate: &Document) -> Result<Proved, Error> {
    let (mut options, subject) = (limits(WORK), certificate.subject());
    let degree = subject.forms.iter().map(|form| form.degree as usize).max().unwrap_or(0);
    options.plain = subject.variables.len() + degree <= 12;
    let outcome = diag_verify::verify_document(certificate, None, &options);
    assert!(!matches!(outcome, Err(Error::Rejected { check: "engines", .. })), "{outcome:?}");
    outcome
}

fn verify_twice(certificate: &Certificate) -> Result<Verified, Error> {
    let Proved::Verdict(verified) = prove_twice(&Document::V1(certificate.clone()))? else { panic!("no verdict") };
    Ok(*verified)
}

fn assert_printable(text: &str) {
    assert!(!text.contains(char::is_control), "{text:?}");
}

/// What is read must be a well-formed program, and a refusal must be safe to print.
fn read(bytes: &[u8], options: &Options) -> Option<Input> {
    let read = diag_syntax::read(bytes, None, options).inspect_err(|error| {
        assert_printable(&error.to_string());
        error.place().inspect(|place| assert_printable(&place.excerpt[place.span.clone()]));
    });
    let (input, mut depth) = (read.ok()?, 0usize);
    for op in input.program().ops() {
        let operands = match op {
            Op::Term { digits, powers, .. } => {
                assert!(!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()));
                assert!(powers.is_sorted_by(|a, b| a.0 < b.0));
                assert!(
                    powers
                        .iter()
                        .all(|&(variable, exponent)| (variable as usize) < input.variables().len() && exponent > 0)
                );
                0
            }
            Op::Decimal { .. } | Op::ImaginaryUnit | Op::Named(_) => 0,
            Op::Negate => 1,
            Op::Sum(count) => count,
            Op::Multiply | Op::Divide(_) | Op::Power(_) | Op::RealRoot(_) => 2,
        };
        depth = depth.checked_sub(operands).expect("a step lacks an operand") + 1;
    }
    assert_eq!(depth, 1);
    assert!(input.variables().iter().all(|name| diag_syntax::is_name(name)));
    Some(input)
}

/// The text reader, with no options and with some. The sum of the bytes picks the syntax and the other options.
pub fn text(bytes: &[u8]) {
    let pick = bytes.iter().map(|&byte| usize::from(byte)).sum::<usize>();
    let mut options = Options::default();
    let plain = read(bytes, &options);
    // A tab before each sign keeps the terms from the fast path, and must change nothing.
    if let Ok(text) = std::str::from_utf8(bytes)
        && let Some((fast, slow)) =
            plain.zip(read(text.replace(" + ", " \t+ ").replace(" - ", " \t- ").as_bytes(), &options))
    {
        let steps = |input: &Input| {
            Vec::from_iter(input.program().ops().map(|op| match op {
                Op::Divide(_) | Op::Power(_) | Op::RealRoot(_) => String::new(),
                _ => format!("{op:?}"),
            }))
        };
        assert_eq!((fast.variables(), steps(&fast)), (slow.variables(), steps(&slow)));
    }
    options.syntax = Syntax::NAMES.get(pick % 19).and_then(|name| name.parse().ok());
    options.homogenize = pick.is_multiple_of(5);
    options.variables = pick.is_multiple_of(4).then(|| ["x", "y", "xy", "x_1"].map(str::to_owned).into());
    options.named.extend(pick.is_multiple_of(3).then(|| "w: w^2+w+1".to_owned()));
    read(bytes, &options);
    drop(diag_syntax::lines(bytes));
}

/// The tensor readers. A symmetric tensor must give the same form with `--symmetrize`.
pub fn tensor(bytes: &[u8]) {
    for syntax in [None, Some(Syntax::Json), Some(Syntax::Tns), Some(Syntax::Dense), Some(Syntax::Coo)] {
        let [strict, lenient] = [false, true].map(|symmetrize| {
            let mut options = Options::default();
            (options.syntax, options.symmetrize) = (syntax, symmetrize);
            read(bytes, &options)
        });
        // Without a syntax, `--symmetrize` can make a second reading of a table fit.
        if let Some(strict) =
            strict.filter(|input| input.variables().len() < 100 && (syntax.is_some() || lenient.is_some()))
        {
            let form = |input| diag_solve::Problem::new(&[input], WORK).ok().map(|problem| problem.to_string());
            let (strict, lenient) = (form(strict), form(lenient.expect("--symmetrize refuses a symmetric tensor")));
            assert!(strict.is_none() || lenient.is_none() || strict == lenient);
        }
    }
}

/// What decodes must come back from both encodings.
fn decode(bytes: &[u8]) -> Option<Document> {
    let certificate = Document::decode(bytes).inspect_err(|error| assert_printable(&error.to_string())).ok()?;
    let (mut json, mut binary) = (Vec::new(), Vec::new());
    certificate.to_json(&mut json).and_then(|()| certificate.to_bincode(&mut binary)).unwrap();
    assert!([&json, &binary].iter().all(|encoded| Document::decode(encoded).as_ref() == Ok(&certificate)));
    assert!(bytes[0] != binary[0] || bytes == binary);
    Some(certificate)
}

pub fn json(bytes: &[u8]) {
    decode(bytes);
}

pub fn bincode(bytes: &[u8]) {
    const HEADER: &[u8] = b"\x89DIAG\r\n\x1a";
    decode(&[HEADER, bytes.strip_prefix(HEADER).unwrap_or(bytes)].concat());
}

/// The verifier on raw bytes.
pub fn verifier(bytes: &[u8]) {
    let Ok(certificate) = Document::decode(bytes) else { return };
    match (prove_twice(&certificate), &certificate) {
        (Ok(Proved::Verdict(verified)), Document::V1(certificate)) => ask_the_solver(certificate, &verified),
        (Ok(Proved::Bounds(bounds)), _) => bounded::ask_the_solver(&bounds),
        (outcome, _) => assert_printable(&outcome.unwrap_err().to_string()),
    }
}

/// Solves the forms as the verifier prints them, and compares the claims.
fn ask_the_solver(certificate: &Certificate, verified: &Verified) {
    let mut options = Options::default();
    (options.syntax, options.variables) = (Some(Syntax::Plain), Some(verified.variables.clone()));
    options.named = verified.named.iter().map(|(name, polynomial)| format!("{name}: {polynomial}")).collect();
    let inputs = verified
        .forms
        .iter()
        .map(|form| diag_syntax::read(form.as_bytes(), None, &options))
        .collect::<Result<Vec<_>, _>>();
    // A form that was cut short, or a ring that is no field, leaves nothing to ask.
    let Some(honest) = inputs.ok().and_then(|inputs| solve(&inputs, certificate.split.is_some(), WORK).ok()) else {
        return;
    };
    let Ok(truth) = diag_verify::verify(&honest, &limits(100 * WORK)) else { return };
    let answer = |found: &Verified| (found.essential_variables, found.center_dimension, found.summands_over_c.clone());
    assert_eq!(answer(verified), answer(&truth), "{verified:?}");
    let is_root = |generator: &Generator| matches!(generator, Generator::Root { .. });
    let has_same_field = certificate.field == honest.field && honest.field.iter().all(is_root);
    for (claim, truth) in properties(verified).into_iter().zip(properties(&truth)).skip(usize::from(!has_same_field)) {
        assert!(claim.zip(truth).is_none_or(|(claim, truth)| claim == truth), "{verified:?}");
    }
}

/// The solver, whose every certificate must verify against its input. A `;` separates forms that are taken together.
pub fn solver(bytes: &[u8]) {
    let mut reading = Options::default();
    reading.named.extend(bytes.contains(&b'w').then(|| "w: w^2+w+1".to_owned()));
    reading.homogenize = !bytes.contains(&b'h');
    let Some(inputs) = bytes.split(|&byte| byte == b';').map(|form| read(form, &reading)).collect::<Option<Vec<_>>>()
    else {
        return;
    };
    let Ok(problem) = diag_solve::Problem::new(&inputs, WORK) else { return };
    bounded::solve_and_verify(&problem, &inputs, bytes.len());
    let mut verdicts = Vec::new();
    for (method, split) in
        [(diag_solve::Method::Pencil, false), (diag_solve::Method::Center, false), (diag_solve::Method::Pencil, true)]
    {
        let mut options = diag_solve::Options::default();
        (options.method, options.split, options.max_work) = (method, split, WORK);
        let certificate = match diag_solve::certify(&problem, &options) {
            Ok(outcome) => outcome.certificate,
            Err(diag_solve::Error::Limit(_) | diag_solve::Error::Input { .. }) => continue,
            Err(error) => panic!("{error}"),
        };
        match diag_verify::verify_about(&certificate, &inputs, &limits(10 * WORK)) {
            Ok(verified) => {
                assert!(matches!(verify_twice(&certificate), Ok(_) | Err(Error::Declined(_))));
                verdicts.push((verified.essential_variables, properties(&verified)));
            }
            Err(Error::Declined(_)) => {}
            Err(error) => panic!("{error}"),
        }
    }
    assert!(verdicts.windows(2).all(|pair| pair[0] == pair[1]), "{verdicts:?}");
}

/// A changed certificate may still be valid, so it is judged by its claims. So is a certificate with other inputs.
pub fn soundness(bytes: &[u8]) {
    let choices = &mut Choices::from_bytes(bytes);
    if bytes.len() % 4 == 3 {
        judge_other_inputs(choices);
    } else if bytes.len() % 4 == 2 {
        bounded::judge_a_mutant(choices, 6);
    } else if bytes.len() % 4 == 1 {
        ranked::judge_a_mutant(choices, 6);
    } else {
        judge_a_mutant(choices, 6);
    }
}

/// Holds an honest certificate against `--form` files that nearly spell its forms, under any options. Returns whether
/// it is accepted, and then the solver must read the files as the same forms.
pub fn judge_other_inputs(choices: &mut Choices) -> bool {
    let case = Respelled::new(choices);
    let Some(inputs) = case.texts.iter().map(|text| read(text.as_bytes(), &case.options)).collect::<Option<Vec<_>>>()
    else {
        return false;
    };
    let Ok(verified) = diag_verify::verify_about(&case.certificate, &inputs, &limits(WORK)) else { return false };
    let honest =
        solve(&inputs, false, 10 * WORK).unwrap_or_else(|error| panic!("the solver refuses {:?}: {error}", case.texts));
    let truth = diag_verify::verify(&honest, &limits(10 * WORK)).unwrap();
    let answer = |found: &Verified| (found.essential_variables, found.degrees.clone());
    assert_eq!(answer(&verified), answer(&truth), "{:?}", case.texts);
    // Both certificates are about the same polynomials, as each one's own text spells them.
    let mut plain = Options::default();
    plain.syntax = Some(Syntax::Plain);
    plain.variables = Some(truth.variables.clone());
    plain.named = truth.named.iter().map(|(name, polynomial)| format!("{name}: {polynomial}")).collect();
    let spelled: Vec<_> =
        truth.forms.iter().map(|form| diag_syntax::read(form.as_bytes(), None, &plain).unwrap()).collect();
    diag_verify::verify_about(&case.certificate, &spelled, &limits(WORK))
        .unwrap_or_else(|error| panic!("{:?}: {error}", case.texts));
    true
}

/// Makes up to `most` changes to the certificate of a known form. Returns whether it is still accepted for that form.
pub fn judge_a_mutant(choices: &mut Choices, most: usize) -> bool {
    let (known, donor) = (choices.pick(&KNOWN), choices.pick(&KNOWN));
    let mut mutant = known.certificate.clone();
    for _ in 0..most {
        mutate(&mut mutant, &donor.certificate, choices);
        if choices.is_spent() {
            break;
        }
    }
    let Ok(verified) = verify_twice(&mutant) else { return false };
    let about_known = diag_verify::verify_about(&mutant, &known.inputs, &limits(WORK));
    match &about_known {
        Ok(verified) => known.judge(verified),
        Err(_) => ask_the_solver(&mutant, &verified),
    }
    about_known.is_ok()
}
