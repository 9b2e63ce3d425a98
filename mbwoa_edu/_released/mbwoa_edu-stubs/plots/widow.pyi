"""The black widow algorithm with one objective: landscapes, moves and progress."""

from mbwoa_course.figures.widow import (
    draw_descent,
    draw_jumps,
    draw_landscape,
    draw_reach,
)
from mbwoa_edu._released.drawings import draw_hunt

__all__ = ["draw_descent", "draw_hunt", "draw_jumps", "draw_landscape", "draw_reach"]
