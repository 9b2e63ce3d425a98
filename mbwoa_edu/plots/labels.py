"""Names written beside their marks, so that a reader needs no legend.

Lengths are in points, from the lower left corner of the axes.
"""

import textwrap
from collections.abc import Collection
from itertools import product
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.text import Annotation
from scipy.spatial import KDTree

from mbwoa_edu.plots.marks import halo
from mbwoa_edu.plots.occupied_space import Occupied, occupied_by_each
from mbwoa_edu.support.arrays import Array

CELL = 2  # the grain of the map of what is covered
GAPS = (
    5,
    14,
    26,
    42,
    64,
)  # from a mark to its name
DIRECTIONS = np.array([way for way in product((1, -1, 0), repeat=2) if any(way)])
MOST_COST = 110  # a place that costs more is worse than a legend
LEGEND = "legend"


def use_legend(ax: Axes) -> None:
    """Leave the labels to the legend: for kinds of mark that are mixed together."""
    ax.set_gid(LEGEND)


def label_in_place(ax: Axes, wanted: Collection[str]) -> dict[str, Annotation]:
    """Write those of the `wanted` labels for which there is room."""
    if ax.name == "3d" or ax.get_gid() == LEGEND or not wanted:
        return {}
    ax.apply_aspect()
    drawn, written = occupied_by_each(ax), {}
    own = {label: _own(drawn, label) for label in wanted}
    for label in sorted(own, key=lambda label: sum(len(i.dots) for i in own[label])):
        if own[label] and (text := _write(ax, label, own[label], drawn)):
            written[label] = text
            drawn.append(Occupied.of_text(ax, text))
    return written


def _own(drawn: list[Occupied], label: str) -> list[Occupied]:
    """What a label names. An empty, labelled line stands for what has its colour."""
    named = [item for item in drawn if item.label == label]
    if named and all(item.empty for item in named):
        named = [i for i in drawn if not i.label and i.colour == named[0].colour]
    return [item for item in named if len(item.dots)]


def _write(
    ax: Axes, label: str, own: list[Occupied], drawn: list[Occupied]
) -> Annotation | None:
    unit = ax.figure.dpi / 72
    extent = np.array(ax.bbox.size) / unit
    text = ax.annotate(
        "", (0, 0), (0, 0), "axes points", ha="center", va="center", zorder=11
    )
    covered, options = _summed_map(drawn, extent), []
    others = [item.dots for item in drawn if item not in own and item.weight >= 1]
    other_marks = KDTree(np.vstack([[(-99, -99)], *others]))
    for lines, words in enumerate(dict.fromkeys([label, _in_two(label)])):
        text.set_text(words)
        half = np.array(text.get_window_extent().size) / unit / 2 + 1
        anchors, middles, gaps = _places(own, half)
        cost = gaps + 12 * lines + 4 * _under(covered, middles - half, middles + half)
        cost += 4 * np.maximum(
            9 - other_marks.query(anchors)[0], 0
        )  # whose mark is it?
        cost += 3 * np.maximum(half.min() + 12 - other_marks.query(middles)[0], 0)
        near = anchors.clip(middles - half, middles + half)
        halfway = np.linalg.norm(near - anchors, axis=1) / 2
        crosses = other_marks.query((anchors + near) / 2)[0] < np.minimum(
            halfway + 1, 8
        )
        cost += crosses * np.where(gaps > GAPS[0], 5, 25)  # a line would make it clear
        cost += 0.02 * np.linalg.norm(anchors - anchors.mean(axis=0), axis=1)
        cost[((middles < half) | (middles > extent - half)).any(axis=1)] = np.inf
        best = cost.argmin()
        options.append((cost[best], words, anchors[best], middles[best], gaps[best]))
    text.remove()
    least, words, anchor, middle, gap = min(options, key=lambda option: option[0])
    if least > MOST_COST:
        return None
    colour = _readable(own[0].colour)
    line: Any = {
        "arrowstyle": "-",
        "color": colour,
        "lw": 0.7,
        "shrinkA": 0,
        "shrinkB": 2,
    }
    leader = line if gap > GAPS[0] else None
    text = ax.annotate(words, anchor, middle, "axes points", arrowprops=leader)
    text.set(color=colour, ha="center", va="center", zorder=11)
    halo(text)
    return text


def _places(own: list[Occupied], half: Array) -> tuple[Array, Array, Array]:
    """Each place for a box of that half-size: its mark, its middle and their gap."""
    dots = np.vstack([item.dots for item in own])
    dots = dots[np.linspace(0, len(dots) - 1, min(len(dots), 60)).astype(int)]
    gaps, ways = np.repeat(GAPS, len(DIRECTIONS)), np.tile(DIRECTIONS, (len(GAPS), 1))
    away = (gaps + own[0].radius) / np.linalg.norm(ways, axis=1)
    anchors = np.repeat(dots, len(gaps), axis=0)
    middles = anchors + np.tile(ways * (half + away[:, None]), (len(dots), 1))
    inner = np.vstack(
        [item.holding(half) for item in own]
    )  # a region holds its own name
    gaps = np.r_[np.tile(gaps, len(dots)), np.full(len(inner), -10)]
    return np.vstack([anchors, inner]), np.vstack([middles, inner]), gaps.astype(float)


def _summed_map(drawn: list[Occupied], extent: Array) -> Array:
    """Entry (i, j) is the amount drawn below and left of that cell."""
    cells = np.zeros((extent // CELL).astype(int) + 2)
    for item in drawn:
        reach = range(-round(item.radius / CELL), round(item.radius / CELL) + 1)
        for step in product(reach, reach):
            i, j = (
                (item.dots // CELL + step)
                .astype(int)
                .clip(0, np.subtract(cells.shape, 1))
                .T
            )
            cells[i, j] = np.maximum(cells[i, j], item.weight)
    return cells.cumsum(axis=0).cumsum(axis=1)


def _under(summed: Array, low: Array, high: Array) -> Array:
    """The amount drawn in each box."""
    last = np.subtract(summed.shape, 1)
    (a, b), (c, d) = (
        (corner // CELL).astype(int).clip(0, last).T for corner in (low, high)
    )
    return summed[c, d] - summed[a, d] - summed[c, b] + summed[a, b]


def _in_two(label: str) -> str:
    width = max(len(label) // 2 + 3, 10)
    return textwrap.fill(label, width, break_long_words=False, break_on_hyphens=False)


def _readable(colour: Any) -> tuple[float, ...]:
    """The colour, darkened until it can be read on white."""
    rgb = np.array(to_rgb(colour))
    return tuple(rgb * min(1, 0.4 / max(rgb @ [0.3, 0.59, 0.11], 0.01)))
