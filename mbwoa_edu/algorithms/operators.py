"""Parts that several algorithms share: crossover, mutation, tournaments, directions."""

from math import comb

import numpy as np

from mbwoa_edu.support.arrays import Array, Indices
from mbwoa_edu.support.lattice import das_dennis

__all__ = ["crossover", "mutate", "weight_vectors"]

ETA = 20  # the larger it is, the closer a child stays to its parent
LEAST_WEIGHT = 1e-6  # in place of zero, since weights are divided by


def crossover_factors(rng: np.random.Generator, shape: tuple[int, ...]) -> Array:
    """For each variable, the children's distance apart over that of their parents."""
    u, swap, skip = rng.random((3, *shape))
    factor = np.where(u <= 0.5, 2 * u, 1 / (2 - 2 * u)) ** (1 / (ETA + 1))
    return np.where(skip < 0.5, 1.0, np.where(swap < 0.5, -factor, factor))


def crossover(rng: np.random.Generator, A: Array, B: Array) -> tuple[Array, Array]:
    """Simulated binary crossover (SBX): two children for each pair of rows."""
    middle, half_gap = (A + B) / 2, crossover_factors(rng, A.shape) * (A - B) / 2
    return middle + half_gap, middle - half_gap


def mutate(rng: np.random.Generator, X: Array, lower: Array, upper: Array) -> Array:
    """Clip, and then mutate each of the D variables with the probability 1/D.

    This is Deb's bounded polynomial mutation.
    """
    X = np.minimum(np.maximum(X, lower), upper)
    rows, columns = ((rng.random(X.shape) < 1 / X.shape[1]) & (lower < upper)).nonzero()
    if len(rows):
        x, low, high = X[rows, columns], lower[columns], upper[columns]
        u = rng.random(len(x))
        down = u < 0.5
        room = np.where(down, x - low, high - x) / (high - low)
        v = 2 * np.minimum(u, 1 - u)
        step = 1 - (v + (1 - v) * (1 - room) ** (ETA + 1)) ** (1 / (ETA + 1))
        x = x + np.where(down, -step, step) * (high - low)
        X[rows, columns] = np.minimum(np.maximum(x, low), high)
    return X


def tournament(
    rng: np.random.Generator, ranks: Indices, crowding: Array, count: int
) -> Indices:
    """The winners of `count` random pairs: the lower rank, or else the less crowded."""
    a, b = rng.integers(len(ranks), size=(2, count))
    tied = ranks[a] == ranks[b]
    a_wins = np.where(tied, crowding[a] >= crowding[b], ranks[a] < ranks[b])
    return np.where(a_wins, a, b)


def weight_vectors(most: int, n_obj: int) -> Array:
    """The finest Das–Dennis lattice with at most `most` points, or else its corners."""
    if n_obj == 1:
        return np.ones((most, 1))
    divisions = 1
    while comb(divisions + n_obj, n_obj - 1) <= most:
        divisions += 1
    return np.maximum(das_dennis(divisions, n_obj), LEAST_WEIGHT)


def angles(A: Array, B: Array) -> Array:
    """Entry (i, j) is the angle between ``A[i]`` and ``B[j]``, in radians."""
    return np.arccos((_unit(A) @ _unit(B).T).clip(-1, 1))


def _unit(A: Array) -> Array:
    lengths = np.linalg.norm(A, axis=1, keepdims=True)
    return A / np.where(lengths > 0, lengths, 1)
