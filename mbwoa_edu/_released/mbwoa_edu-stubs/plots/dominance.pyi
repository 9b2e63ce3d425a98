"""Dominance, ranks, crowding and weighted sums, on sets small enough to check."""

from mbwoa_course.figures.dominance import (
    draw_crowding,
    draw_ranks,
    draw_regions,
    draw_weighted_sum,
    name_points,
)

__all__ = [
    "draw_crowding",
    "draw_ranks",
    "draw_regions",
    "draw_weighted_sum",
    "name_points",
]
