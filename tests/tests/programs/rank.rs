//! `--rank`.

use serde_json::json;

use crate::Folder;

#[test]
fn the_report_has_the_sum_that_a_person_would_write_and_the_reason() {
    let folder = Folder::with(&[]);
    let report =
        |form: &str, words: &[&str]| folder.run(&format!("diag-certify --rank -e '{form}'")).ends(0, words).out;
    report("x*y*z", &[": rank 4", "1/24*(x + y + z)^3", "- 1/24*(x - y + z)^3", "Koszul", "It is 4 too"]);
    report("x^4 + y^4 + (x + y)^4", &["f = x^4 + (x + y)^4 + y^4", "3 independent derivatives of order 2"]);
    report("x^6*y", &[": rank 7", "q = Dy kills 7", "It is at least 2"]);
    let open = report("x^2*y + y^2*z", &[": rank between 4 and 5", "not diagonalizable", "the rank is not known"]);
    assert!(!open.contains("rank 4") && !open.contains("rank 5"));
    folder.run("diag-certify -e 'x*y*z'").ends(0, &["use --rank"]);
}

#[test]
fn both_programs_give_the_same_bounds_and_the_printed_sum_reads_back() {
    let folder = Folder::with(&[]);
    let forms = [
        ("0*x^3", [0; 3]),
        ("x - y", [1; 3]),
        ("x*y + z^2", [3; 3]),
        ("x^2*y + y^2*z", [4, 5, 3]),
        ("x^3*y^4", [5, 5, 4]),
        ("x^2*(x + I*y)*y", [3; 3]),
    ];
    for (form, bounds) in forms {
        folder.write("f.poly", form);
        let commands = "diag-certify f.poly --rank -o c.bin --json && diag-certify show c.bin -o c.json --json && \
                        diag-verify c.bin c.json --form f.poly --plain --json";
        let reports = folder.run(commands).ends(0, &[]).objects();
        for report in &reports {
            let found = ["rank_at_least", "rank_at_most", "border_rank_at_least"].map(|key| &report[key]);
            assert_eq!((json!(found), &report["verdict"]), (json!(bounds), &json!(null)), "{form}");
        }
        assert_eq!((reports.len(), reports[0]["approximate_terms"].as_array().unwrap().len()), (4, bounds[1]));
        folder.write("back", reports[0]["decomposition"].as_str().unwrap());
        folder.run("diag-verify c.json --form back").ends(0, &["verified"]);
    }
}

/// Another writer may claim less than its witnesses show, or keep one that shows less than the others.
#[test]
fn show_gives_the_witness_that_proves_the_claim() {
    let folder = Folder::with(&[]);
    folder.run("diag-certify --rank -e 'x^2*y + z^2*w' -o c.json").ends(0, &[]);
    let honest: serde_json::Value = serde_json::from_slice(&folder.read("c.json")).unwrap();
    for (at_least, words) in [(0, "the empty one"), (3, "4 independent derivatives"), (5, "kills 5 independent")] {
        let mut modest = honest.clone();
        modest["answer"]["rank"]["at_least"] = json!(at_least);
        modest["answer"]["rank"]["border_at_least"] = json!(0);
        folder.write("modest.json", modest.to_string());
        folder.run("diag-certify show modest.json && diag-certify show modest.json --json").ends(0, &[words]);
    }
}

/// The form T(x, x) of this matrix is the certificate's, but only a distance allows for rounding.
#[test]
fn the_tensor_of_an_exact_rank_must_be_symmetric() {
    let folder = Folder::with(&[("near.json", "[[1.0001, 2.0002], [2.0003, 4.0004]]")]);
    folder.run("diag-certify near.json --rank").ends(2, &["--symmetrize"]);
    folder.run("diag-certify near.json --rank --symmetrize").ends(0, &["rank 2"]);
    folder.run("diag-verify near.cert.json --form near.json").ends(2, &["--symmetrize"]);
    folder.run("diag-verify near.cert.json --form near.json --symmetrize").ends(0, &["verified"]);
}

#[test]
fn a_sum_past_the_limit_is_refused() {
    let product = Vec::from_iter((0..40).map(|i| format!("x{i}"))).join("*");
    Folder::with(&[]).run(&format!("diag-certify --rank -e '{product}' --max-work 1e9")).ends(3, &["work limit"]);
    Folder::with(&[("f", "x^3"), ("g", "y^3")]).run("diag-certify --rank --together f g").ends(2, &["--rank"]);
}

#[test]
#[ignore = "needs Macaulay2"]
fn binary_ranks_are_those_of_complexrank() {
    let mut forms = Vec::from_iter((1..=5).map(|a| format!("(x + {a}*y)^{a}*(2*x - y)^{}", 11 - a)));
    forms.extend((4..=12).map(|d| format!("x^{}*y + (x - y)^{d} + {}*(x + 3*y)^{d}", d - 1, d % 3)));
    forms.extend(
        (3..=12).map(|d| (0..=d).map(|i| format!(" + ({})*x^{i}*y^{}", i * i * d % 7 - 3, d - i)).collect::<String>()),
    );
    let script = format!(
        "needsPackage \"CoincidentRootLoci\"; R = QQ[x, y];\nscan({{{}}}, f -> print complexrank f)",
        forms.join(", ")
    );
    let folder = Folder::with(&[("forms", &forms.join("\n")), ("ranks.m2", &script)]);
    let theirs = folder.run("M2 --script ranks.m2").ends(0, &[]).objects();
    let ours = folder.run("diag-certify --rank --lines forms --no-certificate --json").ends(0, &[]).objects();
    assert_eq!((theirs.len(), ours.len()), (forms.len(), forms.len()));
    for (rank, report) in theirs.iter().zip(&ours) {
        assert_eq!([&report["rank_at_least"], &report["rank_at_most"]], [rank; 2], "{report}");
    }
}
