"""How results are shown: their labels, and their views in a notebook."""

from __future__ import annotations

import html
from collections.abc import Sequence
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ._results import Fit

# Notebooks look for mathematics before they read the Markdown.
_INERT = {ord(sign): f"&#{ord(sign)};" for sign in "$\\`*_[\n"}


def label(path: str) -> str:
    """A file's name need not be valid Unicode."""
    return path.encode(errors="replace").decode()


def _inert(text: str) -> str:
    return html.escape(text).translate(_INERT)


def markdown(headline: str, notes: list[str], formulas: list[str], report: str) -> str:
    """A note can quote the input, so it stands in `pre`, which neither Markdown nor MathJax looks into."""
    parts = [f"**{headline}**", *(f"$${formula}$$" for formula in formulas)]
    parts += [f'<pre style="white-space: pre-wrap">note: {_inert(note)}</pre>' for note in notes]
    parts.append(f"<details><summary>Report</summary><pre>{_inert(report)}</pre></details>")
    return "\n\n".join(parts)


def latex(headline: str, formulas: list[str]) -> str:
    lines = r" \\ ".join([rf"\textbf{{{headline}}}", *formulas])
    return rf"$$\begin{{gathered}} {lines} \end{{gathered}}$$"


def plot(fits: Sequence[Fit], axes: Axes | None) -> Axes:
    try:
        from matplotlib.ticker import MaxNLocator
    except ImportError as error:
        raise ImportError("plot() needs matplotlib: pip install matplotlib") from error
    if axes is None:
        import matplotlib.pyplot as plt

        _, axes = plt.subplots(layout="constrained")
    powers = [fit.powers for fit in fits]
    upper, lower = [fit.distance_at_most for fit in fits], [fit.distance_at_least for fit in fits]
    axes.plot(powers, upper, "v-", label="a sum is this near")
    axes.plot(powers, lower, "^-", label="no sum is nearer")
    axes.fill_between(powers, lower, upper, color="grey", alpha=0.15, linewidth=0)
    least = min((bound for bound in upper + lower if bound > 0), default=1.0)
    if 0 in lower:
        # A bound of 0 has no place on a logarithmic scale.
        axes.set_yscale("symlog", linthresh=float("1e" + f"{least:e}".partition("e")[2]), linscale=0.5)
        axes.autoscale_view()
    else:
        axes.set_yscale("log")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axes.set(xlabel="number of powers", ylabel="relative distance")
    axes.grid(alpha=0.3)
    axes.legend()
    return axes
