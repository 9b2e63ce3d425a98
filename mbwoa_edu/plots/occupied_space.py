"""Where an axes has been drawn on, so that a label can be placed elsewhere."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.colors import to_rgba_array
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.path import Path
from matplotlib.quiver import Quiver
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Transform

from mbwoa_edu.support.arrays import Array

STEP = 3  # between the dots of a line
FAINT = 0.05  # the weight of pale marks, over which a name can still be read


@dataclass(eq=False)
class Occupied:
    """What one artist has drawn, as dots, in points from the lower left corner."""

    dots: Array
    label: str = ""
    colour: tuple[float, ...] = (0, 0, 0)
    radius: float = 1
    weight: float = 1
    region: Path | None = None
    empty: bool = False  #: it has no data, and is there for its label

    @classmethod
    def of_text(cls, ax: Axes, text: Text) -> "Occupied":
        """The box of a text, and any line from it."""
        text.get_window_extent()  # this places an annotation
        low, high = _to_points(ax).transform(Text.get_window_extent(text))
        dots = _grid(low, high, STEP)
        if arrow := getattr(text, "arrow_patch", None):
            ends = (arrow.get_transform() + _to_points(ax)).transform(
                arrow.get_path().vertices
            )
            dots = np.vstack([dots, _along(ends)])
        return cls(dots, colour=(), radius=2, weight=3)

    def holding(self, half: Array) -> Array:
        """The middles of the boxes of that half-size that fit in the region."""
        if self.region is None:
            return np.empty((0, 2))
        low, high = self.region.get_extents().get_points().clip(0, 600)
        middles = _grid(low, high, 10)
        corners = [middles + half * way for way in ((1, 1), (1, -1), (-1, 1), (-1, -1))]
        return middles[
            np.all([self.region.contains_points(c) for c in corners], axis=0)
        ]


def occupied_by_each(ax: Axes) -> list[Occupied]:
    """All that is inside the axes."""
    found = [
        _occupied(ax, artist) for artist in [*ax.lines, *ax.collections, *ax.patches]
    ]
    found += [Occupied.of_text(ax, text) for text in ax.texts if text.get_text()]
    extent = _to_points(ax).transform(ax.bbox.max)
    for drawn in found:
        drawn.dots = drawn.dots[
            ((drawn.dots >= -1) & (drawn.dots <= extent + 1)).all(axis=1)
        ]
    return found


def _occupied(ax: Axes, artist: Any) -> Occupied:
    colour: Any
    place = (artist.get_transform() + _to_points(ax)).transform
    data = (ax.transData + _to_points(ax)).transform
    if isinstance(artist, Line2D):
        P, marked = place(artist.get_path().vertices), artist.get_marker() != "None"
        dots = P if artist.get_linestyle() == "None" else _along(P)
        radius = (artist.get_markersize() if marked else artist.get_linewidth()) / 2
        drawn, colour = (
            Occupied(dots, radius=radius, empty=not len(P)),
            artist.get_color(),
        )
    elif isinstance(artist, Quiver):
        tails = np.asarray(artist.XY)
        heads = tails + np.column_stack([artist.U, artist.V])
        lines = [_along(data(ends)) for ends in np.stack([tails, heads], axis=1)]
        drawn, colour = Occupied(np.vstack(lines), radius=2), artist.get_facecolor()
    elif isinstance(artist, PathCollection):
        drawn, colour = (
            Occupied(data(artist.get_offsets()), radius=3),
            artist.get_facecolor(),
        )
    else:
        paths = [artist.get_path()] if isinstance(artist, Patch) else artist.get_paths()
        outlines = [place(path.vertices) for path in paths]
        drawn = Occupied(np.vstack([np.empty((0, 2)), *map(_along, outlines)]))
        colour = artist.get_edgecolor()
        if not isinstance(artist, LineCollection) and len(outlines) == 1:
            drawn.region = Path(outlines[0])
            colour = colour if np.ravel(colour)[3:4].any() else artist.get_facecolor()
    drawn.colour = tuple(np.vstack([to_rgba_array(colour), np.zeros(4)])[0, :3])
    label = artist.get_label() or ""
    drawn.label = "" if label.startswith("_") else label
    drawn.weight = FAINT if min(drawn.colour) > 0.7 and drawn.radius < 4 else 1
    return drawn


def _to_points(ax: Axes) -> Transform:
    return Affine2D().translate(*-np.array(ax.bbox.min)).scale(72 / ax.figure.dpi)


def _along(corners: Array) -> Array:
    """Dots along a broken line."""
    corners = corners[np.isfinite(corners).all(axis=1)].clip(-5000, 5000)
    if len(corners) < 2:
        return corners
    lengths = np.r_[0, np.linalg.norm(np.diff(corners, axis=0), axis=1).cumsum()]
    at = np.linspace(0, lengths[-1], min(int(lengths[-1] / STEP) + 2, 20_000))
    return np.column_stack([np.interp(at, lengths, values) for values in corners.T])


def _grid(low: Array, high: Array, step: float) -> Array:
    x, y = (np.arange(a, b + 1, step) for a, b in zip(low, high, strict=True))
    return np.stack(np.meshgrid(x, y), axis=-1).reshape(-1, 2)
