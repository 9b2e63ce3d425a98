"""Comparing solutions that have several objectives, all of them minimised.

``X`` holds decision vectors and ``F`` objective vectors, one solution a row. Where
moocore is installed, it does the sorting in less time, and with the same result.
"""

from dataclasses import dataclass
from types import ModuleType
from typing import Self

import numpy as np

from mbwoa_edu.support.arrays import Array, Indices, Mask
from mbwoa_edu.support.libraries import installed

__all__ = [
    "Solutions",
    "crowding_distance",
    "dominates",
    "first_copies",
    "non_dominated",
    "rank",
    "survivors",
    "update_archive",
]


@dataclass(frozen=True, eq=False)
class Solutions:
    """Evaluated points. Index them as an array, and join two sets with ``+``."""

    X: Array  #: decision vectors
    F: Array  #: objective vectors
    violation: Array  #: how far each breaks the constraints; 0 if it keeps them

    @classmethod
    def empty(cls, n_var: int, n_obj: int) -> Self:
        """A set with no solutions yet."""
        return cls(np.empty((0, n_var)), np.empty((0, n_obj)), np.empty(0))

    def __len__(self) -> int:
        return len(self.X) if np.ndim(self.X) > 1 else 1  # one row has plain vectors

    def __getitem__(self, rows: Indices | Mask | slice) -> "Solutions":
        return Solutions(self.X[rows], self.F[rows], self.violation[rows])

    def __add__(self, other: "Solutions") -> "Solutions":
        return Solutions(
            np.concatenate([self.X, other.X]),
            np.concatenate([self.F, other.F]),
            np.concatenate([self.violation, other.violation]),
        )


def dominates(a: Array, b: Array) -> Mask | np.bool_:
    """Whether `a` is no worse than `b` in every objective, and better in one."""
    return np.less_equal(a, b).all(axis=-1) & np.less(a, b).any(axis=-1)


def dominance_table(F: Array) -> Mask:
    """Entry (i, j) says whether row i dominates row j."""
    no_worse = np.ones((len(F), len(F)), dtype=bool)
    for values in np.transpose(F):
        no_worse &= values[:, None] <= values
    return no_worse & ~no_worse.T  # if each is no worse than the other, they are equal


def peel_fronts(dominates: Mask, count: int) -> Indices:
    """Ranks from a dominance table, until `count` rows have one.

    The other rows share the next rank.
    """
    ranks, number = np.zeros(len(dominates), dtype=int), 1
    dominators = dominates.sum(axis=0)  # for each row, among those without a rank
    front = dominators == 0
    while front.any() and np.count_nonzero(ranks) < count:
        ranks[front] = number
        dominators -= dominates[front].sum(axis=0)
        front, number = (dominators == 0) & (ranks == 0), number + 1
    return np.where(ranks > 0, ranks, number)


def in_first_front(F: Array) -> Mask:
    """Whether no other row dominates each row. Copies do not dominate each other."""
    if moocore := _moocore_for(F):
        return moocore.is_nondominated(F, keep_weakly=True)
    return dominance_table(F).sum(axis=0) == 0


def rank(F: Array, violation: Array | None = None) -> Indices:
    """Non-dominated sorting: the number of each row's front, the best being 1.

    Points that break a constraint come after all others, the least violation first.
    """
    if violation is None or not violation.any():
        if moocore := _moocore_for(F):
            return moocore.pareto_rank(F) + 1
        return peel_fronts(dominance_table(F), len(F))
    feasible = violation == 0
    ranks = np.zeros(len(F), dtype=int)
    if feasible.any():
        ranks[feasible] = rank(F[feasible])
    ranks[~feasible] = ranks.max() + rank(violation[~feasible, None])
    return ranks


def crowding_distance(F: Array) -> Array:
    """NSGA-II's measure of the empty space around each row: infinite at an extreme."""
    distance = np.zeros(len(F))
    for values in F.T:
        order = values.argsort(kind="stable")
        line = values[order] / 2  # halves, since a difference could overflow
        extent = line[-1] - line[0]
        if extent > 0:  # a constant objective says nothing about crowding
            distance[order[1:-1]] += (line[2:] - line[:-2]) / extent
            distance[order[0]] = distance[order[-1]] = np.inf
    return distance


def first_copies(F: Array, violation: Array | None = None) -> Mask:
    """False for each row that repeats an earlier one, and True for the others."""
    columns = F.T
    if violation is not None and violation.any():
        columns = np.vstack([columns, violation])
    order = np.lexsort(columns)  # equal rows become neighbours, the earliest first
    lines = columns.take(order, axis=1)
    first = np.ones(len(F), dtype=bool)
    first[order[1:]] = (lines[:, 1:] != lines[:, :-1]).any(axis=0)
    return first


def survivors(F: Array, ranks: Indices, count: int) -> Indices:
    """The best `count` rows: whole fronts while they fit, then the least crowded."""
    if count <= 0 or len(F) <= count:
        return np.arange(min(count, len(F)))
    last = np.sort(ranks)[count - 1]  # the front that has to be cut
    better, tied = np.flatnonzero(ranks < last), np.flatnonzero(ranks == last)
    least_crowded = (-crowding_distance(F[tied])).argsort(kind="stable")
    chosen = tied[least_crowded[: count - len(better)]]
    return np.sort(np.concatenate([better, chosen]))


def non_dominated(solutions: Solutions) -> Solutions:
    """The first front, with one solution for each distinct objective vector."""
    if solutions.violation.any():  # the feasible, or else the least infeasible
        solutions = solutions[solutions.violation == solutions.violation.min()]
    if moocore := _moocore_for(solutions.F):
        return solutions[np.flatnonzero(moocore.is_nondominated(solutions.F))]
    return solutions[in_first_front(solutions.F) & first_copies(solutions.F)]


def update_archive(archive: Solutions, new: Solutions, capacity: int) -> Solutions:
    """Keep the non-dominated of both sets; past `capacity`, the least crowded."""
    front = non_dominated(archive + new)
    if len(front) <= capacity:
        return front
    least_crowded = (-crowding_distance(front.F)).argsort(kind="stable")
    return front[np.sort(least_crowded[:capacity])]


def _moocore_for(F: Array) -> ModuleType | None:
    """With infinities in three or more objectives, moocore 0.3 errs or crashes."""
    return installed("moocore") if np.isfinite(F).all() else None
