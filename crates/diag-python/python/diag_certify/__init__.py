"""Writes a homogeneous polynomial, or a symmetric tensor, as a sum of powers of linear forms.

Every answer has a certificate, which `verify` checks with arithmetic of its own.

>>> import diag_certify as dc
>>> r = dc.certify("x^3 + 6*x*y^2")
>>> r.verdict, r.decomposition
('diagonalizable', '1/2*(x + sqrt(2)*y)^3 + 1/2*(x - sqrt(2)*y)^3')
>>> dc.verify(r.certificate, form="x^3 + 6*x*y^2").essential_variables
2

A form is text in any spelling that the command reads, a SymPy expression or polynomial, a symmetric tensor as an array
or as nested lists, a `pathlib.Path`, or the bytes of a file. Nothing is rounded: a float is the binary fraction that it
holds. `Reading` has the options that every function takes for its form.

The package is under MIT or Apache-2.0. Its solver links malachite, which is under LGPL-3.0, so a built copy must be
distributed on those terms too.
"""

from . import _native
from ._certificate import Certificate
from ._errors import Error, InputError, InternalError, LimitError, Rejected
from ._forms import Reading, lines
from ._questions import certify, nearest, rank, show
from ._results import Diagonalization, Fit, Fits, Rank, Result, Sum
from ._verify import Claims, verify

__version__: str = _native.VERSION
__all__ = [
    "Certificate",
    "Claims",
    "Diagonalization",
    "Error",
    "Fit",
    "Fits",
    "InputError",
    "InternalError",
    "LimitError",
    "Rank",
    "Reading",
    "Rejected",
    "Result",
    "Sum",
    "certify",
    "lines",
    "nearest",
    "rank",
    "show",
    "verify",
]

# Tracebacks name the public place.
for _error in Error, InputError, InternalError, LimitError, Rejected:
    _error.__module__ = __name__
