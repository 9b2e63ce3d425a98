"""Pheromone: each spider's level, the threshold, and the jumps."""

import numpy as np
from matplotlib.axes import Axes
from pymoo.core.problem import Problem

from mbwoa_edu.plots.fronts import decision_space
from mbwoa_edu.plots.labels import use_legend
from mbwoa_edu.plots.marks import points
from mbwoa_edu.support.arrays import Array, Mask
from mbwoa_edu.support.palette import GREY, INK, PURPLE

LEVELS = (0.01, 1000)  # the ends of the axis
LEAST_REACH = 1e-6  # a logarithmic axis has no zero
JUMPS, STAYS = "jumps", "keeps its move"


def draw_threshold(
    left: Axes,
    right: Axes,
    problem: str | Problem,
    X: Array,
    levels: Array,
    threshold: float,
) -> None:
    """Which of the spiders at `X` would jump, under that threshold."""
    decision_space(left, problem)
    who_jumps(left, X, levels < threshold)
    _sorted_levels(right, levels, threshold)


def draw_reaches(ax: Axes, without: Array, with_jumps: Array) -> None:
    """The largest x₁ of each generation, a row for each run without and with jumps."""
    for runs, label, colour, dashes in (
        (without, "without jumps", GREY, "--"),
        (with_jumps, "with jumps", PURPLE, "-"),
    ):
        lines = ax.semilogy(
            runs.T.clip(LEAST_REACH / 10), color=colour, linestyle=dashes, linewidth=1
        )
        lines[0].set_label(label)
    ax.set(xlabel="generation", ylabel="largest x₁", title="how far the swarm reaches")
    ax.set_ylim(LEAST_REACH, 2)
    use_legend(ax)


def _sorted_levels(ax: Axes, levels: Array, threshold: float) -> None:
    """The levels in rising order, on a logarithmic scale, against the threshold."""
    ordered = np.sort(levels)
    dots = np.column_stack(
        [np.arange(1, len(levels) + 1), ordered.clip(LEVELS[0] / 10)]
    )
    who_jumps(ax, dots, ordered < threshold)
    ax.axhline(max(threshold, LEVELS[0]), color=INK, linewidth=1, label="threshold")
    ax.set(yscale="log", ylim=(LEVELS[0] / 1.5, LEVELS[1] * 1.5))
    ax.set(xlabel="spiders, in order of level", ylabel="level ph")
    ax.locator_params(axis="x", integer=True, nbins=5)
    ax.set_title(f"{(levels < threshold).sum()} of {len(levels)} jump")


def who_jumps(ax: Axes, P: Array, jumping: Mask) -> None:
    points(ax, P[~jumping], "spider", label=STAYS)
    points(ax, P[jumping], "jump", label=JUMPS)
