"""The JSON keys that the solver's results and the verifier's claims share. One that an answer lacks is `None`."""

from typing import Literal


class CommonKeys:
    file: str
    """The path of the input, or its kind in angle brackets."""
    headline: str
    """The answer in a few words."""
    verdict: Literal["diagonalizable", "not-diagonalizable", "within-tolerance", "beyond-tolerance", "undecided"] | None
    """The answer in a word. Bounds have none."""
    degree: int
    """The greatest degree of a form."""
    degrees: list[int] | None = None
    """With several forms, the degree of each."""
    variables: list[str]
    """The names of the variables, as the certificate has them."""
    base_field: str
    """Such as `Q(sqrt(2), I)`."""
    named_numbers: dict[str, str]
    """The polynomial of each named number."""
    notes: list[str]
    """How the input was read, and what is left out."""


class DiagonalKeys:
    essential_variables: int | None = None
    """For a yes, the number of linear forms."""
    over_base_field: bool | None = None
    """Whether the weights and linear forms lie in the base field."""
    over_r: bool | None = None
    """Whether they can be real."""
    orthogonal: bool | None = None
    """Whether an orthogonal matrix diagonalizes."""
    unitary: bool | None = None
    """Whether a unitary matrix diagonalizes."""
    unit_weights: bool | None = None
    """Whether a rational matrix makes every weight 1."""
    center_dimension: int | None = None
    """With a split, the dimension of the center of the nondegenerate part."""
    summands_over_c: list[int] | None = None
    """With a split, the number of variables in each summand over C."""


class RankKeys:
    rank_at_least: int | None = None
    """No fewer powers will do."""
    rank_at_most: int | None = None
    """This many do. With a tolerance it is `None` if no sum was found."""
    border_rank_at_least: int | None = None
    """The form is no limit of sums of fewer powers."""


class BoundKeys:
    tolerance: float | None = None
    powers: int | None = None
    """The number of powers that the bounds on the distance are about."""
    distance_at_most: float | None = None
    distance_at_least: float | None = None
    real: bool | None = None
