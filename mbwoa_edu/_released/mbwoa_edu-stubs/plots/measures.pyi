"""What IGD, hypervolume and Spread measure, drawn for two objectives."""

from mbwoa_course.figures.measures import (
    draw_gaps,
    draw_hypervolume,
    draw_igd,
    draw_scored,
)

__all__ = ["draw_gaps", "draw_hypervolume", "draw_igd", "draw_scored"]
