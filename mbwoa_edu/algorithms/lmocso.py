"""LMOCSO (Tian et al., 2019): particles meet in pairs, and the loser learns."""

import numpy as np

from mbwoa_edu import pareto
from mbwoa_edu.algorithms.base import Algorithm
from mbwoa_edu.algorithms.operators import angles, mutate, weight_vectors
from mbwoa_edu.pareto import Solutions
from mbwoa_edu.support.arrays import Array, Indices
from mbwoa_edu.support.checks import number_between


def shifted_distance(F: Array) -> Array:
    """For each row, the least by which any other is worse. Larger is fitter."""
    extent = np.ptp(F, axis=0)
    scaled = F / np.where(extent > 0, extent, 1)
    worse_by = np.maximum(scaled[None] - scaled[:, None], 0)
    distance = np.sqrt(np.vecdot(worse_by, worse_by))
    np.fill_diagonal(distance, np.inf)
    return distance.min(axis=1)


class LMOCSO(Algorithm):
    """A competitive swarm, whose size varies: one survivor for each weight vector.

    Args:
        pop_size: the most weight vectors to use.
        alpha: how late in the run evenness comes to outweigh closeness.
    """

    needs_like_scales = True

    def __init__(self, pop_size: int = 100, *, alpha: float = 2) -> None:
        super().__init__(pop_size)
        self.alpha = number_between("alpha", alpha, 0)

    def setup(
        self,
        lower: Array,
        upper: Array,
        n_obj: int,
        evaluations: int,
        rng: np.random.Generator,
    ) -> None:
        """Lay out the weight vectors, which never change."""
        super().setup(lower, upper, n_obj, evaluations, rng)
        self.weights = weight_vectors(self.pop_size, n_obj)
        between = angles(self.weights, self.weights)
        np.fill_diagonal(between, np.pi / 2)
        self.spacing = between.min(axis=1).clip(min=1e-12)
        self.V: Array = np.empty((0, len(lower)))
        self.spent = 0

    def next_batch_size(self) -> int:
        """Two for each pair: an odd one sits out, and a lone one meets itself."""
        n = len(self.population)
        return max(n - n % 2, 2) if n else len(self.weights)

    def ask(self) -> Array:
        """Move each loser towards its winner, and mutate both."""
        if len(self.population) == 0:
            self.X = self.random_positions(len(self.weights))
            self.new_V: Array = np.zeros_like(self.X)
            return self.X
        winners, losers = self.compete()
        X, V = self.population.X, self.V
        r1, r2 = self.rng.random((2, len(losers), 1))
        new_V = r1 * V[losers] + r2 * (X[winners] - X[losers])
        new_X = X[losers] + new_V + r1 * (new_V - V[losers])  # with acceleration
        self.new_V = np.concatenate([new_V, V[winners]])
        both = np.concatenate([new_X, X[winners]])
        self.X = mutate(self.rng, both, self.lower, self.upper)
        return self.X

    def compete(self) -> tuple[Indices, Indices]:
        """Pair the particles at random; return the winners and the losers."""
        shuffled = self.rng.permutation(len(self.population))
        a, b = np.resize(shuffled, (2, self.next_batch_size() // 2))
        fitness = shifted_distance(self.population.F)
        a_wins = fitness[a] > fitness[b]
        return np.where(a_wins, a, b), np.where(a_wins, b, a)

    def tell(self, F: Array, violation: Array) -> None:
        """Keep the best non-dominated particle near each weight vector."""
        self.spent += len(F)
        everyone = self.population + Solutions(self.X, F, violation)
        front = np.flatnonzero(pareto.rank(everyone.F, everyone.violation) == 1)
        kept = front[self.best_for_each_vector(everyone.F[front])]
        self.population = everyone[kept]
        self.V = np.concatenate([self.V, self.new_V])[kept]

    def best_for_each_vector(self, F: Array) -> Indices:
        """RVEA's choice: the least distance, with a growing penalty for the angle."""
        F = F - F.min(axis=0)
        angle = angles(F, self.weights)
        nearest = angle.argmin(axis=1)
        weight = F.shape[1] * min(self.spent / self.evaluations, 1) ** self.alpha
        penalty = weight * angle.min(axis=1) / self.spacing[nearest]
        order = ((1 + penalty) * np.linalg.norm(F, axis=1)).argsort(kind="stable")
        return order[np.unique(nearest[order], return_index=True)[1]]
