//! Many forms in one run.

use crate::{Folder, root};

#[test]
fn output_keeps_the_order_of_the_input_and_the_exit_code_is_the_worst() {
    let lines: String = (0..200)
        .map(|i| if i == 7 { "x^3 + y\n".into() } else { format!("(x + {i}*y)^{} + y^{0}\n", 3 + i % 9) })
        .collect();
    let folder = Folder::with(&[("forms.txt", &lines), ("a.poly", "x*y*z"), ("huge.poly", "x^99999")]);
    let objects = folder.run("diag-certify --lines forms.txt --json").ends(2, &["line 8"]).objects();
    assert_eq!(objects.len(), 200);
    for (i, object) in objects.iter().enumerate() {
        assert!(
            object["line"] == i + 1 && if i == 7 { object["exit_code"] == 2 } else { object["degree"] == 3 + i % 9 }
        );
    }
    assert_eq!(folder.run("diag-verify --json forms.certs/*").ends(0, &[]).objects().len(), 199);
    assert!(
        folder
            .run("diag-certify huge.poly absent a.poly")
            .ends(3, &["limit", "absent"])
            .out
            .contains("a.poly: not diagonalizable")
    );
    let objects = folder.run("diag-verify --json a.poly a.cert.json").ends(1, &["malformed"]).objects();
    assert!(objects[0]["verified"] == false && objects[0].get("verdict").is_none() && objects[1]["verified"] == true);
}

#[test]
fn forms_taken_together_are_verified_in_order() {
    let folder = Folder::with(&[("f.poly", "x_1^3 + y^3"), ("g.poly", "(x1 + y)^4 + z^4")]);
    folder.run("diag-certify --together --split f.poly g.poly").ends(0, &["not diagonalizable together", "2 pieces"]);
    folder.run("diag-verify f+g.cert.json --form f.poly --form g.poly").ends(0, &["not diagonalizable together"]);
    folder.run("diag-verify f+g.cert.json --form g.poly --form f.poly").ends(1, &["another form"]);
    folder.run("diag-verify f+g.cert.json --form f.poly").ends(1, &["number of forms"]);
    folder.run("diag-certify --together f.poly -e 'x*y'").ends(2, &["degree 3"]);
}

/// The login `:` is GNU parallel's name for this machine.
#[test]
#[ignore = "needs GNU parallel"]
fn the_documented_parallel_command_works() {
    let usage = std::fs::read_to_string(root().join("docs/usage.md")).unwrap();
    let command = usage.lines().find(|line| line.starts_with("parallel ")).unwrap();
    let folder = Folder::with(&[("machines", ":\n"), ("a.poly", "x*y*z"), ("b.poly", "x^3")]);
    folder
        .run(&format!("{command} && cat answers.jsonl"))
        .ends(0, &[r#""file":"a.poly","verdict":"not-"#, "b.cert.json"]);
    folder.run("diag-verify a.cert.json --form a.poly").ends(0, &[]);
}
