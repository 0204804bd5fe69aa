"""The results of the questions."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, overload

from . import _display, _native
from ._certificate import Certificate
from ._errors import InputError, LimitError
from ._keys import CommonKeys, DiagonalKeys, RankKeys

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ._terms import Array

Table = list[list[str]]


class Result(CommonKeys):
    """An answer of the solver. The attributes are the keys of `diag-certify --json`, and `print` shows its text.

    With a verdict, it is true only for a yes.
    """

    timings: list[dict[str, Any]]
    """Each `step` with its `seconds`."""
    _view: _native.View
    _symbols: Mapping[str, Any]

    def __init__(self, keys: dict[str, Any], **attributes: Any) -> None:
        self._keys = keys
        self.__dict__.update({key: value for key, value in keys.items() if key != "approximate_terms"}, **attributes)

    @property
    def certificate(self) -> Certificate:
        """The evidence, for `verify`."""
        return Certificate(self._view["document"])

    def to_dict(self) -> dict[str, Any]:
        """What `diag-certify --json` prints, without a path for the certificate."""
        return {key: getattr(self, key) for key in self._keys}

    def text(self, full: bool = False) -> str:
        """The report for people. A large answer is summarized, unless `full` is set."""
        text, is_summary = _native.text(self._view, bool(full))
        return text + "\nThis is a summary; text(full=True) has all of it." if is_summary else text.rstrip("\n")

    def emit(self, system: str) -> str:
        """The answer as code for `latex`, `sympy`, `sage`, `mathematica`, `macaulay2` or `gp`."""
        return _native.code(self._view, _display.label(self.file), system)

    def __str__(self) -> str:
        return self.text()

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.headline}>"

    def __bool__(self) -> bool:
        return self.verdict in (None, "diagonalizable", "within-tolerance")

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(self.text() if len(printer.stack) <= 1 else repr(self))

    def _repr_markdown_(self) -> str:
        return _display.markdown(self.headline, self.notes, _native.typeset(self._view), self.text())

    def _repr_latex_(self) -> str:
        return _display.latex(self.headline, _native.typeset(self._view))


class Sum(Result):
    """A result that can hold one sum of powers. The arrays are approximations, which no certificate covers."""

    decomposition: str | None
    """The sum exactly, as text that reads back as input."""
    _terms: _native.Terms | None = None

    def _no_sum(self) -> InputError:
        return InputError(f"the form is {self.headline}, so there is no sum of powers; rank() finds a longer one")

    def _complex_arrays(self) -> tuple[Array, Array]:
        from ._terms import arrays

        if self.decomposition is None:
            raise self._no_sum()
        if self._terms is None:
            raise LimitError(next(note for note in self.notes if "approximate terms" in note))
        return arrays(self._terms, len(self.degrees or [self.degree]), len(self.variables))

    @cached_property
    def _arrays(self) -> tuple[Array, Array]:
        from ._terms import padded

        return padded(*self._complex_arrays(), getattr(self, "powers", 0))

    @cached_property
    def approximate_terms(self) -> list[dict[str, Any]] | None:
        """For each power, its `coefficient` and its `form`, with numbers as `[re, im]`."""
        from ._terms import listed

        return None if self._terms is None else listed(*self._complex_arrays())

    @property
    def weights(self) -> Array | None:
        """The R weights, or `None` without a sum. Several forms have a row each. They are real if they can be."""
        return None if self._terms is None else self._arrays[0] if self.degrees else self._arrays[0][0]

    @property
    def factors(self) -> Array | None:
        """The linear forms, as the columns of an array of shape (n, R), or `None` without a sum."""
        return None if self._terms is None else self._arrays[1]

    def to_cp(self, form: int = 0) -> tuple[Array, list[Array]]:
        """`(weights, [factors] * degree)`, as TensorLy's `cp_to_tensor` takes it. `form` picks one of several."""
        weights, factors = self._arrays
        return weights[form].copy(), [factors.copy() for _ in range((self.degrees or [self.degree])[form])]

    def to_sympy(self, value: str | Sequence[Any] | None = None) -> Any:
        """The exact sum in the caller's own symbols, or a list of them for several forms.

        Three or more conjugate powers are one `RootSum`. A no with a split gives the sum of its pieces.

        Args:
            value: Another exact value of this result to convert, such as `r.unit_decomposition`. A table such as
                `r.p` gives a matrix, and a list gives a list.
        """
        try:
            import sympy
        except ImportError as error:
            raise ImportError("to_sympy() needs SymPy: pip install sympy") from error
        from ._to_sympy import expression, some_root

        values = {_native.canonical(name): sympy.Symbol(name) for name in [*self.variables, *self.named_numbers]}
        values.update((name, self._symbols[name]) for name in values.keys() & self._symbols.keys())
        for name, polynomial in getattr(self, "adjoined_numbers", {}).items():
            values[name] = some_root(expression(polynomial, values), sympy.Symbol(name))

        def convert(value: str | Sequence[Any]) -> Any:
            if isinstance(value, str):
                return expression(value, values)
            items = list(map(convert, value))
            return sympy.Matrix(items) if items and isinstance(items[0], list) else items

        if value is not None:
            return convert(value)
        if self.decomposition is not None:
            return convert(getattr(self, "decompositions", None) or self.decomposition)
        pieces = getattr(self, "pieces", None)
        if pieces is None:
            raise self._no_sum()
        for piece in pieces:
            values.update(zip(map(_native.canonical, piece["variables"]), convert(piece["linear_forms"]), strict=True))
        sums = [sympy.Add(*parts) for parts in zip(*(convert(piece["forms"]) for piece in pieces), strict=True)]
        return sums if self.degrees else sums[0]


