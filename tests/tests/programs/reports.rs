//! What the programs say, and their exit codes.

use serde_json::json;

use crate::Folder;

#[test]
fn both_programs_make_the_same_claims() {
    let folder = Folder::with(&[("f.poly", "x_1^3 - 3*x_1*y^2 + 0*z^3")]);
    let objects =
        folder.run("diag-certify f.poly --split --json && diag-verify f.cert.json --form f.poly --json").objects();
    let claims = json!({
        "verdict": "diagonalizable", "degree": 3, "variables": ["x_1", "y", "z"], "essential_variables": 2, "over_base_field": false,
        "over_r": false, "orthogonal": false, "unitary": true, "center_dimension": 2, "summands_over_c": [1, 1],
    });
    for (key, claim) in claims.as_object().unwrap() {
        assert_eq!([&objects[0][key], &objects[1][key]], [claim; 2], "{key}");
    }
    assert_eq!(
        objects[0]["approximate_terms"][0],
        json!({"coefficient": [0.5, 0.0], "form": [[1.0, 0.0], [0.0, 1.0], [0.0, 0.0]]})
    );
    folder.write("back.poly", objects[0]["decomposition"].as_str().unwrap());
    folder.run("diag-verify f.cert.json --form back.poly").ends(0, &[]);
}

#[test]
fn a_no_says_why_and_warns_of_rounding() {
    let folder = Folder::with(&[]);
    folder
        .run("diag-certify -e 'x*y*z'")
        .ends(0, &["not diagonalizable", "pencil witness", "No certificate was written"]);
    folder.run("echo 'x^4 + 0.333*x^3*y + y^4' | diag-certify").ends(0, &["takes it as exact", "--tolerance 1e-2"]);
    folder.run("diag-certify -e 'x^4 + 0.5*x^3*y + y^4'").ends(0, &["read exactly", "--tolerance"]);
    assert!(folder.names().is_empty());
}

#[test]
fn expect_sets_the_exit_code() {
    let folder = Folder::with(&[("f.poly", "x^2*y")]);
    folder.run("diag-certify f.poly --expect diagonalizable").ends(1, &["expected diagonalizable"]);
    folder.run("diag-certify f.poly --expect no && diag-verify f.cert.json --expect not-diagonalizable").ends(0, &[]);
    assert_eq!(folder.run("diag-verify f.cert.json --expect yes").ends(1, &["--expect"]).out, "");
}

#[test]
fn bad_input_names_the_place_and_writes_nothing() {
    let folder = Folder::with(&[("good.poly", "x^3")]);
    folder.run("diag-certify good.poly").ends(0, &[]);
    for (text, words) in [
        ("x^3 +\n y^3 + * z", &["line 2, column 8", "y^3 + * z", "^\n"][..]),
        ("x^3 + y^2", &["x^3 has degree 3", "y^2 has degree 2", "--homogenize"]),
        ("x^3/(1 - 1)", &["column 4", "division by zero"]),
        ("x^4/y", &["division by a variable"]),
    ] {
        folder.write("bad.poly", text);
        folder.run("diag-certify bad.poly").ends(2, words);
        folder.run("diag-verify good.cert.json --form bad.poly").ends(2, words);
    }
    assert_eq!(folder.names(), ["bad.poly", "good.cert.json", "good.poly"]);
}

#[test]
fn a_large_answer_is_summarized() {
    let folder = Folder::with(&[("f.poly", &(1..=999).map(|i| format!("+ x{i}^3")).collect::<String>())]);
    let summary = folder.run("diag-certify f.poly").ends(0, &["diag-certify show --full f.cert.json"]).out;
    assert!(summary.len() < 3000);
    folder.run("diag-certify show --full f.cert.json").ends(0, &["x500^3"]);
}

