"""The test problems: what they look like, and what makes them hard."""

from mbwoa_course.figures.benchmarks import (
    draw_g_histogram,
    draw_problem,
    draw_surface,
    draw_sweep,
)

__all__ = ["draw_g_histogram", "draw_problem", "draw_surface", "draw_sweep"]
