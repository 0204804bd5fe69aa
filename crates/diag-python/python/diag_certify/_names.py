"""The names that SymPy's symbols have in a certificate.

A symbol can be called anything, and two can be called the same. A certificate's names are identifiers, of which `x_1`
and `x1` are one. So a symbol keeps its name if it can, and else gets a free one like it.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from . import _native

Symbol = Any


@dataclass
class Root:
    """The unknown of a sum over roots. It needs a free name, and is no variable."""

    number: int


@dataclass
class Text:
    """Text for the reader, with symbols among its pieces."""

    pieces: list[str | Root | Symbol]

    def symbols(self) -> Iterable[Symbol]:
        return (piece for piece in self.pieces if not isinstance(piece, str | Root))


def own_name(symbol: Symbol) -> str:
    return str(getattr(symbol, "name", symbol))


def natural_order(symbols: Iterable[Symbol]) -> list[Symbol]:
    """x2 comes before x10. The order of namesakes does not depend on the run."""

    def key(symbol: Symbol) -> tuple[Any, ...]:
        runs = [(len(run), run) if i % 2 else run for i, run in enumerate(re.split("([0-9]+)", own_name(symbol)))]
        facts = sorted(getattr(symbol, "assumptions0", {}).items())
        return runs, getattr(symbol, "dummy_index", -1), type(symbol).__name__, facts

    return sorted(set(symbols), key=key)


class Names:
    def __init__(self, symbols: Iterable[Symbol], reserved: Iterable[str]) -> None:
        """No symbol is renamed to a `reserved` name, which the caller has given as a string."""
        self._names: dict[Symbol, str] = {}
        self.renamed: list[Symbol] = []
        taken: set[str] = set()
        for symbol in natural_order(symbols):
            name = own_name(symbol)
            if name.isprintable() and _native.is_variable(name) and _native.canonical(name) not in taken:
                self._names[symbol] = name
                taken.add(_native.canonical(name))
            else:
                self.renamed.append(symbol)
        taken.update(map(_native.canonical, reserved))
        for symbol in self.renamed:
            stem = re.sub("[^A-Za-z0-9]+", "_", own_name(symbol).rstrip("])}")).lstrip("_")[:40]
            stem = stem if stem[:1].isalpha() else "v" + stem
            name, count = stem, 1
            while _native.canonical(name) in taken or not _native.is_variable(name):
                count += 1
                name = f"{stem.rstrip('_')}_v{count}"
            self._names[symbol] = name
            taken.add(_native.canonical(name))
        self._root = "t"
        while any(name.startswith(self._root) for name in taken):
            self._root += "t"

    def write(self, text: Text) -> str:
        def written(piece: str | Root | Symbol) -> str:
            return f"{self._root}{piece.number}" if isinstance(piece, Root) else self._names[piece]

        return "".join(piece if isinstance(piece, str) else written(piece) for piece in text.pieces)

    def of(self, item: str | Symbol) -> str:
        """The name of a symbol, or of the renamed symbol that a string stands for."""
        if not isinstance(item, str):
            return self._names[item]
        namesakes = [symbol for symbol in self.renamed if own_name(symbol) == item]
        return self._names[namesakes[0]] if len(namesakes) == 1 and item not in self._names.values() else item

    def symbols(self) -> dict[str, Symbol]:
        """By the one spelling that all spellings of a name share."""
        return {_native.canonical(name): symbol for symbol, name in self._names.items()}

    def notes(self) -> list[str]:
        pairs = [f"{own_name(symbol)!r} is written {self._names[symbol]}" for symbol in self.renamed[:10]]
        rest = [f"and {len(self.renamed) - 10} more are renamed"] if len(self.renamed) > 10 else []
        return ["the symbol " + ", ".join(pairs + rest)] if pairs else []
