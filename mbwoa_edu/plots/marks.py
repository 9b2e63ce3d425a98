"""Points, curves and arrows in the colour and marker of their role."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patheffects import withStroke
from matplotlib.text import Text
from numpy.typing import ArrayLike

from mbwoa_edu.support.checks import known_name
from mbwoa_edu.support.palette import ROLES, Role


def _role(name: str) -> Role:
    return ROLES[known_name("role", name, ROLES)]


def _columns(ax: Axes, P: ArrayLike) -> np.ndarray:
    """The first two coordinates of each row, or three on 3D axes."""
    return np.atleast_2d(np.asarray(P, dtype=float))[:, : 3 if ax.name == "3d" else 2].T


def points(ax: Axes, P: ArrayLike, role: str = "spider", **style: Any) -> None:
    """Mark the rows of `P`. `style` goes to ``ax.plot``; ``label=""`` gives no legend.

    The roles are front, set, spider, faded, part1, part2, archive, jump, partner,
    offspring, winner, neutral, loser, neighbour, worst and focus.
    """
    look = _role(role)
    defaults: dict[str, Any] = {
        "label": look.label,
        "color": look.colour,
        "marker": look.marker,
        "markersize": look.size,
        "markeredgecolor": look.edge,
        "markeredgewidth": 0 if look.marker == "." else 0.5,
        "zorder": look.layer,
        "linestyle": "none",
    }
    style |= {} if np.size(P) else {"label": ""}  # an empty set gets no label
    ax.plot(*_columns(ax, P), **defaults | style)


def curve(ax: Axes, P: ArrayLike, role: str = "front", **style: Any) -> None:
    """Join the rows of `P` by a line."""
    look = _role(role)
    defaults: dict[str, Any] = {
        "label": look.label,
        "color": look.colour,
        "zorder": 2,
        "linewidth": 1.2,
    }
    ax.plot(*_columns(ax, P), **defaults | style)


def arrows(
    ax: Axes, start: ArrayLike, end: ArrayLike, role: str = "spider", **style: Any
) -> None:
    """Arrows from the rows of `start` to those of `end`; `style` goes to quiver."""
    tails, heads = np.broadcast_arrays(_columns(ax, start), _columns(ax, end))
    defaults: dict[str, Any] = {
        "color": _role(role).colour,
        "width": 0.005,
        "headwidth": 4.5,
        "minlength": 0,
        "zorder": 5,
        "angles": "xy",
        "scale_units": "xy",
        "scale": 1,
    }
    if tails.size:
        ax.quiver(*tails, *(heads - tails), **defaults | style)


def name_points(
    ax: Axes, P: ArrayLike, names: Iterable[str], offset: tuple[float, float] = (5, 4)
) -> None:
    """Write a name by each row of `P`, at an `offset` in points."""
    for point, name in zip(np.atleast_2d(P), names, strict=True):
        halo(ax.annotate(name, point, offset, textcoords="offset points", zorder=9))


def halo(text: Text, opacity: float = 1) -> None:
    """Keep a label readable over whatever is behind it, and out of the layout."""
    text.set_path_effects([withStroke(linewidth=3, foreground="white", alpha=opacity)])
    text.set_in_layout(False)
