#!/usr/bin/env python3
"""Time `--nearest` on planted noisy tensors, beside TensorLy's `parafac` and pyttb's `cp_als` where they are installed.

Needs NumPy, and prints Markdown tables. A fit is a miss if its residual is above 1.05 times the planted noise.
"""

import argparse
import importlib.util
import itertools
import json
import statistics
import subprocess
import sys
import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from run import FOLDER, PROGRAMS, build, duration, heading, line, measure

Tensor = NDArray[np.float64]

SIZES = [(10, 3, 10), (30, 3, 30), (60, 3, 60), (10, 3, 12), (10, 4, 25), (20, 4, 60)]
LARGEST = (100, 3, 100)
NOISES = (1e-6, 1e-2)
MISS = 1.05


@dataclass
class Fit:
    seconds: float
    residual: float


def plant(n: int, d: int, powers: int, noise: float, seed: int) -> Tensor:
    """A sum of powers of Gaussian linear forms, and symmetric Gaussian noise of this relative size."""
    random = np.random.default_rng(seed)
    clean = expand(np.ones(powers), [random.standard_normal((n, powers))] * d)
    rough = random.standard_normal((n,) * d)
    error = np.sum([rough.transpose(order) for order in itertools.permutations(range(d))], axis=0)
    tensor: Tensor = clean + error * (noise * np.linalg.norm(clean) / np.linalg.norm(error))
    return np.asarray(tensor[tuple(np.sort(np.indices(tensor.shape), axis=0))])


def expand(weights: Tensor, factors: list[Tensor]) -> Tensor:
    rows = weights[None, :]
    for factor in factors[:-1]:
        rows = (rows[:, None, :] * factor[None, :, :]).reshape(-1, len(weights))
    tensor: Tensor = (rows @ factors[-1].T).reshape([len(factor) for factor in factors])
    return tensor


def by_tensorly(tensor: Tensor, powers: int, seed: int) -> Tensor:
    from tensorly.decomposition import parafac

    weights, factors = parafac(tensor, powers, n_iter_max=1000, tol=1e-10, linesearch=True, random_state=seed)
    return expand(weights, factors)


def by_pyttb(tensor: Tensor, powers: int, seed: int) -> Tensor:
    from pyttb.cp_als import cp_als
    from pyttb.tensor import tensor as dense

    np.random.seed(seed)
    model = cp_als(dense(tensor), powers, printitn=0)[0]
    return expand(model.weights, model.factor_matrices)


RIVALS: dict[str, Callable[[Tensor, int, int], Tensor]] = {"tensorly": by_tensorly, "pyttb": by_pyttb}


def rival(name: str, tensor: Tensor, powers: int, seed: int) -> Fit:
    start = time.perf_counter()
    fitted = RIVALS[name](tensor, powers, seed)
    return Fit(time.perf_counter() - start, float(np.linalg.norm(fitted - tensor) / np.linalg.norm(tensor)))


def process(*command: str | Path) -> tuple[float, str]:
    start = time.perf_counter()
    output = subprocess.run([PROGRAMS / command[0], *command[1:]], check=True, capture_output=True, text=True).stdout
    return time.perf_counter() - start, output


def summary(fits: list[Fit], noise: float) -> str:
    if not fits:
        return ""
    misses = sum(fit.residual > MISS * noise for fit in fits)
    residual = statistics.median(fit.residual for fit in fits) / noise
    return f"{duration(statistics.median(fit.seconds for fit in fits))}, {residual:.3g}, {misses}/{len(fits)}"


def row(size: tuple[int, int, int], noise: float, seeds: int, rival_seeds: int) -> None:
    source, certificate = FOLDER / "noisy.npy", FOLDER / "noisy.cert.json"
    others: dict[str, list[Fit]] = {name: [] for name in RIVALS}
    whole: list[Fit] = []
    fitting: list[float] = []
    verifying: list[float] = []
    floors: list[float] = []
    for seed in range(seeds):
        tensor = plant(*size, noise, seed)
        np.save(source, tensor)
        certificate.unlink(missing_ok=True)
        arguments = (source, "--nearest", str(size[2]), "-o", certificate, "--json", "--timings")
        seconds, report = process("diag-certify", *arguments)
        fitting.append(sum(it["seconds"] for it in json.loads(report)["timings"] if it["step"] in ("unfold", "fit")))
        checking, proved = process("diag-verify", certificate, "--json")
        whole.append(Fit(seconds, json.loads(proved)["distance_at_most"]))
        floors.append(json.loads(proved)["distance_at_least"] / noise)
        verifying.append(checking)
    # Afterwards, because their threads keep both cores busy for a while.
    for seed, name in itertools.product(range(min(seeds, rival_seeds)), filter(importlib.util.find_spec, RIVALS)):
        others[name].append(rival(name, plant(*size, noise, seed), size[2], seed))

    def beside(own: list[float]) -> str:
        times = [fit.seconds for fit in others["tensorly"]]
        ratios = [middle(times) / middle(own[: len(times)]) for middle in (statistics.median, statistics.mean) if times]
        return f" ({ratios[0]:.3g}×, {ratios[1]:.3g}×)" if ratios else ""

    fit, run, check = map(statistics.median, (fitting, [it.seconds for it in whole], verifying))
    line(
        ", ".join(map(str, size)),
        f"{noise:g}",
        *(summary(fits, noise) for fits in others.values()),
        summary(whole, noise) + beside([it.seconds for it in whole]),
        duration(fit) + beside(fitting),
        f"{duration(check)} ({check / run:.2g})",
        f"{statistics.median(floors):.2g}",
    )


def largest() -> None:
    source, certificate = FOLDER / "noisy.npy", FOLDER / "noisy.cert.json"
    # In its own process, because a child's peak memory starts at that of its parent.
    subprocess.run([sys.executable, __file__, "--save", source], check=True)
    certify = measure("diag-certify", source, "--nearest", str(LARGEST[2]), "-o", certificate)
    verify = measure("diag-verify", certificate)
    heading("n, d, R", "diag-certify", "diag-verify", "input and certificate", "peak memory")
    size = (source.stat().st_size + certificate.stat().st_size) / 1e6
    memory = f"{certify.megabytes:.0f} / {verify.megabytes:.0f} MB"
    line(", ".join(map(str, LARGEST)), duration(certify.seconds), duration(verify.seconds), f"{size:.1f} MB", memory)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=20, help="plants of each size and noise")
    parser.add_argument("--rival-seeds", type=int, default=20, help="how many of them the other tools get")
    parser.add_argument("--save", type=Path, metavar="FILE", help="only write the largest plant there")
    options = parser.parse_args()
    if options.save:
        return np.save(options.save, plant(*LARGEST, NOISES[0], 0))
    warnings.filterwarnings("ignore", module="tensorly")
    build()
    largest()
    heading("n, d, R", "noise", "TensorLy", "pyttb", "diag-certify", "its fit alone", "diag-verify", "lower bound")
    for size, noise in itertools.product(SIZES, NOISES):
        row(size, noise, options.seeds, options.rival_seeds)


if __name__ == "__main__":
    main()
