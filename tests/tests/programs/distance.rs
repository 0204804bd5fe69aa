//! `--nearest`, `--tolerance` and `--real`.

use crate::Folder;

const ROUNDED: &str = "0.333333*x^3+x^2*y+x*y^2+0.333333*y^3+z^3";

#[test]
fn rounded_input_gets_a_command_that_finds_the_short_sum() {
    let folder = Folder::with(&[("it's.poly", ROUNDED), ("no.poly", "0.3331*x*y*z + 1.0001*x^3")]);
    for (file, answer) in [("\"it's.poly\"", "g = 1/3*(x + y)^3 + z^3"), ("no.poly", "beyond tolerance")] {
        let report = folder.run(&format!("diag-certify {file}")).ends(0, &["looks rounded"]).out;
        let command = report.lines().take(5).find(|line| line.contains("--tolerance")).unwrap();
        folder.run(command).ends(0, &[answer]);
    }
    assert!(!folder.run("diag-certify -e '0.5*x^3 + 0.125*y^3'").ends(0, &[]).out.contains("rounded"));
}

#[test]
fn both_programs_give_the_same_claims_in_both_encodings() {
    let folder = Folder::with(&[("f.poly", "x*y*z + 0.01*x^3")]);
    for question in ["--nearest 2", "--nearest 1..4", "--tolerance 0.9", "--tolerance 1e-3", "--rank --tolerance 0.1"] {
        let commands = format!(
            "diag-certify f.poly {question} -o c.bin --json && diag-certify show c.bin -o c.json --json && \
             diag-verify c.bin c.json --form f.poly --plain --json"
        );
        let [made, shown, binary, text] = &folder.run(&commands).ends(0, &[]).objects()[..] else { panic!() };
        let rows = |report: &serde_json::Value| report["fits"].as_array().cloned().unwrap_or(vec![report.clone()]);
        for other in [shown, binary, text] {
            assert!(["verdict", "rank_at_least", "rank_at_most"].iter().all(|key| made[key] == other[key]));
            assert_eq!(rows(made).len(), rows(other).len());
            for (a, b) in rows(made).iter().zip(rows(other)) {
                let keys = ["powers", "distance_at_most", "distance_at_least"];
                assert!(keys.iter().all(|key| a[key].is_number() && a[key].as_f64() == b[key].as_f64()), "{a}\n{b}");
            }
        }
    }
}

#[test]
fn the_report_keeps_estimates_apart_and_warns_of_cancelling_powers() {
    let folder = Folder::with(&[]);
    let report = folder.run("diag-certify -e 'x^2*y' --nearest 2").ends(0, &["nearly cancel", "No lower bound"]).out;
    assert!(report.find("\nProved\n") < report.find("\nEstimated, not proved\n"));
    let steady = folder.run("diag-certify -e 'x^3 + y^3' --nearest 2 --json").objects().remove(0);
    let shaky = folder.run("diag-certify -e 'x^3 + (x + y/100)^3' --nearest 2 --json").objects().remove(0);
    assert!(steady["estimated_sensitivity"] == 1.0 && steady["notes"] == serde_json::json!([]));
    assert!(shaky["estimated_sensitivity"].as_f64().unwrap() > 1e4);
    folder.run("diag-certify -e '4*x^3 + 3*y^3' --nearest 1..2").ends(0, &["0.59999", "0.6   real", "at least"]);
}

#[test]
fn a_tensor_may_be_symmetric_only_up_to_its_rounding() {
    let folder = Folder::with(&[
        ("near.json", "[[1.0001, 2.0002], [2.0003, 4.0004]]"),
        ("far.json", "[[1.0, 2.5], [2.0, 4.0]]"),
    ]);
    folder.run("diag-certify near.json").ends(2, &["--symmetrize"]);
    folder.run("diag-certify far.json --nearest 1").ends(2, &["--symmetrize"]);
    folder.run("diag-certify near.json --nearest 1").ends(0, &["note: ", "rounding"]);
    folder.run("diag-verify near.cert.json --form near.json").ends(0, &["rounding"]);
    folder.run("diag-certify near.json --symmetrize && diag-verify near.cert.json --form near.json").ends(2, &[]);
}

#[test]
fn an_unused_variable_is_part_of_the_question_of_a_tolerance() {
    let folder = Folder::with(&[("f.poly", "x^4 + y^4 + (x + y)^4")]);
    folder.run("diag-certify f.poly --tolerance 1e-3 --expect beyond-tolerance").ends(0, &[]);
    folder.run("diag-certify f.poly --vars x,y,z --tolerance 1e-3 --expect within-tolerance").ends(0, &[]);
    folder.run("diag-verify f.cert.json --form f.poly").ends(1, &["3 variables, and the input has 2"]);
    folder.run("diag-verify f.cert.json --expect within-tolerance").ends(0, &[]);
    folder.run("diag-verify f.cert.json --expect diagonalizable").ends(1, &["within-tolerance"]);
}

