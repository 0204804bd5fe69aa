"""SymPy's objects go in as they are, and come back in the caller's symbols."""

import builtins
import re

import pytest
import sympy
from sympy import I, Poly, Rational, Symbol, sqrt

import diag_certify as dc

x, y, z, w = sympy.symbols("x y z w")


def is_zero(expression):
    return sympy.expand(sympy.expand(expression).doit()) == 0


@pytest.mark.parametrize("ask", [dc.certify, dc.rank])
@pytest.mark.parametrize(
    "form",
    [
        x**3 + 6 * x * y**2,
        x**3 - 3 * x * y**2,
        (x + sqrt(2) * y) ** 3 - I * y**3 / 7,
        (x + 2 ** Rational(2, 3) * y) ** 4 + sqrt(-3) * y**4,
        x**3 + 2 * y**3 + 4 * z**3 + 12 * x * y * z,
        x**3 + 3 * (1 + sqrt(2)) * x * y**2,
        x * y + z**2,
        x - y / 3,
        sympy.Integer(0),
    ],
)
def test_the_sum_is_the_form_and_reads_back(ask, form):
    result = ask(form)
    assert is_zero(result.to_sympy() - form)
    assert "input" in dc.verify(result.certificate, form=result.to_sympy()).checks


def test_powers_stay_powers():
    assert dc.certify(x**3 + 6 * x * y**2).to_sympy() == (x - sqrt(2) * y) ** 3 / 2 + (x + sqrt(2) * y) ** 3 / 2
    assert dc.certify(x**3 + 2 * y**3 + 4 * z**3 + 12 * x * y * z).to_sympy().has(sympy.RootSum)


@pytest.mark.parametrize("form", [x**2 * y**2 * z**2, x**4 * y**4])
def test_adjoined_numbers_get_a_value(form):
    found = dc.rank(form).to_sympy()
    assert found.free_symbols == form.free_symbols
    assert abs((found - form).subs({x: 2, y: -3, z: 5}).n(30)) < 1e-15


ODD = [
    *"I E S N O pi i j e lambda sqrt sum for in roots t t0 s z1 f x_1 xy x2y α é _ 1 1e5 x' x+y".split(),
    "__import__('os')",
    *["a b", "", r"\alpha_{1}", "</pre><script>", "$", "变量", "a\nb", "\udc80", "v" * 300],
]


@pytest.mark.parametrize("name", ODD, ids=ascii)
def test_an_odd_symbol_stays_that_symbol(name):
    odd = Symbol(name, positive=True)
    for form in (odd + I * x) ** 3 + sqrt(2) * x**3, odd**3 + 2 * x**3 + 4 * y**3 + 12 * odd * x * y:
        result = dc.certify(form)
        assert result.to_sympy().free_symbols == form.free_symbols
        assert "input" in dc.verify(result.certificate, form=form).checks
        assert "input" in dc.verify(result.certificate, form=result.to_sympy()).checks


def test_no_word_of_the_reader_is_misread(root):
    source = "".join(path.read_text() for path in (root / "crates/diag-syntax/src").rglob("*.rs"))
    words = {word for text in re.findall(r'"([^"\n]*)"', source) for word in re.findall(r"[^\W\d]\w*", text)}
    assert len(words) > 500
    for word in map(Symbol, words - {"x"}):
        form = 2 * word**3 + I * (x - word) ** 3
        assert is_zero(dc.certify(form).to_sympy() - form), word


def test_namesakes_stay_apart():
    base = sympy.IndexedBase("x")
    symbols = [x, Symbol("x", real=True), sympy.Dummy("x"), sympy.Dummy("x"), base[1], *sympy.symbols("x1 x_1 α alpha")]
    form = sum(weight * symbol**3 for weight, symbol in enumerate(symbols, 1))
    result = dc.certify(form)
    assert result.essential_variables == len(symbols) and result.to_sympy() == form
    assert "'x[1]' is written" in result.notes[-1] and dc.verify(result.certificate, form=form).verified


