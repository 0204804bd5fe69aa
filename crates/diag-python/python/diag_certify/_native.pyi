from typing import TypeAlias, TypedDict, final, type_check_only

from ._forms import Form
from ._questions import Question

__all__ = [
    "MAX_BYTES",
    "MAX_WORK",
    "VERSION",
    "Document",
    "answer",
    "canonical",
    "code",
    "is_variable",
    "lines",
    "record",
    "run_certify",
    "run_verify",
    "text",
    "typeset",
    "verify",
]

VERSION: str
MAX_WORK: int
MAX_BYTES: int

# The bytes of a file, its path, or a shape with the entries.
_Content: TypeAlias = bytes | str | tuple[tuple[int, ...], list[complex | str]]

@final
class Document:
    def __new__(cls, content: _Content) -> Document: ...
    def __eq__(self, other: object, /) -> bool: ...
    def encode(self, binary: bool) -> bytes: ...
    def save(self, path: str) -> None: ...
    def with_fit(self, index: int) -> Document: ...
    @property
    def version(self) -> int: ...
    @property
    def forms(self) -> int: ...

@type_check_only
class View(TypedDict):
    document: Document
    notes: list[str]
    has_decimals: bool
    rounding: float | None
    explanation: str | None
    matrices: bool
    max_work: int

@type_check_only
class Terms(TypedDict):
    count: int
    weights: bytes
    places: bytes
    values: bytes

@type_check_only
class Data(TypedDict):
    headline: str
    json: str
    sums: list[Terms | None]

@type_check_only
class Stated(TypedDict):
    headline: str
    proved: list[str]
    json: str
    text: str

def answer(forms: list[Form], question: Question, notes: list[str]) -> tuple[View, Data, list[tuple[str, float]]]: ...
def record(view: View) -> Data: ...
def text(view: View, full: bool) -> tuple[str, bool]: ...
def typeset(view: View) -> list[str]: ...
def code(view: View, label: str, system: str) -> str: ...
def verify(
    document: Document, forms: list[Form], labels: tuple[str, list[str]], max_work: int, plain: bool
) -> Stated: ...
def lines(content: _Content) -> list[tuple[int, str]]: ...
def canonical(name: str) -> str: ...
def is_variable(name: str) -> bool: ...
def run_certify(words: list[str]) -> int: ...
def run_verify(words: list[str]) -> int: ...