class Diagonalization(Sum, DiagonalKeys):
    """Whether forms are sums of powers of the same independent linear forms. A key that it lacks is `None`."""

    decomposition: str | None = None
    decompositions: list[str] | None = None
    """With several forms, the sum for each."""
    unit_decomposition: str | None = None
    """If `unit_weights` holds, the sum with every weight 1."""
    undecided: dict[str, str] | None = None
    """For each property without a claim, the reason."""
    approximate_generators: dict[str, list[float]] | None = None
    """The value that the arrays take for each root and named number."""
    witness: str | None = None
    """The kind of a no: `pencil` or `nilpotent`."""
    reason: dict[str, Any] | None = None
    """For a no about small forms, evidence that can be checked by hand."""
    pieces: list[dict[str, Any]] | None = None
    """With a split, each summand's `variables`, `linear_forms`, `forms` and number of `summands` over C."""
    explanation: str | None = None
    """With `explain`, the derivation."""
    p: Table | None = None
    """With `matrices`, the change of variables z = P*x."""
    p_inverse: Table | None = None
    center_basis: list[Table] | None = None
    idempotents: list[Table] | None = None


class _Ranked(Sum):
    rank_at_least: int | None
    rank_at_most: int | None

    @property
    def rank(self) -> int | None:
        """The rank if the bounds meet, and else `None`."""
        return self.rank_at_most if self.rank_at_least == self.rank_at_most else None


class Rank(_Ranked):
    """Proved bounds on the least number of powers that a form is a sum of, with a sum of `rank_at_most`."""

    rank_at_least: int
    rank_at_most: int
    border_rank_at_least: int
    """The form is no limit of sums of fewer powers."""
    decomposition: str
    why_no_fewer: str
    """The witness for the lower bound, in words."""
    adjoined_numbers: dict[str, str]
    """The polynomial of each number that the sum adjoins to the base field. Any root will do."""


class Fit(_Ranked, RankKeys):
    """A sum of powers near a form, with proved bounds on the distance, relative and in the Frobenius norm."""

    powers: int
    """The number of powers that the bounds are about. A sum that needs fewer has zeros in its arrays."""
    distance_at_most: float
    """The sum is no further than this from the form."""
    distance_at_least: float
    """No sum of this many powers over C is nearer."""
    real: bool
    """Whether the sum is real."""
    decomposition: str
    tolerance: float | None = None
    estimated_sensitivity: float | None
    """Not proved: the powers move by up to this many times as much as the data."""
    estimated_cancellation: float | None
    """Not proved: the powers are this many times as large as their sum."""
    _range: tuple[_native.View, int]

    @property
    def weights(self) -> Array:
        """The weights, of shape (R,)."""
        weights: Array = self._arrays[0][0]
        return weights

    @property
    def factors(self) -> Array:
        """The linear forms, as the columns of an array of shape (n, R)."""
        return self._arrays[1]

    # A fit of a range gets a certificate and a report of its own once they are asked for.
    @cached_property
    def _view(self) -> _native.View:  # type: ignore[override]
        view, index = self._range
        return {**view, "document": view["document"].with_fit(index)}

    @cached_property
    def headline(self) -> str:  # type: ignore[override]
        return _native.record(self._view)["headline"]


class Fits(Result, Sequence[Fit]):
    """A sequence with a `Fit` for each number of powers in a range. One certificate covers them all."""

    fits: list[Fit]

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws both bounds against the number of powers, on these axes of matplotlib or on new ones."""
        return _display.plot(self.fits, ax)

    def to_dict(self) -> dict[str, Any]:
        """What `diag-certify --json` prints, without a path for the certificate."""
        own = zip(self.fits, self._keys["fits"], strict=True)
        return {**super().to_dict(), "fits": [{key: getattr(fit, key) for key in keys} for fit, keys in own]}

    @overload
    def __getitem__(self, index: int) -> Fit: ...
    @overload
    def __getitem__(self, index: slice) -> list[Fit]: ...
    def __getitem__(self, index: int | slice) -> Fit | list[Fit]:
        return self.fits[index]

    def __len__(self) -> int:
        return len(self.fits)


def result(
    view: _native.View, data: _native.Data, file: str, symbols: Mapping[str, Any], timings: list[tuple[str, float]]
) -> Result:
    keys, sums = {"file": file, **json.loads(data["json"])}, data["sums"]
    shared = {"_symbols": symbols, "timings": [{"step": step, "seconds": seconds} for step, seconds in timings]}
    if "fits" in keys:
        common = {key: value for key, value in keys.items() if key != "fits"}
        fits = [Fit(common | fit, _range=(view, i), _terms=sums[i], **shared) for i, fit in enumerate(keys["fits"])]
        return Fits(keys, _view=view, headline=data["headline"], fits=fits, **shared)
    kind = Fit if "powers" in keys else Rank if "rank_at_most" in keys else Diagonalization
    return kind(keys, _view=view, headline=data["headline"], _terms=sums[0] if sums else None, **shared)
