"""Bad input, limits, forgeries and bugs each raise their own error."""

import json
import pickle

import numpy as np
import pytest
import sympy

import diag_certify as dc

x, y, a = sympy.symbols("x y a")
BAD = [
    (lambda: dc.certify("x^3 + y^2"), "homogenize=True"),
    (lambda: dc.certify("x3+y3"), 'syntax="singular"'),
    (lambda: dc.certify("x^3, y^3"), "together=True"),
    (lambda: dc.certify("x^3\udc80"), "character 4"),
    (lambda: dc.certify("x^3", syntax="cobol"), "is not a syntax"),
    (lambda: dc.certify("x^3", variables={"x"}), "a set has none"),
    (lambda: dc.certify("x^3", variables=[1]), "neither a name nor"),
    (lambda: dc.certify("x^3", named="w: w^2+1"), "must map"),
    (lambda: dc.certify("w*x^3", named={"w": "w^2-1"}), "reducible"),
    (lambda: dc.certify("x^2", split=True), "split=True needs"),
    (lambda: dc.certify("x^3", split=True, tolerance=0.1), "split belongs"),
    (lambda: dc.certify("x^3", real=True), "needs a tolerance"),
    (lambda: dc.certify("x^3", method="guess"), "pencil"),
    (lambda: dc.certify("x^3", max_work=float("nan")), "max_work"),
    (lambda: dc.certify("x^3", tolerance="0.1"), "real number"),
    (lambda: dc.certify("x^3", tolerance=0), "a tolerance is a share"),
    (lambda: dc.certify("x^3").emit("cobol"), "none of"),
    (lambda: dc.nearest("x^3", 0), "from 1"),
    (lambda: dc.nearest("x^3", 2.0), "an integer"),
    (lambda: dc.nearest("x^3", range(1, 9, 2)), "step 1"),
    (lambda: dc.nearest("I*x^3", 1, real=True), "real=True needs real"),
    (lambda: dc.certify(None), "NoneType"),
    (lambda: dc.certify([x**3, y**3]), "together=True"),
    (lambda: dc.certify(["x^3", "y^3 +"], together=True), "forms[1], line 1, column"),
    (lambda: dc.certify([x**3, sympy.sin(y)], together=True), "forms[1]: 'sin(y)'"),
    (lambda: dc.certify(np.arange(4).reshape(2, 2)), "T[0,1] = 1, but T[1,0] = 2; symmetrize=True"),
    (lambda: dc.certify(np.ones((2, 3))), "2 x 3"),
    (lambda: dc.certify(np.array([[1, 0], [0, np.nan]])), "T[1,1]: it is NaN"),
    (lambda: dc.certify([[1, np.inf], [0, 1]]), "T[0,1]: it is NaN or infinite"),
    (lambda: dc.certify([[1, 0], [0, None]]), "T[1,1]: it is of type NoneType"),
    (lambda: dc.certify([[1, 0], [0, a]]), "T[1,1]"),
    (lambda: dc.certify([[1, 0], [0]]), "different lengths"),
    (lambda: dc.certify(np.ma.masked_equal(np.eye(2), 0)), "T[0,1] is masked"),
    (lambda: dc.certify(np.zeros((2, 2), "datetime64[s]")), "no numbers"),
    (lambda: dc.certify(sympy.Poly(x**3 + y**3, modulus=5)), "characteristic 0"),
    (lambda: dc.certify(sympy.Poly(a * x**3, x, domain=sympy.GF(5)[a])), "characteristic 0"),
    (lambda: dc.certify(sympy.Poly(a * x**3 + y**3, x, y)), "`a`"),
    (lambda: dc.certify(sympy.pi * x**3), "the number 'pi'"),
    (lambda: dc.certify(sympy.cbrt(-2) * x**3), "negative"),
    (lambda: dc.certify(x**4 / y), "'1/y'"),
    (lambda: dc.certify(x**a), "'x**a'"),
    (lambda: dc.certify(sympy.Symbol("A", commutative=False) ** 3), "commute"),
    (lambda: dc.certify("sqrt(1 + sqrt(2))*x^3"), 'named={"r": "r^2-1-sqrt(2)"}'),
    (lambda: dc.verify(dc.certify("x^3")), ".certificate"),
    (lambda: dc.verify(dc.certify("x^3").certificate, variables="y"), "variables says how form is read"),
    (lambda: dc.verify(dc.certify("x^3").certificate, form=[]), "equal sides"),
]


