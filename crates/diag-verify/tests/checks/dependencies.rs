//! The verifier must not share the solver's arithmetic, even through another crate.

use std::collections::BTreeSet;
use std::process::Command;

#[test]
fn the_dependency_tree_holds_neither_the_solver_nor_malachite() {
    let arguments = "tree --offline --package diag-verify --edges normal,build --prefix none --format {p}";
    let output = Command::new(env!("CARGO")).args(arguments.split(' ')).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let tree = String::from_utf8(output.stdout).unwrap();
    let crates: BTreeSet<_> = tree.lines().filter_map(|line| line.split(' ').next()).collect();
    assert!(crates.contains("num-bigint"));
    assert!(
        crates.iter().all(|name| !name.starts_with("malachite") && !["diag-solve", "diag-certify"].contains(name)),
        "{crates:?}"
    );
}
