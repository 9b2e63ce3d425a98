"""Who gives up a move, and where it jumps instead: Eqs. 2, 3, 13, 14 and 15."""

import numpy as np

from mbwoa_edu.support.arrays import Array, Indices, Numbers


def fitness_pheromone(fitness: Array | Indices, tie: float = 1.0) -> Array:
    """Eq. 3, of BWOA: 1 for the smallest fitness, 0 for the largest, or else `tie`."""
    best, worst = fitness.min(), fitness.max()
    if best == worst:
        return np.full(len(fitness), float(tie))
    return (worst - fitness) / (worst - best)


def pheromone_level(X: Array, winner: Array, worst: Array) -> Array:
    """Eq. 13: the distance from the winner, over Worst's; a mean of the variables.

    So a low level means near the winner, and not bad. A variable in which the
    winner and Worst agree counts as 0.
    """
    unit = winner - worst
    return np.abs((winner - X) / np.where(unit != 0, unit, np.inf)).mean(axis=-1)


def pheromone_threshold(levels: Array, fraction: float = 1 / 3) -> float:
    """Eq. 14: a third of the mean level. Spiders below it jump."""
    return float(fraction * levels.mean())


def partner_odds(crowding: Array) -> Array:
    """Each spider's chance to be a partner in Eq. 15, less if it is crowded.

    An infinite crowding distance counts as twice the largest finite one.
    """
    largest = crowding[np.isfinite(crowding)].max(initial=0)
    capped = np.minimum(crowding, 2 * largest) if largest else np.ones(len(crowding))
    return capped / capped.sum()


def pheromone_jump(winner: Array, first: Array, second: Array, b: Numbers) -> Array:
    """Eqs. 2 and 15: add half the partners' difference (b = 0) or sum (b = 1)."""
    return winner + (first - (-1) ** b * second) / 2
