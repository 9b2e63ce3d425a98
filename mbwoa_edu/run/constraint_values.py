"""Keeps the constraints' values of feasible points, which algorithms do not hold."""

from hashlib import blake2b

import numpy as np

from mbwoa_edu.pareto import Solutions
from mbwoa_edu.support.arrays import Array


class ConstraintValues:
    """A point is known by a digest of its x and f, which takes little memory."""

    def __init__(self, count: int) -> None:
        self.count = count
        self.batches: list[tuple[np.ndarray, Array]] = []

    def add(self, points: Solutions, values: Array) -> None:
        feasible = points.violation == 0
        self.batches.append((_digests(points[feasible]), values[feasible]))

    def of(self, points: Solutions) -> Array:
        """A row for each point; NaN for one that was never evaluated."""
        rows, wanted = np.full((len(points), self.count), np.nan), _digests(points)
        if self.batches and len(points):
            digests, values = map(np.concatenate, zip(*self.batches, strict=True))
            for at in np.flatnonzero(np.isin(digests, wanted)):
                rows[wanted == digests[at]] = values[at]
        return rows


def _digests(points: Solutions) -> np.ndarray:
    rows = np.hstack([points.X, points.F], dtype=float)
    return np.array(
        [blake2b(r.tobytes(), digest_size=16).digest() for r in rows], "S16"
    )
