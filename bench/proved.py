#!/usr/bin/env python3
"""Time the proved checker against diag-verify on the same certificates. Needs NumPy and `proofs/build`."""

import json
import subprocess
import sys
from pathlib import Path

import numpy as np
from nearest import plant
from run import FOLDER, HERE, PROGRAMS, best, build, duration, form, heading, line, measure

CHECKER = HERE.parent / "proofs" / "check"
TURNS = 7


def compare(name: str, *arguments: str | Path) -> None:
    certificate = FOLDER / "proved.cert.json"
    subprocess.run([PROGRAMS / "diag-certify", *arguments, "-o", certificate], check=True, capture_output=True)
    report = subprocess.run([CHECKER, "--json", certificate], check=True, capture_output=True).stdout
    if left_out := json.loads(report)["left_out"]:
        sys.exit(f"the proved checker leaves out of {name}: {left_out}")
    turns = [(measure("diag-verify", certificate), measure(str(CHECKER), certificate)) for _ in range(TURNS)]
    rust, proved = (best(list(costs)) for costs in zip(*turns, strict=True))
    ratio = f"{proved.seconds / rust.seconds:.1f}"
    line(name, duration(rust.seconds), duration(proved.seconds), ratio, f"{proved.megabytes:.0f} MB")


def main() -> None:
    build()
    heading("certificate", "diag-verify", "proofs/check", "ratio", "its peak memory")
    for name in ("n100-d3", "n100-d3-near-miss", "n20-d3-irrational"):
        compare(name, form(name))
    noisy = FOLDER / "proved.npy"
    np.save(noisy, plant(30, 3, 30, 1e-6, 0))
    compare("`--nearest 30`, n = 30", noisy, "--nearest", "30")


if __name__ == "__main__":
    main()
