"""SMPSO (Nebro et al., 2009): a particle swarm with a speed limit."""

import numpy as np

from mbwoa_edu import pareto
from mbwoa_edu.algorithms.base import Algorithm
from mbwoa_edu.algorithms.operators import mutate, tournament
from mbwoa_edu.pareto import Solutions
from mbwoa_edu.support.arrays import Array

INERTIA_RANGE = (0.1, 0.5)  # w
PULL_RANGE = (1.5, 2.5)  # c₁ and c₂
MUTATED_SHARE = 0.15
WALL_DAMPING = 0.001  # what is left of a velocity after hitting a bound


def constriction(c1: Array, c2: Array) -> Array:
    """The factor that brakes a particle whose two pulls add up to more than 4."""
    phi = np.maximum(4, c1 + c2)
    return 2 / np.abs(2 - phi - np.sqrt(phi**2 - 4 * phi))


class SMPSO(Algorithm):
    """Each particle is pulled to its own best point and to a leader in an archive.

    Args:
        pop_size: the number of particles, and the capacity of the archive.
        signed: keep the minus sign that the brake has in its authors' jMetal, so that a
            strongly pulled particle flies backwards. PlatEMO, the default, drops it.
    """

    X: Array
    V: Array
    best: Solutions
    archive: Solutions
    signed = False  # also for a subclass with a constructor of its own

    def __init__(self, pop_size: int = 100, *, signed: bool = False) -> None:
        super().__init__(pop_size)
        self.signed = bool(signed)

    def ask(self) -> Array:
        """Fly every particle one step, and mutate some."""
        if len(self.population) == 0:
            self.X = self.random_positions(self.pop_size)
            self.V = np.zeros_like(self.X)
            return self.X
        V = self.velocity()
        X = (self.X + V).clip(self.lower, self.upper)
        self.V = np.where(X == self.X + V, V, WALL_DAMPING * V)
        mutated = self.rng.random(self.pop_size) < MUTATED_SHARE
        X[mutated] = mutate(self.rng, X[mutated], self.lower, self.upper)
        self.X = X
        return X

    def velocity(self) -> Array:
        """The usual PSO velocity, constricted, and limited to half the box."""
        n, X, rng = self.pop_size, self.X, self.rng
        crowding = pareto.crowding_distance(self.archive.F)
        same_rank = np.ones(len(crowding), dtype=int)
        leaders = self.archive.X[tournament(rng, same_rank, crowding, n)]
        w = rng.uniform(*INERTIA_RANGE, (n, 1))
        c1, c2 = rng.uniform(*PULL_RANGE, (2, n, 1))
        r1, r2 = rng.random((2, n, 1))
        V = w * self.V + c1 * r1 * (self.best.X - X) + c2 * r2 * (leaders - X)
        limit = (self.upper - self.lower) / 2
        sign = np.where(self.signed & (c1 + c2 > 4), -1, 1)
        return (sign * constriction(c1, c2) * V).clip(-limit, limit)

    def tell(self, F: Array, violation: Array) -> None:
        """Update each particle's best point, and the archive."""
        swarm = Solutions(self.X, F, violation)
        if len(self.population) == 0:
            self.best, self.archive = swarm, self.population
        improved = (self.best.F > F).any(axis=1)
        rows = np.arange(self.pop_size) + improved * self.pop_size
        self.best = (self.best + swarm)[rows]
        self.archive = pareto.update_archive(self.archive, swarm, self.pop_size)
        self.population = swarm

    def result(self) -> Solutions:
        """The archive of leaders."""
        return self.archive if len(self.population) else self.population
