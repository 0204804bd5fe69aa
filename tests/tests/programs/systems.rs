//! What other systems really print and write is read as they meant it, or refused with its cause.

use crate::Folder;

/// The tensor that each system is asked for, as a form, and the matrix that is its second slice times 1 + 2i.
const CUBIC: &str = "3*x1^3 + 18*x1*x2^2 + 6*x2^3";
const QUADRIC: &str = "(1 + 2*I)*(12*x1*x2 + 6*x2^2)";

const FORM: &str = "(x + 2*y)^3 - 1/2*(y - z)^3 + 7^100*z^3";

impl Folder {
    /// Both programs read each file as this form.
    #[track_caller]
    fn reads(&self, files: &str, options: &str, form: &str) {
        self.write("meant.poly", form);
        for file in files.split(' ') {
            let check = format!("diag-verify c.json --form {file} {options} && diag-verify c.json --form meant.poly");
            self.run(&format!("diag-certify {file} {options} -o c.json && {check}")).ends(0, &["verified"]);
        }
    }

    #[track_caller]
    fn refuses(&self, files: &str, words: &str) {
        for file in files.split(' ') {
            self.run(&format!("diag-certify {file}")).ends(2, &[words]);
        }
    }

    /// Writes what a system prints for each statement to the file that is named beside it.
    fn prints(&self, system: &str, start: &str, statements: &[(&str, &str)]) {
        for (file, statement) in statements {
            self.write("script", format!("{start}\n{statement}\n"));
            self.run(&format!("{system} < script > {file}")).ends(0, &[]);
        }
    }
}