#[test]
fn both_programs_have_the_usual_habits() {
    let folder = Folder::with(&[]);
    for program in ["diag-certify", "diag-verify"] {
        folder.run(&format!("{program} --help")).ends(0, &["Examples:", "Exit codes:"]);
        folder.run(&format!("{program} --version")).ends(0, &[env!("CARGO_PKG_VERSION")]);
        folder.run(&format!("{program} --unknown")).ends(2, &["--unknown"]);
        folder.run(&format!("{program} absent")).ends(2, &["absent", "cannot read"]);
        let flags = |text: String| {
            let words = text
                .replace(r"\-", "-")
                .split(|c: char| !c.is_ascii_lowercase() && c != '-')
                .map(str::to_owned)
                .collect::<Vec<_>>();
            std::collections::BTreeSet::from_iter(
                words.into_iter().filter(|word| word.len() > 2 && word.starts_with("--")),
            )
        };
        let helped = flags(folder.run(&format!("{program} --help")).out);
        assert_eq!(flags(folder.run(&format!("diag-certify man {program}")).ends(0, &[".TH"]).out), helped);
        assert!(flags(folder.run(&format!("diag-certify completions bash {program}")).out).is_superset(&helped));
    }
    assert!(!folder.run("diag-certify -e x^3").out.contains('\x1b'));
    assert!(folder.run("env -u NO_COLOR CLICOLOR_FORCE=1 diag-certify -e x^3").out.contains('\x1b'));
    assert!(!folder.run("NO_COLOR=1 CLICOLOR_FORCE=1 diag-certify -e x^3").out.contains('\x1b'));
}

#[test]
fn a_closed_pipe_is_no_error() {
    let folder = Folder::with(&[("forms", &"x^3 + y^3\n".repeat(500))]);
    let run =
        folder.run("diag-certify --lines forms | head -c 1 && diag-verify forms.certs/* | head -c 1").ends(0, &[]);
    assert_eq!((run.err.as_str(), folder.run("ls forms.certs").out.lines().count()), ("", 500));
}

#[test]
fn both_programs_say_what_a_named_number_is() {
    let folder = Folder::with(&[("f.poly", "x^3 + I*y^3")]);
    let commands = |option| {
        format!(
            "diag-certify f.poly --let 'I: I^2-2' {option} && diag-verify f.cert.json {option} && diag-certify show f.cert.json {option}"
        )
    };
    let objects = folder.run(&commands("--json")).objects();
    assert_eq!(objects.len(), 3);
    for object in objects {
        assert_eq!(object["named_numbers"], json!({"I": "I^2 - 2"}));
        assert!(object["notes"][0].as_str().unwrap().contains("does not stand for the imaginary unit"));
    }
    assert_eq!(folder.run(&commands("")).out.matches("note: `I` is a named number").count(), 3);
}

#[test]
fn forms_in_two_alphabets_get_a_note() {
    let folder = Folder::with(&[("f", "x^3 + y^3"), ("g", "х^3")]);
    let run = folder.run("diag-certify --together f g -o c.json && diag-verify c.json --form f --form g");
    assert_eq!(run.ends(0, &["verified"]).out.matches("(U+0445) looks like `x`").count(), 2);
}

#[test]
fn a_list_of_forms_has_evidence_on_request() {
    let folder = Folder::with(&[("forms.txt", "x*y*z")]);
    for (flags, has_evidence) in [("", true), ("--lines", false), ("--lines --full", true)] {
        let objects = folder.run(&format!("diag-certify forms.txt --json {flags}")).ends(0, &[]).objects();
        assert_eq!(objects[0]["reason"].is_object(), has_evidence);
    }
}

#[test]
fn each_program_spells_the_options_that_a_library_points_to() {
    let folder = Folder::with(&[("f.poly", "x^3 + y"), ("g.poly", "x^3")]);
    folder.run("diag-certify g.poly").ends(0, &[]);
    for command in ["diag-certify", "diag-verify g.cert.json --form"] {
        let run = folder.run(&format!("{command} f.poly")).ends(2, &["--homogenize pads", "--let names"]);
        assert!(!run.err.contains("the option"));
        folder.run(&format!("{command} <(echo 'x^3*sqrt(1 + 2^(1/3))^(1/3)')")).ends(2, &["--let"]);
    }
    folder.run("diag-certify f.poly --homogenize").ends(0, &["note: --homogenize adds"]);
    folder.run("diag-verify f.cert.json --form f.poly --homogenize").ends(0, &["note: --homogenize adds"]);
}
