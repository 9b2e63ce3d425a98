"""NSGA-II/SDR (Tian et al., 2019): NSGA-II with a stronger kind of dominance."""

import numpy as np

from mbwoa_edu import pareto
from mbwoa_edu.algorithms.base import Algorithm
from mbwoa_edu.algorithms.operators import angles, crossover, mutate, tournament
from mbwoa_edu.pareto import Solutions, peel_fronts
from mbwoa_edu.support.arrays import Array, Indices, Mask

__all__ = ["NSGA2SDR", "peel_fronts", "strengthened_dominance"]

LEAST_RANGE = 0.05  # of the largest; a narrower objective is too narrow to scale by
DECIMALS = 6  # objective vectors that agree this far are duplicates
BLOCK, MOST_AT_ONCE = 500, 5000  # rows of the table of angles


def strengthened_dominance(F: Array) -> Mask:
    """Entry (i, j): row i has the smaller sum, by enough for the angle between them."""
    angle = angles(F, F)
    np.fill_diagonal(angle, np.pi / 2)
    niche, total = niche_size(angle.min(axis=1)), F.sum(axis=1)
    return total[:, None] * np.maximum(1, angle / niche) < total


def niche_size(nearest: Array) -> float:
    """About the middle one of the angles from each row to its nearest."""
    distinct = np.unique(nearest)
    return max(distinct[min((len(nearest) + 1) // 2, len(distinct)) - 1], 1e-12)


def dominance_in_blocks(F: Array) -> Mask:
    """`strengthened_dominance`, where a table of all the angles would not fit."""
    blocks = np.array_split(np.arange(len(F)), len(F) // BLOCK + 1)

    def angles_from(rows: Indices) -> Array:
        angle = angles(F[rows], F)
        angle[np.arange(len(rows)), rows] = np.pi / 2
        return angle

    niche = niche_size(np.concatenate([angles_from(r).min(axis=1) for r in blocks]))
    table, total = np.empty((len(F), len(F)), bool), F.sum(axis=1)
    for rows in blocks:
        factors = np.maximum(1, angles_from(rows) / niche)
        table[rows] = total[rows, None] * factors < total
    return table


class NSGA2SDR(Algorithm):
    """A genetic algorithm in which the best of each narrow cone dominates the rest."""

    needs_like_scales = True
    ranks: Indices
    crowding: Array

    def ask(self) -> Array:
        """Choose parents by tournament, cross them, and mutate the children."""
        n = self.pop_size
        if len(self.population) == 0:
            self.X = self.random_positions(n)
            return self.X
        parents = tournament(self.rng, self.ranks, self.crowding, n + n % 2)
        children = crossover(self.rng, *self.population.X[parents.reshape(2, -1)])
        self.X = mutate(self.rng, np.concatenate(children)[:n], self.lower, self.upper)
        return self.X

    def tell(self, F: Array, violation: Array) -> None:
        """Keep the best N of parents and children, by rank and then by crowding."""
        everyone = self.population + Solutions(self.X, F, violation)
        scaled = self.normalise(everyone.F)
        distinct = pareto.first_copies(scaled.round(DECIMALS))
        everyone, scaled = everyone[distinct], scaled[distinct]
        fits = len(scaled) <= MOST_AT_ONCE
        dominance = strengthened_dominance if fits else dominance_in_blocks
        ranks = peel_fronts(dominance(scaled), self.pop_size)
        kept = pareto.survivors(scaled, ranks, self.pop_size)
        crowding = np.zeros(len(ranks))
        for number in np.unique(ranks[kept]):
            front = ranks == number
            crowding[front] = pareto.crowding_distance(scaled[front])
        self.population = everyone[kept]
        self.ranks, self.crowding = ranks[kept], crowding[kept]

    def normalise(self, F: Array) -> Array:
        """Measure from the best values seen, in units of the first front's extent."""
        if len(self.population) == 0:
            self.ideal, top = F.min(axis=0), F.max(axis=0)
        else:
            self.ideal = np.minimum(self.ideal, F.min(axis=0))
            top = self.population.F[self.ranks == 1].max(axis=0)
        extent = top - self.ideal
        usable = extent.min() > LEAST_RANGE * extent.max()
        return (F - self.ideal) / (extent if usable else 1)
