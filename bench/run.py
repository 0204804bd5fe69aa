#!/usr/bin/env python3
"""Time both programs as whole processes, against the FLINT baseline if python-flint is installed.

Prints Markdown tables. Forms and certificates go to target/bench.
"""

import argparse
import importlib.util
import json
import os
import shutil
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from workloads import PLANTED

HERE = Path(__file__).resolve().parent
FOLDER = HERE.parent / "target" / "bench"
PROGRAMS = HERE.parent / "target" / "release"

GROWING = ["n10-d3", "n30-d3", "n50-d3", "n100-d3", "n200-d3"]
WITH_BASELINE = ["n7-d5", "n3-d50", "n20-d5", "n12-d8", "n3-d500", *GROWING, "n100-d3-near-miss"]
# The baseline cannot decide these. They are held against its time on n100-d3, so they run directly after that.
OTHERS = [
    "n20-d3-irrational",
    "n40-d3-irrational",
    "n12-d8-written",
    "n20-d8-written",
    "n300-d2",
    "n2000-d4-sparse",
    "n5000-d3-hypergraph",
    "n50-d3-gaussian",
    "n20-d3-100-digits",
    "n100-d3-rank-30",
    "n50-d3 --method center",
    "n60-d3-split --split",
    "det7 --split",
]
BATCH = "batch-10000"
TABLES = ["batch", "paper", "rank"]
# Total seconds in the paper's two tables, on its authors' machine.
PAPER = {
    **{f"n{n}-d5": seconds for n, seconds in zip(range(2, 8), (0.41, 1.95, 5.17, 13.32, 37.91, 96.22), strict=True)},
    **{
        f"ternary-d{d}": seconds
        for d, seconds in zip((5, 10, 20, 30, 40), (1.58, 3.85, 13.69, 50.16, 145.09), strict=True)
    },
    "n3-d50": 454.08,
}


@dataclass
class Cost:
    seconds: float
    megabytes: float


@dataclass
class Row:
    name: str
    megabytes: float
    certify: Cost
    verify: Cost
    baseline: float | None


def build() -> None:
    subprocess.run(["cargo", "build", "--release", "--locked", "--quiet"], cwd=HERE.parent, check=True)
    FOLDER.mkdir(exist_ok=True)


def form(name: str) -> Path:
    path = FOLDER / f"{name}.poly"
    if not path.exists() or path.stat().st_mtime < (HERE / "workloads.py").stat().st_mtime:
        # In its own process, because a child's peak memory starts at that of its parent.
        subprocess.run([sys.executable, HERE / "workloads.py", FOLDER, name], check=True)
    return path


def best(costs: list[Cost]) -> Cost:
    """The least time, since other load on the machine only ever adds to it, and the most memory."""
    return Cost(min(cost.seconds for cost in costs), max(cost.megabytes for cost in costs))


def remove(output: Path) -> None:
    """Replacing a certificate waits for the disk, which is no measure of the program."""
    if output.is_dir():
        shutil.rmtree(output)
    else:
        output.unlink(missing_ok=True)


def measure(program: str, *arguments: str | Path) -> Cost:
    """The best of 2 to 5 runs: fewer once a second is spent."""
    costs: list[Cost] = []
    while len(costs) < 2 or (len(costs) < 5 and sum(cost.seconds for cost in costs) < 1):
        if "-o" in arguments:
            remove(Path(arguments[arguments.index("-o") + 1]))
        start = time.perf_counter()
        child = subprocess.Popen([PROGRAMS / program, *arguments], stdout=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode != 0:
            sys.exit(f"{program} {arguments} exited with {child.returncode}")
        costs.append(
            Cost(time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024))
        )
    return best(costs)


def baseline(name: str) -> float:
    """The baseline's own time, without the interpreter's start."""
    command = [sys.executable, str(HERE / "baseline.py"), str(form(name))]
    verdict, seconds = subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines()
    if verdict != ("not diagonalizable" if "miss" in name else "diagonalizable"):
        sys.exit(f"the baseline says of {name}: {verdict}")
    return float(seconds)


def row(name: str, with_baseline: bool) -> Row:
    """The three take turns, so that a slow spell hits them alike: 7 rounds, or fewer once 30 seconds are spent."""
    family, *options = name.split()
    path, certificate = form(family), FOLDER / f"{family}.cert.json"
    with_baseline &= name in WITH_BASELINE and importlib.util.find_spec("flint") is not None
    certify: list[Cost] = []
    verify: list[Cost] = []
    against: list[float] = []
    start = time.perf_counter()
    while len(certify) < 7 and time.perf_counter() - start < 30:
        certify.append(measure("diag-certify", path, "-o", certificate, *options))
        verify.append(measure("diag-verify", certificate))
        against.extend([baseline(name)] if with_baseline else [])
    size = (path.stat().st_size + certificate.stat().st_size) / 1e6
    return Row(name, size, best(certify), best(verify), min(against, default=None))


def duration(seconds: float) -> str:
    return f"{seconds:.3g} s" if seconds >= 1 else f"{seconds * 1000:.3g} ms"


