"""matplotlib's markers as SVG paths, so that the player and the figures match."""

import numpy as np

from mbwoa_edu.support.arrays import Array


def _repeated(corners: list[tuple[float, float]], times: int) -> Array:
    """Some corners, and their copies turned evenly about the centre."""
    turns = np.exp(2j * np.pi * np.arange(times) / times)
    turned = np.outer(turns, [complex(*corner) for corner in corners]).ravel()
    return np.column_stack([turned.real, turned.imag])


#: The corners of each marker, at a size of 1. Here y runs up.
CORNERS = {
    "^": np.array([(0, 0.5), (-0.5, -0.5), (0.5, -0.5)]),
    "v": np.array([(0, -0.5), (0.5, 0.5), (-0.5, 0.5)]),
    "s": _repeated([(0.5, 0.5)], 4),
    "D": _repeated([(0, 0.707)], 4),
    "p": _repeated([(0, 0.5)], 5),
    "h": _repeated([(0, 0.5)], 6),
    "*": _repeated([(0, 0.5), (-0.112, 0.155)], 5),
    "P": _repeated([(1 / 6, 1 / 6), (1 / 6, 0.5), (-1 / 6, 0.5)], 4),
    "X": _repeated([(0.5, 0.25), (0.25, 0.5), (0, 0.25)], 4),
}


def svg_path(marker: str, size: float) -> str:
    """The outline of a marker about the origin, in pixels."""
    if marker == "o":
        r = f"{size / 2:.2f}"
        return f"M{r} 0A{r} {r} 0 0 0 -{r} 0A{r} {r} 0 0 0 {r} 0Z"  # two half circles
    corners = CORNERS[marker] * (size, -size)
    return "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in corners) + "Z"
