"""Certificates, in memory and in files."""

from __future__ import annotations

import os

from . import _native


class Certificate:
    """The evidence for an answer. It proves nothing until `verify` has checked it."""

    def __init__(self, data: str | bytes | _native.Document) -> None:
        """Decodes JSON or bincode, and raises `Rejected` if that is malformed."""
        data = data.encode(errors="surrogatepass") if isinstance(data, str) else data
        self._document = data if isinstance(data, _native.Document) else _native.Document(bytes(memoryview(data)))

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Certificate:
        """Reads a file in either encoding, and raises `Rejected` if it is malformed."""
        return cls(_native.Document(os.fsdecode(path)))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes JSON, or bincode if the name ends in `.bin`. An old file is replaced in one step, or stays whole."""
        name = os.fsdecode(path)
        # To the command, - is standard output.
        self._document.save(os.path.join(os.curdir, name) if name == "-" else name)

    def to_json(self) -> str:
        """The text of a JSON file."""
        return self._document.encode(False).decode()

    def to_bincode(self) -> bytes:
        """The bytes of a bincode file."""
        return self._document.encode(True)

    @property
    def version(self) -> int:
        """The format version: 1 for a yes or a no, and 2 for bounds."""
        return self._document.version

    def __eq__(self, other: object) -> bool:
        return self._document == other._document if isinstance(other, Certificate) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.to_bincode())

    def __repr__(self) -> str:
        return f"<Certificate: format version {self.version}>"
