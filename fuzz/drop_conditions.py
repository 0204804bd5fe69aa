#!/usr/bin/env python3
"""Drop each condition of the verifier's checks in turn, and list those that no test misses.

cargo-mutants does not look inside macros, and the conditions are written with `ensure!`. This builds a copy in which
an environment variable names one that is skipped.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
COPY = ROOT / "target" / "drop-conditions"
CHECK = "if $condition {"
UNLESS_DROPPED = 'if $condition || std::env::var("DROP") == Ok(format!("{}:{}", file!(), line!())) {'


def passes(place: str) -> bool:
    command = ["cargo", "test", "--quiet", "--package", "diag-verify", "--lib", "--test", "checks"]
    return subprocess.run(command, cwd=COPY, env={**os.environ, "DROP": place}, capture_output=True).returncode == 0


def main() -> int:
    shutil.copytree(ROOT, COPY, ignore=shutil.ignore_patterns("target", ".git", "fuzz", "proofs"), dirs_exist_ok=True)
    sources = [COPY / "crates" / name / "src" for name in ("diag-check", "diag-verify")]
    macros = (sources[0] / "error.rs").read_text()
    (sources[0] / "error.rs").write_text(macros.replace(CHECK, UNLESS_DROPPED))
    if CHECK not in macros or not passes(""):
        sys.exit("the copy does not pass its tests")
    places = [
        f"{path.relative_to(COPY)}:{number}"
        for source in sources
        for path in sorted(source.rglob("*.rs"))
        for number, line in enumerate(path.read_text().splitlines(), 1)
        if "ensure!(" in line and "ensure!(Limit" not in line and path.name != "error.rs"
    ]
    missed = [place for place in places if passes(place)]
    print(*missed, f"{len(places)} conditions, {len(missed)} missed by the tests", sep="\n")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
