"""Moved problems, and how much an algorithm's results change with them."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from pymoo.core.problem import Problem
from scipy.ndimage import minimum_filter1d
from scipy.spatial import KDTree

from mbwoa_edu.history import Generation
from mbwoa_edu.plots.marks import points
from mbwoa_edu.plots.style import GREY, INK, PALE, RED, SERIES
from mbwoa_edu.problems import true_front

__all__ = ["by_version", "draw_landscape", "draw_move_shares", "draw_ratios"]

VERSIONS = dict(
    zip(("original", "mirrored", "interior", "rescaled"), SERIES, strict=False)
)
MOVES = dict(zip(("paper", "difference", "genetic", "cloud"), SERIES, strict=False))
DISTANCES = (0, 0.3, 1, 2, 4, 10)  # from the true front; a shade between each two


def by_version(values: pd.Series) -> pd.DataFrame:
    """Values with labels such as "F1 mirrored", as a row for each problem."""
    rows: dict[str, dict[str, float]] = {}
    for label, value in values.items():
        name, _, version = str(label).partition(" ")
        rows.setdefault(name, {})[version or "original"] = value
    return pd.DataFrame(rows).T


def draw_landscape(ax: Axes, problem: Problem) -> None:
    """A box of two variables, darker where the objectives are nearer to the front."""
    x1, x2 = np.meshgrid(*np.linspace(problem.xl, problem.xu, 101).T)
    F = problem.evaluate(np.column_stack([x1.ravel(), x2.ravel()]))
    distance = KDTree(true_front(problem)[::20]).query(F)[0].reshape(x1.shape)
    shades = [str(grey) for grey in np.linspace(0.7, 0.97, len(DISTANCES) - 1)]
    ax.contourf(x1, x2, distance, DISTANCES, colors=shades)
    lowest = (distance == minimum_filter1d(distance, 7, axis=0)) & (distance < 0.02)
    optimal = np.column_stack([x1[lowest], x2[lowest]])
    points(ax, optimal, "set", color=INK, markersize=5, clip_on=False, zorder=3)
    ax.set(xlabel="x₁", ylabel="x₂", title=problem.name())
    ax.locator_params(nbins=3)


def draw_ratios(
    ax: Axes, ratios: pd.Series, xlabel: str, target: float | None = None
) -> None:
    """A line for each problem, with a mark for each of its versions."""
    grid = by_version(ratios)
    places = np.arange(len(grid))
    for place in places[::2]:
        ax.axhspan(place - 0.5, place + 0.5, color=PALE, alpha=0.45, linewidth=0)
    lifts = 0.2 * (np.arange(grid.shape[1]) - (grid.shape[1] - 1) / 2)
    for lift, version in zip(lifts, grid.columns, strict=True):
        colour, marker = VERSIONS[version]
        ax.plot(grid[version], places + lift, marker, color=colour, ms=4, label=version)
    ax.axvline(1, color=GREY, linewidth=1, zorder=1)
    if target is not None:
        ax.axvline(target, color=RED, linestyle="--", linewidth=1, label="target")
    ax.set(xscale="log", xlabel=xlabel, ylabel="problem", ylim=(len(grid) - 0.5, -0.5))
    ax.set_xlim(min(ratios.min() / 1.5, 0.45), max(ratios.max() * 1.5, 2.2))
    ax.set_yticks(places, grid.index)


def draw_move_shares(ax: Axes, history: Sequence[Generation], title: str) -> None:
    """The share of MBWOA-R's spiders that took each move, over five generations."""
    kinds = np.array([now.moves.kind for now in history if now.moves is not None])
    for name, (colour, marker) in MOVES.items():
        shares = pd.Series(100 * (kinds == name).mean(axis=1), range(1, len(kinds) + 1))
        smooth = shares.rolling(5, min_periods=1, center=True).mean()
        ax.plot(smooth, color=colour, marker=marker, ms=4, markevery=14, label=name)
    ax.set(xlabel="generation", ylabel="share of spiders (%)", ylim=(0, 90))
    ax.set_title(title)