@pytest.mark.parametrize(("call", "words"), BAD, ids=[words for _, words in BAD])
def test_bad_input_is_named_in_pythons_words(call, words):
    with pytest.raises(ValueError) as raised:
        call()
    message = str(raised.value)
    assert isinstance(raised.value, dc.InputError) and words in message
    assert "--" not in message and "the option" not in message


def test_an_error_has_its_place_and_pickles(tmp_path):
    (tmp_path / "f.poly").write_text("x^3 +\n y^3 ? z^3")
    with pytest.raises(dc.InputError, match="f.poly, line 2, column 6: ") as raised:
        dc.certify(tmp_path / "f.poly")
    again = pickle.loads(pickle.dumps(raised.value))
    assert (again.line, again.column, str(again)) == (2, 6, str(raised.value))
    assert str(again).endswith("\n   y^3 ? z^3\n       ^")


def test_files_and_keywords_raise_what_python_does(tmp_path):
    with pytest.raises(FileNotFoundError, match="absent"):
        dc.certify(tmp_path / "absent")
    with pytest.raises(IsADirectoryError):
        dc.certify("x^3").certificate.save(tmp_path)
    with pytest.raises(TypeError, match="tolerence"):
        dc.certify("x^3", tolerence=0.1)
    (tmp_path / "T.npy").touch()
    with pytest.raises(dc.InputError, match="pathlib.Path"):
        dc.certify(str(tmp_path / "T.npy"))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: dc.certify("(x + y + z)^9", max_work=100), "max_work=... raises"),
        (lambda: dc.verify(dc.certify("(x + y + z)^9").certificate, max_work=100), "max_work=... raises"),
        (lambda: dc.certify("x^100000"), "degree"),
        (lambda: dc.certify(np.broadcast_to(1, (1000,) * 5)), "larger than"),
        (lambda: dc.verify(b'{"version": 99}'), "version"),
    ],
)
def test_a_limit_is_no_value_error(call, words):
    with pytest.raises(dc.LimitError, match=words) as raised:
        call()
    assert not isinstance(raised.value, ValueError)


def changed(result, change):
    data = json.loads(result.certificate.to_json())
    change(data)
    return dc.Certificate(json.dumps(data).encode())


def test_a_forgery_is_rejected():
    result = dc.rank("x*y*z")
    forged = changed(result, lambda data: data["answer"]["rank"].update(at_most=3))
    for call, check in [
        (lambda: dc.verify(forged), "bounds"),
        (lambda: dc.show(forged), "bounds"),
        (lambda: dc.verify(result.certificate, form="2*x*y*z"), "input"),
        (lambda: dc.verify(result.certificate, form=["x*y*z", "x*y*z"]), "input"),
        (lambda: dc.verify(result.certificate, form=sympy.Integer(0)), "input"),
        (lambda: dc.verify(result.certificate.to_bincode()[:-1]), None),
    ]:
        with pytest.raises(dc.Rejected) as raised:
            call()
        assert pickle.loads(pickle.dumps(raised.value)).check == check


def test_only_a_distance_takes_a_nearly_symmetric_tensor():
    tensor = np.array([[1.1, 0.3], [0.3 + 1e-16, 2.7]])
    assert dc.verify(dc.nearest(tensor, 1).certificate, form=tensor).notes
    with pytest.raises(dc.InputError, match="not symmetric"):
        dc.verify(dc.certify(tensor, symmetrize=True).certificate, form=tensor)


def test_a_panic_is_an_exception():
    # A report trusts its certificate, so this one makes it panic.
    result = dc.certify("x^3 + y^3")
    result._view["document"] = changed(result, lambda data: data["forms"].clear())._document
    with pytest.raises(dc.InternalError, match="a bug"):
        result.text()
    assert dc.certify("x^3 + y^3")