def test_a_new_name_is_never_one_that_the_caller_gave():
    odd = Symbol("\\w")
    result = dc.certify(odd**3 + w * x**3, named={"w": "w^2 + w + 1"})
    assert result.essential_variables == 2 and result.to_sympy() == odd**3 + w * x**3
    with pytest.raises(dc.InputError, match="must all be SymPy's"):
        dc.certify([odd**3, "w^3"], together=True)


def test_polynomials_keep_their_generators():
    ring = sympy.ring("z, y, x", sympy.QQ)
    for form in Poly(x**3 + y**3 / 2, z, y, x), ring[3] ** 3 + ring[2] ** 3 / 2:
        assert dc.certify(form).variables == ["z", "y", "x"] and dc.certify(form).to_sympy() == x**3 + y**3 / 2
    for form in Poly(sqrt(2) * x**3 + y**3), Poly(sqrt(2) * x**3 + y**3, x, y, extension=True):
        assert dc.certify(form).to_sympy() == sqrt(2) * x**3 + y**3
    assert dc.certify(sympy.Eq(x**3, y**3)).to_sympy() == x**3 - y**3
    assert dc.certify(sum(symbol**3 for symbol in sympy.symbols("x9:12"))).variables == ["x9", "x10", "x11"]


def test_floats_are_exact_and_never_multiplied_out():
    result = dc.certify((0.1 * x + y) ** 3 + sympy.Float("0.3", 60) * y**3)
    assert is_zero(result.to_sympy() - (Rational(0.1) * x + y) ** 3 - Rational(sympy.Float("0.3", 60)) * y**3)
    assert "add tolerance=" in result.notes[0]


def test_a_deep_expression():
    form = x**3
    for _ in range(2000):
        form = sympy.Add(form, y**3, evaluate=False)
    assert dc.certify(form).to_sympy() == x**3 + 2000 * y**3


def test_named_numbers_and_variables_can_be_symbols():
    root, a, b = Symbol("ω'"), Symbol("a", real=True), Symbol("b b")
    form = (x + root * y) ** 3 + y**3
    assert dc.certify(form, named={root: root**2 + root + 1}).to_sympy() == form
    assert dc.certify([[root, 0], [0, 1]], variables=[b, a], named={root: root**2 - 5}).to_sympy() == root * b**2 + a**2
    assert dc.certify(a**3 + b**3, variables=["b b", "a"]).variables == ["b_b", "a"]
    assert dc.certify("a^3", variables=[a]).to_sympy() == a**3


def test_pieces_matrices_and_several_forms():
    form = x**2 * y + (y + z) ** 3
    result = dc.certify(form, split=True, matrices=True)
    assert is_zero(result.to_sympy() - form) and len(result.to_sympy().args) == 2
    assert result.to_sympy(result.p) * result.to_sympy(result.p_inverse) == sympy.eye(3)
    assert sum(result.to_sympy(result.idempotents), sympy.zeros(3)) == sympy.eye(3)
    forms = [(x + y) ** 3 + y**3, (x + y) ** 4 + z**4]
    assert dc.certify(forms, together=True).to_sympy() == forms


def test_a_fit_is_exact_and_has_its_distance():
    fit = dc.nearest(x**2 + x * y / 10**7 + y**2 / 3, 1)
    rest = Poly(x**2 + x * y / 10**7 + y**2 / 3 - fit.to_sympy(), x, y)
    assert rest.domain == sympy.QQ and fit.distance_at_least <= abs(rest.nth(0, 2)) / sqrt(Rational(10, 9)) * 1.000001
    assert abs(rest.nth(0, 2)) / sqrt(Rational(10, 9)) <= fit.distance_at_most


def test_no_string_is_evaluated(monkeypatch):
    forms = ["lambda^3 + 2*exit^3 + 4*E^3 + 12*lambda*exit*E", Symbol("exit()") ** 2 * x]
    expected = [dc.rank(form).to_sympy() for form in forms]
    for name in "eval", "exec":
        monkeypatch.setattr(builtins, name, None)
    found = [dc.rank(form).to_sympy() for form in forms]
    monkeypatch.undo()
    assert found == expected and found[0].free_symbols == set(sympy.symbols("lambda exit E"))
