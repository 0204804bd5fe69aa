"""Arrays go in exactly, and come out in the promised shapes."""

from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
import tensorly
from forms import dense, distance, integers, planted

import diag_certify as dc

x1, x2 = sympy.symbols("x1 x2")
BASE = np.abs(integers(3)) % 100


def strided():
    wide = np.zeros((6, 6, 6), int)
    wide[::-2, ::2, 1::2] = BASE
    return wide[::-2, ::2, 1::2]


def unaligned():
    record = np.zeros(BASE.shape, [("pad", "u1"), ("value", ">f8")])
    record["value"] = BASE
    return record["value"]


@pytest.mark.parametrize(
    "array",
    [
        *(BASE.astype(order + kind) for order in "<>" for kind in "i1 u2 i4 u8 f2 f4 f8 c8 c16 g G".split()),
        *(BASE.astype(object), BASE.astype(str), BASE.tolist(), list(BASE), np.asfortranarray(BASE)),
        *(strided(), unaligned(), np.ma.array(BASE), sympy.Array(BASE)),
    ],
)
def test_every_layout_is_the_same_form(array):
    assert dc.certify(array).certificate == dc.certify(BASE).certificate


EPSILON = np.finfo(np.longdouble).eps


@pytest.mark.parametrize(
    ("entry", "value"),
    [
        (2**64 + 1, 2**64 + 1),
        (-(2**63), -(2**63)),
        pytest.param(7**6000, 7**6000, id="long"),
        (np.uint64(2**64 - 1), 2**64 - 1),
        (Fraction(-1, 3), Fraction(-1, 3)),
        (Fraction(10**40 + 1, 3**90), Fraction(10**40 + 1, 3**90)),
        (0.1, Fraction(0.1)),
        (5e-324, Fraction(5e-324)),
        (np.float32(0.1), Fraction(float(np.float32(0.1)))),
        (1 + EPSILON, 1 + Fraction(float(EPSILON))),
        (np.clongdouble(1j) * (1 + EPSILON), sympy.I * (1 + sympy.Rational(float(EPSILON)))),
        (np.complex64(0.5 - 2j), sympy.Rational(1, 2) - 2 * sympy.I),
        (Decimal("-1.000000000000000000000000000001E-5"), -Fraction(10**30 + 1, 10**35)),
        (mpmath.ldexp(-3, -30000), Fraction(-3, 2**30000)),
        (mpmath.mpc(1, 0.25), 1 + sympy.I / 4),
        (sympy.sqrt(2) / 3, sympy.sqrt(2) / 3),
        (True, 1),
    ],
)
def test_nothing_is_rounded(entry, value):
    result = dc.certify([[entry, 0], [0, 0.5]])
    assert sympy.expand(result.to_sympy() - value * x1**2 - x2**2 / 2) == 0


def test_equal_entries_of_different_types_are_symmetric():
    assert dc.certify([[1, 2, 0.5], [2.0, 1, Decimal("0.25")], [Fraction(1, 2), 0.25, 1]])
    for other in 0.1, Fraction(1, 3):
        with pytest.raises(dc.InputError, match="not symmetric"):
            dc.certify([[1, Fraction(1, 10)], [other, 1]])


def test_a_fit_has_arrays_that_tensorly_takes():
    tensor = planted(6, 5, noise=1e-4)
    fit = dc.nearest(tensor, np.int64(5))
    assert (fit.weights.shape, fit.factors.shape, fit.weights.dtype, fit.factors.dtype) == ((5,), (6, 5), float, float)
    assert fit.distance_at_least <= distance(tensor, tensorly.cp_to_tensor(fit.to_cp())) <= fit.distance_at_most < 1e-4
    assert dc.verify(fit.certificate, form=tensor).distance_at_most == fit.distance_at_most
    assert dc.rank(tensor, tolerance=1e-3).rank == 5
    assert dc.certify(tensor, tolerance=1e-3) and not dc.certify(tensor, tolerance=1e-9)


def test_a_shorter_sum_is_padded():
    fit = dc.nearest("x^3 + y^3", 4)
    assert fit.weights.tolist() == [1, 1, 0, 0] and fit.factors.shape == (2, 4)


@pytest.mark.parametrize("ask", [dc.certify, dc.rank, lambda tensor: dc.nearest(tensor, 3)])
@pytest.mark.parametrize(
    ("roots", "kind"), [([1, 0, -2], float), ([1, 0, 1], complex), ([1, 0, -3, 1], float), ([1, 0, 0, -2], complex)]
)
def test_arrays_are_real_when_they_can_be(ask, roots, kind):
    tensor = dense(np.ones(len(roots) - 1), np.vander(np.roots(roots)).T).real.round().astype(int)
    result = ask(tensor)
    if not isinstance(result, dc.Fit) or len(roots) == 4:
        assert result.weights.dtype == result.factors.dtype == kind
    assert distance(tensor, tensorly.cp_to_tensor(result.to_cp())) < 1e-9


def test_several_forms_share_their_factors():
    factors = np.array([[1, 2], [0, 1]])
    forms = [dense(np.array([1, 3]), factors), dense(np.array([2, -1]), factors, 4)]
    result = dc.certify(forms, together=True)
    assert result.weights.shape == (2, 2) and "input" in dc.verify(result.certificate, form=forms).checks
    assert all(distance(form, tensorly.cp_to_tensor(result.to_cp(i))) < 1e-12 for i, form in enumerate(forms))


def test_a_no_has_no_sum():
    result = dc.certify("x*y*z")
    assert not result and result.weights is result.factors is result.essential_variables is None
    for convert in result.to_cp, result.to_sympy:
        with pytest.raises(ValueError, match=r"rank\(\)"):
            convert()


def test_each_fit_of_a_range_stands_alone():
    tensor = planted(4, 3, noise=1e-3)
    fits = dc.nearest(tensor, range(2, 5))
    assert [fit.powers for fit in fits] == [2, 3, 4] and fits[-1] is fits.fits[2]
    for fit in fits:
        claims = dc.verify(fit.certificate, form=tensor)
        assert (claims.powers, claims.distance_at_least) == (fit.powers, fit.distance_at_least)
        assert fit.factors.shape == (4, fit.powers) and f"sum of {fit.powers} powers" in repr(fit)
