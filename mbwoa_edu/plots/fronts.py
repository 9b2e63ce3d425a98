"""Decision space, objective space, and a front in it."""

from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from pymoo.core.problem import Problem

from mbwoa_edu.film.axis_limits import padded
from mbwoa_edu.film.pareto_lines import pareto_lines
from mbwoa_edu.plots.marks import points
from mbwoa_edu.plots.style import RC
from mbwoa_edu.problems.catalogue import as_problem
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.palette import GREY, ROLES

__all__ = ["decision_space", "draw_front", "objective_space"]

FRONT_POINTS = 1500  # enough to look like a line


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
