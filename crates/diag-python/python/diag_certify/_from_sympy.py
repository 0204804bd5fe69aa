"""SymPy's expressions as text for the reader.

SymPy is not asked to expand: that is slow, and rounds floats. Nor is it asked to print, which knows no odd names.
"""

from typing import Any

import sympy
from sympy.polys.rings import PolyElement

from . import _numbers
from ._errors import InputError
from ._names import Root, Symbol, Text


def is_symbol(value: Any) -> bool:
    return isinstance(value, sympy.Expr) and bool(value.is_symbol) and not value.is_Matrix


def polynomial(value: Any) -> tuple[Text, list[Symbol] | None]:
    """The text, and the variables if the value has a list of them."""
    if isinstance(value, PolyElement):
        ring, generators = value.ring, value.ring.symbols
        domain, terms = ring.domain, [(powers, ring.domain.to_sympy(number)) for powers, number in value.terms()]
    elif isinstance(value, sympy.Poly):
        domain, generators, terms = value.domain, value.gens, value.terms()
    else:
        return _text([value]), None
    if _characteristic(domain):
        raise InputError(f"the coefficients are in {domain}, and a form needs a field of characteristic 0")
    pieces: list[Any] = ["0"]
    for powers, number in terms:
        pieces += [" + ", number]
        for generator, exponent in zip(generators, powers, strict=True):
            pieces += ["*(", generator, f")^{exponent}"] if exponent else []
    return _text(pieces), list(filter(is_symbol, generators))


def _characteristic(domain: Any) -> int:
    while hasattr(domain, "dom"):
        if domain.is_FiniteField:
            return int(domain.characteristic())
        domain = domain.dom
    return 0


def _text(pieces: list[Any]) -> Text:
    """Without recursion, since an expression in Horner's form is deep."""
    written: list[str | Root | Symbol] = []
    roots: dict[Symbol, Root] = {}
    waiting = pieces[::-1]
    while waiting:
        node = waiting.pop()
        if isinstance(node, str):
            written.append(node)
        elif not isinstance(node, sympy.Expr | sympy.Eq) or node.is_Matrix:
            raise InputError(f"{_quoted(node)} is no polynomial")
        elif not node.is_symbol:
            waiting += ["(", *_parts(node, roots), ")"][::-1]
        elif node.is_commutative:
            written.append(roots.get(node, node))
        else:
            raise InputError(f"the symbol {_quoted(node)} does not commute")
    return Text(written)


def _parts(node: Any, roots: dict[Symbol, Root]) -> list[Any]:
    if node.is_Add or node.is_Mul:
        return [piece for part in node.args for piece in (" + " if node.is_Add else "*", part)][1:]
    if (node.is_Rational or node.is_Float) and (number := _numbers.real(node)) is not None:
        return [number]
    if node is sympy.I:
        return [_numbers.UNIT]
    if node.is_Pow and node.exp.is_number:
        if (node.exp.is_integer is False or node.exp.is_negative) and node.base.is_symbol:
            raise InputError(f"{_quoted(node)} is no polynomial: an exponent must be a natural number")
        return [node.base, "^", node.exp]
    if isinstance(node, sympy.Eq):
        return [node.lhs, " - ", node.rhs]
    if isinstance(node, sympy.RootSum):
        # The function's own variable could be one of the form's too.
        root = sympy.Dummy()
        roots[root] = Root(len(roots))
        summand, modulus = node.fun.expr.xreplace({node.fun.variables[0]: root}), node.poly.as_expr(root)
        return ["sum(", summand, " for ", root, " in roots(", modulus, "))"]
    if isinstance(node, sympy.AlgebraicNumber):
        return [node.as_expr()]
    if isinstance(node, sympy.UnevaluatedExpr):
        return [node.args[0]]
    if node in (sympy.nan, sympy.oo, -sympy.oo, sympy.zoo):
        raise InputError(f"a coefficient is {node}")
    if node.is_number:
        raise InputError(
            f"the number {_quoted(node)} is neither rational nor a root of a rational; if it is algebraic, put a "
            "symbol w in its place and give its polynomial, as in named={w: w**2 + w + 1}"
        )
    raise InputError(f"{_quoted(node)} is no polynomial")


def _quoted(node: Any) -> str:
    text = str(node)
    return repr(text if len(text) <= 60 else text[:60] + "...")
