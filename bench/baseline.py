"""The baseline: what an expert would script on FLINT. baseline.py FILE

Reads an expanded, nondegenerate integer form in x1..xn, diagonalizes a pencil of two
slices modulo a prime, lifts the linear forms and re-expands the answer exactly. It
writes no certificate, proves no "no" and finds only small rational linear forms.
The last line is its time in seconds, without the interpreter's start.
Needs `pip install python-flint`.
"""

import random
import re
import sys
import time
from math import lcm
from pathlib import Path
from typing import Any

from flint import fmpq, fmpz_mpoly, fmpz_mpoly_ctx, nmod_mat, nmod_poly

PRIME = 2**61 - 1


def lift(residue: Any) -> Any:
    """The small fraction congruent to `residue`."""
    r0, r1, s0, s1 = PRIME, int(residue), 0, 1
    while r1 > 2**30:
        q = r0 // r1
        r0, r1, s0, s1 = r1, r0 - q * r1, s1, s0 - q * s1
    return fmpq(r1, s1)


def along(f: Any, point: list[int]) -> Any:
    return sum(f.derivative(i) * c for i, c in enumerate(point))


def hessian_at(f: Any, point: list[int]) -> Any:
    n, entries = len(point), {}
    for i in range(n):
        partial = f.derivative(i)
        for j in range(i + 1):
            second = partial.derivative(j)
            entries[i, j] = entries[j, i] = second(*point) % PRIME
    return nmod_mat(n, n, [entries[i, j] for i in range(n) for j in range(n)], PRIME)


def slice_of_cubic(f: Any, point: list[int]) -> Any:
    n, quadric = len(point), along(f, point)
    m = nmod_mat(n, n, PRIME)
    for i in range(n):
        for exponents, c in quadric.derivative(i).terms():
            m[i, exponents.index(1)] = c % PRIME
    return m


def decide(text: str) -> str:
    n = max(map(int, set(re.findall(r"x(\d+)", text))))
    ctx = fmpz_mpoly_ctx.get(tuple(f"x{i + 1}" for i in range(n)), "lex")
    f = fmpz_mpoly(text.strip(), ctx)
    d, rng = int(f.total_degree()), random.Random(1)
    a, b, c = ([rng.randint(-9999, 9999) for _ in range(n)] for _ in range(3))
    ha, hb, hc = ((slice_of_cubic if d == 3 else hessian_at)(f, point) for point in (a, b, c))
    inverse = ha.inv()
    m = inverse * hb
    if hc * m != hb * inverse * hc:
        return "not diagonalizable"
    charpoly = m.charpoly()
    roots = [root for root, _ in charpoly.roots()]
    if len(roots) < n:
        return "no rational decomposition"
    row, krylov = nmod_mat(1, n, c, PRIME), []
    for _ in range(n):
        krylov += row.entries()
        row *= m
    cofactors = [(charpoly // nmod_poly([-root, 1], PRIME)).coeffs() for root in roots]
    rows = []
    for residues in (nmod_mat(cofactors, PRIME) * nmod_mat(n, n, krylov, PRIME)).tolist():
        pivot = next(e for e in residues if int(e))
        fractions = [lift(e / pivot) for e in residues]
        scale = lcm(*(int(e.q) for e in fractions))
        rows.append([int(e * scale) for e in fractions])
    dual = nmod_mat(rows, PRIME).inv()
    diagonal, total = dual.transpose() * ha * dual, ctx.constant(0)
    for i, form in enumerate(rows):
        at_a = pow(sum(p * q for p, q in zip(form, a)), d - 2, PRIME)
        weight = lift(diagonal[i, i] / (d * (d - 1) * at_a))
        total += sum(g * e for g, e in zip(ctx.gens(), form)) ** d * weight.p
    return "diagonalizable" if total == f else "re-expansion failed"


start = time.perf_counter()
print(decide(Path(sys.argv[1]).read_text()))
print(f"{time.perf_counter() - start:.4f}")
