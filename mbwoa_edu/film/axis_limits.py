"""The axis limits of objective space, which close in as the swarm does."""

from collections.abc import Sequence

import numpy as np

from mbwoa_edu.film.records import View
from mbwoa_edu.support.arrays import Array

SHARE_IN_VIEW = 0.9  # of a swarm, which is always in view
LOOK_AHEAD = 3  # generations, for which a view must do
SLACK = 1.25  # how much larger than it need be a view may get, before it shrinks
CLOSEST = 0.05  # of the first view, where the goal is a single point


def padded(low: float, high: float) -> tuple[float, float]:
    """Axis limits that leave room for a marker at either end."""
    margin = 0.04 * (high - low) or 0.5
    return low - margin, high + margin


def axis_ends(low: Array, high: Array) -> list[list[str]]:
    """The words at both ends of parallel axes. What is 0 but for rounding reads 0."""
    ends = np.array([low, high])
    ends[np.abs(ends) < 1e-9 * (high - low)] = 0
    return [[f"{value:.3g}" for value in end] for end in ends]


def views(swarms: Sequence[Array], goal: Array) -> list[View]:
    """A view for each swarm that holds it and the `goal`, and changes seldom."""
    needs = np.array([_needed(P, goal) for P in swarms])
    extent = np.ptp(goal, axis=0)
    least = np.where(extent > 0, extent, CLOSEST * (needs[0, 1] - needs[0, 0]))
    needs[:, 1] = np.maximum(needs[:, 1], needs[:, 0] + least)
    held, low, high = (
        [],
        needs[:LOOK_AHEAD, 0].min(axis=0),
        needs[:LOOK_AHEAD, 1].max(axis=0),
    )
    for t in range(len(needs)):
        soon = needs[t : t + LOOK_AHEAD]
        new_low, new_high = soon[:, 0].min(axis=0), soon[:, 1].max(axis=0)
        margin = 0.02 * (high - low)  # half of the padding
        outside = (new_low < low - margin) | (new_high > high + margin)
        moved = outside | (high - low > SLACK * (new_high - new_low))
        low, high = np.where(moved, new_low, low), np.where(moved, new_high, high)
        held.append((*padded(low[0], high[0]), *padded(low[1], high[1])))
    return held


def _needed(P: Array, goal: Array) -> Array:
    """The lower and upper corner of a box about both, leaving out far stragglers."""
    P = P[np.isfinite(P).all(axis=1)]
    P = P if len(P) else goal
    low, high = np.quantile(P, [1 - SHARE_IN_VIEW, SHARE_IN_VIEW], axis=0)
    low, high = np.minimum(low, goal.min(axis=0)), np.maximum(high, goal.max(axis=0))
    reach = 0.3 * (high - low)
    near = np.where((low - reach <= P) & (high + reach >= P), P, low)
    return np.array(
        [np.minimum(near.min(axis=0), low), np.maximum(near.max(axis=0), high)]
    )
