"""An axis limit hides nothing: what lies beyond it is marked at the edge."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

from mbwoa_edu.support.arrays import Array

LABEL = "off the scale"
FEWEST = 4  # corners, for a line to be a curve of results and not a guide
MOST = 24  # chevrons along one edge; more would merge into a bar
SIDES = ((1, 1, 0), (1, -1, 180), (0, 1, -90), (0, -1, 90))  # axis, way, degrees
CHEVRON = Path([(-5, -3), (0, 3.5), (5, -3), (3, -4), (0, 0), (-3, -4), (-5, -3)])


def mark_edges(ax: Axes) -> None:
    """Put a chevron on the edge for each point beyond it, and where a curve leaves."""
    ax.set(xlim=ax.get_xlim(), ylim=ax.get_ylim())
    for line in list(ax.lines):
        chevrons(ax, _candidates(ax, line), line.get_color(), LABEL)


def chevrons(ax: Axes, P: Array, colour: Any, label: str = "") -> None:
    """Mark the rows of `P` that are outside the axes, which here run from 0 to 1."""
    for axis, way, degrees in SIDES:
        beyond = way * (P[:, axis] - 0.5) > 0.501
        if beyond.any():
            marker: Any = CHEVRON.transformed(Affine2D().rotate_deg(degrees))
            edge = P[beyond].clip(0, 1)
            _, apart = np.unique((edge * MOST).round(), axis=0, return_index=True)
            (mark,) = ax.plot(*edge[apart].T, transform=ax.transAxes)
            mark.set(marker=marker, markersize=8, markeredgewidth=0, linestyle="none")
            mark.set(color=colour, label=label, clip_on=False, in_layout=False)
            P = P[~beyond]


def _candidates(ax: Axes, line: Line2D) -> Array:
    """A line's points, on a scale on which the axes run from 0 to 1."""
    P = (line.get_transform() - ax.transAxes).transform(line.get_xydata())
    P = P[np.isfinite(P).all(axis=1)]
    if line.get_linestyle() == "None":
        return P
    inside = (np.abs(P - 0.5) <= 0.501).all(axis=1)
    crossing = np.convolve(inside, [1, 0, 1], "same") > 0 if len(P) >= FEWEST else False
    return P[~inside & crossing]
