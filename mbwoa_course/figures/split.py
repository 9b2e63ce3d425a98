"""The two parts of the population: their sizes, and what their sizes change."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes

from mbwoa_edu.plots.comparison import draw_samples
from mbwoa_edu.support.palette import BLUE, GREY, INK, ORANGE


def draw_schedule(ax: Axes, sizes: Sequence[int], N: int) -> None:
    """How `N` spiders are shared out, given Part 1's size in each generation."""
    edges = np.arange(len(sizes) + 1) + 0.5
    ax.stairs(sizes, edges, fill=True, color=BLUE, alpha=0.4, label="Part 1")
    top = np.full(len(sizes), N)
    ax.stairs(
        top, edges, baseline=sizes, fill=True, color=ORANGE, alpha=0.4, label="Part 2"
    )
    ax.axhline(N / 2, color=INK, linestyle=":", linewidth=1, label="half")
    ax.set(xlabel="generation t", ylabel="spiders", xlim=edges[[0, -1]], ylim=(0, N))
    ax.set_title(f"N₁ goes from {sizes[0]} to {sizes[-1]}")


def draw_scores(ax: Axes, scores: Mapping[str, Sequence[float]], title: str) -> None:
    """A row for each setting, with the IGD of every run their median and their mean."""
    draw_samples(ax, scores, dict.fromkeys(scores, (GREY, "s")), title)
    ax.set_xlim(0.003, 50)