def line(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def heading(*cells: str) -> None:
    print()
    line(*cells)
    line("---", *["---:"] * (len(cells) - 1))


def show(result: Row, reference: float | None) -> None:
    """A form without a baseline of its own is held against the reference, which is B in the table."""
    seconds = result.baseline or (reference if result.name in OTHERS else None)

    def timed(cost: Cost) -> str:
        return duration(cost.seconds) + (f" ({seconds / cost.seconds:.3g}×)" if seconds else "")

    memory = f"{result.certify.megabytes:.0f} / {result.verify.megabytes:.0f} of {20 + 10 * result.megabytes:.0f} MB"
    against = duration(result.baseline) if result.baseline else "B" if seconds else ""
    line(result.name, against, timed(result.certify), timed(result.verify), f"{result.megabytes:.1f} MB", memory)


def paper_tables() -> None:
    heading("form", "paper", "`--method center`", "`--method pencil`")
    for name, seconds in PAPER.items():
        arguments = (form(name), "-o", FOLDER / "paper.cert.json", "--method")
        costs = [measure("diag-certify", *arguments, method) for method in ("center", "pencil")]
        line(name, duration(seconds), *(duration(cost.seconds) for cost in costs))


def batch() -> None:
    path, folder = form(BATCH), FOLDER / BATCH
    folder.mkdir(exist_ok=True)
    certify = measure("diag-certify", "--lines", path, "-o", folder)
    certificates = sorted(folder.iterdir())
    verify = measure("diag-verify", *certificates)
    heading("batch", "diag-certify, each", "diag-verify, each")
    line(
        f"{len(certificates)} ternary cubics",
        *(duration(cost.seconds / len(certificates)) for cost in (certify, verify)),
    )


def complexrank(path: Path, rank: int) -> str:
    """Macaulay2's own time, without its start."""
    script = FOLDER / "complexrank.m2"
    script.write_text(
        f'needsPackage "CoincidentRootLoci"; R = QQ[x1, x2]; f = {path.read_text().strip()};\n'
        "t = elapsedTiming complexrank f; print t#0; print t#1\n"
    )
    try:
        found = subprocess.run(["M2", "--script", script], check=True, capture_output=True, text=True, timeout=120)
    except subprocess.TimeoutExpired:
        return "over 120 s"
    seconds, answer = found.stdout.split()
    if int(answer) != rank:
        sys.exit(f"complexrank says of {path.name}: {answer}")
    return duration(float(seconds))


def ranks(with_baseline: bool) -> None:
    against = baseline("n100-d3") if with_baseline and importlib.util.find_spec("flint") else None
    heading("n, d, R", "diag-certify", "diag-verify", "`complexrank`")
    for n, degree, powers in PLANTED:
        path, certificate = form(f"n{n}-d{degree}-r{powers}"), FOLDER / "rank.cert.json"
        costs = [measure("diag-certify", path, "--rank", "-o", certificate), measure("diag-verify", certificate)]
        answer = json.loads(certificate.read_text())["answer"]["rank"]
        if not answer["at_least"] == answer["at_most"] == powers:
            sys.exit(f"the rank of {path.name} is not settled")
        times = (duration(cost.seconds) + (f" ({against / cost.seconds:.3g}×)" if against else "") for cost in costs)
        line(f"{n}, {degree}, {powers}", *times, complexrank(path, powers) if n == 2 and shutil.which("M2") else "")
    if against:
        print(f"\nA ratio is to the baseline's {duration(against)} on `n100-d3`.")


def plot(rows: list[Row], path: Path) -> None:
    import matplotlib.pyplot as plt

    rows = [result for result in rows if result.name in GROWING]
    sizes = [int(result.name[1:].split("-")[0]) for result in rows]
    plt.rcParams["svg.fonttype"] = "none"
    figure, axes = plt.subplots(figsize=(6.5, 4))
    axes.loglog(sizes, [result.baseline or float("nan") for result in rows], "s-", label="FLINT script, no certificate")
    axes.loglog(sizes, [result.verify.seconds for result in rows], "^-", label="diag-verify")
    axes.loglog(sizes, [result.certify.seconds for result in rows], "o-", label="diag-certify")
    axes.set(xlabel="variables of a dense cubic", ylabel="seconds")
    axes.set_xticks(sizes, list(map(str, sizes)))
    axes.set_xticks([], minor=True)
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(path, bbox_inches="tight", metadata={"Date": None} if path.suffix == ".svg" else None)


def main() -> None:
    cut = WITH_BASELINE.index("n100-d3") + 1
    everything = [*WITH_BASELINE[:cut], *OTHERS, *WITH_BASELINE[cut:], *TABLES]
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="what to run, by default all of: " + ", ".join(everything))
    parser.add_argument("--no-baseline", action="store_true", help="skip the baseline, which takes minutes on n200-d3")
    parser.add_argument("--plot", type=Path, metavar="FILE", help="draw time against size there (needs matplotlib)")
    options = parser.parse_args()
    by_form = {name.split()[0]: name for name in OTHERS if name.split()[0] not in WITH_BASELINE}
    names = [by_form.get(name, name) for name in options.names] or everything
    if unknown := set(names) - set(everything):
        parser.error(f"unknown names: {', '.join(sorted(unknown))}")
    build()

    rows = []
    if set(names) - set(TABLES):
        heading("form", "baseline", "diag-certify", "diag-verify", "input and certificate", "peak memory")
    for name in (name for name in names if name not in TABLES):
        rows.append(row(name, not options.no_baseline))
        show(rows[-1], next((result.baseline for result in rows if result.name == "n100-d3"), None))
    if "paper" in names:
        paper_tables()
    if "batch" in names:
        batch()
    if "rank" in names:
        ranks(not options.no_baseline)
    if options.plot:
        plot(rows, options.plot)


if __name__ == "__main__":
    main()
