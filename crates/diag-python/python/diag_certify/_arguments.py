"""Checks of the numbers among the arguments."""

import operator
from typing import SupportsFloat, SupportsIndex

from . import _native
from ._errors import InputError


def as_float(name: str, value: object) -> float:
    if isinstance(value, SupportsFloat) and not isinstance(value, bool):
        try:
            return float(value)
        except OverflowError:
            return float("inf")
        except (TypeError, ValueError):
            pass
    raise InputError(f"{name} must be a real number, not {value!r}")


def as_work(value: object) -> int:
    """A limit past 2**64 is no limit."""
    work = _native.MAX_WORK if value is None else as_float("max_work", value)
    if not work >= 1:
        raise InputError(f"max_work must be a positive number, such as 1e12, not {value!r}")
    return int(min(work, 2**64 - 1))


def as_powers(value: object) -> tuple[int, int | None]:
    """A number of powers, or the first and the last of a range."""
    if isinstance(value, range):
        if value.step != 1 or not value:
            raise InputError(f"a range of powers must have step 1 and not be empty, unlike {value!r}")
        return _count(value[0]), _count(value[-1])
    return _count(value), None


def _count(value: object) -> int:
    try:
        count = operator.index(value) if isinstance(value, SupportsIndex) and not isinstance(value, bool) else None
    except TypeError:
        count = None
    if count is None:
        raise InputError(f"powers must be an integer, such as 5, or a range, such as range(1, 9), not {value!r}")
    if not 1 <= count < 2**32:
        raise InputError(f"the number of powers must be from 1 to {2**32 - 1}")
    return count
