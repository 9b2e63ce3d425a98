"""Two engineering designs, and a choice among the solutions of a front."""

from mbwoa_course.figures.designs import draw_choice, draw_truss, draw_welded_beam

__all__ = ["draw_choice", "draw_truss", "draw_welded_beam"]
