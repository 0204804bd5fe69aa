//! `diag-check` stays short, and has one function for each check of the format's page.

use std::collections::BTreeSet;
use std::path::Path;

fn source(folder: &Path) -> String {
    let read = |path: &Path| if path.is_dir() { source(path) } else { std::fs::read_to_string(path).unwrap() };
    folder.read_dir().unwrap().map(|file| read(&file.unwrap().path())).collect()
}

fn checker() -> String {
    source(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../diag-check/src"))
}

#[test]
fn the_minimal_verifier_is_short() {
    let lines = checker().lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with("//")).count();
    assert!(lines <= 2000, "{lines} lines");
}

#[test]
fn each_check_of_the_format_is_one_function() {
    let (mut documented, mut is_table_of_checks) = (BTreeSet::new(), false);
    for line in include_str!("../../../../docs/format.md").lines() {
        is_table_of_checks = line.starts_with('|') && (is_table_of_checks || line.contains("check |"));
        let start = if is_table_of_checks { "| `" } else { "Check `" };
        documented.extend(line.strip_prefix(start).and_then(|rest| rest.split('`').next()));
    }
    let source = checker();
    let run = BTreeSet::from_iter(source.split("proved.check(\"").skip(1).filter_map(|rest| rest.split('"').next()));
    assert_eq!(documented, run);
    for check in documented {
        let (_, below) = source.split_once(&format!("/// Check `{check}`")).unwrap();
        let function = below.split_once("fn ").unwrap().1.split(['(', '<']).next().unwrap();
        assert_eq!(function, check.replace('-', "_"));
    }
}
