//! The verifier must not share the solver's arithmetic, even through another crate.

use std::collections::BTreeSet;
use std::process::Command;

fn dependencies(package: &str) -> BTreeSet<String> {
    let arguments = format!("tree --offline --package {package} --edges normal,build --prefix none --format {{p}}");
    let output = Command::new(env!("CARGO")).args(arguments.split(' ')).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap().lines().filter_map(|line| Some(line.split(' ').next()?.into())).collect()
}

#[test]
fn the_dependency_tree_holds_neither_the_solver_nor_malachite() {
    for (package, ours) in
        [("diag-check", "diag-check diag-format"), ("diag-verify", "diag-check diag-format diag-syntax diag-verify")]
    {
        let crates = dependencies(package);
        assert!(crates.contains("num-rational") && !crates.iter().any(|name| name.starts_with("malachite")));
        assert!(crates.iter().filter(|name| name.starts_with("diag-")).eq(ours.split(' ')), "{crates:?}");
    }
}
