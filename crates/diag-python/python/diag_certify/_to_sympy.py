"""The exact values of a report as SymPy's expressions.

They are built call by call from the report's own small notation. `sympify` would run the text as Python, and take a
variable called `I`, `E` or `lambda` for something else.
"""

import re
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

import sympy

from . import _native
from ._errors import InputError

_TOKEN = re.compile(r"[0-9]+(?:\.[0-9]+(?:e-?[0-9]+)?)?|\w+|\S")


def expression(text: str, values: Mapping[str, Any]) -> Any:
    """`values` has what names stand for, by their shared spelling. Any other name is a plain symbol."""
    parser = _Parser(text, values)
    value = parser.sum()
    parser.expect("")
    return value


def some_root(polynomial: Any, unknown: Any) -> Any:
    """A root of the polynomial, or the unknown itself if SymPy can write none."""
    polynomial = sympy.Poly(polynomial, unknown)
    if polynomial.degree() > 2 and polynomial.length() > 2 and (polynomial.domain.is_ZZ or polynomial.domain.is_QQ):
        return sympy.rootof(polynomial, 0)
    return next(iter(sympy.roots(polynomial, multiple=True)), unknown)


class _Parser:
    def __init__(self, text: str, values: Mapping[str, Any]) -> None:
        self.tokens, self.values = ["", *reversed(_TOKEN.findall(text))], values

    def take(self, *wanted: str) -> str | None:
        return self.tokens.pop() if self.tokens and self.tokens[-1] in wanted else None

    def expect(self, *tokens: str) -> None:
        for token in tokens:
            if self.take(token) is None:
                raise InputError(f"this is no exact value of a report: {token or 'its end'} is missing")

    def sum(self) -> Any:
        terms = [self.product(self.take("-"))]
        while sign := self.take("+", "-"):
            terms.append(self.product(sign))
        return sympy.Add(*terms)

    def product(self, sign: str | None) -> Any:
        factors = [-1 if sign == "-" else 1, self.power()]
        while operator := self.take("*", "/"):
            factors.append(self.power() if operator == "*" else 1 / self.power())
        return sympy.Mul(*factors)

    def power(self) -> Any:
        base = self.atom()
        return sympy.Pow(base, self.atom()) if self.take("^") else base

    def bracketed(self) -> Any:
        value = self.sum()
        self.expect(")")
        return value

    def atom(self) -> Any:
        token = self.tokens.pop()
        if token == "(":
            return self.bracketed()
        if token[:1].isascii() and token[:1].isdigit():
            # `int` refuses more than 4,300 digits.
            return sympy.Rational(*Decimal(token).as_integer_ratio())
        if not token.isidentifier():
            raise InputError(f"this is no exact value of a report: it has {token or 'its end'} in place of a term")
        if token == "sqrt" and self.take("("):
            return sympy.sqrt(self.bracketed())
        if token == "sum" and self.take("("):
            summand = self.sum()
            self.expect("for")
            root = self.atom()
            self.expect("in", "roots", "(")
            modulus = self.bracketed()
            self.expect(")")
            # Left to itself, RootSum would multiply the powers out.
            return sympy.RootSum(modulus, sympy.Lambda(root, summand), root, auto=False)
        name = _native.canonical(token)
        return self.values[name] if name in self.values else sympy.I if token == "I" else sympy.Symbol(token)
