"""Checking a certificate."""

from __future__ import annotations

import json
import os
import re
from typing import TYPE_CHECKING, Any

from . import _native
from ._arguments import as_work
from ._certificate import Certificate
from ._display import label
from ._errors import InputError
from ._forms import Reading, prepare
from ._keys import BoundKeys, CommonKeys, DiagonalKeys, RankKeys
from ._objects import is_list_of_forms

if TYPE_CHECKING:
    from typing_extensions import Unpack

Stored = Certificate | str | os.PathLike[str] | bytes


class Claims(CommonKeys, DiagonalKeys, RankKeys, BoundKeys):
    """What a certificate proves. Each claim has been checked, and `None` is no claim.

    The attributes are the keys of `diag-verify --json`, and `print` shows that command's text.
    """

    verified: bool
    checks: list[str]
    """The checks that passed. `input` is among them if a form was given."""
    engines: list[str]
    fits: list[dict[str, Any]] | None = None
    """For a range, the bounds for each number of powers."""
    proved: list[str]
    """The claims in words."""

    def __init__(self, file: str, stated: _native.Stated) -> None:
        self._keys = {"file": file, **json.loads(stated["json"])}
        self._text, self.headline, self.proved = stated["text"], stated["headline"], stated["proved"]
        self.__dict__.update(self._keys)

    def to_dict(self) -> dict[str, Any]:
        """What `diag-verify --json` prints."""
        return dict(self._keys)

    def __str__(self) -> str:
        return self._text.rstrip("\n")

    def __repr__(self) -> str:
        return f"<Claims: verified: {self.headline}>"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(str(self))


def opened(certificate: Stored) -> tuple[str, Certificate]:
    """A certificate, with what to call it."""
    if isinstance(certificate, Certificate):
        return "<certificate>", certificate
    if isinstance(certificate, bytes) or (isinstance(certificate, str) and re.match(r'\s*\{\s*"', certificate)):
        return "<certificate>", Certificate(certificate)
    if isinstance(certificate, str | os.PathLike):
        return os.fsdecode(certificate), Certificate.load(certificate)
    hint = "; give its .certificate" if hasattr(certificate, "certificate") else ""
    raise InputError(f"this is no certificate, path or bytes, but of type {type(certificate).__name__}{hint}")


def verify(
    certificate: Stored,
    form: object = None,
    *,
    plain: bool = False,
    max_work: float | None = None,
    **reading: Unpack[Reading],
) -> Claims:
    """Checks a certificate, and returns what it proves. It shares no arithmetic with the solver.

    Args:
        certificate: A `Certificate`, the path of one, or its bytes or JSON text.
        form: The form that it must be about, or a list of those that were taken together. Variables match by name.
            Without it, the claims are about the certificate's own form, which `print` shows.
        plain: Also run the checks on the minimal verifier's arithmetic, which is slow and has no limits.
        max_work: The work limit, in multiplications of machine words.
        reading: How the form is read: see `Reading`.

    Raises:
        Rejected: The certificate is malformed or wrong, or is about another form.
        LimitError: It is past a limit, and may well be right.
        InputError: `form` is no form.

    >>> from diag_certify import rank
    >>> verify(rank("x*y*z").certificate, form="z*y*x")
    <Claims: verified: rank 4>
    """
    file, stored = opened(certificate)
    document = stored._document
    if isinstance(form, list | tuple) and form and (document.forms > 1 or is_list_of_forms(form)):
        values = list(form)
    else:
        values = [] if form is None else [form]
    forms, titles, _ = prepare(values, reading)
    if not forms and (unused := [name for name, value in reading.items() if value is not None and value is not False]):
        raise InputError(f"{unused[0]} says how form is read, and no form is given")
    return Claims(
        file, _native.verify(document, forms, (label(file), list(map(label, titles))), as_work(max_work), bool(plain))
    )
