"""Evidence about convergence: where moves land, archives that slip, and a trap."""

from mbwoa_course.figures.convergence import draw_density, draw_volumes
from mbwoa_edu._released.drawings import draw_trap

__all__ = ["draw_density", "draw_trap", "draw_volumes"]
