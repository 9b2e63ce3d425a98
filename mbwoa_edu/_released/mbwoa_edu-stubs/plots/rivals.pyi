"""The idea of each rival algorithm, and the two operators that they share."""

from mbwoa_course.figures.rivals import (
    draw_children,
    draw_corners,
    draw_niche,
    draw_pulls,
    draw_shift,
    draw_swings,
)

__all__ = [
    "draw_children",
    "draw_corners",
    "draw_niche",
    "draw_pulls",
    "draw_shift",
    "draw_swings",
]
