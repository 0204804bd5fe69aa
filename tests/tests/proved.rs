//! The Rust verifier against the checker that is proved in Coq.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;

use diag_format::{Certificate, Document};
use diag_tests::choices::Choices;
use diag_tests::forge::mutate;
use diag_verify::Error;

const MUTANTS: u64 = 6000;

/// The checks whose conditions are the same in both. Of `form` and `field` the Rust asks more.
const SHARED: [&str; 7] = ["inverse", "blocks", "expansion", "pencil", "nilpotent", "split-inverse", "split-expansion"];

/// `DIAG_CERTIFICATES` names one more folder of certificates.
#[test]
#[ignore = "needs proofs/build"]
fn the_proved_checker_agrees() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let folders = [root.join("certificates"), root.join("crates/diag-verify/tests/fixtures")];
    let folders = folders.into_iter().chain(std::env::var_os("DIAG_CERTIFICATES").map(PathBuf::from));
    let mut files: Vec<_> =
        folders.flat_map(|folder| folder.read_dir().unwrap()).map(|file| file.unwrap().path()).collect();
    files.retain(|file| file.extension().is_some_and(|extension| extension == "json"));
    files.retain(|file| matches!(Document::decode(&std::fs::read(file).unwrap()).unwrap(), Document::V1(_)));
    files.sort();
    let honest: Vec<_> = files.iter().map(|file| Certificate::decode(&std::fs::read(file).unwrap()).unwrap()).collect();
    let small: Vec<_> = honest.iter().filter(|certificate| certificate.forms[0].terms.len() < 60).collect();

    let (scratch, mut all) = (tempfile::tempdir().unwrap(), honest.clone());
    for mut choices in (0..MUTANTS).map(Choices::from_seed) {
        let (original, donor) = (*choices.pick(&small), *choices.pick(&small));
        let mut mutant = original.clone();
        while mutant == *original && !choices.is_spent() {
            mutate(&mut mutant, donor, &mut choices);
        }
        files.push(scratch.path().join(format!("{}.json", files.len())));
        mutant.to_json(std::fs::File::create(files.last().unwrap()).unwrap()).unwrap();
        all.push(mutant);
    }
    let output = Command::new(root.join("proofs/check")).args(&files).output().unwrap();
    let lines: Vec<_> = std::str::from_utf8(&output.stdout).unwrap().lines().collect();
    assert_eq!(lines.len(), all.len(), "{}", String::from_utf8_lossy(&output.stderr));

    let mut outcomes = BTreeMap::<_, usize>::new();
    for (index, (certificate, line)) in all.iter().zip(lines).enumerate() {
        let proved = match line.split(": ").collect::<Vec<_>>()[1..] {
            ["rejected", check, ..] => check,
            [word, ..] => word,
            _ => panic!("{line}"),
        };
        let rust = match diag_verify::verify(certificate, &Default::default()) {
            Ok(_) => "accepted",
            Err(Error::Rejected { check, .. }) => check,
            Err(_) => "declined",
        };
        // The Rust looks at a value's shape only when a check reads it, and the proved checker before all checks.
        let agrees = match rust {
            "accepted" => proved == rust,
            _ => index >= honest.len() && (!SHARED.contains(&rust) || proved == rust || proved == "form"),
        };
        assert!(agrees, "the Rust says {rust} of {line}\n{}", serde_json::json!(certificate));
        *outcomes.entry((rust, proved)).or_default() += 1;
    }
    println!("{} certificates and {MUTANTS} mutants; count, Rust, proved:", honest.len());
    outcomes.iter().for_each(|((rust, proved), count)| println!("{count:6}  {rust:18} {proved}"));
    assert!(SHARED.iter().all(|&check| outcomes.contains_key(&(check, check))));
}
