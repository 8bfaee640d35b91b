"""Time against n, as SVG."""
from __future__ import annotations

from pathlib import Path

from matplotlib import rc_context
from matplotlib.figure import Figure


def draw(sizes: list[int], curves: dict[str, list[float]], path: Path) -> None:
    """The first curve is the yardstick, and is dashed."""
    figure = Figure(figsize=(7.5, 4.5), layout="tight")
    axes = figure.subplots()
    for name, seconds in curves.items():
        axes.loglog(sizes, seconds, "o-" if axes.lines else "k--", label=name, markersize=3)
    axes.set(xlabel="variables, n", ylabel="seconds")
    axes.minorticks_off()
    axes.grid(alpha=0.3)
    axes.legend()
    with rc_context({"svg.hashsalt": "ladder"}):
        figure.savefig(path, format="svg", metadata={"Date": None})
