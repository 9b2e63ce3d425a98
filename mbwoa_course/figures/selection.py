"""Three ways to select, and what many objectives do to them."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from mbwoa_edu.plots.fronts import square_axes
from mbwoa_edu.plots.marks import curve, halo, name_points, points
from mbwoa_edu.support.arrays import Array, Indices, Mask
from mbwoa_edu.support.palette import ALGORITHMS, GREEN, GREY, INDIGO, INK, PALE, RED

LIMITS = (-0.5, 11.5)  # of the examples with whole numbers
LOOKS = ALGORITHMS | {
    "MOEA/D": (INDIGO, "s"),
    "rank and a coin": (GREY, "o"),
    "directions": (INDIGO, "v"),
}


def draw_rays(ax: Axes, rays: Array, holders: Mapping[str, Any], child: Array) -> None:
    """Each ray's holder, and the region in which a child would replace it."""
    for w, holder in zip(rays, holders.values(), strict=True):
        curve(ax, np.outer([0, LIMITS[1] / w.max()], w), color=GREY, label="")
        _words(ax, 9.7 * w / w.max() + (0, 1.3), "({:g}, {:g})".format(*w))
        corner = (holder / w).max() * w
        edge = [(0, corner[1]), corner, (corner[0], 0)]
        curve(ax, edge, "archive", linestyle="--", label="")
    held = list(holders.values())
    points(ax, held, "archive", markersize=8, label="")
    name_points(ax, held, holders, offset=(5, -14))
    points(ax, child, "offspring", markersize=11, label="child S")
    square_axes(ax, "f", *LIMITS)


def draw_two_measures(
    left: Axes, right: Axes, front: Mapping[str, Any], row: int
) -> None:
    """The crowding distance and the contribution of a point between two others."""
    F = np.array(list(front.values()), dtype=float)
    before, point, after = F[row - 1 : row + 2]
    low, far = np.minimum(before, after), np.maximum(before, after)
    crowding = ((far - low) / np.ptp(F, axis=0)).sum()
    _box(left, low, far, RED)
    square_axes(left, "f", *LIMITS, f"crowding distance {crowding:g}")
    for other in np.delete(F, row, axis=0):
        right.add_patch(Rectangle(other, 20, 20, color="#E6E6E6", linewidth=0))
    _box(right, point, far, RED)
    square_axes(right, "f", *LIMITS, f"contribution {(far - point).prod():g}")
    for ax in (left, right):
        points(ax, F, "archive", markersize=7, label="")
        points(ax, point, "focus", label="")
        name_points(ax, F, front)


def draw_histories(ax: Axes, volumes: Mapping[str, Array], first: int) -> None:
    """The hypervolume of each run. The first value is of the generation `first`."""
    for name, values in volumes.items():
        generations = first + np.arange(len(values))
        ax.plot(generations, values, label=name, **_look(name))
    ax.set(xlabel="generation", ylabel="scaled hypervolume")
    ax.locator_params(axis="x", integer=True)


def draw_distances(
    ax: Axes, counts: list[int], distances: Mapping[str, Array], guess: float
) -> None:
    """The median and the range of some runs, with a row of runs for each count."""
    for name, runs in distances.items():
        look = _look(name)
        ax.plot(counts, np.median(runs, axis=1), label=name, **look)
        low, high = runs.min(axis=1), runs.max(axis=1)
        ax.fill_between(counts, low, high, color=look["color"], alpha=0.2, linewidth=0)
    ax.axhline(guess, color=INK, linewidth=1, linestyle="--", label="a random guess")
    ax.set(xlabel="number of objectives", ylabel="distance from the front")
    ax.set(xticks=counts)


def draw_groups(
    ax: Axes, rays: Array, front: Mapping[str, Any], groups: Indices, first: Mask
) -> None:
    """Points tied to their rays. Those that are `first` in their groups stand out."""
    F = np.array(list(front.values()))
    for w in rays:
        curve(ax, np.outer([0, LIMITS[1] / w.max()], w), color=GREY, label="")
    for point, w in zip(F, rays[groups], strict=True):
        curve(ax, [point, w * (point @ w) / (w @ w)], color=PALE, label="")
    points(ax, F[first], "archive", markersize=8, label="")
    points(ax, F[~first], "spider", markersize=7, label="")
    name_points(ax, F, front)
    square_axes(ax, "f", *LIMITS, "one group for each direction")


def draw_lattice(ax: Any, rays: Array) -> None:
    """Directions for three objectives, on the triangle where the weights add to 1."""
    for w in rays:
        curve(ax, [(0, 0, 0), w], color=PALE, linewidth=0.8, label="")
    curve(ax, np.eye(3)[[0, 1, 2, 0]], color=GREY, label="")
    points(ax, rays, "spider", color=INDIGO, markersize=7, label="")
    ax.set(xlabel="f₁", ylabel="f₂", zlabel="f₃", title=f"{len(rays)} directions")
    ax.set(xticks=[0, 1], yticks=[0, 1], zticks=[0, 1])
    ax.view_init(elev=22, azim=25)


def draw_parallel(ax: Axes, F: Array, title: str, top: float) -> None:
    """Parallel coordinates: a line for each solution, through its objectives."""
    numbers = np.arange(1, F.shape[1] + 1)
    ax.plot(numbers, F.T, color=GREEN, linewidth=0.7, alpha=0.7)
    ax.axhline(1, color=INK, linewidth=1, linestyle="--")
    ax.set(xlabel="objective", ylabel="value", title=title)
    ax.set(xticks=numbers, ylim=(0, top))


def _look(name: str) -> dict[str, Any]:
    colour, marker = LOOKS[name]
    return {"color": colour, "marker": marker, "markersize": 5}


def _box(ax: Axes, low: Array, high: Array, colour: str) -> None:
    width, height = high - low
    ax.add_patch(Rectangle((low[0], low[1]), width, height, color=colour, alpha=0.3))


def _words(ax: Axes, at: Array, text: str) -> None:
    halo(ax.text(at[0], at[1], text, ha="center", va="center", zorder=9))