#[test]
#[ignore = "needs Singular"]
fn singular() {
    let folder = Folder::with(&[]);
    let script = "ring r = 0,(x,y,z),dp;\npoly f = (x+2y)^3 - 1/2*(y-z)^3 + number(7)^100*z3;";
    let field = "ring s = (0,a),(x,y),dp; minpoly = a2-2; poly g = (x+a*y)^3 + (x-a*y)^3 + a2*y3;";
    let statements = [
        ("short", "f;"),
        ("long", "short = 0; f;"),
        ("e", "ring s = 0,(e,f,g),dp; 2*e^2*f + 3*e^2*g;"),
        ("indexed", "ring s = 0,x(1..2),dp; 3*x(1)^3 + 18*x(1)*x(2)^2 + 6*x(2)^3;"),
        ("named", &format!("{field} g + a*x3;")),
        ("minpoly", &format!("{field} minpoly;")),
        ("matrix", "matrix A[2][2] = 2,1,1,3; print(A);"),
    ];
    folder.prints("Singular -q", script, &statements);
    folder.reads("short long", "--syntax singular", FORM);
    folder.refuses("short e", "--syntax singular");
    folder.reads("e", "--syntax singular", "2*e^2*f + 3*e^2*g");
    folder.reads("indexed", "", CUBIC);
    folder.reads("matrix", "", "2*x1^2 + 2*x1*x2 + 3*x2^2");
    folder
        .run("diag-certify named --syntax singular --let \"a: $(cat minpoly)\" --json")
        .ends(0, &[r#"{"a":"a^2 - 2"}"#]);

    // The script itself means what Singular makes of it.
    folder.write("field.sing", field);
    folder.prints("Singular -q", field, &[("printed", "g;")]);
    folder
        .run("diag-certify field.sing && diag-verify field.cert.json --form printed --syntax singular --let 'a: a2-2'")
        .ends(0, &[]);
}

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2() {
    let (folder, script) = (Folder::with(&[]), format!("R = QQ[x,y,z]; S = QQ[b_1..b_3]; f = {FORM};"));
    let statements = [
        ("string", "toString f"),
        ("tex", "tex f"),
        ("net", "f"),
        ("fraction", "x*y*z/2"),
        ("indices", "b_1*b_2 + 5*b_2*b_3"),
        ("matrix", "toString matrix{{2, 1}, {1, 3/2}}"),
    ];
    // The prompts and the echo of the input are left out, as in a selection on the screen.
    let system = "(M2 --silent --no-readline --print-width 77 -q | grep -v '^i[0-9]* : .')";
    folder.prints(system, &script, &statements);
    folder.reads("string tex", "", FORM);
    folder.refuses("net fraction indices", "two-dimensional");
    folder.reads("matrix", "", "2*x1^2 + 2*x1*x2 + 3/2*x2^2");
}

#[test]
#[ignore = "needs Maxima"]
fn maxima() {
    let folder = Folder::with(&[]);
    let statements = [
        ("line", "display2d: false$ f;"),
        ("grind", "grind(f)$"),
        ("tex", "tex(f)$"),
        ("plane", "f;"),
        ("indices", "x[1]*x[2];"),
        ("table", "matrix([1, 2], [2, 3]);"),
        ("matrix", "display2d: false$ (1 + 2*%i)*matrix([0, 6], [6, 6]);"),
    ];
    folder.prints("maxima --very-quiet", &format!("f: expand({FORM})$"), &statements);
    folder.reads("line grind tex", "", FORM);
    folder.refuses("plane indices table", "two-dimensional");
    folder.reads("matrix", "", QUADRIC);
}

#[test]
#[ignore = "needs PARI/GP"]
fn gp() {
    let folder = Folder::with(&[]);
    let statements = [
        ("form", FORM),
        ("rows", "A"),
        ("line", "print(A)"),
        ("finite", "Mod(1, 7)*(x + y)^3"),
        ("field", "(x + Mod(t, t^2 - 2)*y)^3"),
    ];
    folder.prints("gp -q -f", "A = (1 + 2*I)*[0, 6; 6, 6];", &statements);
    folder.reads("form", "", FORM);
    folder.reads("rows line", "", QUADRIC);
    folder.refuses("finite", "finite field");
    folder.refuses("field", "--let");
}

#[test]
#[ignore = "needs Octave"]
fn octave() {
    let folder = Folder::with(&[]);
    let saves = "for v = {'v6', 'v7', 'text', 'zip'}; o = ['-' v{1}]; save(o, ['T' o], 'T'); save(o, ['A' o], 'A'); \
        save(o, ['S' o], 'S'); save(o, ['all' o], 'T', 'N', 's'); end; save -v4 old.mat A; save -hdf5 new.mat A; csvwrite('A.csv', A)";
    let statements = [
        ("pages", "T"),
        ("scaled", "fixed_point_format(true); T*100.5"),
        ("complex", "A"),
        ("literal", "disp(mat2str(A))"),
        ("wide", "W = 1000*eye(14); W(1, 14) = W(14, 1) = 3; W"),
        ("handle", "f = @(x) 3*x(1)^3 + 18*x(1)*x(2)^2 + 6*x(2)^3"),
        ("nothing", saves),
    ];
    let start = "T = cat(3, [3 0; 0 6], [0 6; 6 6]); A = (1 + 2i)*T(:, :, 2); S = sparse(A); N = int32(T); s.a = 1;";
    folder.prints("octave-cli -q", start, &statements);
    folder.reads("pages handle T-v6 T-v7 T-text T-zip", "", CUBIC);
    folder.reads("scaled", "", &format!("100.5*({CUBIC})"));
    folder.reads("complex literal A.csv A-v6 A-v7 A-text S-v6 S-v7 S-text", "", QUADRIC);
    folder.reads("wide", "", &((1..=14).map(|i| format!("1000*x{i}^2 + ")).collect::<String>() + "6*x1*x14"));
    folder.refuses("all-v6 all-v7 all-text all-zip", "--array");
    folder.reads("all-v6 all-v7 all-text all-zip", "--array N", CUBIC);
    folder.refuses("old.mat new.mat", "save -v7");
}

#[test]
#[ignore = "needs NumPy, SciPy and pyttb"]
fn numpy_scipy_and_pyttb() {
    let script = r#"
import numpy as np, pyttb, scipy.io, scipy.sparse
T = np.array([[[3., 0], [0, 6]], [[0, 6], [6, 6]]]); A = (1 + 2j)*T[1]; S = scipy.sparse.coo_matrix(A)
for name, value in dict(T=T, A=A, cut=np.ones((40, 40)), ttb=pyttb.tensor(T)).items():
    open(name + ".str", "w").write(str(value)); open(name + ".repr", "w").write(repr(value))
open("T.list", "w").write(str(T.tolist())); open("A.list", "w").write(str(A.tolist()))
np.savez("T.npz", T); np.savez_compressed("packed.npz", T=T.astype("f4")); np.savez("two.npz", T=T, A=A)
np.savez_compressed("bomb.npz", T=np.zeros((600, 600, 600), "i1"))
np.savetxt("T.csv", T.reshape(2, 4), delimiter=","); np.savetxt("T.txt", T.reshape(4, 2)); np.savetxt("A.txt", A)
scipy.io.savemat("T.mat", dict(T=T)); scipy.io.savemat("S.mat", dict(S=S), do_compression=True)
scipy.io.savemat("two.mat", dict(T=T, S=S, s=dict(a=1)))
scipy.io.mmwrite("A.mtx", A); scipy.io.mmwrite("S.mtx", S); scipy.sparse.save_npz("S.npz", S)
pyttb.export_data(pyttb.tensor(T), "T.tns"); pyttb.export_data(pyttb.tensor(T).to_sptensor(), "sparse.tns")
"#;
    let folder = Folder::with(&[("write.py", script)]);
    folder.run("${PYTHON:-python3} write.py").ends(0, &[]);
    folder.reads("T.str T.repr T.list ttb.str T.npz packed.npz T.csv T.txt T.mat T.tns sparse.tns", "", CUBIC);
    folder.reads("A.str A.repr A.list A.txt A.mtx S.mtx S.mat", "", QUADRIC);
    folder.reads("two.npz two.mat", "--array T", CUBIC);
    folder.refuses("two.npz two.mat", "--array");
    folder.refuses("cut.str cut.repr", "cut off");
    folder.refuses("S.npz", "mmwrite");
    folder.run("ulimit -v 200000; diag-verify c.json --form bomb.npz").ends(3, &["unpack to more than the limit"]);
}

#[test]
#[ignore = "needs SymPy"]
fn sympy() {
    let form = "x^3/2 + sqrt(2)*x*y^2 + I*y^3 + 0.5*x^2*y + 2^(1/3)*z^3";
    let printers = "str srepr latex pycode python octave_code julia_code maple_code mathematica_code";
    let script = format!(
        "import sympy\nf = sympy.sympify('{form}'); P = sympy.Poly(f, *sympy.symbols('x y z'))\n\
         for name in '{printers}'.split(): open(name, 'w').write(getattr(sympy, name, str)(f))\n\
         for name in 'str srepr latex'.split(): open('poly-' + name, 'w').write(getattr(sympy, name, str)(P))\n\
         open('pretty', 'w', encoding='utf-8').write(sympy.pretty(f, use_unicode=True))\n\
         open('ascii', 'w').write(sympy.pretty(f, use_unicode=False))\n\
         open('parameter', 'w').write(str(sympy.Poly(f, *sympy.symbols('x y'))))"
    );
    let folder = Folder::with(&[("write.py", &script)]);
    folder.run("${PYTHON:-python3} write.py").ends(0, &[]);
    folder.reads(&format!("{printers} poly-str poly-srepr poly-latex"), "", form);
    folder.refuses("pretty ascii", "two-dimensional");
    folder.refuses("parameter", "`z` is a parameter");
}
