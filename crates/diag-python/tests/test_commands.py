"""The package gives what the commands print, and installs both."""

import subprocess
import sys

import numpy as np
import pytest
from forms import planted

import diag_certify as dc

QUESTIONS = [
    ("x^3 + 6*x*y^2", "", dc.certify),
    ("x^3 + y^3 + z^3 + 6*x*y*z", "--matrices", lambda f: dc.certify(f, matrices=True)),
    ("x*y*z", "", dc.certify),
    ("x^2*y + (y + z)^3", "--split --matrices", lambda f: dc.certify(f, split=True, matrices=True)),
    ("x^3 + 8*y^3", "--explain", lambda f: dc.certify(f, explain=True)),
    ("x^4 + I*y^4", "--method center", lambda f: dc.certify(f, method="center")),
    ("(x + w*y)^3 + y^3", "--let w:w^2+w+1", lambda f: dc.certify(f, named={"w": "w^2+w+1"})),
    ("x3+y3", "--syntax singular --vars y,x,z", lambda f: dc.certify(f, syntax="singular", variables="y,x,z")),
    ("x^2*y^2*z", "--rank", dc.rank),
    ("x*y*z", "--nearest 3", lambda f: dc.nearest(f, 3)),
    ("x^3 - 3*x*y^2", "--nearest 2 --real", lambda f: dc.nearest(f, 2, real=True)),
    ("x*y*z", "--nearest 2..5", lambda f: dc.nearest(f, range(2, 6))),
    ("x*y*z", "--tolerance 0.01", lambda f: dc.certify(f, tolerance=0.01)),
    ("x*y*z", "--rank --tolerance 0.01", lambda f: dc.rank(f, tolerance=0.01)),
]


@pytest.mark.parametrize(("form", "flags", "ask"), QUESTIONS)
def test_every_key_is_a_declared_attribute_and_the_certificates_are_equal(form, flags, ask, command, tmp_path):
    theirs, ours = tmp_path / "theirs.json", tmp_path / "ours.json"
    printed, result = command("diag-certify", "-e", form, *flags.split(), "-o", theirs), ask(form)
    del printed["certificate"]
    assert result.to_dict() == printed
    result.certificate.save(ours)
    assert ours.read_bytes() == theirs.read_bytes()
    assert (
        result.emit("gp").replace("split=True", "--split")
        == command("diag-certify", "-e", form, *flags.split(), "--emit", "gp")["emit"]
    )
    assert [timing["step"] for timing in result.timings[:2]] == ["read", "expand"]

    claims = dc.verify(ours)
    assert claims.to_dict() == command("diag-verify", ours)
    for answer in result, claims:
        declared = {
            key for kind in type(answer).__mro__ for key in [*vars(kind), *getattr(kind, "__annotations__", [])]
        }
        assert answer.to_dict().keys() <= declared
        assert all(getattr(answer, key) == value for key, value in answer.to_dict().items() if key != "fits")


def test_several_forms(command):
    forms = ["(x + y)^3 + y^3", "(x + y)^4 - 2*y^4"]
    result = dc.certify(forms, together=True)
    printed = command("diag-certify", "--together", "-e", forms[0], "-e", forms[1])
    assert result.to_dict() | {"certificate": None} == printed
    assert "input" in dc.verify(result.certificate, form=forms).checks


def test_files_and_their_options(tmp_path, root):
    np.savez(tmp_path / "two.npz", first=np.triu(np.ones((2, 2))), second=planted(3, 2))
    assert dc.rank(tmp_path / "two.npz", array="second", tolerance=1e-9).rank == 2
    assert dc.certify(tmp_path / "two.npz", array="first", symmetrize=True).essential_variables == 2
    assert dc.certify("x^3 + 1", homogenize=True).notes == ["homogenize=True adds the variable h"]
    quintic = root / "certificates/paper-quintic.poly"
    assert dc.certify(quintic).certificate == dc.certify(quintic.read_bytes()).certificate
    assert dc.certify(quintic).file == str(quintic)


@pytest.mark.parametrize(
    ("words", "code"),
    [
        (["diag-certify", "--help"], 0),
        (["diag-certify", "-e", "x*y*z", "--expect", "yes"], 1),
        (["diag-certify", "-e", "x^3 +"], 2),
        (["diag-certify", "-e", "9^9^9^9*x^3"], 3),
        (["diag-verify", "--version"], 0),
        (["diag-verify", "-"], 1),
        (["diag-verify"], 2),
    ],
)
def test_exit_codes(words, code, scripts):
    run = subprocess.run([scripts / words[0], *words[1:]], input=b"{}", capture_output=True)
    assert run.returncode == code and b"Traceback" not in run.stderr


def test_text_needs_no_other_package():
    code = "import sys, diag_certify as dc; print(dc.verify(dc.rank('x*y*z').certificate), *sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], check=True, capture_output=True, text=True).stdout.split()
    assert "verified:" in modules and not {"numpy", "sympy", "matplotlib", "typing_extensions"} & set(modules)
