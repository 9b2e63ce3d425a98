"""MOEA/D-DU (Yuan et al., 2016): one solution for each direction, bred one by one."""

import numpy as np

from mbwoa_edu.algorithms.base import Algorithm
from mbwoa_edu.algorithms.operators import (
    LEAST_WEIGHT,
    crossover_factors,
    mutate,
    weight_vectors,
)
from mbwoa_edu.equations import distances
from mbwoa_edu.pareto import Solutions
from mbwoa_edu.support.arrays import Array
from mbwoa_edu.support.checks import number_between, whole_number
from mbwoa_edu.support.libraries import installed

TINY = 1e-12  # in place of a zero extent


def chebyshev(F: Array, ideal: Array, extent: Array, weights: Array) -> Array:
    """One number for several objectives: the largest scaled, weighted shortfall."""
    return (np.abs(F - ideal) / (extent * weights)).max(axis=-1)


def estimate_extent(F: Array, ideal: Array, extent: Array) -> Array:
    """Nadir minus ideal: where the plane through the extreme rows cuts the axes."""
    axes = np.maximum(np.eye(F.shape[1]), LEAST_WEIGHT)
    extremes = F[chebyshev(F, ideal, extent, axes[:, None]).argmin(axis=1)]
    try:
        plane = np.linalg.solve(extremes - ideal, np.ones(len(axes)))
    except np.linalg.LinAlgError:
        plane = np.zeros(len(axes))
    found = (plane > TINY).all()
    return np.maximum(1 / plane if found else F.max(axis=0) - ideal, TINY)


class MOEADDU(Algorithm):
    """Decomposition, in which a child replaces a solution of a nearby direction.

    The defaults are PlatEMO's. The paper's Table 1 prints ``T=20, delta=0.5``.

    Args:
        pop_size: the most weight vectors to use; each has one solution.
        T: the size of a neighbourhood.
        delta: the chance that a mate is a neighbour, and not just anyone.
        K: how many directions a child may try.
    """

    needs_like_scales = True

    def __init__(
        self, pop_size: int = 100, *, T: int = 10, delta: float = 0.9, K: int = 5
    ) -> None:
        super().__init__(pop_size)
        self.T, self.K = whole_number("T", T, 1), whole_number("K", K, 1)
        self.delta = number_between("delta", delta, 0, 1)

    def setup(
        self,
        lower: Array,
        upper: Array,
        n_obj: int,
        evaluations: int,
        rng: np.random.Generator,
    ) -> None:
        """Lay out the weight vectors, and find each one's neighbours."""
        super().setup(lower, upper, n_obj, evaluations, rng)
        W = self.weights = weight_vectors(self.pop_size, n_obj)
        self.directions = W / np.linalg.norm(W, axis=1, keepdims=True)
        # Many of these distances tie, so SciPy's rounding is part of a seeded run.
        scipy = installed("scipy.spatial.distance")
        apart = scipy.cdist(W, W) if scipy else distances(W, W)
        self.neighbours = apart.argsort(kind="stable")[:, : self.T]
        self.i = 0  # the solution that breeds next

    def next_batch_size(self) -> int:
        """One, after the first population."""
        return 1 if len(self.population) else len(self.weights)

    def ask(self) -> Array:
        """One child of solution i and its mate."""
        if len(self.population) == 0:
            self.X = self.random_positions(len(self.weights))
            return self.X
        if self.i == 0:
            self.begin_generation()
        a, b = self.population.X[self.i], self.population.X[self.mates[self.i]]
        child = (a + b + self.factors[self.i] * (a - b)) / 2  # SBX
        self.X = mutate(self.rng, child[None], self.lower, self.upper)
        return self.X

    def begin_generation(self) -> None:
        """Update the ideal and nadir points, and draw everyone's mate."""
        F, (n, T) = self.population.F, self.neighbours.shape
        self.ideal: Array = np.minimum(self.ideal, F.min(axis=0))
        self.extent: Array = estimate_extent(F, self.ideal, self.extent)
        near = self.neighbours[np.arange(n), self.rng.integers(T, size=n)]
        anyone = self.rng.integers(n, size=n)
        self.mates = np.where(self.rng.random(n) < self.delta, near, anyone)
        self.factors = crossover_factors(self.rng, self.population.X.shape)

    def tell(self, F: Array, violation: Array) -> None:
        """Let the child replace the first of its K nearest that is no better."""
        if len(self.population) == 0:
            self.population, self.ideal = Solutions(self.X, F, violation), F.min(axis=0)
            self.extent = np.maximum(np.ptp(F, axis=0), TINY)
            return
        nearest = (self.directions @ -F[0]).argsort(kind="stable")[: self.K]
        scale = (self.ideal, self.extent, self.weights[nearest])
        held = self.population.F[nearest]
        no_better = nearest[chebyshev(held, *scale) >= chebyshev(F, *scale)]
        if len(no_better):
            self._replace(no_better[0], Solutions(self.X, F, violation))
        self.i = (self.i + 1) % len(self.weights)
        self.mid_generation = self.i > 0

    def _replace(self, row: int, child: Solutions) -> None:
        """Put the child in that row of the population."""
        rows = np.arange(len(self.population))
        rows[row] = len(rows)
        self.population = (self.population + child)[rows]
