"""Tells a penalty, such as 1e9 for a failed design, from the values that set axes."""

import numpy as np

from mbwoa_edu.support.arrays import Array, Mask

LEAST = 1e6  # a smaller value is never taken for a penalty
FACTOR = 1000  # by which a penalty exceeds the usual values
LARGEST_DRAWN = 1e100  # beyond this, the sums that place a point could overflow


def has_penalty(F: Array, usual: Array | None = None) -> Mask:
    """For each row. Without `usual` rows, most rows of `F` count as usual."""
    usual = F if usual is None else usual
    if len(usual) == 0:
        return np.zeros(len(F), bool)
    size = np.quantile(np.abs(usual).clip(max=LARGEST_DRAWN), 0.75, 0, method="lower")
    limit = np.maximum(FACTOR * size, LEAST).clip(max=LARGEST_DRAWN)
    return (np.abs(F) >= limit).any(axis=1)


def without_penalties(F: Array, usual: Array | None = None) -> Array:
    """The other rows; or if there are none, all, with values that can be drawn."""
    kept = F[~has_penalty(F, usual)]
    return kept if len(kept) else F.clip(-LARGEST_DRAWN, LARGEST_DRAWN)
