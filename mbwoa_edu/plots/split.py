"""The two parts of the population: their sizes, and what their sizes change."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from mbwoa_edu.plots.marks import points
from mbwoa_edu.plots.style import BLUE, GREY, INK, ORANGE
from mbwoa_edu.plots.swarm import RunView

__all__ = ["draw_parts", "draw_schedule", "draw_scores"]


def draw_schedule(ax: Axes, sizes: Sequence[int], N: int) -> None:
    """How `N` spiders are shared out, given Part 1's size in each generation."""
    edges = np.arange(len(sizes) + 1) + 0.5
    ax.stairs(sizes, edges, fill=True, color=BLUE, alpha=0.75, label="Part 1")
    top = np.full(len(sizes), N)
    ax.stairs(top, edges, baseline=sizes, fill=True, color=ORANGE, label="Part 2")
    ax.axhline(N / 2, color=INK, linestyle=":", linewidth=1, label="half")
    ax.set(xlabel="generation t", ylabel="spiders", xlim=edges[[0, -1]], ylim=(0, N))
    ax.set_title(f"N₁ goes from {sizes[0]} to {sizes[-1]}")


def draw_parts(left: Axes, right: Axes, view: RunView, t: int) -> None:
    """Generation t in both spaces, below a bar that shows the sizes of the parts."""
    view.swarm(left, right, t)
    part = view.moves(t).part
    N1, N = int((part == 1).sum()), len(part)
    for ax in (left, right):
        _size_bar(ax, N1, N)


def _size_bar(ax: Axes, N1: int, N: int) -> None:
    low, high = ax.get_ylim()
    ax.set_ylim(low, high + 0.13 * (high - low))  # room for the bar
    look: dict[str, Any] = {"transform": ax.transAxes, "zorder": 9}
    for start, end, colour in ((0, N1 / N, BLUE), (N1 / N, 1, ORANGE)):
        ax.fill_between([start, end], 0.91, 1, color=colour, linewidth=0, **look)
    for x, text, side, colour in (
        (0.02, f"N₁ = {N1}", "left", "white"),
        (0.98, f"N − N₁ = {N - N1}", "right", INK),
    ):
        ax.text(x, 0.95, text, ha=side, va="center", color=colour, **look)


def draw_scores(ax: Axes, scores: Mapping[str, Sequence[float]], title: str) -> None:
    """A row for each setting, with the IGD of every run and their median."""
    for row, values in enumerate(scores.values()):
        offsets = np.linspace(-0.2, 0.2, len(values))
        runs = np.column_stack([values, row + offsets])
        points(ax, runs, color=GREY, marker="s", markersize=4.5, label="one run")
        median = [np.median(values)] * 2
        ax.plot(median, [row - 0.38, row + 0.38], color=INK, label="median", zorder=4)
    ax.set(xscale="log", xlabel="final IGD", xlim=(0.003, 50), title=title)
    ax.set_yticks(range(len(scores)), list(scores))
    ax.set_ylim(len(scores) - 0.5, -0.5)
