"""Random choices without replacement, made for a whole population at once."""

import numpy as np

from mbwoa_edu.support.arrays import Array, Indices

MOST_SPINS = 1000


def draw_different(
    rng: np.random.Generator, among: int, rows: int, each: int
) -> Indices:
    """`rows` draws of `each` different numbers below `among`; repeats if too few.

    A pick is first a place among the numbers that are left. To turn it into a number,
    add 1 if it is at or above an earlier pick. So with 0 to 4, the places (2, 2) are
    the numbers (2, 3): without 2, the list is 0, 1, 3, 4.
    """
    if among < each:
        return rng.integers(among, size=(rows, each))
    numbers_left = np.arange(among, among - each, -1)
    picks = (rng.random((rows, each)) * numbers_left).astype(int)
    for i in reversed(range(each - 1)):
        picks[:, i + 1 :] += picks[:, i + 1 :] >= picks[:, i : i + 1]
    return picks


def draw_pairs(rng: np.random.Generator, odds: Array, rows: int) -> Indices:
    """`rows` pairs of different indices, each drawn with the given odds."""
    wheel = odds.cumsum()  # a roulette wheel, with a sector for each index
    if not 0 < wheel[-1] < np.inf:
        raise ValueError(f"The odds must have a finite sum above 0, not {wheel[-1]}.")
    pairs = wheel.searchsorted(wheel[-1] * rng.random((rows, 2)), side="right")
    for _ in range(MOST_SPINS):
        same = pairs[:, 0] == pairs[:, 1]
        if np.count_nonzero(odds) < 2 or not same.any():
            return pairs
        spins = wheel[-1] * rng.random(np.count_nonzero(same))
        pairs[same, 1] = wheel.searchsorted(spins, side="right")
    for pair in pairs:  # one sector fills nearly the whole wheel, so leave it out
        if pair[0] == pair[1]:
            others = np.where(np.arange(len(odds)) == pair[0], 0, odds)
            pair[1] = rng.choice(len(odds), p=others / others.sum())
    return pairs
