"""The benchmark forms: workloads.py DIR NAME..."""

import random
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations, combinations_with_replacement, groupby, permutations
from math import comb, factorial, gcd, prod
from operator import mul
from pathlib import Path

Rows = list[list[int]]
Terms = dict[str, int]
Family = Callable[[random.Random], str]
PRIME = 2**61 - 1
PLANTED = [(2, 40, 12), (2, 100, 40), (2, 200, 80), (10, 3, 14), (20, 3, 28), (10, 4, 25), (15, 4, 60)]


def text(terms: Terms) -> str:
    signed = " ".join(f"{'-' if c < 0 else '+'} {abs(c)}*{m}" for m, c in terms.items() if c)
    return signed[2:] if signed[0] == "+" else "-" + signed[2:]


def power(variable: int, exponent: int) -> str:
    return f"x{variable + 1}" + (f"^{exponent}" if exponent > 1 else "")


def are_independent(rows: Rows) -> bool:
    rest = [[x % PRIME for x in row] for row in rows]
    while rest:
        row = rest.pop()
        pivot = next((j for j, x in enumerate(row) if x), None)
        if pivot is None:
            return False
        inverse = pow(row[pivot], -1, PRIME)
        factors = [other[pivot] * inverse % PRIME for other in rest]
        rest = [
            [(x - c * y) % PRIME for x, y in zip(other, row, strict=True)]
            for other, c in zip(rest, factors, strict=True)
        ]
    return True


def independent(rng: random.Random, r: int, n: int, size: int = 9) -> Rows:
    while True:
        rows = [[rng.randint(-size, size) for _ in range(n)] for _ in range(r)]
        if are_independent(rows):
            return rows


def power_sum(rows: Rows, degree: int, offset: int = 0) -> Terms:
    """The sum of the powers of the rows, in the variables from `offset` on."""
    columns = list(zip(*rows, strict=True))
    powers = [[[x**e for x in column] for e in range(degree + 1)] for column in columns]

    def walk(prefix: str, values: list[int], ways: int, first: int, left: int) -> Iterator[tuple[str, int]]:
        for i in range(first, len(columns)):
            yield prefix + power(offset + i, left), ways * sum(map(mul, values, powers[i][left]))
            for e in range(left - 1, 0, -1) if i + 1 < len(columns) else ():
                longer = list(map(mul, values, powers[i][e]))
                yield from walk(f"{prefix}{power(offset + i, e)}*", longer, ways * comb(left, e), i + 1, left - e)

    return dict(walk("", [1] * len(rows), 1, 0, degree))


def cubic(tensor: Callable[[int, int, int], int], rows: Rows) -> Terms:
    """The cubic of a symmetric tensor in the variables that the rows define."""
    k, columns = len(rows), list(zip(*rows, strict=True))

    def contract(vector: Sequence[int], parts: Iterable[Sequence[int]]) -> list[int]:
        return [sum(map(mul, vector, part)) for part in parts]

    entries = [[[tensor(a, b, c) for c in range(k)] for b in range(k)] for a in range(k)]
    once = [[contract(column, matrix) for matrix in entries] for column in columns]
    twice = [[contract(column, matrix) for column in columns] for matrix in once]
    terms = {}
    for word in combinations_with_replacement(range(len(columns)), 3):
        powers = [(i, len(list(run))) for i, run in groupby(word)]
        ways = 6 // prod(factorial(e) for _, e in powers)
        terms["*".join(power(i, e) for i, e in powers)] = ways * sum(
            map(mul, twice[word[0]][word[1]], columns[word[2]])
        )
    return terms


def dense(n: int, degree: int, size: int = 9) -> Family:
    return lambda rng: text(power_sum(independent(rng, n, n, size), degree))


def planted(n: int, degree: int, powers: int) -> Family:
    """More powers than variables, of linear forms that are not proportional."""

    def family(rng: random.Random) -> str:
        rows: set[tuple[int, ...]] = set()
        while len(rows) < powers:
            row = tuple(rng.randint(-9, 9) for _ in range(n))
            if gcd(*row) == 1 and row > (0,) * n:
                rows.add(row)
        return text(power_sum(sorted(map(list, rows)), degree))

    return family


def ternary(degree: int) -> Family:
    """The family of the paper's table in d."""
    return lambda _: text(power_sum([[1, 2, -1], [2, 2, -1], [1, -2, 2]], degree))


def near_miss(rng: random.Random) -> str:
    terms = power_sum(independent(rng, 100, 100), 3)
    terms["x18*x41*x100"] += 1
    return text(terms)


