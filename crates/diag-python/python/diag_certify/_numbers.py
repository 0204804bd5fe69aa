"""Python's numbers as exact text for the reader."""

import numbers
from decimal import Decimal
from typing import Any

# `I` could be a variable.
UNIT = "(-1)^(1/2)"
# Past this, the decimals of a binary fraction are too many to be worth writing.
_MOST_PLACES = 20_000


def integer(value: int) -> str:
    """`str` refuses an integer of more than 4,300 digits."""
    return str(value) if value.bit_length() < 2000 else format(Decimal(value), "f")


def fraction(above: int, below: int) -> str:
    return integer(above) if below == 1 else f"{integer(above)}/{integer(below)}"


def _binary(mantissa: int, exponent: int) -> str:
    """mantissa * 2**exponent. As a decimal, it tells the reader that it may have been rounded."""
    if -_MOST_PLACES < exponent < 0:
        return f"{integer(mantissa * 5**-exponent)}e{exponent}"
    return f"{integer(mantissa)}*2^({exponent})" if exponent else integer(mantissa)


def real(value: Any) -> str | None:
    """The text of a rational or a float of any library. It is None for anything else, and for NaN and infinity."""
    if isinstance(value, numbers.Rational):
        # In Sage these are methods.
        parts: list[Any] = [value.numerator, value.denominator]
        return fraction(*(int(part() if callable(part) else part) for part in parts))
    if isinstance(value, Decimal):
        return str(value) if value.is_finite() else None
    if isinstance(getattr(value, "_mpf_", None), tuple):
        is_negative, mantissa, exponent, _ = value._mpf_
        return _binary(int(-mantissa if is_negative else mantissa), int(exponent)) if mantissa or not exponent else None
    try:
        above, below = map(int, value.as_integer_ratio())
    except (AttributeError, OverflowError, ValueError):
        return None
    return _binary(above, 1 - below.bit_length()) if below.bit_count() == 1 else fraction(above, below)


def any_number(value: Any) -> str | None:
    """As `real`, and also for a complex number."""
    text = real(value)
    if text is not None or not isinstance(value, numbers.Complex):
        return text
    re, im = real(value.real), real(value.imag)
    if re is None or im is None:
        return None
    return f"({re}) + ({im})*{UNIT}" if value.imag else re
