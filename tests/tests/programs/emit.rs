//! `--emit`: the code must expand to the input in the system that it is for.

use crate::Folder;

/// Forms in syntax that SymPy and PARI/GP share, with the options of `diag-certify`.
const FORMS: [(&str, &str); 12] = [
    ("(x + 2*y)^3/3 - (x - z)^3", ""),
    ("x^3 + 6*x*y^2", ""),
    ("x^3 - 3*x*y^2 + z^3", "--split"),
    ("x^3 + 2*y^3 + 4*z^3 + 12*x*y*z", ""),
    ("(2*x + I*y)^4 + (I*x - 2*y)^4", ""),
    ("x^3 + 3*(sqrt(2) - 1)*x*y^2", ""),
    ("x^3 + I*y^3 - z^3 + 6*I*x*y*z + 0*sqrt(2)*x^3", "--split"),
    ("x^3 + sqrt(2)*y^3 + 2*z^3 + 6*sqrt(2)*x*y*z", ""),
    ("x^3 + y^3 + z^3 + 6*w*x*y*z", "--let 'w: w^2+w+1'"),
    ("(x + y)^2*z + (y - z)^3", "--split"),
    ("x*y + y*z", ""),
    ("t^3 + 2*f^3 + 4*P^3 + 12*t*f*P", ""),
];

/// With `--rank`: roots of unity, a large block, a number that the sum adjoins, and one whose usual name is taken.
const RANKS: [&str; 4] = [
    "x^2*y^2*z^2",
    "x^4*y^4",
    "x^4 + 2*x^3*y + x^2*y*z + 2*x*y*z^2 + x*z^3 - y^4 + 3*y^3*z",
    "s^4 + 2*s^3*y + s^2*y*z + 2*s*y*z^2 + s*z^3 - y^4 + 3*y^3*z",
];

fn emitted(folder: &Folder, form: &str, options: &str, system: &str) -> String {
    folder.run(&format!("diag-certify -e '{form}' {options} --emit {system}")).ends(0, &[]).out
}

/// The names that the code gives to the form, to P and to its inverse.
fn names(form: &str) -> [&str; 3] {
    if form.contains('P') { ["F", "M", "Minv"] } else { ["f", "P", "Pinv"] }
}

/// `PYTHON` names an interpreter that has SymPy.
#[test]
#[ignore = "needs SymPy"]
fn sympy_expands_it_to_the_input() {
    let folder = Folder::with(&[]);
    for (form, options) in FORMS {
        let [f, p, inverse] = names(form);
        let check = format!(
            "import sympy\nzero = lambda e: sympy.rem(sympy.expand(e), Symbol('w')**2 + Symbol('w') + 1, Symbol('w')) == 0\n\
             given = sympy.sympify('{form}')\nprint(zero({f} - given), zero({f} - 2*given), all(map(zero, {p}*{inverse} - sympy.eye({p}.rows))))"
        );
        folder.write("check.py", emitted(&folder, form, options, "sympy") + &check);
        folder.run("${PYTHON:-python3} check.py").ends(0, &["True False True"]);
    }
}

#[test]
#[ignore = "needs PARI/GP"]
fn gp_expands_it_to_the_input() {
    let folder = Folder::with(&[]);
    for (form, options) in FORMS {
        let ([f, p, inverse], given) = (names(form), form.replace("sqrt(2)", "r1"));
        let check = format!("print([{f} == {given}, {f} == 2*({given}), {p}*{inverse} == matid(#{p})])\n");
        folder.write("check.gp", emitted(&folder, form, options, "gp") + &check);
        assert_eq!(folder.run("gp -q -f < check.gp").ends(0, &["[1, 0, 1]"]).err, "");
    }
}

/// Macaulay2 has no radicals, so the code names the roots r1, r2, … in the order of the base field.
#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_expands_it_to_the_input() {
    let folder = Folder::with(&[]);
    for (form, options) in FORMS {
        let ([f, p, inverse], unit) = (names(form), if form.contains("sqrt(2)") { "r2" } else { "r1" });
        let given = form.replace("sqrt(2)", "r1").replace('I', unit);
        let check = format!("use R; given = {given};\nprint({f} == given, {f} == 2*given, {p}*{inverse} == 1)\n");
        folder.write("check.m2", emitted(&folder, form, options, "macaulay2") + &check);
        folder.run("M2 --script check.m2").ends(0, &["(true, false, true)"]);
    }
}

#[test]
#[ignore = "needs SymPy, PARI/GP and Macaulay2"]
fn the_sum_of_a_rank_expands_to_the_input() {
    let folder = Folder::with(&[]);
    for form in RANKS {
        let checks = [
            ("gp", "gp -q -f <", format!("print([f == {form}, f == 2*({form})])\n"), "[1, 0]"),
            (
                "macaulay2",
                "M2 --script",
                format!("use R; given = {form};\nprint(f == given, f == 2*given)\n"),
                "(true, false)",
            ),
        ];
        for (system, command, check, words) in checks {
            folder.write("check", emitted(&folder, form, "--rank", system) + &check);
            folder.run(&format!("{command} check")).ends(0, &[words]);
        }
    }
    for form in &RANKS[..2] {
        let check = format!("import sympy\nprint(sympy.expand(f - sympy.sympify('{form}')) == 0)");
        folder.write("check.py", emitted(&folder, form, "--rank", "sympy") + &check);
        folder.run("${PYTHON:-python3} check.py").ends(0, &["True"]);
    }
}

#[test]
fn the_printed_sum_and_the_scripts_read_back_as_the_input() {
    let folder = Folder::with(&[]);
    for (form, options) in FORMS {
        let options = options.replace("--split", "");
        let report = folder.run(&format!("diag-certify -e '{form}' {options} -o c.json --json")).objects().remove(0);
        let Some(sum) = report["decomposition"].as_str() else { continue };
        let text = folder.run("diag-certify show c.json").out;
        let equation = text.split("linear forms\n").nth(1).unwrap().split("\n\n").next().unwrap();
        let equation = equation.split("It is degenerate").next().unwrap();
        for back in
            [sum, equation, &emitted(&folder, form, &options, "sympy"), &emitted(&folder, form, &options, "sage")]
        {
            folder.write("back", back);
            let run = folder.run(&format!("diag-verify c.json --form back {options} && diag-certify back {options}"));
            assert_eq!(run.code, 0, "{back}\n{}", run.err);
        }
    }
}

/// These systems are not at hand, so the reader, which knows their notation, stands in for them.
#[test]
fn the_other_systems_code_reads_back_as_the_input() {
    let folder = Folder::with(&[]);
    for (form, _) in [0, 1, 4, 10].map(|i| FORMS[i]) {
        folder.run(&format!("diag-certify -e '{form}' -o c.json")).ends(0, &[]);
        for system in ["latex", "mathematica"] {
            let code = emitted(&folder, form, "", system);
            let sum = match system {
                "latex" => code.split_inclusive(r"\end{align*}").next(),
                _ => code.lines().find(|line| line.starts_with("f = ")),
            };
            folder.write("back", sum.unwrap());
            folder.run(&format!("diag-verify c.json --form back --syntax {system}")).ends(0, &[]);
        }
    }
}