def irrational(n: int, odd: tuple[int, ...]) -> Family:
    """n conjugate cubes. The polynomial has odd coefficients where one that is irreducible modulo 2 has."""

    def family(rng: random.Random) -> str:
        m = [rng.choice([-3, -1, 1, 3] if i in odd else [-2, 0, 2]) for i in range(n)]
        sums = [n]
        for e in range(1, 3 * n):
            earlier = sum(m[n - i] * sums[e - i] for i in range(1, min(e, n + 1)))
            sums.append(-earlier - (e * m[n - e] if e <= n else 0))
        return text(cubic(lambda a, b, c: sums[a + b + c], independent(rng, n, n, 2)))

    return family


def written(n: int, degree: int) -> Family:
    """The form of `dense`, as a person would type it."""

    def linear(row: list[int]) -> str:
        return text({power(i, 1): x for i, x in enumerate(row)})

    return lambda rng: " + ".join(f"({linear(row)})^{degree}" for row in independent(rng, n, n))


def determinant(n: int) -> Family:
    def sign(order: tuple[int, ...]) -> int:
        return -1 if sum(a > b for a, b in combinations(order, 2)) % 2 else 1

    def monomial(order: tuple[int, ...]) -> str:
        return "*".join(f"x{i + 1}_{j + 1}" for i, j in enumerate(order))

    return lambda _: text({monomial(order): sign(order) for order in permutations(range(n))})


def hypergraph(rng: random.Random) -> str:
    return " + ".join("*".join(power(i, 1) for i in rng.sample(range(5000), 3)) for _ in range(50_000))


def sparse(rng: random.Random) -> str:
    return text({m: c for i in range(0, 2000, 4) for m, c in power_sum(independent(rng, 4, 4), 4, i).items()})


def gaussian(rng: random.Random) -> str:
    """Fifty cubes with Gaussian integers. The parts of (a + b·i)³ are sums of real cubes."""
    a, b = independent(rng, 50, 50), independent(rng, 50, 50)
    plus, minus = (
        [[x + sign * y for x, y in zip(p, q, strict=True)] for p, q in zip(a, b, strict=True)] for sign in (1, -1)
    )
    re, im, total, gap = (power_sum(rows, 3) for rows in (a, b, plus, minus))
    parts = ((m, 2 * re[m] - (total[m] + gap[m]) // 2, (total[m] - gap[m]) // 2 - 2 * im[m]) for m in re)
    return " + ".join(f"({x} {'-' if y < 0 else '+'} {abs(y)}*I)*{m}" for m, x, y in parts)


def three_pieces(rng: random.Random) -> str:
    rows = independent(rng, 60, 60)

    def piece(first: int) -> Terms:
        entries = {word: rng.randint(-9, 9) for word in combinations_with_replacement(range(20), 3)}
        return cubic(lambda *word: entries[tuple(sorted(word))], rows[first : first + 20])

    pieces = [piece(first) for first in (0, 20, 40)]
    return text({m: sum(terms[m] for terms in pieces) for m in pieces[0]})


def batch(rng: random.Random) -> str:
    """Ternary cubics, one a line: sums of three cubes, and every third one changed in a coefficient."""

    def line(index: int) -> str:
        terms = power_sum(independent(rng, 3, 3), 3)
        terms["x1*x2*x3"] += index % 3 == 0
        return text(terms)

    return "\n".join(map(line, range(10_000)))


FAMILIES: dict[str, Family] = {
    **{f"n{n}-d3": dense(n, 3) for n in (10, 30, 40, 50, 100, 200)},
    **{f"n{n}-d5": dense(n, 5) for n in (2, 3, 4, 5, 6, 7, 20)},
    **{f"ternary-d{degree}": ternary(degree) for degree in (5, 10, 20, 30, 40)},
    "n3-d50": ternary(50),
    "n3-d500": ternary(500),
    "n12-d8": dense(12, 8),
    "n100-d3-near-miss": near_miss,
    "n20-d3-irrational": irrational(20, (0, 3)),
    "n40-d3-irrational": irrational(40, (0, 3, 4, 5)),
    "n12-d8-written": written(12, 8),
    "n20-d8-written": written(20, 8),
    "n300-d2": dense(300, 2),
    "det7": determinant(7),
    "n5000-d3-hypergraph": hypergraph,
    "n2000-d4-sparse": sparse,
    "n50-d3-gaussian": gaussian,
    "n20-d3-100-digits": dense(20, 3, 10**100),
    "n100-d3-rank-30": lambda rng: text(power_sum(independent(rng, 30, 100), 3)),
    "n60-d3-split": three_pieces,
    **{f"n{n}-d{degree}-r{powers}": planted(n, degree, powers) for n, degree, powers in PLANTED},
    "batch-10000": batch,
}

if __name__ == "__main__":
    for name in sys.argv[2:]:
        (Path(sys.argv[1]) / f"{name}.poly").write_text(FAMILIES[name](random.Random(1)) + "\n")
