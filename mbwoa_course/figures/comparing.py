"""Comparing optimizers: indicators, anytime curves, attainment, ranks and tuning."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from mbwoa_edu.plots.labels import use_legend
from mbwoa_edu.plots.marks import curve, name_points, points
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.palette import GREEN, GREY, INDIGO, INK, PALE, RED, SERIES, looks

FAR = 100  # where a staircase ends, well outside any picture


def draw_moved_point(ax: Axes, F: Array, front: Array) -> None:
    """A result whose last solution is moved, with the distances that IGD averages."""
    nearest = F[np.linalg.norm(front[:, None] - F, axis=2).argmin(axis=1)]
    for ends in zip(front, nearest, strict=True):
        ax.plot(*np.transpose(ends), color=PALE, linewidth=1.2)
    points(ax, front, "front", markersize=11)
    points(ax, F, "archive", markersize=8, label="result")
    ax.set(xlabel="f₁", ylabel="f₂", xlim=(-1, 17), ylim=(-1, 17))
    ax.set(xticks=range(0, 17, 4), yticks=range(0, 17, 4))
    ax.set_title(f"a solution at ({F[-1, 0]:g}, {F[-1, 1]:g})")


def draw_indicators(ax: Axes, scores: pd.DataFrame, now: float) -> None:
    """A line for each indicator, as far as the row `now`."""
    for (name, values), (colour, marker) in zip(scores.items(), SERIES, strict=False):
        ax.plot(values.loc[:now], color=colour)
        ax.plot(now, values[now], marker, color=colour, markersize=8, label=name)
    ax.set(xlabel="f₁ of that solution", ylabel="score", title="smaller is better")
    ax.set(xticks=range(4, 17, 4), xlim=(3, 17), ylim=(4, 13))


def draw_anytime(ax: Axes, spent: Array, curves: Mapping[str, Array]) -> None:
    """The median of each algorithm's rows, in a band that holds half of them."""
    for name, (colour, marker) in looks(list(curves)).items():
        low, middle, high = np.quantile(curves[name], [0.25, 0.5, 0.75], axis=0)
        ax.fill_between(spent, low, high, color=colour, alpha=0.2, linewidth=0)
        ax.plot(spent, middle, color=colour, marker=marker, markevery=5, label=name)
    ax.set(xlabel="evaluations", ylabel="IGD⁺")
    ax.set_ylim(bottom=0)


def _staircase(corners: Array) -> Array:
    """The edge of the region that the rows cover, from top left to bottom right."""
    x, y = corners[corners[:, 0].argsort(), :2].T
    return np.column_stack([np.r_[x.repeat(2), FAR], np.r_[FAR, y.repeat(2)]])


def draw_attained(ax: Axes, runs: Sequence[Array], goal: Array, top: float) -> None:
    """The region that each run attains, in shades that add up where they overlap."""
    for number, (F, (colour, marker)) in enumerate(zip(runs, SERIES, strict=False), 1):
        x, y = _staircase(F).clip(max=top).T
        ax.fill_between(x, y, top, color=GREY, alpha=0.2, linewidth=0)
        ax.plot(*F.T, marker, color=colour, markersize=8, label=f"run {number}")
    points(ax, goal, "winner", label="")
    name_points(ax, goal, ["goal"], (8, 5))
    ax.set(xlabel="f₁", ylabel="f₂", xlim=(0, top), ylim=(0, top))
    use_legend(ax)


def draw_surfaces(
    ax: Axes, surfaces: Mapping[str, Array], front: Array, top: tuple[float, float]
) -> None:
    """An attainment surface for each algorithm, from its corner points."""
    curve(ax, front, linestyle=":")
    for name, (colour, _) in looks(list(surfaces)).items():
        ax.plot(*_staircase(surfaces[name]).clip(max=top).T, color=colour, label=name)
    ax.set(xlabel="f₁", ylabel="f₂", xlim=(0, top[0]), ylim=(-0.1, top[1]))
    use_legend(ax)


def draw_places(ax: Axes, places: pd.DataFrame) -> None:
    """A faint mark for each algorithm's place on each problem, and its mean rank."""
    means = places.mean().sort_values()
    for row, (name, (colour, marker)) in enumerate(looks(list(means.index)).items()):
        for place, count in places[name].value_counts().items():
            ax.plot(place, row, "o", color=PALE, markersize=5.5 * np.sqrt(count))
        ax.plot(means[name], row, marker, color=colour, ms=11 if marker == "*" else 8)
    ax.set_yticks(range(len(means)), means.index)
    ax.set(xlim=(0.5, len(means) + 0.5), ylim=(len(means) - 0.5, -0.5))
    ax.set(xticks=range(1, len(means) + 1), xlabel="place", title="the mean ranks")


def draw_shuffled_q(ax: Axes, shuffled: Array, observed: float) -> None:
    """The values of Friedman's Q that shuffled places give, and the real one."""
    shares = np.full(len(shuffled), 1 / len(shuffled))
    bins = range(int(max(observed, shuffled.max())) + 3)
    ax.hist(shuffled, bins, weights=shares, color=PALE)
    ax.axvline(observed, color=INK, linestyle="--", linewidth=1, label="observed")
    ax.set(xlabel="Q", ylabel="share of shuffles", title="what luck can do")


def draw_candidates(ax: Axes, tuning: Array, test: Array) -> None:
    """Each candidate's two scores. The winner has the best score in tuning."""
    both = np.column_stack([tuning, test])
    top = 1.1 * both.max()
    ax.plot([0, top], [0, top], color=PALE, label="equal scores")
    points(ax, both, "spider", label="")
    points(ax, both[tuning.argmin()], "focus", label="winner")
    ax.set(xlabel="IGD⁺ in tuning", ylabel="IGD⁺ in the test", title="one experiment")
    ax.set(xlim=(0, top), ylim=(0, top))


def draw_optimism(ax: Axes, winners: pd.DataFrame) -> None:
    """The winner's two scores, against the number of candidates that were tried."""
    ax.plot(winners["test"], "o-", color=GREEN, label="in the test")
    ax.plot(winners["tuning"], "^-", color=INDIGO, label="in tuning")
    ax.fill_between(
        winners.index, winners["tuning"], winners["test"], color=RED, alpha=0.1, lw=0
    )
    ax.set(xlabel="candidates tried", ylabel="the winner's IGD⁺", title="on average")
    ax.set_xticks([1, *range(5, winners.index.max() + 1, 5)])
    ax.set_ylim(bottom=0)
