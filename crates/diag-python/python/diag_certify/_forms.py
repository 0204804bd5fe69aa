"""From whatever a caller gives as a form to what the native module reads."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple, TypedDict

from . import _native
from ._errors import InputError
from ._names import Names, Symbol, Text, natural_order
from ._objects import is_array, is_sympy

if TYPE_CHECKING:
    from ._arrays import Entries


class Reading(TypedDict, total=False):
    """The keyword arguments that say how a form is read.

    variables: All the variables in order, as names or SymPy symbols, or one string with commas. For a tensor they
        are x1, x2, ... by default.
    named: Algebraic numbers with their minimal polynomials, as in `{"w": "w^2 + w + 1"}` or `{w: w**2 + w + 1}`.
    syntax: The system or format of a text or a file, where that changes its meaning, such as `"singular"`.
    array: The name of the array to read, in a file that holds several.
    homogenize: Raise all terms to the top degree with a new variable.
    symmetrize: Accept a tensor that is not symmetric, and take its symmetric part.
    """

    variables: str | Iterable[Any] | None
    named: Mapping[Any, Any] | None
    syntax: str | None
    array: str | None
    homogenize: bool
    symmetrize: bool


class Form(NamedTuple):
    """The struct of that name in `forms.rs`."""

    content: _native._Content
    label: str | None
    is_written: bool
    syntax: str | None
    variables: list[str] | None
    named: list[str]
    array: str | None
    homogenize: bool
    symmetrize: bool


class Forms(NamedTuple):
    forms: list[Form]
    titles: list[str]
    names: Names


@dataclass
class _Given:
    """A form whose symbols have no names yet. A string is a path."""

    title: str
    content: bytes | str | Text | Entries
    is_written: bool = False
    variables: list[Symbol] | None = None

    def symbols(self) -> list[Symbol]:
        texts = getattr(self.content, "values", [self.content])
        return [symbol for text in texts if isinstance(text, Text) for symbol in text.symbols()]

    def written(self, names: Names) -> _native._Content:
        if isinstance(self.content, bytes | str):
            return self.content
        if isinstance(self.content, Text):
            return names.write(self.content).encode()
        return self.content.shape, [names.write(it) if isinstance(it, Text) else it for it in self.content.values]


def prepare(values: Sequence[object], reading: Reading) -> Forms:
    for keyword in reading.keys() - Reading.__annotations__.keys():
        raise TypeError(f"unexpected keyword argument {keyword!r}")
    labels = [f"forms[{index}]" if len(values) > 1 else None for index in range(len(values))]
    given = [_labelled(value, label) for value, label in zip(values, labels, strict=True)]
    listed, named = _listed(reading.get("variables")), _named(reading.get("named"))

    used = [symbol for form in given for symbol in [*form.symbols(), *(form.variables or [])]]
    spoken = [*(listed or []), *(name for name, _ in named)]
    others = [symbol for _, polynomial in named for symbol in polynomial.symbols()]
    names = Names(
        [*used, *others, *(item for item in spoken if not isinstance(item, str))],
        [name.strip() for item in spoken if isinstance(item, str) for name in item.split(",")],
    )
    if names.renamed and not all(form.is_written for form in given) and len({form.title for form in given}) > 1:
        # The new name could be that of another variable there.
        raise InputError(f"{names.notes()[0]}, so the forms that go with it must all be SymPy's")
    definitions = [f"{names.of(name)}: {names.write(polynomial)}" for name, polynomial in named]
    numbers = {_native.canonical(names.of(name)) for name, _ in named}

    def native(form: _Given, label: str | None) -> Form:
        variables = None if listed is None else list(map(names.of, listed))
        syntax = _string("syntax", reading.get("syntax"))
        if isinstance(form.content, Text):
            own = natural_order(form.symbols()) if form.variables is None else form.variables
            own = [name for name in map(names.of, own) if _native.canonical(name) not in numbers]
            variables, syntax = (own or None) if variables is None else variables, "plain"
        elif not form.is_written:
            syntax = None
        label = form.content if isinstance(form.content, str) else label
        flags = bool(reading.get("homogenize")), bool(reading.get("symmetrize"))
        array = _string("array", reading.get("array"))
        return Form(form.written(names), label, form.is_written, syntax, variables, definitions, array, *flags)

    return Forms(list(map(native, given, labels)), [form.title for form in given], names)


def _labelled(value: object, label: str | None) -> _Given:
    try:
        return _given(value)
    except InputError as error:
        raise InputError(f"{label}: {error}" if label else str(error)) from None


def _given(value: object) -> _Given:
    if isinstance(value, str):
        if re.fullmatch(r"[^\n^*]{1,250}\.[A-Za-z]+", value) and os.path.isfile(value):
            raise InputError(f"a string is the form itself; to read the file, give pathlib.Path({value!r})")
        return _Given("<expression>", _encoded(value), is_written=True)
    if isinstance(value, bytes | bytearray):
        return _Given("<bytes>", bytes(value), is_written=True)
    if isinstance(value, os.PathLike):
        return _Given(os.fsdecode(value), os.fsdecode(value), is_written=True)
    if is_array(value):
        from ._arrays import content

        return _Given("<array>", content(value))
    if is_sympy(value):
        from ._from_sympy import polynomial

        text, variables = polynomial(value)
        return _Given("<sympy>", text, variables=variables)
    raise InputError(
        "a form is text, a SymPy expression, an array or a pathlib.Path, and this is of type "
        f"{type(value).__name__}; for another system's polynomial, give str(form)"
    )


def _encoded(text: str) -> bytes:
    try:
        return text.encode()
    except UnicodeEncodeError as error:
        raise InputError(f"character {error.start + 1} of the text is half of a surrogate pair") from None


def _string(keyword: str, value: object) -> str | None:
    if value is None or isinstance(value, str):
        return None if value is None else _encoded(value).decode()
    raise InputError(f"{keyword} must be a string, not {value!r}")


def _name(keyword: str, item: object) -> str | Symbol:
    if is_sympy(item):
        from ._from_sympy import is_symbol

        if is_symbol(item):
            return item
    elif isinstance(item, str):
        return _string(keyword, item)
    raise InputError(f"in {keyword}: {item!r} is neither a name nor a SymPy symbol")


def _listed(variables: object) -> list[str | Symbol] | None:
    if isinstance(variables, set | frozenset):
        raise InputError("variables must have an order, and a set has none")
    if isinstance(variables, Iterable) and not isinstance(variables, str):
        return [_name("variables", item) for item in variables]
    return None if variables is None else [_name("variables", variables)]


def _named(named: object) -> list[tuple[str | Symbol, Text]]:
    def polynomial(value: object) -> Text:
        if is_sympy(value):
            from ._from_sympy import polynomial

            return polynomial(value)[0]
        return Text([_string("a polynomial in named", value) or ""])

    if named is None or isinstance(named, Mapping):
        return [(_name("named", name), polynomial(value)) for name, value in (named or {}).items()]
    raise InputError('named must map each name to its polynomial, as in {"w": "w^2 + w + 1"}')


def lines(text: str | bytes | os.PathLike[str]) -> dict[int, str]:
    """The forms of a text or a file that has one on each line, by line number. Comments and blank lines are left out.

    >>> lines("x^3 + y^3\\n# a product\\nx*y*z")
    {1: 'x^3 + y^3', 3: 'x*y*z'}
    """
    content = _given(text).content if isinstance(text, str | bytes | os.PathLike) else None
    if not isinstance(content, bytes | str):
        raise InputError(f"lines are read from text or a pathlib.Path, and this is of type {type(text).__name__}")
    return dict(_native.lines(content))
