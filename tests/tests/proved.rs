//! The Rust verifier against the checker that is proved in Coq.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;

use diag_format::Document;
use diag_tests::choices::Choices;
use diag_tests::{bounded, forge};
use diag_verify::Error;
use diag_verify::statement::{Forms, Statement};
use serde_json::{Map, Value, json};

const MUTANTS: u64 = 9000;

/// Keys that claim nothing.
const LABELS: [&str; 9] =
    ["file", "verified", "left_out", "variables", "base_field", "named_numbers", "checks", "engines", "notes"];

/// Both must reject some mutant at each of these, so that agreement is not for want of trying.
const CHECKS: &str = "form field inverse blocks center idempotents expansion properties pencil nilpotent \
    split-inverse split-expansion split-center split-idempotents split-complete split-summands \
    at-most flattening at-least question sum minor no kernel bounds";

type Keys = Map<String, Value>;

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

/// `DIAG_CERTIFICATES` names one more folder.
fn honest_files() -> Vec<PathBuf> {
    let folders = [root().join("certificates"), root().join("crates/diag-verify/tests/fixtures")];
    let folders = folders.into_iter().chain(std::env::var_os("DIAG_CERTIFICATES").map(PathBuf::from));
    let mut files: Vec<_> =
        folders.flat_map(|folder| folder.read_dir().unwrap()).map(|file| file.unwrap().path()).collect();
    files.retain(|file| file.extension().is_some_and(|extension| extension == "json"));
    files.sort();
    files
}

fn text(document: &Document) -> String {
    let mut bytes = Vec::new();
    document.to_json(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// One change to a small certificate of either version.
fn mutants(honest: &[Document]) -> Vec<Document> {
    let (mut verdicts, mut bounds) = (Vec::new(), Vec::new());
    for document in honest.iter().filter(|document| text(document).len() < 10_000) {
        match document {
            Document::V1(certificate) => verdicts.push(certificate),
            Document::V2(certificate) => bounds.push(certificate),
            _ => panic!("a format version without mutants"),
        }
    }
    let mutant = |seed: u64| {
        let choices = &mut Choices::from_seed(seed);
        if seed.is_multiple_of(3) {
            let (original, donor) = (*choices.pick(&bounds), *choices.pick(&bounds));
            return Document::V2(bounded::mutant(original, donor, choices, 1));
        }
        let (original, donor) = (*choices.pick(&verdicts), *choices.pick(&verdicts));
        let mut mutant = original.clone();
        while mutant == *original && !choices.is_spent() {
            forge::mutate(&mut mutant, donor, choices);
        }
        Document::V1(mutant)
    };
    (0..MUTANTS).map(mutant).collect()
}

fn proved_reports(files: &[PathBuf]) -> Vec<Keys> {
    let output = Command::new(root().join("proofs/check")).arg("--json").args(files).output().unwrap();
    let lines = std::str::from_utf8(&output.stdout).unwrap().lines();
    let reports: Vec<_> = lines.map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(reports.len(), files.len(), "{}", String::from_utf8_lossy(&output.stderr));
    reports
}

fn lists(report: &Keys, key: &str, name: &str) -> bool {
    report[key].as_array().unwrap().contains(&name.into())
}

/// Each claim of one is a claim of the other, but for those that the proved checker says it left out.
fn same_claims(rust: &Keys, proved: &Keys) -> bool {
    let is_claim = |(key, value): &(&String, &Value)| !LABELS.contains(&key.as_str()) && !value.is_null();
    let in_proved = |(key, value): (&String, &Value)| {
        let is_open = rust["verdict"] == "undecided" && ["verdict", "tolerance"].contains(&key.as_str());
        proved.get(key) == Some(value) || lists(proved, "left_out", key) || is_open
    };
    let in_rust = |(key, value): (&String, &Value)| rust.get(key).map_or(lists(rust, "checks", key), |it| it == value);
    rust.iter().filter(is_claim).all(in_proved) && proved.iter().filter(is_claim).all(in_rust)
}

#[test]
#[ignore = "needs proofs/build"]
fn the_proved_checker_agrees() {
    let mut files = honest_files();
    let mut all: Vec<_> = files.iter().map(|file| Document::decode(&std::fs::read(file).unwrap()).unwrap()).collect();
    let (honest, scratch) = (all.len(), tempfile::tempdir().unwrap());
    for mutant in mutants(&all) {
        files.push(scratch.path().join(format!("{}.json", files.len())));
        std::fs::write(files.last().unwrap(), text(&mutant)).unwrap();
        all.push(mutant);
    }

    let (mut outcomes, mut disagreements) = (BTreeMap::<_, usize>::new(), Vec::new());
    for (index, (document, report)) in all.iter().zip(proved_reports(&files)).enumerate() {
        let proved = match (report.get("check"), report.get("left_out")) {
            (Some(check), _) => check.as_str().unwrap(),
            (_, Some(left_out)) if *left_out == json!([]) => "accepted",
            (_, Some(_)) => "accepted in part",
            _ => "declined",
        };
        let (rust, agrees) = match Statement::of(document, &Forms::default(), &Default::default(), |_, _| String::new())
        {
            Ok(statement) => {
                let keys = serde_json::from_str(&statement.json()).unwrap();
                ("accepted", report["verified"] == true && same_claims(&keys, &report))
            }
            Err(Error::Rejected { check, .. }) => (check, index >= honest && proved != "accepted"),
            Err(_) => ("declined", index >= honest),
        };
        if !agrees {
            disagreements.push(format!("the Rust says {rust} of {}\n{}", json!(report), text(document)));
        }
        *outcomes.entry((index >= honest, rust, proved.to_owned())).or_default() += 1;
    }
    println!("{honest} certificates and {MUTANTS} mutants; count, Rust, proved:");
    for ((is_mutant, rust, proved), count) in &outcomes {
        println!("{count:6} {:8} {rust:18} {proved}", if *is_mutant { "mutants" } else { "honest" });
    }
    assert!(disagreements.is_empty(), "{}", disagreements.join("\n\n"));
    for check in CHECKS.split_whitespace() {
        assert!(outcomes.contains_key(&(true, check, check.to_owned())), "no mutant fails {check} in both");
    }
}
