"""Pheromone: each spider's level, the threshold, and the jumps."""

from mbwoa_course.figures.pheromone import draw_reaches
from mbwoa_edu._released.drawings import PheromoneView

__all__ = ["PheromoneView", "draw_reaches"]
