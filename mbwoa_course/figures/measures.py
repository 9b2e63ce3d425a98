"""What IGD, hypervolume and Spread measure, drawn for two objectives."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from scipy.spatial import KDTree

from mbwoa_edu.plots.fronts import square_axes
from mbwoa_edu.plots.marks import arrows, curve, points
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.palette import GREEN, INDIGO, INK, RED


def draw_scored(ax: Axes, F: Array, front: Array, title: str, top: float) -> None:
    """Solutions and a connected front, on equal axes that run from 0 to `top`."""
    curve(ax, front)
    points(ax, F, "archive", label="solutions", markersize=6, zorder=6)
    square_axes(ax, "f", -0.05 * top, top, title)
    ax.locator_params(nbins=5, steps=[1, 2, 4, 5, 10])


def _segments(ax: Axes, start: Array, end: Array, colour: str, label: str) -> None:
    pairs = list(np.stack([start, end], axis=1))
    lines = LineCollection(pairs, colors=colour, linewidths=1.1, label=label, zorder=3)
    ax.add_collection(lines)


def draw_igd(ax: Axes, F: Array, front: Array, title: str, top: float) -> None:
    """A line from each point of `front` to its nearest solution."""
    draw_scored(ax, F, front, title, top)
    nearest = F[KDTree(F).query(front)[1]]
    _segments(ax, front, nearest, RED, "distances averaged")
    points(ax, front, "front", markersize=7, label="sample of the front", zorder=4)


def draw_hypervolume(
    ax: Axes, F: Array, front: Array, reference: Array, title: str, top: float
) -> None:
    """The region that non-dominated `F` covers up to `reference`, cut into slabs."""
    draw_scored(ax, F, front, title, top)
    inside = F[(reference > F).all(axis=1)]
    f1, f2 = inside[inside[:, 0].argsort()].T
    heights = np.r_[reference[1], f2][:-1] - f2
    ax.barh(
        f2 + heights / 2,
        reference[0] - f1,
        heights,
        f1,
        color=(GREEN, 0.22),
        edgecolor=GREEN,
        linewidth=0.5,
    )
    if len(inside):  # an outline of the whole, to carry its name
        x = np.r_[f1.repeat(2), reference[0], reference[0]]
        y = np.r_[reference[1], f2.repeat(2), reference[1]]
        ax.fill(
            x, y, fill=False, edgecolor=GREEN, linewidth=0.5, label="dominated region"
        )
    ax.plot(*reference, "x", color=INK, markersize=7, label="reference point")


def draw_gaps(
    ax: Axes, F: Array, front: Array, title: str, top: float, nearest: bool = False
) -> None:
    """Spread's distances: along `F`, sorted by f₁, or to each nearest neighbour."""
    draw_scored(ax, F, front, title, top)
    solutions, ends = KDTree(F), front[front.argmax(axis=0)]
    if nearest:
        neighbours = F[solutions.query(F, k=2)[1][:, 1]]
        arrows(ax, F, F + 0.92 * (neighbours - F), color=INDIGO, width=0.008)
    else:
        _segments(ax, F[:-1], F[1:], INDIGO, "gaps")
    _segments(ax, ends, F[solutions.query(ends)[1]], RED, "distances from the ends")
