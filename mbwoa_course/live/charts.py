"""`draw`: points and curves as an SVG picture, where there is no matplotlib."""

from collections.abc import Mapping
from html import escape
from itertools import cycle

import numpy as np
from numpy.typing import ArrayLike

from mbwoa_course.live.output import show_pictures
from mbwoa_edu.film.axis_limits import padded
from mbwoa_edu.film.marker_shapes import svg_path
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.checks import as_floats
from mbwoa_edu.support.palette import GREY, INK, SERIES

Sets = Mapping[str, ArrayLike] | ArrayLike | None

WIDTH, LEFT, RIGHT, TOP, BOTTOM = 360, 56, 346, 46, 270  # pixels
LINE = 19  # the height of an entry in the legend
MOST_POINTS = 50_000
LARGEST = 1e150  # beyond this, the sums that place a point would overflow


def draw(
    points: Sets = None,
    curves: Sets = None,
    *,
    x: str = "f₁",
    y: str = "f₂",
    title: str = "",
) -> None:
    """Show a picture of points and curves.

    Args:
        points: an array with a row (x, y) for each point, or a mapping from labels to
            such arrays.
        curves: the same, but the rows are joined by a line.
        x: the name of the horizontal axis.
        y: the name of the vertical axis.
        title: the words above the picture.
    """
    picture = chart(points, curves, x=x, y=y, title=title)
    show_pictures([picture], f"{title or 'A picture'}: {y} against {x}")


def chart(points: Sets, curves: Sets, *, x: str, y: str, title: str = "") -> str:
    """The SVG document. The legend counts the points that could not be drawn."""
    lines, dots = _named("curves", curves), _named("points", points)
    sets = [(k, P, True) for k, P in lines] + [(k, P, False) for k, P in dots]
    if not sets:
        raise ValueError("Give draw some points or some curves.")
    limits = _limits(np.concatenate([_drawable(P) for _, P, _ in sets]))
    parts, height = [_axes(limits, x, y, title)], BOTTOM + 44
    for number, ((label, P, joined), look) in enumerate(
        zip(sets, cycle(SERIES), strict=False)
    ):
        shown, dashed = _drawable(P), number % 2 == 1
        parts.append(_marks(_pixels(shown, limits), *look, joined, dashed))
        if lost := len(P) - len(shown):
            label += f" ({lost} of {len(P)} not finite)"
        if label:
            key = np.array([[LEFT - 6, height], [LEFT + 18, height]])
            key = key if joined else key.mean(axis=0, keepdims=True)
            parts.append(_marks(key, *look, joined, dashed))
            parts.append(_text(LEFT + 26, height, label, "start"))
            height += LINE
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" '
        f'viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="14" '
        f'style="background:white">{"".join(parts)}</svg>'
    )


def _named(kind: str, sets: Sets) -> list[tuple[str, Array]]:
    if sets is None:
        return []
    named = []
    for label, rows in sets.items() if isinstance(sets, Mapping) else [("", sets)]:
        P = np.atleast_2d(as_floats(f"The {kind}", rows))
        P = P if P.size else np.empty((0, 2))
        if P.shape[1:] != (2,) or len(P) > MOST_POINTS:
            raise ValueError(
                f"The {kind} need two columns, and at most {MOST_POINTS:,} rows, but "
                f"their shape is {P.shape}. Pair two lists by np.column_stack([x, y])."
            )
        named.append((str(label), P))
    return named


def _drawable(P: Array) -> Array:
    return P[(np.abs(P) < LARGEST).all(axis=1)]


def _limits(P: Array) -> Array:
    """A row (low, high) for each axis. Values that differ by rounding count as one."""
    P = P if len(P) else np.zeros((1, 2))
    low, high, size = P.min(axis=0), P.max(axis=0), np.abs(P).max(axis=0)
    more = np.where(high - low > 1e-9 * size + 1 / LARGEST, 0, np.maximum(size, 1) / 10)
    return np.array([padded(*ends) for ends in np.c_[low - more, high + more]])


def _pixels(P: Array, limits: Array) -> Array:
    shares = (P - limits[:, 0]) / np.ptp(limits, axis=1)
    return np.array([LEFT, BOTTOM]) + shares * (RIGHT - LEFT, TOP - BOTTOM)


def _ticks(low: float, high: float) -> Array:
    """At most five round numbers."""
    unit = 10 ** np.floor(np.log10((high - low) / 5))
    step = next(k * unit for k in (1, 2, 5, 10) if k * unit >= (high - low) / 5)
    return step * np.arange(np.ceil(low / step), np.floor(high / step) + 1) + 0.0


def _axes(limits: Array, x: str, y: str, title: str) -> str:
    path, words = f"M{LEFT} {TOP}V{BOTTOM}H{RIGHT}", ""
    for value in _ticks(*limits[0]):
        across = _pixels(np.array([value, 0]), limits)[0]
        path += f"M{across:.1f} {BOTTOM}v4"
        words += _text(across, BOTTOM + 14, f"{value:g}")
    for value in _ticks(*limits[1]):
        up = _pixels(np.array([0, value]), limits)[1]
        path += f"M{LEFT} {up:.1f}h-4"
        words += _text(LEFT - 7, up, f"{value:g}", "end")
    words += _text(RIGHT, BOTTOM + 31, x, "end") + _text(8, TOP - 13, y, "start")
    words += _text(WIDTH / 2, 12, title)
    return f'<path d="{path}" fill="none" stroke="{GREY}"/>{words}'


def _marks(at: Array, colour: str, marker: str, joined: bool, dashed: bool) -> str:
    places = [f"{across:.1f},{up:.1f}" for across, up in at]
    if joined:
        style = (
            f'stroke="{colour}" stroke-width="2"' + ' stroke-dasharray="7 5"' * dashed
        )
        return f'<polyline points="{" ".join(places)}" fill="none" {style}/>'
    shape = svg_path(marker, 8 if len(at) < 200 else 4)
    marks = (f'<path transform="translate({place})" d="{shape}"/>' for place in places)
    return f'<g fill="{colour}" fill-opacity="0.75">{"".join(marks)}</g>'


def _text(across: float, up: float, words: str, anchor: str = "middle") -> str:
    printable = "".join(filter(str.isprintable, str(words)))
    return (
        f'<text x="{across:.1f}" y="{up + 5:.1f}" text-anchor="{anchor}" '
        f'fill="{INK}">{escape(printable)}</text>'
    )
