//! Released certificates, flags, exit codes and JSON keys.

use serde_json::Value;

use crate::{Folder, root};

#[test]
fn released_certificates_open_whole_and_prove_what_they_did() {
    let (folder, frozen) = (Folder::with(&[]), root().join("tests/released/v1"));
    folder.run(&format!("cp '{}'/* .", frozen.display())).ends(0, &[]);
    let claims = String::from_utf8(folder.read("claims.jsonl")).unwrap();
    assert_eq!(claims.lines().count(), 30);
    for then in claims.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()) {
        let name = then["verify"]["file"].as_str().unwrap().trim_end_matches(".json");
        for (program, then) in [("diag-verify --plain", &then["verify"]), ("diag-certify show", &then["show"])] {
            let objects = folder.run(&format!("{program} --json {name}.json {name}.bin")).ends(0, &[]).objects();
            assert_eq!(objects.len(), 2);
            for now in objects {
                // Notes and reasons are prose.
                let is_claim = |key: &str| !["file", "notes", "undecided"].contains(&key);
                for (key, value) in then.as_object().unwrap() {
                    assert!(now.get(key).is_some_and(|now| now == value || !is_claim(key)), "{name}: {key}: {now}");
                }
            }
        }
        for (from, to) in [("json", "bin"), ("bin", "json")] {
            folder
                .run(&format!("diag-certify show {name}.{from} -o new.{to} && cmp new.{to} {name}.{to}"))
                .ends(0, &[]);
        }
    }
}

#[test]
fn released_commands_work() {
    Folder::with(&[]).run(&format!("bash '{}/tests/released/v1/commands.sh'", root().display())).ends(0, &[]);
}
