"""The questions."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal, NamedTuple, SupportsIndex, overload

from . import _native
from ._arguments import as_float, as_powers, as_work
from ._errors import InputError
from ._forms import Reading, prepare
from ._objects import is_list_of_forms
from ._results import Diagonalization, Fit, Fits, Rank, Result, result
from ._verify import Stored, opened, verify

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Question(NamedTuple):
    """The struct of that name in `answer.rs`."""

    max_work: int
    nearest: tuple[int, int | None] | None = None
    rank: bool = False
    tolerance: float | None = None
    real: bool = False
    split: bool = False
    by_center: bool = False
    explain: bool = False
    matrices: bool = False


def _answer(form: object, question: Question, reading: Reading, together: bool = False) -> Any:
    if question.real and question.nearest is None and question.tolerance is None:
        raise InputError("real=True needs a tolerance: an exact answer is over C")
    if together and isinstance(form, list | tuple) and form:
        values = list(form)
    elif together:
        raise InputError("together=True needs a list of forms")
    else:
        values = [form]
    forms, titles, names = prepare(values, reading)
    try:
        view, data, timings = _native.answer(forms, question, names.notes())
    except InputError as error:
        if together or not is_list_of_forms(form):
            raise
        raise InputError(f"a list is read as a tensor: {error}; {_SEVERAL}") from None
    return result(view, data, " + ".join(titles), names.symbols(), timings)


_SEVERAL = "make a call for each form, or ask for one change of variables with certify(forms, together=True)"


def _tolerance(tolerance: object) -> float | None:
    return None if tolerance is None else as_float("tolerance", tolerance)


@overload
def certify(
    form: object,
    *,
    tolerance: None = None,
    split: bool = False,
    together: bool = False,
    method: Literal["pencil", "center"] | None = None,
    explain: bool = False,
    matrices: bool = False,
    max_work: float | None = None,
    **reading: Unpack[Reading],
) -> Diagonalization: ...
@overload
def certify(
    form: object, *, tolerance: float, real: bool = False, max_work: float | None = None, **reading: Unpack[Reading]
) -> Fit: ...
def certify(
    form: object,
    *,
    tolerance: float | None = None,
    real: bool = False,
    split: bool = False,
    together: bool = False,
    method: Literal["pencil", "center"] | None = None,
    explain: bool = False,
    matrices: bool = False,
    max_work: float | None = None,
    **reading: Unpack[Reading],
) -> Diagonalization | Fit:
    """Decides whether a form is a sum of powers of independent linear forms, exactly or up to a tolerance.

    Args:
        form: Text, a SymPy expression or polynomial, an array, or a `pathlib.Path`.
        tolerance: Ask whether it is within this relative distance of such a sum. The result is then a `Fit`.
        real: With a tolerance, use only real powers.
        split: Also find the finest sum of forms in disjoint variables.
        together: `form` is a list of forms, which one change of variables is to diagonalize.
        method: `"center"` is the algorithm of Fang, Huang and Li, and the default with `explain`.
        explain: Write out the derivation, as `explanation`.
        matrices: Add the change of variables, the center and the idempotents.
        max_work: The work limit, in multiplications of machine words.
        reading: How the form is read: see `Reading`.

    Raises:
        InputError: It is no form, or the arguments do not fit.
        LimitError: The job is past a limit.

    >>> certify("x^2*y")
    <Diagonalization: not diagonalizable>
    >>> certify("x^3 + y^3 + z^3 + 1e-9*x*y*z", tolerance=1e-6).verdict
    'within-tolerance'
    """
    exact = {"split": split, "together": together, "method": method, "explain": explain, "matrices": matrices}
    if tolerance is not None and (given := [name for name, value in exact.items() if value]):
        raise InputError(f"{given[0]} belongs to the exact question, and cannot go with a tolerance")
    if method not in (None, "pencil", "center"):
        raise InputError(f'method must be "pencil" or "center", not {method!r}')
    question = Question(
        as_work(max_work),
        tolerance=_tolerance(tolerance),
        real=bool(real),
        split=bool(split),
        by_center=method == "center" or (method is None and bool(explain)),
        explain=bool(explain),
        matrices=bool(matrices),
    )
    answer: Diagonalization | Fit = _answer(form, question, reading, together)
    return answer


@overload
def rank(
    form: object, *, tolerance: None = None, max_work: float | None = None, **reading: Unpack[Reading]
) -> Rank: ...
@overload
def rank(
    form: object, *, tolerance: float, real: bool = False, max_work: float | None = None, **reading: Unpack[Reading]
) -> Fit: ...
def rank(
    form: object,
    *,
    tolerance: float | None = None,
    real: bool = False,
    max_work: float | None = None,
    **reading: Unpack[Reading],
) -> Rank | Fit:
    """Bounds how many powers of linear forms over C a form needs, exactly or to come within a tolerance.

    The bounds are `rank_at_least` and `rank_at_most`. Where they meet, `rank` is that number. With a tolerance the
    result is a `Fit`. A larger `max_work` buys a longer search. The other arguments are those of `certify`.

    >>> rank("x*y*z").rank
    4
    >>> rank("x^2*y + y^2*z")
    <Rank: rank between 4 and 5>
    """
    question = Question(as_work(max_work), rank=True, tolerance=_tolerance(tolerance), real=bool(real))
    answer: Rank | Fit = _answer(form, question, reading)
    return answer


@overload
def nearest(
    form: object, powers: range, *, real: bool = False, max_work: float | None = None, **reading: Unpack[Reading]
) -> Fits: ...
@overload
def nearest(
    form: object,
    powers: SupportsIndex,
    *,
    real: bool = False,
    max_work: float | None = None,
    **reading: Unpack[Reading],
) -> Fit: ...
def nearest(
    form: object,
    powers: SupportsIndex | range,
    *,
    real: bool = False,
    max_work: float | None = None,
    **reading: Unpack[Reading],
) -> Fit | Fits:
    """Finds a near sum of at most this many powers, and proves how near any can be. A range gives a fit for each.

    A distance is relative, in the Frobenius norm of the symmetric tensors. Real input gets real powers unless complex
    ones fit clearly better, which `real=True` forbids. The other arguments are those of `certify`.

    >>> fit = nearest([[3, 0], [0, 4]], 1)
    >>> fit.weights, fit.distance_at_most
    (array([4.]), 0.6)
    """
    answer: Fit | Fits = _answer(form, Question(as_work(max_work), as_powers(powers), real=bool(real)), reading)
    return answer


def show(certificate: Stored, *, matrices: bool = False, max_work: float | None = None) -> Result:
    """Verifies a certificate, and gives the result that it came from. It raises what `verify` does."""
    file, stored = opened(certificate)
    verify(stored, max_work=max_work)
    view: _native.View = {
        "document": stored._document,
        "notes": [],
        "has_decimals": False,
        "rounding": None,
        "explanation": None,
        "matrices": bool(matrices),
        "max_work": as_work(max_work),
    }
    return result(view, _native.record(view), file, {}, [])