/// Another writer may claim less than its bounds show.
#[test]
fn show_adds_nothing_to_a_modest_certificate() {
    let folder = Folder::with(&[]);
    folder.run("diag-certify -e 'x^3 + y^3' --nearest 2 -o c.json").ends(0, &[]);
    let honest = String::from_utf8(folder.read("c.json")).unwrap();
    for (question, words) in [
        (r#"{"tolerance": {"tolerance": "1e-1", "within": null}}"#, "Neither answer is claimed"),
        (r#"{"rank": {"tolerance": "1e-1", "at_least": 1, "reached": false}}"#, "No sum is claimed"),
        (r#"{"rank": {"tolerance": "1e-1", "at_least": 0, "reached": true}}"#, "rank between 0 and 2"),
    ] {
        folder.write("modest.json", honest.replace(r#""nearest""#, question));
        folder.run("diag-certify show modest.json").ends(0, &[words]);
    }
}

#[test]
fn a_batch_gives_the_bytes_of_single_runs_on_any_number_of_threads() {
    let powers = (1..=13)
        .map(|i| format!("({})^3", Vec::from_iter((1..=14).map(|j| format!("{}*x{j}", i * i * j * j % 31))).join("+")));
    let large = Vec::from_iter(powers).join(" + ") + " + 0.001*x1*x2*x3";
    let folder =
        Folder::with(&[("all.txt", &format!("{ROUNDED}\n{large}\nx^3 + sqrt(2)*y^3\n")), ("one.poly", &large)]);
    folder.run("diag-certify --lines all.txt --nearest 14").ends(2, &["line 3", "Q(sqrt(2))"]);
    folder
        .run("RAYON_NUM_THREADS=1 diag-certify one.poly --nearest 14 && cmp one.cert.json all.certs/all-2.*")
        .ends(0, &[]);
}

#[test]
fn a_bad_question_is_refused_with_its_cause() {
    let folder = Folder::with(&[("f.poly", "x^3 + y^3"), ("nan.json", "[[1.0, NaN], [NaN, 2.0]]")]);
    for (arguments, words) in [
        ("f.poly --nearest 0", "at least 1"),
        ("f.poly --nearest -2", "a number of powers"),
        ("f.poly --nearest 2.5", "a number of powers"),
        ("f.poly --nearest 5..2", "is empty"),
        ("f.poly --nearest 1..100000", "at most 1000"),
        ("f.poly --tolerance 0", "a share of the form's norm"),
        ("f.poly --tolerance nan", "a share of the form's norm"),
        ("f.poly --tolerance inf", "a share of the form's norm"),
        ("f.poly --tolerance small", "such as 1e-6"),
        ("f.poly --nearest 2 --tolerance 0.1", "cannot be used with"),
        ("f.poly --nearest 2 --rank", "cannot be used with"),
        ("f.poly --nearest 2 --split", "cannot be used with"),
        ("f.poly --real", "--nearest"),
        ("f.poly --nearest 2 --expect yes", "give bounds"),
        ("f.poly --expect undecided", "needs --tolerance"),
        ("nan.json --nearest 1", "NaN"),
        ("-e '0*x^3' --nearest 1", "zero form"),
        ("-e 'x + y' --nearest 1", "degree 2"),
        ("-e 'I*x^3' --nearest 1 --real", "--real needs real coefficients"),
    ] {
        folder.run(&format!("diag-certify {arguments}")).ends(2, &[words]);
    }
    folder.run("diag-certify f.poly --nearest 2 --max-work 100").ends(3, &["--max-work"]);
    assert_eq!(folder.names(), ["f.poly", "nan.json"]);
}

#[test]
fn the_printed_sum_is_the_one_that_was_measured() {
    let folder = Folder::with(&[]);
    for form in ["x^3 + 6*x*y^2 + 0.001*z^3", "1e-30*(x^3 - 7*x*y^2)", "I*x^2 + x*y + 0*z^2"] {
        let report = folder.run(&format!("diag-certify -e '{form}' --nearest 2 -o c.json --json")).objects().remove(0);
        folder.write("sum.poly", report["decomposition"].as_str().unwrap());
        folder.run("diag-certify show c.json --emit sympy > sum.py && diag-certify sum.py").ends(0, &["of 2 indep"]);
        folder.run("diag-verify sum.cert.json --form sum.poly").ends(0, &[]);
    }
}

#[test]
#[ignore = "needs SymPy, PARI/GP and Macaulay2"]
fn other_systems_read_the_sum() {
    let folder = Folder::with(&[]);
    for (system, check, run, printed) in [
        ("sympy", "print((g2 - x**3 + 3*x*y**2).expand())", "${PYTHON:-python3}", "0"),
        ("gp", "print(g2 == x^3 - 3*x*y^2)", "gp -q -f <", "1"),
        ("macaulay2", "print(g2 == x^3 - 3*x*y^2)", "M2 --script", "true"),
    ] {
        let code = folder.run(&format!("diag-certify -e 'x^3 - 3*x*y^2' --nearest 1..2 --emit {system}")).ends(0, &[]);
        folder.write("check", format!("{}{check}\n", code.out));
        assert_eq!(folder.run(&format!("{run} check")).ends(0, &[]).out.trim(), printed);
    }
}
