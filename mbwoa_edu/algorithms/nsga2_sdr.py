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


def strengthened_dominance(F: Array) -> Mask:
    """Entry (i, j): row i has the smaller sum, by enough for the angle between them."""
    angle = angles(F, F)
    np.fill_diagonal(angle, np.pi / 2)
    nearest = np.unique(angle.min(axis=1))
    niche = max(nearest[min((len(F) + 1) // 2, len(nearest)) - 1], 1e-12)
    total = F.sum(axis=1)
    return total[:, None] * np.maximum(1, angle / niche) < total


class NSGA2SDR(Algorithm):
    """A genetic algorithm in which the best of each narrow cone dominates the rest."""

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
        ranks = peel_fronts(strengthened_dominance(scaled), self.pop_size)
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
