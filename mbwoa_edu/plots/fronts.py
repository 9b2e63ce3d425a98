"""Decision space, objective space, and a front in it."""

from pathlib import Path
from textwrap import fill
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from pymoo.core.problem import Problem

from mbwoa_edu.film.axis_limits import axis_ends, padded
from mbwoa_edu.film.pareto_lines import pareto_lines
from mbwoa_edu.plots.marks import points
from mbwoa_edu.plots.style import RC
from mbwoa_edu.problems.catalogue import as_problem
from mbwoa_edu.problems.terms import axis_name, numbered, terms_of
from mbwoa_edu.run import Result
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.huge_values import has_penalty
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
    terms = terms_of(problem)
    for axis, name in zip((ax.xaxis, ax.yaxis), terms.variables, strict=False):
        axis.set_label_text(axis_name(name))
        if name in terms.options:
            labels = list(map(str, terms.options[name]))
            axis.set_ticks(range(len(labels)), labels)
    ax.set_title(f"decision space{hidden}")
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


def draw_front(
    ax: Axes, F: Array | Result, front: Array | None = None, title: str = ""
) -> None:
    """A result, or rows of objectives, against the true front.

    A `Result` is drawn with its problem's own names and signs. Three objectives need a
    ``"3d"`` panel. Without one, and with any other number but two, each solution is a
    line in parallel coordinates.
    """
    terms = F.terms if isinstance(F, Result) else None
    F = np.atleast_2d(F.F if isinstance(F, Result) else F)
    names = [
        axis_name(k) for k in (terms.objectives if terms else numbered("f", F.shape[1]))
    ]
    if terms:
        F, front = F * terms.signs, None if front is None else front * terms.signs
    far = has_penalty(F)
    if F.size and F.shape[1] != (3 if ax.name == "3d" else 2):
        _draw_parallel(ax, F[~far], names)
    else:
        objective_space(ax, front)
        size = 4 if len(F) > 40 else 7
        points(ax, F[~far], "archive", label="solutions found", markersize=size)
        ax.set(**dict(zip(("xlabel", "ylabel", "zlabel"), names, strict=False)))
    note = f"\n({far.sum()} with a huge value not drawn)" * bool(far.any())
    ax.set_title((title or ax.get_title()) + note)


def _draw_parallel(ax: Axes, F: Array, names: list[str]) -> None:
    """An upright axis for each objective, from its least value to its greatest."""
    if ax.name == "3d":
        raise ValueError(f'A "3d" panel needs three objectives, and not {len(names)}.')
    places = np.arange(len(names))
    ax.set_xticks(places, [fill(name, 12) for name in names])
    ax.set(xlim=(-0.4, len(names) - 0.6), ylim=(-0.12, 1.12), yticks=[])
    ax.set_title(f"{len(names)} objective{'s' * (len(names) > 1)}")
    ax.spines[["left", "bottom"]].set_visible(False)
    ax.vlines(places, 0, 1, GREY, linewidth=1)
    if len(F):
        low, extent = F.min(axis=0), np.ptp(F, axis=0)
        heights = ((F - low) / np.where(extent > 0, extent, 1)).T
        look = {"color": ROLES["archive"].colour, "linewidth": 0.7, "alpha": 0.6}
        ax.plot(places, heights, marker=".", **look)  # type: ignore[arg-type]
        for place, (least, most) in enumerate(
            zip(*axis_ends(low, F.max(axis=0)), strict=True)
        ):
            ax.text(place, -0.03, least, ha="center", va="top")
            ax.text(place, 1.02, most, ha="center", va="bottom")


def save_front(result: Result, front: Array | None, title: str, path: Path) -> None:
    """Draw a result into an image file."""
    n_obj = result.F.shape[1]
    with mpl.rc_context(RC):
        figure = Figure((5.5, 4.2), dpi=150, layout="constrained")
        ax = figure.add_subplot(projection="3d" if n_obj == 3 else None)
        draw_front(ax, result, front, title)
        if n_obj in (2, 3):
            figure.legend(loc="outside lower center", ncols=2)
        figure.savefig(path)
