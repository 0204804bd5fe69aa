#!/usr/bin/env python3
"""Time calls of the installed Python package, against the command on the same input.

Prints a Markdown table. The command is the native one, which needs no start of Python.
"""

import statistics
import time

import numpy as np
import sympy
from run import FOLDER, build, duration, heading, line, measure

import diag_certify as dc

TURNS = 7


def seconds(form: object) -> float:
    """The clock stops while the result is still held."""
    start = time.perf_counter()
    result = dc.certify(form)
    elapsed = time.perf_counter() - start
    del result
    return elapsed


def row(name: str, form: object, *arguments: str) -> None:
    """The two take turns, and the best turn counts. A turn of short calls is their median."""
    count = min(500, int(0.1 / seconds(form)))
    calls, commands = [], []
    for _ in range(TURNS):
        times = [seconds(form) for _ in range(max(count, 5))]
        calls.append(statistics.median(times) if count > 5 else min(times))
        commands.append(measure("diag-certify", *arguments, "-o", FOLDER / "python.cert.json").seconds)
    line(name, duration(min(calls)), duration(min(commands)), f"{min(calls) / min(commands):.2f}")


def main() -> None:
    build()
    heading("input", "`dc.certify`", "`diag-certify`", "ratio")
    random = np.random.default_rng(0)
    for name, text in {
        "yes": "(x + 2*y - z)^3 + (3*x - y + z)^3 + (x + y + 5*z)^3",
        "irrational yes": "x^3 + 2*y^3 + 4*z^3 + 12*x*y*z",
        "no": "(x + 2*y - z)^3 + (3*x - y + z)^3 + (x + y + 5*z)^3 + x*y*z",
    }.items():
        form = sympy.expand(text)
        row(f"ternary cubic, {name}, as text", str(form), "-e", str(form))
        if name == "yes":
            row("the same in SymPy", form, "-e", str(form))
    for n, kind in (3, int), (100, int), (100, float):
        factors = random.integers(-9, 10, (n, n))
        tensor = np.einsum("ir,jr,kr->ijk", factors, factors, factors).astype(kind)
        np.save(FOLDER / "array.npy", tensor)
        row(f"{n}×{n}×{n} array of {tensor.dtype}", tensor, str(FOLDER / "array.npy"))


if __name__ == "__main__":
    main()
