//! The worked examples in `certificates/`.

use crate::{Folder, root};

#[test]
fn each_example_verifies_and_is_what_the_solver_writes() {
    let (folder, examples) = (Folder::with(&[]), root().join("certificates"));
    let files = examples.read_dir().unwrap().map(|file| file.unwrap().file_name().into_string().unwrap());
    let names: Vec<_> = files.filter_map(|name| name.strip_suffix(".cert.json").map(str::to_owned)).collect();
    assert!(names.len() >= 19);
    folder.run(&format!("cp '{}'/* .", examples.display())).ends(0, &[]);
    for name in names {
        let (inputs, reading) = if name == "together" {
            (
                "--together together-1.poly together-2.poly".to_owned(),
                "--form together-1.poly --form together-2.poly".to_owned(),
            )
        } else {
            let text = String::from_utf8(folder.read(&format!("{name}.poly"))).unwrap();
            let options = text.lines().find_map(|line| line.strip_prefix("# Options: ")).unwrap_or_default();
            let reading = if options.starts_with("--let") { options } else { "" };
            (format!("{name}.poly {options}"), format!("--form {name}.poly {reading}"))
        };
        folder.run(&format!("diag-verify {name}.cert.json {reading}")).ends(0, &["verified", "input"]);
        let [new, old] = [format!("{inputs} -o new.json"), format!("show {name}.cert.json -o new.bin")]
            .map(|arguments| folder.run(&format!("diag-certify {arguments} --json")).ends(0, &[]).objects().remove(0));
        if inputs.contains("--nearest") || inputs.contains("--tolerance") {
            // The last digits of floats depend on the processor.
            assert!(["verdict", "powers", "rank_at_least", "real"].iter().all(|key| new[key] == old[key]), "{name}");
        } else {
            folder.run(&format!("diff new.json {name}.cert.json && diag-certify show new.bin --matrices")).ends(0, &[]);
        }
        let back =
            format!("diag-verify new.bin && diag-certify show new.bin -o back.json && cmp back.json {name}.cert.json");
        folder.run(&back).ends(0, &[]);
    }
}

#[test]
fn the_papers_examples_are_explained_down_to_their_powers() {
    let explain = |name| {
        format!("diag-certify --explain --timings --no-certificate '{}/certificates/{name}.poly'", root().display())
    };
    let folder = Folder::with(&[]);
    folder
        .run(&explain("paper-quintic"))
        .ends(0, &["minimal polynomial", "idempotent", "(-4*x1 + 2*x2 - 4*x3 - 2*x4)^5", "Timings"]);
    folder
        .run(&explain("paper-septic"))
        .ends(0, &["6 independent linear forms", "(2*x1 + x2)^7", "(x3 - x4 - 3*x6)^7"]);
    folder.run(&explain("nilpotent")).ends(0, &["repeated root"]);
}
