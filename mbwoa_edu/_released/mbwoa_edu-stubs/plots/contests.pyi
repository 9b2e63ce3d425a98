"""The two contests: the angles that decide them, and where their moves can land."""

from mbwoa_course.figures.contests import (
    draw_landings,
    draw_midpoints,
    draw_parallelogram,
)
from mbwoa_edu._released.drawings import ContestView

__all__ = ["ContestView", "draw_landings", "draw_midpoints", "draw_parallelogram"]
