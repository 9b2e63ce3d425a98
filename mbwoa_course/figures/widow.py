"""The black widow algorithm with one objective: landscapes, moves and progress."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap, to_rgba

from mbwoa_edu.equations import spiral_move, straight_move
from mbwoa_edu.film.axis_limits import padded
from mbwoa_edu.plots.fronts import square_axes
from mbwoa_edu.plots.marks import arrows, curve, points
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.palette import GREY, INK, SERIES

Landscape = Callable[[Array], Array]

BOUND = 5  # the box is [-5, 5] in every variable
SHADES = LinearSegmentedColormap.from_list(
    "height", [to_rgba(GREY, a) for a in (0, 0.65)]
)


def _cross(ax: Axes, x: Sequence[float] | Array, label: str) -> None:
    ax.plot(*x, "+", color=INK, markersize=13, label=label, zorder=9)


def heights(f: Landscape, edge: float) -> tuple[Array, Array]:
    """A square of the landscape in ten bands from 0 to 1, and its lowest point."""
    steps = np.linspace(-edge, edge, round(40 * edge) + 1)
    grid = np.stack(np.meshgrid(steps, steps[::-1]), axis=-1).reshape(-1, 2)
    height = f(grid)
    bands = np.floor(10 * np.sqrt(height / height.max())) / 10
    return bands.reshape(len(steps), -1), grid[height.argmin()]


def draw_landscape(ax: Axes, f: Landscape, title: str = "") -> None:
    """A function of two variables, lighter where it is lower, and its optimum."""
    bands, lowest = heights(f, BOUND)
    ax.imshow(bands, SHADES, extent=(-BOUND, BOUND, -BOUND, BOUND))
    _cross(ax, lowest, "optimum")
    square_axes(ax, "x", *padded(-BOUND, BOUND), title)


def draw_reach(ax: Axes, best: Array, spider: Array, other: Array, beta: float) -> None:
    """Everywhere that Eq. 1 can send `spider`, and its spiral move for one β."""
    ax.set(xlabel="x₁", ylabel="x₂", xlim=(-3, 7), ylim=(-2.5, 4.5), aspect="equal")
    ax.set_title(f"cos 2πβ = {round(np.cos(2 * np.pi * beta), 2) + 0:g}")
    _cross(ax, (0, 0), "origin")
    for x in (spider, other):
        ax.plot([0, x[0]], [0, x[1]], ":", color=GREY, linewidth=1)
    spiral = [spiral_move(best, spider, 1, end) for end in (0, 0.5)]
    straight = [straight_move(best, other, 1, end) for end in (0.4, 0.9)]
    curve(ax, spiral, "offspring", label="spiral", linewidth=2)
    curve(ax, straight, color=SERIES[2][0], label="straight", linewidth=3)
    landing = spiral_move(best, spider, 1, beta)
    points(ax, best, "winner", label="best")
    points(ax, spider, "focus", label="spider", markersize=7)
    points(ax, other, "spider", label="random", markersize=8)
    points(
        ax, landing, "offspring", label="", markersize=10, markeredgecolor=INK, zorder=8
    )
    arrows(ax, spider, landing, "focus", width=0.004)


def draw_jumps(ax: Axes, X: Array, best: Array, landings: Array, title: str) -> None:
    """A population, and where its jumps land before they are clipped."""
    points(ax, X, "spider")
    points(ax, landings, "jump", markersize=3, markeredgewidth=0, alpha=0.6)
    points(ax, best, "winner", label="best spider", markersize=10)
    _cross(ax, (0, 0), "origin")
    ax.set(xlabel="x₁", ylabel="x₂", xlim=(-0.5, 7), ylim=(-5, 2.5), title=title)
    ax.set_aspect("equal")


def draw_descent(ax: Axes, curves: Mapping[str, Array], title: str = "") -> None:
    """Best values by generation, one line for each method."""
    for (name, values), (colour, marker) in zip(curves.items(), SERIES, strict=False):
        ax.semilogy(values, color=colour, marker=marker, markevery=20, label=name)
    ax.set(xlabel="generation", ylabel="best value", ylim=(1e-8, 1e3), title=title)
