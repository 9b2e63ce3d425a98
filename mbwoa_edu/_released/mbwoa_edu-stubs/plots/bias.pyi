"""Moved problems, and how much an algorithm's results change with them."""

from mbwoa_course.figures.bias import (
    by_version,
    draw_landscape,
    draw_move_shares,
    draw_ratios,
)

__all__ = ["by_version", "draw_landscape", "draw_move_shares", "draw_ratios"]
