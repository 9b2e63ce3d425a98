"""The split and the two contests: Eqs. 4, 5, 6, 10 and 11."""

import numpy as np

from mbwoa_edu.support.arrays import Array, Numbers
from mbwoa_edu.support.libraries import installed

MOST_DIFFERENCES = 200_000  # beyond this, SciPy saves much time and memory


def part1_size(N: int, t: int, maxgen: int, Va: float = 0.2, L: float = 0.4) -> int:
    """Eq. 4, N₁: Part 1's share of the spiders grows from `L` to ``L + Va``."""
    progress = (t - 1) / max(maxgen - 1, 1)
    share = round(N * (Va * progress + L), 9)  # 100 * 0.57 is 56.999… in floats
    return min(int(share) + 1, N)


def cosine_similarity(A: Array, B: Array) -> Array:
    """Eq. 5: the cosine of the angle between rows; 0 if either is the zero vector."""
    lengths = np.sqrt(np.vecdot(A, A)) * np.sqrt(np.vecdot(B, B))
    return np.vecdot(A, B) / np.where(lengths > 0, lengths, np.inf)


def two_way_velocity(
    V: Array, X: Array, winner: Array, R1: Numbers, R2: Numbers
) -> Array:
    """Eq. 6: keep part of the old velocity, and add a pull towards the winner."""
    return R1 * V + R2 * (winner - X)


def three_way_velocity(
    V: Array, X: Array, neutral: Array, other: Array, R1: Numbers, R2: Numbers
) -> Array:
    """Eq. 10: the pull is towards the midpoint of Neu and `other`, Los or E."""
    return R1 * V + R2 * ((neutral + other) / 2 - X)


def distances(A: Array, B: Array) -> Array:
    """Eq. 11: entry (i, j) is the Euclidean distance from ``A[i]`` to ``B[j]``."""
    A, B = np.atleast_2d(A), np.atleast_2d(B)
    if A.shape[1] != B.shape[1]:
        raise ValueError(f"A has {A.shape[1]} columns, but B has {B.shape[1]}.")
    if A.size * len(B) > MOST_DIFFERENCES and (
        scipy := installed("scipy.spatial.distance")
    ):
        return scipy.cdist(A, B)
    # A table of differences for each variable. SciPy adds them up in the same order.
    tables = np.subtract(A.T[:, :, None], B.T[:, None, :], dtype=float, order="C")
    return np.sqrt(np.square(tables, out=tables).sum(axis=0))
