"""Powers in floating point, as arrays."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native

Array = NDArray[Any]


def arrays(terms: _native.Terms, forms: int, variables: int) -> tuple[Array, Array]:
    """The weights with a row for each form, and the linear forms as columns. Both are complex."""
    weights = np.frombuffer(terms["weights"], "<c16").reshape(terms["count"], forms).T.astype(complex)
    factors = np.zeros((variables, terms["count"]), complex)
    factors[tuple(np.frombuffer(terms["places"], "<i8").reshape(-1, 2).T)] = np.frombuffer(terms["values"], "<c16")
    return weights, factors


def padded(weights: Array, factors: Array, powers: int) -> tuple[Array, Array]:
    """With zeros for the powers that a sum does not need, and real if no entry has an imaginary part."""
    if not weights.imag.any() and not factors.imag.any():
        weights, factors = weights.real, factors.real
    room = (0, 0), (0, max(powers - weights.shape[1], 0))
    return np.pad(weights, room), np.pad(factors, room)


def listed(weights: Array, factors: Array) -> list[dict[str, Any]]:
    """As the JSON report has them."""
    pairs = (np.stack([array.T.real, array.T.imag], axis=-1).tolist() for array in (weights, factors))
    return [
        {"coefficient": each[0], **({"coefficients": each} if len(each) > 1 else {}), "form": form}
        for each, form in zip(*pairs, strict=True)
    ]
