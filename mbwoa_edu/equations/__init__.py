"""Eqs. 1–15 of the paper, as pure functions.

Positions are rows. A random number is passed in, as one float or as a column with a
row for each spider, so every function serves one spider or a whole population.
"""

from mbwoa_edu.equations.competition import (
    cosine_similarity,
    distances,
    part1_size,
    three_way_velocity,
    two_way_velocity,
)
from mbwoa_edu.equations.movement import (
    spiral_move,
    step_range,
    step_size,
    straight_move,
    velocity_move,
)
from mbwoa_edu.equations.pheromone import (
    fitness_pheromone,
    partner_odds,
    pheromone_jump,
    pheromone_level,
    pheromone_threshold,
)

__all__ = [
    "cosine_similarity",
    "distances",
    "fitness_pheromone",
    "part1_size",
    "partner_odds",
    "pheromone_jump",
    "pheromone_level",
    "pheromone_threshold",
    "spiral_move",
    "step_range",
    "step_size",
    "straight_move",
    "three_way_velocity",
    "two_way_velocity",
    "velocity_move",
]
