"""Dominance, ranks, crowding and weighted sums, on sets small enough to check."""

from collections.abc import Iterable

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from mbwoa_edu.pareto import dominates
from mbwoa_edu.plots.marks import curve, name_points, points
from mbwoa_edu.support.arrays import Array, Indices
from mbwoa_edu.support.palette import GREY, INDIGO, PALE, RED, SERIES

EDGE = 10  # the worked examples lie in a square of this side


def _board(ax: Axes, F: Array, names: Iterable[str], title: str) -> None:
    ticks = range(EDGE + 1)
    ax.set(xlim=(0, EDGE), ylim=(0, EDGE), xticks=ticks, yticks=ticks)
    ax.set(xlabel="f₁", ylabel="f₂", title=title)
    name_points(ax, F, names)


def draw_regions(ax: Axes, F: Array, names: str, y: Array) -> None:
    """The region that `y` dominates, that which dominates it, and who is in each."""

    def listed(chosen: Iterable[bool]) -> str:
        return " ".join(np.array(list(names))[np.array(chosen)]) or "none"

    below, above = np.array(dominates(F, y)), np.array(dominates(y, F))
    _board(
        ax,
        F,
        names,
        f"y dominates {listed(above)}\nand is dominated by {listed(below)}",
    )
    worse = Rectangle((y[0], y[1]), EDGE, EDGE, color=RED, alpha=0.13, linewidth=0)
    better = Rectangle((0, 0), y[0], y[1], fill=False, hatch="///", color=PALE)
    ax.add_patch(worse).set_label("dominated by y")
    ax.add_patch(better).set_label("dominates y")
    points(ax, F, label="", markersize=7)
    points(ax, y, "focus", label="y")


def draw_ranks(ax: Axes, F: Array, names: str, ranks: Indices) -> None:
    """Each front as the staircase that bounds what it dominates."""
    _board(ax, F, names, "")
    for number in np.unique(ranks):
        colour, marker = SERIES[(number - 1) % len(SERIES)]
        front = F[ranks == number]
        f1, f2 = front[front[:, 0].argsort()].T
        stairs = np.r_[f1[0], f1, EDGE], np.r_[EDGE, f2, f2[-1]]
        ax.step(*stairs, where="post", color=colour, linewidth=0.8)
        ax.plot(f1, f2, marker, color=colour, label=f"rank {number}")


def draw_crowding(ax: Axes, F: Array, names: str, row: int) -> None:
    """The box between the neighbours of one inner row of a front sorted by f₁."""
    _board(ax, F, names, "")
    (left, top), (right, bottom) = F[row - 1], F[row + 1]
    width, height = right - left, top - bottom
    box = Rectangle((left, bottom), width, height, fill=False, color=RED, ls="--")
    ax.add_patch(box).set_label(f"box between the neighbours of {names[row]}")
    ax.text(left + width / 2, bottom - 0.2, f"gap {width:g}", ha="center", va="top")
    ax.text(left - 0.15, bottom + height / 2, f"gap {height:g}", ha="right")
    points(ax, F, label="", markersize=6)
    points(ax, F[row], "focus", label="")


def draw_weighted_sum(ax: Axes, front: Array, w: float, name: str) -> None:
    """The points of `front` with the least w·f₁ + (1 − w)·f₂, for 0 < w < 1."""
    scores = front @ [w, 1 - w]
    f1 = np.array([-0.1, 1.1])
    for level in scores.min() + np.array([0.1, 0.2, 0.3]):
        line = (level - w * f1) / (1 - w)
        ax.plot(f1, line, ":", color=GREY, linewidth=0.8, label="higher sums")
    ax.plot(f1, (scores.min() - w * f1) / (1 - w), color=INDIGO, label="least sum")
    curve(ax, front)
    points(ax, front[scores <= scores.min() + 1e-12], "focus", label="chosen")
    ax.set(xlim=f1, ylim=f1, xlabel="f₁", ylabel="f₂", title=name)
