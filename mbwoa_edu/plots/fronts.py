"""Decision space, objective space, and a front in it."""

from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from pymoo.core.problem import Problem

from mbwoa_edu.plots.marks import points
from mbwoa_edu.plots.style import GREY, RC, ROLES
from mbwoa_edu.problems import pareto_set
from mbwoa_edu.problems.catalogue import as_problem, is_paper_problem
from mbwoa_edu.problems.moved import Moved
from mbwoa_edu.support.arrays import Array

__all__ = ["decision_space", "draw_front", "objective_space"]

FRONT_POINTS = 1500  # enough to look like a line
SET_POINTS = 10_000


def padded(low: float, high: float) -> tuple[float, float]:
    """Axis limits that leave room for a marker at either end."""
    margin = 0.04 * (high - low) or 0.5
    return low - margin, high + margin


def square_axes(
    ax: Axes, symbol: str, low: float, high: float, title: str = ""
) -> None:
    """Two axes with one range and one scale, on which angles and distances are true."""
    ax.set(xlabel=f"{symbol}₁", ylabel=f"{symbol}₂", title=title)
    ax.set(xlim=(low, high), ylim=(low, high), aspect="equal")


def decision_space(ax: Axes, problem: str | Problem) -> None:
    """Axes for the first two variables, with the Pareto set if it is a known curve."""
    problem = as_problem(problem)
    if len(optimal := pareto_lines(problem, (0, 1))):
        _dotted_line(ax, optimal[:: max(len(optimal) // FRONT_POINTS, 1)], "set")
    hidden = f" (2 of {problem.n_var} variables)" if problem.n_var > 2 else ""
    ax.set(xlabel="x₁", ylabel="x₂", title=f"decision space{hidden}")
    ax.set(xlim=padded(problem.xl[0], problem.xu[0]))
    ax.set(ylim=padded(problem.xl[1], problem.xu[1]))


def pareto_lines(problem: Problem, variables: Sequence[int]) -> Array:
    """Points along the Pareto set in two variables; none if it is not a known curve."""
    if isinstance(problem, Moved):
        P = pareto_lines(problem.original, variables)
        if not len(P):
            return P
        first, second = (_places(problem, j, P[:, k]) for k, j in enumerate(variables))
        P = np.vstack([np.column_stack([x, y]) for x in first for y in second])
        return P[np.isfinite(P).all(axis=1)]
    if is_paper_problem(problem) and problem.n_obj == len(variables) == 2:
        return pareto_set(problem, SET_POINTS)[:, list(variables)]
    return np.empty((0, 2))


def _places(problem: Moved, j: int, values: Array) -> list[Array]:
    """Where variable j stands for each of the original's values, branch by branch."""
    grid = np.linspace(problem.xl, problem.xu, 2001)
    new, old = grid[:, j], problem.to_original(grid)[:, j]
    turns = np.flatnonzero(np.diff(np.sign(np.diff(old)))) + 1
    places = []
    for start, end in pairwise([0, *turns, len(new) - 1]):
        rows = start + old[start : end + 1].argsort()
        missed = np.abs(values - values.clip(*old[rows[[0, -1]]])) > 0.01 * np.ptp(old)
        places.append(np.where(missed, np.nan, np.interp(values, old[rows], new[rows])))
    return places


def objective_space(ax: Any, front: Array | None, top: float | None = None) -> None:
    """Axes for the objectives, with the true front.

    `top` fixes the upper limit of the last objective, so that frames do not jump.
    """
    ax.set(xlabel="f₁", ylabel="f₂", title="objective space")
    if ax.name == "3d":
        ax.set_zlabel("f₃")
        ax.view_init(elev=22, azim=40)
        ax.locator_params(nbins=3)
    if front is None:
        return
    thinned = front[:: max(len(front) // FRONT_POINTS, 1)]
    if ax.name == "3d":
        scattered = np.random.default_rng(0).permutation(front)[:FRONT_POINTS]
        points(ax, scattered, "front", color=GREY, alpha=0.85, label="")
        ax.plot([], [], [], ".", color=GREY, label=ROLES["front"].label)
        if top is not None:
            ax.set(xlim=(0, top), ylim=(0, top), zlim=(0, top))
        return
    _dotted_line(ax, thinned, "front")
    if top is not None:
        ax.set(xlim=padded(min(front[:, 0].min(), 0), front[:, 0].max()))
        ax.set(ylim=padded(min(front[:, 1].min(), 0), top))


def _dotted_line(ax: Axes, P: Array, role: str) -> None:
    """Dots so close that they make a line, which shows gaps where `curve` would not."""
    points(ax, P, role, label="", markersize=2.4 if len(P) > 300 else 4)
    ax.plot([], [], color=ROLES[role].colour, linewidth=1.2, label=ROLES[role].label)


def draw_front(ax: Axes, F: Array, front: Array | None = None, title: str = "") -> None:
    """A result against the true front. Three objectives need a ``"3d"`` panel."""
    objective_space(ax, front)
    points(
        ax, F, "archive", label="solutions found", markersize=4 if len(F) > 40 else 7
    )
    if title:
        ax.set_title(title)


def _draw_parallel(ax: Axes, F: Array, title: str) -> None:
    """Any number of objectives: a line for each solution."""
    numbers = np.arange(1, F.shape[1] + 1)
    ax.plot(numbers, F.T, color=ROLES["archive"].colour, marker=".", linewidth=0.5)
    ax.set(xlabel="objective", ylabel="value", xticks=numbers, title=title)


def save_front(F: Array, front: Array | None, title: str, path: Path) -> None:
    """Draw a result into an image file."""
    with mpl.rc_context(RC):
        figure = Figure((5.5, 4.2), dpi=150, layout="constrained")
        ax = figure.add_subplot(projection="3d" if F.shape[1] == 3 else None)
        if F.shape[1] in (2, 3):
            draw_front(ax, F, front, title)
            figure.legend(loc="outside lower center", ncols=2)
        else:
            _draw_parallel(ax, F, title)
        figure.savefig(path)
