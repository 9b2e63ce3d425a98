"""The test problems: what they look like, and what makes them hard."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from mbwoa_edu.plots.fronts import decision_space, objective_space
from mbwoa_edu.plots.marks import curve, points
from mbwoa_edu.problems import get_problem, pareto_set, true_front
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.palette import GREY, INK, RED


def draw_problem(first: Axes, second: Axes, name: str) -> None:
    """A problem with two objectives and two variables, and random points of it."""
    problem = get_problem(name, n_var=2)
    X = np.random.default_rng(0).uniform(problem.xl, problem.xu, (1000, 2))
    F, top = problem.evaluate(X), 4
    decision_space(first, problem)
    objective_space(second, true_front(problem), top)
    points(first, X, "faded", label="random points", markersize=3)
    points(second, F, "faded", label="random points", markersize=3)
    second.set(ylim=(-1, top), title=f"{name}: {(F[:, 1] < top).mean():.0%} in view")


def draw_sweep(first: Axes, second: Axes, name: str, x2: float) -> None:
    """The line of one x₂ across a two-variable problem, and its objectives."""
    problem = get_problem(name, n_var=2)
    X = np.column_stack([np.linspace(0, 1, 201), np.full(201, x2)])
    decision_space(first, problem)
    objective_space(second, true_front(problem), 6)
    for ax, P in ((first, X), (second, problem.evaluate(X))):
        curve(ax, P, "focus", label="x₂ fixed, x₁ from 0 to 1", zorder=3)


def draw_surface(first: Any, second: Any, name: str) -> None:
    """The Pareto set and the front of F4 or F8 with three variables, on 3D axes."""
    problem = get_problem(name, n_var=3)
    X = pareto_set(problem, 900)
    points(first, X, "set", label="", markersize=4)
    first.set(xlabel="x₁", ylabel="x₂", zlabel="x₃", title="the Pareto set")
    first.locator_params(nbins=3)
    objective_space(second, None)
    points(second, problem.evaluate(X), "front", label="", markersize=3)
    second.set_title("the true front")
    first.view_init(elev=20, azim=-115)


def draw_g_histogram(ax: Axes, g: Array, title: str) -> None:
    """How values of g between 1 and 10 are distributed."""
    counts, edges = np.histogram(g, bins=45, range=(1, 10))
    ax.stairs(100 * counts / len(g), edges, fill=True, color=GREY, alpha=0.6)
    ax.axvline(1, color=INK, label="the front, g = 1")
    ax.axvline(g.min(), color=RED, linestyle="--", label="the best guess")
    ax.set(xlim=(0.7, 10.2), ylim=(0, 32), xticks=range(1, 11), title=title)
    ax.set(xlabel="g", ylabel="share of the points (%)")
