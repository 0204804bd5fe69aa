"""Arrays and nested lists as the reader takes them."""

import io
import numbers
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _native, _numbers
from ._errors import InputError, LimitError
from ._names import Text
from ._objects import is_sympy


@dataclass
class Entries:
    """The entries of an array of Python objects, with the last index changing fastest."""

    shape: tuple[int, ...]
    values: list[complex | str | Text]


def content(given: Any) -> bytes | Entries:
    """An array of machine numbers goes over in binary, as a `.npy` file."""
    if np.ma.is_masked(given):
        raise InputError(f"{_place(np.ma.getmaskarray(given).argmax(), given.shape)} is masked")
    given = given.tolist() if is_sympy(given) else given
    try:
        # Left to itself, NumPy would round the long integers of a list to floats.
        array = np.asarray(given, dtype=object if isinstance(given, list | tuple) else None)
    except ValueError as error:
        raise InputError(f"this is no array with equal sides: {error}") from None
    kind, size = array.dtype.kind, array.dtype.itemsize
    if array.nbytes > _native.MAX_BYTES:
        raise LimitError(f"the array is larger than the limit of {_native.MAX_BYTES} bytes")
    if kind in "biu" or (kind == "f" and size <= 8) or (kind == "c" and size <= 16):
        return _npy(array)
    if kind not in "OUfc":
        raise InputError(f"an array of dtype {array.dtype} holds no numbers")
    return Entries(array.shape, [_entry(value, position, array.shape) for position, value in enumerate(array.flat)])


def _npy(array: Any) -> bytes:
    """It copies the entries once, where `np.save` would three times."""
    header, is_fortran = io.BytesIO(), bool(np.isfortran(array))
    facts = {"descr": array.dtype.str, "fortran_order": is_fortran, "shape": array.shape}
    np.lib.format.write_array_header_1_0(header, facts)
    return b"".join([header.getvalue(), array.ravel("F" if is_fortran else "C").view(np.uint8).data])


def _entry(value: Any, position: int, shape: tuple[int, ...]) -> complex | str | Text:
    if isinstance(value, float | complex | str):
        return value
    if isinstance(value, numbers.Integral | np.bool_) and not isinstance(value, np.timedelta64):
        return int(value) if abs(int(value)) < 2**63 else _numbers.integer(int(value))
    if (text := _numbers.any_number(value)) is not None:
        return text
    if is_sympy(value):
        from ._from_sympy import polynomial

        try:
            return polynomial(value)[0]
        except InputError as error:
            raise InputError(f"in {_place(position, shape)}: {error}") from None
    if isinstance(value, list | tuple | np.ndarray):
        raise InputError(f"the lists have different lengths or depths: {_place(position, shape)} is one more list")
    cause = "NaN or infinite" if isinstance(value, numbers.Number) else f"of type {type(value).__name__}, and no number"
    raise InputError(f"in {_place(position, shape)}: it is {cause}")


def _place(position: Any, shape: tuple[int, ...]) -> str:
    return f"T[{','.join(map(str, np.unravel_index(position, shape)))}]"
