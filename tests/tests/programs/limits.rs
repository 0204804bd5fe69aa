//! What is past a limit is refused before it is attempted, and what is within the limits works.

use crate::Folder;

/// One GB of address space. The limit on processor time only turns a hang into a failure.
const CAP: &str = "ulimit -v 1000000 -t 120;";

#[test]
fn an_enormous_job_exits_3_and_names_the_limit() {
    let folder = Folder::with(&[]);
    folder.run("diag-certify -e x^3 -o c.json && truncate -s 3G huge.poly").ends(0, &[]);
    let sum = (1..=50).map(|i| format!("x{i}")).collect::<Vec<_>>().join(" + ");
    for text in [
        &format!("({sum})^50"),
        "9^9^9^9*x",
        "1e999999999*x",
        "x^10001",
        "(x + y + z)^10000",
        "2^(1/128)*x",
        &"(".repeat(20_000),
    ] {
        folder.write("f.poly", text);
        folder.run(&format!("{CAP} diag-certify f.poly")).ends(3, &["limit"]);
        folder.run(&format!("{CAP} diag-verify c.json --form f.poly")).ends(3, &["limit"]);
    }
    for program in ["diag-certify", "diag-verify"] {
        folder.run(&format!("{CAP} {program} huge.poly")).ends(3, &["limit of 2000000000 bytes"]);
    }
    assert_eq!(folder.names(), ["c.json", "f.poly", "huge.poly"]);
}

/// Both jobs are within the limits, and need more than 200 MB.
#[cfg(target_os = "linux")]
#[test]
fn a_job_too_large_for_the_memory_exits_3_and_leaves_nothing() {
    let sum = (1..=20).map(|i| format!("x{i}")).collect::<Vec<_>>().join(" + ");
    let folder = Folder::with(&[("f.poly", &format!("({sum})^8"))]);
    folder.run("diag-certify -e x^3 -o c.json").ends(0, &[]);
    for line in ["diag-certify f.poly -o new.json", "diag-verify c.json --form f.poly"] {
        assert_eq!(folder.run(&format!("ulimit -v 200000; {line}")).ends(3, &["memory"]).out, "");
    }
    assert_eq!(folder.names(), ["c.json", "f.poly"]);
}

#[test]
fn max_work_moves_the_limit() {
    let folder = Folder::with(&[("f.poly", "(x + y + z)^30")]);
    folder.run("diag-certify f.poly --max-work 1e4").ends(3, &["--max-work"]);
    folder.run("diag-certify f.poly --max-work 1e13 && diag-verify f.cert.json --max-work 2.5e13").ends(0, &[]);
    folder.run("diag-verify f.cert.json --max-work 1e4").ends(3, &["--max-work"]);
}

#[test]
fn a_large_linked_sparse_form_gets_a_local_witness() {
    for term in [|i| format!("+ x{i}*x{}*x{}", i + 1, i + 2), |i| format!("+ y*x{i}^2")] {
        let folder = Folder::with(&[("f.poly", &(0..10_000).map(term).collect::<String>())]);
        folder.run(&format!("{CAP} diag-certify f.poly && diag-verify f.cert.json --expect no")).ends(0, &["verified"]);
    }
}

#[test]
fn large_sparse_forms_high_degrees_and_long_numbers_work() {
    let sparse: String = (0..5000).map(|i| format!("+ (x{i} + y{i})^3 + y{i}^3")).collect();
    for text in [sparse, "(x + 2*y)^1000 + (x - y)^1000".into(), format!("{}*x^3 + (x + y)^3", "7".repeat(50_000))] {
        let run = Folder::with(&[("f.poly", &text)])
            .run(&format!("{CAP} diag-certify f.poly && diag-verify f.cert.json --form f.poly"));
        run.ends(0, &["verified: f.cert.json: diagonalizable"]);
    }
}

#[test]
fn max_work_also_limits_the_approximations() {
    let folder = Folder::with(&[]);
    folder.run("diag-certify -e 'x^3 + 2*y^3 + 4*z^3 + 12*x*y*z' -o c.json").ends(0, &[]);
    let certificate = diag_format::Certificate::decode(&folder.read("c.json")).unwrap();
    let error = diag_solve::Budget::new(1000).approximate(&certificate).unwrap_err();
    assert!(error.to_string().contains("against 1.0e3"), "{error}");
    // Somewhere on the way down, the certificate is still verified and the roots are no longer found.
    let is_cut = |work: u32| {
        let [text, json] = ["", "--json"]
            .map(|option| folder.run(&format!("diag-certify show c.json --max-work {work} {option}")).out);
        text.contains("no approximate roots") && json.contains("no approximate terms")
    };
    assert!((14..24).any(|bits| is_cut(1 << bits)) && !is_cut(1 << 30));
}
