"""MBWOA-HV, the variant that the book recommends. It is not in the paper."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from mbwoa_edu import equations as eq
from mbwoa_edu import pareto
from mbwoa_edu.algorithms.moves import Moves
from mbwoa_edu.algorithms.repaired import MBWOAR
from mbwoa_edu.dominated_volume import contributions
from mbwoa_edu.pareto import Solutions
from mbwoa_edu.support.arrays import Array, Indices

WEIGHTS = {"paper": 1, "difference": 1, "genetic": 3, "cloud": 1, "local": 2}
REFERENCE = 1.1  # in objectives that run from 0 to 1 along the front
NEIGHBOURS = 20
RAYS = 1000  # along which a volume in four or more objectives is estimated


class MBWOAHV(MBWOAR):
    """MBWOA-HV: MBWOA-R with an archive chosen by hypervolume, and a local move.

    It takes the settings of MBWOA-R. With ``prune=False`` the archive is MBWOA's.
    """

    def __init__(
        self,
        pop_size: int = 100,
        *,
        weights: Mapping[str, float] = WEIGHTS,
        **settings: Any,
    ) -> None:
        super().__init__(pop_size, weights=weights, **settings)

    def tell(self, F: Array, violation: Array) -> None:
        """With over three objectives, a full archive replaces the population."""
        super().tell(F, violation)
        if F.shape[1] > 3 and len(self.archive) == self.pop_size:
            self.population = self.archive

    def update_archive(self, offspring: Solutions) -> Solutions:
        """Keep the non-dominated solutions that together cover the most volume."""
        if not self.prune:
            return super().update_archive(offspring)
        front = pareto.non_dominated(self.archive + offspring)
        if len(front) <= self.pop_size:
            return front
        F = (front.F - front.F.min(axis=0)) / extent(front.F)
        choose = drop_least if F.shape[1] <= 3 else add_most
        return front[choose(F, self.pop_size)]

    def draw_mates(self, count: int) -> Array:
        """Any spider may be a genetic move's mate: the archive may be too narrow."""
        return self.population.X[self.rng.integers(self.pop_size, size=count)]

    def local_move(self, plan: Moves, spiders: Indices) -> Array:
        """Take a step that is shaped like the swarm about the winner."""
        n, scale = len(spiders), extent(self.archive.F)
        winners = self.archive[plan.win[spiders]]
        apart = eq.distances(winners.F / scale, self.population.F / scale)
        near = self.population.X[apart.argsort(kind="stable")[:, :NEIGHBOURS]]
        centre, K = near.mean(axis=1), near.shape[1]
        z = self.rng.normal(size=(n, K, 1))
        step = (z * (near - centre[:, None])).sum(axis=1) / np.sqrt(K)
        coin, share = self.rng.random((2, n, 1))
        return np.where(coin < 0.5, centre + step, winners.X + share * step)


def extent(F: Array) -> Array:
    """The range of each objective, or 1 if it has none."""
    ranges = np.ptp(F, axis=0)
    return np.where(ranges > 0, ranges, 1)


def drop_least(F: Array, count: int) -> Indices:
    """Drop the row that adds the least hypervolume, until `count` are left."""
    rows, reference = np.arange(len(F)), np.full(F.shape[1], REFERENCE)
    while len(rows) > count:
        least = rows[contributions(F[rows], reference).argmin()]
        rows = rows[rows != least]
    return rows


def add_most(F: Array, count: int) -> Indices:
    """Take the row that adds the most hypervolume, `count` times, by an estimate.

    A ray from the reference point stays in a row's box for some length. The mean of
    the longest length to the power M, over all rays, is proportional to the volume.
    """
    rays = np.abs(np.random.default_rng(0).normal(size=(F.shape[1], RAYS)))
    rays /= np.linalg.norm(rays, axis=0)
    volumes = ((REFERENCE - F)[:, :, None] / rays).min(axis=1) ** F.shape[1]
    covered, taken = np.zeros(RAYS), np.zeros(len(F), dtype=bool)
    for _ in range(count):
        with_each = np.maximum(volumes, covered).sum(axis=1)
        best = np.where(taken, -1, with_each).argmax()
        covered, taken[best] = np.maximum(covered, volumes[best]), True
    return np.flatnonzero(taken)
