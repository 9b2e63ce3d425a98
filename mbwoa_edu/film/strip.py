"""The low panel under the plots, with a dot for each spider's part or level."""

import numpy as np

from mbwoa_edu.film.records import Layer, Panel, Points
from mbwoa_edu.support.arrays import Array, Indices

ROW, FLOOR, WORDS, TOP = 0.66, 0.38, 0.12, 0.9  # heights
STEADY, IN, OUT = (1, 1), (0, 1), (1, 0)
Fade = tuple[float, float]


class Strip:
    """Levels from 0 to 1 get a plain scale, and any others a logarithmic one."""

    panel = Panel("", (0, 1), None, (-0.02, 1.02, 0, 1), track="strip")

    def __init__(self, logarithmic: bool) -> None:
        self.logarithmic, self.points = logarithmic, Points([3, 2])

    def at(self, x: Array | list[float], y: Array | float) -> Indices:
        return self.points(np.column_stack(np.broadcast_arrays(x, y)))

    def row(self, part: Indices) -> Indices:
        """The tokens side by side, in order of their parts."""
        places = part.argsort(kind="stable").argsort()
        return self.at((places + 0.5) / len(part), ROW)

    def bar(self, part: Indices, fade: Fade = STEADY) -> list[Layer]:
        """A bar in the proportions of the two parts."""
        N1, N2 = (part == 1).sum(), (part == 2).sum()
        cut, layers = N1 / len(part), []
        for look, a, b, text in (
            ("bar1", 0, cut, f"Part 1: {N1}"),
            ("bar2", 1, cut, f"Part 2: {N2}"),
        ):
            ends, middle = self.at([a, b], FLOOR), self.at([(a + b) / 2], WORDS)
            layers += [
                Layer("lines", look, ends[:1], ends[1:], fade=fade, track="strip"),
                Layer("texts", look, middle, texts=[text], fade=fade, track="strip"),
            ]
        return layers

    def levels(self, levels: Array) -> Indices:
        """The tokens on the scale, at several heights so that they do not hide."""
        lift = np.empty(len(levels))
        lift[levels.argsort()] = 0.1 * (np.arange(len(levels)) % 3)
        return self.at(self._along(levels), FLOOR + 0.08 + lift)

    def scale(self, fade: Fade = STEADY) -> list[Layer]:
        """The axis of the levels."""
        names = ["≤ 0.01", "0.1", "1", "10", "≥ 100"]
        if not self.logarithmic:
            names = ["0", "0.25", "0.5", "0.75", "1"]
        x, ends = np.linspace(0, 1, 5), self.at([0, 1], FLOOR - 0.03)
        ticks = self.at(x, FLOOR - 0.03), self.at(x, FLOOR - 0.11)
        start, end = np.r_[ends[0], ticks[0]], np.r_[ends[1], ticks[1]]
        return [
            Layer("lines", "axis", start, end, fade=fade, track="strip"),
            Layer(
                "texts",
                "axis",
                self.at([*x, 0.625], WORDS),
                texts=[*names, "level"],
                fade=fade,
                track="strip",
            ),
        ]

    def threshold(self, level: float, fade: Fade = STEADY) -> list[Layer]:
        """The line below which spiders jump."""
        x, text = self._along(np.array([level])), [f"threshold {level:.3g}"]
        foot, head = self.at(x, FLOOR - 0.03), self.at(x, TOP - 0.1)
        return [
            Layer("lines", "threshold", foot, head, fade=fade, track="strip"),
            Layer(
                "texts",
                "threshold",
                self.at(x, TOP),
                texts=text,
                fade=fade,
                track="strip",
            ),
        ]

    def _along(self, levels: Array) -> Array:
        if self.logarithmic:
            return (np.log10(levels.clip(0.01, 100)) + 2) / 4
        return levels.clip(0, 1)
