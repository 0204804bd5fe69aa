"""How results look."""

import html
import re

import matplotlib.figure
import pytest
import sympy
from forms import integers, planted
from IPython.lib.pretty import pretty

import diag_certify as dc


def test_a_result_prints_its_report():
    result = dc.certify("x*y*z")
    assert str(result).startswith("not diagonalizable\n") and "split=True" in str(result) and "--" not in str(result)
    assert pretty(result) == str(result) and pretty([result]) == "[<Diagonalization: not diagonalizable>]"
    assert str(dc.verify(result.certificate)).startswith("verified: <certificate>: not diagonalizable")


@pytest.mark.parametrize(
    ("result", "formula"),
    [
        (dc.certify("x^3 + 6*x*y^2"), r"\frac{1}{2} \left(x + \sqrt{2} y\right)^{3}"),
        (dc.certify("x^2*y + (y + z)^3", split=True), "f = g_{1} + g_{2}"),
        (dc.certify("w*x^2*y", named={"w": "w^3 - w - 1"}), "w^{3} - w - 1 = 0"),
        (dc.rank("x*y*z"), r"\left(x - y - z\right)^{3}"),
        (dc.nearest("x^2 + 1e-9*y^2", 1), r"\le 1 \cdot 10^{-9}"),
        (dc.nearest("x*y*z", range(1, 3)), r"\text{distance at least}"),
    ],
)
def test_a_result_is_typeset(result, formula):
    assert formula in result._repr_latex_() and formula in result._repr_markdown_()


def test_a_large_answer_is_summarized():
    result = dc.certify(integers(40))
    assert len(result._repr_latex_()) < 3000 and r"\text{ 36 more powers}" in result._repr_latex_()
    assert "text(full=True)" in str(result) and len(result.text(full=True)) > 10 * len(str(result))


@pytest.mark.parametrize("name", ["</pre><img src=x onerror=alert(1)>", r"$$\href{javascript:alert(1)}{x}$$", "[a](b)"])
def test_names_stay_text(name):
    result = dc.certify(sympy.Symbol(name) ** 3)
    page = result._repr_markdown_()
    outside = re.sub(r"<pre[^<>]*>[^<>$\\\n]*</pre>", "", page)
    assert repr(name) in html.unescape(page)
    for shown in outside, result._repr_latex_():
        assert not any(sign in shown for sign in ["<img", "<pre", r"\href", "]("])


@pytest.mark.parametrize("noise", [0, 1e-3])
def test_the_plot_has_both_bounds(noise):
    fits = dc.nearest(planted(4, 3, noise=noise), range(1, 7))
    axes = fits.plot(matplotlib.figure.Figure().subplots())
    upper, lower = (line.get_xydata().tolist() for line in axes.lines)
    assert upper == [[fit.powers, fit.distance_at_most] for fit in fits]
    assert lower == [[fit.powers, fit.distance_at_least] for fit in fits]
    assert axes.get_ylim()[0] <= 0 == lower[-1][1]
