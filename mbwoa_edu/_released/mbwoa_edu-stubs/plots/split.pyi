"""The two parts of the population: their sizes, and what their sizes change."""

from mbwoa_course.figures.split import draw_schedule, draw_scores
from mbwoa_edu._released.drawings import draw_parts

__all__ = ["draw_parts", "draw_schedule", "draw_scores"]
